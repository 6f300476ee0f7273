"""The spread of days in a plain climate, against closed forms and against a room that is stepped finely."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import stats
from scipy.optimize import brentq

from designmethods.climate.day_kinds import WEIGHTS, day_kinds
from designmethods.coefficients import Coefficients
from designmethods.house.design.heat_pump import HeatPump
from designmethods.house.design.house import House
from designmethods.house.design.shell import Plane
from designmethods.house.methods.air_heater import heater_output
from designmethods.house.methods.days.apertures import APERTURE_DAYS
from designmethods.house.methods.days.balance import balance
from designmethods.house.methods.days.house import house_days
from designmethods.house.methods.days.parts import ApertureDays, Around, Offered
from designmethods.house.methods.days.response import RATES, Filter, energy, layered
from designmethods.house.methods.days.surfaces import Surfaces, surfaces_of
from designmethods.house.methods.fabric import Fabric, Face
from designmethods.house.methods.parts import Setting
from designmethods.house.methods.plant import pumped_months
from designmethods.house.methods.spread_of_days import HouseSpreadOfDays
from designmethods.house.methods.sunspace import sunspace_months
from designmethods.house.physics.heat_pump import Running
from designmethods.physics.construction import Construction
from designmethods.physics.transpired import air_rise
from tests.plain_days import (
    AIR,
    IS_DAY,
    JANUARY,
    OMEGA,
    SKY,
    by_symbol,
    even_sky,
    layer,
    outside_of,
    plain_site,
    series,
    slab_admittance,
)

HOURS = np.arange(24)
BY_DAY, NIGHT = 1.0 * (np.abs(HOURS - 11.5) < 4), (HOURS >= 23) | (HOURS < 7)
WAVE = np.exp(2j * np.pi * HOURS / 24)
CONCRETE = Construction(layers=(layer(0.2, 1.0, 2e6),))
BEAMING = replace(SKY, beam_normal=600 * IS_DAY)


def site_of(**changes):
    """On its zone's meridian, and with every day alike unless told otherwise."""
    still = {"temperature_spread": 0.0, "clearness_spread": 0.0, "daily_range": 0.0, "sun_with_warmth": 0.0}
    return plain_site(**still | changes).model_copy(update={"longitude": -90.0})


def first_harmonic(values):
    return np.broadcast_to(values, (12, 25, 24))[0, 0] @ WAVE.conj() / 12


def test_a_wall_by_the_matrix_of_iso_13786():
    found, depth = layered(CONCRETE.solids, series(7.5, 5, 20)), np.sqrt(1j * OMEGA * 2e6) * 0.2
    inward = slab_admittance(0.2, 1.0, 2e6, 20)
    films = np.array([[1, 1 / 7.5], [0, 1]]), np.array([[1, 1 / 20], [0, 1]])
    slab = np.array(
        [[np.cosh(depth), 0.2 * np.sinh(depth) / depth], [5 * depth * np.sinh(depth), np.cosh(depth)]]
    )
    assert found.admittance[:2] == pytest.approx([series(7.5, 5, 20), series(7.5, inward)])
    assert found.transmittance[1] == pytest.approx(1 / (films[0] @ slab @ films[1])[0, 1])
    assert found.release[1] == pytest.approx((7.5 + series(5, 20)) / (7.5 + inward))


def test_a_lag_meets_a_daily_wave_a_spell_and_the_months_mean_each_in_its_own_way():
    """A lag of two days halves a spell that lasts two days on average."""
    spell = np.where(np.arange(25) < 5, 4.0, -1.0)[:, None]  # the dullest fifth of the days
    lag = Filter(
        1 / (1 + RATES * 172800), day_kinds(site_of(clearness_persistence=[1 / 7] * 11 + [0.0]), SKY)
    )
    values = np.broadcast_to(3 + spell + WAVE.real, (12, 25, 24))
    wanted = 3 + spell / 2 + (WAVE / (1 + 1j * OMEGA * 172800)).real
    assert lag(values)[0] == pytest.approx(wanted)
    # December's spells last a day and a half, which is 0.585 of the way from one day to two.
    assert lag(values)[11, 0].mean() == pytest.approx(3 + 4 * (0.415 / 3 + 0.585 / 2), rel=1e-4)
    week = np.array([2.0, -5.0])[:, None, None, None] + 0 * values
    assert lag(week + 1)[:, 0, 0, 0] == pytest.approx([2, -1.5])


