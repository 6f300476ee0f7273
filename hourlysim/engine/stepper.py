"""The compiled time loop.

The fixed part of the network is solved exactly over each step, mode by mode. Everything else (the
departure of each link from its typical conductance, each flow and each thermostat) is a heat flow held
constant over the step, and found from the step's mean temperatures at a few *ports*. Each such flow
enters one node exactly as it leaves another, so energy is conserved however far the iteration is taken.

One vector, ``drive``, holds the heat that enters at each node which takes any, then the boundaries'
temperatures, and then the modes at the start of the step. All but the modes are its *entries*.
The year is cut into equal *legs*, which are stepped side by side, one in each lane.
"""

from functools import partial
from typing import NamedTuple

import numpy as np
from numba import njit
from numpy.typing import NDArray

from designmethods.constants import KELVIN
from designmethods.year import HOURS_IN_YEAR, Floats
from hourlysim.engine.compiling import compiled
from hourlysim.engine.lanes import (
    add_row,
    any_greater,
    by_sign,
    get,
    greater,
    lesser,
    look_up,
    product,
    put,
    rough_cube_root,
    square_root,
)
from hourlysim.engine.plain_lanes import COLUMNS, LANES, Lanes

LEG = HOURS_IN_YEAR // LANES  # h
# The settings below are our own choices.
CURVE_STEP = 0.25  # K
CURVE_GRID: Floats = CURVE_STEP * np.arange(1025, dtype=np.float64)  # its steps are a power of two
_COLDEST, _HOTTEST = -100.0, 250.0  # °C
_ROUGHLY, _SETTLED = 0.05, 1e-3  # K; only the last round of a step need settle closely
_MOST_SWEEPS = 200


def _record(indexes: str, numbers: str) -> np.dtype[np.void]:
    return np.dtype([(n, np.intp) for n in indexes.split()] + [(n, np.float64) for n in numbers.split()])


# Hourly values are rows of the table of series.
TERM = _record("source target", "factor")
_ELEMENT = "slot leaves enters "  # its number, and the entries that its heat leaves and enters
LINK = _record(
    _ELEMENT + "a b forced scheduled resistance",
    "warm cold roughness radiant typical response forced_by scheduled_by resistance_by",
)
FLOW = _record(
    _ELEMENT + "a b sense_a sense_b conductance low high curve",
    "response response_a response_b conductance_by low_by high_by",
)
THERMOSTAT = _record(_ELEMENT + "sense low high", "response heater cooler low_by high_by")


class Plan(NamedTuple):
    """A network, ready to step."""

    series: Floats  # by hour of the leg, row and lane
    from_series: NDArray[np.void]  # terms that add a series to a place in `State.given`
    from_sums: NDArray[np.void]  # terms that then add one such place to another
    places: int
    first_boundary: int  # its place in the drive
    first_mode: int
    decay: Floats
    to_ports: Floats  # mean port temperatures from the drive
    to_modes: Floats  # what the entries add to the modes by the end of the step
    responses: Floats  # of the ports to a watt of each element
    coupling: Floats  # by block of steady links: the fall across each, for a watt of every steady link
    to_live: Floats  # `responses` of the first ports, which are read after the steady links have moved
    links: NDArray[np.void]
    first_switched: int
    flows: NDArray[np.void]
    curves: Floats  # row 0 is unused, and stands for a straight line
    thermostats: NDArray[np.void]
    steps_per_hour: int
    passes: int


class State(NamedTuple):
    """What the stepper reads and writes. Each array has a last dimension of lanes."""

    drive: Floats
    heats: Floats  # of each element
    carried: Floats  # by entry: the heat that all the elements bring to it
    drive_sum: Floats  # over the steps taken
    carried_sum: Floats  # likewise, for the boundaries
    given: Floats  # by entry: the hour's heat from sources, or its known temperature
    ports: Floats
    gains: Floats  # each link's heat per degree across it, were it at its typical conductance
    changes: Floats  # in the heat of each steady link
    scratch: Floats


# Nothing here allocates, and counting references to the plan's arrays would cost more than the physics.
_compiled = partial(compiled, _nrt=False)
_inlined = njit(
    forceinline=True, error_model="numpy", _nrt=False, no_cpython_wrapper=True, no_cfunc_wrapper=True
)


@_inlined
def _hourly(plan: Plan, row: int, hour: int) -> Lanes:
    return get(plan.series, hour * plan.series.shape[1] + row)


@_inlined
def _add(array: Floats, row: int, value: Lanes) -> None:
    put(array, row, get(array, row) + value)


@_inlined
def _carry(state: State, element: np.void, heat: Lanes) -> Lanes:
    """Give an element a new heat. Returns the change."""
    change = heat - get(state.heats, element["slot"])
    put(state.heats, element["slot"], heat)
    _add(state.carried, element["leaves"], 0.0 - change)
    _add(state.carried, element["enters"], change)
    return change


@_inlined
def _set_heat(plan: Plan, state: State, element: np.void, heat: Lanes) -> Lanes:
    """Returns how far this moved the temperatures at its own ends [K]."""
    change = _carry(state, element, heat)
    add_row(state.ports, plan.responses, element["slot"], change)
    return greater(change, 0.0 - change) * element["response"]


