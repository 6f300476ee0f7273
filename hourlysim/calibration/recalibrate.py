"""Refit a monthly method to one design and site, and test the fit on designs that it has not seen."""

from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial
from typing import Any

from designmethods.coefficients import Coefficients, FitErrors, FitRecord
from designmethods.errors import InputError, NotApplicable
from designmethods.methods.base import MonthlyMethod
from designmethods.results import EnergyUse
from designmethods.year import KWH, Floats
from hourlysim.calibration.agreement import LEAST_LOAD
from hourlysim.calibration.fitting import Case, errors_of, fit_values
from hourlysim.calibration.sampling import Ranges, default_ranges, far_designs, sample_designs
from hourlysim.calibration.validity import can_repeat, design_key
from hourlysim.weather.year import Weather

# Our own choices: several designs for each term, within a few seconds.
FITTED_DESIGNS = 32
HELD_OUT_DESIGNS = 16
DEFAULT_SEED = 1
_FEWEST_DESIGNS = 4
_LOAD_WEIGHT = 0.3  # enough that the saving is not bought with a wrong load
_SIMULATING = 0.8  # of the work, for progress

Simulate = Callable[[Any, Weather], EnergyUse]
Progress = Callable[[float], None]  # told the share done; may raise to cancel


@dataclass(frozen=True, eq=False)
class GapSplit:
    """The starting gap, monthly method less hourly [J a month], by its two causes."""

    from_sun: Floats  # estimating the sun on surfaces from monthly means
    from_correlation: Floats  # what remains when the method is given the hourly sun


@dataclass(frozen=True, eq=False)
class Recalibration:
    old: Coefficients
    new: Coefficients
    before: FitErrors  # both on the held-out designs
    after: FitErrors
    current: Case
    fitted: Sequence[Case]
    held_out: Sequence[Case]
    gap: GapSplit

    @property
    def improved(self) -> bool:
        return self.after.rms < self.before.rms


def recalibrate(
    method: MonthlyMethod[Any],
    start: Coefficients,
    simulate: Simulate,
    weather: Weather,
    *,
    ranges: Ranges | None = None,
    seed: int = DEFAULT_SEED,
    executor: Executor | None = None,
    progress: Progress = lambda _: None,
) -> Recalibration:
    """Sample designs around the method's, simulate them, and refit its terms from ``start``.

    The same seed gives the same coefficients with any executor. Raises `InputError` if there is no load.
    """
    design = method.design
    ranges = default_ranges(design) if ranges is None else ranges
    to_fit = sample_designs(design, ranges, FITTED_DESIGNS, (seed, 0))
    to_fit += far_designs(design) if design.sizing_path() in ranges else []
    to_test = sample_designs(design, ranges, HELD_OUT_DESIGNS, (seed, 1))
    current = Case(method, _monthly_sums(simulate, weather, design))

    designs = [*to_fit, *to_test]
    cases: list[Case | None] = []
    run = partial(_monthly_sums, simulate, weather)
    for sample, hourly in zip(designs, (executor.map if executor else map)(run, designs), strict=True):
        cases.append(_case_of(method, sample, hourly))
        progress(_SIMULATING * len(cases) / len(designs))
    fitted = [case for case in cases[: len(to_fit)] if case]
    held_out = [case for case in cases[len(to_fit) :] if case]
    if min(len(fitted), len(held_out)) < _FEWEST_DESIGNS:
        raise InputError(
            "there is nothing to fit: too few designs in these ranges are valid and have a load of "
            f"{LEAST_LOAD / KWH:.0f} kWh a year at this site"
        )

    values = fit_values([current, *fitted], start.values, lambda: progress(_SIMULATING), _LOAD_WEIGHT)
    values = {name: float(f"{value:.5g}") for name, value in values.items()}  # as printed, so a check agrees
    before, after = errors_of(held_out, start.values), errors_of(held_out, values)
    new = Coefficients(
        name="Recalibrated",
        provenance="recalibrated",
        source=f"Refitted from “{start.name}” to {len(fitted) + 1} hourly runs",
        values=values,
        ranges=dict(ranges),
        fit=FitRecord(
            seed=seed,
            weather=weather.name,
            climate_key=method.climate.key,
            design_key=design_key(design, ranges),
            before=before,
            after=after,
        ),
    )
    gap = split_gap(current, start, weather)
    progress(1.0)
    return Recalibration(start, new, before, after, current, fitted, held_out, gap)


def held_out_again(
    method: MonthlyMethod[Any], fitted: Coefficients, simulate: Simulate, weather: Weather
) -> list[Case]:
    """The designs that a fit was tested on, drawn again from its seed; none if they cannot be."""
    fit, design = fitted.fit, method.design
    if not fit or not can_repeat(fitted, design, method.climate):
        return []
    try:
        designs = sample_designs(design, fitted.ranges, HELD_OUT_DESIGNS, (fit.seed, 1))
    except ValueError:  # a record that was edited by hand
        return []
    cases = (_case_of(method, sample, _monthly_sums(simulate, weather, sample)) for sample in designs)
    return [case for case in cases if case]


def _case_of(method: MonthlyMethod[Any], sample: Any, hourly: EnergyUse) -> Case | None:
    """None for a design that has no load, or that the method's terms do not cover."""
    try:
        case = Case(type(method)(sample, method.climate), hourly)
        has_same_terms = {t.name for t in method.terms()} == {t.name for t in case.method.terms()}
    except NotApplicable:
        return None
    return case if case.has_load and has_same_terms else None


def split_gap(case: Case, coefficients: Coefficients, weather: Weather) -> GapSplit:
    """Run the method again with its sun on surfaces summed hour by hour."""
    method = case.method
    with_hourly_sun = type(method)(method.design, method.climate, weather.sky).auxiliary(coefficients.values)
    from_sun = method.auxiliary(coefficients.values) - with_hourly_sun
    return GapSplit(from_sun, with_hourly_sun - case.hourly.auxiliary)


def _monthly_sums(simulate: Simulate, weather: Weather, design: Any) -> EnergyUse:
    """Only the months are kept: the hours of fifty runs would be most of the program's memory."""
    year = simulate(design, weather)
    return EnergyUse(load=year.load, auxiliary=year.auxiliary)
