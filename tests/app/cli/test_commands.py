"""The commands, as a script sees them. Expected shapes are those of docs/command-line.md."""

import json
import shutil
import subprocess
import sys
import types
from pathlib import Path

import pytest

from app.cli import main, window
from app.project import site
from app.project.examples import example_names, load_example
from app.project.file import read_project
from tests.awkward_text import AWKWARD
from tests.examples import PRACTICAL_EXAMPLES

ROOT = Path(__file__).parents[3]
AREA = "apertures.0.area"


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def printed(capsys):
    def output(*arguments):
        assert main([str(argument) for argument in arguments]) == 0
        return capsys.readouterr().out

    return output


@pytest.fixture
def data(printed):
    return lambda *arguments: json.loads(printed(*arguments, "--json"), parse_constant=pytest.fail)


@pytest.fixture
def greensboro():
    return load_example("direct-gain").site.weather_file.path


def test_examples_are_listed(data, printed):
    assert {"name": "direct-gain", "title": "Direct-gain house", "system": "house"} in data("examples")
    assert all(name in printed("examples") for name in example_names()[-2:])


def test_sites_are_found_by_name_and_by_a_southern_latitude(data, printed):
    assert "USA-726410" in [found["site_id"] for found in data("sites", "madison")]
    assert "Sydney" in data("sites", "-33.9, 151.2")[0]["name"]
    assert "No site matches" in printed("sites", "qqqqzz")


def test_weather_says_what_was_read(data, printed, greensboro):
    summary = data("weather", greensboro)
    assert (summary["latitude"], summary["time_zone"]) == (36.1, -5)  # the file's first line
    assert len(summary["monthly_ghi_kwh_m2"]) == len(summary["monthly_dry_bulb_c"]) == 12
    assert "Jan" in printed("weather", greensboro)


def test_every_example_has_one_sizing_input_with_limits(data):
    for name in example_names():
        (sizing,) = [entry for entry in data("inputs", name) if entry["sizing"]]
        assert sizing["minimum"] <= sizing["value"] <= sizing["maximum"], name
        assert isinstance(sizing["value"], int) == (sizing["unit"] == ""), name


def test_a_run_has_both_sides(data):
    run = data("run", "direct-gain", "--hourly")
    monthly, hourly = run["monthly"][run["method"]], run["hourly"]
    assert len(run["monthly"]) >= 3
    assert hourly["balance_error"] < 1e-6
    assert hourly["synthetic_weather"] is False
    assert hourly["heating_kwh"] == hourly["auxiliary_kwh"]
    assert len(hourly["cooling_kwh"]) == 12
    gap = sum(monthly["auxiliary_kwh"]) - sum(hourly["auxiliary_kwh"])
    assert run["agreement"]["points"] == pytest.approx(100 * gap / sum(hourly["load_kwh"]))


def test_site_and_weather_replace_the_projects(data, greensboro):
    def load(*options):
        run = data("run", "direct-gain", *options)
        return sum(run["monthly"][run["method"]]["load_kwh"])

    assert load("--site", "USA-726410") > 1.5 * load()  # Madison has twice Greensboro's degree-days
    assert load("--weather", greensboro) == pytest.approx(load(), rel=1e-4)
    assert data("run", "direct-gain", "--hourly", "--site", "USA-726410")["hourly"]["synthetic_weather"]


def test_a_free_floating_case_has_no_method(data, printed):
    run = data("run", "ashrae140-600ff", "--hourly")
    assert (run["method"], run["monthly"], run["agreement"]) == (None, {}, None)
    assert run["warnings"]
    assert "Warmest hour" in printed("run", "ashrae140-600ff", "--hourly")


@pytest.mark.parametrize(
    ("typed", "title"),
    [('"In quotes"', "In quotes"), ("Bare words", "Bare words"), ("2031", "2031"), ("", ""), (AWKWARD,) * 2],
)
def test_text_is_set_with_or_without_quotes(data, typed, title):
    assert data("inputs", "direct-gain", "--set", f"title={typed}")[0]["value"] == title


def test_changes_apply_together_and_parts_come_first(printed):
    changes = (
        "thermostat.heating_set_point=28",  # above the cooling set point until the next change
        "thermostat.cooling_set_point=30",
        "ventilation=none",
        "apertures.1.area=7",
        "apertures=[{kind='window'}, {kind='window'}]",
    )
    printed("new", "direct-gain", "a.sunreckon", *(f"--set={change}" for change in changes))
    design = read_project(Path("a.sunreckon")).design
    assert (design.thermostat.heating_set_point, design.ventilation) == (28, None)
    assert design.apertures[1].area == 7


def test_text_stays_text_in_the_terminal(printed):
    shown = printed("run", "direct-gain", "--set", f"title={AWKWARD}\x1b[2J")
    assert AWKWARD in shown
    assert "\x1b" not in shown


