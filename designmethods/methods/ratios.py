"""Ratios of monthly energies, which have no value in a month with nothing to divide by."""

import numpy as np
from numpy.typing import ArrayLike

from designmethods.methods.base import CorrelationPlot
from designmethods.year import Floats

LEAST_HEAT = 1e3  # J in a month; ratios to less than this mean nothing. Our own choice


def ratio(part: ArrayLike, whole: ArrayLike) -> Floats:
    """NaN where there is no whole."""
    return np.asarray(part) / np.where(np.asarray(whole) > LEAST_HEAT, whole, np.nan)


def parity_plot(own: Floats, other: Floats) -> CorrelationPlot:
    """A heat balance has no fitted curve, so the heater's shares of the load are set against its own."""
    diagonal = np.array([0.0, 1.0])
    labels = ("Share of the load met, by the method", "Share of the load met")
    return CorrelationPlot(*labels, diagonal, diagonal, 1 - own, 1 - other)
