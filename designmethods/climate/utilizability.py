"""Utilizability: the share of a month's sun on a plane that arrives above a critical irradiance.

Critical levels are in W/m² on the plane: one number, twelve, or any array whose last axis is the months.
The limits that hold a fit to its range are our own.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from designmethods.climate import sun
from designmethods.climate.estimates import SHORT_DAY_SUNSET
from designmethods.climate.monthly import Climate
from designmethods.climate.sky import LOWEST_SUN, SAMPLES_PER_MEAN_DAY, Sky, mean_days
from designmethods.year import DAY, DAYS_IN_MONTH, Floats

KLEIN_CLEARNESS = (0.3, 0.7)  # the range that it was fitted for; from memory, unconfirmed
# Klein's (1978) a, b and c: quadratics in the clearness index, highest power first.
_KLEIN_FIT = ((4.031, -9.271, 2.943), (-3.602, 8.853, -4.345), (2.936, -0.306, -0.170))
_CLARK_FIT = (1.85, 0.169, 0.0696, 0.981)  # Clark, Klein and Beckman (1983): constant, gain, tilt, clearness
# Erbs, Klein and Duffie's (1982) daily diffuse share: polynomial, the clearness where it ends, value beyond.
_SHORT_DAY = ((9.3879, -11.9514, 2.4495, -0.2727, 1), 0.715, 0.143)
_LONG_DAY = ((0.8448, -2.5557, 0.2832, 1), 0.722, 0.175)
_TINY = 1e-9


def monthly_clearness(climate: Climate) -> Floats:
    """K: the month's sun on the ground over that above the atmosphere, held to 0.05 to 0.85."""
    above = sun.extraterrestrial_daily(np.radians(climate.latitude), sun.MEAN_DAYS)
    return np.clip(np.divide(climate.daily_global, np.maximum(above, 1.0)), 0.05, 0.85)


def klein_utilizability(critical_ratio: ArrayLike, clearness: ArrayLike, noon_shape: ArrayLike) -> Floats:
    """Klein's (1978) daily utilizability, ``φ = exp((a + b Rn/R)(Xc + c Xc²))``.

    Parameters
    ----------
    critical_ratio : Xc, the critical level over the irradiance on the plane at noon of the mean day.
    clearness : K. Beyond 0.25 to 0.75 the fit runs wild, so K is held there.
    noon_shape : Rn/R, the plane's gain over the horizontal at noon divided by its gain over the day.
    """
    k = np.clip(clearness, 0.25, 0.75)
    a, b, c = (np.polyval(fit, k) for fit in _KLEIN_FIT)
    ratio = np.maximum(critical_ratio, 0)
    # Below K = 0.3, c is negative and the curve would turn up again.
    ratio = np.minimum(ratio, -0.5 / np.minimum(c, -_TINY))
    # Far from the planes that were fitted the slope could change sign.
    slope = np.minimum(a + b * np.asarray(noon_shape), -0.3)
    return np.exp(slope * (ratio + c * ratio**2))


def clark_maximum(gain: ArrayLike, clearness: ArrayLike, tilt: float, declination: ArrayLike) -> Floats:
    """Xm: an hour's greatest irradiance over its mean, from its tilt gain Rh and its clearness k.

    The tilt is in degrees and the declination in radians. After Clark, Klein and Beckman (1983).
    """
    k = np.asarray(clearness)
    constant, per_gain, per_tilt, per_clearness = _CLARK_FIT
    spread = (per_gain * np.asarray(gain) - per_tilt * np.cos(np.radians(tilt))) / k**2
    return np.maximum(constant + spread - per_clearness * k / np.cos(declination) ** 2, 1.0)


def clark_utilizability(critical_ratio: ArrayLike, maximum: ArrayLike) -> Floats:
    """Clark's hourly utilizability at Xc, the critical level over the hour's mean irradiance.

    The published ``| |g| − √(g² + (1 + 2g) u²) |``, with ``g = (Xm − 1)/(2 − Xm)`` and ``u = 1 − Xc/Xm``,
    is multiplied out here so that it has no pole at Xm = 2.
    """
    top = np.asarray(maximum)
    left = np.clip(1 - np.asarray(critical_ratio) / top, 0, 1) ** 2
    root = np.sqrt(np.maximum((top - 1) ** 2 + top * (2 - top) * left, 0))
    return top * left / np.maximum(top - 1 + root, _TINY)


@dataclass(frozen=True, eq=False)
class KleinDays:
    """What Klein's correlation needs of a plane in each month."""

    clearness: Floats  # K
    noon_irradiance: Floats  # W/m² on the plane
    noon_gain: Floats  # Rn
    daily_gain: Floats  # R

    def share(self, critical: ArrayLike) -> Floats:
        shape = self.noon_gain / np.maximum(self.daily_gain, _TINY)
        return klein_utilizability(np.asarray(critical) / self.noon_irradiance, self.clearness, shape)


