"""The air, moisture, stores and heaters of barns and greenhouses, worked by hand from docs/farm.md."""

import numpy as np
import pytest
from scipy.optimize import brentq

from designmethods.farm.design.barn import Barn
from designmethods.farm.design.cover import Curtain
from designmethods.farm.design.crop import Canopy, Drying
from designmethods.farm.design.greenhouse import Greenhouse
from designmethods.farm.physics import control, frost, mass
from designmethods.farm.physics.barn_air import BarnAir, Exhaust
from designmethods.farm.physics.barn_heater import barn_heater
from designmethods.farm.physics.collector import plate_of
from designmethods.farm.physics.greenhouse_air import GreenhouseAir
from designmethods.farm.physics.heater import greenhouse_heater
from designmethods.farm.physics.herd import Herd, days_of_cycle, herd_at
from designmethods.farm.physics.moisture import ColdFace, Vapour, saturation, transpiration
from designmethods.farm.physics.shell import barn_shell, greenhouse_shell
from designmethods.physics import moist_air
from designmethods.physics.heater_size import design_temperature
from designmethods.physics.transpired import air_rise
from tests.plain_days import OMEGA, SEASONS, SITE, plain_site, series, slab_admittance

ONE = np.ones(1)
LIMIT, DENSITY = 0.011701, 1.18189  # kg/kg and kg/m³ at 20 °C and 80 %, from psychrometric tables
HERD = Herd(ONE, 20 * ONE, 3e4 * ONE, 0 * ONE, 0.01 * ONE, 0.0023 * ONE, 0.2 * ONE)


def close(wanted, rel=2e-4):
    return pytest.approx(wanted, rel=rel, abs=1e-9)


def barn_air(dampness=0.2, **changes):
    barn = Barn(**changes)
    return BarnAir(barn, barn_shell(barn), HERD, dampness * LIMIT * ONE, 4 * ONE, 101325.0)


@pytest.mark.parametrize(("dampness", "useful"), [(0.45, 1), (0.65, 0.25), (0.9, 0)])
def test_the_air_for_moisture_falls_back_to_what_keeps_carbon_dioxide_under_5000_ppm(dampness, useful):
    wanted = useful * 0.01 / LIMIT / (1 - dampness) + (1 - useful) * 0.5 * DENSITY
    assert barn_air(dampness).controlled == close(wanted)


def test_leakage_stages_and_openings():
    air = barn_air(
        air_changes=2, ventilation={"moisture_stage": 0.025, "driven_by": "natural", "openings": 60}
    )
    assert air.least == close(DENSITY * np.hypot(0.6, 2 * 844.8 / 3600))
    stack = 0.65**2 * 9.80665 * air.shell.height / 2 * 3 / 293.15
    assert air.most == close(DENSITY * 30 * np.sqrt((0.3 * 0.824 * 4) ** 2 + stack))


def test_the_state_of_a_barns_air():
    air, wall = barn_air(transpired_wall={"area": 40}), Barn(transpired_wall={"area": 40}).transpired_wall
    ratio, specific_heat = 0.2 * LIMIT + 0.005, 1006 + 1860 * 0.2 * LIMIT
    exhaust = air.exhaust(2 * ONE, 22 * ONE)
    wanted = 2 / DENSITY, 2 * specific_heat, 22, moist_air.vapour_pressure(ratio, 101325)
    assert np.ravel([*vars(exhaust).values()]) == close(wanted)
    assert air.co2(2 * ONE) == close(400 + 1150 * DENSITY)
    flows = 0.01 / (moist_air.humidity_ratio_at_relative(20, [0.8095, 0.8105], 101325) - 0.2 * LIMIT)
    assert air.is_too_damp(flows, 20 * ONE) == close([0, 1])
    flow = 0.0125 / LIMIT
    rise = air_rise(wall, flow / 40, 500, -5, 0.824 * 4, -60)
    assert air.from_transpired_wall(500 * ONE, -5 * ONE, 60 * ONE) == close(flow * specific_heat * rise)


