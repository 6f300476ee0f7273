"""Files saved by earlier releases, which every later one must open. They are never edited."""

import tomllib
from pathlib import Path

from app.project.file import read_project, save_project
from app.project.layout import FORMAT_VERSION, project_data
from app.studies.run import run_project
from tests.validation.freeze_samples import sample

SAMPLES = sorted(Path(__file__).parent.glob("samples/*/*.sunreckon"))


def holds(whole, part):
    """Whether every value of ``part`` is in ``whole``, which may have gained inputs since."""
    if isinstance(part, dict):
        return all(key in whole and holds(whole[key], value) for key, value in part.items())
    if isinstance(part, list):
        return len(whole) == len(part) and all(map(holds, whole, part))
    return whole == part


def test_each_sample_opens_with_every_value_and_runs(tmp_path):
    todays = tmp_path / "today.sunreckon"
    save_project(sample("direct-gain"), todays)
    for path in (*SAMPLES, todays):
        project, written = read_project(path), tomllib.loads(path.read_text(encoding="utf-8"))
        if written["format_version"] == FORMAT_VERSION:
            assert holds(project_data(project, path.parent), written), path.name
        assert (run_project(project).result.load.sum() > 0) != path.stem.startswith("unheated"), path.name


def test_a_house_of_format_1_with_its_own_degree_days_keeps_them_in_its_headline(tmp_path):
    text = (Path(__file__).parent / "samples/format-1/direct-gain.sunreckon").read_text(encoding="utf-8")
    (path := tmp_path / "old.sunreckon").write_text(text.replace('method = "degree-days"\n', ""), "utf-8")
    assert [each.method for each in read_project(path).alternatives] == [None, "degree-days"]
