"""The Results tab, with the choice of method and of coefficients."""

from collections.abc import Sequence

from PySide6.QtWidgets import QWidget

from app.content.blocks import Block, Equations, Heading, Paragraph, Table
from app.content.layout import in_parts
from app.content.results import results_blocks
from app.gui.document import Document
from app.gui.pages.run_page import RunPage
from app.gui.widgets.basic import Choice, ask, column, label, row, set_state, tooltip
from app.gui.widgets.block_view import PAGE_MARGIN
from app.project.model import Project
from app.studies.run import Run
from designmethods.coefficients import PROVENANCE_MEANINGS

_MOST_COLUMNS = 10  # of numbers, that fit a small screen
_BADGES = {"unconfirmed": "source not checked", "none": "not fitted"}
_IN_USE = None  # stands for a set that is not among the shipped ones


class ResultsTab(RunPage):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.method = Choice("Monthly method", 16)
        self.method.setStatusTip("The method behind the headline figures, the chart and the report.")
        self.method.chosen.connect(self._choose_method)
        self.coefficients = Choice("Coefficients", 16)
        self.coefficients.chosen.connect(self._choose_set)
        self.provenance = label(role="badge")
        self.provenance.setAccessibleDescription("Where the coefficients came from")
        method, coefficients = label("Method", "muted"), label("Coefficients", "muted")
        coefficients.setIndent(12)
        line = row(method, self.method, coefficients, self.coefficients, self.provenance)
        line.setStretch(1, 1)
        line.setStretch(3, 1)
        line.setContentsMargins(PAGE_MARGIN, 10, PAGE_MARGIN + 12, 0)
        self.choices = QWidget()
        self.choices.setLayout(line)
        self.choices.hide()
        self.setLayout(column(self.choices, self.view, spacing=0))

    def blocks(self, run: Run) -> Sequence[Block]:
        blocks: list[Block] = []
        for block in results_blocks(run, self.document.units):
            blocks += in_parts(block, _MOST_COLUMNS) if isinstance(block, Table) else [block]
        if run.method_name:
            method = run.methods[run.method_name]
            equations = method.equations_with(run.monthly[run.method_name].coefficients)
            blocks += [Heading("Equations"), Equations(equations), Heading("References")]
            blocks += map(Paragraph, method.references)
        return blocks

    def refresh(self) -> None:
        run = self.document.run
        assert run is not None
        self.choices.setVisible(run.method_name is not None)
        if run.method_name:
            self.method.set_items(
                {name: method.title for name, method in run.methods.items()}, run.method_name
            )
            self._show_sets(run, run.method_name)
        super().refresh()

    def _show_sets(self, run: Run, name: str) -> None:
        used, shipped = run.monthly[name].coefficients, run.methods[name].coefficient_sets()
        self.coefficients.setEnabled(used is not None)
        self.provenance.setVisible(run.monthly[name].provenance is not None)
        if used is None:
            self.coefficients.set_items({_IN_USE: "None needed"})
            return
        alternative = run.project.alternative
        is_own = used == alternative.coefficients.get(name)
        is_shipped = not is_own and any(each.name == used.name for each in shipped)
        items: dict[str | None, str] = {} if is_shipped else {_IN_USE: used.name}
        if run.project.system.fit_coefficients and (is_own or name in alternative.chosen_sets):
            items[""] = "The default for this site"
        items |= {each.name: each.name for each in shipped}
        self.coefficients.set_items(items, used.name if is_shipped else _IN_USE)
        self.coefficients.setToolTip(tooltip(used.source))
        self.provenance.setText(_BADGES.get(used.provenance, used.provenance))
        self.provenance.setToolTip(tooltip(f"These coefficients are {PROVENANCE_MEANINGS[used.provenance]}."))
        set_state(self.provenance, "doubtful", used.provenance == "unconfirmed")

    def _choose_method(self, name: str) -> None:
        self.document.apply(self.document.project.with_alternative(method=name), "Change the method")

    def _choose_set(self, set_name: str | None) -> None:
        project, method = self.document.project, self.method.value
        if set_name is _IN_USE:
            return
        if own := project.alternative.coefficients.get(method):
            question = f"This drops the project's own coefficients, “{own.name}”. Undo brings them back."
            if ask(self, "Change the coefficients", question, ("Drop them", "Cancel")) == "Cancel":
                self.document.recalculate()
                return
        self.document.apply(_with_shipped_set(project, method, set_name or ""), "Change the coefficients")


def _with_shipped_set(project: Project, method: str, set_name: str) -> Project:
    """An empty name leaves the choice to the method."""
    alternative = project.alternative
    chosen = {name: value for name, value in {**alternative.chosen_sets, method: set_name}.items() if value}
    own = {name: values for name, values in alternative.coefficients.items() if name != method}
    return project.with_alternative(chosen_sets=chosen, coefficients=own)
