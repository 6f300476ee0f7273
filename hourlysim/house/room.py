"""The inside of a room: convection to its air, long-wave exchange, and where the sun ends up."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field
from functools import cache
from operator import mul

from designmethods.constants import KELVIN, STEFAN_BOLTZMANN
from hourlysim.engine.network import Hourly, Link, Network, Node
from hourlysim.outdoors import natural_convection

FLOOR, WALL, CEILING = 0.0, 90.0, 180.0
_BLACK_RADIATION = 4 * STEFAN_BOLTZMANN * (KELVIN + 22) ** 3  # W/(m² K), linearised at room temperature


@dataclass(frozen=True, eq=False)
class Face:
    """A surface that looks into a room."""

    node: Node
    area: float
    tilt: float = WALL  # of its normal from straight up
    emittance: float = 0.9
    absorptance: float = 0.6  # solar, absorbed at the node
    passes_on: Mapping[Node, float] = field(default_factory=dict)  # further shares, absorbed elsewhere
    transmittance: float = 0.0  # the share that leaves the building
    azimuth: float | None = None  # of a wall, as seen from outside; lets the beam find it
    # For glazing and its frame, whose temperature strays far from the room's: W/(m² K^(4/3)) of convection.
    window_film: float = 0.0
    is_partition: bool = False  # it stands in the way of a beam that is bound for any wall

    @property
    def reflectance(self) -> float:
        return 1 - self.absorptance - self.transmittance - sum(self.passes_on.values())


class Room:
    """Add the faces and the sun, then `close` it."""

    def __init__(
        self, network: Network, capacity: float, length: float, width: float, azimuth: float = 0.0
    ) -> None:
        self.network = network
        self.air = network.node(capacity)
        self.length, self.width, self.azimuth = length, width, azimuth
        self.faces: list[Face] = []
        self.floors: list[Face] = []  # those of the faces that the beam lands on
        self.radiant = network.node()  # at the faces' mean radiant temperature, once the room is closed
        self._sun: list[tuple[Hourly, float, Sequence[Face] | float | None]] = []
        self._radiant: list[tuple[Hourly, float]] = []

    def copy(self) -> "Room":
        """One with lists of its own, in the same network."""
        room = copy(self)
        vars(room).update({name: list(part) for name, part in vars(self).items() if isinstance(part, list)})
        return room

    def add(self, face: Face) -> Face:
        self.faces.append(face)
        return face

    def shine(self, power: Hourly, scale: float, onto: Sequence[Face] | None = None) -> None:
        """Let ``scale × power`` of sun strike some faces first, by area; by default, all of them."""
        self._sun.append((power, scale, onto))

    def shine_on_wall(self, power: Hourly, scale: float, azimuth: float) -> None:
        """As `shine`, onto the wall of that azimuth, or onto all walls if none is known by it."""
        self._sun.append((power, scale, azimuth))

    def radiate(self, power: Hourly, scale: float) -> None:
        """Spread ``scale × power`` of long-wave heat over the faces."""
        self._radiant.append((power, scale))

    def close(self) -> None:
        for face in self.faces:
            natural = natural_convection(face.area, face.tilt)
            if face.window_film:  # a roof light passes over to the law of a ceiling
                upright = min(abs(face.tilt - CEILING), 90) / 90
                warm, cold = (n + upright * (face.area * face.window_film - n) for n in natural)
                natural = warm, cold
            self.network.link(Link(face.node, self.air, natural=natural))
        self._exchange_long_wave()
        self._share_sun()
        emitting = sum(face.area * face.emittance for face in self.faces)
        shares = {face.node: face.area * face.emittance / emitting for face in self.faces}
        for power, scale in self._radiant:
            self.network.heat(power, shares, scale)

    def _share_sun(self) -> None:
        """Some is absorbed by the faces that it strikes first. The rest is reflected evenly."""
        strike, walls_at = cache(_strike), cache(self._walls_at)
        evenly, reflectance = strike(tuple(self.faces))
        for power, scale, onto in self._sun:
            at_once, reflected = strike(
                tuple(walls_at(onto) if isinstance(onto, float) else onto or self.faces)
            )
            self.network.heat(power, at_once, scale)
            self.network.heat(power, evenly, scale * reflected / (1 - reflectance))

    def _walls_at(self, azimuth: float) -> list[Face]:
        walls = [face for face in self.faces if face.tilt == WALL]
        facing = [
            f for f in walls if f.azimuth is not None and abs((f.azimuth - azimuth + 180) % 360 - 180) <= 45
        ]
        return (facing and facing + [face for face in walls if face.is_partition]) or walls or self.faces

    def _exchange_long_wave(self) -> None:
        """Join every face to one radiant node (Carroll 1980).

        Each face's factor makes up for the part of the node's temperature that is the face's own.
        """
        areas = [face.area for face in self.faces]
        factors = [1.0] * len(areas)
        for _ in range(8):
            weights = list(map(mul, areas, factors))
            total = sum(weights)
            factors = [total / (total - weight) if 2 * weight < total else 2.0 for weight in weights]
        for face, factor in zip(self.faces, factors, strict=True):
            resistance = 1 / factor + (1 - face.emittance) / face.emittance
            if face.window_film:
                self.network.link(Link(face.node, self.radiant, radiant_area=face.area / resistance))
            else:
                self.network.connect(face.node, self.radiant, _BLACK_RADIATION * face.area / resistance)


def _strike(faces: Sequence[Face]) -> tuple[dict[Node, float], float]:
    """Of sun that falls evenly on some faces, the share that each node absorbs, and the share reflected."""
    whole = sum(face.area for face in faces)
    shares: dict[Node, float] = defaultdict(float)
    for face in faces:
        shares[face.node] += face.area * face.absorptance / whole
        for node, share in face.passes_on.items():
            shares[node] += face.area * share / whole
    return shares, sum(face.area * face.reflectance for face in faces) / whole
