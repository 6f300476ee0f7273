"""Two short ways to describe a house's shell: by a loss coefficient, or as a box of layered surfaces."""

import math
from dataclasses import replace
from functools import lru_cache
from typing import Annotated, Literal

from pydantic import Field

from designmethods.house.design.shell import DOWN, UP, UPRIGHT, Bridge, Plane, Shell, gabled_attic
from designmethods.house.design.sides import BEARINGS
from designmethods.parameters import quantities as q
from designmethods.parameters.declaration import Design, kept, parameter
from designmethods.physics.construction import Construction, Floor, Roof, RoofOrCeiling, Wall, layer_of

MassClass = Literal["light", "medium", "heavy", "lumped"]

# The floor, and the linings of walls and ceiling, that each class of mass stands for.
_MASS_LAYERS = {
    "light": (layer_of("Timber", 0.02), layer_of("Plasterboard", 0.012)),
    "medium": (layer_of("Dense concrete", 0.1), layer_of("Plasterboard", 0.012)),
    "heavy": (layer_of("Dense concrete", 0.1), layer_of("Concrete block", 0.1)),
    "lumped": (layer_of("Weightless insulation", 0.01), layer_of("Weightless insulation", 0.01)),
}
_LINING_PER_FLOOR_AREA = 2.5
_LEAST_LEFT = 0.25  # of a loss coefficient, since roof and floor remain however much wall is covered
_BASEMENT_LINING = Construction(layers=(layer_of("Dense concrete", 0.1),))


class QuickEnvelope(Design):
    """Quick: loss coefficient and mass class."""

    kind: Literal["quick"] = "quick"
    floor_area: float = parameter(
        default=120.0, label="Floor area", quantity=q.AREA, allowed=(4, 20000), help="Of the heated rooms."
    )
    loss_coefficient: float = parameter(
        default=110.0,
        label="Loss coefficient",
        quantity=q.CONDUCTANCE,
        allowed=(1, 50000),
        help="UA of walls, roof, floor and doors. Leave out infiltration, and whatever is listed on its own.",
    )
    mass: MassClass = parameter(
        default="light",
        label="Mass",
        choices={
            "light": "Light: timber floor, plasterboard",
            "medium": "Medium: concrete floor, plasterboard",
            "heavy": "Heavy: concrete floor, masonry walls",
            "lumped": "A given heat capacity",
        },
        help="What the rooms are lined with.",
    )
    heat_capacity: float = parameter(
        default=5e6,
        label="Heat capacity",
        quantity=q.HEAT_CAPACITY,
        allowed=(0, 5e9),
        help="All taken to be at the temperature of the air.",
        shown_when=lambda shell: shell.mass == "lumped",
    )
    height: float = parameter(
        default=2.5,
        label="Ceiling height",
        quantity=q.LENGTH,
        allowed=(1.8, 20),
        more=True,
        help="With the floor area, gives the volume of air.",
    )
    wall_u_value: float = parameter(
        default=0.3,
        label="U-value of an ordinary wall",
        quantity=q.U_VALUE,
        allowed=(0, 6),
        more=True,
        help="An aperture takes the place of this much wall, and money saved is measured against it.",
    )
    left_out_area: float = parameter(
        default=0.0,
        label="Wall left out of the coefficient",
        quantity=q.AREA,
        allowed=(0, 1e6),
        more=True,
        help="For windows and apertures. If they cover more than this, the rest comes off the coefficient.",
    )

    @lru_cache(maxsize=16)  # noqa: B019 frozen, and small
    @kept
    def shell(self) -> Shell:
        """All the loss leaves from the air; the floor and lining only store heat."""
        floor, lining = (Construction(layers=(layer,)) for layer in _MASS_LAYERS[self.mass])
        side, area = math.sqrt(self.floor_area), self.floor_area
        return Shell(
            planes=(
                Plane("Floor", area, DOWN, 0.0, "nothing", floor),
                Plane("Walls", _LINING_PER_FLOOR_AREA * area, UPRIGHT, None, "nothing", lining),
            ),
            bridges=(Bridge("Building", self.loss_coefficient),),
            floor_area=area,
            volume=area * self.height,
            height=self.height,
            storey_height=self.height,
            length=side,
            width=side,
            wall_u_value=self.wall_u_value,
            least_capacity=self.heat_capacity if self.mass == "lumped" else 0.0,
        )

    def shell_less(self, covered: float) -> Shell:
        """With windows and apertures over this much wall [m²]."""
        loss = self.loss_coefficient - self.wall_u_value * (covered - self.left_out_area)
        return replace(
            self.shell(), bridges=(Bridge("Building", max(loss, _LEAST_LEFT * self.loss_coefficient)),)
        )


class RaisedFloor(Design):
    """Raised over outdoor air."""

    kind: Literal["raised"] = "raised"


class SlabOnGround(Design):
    """Slab, by its edge loss."""

    kind: Literal["slab"] = "slab"
    edge_loss: float = parameter(
        default=0.6,
        label="Edge loss",
        quantity=q.CONDUCTIVITY,
        allowed=(0, 5),
        help="Per length of perimeter: about 1 W/(m·K) if bare. An envelope “as drawn” works it out for you.",
    )
    ground_resistance: float = parameter(
        default=7.05,
        label="Resistance of the ground",
        quantity=q.R_VALUE,
        allowed=(0.1, 50),
        more=True,
        help="From under the floor to undisturbed soil; less where the soil is wet.",
    )


