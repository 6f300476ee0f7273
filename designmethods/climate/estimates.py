"""A complete climate from as little as sun and temperature.

The tables and fits without an author are means over the site library;
``python -m tests.validation.climate_estimates`` makes them again and gives their errors.
"""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from designmethods.climate import sun
from designmethods.climate.monthly import Climate
from designmethods.constants import KELVIN, STEFAN_BOLTZMANN
from designmethods.year import DAYS_IN_MONTH, FIRST_HOUR_OF_MONTH, Floats

CLEARNESS_CLASSES = (0.2, 0.3, 0.4, 0.5, 0.6, 0.7)
BY_CLEARNESS = {
    "clearness_spread": (0.107, 0.137, 0.163, 0.157, 0.128, 0.082),
    "daily_range": (5.6, 6.2, 8.7, 10.4, 12.1, 15.8),
    "cloud_cover": (0.88, 0.75, 0.63, 0.49, 0.35, 0.18),
}
SPREAD_FIT = (2.923, -0.092, 0.248)  # K: constant, per K of the month's mean, per K of the means' spread
_SPREAD_LIMITS = (0.8, 8)  # K; our own choice, to keep the fit within what stations show
DEW_DEPRESSION_FIT = (-1.558, 0.764)  # K: constant, per K of daily range
USUAL_PERSISTENCE = 0.6
CLEARNESS_PERSISTENCE = 0.29  # from one day to the next; from memory, unconfirmed
USUAL_WIND = 3.5  # m/s
WIND_HEIGHT = 10.0  # m
_WIND_SHEAR = 1 / 7
DARK_MONTH = 2e6  # J/m² a day above the atmosphere, below which a clearness index means little
# Clear days are cold under a low sun and warm under a high one. These are the correlations of clearness with
# the same day's and the next day's warmth, as factors of `correlation_inputs`. They are fitted to real files
# by ``python -m tests.validation.synthetic_year``.
SUN_AND_WARMTH_FIT = np.array(((-0.493, 0.0179, 0.0072, 0.0356), (-0.5047, 0.0135, 0.0011, 0.4868)))

# Erbs, Klein and Duffie's (1982) monthly diffuse share: cubics in the clearness index, highest power first.
_SHORT_DAYS, _LONG_DAYS = (-2.137, 4.189, -3.560, 1.391), (-1.821, 3.427, -3.022, 1.311)
SHORT_DAY_SUNSET = 81.4  # ° of hour angle, which divides the two
_ERBS_CLEARNESS = (0.2, 0.8)
# Clark and Allen's (1978) clear-sky emissivity at a reference dew point, its slope, and that point [K].
_CLEAR_SKY = (0.787, 0.764, 273)
_CLOUD_FACTOR = (0.00028, -0.0035, 0.0224, 1)  # Walton (1983): a cubic in tenths of opaque cover
_LEAST_DEPRESSION = 1.0  # K; our own choice

_DESCRIPTIONS = {
    "daily_diffuse": "diffuse sun",
    "daily_range": "daily temperature range",
    "temperature_spread": "day-to-day spread of temperature",
    "temperature_persistence": "persistence of temperature",
    "clearness_spread": "day-to-day spread of sun",
    "dew_point": "dew point",
    "wind_speed": "wind",
    "cloud_cover": "cloud cover",
    "sky_infrared": "sky infrared",
}


