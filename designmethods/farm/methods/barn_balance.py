"""A barn's steady heat and moisture balance in each hour (Ben-Abdallah 1983, chapter 3).

Arrays have one more axis than those of `Days`, in front: the parts of a batch's cycle.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from designmethods.climate.day_kinds import by_month
from designmethods.climate.sky import sun_on_plane
from designmethods.farm.design.animals import Batch
from designmethods.farm.design.barn import Barn
from designmethods.farm.methods.days import Days
from designmethods.farm.methods.transmission import Transmission, Way, transmission
from designmethods.farm.physics.barn_air import BarnAir, Exhaust, published_fan_power
from designmethods.farm.physics.herd import Herd, days_of_cycle, herd_at
from designmethods.farm.physics.mass import BARN_FITTINGS, CONCRETE
from designmethods.farm.physics.shell import NO_SHARED_WALL, SharedWall, Shell, barn_shell
from designmethods.year import DAY, DAYS_IN_MONTH, HOUR, MONTH_OF_HOUR, Floats

_AGES = np.linspace(0, 1, 11) ** 1.5  # edges, as shares of a batch's stay; the young need most heat


def _cycle_edges(batch: Batch) -> Floats:
    """Days: ten ages, the empty barn, and the two halves of warming up."""
    return np.append(batch.days * _AGES, batch.cycle - batch.warming * np.array([1, 0.5, 0]))


@dataclass(frozen=True, eq=False)
class BarnBalance:
    """Heat flows are in W."""

    barn: Barn
    days: Days
    shared: SharedWall = NO_SHARED_WALL
    way: Way = "balance"

    @cached_property
    def shell(self) -> Shell:
        return barn_shell(self.barn, self.shared)

    @cached_property
    def cycle_days(self) -> Floats:
        """The middle of each part of the cycle."""
        batch = self.barn.animals.batch
        edges = _cycle_edges(batch) if batch else np.zeros(2)
        return (edges[1:] + edges[:-1]) / 2

    @cached_property
    def _shares(self) -> Floats:
        """Of each month, for each part of the cycle."""
        batch = self.barn.animals.batch
        if batch is None:
            return np.ones((1, 12))
        edges = _cycle_edges(batch)
        if batch.start is None:
            return np.outer(np.diff(edges) / batch.cycle, np.ones(12))
        part = np.searchsorted(edges[1:-1], days_of_cycle(batch, batch.start.day), side="right")
        hours = np.bincount(12 * part + MONTH_OF_HOUR, minlength=12 * (len(edges) - 1)).reshape(-1, 12)
        return hours / (24 * DAYS_IN_MONTH)

    def by_part(self, power: Floats) -> Floats:
        """Energy [J] in each part of the cycle and each month."""
        return self._shares * self.days.monthly(power)

    def monthly(self, power: Floats) -> Floats:
        """Each month's energy [J]."""
        return self.by_part(power).sum(axis=0)

    @cached_property
    def herd(self) -> Herd:
        return herd_at(self.barn, self.cycle_days.reshape(-1, 1, 1, 1))

    @cached_property
    def _fabric(self) -> Transmission:
        inside = float(self._shares.mean(axis=1) @ self.herd.set_point.ravel())
        return transmission(self.days, self.shell, inside, self.barn.ground_albedo, self.way)

    @cached_property
    def air(self) -> BarnAir:
        climate = self.days.climate
        return BarnAir(
            self.barn,
            self.shell,
            self.herd,
            self.days.humidity,
            by_month(climate.wind_speed),
            climate.pressure,
        )

    @cached_property
    def _difference(self) -> Floats:
        return self.herd.set_point - self.days.temperature

    @cached_property
    def transmission(self) -> Floats:
        """With the heat that warms the floor again after an empty spell."""
        fabric = self._fabric
        steady = fabric.conductance * self._difference + fabric.to_sky - fabric.from_sun
        batch = self.barn.animals.batch
        return steady + self._rewarming(batch) if batch and not self.days.is_published else steady

    def _rewarming(self, batch: Batch) -> Floats:
        """``C (T0 − Te)``, spread over the warming up and the first age; the empty barn cools to Te."""
        capacity = (CONCRETE.heat_capacity + BARN_FITTINGS) * self.shell.floor_area
        first, last = batch.at("temperature", [0.0, batch.days])
        losing = (self._fabric.conductance + (self.air.least * self.air.specific_heat)[-1]).mean(
            -1, keepdims=True
        )
        settles = np.maximum(self.days.temperature.mean(axis=-1, keepdims=True), batch.empty_temperature)
        cooled = settles + (last - settles) * np.exp(-batch.empty_days * DAY * losing / capacity)
        is_warming = np.isin(np.arange(len(self.cycle_days)), (0, len(_AGES), len(_AGES) + 1))
        seconds = DAY * np.diff(_cycle_edges(batch))[is_warming].sum()
        return is_warming.reshape(-1, 1, 1, 1) * capacity * np.maximum(first - cooled, 0) / seconds

    @cached_property
    def least_ventilation(self) -> Floats:
        return self.air.least * self.air.specific_heat * self._difference

    @cached_property
    def from_wall(self) -> Floats:
        """What a transpired wall gives the fresh air, before any is bypassed."""
        wall, days = self.barn.transpired_wall, self.days
        if wall is None:
            return np.zeros((1, 1, 1, 1))
        plane = sun_on_plane(days.sky, wall.tilt, wall.azimuth, self.barn.ground_albedo)
        beam = plane.beam + plane.circumsolar
        sun = days.each_day(days.mean_day(np.array([beam, plane.total - beam])))
        return self.air.from_transpired_wall(sun, days.temperature, days.clear * days.sky_deficit)

    @property
    def is_heated(self) -> bool:
        return self.barn.heating == "heated"

    @cached_property
    def load(self) -> Floats:
        return self.is_heated * np.maximum(self.transmission + self.least_ventilation, 0)

    @cached_property
    def _shortfall(self) -> Floats:
        return self.transmission + self.least_ventilation - self.herd.sensible - self.from_wall

    @cached_property
    def furnace(self) -> Floats:
        return self.is_heated * np.maximum(self._shortfall, 0)

    @cached_property
    def flow(self) -> Floats:
        """Dry air [kg/s]: the least, or what carries off the animals' spare heat."""
        air, is_cooler = self.air, self._difference > 1e-6
        cooling = (self.herd.sensible - self.transmission) / (
            air.specific_heat * np.maximum(self._difference, 1e-6)
        )
        stocked = np.where(is_cooler, np.clip(cooling, air.least, air.most), air.most)
        return np.where(self.herd.present > 0, stocked, air.least)

    @cached_property
    def temperature(self) -> Floats:
        """°C: above the set point where all the air is not enough, and below it without a heater."""
        rate = self.flow * self.air.specific_heat
        spare = np.maximum(self.herd.sensible - self.transmission - rate * self._difference, 0)
        short = (not self.is_heated) * np.maximum(self._shortfall, 0)
        return self.herd.set_point + (spare - short) / (
            rate + self._fabric.conductance + self.herd.sensible_slope
        )

    @property
    def exhaust(self) -> Exhaust:
        return self.air.exhaust(self.flow, self.temperature).mixed(self._shares[..., None, None])

    @property
    def fans(self) -> Floats:
        fans = self.barn.ventilation
        if self.days.is_published and fans.driven_by == "fans":
            peak = fans.fan_power * self.barn.summer_flow
            return self.herd.present * published_fan_power(peak, self.flow / self.air.most)
        return self.air.fan_power(self.flow)

    @property
    def is_too_damp(self) -> Floats:
        return self.air.is_too_damp(self.flow, self.temperature)

    @property
    def lowest(self) -> float:
        """°C, with animals in."""
        return float(np.where(self.herd.present > 0, self.temperature, np.inf).min())

    @property
    def freezing_hours(self) -> Floats:
        """In each month, with animals in."""
        return self.monthly(self.herd.present * self.days.share_above_zero(-self.temperature)) / HOUR

    @cached_property
    def highest_co2(self) -> float:
        """ppm"""
        return float(self.air.co2(self.flow).max())
