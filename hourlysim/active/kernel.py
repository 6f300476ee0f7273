"""Step an active system through a year.

Each hour is cut into steps short enough that no flow replaces more than part of a layer. Within a step the
collector's outlet is linear in its inlet, so the loop through pipes and exchanger is solved in closed form.
"""

import math

import numpy as np

from designmethods.active.design.services import LOOP_DROP
from designmethods.active.physics.siphon import natural_rate
from designmethods.year import HOUR, Floats
from hourlysim.active import parts
from hourlysim.active.records import ChillerTable, Hours, Loop, Out, Services, Store
from hourlysim.engine.compiling import compiled

COLUMNS = len(Out)
_SEGMENTS = 10  # of a transient collector
_LAYER_SHARE = 0.5  # the most of a layer that one step may replace
_FEWEST_STEPS = 4
_QUIET_SHARE = 0.06  # of a layer; a dark hour takes fewer steps if they replace no more than this
_FEWEST_FINE_STEPS = 20  # with a transient collector, a staged thermostat, a chiller or a batch heater
_SIPHON_MARGIN = 1.5  # on a thermosiphon's flow at the start of an hour, for the length of its steps
_natural_rate = compiled(natural_rate)


def run_year(
    loop: Loop,
    tank: Store,
    bed: Store,
    services: Services,
    chiller: ChillerTable,
    hours: Hours,
    warm_up: int,
    refinement: int,
) -> tuple[Floats, float]:
    """A row of hours for each `Out`, and the year's gain in stored heat [J]. The year's end warms it up."""
    is_plain = not (
        bed.losses.size or loop.heat_capacity or loop.plumbing.area or loop.integral or services.band
        or hours.heating.any() or hours.cooling.any()
    )  # fmt: skip
    return _run_year(
        loop, tank, bed, services, chiller, hours, warm_up, refinement, None if is_plain else True
    )