def test_exhaust_is_mixed_by_what_it_carries_and_partly_bypassed():
    streams = Exhaust(*np.array([[1.0, 3], [1000, 4000], [10, 20], [800, 1600]]))
    mixed = streams.mixed(np.array([0.75, 0.25]))
    assert tuple(vars(mixed).values()) == close((1.5, 1750, 27500 / 1750, 1200))
    used = streams.used(np.array([10.2, 15]), True, 10)  # a greenhouse takes 0.2 m³/s for each m² at most
    assert (*used.flow, *used.capacity_rate) == close((0.6, 2, 600, 8000 / 3))


BATCH = {
    "days": 40, "empty_days": 10, "warming_days": 2, "empty_temperature": 6,
    "stages": ({"age": 0, "mass": 0.1, "temperature": 32}, {"age": 40, "mass": 2.1, "temperature": 20}),
}  # fmt: skip


def test_a_batch_of_birds_through_its_cycle():
    barn = Barn(animals={"species": "broilers", "count": 1000, "mass": 1, "batch": BATCH})
    herd, output = herd_at(barn, np.array([20.0, 45, 49.5])), barn.animals.output
    assert herd.set_point == close([26, 6, 25.5])
    assert herd.sensible_slope == close([100 * (output(1.1, 21)[0] - output(1.1, 31)[0]), 0, 0])
    assert days_of_cycle(barn.animals.batch, 3.0)[[0, 60]] == close([48 + 1 / 48, 12.5 / 24])


def test_a_barns_heater():
    animals = {"species": "other", "count": 100, "sensible_heat": 50.0, "moisture": 0.0}
    barn = Barn(
        animals=animals, ventilation={"least_flow": 0.01}, design_day={"temperature": -20}, heater_margin=0.2
    )
    attic = 352 / np.cos(np.radians(26.57)) * series(5.17, 20.8) + 30.256 * series(4.22, 20.8)
    parts = {
        "Walls": 40 * 206.4 * series(0.25, 20.8),
        "Ceiling and attic": 40 * series(attic, 0.17 * 352),
        "Footing and ground": 40 * 86 * 1.005,
        "Least ventilation": 40 * DENSITY * (1006 + 1860 * 0.000634),
        "Heat of the animals": -5000,
    }
    assert barn_heater(barn, barn_shell(barn), SITE).parts == close(
        parts | {"Margin": 0.2 * sum(parts.values())}
    )


def test_a_greenhouses_heater():
    house = Greenhouse(roof_slope=36.87, heater_margin=0.1, air_changes=0.5)
    site = plain_site(temperature=SEASONS)
    difference = 18 - design_temperature(site)[0]
    conductances = {"Roof": 375 * 6.2, "Sides": 120 * 6.2, "Ends": 77.5 * 6.2, "Footing and ground": 80.4}
    conductances["Air leakage"] = 0.34 * 0.5 * 1162.5
    conductances["Margin"] = 0.1 * sum(conductances.values())
    found = greenhouse_heater(house, greenhouse_shell(house), site).parts
    assert found == close({name: each * difference for name, each in conductances.items()})


def test_a_thin_screen_part_way_through_its_bands():
    curtain = Curtain(
        saving=0.09, control={"night_below": 5.3, "day_below": 4.8, "sun_below": 150, "shade": 0.25}
    )
    shut, passed = control.screen(curtain, 0.25 * ONE, 5 * ONE, 140 * ONE)
    assert (*shut, *passed) == close((0.75 * 0.8 + 0.25 * 0.21, 1 - 0.15 * 0.21))


def test_the_run_of_days_without_frost():
    chance = np.r_[1, np.zeros(100), 0.5, np.zeros(19), np.ones(244)]
    assert frost.frost_free_days(chance, 50) == close(100 + 0.5 * 20)
    assert frost.midsummer(SEASONS) == 196


