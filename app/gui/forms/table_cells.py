"""A list of parts as a table of texts, which can be typed into or pasted from a spreadsheet. No Qt."""

import csv
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from app.gui.forms.structure import shape_of
from app.gui.typed_numbers import editable_text, typed_value, within
from app.units import NO_VALUE, Units
from designmethods.errors import InputError
from designmethods.parameters.declaration import Declaration, Design, declarations
from designmethods.parameters.paths import inputs, with_values

_UNIT_IN_HEADING = re.compile(r"(.*?)\s*(?:[(\[](.*)[)\]])?", re.S)
_OTHER_HEADINGS = {
    "side": ("orientation", "facing", "direction"),
    "count": ("count", "quantity", "qty", "no"),
    "name": ("mark", "tag", "ref", "id", "description"),
    "u_value": ("u", "u value", "u factor", "uw"),
    "solar_gain": ("shgc", "g", "g value"),
    "psi": ("psi", "ψ"),
}
_LABELS = {"g": "en", "g value": "en", "shgc": "nfrc"}  # by the heading of the solar gain
_OTHER_CHOICES = {"ceiling": "roof", "outside": "outdoors", "garage": "unheated", "party": "neighbour"}


@dataclass(frozen=True)
class Column:
    path: str
    declared: Declaration
    kind: str  # as a `Shape`'s
    whole: bool

    def heading(self, units: Units) -> str:
        return units.heading(self.declared.label, self.declared.quantity)

    def is_called(self, words: str) -> bool:
        field = self.path.rpartition(".")[2]
        return _plain(words) in map(_plain, (self.declared.label, field, *_OTHER_HEADINGS.get(field, ())))


def columns_of(row_type: type[Design], paths: Sequence[str]) -> list[Column]:
    columns = []
    for path in paths:
        *parts, name = path.split(".")
        holder = row_type
        for part in parts:
            holder = shape_of(holder, part).members[0]
        shape = shape_of(holder, name)
        columns.append(Column(path, declarations(holder)[name], shape.kind, shape.whole))
    return columns


