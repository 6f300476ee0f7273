"""The days that stand for each month: one average day, or a spread of dull, bright, cold and mild ones.

Arrays run over month, kind of day and hour of solar time, and broadcast along any of the three.
"""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from designmethods.climate import sun
from designmethods.climate.daily_wave import mean_day_swing, temperature_wave
from designmethods.climate.daily_wind import mean_day_wind
from designmethods.climate.day_kinds import by_month, on_mean_day, with_cold_tail
from designmethods.climate.estimates import sun_above_atmosphere
from designmethods.climate.monthly import Climate
from designmethods.climate.sky import Sky
from designmethods.constants import AIR_GAS_CONSTANT, AIR_SPECIFIC_HEAT, KELVIN, STEFAN_BOLTZMANN
from designmethods.farm.physics.capture import on_horizontal
from designmethods.physics import moist_air
from designmethods.year import DAYS_IN_MONTH, HOUR, Floats

HOURS = np.arange(24) + 0.5
# The next three are Ben-Abdallah's (1983). His day is coldest near 02:30 and warmest near 14:30.
_WAVE = np.sin(2 * np.pi * HOURS / 24 - np.pi / 1.412) / 2
_SOURCE_SOLAR_CONSTANT = 4871e3 / HOUR  # W/m²
_SOURCE_AIR = 1218.0  # J/(m³ K) at sea level

# This describes weather, and was read from 15 typical years.
_CLEAR_SKY_POWER = 0.7  # the daily range and the sky's coldness grow as this power of a day's sun

# Standard scores: three equally likely kinds of sunshine, each at seven normally weighted temperatures.
_SUN_SCORES = np.sqrt(1.5) * np.array([-1.0, 0.0, 1.0])
_STEPS = np.linspace(-2.4, 2.4, 7)
_STEP_WEIGHTS = np.exp(-(_STEPS**2) / 2) / np.exp(-(_STEPS**2) / 2).sum()
_TEMPERATURE_SCORES = _STEPS / np.sqrt(_STEP_WEIGHTS @ _STEPS**2)


