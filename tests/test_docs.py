"""The manual's commands and code run, and its links lead somewhere."""

import pkgutil
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

import designmethods
import hourlysim
from app.cli.program import execute

ROOT = Path(__file__).parents[1]
PAGES = {
    str(path.relative_to(ROOT)): path for path in (ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md")))
}


def text_of(page):
    return PAGES[page].read_text(encoding="utf-8")


def fenced(page, language):
    return "".join(re.findall(rf"^```{language}\n(.*?)^```", text_of(page), re.MULTILINE | re.DOTALL))


def commands(page):
    return [line for line in fenced(page, "sh").splitlines() if line.startswith("sunreckon ")]


@pytest.mark.parametrize("page", [page for page in PAGES if commands(page)])
def test_commands_succeed_in_order(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for command in commands(page):
        assert execute(shlex.split(command, comments=True)[1:]) == 0, command
        assert capsys.readouterr().out, command


@pytest.mark.parametrize("page", [page for page in PAGES if fenced(page, "python")])
def test_code_runs_as_a_script_without_qt(page, tmp_path):
    script = fenced(page, "python") + "import sys\nassert not {'PySide6', 'app'} & set(sys.modules)\n"
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize("page", PAGES)
def test_links_and_named_modules_exist(page):
    for target in re.findall(r"\]\((?!https?:)([^)#]+)", text_of(page)):
        assert (PAGES[page].parent / target).exists(), target
    for module in re.findall(r"python3? -m ((?:tests|hourlysim|designmethods)[\w.]*\w)", text_of(page)):
        assert (ROOT / module.replace(".", "/")).with_suffix(".py").is_file(), module


@pytest.mark.parametrize("library", [designmethods, hourlysim])
def test_every_public_name_loads(library):
    assert library.__all__
    folders_and_modules = {module.name for module in pkgutil.iter_modules(library.__path__)}
    assert not folders_and_modules & set(library.__all__)  # importing one would hide the public name
    for name in library.__all__:
        assert getattr(library, name) is not None
