"""What a climate does to a building's outside, as monthly means and heating-season constants."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from designmethods.climate.degree_days import degree_seconds
from designmethods.climate.monthly import Climate
from designmethods.climate.sky import Sky, sun_on_plane
from designmethods.constants import AIR_GAS_CONSTANT, AIR_SPECIFIC_HEAT, KELVIN, STEFAN_BOLTZMANN
from designmethods.year import DAYS_IN_MONTH, SECONDS_IN_MONTH, Floats

ROOM_FILM = 7.5  # W/(m² K), convection and radiation from a face to its room
ROUGH, GLASSY = 1.67, 1.0  # Walton's (1983) multipliers on forced convection
_USUAL_BASE = 18.3  # °C, or 65 °F
_STILL_AIR = 2.0  # W/(m² K) of natural convection outdoors
_GUSTINESS = 0.85  # a wind that varies carries off less than its mean would
_LOWEST = 0.5  # m
# A face some 20 K above the air: its natural convection, half that rise [K], and the day's wind factor.
_SUNLIT_AIR, _SUNLIT_RISE, _BY_DAY = 4.0, 10.0, 1.25


@dataclass(frozen=True, eq=False)
class Exposure:
    """Series have twelve values. The season's constants are means weighted by degree-days."""

    climate: Climate
    sky: Sky
    albedo: tuple[float, ...]
    temperature: Floats  # °C
    ground_excess: Floats  # K by which undisturbed soil is warmer than the air
    sky_deficit: Floats  # W/m², sky infrared less that of a black body at air temperature
    season_weights: Floats  # they sum to 1
    season_temperature: float
    season_wind: float  # m/s at 10 m
    air_heat_capacity: float  # J/(m³ K) of outdoor air in the season

    def film(self, emittance: float = 0.9, roughness: float = ROUGH, height: float = 1.5) -> float:
        """From an outer face to the air and sky [W/(m² K)], after Yazdanian and Klems (1994)."""
        return _season_film(self, emittance, roughness, height)

    def monthly_film(self, emittance: float, height: float, *, sunlit: bool = False) -> Floats:
        """The same for a rough face in each month. In the sun it is warmer, and in more wind."""
        return _monthly_film(self, emittance, height, sunlit)

    def sun_on(self, tilt: float, azimuth: float) -> Floats:
        """Mean irradiance [W/m²] on an unshaded plane, over day and night."""
        return _mean_sun(self.sky, tilt, azimuth, self.albedo)

    def under(self, sky: Sky) -> "Exposure":
        """The same, seen from a point that has obstructions around it."""
        return self if sky is self.sky else exposure(self.climate, sky, self.albedo)

    def sky_gain(self, tilt: float, emittance: float, azimuth: float = 0.0) -> Floats:
        """Mean infrared [W/m²] that an outer face at air temperature gains; it is negative."""
        return (
            emittance
            * ((1 + math.cos(math.radians(tilt))) / 2) ** 1.5
            * self.sky.open_share(tilt, azimuth)
            * self.sky_deficit
        )


@lru_cache(maxsize=128)
def _season_film(outside: Exposure, emittance: float, roughness: float, height: float) -> float:
    wind, temperature = outside.season_wind, outside.season_temperature
    return float(_film(emittance, roughness, height, wind, temperature, _STILL_AIR))


@lru_cache(maxsize=128)
def _monthly_film(outside: Exposure, emittance: float, height: float, sunlit: bool) -> Floats:
    wind, temperature = np.array(outside.climate.wind_speed), outside.temperature
    if sunlit:
        return _film(emittance, ROUGH, height, _BY_DAY * wind, temperature + _SUNLIT_RISE, _SUNLIT_AIR)
    return _film(emittance, ROUGH, height, wind, temperature, _STILL_AIR)


def _film(
    emittance: float, roughness: float, height: float, wind: ArrayLike, temperature: ArrayLike, natural: float
) -> Floats:
    speed = _GUSTINESS * np.asarray(wind) * (max(height, _LOWEST) / 10) ** 0.14
    forced = (3.26 * speed**0.89 + 3.55 * speed**0.617) / 2
    convection = natural + roughness * (np.hypot(natural, forced) - natural)
    return np.asarray(convection + 4 * emittance * STEFAN_BOLTZMANN * (np.asarray(temperature) + KELVIN) ** 3)


@lru_cache(maxsize=64)
def exposure(climate: Climate, sky: Sky, albedo: tuple[float, ...]) -> Exposure:
    temperature = np.array(climate.temperature)
    weights = degree_seconds(_USUAL_BASE, temperature) + 1e-9
    season = float(np.average(temperature, weights=weights))
    return Exposure(
        climate,
        sky,
        albedo,
        temperature,
        ground_excess=(np.average(temperature, weights=DAYS_IN_MONTH) - temperature) / 2,  # Parsons (1983)
        sky_deficit=np.array(climate.sky_infrared) - STEFAN_BOLTZMANN * (temperature + KELVIN) ** 4,
        season_weights=weights / weights.sum(),
        season_temperature=season,
        season_wind=float(np.average(climate.wind_speed, weights=weights)),
        air_heat_capacity=AIR_SPECIFIC_HEAT * climate.pressure / (AIR_GAS_CONSTANT * (season + KELVIN)),
    )


@lru_cache(maxsize=128)
def _mean_sun(sky: Sky, tilt: float, azimuth: float, albedo: tuple[float, ...]) -> Floats:
    return sky.monthly(sun_on_plane(sky, tilt, azimuth, albedo).total) / SECONDS_IN_MONTH
