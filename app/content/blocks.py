"""The blocks that a page is made of. All text in them is plain text, never markup."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import median

import numpy as np

from app.charts.chart import Chart
from app.units import Units
from designmethods.methods.base import Equation
from designmethods.parameters.quantities import DEGREE_DAYS, ELECTRICITY, ENERGY, MONEY, POINTS, TEMPERATURE
from designmethods.results import Figure, Series
from designmethods.year import DAYS_IN_MONTH, MONTHS

_ADDED_UP = (ENERGY, ELECTRICITY, MONEY, POINTS, DEGREE_DAYS)


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Paragraph:
    text: str


@dataclass(frozen=True)
class Notes:
    """Cautions, set apart from ordinary text."""

    items: Sequence[str]


@dataclass(frozen=True)
class Figures:
    items: Sequence[Figure]
    digits: int = 3  # significant
    exact: bool = False  # as entered, not rounded for reading


@dataclass(frozen=True)
class Equations:
    items: Sequence[Equation]


@dataclass(frozen=True)
class Words:
    """A column of text."""

    label: str
    values: Sequence[str]


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[Words | Series]
    digits: int = 3  # significant, in the largest number of each column
    fine: bool = False  # a digit more in a column whose usual entry is far below its largest
    unlike_rows: bool = False  # of different sizes, so that each number has its own decimals
    signed: bool = False  # of changes, so that a rise has its plus sign

    def headings(self, units: Units) -> list[str]:
        return [
            column.label
            if isinstance(column, Words)
            else units.heading(", ".join(filter(None, (column.label, column.symbol))), column.quantity)
            for column in self.columns
        ]

    def rows(self, units: Units) -> list[tuple[str, ...]]:
        return list(zip(*(self._cells(column, units) for column in self.columns), strict=True))

    def _cells(self, column: Words | Series, units: Units) -> Sequence[str]:
        if isinstance(column, Words):
            return column.values
        if self.unlike_rows:
            return [units.column(column.quantity, value, self.digits)[0] for value in column.values]
        # A difference or a small part gets no more decimals than the amounts that it stands beside.
        alike = [c.values for c in self.columns if isinstance(c, Series) and c.quantity == column.quantity]
        beside = alike if column.quantity in _ADDED_UP else []
        others = np.concatenate([[], *beside])
        others = others[np.isfinite(others)]
        values = np.concatenate([column.values, [others.min(), others.max()] if others.size else []])
        cells = units.column(column.quantity, values, self._digits_of(column))[: len(column.values)]
        return [_with_sign(cell) for cell in cells] if self.signed else cells

    def _digits_of(self, column: Series) -> int:
        sizes = np.abs(np.nan_to_num(np.asarray(column.values, dtype=float)))
        if not (self.fine and sizes.any()):
            return self.digits
        usual, largest = np.floor(np.log10([median(sizes[sizes > 0]), sizes.max()]))
        return self.digits + int(usual < largest and column.quantity not in (ENERGY, TEMPERATURE))


Block = Heading | Paragraph | Notes | Figures | Equations | Table | Chart


def month_table(title: str, columns: Sequence[Series], digits: int = 3) -> Table:
    """Twelve months, and the year if any column has an entry for it."""
    if columns and np.isnan([_year_entry(column) for column in columns]).all():
        return Table(title, [Words("Month", MONTHS), *columns], digits)
    with_year = [Series(c.label, c.quantity, np.append(c.values, _year_entry(c)), c.symbol) for c in columns]
    return Table(title, [Words("Month", (*MONTHS, "Year")), *with_year], digits)


def _with_sign(number: str) -> str:
    return f"+{number}" if number[0].isdigit() and number.strip("0.") else number


def _year_entry(column: Series) -> float:
    values = np.asarray(column.values, dtype=float)
    known = np.isfinite(values)
    if column.total is None or not known.any():
        return np.nan
    if column.total == "sum":
        return float(values[known].sum())
    if column.total == "mean":
        return float(np.average(values[known], weights=DAYS_IN_MONTH[known]))
    if column.total == "max":
        return float(values[known].max())
    return column.total
