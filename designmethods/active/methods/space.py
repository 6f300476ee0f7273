"""The heating and cooling that the house asks of the plant in each month."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from designmethods.climate.monthly import Climate
from designmethods.climate.sky import Sky
from designmethods.house.design.house import House
from designmethods.house.methods.cooling import DAY_WEIGHTS, cooling_hours, when_cooled
from designmethods.house.methods.months import house_months
from designmethods.house.methods.unutilizability import Unutilizability
from designmethods.year import DAYS_IN_MONTH, HOUR, Floats

# These are our own choices.
_FULL_SUN = 500.0  # W/m² at which collectors carry a chiller unaided; below half of it they give nothing
_LOAD_PARTS = (np.arange(8) + 0.5) / 8
_NUDGE = 0.5  # K
_NUDGES = (-_NUDGE, 0.0, _NUDGE)


@dataclass(frozen=True, eq=False)
class SpaceLoad:
    heat: Floats  # J a month, to be added or removed
    per_degree: Floats  # J a month more, for each degree that the weather is harsher
    conductance: float  # W/K

    @property
    def mean_power(self) -> Floats:
        """W, over the hours that have a load."""
        return self.conductance * np.maximum(self.heat, 1e-6) / np.maximum(self.per_degree, 1e-6)


@dataclass(frozen=True, eq=False)
class CoolingLoad(SpaceLoad):
    powers: Floats  # W: rows that each stand for an equal part of the month's load, from mild to peak
    outdoors: Floats  # °C, weighted by the load
    nightly: Floats  # J in the hours of one day without useful sun; rows run from cool days to hot

    def beyond_store(self, nightly_store: Floats) -> Floats:
        """The share of each month's load that comes at night, after a store of this size [J] is spent."""
        unmet = DAY_WEIGHTS @ np.maximum(self.nightly - nightly_store[..., None, :], 0)
        return unmet * DAYS_IN_MONTH / np.maximum(self.heat, 1.0)


@lru_cache(maxsize=8)
def heating_load(house: House, climate: Climate, sky: Sky) -> SpaceLoad:
    """By degree-days; less what any apertures save, by un-utilizability."""
    whole = house_months(house, climate, sky).whole
    heat = whole.heat()
    per_degree = (whole.heat(_NUDGE) - whole.heat(-_NUDGE)) / (2 * _NUDGE)
    if not house.apertures:
        return SpaceLoad(heat, per_degree, whole.conductance)
    passive = Unutilizability(house, climate, sky)
    left = passive.auxiliary(passive.coefficient_sets()[0].values) - passive.months.own_heating
    return SpaceLoad(left, per_degree * np.minimum(left / np.maximum(heat, 1.0), 1), whole.conductance)


@lru_cache(maxsize=8)
def cooling_load(house: House, climate: Climate, sky: Sky) -> CoolingLoad:
    """From the house's own mean days, with the weather nudged either way for the slope."""
    space = when_cooled(house, climate, sky).space
    hours, conductance = cooling_hours(house, space, _NUDGES), space.demand.conductance
    removed, outdoors, energy = hours.removed, hours.outdoors, hours.energy
    daylight = sky.by_hour(sky.global_horizontal)
    cooler, heat, warmer = energy.sum(axis=(0, 2))
    powers, airs, weights = (values[:, 1].reshape(-1, 12) for values in (removed, outdoors, energy + 1e-9))
    dark = np.clip(2 - 2 * daylight / _FULL_SUN, 0, 1)
    return CoolingLoad(
        heat,
        (warmer - cooler) / (2 * _NUDGE),
        conductance,
        np.quantile(powers, _LOAD_PARTS, axis=0, weights=weights, method="inverted_cdf"),
        np.average(airs, axis=0, weights=weights),
        (removed[:, 1] * dark[:, None]).sum(axis=0) * HOUR,
    )
