"""The days that stand for a pool's month: its mean day, made duller or brighter and harsher or milder.

The scheme is our own. Arrays end in the hour of solar time and the month, and powers are in W.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from designmethods.active.methods.months import ActiveMonths
from designmethods.active.physics import pool as physics
from designmethods.active.physics.collector import efficiency_curve, sky_exchange, through_loop
from designmethods.active.physics.field import sun_on_collector
from designmethods.climate.daily_wave import mean_day_swing, temperature_wave
from designmethods.climate.daily_wind import mean_day_wind
from designmethods.climate.sky import Sky
from designmethods.climate.utilizability import monthly_clearness
from designmethods.constants import KELVIN, STEFAN_BOLTZMANN
from designmethods.year import DAYS_IN_MONTH, Floats

HOURS = np.arange(24)[:, None] + 0.5
SCORES = np.linspace(-2.0, 2.0, 5)  # of sun, and of the rest of the weather
_SHARES = np.array([1, 4, 6, 4, 1]) / 16  # binomial, so that the scores have unit variance
LIKELIHOOD = np.outer(_SHARES, _SHARES)[..., None]

# How the days of a month differ, read from the seven warmest months of 15 typical years.
_DEW_PER_AIR = 0.62  # K of dew point for each K of air
_DEW_PER_SUN = -5.0  # K for each unit of a day's sun over the mean
_SKY_PER_SUN = 0.76  # share of the sky's coldness, for the same
_SWING_PER_SUN = 0.65  # share of the air's daily swing
_WIND_PER_SUN = -0.14  # share of the wind
_SUN_AND_AIR = 0.21  # their correlation
_OWN_DEW_SCATTER = 0.9  # over that of the air
_WIND_SCATTER = 0.33  # of the mean wind
_DEW_SCATTER_PER_DRYNESS = 0.1  # beyond the air's, for each K that the dew point lies below the air

_VAPOUR_CURVATURE = 0.03  # 1/K: half the second derivative of the saturation pressure over the first
_STARTING_BAND = 0.6  # of its absorbed sun, over which a collector goes from never gaining to always


class Weather(NamedTuple):
    """A day's departure from the mean day: K for the air and dew point, and shares for the rest."""

    air: Floats | float = 0.0
    dew: Floats | float = 0.0
    wind: Floats | float = 0.0
    sky: Floats | float = 0.0  # of its coldness
    swing: Floats | float = 0.0


class Powers(NamedTuple):
    loss: Floats
    sun: Floats  # on the water
    offered: Floats  # by the collectors if they ran; negative where they would lose


