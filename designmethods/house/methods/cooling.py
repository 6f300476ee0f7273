"""Sensible cooling, from each month's mean day repeated at nine levels of outdoor temperature.

Degree-days alone miss by a tenth, because they cannot tell how much of a cool night the mass keeps.
"""

import math
from dataclasses import dataclass

import numpy as np

from designmethods.climate.monthly import Climate
from designmethods.climate.sky import Sky
from designmethods.house.design.house import House
from designmethods.house.methods.fabric import DAILY, WEATHER_PERIOD
from designmethods.house.methods.heated_space import Collector, HeatedSpace
from designmethods.house.methods.months import HouseMonths, house_months
from designmethods.house.methods.setback import daily_wave
from designmethods.year import DAYS_IN_MONTH, HOUR, Floats, share_of_each_hour

# Our own choices.
_SHELL_DAMPING = 0.7  # of the daily swing of the sun's heat on its way through walls and roof
_DAY_LEVELS = np.linspace(-2.8, 2.8, 9)  # standard deviations
DAY_WEIGHTS = np.exp(-(_DAY_LEVELS**2) / 2) / np.exp(-(_DAY_LEVELS**2) / 2).sum()
_SETTLING_DAYS = 3


@dataclass(frozen=True, eq=False)
class CoolingHours:
    """By hour of the day, shift of the weather, level of the day's temperature, and month."""

    outdoors: Floats  # °C
    removed: Floats  # W

    @property
    def energy(self) -> Floats:
        """J that each entry adds to its month."""
        return self.removed * DAY_WEIGHTS[:, None] * HOUR * DAYS_IN_MONTH


def when_cooled(house: House, climate: Climate, sky: Sky) -> HouseMonths:
    """The house as if held at its cooling set point, with steady gains."""
    stat, gains = house.thermostat, house.gains
    held = {"heating": True, "heating_set_point": stat.cooling_set_point}
    steady = {
        "thermostat": stat.model_copy(update=held | dict.fromkeys(("setback", "absence", "weekend"))),
        "gains": gains.model_copy(
            update={"profile": (1.0,) * 24, "weekend": None, "power": gains.mean_power}
        ),
    }
    return house_months(house.model_copy(update=steady), climate, sky)


def cooling_hours(house: House, space: HeatedSpace, shifts: tuple[float, ...] = (0.0,)) -> CoolingHours:
    """``space`` is from `when_cooled`, and ``shifts`` [K] are added to the weather."""
    climate, sky, conductance = space.outside.climate, space.outside.sky, space.demand.conductance
    spread = np.array(climate.temperature_spread) / math.hypot(
        1, DAILY * space.capacity / conductance / WEATHER_PERIOD
    )
    means = np.array(climate.temperature) + _DAY_LEVELS[:, None] * spread + np.array(shifts)[:, None, None]
    outdoors = means + np.array(climate.daily_range) / 2 * daily_wave()[:, None, None, None]
    through_glazing = sum((_when_warm(part) * part.own.absorbed for part in space.collectors), 0 * sky.up)
    daylight = sky.by_hour(sky.global_horizontal)
    on_shell = space.fabric.sun_gain * (daylight / np.maximum(daylight.mean(axis=0), 1e-9) - 1)
    power = sky.by_hour(through_glazing) + _SHELL_DAMPING * on_shell
    power += (house.gains.schedule().reshape(-1, 24).mean(axis=0) - house.gains.mean_power)[:, None]
    rise = house.thermostat.cooling_set_point - space.demand.base + power / conductance
    return CoolingHours(outdoors, _hourly_cooling(house, space, outdoors, outdoors + rise[:, None, None, :]))


def _when_warm(collector: Collector) -> float:
    """Its efficiency with its vents shut, as they are once the room is too warm."""
    return collector.efficiency * (1 - collector.own.to_air)


def _hourly_cooling(house: House, space: HeatedSpace, outdoors: Floats, free: Floats) -> Floats:
    """Cooling [W] in each hour of a repeating day. ``free`` [°C] is where the room would settle then."""
    stat, vents = house.thermostat, house.ventilation
    inertia, conductance = space.capacity / HOUR, space.demand.conductance
    # With this inertia, an implicit step of an hour decays as the exact one does.
    inertia = conductance / math.expm1(min(conductance / inertia, 30))
    cooled = share_of_each_hour(stat.cooling_starts, stat.cooling_ends) >= 0.5
    coldest = stat.heating_schedule()[:24] if stat.heating else np.full(24, -np.inf)
    airing, aired_to = np.zeros(24), 0.0
    if vents and vents.controlled:
        rate = vents.air_changes * house.volume / HOUR * space.outside.air_heat_capacity
        airing, aired_to = rate * share_of_each_hour(vents.starts, vents.ends), vents.set_point
    whole = inertia + conductance
    room, uncooled = np.minimum(free.mean(axis=0), stat.cooling_set_point), np.full(free.shape, -np.inf)
    pulled = conductance / whole * free
    for hour in [*range(24)] * _SETTLING_DAYS:
        room = np.maximum(inertia / whole * room + pulled[hour], coldest[hour])
        if airing[hour]:
            aired = (whole * room + airing[hour] * outdoors[hour]) / (whole + airing[hour])
            room = np.minimum(room, np.maximum(aired, aired_to))
        if cooled[hour]:
            uncooled[hour] = room
            room = np.minimum(room, stat.cooling_set_point)
    with_air = whole + airing[:, None, None, None] * (outdoors < stat.cooling_set_point)
    return with_air * np.maximum(uncooled - stat.cooling_set_point, 0)
