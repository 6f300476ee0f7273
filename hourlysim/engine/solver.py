"""Run a network through the year."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from designmethods.errors import InputError
from designmethods.year import HOUR, HOURS_IN_YEAR, Floats
from hourlysim.engine.assembly import Assembly
from hourlysim.engine.network import Element, Link, Network, Node
from hourlysim.engine.plain_lanes import COLUMNS, LANES
from hourlysim.engine.series import lanes_of_zeros
from hourlysim.engine.stepper import LEG, State, step_legs
from hourlysim.results import EnergyBalance

# Our own choices.
_SHORTEST_WARM_UP = 7 * 24  # h
_WARM_UP_TIME_CONSTANTS = 6
_WIDEST_SEAM = 0.05  # K between the end of one leg and the start of the next
MOST_NODES = 2000  # finding the modes costs the cube of their number: some seconds, at this many
_LEG_BEFORE = np.roll(np.arange(LANES), 1)


@dataclass(frozen=True, eq=False)
class Solution:
    """Hourly means over the year."""

    temperature: Mapping[Node, Floats]  # of each watched node
    heat: Mapping[Element, Floats]  # of every flow and thermostat, and of each watched link
    balance: EnergyBalance


def solve(
    network: Network, watch: Iterable[Node | Link] = (), start: float = 20.0, *, is_frozen: bool = False
) -> Solution:
    """Simulate a year. Each leg warms up on the days before it, from a uniform ``start`` [°C].

    The year is run again until each leg starts as the one before it ends, December's before January's.
    ``is_frozen`` promises that no hourly array will ever be changed, which makes a next run on them faster.
    """
    if len(network.capacities) > MOST_NODES * network.resolution.mesh:
        raise InputError(
            f"this design needs {len(network.capacities):,} nodes, and the simulator takes {MOST_NODES:,}. "
            "Use fewer constructions, and enter surfaces against the ground as fewer rows."
        )
    watched = list(watch)
    links = [item for item in watched if isinstance(item, Link)]
    nodes = [item for item in watched if not isinstance(item, Link)]
    nodes = list(dict.fromkeys([*nodes, *(end for link in links for end in (link.a, link.b))]))
    elements: list[Element] = [*links, *network.flows, *network.thermostats]
    assembly = Assembly(network, nodes, is_frozen=is_frozen)
    plan, steps = assembly.plan, network.resolution.steps_per_hour

    size = len(plan.to_ports)
    longest = COLUMNS + max(size, plan.places, len(assembly.slots), plan.to_ports.shape[1])  # with padding
    working = lanes_of_zeros(len(State._fields), longest)
    state = State(*working)
    modes = state.drive[assembly.first_mode : size]
    modes[:] = start * assembly.exact.uniform[:, None]
    ports = np.array(assembly.watched_ports, dtype=np.intp)
    slots = np.array([assembly.slots[element] for element in elements], dtype=np.intp)
    record = np.empty((len(nodes) + len(elements), HOURS_IN_YEAR))

    wanted = _WARM_UP_TIME_CONSTANTS * assembly.exact.slowest / HOUR
    warm_up = int(min(max(wanted, _SHORTEST_WARM_UP), LEG))
    step_legs(plan, state, LEG - warm_up, ports[:0], slots[:0], record)
    to_temperatures = assembly.exact.shapes * assembly.exact.memory
    for _ in range(LANES):  # by then a whole year lies behind each leg
        working[:] = working.take(_LEG_BEFORE, axis=-1)
        state.drive_sum[:] = state.carried_sum[:] = record[:] = 0
        before = modes.copy()
        step_legs(plan, state, 0, ports, slots, record)
        if np.abs(to_temperatures @ (modes[:, _LEG_BEFORE] - before)).max(initial=0) < _WIDEST_SEAM:
            break
    if steps > 1:
        record /= steps

    temperature = dict(zip(nodes, record, strict=False))
    heat = dict(zip(elements, record[len(nodes) :], strict=True))
    for link in links:
        heat[link] += assembly.typical[link] * (temperature[link.a] - temperature[link.b])
    stored = float(assembly.exact.heat_content @ (modes - before).sum(axis=1))
    return Solution(temperature, heat, _balance(assembly, state, heat, stored))


def _balance(
    assembly: Assembly, state: State, heat: Mapping[Element, Floats], stored: float
) -> EnergyBalance:
    """Count what each source, boundary and thermostat gave, from the sums over the year's steps."""
    network, table = assembly.network, assembly.table
    from_series = [0.0] * len(table.means)
    for power, shares, scale in network.sources:
        row, factor = table.place(power)
        share = sum(shares.values())
        for node in shares.keys() & network.boundaries.keys():
            share -= shares[node]
        from_series[row] += factor * scale * share * table.means[row] * HOURS_IN_YEAR
    conducted = assembly.conducted(state.drive_sum[: len(assembly.plan.to_ports)].sum(axis=1))
    taken = state.carried_sum[assembly.first_boundary : assembly.first_mode].sum(axis=1)
    from_boundaries = (conducted - taken) / network.resolution.steps_per_hour
    terms = [*from_series, *from_boundaries.tolist()]  # Wh
    for stat in network.thermostats:
        heating = float(np.maximum(heat[stat], 0).sum())
        terms += [heating, float(heat[stat].sum()) - heating]
    gained, lost = sum(term for term in terms if term > 0), -sum(term for term in terms if term < 0)
    return EnergyBalance(HOUR * gained, HOUR * lost, stored)
