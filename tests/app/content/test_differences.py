"""Differences between designs, as Compare words them."""

from dataclasses import replace

import pytest

from app.content.differences import difference_lines
from app.project.alternatives import with_duplicate
from app.project.examples import load_example
from app.studies import compare
from app.units import Units
from designmethods import House, TrombeWall, Window, with_values

REAR, FRONT = Window(name="Rear", area=5.0), Window(name="Front", area=7.0, azimuth=180.0)
BASE = House(apertures=(REAR, FRONT))


@pytest.mark.parametrize(
    ("apertures", "lines"),
    [
        ((TrombeWall(area=9.0), REAR, FRONT), ["Trombe wall added, 9 m²"]),
        ((FRONT, REAR), []),
        ((FRONT,), ["Rear removed, windows, 5 m²"]),
        ((with_values(FRONT, {"area": 8.0}), REAR), ["Front: area 7 m² → 8 m²"]),
        ((with_values(REAR, {"name": "Garden"}), FRONT), ["Garden: name Rear → Garden"]),
        (
            (REAR, Window(name="East", area=2.0, azimuth=-90.0)),
            ["East added, windows, 2 m²", "Front removed, windows, 7 m²"],
        ),
    ],
)
def test_parts_are_matched_by_identity(apertures, lines):
    assert difference_lines(BASE, with_values(BASE, {"apertures": apertures}), Units()) == lines


def test_one_new_glazing_in_many_windows_is_one_line():
    name = next(name for name in REAR.glazing.presets() if name.startswith("Triple"))
    glazing = REAR.glazing.with_preset(name)
    (line,) = difference_lines(
        BASE, with_values(BASE, {f"apertures.{i}.glazing": glazing for i in (0, 1)}), Units()
    )
    assert line.startswith("Rear and Front: glazing") and name in line


def test_compare_runs_only_what_changed(monkeypatch):
    project, known, ran = load_example("solar-hot-water"), compare.Known(), []
    for area in (3.0, 4.0):
        project = with_duplicate(project).with_values({"collector.area": area})
    for name in ("monthly_run", "simulated_year"):
        real = getattr(compare, name)
        monkeypatch.setattr(
            compare, name, lambda p, real=real, **more: ran.append(p.current) or real(p, **more)
        )

    def runs_for(edited):
        ran.clear()
        compare.with_hourly_checks(compare.compare_alternatives(edited, known=known), known=known)
        return ran

    assert runs_for(project) == [0, 1, 2, 0, 1, 2]
    assert runs_for(replace(project.with_values({"money.fuel.price": 0.3}), unit_system="IP")) == []
    assert runs_for(project.with_values({"collector.area": 5.0})) == [2, 2]
