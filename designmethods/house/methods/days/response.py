"""How layers delay and damp the heat of a day that repeats, and of a spell of weather.

A *response* is an output over its input at each of `RATES`. At the daily harmonics that is the admittance
method of Danter (1960). A spell that lasts a time τ on average is met, on average, as the real rate 1/τ is.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from designmethods.climate.day_kinds import DayKinds, by_month, month_means
from designmethods.house.methods.exposure import ROOM_FILM
from designmethods.house.methods.fabric import DAILY
from designmethods.year import DAY, SECONDS_IN_MONTH, Floats

Response = NDArray[np.inexact]

_SPELL_LENGTHS = np.array([1, 2, 5, 12]) * DAY  # a month's own lies between two of these
RATES: Response = np.r_[1j * DAILY * np.arange(13), 1 / _SPELL_LENGTHS]  # 1/s
STEADY, ONCE_A_DAY, _DAILY_WAVES, _SPELLS = 0, 1, slice(1, 13), slice(13, None)
_WEEK = np.array([5, 2]) / 7  # working days and the weekend

_LAGS = (np.arange(24) - np.arange(24)[:, None]) % 24
_WAVES = np.exp(2j * np.pi * np.outer(np.arange(24), np.arange(1, 13)) / 24) * np.r_[[2] * 11, 1] / 24
_OVER_DAY = np.full(24, 1 / 24)


def over_week(values: Floats) -> Floats:
    """Where working days and the weekend differ, they lie along a fourth axis, in front."""
    return np.tensordot(_WEEK, values, 1) if values.ndim == 4 else values


def mean(values: Floats) -> Floats:
    """By month."""
    means = month_means(values)
    return _WEEK @ means if means.ndim == 2 else means


def energy(power: Floats) -> Floats:
    """J a month, from W."""
    return mean(power) * SECONDS_IN_MONTH


@lru_cache(maxsize=16)
def _spell_weights(days: DayKinds) -> Floats:
    """By month and by length of spell, to interpolate in its logarithm."""
    return np.transpose([np.interp(np.log(days.spell), np.log(_SPELL_LENGTHS), row) for row in np.eye(4)])


class Filter:
    """A response, made ready for values by month, kind of day and hour."""

    def __init__(self, response: Response, days: DayKinds) -> None:
        self._by_hour = (_WAVES @ response[_DAILY_WAVES]).real[_LAGS]
        self._spell = _spell_weights(days) @ response[_SPELLS].real
        self._lasting = response[STEADY].real - self._spell

    def __call__(self, values: Floats) -> Floats:
        hours = values.reshape(-1, 24)
        by_day = (hours @ _OVER_DAY).reshape(*values.shape[:-1], 1)
        out = (hours @ self._by_hour).reshape(values.shape)
        out += by_month(self._spell) * by_day + by_month(self._lasting * mean(by_day))
        return out


class Layer(Protocol):
    @property
    def resistance(self) -> float: ...  # m² K/W

    @property
    def heat_capacity(self) -> float: ...  # J/(m² K)


class Layered(NamedTuple):
    """Responses of one m²."""

    admittance: Response  # W/(m² K) into it, from the room
    transmittance: Response  # W/(m² K) out of it into the room, from what lies beyond
    release: Response  # of heat that its face absorbs, the share that comes back out


def layered(layers: Sequence[Layer], u_value: float = 0.0, film: float = ROOM_FILM) -> Layered:
    """The layers run from the room outward. Beyond them lies whatever makes up the U-value [W/(m² K)]."""
    plain = tuple((layer.resistance, layer.heat_capacity) for layer in layers)
    beyond = max(1 / max(u_value, 1e-12) - 1 / film - sum(layer.resistance for layer in layers), 1e-6)
    return _layered(plain, round(1 / beyond, 9), film)


@lru_cache(maxsize=256)
def _layered(layers: tuple[tuple[float, float], ...], far_film: float, film: float) -> Layered:
    """By the matrices of ISO 13786, in a form that cannot overflow."""
    into = through = np.full(RATES.shape, far_film, dtype=complex)
    for resistance, capacity in reversed(layers):
        depth = np.sqrt(RATES * resistance * capacity + 1e-18)
        fading = np.exp(-depth)
        slowness = -np.expm1(-2 * depth) / (1 + fading**2) / depth  # tanh(x)/x
        divisor = 1 + into * resistance * slowness
        through = through * 2 * fading / (1 + fading**2) / divisor
        into = (into + RATES * capacity * slowness) / divisor
    release = film / (film + into)
    return Layered(into * release, through * release, as_share(release))


def as_share(response: Response) -> Response:
    """Over its steady value."""
    return response / response[STEADY]
