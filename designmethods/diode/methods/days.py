"""A month's weather as its mean day, repeated for days warmer and cooler, brighter and duller.

A mild month's cooling load, and its hours of bypass, depend on that spread more than on the mean.
The scheme is our own. Arrays run over month, hour of the day, warmth and brightness.
"""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from designmethods.climate import sun
from designmethods.climate.monthly import Climate
from designmethods.climate.sky import Sky
from designmethods.diode.physics import EnvelopeSun, envelope_sun
from designmethods.year import DAYS_IN_MONTH, HOUR, Floats

# With its peak at 15:00, this swing puts the mean from 08:00 to 21:00 at 0.245 of the daily range above
# the day's mean, as in the TMY3 summers of Albuquerque and Phoenix.
_SWING = 0.424
_WARMEST_HOUR = 15.0
# The rest are our own choices.
_LEAST_SPREAD = 0.5  # K
_SUN_VARIATION = (0.15, 0.5)  # least and greatest spread of a day's sun, over its mean

_WARMTH = np.linspace(-3.2, 3.2, 21)[:, None]  # in standard deviations
_WARMEST_TENTH = 1.28  # the normal distribution's ninetieth centile
_BRIGHTNESS = np.linspace(-2.2, 2.2, 5)
_DENSITY = np.exp(-(_WARMTH**2 + _BRIGHTNESS**2) / 2)
LIKELIHOOD = _DENSITY / _DENSITY.sum()  # of each kind of day


class Shape(NamedTuple):
    """How a site's opening hours depart from what its monthly means suggest; one value, or twelve."""

    shift: ArrayLike = 0.0  # K
    spread: ArrayLike = 1.0  # factor on the spread between days
    skew: ArrayLike = 0.0  # positive where warm days lie further from the mean than cool ones
    tail: ArrayLike = 0.0  # K further for each standard deviation, on the warmest tenth of days
    sun: ArrayLike = 1.0  # factor on the sun's effect, which is greater in calm hours
    sun_spread: ArrayLike = 1.0  # factor on its spread between days
    sun_link: ArrayLike = 0.0  # positive where the warm days are also the bright and calm ones


@dataclass(frozen=True, eq=False)
class Days:
    temperature: Floats  # °C
    dew_point: Floats  # °C
    wind_speed: Floats  # m/s
    sun: EnvelopeSun


def ratio(top: Floats, bottom: Floats) -> Floats:
    """The quotient, or 0 where there is nothing to divide by."""
    return np.divide(top, bottom, out=np.zeros(np.broadcast(top, bottom).shape), where=bottom > 0)


def sample_days(climate: Climate, sky: Sky, hours: np.ndarray, shape: Shape) -> Days:
    """The days of every month, in the chosen hours of the clock."""
    swing = _SWING * np.cos(np.pi / 12 * (_solar_time(climate)[hours] - _WARMEST_HOUR))[:, None, None]
    spread = _by_month(np.maximum(climate.temperature_spread, _LEAST_SPREAD)) * _by_month(shape.spread)
    warmer = spread * (_WARMTH + _by_month(shape.skew) * (_WARMTH**2 - 1))
    warmer += _by_month(shape.tail) * np.maximum(_WARMTH - _WARMEST_TENTH, 0)
    mean_day = _by_month(climate.temperature) + _by_month(climate.daily_range) * swing
    above = sun.extraterrestrial_daily(np.radians(climate.latitude), sun.MEAN_DAYS)
    variation = ratio(np.multiply(climate.clearness_spread, above), np.array(climate.daily_global))
    # Log-normal, because calm and bright hours together make a long tail.
    brighter = np.exp(_by_month(variation.clip(*_SUN_VARIATION)) * _by_month(shape.sun_spread) * _BRIGHTNESS)
    brighter = brighter * np.exp(_by_month(shape.sun_link) * _WARMTH)
    brighter *= _by_month(shape.sun) / (brighter * LIKELIHOOD).sum(axis=(2, 3), keepdims=True)
    return Days(
        temperature=mean_day + _by_month(shape.shift) + warmer,
        dew_point=_by_month(climate.dew_point) + warmer,
        wind_speed=_by_month(climate.wind_speed),
        sun=EnvelopeSun(*(brighter * surface[:, hours] for surface in _sun(climate, sky))),
    )


def _by_month(values: ArrayLike) -> Floats:
    return np.asarray(values, dtype=float).reshape(-1, 1, 1, 1)


def _solar_time(climate: Climate) -> Floats:
    """At the middle of each hour of the clock [h], without the equation of time."""
    return np.arange(24) + 0.5 + climate.sun_ahead


@lru_cache(maxsize=8)
def _sun(climate: Climate, sky: Sky) -> tuple[Floats, ...]:
    # Each sample of the sky is shared among the clock hours that it overlaps.
    width = (sky.duration / HOUR / DAYS_IN_MONTH[sky.month])[:, None]
    apart = np.abs((sky.solar_time[:, None] - _solar_time(climate) + 12) % 24 - 12)
    overlap = np.clip(np.minimum(width, 0.5 + width / 2 - apart), 0, 1)
    in_month = np.eye(12)[:, sky.month]
    on = envelope_sun(sky)
    return tuple(
        (in_month @ (surface[:, None] * overlap))[:, :, None, None]
        for surface in (on.roof, on.north_and_south, on.east_and_west)
    )