@_inlined
def _bounded(celsius: Lanes) -> Lanes:
    """Held to what a building can be, since radiation's steep law would let an absurd design run away."""
    return lesser(greater(celsius, _COLDEST), _HOTTEST)


@_inlined
def _natural(state: State, link: np.void) -> Lanes:
    """The conductance of natural convection."""
    across = _bounded(get(state.ports, link["a"])) - _bounded(get(state.ports, link["b"]))
    size = greater(across, 0.0 - across) + 1e-12
    root = rough_cube_root(size)
    cube = root * root * root
    root = root * (cube + 2.0 * size) / (2.0 * cube + size)  # Halley's step leaves 1 part in 40,000
    return root * by_sign(across, link["warm"], link["cold"])


@_inlined
def _conductance(plan: Plan, state: State, link: np.void, hour: int, natural: Lanes) -> Lanes:
    conductance = natural
    if link["forced_by"] != 0:
        forced = link["forced_by"] * _hourly(plan, link["forced"], hour)
        mixed = square_root(natural * natural + forced * forced)
        conductance = natural + link["roughness"] * (mixed - natural)
    if link["radiant"] != 0:
        a, b = _bounded(get(state.ports, link["a"])) + KELVIN, _bounded(get(state.ports, link["b"])) + KELVIN
        conductance = conductance + link["radiant"] * (a * a + b * b) * (a + b)
    if link["scheduled_by"] != 0:
        conductance = conductance + link["scheduled_by"] * _hourly(plan, link["scheduled"], hour)
    if link["resistance_by"] != 0:
        resistance = link["resistance_by"] * _hourly(plan, link["resistance"], hour)
        conductance = conductance / (1.0 + conductance * resistance)
    return conductance


@_inlined
def _update_gains(plan: Plan, state: State, first: int, hour: int) -> None:
    """In three short loops, since the processor then works on several links at once."""
    links, gains = plan.links, state.gains
    for slot in range(first, len(links)):
        if links[slot]["warm"] != 0 or links[slot]["cold"] != 0:
            put(gains, slot, _natural(state, links[slot]))
        else:
            put(gains, slot, 0.0)
    for slot in range(first, len(links)):
        put(gains, slot, _conductance(plan, state, links[slot], hour, get(gains, slot)))
    for slot in range(first, len(links)):
        extra = get(gains, slot) - links[slot]["typical"]
        put(gains, slot, extra / greater(1.0 + extra * links[slot]["response"], 1e-9))


@_inlined
def _link_heat(state: State, link: np.void, moved: Lanes) -> Lanes:
    """``moved`` is a change in the fall across it [K] that the ports do not yet show."""
    slot = link["slot"]
    across = get(state.ports, link["a"]) - get(state.ports, link["b"])
    return get(state.gains, slot) * (across + link["response"] * get(state.heats, slot) + moved)


@_inlined
def _relax_steady_links(plan: Plan, state: State) -> None:
    """Each in turn, after what those before it did. They go in blocks, since one product is much faster
    than moving every port for every link."""
    for block in range(len(plan.coupling)):
        first, coupling = block * COLUMNS, plan.coupling[block]
        product(state.scratch, coupling[:first], state.changes)
        for slot in range(first, min(first + COLUMNS, plan.first_switched)):
            link = plan.links[slot]
            change = _carry(state, link, _link_heat(state, link, get(state.scratch, slot - first)))
            put(state.changes, slot, change)
            add_row(state.scratch, coupling, slot, change)
    product(state.scratch, plan.to_live, state.changes)
    for port in range(plan.to_live.shape[1]):
        _add(state.ports, port, get(state.scratch, port))


@_inlined
def _along_curve(curve: Floats, scale: Lanes, response: float, without: Lanes) -> Lanes:
    """The heat that satisfies both the curve and ``ΔT = without − response × heat``, by bisection."""
    stride = (len(curve) - 1) / 2
    below = by_sign(without - stride * CURVE_STEP - response * curve[int(stride)] * scale, stride, 0.0)
    while stride > 1:
        stride /= 2
        trial = below + stride
        left = without - trial * CURVE_STEP - response * scale * look_up(curve, trial)
        below = below + by_sign(left, stride, 0.0)
    start = scale * look_up(curve, below)
    slope = (scale * look_up(curve, below + 1.0) - start) / CURVE_STEP
    return (start + slope * (without - below * CURVE_STEP)) / (1.0 + slope * response)


@_inlined
def _relax_flow(plan: Plan, state: State, flow: np.void, hour: int) -> Lanes:
    ports = state.ports
    now, response = get(state.heats, flow["slot"]), flow["response"]
    conductance = flow["conductance_by"] * _hourly(plan, flow["conductance"], hour)
    without = greater(get(ports, flow["a"]) - get(ports, flow["b"]) + response * now, 0.0)
    heat = conductance * without / (1.0 + conductance * response)
    if flow["curve"] != 0 and any_greater(heat, 0.0):
        heat = _along_curve(plan.curves[flow["curve"]], conductance, response, without)
    spare = get(ports, flow["sense_a"]) - flow["low_by"] * _hourly(plan, flow["low"], hour)
    room = flow["high_by"] * _hourly(plan, flow["high"], hour) - get(ports, flow["sense_b"])
    allowed = now + lesser(spare / flow["response_a"], room / flow["response_b"])
    return _set_heat(plan, state, flow, greater(lesser(heat, allowed), 0.0))


