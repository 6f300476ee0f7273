"""Turn the hours of an active system into a result."""

import numpy as np

from designmethods.active.design.system import ActiveSystem
from designmethods.active.physics.flows import EnergyFlows
from designmethods.parameters import quantities as q
from designmethods.results import Figure, Series
from designmethods.year import FIRST_HOUR_OF_MONTH, HOUR, Floats, monthly_energy
from hourlysim.active.extremes import Extremes
from hourlysim.active.records import Hours, Out
from hourlysim.results import EnergyBalance, HourlyResult

_NOTICEABLE = 1.0  # W
_NOTICEABLE_SHARE = 0.01
_DESIGN_HOURS = 35  # the 0.4 % of a year that plant sized by ASHRAE's design weather may fall short in


def summarise(system: ActiveSystem, hours: Hours, sun: Floats, out: Floats, stored: float) -> HourlyResult:
    """``sun`` is what falls on the collectors [W], and ``out`` has a row for each of `Out`."""
    months = np.add.reduceat(out[: Out.BACKUP], FIRST_HOUR_OF_MONTH, axis=1) * HOUR
    auxiliary = out[Out.WATER_AUXILIARY] + out[Out.HEATING_AUXILIARY] + out[Out.GENERATOR_AUXILIARY]
    solar = out[Out.WATER_SOLAR] + out[Out.HEATING_SOLAR] + out[Out.GENERATOR_SOLAR]
    auxiliary, solar = auxiliary + out[Out.BACKUP], solar - out[Out.BACKUP]
    heating = monthly_energy(hours.heating)
    if system.controls.thermostat:  # the rooms drift, so their heat does not come in the hour it is lost
        heating = months[Out.HEATING_SOLAR] + months[Out.HEATING_AUXILIARY]
    flows = EnergyFlows(
        sun=monthly_energy(sun),
        collected=months[Out.COLLECTED],
        pipe_loss=months[Out.PIPE_LOSS],
        store_loss=months[Out.TANK_LOSS] + months[Out.BED_LOSS],
        dumped=months[Out.DUMPED] + months[Out.WATER_EXCESS],
        solar=monthly_energy(solar),
        auxiliary=monthly_energy(auxiliary),
        hot_water=monthly_energy(hours.draw * (system.hot_water.set_point - hours.mains) + hours.loop_loss),
        heating=heating,
        generator=months[Out.GENERATOR_SOLAR] + months[Out.GENERATOR_AUXILIARY],
        cooling=monthly_energy(hours.cooling),
    )
    lost = flows.load + flows.pipe_loss + flows.store_loss + flows.dumped
    electricity = system.circuit.power * months[Out.PUMP_TIME]
    extremes = Extremes(system, hours, out)
    return HourlyResult(
        load=flows.load,
        auxiliary=flows.auxiliary,
        conventional=flows.conventional(system),
        electricity=electricity + system.chiller.charged_power * months[Out.CHILLER_TIME],
        figures=(*_figures(system, flows, out), *extremes.figures()),
        notes=(*system.cautions(), *_shortfalls(system, auxiliary, out, hours.cooling), *extremes.notes()),
        balance=EnergyBalance(float((flows.collected + flows.auxiliary).sum()), float(lost.sum()), stored),
        temperatures=_temperatures(system, hours, out),
        powers=(
            Series("Auxiliary heat", q.LARGE_POWER, auxiliary),
            Series("Solar heat delivered", q.LARGE_POWER, solar),
            Series("Collected", q.LARGE_POWER, out[Out.COLLECTED].copy()),
            Series("Sun on the collector", q.LARGE_POWER, sun),
        ),
        monthly=flows.series(system) | extremes.series(),
    )


def _temperatures(system: ActiveSystem, hours: Hours, out: Floats) -> tuple[Series, ...]:
    rows = {"Top of the bed": Out.BED_TOP, "Bottom of the bed": Out.BED_BOTTOM} if system.uses_air else {}
    tank = {"Top of the tank": Out.TANK_TOP, "Bottom of the tank": Out.TANK_BOTTOM}
    rows |= {"Water in the heater": Out.TANK_TOP} if system.is_batch else tank
    stores = (Series(label, q.TEMPERATURE, out[row].copy()) for label, row in rows.items())
    return (*stores, Series("Outdoor air", q.TEMPERATURE, hours.outdoors))


def _figures(system: ActiveSystem, flows: EnergyFlows, out: Floats) -> tuple[Figure, ...]:
    sun = float(flows.sun.sum())
    gained = float((flows.solar if system.is_batch else flows.collected).sum())
    figures = [Figure("Collector efficiency", q.PERCENT, gained / sun if sun > 0 else "no sun")]
    if not system.is_batch:
        figures.append(Figure("Time spent collecting", q.HOURS, float(out[Out.PUMP_TIME].sum())))
    figures.append(Figure("Hottest hour in the tank", q.TEMPERATURE, float(out[Out.TANK_TOP].max())))
    if system.cools:
        short = float(out[Out.COOLING_SHORT].sum()) * HOUR
        made = float(flows.cooling.sum()) - short
        heat = float(flows.generator.sum()) - short / system.chiller.cop
        figures.append(
            Figure("Chiller's COP over the year", q.NUMBER, made / heat if heat > HOUR else "not run")
        )
        figures.append(Figure("Heat rejected by the tower", q.ENERGY, max(made + heat, 0.0)))
    return tuple(figures)


def _shortfalls(system: ActiveSystem, auxiliary: Floats, out: Floats, cooling: Floats) -> list[str]:
    notes, cooling_short = [], out[Out.COOLING_SHORT]
    if system.tank_backup:
        lacking, heat = out[Out.WATER_AUXILIARY], out[Out.WATER_AUXILIARY] + out[Out.WATER_SOLAR]
        if lacking.sum() > _NOTICEABLE_SHARE * heat.sum():
            notes.append(
                f"The tank's backup leaves the taps short of {100 * lacking.sum() / heat.sum():.0f} % of "
                "their heat, which is still counted as auxiliary."
            )
    elif system.is_pumped and (
        overloaded := np.count_nonzero(auxiliary > system.controls.heater_power + _NOTICEABLE)
    ):
        notes.append(
            f"The auxiliary heater is too small in {overloaded} hours. "
            "The heat that it could not give is still counted as auxiliary."
        )
    if (short := np.count_nonzero(cooling_short > _NOTICEABLE)) > _DESIGN_HOURS:
        notes.append(
            f"The chiller falls short in {short} hours, by {100 * cooling_short.sum() / cooling.sum():.1f} % "
            "of the year's cooling. That cooling is counted as auxiliary heat at the rated COP."
        )
    return notes
