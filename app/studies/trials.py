"""Variants of one project, tried first by the monthly method and then hour by hour."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from app.project.model import Project
from app.project.refusals import reason_in_words
from app.project.site import Site
from app.project.varied import varied
from app.studies.batch import refuse_too_many, run_batch
from app.studies.outcome import Outcome, outcome_of
from app.studies.run import Run, run_project, with_hourly_check
from app.studies.variables import Changes
from designmethods.errors import InputError
from designmethods.year import Floats
from hourlysim.calibration.recalibrate import Progress

Variant = Changes | Site


def no_progress(share: float) -> None:
    """For callers that do not watch."""


@dataclass(frozen=True, eq=False)
class Trials:
    project: Project
    variants: Sequence[Variant]
    outcomes: Sequence[Outcome]

    @property
    def has_monthly(self) -> bool:
        return any(outcome.monthly for outcome in self.outcomes)

    @property
    def has_hourly(self) -> bool:
        return any(outcome.hourly for outcome in self.outcomes)

    def values(self, key: str, hourly: bool = False) -> Floats:
        return np.array([outcome.value(key, hourly) for outcome in self.outcomes])

    def subset(self, indices: Iterable[int]) -> "Trials":
        kept = list(indices)
        return Trials(self.project, [self.variants[i] for i in kept], [self.outcomes[i] for i in kept])


def monthly_trials(project: Project, variants: Sequence[Variant], progress: Progress = no_progress) -> Trials:
    refuse_too_many(len(variants))
    return Trials(
        project, variants, run_batch(partial(try_variant, project, False), variants, None, progress)
    )


def with_hourly(
    trials: Trials,
    progress: Progress = no_progress,
    indices: Iterable[int] | None = None,
    jobs: int | None = None,
) -> Trials:
    """The trials with all, or some, of the valid ones simulated."""
    outcomes = list(trials.outcomes)
    due = [i for i in (range(len(outcomes)) if indices is None else indices) if outcomes[i].is_valid]
    variants = [trials.variants[i] for i in due]
    if not all(isinstance(variant, Site) for variant in variants):
        trials.project.site.weather()  # a missing weather file is the study's fault, not each point's
    simulated = run_batch(partial(_simulate_variant, trials.project), variants, jobs, progress)
    for index, checked in zip(due, simulated, strict=True):
        outcomes[index] = replace(outcomes[index], hourly=checked.hourly, error=checked.error)
    return replace(trials, outcomes=outcomes)


def try_variant(project: Project, hourly: bool, variant: Variant) -> Outcome:
    try:
        run = run_project(_varied(project, variant), headline_only=True)
        return outcome_of(with_hourly_check(run) if hourly else run)
    except InputError as problem:
        return Outcome(error=reason_in_words(problem, project))


def _simulate_variant(project: Project, variant: Variant) -> Outcome:
    try:
        varied = _varied(project, variant)
        base = Run(varied.base_case, {}, {}, ()) if varied.base_case else None
        return outcome_of(with_hourly_check(Run(varied, {}, {}, (), base=base)))
    except InputError as problem:
        return Outcome(error=reason_in_words(problem, project))


def _varied(project: Project, variant: Variant) -> Project:
    return replace(project, site=variant) if isinstance(variant, Site) else varied(project, variant)
