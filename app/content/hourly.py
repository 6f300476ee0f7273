"""The Hourly check page."""

import math
from functools import partial

import numpy as np

from app.charts.chart import Chart
from app.charts.hourly import draw_heat_map, draw_trace
from app.content.blocks import Block, Figures, Paragraph, Table, month_table
from app.content.gap import gap_of, gap_sentence
from app.content.method import notes_blocks
from app.content.results import has_heat
from app.studies.run import Run
from app.units import Units
from designmethods.parameters import quantities as q
from designmethods.results import Figure, Series
from hourlysim.calibration.agreement import LEAST_LOAD
from hourlysim.results import HourlyResult

MEANING_OF_POINTS = (
    "One point is one per cent of the year's hourly load. This measures agreement with Sunreckon's own "
    "simulator, not with a real building."
)


def hourly_blocks(run: Run, units: Units) -> list[Block]:
    hourly = run.hourly
    if hourly is None:
        return [Paragraph("The hourly check has not been run.")]
    mark = _mark(run)
    return [
        Paragraph(f"{agreement_text(run, units)} {weather_text(run)} {_balance_text(hourly)}"),
        *notes_blocks(hourly.notes),
        Figures(hourly_figures(run)),
        Chart(f"Hour by hour{mark}", partial(draw_trace, hourly, (0, 365)), 0.5, zoomable=True),
        *hourly_tables(run),
        *_peak_week(hourly, mark),
        *heat_maps(run),
    ]


def agreement_text(run: Run, units: Units) -> str:
    """How well the headline method agrees with the hourly check, and what that is worth."""
    if run.hourly is None:
        return "The monthly result has not been checked hour by hour."
    if run.result is None:
        return "There is no monthly result to compare with the hourly simulation."
    gap = gap_of(run)
    if not has_heat(run.hourly):
        return f"There is no {run.project.system.service} load to compare the two by."
    if gap is None or run.agreement is None:
        least = units.rounded(q.ENERGY, LEAST_LOAD, 2)
        return f"The year's load is under {least}, too little to judge agreement by."
    return (
        f"{gap_sentence(gap, run, units)} That is {abs(gap.points):.1f} points, and the twelve monthly "
        f"differences add up to {run.agreement.gross_points:.1f} gross points. {MEANING_OF_POINTS}"
    )


def weather_text(run: Run) -> str:
    """Which hours were simulated."""
    site = run.project.site
    if site.weather_file:
        return f"The hours are those of the weather file {site.weather_file.path.name}."
    return f"The hours are synthetic: generated from the monthly means of {site.climate.name}, not recorded."


def hourly_figures(run: Run) -> list[Figure]:
    hourly = run.hourly
    if hourly is None:
        return []
    figures = [Figure(f"Peak auxiliary {run.project.system.service}", q.LARGE_POWER, hourly.peak_load)]
    figures *= hourly.peak_load > 0
    if hourly.overheating_hours is not None:
        figures.append(Figure("Hours of overheating", q.HOURS, hourly.overheating_hours))
    return [*figures, *hourly.figures]


def hourly_tables(run: Run) -> list[Table]:
    """The months beside the monthly method's, then the model's further monthly results."""
    hourly, result = run.hourly, run.result
    if hourly is None:
        return []
    mark = _mark(run)
    columns = [("Hourly load", q.ENERGY, hourly.load), ("Hourly auxiliary", q.ENERGY, hourly.auxiliary)]
    if result:
        gap = result.auxiliary - hourly.auxiliary
        columns.insert(0, ("Monthly load", q.ENERGY, result.load))
        columns.insert(2, ("Monthly auxiliary", q.ENERGY, result.auxiliary))
        columns.append(("Difference", q.ENERGY, gap))
        if run.agreement:
            columns.append(("Difference", q.POINTS, 100 * gap / hourly.load.sum()))
    tables = []
    if has_heat(hourly) or (result and has_heat(result)):
        tables.append(month_table(f"Month by month{mark}", [Series(*c, total="sum") for c in columns]))
    telling = (s for s in hourly.monthly.values() if not np.array_equal(s.values, hourly.auxiliary))
    if further := [series for series in telling if np.any(series.values)]:
        tables.append(month_table(f"Further results of the simulation{mark}", further))
    return tables


def heat_maps(run: Run) -> list[Chart]:
    """The temperature that matters most, and the auxiliary if there is any."""
    hourly = run.hourly
    if hourly is None:
        return []
    maps = [(series, "magma") for series in hourly.temperatures[:1]]
    if hourly.peak_load > 0:
        maps.append((hourly.powers[0], "Blues"))
    return [
        Chart(f"{series.label}, by hour and day{_mark(run)}", partial(draw_heat_map, series, colours), 0.3)
        for series, colours in maps
    ]


def _peak_week(hourly: HourlyResult, mark: str) -> list[Chart]:
    first_day = int(np.clip(hourly.auxiliary_power.argmax() // 24 - 3, 0, 365 - 7))
    week = partial(draw_trace, hourly, (first_day, first_day + 7))
    return [Chart(f"The week of the peak load{mark}", week, 0.45)] if hourly.peak_load > 0 else []


def _mark(run: Run) -> str:
    return " (synthetic weather)" if run.project.site.synthetic else ""


def _balance_text(hourly: HourlyResult) -> str:
    error = hourly.balance.error
    share = "a millionth" if error < 1e-6 else f"{math.ceil(1e3 * error) / 10:g} %"
    return f"The simulation's energy balance closes to within {share} of the heat that passes through it."
