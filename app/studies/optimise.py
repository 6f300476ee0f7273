"""The design with the least life-cycle cost, under a limit on overheating.

Monthly methods give the cost but know nothing of overheating. So a few simulations spread over the
ranges give an estimate of it, which bounds the monthly search. The search's winner is simulated, that
corrects the estimate, and the search is repeated until it finds nothing new. Only a design that was
itself simulated, and kept to the limit, can be the answer.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from app.project.model import Project
from app.project.saved_study import Products, RangeCost
from app.studies.outcome import Outcome
from app.studies.priced import Pricing, ProductSpan, product_spans
from app.studies.trials import Trials, monthly_trials, no_progress, try_variant, with_hourly
from app.studies.variables import Span, spans_of
from designmethods.errors import InputError
from designmethods.year import Floats
from hourlysim.calibration.recalibrate import Progress
from hourlysim.calibration.sampling import Ranges

Goal = Literal["life_cycle_cost", "life_cycle_saving"]
Limit = float | Literal["present"] | None  # hours a year; those of the design as it is; or no limit
Values = tuple[float, ...]  # one for each span
Estimate = Callable[[Floats], Floats]  # rows of shares of the spans, to how far each is over the limit

MOST_INPUTS = 8
_MONTHLY_PER_INPUT, _HOURLY_PER_INPUT = 32, 8  # designs that are spread over the ranges
_MOST_ROUNDS = 14
_SHARE_OF_SPREADING = 0.4  # of the progress


@dataclass(frozen=True, eq=False)
class Optimum:
    spans: tuple[Span, ...]
    goal: Goal
    limit: float | None  # None also where the system has no measure of overheating
    present: Outcome
    trials: Trials
    winner: int | None  # None where no design is valid and within the limit
    coolest: int | None  # the design that overheats least
    unlimited: int | None  # the best design but for the limit, where that is another
    unpriced: tuple[Span, ...]  # inputs that change no first cost
    range_costs: Mapping[str, RangeCost]


class _Search:
    def __init__(self, trials: Trials, pricing: Pricing, goal: Goal, progress: Progress) -> None:
        self.project, self.spans, self.goal, self.progress = trials.project, pricing.spans, goal, progress
        self.changes = pricing.changes
        self.by_hours = not trials.has_monthly
        self.done = _SHARE_OF_SPREADING
        self.outcomes: dict[Values, Outcome] = {}

    def shares(self, designs: Sequence[Values]) -> Floats:
        low, high = np.array([(span.low, span.high) for span in self.spans]).T
        return (np.array(designs) - low) / (high - low)

    def outcome(self, values: Values, hourly: bool = False) -> Outcome:
        known, hourly = self.outcomes.get(values), hourly or self.by_hours
        if known is None or (hourly and not known.hourly and not known.error):
            self.progress(self.done)
            known = self.outcomes[values] = try_variant(self.project, hourly, self.changes(values))
        return known

    def cost(self, values: Values) -> float:
        value = self.outcome(values).value(self.goal, self.by_hours)
        return math.inf if math.isnan(value) else -value if self.goal == "life_cycle_saving" else value

    def priced(self) -> list[Values]:
        return [values for values in list(self.outcomes) if self.cost(values) < math.inf]

    def overheating(self) -> dict[Values, float]:
        return {v: o.hourly["overheating"] for v, o in self.outcomes.items() if "overheating" in o.hourly}

    def estimate(self, limit: float | None) -> Estimate:
        """Interpolates the root of the hours, which grows more evenly from none than they do."""
        from scipy.interpolate import RBFInterpolator

        hours = self.overheating()
        if limit is None or not hours:
            return lambda shares: np.full(len(shares), -1.0)
        places = self.shares(list(hours))
        excess = np.sqrt(list(hours.values())) - math.sqrt(math.floor(limit) + 0.5)
        if np.linalg.matrix_rank(places - places[0]) == len(self.spans):
            return RBFInterpolator(places, excess)
        return RBFInterpolator(places, excess, kernel="linear")

    def descend(self, excess: Estimate) -> Values:
        """The cheapest design that is thought to keep to the limit, or else the one that comes nearest."""
        from scipy.optimize import minimize

        def rank(values: Values) -> tuple[float, float]:
            over = max(float(excess(self.shares([values]))[0]), 0.0)
            return (over, self.cost(values)) if self.cost(values) < math.inf else (math.inf, math.inf)

        costs = [self.cost(values) for values in self.priced()]
        least, scale = min(costs), max(costs) - min(costs) or 1.0
        minimize(
            lambda shares: min((self.cost(_values_at(self.spans, shares)) - least) / scale, 2.0),
            self.shares([self._best(excess)])[0],
            method="COBYLA",
            bounds=[(0, 1)] * len(self.spans),
            constraints={"type": "ineq", "fun": lambda shares: -excess(shares[None])},
            options={"rhobeg": 0.15, "tol": 0.004, "maxiter": 15 + 15 * len(self.spans)},
        )
        # That search follows a slanting limit well, but sees neither whole numbers nor invalid designs.
        best = self._best(excess)
        for steps in (64, 16, 4, 1):
            while rank(better := min(self._neighbours(best, steps), key=rank)) < rank(best):
                best = better
        return best

    def _best(self, excess: Estimate) -> Values:
        designs = self.priced()
        over = np.maximum(excess(self.shares(designs)), 0)
        return min(zip(over, map(self.cost, designs), designs, strict=True))[2]

    def _neighbours(self, values: Values, steps: int) -> list[Values]:
        """Products have no order, so each is a neighbour of all the others."""
        return [
            (*values[:i], value, *values[i + 1 :])
            for i, span in enumerate(self.spans)
            for value in (
                range(len(span.parts))
                if isinstance(span, ProductSpan)
                else [span.rounded(values[i] + way * steps * span.step) for way in (-1, 1)]
            )
        ]


def optimise(
    project: Project,
    ranges: Ranges,
    limit: Limit = None,
    goal: Goal = "life_cycle_cost",
    progress: Progress = no_progress,
    *,
    range_costs: Mapping[str, RangeCost] | None = None,
    products: Mapping[str, Products] | None = None,
) -> Optimum:
    choices = product_spans(project, products or {})
    spans = (*(spans_of(project, ranges) if ranges or not choices else ()), *choices)
    pricing = Pricing(project, spans, range_costs or {})
    is_guessed = (
        project.current == project.base and project.money.costing == "area" and not project.money.own_costs
    )
    if goal == "life_cycle_cost" and pricing.is_quoted and is_guessed:
        # The Money page's placeholders would only add one made-up sum to every design.
        project = project.with_values({"money.extra_cost": 0.0})
        pricing = replace(pricing, project=project)
    if len(spans) > MOST_INPUTS:
        raise InputError(f"At most {MOST_INPUTS} inputs can be optimised together.")
    project.site.weather()  # a missing weather file is the study's fault, not each point's
    present = try_variant(project, True, {})
    hours = present.hourly.get("overheating")
    most = None if hours is None else hours if limit == "present" else limit
    search = _spread_search(pricing, goal, most is not None, progress)
    winner = unlimited = None
    if search.priced():
        unlimited = search.descend(search.estimate(None))
        search.outcome(unlimited, hourly=True)
        winner = _within_limit(search, most) if most is not None else unlimited
    overheating = search.overheating()
    coolest = min(overheating, key=overheating.__getitem__, default=None)
    designs = sorted(search.outcomes)
    trials = Trials(project, [search.changes(v) for v in designs], [search.outcomes[v] for v in designs])
    is_bound = unlimited is not None and most is not None and overheating.get(unlimited, 0) > most
    found = [
        None if v is None else designs.index(v) for v in (winner, coolest, unlimited if is_bound else None)
    ]
    unpriced = tuple(span for span in spans if _is_free(pricing, span))
    return Optimum(
        spans, goal, most, present, trials, found[0], found[1], found[2], unpriced, pricing.range_costs
    )


def _is_free(pricing: Pricing, span: Span) -> bool:
    if isinstance(span, ProductSpan) or pricing.is_priced(span):
        return not pricing.is_priced(span)
    path = span.item.path
    return not (
        path.startswith("money.") or changes_priced_area(pricing.project, path, (span.low, span.high))
    )


def changes_priced_area(project: Project, path: str, ends: tuple[float, float]) -> bool:
    """Whether the first cost follows this input by itself."""
    areas, is_count = set(), isinstance(project.value_at(path), int)
    for value in np.linspace(*ends, 5).tolist():
        with suppress(InputError):
            areas.add(project.with_values({path: round(value) if is_count else value}).design.priced_area())
    return len(areas) > 1 and project.money.costing == "area"


def _within_limit(search: _Search, limit: float) -> Values | None:
    for turn in range(_MOST_ROUNDS):
        search.done = _SHARE_OF_SPREADING + (1 - _SHARE_OF_SPREADING) * turn / _MOST_ROUNDS
        candidate = search.descend(search.estimate(limit))
        if search.outcomes[candidate].hourly:
            break
        search.outcome(candidate, hourly=True)
    passed = [v for v, hours in search.overheating().items() if hours <= limit and search.cost(v) < math.inf]
    return min(passed, key=search.cost, default=None)


def _spread_search(pricing: Pricing, goal: Goal, limited: bool, progress: Progress) -> _Search:
    """A search that has tried designs all over the ranges, and simulated the first few."""
    from scipy.stats import qmc

    project, spans, count = pricing.project, pricing.spans, len(pricing.spans)
    corners = [np.zeros(count), np.ones(count), *np.eye(count), *(1 - np.eye(count))]
    spread = qmc.Halton(count, scramble=False).random(_MONTHLY_PER_INPUT * count)
    is_inside = all(span.low <= span.item.value <= span.high for span in spans)
    designs = [tuple(span.item.value for span in spans)] if is_inside else []
    designs = list(dict.fromkeys([*designs, *(_values_at(spans, shares) for shares in (*corners, *spread))]))
    variants = [pricing.changes(values) for values in designs]
    half = _SHARE_OF_SPREADING / 2
    trials = monthly_trials(project, variants, lambda share: progress(half * share))
    if limited or not trials.has_monthly:
        valid = [index for index, outcome in enumerate(trials.outcomes) if outcome.is_valid]
        due = valid[: 2 + _HOURLY_PER_INPUT * count] if trials.has_monthly else valid
        trials = with_hourly(trials, lambda share: progress(half * (1 + share)), due)
    search = _Search(trials, pricing, goal, progress)
    search.outcomes.update(zip(designs, trials.outcomes, strict=True))
    return search


def _values_at(spans: Sequence[Span], shares: Floats) -> Values:
    return tuple(span.at(float(share)) for span, share in zip(spans, shares, strict=True))
