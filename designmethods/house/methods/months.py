"""A house in a climate, reduced to what all its monthly methods start from."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from designmethods.climate.monthly import Climate
from designmethods.climate.sky import Sky
from designmethods.errors import NotApplicable
from designmethods.house.design.house import House
from designmethods.house.methods.air_loss import AirLoss
from designmethods.house.methods.days.house import HouseDays, house_days
from designmethods.house.methods.demand import Demand
from designmethods.house.methods.exposure import Exposure
from designmethods.house.methods.fabric import Fabric
from designmethods.house.methods.fits import sun_use_values
from designmethods.house.methods.heated_space import Collector, HeatedSpace, heated_space
from designmethods.house.methods.kept_sun import kept_sun
from designmethods.house.methods.parts import ApertureMonths
from designmethods.house.physics.outdoor_air import fan_electricity
from designmethods.year import Floats


@dataclass(frozen=True, eq=False)
class HouseMonths:
    house: House
    days: HouseDays

    @cached_property
    def plain(self) -> HeatedSpace:
        """With the apertures passing no heat either way."""
        return heated_space(self.days.setting, self.air, self.days.windows)

    @cached_property
    def space(self) -> HeatedSpace:
        """Its collectors are the ordinary windows, and then the apertures."""
        days = self.days
        if not days.apertures:
            return self.plain
        twice = self.house.floor_under_storage() * self.fabric.floor_capacity
        return heated_space(days.setting, self.air, [*days.windows, *days.apertures], twice)

    @property
    def air(self) -> AirLoss:
        return self.days.air

    @property
    def outside(self) -> Exposure:
        return self.days.setting.outside

    @property
    def fabric(self) -> Fabric:
        return self.days.setting.fabric

    @property
    def collectors(self) -> tuple[Collector, ...]:
        """Of the apertures."""
        return self.space.collectors[len(self.plain.collectors) :]

    @property
    def apertures(self) -> tuple[ApertureMonths, ...]:
        return tuple(each.own for each in self.days.apertures)

    @cached_property
    def bare(self) -> Demand:
        """Without the apertures, and with what it keeps of the ordinary windows' sun."""
        return _after_sun(self.plain)

    @cached_property
    def whole(self) -> Demand:
        """As `bare`, with the apertures' losses but without their sun."""
        return self.with_gain_of([0.0] * len(self.collectors))

    def with_gain_of(self, shares: Sequence[float]) -> Demand:
        """As `whole`, with these shares of the apertures' sun counted as that of ordinary windows."""
        return _after_sun(self.space.with_sun([1.0] * len(self.plain.collectors) + [*shares]))

    @property
    def net_load_coefficient(self) -> float:
        """NLC [W/K]."""
        return self.plain.demand.conductance

    @cached_property
    def load(self) -> Floats:
        """J a month."""
        return self.bare.heat()

    @cached_property
    def delivered(self) -> Floats:
        """The sun [J a month] that the apertures bring into the room, whether needed or not."""
        return sum((collector.delivered for collector in self.collectors), np.zeros(12))

    @cached_property
    def own_heating(self) -> Floats:
        return np.zeros(12) + sum(aperture.own_heating for aperture in self.apertures)

    @cached_property
    def electricity(self) -> Floats:
        return fan_electricity(self.house) + sum(aperture.electricity for aperture in self.apertures)


def _after_sun(space: HeatedSpace) -> Demand:
    return kept_sun(space).use(sun_use_values()).demand if space.collectors else space.demand


@lru_cache(maxsize=8)
def house_months(house: House, climate: Climate, sky: Sky) -> HouseMonths:
    """The result is cached, so do not change its arrays."""
    if not house.thermostat.heating:
        raise NotApplicable("the house is not heated, so it has no heating load to estimate.")
    return HouseMonths(house, house_days(house, climate, sky))