class Basement(Design):
    """Heated basement, by its U-values."""

    kind: Literal["basement"] = "basement"
    depth: float = parameter(
        default=2.2, label="Depth", quantity=q.LENGTH, allowed=(0.5, 6), help="Of its floor below the ground."
    )
    wall_u_value: float = parameter(
        default=0.5,
        label="U-value of its walls",
        quantity=q.U_VALUE,
        allowed=(0.02, 5),
        help="Soil included; about 1.1 W/(m²·K) without insulation.",
    )
    floor_u_value: float = parameter(
        default=0.15,
        label="U-value of its floor",
        quantity=q.U_VALUE,
        allowed=(0.02, 5),
        help="Soil included.",
    )


class Attic(Design):
    """Pitched roof with attic."""

    pitch: float = parameter(
        default=30.0,
        label="Pitch",
        quantity=q.ANGLE,
        allowed=(5, 60),
        help="The ridge runs along the length.",
    )
    air_changes: float = parameter(
        default=2.0,
        label="Ventilation",
        quantity=q.AIR_CHANGES,
        allowed=(0, 50),
        help="Of the attic's own volume, with outdoors.",
    )
    deck: Roof = parameter(
        default=Roof(layers=(layer_of("Timber", 0.019),), outside_absorptance=0.8),
        label="Roof deck and gables",
        more=True,
        help="Between the attic and outdoors.",
    )


class DetailedEnvelope(Design):
    """A box of layered surfaces."""

    kind: Literal["detailed"] = "detailed"
    length: float = parameter(
        default=14.0, label="Length", quantity=q.LENGTH, allowed=(2, 200), help="Of the front wall, inside."
    )
    width: float = parameter(
        default=8.5, label="Width", quantity=q.LENGTH, allowed=(2, 100), help="From front to back, inside."
    )
    height: float = parameter(
        default=2.5, label="Height", quantity=q.LENGTH, allowed=(1.8, 20), help="From floor to ceiling."
    )
    azimuth: float = parameter(
        default=0.0,
        label="Azimuth of the front",
        quantity=q.ANGLE,
        allowed=(-45, 45),
        more=True,
        help="0 faces the equator; west is positive. Each aperture sits in the wall nearest its own azimuth.",
    )
    walls: Wall = parameter(
        default=Wall.assembly("Frame wall, 140 mm insulation"),
        label="Walls",
        help="All four, less the apertures.",
    )
    roof: RoofOrCeiling = parameter(
        default=RoofOrCeiling.assembly("Flat roof, 250 mm insulation"),
        label="Roof or ceiling",
        help="The flat roof, or the ceiling where there is an attic.",
    )
    attic: Attic | None = parameter(default=None, label="Attic", help="A pitched roof over the ceiling.")
    floor: Floor = parameter(
        default=Floor.assembly("Concrete slab on 100 mm insulation"),
        label="Floor",
        help="The floor of the rooms.",
    )
    foundation: Annotated[RaisedFloor | SlabOnGround | Basement, Field(discriminator="kind")] = parameter(
        default=SlabOnGround(), label="Foundation", help="What lies under the floor."
    )

    @property
    def floor_area(self) -> float:
        return self.length * self.width

    @property
    def perimeter(self) -> float:
        return 2 * (self.length + self.width)

    @lru_cache(maxsize=16)  # noqa: B019 frozen, and small
    @kept
    def shell(self) -> Shell:
        area, attic = self.floor_area, self.attic
        floors, bridges = self._floor()
        walls = [
            Plane(
                "Walls",
                side * self.height,
                UPRIGHT,
                self.azimuth + bearing,
                "outdoors",
                self.walls,
                self.height / 2,
            )
            for side, bearing in zip((self.length, self.width) * 2, BEARINGS.values(), strict=True)
        ]
        roof = Plane("Roof", area, UP, 0.0, "attic" if attic else "outdoors", self.roof, self.height)
        return Shell(
            planes=(*floors, *walls, roof),
            bridges=bridges,
            attic=gabled_attic(
                area,
                self.width,
                attic.pitch,
                self.azimuth,
                self.height,
                attic.air_changes,
                attic.deck,
                (attic.deck,) * 2,
            )
            if attic
            else None,
            floor_area=area,
            volume=area * self.height,
            height=self.height,
            storey_height=self.height,
            length=self.length,
            width=self.width,
            azimuth=self.azimuth,
            wall_u_value=self.walls.u_value,
        )

    def _floor(self) -> tuple[tuple[Plane, ...], tuple[Bridge, ...]]:
        below, floor = self.foundation, Plane("Floor", self.floor_area, DOWN, 0.0, "outdoors", self.floor)
        if isinstance(below, SlabOnGround):
            on_soil = replace(floor, beyond="soil", soil_resistance=below.ground_resistance)
            return (on_soil,), (Bridge("Floor", below.edge_loss * self.perimeter),)
        if isinstance(below, Basement):  # its walls lose heat half to the soil and half to outdoor air
            walls = self.perimeter * below.depth
            lining = Plane(
                "Basement", walls + floor.area, UPRIGHT, None, "nothing", _BASEMENT_LINING, depth=below.depth
            )
            half = walls * below.wall_u_value / 2
            to_soil = Bridge("Basement", half + floor.area * below.floor_u_value, "soil")
            return (replace(floor, beyond="nothing"), lining), (Bridge("Basement", half), to_soil)
        return (floor,), ()
