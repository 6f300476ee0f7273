"""The sunspace and air heater examples: their default method, pages and drawings."""

from dataclasses import replace
from functools import cache

import pytest

from app.charts.look import Look
from app.content.blocks import Figures, Table
from app.project.examples import load_example
from app.studies.run import run_project
from app.systems.house.air_heater_page import air_heater_blocks
from app.systems.house.drawing.house import sections_of
from app.systems.house.sunspace_page import sunspace_blocks
from app.units import Units
from designmethods.house.design.air_heater import AirCollector, Thermosyphon
from designmethods.house.design.sunspace import Sunspace
from designmethods.house.design.window import Window
from designmethods.parameters.paths import with_values
from tests.shared_files import needs_shared
from tests.validation.sunspace_agreement import errors, typical_years

NAMES = ("sunspace", "sunspace-vented", "thermosyphon-shop", "air-collector-shop")
typical = cache(typical_years)


@cache
def run_of(name):
    return run_project(load_example(name), hourly=True)


@needs_shared
@pytest.mark.parametrize("name", NAMES)
def test_the_default_method_follows_the_simulator_on_weather_it_was_not_fitted_to(name):
    project = load_example(name)
    (found,) = errors(project.design, typical(), project.system.methods(project.design)[:1]).values()
    assert found.rms < 5 and found.worst < 10 and found.gross < 10


@pytest.mark.parametrize("name", NAMES)
def test_it_saves_a_fifth_and_a_larger_one_saves_more(name):
    run = run_of(name)
    assert run.hourly.saving_fraction > 0.2
    area = run.project.value_at("apertures.0.area")
    small, large = (run_project(run.project.with_values({"apertures.0.area": area * f})) for f in (0.5, 1.5))
    assert small.result.saving_fraction < run.result.saving_fraction < large.result.saving_fraction


def test_the_fans_net_saving_is_the_difference_between_the_two_shops():
    still, fan = run_of("thermosyphon-shop"), run_of("air-collector-shop")
    expected = still.hourly.auxiliary.sum() - fan.hourly.auxiliary.sum() - fan.hourly.electricity.sum()
    for run in (still, fan):
        figures = next(block for block in air_heater_blocks(run, Units()) if isinstance(block, Figures))
        assert {figure.label: figure.value for figure in figures.items}["Net saving"] == pytest.approx(
            expected
        )


def test_a_lone_air_heater_has_no_comparison():
    project = load_example("thermosyphon-shop")
    run = run_project(replace(project, alternatives=project.alternatives[:1], base=0))
    assert [b.title for b in air_heater_blocks(run, Units()) if isinstance(b, Table)] == ["Steady output"]


def test_a_mix_of_everything_has_every_method_page_and_section():
    project = load_example("sunspace")
    apertures = (Sunspace(area=15), Window(area=6), Thermosyphon(area=6), AirCollector(area=6, tilt=30))
    mixed = project.with_alternative(design=with_values(project.design, {"apertures": apertures}))
    run = run_project(mixed, hourly=True)
    assert run.monthly.keys() == {"spread-of-days", "unutilizability", "degree-days", "slr"}
    assert abs(run.agreement.points) < 10
    tables = [
        b for page in (sunspace_blocks, air_heater_blocks) for b in page(run, Units()) if isinstance(b, Table)
    ]
    assert [len(table.rows(Units())) for table in tables] == [13, 5, 4]
    sections = sections_of(mixed.design, 40.0, Look())
    assert sections[0].bounds()[0] < -apertures[0].depth
    heaters = sections_of(with_values(mixed.design, {"apertures": apertures[2:]}), 40.0, Look())
    assert [len(section.fills["absorber"]) for section in heaters] == [1, 3]  # a fan has two blades
