"""Value a run with its project's prices, against the project's base case."""

from dataclasses import replace
from functools import lru_cache

from app.studies.run import Run
from designmethods.economics.appraisal import Appraisal, appraise_use


def appraise(run: Run, hourly: bool = False) -> Appraisal | None:
    """Value the headline monthly result; or the hourly one, if asked or if no method applies to either case.

    The base case itself is set against the same building without its system. None where a result is lacking.
    """
    hourly = hourly or not all(each.result for each in (run, run.base or run))
    own = _by_itself(run, hourly)
    if own is None or run.base is None:
        return own
    base = _by_itself(run.base, hourly)
    return own.against(base) if base else None


def against_none(run: Run) -> Appraisal | None:
    """Against going without the system, whatever the base case: with its whole first cost."""
    appraisal, alone = appraise(run), appraise(replace(run, base=None))
    return appraisal.as_a_whole(alone) if appraisal and alone else None


@lru_cache(maxsize=4)  # one headline asks for it a dozen times
def _by_itself(run: Run, hourly: bool) -> Appraisal | None:
    use, design = run.hourly if hourly else run.result, run.project.design
    return appraise_use(use, run.project.money, design.priced_area(), design.served_area()) if use else None
