"""How much of its sun a house keeps, and the base temperature and spread that follow.

This is the core of the degree-day method. The other methods use it for ordinary windows.
"""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from designmethods.climate.monthly import Climate
from designmethods.climate.utilizability import monthly_clearness
from designmethods.house.methods.demand import Demand, felt_share
from designmethods.house.methods.heated_space import HeatedSpace
from designmethods.house.methods.surplus import surplus_of
from designmethods.methods.base import Values
from designmethods.year import SECONDS_IN_MONTH, Floats

_MOST_STORAGE = 1e4  # times the surplus; any more makes no difference


@dataclass(frozen=True, eq=False)
class SunUse:
    storage_ratio: Floats  # Y
    unstored: Floats  # z
    kept: Floats  # Qu, J a month
    demand: Demand  # with that sun counted


class KeptSun:
    def __init__(self, space: HeatedSpace) -> None:
        self.space = space
        self.surplus = surplus_of(space)
        over_days = space.capacity + space.fabric.deep_capacity
        self.in_rooms = self.surplus.in_rooms * over_days / space.capacity
        # Storage walls and the room's own mass both even out the days.
        evened = (1 - self.surplus.through_storage / 2) * felt_share(over_days / space.demand.conductance)
        self.sun_spread = _from_day_to_day(space.outside.climate) * evened

    def use(self, values: Values) -> SunUse:
        """The symbols are those of `DegreeDays.equations`."""
        space, surplus, before = self.space, self.surplus, self.space.demand
        in_rooms = (1 + values["k"] * surplus.as_air) * self.in_rooms
        in_walls = values["m"] * surplus.conducted + values["j"] * surplus.in_apertures
        storable = in_rooms + in_walls + values["h"] * surplus.in_surfaces
        ratio = np.clip(storable / np.maximum(surplus.dumped, 1.0), 1e-3, _MOST_STORAGE)
        unstored = values["w"] ** 2 / (values["w"] ** 2 + ratio**2)
        factor = values["s"] * (1 + values["n"] * surplus.through_storage)
        stored = (1 - unstored) * (1 - values.get("d", 0.0) * surplus.as_air)  # older sets have no d
        kept = factor * (space.delivered - (1 - stored) * surplus.dumped)
        # The base counts all the sun on the shell, but it comes when a full store has no use for it.
        kept = kept - values["o"] * unstored * space.through_shell
        rise = kept / (before.conductance * SECONDS_IN_MONTH)
        spread = np.hypot(values["v"] * before.spread, values["u"] * self.sun_spread * rise)
        return SunUse(
            ratio, unstored, kept, replace(before, base=before.base + values["t"] - rise, spread=spread)
        )


@lru_cache(maxsize=16)
def _from_day_to_day(climate: Climate) -> Floats:
    """The standard deviation of a day's sun, over its mean."""
    return np.minimum(climate.clearness_spread / monthly_clearness(climate), 1.0)


kept_sun = lru_cache(maxsize=128)(KeptSun)
