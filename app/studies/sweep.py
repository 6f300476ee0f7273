"""Run a project at every combination of some inputs' values."""

import itertools
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, Generic, TypeVar

import numpy as np

from app.project.model import Project
from app.project.varied import varied
from app.studies.batch import refuse_too_many, run_batch
from app.studies.run import Run, run_project
from designmethods.errors import InputError
from hourlysim.calibration.recalibrate import Progress

Summary = TypeVar("Summary")


@dataclass(frozen=True)
class Axis:
    """``count`` evenly spaced values of one input, in its held unit."""

    path: str
    start: float
    stop: float
    count: int

    def values(self, project: Project) -> list[float]:
        """A whole-number input takes the nearest whole numbers."""
        current = project.value_at(self.path)
        if isinstance(current, bool) or not isinstance(current, int | float):
            raise InputError("is not a number, so it cannot be varied", self.path)
        if self.count < 1 or not math.isfinite(self.stop - self.start):
            raise InputError("a sweep needs finite ends and at least one point", self.path)
        values = np.linspace(self.start, self.stop, self.count).tolist()
        return [round(value) if isinstance(current, int) else float(f"{value:.12g}") for value in values]


@dataclass(frozen=True)
class Point(Generic[Summary]):
    """One design of a study: what was kept of its run, or why it is not valid."""

    inputs: Mapping[str, Any]
    summary: Summary | None = None
    error: str = ""


def grid(project: Project, axes: Sequence[Axis]) -> list[dict[str, float]]:
    """Every combination of the axes' values, the last axis changing fastest."""
    refuse_too_many(math.prod(max(axis.count, 1) for axis in axes))
    paths = [axis.path for axis in axes]
    for path in paths:
        if paths.count(path) > 1:
            raise InputError("is varied twice", path)
    combinations = itertools.product(*(axis.values(project) for axis in axes))
    return [dict(zip(paths, values, strict=True)) for values in combinations]


def run_points(
    project: Project,
    changes: Sequence[Mapping[str, Any]],
    summarise: Callable[[Run], Summary],
    *,
    hourly: bool = False,
    jobs: int | None = None,
    progress: Progress = lambda _: None,
) -> list[Point[Summary]]:
    """Run the project with each set of changes. Only the summaries are kept, so memory stays small."""
    refuse_too_many(len(changes))
    if hourly:
        project.site.weather()  # a missing weather file is the study's fault, not each point's
    return run_batch(partial(_run_point, project, summarise, hourly), changes, jobs, progress)


def _run_point(
    project: Project, summarise: Callable[[Run], Summary], hourly: bool, inputs: Mapping[str, Any]
) -> Point[Summary]:
    try:
        return Point(inputs, summarise(run_project(varied(project, inputs), hourly)))
    except InputError as problem:
        return Point(inputs, error=str(problem))
