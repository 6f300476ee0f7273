"""A sunspace stirred so hard that it has one temperature, and so is one node that can be worked by hand."""

import numpy as np
import pytest
from scipy.optimize import brentq

from designmethods.climate.day_kinds import day_kinds
from designmethods.house.design.house import House
from designmethods.house.design.sunspace import Sunspace
from designmethods.house.design.sunspace_parts import TemperatureLimits
from designmethods.house.methods.cover import cover_of
from designmethods.house.methods.days.parts import Around
from designmethods.house.methods.days.response import RATES
from designmethods.house.methods.days.sunspace import _HeldAir, _Shutter, sunspace_days
from designmethods.house.methods.fabric import Fabric
from designmethods.house.methods.parts import Setting
from designmethods.house.methods.sun_levels import wanted_share
from designmethods.house.methods.sunspace import describe_sunspace, sunspace_months, venting_share
from designmethods.house.methods.sunspace_network import AIR as AIR_NODE
from designmethods.house.methods.sunspace_network import SunspaceNetwork
from designmethods.house.physics.sunspace_enclosure import FLOOR, FRONT, WALL, enclosure, sunspace_sun
from designmethods.physics.glazing import Glazing, NightInsulation
from designmethods.physics.glazing_optics import glazing_optics
from tests.plain_days import (
    DEFICIT,
    JANUARY,
    NOON,
    OMEGA,
    SKY,
    layer,
    outside_of,
    plain_site,
    series,
    slab_admittance,
)

# January is at −4 °C and its soil at 9 °C. The rest of the year is too warm to weigh in the season.
OUTSIDE = outside_of(plain_site(temperature=[-4.0] + [22 + 26 * 31 / 334] * 11))
AIR = OUTSIDE.air_heat_capacity
FILM = OUTSIDE.film(0.9)
COVER = cover_of(Glazing(), 90.0, NightInsulation(), 7.5, OUTSIDE)


def stirred(**changes):
    """A box 8 m long, 2 m deep and 2.5 m high, glazed in front, with 4 m² of doors to the house."""
    space = Sunspace(
        area=20, height=2.5, front_height=2.5, depth=2, roof_depth=2, air_changes=0.9, edge_loss=0.5,
        ground_resistance=3.9, night_insulation=NightInsulation(), containers={"height": 0.5, "depth": 0.2},
        common_wall={"layers": (layer(0.2, 1.0, 2e6),), "outside_absorptance": 0.8},
        floor={"layers": (layer(0.1, 1.0, 1.5e6),)}, openings={"area": 4, "u_value": 2, "solar_gain": 0.6},
        walls={"layers": (layer(0.1, 0.05, 1e5),), "outside_absorptance": 0.7}, **changes,
    )  # fmt: skip
    return space.model_copy(update={"inside_film": 1e7})


# Conductances [W/K] of that box.
GLASS, GLASS_BY_DAY = (20 * series(u, -7.5) for u in (COVER.u_value, COVER.day_u_value))  # less the film
OPAQUE = series(0.5, FILM)  # for each of 16 m² of roof and 10 of ends
TO_HOUSE = 16 * series(5, 7.5) + 4 / (0.5 - 0.04 + 0.13)
TO_SOIL, TO_OUTDOORS = 16 / 4, GLASS + 26 * OPAQUE + 0.01 * AIR + 0.5 * 12
STEADY = TO_HOUSE + TO_SOIL + TO_OUTDOORS
WATER = 0.5 * 0.2 * 8 * 0.7 * 4.182e6  # J/K
SWINGING = STEADY + GLASS_BY_DAY - GLASS + 1j * OMEGA * WATER
SWINGING += 16 * (slab_admittance(0.2, 1.0, 2e6, 7.5) - series(5, 7.5))
SWINGING += 16 * (slab_admittance(0.1, 1.0, 1.5e6, 1 / 3.9) - 1 / 4)
SWINGING += 26 * (slab_admittance(0.1, 0.05, 1e5, 7.5) - series(0.5, 7.5))
DELAY = (16 * 4e5 / 2 + 16 * 1.5e5 + WATER) / STEADY
FROM_OUTSIDE = OPAQUE / FILM * (16 * (0.7 * 500 / 3 + 0.9 * DEFICIT) + 10 * (70 + 0.9 * 0.5**1.5 * DEFICIT))
FROM_OUTSIDE += GLASS * COVER.sky_gain[0] / COVER.u_value


