"""A greenhouse's surfaces, days and collector, against their balances written out again."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

from designmethods.climate.daily_wind import mean_day_wind
from designmethods.climate.library import library_climate
from designmethods.climate.sky import mean_days
from designmethods.farm.design.greenhouse import Greenhouse
from designmethods.farm.methods.days import average_days, spread_of_days
from designmethods.farm.methods.shed_collector import SunlitPlate, at_fixed_flow, drawn
from designmethods.farm.methods.transmission import transmission
from designmethods.farm.physics.collector import plate_of
from designmethods.farm.physics.configuration import shed_factors
from designmethods.farm.physics.shell import greenhouse_shell
from designmethods.parameters.declaration import validated

SIGMA = 5.670374e-8
SITE = library_climate("USA-726410")
DAYS = spread_of_days(SITE, mean_days(SITE))
SHED = validated(
    Greenhouse,
    {
        "shape": "shed", "width": 8.0, "length": 20.0, "roof_slope": 36.87,
        "cover": {"emittance": 0.3, "infrared_transmittance": 0.5},
        "collector": {"control": "flow", "share": 0.8, "air_flow": 0.02, "gap": 0.04, "emittance": 0.4},
    },
)  # fmt: skip
PLATE = plate_of(SHED)  # 6 m high and of 96 m², under 200 m² of roof


def black(celsius):
    return SIGMA * (celsius + 273.15) ** 4


@pytest.mark.parametrize("shut", [0.0, 0.6])
def test_each_surface_loses_what_its_outer_face_passes_to_wind_air_and_sky(shut):
    shell = greenhouse_shell(validated(Greenhouse, {"cover": dict(SHED.cover), "curtain": {"saving": 0.4}}))
    found, air = (
        transmission(DAYS, shell, 18.0, SHED.ground_albedo, shut=shut),
        DAYS.mean_temperature[0, 0, 2],
    )
    deficit, speed = (
        black(SITE.temperature[0]) - SITE.sky_infrared[0],
        mean_day_wind(SITE, 2.5, 0) * (shell.height / 10) ** 0.14,
    )
    wanted = shell.edge_conductance * (18 - air)
    for s in shell.surfaces:
        forced = 3.26 * speed**0.89 if s.is_roof else (3.26 * speed**0.89 + 3.55 * speed**0.617) / 2
        inner = (1 - shut) * s.conductance + shut * s.night_conductance
        around = black(air) - s.sky_view**1.5 * deficit

        def miss(face, s=s, inner=inner, around=around, film=math.hypot(3, forced)):  # noqa: B008
            return inner * (18 - face) - film * (face - air) - s.emittance * (black(face) - around)

        through = s.infrared_opening * (1 - shut * s.curtain_saving) * (black(18) - around)
        wanted += s.area * (inner * (18 - brentq(miss, -60, 30)) + through)
    to_sky = found.to_sky[0, :, 2] @ DAYS.weights
    assert found.conductance[0, 0, 2] * (18 - air) + to_sky == pytest.approx(wanted, rel=1e-4)


def test_the_spread_of_days_keeps_the_months_figures():
    weights, anomaly = DAYS.weights, DAYS.anomaly[0, :, 0]
    assert (DAYS.temperature.mean(axis=2) @ weights) == pytest.approx(SITE.temperature)
    assert DAYS.monthly(DAYS.horizontal)[0] == pytest.approx(31 * SITE.daily_global[0], rel=1e-3)
    spread = SITE.temperature_spread[0] / math.sqrt((1 + max(SITE.temperature_persistence[0], 0.3)) / 2)
    skew = -2 * spread / (max(SITE.temperature) - SITE.temperature[0] + 4 * spread)
    middle, top = anomaly[3], anomaly[6]  # the outermost days are 2.448 deviations out
    assert middle == pytest.approx(-spread * skew / 6)
    assert top == pytest.approx(spread * (2.448 + skew / 6 * (2.448**2 - 1)), rel=2e-3)
    daily_sun = DAYS.horizontal[6].mean(axis=1) * 86400
    scatter = math.sqrt((daily_sun - daily_sun @ weights) ** 2 @ weights)
    assert scatter == pytest.approx(SITE.clearness_spread[6] * 40.4e6, rel=0.015)  # 40.4 MJ/m² above the air
    # Erbs's mean day swings through nearly the whole range, and is warmest in the afternoon.
    regular = math.sqrt(SITE.daily_range[6] ** 2 - (1.4 * SITE.temperature_spread[6]) ** 2)
    assert np.ptp(DAYS.mean_temperature[6]) == pytest.approx(regular, rel=0.03)
    assert DAYS.mean_temperature[6].argmax() in (14, 15)
    assert DAYS.daylight[5].sum() == pytest.approx(15.1, abs=0.05)  # at 43.1° N on 11 June
    density = SITE.pressure / (287.05 * (DAYS.mean_temperature[0, 0, 0] + 273.15))
    assert DAYS.air_heat_capacity[0, 0, 0] == pytest.approx(1012 * density)
    published = average_days(SITE)
    assert np.ptp(published.temperature[0]) == pytest.approx(SITE.daily_range[0], rel=1e-3)


def test_the_collectors_conductances():
    view = 0.8 * shed_factors(8, 20, 36.87).roof_to_collector
    assert PLATE.radiant_area == pytest.approx(
        1 / (0.6 / (0.4 * 96) + 1 / (200 * view) + 0.2 / (0.8 * 200)), 1e-4
    )
    wall = 0.0158 * (2 * 0.12 / 1.85e-5) ** 0.8 * 0.0263 / 0.08
    by_the_foil = 1 / (1 / wall + 1 / (6.757 * 0.0989))  # 4σT³ at 310 K, between emittances of 0.9 and 0.1
    wanted = (
        3 * 96,
        96 * 20.24 * (1 - math.exp(-(wall + by_the_foil) / 20.24)),
        96 * 20.24,
        1.4e6 * 28.8,
        23.04,
    )
    found = (PLATE.to_house, PLATE.to_store, PLATE.from_store, PLATE.store_capacity, PLATE.store_loss)
    assert found == pytest.approx(wanted, rel=1e-3)


def test_appendix_l_balances_at_the_plate_temperature_that_it_finds():
    state = at_fixed_flow(SHED.collector, PLATE, np.array([96 * 500.0]), np.array([5.0]))
    plate = state.plate[0]
    x = (plate + 25) / 2 + 273.15 - 300
    k, nu, stream = 0.02624 + 7.58e-5 * x, (16.84 + 0.0784 * x) * 1e-6, 0.02 * (1005.7 + 0.066 * x)
    front = 0.17 * k / 6 * (9.80665 / (300 + x) * 500 * 6**4 / (k * nu**2) * (0.708 - 0.00022 * x)) ** 0.25
    loss = front + PLATE.radiant_area / 96 * (black(plate) - black(5)) / (plate - 25)
    back = 0.0158 * (0.24 / ((1.1774 - 0.003588 * x) * nu)) ** 0.8 * k / 0.08
    air = inlet = 25 + front * (plate - 25) / stream
    across = 0.0989 * (black(plate) - black(inlet)) / (plate - inlet)
    to_air, mean = back + back * across / (back + across), 0.0
    for _ in range(2000):  # up the gap, in thin strips
        mean += air / 2000
        air += to_air * (500 - loss * (air - 25)) / (to_air + loss) / stream / 2000
    assert state.outlet[0] == pytest.approx(air, abs=0.02)
    assert plate == pytest.approx(mean + stream * (air - inlet) / back, abs=0.04)
    assert state.heat[0] == pytest.approx(96 * 20.24 * (air - 25), rel=2e-3)


def test_a_sunlit_plate_shares_its_sun_among_store_house_and_roof():
    lit = SunlitPlate(PLATE, np.array([4e4, 0.0]), np.full(2, 20.0), np.full(2, 5.0), np.full(2, 0.3))
    to_roof = PLATE.radiant_area * (black(35) - black(5)) / 30

    def plate_at(store):
        return (4e4 + 288 * 20 + to_roof * 5 + PLATE.to_store * store) / (288 + to_roof + PLATE.to_store)

    plate = plate_at(30)
    wanted = [PLATE.to_store * (plate - 30), 288 * (plate - 20) + 0.3 * to_roof * (plate - 5)]
    assert np.array(lit.collected(30.0))[:, 0] == pytest.approx(wanted, rel=1e-4)
    # The day's mean heat warms the store by half of what it holds, and must leave it again in half a day.
    warming = 86400 / (2 * PLATE.store_capacity) + 2 / PLATE.from_store
    heat = brentq(lambda q: PLATE.to_store * (plate_at(16 + warming * q) - 16 - warming * q) / 2 - q, 0, 1e5)
    assert lit.delivered(16, np.array(8.0))[0] == pytest.approx(heat - 23.04 * (8 + warming * heat), rel=1e-4)
    throttled = replace(lit, plate=replace(PLATE, least_temperature=60.0))
    assert throttled.collected(30.0)[0][0] == pytest.approx(4e4 - 288 * 40 - to_roof * 55, rel=1e-4)


def test_spare_heat_is_partly_carried_over_to_other_days():
    available, wanted = np.array([[[10.0], [1.0]]]), np.array([[[4.0], [5.0]]])
    # Half the days have 6 to spare and half lack 4, so 3 × 2/(3 + 2) is carried over in the mean.
    assert drawn(available, wanted, np.array([0.5, 0.5])).ravel() == pytest.approx([4, 1 + 2 * 1.2])
