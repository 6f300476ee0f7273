"""The sun that arrives faster than a house can use it, and what the house has to store it in."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from designmethods.climate.sky import sun_on_plane
from designmethods.climate.utilizability import clark_hours, clark_utilizability
from designmethods.house.methods.exposure import Exposure
from designmethods.house.methods.fabric import DAILY
from designmethods.house.methods.heated_space import HeatedSpace
from designmethods.year import DAY, DAYS_IN_MONTH, HOUR, Floats

_WALL_DELAY = 3 * HOUR  # an aperture that holds its heat much longer than this acts as a storage wall


@dataclass(frozen=True, eq=False)
class Surplus:
    """Twelve values each; heat is in J a month."""

    share: Floats  # φ: of the delivered sun, what a house without heat capacity would throw away
    dumped: Floats  # φ Qs
    in_rooms: Floats  # C ΔT N: what the rooms can take in
    in_apertures: Floats  # Sw: the heat held in storage walls and sunspaces, summed over the days
    in_surfaces: Floats  # Ss: the same for the room's surfaces, which the sun leaves warmer than its air
    conducted: Floats  # Qw: the sun that comes through a wall, and so is spread over day and night
    as_air: Floats  # A: the share of the sun that comes as warm air
    through_storage: Floats  # W: the share of the sun that comes by way of storage walls and sunspaces


@lru_cache(maxsize=128)
def surplus_of(space: HeatedSpace) -> Surplus:
    held, through_storage, conducted, as_air = np.zeros((4, 12))
    for collector in space.collectors:
        delivered, own = collector.delivered, collector.own
        held += delivered * own.delay / DAY
        delayed = delivered * -np.expm1(-own.delay / _WALL_DELAY)
        through_storage += delayed
        conducted += delayed * (1 - own.to_air)
        as_air += delivered * own.to_air
    whole = np.maximum(space.delivered, 1.0)
    # Warm air reaches the mass only by convection, where sun and radiant heat strike it directly.
    out_of_reach = 1 - 1 / (1 + DAILY * space.capacity / space.coupling)
    in_rooms = space.capacity * space.swing * DAYS_IN_MONTH * (1 - out_of_reach * as_air / whole)
    dumped = _dumped(space) if space.collectors else np.zeros(12)
    surfaces = space.fabric.area + sum(collector.own.mass_area for collector in space.collectors)
    release = space.capacity / (space.coupling * surfaces / space.fabric.area)  # s
    in_surfaces = (space.delivered - as_air) * release / DAY
    return Surplus(
        dumped / whole,
        dumped,
        in_rooms,
        held,
        in_surfaces,
        conducted,
        as_air / whole,
        through_storage / whole,
    )


def _dumped(space: HeatedSpace) -> Floats:
    """By Clark's hourly utilizability, with each collector's spread of sun weighted by what it delivers."""
    outside, sky, demand = space.outside, space.outside.sky, space.demand
    powers = [collector.efficiency * collector.own.absorbed for collector in space.collectors]
    power = np.maximum(sum(powers), 1e-9)
    critical = demand.conductance * np.maximum(demand.by_hour[sky.solar_time.astype(int) % 24, sky.month], 0)
    if sky.is_hourly:  # real hours carry their own spread of sunshine
        return sky.monthly(np.maximum(power - critical, 0))
    tops = (_brightest(outside, collector.own.tilt, collector.azimuth) for collector in space.collectors)
    top = np.maximum(sum(part * top for part, top in zip(powers, tops, strict=True)) / power, 1.0)
    return sky.monthly(power * clark_utilizability(critical / power, top))


@lru_cache(maxsize=64)
def _brightest(outside: Exposure, tilt: float, azimuth: float) -> Floats:
    """Clark's Xm for each sample of the mean days."""
    on_plane = sun_on_plane(outside.sky, tilt, azimuth, outside.albedo).total
    return clark_hours(outside.climate, tilt, on_plane).maximum.ravel()