def test_the_surfaces_of_a_room_with_a_wall_and_a_floor_on_the_ground():
    wall = Face(CONCRETE.solids, 40.0, 1.0, Plane("Walls", 20, 90, 0.0, "outdoors", CONCRETE))
    floor = Face(CONCRETE.solids, 15.0, 0.2, Plane("Floor", 30, 180, 0.0, "ground", CONCRETE))
    sun, sky, ground = np.array([600 * IS_DAY, 0 * IS_DAY]), np.full(12, -50.0), np.full(12, 70.0)
    fabric = Fabric(from_surfaces=58.0, sun=sun, sky_gain=sky, ground_gain=ground, faces=[wall, floor])
    kinds = day_kinds(site_of(daily_range=8.0), SKY)
    found = surfaces_of(fabric, kinds, 0.5)
    of_wall, of_floor = layered(CONCRETE.solids, 2), layered([layer(0.2, 1.0, 1e6)], 0.5)
    assert found.admittance == pytest.approx(3 + 20 * of_wall.admittance + 30 * of_floor.admittance)
    evenly = 0.4 * of_wall.release + 0.6 * of_floor.release
    assert found.sun_release == pytest.approx(0.25 * of_floor.release + 0.75 * evenly)
    assert found.from_weather[0, 0].mean() == pytest.approx(-4 * 58 + 200 - 50 + 70)
    prompt = 3 + 20 * of_wall.transmittance[1] + 6 * of_floor.transmittance[1]
    swing = prompt * first_harmonic(kinds.temperature) + of_wall.transmittance[1] / 2 * first_harmonic(
        600 * BY_DAY
    )
    assert first_harmonic(found.from_weather) == pytest.approx(swing)


def room_of(house, outdoors=-4.0, parts=(), mass=1e7, **site):
    """300 m² of surface that are one mass and lose 100 W/K, and air that loses 50 W/K."""
    climate = site_of(temperature=outdoors, **site)
    kinds, fabric = day_kinds(climate, SKY), Fabric(from_air=20.0, area=300.0, air_capacity=3e5)
    surfaces = Surfaces(100 + RATES * mass, 1 + 0 * RATES, 1 + 0 * RATES, 100 * kinds.temperature)
    return balance(
        Around(Setting(house, outside_of(climate), fabric, 30.0), kinds, surfaces),
        30 + 0 * kinds.temperature,
        parts,
    )


def convected(difference):
    """W from the air, with the room's own film taken out of the resistance."""

    def miss(flux):
        return flux * (1 / (1.25**3 * (abs(flux) + 0.2)) ** 0.25 - 1 / 7.5) - difference

    return 300 * brentq(miss, -900, 900)


def test_a_steadily_heated_room():
    room = room_of(House(gains={"power": 500, "radiant_share": 0.4}))
    surfaces = brentq(lambda at: convected(20 - at) + 200 - 100 * (at + 4), 10, 20)
    assert room.heating == pytest.approx(50 * 24 + convected(20 - surfaces) - 300, rel=2e-3)
    assert room.conductance == pytest.approx(
        50 + series(100, convected(20 - surfaces) / (20 - surfaces)), rel=2e-3
    )
    assert room.needs_heat == pytest.approx(1)


def stepped(lowest, outdoors, sun, offer, limit, airing, highest):
    """The same room in steps of five minutes, for a week. Returns the last day's mean powers."""
    air = mass = 20.0
    differences = np.linspace(-15, 15, 301)
    flows = np.array([*map(convected, differences)])
    totals = np.zeros(4)
    for step in range(7 * 288):
        hour, flow = step // 12 % 24, np.interp(air - mass, differences, flows)
        mass += (flow + sun[hour] - 100 * (mass - outdoors)) * 300 / 1e7
        air += (50 * (outdoors - air) - flow) / 1000
        taken = np.clip(1000 * (limit - air), 0, offer[hour])
        vented = np.clip(1000 * (air - 23) + taken, 0, airing * (min(air, highest) - outdoors))
        air += (taken - vented) / 1000
        held = np.clip(air, lowest[hour], highest)
        totals += (step >= 6 * 288) * np.array(
            [max(held - air, 0) * 1000, max(air - held, 0) * 1000, vented, taken]
        )
        air = held
    return totals / 288


