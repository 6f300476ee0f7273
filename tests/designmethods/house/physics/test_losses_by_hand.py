"""Ground, attic, air and heat pump, worked by hand from the equations that docs/house.md cites."""

from dataclasses import replace

import numpy as np
import pytest

from designmethods.house.design.air import BlowerDoor, FreshAir
from designmethods.house.design.ground import Crawlspace, Ground
from designmethods.house.design.heat_pump import HeatPump
from designmethods.house.design.house import House
from designmethods.house.design.shell import AtticSpace, Bridge, Plane, Shell
from designmethods.house.physics.comfort import american_limit, european_limit, verdict
from designmethods.house.physics.ground import (
    GroundLoss,
    basement_wall_loss,
    buried,
    crawlspace_loss,
    floor_loss,
    plane_loss,
)
from designmethods.house.physics.heat_pump import Running, full_load
from designmethods.house.physics.losses import Loss, shell_losses
from designmethods.house.physics.outdoor_air import fan_electricity, fanned_flow, leakage, leaking_flow
from designmethods.physics.construction import Floor
from tests.plain_days import JANUARY, SEASONS, SITE, layer, plain_site, series

GROUND = Ground()  # 2 W/(m K) and 2 MJ/(m³ K), under walls of 0.3 m
REACH = 3.1665  # m; ISO 13370 tables 3.2 for this soil
DECK = Floor(layers=(layer(0.1, 0.05),))  # R 2


def shell_of(*planes, **more):
    sizes = {"floor_area": 80, "volume": 200, "height": 2.5, "storey_height": 2.5, "length": 10, "width": 8}
    return Shell(planes=planes, wall_u_value=0.3, **sizes, **more)


def test_a_well_insulated_slab():
    assert floor_loss(80, 36, 4.0, GROUND).steady == pytest.approx(80 * 2 / (0.457 * 160 / 36 + 8.72))


@pytest.mark.parametrize(("placed", "length"), [("upright", 1.6), ("flat", 1.2)])
def test_a_sunken_floor_with_edge_insulation(placed, length):
    ground = Ground(edge={"resistance": 2, "thickness": 0.1, "reach": 1.2, "placed": placed})
    found, size = floor_loss(80, 36, 0.5, ground, depth=0.4), 160 / 36
    psi = -2 / np.pi * np.log((1 + length / 1.92) / (1 + length / 5.82))
    steady = 80 * 4 / (np.pi * size + 1.92) * np.log(np.pi * size / 1.92 + 1) + 36 * psi
    beyond = np.exp(-length / REACH)
    wave = (1 - beyond) * np.log(REACH / 5.62 + 1) + beyond * np.log(REACH / 1.72 + 1)
    lag = 0.6 * (1.5 - 0.42 * np.log(REACH / 1.72 + 1)) + 0.4
    wanted = steady, 0.37 * 72 * np.exp(-0.4 / REACH) * wave, lag
    assert (found.steady, found.periodic, found.lag) == pytest.approx(wanted, rel=1e-4)


@pytest.mark.parametrize(("shelter", "share"), [("sheltered", 0.02), ("average", 0.05), ("exposed", 0.1)])
def test_a_cellar_under_a_suspended_floor(shelter, share):
    space = Crawlspace(vent_share=0.003, wall_height=0.5, wall_u_value=1.25, shelter=shelter)
    found = crawlspace_loss(80, 36, 1.66, GROUND, space, 4.0, 0.6)
    floor, walls = floor_loss(80, 36, 0, GROUND, 0.6), basement_wall_loss(21.6, 0.6, 0.63, 0, GROUND)
    outward = 80 * (2 * 0.5 * 1.25 + 1450 * 0.003 * 4 * share) / (160 / 36)  # Ux A
    soil = floor.steady + walls.steady
    periodic = (
        40 * (floor.periodic + walls.periodic + outward) / (160 / REACH + walls.periodic + outward + 40)
    )
    steady = series(40, soil + outward)
    wanted = steady, periodic, 0.6, steady * outward / (soil + outward)
    assert tuple(vars(found).values()) == pytest.approx(wanted, rel=1e-4)


SLAB = Plane("Floor", 80, 180, 0.0, "ground", DECK, perimeter=36)


