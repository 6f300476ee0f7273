"""A house's shell and its air as the monthly methods see them, against steady networks solved by hand."""

import numpy as np
import pytest
from scipy import stats

from designmethods.house.design.house import House
from designmethods.house.design.shell import AtticSpace, Bridge, Plane, Shell
from designmethods.house.methods.air_loss import air_loss, outdoor_temperatures
from designmethods.house.methods.fabric import _fabric
from designmethods.house.methods.heat_flows import heater_size
from designmethods.house.physics.ground import floor_loss
from designmethods.house.physics.outdoor_air import leakage
from designmethods.physics.construction import Construction
from tests.plain_days import (
    AIR,
    BLACK,
    DAYS,
    DEFICIT,
    OMEGA,
    ON_WALL,
    OUTSIDE,
    SEASONS,
    SITE,
    WALL_SKY,
    layer,
    outside_of,
    plain_site,
    rough_film,
    series,
    shortfall_below,
    slab_admittance,
    sunlit_film,
)

LIGHT = Construction(layers=(layer(0.1, 0.05),), outside_absorptance=0.7, inside_absorptance=0.4)  # R 2
FILM = ON_WALL + 0.9 * BLACK
SEASONAL = outside_of(plain_site(temperature=SEASONS))


def shell_of(*planes, **more):
    sizes = {"floor_area": 50, "volume": 125, "height": 2.5, "storey_height": 2.5, "length": 10, "width": 5}
    return Shell(planes=planes, wall_u_value=0.3, **sizes, **more)


def fabric(*planes, outside=OUTSIDE, **more):
    return _fabric(shell_of(*planes, **more), outside, (outside.sky,) * (len(planes) + ("attic" in more)))


def test_the_season_is_weighted_by_degree_days_to_65_fahrenheit():
    spread = (1.45 - 0.029 * SEASONS + 0.0664 * 10 / 2**0.5) * DAYS**0.5  # Erbs's
    weights = DAYS * shortfall_below(18.3, SEASONS, spread)
    assert SEASONAL.season_temperature == pytest.approx(np.average(SEASONS, weights=weights), abs=1e-3)
    assert OUTSIDE.film() == pytest.approx(FILM, rel=2e-4)
    assert OUTSIDE.air_heat_capacity == pytest.approx(AIR, rel=1e-4)


def test_a_wall_conducts_from_its_sol_air_temperature():
    found, conductance = (
        fabric(Plane("Walls", 20, 90, 0.0, "outdoors", LIGHT, 4)),
        20 * series(7.5, 0.5, rough_film(4)),
    )
    assert (found.from_surfaces, found.from_air, found.absorbing_area) == pytest.approx(
        (conductance, 0, 8), rel=1e-4
    )
    assert found.sun_gain == pytest.approx(conductance * 0.7 * 100 / sunlit_film(4), rel=1e-3)
    assert found.steady_gain == pytest.approx(conductance * 0.9 * WALL_SKY / rough_film(4), rel=1e-3)


def test_a_raised_floor_has_still_air_below_and_an_unheated_space_has_two_room_films():
    raised = fabric(Plane("Floor", 50, 180, 0.0, "outdoors", LIGHT))
    assert raised.from_surfaces == pytest.approx(50 * series(7.5, 0.5, 2 + 0.9 * BLACK), rel=1e-4)
    garage = fabric(
        Plane("Walls", 12, 90, 0.0, "unheated", LIGHT, exposure=0.6),
        bridges=(Bridge("Edge", 5, exposure=0.6),),
    )
    assert (garage.from_surfaces, garage.from_air) == pytest.approx((0.6 * 12 / (2 + 2 / 7.5), 3))


def test_the_soil_lies_midway_between_the_month_and_the_year():
    floor = Plane("Floor", 50, 180, 0.0, "soil", LIGHT, soil_resistance=3.0)
    found = fabric(floor, bridges=(Bridge("Basement", 4, "soil"),), outside=SEASONAL)
    conductance = 50 / (1 / 7.5 + 2 + 3)
    assert found.from_surfaces == pytest.approx(conductance)
    assert found.steady_gain == pytest.approx((conductance + 4) * (5.05 - SEASONS) / 2, abs=0.05)


def test_a_slab_loses_what_iso_13370_says_in_every_month():
    floor = Plane("Floor", 50, 180, 0.0, "ground", LIGHT, perimeter=30)
    found, iso = fabric(floor, outside=SEASONAL), floor_loss(50, 30, 2.0, shell_of().ground)
    wanted = iso.steady * 15 + iso.periodic * 10 * np.cos(np.pi / 6 * (np.arange(12) - iso.lag))
    with_room_film = 1 / (1 + iso.steady / 50 * (1 / 7.5 - 0.17))
    assert found.from_surfaces * (20 - SEASONS) - found.steady_gain == pytest.approx(with_room_film * wanted)