@pytest.mark.parametrize(
    ("outdoors", "sun", "offer"), [(-4, 3000, 0), (2, 1000, 4000), (5, 9000, 0), (20, 6000, 0)]
)
def test_a_set_back_room_with_sun_warm_air_vents_and_cooling(outdoors, sun, offer):
    stat = {"setback": {"temperature": 15}, "cooling_set_point": 26}
    house = House(thermostat=stat, gains={"power": 0}, ventilation={"air_changes": 1.2, "set_point": 23})
    days = np.ones((12, 25, 1))
    part = ApertureDays(sun=sun * BY_DAY * days, warm_air=lambda: Offered(22.0, offer * BY_DAY * days))
    room = room_of(house, outdoors, [part])
    airing = 0.1 * AIR * 269.15 / (273.15 + outdoors)
    wanted = stepped(np.where(NIGHT, 15, 20), outdoors, sun * BY_DAY, offer * BY_DAY, 22, airing, 26)
    found = [each[0, 0].mean() for each in (room.heating, room.cooling, room.vented, room.sun - part.sun)]
    # An hour's step against five minutes, and a fixed number of turns.
    assert found == pytest.approx(wanted, rel=0.02, abs=20)


def test_weekends_count_for_two_days_in_seven():
    shut = {"weekend": {"temperature": 12, "starts": 0, "ends": 24}}
    warm, cool, both = (
        energy(room_of(House(thermostat=stat, gains={"power": 0}), mass=0).heating)[0]
        for stat in ({}, {"heating_set_point": 12}, shut)
    )
    assert both == pytest.approx((5 * warm + 2 * cool) / 7, rel=3e-3)


def days_of(aperture, site=None, **house):
    days = house_days(House(apertures=(aperture,), **house), site or site_of(daily_range=8.0), SKY)
    (item, own, seen), surfaces = days.apertures[0], surfaces_of(days.setting.fabric, days.kinds)
    return APERTURE_DAYS[item.kind](item, own, Around(seen, days.kinds, surfaces)), own, days, surfaces


def test_a_window_with_storage_and_a_shutter():
    window = {
        "kind": "window",
        "area": 10,
        "storage": {"area_ratio": 3, "absorptance": 0.5},
        "night_insulation": {},
    }
    found, own, days, surfaces = days_of(window)
    mass = layered([days.apertures[0].item.storage])
    assert found.admittance == pytest.approx(30 * mass.admittance + 0.74 * own.conductance)
    bare = days_of(window | {"night_insulation": None})[1].conductance
    assert found.from_air[12] + 0.74 * own.conductance == pytest.approx(bare)
    assert found.from_air[7] == pytest.approx(found.from_air[[0, 12]].mean())  # it opens at 7:30
    assert found.from_air.mean() == pytest.approx(0.26 * own.conductance)
    assert found.from_weather[0, 0].mean() == pytest.approx(own.other_gain[0] - 4 * 0.74 * own.conductance)
    release = 0.1 + 0.9 * (0.2 + 0.4 * mass.release[1] + 0.4 * surfaces.release[1])
    assert first_harmonic(found.sun) == pytest.approx(release * first_harmonic(own.absorbed[24] * BY_DAY))


def test_a_vented_storage_wall_delays_what_it_conducts_and_keeps_what_the_room_refuses():
    found, own, days, _ = days_of({"kind": "trombe_wall", "area": 10})
    wall, sun = (
        layered([days.apertures[0].item], own.conductance / 10),
        own.efficiency * own.absorbed[24] * BY_DAY,
    )
    delay, vents = wall.transmittance[1] * 10 / own.conductance, found.warm_air()
    assert found.admittance == pytest.approx(10 * wall.admittance)
    assert first_harmonic(found.sun) == pytest.approx(delay * (1 - own.to_air) * first_harmonic(sun))
    assert first_harmonic(found.from_weather) == pytest.approx(
        delay * own.conductance * first_harmonic(days.kinds.temperature)
    )
    assert (vents.limit, vents.offer(20.0)[0, 0]) == (27, pytest.approx(own.to_air * sun))
    vented = own.to_air * own.efficiency  # of the absorbed sun; the rest is conducted in or lost
    kept = (own.efficiency - vented) / (1 - vented)
    assert vents.settle(vents.power / 4)[0, 0].mean() == pytest.approx(kept * 0.75 * own.to_air * sun.mean())


