"""The pages of sizing for a target and of optimising."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from app.charts.chart import Chart
from app.charts.studies.marks import is_known
from app.charts.studies.sweeps import Plot, draw_curve, draw_trade_off
from app.content.blocks import Heading, Paragraph, Table, Words
from app.content.studies.findings import (
    Findings,
    View,
    bars_of,
    changes_of,
    changes_text,
    closing_blocks,
    cost_cautions,
    input_series,
    plot_of,
    result_columns,
    short_names,
    value_text,
)
from app.content.studies.measures import measures
from app.studies.optimise import Optimum
from app.studies.outcome import Outcome
from app.studies.priced import ProductSpan
from app.studies.sizing import CLOSE_ENOUGH, Sizing
from app.studies.trials import Trials
from app.studies.variables import Span
from app.units import Units
from designmethods.parameters import quantities as q
from designmethods.physics.glazing import Glazing

_MUCH_LESS = 0.9
_LEAST_GAP = 0.025  # between marks, as a share of the range


def sizing_findings(sizing: Sizing, view: View) -> Findings:
    trials, units, offered = sizing.trials, view.units, measures(sizing.trials.project.system)
    if sizing.best is None:
        has_valid = any(outcome.is_valid for outcome in trials.outcomes)
        reason = (
            "This design has no load, so there is nothing to save."
            if has_valid
            else "No design in this range is valid."
        )
        return Findings([Paragraph(reason), *closing_blocks(trials.outcomes, "")[:-1]])
    plot = _uncrowded(plot_of([sizing.span], trials, offered["saving"]), sizing.answer, sizing.hourly_answer)
    plot = replace(plot, target=sizing.target, answer=sizing.answer)
    chart = Chart(
        f"{offered['saving'].label} against “{sizing.span.item.title}”", partial(draw_curve, plot), 0.33
    )
    first = ("Answer", sizing.answer) if sizing.answer is not None else ("Nearest", sizing.best)
    named = dict([first] if sizing.hourly_answer is None else [first, ("Sized hourly", sizing.hourly_answer)])
    listed = trials.subset(named.values())
    is_costed = not cost_cautions(trials.project, "life_cycle_saving")
    shown = (offered[key] for key in ("saving", "life_cycle_saving" if is_costed else "cost", "overheating"))
    columns = [
        Words("Design", list(named)),
        *input_series([sizing.span], listed),
        *result_columns(listed.outcomes, *shown),
    ]
    table = Table("The sized design", columns)
    headline, detail = _sizing_verdict(sizing, units)
    about = "The range is scanned, and the first crossing of the target is narrowed down."
    closing = closing_blocks(trials.outcomes, about, answer=first[1])
    blocks = [Heading(headline), Paragraph(detail), chart, table, *closing]
    point_at = partial(_nearest, sizing.span, trials, units)
    return Findings(blocks, trials, {table.title: list(named.values())}, point_at, sizing.answer)


def _uncrowded(plot: Plot, *kept: int | None) -> Plot:
    """Without the hourly marks that would pile up where a search closed in."""
    places, hourly = np.asarray(plot.inputs[0].values), np.asarray(plot.hourly.values)
    thinned, gap = np.full(hourly.size, np.nan), _LEAST_GAP * np.ptp(places)
    for index in (*(i for i in kept if i is not None), *np.isfinite(hourly).nonzero()[0]):
        if index in kept or not np.isfinite(thinned[np.abs(places - places[index]) < gap]).any():
            thinned[index] = hourly[index]
    return replace(plot, hourly=replace(plot.hourly, values=thinned))


def _sizing_verdict(sizing: Sizing, units: Units) -> tuple[str, str]:
    assert sizing.best is not None
    item, target = sizing.span.item, f"{100 * sizing.target:.4g} %"
    index = sizing.best if sizing.answer is None else sizing.answer
    outcome, size = sizing.trials.outcomes[index], value_text(item, sizing.values[index], units)
    checked = outcome.value("saving", hourly=True)
    saves = f"{units.text(q.PERCENT, checked)} in the hourly simulation"
    if outcome.monthly:
        saves = f"{units.text(q.PERCENT, outcome.value('saving'))} by the monthly method and {saves}"
    if sizing.answer is None:
        by = " by the monthly method" if sizing.hourly_answer is not None else ""
        headline = f"A saving of {target} cannot be reached in this range{by}"
        detail = f"The most found is at {size}: {saves}."
    elif sizing.met_throughout:
        headline, detail = (
            f"The whole range saves at least {target}",
            f"At its low end, {size}, the saving is {saves}.",
        )
    else:
        headline, detail = f"To save {target}: {short_names([item])[0]} {size}", f"That saves {saves}."
    if sizing.hourly_answer is not None:
        hourly_size = value_text(item, sizing.values[sizing.hourly_answer], units)
        headline += f", or {hourly_size} by hourly simulation" if sizing.answer is not None else ""
        detail += f" The simulation meets the target at {hourly_size}; a refit there narrows the gap."
    elif sizing.answer is not None and checked < sizing.target - CLOSE_ENOUGH:
        headline += ", but only by the monthly method"
        detail += " The simulation does not reach the target anywhere in this range."
    return headline, detail


def _nearest(span: Span, trials: Trials, units: Units, x: float, y: float) -> int:
    held, path = units.held(span.item.declared.quantity, x), span.item.path
    return min(range(len(trials.variants)), key=lambda index: abs(changes_of(trials, index)[path] - held))


def optimum_findings(optimum: Optimum, view: View) -> Findings:
    trials, units = optimum.trials, view.units
    offered = measures(trials.project.system)
    if optimum.winner is None and optimum.coolest is None:
        return Findings(
            [Paragraph("No design in these ranges is valid."), *closing_blocks(trials.outcomes, "")[:-1]]
        )
    candidates = {"Answer": optimum.winner} if optimum.winner is not None else {"Coolest": optimum.coolest}
    named = {
        name: i for name, i in {**candidates, "Without the limit": optimum.unlimited}.items() if i is not None
    }
    listed = trials.subset(named.values())
    names, outcomes = [*named, "Present design"], [*listed.outcomes, optimum.present]
    inputs = [
        Words("Input", [span.item.title for span in optimum.spans]),
        Words("Range", [_range_text(span, units) for span in optimum.spans]),
        *(
            Words(
                name, [value_text(s.item, changes_of(trials, i)[s.item.path], units) for s in optimum.spans]
            )
            for name, i in named.items()
        ),
        Words(
            "Present design",
            [value_text(s.item, trials.project.value_at(s.item.path), units) for s in optimum.spans],
        ),
    ]
    shown = (offered[key] for key in ("first_cost", "cost", optimum.goal, "overheating"))
    table = Table("Results of the designs", [Words("Design", names), *result_columns(outcomes, *shown)])
    headline, detail = _optimum_verdict(optimum, units)
    simulated = sum(bool(outcome.hourly) for outcome in trials.outcomes)
    about = f"The search tried {len(trials.outcomes):,} designs and simulated {simulated:,} of them."
    if costs := _costs_text(optimum, units):
        about += f" Costs counted: {costs}."
    if optimum.limit is not None:
        about += " The simulations bound it, as monthly methods know nothing of overheating."
    *cautions, basis = closing_blocks(
        trials.outcomes, about, _optimum_notes(optimum), next(iter(named.values()))
    )
    tables = [Table("Inputs of the designs", inputs), table]
    blocks = [Heading(headline), Paragraph(detail), *cautions, *_optimum_charts(optimum), *tables, basis]
    point_at = partial(_nearest, optimum.spans[0], trials, units) if _has_curve(optimum) else None
    return Findings(
        blocks,
        trials,
        {table.title: list(named.values())},
        point_at,
        optimum.winner,
        [span.item for span in optimum.spans],
    )


def _costs_text(optimum: Optimum, units: Units) -> str:
    def amount(cost: float, per: str) -> str:
        return units.stated(q.MONEY_PER_AREA if per else q.MONEY, cost)

    costs = []
    for span in optimum.spans:
        if isinstance(span, ProductSpan):
            products = zip(span.parts[1:], span.costs[1:], strict=True)
            costs += [
                f"{value_text(span.item, part, units)} {amount(cost, span.per)} more"
                for part, cost in products
            ]
        elif cost := optimum.range_costs.get(span.item.path):
            costs.append(f"{span.item.title}, {amount(cost.amount, cost.per)} across its range")
    return "; ".join(costs)


def _has_curve(optimum: Optimum) -> bool:
    return len(optimum.spans) == 1 and not isinstance(optimum.spans[0], ProductSpan)


def _range_text(span: Span, units: Units) -> str:
    if isinstance(span, ProductSpan):
        return f"{len(span.parts)} products"
    return " to ".join(value_text(span.item, end, units) for end in (span.low, span.high))


def _optimum_verdict(optimum: Optimum, units: Units) -> tuple[str, str]:
    trials, goal = optimum.trials, measures(optimum.trials.project.system)[optimum.goal]
    limit = f"{optimum.limit or 0:,.10g} h"
    if optimum.winner is None:
        assert optimum.coolest is not None
        least = units.text(q.HOURS, trials.outcomes[optimum.coolest].value("overheating", hourly=True))
        return (
            f"No design was found that overheats for at most {limit}",
            f"The least found in these ranges is {least} a year. Raise the limit, widen the ranges, or add "
            "an input that keeps heat out.",
        )
    best = trials.outcomes[optimum.winner]
    by_hours = not best.monthly
    value, present = (outcome.value(goal.key, by_hours) for outcome in (best, optimum.present))
    detail = f"Its {goal.label.lower()} is {units.text(q.MONEY, value)}"
    detail += (
        "." if math.isnan(present) else f", against {units.text(q.MONEY, present)} for the present design."
    )
    if best.monthly and best.hourly:
        detail += f" The hourly check gives {units.text(q.MONEY, best.value(goal.key, hourly=True))}."
    if "overheating" in best.hourly:
        detail += f" It overheats for {units.text(q.HOURS, best.hourly['overheating'])} a year"
        detail += "." if optimum.limit is None else f", within the limit of {limit}."
    else:
        detail += " This system has no measure of overheating, so no limit applies."
    items = [span.item for span in optimum.spans]
    return f"Best design: {changes_text(items, changes_of(trials, optimum.winner), units)}", detail


def _optimum_notes(optimum: Optimum) -> list[str]:
    if optimum.winner is None:
        return []
    trials, notes = optimum.trials, []
    changes, best = changes_of(trials, optimum.winner), trials.outcomes[optimum.winner]
    notes += cost_cautions(trials.project, optimum.goal, is_quoted=not optimum.unpriced)
    numbers = [span for span in optimum.spans if not isinstance(span, ProductSpan)]
    if at_ends := [span for span in numbers if changes[span.item.path] in (span.low, span.high)]:
        notes.append(f"At an end of the range, so a wider one may do better: {_titles(at_ends)}.")
    if mixed := [span for span in optimum.spans if _mixes_frames(span)]:
        notes.append(
            f"A glazing given pane by pane has no frame, which flatters it beside a label: {_titles(mixed)}."
        )
    if optimum.unpriced:
        notes.append(f"These change no first cost, so they are taken as free: {_titles(optimum.unpriced)}.")
    by_hours = not best.monthly
    project, money = trials.project, trials.project.money
    prices_only_changes = project.base_case is None and money.costing == "sum" and not money.extra_cost
    has_verdict = money.own_prices and money.own_costs and not (project.has_no_rival or prices_only_changes)
    if has_verdict and best.value("life_cycle_saving", by_hours) < 0:
        notes.append("At these prices even this design does not pay back within its life.")
    load, present_load = (outcome.value("load", by_hours) for outcome in (best, optimum.present))
    if optimum.goal == "life_cycle_cost" and load < _MUCH_LESS * present_load:
        notes.append(
            f"Its load is {100 * (1 - load / present_load):.0f} % less than now. Check that it still does "
            "the same job: a smaller or cooler building costs less by itself."
        )
    if _ranks_the_other_way(best, optimum.present, optimum.goal):
        notes.append(
            "The hourly simulation ranks the answer and the present design the other way round. "
            "Recalibrate, and optimise again."
        )
    return notes


def _mixes_frames(span: Span) -> bool:
    parts = span.parts if isinstance(span, ProductSpan) else ()
    return len({part.rating is None for part in parts if isinstance(part, Glazing)}) > 1


def _ranks_the_other_way(first: Outcome, second: Outcome, key: str) -> bool:
    monthly, hourly = (first.value(key, by_hour) - second.value(key, by_hour) for by_hour in (False, True))
    return monthly * hourly < 0


def _titles(spans: Sequence[Span]) -> str:
    return "; ".join(span.item.title for span in spans)


def _optimum_charts(optimum: Optimum) -> list[Chart]:
    trials, offered = optimum.trials, measures(optimum.trials.project.system)
    goal, hours = offered[optimum.goal], trials.values("overheating", hourly=True)
    if _has_curve(optimum):
        plot = _uncrowded(plot_of(optimum.spans, trials, goal), optimum.winner)
        limit = math.inf if optimum.limit is None else optimum.limit
        warm = ((hours > limit) & np.isfinite(plot.hourly.values)).nonzero()[0].tolist()
        plot = replace(plot, answer=optimum.winner, too_warm=warm)
        return [
            Chart(f"{goal.label} against “{optimum.spans[0].item.title}”", partial(draw_curve, plot), 0.33)
        ]
    outcomes = [*trials.outcomes, optimum.present]
    costs, overheating = bars_of(outcomes, goal), bars_of(outcomes, offered["overheating"]).hourly
    if optimum.limit is None or not is_known(overheating):
        return []
    cost = costs.monthly if is_known(costs.monthly) else costs.hourly
    draw = partial(draw_trade_off, cost, overheating, optimum.limit, optimum.winner)
    return [Chart(f"{goal.label} against overheating", draw, 0.33)]
