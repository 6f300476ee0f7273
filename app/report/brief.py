"""What the client is told: the alternatives side by side, the main assumptions, and how far to trust it."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import islice

from app.charts.chart import Chart
from app.charts.money import draw_balances
from app.content.blocks import Block, Heading, Notes, Paragraph, Table, Words
from app.content.gap import base_gap_caution, gap_of
from app.content.in_units import worded
from app.content.money import BALANCE, fuel_word, is_priced, money_charts, stands_alone
from app.content.results import sorted_notes
from app.content.studies.alternatives import comparison_of, design_differences, payback_words, price_cautions
from app.content.wording import lower_first, upper_first
from app.report.assumptions import main_assumptions
from app.studies.compare import Comparison
from app.studies.money import against_none, appraise
from app.studies.run import Run
from app.systems.register import presentation_of
from app.units import NO_VALUE, Units
from designmethods.economics.appraisal import Appraisal
from designmethods.parameters import quantities as q
from designmethods.results import Figure
from designmethods.year import KWH

_TYPICAL = (
    "These are calculations for a typical year, not measurements; real bills vary with weather and use."
)
_SIMULATED = "The year was simulated hour by hour."
_MOST_COLUMNS = 4  # of alternatives; more have a row each
_MOST_ALTERNATIVES, _MOST_DIFFERENCES, _MOST_CAUTIONS = 10, 3, 3
_MOST_LINES = 4
_LONGEST_DIFFERENCE, _LONGEST_NAME, _LONGEST_KEY = 130, 60, 28  # characters


def trust_sentence(run: Run, units: Units) -> str:
    if run.hourly is None:
        return f"The monthly calculation has not been checked hour by hour. {_TYPICAL}"
    if run.result is None:
        return f"{_SIMULATED} {_TYPICAL}"
    presentation = presentation_of(run.project)
    by_hours, by_months = presentation.first_figures(run, units, presentation.headline(run, units)[0].figure)
    if by_hours.quantity == q.TEMPERATURE:
        estimate = units.rounded(by_months.quantity, by_months.value)
        return (
            f"{_SIMULATED} The monthly method puts the {lower_first(by_months.label)} at {estimate}. "
            "These are calculations for a typical year, not measurements; one winter in two is harder."
        )
    fitted = "The monthly method was fitted to that same year." * bool(run.project.system.fit_coefficients)
    return " ".join(
        filter(None, (_check(run, by_hours, by_months, units), fitted, base_gap_caution(run), _TYPICAL))
    )


def _check(run: Run, by_hours: Figure, by_months: Figure, units: Units) -> str:
    """In the terms of the headline's first figure."""
    hourly, monthly = (units.rounded(each.quantity, each.value) for each in (by_hours, by_months))
    check, gap = "As a check, an hour-by-hour simulation", gap_of(run)
    if gap is None:
        return "The load is too small to check hour by hour."
    verdict = f"{gap.words}{', so allow for that' * gap.matters}"
    if by_hours.quantity in (q.ENERGY, q.FUEL_AMOUNT):
        return (
            f"{check} puts the {lower_first(by_hours.label)} at {hourly}. The {monthly} above is {verdict}."
        )
    against = "as above" if hourly == monthly else f"against {monthly} above"
    backup = f" The backup {run.project.system.service} above is {verdict}." * gap.matters
    return f"{check} gives {hourly} for “{by_hours.label}”, {against}.{backup}"


def second_page(run: Run, units: Units) -> list[Block]:
    blocks: list[Block] = []
    appraisal, is_alone = appraise(run), len(run.project.alternatives) == 1
    plain = presentation_of(run.project).plain(run.project.design)
    charts = money_charts(run, appraisal, plain) if appraisal and appraisal.without_system.cost.any() else []
    if not is_alone:
        runs = _shown_runs(run)
        blocks += [Heading("The alternatives side by side"), *_alternatives(runs, units)]
        charts = _balances(runs) or charts[:1]
    elif appraisal and charts and not stands_alone(run):
        blocks += [Heading("Side by side"), _with_and_without(run, appraisal, plain, units)]
    blocks += [replace(chart, aspect=0.26) for chart in charts]
    if findings := presentation_of(run.project).findings(run, units):
        blocks += [Heading("Overheating"), Paragraph(" ".join(findings))]
    labels, words = zip(*main_assumptions(run, units).items(), strict=True)
    blocks += [Heading("Main assumptions"), Table("", [Words("", labels), Words("", words)])]
    if cautions := _cautions(run, units):
        more = len(cautions) - _MOST_CAUTIONS
        blocks.append(
            Notes([*cautions[:_MOST_CAUTIONS], *[f"The full report has {more} more."] * (more > 0)])
        )
    return blocks


def _balances(runs: Sequence[Run]) -> list[Chart]:
    """Of the alternatives that have a payback to give, in the base case's currency."""
    is_whole = runs[0].project.system.plain_is_usual and runs[0].project.money.own_costs
    priced = {
        _shortened(each.project.alternative.name, _LONGEST_KEY): appraisal
        for each in (runs if is_whole else runs[1:])
        if (appraisal := against_none(each) if is_whole else appraise(each)) and is_priced(appraisal)
        if each.project.money.currency == runs[0].project.money.currency
    }
    title = f"{BALANCE}, against {'no system' if is_whole else 'the base case'}"
    return [Chart(title, partial(draw_balances, dict(islice(priced.items(), _MOST_LINES))))] if priced else []


