"""A greenhouse's air temperature through each of the days that stand for a month, with its stores of heat."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from designmethods.climate.day_kinds import by_month
from designmethods.farm.methods.days import Days
from designmethods.farm.physics.mass import Store
from designmethods.farm.physics.moisture import Moisture, Tangent, Vapour
from designmethods.year import DAY, HOUR, Floats

# The rate of each daily harmonic [1/s], as steps of one hour see it; the first stands for the day's mean.
_RATES = (1 - np.exp(-2j * np.pi * np.arange(13) / 24)) / HOUR + 1e-15
_LAGS = (np.arange(24) - np.arange(24)[:, None]) % 24
_ROUNDS, _SWEEPS = 3, 8  # the moisture balance is brought up to date in each round


@dataclass(frozen=True, eq=False)
class Memory:
    """The heat [W] that something takes up, from the temperatures about it through a day and between days."""

    daily: Floats  # W/K, from each hour (row) to each hour (column) of a day that repeats
    slow: Floats  # W/K in each month, for a day that is warmer than the month's mean: the part in phase

    def __add__(self, other: "Memory") -> "Memory":
        return Memory(self.daily + other.daily, self.slow + other.slow)

    def __mul__(self, factor: float) -> "Memory":
        return Memory(factor * self.daily, factor * self.slow)

    def taken(self, temperature: Floats, weights: Floats) -> Floats:
        means = temperature @ np.full((24, 1), 1 / 24)
        return temperature @ self.daily + self.slow * (means - (weights @ means)[:, None])


def _spells(days: Days) -> Floats:
    """The frequency [1/s] of spells of weather: −ln r a day, for a persistence r from day to day."""
    return by_month(-np.log(np.clip(days.climate.temperature_persistence, 0.2, 0.95)) / DAY)


def _memory(at_harmonics: np.ndarray, slow: Floats) -> Memory:
    return Memory(np.fft.irfft(at_harmonics, 24)[_LAGS], slow)


@lru_cache(maxsize=32)
def store_memory(store: Store, film: float, days: Days) -> Memory:
    return _memory(store.admittance(_RATES, film), store.admittance(1j * _spells(days), film).real)


def air_memory(capacity: float) -> Memory:
    """Of a heat capacity [J/K] that is at the air's own temperature."""
    return _memory(capacity * _RATES, np.zeros(1))


@dataclass(frozen=True, eq=False)
class FloatingDays:
    """Solves ``K (T − Tr) + shortfall + moisture(T) + stored(T) = 0`` between the set point and the vents.

    ``shortfall`` [W] is at the reference temperature Tr, and K [W/K] is the house's conductance.
    """

    days: Days
    floor_area: float
    reference: Floats
    set_point: Floats
    vents_open_at: float
    vent_flow: float  # m³/(s m²)
    conductance: Floats
    shortfall: Floats
    memory: Memory
    vapour: Vapour | None

    def _tangents(self, near: Floats) -> tuple[Tangent, Tangent]:
        if self.vapour:
            return self.vapour.tangents(near, self.vents_open_at, self.vent_flow)
        none, sensible = np.zeros(1), np.asarray(self.days.air_heat_capacity * self.vent_flow)
        return Tangent(none, none, none), Tangent(self.days.temperature, none, sensible)

    @cached_property
    def temperature(self) -> Floats:
        """°C. Each sweep balances every hour against the others' last temperatures (Jacobi's method)."""
        indoors = np.maximum(self.set_point, self.days.temperature) + 0 * self.shortfall
        own, area = float(self.memory.daily[0, 0]), self.floor_area
        for _ in range(_ROUNDS):
            shut, wide = self._tangents(indoors)
            slope = self.conductance + area * shut.slope + own
            free = (
                self.conductance * self.reference
                - self.shortfall
                - area * (shut.heat - shut.slope * shut.near)
            )
            vented_slope, by_vents = slope + area * wide.slope, area * (wide.slope * wide.near - wide.heat)
            for _ in range(_SWEEPS):
                gain = free + own * indoors - self.memory.taken(indoors, self.days.weights)
                vented = np.maximum((gain + by_vents) / vented_slope, self.vents_open_at)
                indoors = np.maximum(np.minimum(gain / slope, vented), self.set_point)
        return indoors

    @property
    def moisture(self) -> Moisture:
        """At those temperatures, with the vents taking whatever heat is left over."""
        assert self.vapour
        indoors = self.temperature
        spare = self.released - self.shortfall - self.conductance * (indoors - self.reference)
        vented = (spare / self.floor_area - self.vapour.at(indoors).heat) * (indoors >= self.vents_open_at)
        return self.vapour.when_venting(indoors, vented, self.vent_flow)

    @property
    def released(self) -> Floats:
        """W from the stores, as the air's temperature rises and falls."""
        return -self.memory.taken(self.temperature, self.days.weights)
