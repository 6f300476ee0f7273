"""The room's air through each kind of day, between its heater, its vents and its cooling."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from designmethods.house.methods.days.parts import ApertureDays, Around, WarmAir
from designmethods.house.methods.days.response import RATES, STEADY, Filter
from designmethods.house.methods.days.turns import TURNS, Turns
from designmethods.house.methods.exposure import ROOM_FILM
from designmethods.year import HOUR, Floats, share_of_each_hour

_CONVECTION = 1.25  # W/(m² K^(4/3)): Walton's (1983) laws, averaged over walls, floor and ceiling
_LEAST_FLUX = 0.2  # W/m² between air and surfaces, since they are never all alike; our own choice
_MOST_CONVECTION = 1 / (1 / ROOM_FILM + 0.01)  # W/(m² K), which leaves a little resistance
_USUAL_FLUX = 2.0  # W/m², to start from
_ALL_DAY = 0.5  # K of heating over UA, beyond which a day is heated for most of its hours; our own choice


@dataclass(frozen=True, eq=False)
class RoomDays:
    """In °C and W, by month, kind of day and hour; in front of those, by working day and weekend."""

    air: Floats
    heating: Floats
    cooling: Floats
    vented: Floats
    sun: Floats  # that glazing and apertures bring in
    own_heating: Floats  # used in the apertures
    conductance: float  # UA, W/K, on average

    @cached_property
    def needs_heat(self) -> Floats:
        """For each day, the share of a further loss that the heater would make up."""
        return -np.expm1(-self.heating.mean(axis=-1, keepdims=True) / (_ALL_DAY * self.conductance))


def balance(around: Around, air_loss: Floats, parts: Sequence[ApertureDays]) -> RoomDays:
    """``air_loss`` [W/K] is that of leakage and fresh air.

    The room has two temperatures, of its air and of its surfaces, with natural convection between them.
    """
    house, fabric, surfaces = around.setting.house, around.setting.fabric, around.surfaces
    stat, outdoors, radiant = house.thermostat, around.days.temperature, house.gains.radiant_share
    lowest, gains = _by_day(stat.heating_schedule()), _by_day(house.gains.schedule())
    lowest = lowest if stat.heating else np.full(24, -np.inf)
    none = np.zeros(np.broadcast_shapes(outdoors.shape, lowest.shape, gains.shape))
    may_cool = stat.cooling & (share_of_each_hour(stat.cooling_starts, stat.cooling_ends) >= 0.5)
    # Whatever the turns use is given its whole shape, since numpy is slow to repeat a row of 24.
    lowest, highest = none + lowest, none + np.where(may_cool, stat.cooling_set_point, np.inf)

    sun = none + sum(part.sun for part in parts)
    to_surfaces = sun + surfaces.from_weather + sum(part.from_weather for part in parts)
    to_surfaces += Filter(radiant * surfaces.release, around.days)(none + gains)
    from_air = air_loss + fabric.from_air + sum(part.from_air for part in parts)
    to_air = from_air * outdoors + (1 - radiant) * gains
    area = fabric.area + sum(part.area for part in parts)
    admittance = surfaces.admittance + sum(part.admittance for part in parts)
    mass = Turns(admittance, around.days, 0.35, stat.heating_set_point)
    light = Turns(RATES * fabric.air_capacity, around.days, 1.5, none + stat.heating_set_point)
    blowers = sorted((part.warm_air() for part in parts if part.warm_air), key=lambda each: each.limit)
    airing, aired_to = _airing(around)

    is_aired, airing, past_mass = airing.any(), none + airing, none + from_air + light.pull
    brought_in = airing * outdoors

    air, flow, conducted = none + stat.heating_set_point, none + _USUAL_FLUX * area, none
    for _ in range(TURNS):
        behind = mass.pulled_to(to_surfaces + conducted if blowers else to_surfaces)
        joined = _joined(flow, area, 1 / mass.pull)
        whole = joined + past_mass
        shut = (joined * behind + to_air + light.pull * light.pulled_to()) / whole
        warmed, conducted = _with_warm_air(shut, whole, blowers, air) if blowers else (shut, none)
        aired = warmed
        if is_aired:
            wide_open = (whole * warmed + brought_in) / (whole + airing)
            aired = np.minimum(warmed, np.maximum(wide_open, aired_to))
        air = np.minimum(np.maximum(aired, lowest), highest)
        flow = joined * (air - behind)
        mass.came_to(behind + flow * (1 / mass.pull))
        light.came_to(air)
    cooling = np.maximum(aired - highest, 0) * np.where(aired < warmed, whole + airing, whole)
    through = admittance[STEADY].real + 1e-9
    return RoomDays(
        air,
        heating=whole * np.maximum(air - aired, 0),
        cooling=np.minimum(cooling, whole * np.maximum(warmed - air, 0)),
        vented=np.maximum(whole * (warmed - air) - cooling, 0),
        sun=sun + conducted + whole * (warmed - shut),
        own_heating=none + sum(blower.own_heating for blower in blowers),
        conductance=float(from_air.mean() + through / (1 + through * (1 / _joined(flow, area, 0)).mean())),
    )


def _by_day(schedule: Floats) -> Floats:
    """From a day, or from a week that starts on a Monday."""
    return schedule if schedule.size == 24 else schedule.reshape(7, 1, 1, 24)[[0, -1]]


def _airing(around: Around) -> tuple[Floats, float]:
    """W/K of ventilation for cooling in each hour, and the temperature [°C] that it stops at."""
    house, vents = around.setting.house, around.setting.house.ventilation
    if vents is None or not vents.controlled:
        return np.zeros(24), 0.0
    stream = vents.air_changes * house.volume / HOUR * around.setting.outside.air_heat_capacity
    return stream * share_of_each_hour(vents.starts, vents.ends), vents.set_point


def _joined(flow: Floats, area: float, further: float) -> Floats:
    """W/K from the air to surfaces [m²] that take a flow [W], and on through a further resistance [K/W].

    The film that their U-values already count is left out.
    """
    convection = np.sqrt(np.sqrt(_CONVECTION**3 / area * np.abs(flow) + _CONVECTION**3 * _LEAST_FLUX))
    np.minimum(convection, _MOST_CONVECTION, out=convection)
    return convection / (1 / area + (further - 1 / (ROOM_FILM * area)) * convection)


def _with_warm_air(
    air: Floats, conductance: Floats, blowers: Sequence[WarmAir], last: Floats
) -> tuple[Floats, Floats]:
    """The air's temperature, and the change in what the apertures conduct [W]. Their limits must rise."""
    offers = [blower.offer(last) for blower in blowers]
    air, conducted = air + sum(offers) / conductance, np.zeros(1)
    for blower, offer in zip(blowers, offers, strict=True):
        refused = np.minimum(np.maximum((air - blower.limit) * conductance, 0), offer)
        air = air - refused / conductance
        conducted = conducted + blower.settle(offer - refused)
    return air, conducted