def _cautions(run: Run, units: Units) -> list[str]:
    """Those about the design; all that is said of a method's range comes down to one."""
    titles = tuple(method.title for method in run.project.system.methods(run.project.design))
    notes = [note for note in sorted_notes(run)[0] if "does not apply:" not in note]
    kept = [worded(note, units) for note in notes if not note.startswith(titles)]
    unusual = "The monthly method is used outside its usual range here. The full report says how."
    return [*kept, unusual] if len(kept) < len(notes) else kept


def _with_and_without(run: Run, appraisal: Appraisal, plain: str, units: Units) -> Table:
    fuel, sides = run.project.money.fuel, (appraisal.without_system, appraisal.with_system)
    rows = {
        fuel.name.partition(",")[0] or "Fuel": (
            q.FUEL_AMOUNT,
            [s.fuel.sum() / KWH * (not fuel.electric) for s in sides],
        ),
        "Electricity": (q.ELECTRICITY, [(s.electricity + s.fuel * fuel.electric).sum() for s in sides]),
        "Energy bills": (q.MONEY, [s.cost.sum() for s in sides]),
        "CO₂": (q.MASS, [s.co2 for s in sides]),
    }
    cells = [
        (label, *(units.rounded(quantity, float(each)) for each in amounts))
        for label, (quantity, amounts) in rows.items()
        if any(amounts)
    ]
    return Table("", [*map(Words, ("A year", upper_first(plain), "This design"), zip(*cells, strict=True))])


def _shown_runs(run: Run) -> list[Run]:
    """The base case first."""
    everyone = comparison_of(run).runs
    wanted = sorted(everyone[1:], key=lambda other: other.project.current != run.project.current)
    return [each for each in everyone if each is everyone[0] or each in wanted[: _MOST_ALTERNATIVES - 1]]


def _alternatives(runs: Sequence[Run], units: Units) -> list[Block]:
    names = [_shortened(each.project.alternative.name, _LONGEST_NAME) for each in runs]
    names[0] += "" if "base" in names[0].casefold() else " (base case)"
    figures = [_side_by_side(each, units) for each in runs]
    labels = list(dict.fromkeys(label for own in figures for label in own))
    labels.sort(key=lambda label: label in _SUMS and 1 + _SUMS.index(label))
    cells = [[own.get(label, NO_VALUE) for label in labels] for own in figures]
    if len(runs) <= _MOST_COLUMNS:
        columns = [Words("", labels), *map(Words, names, cells)]
    else:
        columns = [Words("Alternative", names), *map(Words, labels, zip(*cells, strict=True))]
    blocks: list[Block] = [Table("", columns)]
    for name, each in zip(names[1:], runs[1:], strict=True):
        lines = [_shortened(line, _LONGEST_DIFFERENCE) for line in design_differences(each, units)]
        more = len(lines) - _MOST_DIFFERENCES
        told = [*lines[:_MOST_DIFFERENCES], *[f"And {more} more"] * (more > 0)] or ["The same design"]
        blocks.append(Paragraph(f"“{name}” against the base case. {'. '.join(told)}."))
    if unshown := len(runs[0].project.alternatives) - len(runs):
        blocks.append(Paragraph(f"The full report has {unshown} more alternative{'s' * (unshown > 1)}."))
    notes = price_cautions(Comparison(tuple(runs)))
    return [*([Notes(notes)] if notes else []), *blocks]


_SUMS = (
    "Energy bills a year",
    "Saving against no system",
    "First cost",
    "Its simple payback",
    "Saving against the base case",
    "Extra first cost",
    "Simple payback of the extra",
)


def _side_by_side(run: Run, units: Units) -> dict[str, str]:
    """In the alternative's own currency and fuel."""
    units = replace(run.project.units, system=units.system)
    figures = [answer.figure for answer in presentation_of(run.project).headline(run, units)]
    cells = {
        each.label: units.rounded(each.quantity, each.value)
        for each in figures
        if each.quantity != q.MONEY and not isinstance(each.value, str)
    }
    if (appraisal := appraise(run)) and any(each.quantity == q.MONEY for each in figures):
        bills, on_none, whole, whole_payback, saving, extra, payback = _SUMS
        if appraisal.with_system.fuel.any() and all(each.quantity != q.FUEL_AMOUNT for each in figures):
            cells[fuel_word(run)] = units.rounded(
                q.FUEL_AMOUNT, float(appraisal.with_system.fuel.sum()) / KWH
            )
        cells[bills] = units.rounded(q.MONEY, appraisal.energy_cost)
        if run.project.system.plain_is_usual and (alone := against_none(run)):
            cells[on_none] = units.rounded(q.MONEY, alone.saving)
            if is_priced(alone):
                cells[whole] = units.rounded(q.MONEY, alone.first_cost, 4)
                cells[whole_payback] = payback_words(alone, units)
        if run.base:
            cells[saving] = units.rounded(q.MONEY, appraisal.saving)
            if appraisal.has_own_costs:
                cells[extra] = units.rounded(q.MONEY, appraisal.first_cost, 4)
            if is_priced(appraisal):
                cells[payback] = payback_words(appraisal, units)
    return cells


def _shortened(text: str, most: int) -> str:
    return text if len(text) <= most else f"{text[:most].rstrip()}…"
