"""What an active system hands to its compiled year and makes of the answer, and a pool in steady weather."""

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

from designmethods.active.design.system import ActiveSystem
from designmethods.active.physics import pool as physics
from designmethods.active.physics.chiller import performance
from designmethods.active.physics.collector import efficiency_curve, through_loop
from designmethods.active.physics.field import sun_on_collector
from designmethods.year import MONTH_OF_HOUR
from hourlysim.active import model
from hourlysim.active.records import Hours, Out
from hourlysim.active.summary import summarise
from tests.steady_weather import SIGMA, steady_weather

ONES, JANUARY = np.ones(8760), 744 * 3600
FLAT = {"kind": "iso9806", "peak_efficiency": 0.8, "linear_loss": 4, "quadratic_loss": 0.02}


def test_the_loop():
    system = ActiveSystem(
        collector={"area": 5, "rating": FLAT, "transient": True},
        exchanger={"arrangement": "coil", "coil_height": 0.35},
    )
    loop, pipes = model._loop(system, 0), 2 * np.pi * 0.04 * 10 / np.log(59 / 19)
    assert (loop.rate, loop.pipe_keeps) == pytest.approx((255, np.exp(-pipes / 510)))
    assert (loop.heat_capacity, loop.entry) == pytest.approx((40000, 1.95))
    # The coil reaches 0.1 of the tank past a backup, and stirs twice that of what the backup holds.
    stirring = ActiveSystem(exchanger={"arrangement": "coil", "coil_height": 0.6}, backup={"height": 0.5})
    assert model._loop(stirring, 7).entry == pytest.approx(5)


def test_a_backup_part_way_up_a_layer_is_a_blend_of_two_years():
    weather = steady_weather(10, diffuse=30)

    def year(height):
        return model.simulate(ActiveSystem(backup={"height": height}), weather)

    lower, upper, between = year(0.55), year(0.65), year(0.575)  # they hold 5, 4 and 4.75 layers of 10
    assert between.auxiliary == pytest.approx(0.75 * lower.auxiliary + 0.25 * upper.auxiliary)
    assert between.balance.error < 1e-9


def test_the_hours_of_a_chiller_and_of_a_bare_collector():
    system = ActiveSystem(layout="cooling", collector={"rating": {"kind": "unglazed"}, "tilt": 60})
    heating = np.select([MONTH_OF_HOUR == 0, MONTH_OF_HOUR == 2, MONTH_OF_HOUR == 4], [1e3, 10.5, 9.5])
    weather = steady_weather(20, 5, dew_point=20)
    hours = model._hours(system, weather, 500 * ONES, model.SpaceLoads(heating, 4000 * ONES, 22 * ONES))
    cold_sky = 0.96 * 0.75 * SIGMA * (278.15**4 - 293.15**4)
    assert (hours.gain[0], hours.cooling[0]) == pytest.approx((0.85 * (500 + cold_sky), 5000))
    assert set(MONTH_OF_HOUR[hours.bed_open]) == {0, 2}  # a hundredth of the coldest month's heat
    table = model._chiller_table(system.chiller)
    cooling, heat = performance(system.chiller, 77 + 9, 25.5)  # the tower is 5.5 K above the wet bulb
    found = table.cooling[hours.tower_row[0], 9], table.heat[hours.tower_row[0], 9]
    assert found == pytest.approx((10550 * cooling, 10550 / 0.72 * heat))


def summary_of(system, out=None, **series):
    usual = {"linear_loss": 4, "quadratic_loss": 0.02, "draw": 10, "mains": 15, "loop_loss": 30, "cooling": 1}
    hours = Hours(**{name: (usual | series).get(name, 0) * ONES for name in Hours._fields})
    rows = {row: 2.0**row / 64 for row in Out} | (out or {})  # so that every sum is a different number
    return summarise(system, hours, 500 * ONES, np.array([rows[row] * ONES for row in Out]), 0.0)


def test_the_summary_adds_up_the_hours():
    system = ActiveSystem(layout="cooling", chiller={"compared_with": "air-conditioner"})
    result = summary_of(system, {Out.STAGNANT_TIME: 0.25}, heating=700, cooling=100, gain=600, outdoors=10)
    found = {name: series.values[0] / JANUARY for name, series in result.monthly.items()}
    wanted = {
        "auxiliary": 2 + 8 + 32 + 512,
        "solar": 1 + 4 + 16 - 512,
        "store_loss": 0.375,
        "dumped": 0.5625,
        "hot_water": 430,
        "heating": 700,
        "generator": 48,
        "stagnation_hours": 0.25 / 3600,
    }
    assert {name: found[name] for name in wanted} == pytest.approx(wanted)
    assert result.electricity[0] / JANUARY == pytest.approx(50 * 128 + 400 * 256)
    assert result.conventional[0] / JANUARY == pytest.approx(430 + 700 + 100 / 3)
    figures = {figure.label: figure.value for figure in result.figures}
    assert figures["Collector efficiency"] == pytest.approx(1 / 64 / 500)
    assert figures["Hottest that a stagnant collector gets"] == pytest.approx(110)  # 4 × 100 + 0.02 × 100²
    short = summary_of(system, {Out.COOLING_SHORT: 7.2}, cooling=37.6)
    figures = {figure.label: figure.value for figure in short.figures}
    assert figures["Chiller's COP over the year"] == pytest.approx(30.4 / 38)
    assert figures["Heat rejected by the tower"] == pytest.approx(68.4 * 8760 * 3600)


