"""Refit the monthly method to the hourly simulator, and manage the project's own coefficients."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from app.content.blocks import Block, Heading, Paragraph
from app.content.method import provenance_text
from app.content.recalibration import outcome_blocks, proof_blocks, recalibration_blocks
from app.gui.document import Document
from app.gui.recalibrate.entry import CoefficientDialog
from app.gui.tabs import Tab
from app.gui.tasks import TaskRunner
from app.gui.widgets.basic import Scroller, button, column, label, row
from app.gui.widgets.block_view import PAGE_MARGIN, BlockList
from app.gui.widgets.progress import ProgressStrip
from app.gui.widgets.ranges import RangesEditor
from app.gui.widgets.saving import path_to_open, path_to_save, written
from app.project.coefficient_file import SUFFIX, read_coefficients, save_coefficients
from app.project.model import Project
from app.studies.recalibration import (
    method_in_use,
    recalibrate_run,
    with_own_coefficients,
    with_recalibration,
)
from app.studies.run import Case, Run, run_project
from designmethods.coefficients import Coefficients
from designmethods.errors import InputError
from designmethods.parameters.paths import inputs
from hourlysim.calibration.recalibrate import FITTED_DESIGNS, HELD_OUT_DESIGNS, Recalibration
from hourlysim.calibration.sampling import default_ranges

_INVITATION = (
    f"Recalibrating simulates {FITTED_DESIGNS} designs around this one, hour by hour on this site's weather, "
    f"and refits the method's coefficients to them. It then tests the fit on {HELD_OUT_DESIGNS} other "
    "designs, and keeps it only if it is better there. It stays a monthly method, whose "
    "working is printed."
)


class RecalibrateTab(Tab):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._proof: tuple[Project, Recalibration] | None = None  # with the project that it left
        self._shown: Project | None = None
        self._wanted: Project | None = None  # to be recalibrated once its results are in
        self.runner = TaskRunner(self)
        self.status, self.problem = label(wrap=True), label(role="problem", wrap=True)
        self.ranges, self.blocks = RangesEditor(tidy=False), BlockList()
        self.start_button = button("Recalibrate", self._start, primary=True)
        self.ranges_button = button("Sampled inputs", lambda: self.ranges.setVisible(self.ranges.isHidden()))
        self.ranges_button.setCheckable(True)
        self.revert_button = button("Revert", partial(self._use, None, "Revert coefficients"))
        self._own_buttons = (
            button("Enter…", self._enter),
            button("Import…", self._ask_to_import),
            button("Export…", self._export),
        )
        self.ranges.hide()
        self.problem.hide()
        content = QWidget()
        actions = row(self.start_button, self.ranges_button, None, *self._own_buttons, self.revert_button)
        progress = ProgressStrip(self.runner, "Simulating and fitting…")
        content.setLayout(
            column(
                actions,
                progress,
                self.ranges,
                self.problem,
                self.status,
                self.blocks,
                None,
                spacing=12,
                margin=PAGE_MARGIN,
            )
        )
        self.setLayout(column(Scroller(content)))
        self.runner.finished.connect(self._adopt)
        self.runner.failed.connect(self._show_problem)
        document.changed.connect(self._stop_if_outdated)
        document.replaced.connect(self.ranges.forget)

    def refresh(self) -> None:
        run, units = self._run, self.document.units
        applies = run.result is not None and run.result.coefficients is not None
        for control in (self.start_button, self.ranges_button, *self._own_buttons):
            control.setEnabled(applies)
        self.revert_button.setEnabled(run.method_name in run.project.alternative.coefficients)
        if self._shown is not run.project:  # the hourly check arriving must not disturb typing
            design = run.project.design
            numbers = {item.path: item for item in inputs(design) if item.is_number and item.in_effect}
            self.ranges.show_inputs(numbers, default_ranges(design), units)
        self._shown = run.project
        blocks: list[Block] = []
        if applies:
            method, coefficients = method_in_use(run)
            self.status.setText(f"{method.title}. {provenance_text(coefficients)}")
            proof = self._proof_for(run.project)
            blocks = outcome_blocks(proof, units) if proof else recalibration_blocks(run, units)
            if blocks[:1] == [Heading(method.title)]:
                del blocks[:2]  # the title and provenance, which the status line gives
        else:
            self.status.setText(
                "No monthly method applies to this design, so there is nothing to recalibrate."
            )
        self.blocks.show_blocks(blocks or [Paragraph(_INVITATION)], units)
        if self._wanted is run.project and applies:
            self._wanted = None
            self._start()

    def start_when_ready(self) -> None:
        self._wanted = self.document.project
        if self.document.is_current:
            self.refresh()

    def import_file(self, path: Path) -> None:
        method, _ = method_in_use(self._run)
        try:
            self._use(read_coefficients(path, method.name, method.terms()), "Import coefficients")
        except InputError as problem:
            self._show_problem(str(problem))

    @property
    def _run(self) -> Run:
        assert self.document.run is not None
        return self.document.run

    def _proof_for(self, project: Project) -> Recalibration | None:
        return self._proof[1] if self._proof and _same_case(self._proof[0], project) else None

    def _start(self) -> None:
        try:
            ranges = self.ranges.ranges()
        except InputError as problem:
            self._show_problem(str(problem))
            return
        self._show_problem("")
        project = self._started = self.document.project
        self.runner.start(
            lambda progress: recalibrate_run(run_project(project), ranges=ranges, progress=progress)
        )

    def _stop_if_outdated(self) -> None:
        if self.runner.busy and not _same_case(self._started, self.document.project):
            self.runner.cancel()
            self._show_problem("The design changed, so the recalibration was stopped.")

    def _adopt(self, outcome: Recalibration) -> None:
        project = with_recalibration(self.document.project, outcome)
        self._proof = (project, outcome)
        if outcome.improved:  # the project then holds its own proof
            self.document.drop_study("recalibration")
        else:
            blocks = partial(proof_blocks, outcome)
            self.document.keep_study("recalibration", "A recalibration that was not kept", blocks, project)
        self.document.apply(project, "Recalibrate")
        if self.document.is_current:  # nothing changed, so no new run will come
            self.refresh()

    def _use(self, coefficients: Coefficients | None, step: str) -> None:
        self._show_problem("")
        name = method_in_use(self._run)[0].name
        self.document.apply(with_own_coefficients(self.document.project, name, coefficients), step)

    def _enter(self) -> None:
        dialog = CoefficientDialog(self, *method_in_use(self._run), self.document.units)
        if dialog.exec():
            self._use(dialog.coefficients, "Enter coefficients")
        dialog.deleteLater()

    def _ask_to_import(self) -> None:
        if path := path_to_open(self, "Import exported coefficients", f"Coefficients (*{SUFFIX})"):
            self.import_file(path)

    def _export(self) -> None:
        method, coefficients = method_in_use(self._run)
        if path := path_to_save(
            self, "Export coefficients", f"{method.name} coefficients", {SUFFIX: "Coefficients"}
        ):
            written(self, path, partial(save_coefficients, method.name, coefficients))

    def _show_problem(self, reason: str) -> None:
        self.problem.setText(reason)
        self.problem.setVisible(bool(reason))


def _same_case(first: Project, second: Project) -> bool:
    """Whether two projects differ at most in names, prices and units."""
    return Case.of(first) == Case.of(replace(second, unit_system=first.unit_system))
