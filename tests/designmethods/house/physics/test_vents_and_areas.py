"""Expected values are worked by hand, from the geometry and from Bernoulli's equation."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from designmethods.house.design.storage_wall import TrombeWall
from designmethods.house.design.sunspace import Sunspace
from designmethods.house.physics import sunspace_enclosure as surfaces
from designmethods.house.physics.storage_wall import sun_shares, vent_conductance
from designmethods.house.physics.sunspace_heat import (
    areas_in_air,
    glazed_area_and_tilt,
    room_vent_flow,
    whole_areas,
)
from designmethods.parameters.declaration import validated
from designmethods.physics.glazing_optics import glazing_optics
from tests.plain_days import NOON, even_sky

# 8 m long: a front 1.5 m high, a slope 2.5 m long at 36.87°, and 0.5 m of roof. Each end is 6 m².
SHAPE = {"area": 32.0, "height": 3.0, "depth": 2.5, "front_height": 1.5, "roof_depth": 0.5}


def sunspace(**changes):
    return validated(Sunspace, SHAPE | changes)


def test_the_areas_of_a_sunspace():
    space = sunspace(ends="glazed", containers={"height": 0.8, "depth": 0.5, "surface_ratio": 1.4})
    assert whole_areas(space) == pytest.approx([24, 0, 20, 12, 20, 4, 12])
    assert areas_in_air(space) == pytest.approx([24 - 6.4, 1.4 * 10.4, 20 - 4, 12, 20, 4, 12])
    assert glazed_area_and_tilt(space) == pytest.approx((44, (24 * 90 + 20 * 36.87) / 44), abs=1e-3)
    assert glazed_area_and_tilt(sunspace()) == pytest.approx((32, (12 * 90 + 20 * 36.87) / 32), abs=1e-3)


def test_a_sunspaces_ends_take_their_share_of_every_view():
    inside = surfaces.enclosure(sunspace())
    assert inside.areas == pytest.approx([24, 0, 20, 12, 20, 4, 12])
    assert inside.view[surfaces.FLOOR, surfaces.ENDS] == pytest.approx(12 / 92)
    crossed_strings = (3 + 2.5 - np.hypot(3, 2.5)) / (2 * 3)
    assert inside.view[surfaces.WALL, surfaces.FLOOR] == pytest.approx(crossed_strings * 80 / 92)


def test_a_fan_moves_its_air_changes_of_the_sunspace():
    space = sunspace(room_vents={"drive": "fan", "air_changes": 30.0})
    assert room_vent_flow(space, np.array([2.0, 20.0])) == pytest.approx(30 * 48 / 3600)


def test_buoyant_flow_through_a_sunspaces_vents():
    space = sunspace(room_vents={"drive": "natural", "area_share": 0.05, "stack_share": 0.8})
    # Air at 35 °C is 0.0586 kg/m³ lighter than at 20 °C. Over 2.4 m that is 1.379 Pa, half at each vent.
    speed = np.sqrt(2 * (1.379 / 2) / 1.2041)
    assert room_vent_flow(space, np.array([15.0, -5.0])) == pytest.approx([0.7 * 0.6 * speed, 0], rel=1e-3)


def test_a_storage_walls_vents_carry_what_air_warming_up_the_gap_would():
    wall = TrombeWall(area=20.0, height=2.5, tilt=70.0, vent_share=0.04, vent_spacing=2.2)
    stream = 1150 * 0.6 * 0.4 * np.sqrt(9.807 * 2.2 * 0.9397 * 12 / 303.15)  # W/K
    films = 2 * 2.1 * 10 ** (1 / 3) * 20
    # The air's rise above the room, and its running mean, beside faces 1 K above the room.
    outlet, mean = solve_ivp(lambda _, y: [films / stream * (1 - y[0]), y[0]], (0, 1), [0, 0], rtol=1e-8).y[
        :, -1
    ]
    assert vent_conductance(wall, 12.0, 1150) == pytest.approx(stream * outlet / mean, rel=1e-3)


def test_sun_on_a_storage_wall_followed_from_bounce_to_bounce():
    wall = TrombeWall(absorptance=0.6)
    optics, arriving, kept, returned = glazing_optics(wall.glazing), 1.0, 0.0, 0.0
    for _ in range(12):
        kept += 0.6 * arriving
        returned += 0.4 * arriving
        arriving *= 0.4 * optics.reflectance_inside
    shares = sun_shares(wall)
    assert shares.wall == pytest.approx(kept)
    assert [shares.lost, *shares.panes] == pytest.approx(returned * optics.diffuse_from_inside)
    assert shares.wall + shares.lost + sum(shares.panes) == pytest.approx(1)


def test_strings_are_pulled_round_the_water_containers():
    space = sunspace(containers={"height": 1.2, "depth": 1.5})
    inside = surfaces.enclosure(space, with_ends=False)
    top, ledge, corner, toe, foot = (0, 3), (0, 1.2), (1.5, 1.2), (1.5, 0), (2.5, 0)

    def round_the_corner(a, b):
        return math.dist(a, corner) + math.dist(corner, b)

    crossed = round_the_corner(top, toe) + round_the_corner(ledge, foot)
    uncrossed = round_the_corner(ledge, toe) + math.dist(top, foot)  # this one just clears the corner
    assert inside.view[surfaces.WALL, surfaces.FLOOR] == pytest.approx(
        abs(crossed - uncrossed) / (2 * 1.8), abs=1e-9
    )
    assert inside.areas[[surfaces.WATER, surfaces.FLOOR]] == pytest.approx([8 * 2.7, 8 * 1.0])
    roof_edge = (0.5, 3)  # its string to the toe starts out from the wall, and is bent too
    crossed = round_the_corner(top, toe) + math.dist(roof_edge, ledge)
    uncrossed = math.dist(top, ledge) + round_the_corner(roof_edge, toe)
    assert inside.view[surfaces.ROOF, surfaces.WATER] == pytest.approx(crossed - uncrossed)


def test_long_wave_and_sun_between_grey_surfaces_against_their_radiosities():
    inside = surfaces.enclosure(sunspace(ends="glazed", containers={"absorptance": 0.8}))
    assert (inside.emittance[surfaces.WATER], inside.reflectance[surfaces.WATER]) == pytest.approx((0.9, 0.2))
    assert inside.reflectance[[surfaces.WALL, surfaces.FLOOR, surfaces.ROOF]] == pytest.approx(
        [0.2, 0.25, 0.4]
    )
    hot, leaving = np.eye(7)[surfaces.FLOOR], np.zeros(7)
    for _ in range(30):
        leaving = inside.emittance * hot + (1 - inside.emittance) * (inside.view @ leaving)
    absorbed = inside.areas * inside.emittance * (inside.view @ leaving)
    assert inside.radiant_areas()[surfaces.FLOOR] == pytest.approx(absorbed)
    merged = inside.with_one_glazing()
    assert merged.view[surfaces.FLOOR, surfaces.FRONT] == pytest.approx(
        inside.view[surfaces.FLOOR, [3, 4, 6]].sum()
    )


@pytest.mark.parametrize("ends", ["opaque", "glazed"])
def test_an_oblique_beam_meets_the_far_end_and_as_much_enters_by_a_glazed_near_end(ends):
    space = sunspace(ends=ends, azimuth=30.0, summer_shade={"share": 0.5, "months": 12})
    out, along, up = 0.6, 0.48, 0.64
    sky = replace(
        even_sky(100.0),
        equatorward=np.full(576, out * 0.75**0.5 - along / 2),
        west=np.full(576, out / 2 + along * 0.75**0.5),
        up=np.full(576, up),
        beam_normal=np.full(576, 800.0),
    )
    sun, optics = surfaces.sunspace_sun(space, sky, (0.0,) * 12, 43.0), glazing_optics(space.glazing)
    cosines, areas = np.array([out, 0.6 * out + 0.8 * up, along]), np.array([12, 20, 6 * (ends == "glazed")])
    caught = areas * cosines
    beams, *in_panes = 400 * caught * optics.beam(cosines)
    diffuse = 50 * areas * [0.5, 0.9, 1]  # both ends see half the sky
    to_end = 6 * along / caught[:2].sum()
    landing = surfaces.beam_shares(space, np.array([out / up]))[:, :, 0]
    wanted = ((1 - to_end) * beams[:2] + beams[2] * caught[:2] / caught[:2].sum()) @ landing
    wanted[surfaces.ENDS] += to_end * beams[:2].sum()
    wanted += optics.diffuse[0] * diffuse @ surfaces.enclosure(space).view[[3, 4, 6]]
    assert sun.struck[:, NOON] == pytest.approx(wanted, rel=1e-5)
    assert np.array(sun.in_panes)[:, NOON] == pytest.approx(
        np.sum(in_panes, 1) + optics.diffuse[1:] * diffuse.sum()
    )