def test_a_sun_room_is_a_single_lag():
    found, own, _, _ = days_of({"kind": "sun_room"})
    lag = 1 / (1 + 1j * OMEGA * own.delay)
    assert found.admittance[0] == pytest.approx(own.conductance)
    assert found.from_weather[0, 0].mean() == pytest.approx(own.other_gain[0] - 4 * own.conductance)
    assert first_harmonic(found.sun) == pytest.approx(
        lag * own.efficiency * first_harmonic(own.absorbed[24] * BY_DAY)
    )


def test_an_air_heater_gives_what_the_monthly_mean_does_and_less_to_a_warmer_room():
    found, own, days, _ = days_of({"kind": "air_collector", "area": 5, "set_point": 22}, site_of())
    air, output = found.warm_air(), heater_output(days.apertures[0].item, days.setting)
    assert (air.limit, found.from_air) == (22, own.conductance)
    assert air.offer(20.0)[0, 0] == pytest.approx(own.absorbed[24] * BY_DAY, rel=1e-3)
    colder = 34 - output.sky_chill[0]
    wanted = 5 * (output(air.let_in[0, 0, 12], colder) - output(0.0, colder))
    assert air.offer(30.0)[0, 0, 12] == pytest.approx(wanted) and wanted < own.absorbed[24]


def test_a_transpired_wall_is_bypassed_in_warm_hours():
    wall = {"kind": "transpired_wall", "area": 10, "bypass_above": 12.5, "set_point": 23}
    found, _, days, _ = days_of(wall, site_of(temperature=13.0), fresh_air={"flow": 0.2, "recovery": 0.25})
    winds = stats.rayleigh(scale=days.kinds.wind[0, 0, 12] / 1.2533).ppf(np.arange(1, 8, 2) / 8)
    rise = air_rise(days.apertures[0].item, 0.024082, 300, 13.0, 0.824 * winds, 240 - 380.18).mean()
    air = found.warm_air()
    assert (air.limit, air.offer(20.0)[0, 0, 12]) == pytest.approx(
        (23, 0.25 * 0.75 * 0.24082 * 1012 * rise), rel=3e-4
    )


def test_a_shut_sunspace_keeps_its_steady_balance():
    found, _, days, _ = days_of({"kind": "sunspace", "openings": {}})
    steady = sunspace_months(days.apertures[0].item, days.setting.outside, 20.0)
    into_room = found.sun + found.from_weather - 20 * found.admittance[0].real
    assert found.warm_air is None
    assert into_room[0, 0].mean() == pytest.approx(steady.delivered[0])
    assert found.admittance[0].real == pytest.approx(steady.conductance[0], rel=1e-3)


@pytest.mark.parametrize("limits", [{"lowest": 18, "highest": 18.001}, {"lowest": -30, "highest": 60}])
def test_a_sunspace_that_is_held_at_one_temperature_takes_what_its_steady_balance_says(limits):
    dark = house_days(House(apertures=({"kind": "sunspace", "limits": limits},)), site_of(), even_sky(0.0))
    steady = sunspace_months(dark.apertures[0].item, dark.setting.outside, 20.0)
    assert dark.own.own_heating[0, 0].mean() == pytest.approx(steady.heater[0], rel=0.02)


