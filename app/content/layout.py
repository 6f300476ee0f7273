"""Blocks as text that fits a page or a terminal of a given width."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from app.content.blocks import Figures, Table, Words
from app.units import NO_VALUE, Units
from designmethods.results import Figure

_GAP = 2  # characters between columns
_BOLD_WIDTH = 1.15  # of a heading's letter, in digits
_LEAST_WORDS_WIDTH = 26  # a column of sentences may wrap, down to this
_NARROW = 5  # columns, with that of the months
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class Column:
    heading: str
    cells: Sequence[str]
    numeric: bool

    @property
    def least_width(self) -> int:
        longest = max(map(len, self.cells), default=0)
        longest_word = round(_BOLD_WIDTH * max(map(len, self.heading.split()), default=0))
        return min(max(longest, longest_word, len(self.heading) // 4), _LEAST_WORDS_WIDTH) + _GAP


def printable(text: str) -> str:
    """Without the control characters that a terminal would obey and a workbook would refuse."""
    return _CONTROL.sub("", text)


def fitted(table: Table, units: Units, width: int, turn_narrow: bool = False) -> list[list[Column]]:
    """The table in one or more parts, each within ``width`` characters and led by the first column.

    Twelve months with too many columns are turned, so that the working reads down the page. With
    ``turn_narrow``, so are months with few columns, which then take a few lines.
    """
    headings, rows = table.headings(units), table.rows(units)
    columns = [
        Column(heading, [row[index] for row in rows], not isinstance(column, Words))
        for index, (heading, column) in enumerate(zip(headings, table.columns, strict=True))
    ]
    parts = _split(columns, width)
    if headings[0] == "Month":
        turned = [Column("", headings[1:], False), *(Column(row[0], row[1:], True) for row in rows)]
        across = _split(turned, width)
        is_narrow = turn_narrow and len(columns) <= _NARROW < len(rows) and len(across) == 1
        return across if len(parts) > 1 or is_narrow else parts
    return parts


def without_zeros(table: Table, units: Units) -> Table:
    """A table of months without the columns, and then the months, in which there is nothing."""
    first, *rest = table.columns
    if not (isinstance(first, Words) and first.label == "Month"):
        return table
    rows = [[bool(cell.strip(f"0.−{NO_VALUE}")) for cell in row[1:]] for row in table.rows(units)]
    columns = [column for index, column in enumerate(rest) if any(row[index] for row in rows)]
    kept = [index for index, row in enumerate(rows) if any(row)]
    if not columns:
        return table
    title = table.title + ("; months with none are left out" if len(kept) < len(rows) else "")
    columns = [replace(column, values=[column.values[i] for i in kept]) for column in (first, *columns)]  # type: ignore[arg-type]
    return replace(table, title=title, columns=columns)


def in_parts(table: Table, most: int) -> list[Table]:
    """Tables of at most this many columns, after the first column, which leads each."""
    first, *rest = table.columns
    shares = np.array_split(np.arange(len(rest)), -(-len(rest) // most))
    titles = (table.title, *[f"{table.title} (continued)"] * (len(shares) - 1))
    return [
        replace(table, title=title, columns=[first, *(rest[index] for index in share)])
        for title, share in zip(titles, shares, strict=True)
    ]


def _split(columns: list[Column], width: int) -> list[list[Column]]:
    """Into the fewest parts that fit, as equal as can be."""
    first, *rest = columns
    parts = [columns]
    for count in range(1, len(rest) + 1):
        shares = np.array_split(np.arange(len(rest)), count)
        parts = [[first, *(rest[index] for index in share)] for share in shares]
        if all(sum(column.least_width for column in part) <= width for part in parts):
            break
    return parts


def figure_label(figure: Figure) -> str:
    return ", ".join(filter(None, (figure.label, figure.symbol)))


def figure_rows(block: Figures, units: Units) -> list[tuple[str, str]]:
    """Each figure's label, and its value with the unit."""
    return [(figure_label(figure), _value_text(figure, block, units)) for figure in block.items]


def _value_text(figure: Figure, block: Figures, units: Units) -> str:
    if isinstance(figure.value, str) or not block.exact:
        return units.text(figure.quantity, figure.value, block.digits)
    return units.exact(figure.quantity, figure.value)
