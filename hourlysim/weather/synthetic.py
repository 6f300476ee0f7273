"""An hourly year generated from twelve months of means, after Knight, Klein and Duffie (1991).

docs/weather.md lists the steps, and where they depart from the paper.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from designmethods.climate import sun
from designmethods.climate.daily_wave import temperature_wave
from designmethods.climate.daily_wind import wind_wave
from designmethods.climate.estimates import by_clearness, sky_infrared
from designmethods.climate.monthly import Climate
from designmethods.year import DAY, HOURS_IN_YEAR, MONTH_OF_HOUR, Floats, monthly_mean
from hourlysim.weather import diffuse
from hourlysim.weather.hourly_sky import SunPath, sun_path
from hourlysim.weather.statistics import DAYS, daily_mean, daily_range
from hourlysim.weather.synthetic_days import smooth_through_means, synthetic_days, wandering
from hourlysim.weather.year import Weather

SYNTHETIC_NOTE = "The hourly weather is synthetic: a year generated from the site's monthly figures."
HOURLY_CLEARNESS_PERSISTENCE = 0.54  # Graham and Hollands (1990)
CLEAREST_HOUR = 0.88
# Cloud and haze hide a low sun more often than the split allows. Set to give real files' beam below 12°.
LOW_SUN_HAZE = 2.8
CLEAR_SKY_TRANSMITTANCE = 0.78  # of beam, with the sun overhead; more where the month needs it
# The ceiling on heat, set to give real files' hottest hours: ``python -m tests.validation.synthetic_year``.
HEAT_HEADROOM = 3.0  # day-to-day spreads above the mean daily high
HOT_MONTH_HIGHS = (18, 26)  # °C of mean daily high, over which the ceiling comes into force
_LEAST_SPREAD = 1.0  # K; in steadier climates, cloud rather than the air mass moves the highs
# Ridley, Boland and Lauret's (2010) log-odds of beam: constant, then per unit of the hour's clearness, of
# solar time [h], of the sun's height [°], of the day's clearness and of the neighbouring hours'.
_BEAM_ODDS = (-5.38, 6.63, 0.006, -0.007, 1.75, 1.31)
_CLOUD_SCATTER = (0.1557, 0.933)  # the size, and the clearness where it ends; from memory, unconfirmed
# The rest are our own choices. A persistence is from one hour to the next.
_MOISTURE_PERSISTENCE, _CLOUD_PERSISTENCE, _WIND_PERSISTENCE, _FRONT_PERSISTENCE = 0.9, 0.8, 0.92, 0.9
_DRYING, _WIDENING = 10, 1.8  # K of dew point, and share of the daily wave, per unit of clearness
_COVER_SCATTER = 0.2  # of the sky
_FRONT_SIZE = (0.4, 0.2)  # at most, of the day-to-day spread and of the daily range
_HAZE_HEIGHT = 8  # ° of the sun, over which the haze fades
_DAY_LENGTHS = np.full(365, 24)


def synthetic_year(climate: Climate, seed: int = 0) -> Weather:
    """A year with the climate's monthly means and spreads. The same climate and seed give the same year."""
    rng = np.random.default_rng(seed)
    path = sun_path(climate.latitude, climate.longitude, climate.time_zone, 0.5)
    day_clearness, day_temperature = synthetic_days(climate, rng)
    global_horizontal = _global_sun(climate, path, day_clearness, rng)
    beam = _beam_horizontal(climate, path, global_horizontal)

    clearness = smooth_through_means(day_clearness, _DAY_LENGTHS)
    clearer = clearness - monthly_mean(clearness)[MONTH_OF_HOUR]
    weather_trend = smooth_through_means(day_temperature, _DAY_LENGTHS)
    temperature = _temperature(climate, path, weather_trend + _passing_fronts(climate, rng), clearer)
    # Vapour follows the air mass rather than the time of day, and clear days are drier.
    moisture = weather_trend - _DRYING * clearer + wandering(rng, _MOISTURE_PERSISTENCE, HOURS_IN_YEAR)
    dew_point = _with_means(
        lambda shift: np.minimum(moisture + shift, temperature), climate.dew_point, -80, 20
    )
    cloudiness = by_clearness("cloud_cover", clearness) + _COVER_SCATTER * wandering(
        rng, _CLOUD_PERSISTENCE, HOURS_IN_YEAR
    )
    cloud_cover = _with_means(lambda shift: np.clip(cloudiness + shift, 0, 1), climate.cloud_cover, -2, 2)
    return Weather(
        name=f"{climate.name} (synthetic year)",
        credit=climate.credit,
        notes=(SYNTHETIC_NOTE,),
        synthetic=True,
        latitude=climate.latitude,
        longitude=climate.longitude,
        time_zone=climate.time_zone,
        elevation=climate.elevation,
        temperature=temperature,
        dew_point=dew_point,
        pressure=np.full(HOURS_IN_YEAR, climate.pressure),
        wind_speed=_wind(climate, path, rng),
        cloud_cover=cloud_cover,
        sky_infrared=_scaled(sky_infrared(temperature, dew_point, cloud_cover), climate.sky_infrared),
        global_horizontal=global_horizontal,
        diffuse_horizontal=global_horizontal - beam,
        beam_normal=diffuse.beam_normal(beam, path),
    )


