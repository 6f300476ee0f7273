"""Eight numbers that the stepper treats as one, so that eight parts of the year are stepped at once.

They are vector instructions in compiled code, and numpy arrays under ``NUMBA_DISABLE_JIT=1``.
"""

from typing import Any

from numba import config

from hourlysim.engine import plain_lanes, vector_lanes
from hourlysim.engine.plain_lanes import COLUMNS

_chosen: Any = plain_lanes if config.DISABLE_JIT else vector_lanes
add_row = _chosen.add_row
any_greater = _chosen.any_greater
by_sign = _chosen.by_sign
get = _chosen.get
greater = _chosen.greater
lesser = _chosen.lesser
look_up = _chosen.look_up
product = _chosen.product
put = _chosen.put
rough_cube_root = _chosen.rough_cube_root
square_root = _chosen.square_root


def row_width(length: int) -> int:
    """The least width that `add_row` can take."""
    return -(-length // COLUMNS) * COLUMNS


def product_width(length: int) -> int:
    """The least width that `product` can take, in blocks of `COLUMNS` or of one more."""
    while length < (COLUMNS + 1) * (length % COLUMNS):
        length += 1
    return length
