"""The Compare page, which is also the report's section on alternatives."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from app.charts.chart import Chart
from app.charts.studies.alternatives import Panels, draw_durations, draw_months
from app.charts.studies.marks import HOURLY, MONTHLY
from app.content.blocks import Block, Notes, Paragraph, Table, Words, month_table
from app.content.differences import difference_lines, price_differences
from app.content.money import is_priced, payback_figure, years_words
from app.content.studies.findings import known, methods_text
from app.content.studies.measures import measures
from app.studies.compare import Comparison, compare_alternatives, with_hourly_checks
from app.studies.money import appraise
from app.studies.run import Run
from app.units import NO_VALUE, Units
from designmethods.coefficients import PROVENANCE_MEANINGS
from designmethods.economics.appraisal import Appraisal
from designmethods.parameters import quantities as q
from designmethods.results import EnergyUse, Series

BY_MONTHLY_METHOD, BY_SIMULATION = "The year by the monthly method", "The year by hourly simulation"
AGAINST_BASE, DIFFERENCES = "Against the base case", "What differs from the base case"
ALTERNATIVE_TABLES = (BY_MONTHLY_METHOD, BY_SIMULATION, AGAINST_BASE)  # a row for each, the base first
_MOST_DRAWN = 10  # alternatives, beyond which their lines cannot be told apart


def alternatives_blocks(run: Run, units: Units) -> list[Block]:
    """For the report; simulated only if the run itself is."""
    return comparison_blocks(comparison_of(run), units) if len(run.project.alternatives) > 1 else []


def comparison_of(run: Run) -> Comparison:
    comparison = compare_alternatives(run.project)
    return with_hourly_checks(comparison) if run.hourly else comparison


def comparison_blocks(comparison: Comparison, units: Units) -> list[Block]:
    names = [run.project.alternative.name for run in comparison.runs]
    if names[0].casefold() != "base":
        names[0] += " (base)"
    drawn, labels = comparison.runs[:_MOST_DRAWN], names[:_MOST_DRAWN]
    months = _months(drawn, labels)
    return [
        *_cautions(comparison),
        _change_table(comparison, names, units),
        _difference_table(comparison, names, units),
        *[Paragraph(f"Months and hours are shown for the first {_MOST_DRAWN}.")] * (len(names) > _MOST_DRAWN),
        *months[:1],
        *_year_tables(comparison, names),
        *_hours(drawn, labels),
        *months[1:],
        *_remarks(comparison, names),
        Paragraph(methods_text(comparison.outcomes)),
    ]


def _column(comparison: Comparison, key: str, hourly: bool) -> Series:
    measure = measures(comparison.runs[0].project.system)[key]
    return Series(measure.label, measure.quantity, [each.value(key, hourly) for each in comparison.outcomes])


def _year_tables(comparison: Comparison, names: list[str]) -> list[Block]:
    is_whole = comparison.runs[0].project.money.own_costs and all(_priced(comparison))
    common = ("auxiliary", "saving", "cost", *["life_cycle_cost"] * is_whole)
    monthly = [_column(comparison, key, False) for key in common]
    hourly = [_column(comparison, key, True) for key in (*common, "peak", *_overheating(comparison))]
    return [
        Table(title, [Words("Alternative", names), *columns])
        for title, columns in ((BY_MONTHLY_METHOD, known(monthly)), (BY_SIMULATION, known(hourly)))
        if columns
    ]


def _overheating(comparison: Comparison) -> list[str]:
    """The measure's key, unless no alternative has any."""
    return ["overheating"] if np.nansum(_column(comparison, "overheating", True).values) else []


def _priced(comparison: Comparison) -> list[bool]:
    """For each alternative but the base case, whether its payback would rest on no placeholder."""
    return [bool(each and is_priced(each)) for each in map(appraise, comparison.runs[1:])]


def payback_words(appraisal: Appraisal | None, units: Units) -> str:
    if appraisal is None or not is_priced(appraisal):
        return NO_VALUE
    figure = payback_figure(appraisal)
    return figure.value if isinstance(figure.value, str) else years_words(figure.value, units)


def _change_table(comparison: Comparison, names: list[str], units: Units) -> Table:
    def change(key: str, hourly: bool, label: str) -> Series:
        column = _column(comparison, key, hourly)
        return replace(column, label=label, values=np.subtract(column.values[1:], column.values[0]))

    def sums(label: str, values: Iterable[float | None]) -> Series:
        return Series(label, q.MONEY, [np.nan if value is None else value for value in values])

    appraisals = [appraise(run) for run in comparison.runs[1:]]
    checks = [appraise(run, hourly=True) if run.result else None for run in comparison.runs[1:]]
    by_hour = not all(outcome.monthly for outcome in comparison.outcomes)
    columns: list[Words | Series] = [
        *known(
            [
                change("auxiliary", by_hour, f"Change in {comparison.runs[0].project.system.service}"),
                *(change(key, True, "Change in overheating") for key in _overheating(comparison)),
                sums("Saving a year", (each.saving if each else None for each in appraisals)),
                sums("Saving, hourly", (each.saving if each else None for each in checks)),
                sums(
                    "Extra first cost", (a.first_cost if a and a.has_own_costs else None for a in appraisals)
                ),
                sums(
                    "Life-cycle saving",
                    (a.life_cycle_saving if a and is_priced(a) else None for a in appraisals),
                ),
            ]
        )
    ]
    if any(_priced(comparison)):
        columns.append(Words("Simple payback", [payback_words(each, units) for each in appraisals]))
    return Table(AGAINST_BASE, [Words("Alternative", names[1:]), *columns], signed=True)