def _scaled(hourly: Floats, means: ArrayLike) -> Floats:
    return hourly * (np.asarray(means) / np.maximum(monthly_mean(hourly), 1e-200))[MONTH_OF_HOUR]


def _with_means(
    series: Callable[[Floats], Floats],
    means: ArrayLike,
    lowest: float,
    highest: float,
    measure: Callable[[Floats], Floats] = monthly_mean,
) -> Floats:
    """The series at the twelve settings that give each month its figure, which must rise with the setting."""
    setting, step = np.full(12, (lowest + highest) / 2), (highest - lowest) / 4
    for _ in range(14):
        setting += np.where(measure(series(setting[MONTH_OF_HOUR])) > np.asarray(means), -step, step)
        step /= 2
    return series(setting[MONTH_OF_HOUR])


def _global_sun(climate: Climate, path: SunPath, day_clearness: Floats, rng: np.random.Generator) -> Floats:
    """Collares-Pereira and Rabl's (1979) mean course through each day, with passing cloud about it."""
    above = diffuse.above_atmosphere(path)
    clearness = np.repeat(day_clearness, 24)
    sunset = np.repeat(sun.sunset_angle(np.radians(climate.latitude), sun.declination(DAYS)), 24)
    course = sun.global_peaking(sunset, np.pi / 12 * (path.solar_time - 12))
    scatter = _CLOUD_SCATTER[0] * np.sin(np.pi * clearness / _CLOUD_SCATTER[1])
    passing_cloud = scatter * wandering(rng, HOURLY_CLEARNESS_PERSISTENCE, HOURS_IN_YEAR)
    shape = above * np.clip(clearness * np.maximum(course, 0.5) + passing_cloud, 0.02, CLEAREST_HOUR)
    shape *= np.repeat(day_clearness * daily_mean(above) / np.maximum(daily_mean(shape), 1e-9), 24)

    means = np.divide(climate.daily_global, DAY)
    shape = _scaled(shape, means)
    sunshine = _with_means(lambda gain: np.minimum(gain * shape, CLEAREST_HOUR * above), means, 0.99, 2)
    # What a risen sun cannot account for is twilight, near the polar night.
    twilight = _scaled(
        np.exp(30 * np.minimum(path.up, 0)), np.maximum(0.999 * means - monthly_mean(sunshine), 0)
    )
    return _scaled(sunshine + twilight, means)


