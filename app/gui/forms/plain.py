"""Editors of one number, flag, text or choice."""

from PySide6.QtWidgets import QCheckBox

from app.gui.forms.editor import Editor
from app.gui.forms.slider import SizeSlider
from app.gui.typed_numbers import range_text
from app.gui.widgets.basic import Choice, TextLine
from app.gui.widgets.number_field import NumberField

_LONGEST_SHORT_CHOICE = 17
_WIDEST_RANGE_WORTH_TELLING = 1e6


class NumberEditor(Editor):
    def build(self) -> None:
        self.field = NumberField(self.declared.quantity, self.declared.allowed, self.shape.whole)
        self.field.edited.connect(self._take)
        self.field.problem_changed.connect(self._note_problem)
        self.slider: SizeSlider | None = None
        self._alternative = self.editing.alternative
        self.add_labelled(self.field)

    def display(self) -> None:
        declared, units, field = self.declared, self.editing.units, self.field
        if field.problem and field.value == self.value and self._alternative == self.editing.alternative:
            field.change_units(units)
            self.show_problem(field.problem)
        else:
            field.set_value(self.value, units)
        self._alternative = self.editing.alternative
        if declared.allowed and declared.allowed[1] < _WIDEST_RANGE_WORTH_TELLING:
            limits = range_text(declared.allowed, declared.quantity, units)
            field.setStatusTip(f"{self.help} Allowed: {limits}.")
        is_sizing = self.path == self.editing.sizing_path
        if is_sizing and declared.allowed and self.slider is None:
            self.slider = SizeSlider(declared.quantity, declared.allowed, self.shape.whole)
            self.describe(self.slider, f"{declared.label} slider")
            self.slider.moved.connect(self._slide)
            self.add(self.slider)
        if self.slider:
            self.slider.setVisible(is_sizing)
            self.slider.show_value(self.value, units)

    def _take(self, value: float) -> None:
        if reason := self.editing.change(self.path, value, f"Change {self.declared.label}", wait=True):
            self.field.value = self.value
            self.field.show_problem(reason)

    def _slide(self, value: float, gesture: object) -> None:
        self.show_problem(self.editing.change(self.path, value, f"Change {self.declared.label}", gesture))

    def _note_problem(self, reason: str) -> None:
        self.show_problem(reason)
        if not reason:
            self.editing.withdraw(self.path)


class FlagEditor(Editor):
    def build(self) -> None:
        self.box = QCheckBox()
        self.box.clicked.connect(self._take)
        self.add_labelled(self.box)

    def display(self) -> None:
        self.box.setChecked(self.value)
        self.box.setText("Yes" if self.value else "No")

    def _take(self) -> None:
        self.submit(self.box.isChecked())


class TextEditor(Editor):
    def build(self) -> None:
        self.field = TextLine()
        self.field.editingFinished.connect(self._take)
        self.add_labelled(self.field)

    def display(self) -> None:
        self.field.setText(self.value)
        self.field.setCursorPosition(0)

    def _take(self) -> None:
        self.show_problem(self.editing.change(self.path, self.field.text(), f"Change {self.declared.label}"))


class ChoiceEditor(Editor):
    def build(self) -> None:
        self._choices = self.declared.choices or {}
        self.choice = Choice()
        self.choice.chosen.connect(self.submit)
        self.add_labelled(self.choice, wide=max(map(len, self._choices.values())) > _LONGEST_SHORT_CHOICE)

    def display(self) -> None:
        self.choice.set_items(self._choices, self.value)
