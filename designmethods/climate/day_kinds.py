"""The kinds of day that stand for a month: dull to bright, and cold to mild.

Arrays run over month, kind of day and hour of the clock, and broadcast along any of the three.
"""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from statistics import NormalDist

import numpy as np
from numpy.typing import ArrayLike

from designmethods.climate import sun
from designmethods.climate.daily_wave import temperature_wave
from designmethods.climate.daily_wind import mean_day_wind
from designmethods.climate.estimates import CLEARNESS_PERSISTENCE, sun_and_warmth
from designmethods.climate.monthly import Climate
from designmethods.climate.sky import Sky
from designmethods.climate.utilizability import daily_diffuse_share, monthly_clearness
from designmethods.year import DAY, DAYS_IN_MONTH, HOUR, HOURS_IN_YEAR, Floats

_SUN_LEVELS, _WARMTH_LEVELS = 5, 5
_EQUAL_SHARES = np.array([NormalDist().inv_cdf((n + 0.5) / _SUN_LEVELS) for n in range(_SUN_LEVELS)])
_STEPS = np.linspace(-2, 2, _WARMTH_LEVELS)
_STEP_WEIGHTS = np.exp(-(_STEPS**2) / 2) / np.exp(-(_STEPS**2) / 2).sum()
# Standard scores and weights by kind. Each level of sun comes with every level of warmth.
_SUN_SCORES = np.repeat(_EQUAL_SHARES / _EQUAL_SHARES.std(), _WARMTH_LEVELS)[:, None]
_WARMTH_SCORES = np.tile(_STEPS / np.sqrt(_STEP_WEIGHTS @ _STEPS**2), _SUN_LEVELS)[:, None]
WEIGHTS = np.tile(_STEP_WEIGHTS, _SUN_LEVELS) / _SUN_LEVELS
_HOUR_WEIGHTS = np.repeat(WEIGHTS, 24) / 24

# These describe weather, and were read from typical years.
_DARKEST, _CLEAREST = 0.04, 0.78  # daily clearness
_MOST_BEAM = 0.92  # of a day's sun
_CEILING = 4.0  # spreads above the warmest month's mean, which no day reaches
_RANGE_POWER, _SKY_POWER = 0.7, 0.5  # the daily range and the sky's coldness grow as these powers of the sun
_LONGER = 1.5  # since temperature persists longer than sun does; chosen against the house's simulator


def by_month(values: ArrayLike) -> Floats:
    return np.asarray(values, dtype=float).reshape(12, 1, 1)


def month_means(values: Floats) -> Floats:
    """Of values for every kind of day: by hour, or with one entry for the day."""
    by_day = values.shape[-1] == 1
    return values[..., 0] @ WEIGHTS if by_day else values.reshape(*values.shape[:-2], -1) @ _HOUR_WEIGHTS


def on_mean_day(sky: Sky, power: Floats, hours_fast: float = 0.0) -> Floats:
    """A power per sample of the sky, by the hours of a clock on which the sun is so many hours fast."""
    places, weights = _hour_bins(sky, hours_fast)
    return np.bincount(places, (weights * power).ravel(), 12 * 24).astype(float).reshape(12, 1, 24)


@lru_cache(maxsize=32)
def _hour_bins(sky: Sky, hours_fast: float) -> tuple[np.ndarray, Floats]:
    """The two hours that each sample of the sky overlaps, and its weight in each."""
    hours = sky.duration / (HOUR * DAYS_IN_MONTH[sky.month])
    width = np.ones_like(hours) if hours.size == HOURS_IN_YEAR else hours
    start = sky.solar_time - hours_fast - width / 2
    first = np.floor(start + 1e-9).astype(int)
    share = np.minimum((first + 1 - start) / width, 1)
    places = 24 * sky.month + np.array([first, first + 1]) % 24
    return places.ravel(), hours * np.array([share, 1 - share])


def with_cold_tail(scores: Floats, means: Floats, spread: Floats) -> Floats:
    """Standard scores of daily temperature, skewed by Cornish and Fisher's expansion.

    The skew is a gamma distribution's below a ceiling, ``−2 σ/(ceiling − mean)``, from twelve means [°C].
    """
    skew = -2 * spread / (means.max() - means + _CEILING * spread + 1e-9)
    return np.asarray(scores + skew / 6 * (scores**2 - 1))


