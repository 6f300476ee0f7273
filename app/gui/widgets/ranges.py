"""Choose which inputs a study or a recalibration varies, and over what ranges."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QSizePolicy, QWidget

from app.gui.widgets.basic import button, column, discard, label, row
from app.gui.widgets.input_picker import InputPicker
from app.gui.widgets.number_field import NumberField
from app.studies.variables import tidied, usual_range
from app.units import Units
from designmethods.errors import InputError
from designmethods.parameters.paths import Input
from hourlysim.calibration.sampling import KEY_SPREAD, Ranges

Ends = tuple[float, float]

_FIELD_WIDTH = 150


class _Line(QWidget):
    def __init__(self, item: Input) -> None:
        super().__init__()
        self.declared, self.picker = item.declared, InputPicker("Input")
        self.ends = tuple(
            NumberField(
                item.declared.quantity,
                item.declared.allowed,
                isinstance(item.value, int),
                f"{item.title}, {end}",
            )
            for end in ("from", "to")
        )
        for field in self.ends:
            field.setFixedWidth(_FIELD_WIDTH)
        self.remove = button("Remove", lambda: None, role="quiet")
        self.remove.setAccessibleName(f"Remove {item.title}")
        self.setLayout(row(self.picker, self.ends[0], label("to", "muted"), self.ends[1], self.remove))


class RangesEditor(QWidget):
    """Follows the defaults that it is shown, except for what the user has typed, added or removed."""

    changed = Signal()

    def __init__(
        self, most: int | None = None, spread: float = KEY_SPREAD, *extras: QWidget, tidy: bool = True
    ) -> None:
        """An added input is given ``spread`` of itself either way. The ``extras`` share the last line."""
        super().__init__()
        self.lines: dict[str, _Line] = {}
        self._most, self._spread, self._tidy = most, spread, tidy
        self._rounded: dict[tuple[str, Ends], Ends] = {}
        self._paths: list[str] | None = None  # None until the user picks
        self._typed: dict[str, Ends] = {}
        self._rows = column(spacing=4)
        self.adder = InputPicker("Add an input")
        self.adder.chosen.connect(partial(self._swap, None))
        policy = QSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        policy.setRetainSizeWhenHidden(most != 1)
        self.adder.setSizePolicy(policy)
        self.reset_button = button("Reset", self.reset, role="quiet")
        last = (
            row(*extras, None, self.reset_button)
            if most == 1
            else row(self.adder, *extras, self.reset_button)
        )
        self.setLayout(column(self._rows, last, spacing=4))

    def show_inputs(self, numbers: Mapping[str, Input], defaults: Ranges, units: Units) -> None:
        self._shown = numbers, defaults, units
        paths = [path for path in (defaults if self._paths is None else self._paths) if path in numbers]
        if self._paths and not paths:  # all that the user picked have left the design
            paths = [path for path in defaults if path in numbers]
        paths = paths[: self._most]
        if [(p, line.declared) for p, line in self.lines.items()] != [
            (p, numbers[p].declared) for p in paths
        ]:
            for line in self.lines.values():
                discard(line)
            self.lines = {path: self._line(numbers[path]) for path in paths}
        others = {path: item for path, item in numbers.items() if path not in paths}
        for path, line in self.lines.items():
            line.picker.offer(others, units, numbers[path])
            ends = self._typed.get(path) or self._offered(numbers[path], defaults.get(path), units)
            for field, value in zip(line.ends, ends, strict=True):
                field.set_value(value, units)
        self.adder.offer(others, units)
        if self._most != 1:
            self.adder.setVisible(len(paths) != self._most)

    def ranges(self) -> dict[str, Ends]:
        """Raises `InputError` while a field holds something that is not a value."""
        return {path: (typed(line.ends[0]), typed(line.ends[1])) for path, line in self.lines.items()}

    def restore(self, ranges: Mapping[str, Ends]) -> None:
        """As if the user had picked and typed these, from the next showing."""
        self._paths, self._typed = list(ranges), dict(ranges)

    def forget(self) -> None:
        self._paths = None
        self._typed.clear()
        self._rounded.clear()

    def reset(self) -> None:
        self.forget()
        self.show_inputs(*self._shown)
        self.changed.emit()

    def _offered(self, item: Input, default: Ends | None, units: Units) -> Ends:
        """Rounded once, so that a change of units does not make another study of it."""
        ends = default or usual_range(item, self._spread)
        return self._rounded.setdefault((item.path, ends), tidied(item, ends, units)) if self._tidy else ends

    def _line(self, item: Input) -> _Line:
        line = _Line(item)
        line.picker.chosen.connect(partial(self._swap, item.path))
        line.remove.clicked.connect(lambda: self._swap(item.path, None))
        line.remove.setVisible(self._most != 1)
        for field in line.ends:
            field.edited.connect(lambda _: self._take_range(item.path, line))
            field.problem_changed.connect(self.changed)
        self._rows.addWidget(line)
        return line

    def _take_range(self, path: str, line: _Line) -> None:
        self._typed[path] = line.ends[0].value, line.ends[1].value
        self.changed.emit()

    def _swap(self, old: str | None, new: str | None) -> None:
        """Add, replace or remove an input."""
        paths = [new if path == old else path for path in self.lines] if old else [*self.lines, new]
        self._paths = [path for path in paths if path]
        self.show_inputs(*self._shown)
        (self.lines[new].ends[0] if new in self.lines else self.adder).setFocus()
        self.changed.emit()


def typed(field: NumberField) -> float:
    """The field's value, or an `InputError` that names it."""
    field.commit()
    if field.problem:
        raise InputError(f"{field.accessibleName()}: {field.problem}")
    return field.value
