"""The planes that each kind of envelope becomes, by plain geometry."""

import numpy as np
import pytest

from designmethods.house.design.drawn import DrawnEnvelope
from designmethods.house.design.envelope import DetailedEnvelope, QuickEnvelope
from designmethods.house.design.shape import Shape
from designmethods.house.design.shell import Hole, Plane, holding, without
from designmethods.physics.construction import Wall
from tests.plain_days import layer

STEEP = float(np.degrees(np.arctan(0.75)))  # a rafter of 5 has a run of 4 and a rise of 3


def table(planes, *columns):
    return np.array([[getattr(plane, column) or 0 for column in columns] for plane in planes])


def close(wanted):
    return pytest.approx(np.array(wanted, dtype=float), rel=1e-5, abs=1e-6)


@pytest.mark.parametrize(
    ("mass", "floor", "lining"),
    [("light", 20, 12), ("medium", 100, 12), ("heavy", 100, 100), ("lumped", 10, 10)],
)
def test_a_quick_envelope(mass, floor, lining):
    """The layers of each class are our own choice, in mm."""
    envelope = QuickEnvelope(floor_area=100, mass=mass, left_out_area=10)
    shell = envelope.shell()
    assert [(plane.area, 1000 * plane.built.thickness) for plane in shell.planes] == close(
        [(100, floor), (250, lining)]
    )
    assert (shell.volume, shell.length) == close((250, 10))
    assert [envelope.shell_less(area).bridges[0].conductance for area in (30, 900)] == close([104, 27.5])


def test_a_box_with_an_attic_and_a_basement():
    box = {"length": 10, "width": 8, "height": 3, "azimuth": 20}
    shell = DetailedEnvelope(
        **box, attic={"pitch": STEEP}, foundation={"kind": "basement", "depth": 2}
    ).shell()
    walls = [(30, 90, 20, 1.5), (24, 90, 110, 1.5), (30, 90, 200, 1.5), (24, 90, -70, 1.5)]
    found = table(shell.planes, "area", "tilt", "azimuth", "height")
    assert found == close([(80, 180, 0, 0), (152, 90, 0, 0), *walls, (80, 0, 0, 3)])
    assert [bridge.conductance for bridge in shell.bridges] == close([18, 18 + 12])
    attic = [(50, STEEP, 20, 4.5), (50, STEEP, 200, 4.5), (12, 90, 110, 4.5), (12, 90, -70, 4.5)]
    assert table(shell.attic.planes, "area", "tilt", "azimuth", "height") == close(attic)
    assert (shell.volume, shell.attic.volume) == close((240, 120))
    assert DetailedEnvelope(**box).shell().bridges[0].conductance == close(0.6 * 36)
    assert shell.viewpoint(90, 120, 1.5) == close(
        (-5 * np.sin(np.radians(20)), 5 * np.cos(np.radians(20)), 1.5)
    )
    assert shell.viewpoint(90, 0, 1.5)[:2] == close((4 * np.cos(np.radians(20)), 4 * np.sin(np.radians(20))))


def test_an_opening_is_taken_from_the_planes_that_face_most_nearly_its_way():
    planes = [
        Plane("Walls", area, tilt, azimuth, "outdoors", Wall())
        for area, tilt, azimuth in ((4, 90, 20), (10, 90, 20), (10, 90, 110), (10, 45, 60), (10, 20, 20))
    ]
    holes = [Hole(6, 90, 50, ""), Hole(1, 90, 80, ""), Hole(3, 55, 35, ""), Hole(2, 10, 0, "")]
    assert [plane.area for plane in without(planes, holes)] == close([8, 9, 7, 8])


def test_a_partition_gives_each_room_the_layers_within_half_its_resistance():
    built = Wall(layers=(layer(0.1, 1.0, 2e6), layer(0.03, 0.1, 1e6)))
    near, far = (Plane("", 1, 90, None, "nothing", built, depth_share=share).solids for share in (0.5, -0.5))
    assert near == close([(0.1, 0.1, 2e5), (0.01, 0.1, 1e4)])
    assert holding(far, 0.25) == close([(0.02, 0.2, 5e3)])


