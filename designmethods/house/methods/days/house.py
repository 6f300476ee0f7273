"""A house through the kinds of day: as designed, and without its apertures."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from designmethods.climate.day_kinds import DayKinds, day_kinds
from designmethods.climate.monthly import Climate
from designmethods.climate.sky import Sky
from designmethods.house.design.house import AnyAperture, House
from designmethods.house.methods.air_loss import AirLoss, air_conductances, air_loss
from designmethods.house.methods.apertures import APERTURE_MONTHS
from designmethods.house.methods.days.apertures import APERTURE_DAYS
from designmethods.house.methods.days.balance import RoomDays, balance
from designmethods.house.methods.days.parts import ApertureDays, Around
from designmethods.house.methods.days.response import energy
from designmethods.house.methods.days.surfaces import surfaces_of
from designmethods.house.methods.exposure import Exposure, exposure
from designmethods.house.methods.fabric import fabric_of
from designmethods.house.methods.parts import Glazed, Setting
from designmethods.house.physics.plain_wall import plain_wall
from designmethods.year import Floats


@dataclass(frozen=True, eq=False)
class HouseDays:
    setting: Setting
    air: AirLoss
    kinds: DayKinds
    windows: Sequence[Glazed]
    apertures: Sequence[Glazed]

    @cached_property
    def plain(self) -> RoomDays:
        """With the apertures passing no heat either way."""
        return balance(self._around(1.0), self._air_loss, self._windows)

    @cached_property
    def own(self) -> RoomDays:
        if not self.apertures:
            return self.plain
        around = self._around(1 - self.setting.house.floor_under_storage())
        return balance(around, self._air_loss, [*self._windows, *_days_of(self.apertures, around)])

    def warmer_by(self, rise: float) -> RoomDays:
        """`own`, if the air outdoors were so much warmer [K]."""
        return replace(self, kinds=replace(self.kinds, anomaly=self.kinds.anomaly + rise)).own

    @property
    def added_cooling(self) -> Floats:
        """J a month, by the apertures."""
        return energy(self.own.cooling) - energy(self.plain.cooling)

    @cached_property
    def wall_loss(self) -> Floats:
        """J a month that an ordinary wall in the apertures' place would add to the heating of `plain`."""
        wall, plain, kinds = plain_wall(self.setting.house, self.kinds.sky), self.plain, self.kinds
        lost = wall.conductance * (plain.air - kinds.temperature) - kinds.sun(wall.sun, wall.direct)
        return energy(plain.needs_heat * lost)

    @cached_property
    def _windows(self) -> list[ApertureDays]:
        return _days_of(self.windows, self._around(1.0))

    @property
    def _air_loss(self) -> Floats:
        return _air_by_hour(self.setting.house.without_apertures, self.setting.outside, self.kinds)

    def _around(self, floor_mass: float) -> Around:
        return Around(self.setting, self.kinds, surfaces_of(self.setting.fabric, self.kinds, floor_mass))


@lru_cache(maxsize=8)
def house_days(house: House, climate: Climate, sky: Sky) -> HouseDays:
    """The result is cached, so do not change its arrays."""
    outside = exposure(climate, sky, house.ground_reflectance)
    air = air_loss(house, outside)
    setting = Setting(house, outside, fabric_of(house, outside), air.conductance)

    def glazed(item: AnyAperture) -> Glazed:
        seen = replace(setting, outside=outside.under(house.sky_of(item, sky)))
        return Glazed(item, APERTURE_MONTHS[item.kind](item, seen), seen)

    windows, apertures = [*map(glazed, house.placed_windows)], [*map(glazed, house.placed_apertures)]
    return HouseDays(setting, air, day_kinds(climate, sky), windows, apertures)


@lru_cache(maxsize=4)
def _air_by_hour(house: House, outside: Exposure, kinds: DayKinds) -> Floats:
    """W/K of leakage and fresh air."""
    leakage, fans = air_conductances(house, outside, kinds.temperature, kinds.wind)
    return leakage + fans


def _days_of(glazed: Sequence[Glazed], around: Around) -> list[ApertureDays]:
    return [APERTURE_DAYS[item.kind](item, own, replace(around, setting=seen)) for item, own, seen in glazed]
