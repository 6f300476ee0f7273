"""What the weather does to a building from outside: wind, sky, sun, leaking air and the ground."""

import math
from copy import copy
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from designmethods.climate.sky import Sky, sun_on_plane
from designmethods.constants import AIR_GAS_CONSTANT, AIR_SPECIFIC_HEAT, KELVIN, STEFAN_BOLTZMANN
from designmethods.year import HOURS_IN_YEAR, MONTH_OF_HOUR, Floats, annual_wave, monthly_mean
from hourlysim.engine.network import Link, Network, Node
from hourlysim.weather.year import Weather

# Walton's (1983) multipliers on forced convection; from memory, unconfirmed.
ROUGH = 1.67
GLASSY = 1.0
# Natural convection is a/(b ∓ |cos tilt|) W/(m² K^(4/3)): Walton (1983), as EnergyPlus's source gives him.
_PLUME, _STILL = (9.482, 7.238), (1.810, 1.382)
# Forced convection is a v^b W/(m² K) in a wind of v m/s: Yazdanian and Klems (1994), as EnergyPlus has it.
_WINDWARD, _LEEWARD = (3.26, 0.89), (3.55, 0.617)
_MAST_HEIGHT = 10.0  # m
_OPEN_COUNTRY = 0.14  # the power of height by which wind grows; ASHRAE's, from memory, unconfirmed
_ROOF_TILT = 45.0  # °; a flatter face is windward in any wind. Our own choice


def natural_convection(area: float, tilt: float) -> tuple[float, float]:
    """Walton's (1983) coefficients of ``|ΔT|^⅓`` [W/K^(4/3)] for a face warmer, and colder, than its air.

    The area is in m². The tilt [°] is that of the face's normal: 0 for a floor and 180 for a ceiling.
    """
    level = math.cos(math.radians(tilt))
    plume, still = area * _PLUME[0] / (_PLUME[1] - abs(level)), area * _STILL[0] / (_STILL[1] + abs(level))
    return (plume, still) if level > 0 else (still, plume)


@dataclass(frozen=True, eq=False)
class _Derived:
    """Hourly series that depend on the weather alone."""

    weather: Weather

    @cached_property
    def sky_deficit(self) -> Floats:
        """Sky infrared less that of a black body at air temperature [W/m²]."""
        return self.weather.sky_infrared - STEFAN_BOLTZMANN * (self.weather.temperature + KELVIN) ** 4

    @cached_property
    def air_heat_capacity(self) -> Floats:
        """J/(m³ K), of an ideal gas."""
        return (
            AIR_SPECIFIC_HEAT
            * self.weather.pressure
            / (AIR_GAS_CONSTANT * (self.weather.temperature + KELVIN))
        )

    @cached_property
    def mean_pressure(self) -> float:
        return float(self.weather.pressure.mean())

    @cached_property
    def mean_air_heat_capacity(self) -> float:
        return float(self.air_heat_capacity.mean())

    @cached_property
    def ground_temperature(self) -> Floats:
        """Midway between the month's mean air temperature and the year's [°C] (Parsons 1983)."""
        return (monthly_mean(self.weather.temperature)[MONTH_OF_HOUR] + self.weather.temperature.mean()) / 2


_derived = lru_cache(maxsize=8)(_Derived)


def air_heat_capacity(weather: Weather) -> Floats:
    """Of outdoor air in each hour [J/(m³ K)]."""
    return _derived(weather).air_heat_capacity


@lru_cache(maxsize=64)
def wind_convection(weather: Weather, tilt: float, azimuth: float, height: float) -> Floats:
    """Forced convection [W/(m² K)] on smooth glass (Yazdanian and Klems 1994), in open country.

    The face is centred at a height [m], and its azimuth [°] is from the direction of the equator.
    """
    speed = weather.wind_speed * (height / _MAST_HEIGHT) ** _OPEN_COUNTRY
    windward, leeward = (factor * speed**power for factor, power in (_WINDWARD, _LEEWARD))
    if tilt < _ROOF_TILT:
        return windward
    if weather.wind_direction is None:
        return (windward + leeward) / 2
    bearing = 180 + azimuth if weather.latitude >= 0 else -azimuth
    return np.where(np.cos(np.radians(weather.wind_direction - bearing)) > -1e-9, windward, leeward)


