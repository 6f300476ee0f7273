"""How the air temperature rises and falls through a mean day."""

import numpy as np
from numpy.typing import ArrayLike

from designmethods.climate.monthly import Climate
from designmethods.year import Floats

# Erbs, Klein and Beckman's (1983) mean day: the size and phase of four harmonics. From memory, unconfirmed.
DAILY_WAVE = ((0.4632, 3.805), (0.0984, 0.360), (0.0168, 0.822), (0.0138, 3.513))
# The part of the daily range that passing weather makes, over the days' spread; read from 15 typical years.
_RANGE_FROM_WEATHER = 1.4


def temperature_wave(solar_time: ArrayLike) -> Floats:
    """The air's departure from the day's mean, over the mean day's swing, at solar times [h]."""
    angle = 2 * np.pi * (np.asarray(solar_time) - 0.5) / 24  # Erbs counts hours by their ends, from 1
    return np.sum([size * np.cos(n * angle - phase) for n, (size, phase) in enumerate(DAILY_WAVE, 1)], axis=0)


def mean_day_swing(climate: Climate) -> Floats:
    """K, by month. It is less than the daily range, part of which is passing weather and has no set hour."""
    daily_range = np.array(climate.daily_range)
    passing = _RANGE_FROM_WEATHER * np.array(climate.temperature_spread)
    return np.sqrt(np.maximum(daily_range**2 - passing**2, (daily_range / 3) ** 2))
