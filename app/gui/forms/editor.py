"""What the editors of all kinds of input have in common."""

from typing import Any

from PySide6.QtWidgets import QBoxLayout, QWidget

from app.content.in_units import worded
from app.gui.forms.editing import Editing
from app.gui.forms.structure import Shape
from app.gui.widgets.basic import column, label, row, tooltip
from designmethods.parameters.declaration import Declaration

FIELD_WIDTH = 19  # in digits


class Editor(QWidget):
    """Shows the value at one path, and reports what the user does to it. Its object name is the path."""

    def __init__(self, editing: Editing, path: str, declared: Declaration, shape: Shape) -> None:
        super().__init__()
        self.editing, self.path, self.declared, self.shape = editing, path, declared, shape
        self.value: Any = None
        self._shown: object = None
        self.hinted: list[QWidget] = []  # whose tooltip is the input's help
        self.described: list[QWidget] = []  # whose status tip it is
        self.setObjectName(path)
        self.rows = column(spacing=4)
        self.setLayout(self.rows)
        self.problem = label(role="problem", wrap=True)
        self.problem.setMinimumWidth(1)
        self.problem.hide()
        self.rows.addWidget(self.problem)
        self.build()

    @property
    def help(self) -> str:
        return worded(self.declared.help, self.editing.units)

    def build(self) -> None:
        raise NotImplementedError

    def display(self) -> None:
        """Make the widgets show ``self.value``."""
        raise NotImplementedError

    def show_value(self, value: Any) -> None:
        """Follow the project. An editor whose value has not changed keeps whatever is typed in it."""
        shown = value, self.editing.units, self.editing.alternative, self.editing.sizing_path
        if shown != self._shown:
            self.value, self._shown = value, shown
            for widget in self.hinted:
                widget.setToolTip(tooltip(self.help))
            for widget in self.described:
                widget.setStatusTip(self.help)
            self.show_problem("")
            self.display()

    def show_problem(self, reason: str) -> None:
        if reason != self.problem.text():
            self.problem.setText(reason)
            self.problem.setVisible(bool(reason))

    def submit(self, value: Any, label: str = "") -> bool:
        """Change the project; or give the reason, and show the value that still holds."""
        reason = self.editing.change(self.path, value, label or f"Change {self.declared.label}")
        if reason:
            self.display()
        self.show_problem(reason)
        return not reason

    def add(self, item: QWidget | QBoxLayout) -> None:
        """Add a row above the place where a problem is shown."""
        index = self.rows.indexOf(self.problem)
        if isinstance(item, QWidget):
            self.rows.insertWidget(index, item)
        else:
            self.rows.insertLayout(index, item)

    def add_labelled(self, control: QWidget, wide: bool = False) -> None:
        """Add the input's label, with its control beside it or, if wide, below it."""
        caption = label(self.declared.label, wrap=True)
        caption.setMinimumWidth(1)
        self.hinted.append(caption)
        self.describe(control)
        if wide:
            self.add(caption)
            self.add(control)
        else:
            control.setFixedWidth(self.field_width())
            self.add(row(caption, control))

    def field_width(self) -> int:
        return FIELD_WIDTH * self.fontMetrics().horizontalAdvance("0")

    def describe(self, control: QWidget, name: str = "") -> None:
        control.setAccessibleName(name or self.declared.label)
        control.setStatusTip(self.help)
        self.described.append(control)
