"""The shapes of farm buildings and the light in them, by plain geometry and by rays followed one by one."""

from dataclasses import replace

import numpy as np
import pytest

from designmethods.climate.sky import sun_on_plane
from designmethods.farm.design.barn import Barn
from designmethods.farm.design.greenhouse import Greenhouse
from designmethods.farm.physics import cover
from designmethods.farm.physics.capture import Light, incident, sky_over
from designmethods.farm.physics.configuration import gable_factors, hinged_rectangles, shed_factors
from designmethods.farm.physics.outline import greenhouse_outline
from designmethods.farm.physics.shell import SharedWall, barn_shell, greenhouse_shell, shared_wall
from designmethods.physics.surroundings import Viewpoint, rectangle, sky_at
from tests.plain_days import NOON, SKY, series

STEEP = float(np.degrees(np.arctan(0.75)))  # a rafter of 5 has a run of 4 and a rise of 3
CLEAR = cover.optics_of(Greenhouse().cover)
DIFFUSE = cover.diffuse_transmittance(CLEAR)


def close(wanted, rel=1e-4):
    return pytest.approx(wanted, rel=rel, abs=1e-9)


@pytest.mark.parametrize("angle", [35, 90, 125])
def test_hinged_rectangles_against_the_double_integral(angle):
    """By Stokes's theorem, as the sum over pairs of edges of ``ln r``."""
    turned = 2 * np.array([np.cos(np.radians(angle)), 0, np.sin(np.radians(angle))])
    hinge, along = np.array([0, 4.0, 0]), (np.arange(300)[:, None] + 0.5) / 300

    def edges(side):
        corners = np.array([0 * side, side, side + hinge, hinge, 0 * side])
        return [
            (start + along * step, step)
            for start, step in zip(corners, np.diff(corners, axis=0), strict=False)
        ]

    total = 16 * (np.log(4) - 1.5)  # the hinge with itself
    for i, (points, step) in enumerate(edges(np.array([3.0, 0, 0]))):
        for j, (others, other_step) in enumerate(edges(turned)):
            if step @ other_step and (i, j) != (3, 3):
                total += step @ other_step * np.log(np.linalg.norm(points[:, None] - others, axis=2)).mean()
    assert hinged_rectangles(3, 2, 4, angle) == close(abs(total) / (2 * np.pi * 12), 2e-4)


def test_very_long_roofs_have_the_views_of_crossed_strings():
    assert tuple(vars(gable_factors(8, 1e5, STEEP)).values()) == close((0.2, 0.8))
    assert tuple(vars(shed_factors(4, 1e5, STEEP)).values()) == close((0.6, 0.4, 0.75, 0.25))
    short = gable_factors(8, 10, STEEP)
    assert short.to_ends + short.to_roof + short.to_canopy == close(1)


def areas(surfaces):
    return {(each.name, each.glazed): each.area for each in surfaces}


def test_a_hoop_is_a_circle_a_gothic_arch_turns_less_and_a_solar_house_has_a_back_wall():
    def outline(shape, ridge):
        return np.array(
            greenhouse_outline(Greenhouse(shape=shape, width=8, eave_height=1, ridge_height=ridge))
        )

    assert np.linalg.norm(outline("hoop", 3)[1:-1] - (4, -2), axis=1) == close(5)
    assert np.linalg.norm((outline("hoop", 7)[1:-1] - (4, 1)) / (4, 6), axis=1) == close(1)
    run, rise = np.diff(outline("gothic", 3)[1:7], axis=0).T
    assert np.diff(np.arctan2(rise, run)) == close(-0.7 * 2 * np.arctan(0.5) / 5)
    assert outline("solar", 4)[-3:] == close(np.array([(6.56, 4), (8, 3.16), (8, 0)]))


