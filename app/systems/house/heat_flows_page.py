"""The Heat flows page: where the heat goes, what makes up for it, and the heater's size."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from app.charts.chart import Chart
from app.charts.look import AUXILIARY, Look
from app.content.blocks import Block, Figures, Heading, Paragraph, Table, Words
from app.content.headline import headline_use
from app.studies.run import Run
from app.units import Units
from designmethods.climate.sky import mean_days
from designmethods.house.design.house import House
from designmethods.house.methods.heat_flows import losses_of
from designmethods.house.methods.months import HouseMonths, house_months
from designmethods.house.physics.losses import Loss
from designmethods.parameters import quantities as q
from designmethods.physics.heater_size import BASIS_MEANINGS, HeaterSize
from designmethods.results import EnergyUse, Figure, Series
from designmethods.year import HOUR, SECONDS_IN_MONTH

if TYPE_CHECKING:
    import matplotlib.figure

_HOW = (
    "Areas are net of windows and doors. The U-value counts the soil, attic or unheated space beyond a part. "
    "The year's loss is at the thermostat's temperature, in the months that are colder than that; a house "
    "that the sun warms further loses more. A method's own UA is a few per cent less than the sum here, "
    "since heat must first pass from the room's air to its surfaces."
)


def heat_flow_blocks(run: Run, units: Units) -> list[Block]:
    house, climate, use, heater = run.project.design, run.project.site.climate, headline_use(run), run.heater
    assert isinstance(house, House)
    if use is None or heater is None:
        return []
    months = house_months(house, climate, mean_days(climate))
    losses = dict(sorted(losses_of(house, climate).items(), key=lambda part: -_conductance(part[1])))
    indoors = house.thermostat.heating_set_point - months.space.demand.relief
    flows = {part: sum(loss.monthly(indoors, climate) for loss in each) for part, each in losses.items()}
    is_losing = sum(flows.values(), np.zeros(12)) > 0
    yearly = {part: float((flow * SECONDS_IN_MONTH) @ is_losing) for part, flow in flows.items()}
    total, floor = sum(map(_conductance, losses.values())), house.shell.floor_area
    largest = next(iter(losses))
    summary = (
        f"The building loses {units.text(q.CONDUCTANCE, total)}; the largest item is “{largest}”. "
        f"It needs {units.text(q.ENERGY_PER_AREA, use.auxiliary.sum() / floor, 2)} of heating a year over "
        f"{units.text(q.AREA, floor)} of floor, "
        f"and {units.rounded(q.LARGE_POWER, heater.output)} on the design day."
    )
    return [
        Paragraph(summary),
        Chart(
            "Loss by part", partial(_draw, {part: _conductance(each) for part, each in losses.items()}), 0.3
        ),
        _loss_table(losses, yearly, heater),
        Paragraph(_HOW),
        _balance_table(months, use, sum(yearly.values())),
        *_heater_blocks(heater, floor),
        *_peak_by_hours(run, house, heater, units),
        *_air_and_plant(house, months, use),
        *_pump_by_hours(run, house, units),
    ]


def _conductance(losses: Sequence[Loss]) -> float:
    return sum(loss.conductance for loss in losses)


def _loss_table(
    losses: Mapping[str, Sequence[Loss]], yearly: Mapping[str, float], heater: HeaterSize
) -> Table:
    areas = np.array([sum(loss.area for loss in each) or np.nan for each in losses.values()])
    conductances = np.array([*map(_conductance, losses.values())])

    def with_total(values: Sequence[float]) -> list[float]:
        return [*values, sum(values)]

    columns = (
        Words("Part", [*losses, "All"]),
        Series("Area", q.AREA, [*areas, np.nan]),
        Series("U-value", q.U_VALUE, [*conductances / areas, np.nan]),
        Series("Loss", q.CONDUCTANCE, with_total(conductances.tolist())),
        Series("Share", q.PERCENT, with_total((conductances / conductances.sum()).tolist())),
        Series("In a year", q.ENERGY, with_total([*yearly.values()])),
        Series("Design day", q.LARGE_POWER, with_total([heater.parts.get(part, 0.0) for part in losses])),
    )
    return Table("Losses", columns)


def _balance_table(months: HouseMonths, use: EnergyUse, lost: float) -> Table:
    house, heating = months.house, float(use.auxiliary.sum())
    rows = {
        "Heat lost": lost,
        "Met by heating": heating,
        "Met by gains and sun": max(lost - heating, 0.0),
        "On offer: people, lights and appliances": house.gains.mean_power * SECONDS_IN_MONTH.sum(),
        "On offer: sun through ordinary windows": months.plain.delivered.sum(),
        "On offer: sun through solar apertures": months.delivered.sum(),
        "On offer: sun on walls and roof": months.space.through_shell.sum(),
        "Cooling": use.cooling.sum(),
    }
    rows = {label: value for label, value in rows.items() if value > 0}
    energies = np.array([*rows.values()])
    columns = (
        Series("Heat", q.ENERGY, energies),
        Series("Per floor area", q.ENERGY_PER_AREA, energies / house.shell.floor_area),
    )
    return Table("The year's balance", (Words("Flow", list(rows)), *columns))


def _heater_blocks(heater: HeaterSize, floor: float) -> list[Block]:
    figures = (
        Figure("Indoors", q.TEMPERATURE, heater.indoors),
        Figure("Design temperature outdoors", q.TEMPERATURE, heater.outdoors),
        Figure("Heater output", q.LARGE_POWER, heater.output),
        Figure("Per floor area", q.FLUX, heater.output / floor),
    )
    words = (
        f"The design temperature is {BASIS_MEANINGS[heater.basis]}. The output is the steady loss on a windy "
        "night, with no credit for sun or gains and no margin for warming up after a setback."
    )
    return [Heading("Heater size"), Figures(figures), Paragraph(words)]


def _peak_by_hours(run: Run, house: House, heater: HeaterSize, units: Units) -> list[Block]:
    stat = house.thermostat
    if not (run.hourly and run.hourly.peak_load > heater.output and stat.has_setback):
        return []
    peak = units.rounded(q.LARGE_POWER, run.hourly.peak_load)
    return [Paragraph(f"The hourly check's heater has no limit, and peaks at {peak} with that warming up.")]


def _air_and_plant(house: House, months: HouseMonths, use: EnergyUse) -> list[Block]:
    figures, outside = [], months.outside
    if test := house.leakage:
        at_50 = test.test_flow(house.volume, house.envelope.shell().outer_area)
        leaking = float(months.air.weights @ months.air.leakage) / outside.air_heat_capacity
        figures.append(Figure("Leakage at 50 Pa", q.AIR_CHANGES, at_50 * HOUR / house.volume))
        figures.append(Figure("Leakage in the heating season", q.AIR_CHANGES, leaking * HOUR / house.volume))
    if house.fresh_air:
        figures.append(Figure("Fresh air by fans", q.AIR_CHANGES, house.fresh_air.flow * HOUR / house.volume))
    blocks: list[Block] = [Heading("Air"), Figures(figures, 2)] if figures else []
    if house.heat_pump and use.heating_electricity.any():
        pump = [
            Figure("Electricity for heating", q.ELECTRICITY, float(use.heating_electricity.sum())),
            Figure(
                "Seasonal COP, with any electric backup",
                q.NUMBER,
                use.pumped_heat.sum() / use.heating_electricity.sum(),
            ),
            Figure(
                "Heat left to the fuel", q.ENERGY, max(float((use.auxiliary - use.pumped_heat).sum()), 0.0)
            ),
        ]
        blocks += [Heading("Heat pump"), Figures(pump[: 2 + (house.heat_pump.backup == "fuel")])]
    return blocks


def _pump_by_hours(run: Run, house: House, units: Units) -> list[Block]:
    if not (house.heat_pump and run.result and run.hourly and run.hourly.heating_electricity.any()):
        return []
    stat, used = house.thermostat, units.rounded(q.ELECTRICITY, float(run.hourly.heating_electricity.sum()))
    why = " It also follows the warming up after a setback, at full speed or on the backup."
    return [Paragraph(f"The hourly check gives {used}.{why * stat.has_setback}")]


def _draw(losses: Mapping[str, float], figure: "matplotlib.figure.Figure", look: Look) -> None:
    axes, shown = figure.subplots(), look.units.shown(q.CONDUCTANCE, [*losses.values()])
    bars = axes.barh(list(losses), shown, color=AUXILIARY, height=0.65)
    axes.bar_label(bars, look.units.column(q.CONDUCTANCE, [*losses.values()], 2), padding=3)
    axes.invert_yaxis()
    axes.tick_params(axis="y", length=0)
    axes.set_xlabel(look.units.heading("Loss", q.CONDUCTANCE))
    axes.margins(x=0.08)
