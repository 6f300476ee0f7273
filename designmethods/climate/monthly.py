"""A site's climate as twelve months of means: all that a monthly method may know of the weather."""

import hashlib
from typing import Annotated

import numpy as np
from pydantic import BaseModel, ConfigDict, Field

Twelve = Annotated[tuple[float, ...], Field(min_length=12, max_length=12)]
_Correlation = Annotated[float, Field(ge=-1, le=1)]
_Correlations = Annotated[tuple[_Correlation, ...], Field(min_length=12, max_length=12)]


def standard_pressure(elevation: float) -> float:
    """Air pressure [Pa] of the standard atmosphere at an elevation [m] (ASHRAE Fundamentals, chapter 1)."""
    return float(101325 * (1 - 2.25577e-5 * elevation) ** 5.2559)


class Climate(BaseModel):
    """Every series is complete; ``notes`` says which were estimated or repaired."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    name: str
    site_id: str = ""  # in the site library, if it came from there
    credit: str = ""
    notes: tuple[str, ...] = ()
    latitude: float = Field(ge=-90, le=90)  # north positive
    longitude: float = Field(ge=-180, le=180)  # east positive
    time_zone: float = Field(ge=-12, le=14)  # hours ahead of UTC, standard time
    elevation: float = Field(ge=-500, le=9000)  # m
    daily_global: Twelve  # J/m² a day on the horizontal
    daily_diffuse: Twelve  # J/m² a day on the horizontal
    temperature: Twelve  # °C
    daily_range: Twelve  # K, mean of each day's highest less its lowest
    temperature_spread: Twelve  # K, standard deviation of the daily means
    temperature_persistence: Twelve  # lag-1 autocorrelation of the daily means
    clearness_spread: Twelve  # standard deviation of the daily clearness index
    dew_point: Twelve  # °C
    wind_speed: Twelve  # m/s at 10 m
    cloud_cover: Twelve  # opaque share of the sky, 0 to 1
    sky_infrared: Twelve  # W/m² on the horizontal
    # Where an hourly year has given them: the correlations of a day's clearness with these.
    sun_with_warmth: _Correlations | None = None  # its own mean temperature
    clearness_persistence: _Correlations | None = None  # the next day's clearness
    design_temperature: float | None = Field(None, ge=-90, le=40)  # °C at 99.6 %, if a weather file states it
    # The first harmonic of each month's mean day of wind, where a weather file shows it.
    wind_swing: Twelve | None = None  # its amplitude over the mean wind
    windiest_hour: Twelve | None = None  # solar time of its peak [h]

    @property
    def sun_ahead(self) -> float:
        """Hours by which mean solar time leads the clock."""
        return self.longitude / 15 - self.time_zone

    @property
    def pressure(self) -> float:
        """Air pressure [Pa] of the standard atmosphere at the site's elevation."""
        return standard_pressure(self.elevation)

    @property
    def key(self) -> str:
        """A short fingerprint of the sun and temperature, to tell one climate from another."""
        figures = np.round([self.latitude, *np.divide(self.daily_global, 1e6), *self.temperature], 2) + 0.0
        return hashlib.sha256(figures.astype("<f8").tobytes()).hexdigest()[:12]
