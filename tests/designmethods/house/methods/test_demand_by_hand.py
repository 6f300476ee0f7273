"""A room's demand and the sun that it keeps, worked by hand from docs/house-methods.md in a plain climate."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import stats
from scipy.optimize import brentq

from designmethods.climate.utilizability import monthly_clearness
from designmethods.house.design.house import House
from designmethods.house.methods.air_loss import AirLoss
from designmethods.house.methods.demand import Demand, demand_of
from designmethods.house.methods.fabric import Fabric
from designmethods.house.methods.heated_space import Collector, HeatedSpace, heated_space
from designmethods.house.methods.kept_sun import KeptSun
from designmethods.house.methods.parts import ApertureMonths, Glazed, Setting
from designmethods.house.methods.setback import SHORTFALLS, heating_by_hour
from designmethods.house.methods.sun_levels import wanted_share
from designmethods.house.methods.surplus import surplus_of
from tests.plain_days import (
    AIR,
    IS_DAY,
    JANUARY,
    OMEGA,
    OUTSIDE,
    SECONDS,
    SITE,
    outside_of,
    plain_site,
    series,
    shortfall_below,
)

ONES, HOURS = np.ones(12), np.arange(24)
WAVE = np.cos((HOURS - 14) * np.pi / 12)  # warmest in the hour from 14 to 15
TO_ERBS = 1.8723  # his σ over the standard deviation of a logistic distribution
NIGHT = (HOURS >= 23) | (HOURS < 7)
ROOM = {
    "conductance": 200.0,
    "capacity": 1e7,
    "deep_capacity": 6e6,
    "admittance": series(1200, 1j * OMEGA * 1.44e7),  # six times the loss, to a mass that lags by 20 h
    "internal_share": 0.9,
    "steady_gain": -150 * ONES,
    "sun_gain": 300 * ONES,
}


def test_the_base_and_the_spread_of_a_steadily_heated_room():
    demand = demand_of(House(), OUTSIDE, **ROOM)
    from_days = 3 / (1 + 8e4 / 216000) ** 0.5
    amplitude = 4 + 1.6 * 1.5
    from_hours = amplitude / abs(1 + 1j * OMEGA * 2.5e4) / 2**0.5
    spread = TO_ERBS * np.hypot(from_days, from_hours)
    assert (demand.base[0], demand.spread[0]) == pytest.approx((17, spread), rel=1e-4)
    assert demand.by_hour[:, 0] == pytest.approx(21 - amplitude * WAVE)
    wanted = 200 * JANUARY * shortfall_below(-1, -4, 1.5 * spread)
    assert demand.heat(-18, 1.5)[0] == pytest.approx(wanted, rel=1e-4)
    assert (demand.relief[0], demand.held_share[0]) == (0, 1)


def heat_of_a_repeating_day(set_points, free, lag, coupling):
    """Air without capacity beside one mass, by the trapezoidal rule. All is over the loss coefficient."""

    def day(mass):
        heats = []
        for lowest, outdoors in zip(set_points, free, strict=True):
            joint = series(coupling, 2 * lag)  # to the mass as it was at the start of the hour
            air = max(lowest, (outdoors + joint * mass) / (1 + joint))
            heats.append(air - outdoors + joint * (air - mass))
            mass += joint * (air - mass) / lag
        return mass, heats

    return day(brentq(lambda mass: day(mass)[0] - mass, -30, 30))[1]


@pytest.mark.parametrize(("lag", "coupling"), [(20, 6), (100, 3)])
@pytest.mark.parametrize("shortfall", [3, 8, 30])
def test_a_set_back_house_of_one_mass(lag, coupling, shortfall):
    cooking = 3.0 * (HOURS == 18) - 0.125
    found = heating_by_hour(tuple(5.0 * NIGHT), tuple(cooking), 4.0, lag * 3600, coupling)
    (column,), free = np.flatnonzero(shortfall == SHORTFALLS), 4 * WAVE - shortfall
    scheduled = heat_of_a_repeating_day(-5.0 * NIGHT, free + cooking, lag, coupling)
    assert found.scheduled[:, column] == pytest.approx(scheduled, abs=2e-3)
    steady = heat_of_a_repeating_day(0 * HOURS, free, lag, coupling)
    assert found.steady[:, column] == pytest.approx(steady, abs=2e-3)


@pytest.mark.parametrize("outdoors", [-4.0, 13.0])
def test_what_schedules_save_is_averaged_over_the_months_days(outdoors):
    profile = 1 + 2.0 * (HOURS >= 18)  # a mean of 1.5
    house = House(thermostat={"setback": {"temperature": 14}}, gains={"profile": profile.tolist()})
    outside = outside_of(plain_site(temperature=outdoors))
    found, plain = demand_of(house, outside, **ROOM), demand_of(House(), outside, **ROOM)
    day = heating_by_hour(tuple(6.0 * NIGHT), tuple(2.25 * (profile / 1.5 - 1)), 6.4, 72000, 6)
    days = stats.logistic(17 - outdoors, 2.5627 * 0.5513).ppf((np.arange(4000) + 0.5) / 4000)

    def mean(heat, colder=0.0):
        return np.interp(days + colder, SHORTFALLS, heat.mean(axis=0)).mean()

    def by_erbs(base):
        return shortfall_below(base, outdoors, plain.spread[0])

    needed = mean(day.scheduled) * (by_erbs(17) / mean(day.steady)) ** np.exp(-2 / 3)
    relief = 0.85 * brentq(lambda lower: by_erbs(17 - lower) - needed, -5, 10)
    assert (found.relief[0], found.base[0]) == pytest.approx((relief, 17 - relief), abs=2e-3)
    scheduled, steady = (mean(heat, 0.01) - mean(heat, -0.01) for heat in (day.scheduled, day.steady))
    assert found.held_share[0] == pytest.approx(min(scheduled / steady, 1), abs=2e-3)
    at_dawn = mean((day.scheduled - day.steady)[7:8])
    assert found.by_hour[7, 0] - plain.by_hour[7, 0] == pytest.approx(at_dawn, abs=2e-3)


FABRIC = Fabric(
    from_air=20.0, from_surfaces=110.0, area=300.0, capacity=8e6, deep_capacity=5e6, air_capacity=4e5,
    admittance=300 + 400j, sun_gain=200 * ONES, sky_gain=-90 * ONES,
)  # fmt: skip
WALL = ApertureMonths(
    match=None, projected_area=10, absorbed=9000 * IS_DAY, conductance=40.0, efficiency=0.8, other_gain=-30.0,
    capacity=3e6, mass_area=50.0, delay=7200.0, to_air=0.25,
)  # fmt: skip
LEAKY = AirLoss(45 * ONES + np.r_[11, -np.ones(11)], 5 * ONES, ONES / 12)


def space_of(house, fabric=FABRIC):
    setting = Setting(house, OUTSIDE, fabric, 50.0)
    return heated_space(setting, LEAKY, [Glazed(house.apertures[0], WALL, setting)], 1e6)


def test_a_room_is_a_node_of_air_and_one_of_surfaces():
    house = House(thermostat={"setback": {}}, gains={"radiant_share": 0.4})
    # The surfaces draw 150 W/K × 24 K over 300 m². By Walton's 1.31 ΔT^(4/3), they are 5.2654 K cooler.
    film = 12 / 5.2654
    coupling = 300 / (1 / film - 1 / 7.5)
    to_air = coupling / (coupling + 150)  # of heat that is given to the surfaces
    stores = 300 + 400j + OMEGA * 2e6 * (1 + 1j) / 2**0.5
    wanted = demand_of(
        house, OUTSIDE, conductance=70 + series(coupling, 150), capacity=1e7, deep_capacity=5e6,
        admittance=1j * OMEGA * 4e5 + series(stores, 350 * film), internal_share=0.6 + 0.4 * to_air,
        steady_gain=(-120 * to_air - 11 * 24) * ONES, sun_gain=200 * to_air * ONES,
    )  # fmt: skip
    space = space_of(house)
    assert (space.coupling, space.capacity) == pytest.approx((coupling, 1e7), rel=1e-4)
    for name in ("base", "spread", "relief"):
        assert getattr(space.demand, name)[0] == pytest.approx(getattr(wanted, name)[0], rel=2e-4)
    assert space.through_shell == pytest.approx(200 * to_air * SECONDS, rel=1e-4)
    assert space.delivered == pytest.approx(2400 * (0.25 + 0.75 * to_air) * SECONDS, rel=1e-4)
    assert space.collectors[0].conductance == pytest.approx(series(coupling, 150) - series(coupling, 110))
    assert space.with_sun([0.3]).delivered == pytest.approx(0.3 * space.delivered)


@pytest.mark.parametrize(("loss", "area", "film"), [(1.0, 3000, 1.2), (5000.0, 300, 4.0)])
def test_convection_in_the_room_has_limits(loss, area, film):
    coupling = space_of(House(), replace(FABRIC, from_surfaces=loss, area=area)).coupling
    assert series(coupling / area, 7.5) == pytest.approx(film)


def test_the_swing_ends_at_the_cooling_set_point_or_where_strong_vents_open():
    assert space_of(House()).swing == 7
    assert space_of(House(thermostat={"cooling": False})).swing == 12
    vented = space_of(House(ventilation={"air_changes": 3, "starts": 6, "ends": 18, "set_point": 23}))
    assert vented.swing == pytest.approx(7 - 4 * np.tanh(0.125 * AIR / vented.demand.conductance), rel=1e-4)


def plain_space(outside=OUTSIDE, capacity=1e7):
    """It loses 200 W/K × 15 K all day, and gets 4,500 W of sun for a third of it."""
    demand = Demand(200.0, outside.temperature, 11 * ONES, 5 * ONES, np.full((24, 12), 15.0), 0 * ONES, ONES)
    collector = Collector(WALL, 0.0, 3000 * SECONDS, 0.5, 30.0)
    return HeatedSpace(outside, FABRIC, (collector,), demand, 100 * SECONDS, capacity, 1000.0, 6.0)


def test_the_surplus_and_what_can_hold_it():
    found, sun, delayed = surplus_of(plain_space()), 1500 * JANUARY, 1 - np.exp(-2 / 3)
    reached_from_air = 1000 / (1000 + OMEGA * 1e7)
    assert {name: values[0] for name, values in vars(found).items()} == pytest.approx(
        {
            "share": 1 / 3,
            "dumped": 500 * JANUARY,
            "in_rooms": 31 * 6e7 * (0.75 + 0.25 * reached_from_air),
            "in_apertures": sun / 12,
            "in_surfaces": 0.75 * sun * 1e7 / (1000 * 350 / 300) / 86400,
            "conducted": 0.75 * delayed * sun,
            "as_air": 0.25,
            "through_storage": delayed,
        }
    )


def test_a_spell_of_weather_reaches_the_deep_mass_and_is_evened_by_it():
    kept = KeptSun(plain_space())
    assert kept.in_rooms == pytest.approx(1.5 * kept.surplus.in_rooms)
    evened = (1 + np.exp(-2 / 3)) / 2 / (1 + 75000 / 216000) ** 0.5
    assert kept.sun_spread == pytest.approx(
        evened * np.divide(SITE.clearness_spread, monthly_clearness(SITE))
    )


def test_the_share_of_a_fans_heat_that_is_wanted():
    setting = Setting(House(gains={"power": 3600}), OUTSIDE, FABRIC, 50.0)
    wanted = 180 * shortfall_below(23 - 20, -4, (1.45 + 0.029 * 4) * 31**0.5)
    assert wanted_share(setting, 23.0, 2000 * ONES)[0] == pytest.approx(np.tanh(wanted / 2000), rel=1e-4)