def price_cautions(comparison: Comparison) -> list[str]:
    """Of alternatives that are not valued on the same terms."""
    projects = [run.project for run in comparison.runs]
    notes = [
        f"“{project.alternative.name}” has its own prices. {'; '.join(lines)}."
        for project in projects
        if (lines := price_differences(project))
    ]
    if len({project.money.currency for project in projects}) > 1:
        notes.append("The alternatives are priced in different currencies, and sums are not converted.")
    return notes


def _cautions(comparison: Comparison) -> list[Block]:
    runs, notes = comparison.runs, price_cautions(comparison)
    if not all(run.project.money.own_prices for run in runs):
        notes.append("Prices are placeholders, so no payback is given.")
    elif not all(_priced(comparison)):
        notes.append("No payback is given where the first cost has not been entered.")
    if len({_basis(run) for run in runs}) > 1:
        notes.append(
            "The monthly method or its coefficients differ, so the hourly results compare more fairly."
        )
    return [Notes(notes)] if notes else []


def _remarks(comparison: Comparison, names: list[str]) -> list[Block]:
    """The monthly method's notes that only some alternatives have."""
    remarks: dict[str, list[str]] = {}
    for name, outcome in zip(names, comparison.outcomes, strict=True):
        for note in outcome.cautions:
            remarks.setdefault(note, []).append(name)
    notes = [f"{'; '.join(who)}: {note}" for note, who in remarks.items() if len(who) < len(names)]
    return [Notes(notes)] if notes else []


def _basis(run: Run) -> str:
    """The monthly method, and where its coefficients came from."""
    if run.result is None or run.method_name is None:
        return "none applies"
    provenance = run.result.provenance
    return run.methods[run.method_name].title + (
        f" ({PROVENANCE_MEANINGS[provenance]})" if provenance else ""
    )


def design_differences(run: Run, units: Units) -> list[str]:
    """From the base case."""
    return difference_lines(run.base.project.design, run.project.design, units) if run.base else []


def _difference_table(comparison: Comparison, names: list[str], units: Units) -> Table:
    base, rows = comparison.runs[0], []
    for name, run in zip(names[1:], comparison.runs[1:], strict=True):
        lines = [*design_differences(run, units)]
        if _basis(run) != _basis(base):
            lines.append(f"Monthly method: {_basis(base)} → {_basis(run)}")
        rows += [("" if index else name, line) for index, line in enumerate(lines or ["The same design"])]
    alternatives, differences = zip(*rows, strict=True)
    return Table(DIFFERENCES, [Words("Alternative", alternatives), Words("Difference", differences)])


def _months(runs: Sequence[Run], names: list[str]) -> list[Block]:
    label = f"Auxiliary {runs[0].project.system.service}"
    sides: dict[str, Sequence[EnergyUse | None]] = {
        MONTHLY: [run.result for run in runs],
        HOURLY: [run.hourly for run in runs],
    }
    panels = [
        (title, [Series(label, q.ENERGY, use.auxiliary if use else np.full(12, np.nan)) for use in uses])
        for title, uses in sides.items()
        if any(use and use.auxiliary.any() for use in uses)
    ]
    if not panels:
        return []
    title, lines = panels[0]
    columns = [
        Series(name, q.ENERGY, line.values, total="sum") for name, line in zip(names, lines, strict=True)
    ]
    return [
        Chart(f"{label}, month by month", partial(draw_months, names, panels), _aspect(names)),
        month_table(f"{label}, {title.lower()}", columns),
    ]


def _hours(runs: Sequence[Run], names: list[str]) -> list[Block]:
    years = [run.hourly for run in runs if run.hourly]
    if not years:
        return []
    panels: Panels = []
    if any(year.peak_load > 0 for year in years):
        panels = [("Auxiliary", [Series("", q.LARGE_POWER, year.auxiliary_power) for year in years])]
    if all(year.temperatures for year in years):
        panels = [*panels, (years[0].temperatures[0].label, [year.temperatures[0] for year in years])]
    chart = Chart("The year's hours, highest first", partial(draw_durations, names, panels), _aspect(names))
    return [chart] if panels else []


def _aspect(names: Sequence[str]) -> float:
    """With room for the key."""
    return 0.35 + 0.016 * len(names)
