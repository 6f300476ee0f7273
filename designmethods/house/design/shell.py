"""The one form that every kind of envelope takes: a list of planes, and what lies beyond each."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal, NamedTuple

from designmethods.errors import InputError
from designmethods.house.design.ground import Crawlspace, Ground
from designmethods.physics.construction import Construction, Solid
from designmethods.physics.surroundings import Outline, Viewpoint, rectangle, turned

# "nothing" is a back that passes no heat; "soil" is Parsons's undisturbed soil, behind a given resistance.
Beyond = Literal["outdoors", "ground", "crawlspace", "attic", "unheated", "nothing", "soil"]
BASEMENT = "Basement"
UP, UPRIGHT, DOWN = 0.0, 90.0, 180.0
SMALLEST_AREA = 1e-4  # m²; what apertures cover wholly is left out
_FARTHEST_HOST = 60.0  # ° between an opening and the wall that it may sit in


@dataclass(frozen=True)
class Plane:
    """An opaque surface. Its tilt and azimuth [°] are those of its far face: a roof's is `UP`."""

    part: str  # what the table of losses counts it under
    area: float  # m²
    tilt: float
    azimuth: float | None  # None for a lining that has no one direction
    beyond: Beyond
    built: Construction
    height: float = 0.0  # m from the ground to its middle
    stated_u_value: float = 0.0  # W/(m² K) in place of the construction's; 0 for none
    depth_share: float = 1.0  # of its layers, that belongs to this room
    exposure: float = 1.0  # b of ISO 13789: how far an unheated space lies toward the outdoor temperature
    perimeter: float = 0.0  # m of exposed edge, of a floor on the ground or over a crawlspace
    depth: float = 0.0  # m below the ground, of a basement's floor or the foot of its wall
    soil_resistance: float = 0.0  # m² K/W

    @cached_property
    def construction(self) -> Construction:
        return self.built.with_u_value(self.stated_u_value) if self.stated_u_value else self.built

    @cached_property
    def solids(self) -> tuple[Solid, ...]:
        whole = self.construction.solids
        return whole if self.depth_share == 1 else _nearest_share(whole, self.depth_share)

    @property
    def is_sunlit_floor(self) -> bool:
        return self.tilt == DOWN and self.part != BASEMENT

    @cached_property
    def resistance(self) -> float:
        """From face to face [m² K/W]."""
        return sum(solid.resistance for solid in self.solids)


class Bridge(NamedTuple):
    """A loss straight from the room's air."""

    part: str
    conductance: float  # W/K
    beyond: Beyond = "outdoors"
    exposure: float = 1.0


@dataclass(frozen=True)
class AtticSpace:
    planes: tuple[Plane, ...]  # between it and outdoors
    volume: float  # m³
    air_changes: float  # 1/h


@dataclass(frozen=True, eq=False, kw_only=True)
class Shell:
    planes: tuple[Plane, ...]
    bridges: tuple[Bridge, ...] = ()
    attic: AtticSpace | None = None
    ground: Ground = field(default_factory=Ground)
    crawlspace: Crawlspace = field(default_factory=Crawlspace)
    floor_area: float  # m², heated
    volume: float  # m³
    height: float  # m of heated space above the ground
    storey_height: float
    length: float  # m, along the front
    width: float
    azimuth: float = 0.0  # of the front
    wall_u_value: float  # W/(m² K) of the ordinary wall that an aperture is compared with
    least_capacity: float = 0.0  # J/K at the temperature of the air, that of the air included

    @cached_property
    def outline(self) -> Outline:
        return rectangle(self.length, self.width, self.azimuth)

    @property
    def outer_area(self) -> float:
        """Of all that encloses the heated air [m²], party walls included."""
        return sum(plane.area for plane in self.planes if plane.part not in INNER_PARTS)

    def viewpoint(self, tilt: float, azimuth: float | None, height: float) -> Viewpoint:
        """The middle of the wall that faces this way, or of the plan for a roof."""
        if azimuth is None or tilt < 45:
            return Viewpoint(0.0, 0.0, round(height, 2))
        quarter = round((azimuth - self.azimuth) / 90)
        reach = (self.length if quarter % 2 else self.width) / 2
        return Viewpoint(*turned((reach, 0.0), self.azimuth + 90 * quarter), round(height, 2))


