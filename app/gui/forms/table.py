"""A long list of parts, which the form sums up in a line and a dialog shows as a table."""

import textwrap
from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtCore import QAbstractItemModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QGuiApplication, QKeySequence, QPalette, QShortcut
from PySide6.QtWidgets import (
    QDialog,
    QFrame,
    QHeaderView,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from app.content.in_units import worded
from app.gui.forms.editing import Editing
from app.gui.forms.editor import Editor
from app.gui.forms.structure import Shape, amounts_text, total_amounts
from app.gui.forms.table_cells import Cells, columns_of
from app.gui.widgets.basic import Choice, Scroller, button, column, discard, label, row, tooltip
from app.project.round_values import offered
from app.units import NO_VALUE
from designmethods.errors import InputError
from designmethods.parameters.declaration import Declaration, Design, declarations
from designmethods.parameters.paths import with_values

_Index = QModelIndex | QPersistentModelIndex
MakeFields = Callable[
    [Design, str], Any
]  # a widget with `show_design`, for a part and the prefix of its paths


class TableEditor(Editor):
    def __init__(
        self,
        editing: Editing,
        path: str,
        declared: Declaration,
        shape: Shape,
        card: bool,
        make_fields: MakeFields,
    ) -> None:
        self.is_card, self.make_fields = card, make_fields
        super().__init__(editing, path, declared, shape)

    def build(self) -> None:
        self.dialog: TableDialog | None = None
        self.summary = label(role="muted", wrap=True)
        self.opener = button("Edit table…", self._open)
        self.describe(self.opener, f"Edit {self.declared.label}")
        title = label(self.declared.label, "caption" if self.is_card else "")
        self.hinted.append(title)
        frame, rows = QFrame(), column(row(title, None, self.opener), self.summary, spacing=2)
        frame.setLayout(rows)
        if self.is_card:
            frame.setProperty("role", "card")
            rows.setContentsMargins(10, 5, 10, 7)
        self.add(frame)

    @property
    def holder(self) -> Design:
        project, parent = self.editing.document.project, self.path.rpartition(".")[0]
        found: Design = project.value_at(parent) if parent else project.design
        return found

    @property
    def members(self) -> tuple[Design, ...]:
        return self.holder.members_of(self.path.rpartition(".")[2])

    def show_value(self, value: Any) -> None:
        self._shown = None  # an empty list may stand for rows that follow other inputs
        super().show_value(value)

    def display(self) -> None:
        members = self.members
        count = f"{len(members)} row{'s' * (len(members) != 1)}" if members else "None"
        count += ", made for you" if members and not self.value else ""
        self.summary.setText(
            " · ".join(filter(None, (count, amounts_text(total_amounts(members), self.editing.units))))
        )
        if self.dialog:
            self.dialog.show_rows()

    def _open(self) -> None:
        self.dialog = dialog = TableDialog(self)
        dialog.show_rows()
        dialog.exec()
        self.dialog = None
        dialog.deleteLater()


class TableDialog(QDialog):
    """Each edit goes straight into the project, where it can be undone."""

    def __init__(self, editor: TableEditor) -> None:
        super().__init__(editor)
        self._editor, self._fields_path = editor, ""
        self._fields: Any = None
        self._row_type, self._path = editor.shape.members[0], editor.path
        project = editor.editing.document.project
        columns = columns_of(self._row_type, editor.declared.columns)
        self.cells = Cells(columns, project.units, project.site.climate.latitude >= 0)
        self.setWindowTitle(editor.declared.label)
        self._is_all_shown = set(editor.declared.columns) == set(declarations(self._row_type))
        self.resize(760 if self._is_all_shown else 1240, 560)
        self.table = QTableWidget(0, len(columns))
        self.table.setAccessibleName(editor.declared.label)
        self.table.setItemDelegate(_Delegate(self.cells, editor, self.table))
        for index, each in enumerate(columns):
            heading = QTableWidgetItem(_in_lines(each.heading(project.units)))
            heading.setToolTip(tooltip(worded(each.declared.help, project.units)))
            self.table.setHorizontalHeaderItem(index, heading)
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        for index in range(len(columns) if self._is_all_shown else 1):
            self.table.horizontalHeader().setSectionResizeMode(index, QHeaderView.ResizeMode.Stretch)
        self.table.horizontalHeader().setMinimumSectionSize(56)
        self.table.itemChanged.connect(self._take)
        self.table.currentCellChanged.connect(self._show_fields)
        for keys, act in (
            (QKeySequence.StandardKey.Paste, self.paste),
            (QKeySequence.StandardKey.Copy, self.copy),
        ):
            QShortcut(keys, self.table, act, context=Qt.ShortcutContext.WidgetShortcut)
        QShortcut(QKeySequence.StandardKey.Undo, self, editor.editing.document.undo)
        self._details = column(None, margin=4)
        page = QWidget()
        page.setLayout(self._details)
        self._side = Scroller(page)
        self._side.setFixedWidth(round(2.5 * editor.field_width()))
        self.problem, self._total = label(role="problem", wrap=True), label(role="muted")
        self._reset = button("Follow the shape again", lambda: self._submit((), "Reset"))
        tools = row(
            button("Add", self._add),
            button("Duplicate", self._duplicate),
            button("Remove", self._remove),
            button("Paste", self.paste),
            button("Copy all", self.copy),
            self._reset,
            None,
            self._total,
            button("Done", self.accept, primary=True),
        )
        hint = f"{editor.help} Pasted cells that have a row of headings replace the table."
        self.setLayout(
            column(
                label(hint, "muted", wrap=True), row(self.table, self._side), self.problem, tools, margin=14
            )
        )

    def show_rows(self) -> None:
        members, table = self._editor.members, self.table
        table.blockSignals(True)
        table.setRowCount(len(members))
        for line, member in enumerate(members):
            for place, text in enumerate(self.cells.texts(member)):
                self._show_cell(line, place, text)
        table.blockSignals(False)
        self._total.setText(amounts_text(total_amounts(members), self.cells.units))
        name = self._path.rpartition(".")[2]
        has_own_rows = bool(self._editor.holder.model_copy(update={name: ()}).members_of(name))
        self._reset.setVisible(has_own_rows and bool(self._editor.value))
        # Rows that are made for the user have no paths yet, and their inputs are all in the table.
        self._side.setVisible(not (has_own_rows or self._is_all_shown) and bool(members))
        self._show_fields()

    def _show_cell(self, line: int, place: int, text: str | None) -> None:
        item = self.table.item(line, place)
        if item is None:
            self.table.setItem(line, place, item := QTableWidgetItem())
        item.setText(NO_VALUE if text is None else text)
        flags = item.flags() | Qt.ItemFlag.ItemIsEditable
        item.setFlags(flags ^ Qt.ItemFlag.ItemIsEditable if text is None else flags)
        role = QPalette.ColorRole.PlaceholderText if text is None else QPalette.ColorRole.Text
        item.setForeground(self.palette().color(role))
        if self.cells.columns[place].kind == "number":
            item.setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)

    def _show_fields(self) -> None:
        """Every input of the current row, beside the table."""
        rows, line = self._editor.value, max(self.table.currentRow(), 0)
        path = f"{self._path}.{line}." if line < len(rows) and not self._side.isHidden() else ""
        if path != self._fields_path:
            if self._fields:
                discard(self._fields)
            self._fields, self._fields_path = (
                self._editor.make_fields(rows[line], path) if path else None,
                path,
            )
            if self._fields:
                self._details.insertWidget(0, self._fields)
        if self._fields:
            self._fields.show_design(rows[line])

    def _submit(self, rows: Sequence[Design], verb: str) -> bool:
        name = self._editor.declared.label
        reason = self._editor.editing.change(self._path, tuple(rows), f"{verb}: {name}")
        self._report(reason)
        return not reason

    def _report(self, reason: str) -> None:
        self.problem.setText(reason)
        self.show_rows()

    def _take(self, item: QTableWidgetItem) -> None:
        rows, each = list(self._editor.members), self.cells.columns[item.column()]
        try:
            rows[item.row()] = with_values(rows[item.row()], {each.path: self.cells.value(each, item.text())})
        except InputError as problem:
            self._report(f"Row {item.row() + 1}, {each.declared.label}: {problem.reason}")
        else:
            self._submit(rows, "Change a cell")

    def _selected(self) -> list[int]:
        return sorted({index.row() for index in self.table.selectedIndexes()})

    def _append(self, rows: Sequence[Design], verb: str) -> None:
        count = len(self._editor.members)
        if rows and self._submit((*self._editor.members, *rows), verb):
            self.table.setCurrentCell(count, 0)
            self.table.setFocus()

    def _add(self) -> None:
        """A new row goes on the first side that has room for it."""
        new = offered(self._row_type.fresh(), self.cells.units)
        sides = next((each.declared.choices for each in self.cells.columns if each.path == "side"), None)
        count = len(self._editor.members)
        for changes in [{"side": side} for side in sides] if sides else [{}]:
            if len(self._editor.members) == count:
                self._append([with_values(new, changes)], "Add a row")

    def _duplicate(self) -> None:
        self._append([self._editor.members[line] for line in self._selected()], "Duplicate")

    def _remove(self) -> None:
        gone = self._selected()
        self._submit(
            [member for line, member in enumerate(self._editor.members) if line not in gone], "Remove"
        )

    def copy(self) -> None:
        QGuiApplication.clipboard().setText(self.cells.copied(self._editor.members))

    def paste(self) -> None:
        text, at = QGuiApplication.clipboard().text(), (self.table.currentRow(), self.table.currentColumn())
        try:
            rows = self.cells.pasted(
                self._editor.members,
                offered(self._row_type.fresh(), self.cells.units),
                text,
                max(at[0], 0),
                max(at[1], 0),
            )
        except InputError as problem:
            self._report(f"Nothing was pasted. {problem.reason}")
        else:
            self._submit(rows, "Paste")