@pytest.mark.parametrize(
    ("command", "told"),
    [
        ("run direct-gian", "did you mean 'direct-gain'"),
        ("rn direct-gain", "No such command 'rn'"),
        ("exampels", "did you mean 'examples'"),
        ("run absent.sunreckon", "absent.sunreckon"),
        ("run direct-gain --site USA-0", "USA-0"),
        ("run direct-gain --weather absent.epw", "absent.epw"),
        ("run direct-gain --alternative Bass", "did you mean 'Base'"),
        ("run direct-gain --set area", "PATH=VALUE"),
        ("run direct-gain --set apertures.0.aera=1", "apertures.0.aera"),
        ("run direct-gain --set money.years=0", "money.years"),
        *(
            (f"run direct-gain --json --set {AREA}={v}", AREA)
            for v in ("-1", "nan", "inf", "big", "true", "")
        ),
        ("run direct-gain --set money.yeers=1", "money.yeers: no such input; did you mean 'years'"),
        ("run direct-gain --set titel=A", "did you mean 'title'"),
        ("run direct-gain --set thermostat.heating_set_point=29", "thermostat.heating_set_point"),
        ("sweep direct-gain --vary apertures.00.area=1:2:2", "apertures.00.area"),
        ("sites madison --jsno", "--jsno"),
        ("calibrate ashrae140-600ff -o a.sunreckon", "no monthly result"),
        ("run direct-gain --hurly", "--hurly"),
        ("weather .", "."),
        ("report direct-gain -o a.docx", ".pdf"),
        ("report direct-gain -o a.pdf --without mony", "did you mean 'money'"),
        ("report direct-gain --no-hourly -o absent/a.csv", "absent"),
    ],
)
def test_bad_input_gets_status_2_and_its_cause(capsys, command, told):
    assert main(command.split()) == 2
    streams = capsys.readouterr()
    assert told in streams.err
    assert streams.out == ""


@pytest.mark.parametrize("command", ["calibrate", "report"])
@pytest.mark.parametrize(
    ("output", "told"), [("absent/a.csv", "no folder absent"), ("year.csv", "the project's weather file")]
)
def test_a_bad_output_is_refused_before_the_work(capsys, monkeypatch, greensboro, command, output, told):
    monkeypatch.setattr(f"app.cli.{command}.run_project", lambda *_: pytest.fail("the work was begun"))
    shutil.copy(greensboro, "year.csv")
    assert main([command, "direct-gain", "--weather", "year.csv", "-o", output]) == 2
    assert told in capsys.readouterr().err
    assert Path("year.csv").read_bytes() == greensboro.read_bytes()


def test_a_project_moved_alone_still_finds_its_weather(printed, capsys, greensboro):
    for folder in ("weather", "jobs/old/house"):
        Path(folder).mkdir(parents=True)
    shutil.copy(greensboro, "weather/year.csv")
    printed("new", "direct-gain", "jobs/a.sunreckon", "--weather", "weather/year.csv")
    before = printed("run", "jobs/a.sunreckon", "--hourly", "--json")
    moved = str(Path("jobs/a.sunreckon").rename("jobs/old/house/a.sunreckon"))
    assert printed("run", moved, "--hourly", "--json") == before
    Path("weather/year.csv").write_text("another file")
    for kept in (site._read, site._weather):
        kept.cache_clear()  # as in a new process
    assert main(["run", moved, "--hourly"]) == 2
    assert "has changed" in capsys.readouterr().err


def test_none_empties_a_list(data):
    typed = ("--set", f"hot_water.mains={[9] * 12}")
    assert data("run", "solar-hot-water", *typed) != data("run", "solar-hot-water")
    assert data("run", "solar-hot-water", "--set", "hot_water.mains=none") == data("run", "solar-hot-water")


@pytest.mark.parametrize("name", PRACTICAL_EXAMPLES)
def test_an_example_takes_its_inputs_back(data, name):
    listed = data("inputs", name)
    changes = [f"--set={entry['path']}={json.dumps(entry['value'])}" for entry in listed]
    assert data("inputs", name, *changes) == listed


def test_new_keeps_a_file_that_exists(printed):
    Path("a.sunreckon").write_text("my work")
    assert main(["new", "direct-gain", "a.sunreckon"]) == 2
    assert Path("a.sunreckon").read_text() == "my work"
    printed("new", "direct-gain", "a.sunreckon", "--force")
    assert read_project(Path("a.sunreckon")) == load_example("direct-gain")


def test_without_a_display_it_runs_and_prints(printed, monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "platform", "linux")
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    Path("family-house.pdf").write_text("an earlier report")
    shown = printed()
    assert all(text in shown for text in ("Hourly check", "Jan", str(tmp_path / "family-house-2.pdf")))
    assert Path("family-house-2.pdf").read_bytes().startswith(b"%PDF")
    assert Path("family-house.pdf").read_text() == "an earlier report"


def test_the_window_gets_a_path_only_for_an_unaltered_file(printed, monkeypatch):
    opened = []
    stand_in = types.SimpleNamespace(open_window=lambda project, path: opened.append((project, path)) or 0)
    monkeypatch.setitem(sys.modules, "app.gui.main", stand_in)
    monkeypatch.setattr(window, "has_display", lambda: True)
    printed("new", "direct-gain", "a.sunreckon")
    for arguments in ([], ["a.sunreckon"], ["direct-gain"], ["a.sunreckon", "--set", "title=B"]):
        printed(*arguments)
    titles = [(project and project.details.title, path) for project, path in opened]
    title = "Direct-gain house"
    assert titles == [(None, None), (title, Path("a.sunreckon")), (title, None), ("B", None)]


def test_the_entry_point_is_reached_before_numpy():
    script = "import sys, app.cli; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], cwd=ROOT).returncode == 0