@dataclass(frozen=True, eq=False)
class DayKinds:
    climate: Climate
    sky: Sky
    # Factors on the month's mean day, for all the sun and for its two parts.
    sunshine: Floats
    beam: Floats
    diffuse: Floats
    anomaly: Floats  # K by which the day's mean lies above the month's

    @property
    def _hours_fast(self) -> float:
        return (self.climate.sun_ahead + 12) % 24 - 12

    @cached_property
    def solar_time(self) -> Floats:
        """At the middle of each hour of the clock."""
        return (np.arange(24) + 0.5 + self._hours_fast) % 24

    @cached_property
    def temperature(self) -> Floats:
        """°C outdoors. Weather that passes within a day is counted in the day's wave."""
        swing = by_month(self.climate.daily_range) * _relative(self.sunshine**_RANGE_POWER)
        return by_month(self.climate.temperature) + self.anomaly + swing * temperature_wave(self.solar_time)

    @cached_property
    def wind(self) -> Floats:
        """m/s at 10 m."""
        return mean_day_wind(self.climate, self.solar_time, np.arange(12).reshape(12, 1, 1))

    @cached_property
    def spell(self) -> Floats:
        """How long [s] a spell of weather lasts in each month, from the persistence r of clearness.

        That is (1 + r)/(1 − r) days, which is the time between independent days, and half as much again.
        """
        persistence = np.clip(self.climate.clearness_persistence or [CLEARNESS_PERSISTENCE] * 12, 0, 0.85)
        return _LONGER * DAY * (1 + persistence) / (1 - persistence)

    @cached_property
    def sky_coldness(self) -> Floats:
        """The factor on the month's mean loss to the sky."""
        return _relative(self.sunshine**_SKY_POWER)

    def sun(self, power: Floats, from_beam: Floats) -> Floats:
        """On each kind of day, a power that is given per sample of the sky, with its part from the beam."""
        whole, direct = (on_mean_day(self.sky, each, self._hours_fast) for each in (power, from_beam))
        return self.diffuse * whole + (self.beam - self.diffuse) * direct


@lru_cache(maxsize=16)
def day_kinds(climate: Climate, sky: Sky) -> DayKinds:
    """They have the climate's own means, and its spreads of daily temperature and clearness."""
    mean, spread = by_month(monthly_clearness(climate)), by_month(climate.clearness_spread)
    scores = _sun_scores(mean, spread)
    clearness = np.clip(mean + spread * scores, _DARKEST / 2, 0.85)
    sunshine = _relative(clearness)
    sunset = by_month(sun.sunset_angle(np.radians(climate.latitude), sun.declination(sun.MEAN_DAYS)))
    direct = sky.monthly(sky.direct_horizontal)
    share = by_month(np.clip(direct / np.maximum(sky.monthly(sky.global_horizontal), 1), 1e-3, _MOST_BEAM))
    beam = _relative(sunshine * (1 - daily_diffuse_share(clearness, sunset)))
    beam = _relative(np.minimum(share * beam, _MOST_BEAM * sunshine))
    diffuse = _relative(sunshine - share * beam)
    return DayKinds(climate, sky, sunshine, beam, diffuse, _anomalies(climate, scores))


def _relative(values: Floats) -> Floats:
    values = np.maximum(values, 1e-6)
    return values / by_month(month_means(values))


def _sun_scores(mean: Floats, spread: Floats) -> Floats:
    """Skewed as a beta distribution is: a sunny month has a few very dull days, and the reverse."""
    span = np.maximum(_CLEAREST, mean + _DARKEST) - _DARKEST
    middle, width = (mean - _DARKEST) / span, spread / span
    skew = np.clip(2 * (1 - 2 * middle) * width / (middle * (1 - middle) + width**2), -1.5, 1.5)
    # Twice Cornish and Fisher's term, since so few levels have no tails.
    scores = _SUN_SCORES + skew / 3 * (_SUN_SCORES**2 - 1)
    return np.asarray(scores / np.sqrt(by_month(month_means(scores**2))))


def _anomalies(climate: Climate, sun_scores: Floats) -> Floats:
    means, spread = by_month(climate.temperature), by_month(climate.temperature_spread)
    with_sun = by_month(climate.sun_with_warmth or sun_and_warmth(climate)[0])
    apart = with_cold_tail(_WARMTH_SCORES, means, spread)
    return np.asarray(spread * (with_sun * sun_scores + np.sqrt(1 - with_sun**2) * apart))
