"""Editors of what holds other inputs: a part of a design, and a list of parts."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from PySide6.QtWidgets import QCheckBox, QFrame, QMenu, QSizePolicy, QWidget

from app.gui.forms.editing import Editing
from app.gui.forms.editor import Editor
from app.gui.forms.numbers import GridEditor, NumberListEditor
from app.gui.forms.plain import ChoiceEditor, FlagEditor, NumberEditor, TextEditor
from app.gui.forms.presets import PresetPicker
from app.gui.forms.structure import Shape, amounts_text, converted, shape_of
from app.gui.forms.table import TableEditor
from app.gui.widgets.basic import Choice, button, column, discard, label, row, without_mnemonic
from app.gui.widgets.disclosure import Disclosure
from app.project.parts import presets_of
from app.project.round_values import offered
from designmethods.errors import InputError
from designmethods.parameters.declaration import Declaration, Design, declarations
from designmethods.parameters.paths import item_titles

_ROW_GAP = 6


def editor_for(editing: Editing, design_type: type[Design], name: str, prefix: str, card: bool) -> Editor:
    declared, shape = declarations(design_type)[name], shape_of(design_type, name)
    arguments = editing, prefix + name, declared, shape
    if declared.columns:
        return TableEditor(
            *arguments, card, lambda part, at: Fields(editing, part, at, list(declarations(type(part))))
        )
    if shape.kind in ("part", "list"):
        return (PartEditor if shape.kind == "part" else ListEditor)(*arguments, card)
    if shape.kind == "numbers":
        is_fixed = declared.length is not None and declared.length[0] == declared.length[1]
        return (GridEditor if is_fixed else NumberListEditor)(*arguments)
    plain = {"number": NumberEditor, "flag": FlagEditor, "text": TextEditor, "choice": ChoiceEditor}
    return plain[shape.kind](*arguments)


class Fields(QWidget):
    """Some fields of a design: those that matter, then the rest under "More". Each is built when needed."""

    def __init__(self, editing: Editing, design: Design, prefix: str, names: Sequence[str]) -> None:
        super().__init__()
        self.design_type = type(design)
        self._editing, self._design, self._prefix = editing, design, prefix
        declared = declarations(self.design_type)
        more = [name for name in names if declared[name].more and prefix + name != editing.sizing_path]
        self._more_names = more if len(more) < len(names) else []
        self._names = [name for name in names if name not in self._more_names]
        self._editors: dict[str, Editor] = {}
        self._rows = column(spacing=_ROW_GAP)
        self.setLayout(self._rows)
        self.more = Disclosure("More", "more")
        self.more.toggled.connect(self._show_again)
        self._rows.addWidget(self.more)

    def show_design(self, design: Design) -> None:
        self._design = design
        declared = declarations(self.design_type)
        in_effect = {name: not d.shown_when or d.shown_when(design) for name, d in declared.items()}
        self.more.setVisible(any(in_effect[name] for name in self._more_names))
        place = 0
        for name in (*self._names, *self._more_names):
            is_more = name in self._more_names
            is_shown = in_effect[name] and (self.more.isChecked() or not is_more)
            if is_shown and name not in self._editors:
                self._editors[name] = editor_for(self._editing, self.design_type, name, self._prefix, False)
                self._rows.insertWidget(place + is_more, self._editors[name])
            if editor := self._editors.get(name):
                place += 1
                if is_shown:
                    editor.show_value(getattr(design, name))
                else:
                    self._editing.withdraw(editor.path)
                editor.setVisible(is_shown)

    def _show_again(self) -> None:
        self.show_design(self._design)


class _Holder(Editor):
    def __init__(self, editing: Editing, path: str, declared: Declaration, shape: Shape, card: bool) -> None:
        self.is_card = card
        super().__init__(editing, path, declared, shape)

    def fresh(self, design_type: type[Design]) -> Design:
        return offered(design_type.fresh(), self.editing.units)

    def submit_made(self, make: Callable[[], Any], label: str) -> None:
        """Submit a value that may itself be refused as it is made."""
        try:
            value = make()
        except InputError as problem:
            self.display()
            self.show_problem(problem.reason)
        else:
            self.submit(value, label)


class PartEditor(_Holder):
    """A section that opens. It may be optional, be of one of several types, and have presets."""

    def build(self) -> None:
        self.header = Disclosure(self.declared.label, "section" if self.is_card else "part")
        self.hinted.append(self.header)
        self.describe(self.header)
        self.header.setChecked(self.editing.starts_open(self.path, self.is_card))
        self.header.toggled.connect(self._show_body)
        self.top = row(self.header)
        self.fields: Fields | None = None
        self.presets: PresetPicker | None = None
        self.kind: Choice | None = None
        self.tick: QCheckBox | None = None
        self._type: type[Design] | None = None
        self._left_out: Design | None = None  # comes back if the part is ticked again
        if self.shape.optional:
            self.tick = QCheckBox()
            self.tick.setFixedWidth(self.field_width())
            self.describe(self.tick, f"Include {self.declared.label}")
            self.tick.clicked.connect(self._include)
            self.top.addWidget(self.tick)
        self.body, self._inside = QFrame(), column(spacing=_ROW_GAP)
        self.body.setLayout(self._inside)
        if len(self.shape.members) > 1:
            self.kind = Choice(f"{self.declared.label} type")
            self.kind.chosen.connect(self._change_type)
            self._inside.addWidget(self.kind)
        self.amounts = label(role="muted", wrap=True)
        self.amounts.setMinimumWidth(1)
        self._under_header = column(self.amounts, spacing=2)
        self._under_header.setContentsMargins(18, 0, 0, 0)
        frame, rows = QFrame(), column(self.top, self._under_header, self.problem, self.body, spacing=3)
        frame.setLayout(rows)
        if self.is_card:
            frame.setProperty("role", "card")
            rows.setContentsMargins(10, 5, 10, 5)
            self._inside.setContentsMargins(0, 0, 0, 4)
        else:
            self.body.setProperty("role", "nested")
            self._inside.setContentsMargins(10, 2, 0, 2)
        self.rows.addWidget(frame)

    def display(self) -> None:
        if self.tick:
            self.tick.setChecked(self.value is not None)
            self.tick.setText("No" if self.value is None else "Yes")
            self.header.setEnabled(self.value is not None)
        amounts = amounts_text(self.value.amounts(), self.editing.units) if self.value is not None else ""
        self.amounts.setText(amounts)
        self.amounts.setVisible(bool(amounts))
        if self.value is not None and type(self.value) is not self._type:
            self._start_type(type(self.value))
        if self.kind and self.value is not None:
            self.kind.set_items({member: member.type_title() for member in self.shape.members}, self._type)
        self._show_body()

    def _start_type(self, design_type: type[Design]) -> None:
        for old in (self.fields, self.presets):
            if old:
                discard(old)
        self._type, self.fields, self.presets = design_type, None, None
        self.editing.withdraw(self.path)
        if presets_of(design_type):
            self.presets = PresetPicker(design_type, self.declared.label)
            self.presets.picked.connect(self._use_preset)
            if self.is_card or self.kind or self.tick or self.top.count() > 1:
                self._inside.addWidget(self.presets)
            else:  # on a line of its own, so that its name is whole, and in view while the part is shut
                self._under_header.insertWidget(0, self.presets)

    def _show_body(self) -> None:
        is_open = self.header.isChecked() and self.value is not None
        if self.presets and self.value is not None:
            self.presets.show_design(self.value, self.editing.units)
        if is_open and self.fields is None:
            design_type: type[Design] = type(self.value)
            self.fields = Fields(self.editing, self.value, f"{self.path}.", list(declarations(design_type)))
            self._inside.addWidget(self.fields)
        if is_open and self.fields:
            self.fields.show_design(self.value)
        self.body.setVisible(is_open)

    def _include(self) -> None:
        name = self.declared.label
        if self.value is None:
            self.submit_made(lambda: self._left_out or self.fresh(self.shape.members[0]), f"Add {name}")
            self.header.setChecked(self.value is not None)
        else:
            self._left_out = self.value
            self.submit(None, f"Remove {name}")

    def _change_type(self, design_type: type[Design]) -> None:
        if design_type is not self._type:
            self.submit_made(
                lambda: converted(self.value, self.fresh(design_type)), f"Use {design_type.type_title()}"
            )

    def _use_preset(self, name: str) -> None:
        own, units = self.value, self.editing.units
        self.submit_made(lambda: offered(own.with_preset(name), units, own), "Pick a preset")


class ListEditor(_Holder):
    """Parts that can be added, copied, moved and removed."""

    def build(self) -> None:
        self.items: list[PartEditor] = []
        self.menus: list[QMenu] = []
        self._least, self._most = self.declared.length or (0, 100)
        members = self.shape.members
        what = members[0].type_title() if len(members) == 1 else f"to {self.declared.label}"
        self.add_button = button(f"+ Add {what.lower()}", self._add_only_kind, role="quiet")
        self.add_button.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Fixed)
        self.described.append(self.add_button)
        if len(members) > 1:
            menu = QMenu(self.add_button)
            for member in members:
                menu.addAction(without_mnemonic(member.type_title()), partial(self._add, member))
            self.add_button.setMenu(menu)
        if not self.is_card:
            caption = label(self.declared.label, "muted", wrap=True)
            self.hinted.append(caption)
            self.add(caption)
        self._list = column(spacing=8 if self.is_card else 2)
        self.add(self._list)
        self.add(self.add_button)

    def display(self) -> None:
        while len(self.items) > len(self.value):
            self.menus.pop()
            self._list.removeWidget(self.items[-1])
            discard(self.items.pop())
        while len(self.items) < len(self.value):
            self._add_editor(len(self.items))
        for editor, item, title in zip(self.items, self.value, item_titles(self.value), strict=True):
            editor.header.show_text(title)
            editor.show_value(item)
        self.add_button.setEnabled(len(self.value) < self._most)

    def _add_editor(self, index: int) -> None:
        shape = Shape("part", self.shape.members)
        editor = PartEditor(self.editing, f"{self.path}.{index}", self.declared, shape, self.is_card)
        opener = button("•••", lambda: None, role="quiet")
        opener.setAccessibleName("Duplicate, move or remove")
        opener.setToolTip("Duplicate, move or remove")
        menu = QMenu(opener)
        menu.aboutToShow.connect(partial(self._fill_menu, menu, index))
        opener.setMenu(menu)
        editor.top.addWidget(opener)
        self._list.addWidget(editor)
        self.items.append(editor)
        self.menus.append(menu)

    def _fill_menu(self, menu: QMenu, index: int) -> None:
        before, item, after = self.value[:index], self.value[index], self.value[index + 1 :]
        menu.clear()
        for text, items, possible in (
            ("Duplicate", (*before, item, item, *after), len(self.value) < self._most),
            ("Move up", (*before[:-1], item, *before[-1:], *after), before),
            ("Move down", (*before, *after[:1], item, *after[1:]), after),
            ("Remove", (*before, *after), len(self.value) > self._least),
        ):
            change = partial(self.submit, items, f"{text} {item_titles(self.value)[index]}")
            menu.addAction(text, change).setEnabled(bool(possible))

    def _add_only_kind(self) -> None:
        if len(self.shape.members) == 1:
            self._add(self.shape.members[0])

    def _add(self, member: type[Design]) -> None:
        count = len(self.value)
        self.submit_made(lambda: (*self.value, self.fresh(member)), f"Add {member.type_title()}")
        if len(self.value) > count:
            self.items[-1].header.setChecked(True)
            self.items[-1].header.setFocus()
