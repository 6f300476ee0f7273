"""A house in plan, with north up, as shapes in metres."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from app.systems.house.drawing.section import Fill, Point, Section
from designmethods.house.design.aperture import GlazedAperture
from designmethods.house.design.drawn import DrawnEnvelope
from designmethods.house.design.house import AnyAperture, House
from designmethods.house.design.shape import Shape
from designmethods.house.design.sides import BEARINGS, Side, nearest_side
from designmethods.house.design.sun_room import SunRoom
from designmethods.house.design.sunspace import Sunspace
from designmethods.house.design.transpired import FreshAirWall
from designmethods.physics.surroundings import turned

_WALL, _NEIGHBOUR, _ARROW = 0.35, 1.2, 1.6  # m
_FILLS: dict[str, Fill] = {"window": "window", "trombe_wall": "masonry", "water_wall": "water"}


class _Opening(NamedTuple):
    width: float
    fill: Fill
    depth: float = 0.0  # of a room that stands out from the wall
    hung: bool = False  # on the outside of a wall that stays


def on_paper(point: Point, azimuth: float, latitude: float) -> Point:
    """From (toward the front, toward the west) of a plan whose front faces an azimuth, to (east, north)."""
    equatorward, west = turned(point, azimuth)
    return -west, -equatorward if latitude >= 0 else equatorward


def shape_of(house: House) -> Shape:
    if isinstance(house.envelope, DrawnEnvelope):
        return house.envelope.shape
    shell = house.shell
    return Shape.model_construct(length=shell.length, width=shell.width, azimuth=shell.azimuth)


def plan_of(house: House, latitude: float, middle: float) -> Section:
    """``middle`` is the y of its centre. Openings are spread evenly, since their places are not entered."""
    shape, plan = shape_of(house), Section(0, 0, 0, 0, latitude, 0)

    def placed(points: Sequence[Point]) -> list[Point]:
        return [(x, y + middle) for x, y in (on_paper(point, shape.azimuth, latitude) for point in points)]

    corners = shape.corners()
    plan.polygon(placed(corners), "room")
    openings = _openings(house)
    for side, bearing in BEARINGS.items():

        def strip(
            reach: float, start: float, end: float, inner: float, outer: float, turn: float = bearing
        ) -> list[Point]:
            box = ((inner, start), (outer, start), (outer, end), (inner, end))
            return placed([turned((reach + out, along), turn) for out, along in box])

        walls = _walls(corners, bearing)
        for reach, start, end in walls:
            plan.polygon(strip(reach, start - _WALL / 2, end + _WALL / 2, -_WALL / 2, _WALL / 2), "shell")
        if shape.shared_length(side):
            plan.polygon(strip(*max(walls), _WALL / 2, _NEIGHBOUR), "person")
            walls.remove(max(walls))
        for opening, (reach, start, end) in _spread(openings[side], walls):
            if opening.depth:
                plan.polygon(strip(reach, start, end, _WALL / 2, opening.depth), "glass")
                plan.line(strip(reach, start, end, _WALL / 2, opening.depth), "pane")
            faces = (_WALL, 2.5 * _WALL) if opening.hung else (-_WALL / 2, _WALL / 2)
            plan.polygon(strip(reach, start, end, *faces), opening.fill)
    _, right, _, top = plan.bounds()
    x = right + 0.6
    plan.line([(x, top - _ARROW - 0.8), (x, top - 0.8)], "scale")
    plan.polygon([(x, top - 0.7), (x - 0.18, top - 1.25), (x + 0.18, top - 1.25)], "shell")
    plan.labels.append(((x, top - 0.6), "N"))
    return plan


def _walls(corners: Sequence[Point], bearing: float) -> list[tuple[float, float, float]]:
    """Those that face one way: how far out each is, and where along that side it starts and ends."""
    seen = [turned(corner, -bearing) for corner in corners]
    return [(a[0], b[1], a[1]) for a, b in pairwise([*seen, seen[0]]) if a[1] - b[1] > 1e-6]


def _spread(
    openings: Sequence[_Opening], walls: Sequence[tuple[float, float, float]]
) -> list[tuple[_Opening, tuple[float, float, float]]]:
    """Each goes in the wall with most room left. Too many for a wall are drawn narrower."""
    held: dict[tuple[float, float, float], list[_Opening]] = {wall: [] for wall in walls}
    for opening in openings if walls else ():
        held[max(held, key=lambda wall: wall[2] - wall[1] - sum(o.width for o in held[wall]))].append(opening)
    spread = []
    for (reach, start, end), members in held.items():
        total = sum(opening.width for opening in members)
        factor = min(0.9 * (end - start) / max(total, 1e-9), 1.0)
        gap, at = (end - start - factor * total) / (len(members) + 1), start
        for opening in members:
            spread.append((opening, (reach, at + gap, at := at + gap + factor * opening.width)))
    return spread


def _openings(house: House) -> dict[Side, list[_Opening]]:
    """Of the lowest storey."""
    found: dict[Side, list[_Opening]] = defaultdict(list)
    front = house.front
    for window in house.windows:
        if window.storey == 1 and window.tilt >= 80:
            found[window.side] += [_Opening(window.width, "plain window")] * window.count
    for door in getattr(house.envelope, "doors", ()):
        middle = len(found[door.side]) // 2
        found[door.side][middle:middle] = [_Opening(door.width, "insulation")] * door.count
    for aperture in house.placed_apertures:
        if not aperture.in_roof() and getattr(aperture, "storey", 1) == 1:
            found[nearest_side(aperture.azimuth - front)[0]] += _of_aperture(
                aperture, house.shell.storey_height
            )
    return found


def _of_aperture(aperture: AnyAperture, wall_height: float) -> list[_Opening]:
    if isinstance(aperture, Sunspace | SunRoom):
        return [_Opening(aperture.length, "masonry", aperture.depth)]
    if isinstance(aperture, FreshAirWall):  # it hangs outside, for the wall's whole height
        return [_Opening(aperture.area / wall_height, "absorber", hung=True)]
    height, count = (aperture.height, aperture.count) if isinstance(aperture, GlazedAperture) else (2.5, 1)
    return [_Opening(aperture.covered_area() / height / count, _FILLS.get(aperture.kind, "absorber"))] * count