def mean_sun():
    """W that warm the sunspace, and W that pass straight through its doors."""
    sun, optics = sunspace_sun(stirred(), SKY, (0.2,) * 12, 43.0), glazing_optics(Glazing())
    kept, on_panes = sun.kept[:, NOON], np.array(sun.in_panes)[:, NOON]
    on_panes += kept[FRONT] * optics.diffuse_from_inside[1:] / optics.diffuse_from_inside.sum()
    outward = np.array(COVER.inward) / COVER.day_u_value  # m² K/W from each pane to outdoors
    passing = kept[WALL] * 0.2 * 0.6 / 0.8
    return (kept.sum() - kept[FRONT] - passing + on_panes @ outward * GLASS_BY_DAY / 20) / 3, passing / 3


SUN, PASSING = mean_sun()
WITHOUT_SUN = (20 * TO_HOUSE + 9 * TO_SOIL - 4 * TO_OUTDOORS + FROM_OUTSIDE) / STEADY
UNVENTED = WITHOUT_SUN + (SUN - (GLASS_BY_DAY - GLASS) * SUN / abs(SWINGING)) / STEADY


def test_the_mean_balance():
    months = sunspace_months(stirred(), OUTSIDE, 20.0)
    assert (months.absorbed[0], months.sun[NOON] / 3) == pytest.approx([SUN + PASSING] * 2)
    assert (months.air[0], months.delay) == pytest.approx((UNVENTED, DELAY), rel=1e-4)
    assert months.conductance[0] == pytest.approx(series(TO_HOUSE, TO_SOIL + TO_OUTDOORS), rel=1e-4)
    assert months.dark_loss[0] == pytest.approx(TO_HOUSE * (20 - WITHOUT_SUN), rel=1e-4)
    assert months.delivered[0] == pytest.approx(TO_HOUSE * (UNVENTED - 20) + PASSING, rel=1e-4)


def controlled(heats):
    """Means over three days, each a third sunny, of what ``heats`` gives for the air as it would be."""
    swing = SUN / abs(SWINGING) + TO_OUTDOORS / abs(SWINGING) * 2.4 / 2.5
    spread = 3 * TO_OUTDOORS / STEADY / abs(1 + 1j * OMEGA / 8 * DELAY)
    lasting = 1 / STEADY - 1 / abs(SWINGING)  # K/W by which heat taken day after day cools the masonry

    def day(air):
        def means(taken):
            return (2 * heats(air - swing - lasting * taken) + heats(air + 2 * swing - lasting * taken)) / 3

        return means(brentq(lambda taken: means(taken)[:3] @ [1, 1, -1] - taken, -1e4, 1e4))

    return np.mean([day(UNVENTED + 1.2247 * spread * level) for level in (-1, 0, 1)], axis=0)


def found_means(months):
    return [months.vented[0], months.spilt[0], months.heater[0], months.fan_flow[0]]


def test_limits_hold_the_air_against_its_daily_admittance():
    low, high = UNVENTED - 1, UNVENTED + 1
    wanted = controlled(lambda air: abs(SWINGING) * np.array([0, max(air - high, 0), max(low - air, 0), 0]))
    space = stirred().model_copy(
        update={"limits": TemperatureLimits.model_construct(lowest=low, highest=high)}
    )
    months = sunspace_months(space, OUTSIDE, 20.0)
    assert found_means(months) == pytest.approx(wanted, rel=2e-3)
    air = UNVENTED + (wanted[2] - wanted[1]) / STEADY
    assert (months.air[0], months.conducted[0]) == pytest.approx((air, TO_HOUSE * (air - 20) + PASSING), 1e-3)
    assert described(space).own_heating[0] == pytest.approx(wanted[2] * JANUARY, rel=2e-3)


