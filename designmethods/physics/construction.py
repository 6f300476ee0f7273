"""Constructions: by their layers, with framing, or by the U- or R-value that a drawing states."""

import math
from collections.abc import Mapping
from functools import cache, lru_cache
from itertools import product
from typing import Any, ClassVar, Literal, NamedTuple, Self

from pydantic import model_validator

from designmethods.errors import InputError
from designmethods.parameters import quantities as q
from designmethods.parameters.declaration import Amount, Design, kept, parameter
from designmethods.physics import assemblies
from designmethods.physics.assemblies import Assemblies, Ply
from designmethods.physics.material import Material, Slab

# Air films [m² K/W] of ISO 6946: indoors by the direction of the heat, and outdoors.
FILM_UP, FILM_ACROSS, FILM_DOWN, FILM_OUTSIDE = 0.10, 0.13, 0.17, 0.04
_LEAST_RESISTANCE = 0.002  # m² K/W from face to face
# Our own choices, for stretching layers to a stated U-value.
_HALF_LIGHT = 1.5e5  # J/(m³ K), between insulation and timber
_NO_INSULATION = 0.05  # m² K/W
_MOST_TAKEN = 0.98


class Solid(NamedTuple):
    """An even layer, as conduction sees it."""

    thickness: float  # m
    resistance: float  # m² K/W
    heat_capacity: float  # J/(m² K)


class Framing(Design):
    """Framing."""

    share: float = parameter(
        default=0.23,
        label="Share of the area",
        quantity=q.PERCENT,
        allowed=(0, 0.9),
        help="With plates and headers: about 23 % of a stud wall, 13 % of a floor and 7 % of a roof.",
    )
    material: Material = parameter(
        default=Material.presets()["Softwood framing"],
        label="Material",
        help="Timber, or mortar joints. The method does not hold for steel studs: give their U-value.",
    )


class Layer(Slab):
    """Layer."""

    labelled_resistance: float = parameter(
        default=0.0,
        label="R-value on its label",
        quantity=q.R_VALUE,
        allowed=(0, 30),
        help="As for a batt or an air space. It overrides the thickness and material; 0 goes by them.",
    )
    framing: Framing | None = parameter(
        default=None, label="Framing", help="Studs, joists or rafters that cross this layer."
    )

    @property
    def resistance(self) -> float:
        """Between the framing [m² K/W]."""
        return self.labelled_resistance or super().resistance

    def own_title(self) -> str:
        return self.material.preset_name()

    def amounts(self) -> tuple[Amount, ...]:
        return Amount("Thickness", q.THICKNESS, self.thickness), Amount("R", q.R_VALUE, self.resistance)

    def paths(self) -> tuple[tuple[float, Solid], ...]:
        """Each way through the layer, with its share of the area."""
        between = Solid(self.thickness, self.resistance, self.heat_capacity)
        if self.framing is None:
            return ((1.0, between),)
        frame = Slab.model_construct(thickness=self.thickness, material=self.framing.material)
        share = self.framing.share
        return (1 - share, between), (share, Solid(self.thickness, frame.resistance, frame.heat_capacity))


def layer_of(material: str, thickness: float) -> Layer:
    """A layer of one of the preset materials."""
    return Layer(thickness=thickness, material=Material.presets()[material])


