"""What the people in a house do to it: gains, fresh air, venting and the thermostat."""

from functools import lru_cache

import numpy as np

from designmethods.house.design import use
from designmethods.house.design.house import House
from designmethods.house.physics.outdoor_air import fanned_flow, leaking_flow
from designmethods.year import HOUR, HOURS_IN_YEAR, Floats, share_of_each_hour
from hourlysim.engine.network import Flow, Hourly, Link, Thermostat
from hourlysim.house.parts import HouseParts
from hourlysim.outdoors import air_heat_capacity
from hourlysim.weather.year import Weather


@lru_cache(maxsize=32)
def _through_year(cycle: tuple[float, ...]) -> Hourly:
    """A day or a week, repeated from a Monday; or one number if it is flat, which the engine steps faster."""
    return cycle[0] if min(cycle) == max(cycle) else np.resize(cycle, HOURS_IN_YEAR)


def add_gains(parts: HouseParts) -> None:
    gains = parts.house.gains
    power = _through_year(tuple(gains.schedule().tolist()))
    parts.network.heat(power, {parts.room.air: 1 - gains.radiant_share})
    parts.room.radiate(power, gains.radiant_share)


def add_outdoor_air(parts: HouseParts) -> None:
    """Leakage and fresh-air fans. The stack that drives leakage is taken from the heating set point."""
    house, outdoors = parts.house, parts.outdoors
    if house.leakage is None and house.fresh_air is None:
        outdoors.leak(parts.room.air, house.air_changes * house.volume / HOUR)
        return
    conductance = _outdoor_air(house.without_apertures, outdoors.weather)
    parts.network.link(Link(parts.room.air, outdoors.air, scheduled=conductance, switched=True))


@lru_cache(maxsize=4)
def _outdoor_air(house: House, weather: Weather) -> Floats:
    """W/K"""
    leaking = leaking_flow(house, weather.temperature, weather.wind_speed)
    return (leaking + fanned_flow(house.fresh_air, leaking, weather.temperature)) * air_heat_capacity(weather)


def add_ventilation(ventilation: use.Ventilation, parts: HouseParts) -> None:
    air, outdoors = parts.room.air, parts.outdoors
    conductance = _venting(ventilation, parts.house.volume, outdoors.weather)
    if ventilation.controlled:
        parts.network.flow(Flow(air, outdoors.air, conductance, source_above=ventilation.set_point))
    else:
        parts.network.link(Link(air, outdoors.air, scheduled=conductance, switched=True))


@lru_cache(maxsize=4)
def _venting(ventilation: use.Ventilation, volume: float, weather: Weather) -> Floats:
    """W/K"""
    running = _through_year(tuple(share_of_each_hour(ventilation.starts, ventilation.ends)))
    return ventilation.air_changes * volume / HOUR * running * air_heat_capacity(weather)


def add_thermostat(parts: HouseParts) -> Thermostat:
    return parts.network.thermostat(Thermostat(parts.room.air, *_set_points(parts.house.thermostat)))


@lru_cache(maxsize=8)
def _set_points(stat: use.Thermostat) -> tuple[Hourly, Hourly]:
    may_cool = stat.cooling & (share_of_each_hour(stat.cooling_starts, stat.cooling_ends) >= 0.5)
    heat_to = _through_year(tuple(stat.heating_schedule())) if stat.heating else -np.inf
    return heat_to, _through_year(tuple(np.where(may_cool, stat.cooling_set_point, np.inf)))
