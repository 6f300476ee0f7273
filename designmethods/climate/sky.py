"""A year of sunshine as weighted samples, and the sun that they put on any plane.

The samples are either parts of each month's mean day or the hours of a weather year, so optics and
shading are written once for both. Azimuths are in degrees from the direction of the equator, west
positive, which makes the two hemispheres mirror images.
"""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import ArrayLike, NDArray

from designmethods.climate import sun
from designmethods.climate.monthly import Climate
from designmethods.climate.skyline import Skyline
from designmethods.year import DAY, DAYS_IN_MONTH, HOUR, Floats

SAMPLES_PER_MEAN_DAY = 24
LOWEST_SUN = float(np.cos(np.radians(85)))  # Perez's floor on the cosine of the zenith angle
_NORTHERN_LEAF = np.array([0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 0, 0])


@dataclass(frozen=True, eq=False)
class Sky:
    """Each array has one entry per sample. Irradiances are in W/m²."""

    month: NDArray[np.intp]  # 0 to 11
    duration: Floats  # seconds of the year that the sample stands for
    solar_time: Floats  # h
    equatorward: Floats  # the unit vector to the sun
    west: Floats
    up: Floats
    global_horizontal: Floats
    diffuse_horizontal: Floats
    beam_normal: Floats
    circumsolar_normal: Floats  # the part of the diffuse that comes from around the sun
    uniform_horizontal: Floats  # the part that comes evenly from the dome
    horizon_vertical: Floats  # brightening at the horizon, on a vertical plane; may be negative
    skyline: Skyline | None = (
        None  # set by `behind`, which has then shaded the beam and the circumsolar light
    )

    @property
    def direct_horizontal(self) -> Floats:
        """The beam on level ground, with the light from around the sun."""
        return (self.beam_normal + self.circumsolar_normal) * np.maximum(self.up, 0)

    def monthly(self, irradiance: ArrayLike) -> Floats:
        """Each month's total [J/m²] of a per-sample irradiance [W/m²]."""
        return np.bincount(self.month, self.duration * np.asarray(irradiance), minlength=12).astype(float)

    def by_hour(self, power: ArrayLike) -> Floats:
        """A per-sample power as the mean of each solar hour (rows) in each month."""
        slot = self.solar_time.astype(int) % 24 * 12 + self.month
        energy = np.bincount(slot, self.duration * np.asarray(power), 24 * 12).reshape(24, 12)
        return energy / (HOUR * DAYS_IN_MONTH)

    @cached_property
    def northern(self) -> bool:
        """Whether June's sun is higher than December's."""
        heights = self.monthly(self.up.clip(min=0)) / DAYS_IN_MONTH
        return bool(heights[5] >= heights[11])

    @cached_property
    def in_leaf(self) -> NDArray[np.intp]:
        """For each month, 1 if trees are in leaf: May to October, or six months on in the south."""
        return np.roll(_NORTHERN_LEAF, 0 if self.northern else 6)

    @property
    def is_hourly(self) -> bool:
        return len(self.month) > 12 * SAMPLES_PER_MEAN_DAY

    def open_share(self, tilt: float, azimuth: float) -> Floats:
        """For each month, the share of a plane's view of the sky that nothing hides."""
        return self.skyline.dome_share(tilt, azimuth)[self.in_leaf] if self.skyline else np.ones(12)

    @cached_property
    def isotropic(self) -> "Sky":
        """The same sky with all its diffuse light spread evenly (Liu and Jordan)."""
        none = np.zeros_like(self.up)
        return replace(
            self, circumsolar_normal=none, horizon_vertical=none, uniform_horizontal=self.diffuse_horizontal
        )


@dataclass(frozen=True, eq=False)
class PlaneSun:
    """Irradiance [W/m²] on a plane without shades of its own, per sample of the sky."""

    cos_incidence: Floats  # 0 when the sun is behind the plane
    beam: Floats
    circumsolar: Floats
    dome: Floats
    horizon: Floats
    ground: Floats

    @cached_property
    def diffuse(self) -> Floats:
        return self.circumsolar + self.dome + self.horizon + self.ground

    @cached_property
    def direct(self) -> Floats:
        """The beam, with the light from around the sun that comes and goes with it."""
        return self.beam + self.circumsolar

    @cached_property
    def total(self) -> Floats:
        return self.beam + self.diffuse


