"""A thermal network: nodes, the links between them, heat sources and controls.

Temperatures are in °C, conductances in W/K and heat flows in W. Wherever an ``Hourly`` is asked for,
give one number or 8760 hourly means. `hourlysim.engine.solver.solve` runs the year.
"""

from collections.abc import Callable, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field
from typing import NewType, cast

import numpy as np

from designmethods.constants import KELVIN, STEFAN_BOLTZMANN
from designmethods.year import Floats

Node = NewType("Node", int)
Hourly = float | Floats
_TYPICAL_DIFFERENCE, _TYPICAL_TEMPERATURE = 2.0, KELVIN + 10  # K; our own choices, for `Link.typical`


@dataclass(frozen=True)
class Resolution:
    """How finely time and solid layers are cut. The defaults are within 1 % of much finer ones."""

    steps_per_hour: int = 1
    mesh: float = 1.0  # multiplies the number of cells in each layer
    passes: int = 1  # times that the variable links are brought up to date in each step


@dataclass(frozen=True, eq=False)
class Link:
    """A link whose conductance follows its temperatures and the hour. Heat from a to b is positive.

    With ``n = natural |ΔT|^⅓``, the conductance is the sum of
    convection, ``n + roughness (√(n² + (area forced)²) − n)``, which is DOE-2's way of combining the two;
    radiation, ``σ radiant_area (Ta² + Tb²)(Ta + Tb)``; and ``area scheduled``;
    all in series with ``resistance / area``.
    """

    a: Node
    b: Node
    area: float = 1.0  # scales the three hourly terms, so that links can share their arrays
    natural: tuple[float, float] = (0.0, 0.0)  # W/K^(4/3) with a warmer than b, and with a colder
    forced: Hourly = 0.0
    roughness: float = 1.0
    radiant_area: float = 0.0  # m², times emittance and view factor
    scheduled: Hourly = 0.0
    resistance: Hourly = 0.0
    switched: bool = False  # set where it changes by a large factor; it is then settled with the controls

    @property
    def nodes(self) -> tuple[Node, ...]:
        return self.a, self.b

    def typical(self, mean: Callable[[Hourly], float]) -> float:
        """The conductance [W/K] that joins the network's fixed part. Results hardly depend on it.

        A switched link takes its least, because a large negative correction would not settle.
        """
        natural = (self.natural[0] + self.natural[1]) / 2 * _TYPICAL_DIFFERENCE ** (1 / 3)
        if self.switched:
            forced, scheduled, resistance = (
                np.min(self.forced),
                np.min(self.scheduled),
                np.max(self.resistance),
            )
        else:
            forced, scheduled, resistance = mean(self.forced), mean(self.scheduled), mean(self.resistance)
        mixed = (natural**2 + (self.area * forced) ** 2) ** 0.5
        conductance = natural + self.roughness * (mixed - natural) + self.area * scheduled
        conductance += 4 * STEFAN_BOLTZMANN * self.radiant_area * _TYPICAL_TEMPERATURE**3
        return float(conductance / (1 + conductance * resistance / self.area))


@dataclass(frozen=True, eq=False)
class Flow:
    """Heat carried one way, by a fan, vent or pump, and only while the source is the warmer.

    At most ``conductance ΔT`` flows, or ``conductance curve(ΔT)`` where a curve is given. It is throttled
    so that it neither cools the source below ``source_above`` nor warms the sink above ``sink_below``.
    """

    source: Node
    sink: Node
    conductance: Hourly
    source_above: Hourly = -np.inf
    sink_below: Hourly = np.inf
    curve: Callable[[Floats], Floats] | None = None  # of ΔT ≥ 0; starts at 0 and never falls

    @property
    def nodes(self) -> tuple[Node, ...]:
        return self.source, self.sink


@dataclass(frozen=True, eq=False)
class Thermostat:
    """Ideal heating and cooling of one node. Its heat is positive when heating."""

    node: Node
    heat_to: Hourly = -np.inf
    cool_to: Hourly = np.inf
    heater_size: float = np.inf
    cooler_size: float = np.inf

    @property
    def nodes(self) -> tuple[Node, ...]:
        return (self.node,)


Element = Link | Flow | Thermostat


@dataclass(eq=False)
class Network:
    """Every node needs a path to a boundary through fixed connections or links; flows do not count.

    Controls act in the order flows, then thermostats, so free cooling comes before paid cooling.
    """

    resolution: Resolution = Resolution()
    capacities: list[float] = field(default_factory=list)
    boundaries: dict[Node, Hourly] = field(default_factory=dict)
    connections: list[tuple[Node, Node, float]] = field(default_factory=list)
    sources: list[tuple[Hourly, Mapping[Node, float], float]] = field(default_factory=list)
    links: list[Link] = field(default_factory=list)
    flows: list[Flow] = field(default_factory=list)
    thermostats: list[Thermostat] = field(default_factory=list)

    def copy(self) -> "Network":
        """One that can be added to without changing this. Its nodes and elements are the same."""
        return Network(**{name: copy(part) for name, part in vars(self).items()})

    def node(self, capacity: float = 0.0) -> Node:
        """A node of the given heat capacity [J/K], which may be none."""
        self.capacities.append(capacity)
        return Node(len(self.capacities) - 1)

    def chain(self, capacities: Sequence[float], conductances: Sequence[float]) -> tuple[Node, Node]:
        """Nodes in a row, each joined to the next. Returns the first and the last."""
        first = len(self.capacities)
        self.capacities += capacities
        nodes = cast("Sequence[Node]", range(first, len(self.capacities)))
        self.connections += zip(nodes[:-1], nodes[1:], conductances, strict=True)
        return nodes[0], nodes[-1]

    def boundary(self, temperature: Hourly) -> Node:
        """A node whose temperature is known."""
        node = self.node()
        self.boundaries[node] = temperature
        return node

    def connect(self, a: Node, b: Node, conductance: float) -> None:
        """Join two nodes by a fixed conductance, which costs nothing in the time loop."""
        self.connections.append((a, b, conductance))

    def heat(self, power: Hourly, shares: Mapping[Node, float], scale: float = 1.0) -> None:
        """Add ``scale × share × power`` to each node. The same array or shares again cost little more."""
        self.sources.append((power, shares, scale))

    def link(self, link: Link) -> Link:
        self.links.append(link)
        return link

    def flow(self, flow: Flow) -> Flow:
        self.flows.append(flow)
        return flow

    def thermostat(self, thermostat: Thermostat) -> Thermostat:
        self.thermostats.append(thermostat)
        return thermostat

    def hourly_values(self) -> list[Hourly]:
        values = [*self.boundaries.values(), *(power for power, _, _ in self.sources)]
        for link in self.links:
            values += link.forced, link.scheduled, link.resistance
        for flow in self.flows:
            values += flow.conductance, flow.source_above, flow.sink_below
        for stat in self.thermostats:
            values += stat.heat_to, stat.cool_to
        return values