class Construction(Design):
    """Construction."""

    films: ClassVar[float] = FILM_ACROSS + FILM_OUTSIDE  # m² K/W that its U- and R-values include
    assemblies: ClassVar[Assemblies] = assemblies.WALLS

    given_by: Literal["layers", "u_value", "r_value"] = parameter(
        default="layers",
        label="Given by",
        choices={"layers": "Its layers", "u_value": "A U-value", "r_value": "A whole R-value"},
        help="With a U- or R-value, the layers give only its mass: their insulation is stretched to suit.",
    )
    stated_u_value: float = parameter(
        default=0.3,
        label="U-value",
        quantity=q.U_VALUE,
        allowed=(0.02, 7),
        help="From air to air, framing included.",
        shown_when=lambda built: built.given_by == "u_value",
    )
    stated_r_value: float = parameter(
        default=3.5,
        label="R-value",
        quantity=q.R_VALUE,
        allowed=(0.14, 50),
        help="From air to air, framing included. The R-value of the insulation alone goes in its layer.",
        shown_when=lambda built: built.given_by == "r_value",
    )
    layers: tuple[Layer, ...] = parameter(
        default=(Layer(),), label="Layers", length=(1, 8), more=True, help="From the inside to the outside."
    )
    framing_rule: Literal["combined", "parallel"] = parameter(
        default="combined",
        label="Framing counted by",
        choices={"combined": "ISO 6946", "parallel": "Parallel paths"},
        more=True,
        help="North American codes use parallel paths, which give a U-value a few per cent lower.",
        shown_when=lambda built: built.given_by == "layers" and any(layer.framing for layer in built.layers),
    )
    inside_absorptance: float = parameter(
        default=0.6,
        label="Solar absorptance inside",
        quantity=q.FRACTION,
        allowed=(0.05, 1),
        more=True,
        help="About 0.3 for white and 0.9 for near black.",
    )
    outside_absorptance: float = parameter(
        default=0.6,
        label="Solar absorptance outside",
        quantity=q.FRACTION,
        allowed=(0.05, 1),
        more=True,
        help="About 0.3 for white and 0.9 for near black.",
    )
    emittance: float = parameter(
        default=0.9,
        label="Emittance",
        quantity=q.FRACTION,
        allowed=(0.02, 1),
        more=True,
        help="Of both faces; 0.9 for anything but bare metal.",
    )

    @model_validator(mode="before")
    @classmethod
    def _from_another_place(cls, data: Any) -> Any:
        """Scripts may put a wall's construction in a roof."""
        return shared_inputs(data) if isinstance(data, Construction) and not isinstance(data, cls) else data

    def check(self) -> None:
        if sum(layer.framing is not None for layer in self.layers) > 4:
            raise InputError("at most four layers can have framing", "layers")

    @property
    @kept
    def solids(self) -> tuple[Solid, ...]:
        """Even layers with the same resistance and heat capacity."""
        return _solids(self)

    @property
    def thickness(self) -> float:
        """m"""
        return sum(layer.thickness for layer in self.layers)

    @property
    @kept
    def resistance(self) -> float:
        """From face to face [m² K/W]."""
        return sum(solid.resistance for solid in self.solids)

    @property
    def u_value(self) -> float:
        """From air to air [W/(m² K)]."""
        return 1 / (self.resistance + self.films)

    def with_u_value(self, u_value: float) -> Self:
        return self.model_copy(update={"given_by": "u_value", "stated_u_value": u_value})

    def amounts(self) -> tuple[Amount, ...]:
        u_value = self.u_value
        return Amount("U", q.U_VALUE, u_value), Amount("R", q.R_VALUE, 1 / u_value)

    @classmethod
    @cache
    def presets(cls) -> Mapping[str, Self]:
        return {name: cls.assembly(name) for name in cls.assemblies}

    @classmethod
    def assembly(cls, name: str) -> Self:
        return cls(layers=tuple(map(_layer, cls.assemblies[name])))

    def with_preset(self, name: str) -> Self:
        """Its name and its colours stay."""
        return self.model_copy(update={"given_by": "layers", "layers": self.presets()[name].layers})


def shared_inputs(built: Construction) -> dict[str, Any]:
    return {name: getattr(built, name) for name in Construction.model_fields}


class Wall(Construction):
    """Wall."""


class Roof(Construction):
    """Roof."""

    films = FILM_UP + FILM_OUTSIDE
    assemblies = assemblies.ROOFS


