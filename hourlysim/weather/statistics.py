"""The monthly climate of an hourly year, defined as in the site library."""

import numpy as np

from designmethods.climate.estimates import DARK_MONTH, USUAL_PERSISTENCE, complete_climate
from designmethods.climate.monthly import Climate
from designmethods.year import DAY, FIRST_HOUR_OF_MONTH, Floats, monthly_mean
from hourlysim.weather.diffuse import above_atmosphere, path_of
from hourlysim.weather.hourly_sky import SunPath
from hourlysim.weather.year import Weather

DAYS = np.arange(1, 366)
_FEWEST_DAYS = 14


def by_month(daily: Floats) -> list[Floats]:
    return np.split(daily, FIRST_HOUR_OF_MONTH[1:] // 24)


def daily_mean(hourly: Floats) -> Floats:
    return hourly.reshape(365, 24).mean(axis=1)


def daily_range(hourly: Floats) -> Floats:
    """Each month's mean of the days' highest less their lowest."""
    return monthly_mean(np.repeat(np.ptp(hourly.reshape(365, 24), axis=1), 24))


def daily_clearness(global_horizontal: Floats, path: SunPath) -> Floats:
    """Each day's clearness index; NaN where the sun hardly rises."""
    above = daily_mean(above_atmosphere(path)) * DAY
    return daily_mean(global_horizontal) * DAY / np.where(above > DARK_MONTH / 2, above, np.nan)


def lag_one(values: Floats) -> Floats:
    """Autocorrelation from one entry to the next, along the last axis; NaN for a constant."""
    gaps = values - values.mean(axis=-1, keepdims=True)
    variance = (gaps**2).sum(axis=-1)
    return (gaps[..., 1:] * gaps[..., :-1]).sum(axis=-1) / np.where(variance > 1e-9, variance, np.nan)


def without_seasons(daily: Floats) -> Floats:
    """Daily values less their two-harmonic annual curve."""
    angle = 2 * np.pi * DAYS / 365
    waves = np.column_stack([np.ones(365), *(f(n * angle) for n in (1, 2) for f in (np.cos, np.sin))])
    return daily - waves @ np.linalg.lstsq(waves, daily)[0]


def wind_course(weather: Weather) -> tuple[list[float], list[float]]:
    """The first harmonic of each month's mean day of wind: its size over the mean, and its solar hour."""
    angle = np.pi / 12 * path_of(weather).solar_time
    along, across = (monthly_mean(weather.wind_speed * turn(angle)) for turn in (np.cos, np.sin))
    swing = 2 * np.hypot(along, across) / np.maximum(monthly_mean(weather.wind_speed), 1e-9)
    return swing.round(3).tolist(), (np.arctan2(across, along) * 12 / np.pi % 24).round(2).tolist()


def _correlation(one: Floats, other: Floats) -> float:
    """Over the days that have both; 0 where either is constant, or few days have them."""
    known = np.isfinite(one + other)
    if known.sum() <= _FEWEST_DAYS or min(one[known].std(), other[known].std()) < 1e-6:
        return 0.0
    return round(float(np.corrcoef(one[known], other[known])[0, 1]), 3)


def monthly_climate(weather: Weather) -> Climate:
    means = daily_mean(weather.temperature)
    persistence = np.array([lag_one(month) for month in by_month(without_seasons(means))])
    clearness = by_month(daily_clearness(weather.global_horizontal, path_of(weather)))
    series = {
        "daily_global": monthly_mean(weather.global_horizontal) * DAY,
        "daily_diffuse": monthly_mean(np.minimum(weather.diffuse_horizontal, weather.global_horizontal))
        * DAY,
        "temperature": monthly_mean(weather.temperature),
        "daily_range": daily_range(weather.temperature),
        "temperature_spread": [month.std(ddof=1) for month in by_month(means)],
        "temperature_persistence": np.nan_to_num(persistence, nan=USUAL_PERSISTENCE),
        "clearness_spread": [
            np.nanstd(k, ddof=1) if np.isfinite(k).sum() > _FEWEST_DAYS else np.nan for k in clearness
        ],
        "dew_point": monthly_mean(np.minimum(weather.dew_point, weather.temperature)),
        "wind_speed": monthly_mean(weather.wind_speed),
        "cloud_cover": monthly_mean(weather.cloud_cover),
        "sky_infrared": monthly_mean(weather.sky_infrared),
    }
    swing, peak = wind_course(weather)
    return complete_climate(
        series,
        weather.notes,
        name=weather.name,
        credit=weather.credit,
        latitude=weather.latitude,
        longitude=weather.longitude,
        time_zone=weather.time_zone,
        elevation=weather.elevation,
        sun_with_warmth=tuple(map(_correlation, clearness, by_month(means))),
        clearness_persistence=[_correlation(days[:-1], days[1:]) for days in clearness],
        design_temperature=weather.design_temperature,
        wind_swing=swing,
        windiest_hour=peak,
    )
