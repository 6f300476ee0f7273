"""The open project, with its history, its latest results and its finished studies."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from app.content.blocks import Block
from app.gui.calculation import Calculation
from app.project.alternatives import show_same_case
from app.project.examples import example_in
from app.project.model import Project
from app.project.saved_study import SavedStudy
from app.studies.run import Run
from app.units import Units, UnitSystem


@dataclass(frozen=True)
class Step:
    """A project that undo or redo leads to, and the name of the change between."""

    project: Project
    label: str


@dataclass(frozen=True)
class Study:
    title: str
    blocks: Callable[[Units], Sequence[Block]]
    project: Project  # that it was run on

    def holds_for(self, project: Project) -> bool:
        return show_same_case(self.project, project)


class Document(QObject):
    changed = Signal()  # the project
    run_changed = Signal()
    file_changed = Signal()  # its path, or whether it is saved
    replaced = Signal()  # by another project altogether; sent before `changed`

    def __init__(self, project: Project, path: Path | None = None, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._gesture: object = None
        self.calculation = Calculation(self)
        self.calculation.changed.connect(self.run_changed)
        self.load(project, path)

    def load(self, project: Project, path: Path | None = None, saved: bool = True) -> None:
        """Start afresh with another project."""
        self.project, self.path = project, path
        self.example = ""  # the one that it was started from
        self.undo_steps: list[Step] = []
        self.redo_steps: list[Step] = []
        self._saved = project if saved else None
        self._studies: dict[str, Study] = {}
        self.calculation.run = None
        self.replaced.emit()
        self._show(project)

    @property
    def units(self) -> Units:
        return self.project.units

    @property
    def run(self) -> Run | None:
        """The latest results, which lag the project for a moment after each change."""
        return self.calculation.run

    @property
    def is_current(self) -> bool:
        return self.run is not None and self.run.project is self.project

    @property
    def modified(self) -> bool:
        """Whether closing would lose work. Looking at another alternative or in other units is not work."""
        now = self.project
        return (
            not self._saved or replace(self._saved, current=now.current, unit_system=now.unit_system) != now
        )

    def mark_saved(self, path: Path) -> None:
        self.path, self._saved = path, self.project
        self._gesture = None
        self.file_changed.emit()

    def apply(self, project: Project, label: str, gesture: object = None) -> None:
        """Make an undoable change. Successive changes with the same ``gesture`` are undone as one."""
        if project == self.project:
            return
        if gesture is None or gesture != self._gesture:
            self.undo_steps.append(Step(self.project, label))
        self.redo_steps.clear()
        self._show(project, gesture)

    def view(self, project: Project) -> None:
        """Show another alternative or other units, which is not a step to undo."""
        if project != self.project:
            self._show(project)

    def show_units(self, system: UnitSystem) -> None:
        """Changes no value, unless the designs are still an example's, whose values are round in each."""
        project = replace(self.project, unit_system=system)
        if self.example and not self.path:
            was, now = (example_in(self.example, each) for each in (self.project.unit_system, system))
            if project.alternatives == was.alternatives:
                project = replace(project, alternatives=now.alternatives)
                project = replace(project, report=now.report) if project.report == was.report else project
                self._saved = now
        self.view(project)

    def undo(self) -> None:
        self._step(self.undo_steps, self.redo_steps)

    def redo(self) -> None:
        self._step(self.redo_steps, self.undo_steps)

    def recalculate(self) -> None:
        self.calculation.follow(self.project)

    def keep_study(
        self,
        key: str,
        title: str,
        blocks_for: Callable[[Units], Sequence[Block]],
        project: Project | None = None,
    ) -> None:
        """Leave a study of ``project`` (by default the present one) for the report."""
        self._studies[key] = Study(title, blocks_for, project or self.project)

    def save_study(self, key: str, study: SavedStudy | None) -> None:
        """Keep a study's settings with the project, or drop them. Undo leaves them alone."""
        studies = {name: each for name, each in {**self.project.studies, key: study}.items() if each}
        self.view(replace(self.project, studies=studies))

    def drop_study(self, key: str) -> None:
        self._studies.pop(key, None)

    def studies(self) -> list[Study]:
        """The finished studies of the design as it now stands."""
        return [study for study in self._studies.values() if study.holds_for(self.project)]

    def _step(self, source: list[Step], target: list[Step]) -> None:
        if source:
            step = source.pop()
            target.append(Step(self.project, step.label))
            now = self.project
            self._show(replace(step.project, unit_system=now.unit_system, studies=now.studies))

    def _show(self, project: Project, gesture: object = None) -> None:
        self.project = project
        self._gesture = gesture
        self.changed.emit()
        self.file_changed.emit()
        self.recalculate()
