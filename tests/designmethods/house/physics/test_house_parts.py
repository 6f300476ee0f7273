"""Unless a test says otherwise, its values were worked from the published equations, apart from this code."""

import numpy as np
import pytest

from designmethods.house.design.air import BlowerDoor, FreshAir
from designmethods.house.design.ground import Crawlspace, Ground, Soil
from designmethods.house.design.heat_pump import HeatPump
from designmethods.house.physics.comfort import european_limit, hottest_week, running_mean, verdict
from designmethods.house.physics.ground import basement_wall_loss, crawlspace_loss, floor_loss
from designmethods.house.physics.heat_pump import Running, full_load
from designmethods.house.physics.outdoor_air import fanned_flow, leakage, recovered_share
from tests.shared_files import needs_shared, typical_weather

GROUND = Ground(soil=Soil(conductivity=1.73, density=1842, specific_heat=800), wall_thickness=0.2)
SINGLE_SPEED = HeatPump(rated_by="hspf2", hspf2=8, capacity=8000, cold_capacity=4800, variable_speed=False)


def test_an_insulated_slab_by_iso_13370():
    edge = {"resistance": 1.429, "reach": 0.75, "thickness": 0.05}
    loss = floor_loss(108, 42, 1.429, Ground(**{**GROUND.model_dump(), "edge": edge}))
    assert (loss.steady, loss.periodic, loss.lag) == pytest.approx((32.24, 17.78, 1.18), abs=0.01)


def test_a_crawlspace_by_iso_13370():
    space = Crawlspace(vent_share=0.0015, wall_height=0.3, wall_u_value=1.5, shelter="average")
    loss = crawlspace_loss(108, 42, 1 / 0.3 - 0.34, GROUND, space, wind=4)
    assert loss.steady / 108 == pytest.approx(0.229, abs=5e-4)


def test_a_basement_by_iso_13370():
    floor, walls = floor_loss(108, 42, 0, GROUND, depth=2), basement_wall_loss(84, 2, 2, 0, GROUND)
    assert floor.steady + walls.steady == pytest.approx(73.1, abs=0.1)
    assert floor.periodic + walls.periodic == pytest.approx(44.8, abs=0.1)


@needs_shared
def test_leakage_is_that_of_energyplus():
    year = typical_weather("madison-tmy3")
    changes = leakage(BlowerDoor(), 3.0, 2.6, 20 - year.temperature, year.wind_speed)
    # EnergyPlus 25.2 with the same constants, in air changes an hour.
    assert (changes[:744].mean(), changes.mean()) == pytest.approx((0.144, 0.0914), rel=0.01)


def test_fans_recover_heat_except_through_the_bypass():
    fans = FreshAir(flow=0.05, recovery=0.8, bypass={"above": 16, "below": 24})
    outdoors = np.array([0.0, 20.0, 30.0])
    share = fanned_flow(fans, np.zeros(3), outdoors) / (0.05 * (outdoors + 273.15) / 293.15)
    assert share == pytest.approx([0.2, 1, 0.2])


def test_a_lone_fan_adds_to_leakage_in_quadrature():
    assert fanned_flow(FreshAir(system="extract", flow=0.04), np.array(0.03), 20) == pytest.approx(0.02)


def test_an_american_label_is_net_of_the_fans_heat():
    fans = FreshAir(flow=0.03, recovery=0.7, rated_as="sre", power=40)
    assert recovered_share(fans) == pytest.approx(0.7 + 1.7 * 20 / (22 * 1214 * 0.03))


def test_a_heat_pump_weakens_in_the_cold():
    assert full_load(SINGLE_SPEED, -15.0) == pytest.approx((3520, 2.16), rel=0.003)


@needs_shared
def test_a_heat_pump_and_its_backup_share_a_year():
    outdoors = typical_weather("madison-tmy3").temperature
    load = 200 * np.maximum(15 - outdoors, 0)
    heat, electricity = Running.at(SINGLE_SPEED.model_copy(update={"stops_below": -17.8}), outdoors).pumped(
        load
    )
    # The hand working stops the compressor sharply, where we fade it over a degree.
    assert (electricity.sum() / 1000, (load - heat).sum() / 1000) == pytest.approx((4607, 3864), rel=0.015)


@needs_shared
def test_the_adaptive_limit_follows_the_days_before():
    outdoors, mid_july = typical_weather("madison-tmy3").temperature, 24 * 195
    assert running_mean(outdoors)[mid_july] == pytest.approx(21.16, abs=0.005)
    assert european_limit(outdoors)[mid_july] == pytest.approx(28.8, abs=0.05)


def warm_for(hours, temperature, start=24 * 180):
    year = np.full(8760, 20.0)
    year[start : start + hours] = temperature
    return year


@pytest.mark.parametrize(
    ("criterion", "hours", "temperature", "passes"),
    [  # At a steady 20 °C outdoors, the limits are 28.4 °C in Europe and 27.5 °C in America.
        ("passive_house", 876, 25.1, True),
        ("passive_house", 877, 25.1, False),
        ("en_16798", 300, 28.3, True),
        ("en_16798", 300, 28.5, False),
        ("ashrae_55", 300, 27.4, True),
        ("ashrae_55", 300, 27.6, False),
        ("tm52", 24, 30, True),  # fails only the daily test
        ("tm52", 24, 33, False),
        ("tm52", 120, 29, False),
        ("tm59", 72, 26.5, True),  # 27 night hours, of 32 allowed
        ("tm59", 96, 26.5, False),
    ],
)
def test_each_criterion_at_its_limit(criterion, hours, temperature, passes):
    assert verdict(criterion, warm_for(hours, temperature), np.full(8760, 20.0), True).passes == passes


def test_july_is_not_summer_in_the_south():
    assert verdict("tm52", warm_for(120, 29), np.full(8760, 20.0), northern=False).passes


def test_the_hottest_week():
    assert hottest_week(warm_for(168, 30)) == 180
