"""Pick a preset: from a drop-down list if they are few, and by searching their descriptions if not."""

from collections.abc import Mapping

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QDialog, QLineEdit, QListWidget, QSizePolicy, QWidget

from app.content.in_units import worded
from app.gui.widgets.basic import Choice, ElidedButton, button, column, row, tooltip
from app.project.parts import matching_preset, presets_of
from app.units import Units
from designmethods.parameters.declaration import Design

_MOST_IN_A_LIST = 40
_LONGEST_IN_A_LIST = 64
_CUSTOM = "Custom"


class PresetPicker(QWidget):
    picked = Signal(str)

    def __init__(self, design_type: type[Design], name: str) -> None:
        super().__init__()
        self.names = list(presets_of(design_type))
        self.current: str | None = None
        self._units = Units()
        self.control: Choice | ElidedButton
        if len(self.names) > _MOST_IN_A_LIST or max(map(len, self.names)) > _LONGEST_IN_A_LIST:
            self.control = ElidedButton(self._search)
        else:
            self.control = Choice(least_letters=6)
            self.control.chosen.connect(self._announce)
        self.control.setAccessibleName(f"{name} preset")
        self.control.setStatusTip("Ready values, which you can then edit.")
        self.control.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setLayout(row(self.control))

    def show_design(self, design: Design, units: Units) -> None:
        self.current, self._units = matching_preset(design), units
        self.control.setToolTip(tooltip(worded(self.current or "", units)))
        if isinstance(self.control, Choice):
            custom = {} if self.current else {None: _CUSTOM}
            self.control.set_items(
                {**custom, **{name: worded(name, units) for name in self.names}}, self.current
            )
        else:
            self.control.show_text(worded(self.current or "Pick a preset…", units))

    def _search(self) -> None:
        dialog = PresetDialog(self, {name: worded(name, self._units) for name in self.names}, self.current)
        name = dialog.name if dialog.exec() else None
        dialog.deleteLater()
        self._announce(name)

    def _announce(self, name: str | None) -> None:
        if name:
            self.picked.emit(name)


class PresetDialog(QDialog):
    def __init__(self, parent: QWidget, names: Mapping[str, str], current: str | None) -> None:
        """``names`` holds the words that each preset is shown in."""
        super().__init__(parent)
        self.setWindowTitle("Pick a preset")
        self.resize(760, 480)
        self._names = names
        self.search = QLineEdit()
        self.search.setPlaceholderText("Search by any words of the description")
        self.search.setAccessibleName("Search presets")
        self.search.textChanged.connect(self._filter)
        self.list = QListWidget()
        self.list.setAccessibleName("Presets")
        self.list.setWordWrap(True)
        self.list.setSpacing(2)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.itemActivated.connect(self.accept)
        self._use = button("Use this preset", self.accept, primary=True)
        buttons = row(None, button("Cancel", self.reject), self._use)
        self.setLayout(column(self.search, self.list, buttons, spacing=10, margin=16))
        self._use.setDefault(True)
        self._filter("")
        self.list.setCurrentRow(list(names).index(current) if current else 0)

    @property
    def name(self) -> str | None:
        return self._listed[self.list.currentRow()] if self.list.currentItem() else None

    def _filter(self, query: str) -> None:
        words = query.casefold().split()
        self.list.clear()
        # Words match from their start, so that "vented" does not find "unvented".
        spaced = {name: " " + shown.casefold().replace("(", " ") for name, shown in self._names.items()}
        self._listed = [name for name in self._names if all(f" {w}" in spaced[name] for w in words)]
        self.list.addItems([self._names[name] for name in self._listed])
        self.list.setCurrentRow(0)
        self._use.setEnabled(self.list.count() > 0)
