"""A field that finds one input among many by any words of its name."""

from collections.abc import Mapping

from PySide6.QtCore import QStringListModel, Qt, QTimer, Signal
from PySide6.QtGui import QFocusEvent, QIcon, QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QCompleter, QListView, QStyledItemDelegate

from app.content.in_units import worded
from app.gui.theme import ICONS
from app.gui.widgets.basic import TextLine, tooltip
from app.units import Units
from designmethods.parameters.paths import Input

_NO_MATCH = "No input has these words"
_ARROW = 12  # pixels


def _obscurity(item: Input) -> tuple[bool, bool]:
    """The main inputs are listed first, then the details, then the entries of lists."""
    return item.path.rpartition(".")[2].isdigit(), item.declared.more or len(item.groups) > 1


class InputPicker(TextLine):
    """A click or the Down key lists the inputs, typing narrows the list, and Enter takes the first."""

    chosen = Signal(str)  # the path

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setPlaceholderText(f"{name}: type to search, or click for the list")
        self._paths: dict[str, str] = {}  # by the name in the list
        self._help: dict[str, str] = {}
        self._resting = ""
        self._arrow = QIcon(str(ICONS / "open.svg"))
        self.setTextMargins(0, 0, _ARROW + 4, 0)
        self.matches = QStringListModel(self)
        self.list = QCompleter(self.matches, self)
        self.list.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
        self.list.setMaxVisibleItems(14)
        self.list.setWidget(self)
        popup = QListView()
        popup.setAccessibleName("Inputs")
        self.list.setPopup(popup)
        popup.setStyleSheet("QListView::item { padding: 3px; }")
        popup.setItemDelegate(QStyledItemDelegate(popup))  # the completer's own ignores padding
        self.list.activated.connect(self._take)
        self.textEdited.connect(self._list_matches)

    def offer(self, inputs: Mapping[str, Input], units: Units, current: Input | None = None) -> None:
        self._paths, self._help = {}, {}
        for path, item in sorted(inputs.items(), key=lambda entry: _obscurity(entry[1])):
            name = f"{item.title} ({path})" if item.title in self._paths else item.title
            self._paths[name], self._help[name] = path, f"{worded(item.declared.help, units)} {path}"
        self._resting = current.title if current else ""
        self.setToolTip(
            tooltip(f"{current.title}\n{worded(current.declared.help, units)}") if current else ""
        )
        self._rest()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        with QPainter(self) as painter:
            self._arrow.paint(
                painter, self.width() - _ARROW - 5, (self.height() - _ARROW) // 2, _ARROW, _ARROW
            )

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        if self.text() == self._resting:
            self.selectAll()
            self._list_matches("")

    def keyPressEvent(self, event: QKeyEvent) -> None:
        popup = self.list.popup()
        is_open = popup is not None and popup.isVisible()
        if is_open and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Tab):
            event.ignore()  # the list takes it
        elif event.key() == Qt.Key.Key_Down and not is_open:
            self.selectAll()
            self._list_matches("")
        else:
            if event.key() == Qt.Key.Key_Escape:
                self._rest()
            super().keyPressEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() != Qt.FocusReason.PopupFocusReason:
            self._rest()

    def _list_matches(self, text: str) -> None:
        """Those named with all the words, then those whose help has them."""
        words = text.casefold().split()

        def has_words(text: str) -> bool:
            return all(word in text.casefold() for word in words)

        found = [name for name in self._paths if has_words(f"{name} {self._help[name]}")]
        self.matches.setStringList(sorted(found, key=lambda name: not has_words(name)) or [_NO_MATCH])
        self.list.complete()
        if popup := self.list.popup():
            popup.selectionModel().blockSignals(True)
            popup.setCurrentIndex(self.list.completionModel().index(0, 0))
            popup.selectionModel().blockSignals(False)

    def _take(self, name: str) -> None:
        self._rest()
        if path := self._paths.get(name):
            # Later, because the receiver may replace this field while its list is still closing.
            QTimer.singleShot(0, self, lambda: self.chosen.emit(path))

    def _rest(self) -> None:
        self.setText(self._resting)
        self.setCursorPosition(0)
