"""A network's hourly arrays as one table, laid out in the order that the stepper reads it."""

import math
from collections.abc import Iterable
from functools import lru_cache

import numpy as np

from designmethods.year import HOURS_IN_YEAR, Floats
from hourlysim.engine.network import Hourly
from hourlysim.engine.plain_lanes import LANES
from hourlysim.engine.stepper import LEG, cut_into_legs

_ONES = np.ones(HOURS_IN_YEAR)


class _Arrays:
    """Distinct arrays, equal to the very same ones. It holds them, so no other can take their ids."""

    def __init__(self, values: Iterable[Hourly]) -> None:
        self.by_id = {id(each): each for each in (_ONES, *values) if isinstance(each, np.ndarray)}
        self._ids = tuple(self.by_id)

    def __hash__(self) -> int:
        return hash(self._ids)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Arrays) and self._ids == other._ids


class SeriesTable:
    """Each distinct array once. A plain number is a multiple of the row of ones."""

    def __init__(self, arrays: _Arrays) -> None:
        self._rows = {key: row for row, key in enumerate(arrays.by_id)}
        self.legs = lanes_of_zeros(LEG, len(self._rows))  # by hour of the leg, row and lane
        self.means: list[float] = []
        for row, year in enumerate(arrays.by_id.values()):
            if year.shape != (HOURS_IN_YEAR,):
                raise ValueError(f"An hourly series has the shape {year.shape}.")
            is_ready = year.dtype == float and year.flags.carray  # else numba would compile for its type too
            cut_into_legs(year if is_ready else np.array(year, dtype=float), self.legs, row)
            self.means.append(float(year.sum()) / HOURS_IN_YEAR)

    def place(self, values: Hourly) -> tuple[int, float]:
        """The row, and the factor on it."""
        return (self._rows[id(values)], 1.0) if isinstance(values, np.ndarray) else (0, values)

    def mean(self, values: Hourly) -> float:
        return self.means[self._rows[id(values)]] if isinstance(values, np.ndarray) else values


_kept_table = lru_cache(maxsize=2)(SeriesTable)  # of a design, and of its twin without the solar system


def series_table(values: Iterable[Hourly], *, is_frozen: bool) -> SeriesTable:
    """With ``is_frozen`` the arrays are never changed, so an earlier table of them will do."""
    return (_kept_table if is_frozen else SeriesTable)(_Arrays(values))


def lanes_of_zeros(*shape: int) -> Floats:
    """An array of lanes that starts on a cache line, so that no vector instruction straddles two."""
    size = math.prod(shape) * LANES
    space = np.zeros(size + 8)
    start = -space.__array_interface__["data"][0] % 64 // 8
    return space[start : start + size].reshape(*shape, LANES)
