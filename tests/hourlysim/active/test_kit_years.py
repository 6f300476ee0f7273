"""Years with a backup in the tank, a circulation loop, a thermosiphon, a pool and a measured field."""

import numpy as np
import pytest

from app.project.examples import load_example
from app.project.site import library_site
from designmethods.active.methods.phi_f_chart import HourlyPhiFChart
from designmethods.parameters.paths import with_values
from designmethods.year import KWH
from hourlysim.active.model import simulate
from hourlysim.active.system import ACTIVE
from tests.active_cases import (
    ENERGYPLUS_BATCH,
    ENERGYPLUS_TANKS,
    EXAMPLES,
    KIT_EXAMPLES,
    batch_year,
    twin_coil_year,
)
from tests.shared_files import needs_shared
from tests.validation import collector_field


def year_of(name, changes=None, site=None):
    project = load_example(name)
    return simulate(with_values(project.design, changes or {}), (site or project.site).weather())


def figure(year, words):
    return next(found.value for found in year.figures if words in found.label)


def by_default_method(design, climate):
    method = ACTIVE.methods(design)[0](design, climate)
    return method.result(method.coefficient_sets()[0])


@needs_shared
@pytest.mark.parametrize(("case", "energyplus"), ENERGYPLUS_TANKS.items())
def test_a_backup_in_the_tank_against_energyplus(case, energyplus):
    assert twin_coil_year(*case) == pytest.approx(energyplus, abs=0.05 * 2966)  # the sheet's 5 % of the load


@needs_shared
def test_the_measured_field_at_graz():
    sums = collector_field.compared(collector_field.FOLDER / "hourly.csv.gz")
    assert np.abs(sums.our_sun / sums.sun - 1).loc[1:9].max() < 0.03  # February to October
    assert sums.rows.sum() == pytest.approx(sums.heat.sum(), rel=0.1)
    assert sums.one_row.sum() > 1.1 * sums.heat.sum()


def test_a_circulation_loop_adds_its_loss_to_the_load():
    plain, looped = year_of("solar-hot-water"), year_of("solar-hot-water", {"hot_water.circulation": {}})
    lost = 30 * 0.25 * (55 - 20) * 16 * 365 / 1e3  # by hand, kWh
    assert (looped.load - plain.load).sum() / KWH == pytest.approx(lost)
    assert 0.2 * lost < (looped.auxiliary - plain.auxiliary).sum() / KWH < lost
    assert looped.balance.error < 1e-6


def test_frost_is_counted_and_warned_of():
    madison = library_site("USA-726410")
    year = year_of("thermosiphon-heater", {"thermosiphon.fluid": "water"}, madison)
    weather = madison.weather()
    dark_frosts = np.count_nonzero((weather.temperature < 0) & (weather.global_horizontal == 0))
    assert dark_frosts <= figure(year, "Frost") < np.count_nonzero(weather.temperature < 0)
    assert any("freeze" in note for note in year.notes)
    indoors = year_of(
        "thermosiphon-heater", {"thermosiphon.fluid": "water", "tank.place": "indoors"}, madison
    )
    assert indoors.auxiliary.sum() < year.auxiliary.sum() - 100 * KWH


def test_only_a_full_tank_makes_the_collectors_stagnate():
    assert figure(year_of("solar-hot-water", {"collector.area": 1.0}), "Stagnation") == 0
    year = year_of("solar-hot-water", {"collector.area": 15.0, "tank.limit": 70})
    assert figure(year, "Stagnation") > 500 and any("stagnate" in note for note in year.notes)
    # By hand: 1100 W/m² × 0.689/3.85 above air at 30 °C is 227 °C.
    assert 180 < figure(year, "stagnant collector") < 240


def test_a_thermosiphon_does_about_as_well_as_a_slow_pump():
    direct = {"thermosiphon.fluid": "water", "tank.place": "outdoors", "backup": None}
    pumped = {
        "layout": "hot-water",
        "exchanger.arrangement": "none",
        "loop.flow": 0.007,
        "loop.pipe_length": 4,
    }
    natural, forced = (year_of("thermosiphon-heater", changes) for changes in (direct, direct | pumped))
    assert natural.saving_fraction == pytest.approx(forced.saving_fraction, abs=0.03)
    assert not natural.electricity.any()