def test_a_leaning_back_wall_with_bases_and_a_wall_shared_with_a_barn():
    sizes = {"width": 7, "length": 10, "eave_height": 1, "roof_slope": 45, "back_wall_lean": 90 - 2 * STEEP}
    house = Greenhouse(shape="brace", **sizes, opaque={"side_base": 0.5, "end_base": 0.8})
    lean = 7 / 24
    ridge = 8 / (1 + lean)
    section = 7 * ridge - (ridge - 1) ** 2 / 2 - lean * ridge**2 / 2
    shell, base = greenhouse_shell(house, SharedWall(6, 2)), 5.6 - 0.32 * lean
    found = areas(shell.surfaces)
    assert (found["Front roof", True], found["Front wall", True]) == close((10 * 2**0.5 * (ridge - 1), 5))
    assert (found["East end", True], found["East end", False]) == close((section - base, base))
    assert found["Back wall", False] == close(10 * ridge * 25 / 24 - 12)
    whole = shell.volume, shell.height, shell.edge_conductance, shell.back_wall_area
    assert whole == close((10 * section, section / 7, 1.005 * 28, 10 * ridge * 25 / 24))
    (back,) = (each for each in shell.surfaces if each.name == "Back wall")
    assert (back.tilt, back.absorptance, back.emittance, back.rated_u_value) == close(
        (2 * STEEP, 0.2, 0.9, series(0.25, 20.8))
    )
    glazed = areas(
        greenhouse_shell(Greenhouse(length=10, opaque={"side_base": 0.5}), SharedWall(6, 1.5)).surfaces
    )
    assert (glazed["Back wall", True], glazed["Back wall", False]) == close((9, 2))


def test_a_barn_with_one_slope_and_one_with_an_attic():
    sizes = {"length": 20, "width": 8, "wall_height": 2, "roof_slope": STEEP}
    single = Barn(**sizes, roof="single", attic=False)
    shared = shared_wall(Greenhouse(length=12, eave_height=3), single)
    shell = barn_shell(single, shared)
    assert {name: area for (name, _), area in areas(shell.surfaces).items()} == close(
        {"Front wall": 160 - 36, "Back wall": 40, "East end": 40, "West end": 40, "Roof": 200}
    )
    assert (shell.volume, shell.height, shell.edge_conductance) == close((800, 5, 1.005 * 44))
    gable = barn_shell(Barn(**sizes, azimuth=10))
    assert [(each.area, each.azimuth) for each in gable.attic] == [
        close(each) for each in ((12, -80), (12, 100), (100, 10), (100, 190))
    ]
    assert (gable.volume, gable.ceiling_conductance) == close((320, 27.2))


def test_a_wall_has_a_little_more_resistance_within_than_a_roof():
    film = Greenhouse(cover={"u_value": 6.0, "infrared_transmittance": 0.8, "emittance": 0.1}).cover
    roof, wall = (1 / cover.inner_conductance(film, is_roof) for is_roof in (True, False))
    assert (roof, wall - roof) == close((1 / 4.5 - 1 / 20.8, 0.0113))


UP, LEVEL = 0.28, 0.8  # of the direction to a low sun; the rest is along the house
BEAM = replace(
    SKY,
    equatorward=np.full(576, LEVEL * 0.75**0.5 - 0.53066 / 2),
    west=np.full(576, LEVEL / 2 + 0.53066 * 0.75**0.5),
    up=np.full(576, UP),
    beam_normal=np.full(576, 600.0),
    circumsolar_normal=np.full(576, 100.0),
    horizon_vertical=np.full(576, 20.0),
)


def light_of(**house):
    house = Greenhouse(**{"width": 8, "length": 20, "roof_slope": STEEP, "azimuth": 30} | house)
    return Light(house, greenhouse_shell(house), BEAM)


def named(light, name):
    return next(each for each in light.shell.surfaces if each.name == name)


def test_a_slope_in_a_valley_is_shaded_by_the_ridge_in_front():
    light = light_of(spans=2)
    outer, inner = (
        incident(BEAM, named(light, name), 0.2)[:, NOON] for name in ("Front roof", "Front roof, inner")
    )
    assert outer == close((700 * (0.6 * LEVEL + 0.8 * UP), 450 + 12 + 10))
    assert 5 * inner == close((700 * UP * 8, 500 * 4))  # all that enters the valley; and half, by symmetry
    shed = light_of(shape="shed", spans=2, span_slope=STEEP)
    opening = np.hypot(12, 3)  # from the low ridge to the high one
    assert 10 * incident(BEAM, named(shed, "Main roof"), 0.2)[1, NOON] == close(500 * (10 + opening - 5) / 2)


def test_a_low_beam_leaves_again_by_the_far_slope_and_diffuse_light_by_the_other_roof():
    light = light_of()
    roof, near, far = named(light, "Front roof"), 0.6 * LEVEL + 0.8 * UP, 0.6 * LEVEL - 0.8 * UP
    passed = 0.9 * 100 * np.array([700 * near * cover.transmittance(CLEAR, near), 472 * DIFFUSE])
    assert light.transmitted[roof][:, NOON] == close(passed)
    leaving = far / near * cover.transmittance(CLEAR, far), DIFFUSE * gable_factors(8, 20, STEEP).to_roof
    assert light.shares_through(roof)[0][:, NOON] == close(
        passed * (1 - 0.1 * DIFFUSE) * (1 - np.array(leaving))
    )