def test_the_printed_equations():
    house = House(
        thermostat={"setback": {}}, ventilation={"set_point": 22}, apertures=({"kind": "window", "area": 20},)
    )
    method = HouseSpreadOfDays(
        house, site_of(temperature=6.0, temperature_spread=4.0, clearness_spread=0.15), SKY
    )
    values = {"s": 0.9, "l": 1.2, "t": 0.7, "v": 1.3, "u": 0.6, "w": 1.2}
    result = method.result(Coefficients(name="Odd", provenance="user", source="", values=values))
    w = {symbol: np.ravel(column)[0] for symbol, column in by_symbol(result).items()}
    room, kinds = method.months.days.own, method.months.days.kinds
    heat, sun = room.heating[0].mean(axis=1), room.sun[0].mean(axis=1)
    days = JANUARY * WEIGHTS * (1 - np.exp(-2 * heat / w["UA"]))
    assert (w["Qb"], w["Qg"]) == pytest.approx((JANUARY * WEIGHTS @ heat, 500 * JANUARY))
    assert w["Qb"] == pytest.approx(w["QL"] - w["Qg"] - w["Qs"] + w["Qv"])
    assert w["Nh"] == pytest.approx(days.sum() / 86400, abs=0.05)
    assert (w["Qh"], w["Qd"]) == pytest.approx((days @ sun, days @ (WEIGHTS @ sun - sun)))
    assert w["Qc"] == pytest.approx(w["UA"] * days @ (6 - kinds.temperature[0].mean(axis=1)))
    assert w["Qa"] == pytest.approx(
        JANUARY * WEIGHTS @ method.months.days.plain.heating[0].mean(axis=1) - w["Qb"]
    )
    corrected = 1.2 * w["Qb"] + 0.7 * w["UA"] * days.sum() + 0.1 * w["Qh"] + 0.3 * w["Qc"] - 0.4 * w["Qd"]
    assert result.auxiliary[0] == pytest.approx(corrected - 0.2 * w["Qa"])
    # The loss is found as a remainder, so it is checked against the temperatures, sky and sun apart.
    assert w["QL"] == pytest.approx(w["UA"] * (w["Ti"] - 6) * JANUARY, rel=0.2)


def test_a_heat_pump_meets_the_hours_of_the_kinds_of_day():
    pump, outdoors = HeatPump(capacity=4000, cold_capacity=2800, backup="fuel"), np.full((12, 25, 24), -4.0)
    warming_up = np.broadcast_to(np.where(HOURS < 6, 5000.0, 1000.0), outdoors.shape)
    found = pumped_months(Running.at(pump, outdoors), 3000 * JANUARY * np.ones(12), warming_up, outdoors)
    hours = Running.at(pump, -4.0).billed(1.5 * warming_up[0, 0])
    assert np.array(found)[:, 0] == pytest.approx(np.mean(hours, axis=1) * JANUARY, rel=1e-3)


def test_a_plain_wall_in_the_apertures_place_loses_all_day():
    days = house_days(House(), site_of(), even_sky(0.0))
    assert days.wall_loss[0] == pytest.approx(0.3 * 12 * 24 * JANUARY)


def test_a_bright_day_adds_to_the_beams_part_of_a_power_and_to_the_rest_apart():
    kinds, outside = day_kinds(site_of(clearness_spread=0.15), BEAMING), outside_of(site_of(), BEAMING)
    found = Around(Setting(House(), outside, Fabric(), 0.0), kinds, None).sun(10 * IS_DAY, 90.0, 0.0)
    from_beam = 480 / (480 + 300)
    assert found[0, :, 12] == pytest.approx(
        10 * (from_beam * kinds.beam + (1 - from_beam) * kinds.diffuse)[0, :, 0]
    )


def test_uncorrected_the_auxiliary_is_the_rooms_heat_and_the_sunspaces():
    method = HouseSpreadOfDays(
        House(apertures=({"kind": "sunspace", "limits": {"lowest": 15}},)),
        site_of(temperature_spread=4.0, clearness_spread=0.15),
        SKY,
    )
    room = method.months.days.own
    assert energy(room.own_heating)[0] > 0
    assert method.auxiliary(method.coefficient_sets()[0].values) == pytest.approx(
        energy(room.heating + room.own_heating)
    )


def test_a_plain_wall_in_the_apertures_place_conducts_from_its_sol_air_temperature():
    house = House(envelope={"kind": "detailed"}, apertures=({"kind": "window", "area": 10},))
    lost = 10 * house.shell.wall_u_value * (24 - 0.026 * 100) * JANUARY
    assert house_days(house, site_of(), SKY).wall_loss[0] == pytest.approx(lost, rel=1e-3)