@pytest.mark.parametrize(("opens", "venting"), [(10.0, 1.0), (10.0, 0.4), (20.5, 1.0)])
def test_vents_take_what_they_can_without_cooling_the_air_below_their_settings(opens, venting):
    fan, vent, mass = 0.1 * AIR, 0.2 * AIR, abs(SWINGING)

    def heats(air):
        inward = max(min(mass * (air - opens), venting * series(fan, mass) * (air - 20)), 0)
        air -= inward / mass
        outward = max(min(mass * (air - opens - 1), series(vent, mass) * (air - 20)), 0)
        return np.array([inward, outward, 0, inward / AIR / (air - 20)])

    space = stirred(
        room_vents={"air_changes": 9, "source_above": opens},
        outdoor_vents={"air_changes": 18, "set_point": opens + 1},
    )
    months, wanted = sunspace_months(space, OUTSIDE, 20.0, venting), controlled(heats)
    assert wanted[0] > 10
    assert found_means(months) == pytest.approx(wanted, rel=0.02, abs=1e-3)  # it reads them from a table
    assert months.delivered[0] == pytest.approx(months.conducted[0] + wanted[0], rel=0.01)


def setting_of(space):
    return Setting(House(apertures=(space,)), OUTSIDE, Fabric(from_air=10.0), 20.0)


def described(space):
    return describe_sunspace(space, setting_of(space))


def test_the_house_sees_a_loss_and_a_share_of_the_sun():
    space = stirred(room_vents={"air_changes": 9, "source_above": 15})
    found, months = described(space), sunspace_months(space, OUTSIDE, 20.0)
    from_sun = months.delivered[0] + TO_HOUSE * (20 - WITHOUT_SUN)
    assert (found.efficiency, found.to_air) == pytest.approx(
        (from_sun / (SUN + PASSING), months.vented[0] / from_sun), rel=0.01
    )
    gained = (
        found.efficiency * months.absorbed + found.other_gain - found.conductance * (20 - OUTSIDE.temperature)
    )
    assert gained == pytest.approx(months.delivered)
    assert found.capacity == pytest.approx(16 * abs(series(slab_admittance(0.2, 1.0, 2e6), 7.5)) / OMEGA)
    running = wanted_share(setting_of(space), 23.0, months.delivered)[0]
    assert found.electricity[0] == pytest.approx(300 * months.fan_flow[0] * running * JANUARY)


def test_vents_that_shut_below_the_heating_set_point_fade_out_over_a_degree():
    shares = [venting_share(Sunspace(room_vents={"set_point": shuts}), 20.0) for shuts in (18, 19.25, 23)]
    assert [*shares, venting_share(Sunspace(), 20.0)] == pytest.approx([0, 0.25, 1, 1])


def test_every_surface_balances_its_radiation_and_convection():
    space = stirred().model_copy(update={"inside_film": 3.0})
    network, heat = SunspaceNetwork(space, enclosure(space), 7.5, AIR), np.zeros((1, 8))
    heat[0, FLOOR] = 2000
    (nodes,) = network.solve(heat, 20.0, np.array([-4.0]), np.array([2.0]), lambda _: 70.0).temperatures
    black = 5.670374e-8 * (nodes[:7] + 273.15) ** 4
    radiated = enclosure(space).with_one_glazing().radiant_areas()[FLOOR] @ (black[FLOOR] - black)
    convected = 3 * (16 - 1.6) * (nodes[FLOOR] - nodes[AIR_NODE])
    assert radiated + convected + TO_SOIL * (nodes[FLOOR] - 2) == pytest.approx(2000, rel=1e-4)