@pytest.mark.parametrize("floor_sun", [0.3, 1.0])
def test_soil_wall_and_water(floor_sun):
    house = Greenhouse(
        heavy_wall={}, water=0.02, floor_sun=floor_sun, cover={"u_value": 4.0}, roof_slope=10, eave_height=1
    )
    shell = greenhouse_shell(house)
    glazed = [surface for surface in shell.surfaces if surface.glazed]
    inner, film = sum(s.area * s.conductance for s in glazed), 8.83 * sum(s.area for s in glazed)
    seen = 5.5 * np.array([300 * floor_sun, 15])
    shares = seen / film if floor_sun < 1 else np.minimum(seen / film, 0.6 * seen / seen.sum())
    soil, wall, water = mass.stores(house, shell)
    assert (soil.cover_share, wall.cover_share) == close(shares)
    assert (soil.to_air, wall.to_air, water.to_air) == close(
        (*(8.9 * np.array([300, 30]) - shares * inner), 378)
    )
    for store, slab in ((soil, (0.6, 0.85, 1.73e6)), (wall, (0.37, 0.8, 1.512e6))):
        wanted = series(store.area * slab_admittance(*slab, days=20), 900)
        assert store.admittance(np.array(1j * OMEGA / 20), 900) == close(wanted)
    assert water.admittance(np.array(1j * OMEGA), 378) == close(series(1j * OMEGA * 6 * 4.182e6, 378))
    assert mass.CONCRETE.resistance == close(1 / 17)


def test_a_slow_flow_behind_a_plate_is_laminar_and_a_throttled_one_takes_up_40_watts_a_degree():
    def plate(**collector):
        return plate_of(Greenhouse(shape="shed", width=2, length=10, roof_slope=45, collector=collector))

    film = 5.4 * 0.0263 / 0.2
    film += series(film, 6.757 * 0.0989)
    assert plate(control="flow", air_flow=0.005).to_store == close(20 * 5.06 * (1 - np.exp(-film / 5.06)))
    assert plate(control="plate").to_store == close(800)


def test_the_air_and_the_cold_faces_of_a_screened_film_house():
    house = Greenhouse(
        cover={"infrared_transmittance": 0.6, "emittance": 0.3, "u_value": 5},
        curtain={"saving": 0.15},
        lamps={},
    )
    shell, barn = greenhouse_shell(house), Exhaust(0.1 * ONE, 120 * ONE, 20 * ONE, 1500 * ONE)
    air = GreenhouseAir(house, shell, 0 * ONE, 500 * ONE, 0 * ONE, 60 * ONE, 1300.0, ONE, 0.4 * ONE, barn)
    vapour, flow = air.vapour(100 * ONE, 0.5), shell.volume / 3600
    assert (*vapour.light, *vapour.air_flow, *vapour.incoming_vapour) == close(
        (115, flow / 300, 500 + 100 / flow)
    )
    roof, areas = shell.surfaces[0], np.array([s.area for s in shell.surfaces]) / 300
    views, inner = (
        np.array([s.sky_view**1.5 for s in shell.surfaces]),
        [s.conductance for s in shell.surfaces],
    )
    left = areas * np.where(views > 0.5, 0.6, 1)  # the screen hides 0.4 of the roofs
    outer, opened = 3 + 0.6 * 5, 0.5 * 0.225  # a dry film opens half as much again
    cooling = series(np.average(inner, weights=areas), outer) / 8.83
    bare = (
        left.sum(),
        cooling,
        36 * np.average(views, weights=areas) / outer,
        5 * opened * left.sum(),
        60 * opened * left @ views,
    )
    hidden = 0.8 * areas[0]
    behind = hidden, series(roof.night_conductance, outer) / 8.83, 36 * views[0] / outer
    behind += 0.25 * hidden * opened * 5, 0.25 * hidden * opened * 60 * views[0]
    assert np.hstack([*vapour.faces[0], *vapour.faces[1]]) == close((*bare, *behind))


CARRYING = 2.45e6 / 461.5 / 278.15  # J/m³ for each pascal, in air at 5 °C


def vapour_of(drying=None, cooling=0.5, dry=0.0, light=150):
    face = ColdFace(1.3, cooling * ONE, 3 * ONE, dry, 10 * dry)
    return Vapour(
        Canopy(2.5, 0.8, 0, 0),
        drying,
        ONE,
        light * ONE,
        5 * ONE,
        700 * ONE,
        1250.0,
        0.001,
        900 * ONE,
        (face,),
    )


