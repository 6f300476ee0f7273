"""Windows, storage walls and air heaters through the kinds of day."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from designmethods.climate.day_kinds import by_month
from designmethods.climate.sky import sun_on_plane
from designmethods.house.design.air_heater import AirHeater
from designmethods.house.design.storage_wall import StorageWall
from designmethods.house.design.sun_room import SunRoom
from designmethods.house.design.transpired import FreshAirWall
from designmethods.house.design.window import Window
from designmethods.house.methods.air_heater import Output, heater_output
from designmethods.house.methods.days.parts import ApertureDays, Around, Offered
from designmethods.house.methods.days.response import RATES, Filter, as_share, layered
from designmethods.house.methods.days.sunspace import sunspace_days
from designmethods.house.methods.parts import ApertureMonths
from designmethods.house.methods.transpired import fresh_air_gain
from designmethods.house.physics import transpired
from designmethods.house.physics.aperture_sun import sun_through
from designmethods.year import Floats

_FROM_PANES = 0.1  # of a window's sun, which its panes absorb and pass on at once
_TO_FURNITURE = 0.2  # of the sun on storage mass, as in the Los Alamos designs
_DRAUGHT = 0.26  # of a window's loss, drawn from the air by the stronger convection on cold glass


def _window(window: Window, own: ApertureMonths, around: Around) -> ApertureDays:
    days, release, admittance = around.days, around.surfaces.sun_release, 0 * RATES
    if mass := window.storage:
        layers, first = layered([mass]), (1 - _TO_FURNITURE) * mass.absorptance
        release = (
            _TO_FURNITURE + first * layers.release + (1 - _TO_FURNITURE - first) * around.surfaces.release
        )
        admittance = own.mass_area * layers.admittance
    conductance, opened = (1 - _DRAUGHT) * own.conductance, np.zeros(24)
    if shutter := window.night_insulation:  # W/K beyond the day's mean
        is_open = around.is_open(shutter)
        opened = own.unshuttered * (is_open - is_open.mean()) / max(shutter.shut_share, 1e-9)
    return ApertureDays(
        admittance=admittance + conductance,
        from_air=_DRAUGHT * own.conductance + opened,
        from_weather=conductance * days.temperature + by_month(own.other_gain) * days.sky_coldness,
        sun=Filter(_FROM_PANES + (1 - _FROM_PANES) * release, days)(
            around.sun(own.absorbed, own.tilt, window.azimuth)
        ),
        area=own.mass_area,
    )


def _storage_wall(wall: StorageWall, own: ApertureMonths, around: Around) -> ApertureDays:
    days, layers = around.days, layered([wall], own.conductance / wall.area)
    delayed = Filter(as_share(layers.transmittance), days)
    sun = own.efficiency * around.sun(own.absorbed, own.tilt, wall.azimuth)
    vented = own.to_air * own.efficiency
    kept = Filter(as_share(layers.transmittance) * (own.efficiency - vented) / (1 - vented), days)
    return ApertureDays(
        admittance=own.conductance * as_share(layers.admittance),
        from_weather=delayed(
            own.conductance * days.temperature + by_month(own.other_gain) * days.sky_coldness
        ),
        sun=delayed((1 - own.to_air) * sun),
        area=wall.area,
        warm_air=partial(Offered, around.limit(), own.to_air * sun, kept) if own.to_air else None,
    )


def _sun_room(room: SunRoom, own: ApertureMonths, around: Around) -> ApertureDays:
    days, area = around.days, room.covered_area()
    wall = layered(room.common_wall.solids, own.conductance / area).admittance
    delayed = Filter(1 / (1 + RATES * own.delay), days)
    return ApertureDays(
        admittance=own.conductance * as_share(wall),
        from_weather=delayed(own.conductance * days.temperature) + by_month(own.other_gain),
        sun=delayed(own.efficiency * around.sun(own.absorbed, own.tilt, room.azimuth)),
        area=area,
    )


@dataclass(frozen=True, eq=False)
class _PanelAir:
    """An air heater gives less as the room warms."""

    limit: float
    area: float
    output: Output
    let_in: Floats  # W/m²
    outdoors: Floats  # °C, with the chill of the sky
    own_heating = 0.0

    def offer(self, room: Floats) -> Floats:
        colder = room - self.outdoors
        return self.area * (self.output(self.let_in, colder) - self.output(0.0, colder))

    def settle(self, taken: Floats) -> float:
        return 0.0


def _air_heater(heater: AirHeater, own: ApertureMonths, around: Around) -> ApertureDays:
    outside, days, output = around.setting.outside, around.days, heater_output(heater, around.setting)
    let_in = around.sun(
        sun_through(heater, outside.sky, outside.albedo).transmitted, own.tilt, heater.azimuth
    )
    outdoors = days.temperature + by_month(output.sky_chill) * days.sky_coldness
    return ApertureDays(
        from_air=own.conductance,
        from_weather=by_month(own.other_gain),
        warm_air=partial(_PanelAir, around.limit(heater.set_point), heater.area, output, let_in, outdoors),
    )


def _transpired_wall(wall: FreshAirWall, own: ApertureMonths, around: Around) -> ApertureDays:
    outside, days = around.setting.outside, around.days
    sun = around.sun(
        sun_on_plane(outside.sky, wall.tilt, wall.azimuth, outside.albedo).total, own.tilt, wall.azimuth
    )
    sky = by_month(outside.sky_deficit) * days.sky_coldness
    gain = fresh_air_gain(wall, around.setting, sun, days.temperature, days.wind, sky)
    gain *= transpired.in_use(wall, days.temperature)
    return ApertureDays(warm_air=partial(Offered, around.limit(wall.set_point), gain))


APERTURE_DAYS: dict[str, Callable[[Any, ApertureMonths, Around], ApertureDays]] = {
    "window": _window,
    "trombe_wall": _storage_wall,
    "water_wall": _storage_wall,
    "sun_room": _sun_room,
    "sunspace": sunspace_days,
    "thermosyphon": _air_heater,
    "air_collector": _air_heater,
    "transpired_wall": _transpired_wall,
}