def through_the_day(space):
    site = OUTSIDE.climate.model_copy(
        update={"clearness_spread": (0.0,) * 12, "temperature_spread": (0.0,) * 12, "longitude": -90.0}
    )
    kinds = day_kinds(site, SKY)
    return sunspace_days(space, described(space), Around(setting_of(space), kinds, None)), kinds


def daily_wave(values):
    return np.fft.rfft(np.broadcast_to(values, (12, 25, 24))[0, 0])[1] / 12


def test_what_the_house_feels_of_a_days_sun_and_cold():
    found, kinds = through_the_day(stirred())
    depth = np.sqrt(1j * OMEGA * 2e6)
    through = (
        16 / (np.cosh(0.2 * depth) / 7.5 + np.sinh(0.2 * depth) / depth) + 4 / 0.59
    )  # ISO 13786, and the doors
    node = SWINGING - (GLASS_BY_DAY - GLASS) + 1j * OMEGA * 40 * AIR  # the shutter is counted apart
    from_room = 16 * series(7.5, slab_admittance(0.2, 1.0, 2e6, 1e9)) + 4 / 0.59
    assert found.admittance[1] == pytest.approx(from_room - through**2 / node, rel=1e-4)
    sun = 3 * daily_wave(np.abs(np.arange(24) - 11.5) < 4)
    assert daily_wave(found.sun) == pytest.approx(sun * (PASSING + SUN * through / node), rel=1e-3)
    cold = TO_OUTDOORS * daily_wave(kinds.temperature)
    assert daily_wave(found.from_weather) == pytest.approx(cold * through / node, rel=1e-3)


@pytest.mark.parametrize(
    ("opens", "outdoors_above", "air"),
    [(10, 27, 27), (10, 10, None), (38, 25, None), (30, 35, 30)],
)
def test_air_held_by_its_vents_settles_where_they_take_what_warms_it(opens, outdoors_above, air):
    """Left alone it would be at 40 °C. It loses 100 W/K, of which 30 go to the house."""
    space = stirred(
        room_vents={"air_changes": 9, "source_above": opens},
        outdoor_vents={"air_changes": 1.8, "set_point": outdoors_above},
    )
    kinds, every_rate = (
        day_kinds(plain_site(daily_range=0.0, temperature_spread=0.0), SKY),
        np.ones(RATES.size),
    )
    room = np.full((12, 25, 24), 20.0)
    held = _HeldAir(
        space, Around(setting_of(space), kinds, None), 2 * room, every_rate / 100, 0.3 * every_rate
    )
    for _ in range(40):
        taken = held.offer(room)
        conducted = held.settle(taken)
    fan, vent = 0.1 * AIR * (opens < 20), 0.02 * AIR
    air = air or (4000 + 20 * fan - 4 * vent) / (100 + fan + vent)
    carried = 100 * (40 - air) if air == opens else fan * (air - 20)
    assert (taken[0, 0, 0], conducted[0, 0, 0]) == pytest.approx(
        (carried, 30 * (air - 40)), rel=5e-3, abs=0.1
    )


def test_a_shutter_saves_by_night_what_the_pane_would_lose_and_so_warms_the_pane():
    """A massless pane, 30 K above outdoors. It warms by 0.002 K/W, and by half that for the air's heat."""
    kinds, every_rate = (
        day_kinds(plain_site(daily_range=0.0, temperature_spread=0.0), SKY),
        np.ones(RATES.size),
    )
    opened, rises = np.where(np.arange(24) < 8, 40.0, -20.0), np.zeros((RATES.size, AIR_NODE + 1))
    rises[:, [FRONT, AIR_NODE]] = 0.002, 0.001
    shutter = _Shutter(kinds, opened, kinds.temperature + 30, rises, 0.3 * every_rate)
    for _ in range(12):
        conducted = shutter.settle(np.full((12, 25, 24), -5000.0))
    saved = -opened * 25 / (1 + 0.002 * opened)
    assert conducted[0, 0] == pytest.approx(0.3 * saved)
    assert shutter.air()[0, 0] == pytest.approx(0.001 * saved)