def test_a_stated_u_value_may_include_the_soil():
    floor = replace(SLAB, built=DECK.with_u_value(0.25))
    shell = shell_of(floor, ground=Ground(included=True))
    below = buried(floor, shell, 4.0)
    assert plane_loss(floor, shell, 4.0).steady == pytest.approx(20)
    own = sum(solid.resistance for solid in below.solids[:-1])
    assert floor_loss(80, 36, own, GROUND).steady == pytest.approx(20)


@pytest.mark.parametrize(
    ("plane", "film", "soil"),
    [
        (SLAB, 0.17, 0.5),
        (replace(SLAB, area=4, perimeter=8), 0.17, None),
        (replace(SLAB, beyond="crawlspace"), 0.17, 0),
        (Plane("Basement", 20, 90, 0.0, "ground", DECK, depth=0.6), 0.13, 0.5),
    ],
)
def test_the_layers_that_stand_for_the_ground_lose_what_it_does(plane, film, soil):
    below, iso = buried(plane, shell_of(plane), 4.0), plane_loss(plane, shell_of(plane), 4.0)
    layers, beyond = sum(solid.resistance for solid in below.solids), below.to_outdoors + below.to_ground
    assert series(plane.area / (film + layers), beyond) == pytest.approx(iso.steady)
    assert iso.steady * below.to_outdoors / beyond == pytest.approx(iso.prompt)
    assert iso.prompt + below.amplitude * (iso.steady - iso.prompt) == pytest.approx(
        min(iso.periodic, iso.steady)
    )
    thickness = plane.area / iso.steady - film - 2 if soil is None else soil  # half of what lies beyond
    assert sum(solid.heat_capacity for solid in below.solids) == pytest.approx(2e6 * thickness)


def test_the_soil_answers_late_and_does_not_feel_the_design_day():
    site, months = plain_site(temperature=SEASONS), np.arange(12)
    loss = Loss("Floor", 80, 30, GroundLoss(30, 18, 1.0, 6))
    slow = 24 * 15 + 12 * 10 * np.cos(np.pi / 6 * (months - 1))
    assert loss.monthly(20, site) == pytest.approx(6 * (20 - SEASONS) + slow)
    assert loss.at_design(20, -18, site) == pytest.approx(6 * 38 + 360 + 120)
    assert Loss("Walls", 80, 30).monthly(20, site) == pytest.approx(30 * (20 - SEASONS))


def test_each_part_of_a_shell_by_iso_6946_and_13789():
    shell = shell_of(
        Plane("Walls", 50, 90, 0.0, "outdoors", DECK),
        Plane("Walls", 10, 90, 0.0, "unheated", DECK, exposure=0.6),
        Plane("Ceiling", 80, 0, 0.0, "attic", DECK),
        Plane("Floor", 80, 180, 0.0, "soil", DECK, soil_resistance=3.0),
        attic=AtticSpace((Plane("Attic", 90, 30, 0.0, "outdoors", DECK),), 60, 3.0),
        bridges=(Bridge("Hatch", 2, "attic"), Bridge("Edge", 5, "unheated", 0.6)),
    )
    outward = 90 / 2.14 + 0.05 * 1214
    b = outward / (outward + 80 / 2.2 + 2)
    losses = shell_losses(shell, SITE)
    wanted = [50 / 2.17, 6 / 2.26, b * 80 / 2.2, 80 / 5.17, 2 * b, 3]
    assert [loss.conductance for loss in losses] == pytest.approx(wanted)
    midway = 20 - (SEASONS + 5) / 2
    assert losses[3].monthly(20, plain_site(temperature=SEASONS)) == pytest.approx(80 / 5.17 * midway)


@pytest.mark.parametrize(
    ("terrain", "power", "depth", "shelter", "felt"),
    [
        ("open", 0.14, 270, "exposed", 0.9),
        ("suburb", 0.22, 370, "normal", 0.5),
        ("city", 0.33, 460, "close", 0.3),
    ],
)
def test_leakage_in_each_of_ashraes_terrains(terrain, power, depth, shelter, felt):
    wind = 6 * (270 / 10) ** 0.14 * (5 / depth) ** power
    wanted = 0.4 / 50**0.65 * np.hypot(0.03167 * 150**0.65, 0.161 * (felt * wind) ** 1.3)
    assert leakage(BlowerDoor(terrain=terrain, shelter=shelter), 0.4, 5, 30, 6) == pytest.approx(
        wanted, rel=3e-4
    )