@dataclass(frozen=True, eq=False)
class Days:
    climate: Climate
    sky: Sky
    is_published: bool
    weights: Floats  # of each kind of day; they add up to 1
    anomaly: Floats  # K above the month's mean day
    sunshine: Floats  # factors on the mean day's beam and diffuse light, in two rows
    clear: Floats  # factor on the daily range and on the sky's coldness

    @cached_property
    def _wave(self) -> Floats:
        """K about the day's mean."""
        if self.is_published:
            return by_month(self.climate.daily_range) * _WAVE
        return by_month(mean_day_swing(self.climate)) * temperature_wave(HOURS)

    @cached_property
    def wind(self) -> Floats:
        """m/s at 10 m, for convection from a cover."""
        if self.is_published:
            return by_month(self.climate.wind_speed)
        return mean_day_wind(self.climate, HOURS, np.arange(12)[:, None, None])

    @cached_property
    def mean_temperature(self) -> Floats:
        return by_month(self.climate.temperature) + self._wave

    @cached_property
    def temperature(self) -> Floats:
        return self.mean_temperature + self.anomaly + (self.clear - 1) * self._wave

    @cached_property
    def temperature_step(self) -> Floats:
        """K between one kind of day and the next warmer."""
        return np.ptp(self.anomaly[:, : _STEPS.size], axis=1, keepdims=True) / (_STEPS.size - 1)

    @cached_property
    def horizontal(self) -> Floats:
        """Sun on open ground [W/m²]."""
        return self.each_day(self.mean_day(on_horizontal(self.sky)))

    @cached_property
    def humidity(self) -> Floats:
        """Humidity ratio. The dew point holds through a day, and moves with the temperature between days."""
        dew_point = np.minimum(by_month(self.climate.dew_point) + self.anomaly, self.temperature)
        return moist_air.humidity_ratio_at_dew_point(dew_point, self.climate.pressure)

    @cached_property
    def daylight(self) -> Floats:
        """The share of each hour in which the sun is up."""
        sunset = sun.sunset_angle(np.radians(self.climate.latitude), sun.declination(sun.MEAN_DAYS))
        return np.clip(by_month(sunset) * 12 / np.pi - np.abs(HOURS - 12) + 0.5, 0, 1)

    @cached_property
    def sky_deficit(self) -> Floats:
        """What the sky radiates less than a black body at air temperature [W/m²]."""
        if self.is_published:
            air = self.mean_temperature + KELVIN
            return STEFAN_BOLTZMANN * (air**4 - (0.0552 * air**1.5) ** 4)  # Swinbank's clear sky
        black = STEFAN_BOLTZMANN * (by_month(self.climate.temperature) + KELVIN) ** 4
        return black - by_month(self.climate.sky_infrared)

    @cached_property
    def air_heat_capacity(self) -> Floats | float:
        """J/(m³ K)"""
        if self.is_published:
            return _SOURCE_AIR * self.climate.pressure / moist_air.SEA_LEVEL_PRESSURE
        return (
            AIR_SPECIFIC_HEAT * self.climate.pressure / (AIR_GAS_CONSTANT * (self.mean_temperature + KELVIN))
        )

    @cached_property
    def open_ground(self) -> Floats:
        """Each month's beam and diffuse sun [J/m²] on the horizontal, in two rows."""
        if self.sky is not published_sky(self.climate):
            return np.array([self.sky.monthly(row) for row in on_horizontal(self.sky.isotropic)])
        # The published hours are not scaled to add up to the day.
        daily = np.array(self.climate.daily_global)
        diffuse = iqbal_diffuse_share(self.climate.latitude, daily)
        return DAYS_IN_MONTH * daily * np.array([1 - diffuse, diffuse])

    def mean_day(self, light: Floats) -> Floats:
        """Beam and diffuse light per sample of the sky, as the hours of each month's mean day."""
        return np.array([on_mean_day(self.sky, row) for row in light])

    def each_day(self, mean_day: Floats) -> Floats:
        """Beam and diffuse together, on each kind of day."""
        return self.sunshine[0] * mean_day[0] + self.sunshine[1] * mean_day[1]

    def share_above_zero(self, excess: Floats) -> Floats:
        """Of the band of days that each kind stands for, which is as wide [K] as the step to the next."""
        return np.clip(0.5 + excess / np.maximum(self.temperature_step, 0.1), 0, 1)

    def monthly(self, power: Floats) -> Floats:
        """Each month's energy [J] from a power [W]. A last axis of one entry is the day's mean."""
        daily = power.mean(axis=-1) * (24 * HOUR)
        return DAYS_IN_MONTH * (daily * self.weights).sum(axis=-1)


def iqbal_diffuse_share(latitude: float, daily_global: Floats) -> Floats:
    """``Hd/H = 0.958 − 0.982 KT``, from Montreal and Toronto, kept between 0 and 1."""
    above = sun.extraterrestrial_daily(np.radians(latitude), sun.MEAN_DAYS)
    clearness = daily_global / np.maximum(above * _SOURCE_SOLAR_CONSTANT / sun.SOLAR_CONSTANT, 1.0)
    return np.where(above > 0, np.clip(0.958 - 0.982 * clearness, 0, 1), 1.0)


