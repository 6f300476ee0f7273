"""What a recalibration found, and the record of it that a project keeps."""

from collections.abc import Callable
from functools import cache, partial
from typing import Any

import numpy as np

from app.charts.chart import Chart
from app.charts.recalibration import draw_correlation, draw_parity
from app.content.blocks import Block, Heading, Notes, Paragraph, Table, Words, month_table
from app.content.method import notes_blocks, provenance_text
from app.studies.recalibration import with_own_coefficients
from app.studies.run import Run, coefficients_for
from app.units import Units
from designmethods.coefficients import Coefficients, FitErrors
from designmethods.errors import NotApplicable
from designmethods.methods.base import MonthlyMethod
from designmethods.parameters import quantities as q
from designmethods.parameters.paths import inputs
from designmethods.results import Series
from hourlysim.calibration.agreement import LEAST_LOAD
from hourlysim.calibration.fitting import Case
from hourlysim.calibration.recalibrate import GapSplit, Recalibration, held_out_again, split_gap
from hourlysim.calibration.validity import can_repeat, cautions

_ASPECT = 0.4
_PARITY = "Monthly against hourly, on the held-out designs"
_MEANING = (
    "A point is one per cent of the year's load. Gross points add up the twelve months without letting "
    "them cancel. This is agreement with Sunreckon's simulator, not with a real building."
)


def verdict(outcome: Recalibration) -> str:
    return _verdict(outcome.before, outcome.after)


def _verdict(before: FitErrors, after: FitErrors) -> str:
    tested = f"On {after.cases} designs that were held out of the fit,"
    decimals = 1 if round(before.rms, 1) != round(after.rms, 1) else 2  # as in the table, if that tells
    old, new = (f"{errors.rms:.{decimals}f}" for errors in (before, after))
    if after.rms < before.rms:
        return f"{tested} the error fell from {old} to {new} points rms."
    return (
        f"{tested} the refit is no better ({new} points rms against {old}), so the old coefficients are kept."
    )


def outcome_blocks(outcome: Recalibration, units: Units) -> list[Block]:
    """All that is known of a recalibration that has just been run."""
    statement, *charts = proof_blocks(outcome, units)
    return [
        statement,
        _errors_table(outcome.before, outcome.after),
        *charts,
        *_fit_blocks(outcome.current.method, outcome.old, outcome.new, units),
        *_gap_blocks(outcome.gap, outcome.current),
        Paragraph(_MEANING),
    ]


def proof_blocks(outcome: Recalibration, units: Units) -> list[Block]:
    """The verdict and its charts."""
    values = (outcome.held_out, outcome.old.values, outcome.new.values)
    return [
        Paragraph(verdict(outcome)) if outcome.improved else Notes([verdict(outcome)]),
        *_curve(outcome.current, partial(draw_correlation, outcome.current, *values)),
        Chart(_PARITY, partial(draw_parity, *values), _ASPECT),
    ]


def _curve(case: Case, draw: Callable[..., None]) -> list[Block]:
    return [Chart("The correlation", draw, _ASPECT)] if case.method.has_curve else []


def recalibration_blocks(run: Run, units: Units) -> list[Block]:
    """The record of each method that runs on the project's own coefficients; nothing if there is none."""
    blocks: list[Block] = []
    for name, own in run.project.alternative.coefficients.items():
        if name in run.monthly and run.monthly[name].coefficients == own:
            blocks += [Heading(run.methods[name].title), *_record_blocks(run, run.methods[name], own, units)]
    return blocks


