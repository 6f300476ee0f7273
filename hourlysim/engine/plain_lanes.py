"""Eight numbers treated as one, in plain numpy. This says what `vector_lanes` does, and can be debugged.

Arrays of lanes are contiguous, with `LANES` as their last dimension; a row counts all the others as one.
"""

from typing import Any

import numpy as np

from designmethods.year import Floats

LANES = 8
COLUMNS = 4  # of a matrix, taken together: they need not wait for each other, and fit the registers of AVX2
CUBE_ROOT_BIAS = round((127 * 2 / 3 - 0.033) * 2**23)  # puts back two thirds of a float32's exponent bias

Lanes = Any  # for annotations

lesser, greater, square_root = np.minimum, np.maximum, np.sqrt


def any_greater(a: Lanes, b: Lanes) -> bool:
    return bool((a > b).any())


def get(array: Floats, row: int) -> Lanes:
    return array.reshape(-1, LANES)[row].copy()


def put(array: Floats, row: int, value: Lanes) -> None:
    array.reshape(-1, LANES)[row] = value


def look_up(table: Floats, places: Lanes) -> Lanes:
    """``table[place]`` for each lane's whole number, in a flat table of plain numbers."""
    return table[places.astype(np.intp)]


def by_sign(value: Lanes, if_positive: float, otherwise: float) -> Lanes:
    return np.where(value > 0, if_positive, otherwise)


def rough_cube_root(value: Lanes) -> Lanes:
    """Within 4 % for a positive value: a float's bits are nearly its logarithm, so take a third of them."""
    third = value.astype(np.float32).view(np.uint32) // 3 + CUBE_ROOT_BIAS
    return third.view(np.float32).astype(float)


def add_row(target: Floats, matrix: Floats, row: int, scale: Lanes) -> None:
    """For a matrix of plain numbers, whose width is a multiple of `COLUMNS`."""
    target[: matrix.shape[1]] += matrix[row, :, None] * scale


def product(target: Floats, matrix: Floats, source: Floats) -> None:
    """For a matrix of plain numbers, whose width is one that `lanes.product_width` gives."""
    rows, width = matrix.shape
    target[:width] = matrix.T @ source[:rows]