class Ceiling(Construction):
    """Ceiling under an attic."""

    films = 2 * FILM_UP
    assemblies = assemblies.CEILINGS


class RoofOrCeiling(Roof):
    """Roof or ceiling."""

    assemblies = assemblies.ROOFS | assemblies.CEILINGS


class Floor(Construction):
    """Floor."""

    films = FILM_DOWN + FILM_OUTSIDE
    assemblies = assemblies.FLOORS


class Partition(Construction):
    """Partition or upper floor."""

    films = 2 * FILM_ACROSS
    assemblies = assemblies.PARTITIONS

    def amounts(self) -> tuple[Amount, ...]:
        return (Amount("Holds", q.HEAT_CAPACITY_PER_AREA, sum(s.heat_capacity for s in self.solids)),)


def _layer(ply: Ply) -> Layer:
    return Layer(
        thickness=round(ply.thickness, 6),
        material=Material.presets()[ply.material],
        labelled_resistance=float(f"{ply.resistance:.6g}"),
        framing=Framing(share=ply.framed) if ply.framed else None,
    )


@lru_cache(maxsize=256)
def _solids(built: Construction) -> tuple[Solid, ...]:
    """ISO 6946's combined method: the mean of the parallel-path and the isothermal-plane resistances.

    Checked against the Scottish Government's worked example 6.B.2; the standard itself was not seen.
    """
    paths = [layer.paths() for layer in built.layers]
    solids = [
        ways[0][1] if len(ways) == 1 else _side_by_side(layer.thickness, ways)
        for layer, ways in zip(built.layers, paths, strict=True)
    ]
    if built.given_by != "layers":
        whole = 1 / built.stated_u_value if built.given_by == "u_value" else built.stated_r_value
        return _stretched(solids, max(whole - built.films, _LEAST_RESISTANCE))
    framed = [index for index, ways in enumerate(paths) if len(ways) > 1]
    if not framed:
        return tuple(solids)
    lower = built.films + sum(solid.resistance for solid in solids)
    upper = 1 / sum(
        math.prod(share for share, _ in way) / (built.films + sum(solid.resistance for _, solid in way))
        for way in product(*paths)
    )
    added = (upper - lower) / (1 if built.framing_rule == "parallel" else 2)
    factor = 1 + added / sum(solids[index].resistance for index in framed)
    return tuple(
        solid._replace(resistance=factor * solid.resistance) if index in framed else solid
        for index, solid in enumerate(solids)
    )


def _side_by_side(thickness: float, ways: tuple[tuple[float, Solid], ...]) -> Solid:
    conductance = sum(share / solid.resistance for share, solid in ways)
    return Solid(thickness, 1 / conductance, sum(share * solid.heat_capacity for share, solid in ways))


def _stretched(solids: list[Solid], resistance: float) -> tuple[Solid, ...]:
    """Layers with this resistance in all. Light ones give way, so that masonry keeps its own conductivity.

    What the layers lack goes into their insulation, or outside them if they have none.
    """
    present = sum(solid.resistance for solid in solids)
    lightness = [1 / (1 + (solid.heat_capacity / solid.thickness / _HALF_LIGHT) ** 2) for solid in solids]
    yielding = [solid.resistance * light for solid, light in zip(solids, lightness, strict=True)]
    if resistance >= present:
        per_unit = (resistance - present) / (sum(yielding) + _NO_INSULATION)
        grown = (
            s._replace(resistance=s.resistance + per_unit * y) for s, y in zip(solids, yielding, strict=True)
        )
        return (*grown, Solid(0.0, max(per_unit * _NO_INSULATION, 1e-6), 0.0))
    taken = min((present - resistance) / sum(yielding), _MOST_TAKEN)
    left = [solid.resistance - taken * part for solid, part in zip(solids, yielding, strict=True)]
    return tuple(s._replace(resistance=r * resistance / sum(left)) for s, r in zip(solids, left, strict=True))