@compiled
def _run_year(
    loop: Loop,
    tank: Store,
    bed: Store,
    services: Services,
    chiller: ChillerTable,
    hours: Hours,
    warm_up: int,
    refinement: int,
    further_parts: bool | None,
) -> tuple[Floats, float]:
    """For None, numba compiles a copy with nothing but pumped hot water in it, which is a third faster."""
    full = further_parts is not None
    count = hours.gain.size
    out, sums = np.empty((COLUMNS, count)), np.zeros(COLUMNS)
    water = np.full(tank.losses.size, tank.surroundings)
    rocks = np.full(max(bed.losses.size, 1), bed.surroundings)
    segments = np.full(_SEGMENTS, hours.outdoors[-warm_up])
    has_bed, transient = full and bed.losses.size > 0, full and loop.heat_capacity > 0
    staged, integral = full and services.band > 0, full and loop.integral
    band = services.band
    limits = (2 * band, band, 0.0, 0.0, -band, -2 * band)
    running, stages, drift, stored = False, (False, False, False), 0.0, 0.0
    tank_losses, bed_losses = tank.losses, bed.losses
    tank_leak, bed_leak = tank_losses.sum(), bed_losses.sum()
    siphons = full and loop.plumbing.area > 0
    rate, keeps, exchange, tank_rate = loop.rate, loop.pipe_keeps, loop.exchange, loop.tank_rate

    for clock in range(-warm_up, count):
        hour = clock % count
        if clock == 0:
            stored = -_heat_held(water, tank, rocks, bed, segments, loop)
        gain, outdoors, room = hours.gain[hour], hours.outdoors[hour], hours.room[hour]
        linear, quadratic = hours.linear_loss[hour], hours.quadratic_loss[hour]
        draw, mains, loop_loss = hours.draw[hour], hours.mains[hour], hours.loop_loss[hour]
        tank_air = hours.tank_air[hour]
        heating, cooling, row = 0.0, 0.0, 0
        if full:
            heating, cooling, row = hours.heating[hour], hours.cooling[hour], hours.tower_row[hour]
        through_bed = has_bed and hours.bed_open[hour]

        cold = rocks[-1] if through_bed else water[-1]
        loss = _loss_coefficient(loop, gain, linear, quadratic, cold - outdoors)
        slope = math.exp(-loss * loop.area / loop.rate) if gain > 0 else 1.0
        stagnation = outdoors + gain / loss
        offset = (1 - slope) * stagnation
        may_run = (transient or gain > 0) and not integral

        drawn = draw + services.coil_rate * (staged or heating > 0) + chiller.rate * (staged or cooling > 0)
        fastest = loop.tank_rate * may_run
        if siphons:
            natural = _natural_rate(loop.plumbing, gain, loss, outdoors, cold, water.mean())
            fastest = max(fastest, _SIPHON_MARGIN * natural)
        leak = tank_leak + integral * loop.area * loss
        pace = (max(fastest, drawn) + leak + loop_loss / LOOP_DROP) / tank.layer_capacity
        if has_bed:
            pace = max(pace, (loop.rate + bed_leak) / bed.layer_capacity)
        fewest = _FEWEST_STEPS
        if transient or staged or cooling > 0 or integral:
            fewest = _FEWEST_FINE_STEPS
        elif not may_run:
            fewest = min(max(math.ceil(pace * HOUR / _QUIET_SHARE), 1), fewest)
        steps = refinement * max(fewest, math.ceil(pace * HOUR / _LAYER_SHARE))
        share, seconds = 1 / steps, HOUR / steps
        warming = seconds / tank.layer_capacity  # K of a layer for each W
        inertia, piece = loop.heat_capacity / _SEGMENTS / seconds, loop.area / _SEGMENTS
        room_inertia = services.room_capacity / seconds

        for _ in range(steps):
            top, bottom = water[0], water[-1]

            # What the rooms call for. A stage never drives them more than half a band past the set point.
            heat_call, cool_call, on_heater = heating, cooling, False
            if staged:
                stages = parts.staged_thermostat(stages, drift, limits, top < chiller.lowest)
                cool_call = max(cooling + (drift + band / 2) * room_inertia, 0.0) if stages[0] else 0.0
                heat_call = max(heating + (band / 2 - drift) * room_inertia, 0.0) if stages[1] else 0.0
                on_heater = stages[2]
            solar_call = 0.0 if on_heater else heat_call

            # The collector's loop.
            charge, charging, bed_charge, bed_charging, heated, inlet = 0.0, 0.0, 0.0, 0.0, 0.0, outdoors
            if siphons:
                rate = min(_natural_rate(loop.plumbing, gain, loss, outdoors, bottom, water.mean()), fastest)
                may_run = rate > 0
                if may_run:
                    keeps, slope = (
                        math.exp(-loop.plumbing.pipe_loss / rate),
                        math.exp(-loss * loop.area / rate),
                    )
                    exchange, tank_rate = -rate * math.expm1(-loop.plumbing.jacket / rate), rate
                    offset = (1 - slope) * (outdoors + gain / loss)
            if transient:
                loss = linear + quadratic * max(segments[_SEGMENTS // 2] - outdoors, 0.0)
                offset, slope = parts.transient_response(
                    segments, inertia, gain * piece, loss * piece, outdoors, rate
                )
                stagnation = segments[-1]
            if may_run and (through_bed or top < tank.full):
                cold = rocks[-1] if through_bed else bottom
                base, through = _piped(offset, slope, keeps, outdoors)
                leaving = cold if through_bed else _closed_loop(base, through, exchange / rate, bottom)
                inlet = outdoors + keeps * (leaving - outdoors)
                sensed = offset + slope * inlet if running else stagnation
                running = parts.differential_controller(running, sensed - cold, loop.start, loop.stop)
                if running:
                    if through_bed:
                        coil = exchange if top < tank.full else 0.0
                        leaving, charge, heated, bed_charge, bed_charging = _share_hot_air(
                            base, through, rate, coil, bottom, room, cold, solar_call
                        )
                        inlet = outdoors + keeps * (leaving - outdoors)
                    else:
                        charge = exchange * (base + through * leaving - bottom)
                    outlet = offset + slope * inlet
                    arriving = outdoors + keeps * (outlet - outdoors)
                    if charge != 0:
                        charging = tank_rate
                        dumped = parts.relief_valve(charging, bottom + charge / charging, tank.limit)[1]
                        if tank.full < tank.limit:  # a controller would have stopped the pump for so long
                            sums[Out.STAGNANT_TIME.value] += dumped / charge
                        charge -= dumped
                        sums[Out.DUMPED.value] += dumped
                    sums[Out.PIPE_LOSS.value] += rate * (leaving - inlet + outlet - arriving)
                    sums[Out.PUMP_TIME.value] += 1.0
                    if not transient:
                        sums[Out.COLLECTED.value] += rate * (outlet - inlet)
            else:
                running = False
                if may_run and stagnation > top:
                    sums[Out.STAGNANT_TIME.value] += 1.0
            if transient:
                sums[Out.COLLECTED.value] += parts.step_collector(
                    segments, inertia, gain * piece, loss * piece, outdoors, rate * running, inlet
                )
            if integral:  # it loses through its glass by night as well
                lost = loop.area * (linear + quadratic * max(top - outdoors, 0.0)) * (top - outdoors)
                charge = min(loop.area * gain - lost, (tank.limit - top) / warming)
                sums[Out.COLLECTED.value] += loop.area * gain
                sums[Out.TANK_LOSS.value] += lost
                sums[Out.DUMPED.value] += loop.area * gain - lost - charge

            # Hot water.
            discharging = draw * (
                parts.tempering_valve(top, mains, services.set_point) if services.tempered else 1
            )
            discharge = discharging * (top - mains)
            excess = 0.0 if services.tempered else draw * max(top - services.set_point, 0.0)
            sums[Out.WATER_EXCESS.value] += excess
            sums[Out.WATER_SOLAR.value] += discharge - excess
            sums[Out.WATER_AUXILIARY.value] += draw * max(services.set_point - top, 0.0)
            if loop_loss > 0:  # its return is led through the top of the tank while that is warmer
                from_tank = loop_loss * min(max(1 + (top - services.set_point) / LOOP_DROP, 0.0), 1.0)
                water[0] -= from_tank * warming
                sums[Out.WATER_SOLAR.value] += from_tank
                sums[Out.WATER_AUXILIARY.value] += loop_loss - from_tank

            # Space heating.
            bed_discharge, bed_discharging = 0.0, 0.0
            if has_bed:
                if solar_call > 0 and not running and rocks[0] > room:
                    heated = bed_discharge = min(solar_call, loop.rate * (rocks[0] - room))
                    bed_discharging = bed_discharge / (rocks[0] - room)
            elif solar_call > 0 and top > room and services.coil > 0:
                heated = min(solar_call, services.coil * (top - room))
                discharge += heated
                discharging += services.coil_rate * heated / (services.coil * (top - room))
            topped_up = min(heat_call, services.heater) * on_heater if staged else max(heating - heated, 0.0)

            # The chiller.
            cooled = 0.0
            if cool_call > 0:
                store_cooling, store_heat = _chiller_at(chiller, row, top)
                heater_cooling, heater_heat = _chiller_at(chiller, row, chiller.heater_temperature)
                if staged:
                    store_cooling *= not on_heater
                    heater_cooling *= on_heater
                by_store, by_heater = parts.store_run_time(cool_call, store_cooling, heater_cooling)
                cooled = by_store * store_cooling + by_heater * heater_cooling
                discharge += by_store * store_heat
                discharging += by_store * chiller.rate
                sums[Out.GENERATOR_SOLAR.value] += by_store * store_heat
                sums[Out.GENERATOR_AUXILIARY.value] += by_heater * heater_heat
                sums[Out.CHILLER_TIME.value] += by_store + by_heater

            # What the plant could not do counts as auxiliary, so that a small plant does not look thrifty.
            short = max(cooling - cooled, 0.0)
            if staged:
                drift += (heated + topped_up - heating + cooling - cooled) / room_inertia
                short = max(drift - 3 * band, 0.0) * room_inertia
                topped_up += max(-3 * band - drift, 0.0) * room_inertia
                drift = min(max(drift, -3 * band), 3 * band)
            sums[Out.COOLING_SHORT.value] += short
            sums[Out.GENERATOR_AUXILIARY.value] += short / chiller.rated_cop
            sums[Out.HEATING_SOLAR.value] += heated
            sums[Out.HEATING_AUXILIARY.value] += topped_up

            sums[Out.TANK_LOSS.value] += parts.step_store(
                water, tank_losses, tank_air, warming,
                charging, charge, discharging, discharge, loop.entry,
            )  # fmt: skip
            parts.mix_inversions(water)
            if services.backup_layers > 0:
                per_degree = 1 / warming
                sums[Out.BACKUP.value] += per_degree * parts.hold_top(
                    water,
                    services.backup_layers,
                    services.backup_temperature,
                    services.backup_power / per_degree,
                )
            sums[Out.TANK_TOP.value] += top
            sums[Out.TANK_BOTTOM.value] += bottom
            if has_bed:
                sums[Out.BED_TOP.value] += rocks[0]
                sums[Out.BED_BOTTOM.value] += rocks[-1]
                sums[Out.BED_LOSS.value] += parts.step_store(
                    rocks, bed_losses, bed.surroundings, seconds / bed.layer_capacity,
                    bed_charging, bed_charge, bed_discharging, bed_discharge, 0.0,
                )  # fmt: skip
        for column in range(COLUMNS):
            out[column, hour], sums[column] = sums[column] * share, 0.0
    return out, stored + _heat_held(water, tank, rocks, bed, segments, loop)


@compiled
def _heat_held(water: Floats, tank: Store, rocks: Floats, bed: Store, segments: Floats, loop: Loop) -> float:
    collector = segments.sum() * loop.heat_capacity / segments.size
    return water.sum() * tank.layer_capacity + rocks.sum() * bed.layer_capacity + collector


@compiled
def _loss_coefficient(loop: Loop, gain: float, linear: float, quadratic: float, store_excess: float) -> float:
    """a1 + a2 ΔT [W/(m² K)] at the mean temperature that the fluid will have while it flows."""
    if quadratic == 0:
        return linear
    lift = loop.area * (1 / loop.exchange - 0.5 / loop.rate)  # K for each W/m² collected
    loss = linear
    for _ in range(3):
        excess = (store_excess + lift * gain) / (1 + lift * loss)
        loss = linear + quadratic * max(excess, 0.0)
    return loss


@compiled
def _piped(offset: float, slope: float, keeps: float, outdoors: float) -> tuple[float, float]:
    """The collector's response with a pipe before it and after it."""
    cooling = (1 - keeps) * outdoors
    return cooling + keeps * (offset + slope * cooling), slope * keeps**2


@compiled
def _closed_loop(offset: float, slope: float, passed: float, tank: float) -> float:
    """The temperature that leaves the exchanger for the collector, once the loop has settled."""
    return ((1 - passed) * offset + passed * tank) / (1 - (1 - passed) * slope)


@compiled
def _share_hot_air(
    offset: float, slope: float, rate: float, coil: float, tank: float, room: float, bed: float, call: float
) -> tuple[float, float, float, float, float]:
    """Send the collector's air over the water coil, then to the rooms as long as they call, else to the bed.

    Returns the mean temperature sent back to the collector, the heat [W] to the water, the rooms and the
    bed, and the mean rate through the bed.
    """
    from_room, from_bed = offset + slope * room, offset + slope * bed
    water_with_room, water_with_bed = coil * max(from_room - tank, 0.0), coil * max(from_bed - tank, 0.0)
    to_room = rate * (from_room - room) - water_with_room
    to_bed = rate * (from_bed - bed) - water_with_bed
    direct = min(call / to_room, 1.0) if to_room > 0 else 0.0
    water = parts.mixer(direct, water_with_room, water_with_bed)
    return parts.mixer(direct, room, bed), water, direct * to_room, (1 - direct) * to_bed, (1 - direct) * rate


@compiled
def _chiller_at(chiller: ChillerTable, row: int, hot_water: float) -> tuple[float, float]:
    """Cooling and heat input [W] while it runs."""
    if hot_water < chiller.lowest:
        return 0.0, 0.0
    place = min((hot_water - chiller.lowest) / chiller.step, chiller.cooling.shape[1] - 1.001)
    column = int(place)
    return (
        parts.mixer(place - column, chiller.cooling[row, column + 1], chiller.cooling[row, column]),
        parts.mixer(place - column, chiller.heat[row, column + 1], chiller.heat[row, column]),
    )
