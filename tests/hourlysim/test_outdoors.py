"""Worked by hand from the correlations of Walton (1983) and Yazdanian and Klems (1994)."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

from designmethods.year import MONTH_OF_HOUR
from hourlysim.engine.network import Network, Resolution, Thermostat
from hourlysim.engine.solver import solve
from hourlysim.outdoors import GLASSY, Outdoors, natural_convection, wind_convection
from tests.steady_weather import SIGMA, steady_weather

# 5 m/s at the mast is 4.224 m/s at 3 m.
WINDWARD, LEEWARD = 11.754, 8.637


@pytest.mark.parametrize(
    ("tilt", "warm_and_cold"),
    [(0, (1.520, 0.760)), (60, (1.407, 0.962)), (90, (1.310, 1.310)), (180, (0.760, 1.520))],
)
def test_natural_convection(tilt, warm_and_cold):
    assert np.divide(natural_convection(7.0, tilt), 7) == pytest.approx(warm_and_cold, abs=6e-4)


@pytest.mark.parametrize(
    ("latitude", "azimuth", "faces"),
    [(45, 0, 180), (45, 60, 240), (45, -90, 90), (-45, 0, 0), (-45, 60, 300), (-45, -90, 90)],
)
def test_a_wall_is_windward_when_the_wind_comes_from_the_bearing_that_it_faces(latitude, azimuth, faces):
    turns = np.resize([0.0, 80, -80, 100, -100, 180], 8760)
    weather = steady_weather(0, wind=5, latitude=latitude, wind_direction=(faces + turns) % 360)
    assert wind_convection(weather, 90, azimuth, 3)[:6] == pytest.approx([WINDWARD] * 3 + [LEEWARD] * 3, 1e-3)


def test_without_a_direction_a_wall_takes_the_mean_and_a_roof_is_windward():
    weather = steady_weather(0, wind=5)
    found = [wind_convection(weather, tilt, 0, 3)[0] for tilt in (44, 46)]
    assert found == pytest.approx([WINDWARD, (WINDWARD + LEEWARD) / 2], 1e-3)


def heat_to_hold(weather, temperature, join):
    network = Network(Resolution(passes=6))
    node = network.node()
    join(Outdoors(network, weather), node)
    stat = network.thermostat(Thermostat(node, temperature, temperature))
    return solve(network).heat[stat][-1]


@pytest.mark.parametrize(("options", "roughness"), [({}, 1.67), ({"roughness": GLASSY}, 1.0)])
def test_a_warm_wall_loses_to_wind_air_and_sky(options, roughness):
    def expose(outdoors, face):
        outdoors.expose(face, 6.0, 90, 0, emittance=0.8, height=3, **options)

    natural = 1.31 * 10 ** (1 / 3)
    film = natural + roughness * (np.hypot(natural, (WINDWARD + LEEWARD) / 2) - natural)
    to_sky = 0.5**1.5  # the rest of its view is at the air's temperature
    radiated = 0.8 * SIGMA * (288.15**4 - to_sky * 258.15**4 - (1 - to_sky) * 278.15**4)
    found = heat_to_hold(steady_weather(5, -15, wind=5), 15, expose)
    assert found == pytest.approx(6 * (10 * film + radiated), rel=1e-3)


def test_a_roof_in_calm_air_stands_where_it_sheds_the_sun_that_it_absorbs():
    network, weather = Network(Resolution(passes=6)), steady_weather(10, diffuse=300)
    roof = network.node()
    Outdoors(network, weather).expose(roof, 4.0, 0, 0, emittance=0.5, absorptance=0.7)
    rise = brentq(lambda r: 1.52 * r ** (4 / 3) + 0.5 * SIGMA * ((283.15 + r) ** 4 - 283.15**4) - 210, 0, 80)
    noon = 24 * 171 + 12
    assert solve(network, [roof]).temperature[roof][noon] == pytest.approx(10 + rise, abs=0.05)


def test_a_leak_carries_the_heat_of_cold_dense_air():
    found = heat_to_hold(steady_weather(-10), 20, lambda outdoors, air: outdoors.leak(air, 0.05))
    assert found == pytest.approx(0.05 * 1.3414 * 1012 * 30, rel=1e-3)  # tables give 1.341 kg/m³ at −10 °C


def test_the_ground_is_midway_between_the_month_and_the_year():
    weather = replace(steady_weather(0), temperature=np.where(MONTH_OF_HOUR == 0, -28.5, 8.0))
    outdoors = Outdoors(Network(), weather)
    ground = outdoors.ground
    assert outdoors.network.boundaries[ground][[0, -1]] == pytest.approx([(-28.5 + 4.9) / 2, (8 + 4.9) / 2])


def test_a_floors_ground_follows_the_seasons_damped_and_late():
    seasons = 5 - 10 * np.cos(np.pi / 6 * np.arange(12))  # coldest in the middle of January
    outdoors = Outdoors(Network(), replace(steady_weather(0), temperature=seasons[MONTH_OF_HOUR]))
    ground = outdoors.seasonal_ground(0.4, 1.5)
    months = np.arange(0, 12, 2)
    wanted = 5.05 - 4 * np.cos(np.pi / 6 * (months - 2))
    assert outdoors.network.boundaries[ground][730 * months] == pytest.approx(wanted, abs=0.02)
