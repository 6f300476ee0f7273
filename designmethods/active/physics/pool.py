"""The heat that an outdoor pool gains from the sun and loses to the air, the sky and the ground."""

from typing import Any, NamedTuple

import numpy as np

from designmethods.active.design.pool import Pool
from designmethods.active.design.system import ActiveSystem
from designmethods.climate.sky import Sky, sun_on_plane
from designmethods.constants import KELVIN, STEFAN_BOLTZMANN, WATER_SPECIFIC_HEAT
from designmethods.physics.moist_air import LATENT_HEAT, saturation_pressure
from designmethods.physics.surroundings import Viewpoint, sky_at
from designmethods.year import HOUR, Floats, share_of_each_hour

SWIMMING_DAYS = "Swimming days with the collectors and no heater"
SWIMMING_DAYS_WITHOUT = "Swimming days with neither"
LEAD_DAYS = 14  # by which the collectors start before the pool opens; our own choice
WARMING = 0.25 / HOUR  # K/s at which a heater brings a cold pool up; a usual sizing rule
# W/(m² Pa), and for each m/s: ASHRAE's equation, at the 72 to 84 % of it that Jones, Smith and Löf measured.
_STILL_EVAPORATION, _EVAPORATION_PER_WIND = 0.0637, 0.070
_SWIMMERS_ADD = 0.55  # to the evaporation; Smith and others measured 0.4 to 0.7
_STILL_FILM, _FILM_PER_WIND = 3.1, 4.1  # W/(m² K), and for each m/s; from memory, unconfirmed
_EMITTANCE = 0.95  # of water, and taken for a cover too
_RADIANT_FILM = 5.6  # W/(m² K): 4 ε σ T³ near 23 °C
_MAGNUS_PRESSURE, _MAGNUS_SLOPE, _MAGNUS_ZERO = 610.94, 17.625, 243.04  # Alduchov and Eskridge (1996)


class Surface(NamedTuple):
    """The whole pool's ways of losing heat, as numbers or as arrays that broadcast."""

    evaporation: Any  # W/Pa
    convection: Any  # W/K
    radiation: Any  # m² of black body
    vapour: Any  # Pa in the air
    air: Any  # °C
    sky: Any  # W/m² of infrared
    ground: Any  # W/K
    soil: Any  # °C, and that of the make-up water


def losses(water: Any, surface: Surface) -> tuple[Any, Any, Any, Any]:
    """W by evaporation (with its make-up water), convection, radiation and to the ground, at a water [°C]."""
    saturated = _MAGNUS_PRESSURE * np.exp(_MAGNUS_SLOPE * water / (water + _MAGNUS_ZERO))
    make_up = 1 + WATER_SPECIFIC_HEAT * (water - surface.soil) / LATENT_HEAT
    return (
        surface.evaporation * (saturated - surface.vapour) * make_up,
        surface.convection * (water - surface.air),
        surface.radiation * (STEFAN_BOLTZMANN * (water + KELVIN) ** 4 - surface.sky),
        surface.ground * (water - surface.soil),
    )


def covered_share(pool: Pool) -> Floats:
    """Of the water, in each of the day's 24 hours."""
    cover = pool.cover
    return cover.share * share_of_each_hour(cover.starts, cover.ends) if cover else np.zeros(24)


def surface_of(
    pool: Pool,
    covered: Floats | float,
    air: Floats,
    dew_point: Floats,
    wind: Floats,
    sky: Floats,
    soil: float,
) -> Surface:
    """From the share that is covered, the weather (°C, a station's m/s, and W/m²) and the soil [°C]."""
    felt = pool.wind_share * wind
    film = _STILL_FILM + _FILM_PER_WIND * felt
    resistance = pool.cover.resistance if pool.cover else 0.0
    exposed = pool.area * (1 - covered + covered / (1 + resistance * (film + _RADIANT_FILM)))
    # The swimmers' hours are spread over those in which the water is open.
    splashing = 1 + _SWIMMERS_ADD * min(pool.hours_in_use / max(24 - covered_share(pool).sum(), 1e-9), 1)
    return Surface(
        evaporation=pool.area
        * (1 - covered)
        * splashing
        * (_STILL_EVAPORATION + _EVAPORATION_PER_WIND * felt),
        convection=exposed * film,
        radiation=exposed * _EMITTANCE,
        vapour=saturation_pressure(np.minimum(dew_point, air)),
        air=air,
        sky=sky,
        ground=pool.ground_conductance,
        soil=max(soil, 0.0),
    )


def sun_absorbed(system: ActiveSystem, sky: Sky, covered: Floats) -> Floats:
    """By the water [W], per sample of the sky, with a share of it covered."""
    pool = system.pool
    stopped = covered * (1 - pool.cover.transmittance) if pool.cover else 0.0
    level = sun_on_plane(sky_at(sky, system.surroundings, Viewpoint()), 0.0, 0.0).total
    return pool.area * pool.absorptance * (1 - stopped) * level
