"""The scatter of a month's days, and what it does to a balance that is cut off at one side."""

import math

import numpy as np

from designmethods.year import Floats

WIDEST_SPREAD = 1.5  # of the daily gain; our own choice
_KINDS_OF_DAY = np.sqrt(1.5) * np.array([-1, 0, 1])  # dull, usual and bright: equally many, of unit variance
_erf = np.frompyfunc(math.erf, 1, 1)


def dull_and_bright(spread: Floats) -> Floats:
    """The gain on three kinds of day (a new first axis) over its mean, for a spread of its logarithm."""
    kinds = np.exp(np.multiply.outer(_KINDS_OF_DAY, spread))
    return kinds / kinds.mean(axis=0)


def normal_share(z: Floats) -> Floats:
    """Φ(z): the share of a standard normal scatter that lies below z."""
    return (1 + np.asarray(_erf(z / math.sqrt(2)), dtype=float)) / 2


def mean_shortfall(mean: Floats, spread: Floats) -> Floats:
    """The mean of ``max(x, 0)`` for a normal x: ``μ Φ(μ/σ) + σ exp(−μ²/2σ²)/√(2π)``."""
    z = mean / np.maximum(spread, 1e-9)
    return np.maximum(mean * normal_share(z) + spread * np.exp(-z * z / 2) / math.sqrt(2 * math.pi), 0)