def test_a_house_with_a_basement_rooms_in_its_roof_and_a_notch_beside_its_party_wall():
    shape = Shape(
        length=10, width=8, storeys=2, storey_height=2.5, roof="lived_in", pitch=STEEP, knee_wall=1,
        party_walls="east", foundation="basement", basement_height=2.4, basement_depth=1.8,
        notch={"length": 4, "width": 3},
    )  # fmt: skip
    gable = 8 + (8 + 4) / 2 * 1.5  # the slopes rise 1.5 m over 2 m, to a flat ceiling
    standing = 1 - 2 * (0.5 / 0.75) / 8  # of the roof's floor, with 1.5 m of headroom
    assert (shape.floor_area, shape.volume) == close(((3 + standing) * 68, 68 * (7.4 + gable / 8)))
    assert (shape.height, shape.eaves_height, shape.exposed_perimeter) == close((8.1, 6, 31))
    wanted = {
        "Front wall": 60, "Back wall": 60, "West wall": 40 + gable, "East wall": 3 * (5 + gable / 8),
        "East party wall": 5 * (7.4 + gable / 8), "Front basement wall": 6, "Back basement wall": 6,
        "West basement wall": 4.8, "East basement wall": 1.8, "Basement walls": 31 * 1.8,
        "Front slope": 2.5 * 8.5, "Back slope": 2.5 * 8.5, "Ceiling": 4 * 8.5, "Basement floor": 68,
        "Upper floors": 3 * 68,
    }  # fmt: skip
    assert {row.name: row.area for row in shape.surfaces()} == pytest.approx(wanted)
    assert shape.corners() == close([(4, 5), (4, -5), (-1, -5), (-1, -1), (-4, -1), (-4, 5)])
    vaulted = Shape(length=10, width=8, storeys=1, storey_height=2.5, roof="vaulted", pitch=STEEP)
    assert (vaulted.height, vaulted.floor_area, vaulted.volume) == close((5.5, 80, 320))


def test_the_planes_of_a_drawn_house():
    shape = {
        "length": 10,
        "width": 8,
        "storeys": 2,
        "storey_height": 2.5,
        "pitch": STEEP,
        "azimuth": 20,
        "party_walls": "west",
    }
    drawn = DrawnEnvelope(shape=shape, doors=[{"width": 1, "height": 2}], walls={"given_by": "u_value"})
    shell = drawn.shell()

    def of(part, *columns):
        return table([plane for plane in shell.planes if plane.part == part], *columns)

    assert of("Walls", "area", "azimuth", "height", "exposure") == close(
        [(48, 20, 2.5, 1), (50, -160, 2.5, 1), (40, -70, 2.5, 1)]
    )
    assert of("Doors", "area", "height", "exposure") == close([(2, 1, 1)])
    assert of("Party walls", "area", "depth_share") == close([(40, 0.5)])
    assert of("Upper floors", "area", "tilt", "depth_share") == close([(80, 180, 0.5), (80, 0, -0.5)])
    assert of("Partitions", "area", "depth_share") == close([(112, 0.5)] * 2)
    assert of("Floor", "area", "perimeter") == close([(80, 28)])
    (furniture,) = (plane for plane in shell.planes if plane.part == "Furniture")
    assert furniture.area * furniture.built.thickness * furniture.built.layers[0].material.density == close(
        20 * 160
    )
    assert (shell.bridges[0].conductance, shell.wall_u_value, shell.outer_area) == close(
        (0.05 * 300, 0.3, 340)
    )
    assert table(shell.attic.planes, "area", "azimuth") == close([(50, 20), (50, 200), (12, -70)])


def test_an_attic_over_part_of_a_house_and_a_table_of_bridges():
    rows = [
        {"area": 50},
        {"type": "roof", "faces": "attic", "area": 40},
        {"type": "roof", "faces": "neighbour"},
    ]
    rows += [{"faces": "ground", "depth": 1.5}]
    bridges = [{"length": 8, "psi": 0.2}]
    shell = DrawnEnvelope(
        shape={"length": 10, "width": 8, "pitch": STEEP}, surfaces=rows, bridges=bridges
    ).shell()
    assert (shell.attic.volume, shell.planes[2].depth_share, shell.planes[3].depth) == close((30, -0.5, 1.5))
    assert (shell.bridges[0].conductance, shell.bridges[0].exposure) == close((1.6, 1))