def flows_at(vapour, venting, cooling=0.5):
    """Transpired, condensed and carried off at 20 °C."""
    condensed = (
        1.3
        * 6.4e-9
        * 2.45e6
        * 1.86
        * (18 * cooling) ** (1 / 3)
        * max(vapour - saturation(20 - 18 * cooling), 0)
    )
    carried = CARRYING * (0.001 * (vapour - 900) + venting * (vapour - 700))
    return np.array([0.8 * transpiration(2.5, 150, 20, vapour / saturation(20)), condensed, carried])


def balanced(venting, cooling=0.5):
    vapour = brentq(lambda trial: flows_at(trial, venting, cooling) @ [1, -1, -1], 700, 2338)
    return vapour, flows_at(vapour, venting, cooling)


def test_the_crops_water_condenses_or_leaves_with_the_air():
    (vapour, flows), found = balanced(0.0005), vapour_of().at(20 * ONE, 0.0005)
    assert np.ravel(found[:4]) == close((vapour / saturation(20), *flows), 2e-3)
    assert found.heat == close(flows[2], 2e-3)


def test_a_film_at_its_dew_point_is_part_dry_and_lets_more_heat_out():
    cooling = brentq(lambda trial: balanced(0.003, trial)[0] - saturation(20 - 18 * trial) + 15, 0.05, 0.9)
    found = vapour_of(cooling=cooling, dry=0.4).at(20 * ONE, 0.003)
    assert found.heat - found.carried_off == close(0.75 * (0.4 * 15 + 4), 0.01)


def test_air_that_cannot_hold_the_water_fogs():
    found = vapour_of(cooling=0.02, light=600).at(20 * ONE)
    given, carried = 0.8 * transpiration(2.5, 600, 20, 1.0), CARRYING * 0.001 * (saturation(20) - 900)
    assert np.ravel(found[:4]) == close((1, given, given - carried, carried))


@pytest.mark.parametrize("most", [0.01, 0.001])
def test_the_flow_that_holds_a_humidity(most):
    needed = brentq(lambda flow: balanced(flow)[0] - 0.65 * saturation(20), 0, 0.05)
    flow, found = (
        min(needed, most**2 / needed),
        vapour_of(Drying(humidity_limit=0.65, most_flow=most)).at(20 * ONE),
    )
    assert (*found.drying_flow, *found.heat) == close((flow, balanced(flow)[1][2] + 1250 * 15 * flow), 2e-3)


def test_vents_open_as_far_as_the_heat_that_they_take():
    vented = 1250 * 15 * 0.004 + balanced(0.004)[1][2] - balanced(0)[1][2]
    found = vapour_of().when_venting(20 * ONE, vented * ONE, 0.04)
    assert found.humidity == close(balanced(0.004)[0] / saturation(20), 3e-3)


def test_the_tangents_pass_through_the_balance_there_and_two_degrees_warmer():
    vapour = vapour_of()
    shut, wide = vapour.tangents(20 * ONE, 24.0, 0.02)

    def on(line, indoors):
        return line.heat + line.slope * (indoors - line.near)

    for step in (0, 2):
        assert on(shut, 20 + step) == close(vapour.at(20 + step * ONE).heat)
        wanted = vapour.at(24 + step * ONE, 0.02).heat + 25 * (19 + step)
        assert on(shut, 24 + step) + on(wide, 24 + step) == close(wanted)


@pytest.mark.parametrize(
    ("light", "temperature", "humidity"), [(2, 18, 0.9), (400, 25, 0.75), (100, 32, 0.3)]
)
def test_penman_monteith_with_stanghellinis_stomata(light, temperature, humidity):
    deficit = saturation(temperature) * (1 - humidity)
    slope = (saturation(temperature + 0.01) - saturation(temperature - 0.01)) / 0.02
    stomata = 82 * (light + 4.3) / (light + 0.54) * min(1 + 4.3e-6 * deficit**2, 5.8)
    absorbed = 0.86 * light * (1 - np.exp(-0.7 * 2))
    wanted = (slope * absorbed + 2 * 2 * 1200 * deficit / 275) / (slope + 65.8 * (1 + stomata / 275))
    assert transpiration(2, light, temperature, humidity) == close(wanted)


def test_the_air_that_holds_a_limit_on_carbon_dioxide():
    assert barn_air(ventilation={"holds_co2": True, "co2_limit": 1400}).controlled == close(2.3 * DENSITY)
