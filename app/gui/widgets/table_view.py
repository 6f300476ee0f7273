"""A table of results, tall enough to need no scrolling of its own unless it is long."""

from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QMimeData, Qt, QTimer
from PySide6.QtGui import QAction, QFontMetrics, QGuiApplication, QKeyEvent, QKeySequence, QResizeEvent
from PySide6.QtWidgets import QFrame, QHeaderView, QTableWidget, QTableWidgetItem

from app.content.blocks import Table, Words
from app.gui.widgets.basic import tooltip
from app.gui.widgets.saving import SPREADSHEET_KINDS, path_to_save, written
from app.units import Units

_MOST_ROWS = 2000  # on the screen; copying and saving give them all
_ROWS_IN_VIEW = 26
_UNSEEN_DELAY = 200  # ms
_PADDING = 18
_WIDEST_WORDS = 340
_LEFT, _RIGHT = Qt.AlignmentFlag.AlignLeft, Qt.AlignmentFlag.AlignRight


class TableView(QTableWidget):
    def __init__(self) -> None:
        super().__init__()
        self._table, self._units = Table("", ()), Units()
        self._headings: list[str] = []
        self._least_widths: list[int] = []
        self._texts: dict[int, list[str]] = {}  # of the columns of words, which may wrap
        self._later = QTimer(self, singleShot=True, interval=_UNSEEN_DELAY)
        self._later.timeout.connect(self._fill)
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setShowGrid(False)
        self.setWordWrap(True)
        self.setAlternatingRowColors(True)
        self.setTabKeyNavigation(False)
        self.setHorizontalScrollMode(QTableWidget.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(1)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.horizontalHeader().setHighlightSections(False)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        for text, slot in (("Copy table", self.copy), ("Save…", self.save)):
            action = QAction(text, self)
            action.triggered.connect(slot)
            self.addAction(action)

    def show_table(self, table: Table, units: Units) -> None:
        """A table that is scrolled out of sight is filled a moment later, after what can be seen."""
        is_same = table.title == self._table.title
        self._table, self._units = table, units
        self.setAccessibleName(table.title)
        if is_same and self.isVisible() and self.visibleRegion().isEmpty():
            self._later.start()
        else:
            self._fill()

    def _fill(self) -> None:
        self._later.stop()
        table, units = self._table, self._units
        rows = table.rows(units)
        if len(rows) > _MOST_ROWS:
            rows = [*rows[:_MOST_ROWS], ("Copy or save for the rest", *[""] * (len(table.columns) - 1))]
        headings = table.headings(units)
        sides = [_LEFT if isinstance(column, Words) else _RIGHT for column in table.columns]
        if headings != self._headings or len(rows) != self.rowCount():
            self._lay_out(headings, sides, len(rows), has_total=bool(rows) and rows[-1][0] == "Year")
        for r, cells in enumerate(rows):
            for c, text in enumerate(cells):
                if item := self.item(r, c):
                    item.setText(text)
                    if sides[c] == _LEFT:
                        item.setToolTip(tooltip(text) if len(text) > 30 else "")
        measure, plain = self._bold_metrics().horizontalAdvance, self.fontMetrics().horizontalAdvance
        self._texts = {c: [cells[c] for cells in rows] for c, side in enumerate(sides) if side == _LEFT}
        self._least_widths = [
            _PADDING
            + max(
                min(
                    (plain if sides[c] == _LEFT else measure)(
                        max((cells[c] for cells in rows), key=len, default="")
                    ),
                    _WIDEST_WORDS,
                ),
                *(plain(word) for word in heading.split(" ")),
            )
            for c, heading in enumerate(headings)
        ]
        self._fit()

    def copy(self) -> None:
        self._copy(self._table)

    def save(self) -> None:
        from app.report.pieces import save_table

        if path := path_to_save(self, "Save table", self._table.title, SPREADSHEET_KINDS):
            written(self, path, partial(save_table, self._table, self._units))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self._copy_selection()
        else:
            super().keyPressEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def _copy(self, table: Table) -> None:
        from app.report.pieces import table_html, table_text

        data = QMimeData()
        data.setText(table_text(table, self._units))
        data.setHtml(table_html(table, self._units))
        QGuiApplication.clipboard().setMimeData(data)

    def _copy_selection(self) -> None:
        """The selected cells under their headings; the whole table if none is selected."""
        chosen = [index for index in self.selectedIndexes() if index.row() < _MOST_ROWS]
        rows, places = sorted({index.row() for index in chosen}), sorted({index.column() for index in chosen})
        columns: list[Any] = [self._table.columns[place] for place in places]
        columns = [replace(column, values=[column.values[row] for row in rows]) for column in columns]
        self._copy(replace(self._table, columns=columns) if chosen else self._table)

    def _lay_out(
        self, headings: list[str], sides: list[Qt.AlignmentFlag], rows: int, has_total: bool
    ) -> None:
        self._headings = headings
        self.setColumnCount(len(headings))
        self.setRowCount(rows)
        bold = self.font()
        bold.setBold(True)
        for c, (heading, side) in enumerate(zip(headings, sides, strict=True)):
            top = QTableWidgetItem(_with_whole_units(heading))
            wrapped = (side | Qt.AlignmentFlag.AlignBottom).value | Qt.TextFlag.TextWordWrap.value
            top.setData(Qt.ItemDataRole.TextAlignmentRole, wrapped)
            self.setHorizontalHeaderItem(c, top)
            for r in range(rows):
                item = QTableWidgetItem()
                item.setTextAlignment(side | Qt.AlignmentFlag.AlignVCenter)
                if has_total and r == rows - 1:
                    item.setFont(bold)
                self.setItem(r, c, item)

    def _bold_metrics(self) -> QFontMetrics:
        font = self.font()
        font.setBold(True)
        return QFontMetrics(font)

    def _fit(self) -> None:
        """Share the width among the columns, and take the height that the wrapped headings need."""
        if not self._least_widths:
            return
        is_long = self.rowCount() > _ROWS_IN_VIEW
        spare = self.width() - sum(self._least_widths) - is_long * self.verticalScrollBar().sizeHint().width()
        metrics, header = self.fontMetrics(), 0
        unwrapped = [metrics.horizontalAdvance(heading) + _PADDING for heading in self._headings]
        for c, texts in self._texts.items():
            unwrapped[c] = max(
                unwrapped[c], metrics.horizontalAdvance(max(texts, key=len, default="")) + _PADDING
            )
        widths = _shared_widths(self._least_widths, unwrapped, max(spare, 0))
        for c, (width, heading) in enumerate(zip(widths, self._headings, strict=True)):
            self.setColumnWidth(c, width)
            box = metrics.boundingRect(
                0, 0, width - 16, 0, Qt.TextFlag.TextWordWrap.value, _with_whole_units(heading)
            )
            header = max(header, box.height() + 10)
        self.horizontalHeader().setFixedHeight(header)
        on, off = Qt.ScrollBarPolicy.ScrollBarAlwaysOn, Qt.ScrollBarPolicy.ScrollBarAlwaysOff
        self.setVerticalScrollBarPolicy(on if is_long else off)
        self.setHorizontalScrollBarPolicy(on if spare < 0 else off)
        body = sum(
            self._fit_rows(widths, [c for c in self._texts if unwrapped[c] > widths[c]])[:_ROWS_IN_VIEW]
        )
        self.setFixedHeight(header + body + (spare < 0) * self.horizontalScrollBar().sizeHint().height())

    def _fit_rows(self, widths: list[int], wrapping: list[int]) -> list[int]:
        """Give each row the height that its words need."""
        metrics, least, heights = self.fontMetrics(), self.verticalHeader().defaultSectionSize(), []
        for r in range(self.rowCount()):
            boxes = (
                metrics.boundingRect(
                    0, 0, widths[c] - _PADDING, 0, Qt.TextFlag.TextWordWrap.value, self._texts[c][r]
                )
                for c in wrapping
            )
            heights.append(max([least, *(min(box.height(), 4 * least) + 8 for box in boxes)]))
            self.setRowHeight(r, heights[-1])
        return heights


def _with_whole_units(heading: str) -> str:
    """Qt would break a line after the slash of a unit."""
    return heading.replace("/", "/\N{WORD JOINER}")


def _shared_widths(least: list[int], wanted: list[int], spare: int) -> list[int]:
    """Spare width goes first to the columns that want it, and then to all alike."""
    lacking = [max(want - has, 0) for has, want in zip(least, wanted, strict=True)]
    share, rest = min(spare / max(sum(lacking), 1), 1), max(spare - sum(lacking), 0) // len(least)
    return [has + int(share * lack) + rest for has, lack in zip(least, lacking, strict=True)]