def _plain(words: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", words.casefold()))


def _as_rated(row: Design, headings: Sequence[str], columns: Sequence[Column]) -> Design:
    """Under the heading "g" stands a European figure for the glass alone, not a whole window's SHGC."""
    found = [_LABELS[words] for each in headings if (words := _plain(each.partition("(")[0])) in _LABELS]
    paths = {item.path for item in inputs(row)} & {c.path for c in columns if c.path.endswith("rating.label")}
    return with_values(row, dict.fromkeys(paths, found[0])) if found else row


@dataclass(frozen=True)
class Cells:
    columns: Sequence[Column]
    units: Units
    northern: bool = True  # so that a compass word can name a side

    def texts(self, row: Design) -> list[str | None]:
        """None where the input has no effect in this row."""
        values = {item.path: item.value for item in inputs(row) if item.in_effect}
        return [
            self._text(column, values[column.path]) if column.path in values else None
            for column in self.columns
        ]

    def _text(self, column: Column, value: Any) -> str:
        if column.declared.choices:
            return column.declared.choices[value]
        return value if column.kind == "text" else editable_text(value, column.declared.quantity, self.units)

    def value(self, column: Column, text: str) -> Any:
        """Raises `InputError`."""
        declared = column.declared
        if declared.choices:
            return self._choice(column, text)
        if column.kind == "text":
            return text.strip()
        number = within(
            typed_value(text, declared.quantity, self.units), declared.allowed, declared.quantity, self.units
        )
        if column.whole and number != round(number):
            raise InputError("Must be a whole number.")
        return round(number) if column.whole else number

    def _choice(self, column: Column, text: str) -> Any:
        choices, words = column.declared.choices or {}, _plain(text)
        sunny, shady = ("south", "north") if self.northern else ("north", "south")
        sides = {sunny: "front", sunny[0]: "front", shady: "back", shady[0]: "back", "rear": "back"}
        words = (sides | {"e": "east", "w": "west"} if column.path == "side" else _OTHER_CHOICES).get(
            words, words
        )
        for key, label in choices.items():
            if words in (_plain(str(key)), _plain(label)):
                return key
        raise InputError(f"“{text[:40]}” is none of: {', '.join(choices.values())}.")

    def copied(self, rows: Sequence[Design]) -> str:
        lines = [[column.heading(self.units) for column in self.columns]]
        lines += [[text or "" for text in self.texts(row)] for row in rows]
        # A spreadsheet would take a name that starts so for a formula.
        return "\n".join(
            "\t".join(re.sub(r"^(?=[=+@])", "'", " ".join(c.split())) for c in line) for line in lines
        )

    def pasted(
        self, rows: Sequence[Design], new_row: Design, text: str, first_row: int = 0, first_column: int = 0
    ) -> tuple[Design, ...]:
        """The rows with a block of cells laid over them, and added to as needed. Raises `InputError`.

        A row of headings says which column is which, and in what unit; the block then replaces all the rows.
        A row of the same name as before keeps whatever the block does not give, such as its blinds.
        """
        separator = "\t" if "\t" in text else ";" if ";" in text else ","
        is_one_column = separator == "," and not re.search(r"[^\W\d]\s*,|,\s*[^\W\d]", text)
        lines = list(csv.reader(text.splitlines(), delimiter="\t" if is_one_column else separator))
        lines = [line for line in lines if any(cell.strip() for cell in line)]
        if not lines:
            raise InputError("The clipboard holds no table.")
        targets = self._headed(lines[0])
        changed = list(rows)
        if targets:
            headings, lines, first_row = lines[0], lines[1:], 0
            alike = _namesakes(rows, new_row, [column.path for column, _ in targets], lines)
            changed = [_as_rated(row, headings, self.columns) for row in alike]
        else:
            targets = [(column, "") for column in self.columns[first_column:]]
        for index, line in enumerate(lines, first_row):
            if any(cell.strip() for cell in line[len(targets) :]):
                raise InputError(f"Row {index + 1} has more cells than there are columns for.")
            changed += [new_row] * (index + 1 - len(changed))
            changed[index] = self._with_line(changed[index], targets, line, index)
        return tuple(changed)

    def _headed(self, line: Sequence[str]) -> list[tuple[Column, str]]:
        """Each cell's column and unit; empty if the line is not one of headings."""
        split = [_UNIT_IN_HEADING.fullmatch(cell.strip()) for cell in line if cell.strip()]
        named = [(next((c for c in self.columns if c.is_called(m[1])), None), m) for m in split if m]
        known = [(column, match[2] or "") for column, match in named if column]
        if 2 * len(known) <= len(named):
            return []
        if unknown := [match[0] for column, match in named if column is None]:
            labels = ", ".join(column.declared.label for column in self.columns)
            raise InputError(
                f"No column is called “{unknown[0][:40]}”. Leave it out, or use one of: {labels}."
            )
        return known

    def _with_line(
        self, row: Design, targets: Sequence[tuple[Column, str]], line: Sequence[str], index: int
    ) -> Design:
        changes = {}
        try:
            for (column, unit), cell in zip(targets, line, strict=False):
                if (text := cell.strip()) not in ("", NO_VALUE):
                    is_bare = column.kind == "number" and text[-1].isdigit()
                    try:
                        changes[column.path] = self.value(column, f"{text} {unit}" if is_bare else text)
                    except InputError as problem:
                        raise InputError(f"{column.declared.label}: {problem.reason}") from None
            return with_values(row, changes)
        except InputError as problem:
            raise InputError(f"Row {index + 1}, {problem.reason}") from None


def _namesakes(
    rows: Sequence[Design], new_row: Design, paths: Sequence[str], lines: Sequence[Sequence[str]]
) -> list[Design]:
    """For each line, the next row that has its name, or else a new one."""
    named: dict[str, list[Design]] = {}
    for row in rows:
        if name := getattr(row, "name", "").strip():
            named.setdefault(name, []).append(row)
    names = (dict(zip(paths, line, strict=False)).get("name", "").strip() for line in lines)
    return [named[name].pop(0) if named.get(name) else new_row for name in names]
