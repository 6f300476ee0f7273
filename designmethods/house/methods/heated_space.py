"""A house with one set of glazing, reduced to a loss, a store and the sun that reaches its air."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from designmethods.house.design.house import House
from designmethods.house.methods.air_loss import AirLoss
from designmethods.house.methods.demand import Demand, demand_of
from designmethods.house.methods.exposure import ROOM_FILM, Exposure
from designmethods.house.methods.fabric import DAILY, Fabric
from designmethods.house.methods.parts import ApertureMonths, Glazed, Setting
from designmethods.year import HOUR, SECONDS_IN_MONTH, Floats, share_of_each_hour

_NATURAL_CONVECTION = 1.31  # W/(m² K) at 1 K, on a wall; it grows as the cube root of the difference
# The rest are our own choices.
_LEAST_CONVECTION, _MOST_CONVECTION = 1.2, 4.0  # W/(m² K); even a snug room has some draught
_UNCOOLED_SWING = 12.0  # K; nothing stops an uncooled house from storing more, but little more is of use
_MASONRY_PHASE = cmath.exp(1j * math.pi / 4)  # of the heat flow into a thick slab


@dataclass(frozen=True, eq=False)
class Collector:
    """A window or aperture, with its heat counted at the room's air."""

    own: ApertureMonths
    azimuth: float
    absorbed: Floats  # J a month
    efficiency: float
    conductance: float  # W/K

    @property
    def delivered(self) -> Floats:
        """J a month."""
        return self.efficiency * self.absorbed


@dataclass(frozen=True, eq=False)
class HeatedSpace:
    outside: Exposure
    fabric: Fabric
    collectors: tuple[Collector, ...]
    demand: Demand  # with their losses, but without their sun
    through_shell: Floats  # J a month of sun on the opaque shell, which the demand's base counts
    capacity: float  # J/K over a day, the collectors' included
    coupling: float  # W/K between the room's air and its surfaces
    swing: float  # K by which the room may rise before heat is thrown away

    @cached_property
    def delivered(self) -> Floats:
        """The sun [J a month] that the collectors bring into the room, whether needed or not."""
        return sum((collector.delivered for collector in self.collectors), np.zeros(12))

    def with_sun(self, shares: Sequence[float]) -> "HeatedSpace":
        """With only these shares of the collectors' sun."""
        pairs = zip(self.collectors, shares, strict=True)
        return replace(
            self, collectors=tuple(replace(c, efficiency=share * c.efficiency) for c, share in pairs if share)
        )


def heated_space(
    setting: Setting,
    air: AirLoss,
    glazed: Sequence[Glazed],
    mass_counted_twice: float = 0.0,
) -> HeatedSpace:
    """``mass_counted_twice`` [J/K] is in both fabric and collectors."""
    house, outside, fabric = setting.house, setting.outside, setting.fabric
    set_point, parts = house.thermostat.heating_set_point, [each.own for each in glazed]
    from_surfaces = fabric.from_surfaces + sum(part.conductance for part in parts)
    colder = max(set_point - outside.season_temperature, 0.0)
    convection = _convection(from_surfaces * colder / fabric.area)
    # More than the convection, because each surface's own film is already counted in its U-value.
    coupling = fabric.area / (1 / convection - 1 / ROOM_FILM)
    share = 1 / (
        1 + from_surfaces / coupling
    )  # of heat at the surfaces, what reaches the air; also the reverse
    added = sum(part.capacity for part in parts) - mass_counted_twice
    stores = fabric.admittance + DAILY * added * _MASONRY_PHASE
    touched = convection * (fabric.area + sum(part.mass_area for part in parts))
    # One loss coefficient serves all year, so what the air takes beyond it in a month is counted as a loss.
    from_weather = (air.conductance - air.leakage - air.fans) * np.maximum(set_point - outside.temperature, 0)
    demand = demand_of(
        house,
        outside,
        conductance=fabric.from_air + air.conductance + share * from_surfaces,
        capacity=fabric.capacity + added,
        deep_capacity=fabric.deep_capacity,
        admittance=1j * DAILY * fabric.air_capacity + stores / (1 + stores / touched),
        internal_share=1 - house.gains.radiant_share * (1 - share),
        steady_gain=share * (fabric.steady_gain + sum(part.other_gain for part in parts)) + from_weather,
        sun_gain=share * fabric.sun_gain,
    )
    collectors = tuple(
        Collector(
            own,
            item.azimuth,
            outside.sky.monthly(own.absorbed),
            own.efficiency * (share + own.to_air * (1 - share)),
            own.conductance * share / (1 + fabric.from_surfaces / coupling),
        )
        for item, own, _ in glazed
    )
    through_shell = share * fabric.sun_gain * SECONDS_IN_MONTH
    swing = _swing(house, outside, demand)
    return HeatedSpace(
        outside, fabric, collectors, demand, through_shell, fabric.capacity + added, coupling, swing
    )


def _convection(flux: float) -> float:
    """W/(m² K) from a room's air to surfaces that draw this flux [W/m²] from it (Walton 1983)."""
    return min(max((_NATURAL_CONVECTION**3 * max(flux, 0.0)) ** 0.25, _LEAST_CONVECTION), _MOST_CONVECTION)


def _swing(house: House, outside: Exposure, demand: Demand) -> float:
    """Venting limits the swing as far as its flow outweighs the building's own loss."""
    stat, vents = house.thermostat, house.ventilation
    highest = stat.heating_set_point + _UNCOOLED_SWING
    if stat.cooling:
        highest = min(highest, stat.cooling_set_point)
    if vents and vents.controlled:
        hours = float(share_of_each_hour(vents.starts, vents.ends).mean())
        stream = vents.air_changes * house.volume / HOUR * outside.air_heat_capacity * hours
        highest -= max(highest - vents.set_point, 0) * math.tanh(stream / demand.conductance)
    return max(highest - stat.heating_set_point, 0.0)
