"""The heat that leakage and fresh air take from a house in each month."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from designmethods.constants import KELVIN
from designmethods.house.design.house import House
from designmethods.house.methods.exposure import Exposure
from designmethods.house.physics.outdoor_air import fanned_flow, leaking_flow, steady_venting
from designmethods.year import Floats

# Four equally likely winds over their mean, by Rayleigh's distribution.
_WINDS = np.sqrt(-4 / np.pi * np.log(1 - (np.arange(4) + 0.5) / 4))
_USUAL_FREE_RISE = 4.0  # K by which gains warm a house; it only weights the hours, and is our own choice


def likely_winds(mean: ArrayLike, axes: int) -> Floats:
    """Equally likely winds about a mean, along a new axis in front of so many."""
    return _WINDS.reshape(-1, *[1] * axes) * np.asarray(mean)


def outdoor_temperatures(outside: Exposure, levels: int = 15) -> Floats:
    """Equally likely hourly temperatures [°C] (rows) in each month, by Erbs's logistic distribution."""
    climate, shares = outside.climate, (np.arange(levels)[:, None] + 0.5) / levels
    deviations = np.log(shares / (1 - shares)) * np.sqrt(3) / np.pi
    return outside.temperature + deviations * np.hypot(
        climate.temperature_spread, np.divide(climate.daily_range, 8**0.5)
    )


@dataclass(frozen=True, eq=False)
class AirLoss:
    """Conductances [W/K] by month, over the hours that need heat."""

    leakage: Floats
    fans: Floats
    weights: Floats  # of the months in the season

    @property
    def conductance(self) -> float:
        """The one that serves all year."""
        return float(self.weights @ (self.leakage + self.fans))


def air_conductances(
    house: House, outside: Exposure, outdoors: Floats, wind: ArrayLike
) -> tuple[Floats, Floats]:
    """W/K of leakage and of fans, at outdoor temperatures [°C] and mean winds [m/s].

    Ventilation that runs whatever the temperature counts with the fans.
    """
    per_flow = outside.air_heat_capacity * (outside.season_temperature + KELVIN) / (outdoors + KELVIN)
    leaking = leaking_flow(house, outdoors, likely_winds(wind, outdoors.ndim))
    fanned = fanned_flow(house.fresh_air, leaking, outdoors) + steady_venting(house)
    return leaking.mean(axis=0) * per_flow, fanned.mean(axis=0) * per_flow


def air_loss(house: House, outside: Exposure) -> AirLoss:
    """The result is cached, so do not change its arrays."""
    return _air_loss(house.without_apertures, outside)


@lru_cache(maxsize=8)
def _air_loss(house: House, outside: Exposure) -> AirLoss:
    outdoors = outdoor_temperatures(outside)
    need = np.logaddexp(0, house.thermostat.heating_set_point - _USUAL_FREE_RISE - outdoors) + 1e-12
    both = air_conductances(house, outside, outdoors, outside.climate.wind_speed)
    leakage, fans = ((each * need).sum(axis=0) / need.sum(axis=0) for each in both)
    return AirLoss(leakage, fans, outside.season_weights)