def test_further_hoops_add_only_the_light_of_their_floor():
    lone, three = (light_of(shape="hoop", ridge_height=4, spans=spans) for spans in (1, 3))

    def on_roofs(light):
        return sum(each.area * light.incident(each)[0, NOON] for each in light.shell.surfaces if each.arch)

    points = np.array(greenhouse_outline(lone.house)[1:-1])
    alone = 20 * 700 * np.ptp(points @ [UP, LEVEL])  # the arch's width as the sun sees it
    floor = 160 * 700 * UP
    assert (on_roofs(lone), on_roofs(three)) == close((alone, alone + 2 * floor))
    strip, arc = three.shell.surfaces[0], np.linalg.norm(np.diff(points, axis=0), axis=1).sum()
    kept = (1 + 2 * 16 / (arc + 8)) / 3
    assert three.incident(strip)[1, NOON] == close(kept * lone.incident(lone.shell.surfaces[0])[1, NOON])
    leaving = DIFFUSE * np.array([(alone - floor) / (alone + 2 * floor), 1 - 8 / arc])
    wanted = three.transmitted[strip][:, NOON] * (1 - 0.1 * DIFFUSE) * (1 - leaving)
    assert three.shares_through(strip)[0][:, NOON] == close(wanted)


def test_a_sheds_roof_lights_its_collector_and_its_crop():
    light = light_of(shape="shed", collector={"control": "flow", "share": 0.75})
    roof, views = named(light, "Front roof"), shed_factors(8, 20, STEEP)
    beam, diffuse = light.transmitted[roof][:, NOON]
    to_wall = 6 * LEVEL / (6 * LEVEL + 8 * UP)
    on_crop = np.array([beam * (1 - to_wall), diffuse * views.roof_to_canopy])
    on_wall = (
        np.array([beam * to_wall, diffuse * views.roof_to_collector])
        + 0.1 * on_crop * views.canopy_to_collector
    )
    kept = on_crop * (1 - 0.1 * (views.canopy_to_roof * DIFFUSE + views.canopy_to_collector))
    absorbed, on_plate = (part[:, NOON] for part in light.shares_through(roof))
    assert (*absorbed, *on_plate) == close(
        (*(kept + 0.25 * on_wall * (1 - 0.1 * DIFFUSE)), *(0.75 * on_wall))
    )


@pytest.mark.parametrize("wall", [{"heavy_wall": {}}, {"opaque": {"back_wall": True}}])
def test_light_past_the_crop_warms_the_soil_or_the_back_wall(wall):
    light = light_of(transpiration=0.2, floor_sun=0.4, **wall)
    entering, captured = light.entering[:, NOON], light.captured[:, NOON]
    outside = sum(each.area * light.incident(each)[:, NOON] for each in light.shell.surfaces)
    level = np.array([700 * UP, 500]) * entering / outside
    on_floor = 0.8 * np.minimum(160 * level * (1 - 0.1 * DIFFUSE), captured)
    at_back = 2 / 3.5 * (0.8 * captured - on_floor)  # the wall is 2 m of a mean height of 3.5
    heavy = 0.8 * 0.7 * at_back * ("heavy_wall" in wall)
    found = {name: heat[:, NOON] for name, heat in light.absorbed.items()}
    assert (*found["Soil"], *found["Air"]) == close(
        (*(0.4 * on_floor), *(0.48 * captured + 0.4 * at_back - heavy))
    )
    assert found.get("Wall", 0) == close(heavy)
    reflectance = 0.2 if "heavy_wall" in wall else 0.7
    assert light.at_canopy[:, NOON] == close(level + 0.5 * reflectance * (entering / 160 - level).clip(0))


def test_a_shadow_over_part_of_the_house_takes_that_part_of_the_beam():
    house = Greenhouse(
        width=9,
        length=30,
        spans=2,
        surroundings=[{"kind": "neighbour", "distance": 2, "height": 4, "width": 19, "offset": 7}],
    )
    sky = replace(BEAM, equatorward=np.full(576, 0.96), west=np.zeros(576))
    # From 1.5 m up its shadow is 8.6 m long: it covers one row of three, and two points of that row.
    assert sky_over(house, 3.0, sky).beam_normal[NOON] == close(600 * 7 / 9)
    middle = sky_at(sky, house.surroundings, Viewpoint(0, 0, 1.5), rectangle(30, 18))
    assert sun_on_plane(sky_over(house, 3.0, sky), 0, 0).dome == close(sun_on_plane(middle, 0, 0).dome)