def _beam_horizontal(climate: Climate, path: SunPath, global_horizontal: Floats) -> Floats:
    """Ridley, Boland and Lauret's (2010) logistic split, slid until each month has its own diffuse share.

    It heeds the clearness of the day and of the hours on either side, so clear days stand out from dull
    ones as they do in real years. A split by the hour's clearness alone evens them out.
    """
    above = diffuse.above_atmosphere(path)
    hour = diffuse.hourly_clearness(global_horizontal, path)
    day = np.repeat(np.minimum(daily_mean(global_horizontal) / np.maximum(daily_mean(above), 1e-9), 1), 24)
    neighbours = np.mean([np.where(np.roll(above, n) > 0, np.roll(hour, n), hour) for n in (-1, 1)], axis=0)
    height = np.degrees(np.arcsin(np.clip(path.up, 0, 1)))
    terms = np.array([np.ones_like(hour), hour, path.solar_time, height, day, neighbours])
    odds = np.array(_BEAM_ODDS) @ terms - LOW_SUN_HAZE * np.exp(-height / _HAZE_HEIGHT)

    def beam(shift: Floats) -> Floats:
        most = diffuse.most_beam_horizontal(path, CLEAR_SKY_TRANSMITTANCE + 0.02 * np.maximum(shift, 0))
        return np.minimum(global_horizontal / (1 + np.exp(-odds - shift)), most)

    return _with_means(beam, np.subtract(climate.daily_global, climate.daily_diffuse) / DAY, -10, 10)


def _wind(climate: Climate, path: SunPath, rng: np.random.Generator) -> Floats:
    """The weather's own wind, with the day's course added: real days scatter as much as their nights."""
    # The speed of two Gaussian components has Rayleigh's distribution.
    passing = np.hypot(*(wandering(rng, _WIND_PERSISTENCE, HOURS_IN_YEAR) for _ in range(2)))
    relative = _scaled(passing, np.ones(12)) + wind_wave(climate, path.solar_time, MONTH_OF_HOUR)
    return _scaled(np.maximum(relative, 0), climate.wind_speed)


def _passing_fronts(climate: Climate, rng: np.random.Generator) -> Floats:
    """Changes [K] within the day that leave its mean alone: larger where the days also differ more."""
    changes = np.convolve(wandering(rng, _FRONT_PERSISTENCE, HOURS_IN_YEAR + 2), np.ones(3) / 3, "valid")
    size = (np.column_stack([climate.temperature_spread, climate.daily_range]) * _FRONT_SIZE).min(axis=1)
    return size[MONTH_OF_HOUR] * (changes - smooth_through_means(daily_mean(changes), _DAY_LENGTHS))


def _temperature(climate: Climate, path: SunPath, weather_trend: Floats, clearer: Floats) -> Floats:
    """The daily wave on top of the daily means: wider on clear days, and sized to give the mean range."""
    wave = temperature_wave(path.solar_time) * np.clip(1 + _WIDENING * clearer, 0.2, 1.8)
    ceiling = _heat_ceiling(climate)
    hourly = _with_means(
        lambda size: ceiling(weather_trend + size * wave), climate.daily_range, 0, 45, daily_range
    )
    return hourly + (climate.temperature - monthly_mean(hourly))[MONTH_OF_HOUR]


def _heat_ceiling(climate: Climate) -> Callable[[Floats], Floats]:
    """Bends temperatures [°C] above the month's mean daily high toward a ceiling, in hot months only.

    In real hot months the highs crowd under a limit and scatter downward; in cool ones they do not.
    """
    high = np.add(climate.temperature, np.divide(climate.daily_range, 2))
    headroom = HEAT_HEADROOM * np.maximum(climate.temperature_spread, _LEAST_SPREAD)
    room = (headroom / np.interp(high, HOT_MONTH_HIGHS, (1e-6, 1)))[MONTH_OF_HOUR]

    def bent(temperature: Floats) -> Floats:
        excess = np.maximum(temperature - high[MONTH_OF_HOUR], 0)
        return temperature - excess + room * np.tanh(excess / room)

    return bent