def test_an_attic_balances_its_ceiling_against_its_roof_and_its_air():
    attic = AtticSpace((Plane("Attic", 60, 0, 0.0, "outdoors", LIGHT, 1.5),), 45, 2.0)
    ceiling = Plane("Roof", 50, 0, 0.0, "attic", LIGHT)
    found = fabric(ceiling, attic=attic, bridges=(Bridge("Hatch", 3, "attic"),))
    below, roof, air = 50 / (2 + 2 / 7.5) + 3, 60 * series(7.5, 0.5, FILM), 90 / 3600 * AIR
    assert found.from_surfaces == pytest.approx(series(below, roof + air), rel=1e-4)
    for gain, absorbed in (
        (found.sun_gain, 0.7 * 500 / 3 * FILM / sunlit_film(1.5)),
        (found.steady_gain, 0.9 * DEFICIT),
    ):
        in_attic = roof * absorbed / FILM / (below + roof + air)  # K above the room and outdoors
        assert gain == pytest.approx(below * in_attic, rel=1e-3)
    assert OUTSIDE.sky.monthly(found.sun[0])[0] == pytest.approx(found.sun_gain[0] * 31 * 86400)
    assert found.faces[0].conductance == pytest.approx(found.from_surfaces * (below - 3) / below)


def test_a_concrete_floor_stores_over_a_day_and_over_eight():
    concrete = Construction(layers=(layer(0.2, 1.7, 2e6),))
    found = fabric(Plane("Floor", 50, 180, 0.0, "nothing", concrete))
    day, spell = (slab_admittance(0.2, 1.7, 2e6, days=days) for days in (1, 8))
    daily, slow = 50 * abs(series(day, 7.5)) / OMEGA, 50 * abs(series(spell, 7.5)) * 8 / OMEGA
    assert (found.air_capacity, found.floor_capacity) == pytest.approx((125 * AIR, daily), rel=1e-4)
    assert (found.capacity, found.deep_capacity) == pytest.approx((125 * AIR + daily, slow - daily), rel=1e-4)
    assert found.admittance == pytest.approx(50 * series(day, 6.0))


def test_a_months_temperatures_are_logistic_with_the_variance_of_days_and_of_a_sine():
    wanted = stats.logistic(-4, (3**2 + 4**2 / 2) ** 0.5 * 0.5513).ppf([0.1, 0.3, 0.5, 0.7, 0.9])
    assert outdoor_temperatures(OUTSIDE, 5)[:, 0] == pytest.approx(wanted, abs=1e-3)


def test_air_is_averaged_over_rayleigh_winds_and_the_hours_that_need_heat():
    vents = {"air_changes": 1.2, "starts": 0, "ends": 6, "controlled": False}
    house = House(leakage={"air_changes": 6}, fresh_air={"flow": 0.05, "recovery": 0.7}, ventilation=vents)
    outside = outside_of(plain_site(temperature=12.0))
    outdoors = outdoor_temperatures(outside)[:, 0]
    need, per_flow = np.log1p(np.exp(16 - outdoors)), 1012 * 101325 / 287.05 / (outdoors + 273.15)
    winds = stats.rayleigh(scale=4 / 1.2533).ppf([1 / 8, 3 / 8, 5 / 8, 7 / 8])
    leaks = np.mean([leakage(house.leakage, 0.5, 2.5, 20 - outdoors, wind) for wind in winds], axis=0)
    fans = 0.3 * 0.05 * 1.2041 * 1012 + 0.1 / 4 * np.average(per_flow, weights=need)
    found = air_loss(house, outside)
    assert found.leakage == pytest.approx(np.average(leaks * per_flow, weights=need), rel=1e-4)
    assert found.conductance == pytest.approx(found.leakage[0] + fans, rel=1e-4)


def test_the_heater_covers_the_design_day_in_a_wind_of_15_miles_an_hour():
    vents = {"air_changes": 0.3, "controlled": False}
    house = House(
        apertures=(),
        leakage={"air_changes": 6},
        fresh_air={"flow": 0.05, "recovery": 0.7},
        ventilation=vents,
        design_day={"temperature": -20},
    )
    per_flow = 1012 * 1.3944  # at −20 °C
    assert heater_size(house, SITE).parts == pytest.approx(
        {
            "Building": 110 * 40,
            "Air leakage": 40 * per_flow * leakage(house.leakage, 0.5, 2.5, 40, 6.7),
            "Fresh air": 40 * (0.3 * 0.05 * 1.2041 * 1012 + 0.025 * per_flow),
        },
        rel=1e-4,
    )