def test_fixed_air_changes_fans_and_a_bypass_part_open():
    assert leaking_flow(House(air_changes=0.6), 0, 3) == pytest.approx(0.05)
    assert fan_electricity(House(fresh_air={"power": 30}))[0] == pytest.approx(30 * JANUARY)
    fans = FreshAir(flow=0.05, recovery=0.8, bypass={"above": 19.9, "below": 24})
    assert fanned_flow(fans, np.zeros(1), 20.0) == pytest.approx(0.05 * (1 - 0.3 * 0.8))


@pytest.mark.parametrize(
    ("hspf2", "retained", "cop"),
    [  # RESNET's Addendum 82. A single speed does not go by the output retained.
        *((hspf2, None, cop) for hspf2, cop in ((6.5, 2.720), (8.0, 3.622), (9.5, 4.683))),
        *((hspf2, 0.62, cop) for hspf2, cop in ((7.0, 2.579), (9.25, 3.627), (11.5, 4.821))),
        *((hspf2, 0.78, cop) for hspf2, cop in ((7.0, 2.467), (9.25, 3.305), (11.5, 4.167))),
    ],
)
def test_the_cop_that_a_label_stands_for(hspf2, retained, cop):
    cold = 8000 * (retained or 0.6)
    pump = HeatPump(rated_by="hspf2", hspf2=hspf2, cold_capacity=cold, variable_speed=bool(retained))
    assert full_load(pump, [8.33, -8.33])[1] == pytest.approx([cop, cop / (1.351 if retained else 1.356)])


def test_a_seasonal_cop_is_shaped_by_hplibs_unit():
    pump = HeatPump(
        rated_by="scop", scop=4, flow_temperature=50, capacity=9000, mild=7, cold_capacity=6200, cold=-7
    )
    heat, electricity = Running.at(pump, [2.7, -5, -5, -24]).pumped([5000.0, 5000, 9000, 9000])
    assert heat == pytest.approx([5000, 5000, 6600, 2800])
    at_minus_5 = 4 * (2.665 - 0.77) / (2.665 + 0.4158)
    assert heat / electricity == pytest.approx([4, at_minus_5, at_minus_5, 1])


@pytest.mark.parametrize(
    ("outdoors", "frost", "share", "gain"),
    [
        (10, 0, 0.1, 1.29),
        (4.2, 0.7 * 0.01532, 0.65, 0.65 / (0.5 + 0.15 / 1.29)),
        (-2, 0.0488, 2, 1),
        (-14, 0.08, 2, 1),
    ],
)
def test_frost_and_part_load(outdoors, frost, share, gain):
    pump = HeatPump(mild=10, cold=-10, capacity=8000, cold_capacity=6000, cop=4, cold_cop=2.5)
    output, power = (7000 + 100 * outdoors) * (1 - 1.8 * frost), (2200 - 20 * outdoors) * (1 - 0.3 * frost)
    met = min(share, 1)
    assert Running.at(pump, outdoors).pumped(share * output) == pytest.approx(
        (met * output, met * power / gain)
    )
    bought = met * power / gain + (share - met) * output
    assert Running.at(pump, outdoors).billed(np.array(share * output)) == pytest.approx(
        (share * output, bought)
    )


def test_the_compressor_fades_out_over_a_degree():
    assert Running.at(HeatPump(stops_below=-10), -10.2).pumped(1000).heat == pytest.approx(300)


def test_the_adaptive_limits_and_the_hours_allowed_above_them():
    for outdoors, european, american in ((0, 25.1, 24.4), (20, 28.4, 27.5), (40, 31.7, 31.685)):
        year = np.full(8760, float(outdoors))
        assert (european_limit(year)[0], american_limit(year)[0]) == pytest.approx((european, american))
    for hours, passes in ((262, True), (263, False)):  # 3 % of the year
        warm = np.where(np.arange(8760) < hours, 35.0, 20.0)
        assert verdict("en_16798", warm, np.full(8760, 20.0), True).passes == passes
