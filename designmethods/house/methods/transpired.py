"""A transpired wall, as the monthly methods see it: its steady gain in the hours that it is not bypassed."""

import math

import numpy as np

from designmethods.climate.sky import sun_on_plane
from designmethods.constants import AIR_SPECIFIC_HEAT
from designmethods.house.design.air_heater import AirCollector
from designmethods.house.design.references import Match, nearest_reference
from designmethods.house.design.transpired import FreshAirWall
from designmethods.house.methods.air_loss import likely_winds
from designmethods.house.methods.parts import ApertureMonths, Setting
from designmethods.house.methods.sun_levels import daytime_excess, sun_levels
from designmethods.house.physics import transpired as physics
from designmethods.physics.transpired import WIND_AT_WALL, air_rise
from designmethods.year import SECONDS_IN_MONTH, Floats

# Equally likely departures of the air over their deviation (logistic).
_SHARES = (np.arange(7) + 0.5) / 7
_WARMTHS = (np.log(_SHARES / (1 - _SHARES)) * math.sqrt(3) / math.pi)[:, None]


def fresh_air_gain(
    wall: FreshAirWall, setting: Setting, sun: Floats, outdoors: Floats, wind: Floats, sky_deficit: Floats
) -> Floats:
    """W that the house gains while the wall is in use. ``wind`` [m/s] is a mean, about which it varies."""
    flux = physics.mass_flux(wall, setting.house, setting.outside.climate.pressure)
    winds = WIND_AT_WALL * likely_winds(wind, sun.ndim)
    rise = np.maximum(air_rise(wall, flux, sun, outdoors, winds, sky_deficit, wall.tilt), 0).mean(axis=0)
    return np.asarray(wall.area * physics.useful_share(setting.house) * flux * AIR_SPECIFIC_HEAT * rise)


def describe_transpired_wall(wall: FreshAirWall, setting: Setting) -> ApertureMonths:
    house, outside, climate = setting.house, setting.outside, setting.outside.climate
    by_day = outside.temperature + daytime_excess(outside)
    sun = sun_on_plane(outside.sky, wall.tilt, wall.azimuth, outside.albedo).total
    levels = sun_levels(outside, wall.tilt, wall.azimuth, sun)
    gains = fresh_air_gain(
        wall, setting, levels.power, by_day, np.array(climate.wind_speed), outside.sky_deficit
    )
    gain = levels.mean(gains) * physics.in_use(wall, by_day + _WARMTHS * climate.temperature_spread).mean(
        axis=0
    )
    per_sun = gain * SECONDS_IN_MONTH / np.maximum(outside.sky.monthly(sun), 1e-9)
    drawing = physics.in_use(wall, outside.temperature + _WARMTHS * climate.temperature_spread).mean(axis=0)
    # The solar load ratio has no curve for it, so it borrows that of the plainest air collector.
    nearest = nearest_reference(AirCollector, AirCollector().traits())
    return ApertureMonths(
        match=Match(nearest.code, nearest.description),
        projected_area=wall.area * math.sin(math.radians(wall.tilt)),
        absorbed=sun * per_sun[outside.sky.month],
        conductance=0.0,
        to_air=1.0,
        tilt=wall.tilt,
        electricity=wall.fan_power * physics.drawn_flow(wall, house) * drawing * SECONDS_IN_MONTH,
        notes=physics.wall_notes(wall, house),
    )
