"""The heating and cooling that the house asks of the plant in each month."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from designmethods.climate.day_kinds import WEIGHTS
from designmethods.climate.monthly import Climate
from designmethods.climate.sky import Sky
from designmethods.house.design.house import House
from designmethods.house.methods.days.house import house_days
from designmethods.house.methods.days.response import energy, over_week
from designmethods.house.methods.months import house_months
from designmethods.year import DAYS_IN_MONTH, HOUR, Floats

# These are our own choices.
_FULL_SUN = 500.0  # W/m² at which collectors carry a chiller unaided; below half of it they give nothing
_LOAD_PARTS = (np.arange(8) + 0.5) / 8
_NUDGE = 0.5  # K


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
    nightly: Floats  # J in the hours of one day without useful sun; a row for each kind of day

    def beyond_store(self, nightly_store: Floats) -> Floats:
        """The share of each month's load that comes at night, after a store of this size [J] is spent."""
        unmet = WEIGHTS @ np.maximum(self.nightly - nightly_store[..., None, :], 0)
        return unmet * DAYS_IN_MONTH / np.maximum(self.heat, 1.0)


@lru_cache(maxsize=8)
def heating_load(house: House, climate: Climate, sky: Sky) -> SpaceLoad:
    """From the house's own kinds of day, which are nudged colder for the slope."""
    days = house_months(house, climate, sky).days
    heat = energy(days.own.heating)
    return SpaceLoad(heat, (energy(days.warmer_by(-_NUDGE).heating) - heat) / _NUDGE, days.own.conductance)


@lru_cache(maxsize=8)
def cooling_load(house: House, climate: Climate, sky: Sky) -> CoolingLoad:
    """Likewise, and with the days of a week averaged."""
    days = house_days(house, climate, sky)
    kinds, removed = days.kinds, over_week(days.own.cooling)
    heat, shares = energy(removed), (WEIGHTS[:, None] * removed + 1e-9).reshape(12, -1)
    dark = np.clip(2 - 2 * kinds.sun(sky.global_horizontal, sky.direct_horizontal) / _FULL_SUN, 0, 1)
    return CoolingLoad(
        heat,
        (energy(days.warmer_by(_NUDGE).cooling) - heat) / _NUDGE,
        days.own.conductance,
        np.quantile(removed.reshape(12, -1), _LOAD_PARTS, axis=1, weights=shares, method="inverted_cdf"),
        np.average(kinds.temperature.reshape(12, -1), axis=1, weights=shares),
        (removed * dark).sum(axis=-1).T * HOUR,
    )