@_inlined
def _relax_thermostat(plan: Plan, state: State, stat: np.void, hour: int) -> Lanes:
    response = stat["response"]
    floating = get(state.ports, stat["sense"]) - response * get(state.heats, stat["slot"])
    too_cold = greater(stat["low_by"] * _hourly(plan, stat["low"], hour) - floating, 0.0)
    too_warm = greater(floating - stat["high_by"] * _hourly(plan, stat["high"], hour), 0.0)
    heat = lesser(too_cold / response, stat["heater"]) - lesser(too_warm / response, stat["cooler"])
    return _set_heat(plan, state, stat, heat)


@_inlined
def _settle_controls(plan: Plan, state: State, hour: int, tolerance: float) -> None:
    controls = len(plan.links) - plan.first_switched + len(plan.flows) + len(plan.thermostats)
    for _ in range(_MOST_SWEEPS):
        moved = False
        for index in range(plan.first_switched, len(plan.links)):
            link = plan.links[index]
            moved |= any_greater(_set_heat(plan, state, link, _link_heat(state, link, 0.0)), tolerance)
        for index in range(len(plan.flows)):
            moved |= any_greater(_relax_flow(plan, state, plan.flows[index], hour), tolerance)
        for index in range(len(plan.thermostats)):
            moved |= any_greater(_relax_thermostat(plan, state, plan.thermostats[index], hour), tolerance)
        if not moved or controls == 1:  # a lone control has met its condition exactly
            break


@_inlined
def _read_hour(plan: Plan, state: State, hour: int) -> None:
    for place in range(plan.places):
        put(state.given, place, 0.0)
    for index in range(len(plan.from_series)):
        term = plan.from_series[index]
        _add(state.given, term["target"], term["factor"] * _hourly(plan, term["source"], hour))
    for index in range(len(plan.from_sums)):
        term = plan.from_sums[index]
        _add(state.given, term["target"], term["factor"] * get(state.given, term["source"]))
    for entry in range(plan.first_boundary, plan.first_mode):
        put(state.drive, entry, get(state.given, entry))


@_inlined
def _gather_heat(plan: Plan, state: State) -> None:
    for entry in range(plan.first_boundary):
        put(state.drive, entry, get(state.given, entry) + get(state.carried, entry))


@_inlined
def _step(plan: Plan, state: State, hour: int) -> None:
    """The links start from the heat of the step before, and the controls from none."""
    drive = state.drive
    for index in range(len(plan.flows)):
        _carry(state, plan.flows[index], 0.0)
    for index in range(len(plan.thermostats)):
        _carry(state, plan.thermostats[index], 0.0)
    _gather_heat(plan, state)
    product(state.ports, plan.to_ports, drive)
    for finished in range(plan.passes + 1):
        # The first round settles the controls alone, so that the links then see the right temperatures.
        _update_gains(plan, state, 0 if finished else plan.first_switched, hour)
        if finished:
            _relax_steady_links(plan, state)
        _settle_controls(plan, state, hour, _SETTLED if finished == plan.passes else _ROUGHLY)
    _gather_heat(plan, state)
    for place in range(len(plan.to_ports)):
        _add(state.drive_sum, place, get(drive, place))
    for entry in range(plan.first_boundary, plan.first_mode):
        _add(state.carried_sum, entry, get(state.carried, entry))
    product(state.scratch, plan.to_modes, drive)
    for mode in range(len(plan.decay)):
        place = plan.first_mode + mode
        put(drive, place, plan.decay[mode] * get(drive, place) + get(state.scratch, mode))


@_inlined
def _add_to_year(year: Floats, hour: int, lanes: Floats) -> None:
    for lane in range(LANES):
        year[lane * LEG + hour] += lanes[lane]


@_compiled
def step_legs(
    plan: Plan,
    state: State,
    first_hour: int,
    ports: NDArray[np.intp],
    slots: NDArray[np.intp],
    record: Floats,
) -> None:
    """Step every leg from ``first_hour`` to its end.

    Adds the given ports, and then the heats of the given elements, to the years in the rows of ``record``.
    """
    for hour in range(first_hour, LEG):
        _read_hour(plan, state, hour)
        for _ in range(plan.steps_per_hour):
            _step(plan, state, hour)
            for row in range(len(ports)):
                _add_to_year(record[row], hour, state.ports[ports[row]])
            for row in range(len(slots)):
                _add_to_year(record[len(ports) + row], hour, state.heats[slots[row]])


@_compiled
def cut_into_legs(year: Floats, table: Floats, row: int) -> None:
    for hour in range(LEG):
        for lane in range(LANES):
            table[hour, row, lane] = year[lane * LEG + hour]
