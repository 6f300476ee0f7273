"""Fit a method's coefficients to hourly results. Recalibration and the shipped fits both use this."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from designmethods.coefficients import FitErrors
from designmethods.methods.base import MonthlyMethod, Values
from designmethods.results import EnergyUse
from designmethods.year import Floats
from hourlysim.calibration.agreement import LEAST_LOAD, agreement, summarise

# The fit's settings are our own choices.
_YEAR_WEIGHT = 3.0  # of the year's error beside each month's: it matters most, but months must not cancel
_ROUNDS = 3  # each weakens the pull to the start, as the errors shrink


@dataclass(frozen=True, eq=False)
class Case:
    """One design in one climate: the method applied to it, and what the simulator found."""

    method: MonthlyMethod[Any]
    hourly: EnergyUse

    @property
    def has_load(self) -> bool:
        return bool(self.hourly.load.sum() >= LEAST_LOAD)


def fit_values(
    cases: Sequence[Case],
    start: Values,
    check_in: Callable[[], None] = lambda: None,
    load_weight: float = 0.0,
) -> dict[str, float]:
    """The values of the method's terms that best match the cases, in points; other values are kept.

    The fit is least squares within each term's bounds. Moving a term across its whole range costs as much
    as one typical error in each case, so terms that the data cannot tell apart stay near their start,
    and the pull vanishes where the method can match the data exactly. ``check_in`` may raise to cancel.
    Misses of the load count with ``load_weight`` beside those of the auxiliary.
    """
    from scipy.optimize import least_squares

    cases = [case for case in cases if case.has_load]
    terms = cases[0].method.terms()
    low = np.array([term.low for term in terms])
    span = np.array([term.high - term.low for term in terms])
    wanted = np.array([case.hourly.auxiliary for case in cases])
    loads = np.array([case.hourly.load for case in cases])
    per_joule = 100 / loads.sum(axis=1, keepdims=True)
    fits_load = load_weight > 0 and cases[0].method.load(start) is not None
    origin = np.clip((np.array([start[term.name] for term in terms]) - low) / span, 0, 1)

    def values_at(position: Floats) -> dict[str, float]:
        return {
            **start,
            **{term.name: float(v) for term, v in zip(terms, low + span * position, strict=True)},
        }

    def misses(position: Floats) -> Floats:
        check_in()
        values = values_at(position)
        gaps = (np.array([case.method.auxiliary(values) for case in cases]) - wanted) * per_joule
        if fits_load:
            off = np.array([case.method.load(values) for case in cases]) - loads
            gaps = np.vstack([gaps, load_weight * off * per_joule])
        return np.append(gaps, _YEAR_WEIGHT * gaps.sum(axis=1))

    def residuals(position: Floats, pull: float) -> Floats:
        return np.append(misses(position), pull * (position - origin))

    position = origin
    for _ in range(_ROUNDS):
        pull = float(np.sqrt(np.mean(misses(position) ** 2) * len(cases)))
        # A start on a bound would shrink the first trust region to nothing.
        inside = np.clip(position, 1e-3, 1 - 1e-3)
        position = least_squares(residuals, inside, bounds=(0, 1), args=(pull,), ftol=1e-4, max_nfev=20).x
    return values_at(position)


def errors_of(cases: Sequence[Case], values: Values) -> FitErrors:
    """How far these values are from the simulator, over the cases that have a load."""
    found = (agreement(case.method.auxiliary(values), case.hourly) for case in cases)
    return summarise([case for case in found if case])
