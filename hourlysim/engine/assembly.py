"""Turn a network into the tables that the stepper runs on."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from itertools import chain

import numpy as np

from designmethods.constants import STEFAN_BOLTZMANN
from designmethods.year import HOUR, Floats
from hourlysim.engine import stepper
from hourlysim.engine.lanes import product_width, row_width
from hourlysim.engine.modes import propagator
from hourlysim.engine.network import Element, Flow, Link, Network, Node, Thermostat
from hourlysim.engine.plain_lanes import COLUMNS
from hourlysim.engine.series import series_table

# A node's response at the end of a step, over its mean one, is 1 without mass and 2 with nothing else.
# Control passes from the mean to the end as that ratio crosses this band, which is our own choice.
_LIGHT_NODE, _BAND = 1.3, 0.4


class Assembly:
    """A network's matrices, and where each node and element stands in them."""

    def __init__(self, network: Network, watched: Iterable[Node], *, is_frozen: bool = False) -> None:
        self.network = network
        self.table = series_table(network.hourly_values(), is_frozen=is_frozen)
        self._steady = [link for link in network.links if not link.switched]
        self._switched = [link for link in network.links if link.switched]
        self._controls: list[Flow | Thermostat] = [*network.flows, *network.thermostats]
        elements: list[Element] = [*self._steady, *self._switched, *self._controls]
        self.slots = {element: slot for slot, element in enumerate(elements)}
        self.typical = {link: link.typical(self.table.mean) for link in network.links}
        self._place_entries()
        self._build_matrices()
        self._ports: dict[tuple[Node, bool], int] = {}
        self._sensed: dict[int, Floats] = {}
        self.watched_ports = [self._port(node) for node in watched]
        self.plan = self._plan()

    def _place_entries(self) -> None:
        """The drive starts with each node that is given heat, and goes on with each boundary."""
        network = self.network
        touched = set[Node]().union(*(shares for _, shares, _ in network.sources))
        touched.update(*(element.nodes for element in self.slots))
        heated = sorted(touched.difference(network.boundaries))
        self._entry = entry = {node: place for place, node in enumerate(chain(heated, network.boundaries))}
        self.first_boundary, self.first_mode = len(heated), len(entry)
        # An element's heat leaves one entry and enters another. A thermostat's leaves a spare one.
        self._ends = [(entry[link.a], entry[link.b]) for link in chain(self._steady, self._switched)]
        self._ends += [(entry[flow.source], entry[flow.sink]) for flow in network.flows]
        self._ends += [(self.first_mode, entry[stat.node]) for stat in network.thermostats]

    def _build_matrices(self) -> None:
        """Their rows are the heated nodes, then the other free ones, and last the boundaries."""
        network, size, entered = self.network, len(self.network.capacities), list(self._entry)
        heated, known = entered[: self.first_boundary], entered[self.first_boundary :]
        free = [*heated, *(node for node in range(size) if node not in self._entry)]
        self._free, rows = len(free), np.argsort([*free, *known])
        self._row: list[int] = rows.tolist()

        joined = [*network.connections, *((link.a, link.b, g) for link, g in self.typical.items())]
        a, b, values = zip(*joined, strict=True)
        between = np.bincount(rows.take(a) * size + rows.take(b), values, size * size).reshape(size, size)
        conductance: Floats = np.subtract(-between, between.T, dtype=float)
        conductance.flat[:: size + 1] -= conductance.sum(axis=0)
        self._at_boundaries = conductance[self._free :]

        entering = np.eye(self.first_mode, self._free)
        entering[self.first_boundary :] = -self._at_boundaries[:, : self._free]
        self.exact = propagator(
            np.take(network.capacities, free),
            conductance[: self._free, : self._free],
            entering,
            HOUR / network.resolution.steps_per_hour,
        )
        self._to_mean = np.zeros((self.first_mode + len(self.exact.decay), size))
        self._to_mean[:, : self._free] = self.exact.response(self.exact.memory, slice(None))
        self._to_mean[self.first_boundary : self.first_mode, self._free :] = np.eye(len(known))

    def conducted(self, drive: Floats) -> Floats:
        """The heat that each boundary gives to the fixed part of the network, for one lane's drive."""
        return self._at_boundaries @ (drive @ self._to_mean)

    def _port(self, node: Node) -> int:
        """The port for a node's mean temperature over the step."""
        return self._ports.setdefault((node, False), len(self._ports))

    def _sensor(self, node: Node, slot: int) -> int:
        """The port for what a control senses at a node.

        Holding a light node's *mean* temperature gets its losses right, but a heavy node would then ring
        about the set point from step to step, so for that the *end* temperature is held.
        """
        row = self._row[node]
        mean = self._to_mean[:, row]
        end = self.exact.response(self.exact.decay, [row])[:, 0] if row < self._free else mean
        at_end, on_average = self._moved(end, slot), self._moved(mean, slot)
        heaviness = min((at_end / on_average - _LIGHT_NODE) / _BAND, 1) if on_average else 0
        if heaviness <= 0:
            return self._port(node)
        port = self._ports.setdefault((node, True), len(self._ports))
        self._sensed.setdefault(port, mean + heaviness * (end - mean))
        return port

    def _moved(self, column: Floats, slot: int) -> float:
        """K per watt of an element, of a temperature whose response to the drive is given."""
        left, entered = (column[end] if end < self.first_boundary else 0.0 for end in self._ends[slot])
        return float(entered - left)

    def _plan(self) -> stepper.Plan:
        network = self.network
        ports: dict[Element, tuple[int, ...]] = {}
        for link in self._switched:
            ports[link] = self._port(link.a), self._port(link.b)
        for control in self._controls:
            means = control.nodes if isinstance(control, Flow) else ()
            sensors = (self._sensor(node, self.slots[control]) for node in control.nodes)
            ports[control] = (*map(self._port, means), *sensors)
        live = len(self._ports)
        for link in self._steady:
            ports[link] = self._port(link.a), self._port(link.b)
        if network.resolution.passes > 1:
            live = len(self._ports)

        to_ports = _padded(self._to_mean.take([self._row[node] for node, _ in self._ports], axis=1))
        for port, column in self._sensed.items():
            to_ports[:, port] = column
        per_watt = np.zeros((self.first_mode + 1, row_width(to_ports.shape[1])))
        per_watt[: self.first_boundary, : to_ports.shape[1]] = to_ports[: self.first_boundary]
        left, entered = np.array(self._ends, dtype=np.intp).reshape(-1, 2).T
        self._responses = per_watt.take(entered, axis=0) - per_watt.take(left, axis=0)

        links = np.array(
            [self._link_record(link, *ports[link]) for link in (*self._steady, *self._switched)], stepper.LINK
        )
        steady, of_steady = links[: len(self._steady)], self._responses[: len(self._steady)]
        coupling = np.zeros((len(steady), row_width(len(steady))))
        coupling[:, : len(steady)] = of_steady[:, steady["a"]] - of_steady[:, steady["b"]]
        in_blocks = coupling.reshape(len(steady), coupling.shape[1] // COLUMNS, COLUMNS).transpose(1, 0, 2)
        curves, flows = [stepper.CURVE_GRID], []
        for flow in network.flows:
            if flow.curve:
                curves.append(flow.curve(stepper.CURVE_GRID))
            flows.append(self._flow_record(flow, ports[flow], len(curves) - 1 if flow.curve else 0))
        thermostats = [self._thermostat_record(stat, *ports[stat]) for stat in network.thermostats]
        from_series, from_sums, places = self._terms()
        return stepper.Plan(
            series=self.table.legs,
            from_series=np.array(from_series, dtype=stepper.TERM),
            from_sums=np.array(from_sums, dtype=stepper.TERM),
            places=places,
            first_boundary=self.first_boundary,
            first_mode=self.first_mode,
            decay=self.exact.decay,
            to_ports=to_ports,
            to_modes=_padded(self.exact.to_modes),
            responses=self._responses,
            coupling=in_blocks.copy(),
            to_live=of_steady[:, : row_width(live)].copy(),
            links=links,
            first_switched=len(self._steady),
            flows=np.array(flows, dtype=stepper.FLOW),
            curves=np.array(curves),
            thermostats=np.array(thermostats, dtype=stepper.THERMOSTAT),
            steps_per_hour=network.resolution.steps_per_hour,
            passes=network.resolution.passes,
        )

    def _terms(self) -> tuple[list[tuple[int, int, float]], list[tuple[int, int, float]], int]:
        """What makes up each hour's given heat and temperatures, and how many places that needs.

        Sources that have the very same shares are first added up, in a place after the entries.
        """
        place, entry, known = self.table.place, self._entry, self.network.boundaries
        from_series: dict[tuple[int, int], float] = defaultdict(float)
        sums: dict[int, tuple[int, Mapping[Node, float]]] = {}
        for node, temperature in known.items():
            row, factor = place(temperature)
            from_series[row, entry[node]] = factor
        for power, shares, scale in self.network.sources:
            row, factor = place(power)
            if len(shares) > 2:
                total, _ = sums.setdefault(id(shares), (self.first_mode + len(sums), shares))
                from_series[row, total] += factor * scale
                continue
            for node, share in shares.items():
                if node not in known:
                    from_series[row, entry[node]] += factor * scale * share
        from_sums = [
            (total, entry[node], share)
            for total, shares in sums.values()
            for node, share in shares.items()
            if share and node not in known
        ]
        return [(*pair, by) for pair, by in from_series.items()], from_sums, self.first_mode + len(sums)

    def _link_record(self, link: Link, a: int, b: int) -> tuple[float, ...]:
        slot, place, area = self.slots[link], self.table.place, link.area
        forced, forced_by = place(link.forced)
        scheduled, scheduled_by = place(link.scheduled)
        resistance, resistance_by = place(link.resistance)
        response = self._responses.item(slot, b) - self._responses.item(slot, a)
        (leaves, enters), (warm, cold) = self._ends[slot], link.natural
        return (
            slot, leaves, enters, a, b, forced, scheduled, resistance,
            warm, cold, link.roughness, STEFAN_BOLTZMANN * link.radiant_area, self.typical[link], response,
            forced_by * area, scheduled_by * area, resistance_by / area,
        )  # fmt: skip

    def _flow_record(self, flow: Flow, ports: tuple[int, ...], curve: int) -> tuple[float, ...]:
        slot = self.slots[flow]
        at_a, at_b, sensed_a, sensed_b = self._responses[slot, list(ports)].tolist()
        hourly = (flow.conductance, flow.source_above, flow.sink_below)
        rows, factors = zip(*map(self.table.place, hourly), strict=True)
        # A boundary does not respond: its limit is on or off.
        responses = (at_b - at_a, max(-sensed_a, 1e-15), max(sensed_b, 1e-15))
        return (slot, *self._ends[slot], *ports, *rows, curve, *responses, *factors)

    def _thermostat_record(self, stat: Thermostat, sense: int) -> tuple[float, ...]:
        slot = self.slots[stat]
        rows, factors = zip(*map(self.table.place, (stat.heat_to, stat.cool_to)), strict=True)
        law = (self._responses.item(slot, sense), stat.heater_size, stat.cooler_size)
        return (slot, *self._ends[slot], sense, *rows, *law, *factors)


def _padded(matrix: Floats) -> Floats:
    rows, columns = matrix.shape
    if product_width(columns) == columns:
        return np.ascontiguousarray(matrix)
    out = np.zeros((rows, product_width(columns)))
    out[:, :columns] = matrix
    return out