@dataclass(frozen=True, eq=False)
class PoolDays:
    months: ActiveMonths
    sky: Sky

    @cached_property
    def _covered(self) -> Floats:
        """By solar hour. The cover goes by the clock."""
        climate, by_clock = self.months.climate, physics.covered_share(self.months.system.pool)
        clock = HOURS - climate.sun_ahead
        return np.interp(clock, HOURS[:, 0], by_clock, period=24)

    @cached_property
    def _light(self) -> tuple[Floats, Floats, Floats]:
        """The sun on the water [W] and on the collectors [W/m²], and the share of each hour that has any."""
        system, sky = self.months.system, self.sky
        covered = self._covered[sky.solar_time.astype(int) % 24, 0]
        weighted = sun_on_collector(system, sky)[1]
        lit = np.minimum(sky.by_hour(weighted > 0), 1)
        return sky.by_hour(physics.sun_absorbed(system, sky, covered)), sky.by_hour(weighted), lit

    def _outdoors(self, day: Weather) -> tuple[Floats, Floats, Floats, Floats]:
        """The air and dew point [°C], the wind [m/s] and the sky [W/m²]."""
        climate, mean = self.months.climate, self.months.outdoors
        air = mean + day.air + (1 + day.swing) * mean_day_swing(climate) * temperature_wave(HOURS)
        # The mean vapour pressure is above that of the mean dew point, the more so as the days differ.
        dryness = np.maximum(mean - climate.dew_point, 0)
        scatter = climate.temperature_spread + _DEW_SCATTER_PER_DRYNESS * dryness
        dew = climate.dew_point + _VAPOUR_CURVATURE * scatter**2 + day.dew
        coldness = 1 - climate.sky_infrared / (STEFAN_BOLTZMANN * (mean + KELVIN) ** 4)
        sky = STEFAN_BOLTZMANN * (air + KELVIN) ** 4 * (1 - (1 + day.sky) * coldness)
        return air, dew, (1 + day.wind) * mean_day_wind(climate, HOURS, np.arange(12)), sky

    def loss(self, water: Floats | float, day: Weather) -> Floats:
        soil = float(np.average(self.months.outdoors, weights=DAYS_IN_MONTH))
        surface = physics.surface_of(self.months.system.pool, self._covered, *self._outdoors(day), soil)
        return np.asarray(sum(physics.losses(water, surface)))

    def _collectors(self, day: Weather) -> tuple[Floats, Floats, Floats]:
        """What they absorb, and what they offer at the set point; and how that falls with the water [W/K]."""
        system, (air, _, wind, sky), (_, sun, lit) = self.months.system, self._outdoors(day), self._light
        above, curve = system.pool.set_point - air, efficiency_curve(system.collector, air, wind)
        loss = curve.linear + curve.quadratic * np.maximum(above, 0)
        intercept, slope, passed = through_loop(system, curve.optical, loss)
        area = system.collector.area * passed
        unlit = intercept * sky_exchange(system.collector, air, sky) - slope * above
        return area * intercept * sun, area * (intercept * sun + lit * unlit), area * lit * slope

    def _powers(self, day: Weather) -> Floats:
        loss = self.loss(self.months.system.pool.set_point, day)
        return np.array([loss, self._light[0], self._collectors(day)[1]])

    @cached_property
    def mean(self) -> Powers:
        """At the set point."""
        return Powers(*self._powers(Weather()))

    @cached_property
    def running(self) -> Floats:
        """The share of the days on which the collectors gain in each hour."""
        absorbed, offered, _ = self._collectors(Weather())
        return self._light[2] * np.clip(0.5 + offered / np.maximum(_STARTING_BAND * absorbed, 1e-9), 0, 1)

    @cached_property
    def conductances(self) -> tuple[Floats, Floats]:
        """W/K by which the loss grows, and the collectors' offer falls, as the water warms."""
        held, usual = self.months.system.pool.set_point, Weather()
        return self.loss(held + 0.5, usual) - self.loss(held - 0.5, usual), self._collectors(usual)[2]

    @cached_property
    def _brighter(self) -> Floats:
        """What one standard deviation of sun changes. A bright day is also drier, under a colder sky."""
        climate = self.months.climate
        sun = np.divide(climate.clearness_spread, monthly_clearness(climate))
        air = _SUN_AND_AIR * np.array(climate.temperature_spread)
        dew = _DEW_PER_AIR * air + _DEW_PER_SUN * sun
        day = Weather(air, dew, _WIND_PER_SUN * sun, _SKY_PER_SUN * sun, _SWING_PER_SUN * sun)
        more_sun = sun * self.mean.sun, self.months.sun_spread * self._collectors(Weather())[0]
        return self._powers(day) - self.mean + np.array([0 * self.mean.loss, *more_sun])

    @cached_property
    def _causes(self) -> Floats:
        """What one standard deviation of cold, of dryness and of wind each change."""
        spread = np.array(self.months.climate.temperature_spread)
        colder = -math.sqrt(1 - _SUN_AND_AIR**2) * spread
        days = (
            Weather(air=colder, dew=_DEW_PER_AIR * colder),
            Weather(dew=-_OWN_DEW_SCATTER * spread),
            Weather(wind=_WIND_SCATTER),
        )
        return np.array([self._powers(day) - self.mean for day in days])

    def _harsher(self, collecting: float) -> Floats:
        """The three causes as one, whose effect on the day's balance is the root of their summed squares.

        The season also moves the sun through the month, and in step with the air.
        """
        counted = np.array([1 + 0 * self.running, 0 * self.running, -collecting * self.running])
        effects = (self._causes * counted).sum(axis=1).mean(axis=1)
        gain = (self.mean.sun + collecting * np.maximum(self.mean.offered, 0)).mean(axis=0)
        spread = np.maximum(self.months.climate.temperature_spread, 1e-9)
        by_air = np.clip(_drift(self.months.outdoors) / spread, -1, 1) * effects[0]
        variance = (effects**2).sum(axis=0) + 1e-9
        whole = np.sqrt(np.maximum(variance + _drift(gain) * (_drift(gain) + 2 * by_air), 0))
        return np.einsum("cm,cphm->phm", effects * whole / variance, self._causes)

    def kinds(self, collecting: float, spread: float) -> Powers:
        """By harshness and brightness, with a factor on the collectors and one on the days' departures."""
        harsher = SCORES[:, None, None, None] * self._harsher(collecting)[:, None, None]
        brighter = SCORES[:, None, None] * self._brighter[:, None, None]
        loss, sun, offered = np.array(self.mean)[:, None, None] + spread * (harsher + brighter)
        return Powers(loss, np.maximum(sun, 0), collecting * offered)


def over_kinds(values: Floats) -> Floats:
    """The mean over the kinds of day."""
    return (LIKELIHOOD * values).sum(axis=(0, 1))


def _drift(monthly: Floats) -> Floats:
    """The standard deviation, with its sign, that the season's trend gives within each month."""
    return (np.roll(monthly, -1) - np.roll(monthly, 1)) / 2 / math.sqrt(12)
