"""An envelope as drawings give it: a shape or a table of surfaces, with constructions, doors and bridges."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any, Literal

from designmethods.errors import InputError
from designmethods.house.design.ground import Crawlspace, Ground
from designmethods.house.design.shape import Shape
from designmethods.house.design.shell import (
    BASEMENT,
    DOWN,
    FURNITURE,
    PARTITIONS,
    UP,
    UPPER_FLOORS,
    UPRIGHT,
    AtticSpace,
    Bridge,
    Hole,
    Plane,
    Shell,
    gabled_attic,
    without,
)
from designmethods.house.design.sides import BEARINGS, nearest_side
from designmethods.house.design.surfaces import Door, OtherConstruction, Surface, ThermalBridge
from designmethods.parameters import quantities as q
from designmethods.parameters.declaration import Amount, Design, kept, parameter, unknown_name
from designmethods.physics.construction import Ceiling, Construction, Floor, Partition, Roof, Wall, layer_of

MOST_SURFACES = 300
_DOOR_LEAF = Wall(layers=(layer_of("Softwood framing", 0.045),))
_FURNITURE = Partition(layers=(layer_of("Timber", 0.01),))  # half of a board, seen from one side
_PARTS = {"wall": "Walls", "roof": "Roof", "floor": "Floor"}


class Attic(Design):
    """Attic."""

    air_changes: float = parameter(
        default=2.0,
        label="Ventilation",
        quantity=q.AIR_CHANGES,
        allowed=(0, 50),
        help="Of the attic's own volume, with outdoors.",
    )
    roof: Roof = parameter(
        default=Roof.assembly("Shingles on plywood, no insulation").model_copy(
            update={"outside_absorptance": 0.8}
        ),
        label="Its roof",
        help="Between the attic and outdoors.",
    )
    gables: Wall = parameter(
        default=Wall(layers=(layer_of("Plywood or OSB", 0.0127), layer_of("Wood siding", 0.0127))),
        label="Its gables",
        help="Between the attic and outdoors.",
    )


class Interior(Design):
    """Mass inside."""

    partitions: Partition = parameter(
        default=Partition.assembly("Studs and plasterboard"),
        label="Partitions",
        help="The walls between rooms.",
    )
    partition_share: float = parameter(
        default=0.7,
        label="Partition per floor area",
        quantity=q.FRACTION,
        allowed=(0, 3),
        help="Of one face: about 0.4 for an open plan and 1 for small rooms. Edited surfaces replace it.",
    )
    upper_floors: Partition = parameter(
        default=Partition.assembly("Timber upper floor"), label="Upper floors", help="From the top face down."
    )
    furniture: float = parameter(
        default=20.0,
        label="Furniture",
        quantity=q.MASS_PER_FLOOR,
        allowed=(0, 200),
        more=True,
        help="Per floor area. It is taken to be thin timber.",
    )


class Extent(Design):
    """Stated size."""

    floor_area: float = parameter(
        default=120.0, label="Floor area", quantity=q.AREA, allowed=(4, 20000), help="Of the heated rooms."
    )
    volume: float = parameter(
        default=300.0, label="Volume", quantity=q.VOLUME, allowed=(8, 200000), help="Of the heated air."
    )


class DrawnEnvelope(Design):
    """As drawn: shape, surfaces and constructions."""

    kind: Literal["drawn"] = "drawn"
    shape: Shape = parameter(
        default=Shape(), label="Shape", help="A few numbers from the plan and the section."
    )
    walls: Wall = parameter(
        default=Wall.assembly("2×6 studs, R-21"), label="Walls", help="Outside walls, less windows and doors."
    )
    roof: Roof = parameter(
        default=Roof.assembly("2×12 rafters, R-38"),
        label="Roof",
        help="Between the rooms and outdoors.",
        shown_when=lambda drawn: drawn.uses("Roof"),
    )
    ceiling: Ceiling = parameter(
        default=Ceiling.assembly("Ceiling, R-49"),
        label="Ceiling",
        help="Between the rooms and the attic.",
        shown_when=lambda drawn: drawn.uses("Ceiling"),
    )
    floor: Floor = parameter(
        default=Floor.assembly("Concrete slab, 4 in, on R-10"),
        label="Floor",
        help="The lowest heated floor, with any insulation under all of it.",
        shown_when=lambda drawn: drawn.uses("Floor"),
    )
    basement_walls: Wall = parameter(
        default=Wall.assembly("Concrete, 8 in, R-15 inside"),
        label="Basement walls",
        help="Without the soil.",
        shown_when=lambda drawn: drawn.uses("Basement walls"),
    )
    party_walls: Partition = parameter(
        default=Partition.assembly("Plastered brick, 215 mm"),
        label="Party walls",
        help="They lose no heat, and their near half stores it.",
        shown_when=lambda drawn: drawn.uses("Party walls"),
    )
    ground: Ground = parameter(
        default=Ground(),
        label="Ground",
        help="The loss through the soil follows ISO 13370, and lags the seasons.",
        shown_when=lambda drawn: drawn.faces("ground") or drawn.faces("crawlspace"),
    )
    crawlspace: Crawlspace = parameter(
        default=Crawlspace(),
        label="Crawlspace",
        help="Its walls and vents.",
        shown_when=lambda drawn: drawn.faces("crawlspace"),
    )
    interior: Interior = parameter(default=Interior(), label="Mass inside", help="What else stores heat.")
    doors: tuple[Door, ...] = parameter(
        default=(),
        label="Doors",
        length=(0, 30),
        columns=("name", "side", "width", "height", "count", "u_value", "faces"),
        help="Solid doors. Enter a glazed door as a window.",
    )
    bridges: tuple[ThermalBridge, ...] = parameter(
        default=(),
        label="Thermal bridges",
        length=(0, 60),
        columns=("name", "length", "psi", "faces", "exposure"),
        help="Junctions, one by one. They replace the allowance.",
    )
    bridge_allowance: float = parameter(
        default=0.05,
        label="Allowance for bridges",
        quantity=q.U_VALUE,
        allowed=(0, 1),
        help="Added over all the exposed area: 0.05 W/(m²·K) with careful details, 0.15 for an older house.",
        shown_when=lambda drawn: not drawn.bridges,
    )
    surfaces: tuple[Surface, ...] = parameter(
        default=(),
        label="Surfaces",
        length=(0, MOST_SURFACES),
        columns=(
            *("name", "type", "side", "area", "faces", "construction", "u_value"),
            *("pitch", "perimeter", "depth", "exposure"),
        ),
        help="The shape makes these. Once you edit them, they no longer follow it.",
    )
    attic: Attic = parameter(
        default=Attic(),
        label="Attic",
        more=True,
        help="The unheated space over the ceiling.",
        shown_when=lambda drawn: drawn.faces("attic"),
    )
    constructions: tuple[OtherConstruction, ...] = parameter(
        default=(),
        label="Further constructions",
        length=(0, 24),
        more=True,
        help="For surfaces that are not built as the others of their type.",
    )
    extent: Extent | None = parameter(
        default=None,
        label="Stated floor area and volume",
        more=True,
        help="From the drawings' schedule, in place of the shape's.",
    )

    def check(self) -> None:
        known = [name.casefold() for name in self.names_for("construction")]
        for index, other in enumerate(self.constructions):
            if other.name.strip() and known.count(other.name.strip().casefold()) > 1:
                raise InputError("another construction has this name", f"constructions.{index}.name")
        for index, row in enumerate(self.surfaces):
            if _construction_name(row).casefold() not in known:
                problem = unknown_name(row.construction, list(self.names_for("construction")), "construction")
                raise InputError(problem, f"surfaces.{index}.construction")
        if not any(row.faces == "outdoors" for row in self.members_of("surfaces")):
            raise InputError("at least one surface must face outdoors", "surfaces")
        if sum(bridge.length * bridge.psi for bridge in self.bridges) < 0:
            raise InputError("the bridges add up to less than nothing; leave them out", "bridges")
        self.shell()

    def members_of(self, name: str) -> tuple[Any, ...]:
        if name == "surfaces" and not self.surfaces:
            return _made_surfaces(self.shape, self.interior.partition_share)
        return super().members_of(name)

    def names_for(self, column: str) -> tuple[str, ...]:
        return tuple(self._by_name()) if column == "construction" else ()

    def uses(self, construction: str) -> bool:
        return any(_construction_name(row) == construction for row in self.members_of("surfaces"))

    def faces(self, what: str) -> bool:
        return any(row.faces == what for row in (*self.members_of("surfaces"), *self.bridges, *self.doors))

    @property
    def floor_area(self) -> float:
        return (self.extent or self.shape).floor_area

    def amounts(self) -> tuple[Amount, ...]:
        return (Amount("Floor", q.AREA, self.floor_area),)

    @kept
    def shell(self) -> Shell:
        return _shell(self)

    def _by_name(self) -> dict[str, Construction]:
        return {
            "Walls": self.walls,
            "Roof": self.roof,
            "Ceiling": self.ceiling,
            "Floor": self.floor,
            "Basement walls": self.basement_walls,
            "Party walls": self.party_walls,
            PARTITIONS: self.interior.partitions,
            UPPER_FLOORS: self.interior.upper_floors,
        } | {other.name.strip(): other for other in self.constructions if other.name.strip()}


@lru_cache(maxsize=16)
def _made_surfaces(shape: Shape, partition_share: float) -> tuple[Surface, ...]:
    area = round(partition_share * shape.floor_area, 6)
    partitions = Surface.model_construct(name=PARTITIONS, area=area, faces="rooms")
    return (*shape.surfaces(), partitions) if area >= 0.01 else shape.surfaces()


def _construction_name(row: Surface) -> str:
    if row.construction.strip():
        return row.construction.strip()
    if row.faces in ("rooms", "neighbour"):
        return UPPER_FLOORS if row.type != "wall" else PARTITIONS if row.faces == "rooms" else "Party walls"
    if row.type == "roof" and row.faces != "outdoors":
        return "Ceiling"
    return "Basement walls" if (row.type, row.faces) == ("wall", "ground") else _PARTS[row.type]


@lru_cache(maxsize=16)
def _shell(drawn: DrawnEnvelope) -> Shell:
    shape, size = drawn.shape, drawn.extent or drawn.shape
    built = {name.casefold(): construction for name, construction in drawn._by_name().items()}
    gross = [
        plane
        for row in drawn.members_of("surfaces")
        for plane in _planes(row, built[_construction_name(row).casefold()], shape)
    ]
    doors = [
        Plane(
            "Doors",
            d.area,
            UPRIGHT,
            d.azimuth(shape.azimuth),
            d.faces,
            _DOOR_LEAF.model_copy(update={"outside_absorptance": d.outside_absorptance}),
            d.height / 2,
            d.u_value,
            exposure=d.exposure if d.faces == "unheated" else 1.0,
        )
        for d in drawn.doors
    ]
    holes = [
        Hole(door.area, UPRIGHT, door.azimuth(shape.azimuth), f"doors.{index}.width", door.faces)
        for index, door in enumerate(drawn.doors)
    ]
    boards = (
        drawn.interior.furniture
        * size.floor_area
        / (_FURNITURE.layers[0].material.density * _FURNITURE.thickness)
    )
    furniture = Plane(FURNITURE, boards, UPRIGHT, None, "nothing", _FURNITURE)
    walls = [plane for plane in gross if plane.tilt == UPRIGHT and plane.beyond == "outdoors"]
    loss = sum(plane.area * plane.construction.u_value for plane in walls)
    return Shell(
        planes=(*without([*gross, furniture], holes), *doors),
        bridges=_bridges(drawn, gross),
        attic=_attic(drawn, gross) if drawn.faces("attic") else None,
        ground=drawn.ground,
        crawlspace=drawn.crawlspace,
        floor_area=size.floor_area,
        volume=size.volume,
        height=shape.height,
        storey_height=shape.storey_height,
        length=shape.length,
        width=shape.width,
        azimuth=shape.azimuth,
        wall_u_value=loss / sum(plane.area for plane in walls) if walls else drawn.walls.u_value,
    )


def _planes(row: Surface, built: Construction, shape: Shape) -> Iterator[Plane]:
    azimuth = row.azimuth(shape.azimuth) if row.tilt not in (UP, DOWN) else 0.0
    if row.faces == "neighbour":
        share = -0.5 if row.type == "roof" else 0.5  # an upper floor's layers run downward
        yield Plane("Party walls", row.area, row.tilt, azimuth, "nothing", built, depth_share=share)
    elif row.faces == "rooms" and row.type != "wall":
        yield Plane(UPPER_FLOORS, row.area, DOWN, 0.0, "nothing", built, depth_share=0.5)
        yield Plane(UPPER_FLOORS, row.area, UP, 0.0, "nothing", built, depth_share=-0.5)
    elif row.faces == "rooms":
        for share in (0.5, 0.5 if built.layers == built.layers[::-1] else -0.5):
            yield Plane(PARTITIONS, row.area, UPRIGHT, None, "nothing", built, depth_share=share)
    else:
        is_buried = row.faces in ("ground", "crawlspace")
        name = _construction_name(row)
        is_basement = name == "Basement walls" or (
            row.faces == "ground" and (row.type == "wall" or row.depth > 1)
        )
        yield Plane(
            BASEMENT if is_basement else name if name == "Ceiling" else _PARTS[row.type],
            row.area,
            row.tilt,
            azimuth,
            row.faces,
            built,
            {"wall": shape.height / 2, "roof": shape.height, "floor": 0.0}[row.type],
            row.u_value,
            exposure=row.exposure if row.faces == "unheated" else 1.0,
            perimeter=row.perimeter * is_buried,
            depth=row.depth * is_buried,
        )


def _bridges(drawn: DrawnEnvelope, planes: list[Plane]) -> tuple[Bridge, ...]:
    if not drawn.bridges:
        exposed = sum(plane.area for plane in planes if plane.beyond != "nothing")
        return (Bridge("Thermal bridges", drawn.bridge_allowance * exposed),)
    return tuple(
        Bridge(
            "Thermal bridges",
            row.length * row.psi,
            row.faces,
            row.exposure if row.faces == "unheated" else 1.0,
        )
        for row in drawn.bridges
    )


def _attic(drawn: DrawnEnvelope, planes: list[Plane]) -> AtticSpace:
    """It has the shape's pitch and ridge, over whatever area of ceiling faces it."""
    shape, attic = drawn.shape, drawn.attic
    area = max(sum(plane.area for plane in planes if plane.beyond == "attic" and plane.tilt < UPRIGHT), 1.0)
    span = shape.span * min(area / shape.footprint, 1.0)
    ends = [nearest_side(BEARINGS[shape.eaves_sides[0]] + turn)[0] for turn in (90, -90)]
    gables = [None if shape.shared_length(side) else attic.gables for side in ends]
    facing = shape.azimuth + BEARINGS[shape.eaves_sides[0]]
    return gabled_attic(
        area, span, shape.pitch, facing, shape.height, attic.air_changes, attic.roof, (gables[0], gables[1])
    )