def test_a_collector_freezes_unless_the_sun_makes_up_its_loss_at_zero():
    frosty = summary_of(ActiveSystem(), outdoors=-10, gain=np.resize([41.9, 42.1, 42.1, 42.1], 8760))
    assert frosty.monthly["frost_hours"].values[0] == pytest.approx(744 / 4)


@pytest.mark.parametrize(("lacking", "is_told"), [(1.05, True), (0.95, False)])
def test_a_backup_that_leaves_the_taps_a_hundredth_short_is_reported(lacking, is_told):
    result = summary_of(
        ActiveSystem(backup={}), {Out.WATER_AUXILIARY: lacking, Out.WATER_SOLAR: 100 - lacking}
    )
    assert any("leaves the taps short" in note for note in result.notes) == is_told


def pool_system(**pool):
    collector = {"area": 10, "tilt": 20, "rating": FLAT}
    return ActiveSystem(layout="pool", collector=collector, loop={"fluid": "water"}, pool=pool)


def hourly(result):
    return {series.label: series.values for series in (*result.temperatures, *result.powers)}


def lost(system, water, air=10.0, dew_point=5.0):
    surface = physics.surface_of(system.pool, 0.0, air, dew_point, 2.0, SIGMA * 273.15**4, air)
    return physics.losses(water, surface)


def test_a_pool_in_the_dark_settles_where_it_loses_nothing_and_is_warmed_by_a_quarter_degree_an_hour():
    system = pool_system(months_open=5, swimmable=24)
    result = model.simulate(system, steady_weather(10, 0, wind=2, dew_point=5))
    hours, free = hourly(result), brentq(lambda water: sum(lost(system, water)), 0, 30)
    assert hours["Pool with nothing"][-1] == pytest.approx(free, abs=1e-3)
    opening = 24 * 120
    assert hours["Pool with collectors and heater"][opening + 19] == pytest.approx(free + 5, abs=0.01)
    assert result.load[6] == pytest.approx(sum(lost(system, 27.0)) * JANUARY)


def test_a_pools_collectors_give_their_line_until_the_water_is_at_its_limit():
    system = pool_system(months_open=12, limit=30)
    weather = steady_weather(10, 0, wind=2, dew_point=5, diffuse=150)
    result = model.simulate(system, weather)
    hours, (incident, sun) = hourly(result), sun_on_collector(system, weather.sky)
    curve = efficiency_curve(system.collector, weather.temperature, weather.wind_speed)
    intercept, slope, _ = through_loop(system, curve.optical, curve.linear + 0.02 * 17)
    offered = 10 * (intercept * sun - slope * 17)
    noon = 24 * 171 + 12
    assert (hours["Collected"][noon], hours["Sun on the collector"][noon]) == pytest.approx(
        (offered[noon], 10 * incident[noon])
    )
    on_water = physics.sun_absorbed(system, weather.sky, 0.0)[noon]
    assert hours["Auxiliary heat"][noon] == pytest.approx(sum(lost(system, 27.0)) - on_water - offered[noon])
    running = np.minimum(offered.clip(0) / 200, 1)  # the pump is throttled below 20 W/m²
    assert result.electricity.sum() == pytest.approx(50 * 3600 * running.sum())
    figures = {figure.label: figure.value for figure in result.figures}
    assert figures["Convection in the season, when heated"] == pytest.approx(
        lost(system, 27.0)[1] * 365 * 86400
    )
    saved = (result.load - result.auxiliary).sum()
    assert result.monthly["solar"].values.sum() == pytest.approx(saved)
    assert result.monthly["store_loss"].values.sum() + saved == pytest.approx(3600 * hours["Collected"].sum())


def test_a_day_near_the_swimming_mark_counts_in_part():
    free = brentq(lambda water: sum(lost(pool_system(), water, 35.0, 22.0)), 0, 40)
    system = pool_system(months_open=12, swimmable=free + 0.2)
    result = model.simulate(system, steady_weather(35, 0, wind=2, dew_point=22))
    assert result.monthly["swimming_days_without"].values[6] == pytest.approx(0.3 * 31, abs=0.01)


def test_a_pool_cools_with_its_time_constant_once_its_heater_is_off():
    system = pool_system(months_open=5, depth=1)
    water = hourly(model.simulate(system, steady_weather(10, 0, wind=2, dew_point=5)))[
        "Pool with collectors and heater"
    ]
    cooling = solve_ivp(
        lambda _, now: -sum(lost(system, now)) / (32 * 4.182e6), (0, 48 * 3600), [27.0], rtol=1e-6
    )
    assert water[24 * 273 + 47] == pytest.approx(cooling.y[0, -1], abs=0.1)  # it steps by the hour


def test_the_collectors_start_two_weeks_before_the_season_and_stop_at_the_limit():
    system = ActiveSystem(
        layout="pool", collector={"area": 300, "rating": FLAT}, pool={"months_open": 5, "limit": 30}
    )
    result = model.simulate(system, steady_weather(20, wind=2, dew_point=15, diffuse=300))
    hours = hourly(result)
    assert np.flatnonzero(hours["Collected"])[0] // 24 == 120 - 14
    assert hours["Pool with collectors alone"].max() == pytest.approx(30)
    assert result.balance.error < 1e-9


def test_a_pool_stops_losing_heat_at_freezing():
    result = model.simulate(pool_system(months_open=3), steady_weather(-10, wind=2))
    assert hourly(result)["Pool with nothing"] == pytest.approx(0, abs=1e-9)
    assert result.balance.error < 1e-9


def test_the_stores_are_cut_into_equal_layers():
    tank, bed = model._stores(ActiveSystem(layout="air-heating"))
    assert (tank.layer_capacity, bed.layer_capacity) == pytest.approx((0.1 * 4.182e6, 1.5 * 1600 * 880))
