"""A building's demand for heat before any sun through its glazing: base temperature and degree-days."""

import math
from dataclasses import dataclass

import numpy as np

from designmethods.climate.degree_days import ERBS_SLOPE, degree_seconds, erbs_curve
from designmethods.house.design.house import House
from designmethods.house.methods.exposure import Exposure
from designmethods.house.methods.fabric import DAILY
from designmethods.house.methods.setback import SHORTFALLS, daily_wave, heating_by_hour
from designmethods.year import DAY, Floats

_SUN_WAVE = 1.6  # amplitude of a day's sunshine over its mean: π/2 for a half sine
_ACTIVE_SHARE = 0.5  # of the daily heat capacity, since the thermostat holds the room for part of the day
_ERBS_WIDTH = ERBS_SLOPE * math.sqrt(3) / math.pi  # his σ over the standard deviation of his distribution
_LEAST_SPREAD = 0.1  # K
_FAR_ABOVE = 5.0  # σ above the base, beyond which the tail keeps its shape
_SPELL = 2.5 * DAY  # how long weather is remembered: a correlation of 2/3 between days; our own choice
# One mass lets the air fall faster than layered walls do. Chosen against the simulator.
_SAVING_REACHED = 0.85
_DEEP_SETBACK = 3.0  # K of mean lowering, from which the followed day counts for more than Erbs's curve


@dataclass(frozen=True, eq=False)
class Demand:
    conductance: float  # UA, W/K
    temperature: Floats  # outdoors, °C
    base: Floats  # Tb, °C: below this the building needs heat
    spread: Floats  # Erbs's σ, K: the width of the outdoor temperatures that the building feels
    by_hour: Floats  # 24 × 12, K: the heat needed in each hour of the mean day, over UA
    relief: Floats  # K by which schedules lower the base
    held_share: Floats  # of a degree more outdoors, how much less heat it needs, over that without schedules

    def degree_seconds(self, shift: Floats | float = 0.0, spread_factor: float = 1.0) -> Floats:
        return degree_seconds(self.base + shift, self.temperature, spread_factor * self.spread)

    def heated_share(self, shift: float = 0.0) -> Floats:
        """Of each month, the share that is colder than the base: the slope of Erbs's curve."""
        return (1 + np.tanh(ERBS_SLOPE * (self.base + shift - self.temperature) / self.spread / 2)) / 2

    def relative_spread(self, shift: float = 0.0) -> Floats:
        """The standard deviation of temperature, over the mean shortfall while there is one."""
        depth = np.maximum((self.base + shift - self.temperature) / self.spread, -_FAR_ABOVE)
        while_heated = erbs_curve(depth) * (1 + np.exp(-ERBS_SLOPE * depth))
        return 1 / (_ERBS_WIDTH * while_heated)

    def heat(self, shift: Floats | float = 0.0, spread_factor: float = 1.0) -> Floats:
        """J a month."""
        return self.conductance * self.degree_seconds(shift, spread_factor)


def felt_share(lag: float) -> float:
    """Of the weather's spread from day to day, what a mass with this time constant [s] lets through.

    That is exact for one mass in weather whose correlation decays exponentially.
    """
    return 1 / math.sqrt(1 + lag / _SPELL)


def depth_for(shortfall: Floats) -> Floats:
    """The inverse of `erbs_curve`."""
    scaled = np.maximum(ERBS_SLOPE * shortfall, 1e-300)
    return (scaled + np.log(-np.expm1(-scaled))) / ERBS_SLOPE


def demand_of(
    house: House,
    outside: Exposure,
    *,
    conductance: float,
    capacity: float,
    deep_capacity: float,
    admittance: complex,
    internal_share: float,
    steady_gain: Floats,
    sun_gain: Floats,
) -> Demand:
    """Gains are monthly means [W]. ``capacity`` [J/K] is that of a day's swing of the whole room, and
    ``admittance`` [W/K] what the air alone meets in such a swing. A spell also reaches ``deep_capacity``.

    ``internal_share`` of the internal gains reaches the air; the rest is lost from the surfaces it warms.
    """
    climate, stat, gains = outside.climate, house.thermostat, house.gains
    lag = capacity / conductance
    # Mass carries the building through the cold of a night, and a little way through a cold spell.
    felt = felt_share((capacity + deep_capacity) / conductance)
    from_days = np.array(climate.temperature_spread) * _ERBS_WIDTH * felt
    whole_swing = np.array(climate.daily_range) / 2 + _SUN_WAVE * sun_gain / conductance
    swing = whole_swing / math.hypot(1, DAILY * _ACTIVE_SHARE * lag)
    spread = np.maximum(np.hypot(from_days, _ERBS_WIDTH * swing / math.sqrt(2)), _LEAST_SPREAD)
    base = stat.heating_set_point - (internal_share * gains.mean_power + steady_gain + sun_gain) / conductance
    shortfall = base - outside.temperature
    by_hour = shortfall - whole_swing * daily_wave()[:, None]
    lowering = stat.heating_set_point - stat.heating_schedule()
    extra_rise = (internal_share * (gains.schedule() - gains.mean_power) / conductance).round(9)
    if not (lowering.any() or extra_rise.any()):  # what follows would then change nothing
        return Demand(conductance, outside.temperature, base, spread, by_hour, np.zeros(12), np.ones(12))

    # One mass behind one resistance, with the same admittance as the real surfaces.
    impedance = 1 / admittance
    heating = heating_by_hour(
        tuple(lowering.tolist()),
        tuple(extra_rise.tolist()),
        float(outside.season_weights @ whole_swing),
        lag=-1 / (DAILY * impedance.imag * conductance),
        coupling=1 / max(impedance.real * conductance, 1e-6),
    )
    weights, slopes = _weights(shortfall, np.maximum(from_days, _LEAST_SPREAD))
    scheduled, steady = heating.scheduled.mean(axis=0), heating.steady.mean(axis=0)
    # A slight schedule scales Erbs's figure, so that the two meet as it vanishes.
    to_erbs = (spread * erbs_curve(shortfall / spread) + 1e-9) / (steady @ weights + 1e-9)
    needed = (scheduled @ weights + 1e-9) * to_erbs ** math.exp(-lowering.mean() / _DEEP_SETBACK)
    relief = _SAVING_REACHED * (shortfall - spread * depth_for(needed / spread))
    return Demand(
        conductance,
        outside.temperature,
        base - relief,
        spread,
        by_hour + (heating.scheduled - heating.steady) @ weights,
        relief,
        np.minimum((scheduled @ slopes + 1e-9) / (steady @ slopes + 1e-9), 1.0),
    )


def _weights(shortfall: Floats, spread: Floats) -> tuple[Floats, Floats]:
    """What gives each month's mean of a broken line through `SHORTFALLS`, and that mean's slope."""
    above = (shortfall - SHORTFALLS[:, None]) / spread
    steps = np.diff(SHORTFALLS)[:, None]

    def shares(beyond: Floats, whole: float) -> Floats:
        slopes = np.concatenate(
            [np.full((1, 12), whole), (beyond[:-1] - beyond[1:]) / steps, np.zeros((1, 12))]
        )
        return slopes[:-1] - slopes[1:]

    return shares(spread * erbs_curve(above), 1.0), shares((1 + np.tanh(ERBS_SLOPE * above / 2)) / 2, 0.0)
