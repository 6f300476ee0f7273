"""How the wind rises and falls through a mean day.

The sun stirs faster air down to the ground, so days are windier than nights. The form is our own, fitted to
the mean days of 15 typical years by ``python -m tests.validation.synthetic_year``.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from designmethods.climate.monthly import Climate
from designmethods.year import Floats

Months = NDArray[np.intp] | int
_HUMID_TO_DRY = (6.0, 16.0)  # K by which the dew point lies below the air
_WIDEST_SWING = 0.75


class WindCourse(NamedTuple):
    """Over dry ground the stirred layer is deep, so the wind peaks later and less."""

    humid_swing: float = 0.033  # of the mean wind, for each (MJ/m² a day)/√(m/s)
    dry_swing: float = 0.018
    humid_peak: float = 13.8  # solar time [h]
    dry_peak: float = 16.9
    overtone: float = 0.24  # of the second harmonic, which makes the nights evenly calm


_FITTED = WindCourse()


def usual_wind_wave(
    climate: Climate, solar_time: ArrayLike, month: Months, fit: WindCourse = _FITTED
) -> Floats:
    """The wind's departure from the month's mean, over that mean, at solar times [h] in months (0 to 11)."""
    dryness = np.subtract(climate.temperature, climate.dew_point)
    stirring = np.divide(climate.daily_global, 1e6) / np.sqrt(np.maximum(climate.wind_speed, 1e-6))
    swing = stirring * np.interp(dryness, _HUMID_TO_DRY, (fit.humid_swing, fit.dry_swing))
    peak = np.interp(dryness, _HUMID_TO_DRY, (fit.humid_peak, fit.dry_peak))
    return _wave(swing[month], peak[month], fit.overtone, solar_time)


def wind_wave(climate: Climate, solar_time: ArrayLike, month: Months) -> Floats:
    """The same by the course that the site's weather file shows, or else by the usual one."""
    if climate.wind_swing is None or climate.windiest_hour is None:
        return usual_wind_wave(climate, solar_time, month)
    swing, peak = np.array(climate.wind_swing)[month], np.array(climate.windiest_hour)[month]
    return _wave(swing, peak, _FITTED.overtone, solar_time)


def mean_day_wind(climate: Climate, solar_time: ArrayLike, month: Months) -> Floats:
    """m/s at 10 m."""
    return np.array(climate.wind_speed)[month] * (1 + wind_wave(climate, solar_time, month))


def without_wind_course(climate: Climate) -> Climate:
    """A weather file's climate as a station's or a typed one would be."""
    return climate.model_copy(update={"wind_swing": None, "windiest_hour": None})


def _wave(swing: Floats, peak: Floats, overtone: float, solar_time: ArrayLike) -> Floats:
    angle = np.pi / 12 * (np.asarray(solar_time) - peak)
    return np.clip(swing, 0, _WIDEST_SWING) * (np.cos(angle) + overtone * np.cos(2 * angle))
