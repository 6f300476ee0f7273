"""The switcher of alternatives, and the menu that manages them."""

from dataclasses import replace

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QDialog, QLineEdit, QMenu, QWidget

from app.gui.document import Document
from app.gui.widgets.basic import Choice, button, column, label, row
from app.gui.widgets.focus import finish_typing
from app.project.alternatives import with_added, with_base, with_duplicate, with_name, without_current
from app.project.model import Alternative
from app.project.round_values import offered
from designmethods.errors import InputError


class AlternativeSwitcher(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.choice = Choice("Alternative", 18)
        self.choice.setStatusTip("The alternative that is shown and edited.")
        self.choice.chosen.connect(self._switch)
        self.menu = QMenu("&Alternative", self)
        self.menu.addAction("&Duplicate", QKeySequence("Ctrl+D"), self._duplicate)
        self.menu.addAction("&Add with default values", self._add)
        self.menu.addAction("&Rename…", QKeySequence("F2"), self._rename)
        self._as_base = self.menu.addAction("Set as &base", self._set_as_base)
        self._removal = self.menu.addAction("Re&move", self._remove)
        self.menu.addSeparator()
        self._next = self.menu.addAction("Show the &next", QKeySequence("Ctrl+]"), self._show_next)
        self.add_button = button("+", self._duplicate)
        self.add_button.setAccessibleName("Duplicate this alternative")
        self.add_button.setToolTip("Duplicate this alternative, to try a change")
        more = button("•••", lambda: None)
        more.setAccessibleName("Manage alternatives")
        more.setToolTip("Rename, remove or set as base")
        more.setMenu(self.menu)
        self.setLayout(row(self.choice, self.add_button, more, spacing=4))
        document.changed.connect(self._show)
        self._show()

    def _show(self) -> None:
        project = self._document.project
        names = {index: each.name for index, each in enumerate(project.alternatives)}
        if len(names) > 1 and names[project.base].casefold() != "base":
            names[project.base] += " (base)"
        self.choice.set_items(names, project.current)
        self._as_base.setEnabled(project.current != project.base)
        self._removal.setEnabled(len(names) > 1)
        self._next.setEnabled(len(names) > 1)

    def _switch(self, index: int) -> None:
        finish_typing()
        self._document.view(replace(self._document.project, current=index))

    def _show_next(self) -> None:
        project = self._document.project
        self._switch((project.current + 1) % len(project.alternatives))

    def _duplicate(self) -> None:
        finish_typing()
        self._document.apply(with_duplicate(self._document.project), "Duplicate the alternative")

    def _add(self) -> None:
        finish_typing()
        project = self._document.project
        fresh = Alternative("New alternative", offered(project.system.design_type(), project.units))
        self._document.apply(with_added(project, fresh), "Add an alternative")

    def _rename(self) -> None:
        dialog = RenameDialog(self, self._document)
        dialog.exec()
        dialog.deleteLater()

    def _set_as_base(self) -> None:
        project = self._document.project
        self._document.apply(with_base(project, project.current), "Set the base")

    def _remove(self) -> None:
        project = self._document.project
        self._document.apply(without_current(project), f"Remove {project.alternative.name}")


class RenameDialog(QDialog):
    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent)
        self.setWindowTitle("Rename the alternative")
        self.setMinimumWidth(380)
        self._document = document
        self.name = QLineEdit(document.project.alternative.name)
        self.name.setAccessibleName("Name")
        self.name.selectAll()
        self.problem = label(role="problem", wrap=True)
        rename = button("Rename", self.accept, primary=True)
        buttons = row(None, button("Cancel", self.reject), rename)
        self.setLayout(column(label("Name"), self.name, self.problem, buttons, margin=16))
        rename.setDefault(True)

    def accept(self) -> None:
        try:
            self._document.apply(
                with_name(self._document.project, self.name.text()), "Rename the alternative"
            )
        except InputError as problem:
            self.problem.setText(problem.reason)
        else:
            super().accept()