@lru_cache(maxsize=16)
def published_sky(climate: Climate) -> Sky:
    """Ben-Abdallah's (1983, appendix C) average days: 24 whole hours under an isotropic sky."""
    latitude, declination = np.radians(climate.latitude), sun.declination(sun.MEAN_DAYS)[:, None]
    daily = np.array(climate.daily_global)
    angle = np.radians(15 * (HOURS - 12))
    equatorward, west, up = sun.sun_direction(latitude, declination, angle)
    # The light of a day too short to have a sunlit hour is kept, as diffuse light around noon.
    sunset = np.maximum(sun.sunset_angle(latitude, declination), np.pi / 12)
    shape = (
        np.pi
        / 24
        * np.maximum(np.cos(angle) - np.cos(sunset), 0)
        / (np.sin(sunset) - sunset * np.cos(sunset))
    )
    peaking = sun.global_peaking(sunset, angle)
    diffuse = shape * (daily * iqbal_diffuse_share(climate.latitude, daily))[:, None] / HOUR
    total = np.maximum(shape * peaking * daily[:, None] / HOUR, diffuse)
    beam = np.where(up > 0, np.minimum((total - diffuse) / np.maximum(up, 1e-9), sun.SOLAR_CONSTANT), 0)
    diffuse, none = (total - beam * up).ravel(), np.zeros(288)
    return Sky(
        month=np.repeat(np.arange(12), 24),
        duration=np.repeat(HOUR * DAYS_IN_MONTH, 24),
        solar_time=np.tile(HOURS, 12),
        equatorward=equatorward.ravel(),
        west=west.ravel(),
        up=up.ravel(),
        global_horizontal=total.ravel(),
        diffuse_horizontal=diffuse,
        beam_normal=beam.ravel(),
        circumsolar_normal=none,
        uniform_horizontal=diffuse,
        horizon_vertical=none,
    )


@lru_cache(maxsize=16)
def average_days(climate: Climate, sky: Sky | None = None) -> Days:
    """The published average day, under its own sky unless another is given."""
    sky = sky.isotropic if sky else published_sky(climate)
    return Days(
        climate, sky, True, np.ones(1), np.zeros((12, 1, 1)), np.ones((2, 12, 1, 1)), np.ones((12, 1, 1))
    )


def _anomalies(climate: Climate) -> Floats:
    """K about the mean day, for each month and kind of day.

    Daily means of a first-order process keep about (1 + r)/2 of its variance.
    """
    means, persistence = np.array(climate.temperature), np.clip(climate.temperature_persistence, 0.3, 1)
    spread = np.array(climate.temperature_spread) / np.sqrt((1 + persistence) / 2)
    scores = np.tile(_TEMPERATURE_SCORES, _SUN_SCORES.size)
    return spread[:, None] * with_cold_tail(scores, means[:, None], spread[:, None])


def _clear_sky_deficit(temperature: Floats, dew_point: Floats) -> Floats:
    """W/m², by Berdahl and Martin's (1984) emittance; from memory, unconfirmed. Cold, dry days lose more."""
    damp = np.clip(dew_point, -38, 28) / 100
    return (1 - 0.711 - 0.56 * damp - 0.73 * damp**2) * STEFAN_BOLTZMANN * (temperature + KELVIN) ** 4


@lru_cache(maxsize=16)
def spread_of_days(climate: Climate, sky: Sky) -> Days:
    """Twenty-one days a month, with the climate's own spread of daily temperature and clearness."""
    beam, diffuse = (np.maximum(sky.monthly(row) / DAYS_IN_MONTH, 1.0)[:, None] for row in on_horizontal(sky))
    spread = np.multiply(climate.clearness_spread, sun_above_atmosphere(climate.latitude))[:, None]
    total = beam + diffuse + np.minimum(spread, 0.7 * (beam + diffuse)) * _SUN_SCORES

    def relative(light: Floats) -> Floats:
        light = np.maximum(light, 1e-6)
        return light / light.mean(axis=1, keepdims=True)

    # Brighter days differ in their beam; only a day without any is short of diffuse light too.
    beam_factor = relative(total - diffuse)
    factors = np.array([beam_factor, relative(total - beam * beam_factor)])
    weights, anomaly = np.tile(_STEP_WEIGHTS, _SUN_SCORES.size) / _SUN_SCORES.size, _anomalies(climate)
    clear = np.repeat(relative(total) ** _CLEAR_SKY_POWER, _STEPS.size, axis=-1)
    clear *= _clear_sky_deficit(
        *(np.array(t)[:, None] + anomaly for t in (climate.temperature, climate.dew_point))
    )
    return Days(
        climate,
        sky,
        is_published=False,
        weights=weights,
        anomaly=anomaly[..., None],
        sunshine=np.repeat(factors, _STEPS.size, axis=-1)[..., None],
        clear=(clear / (clear @ weights)[:, None])[..., None],
    )
