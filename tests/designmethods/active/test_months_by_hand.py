"""What the monthly methods of an active system start from, worked by hand from docs/active.md."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from designmethods.active.design.system import ActiveSystem
from designmethods.active.methods.months import active_months
from designmethods.active.methods.services import services_of
from designmethods.active.methods.space import cooling_load, heating_load
from designmethods.active.methods.tank import TankMonths, washed_out
from designmethods.active.physics import chiller
from designmethods.active.physics.collector import through_loop
from designmethods.active.physics.siphon import natural_rate, plumbing_of
from designmethods.climate.daily_wave import temperature_wave
from designmethods.climate.day_kinds import WEIGHTS
from designmethods.climate.sky import mean_days
from designmethods.climate.utilizability import monthly_clearness
from designmethods.house.design.house import House
from designmethods.house.methods.days.house import house_days
from designmethods.house.methods.months import house_months
from tests.plain_days import DAYS, JANUARY, SITE, SKY, plain_site

ONES, HOURS = np.ones(12), np.arange(24)
DARK = np.outer((HOURS < 9) | (HOURS >= 15), ONES)  # for 18 h
TANK, DRAW = 0.2 * 4.182e6, 0.3 * 4.182e6  # J/K
LOSS = 0.8 * 2.5 * np.pi * (0.4 / np.pi) ** (2 / 3)  # W/K of a cylinder twice as tall as it is wide


def system_of(water=None, **changes):
    hot_water = {"daily_draw": 0.3, "set_point": 50, "profile": [1] * 24} | (water or {})
    return ActiveSystem(tank={"volume": 0.2, "u_value": 0.8, "limit": 71}, hot_water=hot_water, **changes)


def tank_of(water=None, **changes):
    """It is full at 70 °C, and stands in air at 20 °C with mains at 10 °C."""
    return TankMonths(system_of(water, **changes), DARK, 10 * ONES, 20 * ONES)


def washed(drawn, layers=3):
    return np.mean([stats.gamma(count).cdf(layers * drawn) for count in range(1, layers + 1)])


FULL = 20 + 50 * np.exp(-LOSS * 9 * 3600 / TANK)  # half way through the night


def test_a_draw_washes_layers_out_as_tanks_in_series():
    assert washed_out(np.array(0.7), 4) == pytest.approx(washed(0.7, 4))


def test_the_most_that_a_full_tank_gives():
    tank = tank_of({"circulation": {"length": 8, "loss": 0.25, "starts": 6, "ends": 22}})
    hot = 20 * TANK / (0.75 * DRAW * 40 + 18 * 3600 * LOSS * 50 + 10 * 3600 * 60)
    assert (tank.full[0], tank.hot_night[0]) == pytest.approx((FULL, hot))
    assert tank.hot_share(1.0 + (HOURS < 9))[0] == pytest.approx(1 - 27 / 33 * (1 - hot))
    kept, left = np.exp(-(1 - hot) * (70 - FULL) / 60), washed((1 - hot) * 1.125)
    by_night = 0.75 * hot + kept * left / 1.5
    by_day = 0.25 * (1 - (1 - kept**2 * (1 - left)) / 4)
    assert tank.ceiling[0] == pytest.approx(by_night + by_day)


def test_a_backup_overheats_the_draw_and_reheats_what_reaches_it():
    tank = tank_of(backup={"height": 0.65, "temperature": 60})  # it holds 0.4 of the tank
    draw, lower = 0.8 * DRAW, 0.6 * TANK
    assert (tank.daily_draw[0], tank.storage) == pytest.approx((draw, lower + 0.3 * 0.4 * TANK))
    assert tank.standing_loss[0] == pytest.approx(0.42 * LOSS * 40 * JANUARY)  # 0.4 of the side, and the lid
    hot = 10 * TANK / (0.75 * draw * 50 + 18 * 3600 * LOSS * 50)
    by_night = 0.75 * hot + np.exp(-(1 - hot) * (70 - FULL) / 60) * washed((1 - hot) * 1.5) / 2
    tempered = 1.5 * 50 / (FULL - 10)
    assert tank.ceiling[0] == pytest.approx(0.25 + min(by_night, 0.75 - (tempered - washed(tempered)) / 2))
    large = tank_of({"daily_draw": 0.06}, backup={"height": 0.65, "temperature": 60})
    assert large.ceiling[0] == pytest.approx(1 - (tempered / 5 - washed(tempered / 5)) / 0.4)


def test_water_that_is_too_hot_drains_away_without_a_valve():
    half = washed(1.125) / 2
    found = tank_of({"tempering_valve": False}).untempered(np.array([[0.3], [0.9], [1.0]]))[:, 0]
    assert found == pytest.approx([0, (half**0.5 - 0.1**0.5) ** 2, half])


def test_the_collectors_inlet_in_a_layered_tank():
    mean, turnovers = 1 - washed(1.125) / 2, 100 * 6 * 3600 / DRAW
    delivered = 0.75 * washed(1.125) / 1.125 + 0.25 * mean
    layered = 1 / 3 + 2 / 3 * np.exp(-1.25 / turnovers)
    assert tank_of().inlet_ratio(100 * ONES)[0] == pytest.approx(mean / delivered * layered)


def test_hot_water_and_its_loop():
    tank = tank_of({"circulation": {"length": 8, "loss": 0.25, "starts": 6, "ends": 22}})
    water, loop = services_of(tank.system, SITE, SKY, tank).values()
    assert (water.load[0], loop.load[0]) == pytest.approx((31 * DRAW * 40, 60 * JANUARY * 2 / 3))
    assert (water.share(22 * ONES)[0], loop.share(47 * ONES)[0]) == pytest.approx((0.3, 0.4))
    assert water.typical[0] == pytest.approx(110 / 3)
    short = tank_of({"set_point": 80})  # the tank gets only 60 of the 70 K
    (water,) = services_of(short.system, SITE, SKY, short).values()
    assert water.lasting(ONES, 1.0) == pytest.approx(short.ceiling * 7 / 6)


def test_heating_through_a_coil_from_a_tank_that_lasts_part_of_the_night():
    tank = tank_of(layout="liquid-heating", coil={"output": 250})
    heating = services_of(tank.system, SITE, SKY, tank)["heating"]
    room = house_days(tank.system.house, SITE, SKY).own
    assert heating.load[0] == pytest.approx(JANUARY * WEIGHTS @ room.heating[0].mean(axis=1))
    # So cold that it is always heated. Colder air is denser, and stirs more convection.
    assert heating.per_degree[0] == pytest.approx(room.conductance * JANUARY, rel=0.04)
    power = room.conductance * heating.load[0] / heating.per_degree[0]
    assert (heating.lowest[0], heating.highest[0]) == pytest.approx((20, 20 + power / 250), rel=1e-4)
    held = TANK * (FULL - 20 - 0.4 * power / 250)
    assert heating.lasting(0.8 * ONES, 1.0)[0] == pytest.approx(
        0.25 + held / (0.8 * heating.load[0] / 31), rel=1e-4
    )


def test_apertures_lessen_the_load():
    bare, sunny = house_months(House(), SITE, SKY).whole, heating_load(House(), SITE, SKY)
    assert 0.3 < sunny.heat[0] / bare.heat()[0] < 0.9
    assert sunny.per_degree[0] == pytest.approx(bare.conductance * JANUARY, rel=0.05)


HOT = plain_site(temperature=30.0, dew_point=20.0, sky_infrared=400.0)
OFFICE = House(apertures=(), thermostat={"heating": False}, gains={"power": 5500})


def test_a_building_that_is_always_cooled():
    sky = replace(SKY, global_horizontal=0.75 * SKY.global_horizontal)  # half dark by day
    climate = HOT.model_copy(update={"clearness_spread": (0.0,) * 12, "longitude": -90.0})
    load, removed = cooling_load(OFFICE, climate, sky), house_days(OFFICE, climate, sky).own.cooling[0]
    assert load.per_degree[0] == pytest.approx(load.conductance * JANUARY, rel=0.1)
    assert np.sort(load.powers[:, 0])[[0, -1]] @ [0.5, 0.5] == pytest.approx(load.heat[0] / JANUARY, rel=0.05)
    nightly = 3600 * removed @ np.where(np.abs(HOURS - 11.5) < 4, 0.5, 1)
    assert load.nightly[:, 0] == pytest.approx(nightly)
    unmet = WEIGHTS @ (nightly - nightly[2]).clip(0)
    assert load.beyond_store(nightly[2] * ONES)[0] == pytest.approx(31 * unmet / load.heat[0])


def test_the_chillers_generator():
    tank = {"volume": 0.5, "limit": 97}
    system = ActiveSystem(layout="cooling", house=OFFICE, tank=tank)
    months, rooms = active_months(system, HOT, SKY), cooling_load(OFFICE, HOT, SKY)
    service, tower = months.services["generator"], 5.5 + chiller.wet_bulb(rooms.outdoors[0], 20.0, 101325)
    (most, heat), (weak, _) = (chiller.performance(system.chiller, hot, tower) for hot in (90.6, 78.0))
    cop = 0.72 * most / heat
    assert (service.cop[0], service.capacity[0]) == pytest.approx((cop, 10550 / 0.72 * heat))
    assert (service.load[0], service.per_degree[0]) == pytest.approx(
        (rooms.heat[0] / 0.8 / cop, rooms.per_degree[0] / 0.8 / cop)
    )
    needed = rooms.powers[:, 0] / 0.8 / 10550
    assert weak < needed.min() < needed.max() < most
    on_tank = (most - needed) / (most - weak)  # the share of the time at which the two outputs meet the load
    assert service.share(78 * ONES).flat[0] == pytest.approx(np.mean(on_tank * weak / needed))
    cooling_held = 0.5 * 4.182e6 * 20 * cop * 0.8
    assert service.lasting(0.5 * ONES, 1.2)[0] == pytest.approx(
        1 - rooms.beyond_store(2.4 * cooling_held * ONES)[0]
    )
    assert (service.lowest[0], service.typical) == pytest.approx((77, 82), abs=0.01)


FLAT = {"kind": "iso9806", "peak_efficiency": 0.8, "linear_loss": 4, "quadratic_loss": 0.02}
UPRIGHT = {"area": 4, "tilt": 90, "rating": FLAT}
SUNLIT = np.arange(8.25, 16, 0.5)


def test_the_collector_is_taken_at_the_loads_usual_temperature():
    system = system_of({"mains": [14] * 12}, collector=UPRIGHT)
    months = active_months(system, SITE, SKY)
    assert (months.sun[0], months.modifier[0]) == pytest.approx((100 * JANUARY, 0.9))
    assert (months.working_temperature[0], months.daytime_excess[0]) == pytest.approx(
        (38, 8 * temperature_wave(SUNLIT).mean())
    )
    intercept, slope, passed = through_loop(system, 0.8, 4 + 0.02 * 42)
    assert months.absorbed[0] == pytest.approx(4 * intercept * passed * 90 * JANUARY)
    assert months.loss_per_degree[0] == pytest.approx(4 * slope * passed * JANUARY)
    critical = replace(months, cold_sky=-20.0).critical_level(30.0)[0]
    assert intercept * (0.9 * critical - 20) == pytest.approx(slope * 34)
    gain = np.clip(100 * 86400 / np.array(SITE.daily_global), 0.5, 3)
    assert months.sun_spread == pytest.approx(gain**0.5 * SITE.clearness_spread / monthly_clearness(SITE))


def test_an_hour_is_dark_below_a_quarter_of_the_best_hours_sun_and_light_above_half():
    dimmed = np.select([SKY.solar_time < 9, SKY.solar_time < 10, SKY.solar_time < 11], [0.2, 0.4, 0.6], 1)
    sky = replace(SKY, uniform_horizontal=dimmed * SKY.uniform_horizontal)
    months = active_months(system_of(collector={"tilt": 0}), SITE, sky)
    assert months.tank.dark[7:12, 0] == pytest.approx([1, 1, 0.4, 0, 0])


def test_a_mat_feels_the_daytime_wind():
    system = system_of(collector=UPRIGHT | {"rating": {"kind": "unglazed"}})
    site, angle = plain_site(wind_swing=0.3, windiest_hour=14.0), (SUNLIT - 14) * np.pi / 12
    felt = 0.3 * 4 * (1 + 0.3 * np.mean(np.cos(angle) + 0.24 * np.cos(2 * angle)))
    wanted = through_loop(system, 0.85 * (1 - 0.047 * felt), 11.56 + 4.37 * felt)
    assert active_months(system, site, SKY).intercept[0] == pytest.approx(wanted[0])


def test_a_thermosiphon_flows_as_in_the_months_typical_sun_with_a_tank_8_k_above_the_mains():
    system = system_of({"mains": [14] * 12}, layout="thermosiphon", collector=UPRIGHT)
    wanted = natural_rate(plumbing_of(system), 0.8 * 270, 4 + 0.02 * 42, -4, 14, 22)
    assert active_months(system, SITE, SKY).rate[0] == pytest.approx(wanted)
    cold = active_months(system, plain_site(temperature=-60.0), SKY)
    assert cold.rate[0] == pytest.approx(0.2 * system.collector_rate)


def test_the_time_spent_collecting_is_the_slope_of_the_utilizable_sun():
    months = active_months(system_of(), SITE, mean_days(SITE))
    above = [months.daily.share(level) for level in (299.0, 300.0, 301.0)]
    seconds = months.collecting_time(above[1] * months.absorbed)
    assert seconds == pytest.approx((above[0] - above[2]) / 2 * months.sun, rel=2e-3)
    assert (seconds < 9 * 3600 * DAYS).all()
    assert months.hourly.irradiance.mean(axis=1) * mean_days(SITE).monthly(1.0) == pytest.approx(months.sun)