def _record_blocks(run: Run, method: MonthlyMethod[Any], own: Coefficients, units: Units) -> list[Block]:
    try:
        shipped, _ = coefficients_for(with_own_coefficients(run.project, method.name, None), method)
    except NotApplicable:
        shipped = own
    blocks: list[Block] = [Paragraph(provenance_text(own))]
    changes = cautions(own, method.design, method.climate, units.text)
    blocks += notes_blocks(tuple(changes))
    if own.fit and own.fit.before and own.fit.after:
        errors = own.fit.before, own.fit.after
        blocks += [Paragraph(_verdict(*errors)), _errors_table(*errors), Paragraph(_MEANING)]
    case = Case(method, run.hourly) if run.hourly and run.hourly.load.sum() >= LEAST_LOAD else None
    if case:
        blocks += _replayed_charts(run, case, shipped, own)
    blocks += _fit_blocks(method, shipped, own, units)
    if case:
        blocks += _gap_blocks(split_gap(case, shipped, run.project.site.weather()), case)
    return blocks


def _replayed_charts(run: Run, case: Case, shipped: Coefficients, own: Coefficients) -> list[Block]:
    """The held-out designs are simulated again when a chart is first drawn, which is done on a worker."""
    project, values = run.project, (shipped.values, own.values)
    if not can_repeat(own, case.method.design, case.method.climate):
        own_months = Chart(
            "Monthly against hourly, for this design", partial(draw_parity, [case], *values), _ASPECT
        )
        return _curve(case, partial(draw_correlation, case, (), *values)) or [own_months]
    others = cache(lambda: held_out_again(case.method, own, project.system.simulate, project.site.weather()))
    return [
        *_curve(case, lambda *on: draw_correlation(case, others(), *values, *on)),
        Chart(_PARITY, lambda *on: draw_parity(others() or [case], *values, *on), _ASPECT),
    ]


def _errors_table(before: FitErrors, after: FitErrors) -> Table:
    measures = {"Bias": "bias", "Rms": "rms", "Worst": "worst", "Gross": "gross"}
    return Table(
        f"Monthly method less hourly result, on {after.cases} held-out designs",
        [
            Words("Coefficients", ["Before", "After"]),
            *(
                Series(label, q.POINTS, [getattr(e, key) for e in (before, after)])
                for label, key in measures.items()
            ),
        ],
    )


def _fit_blocks(
    method: MonthlyMethod[Any], old: Coefficients, new: Coefficients, units: Units
) -> list[Block]:
    terms = method.terms()
    values = [
        Series(label, q.NUMBER, [float(units.shown(term.quantity, of.values[term.name])) for term in terms])
        for label, of in (("Before", old), ("After", new))
    ]
    names = Words("Coefficient", [units.heading(f"{t.label}, {t.symbol}", t.quantity) for t in terms])
    blocks: list[Block] = [
        Table(
            "Coefficients",
            [names, *values, Words("Meaning", [t.meaning for t in terms])],
            4,
            unlike_rows=True,
        )
    ]
    if sampled := [item for item in inputs(method.design) if item.path in new.ranges]:
        ends = [
            Words(label, [units.text(item.declared.quantity, new.ranges[item.path][end]) for item in sampled])
            for end, label in enumerate(("From", "To"))
        ]
        blocks.append(Table("Range of the fit", [Words("Input", [item.title for item in sampled]), *ends]))
    if new.fit:
        blocks.append(Paragraph(f"{new.source}. Weather: {new.fit.weather}. Seed: {new.fit.seed}."))
    return blocks


def _gap_blocks(gap: GapSplit, case: Case) -> list[Block]:
    load = case.hourly.load.sum()
    if load < LEAST_LOAD:
        return []
    sun, rest = (100 * np.sum(part) / load for part in (gap.from_sun, gap.from_correlation))
    text = (
        f"For this design the method started {sun + rest:+z.1f} points from the hourly result: "
        f"{sun:+z.1f} from estimating the sun on its surfaces from monthly means, "
        f"and {rest:+z.1f} from the method itself."
    )
    columns = [
        Series("Sun from monthly means", q.ENERGY, gap.from_sun, total="sum"),
        Series("The method itself", q.ENERGY, gap.from_correlation, total="sum"),
        Series("Whole gap", q.ENERGY, gap.from_sun + gap.from_correlation, total="sum"),
    ]
    return [Paragraph(text.replace("-", "−")), month_table("Where the original gap came from", columns)]