def sun_above_atmosphere(latitude: ArrayLike) -> Floats:
    """Each month's mean daily sun [J/m²] on a horizontal plane above the atmosphere, at a latitude [°]."""
    daily = sun.extraterrestrial_daily(np.radians(latitude), np.arange(1, 366))
    return np.add.reduceat(daily, FIRST_HOUR_OF_MONTH // 24, axis=-1) / DAYS_IN_MONTH


def clearness_index(latitude: float, daily_global: ArrayLike) -> Floats:
    """Each month's share of the sun above the atmosphere that reaches the ground; NaN in dark months."""
    above = sun_above_atmosphere(latitude)
    return np.asarray(daily_global) / np.where(above >= DARK_MONTH, above, np.nan)


def clearness_all_year(above: Floats, daily_global: Floats) -> Floats:
    """The clearness index from each month's sun and that above the atmosphere; dark months take the mean."""
    clearness = daily_global / np.where(above >= DARK_MONTH, above, np.nan)
    return np.where(np.isnan(clearness), np.nanmean(clearness, axis=-1, keepdims=True), clearness)


def temperature_spread(temperature: Floats) -> Floats:
    """The standard deviation [K] of each month's daily means, from the twelve means [°C]."""
    constant, per_mean, per_season = SPREAD_FIT
    seasons = temperature.std(axis=-1, keepdims=True)
    return np.clip(constant + per_mean * temperature + per_season * seasons, *_SPREAD_LIMITS)


def correlation_inputs(climate: Climate) -> Floats:
    """For each month: 1, the sun above the atmosphere [MJ/m² a day], temperature [°C] and clearness index."""
    clearness = clearness_index(climate.latitude, climate.daily_global)
    clearness = np.nan_to_num(clearness, nan=float(np.nanmean(clearness)))
    above = sun_above_atmosphere(climate.latitude) / 1e6
    return np.column_stack([np.ones(12), above, climate.temperature, clearness])


def sun_and_warmth(climate: Climate) -> Floats:
    """Each month's correlation of a day's clearness with its own warmth, and with the next day's (rows)."""
    return np.clip(SUN_AND_WARMTH_FIT @ correlation_inputs(climate).T, -0.6, 0.6)


def by_clearness(series: str, clearness: ArrayLike) -> Floats:
    """The library's mean of a series at a clearness index."""
    return np.interp(np.asarray(clearness, dtype=float), CLEARNESS_CLASSES, BY_CLEARNESS[series])


def monthly_diffuse_share(latitude: ArrayLike, clearness: Floats) -> Floats:
    """Diffuse over global sun [-] at a latitude [°], by Erbs, Klein and Duffie (1982), held to its range."""
    sunset = np.degrees(sun.sunset_angle(np.radians(latitude), sun.declination(sun.MEAN_DAYS)))
    k = np.clip(clearness, *_ERBS_CLEARNESS)
    short_days = np.polyval(_SHORT_DAYS, k)
    long_days = np.polyval(_LONG_DAYS, k)
    return np.where(sunset > 0, np.where(sunset <= SHORT_DAY_SUNSET, short_days, long_days), 1.0)


def sky_infrared(temperature: ArrayLike, dew_point: ArrayLike, cloud_cover: ArrayLike) -> Floats:
    """Infrared from the sky [W/m²] by Clark and Allen (1978), with Walton's (1983) cloud factor.

    Temperatures are in °C, and the opaque cover runs from 0 to 1.
    """
    level, slope, reference = _CLEAR_SKY
    clear = level + slope * np.log((np.asarray(dew_point) + KELVIN) / reference)
    cloud = np.polyval(_CLOUD_FACTOR, 10 * np.asarray(cloud_cover))
    return np.minimum(clear * cloud, 1) * STEFAN_BOLTZMANN * (np.asarray(temperature) + KELVIN) ** 4


def to_wind_height(height: float | None) -> float:
    """The factor from a wind at a height [m] to that at 10 m: the usual power law over open ground."""
    return float((WIND_HEIGHT / (height or WIND_HEIGHT)) ** _WIND_SHEAR)


def dew_depression(daily_range: ArrayLike) -> Floats:
    """How far [K] the mean dew point lies below the mean temperature: dry air swings more."""
    return np.maximum(
        DEW_DEPRESSION_FIT[0] + DEW_DEPRESSION_FIT[1] * np.asarray(daily_range), _LEAST_DEPRESSION
    )


def complete_climate(series: Mapping[str, ArrayLike], notes: Sequence[str] = (), **place: Any) -> Climate:
    """A climate with every absent series, and every NaN, estimated and noted.

    ``series`` holds at least ``daily_global`` and ``temperature``; ``place`` holds the other fields.
    """
    full = {name: np.asarray(values, dtype=float) for name, values in series.items()}
    latitude, temperature = place["latitude"], full["temperature"]
    clearness = clearness_all_year(sun_above_atmosphere(latitude), full["daily_global"])
    estimated = []

    def fill(name: str, estimate: ArrayLike) -> None:
        known = full.get(name, np.full(12, np.nan))
        gaps = int(np.isnan(known).sum())
        full[name] = np.where(np.isnan(known), estimate, known)
        # The spread of sun has no meaning in polar night, so its absence there is not worth a note.
        if gaps == 12 or (gaps and name != "clearness_spread"):
            estimated.append(_DESCRIPTIONS[name] + (f" ({gaps} of 12 months)" if gaps < 12 else ""))

    fill("daily_diffuse", full["daily_global"] * monthly_diffuse_share(latitude, clearness))
    for name in BY_CLEARNESS:
        fill(name, by_clearness(name, clearness))
    fill("temperature_spread", temperature_spread(temperature))
    fill("temperature_persistence", USUAL_PERSISTENCE)
    fill("dew_point", temperature - dew_depression(full["daily_range"]))
    fill("wind_speed", USUAL_WIND)
    fill("sky_infrared", sky_infrared(temperature, full["dew_point"], full["cloud_cover"]))
    if estimated:
        notes = (*notes, f"Estimated for this site, not measured: {', '.join(estimated)}.")
    twelves: dict[str, Any] = {name: tuple(values.tolist()) for name, values in full.items()}
    return Climate(notes=tuple(notes), **place, **twelves)
