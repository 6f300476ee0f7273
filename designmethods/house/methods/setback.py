"""What schedules save: a house of one mass, followed through its day or week of set points and gains."""

from dataclasses import dataclass
from functools import lru_cache, partial

import numpy as np

from designmethods.year import HOUR, Floats

# K by which the set point lies above the temperature that the unheated house would average.
SHORTFALLS = np.r_[-12, np.arange(-8, 10.0), np.arange(10, 20, 2.0), 20, 24, 30, 40, 55, 80, 140]
_WARMEST_HOUR = 14.5  # outdoor air and sunlit walls peak after noon
_NEWTON_STEPS = 3


def daily_wave(hours: int = 24) -> Floats:
    """Outdoor temperature in each hour, over its amplitude."""
    return np.cos(2 * np.pi * (np.arange(hours) + 0.5 - _WARMEST_HOUR) / 24)


@dataclass(frozen=True, eq=False)
class Heating:
    """Heat over the loss coefficient [K], by hour of the day (rows) and for each of `SHORTFALLS`."""

    scheduled: Floats
    steady: Floats  # with the set point and the gains constant


@lru_cache(maxsize=32)
def heating_by_hour(
    lowering: tuple[float, ...], extra_rise: tuple[float, ...], swing: float, lag: float, coupling: float
) -> Heating:
    """The periodic state, in which the heater gives whatever keeps the air up to its setting.

    Parameters
    ----------
    lowering : Of the set point in each hour of a day or a week [K].
    extra_rise : Each hour's gains beyond their mean, over the loss coefficient [K].
    swing : Amplitude of the daily wave outdoors, with the sun on the shell [K].
    lag : The mass's heat capacity over the loss coefficient [s].
    coupling : The conductance from the air to that mass, over the loss coefficient.
    """
    hours = max(len(lowering), len(extra_rise))
    wave = swing * daily_wave(hours)
    # Axes: the hour, then scheduled or steady, then the shortfall. Temperatures are from the set point.
    lowest = np.stack([-np.resize(lowering, hours), np.zeros(hours)], axis=1)[..., None]
    free = np.stack([wave + np.resize(extra_rise, hours), wave], axis=1)[..., None] - SHORTFALLS
    # An implicit step adds half its length, over the capacity, to the resistance.
    joined = 1 / (max(1 / coupling - HOUR / lag / 2, 0) + HOUR / lag)
    from_mass, to_mass = joined / (1 + joined), joined * HOUR / lag
    lowest = lowest + np.zeros_like(free)
    day = partial(_follow, lowest, (1 - from_mass) * free, from_mass, to_mass)
    start = np.maximum(lowest, free).mean(axis=0)
    for _ in range(_NEWTON_STEPS):
        floats_at, end = day(start)
        floating = (floats_at > lowest).sum(axis=0)
        remembered = (1 - to_mass) ** (hours - floating) * (1 - to_mass * (1 - from_mass)) ** floating
        start = start + (end - start) / np.maximum(1 - remembered, 1e-9)
    heat = np.maximum(lowest - day(start)[0], 0)
    days = (1 + joined) * heat.reshape(-1, 24, *heat.shape[1:]).mean(axis=0)
    return Heating(days[:, 0], days[:, 1])


def _follow(
    lowest: Floats, pulled: Floats, from_mass: float, to_mass: float, mass: Floats
) -> tuple[Floats, Floats]:
    """Where the air would float in each hour, and the mass's temperature after the last.

    Every operand has one shape, since numpy's overhead for each call is all the cost here.
    """
    floats_at, shares = np.empty_like(pulled), (from_mass, 1 - to_mass, to_mass)
    felt, left, gained = (np.full_like(mass, share) for share in shares)
    for least, rest, floating in zip(lowest, pulled, floats_at, strict=True):
        np.add(rest, felt * mass, floating)
        mass = left * mass + gained * np.maximum(floating, least)
    return floats_at, mass
