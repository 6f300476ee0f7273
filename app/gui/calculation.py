"""Keeps a Run in step with a project: the monthly methods first, then the hourly check."""

import time
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, Signal

from app.gui.tasks import Progress, TaskRunner
from app.project.model import Project
from app.project.site import Site, WeatherFileGone
from app.studies.run import Run, run_project, with_hourly_check
from designmethods.parameters.declaration import SystemDesign
from hourlysim.results import HourlyResult

_YEARS_KEPT = 16  # so that undo, or a change of price or units, needs no new simulation
_HEAD_START = 0.04  # s in which the monthly result is painted; threads would share one interpreter


class Calculation(QObject):
    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.run: Run | None = None
        self.problem = ""  # why there is no run
        self.hourly_problem = ""
        self.hourly_allowed = True
        self._years: dict[tuple[SystemDesign, Site], HourlyResult] = {}
        self.monthly = TaskRunner(self)
        self.monthly.finished.connect(self._take_monthly)
        self.monthly.failed.connect(self._take_problem)
        self.hourly = TaskRunner(self)
        self.hourly.finished.connect(self._take_hourly)
        self.hourly.failed.connect(self._take_hourly_problem)

    @property
    def weather_is_gone(self) -> bool:
        return any(isinstance(runner.error, WeatherFileGone) for runner in (self.monthly, self.hourly))

    def follow(self, project: Project) -> None:
        self.hourly.cancel()
        self.problem = self.hourly_problem = ""
        self.monthly.start(lambda _: run_project(project))

    def allow_hourly(self) -> None:
        """Start the hourly check, where it was held back so that the first result could be painted."""
        if not self.hourly_allowed:
            self.hourly_allowed = True
            if not self.monthly.busy:
                self._check_hourly()

    def _take_monthly(self, run: Run) -> None:
        known = self._with_known_year(run)
        self.run = known if known.base is None or known.base.hourly else replace(known, hourly=None)
        self._check_hourly()
        self.changed.emit()

    def _with_known_year(self, run: Run) -> Run:
        base = self._with_known_year(run.base) if run.base else None
        return replace(run, hourly=self._years.get((run.project.design, run.project.site)), base=base)

    def _check_hourly(self) -> None:
        run = self.run
        if run and run.hourly is None and self.hourly_allowed:
            self.hourly.start(partial(_checked, run))

    def _take_hourly(self, run: Run) -> None:
        for each in filter(None, (run.base, run)):
            assert each.hourly is not None
            self._years.pop((each.project.design, each.project.site), None)
            self._years[each.project.design, each.project.site] = each.hourly
        while len(self._years) > _YEARS_KEPT:
            del self._years[next(iter(self._years))]
        self.run = run
        self.changed.emit()

    def _take_problem(self, reason: str) -> None:
        self.run, self.problem = None, reason
        self.changed.emit()

    def _take_hourly_problem(self, reason: str) -> None:
        self.hourly_problem = reason
        self.changed.emit()


def _checked(run: Run, progress: Progress) -> Run:
    time.sleep(_HEAD_START)
    progress(0)  # stops here if there has been another edit
    return with_hourly_check(run)