@lru_cache(maxsize=16)
def _seasonal_ground(weather: Weather, amplitude: float, lag: float) -> Floats:
    months = (np.arange(HOURS_IN_YEAR) + 0.5) * 12 / HOURS_IN_YEAR
    return weather.temperature.mean() + amplitude * annual_wave(
        monthly_mean(weather.temperature), months - lag
    )


class Outdoors:
    """The outdoor side of a network."""

    def __init__(self, network: Network, weather: Weather, albedo: float | tuple[float, ...] = 0.2) -> None:
        self.network, self.weather, self.albedo = network, weather, albedo
        self.air = network.boundary(weather.temperature)
        self.sky = weather.sky
        self._derived = _derived(weather)

    def under(self, sky: Sky) -> "Outdoors":
        """The same outdoors, seen from a point that has obstructions around it."""
        if sky is self.sky:
            return self
        seen = copy(self)
        seen.sky = sky
        return seen

    @cached_property
    def ground(self) -> Node:
        """Undisturbed soil."""
        return self.network.boundary(self._derived.ground_temperature)

    def seasonal_ground(self, amplitude: float, lag: float) -> Node:
        """The year's mean, with a share of the seasons' swing that comes so many months late."""
        return self.network.boundary(_seasonal_ground(self.weather, amplitude, lag))

    @property
    def air_heat_capacity(self) -> Floats:
        """Of outdoor air in each hour [J/(m³ K)]."""
        return self._derived.air_heat_capacity

    @property
    def mean_pressure(self) -> float:
        """Pa"""
        return self._derived.mean_pressure

    @property
    def mean_air_heat_capacity(self) -> float:
        return self._derived.mean_air_heat_capacity

    @property
    def sky_deficit(self) -> Floats:
        """Sky infrared less that of a black body at air temperature [W/m²]."""
        return self._derived.sky_deficit

    def expose(
        self,
        face: Node,
        area: float,
        tilt: float,
        azimuth: float,
        *,
        emittance: float,
        absorptance: float = 0.0,
        roughness: float = ROUGH,
        height: float = 1.5,
    ) -> Link:
        """Give an outer face [m²], centred at a height [m], its wind, sky and sun. A tilt of 180 has none."""
        self.shine_on(face, area, tilt, azimuth, emittance, absorptance)
        return self.blow_on(face, area, tilt, azimuth, emittance, roughness, height)

    def shine_on(
        self, face: Node, area: float, tilt: float, azimuth: float, emittance: float, absorptance: float
    ) -> None:
        """The sky and sun of `expose`."""
        sky_view = (1 + math.cos(math.radians(tilt))) / 2
        if sky_view > 0:
            # Obstructions radiate as the air does. So does the sky near the horizon (Walton 1983).
            seen = sky_view**1.5 * (self.sky.open_share(tilt, azimuth).mean() if self.sky.skyline else 1)
            self.network.heat(self.sky_deficit, {face: emittance * area * seen})
            if absorptance:
                sun = sun_on_plane(self.sky, tilt, azimuth, self.albedo)
                self.network.heat(sun.total, {face: absorptance * area})

    def blow_on(
        self,
        face: Node,
        area: float,
        tilt: float,
        azimuth: float,
        emittance: float,
        roughness: float = ROUGH,
        height: float = 1.5,
    ) -> Link:
        """The convection of `expose`, and its radiation to surroundings at the air's temperature."""
        return self.network.link(
            Link(
                face,
                self.air,
                area,
                natural=natural_convection(area, tilt),
                forced=wind_convection(self.weather, tilt, azimuth, height) if tilt < 180 else 0.0,
                roughness=roughness,
                radiant_area=emittance * area,
            )
        )

    def leak(self, air: Node, flow: float) -> None:
        """Let a steady flow [m³/s] of outdoor air through a space."""
        if flow > 1e-9:
            self.network.link(Link(air, self.air, flow, scheduled=self.air_heat_capacity))