def test_a_pool_gains_days_from_collectors_and_saves_heat_with_a_cover():
    covered, bare = year_of("swimming-pool"), year_of("swimming-pool", {"pool.cover": None})
    assert figure(covered, "with the collectors") > figure(covered, "neither") + 20
    assert covered.load.sum() < 0.7 * bare.load.sum()
    assert not covered.load[[0, 1, 2, 3, 9, 10, 11]].any()
    assert covered.temperatures[2].values[24 * 125 : 24 * 273].min() == pytest.approx(28)


def test_the_monthly_method_heeds_the_tanks_limit():
    phoenix, design = library_site("USA-722780"), load_example("solar-hot-water").design
    for limit in (60, 65, 99):
        changes = {"hot_water.tempering_valve": True, "hot_water.set_point": 60, "tank.limit": limit}
        limited = with_values(design, changes)
        year, monthly = simulate(limited, phoenix.weather()), by_default_method(limited, phoenix.climate)
        assert abs(monthly.auxiliary.sum() - year.auxiliary.sum()) < 0.05 * year.load.sum()  # it was 0.156
        assert any("highest temperature" in note for note in monthly.notes) == (limit == 60)


def test_a_set_saved_without_the_refinements_keeps_its_meaning():
    project = load_example("solar-hot-water")
    method = HourlyPhiFChart(project.design, project.site.climate)
    saved = {name: value for name, value in method.published.values.items() if name != "g"}
    assert method.auxiliary(saved) == pytest.approx(method.auxiliary(method.published.values))


@pytest.mark.parametrize(
    ("name", "path", "low", "high"),
    [
        ("evacuated-tubes", "backup.height", 0.53, 0.57),
        ("evacuated-tubes", "exchanger.coil_height", 0.28, 0.32),
        ("evacuated-tubes", "tank.limit", 54, 62),
        ("solar-space-heating", "collector.rating.modifier_at_50", 0.97, 1.03),
        ("thermosiphon-heater", "backup.temperature", 47, 53),
        ("swimming-pool", "pool.cover.ends", 8, 11),
        ("swimming-pool", "pool.set_point", 26, 28),
    ],
)
def test_no_result_jumps(name, path, low, high):
    # Each range spans a point where the arithmetic changes: the edge of a layer or an hour, or a limit.
    project, found = load_example(name), []
    for value in np.linspace(low, high, 13):
        design = with_values(project.design, {path: float(value)})
        results = simulate(design, project.site.weather()), by_default_method(design, project.site.climate)
        found.append([100 * result.auxiliary.sum() / results[0].load.sum() for result in results])
    steps = np.diff(found, axis=0)  # points
    assert np.abs(np.diff(steps, axis=0)).max() < 0.5
    assert np.abs(steps[:, 0] - steps[:, 1]).max() < 1


@pytest.mark.parametrize("name", EXAMPLES + KIT_EXAMPLES)
def test_no_example_falls_short(name):
    assert not [note for note in year_of(name).notes if "short" in note and "shorten" not in note]


@needs_shared
@pytest.mark.parametrize("weather", ENERGYPLUS_BATCH)
def test_a_batch_heater_against_energyplus(weather):
    """Within the sheet's 5 %. From the construction, Klein's top loss leaves UA 7 % under EnergyPlus's."""
    everything, useful, conductance = ENERGYPLUS_BATCH[weather]
    assert batch_year(weather)[1] == pytest.approx(useful, rel=0.05)
    assert batch_year(weather, conductance) == pytest.approx((everything, useful), rel=0.05)


def test_a_batch_heater_reports_its_frost_and_its_heat():
    year = year_of("batch-heater", {"tank.limit": 70}, library_site("USA-726410"))
    assert year.balance.error < 1e-6 and not year.electricity.any()
    assert figure(year, "Coldest hour") < 0 < figure(year, "Frost")
    assert figure(year, "Hottest hour") == pytest.approx(70, abs=0.1)
    assert any("Drain it" in note for note in year.notes)