@lru_cache(maxsize=64)
def behind(sky: Sky, skyline: Skyline) -> Sky:
    """The sky as seen past obstructions, which reflect nothing. The ground stays lit, as do the global and
    diffuse horizontal irradiances, which still describe the weather."""
    lit = skyline.sun_share(sky.in_leaf[sky.month], sky.equatorward, sky.west, sky.up)
    return replace(
        sky,
        beam_normal=sky.beam_normal * lit,
        circumsolar_normal=sky.circumsolar_normal * lit,
        skyline=skyline,
    )


@lru_cache(maxsize=64)
def sun_on_plane(sky: Sky, tilt: float, azimuth: float, albedo: float | tuple[float, ...] = 0.2) -> PlaneSun:
    """Sun on a plane tilted from the horizontal [°], over ground of one or twelve reflectances.

    Duffie and Beckman, section 2.16, with whichever sky model made the samples.
    The result is cached, so do not change its arrays.
    """
    slope, bearing = np.radians(tilt), np.radians(azimuth)
    level = sky.equatorward * np.cos(bearing) + sky.west * np.sin(bearing)
    cos_incidence = np.maximum(level * np.sin(slope) + sky.up * np.cos(slope), 0)
    reflectance = np.broadcast_to(albedo, 12)[sky.month]
    dome = sky.uniform_horizontal * (1 + np.cos(slope)) / 2
    horizon = sky.horizon_vertical * np.sin(slope)
    if sky.skyline:
        dome = dome * sky.open_share(tilt, azimuth)[sky.month]
        horizon = horizon * sky.skyline.horizon_share(tilt, azimuth)[sky.in_leaf[sky.month]]
    return PlaneSun(
        cos_incidence=cos_incidence,
        beam=sky.beam_normal * cos_incidence,
        circumsolar=sky.circumsolar_normal * cos_incidence,
        dome=dome,
        horizon=np.maximum(horizon, -dome),
        ground=sky.global_horizontal * reflectance * (1 - np.cos(slope)) / 2,
    )


@lru_cache(maxsize=32)
def mean_days(climate: Climate) -> Sky:
    """Each month's mean day, cut from sunrise to sunset into `SAMPLES_PER_MEAN_DAY` equal parts.

    Global sun follows Collares-Pereira and Rabl (1979) through the day and diffuse follows Liu and
    Jordan (1960), each scaled to the month's total. The circumsolar share is Hay and Davies's (1980).
    """
    latitude, days = np.radians(climate.latitude), sun.MEAN_DAYS[:, None]
    declination = sun.declination(days)
    # Twilight in a month whose mean day has no sunrise is kept, as one hour of diffuse light.
    sunset = np.maximum(sun.sunset_angle(latitude, declination), np.pi / 24)
    hour_angle = sunset * ((2 * np.arange(SAMPLES_PER_MEAN_DAY) + 1) / SAMPLES_PER_MEAN_DAY - 1)
    seconds = np.broadcast_to(sunset / np.pi * DAY / SAMPLES_PER_MEAN_DAY, hour_angle.shape)
    equatorward, west, up = sun.sun_direction(latitude, declination, hour_angle)

    def spread(daily: ArrayLike, shape: Floats) -> Floats:
        return np.asarray(daily)[:, None] * shape / (shape * seconds).sum(axis=1, keepdims=True)

    height = np.maximum(up, 1e-6)
    peaking = np.maximum(sun.global_peaking(sunset, hour_angle), 0.05)
    total = spread(climate.daily_global, height * peaking)
    beam = np.maximum(total - spread(climate.daily_diffuse, height), 0)
    beam = spread(
        np.maximum(np.subtract(climate.daily_global, climate.daily_diffuse), 0), beam + 1e-9 * height
    )
    above = sun.extraterrestrial_normal(days)
    beam_normal = np.where(up > 0, np.minimum(np.minimum(beam, total) / height, 0.8 * above), 0)
    diffuse = np.maximum(total - beam_normal * up, 0)
    circumsolar_share = beam_normal / above
    return Sky(
        month=np.repeat(np.arange(12), SAMPLES_PER_MEAN_DAY),
        duration=(seconds * DAYS_IN_MONTH[:, None]).ravel(),
        solar_time=(12 + hour_angle * 12 / np.pi).ravel(),
        equatorward=equatorward.ravel(),
        west=west.ravel(),
        up=up.ravel(),
        global_horizontal=total.ravel(),
        diffuse_horizontal=diffuse.ravel(),
        beam_normal=beam_normal.ravel(),
        circumsolar_normal=(diffuse * circumsolar_share / np.maximum(up, LOWEST_SUN)).ravel(),
        uniform_horizontal=(diffuse * (1 - circumsolar_share)).ravel(),
        horizon_vertical=np.zeros(up.size),
    )