@dataclass(frozen=True, eq=False)
class ClarkHours:
    """What Clark's correlation needs of a plane, by month and by part of the mean day."""

    irradiance: Floats  # W/m² on the plane
    maximum: Floats  # Xm

    def share(self, critical: ArrayLike) -> Floats:
        ratio = np.asarray(critical)[..., None] / self.irradiance
        useful = self.irradiance * clark_utilizability(ratio, self.maximum)
        return useful.sum(axis=-1) / self.irradiance.sum(axis=-1)


def klein_days(
    climate: Climate, tilt: float, azimuth: float, monthly_sun: ArrayLike, albedo: ArrayLike = 0.2
) -> KleinDays:
    """Klein's correlation for a plane [°] that receives ``monthly_sun`` [J/m²].

    It was fitted to planes that face the equator. For others the brightest moment of the mean day stands
    in for noon, which is our own extension; `clark_hours` is made for them.
    """
    noon_horizontal, gain = _noon(climate, tilt, azimuth)
    gain = np.maximum(gain + np.asarray(albedo) * (1 - np.cos(np.radians(tilt))) / 2, _TINY)
    level = np.maximum(np.multiply(climate.daily_global, DAYS_IN_MONTH), _TINY)
    irradiance = np.maximum(noon_horizontal * gain, _TINY)
    return KleinDays(monthly_clearness(climate), irradiance, gain, np.asarray(monthly_sun) / level)


def clark_hours(climate: Climate, tilt: float, irradiance: ArrayLike) -> ClarkHours:
    """Clark's correlation for any plane, given its irradiance [W/m²] per sample of ``mean_days(climate)``."""
    sky, days = mean_days(climate), sun.MEAN_DAYS[:, None]
    shape = (12, SAMPLES_PER_MEAN_DAY)
    on_plane = np.maximum(np.reshape(irradiance, shape), _TINY)
    level = np.maximum(sky.global_horizontal.reshape(shape), _TINY)
    above = sun.extraterrestrial_normal(days) * np.maximum(sky.up.reshape(shape), _TINY)
    clearness = np.clip(level / above, 0.1, 0.9)
    return ClarkHours(on_plane, clark_maximum(on_plane / level, clearness, tilt, sun.declination(days)))


def counted_share(sky: Sky, irradiance: Floats, critical: ArrayLike) -> Floats:
    """Each month's utilizability counted from the hours of a weather year, at one or twelve levels."""
    above = np.maximum(irradiance - np.maximum(np.broadcast_to(critical, 12), 0)[sky.month], 0)
    return sky.monthly(above) / np.maximum(sky.monthly(irradiance), _TINY)


@lru_cache(maxsize=32)
def _noon(climate: Climate, tilt: float, azimuth: float) -> tuple[Floats, Floats]:
    """Noon irradiance [W/m²] on the ground, and Rn without the ground's reflection."""
    latitude, declination = np.radians(climate.latitude), sun.declination(sun.MEAN_DAYS)[:, None]
    sunset = np.maximum(sun.sunset_angle(latitude, declination), np.pi / 24)
    angle = sunset * (np.linspace(-0.9, 0.9, 37) if azimuth else np.zeros(1))
    diffuse_rate = np.pi / DAY * (np.cos(angle) - np.cos(sunset)) / (np.sin(sunset) - sunset * np.cos(sunset))
    peaking = np.maximum(sun.global_peaking(sunset, angle), 0.05)
    total_rate = diffuse_rate * peaking
    diffuse = np.minimum(daily_diffuse_share(monthly_clearness(climate)[:, None], sunset) / peaking, 1)
    equatorward, west, up = sun.sun_direction(latitude, declination, angle)
    slope, bearing = np.radians(tilt), np.radians(azimuth)
    facing = (equatorward * np.cos(bearing) + west * np.sin(bearing)) * np.sin(slope) + up * np.cos(slope)
    gain = (1 - diffuse) * np.maximum(facing, 0) / np.maximum(up, LOWEST_SUN)
    gain += diffuse * (1 + np.cos(slope)) / 2
    noon_rate = total_rate.max(axis=1)
    return noon_rate * np.array(climate.daily_global), (total_rate * gain).max(axis=1) / noon_rate


def daily_diffuse_share(clearness: Floats, sunset: Floats) -> Floats:
    """Of a single day, by Erbs, Klein and Duffie (1982)."""
    short, long = (
        np.where(clearness < end, np.polyval(fit, clearness), beyond)
        for fit, end, beyond in (_SHORT_DAY, _LONG_DAY)
    )
    return np.where(sunset <= np.radians(SHORT_DAY_SUNSET), short, long)