def _in_lines(heading: str) -> str:
    """So that a long heading does not widen its column."""
    words, _, unit = heading.partition(" (")
    return "\n".join((*textwrap.wrap(words, 12), *[f"({unit}"] * bool(unit)))


class _Delegate(QStyledItemDelegate):
    """A list to pick from, in a column that has one."""

    def __init__(self, cells: Cells, editor: TableEditor, parent: QWidget) -> None:
        super().__init__(parent)
        self._cells, self._editor = cells, editor

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: _Index) -> QWidget:
        each = self._cells.columns[index.column()]
        names = self._editor.holder.names_for(each.path)
        texts = [*each.declared.choices.values()] if each.declared.choices else ["", *names] * bool(names)
        if not texts:
            return super().createEditor(parent, option, index)
        choice = Choice(each.declared.label, least_letters=4)
        choice.setParent(parent)
        choice.set_items({text: text or "The building's own" for text in texts}, index.data())
        choice.chosen.connect(lambda: self.commitData.emit(choice))
        choice.chosen.connect(lambda: self.closeEditor.emit(choice))
        return choice

    def setEditorData(self, editor: QWidget, index: _Index) -> None:
        if not isinstance(editor, Choice):
            super().setEditorData(editor, index)

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: _Index) -> None:
        if isinstance(editor, Choice):
            model.setData(index, editor.value)
        else:
            super().setModelData(editor, model, index)
