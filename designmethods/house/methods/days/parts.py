"""What a window or aperture does for the room, on each kind of day."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from designmethods.climate.day_kinds import DayKinds
from designmethods.climate.sky import sun_on_plane
from designmethods.house.methods.days.response import Filter, Response
from designmethods.house.methods.days.surfaces import Surfaces
from designmethods.house.methods.parts import Setting
from designmethods.physics.glazing import NightInsulation
from designmethods.year import Floats


@dataclass(frozen=True, eq=False)
class Around:
    """What an aperture is given when it describes its days."""

    setting: Setting  # as it sees the sky
    days: DayKinds
    surfaces: Surfaces

    def sun(self, power: Floats, tilt: float, azimuth: float) -> Floats:
        """On each kind of day, a power per sample of the sky that comes from the sun on a plane."""
        outside = self.setting.outside
        on_plane = sun_on_plane(outside.sky, tilt, azimuth, outside.albedo)
        return self.days.sun(power, power * on_plane.direct / np.maximum(on_plane.total, 1e-9))

    def is_open(self, shutter: NightInsulation) -> Floats:
        """The share of each hour."""
        half_day, noon = (shutter.shuts - shutter.opens) / 2, (shutter.opens + shutter.shuts) / 2
        return np.clip(half_day + 0.5 - np.abs((self.days.solar_time - noon + 12) % 24 - 12), 0, 1)

    def limit(self, set_point: float = math.inf) -> float:
        """Warm air is shut off at its own set point [°C], or once the room is too warm."""
        return min(set_point, self.setting.house.thermostat.cooling_set_point)


class WarmAir(Protocol):
    """Heat that is blown or drawn into the room for as long as the room is below ``limit`` [°C]."""

    @property
    def limit(self) -> float: ...

    def offer(self, room: Floats) -> Floats:
        """W, with the room's air at these temperatures."""

    def settle(self, taken: Floats) -> Floats | float:
        """Told what the room took [W]. Returns by how much that changes the heat that is conducted in."""

    @property
    def own_heating(self) -> Floats | float:
        """W used to heat the aperture itself."""


@dataclass(frozen=True, eq=False)
class Offered:
    """Warm air that does not depend on the room."""

    limit: float
    power: Floats
    kept: Filter | None = None  # how what the room refuses is conducted in later; None if it is lost
    own_heating = 0.0

    def offer(self, room: Floats) -> Floats:
        return self.power

    def settle(self, taken: Floats) -> Floats | float:
        return self.kept(self.power - taken) if self.kept else 0.0


@dataclass(frozen=True, eq=False, kw_only=True)
class ApertureDays:
    """Heat is in W, by month, kind of day and hour. All but the warm air goes to the room's surfaces."""

    admittance: Response | float = 0.0  # W/K from the room's surfaces
    from_air: Floats | float = 0.0  # W/K straight from the room's air to outdoors, by hour
    from_weather: Floats | float = 0.0  # with the room at 0 °C
    sun: Floats | float = 0.0
    area: float = 0.0  # m² that it adds to the room's surfaces
    warm_air: Callable[[], WarmAir] | None = None  # makes a new one for each balance