INNER_PARTS = PARTITIONS, UPPER_FLOORS, FURNITURE = "Partitions", "Upper floors", "Furniture"


class Hole(NamedTuple):
    """Something that takes the place of part of a wall or roof."""

    area: float
    tilt: float
    azimuth: float
    path: str  # of the input to blame if it does not fit
    beyond: Beyond = "outdoors"


def without(planes: Sequence[Plane], holes: Iterable[Hole]) -> tuple[Plane, ...]:
    """The planes less each hole, which comes out of the first of those that face most nearly its way."""
    areas = [plane.area for plane in planes]
    for hole in holes:
        hosts = hosts_of(planes, hole)
        left, whole = sum(areas[index] for index in hosts), sum(planes[index].area for index in hosts)
        if hole.area > left + 1e-6:
            raise InputError(
                f"the windows, doors and apertures on that side cover {whole - left + hole.area:.4g} m², "
                f"but it has only {whole:.4g} m²",
                hole.path,
            )
        due = hole.area
        for index in hosts:
            taken = min(due, areas[index])
            areas[index], due = areas[index] - taken, due - taken
    left_over = (pair for pair in zip(planes, areas, strict=True) if pair[1] > SMALLEST_AREA)
    return tuple(plane if area == plane.area else replace(plane, area=area) for plane, area in left_over)


def hosts_of(planes: Sequence[Plane], hole: Hole) -> list[int]:
    def can_host(plane: Plane) -> bool:
        if hole.tilt < 45:  # a roof light may come down through an attic
            return plane.tilt < 80 and plane.beyond in ("outdoors", "attic")
        return 40 <= plane.tilt < 135 and plane.beyond == hole.beyond

    angles = {index: _angle_between(plane, hole) for index, plane in enumerate(planes) if can_host(plane)}
    nearest = min(angles.values(), default=math.inf)
    if (nearest > _FARTHEST_HOST + abs(hole.tilt - UPRIGHT) and hole.beyond == "outdoors") or not angles:
        what = "roof" if hole.tilt < 45 else "outside wall" if hole.beyond == "outdoors" else "such wall"
        raise InputError(f"the building has no {what} that faces that way", hole.path)
    hosts = [index for index, angle in angles.items() if angle < nearest + 1e-3]
    return [index for index in hosts if planes[index].azimuth == planes[hosts[0]].azimuth]


def _angle_between(plane: Plane, hole: Hole) -> float:
    one, other = math.radians(plane.tilt), math.radians(hole.tilt)
    level = math.sin(one) * math.sin(other) * math.cos(math.radians((plane.azimuth or 0.0) - hole.azimuth))
    return math.degrees(math.acos(min(max(level + math.cos(one) * math.cos(other), -1), 1)))


def _nearest_share(solids: tuple[Solid, ...], share: float) -> tuple[Solid, ...]:
    """The layers up to this share of the whole resistance; a negative share counts from the far side."""
    left, kept = abs(share) * sum(solid.resistance for solid in solids), []
    for solid in solids if share > 0 else solids[::-1]:
        part = min(left / solid.resistance, 1.0)
        if part > 1e-6:
            kept.append(Solid(*(part * value for value in solid)))
        left -= part * solid.resistance
    return tuple(kept)


def gabled_attic(
    plan_area: float,
    span: float,
    pitch: float,
    facing: float,
    base: float,
    air_changes: float,
    deck: Construction,
    gables: tuple[Construction | None, Construction | None],
) -> AtticSpace:
    """Two slopes, the first of which faces an azimuth, with a gable (or none) a quarter turn either way."""
    rise = span / 2 * math.tan(math.radians(pitch))
    slope, height = plan_area / 2 / math.cos(math.radians(pitch)), base + rise / 2
    planes = [Plane("Attic", slope, pitch, facing + turn, "outdoors", deck, height) for turn in (0, 180)]
    planes += [
        Plane("Attic", span * rise / 2, UPRIGHT, facing + turn, "outdoors", gable, height)
        for turn, gable in zip((90, -90), gables, strict=True)
        if gable
    ]
    return AtticSpace(tuple(planes), plan_area * rise / 2, air_changes)


def holding(solids: tuple[Solid, ...], share: float) -> tuple[Solid, ...]:
    """The layers with only this share of their heat capacity."""
    return tuple(solid._replace(heat_capacity=share * solid.heat_capacity) for solid in solids)
