"""The transpired collector: dark, perforated cladding that warms the fresh air drawn through it.

After Kutscher (1994), as the EnergyPlus Engineering Reference gives it; the paper itself was not seen.
"""

import math

import numpy as np
from numpy.typing import ArrayLike

from designmethods.constants import AIR_SPECIFIC_HEAT, KELVIN, STEFAN_BOLTZMANN
from designmethods.errors import InputError
from designmethods.parameters import quantities as q
from designmethods.parameters.declaration import Design, parameter
from designmethods.year import Floats

FACE_SPEEDS = (0.003, 0.08)  # m/s, over which the correlation holds (EnergyPlus)
WIND_AT_WALL = 0.824  # of a station's at 10 m: 2.5 m up in open country, by ASHRAE's power of 0.14
_AIR_CONDUCTIVITY, _AIR_VISCOSITY = 0.0267, 15.66e-6  # W/(m K) and m²/s, near 25 °C
_TRIANGULAR_PACKING = 0.907  # π/(2√3)
# Suction holds the warm film on the plate up to this wind [m/s]. Above it EnergyPlus adds a film of
# 5.62 + 3.9 (u − 5) W/(m² K), whose first term we phase in over 1 m/s so that nothing jumps.
_SUCTION_HOLDS, _FILM_ONSET, _FILM_SLOPE = 5.0, 5.62, 3.9
_LEAST_FLUX = 1e-9  # kg/(s m²)
_NEWTON_STEPS = 4


class TranspiredPlate(Design):
    """Perforated cladding."""

    absorptance: float = parameter(
        default=0.94, label="Solar absorptance", quantity=q.FRACTION, allowed=(0.2, 0.98),
        help="From the maker's colour chart: about 0.94 for black, 0.85 for dark green, 0.7 for mid grey.",
    )  # fmt: skip
    emittance: float = parameter(
        default=0.9, label="Emittance", quantity=q.FRACTION, allowed=(0.03, 0.98), more=True,
        help="About 0.9 for paint of any colour.",
    )  # fmt: skip
    hole_diameter: float = parameter(
        default=0.0016, label="Hole diameter", quantity=q.THICKNESS, allowed=(0.0005, 0.005), more=True,
        help="Of a round hole of the same area, where they are slits.",
    )  # fmt: skip
    hole_pitch: float = parameter(
        default=0.0169, label="Hole pitch", quantity=q.THICKNESS, allowed=(0.004, 0.05), more=True,
        help="From centre to centre, in a triangular pattern.",
    )  # fmt: skip

    def check(self) -> None:
        if self.hole_pitch < 2 * self.hole_diameter:
            raise InputError("must be at least twice hole_diameter", "hole_pitch")

    @property
    def porosity(self) -> float:
        return _TRIANGULAR_PACKING * (self.hole_diameter / self.hole_pitch) ** 2


class TranspiredWall(TranspiredPlate):
    """Transpired wall."""

    area: float = parameter(
        default=40.0, label="Area", quantity=q.AREA, allowed=(0.5, 5000),
        help="Of the cladding. It usually takes 10 to 40 L/(s·m²) of fresh air.",
    )  # fmt: skip
    azimuth: float = parameter(
        default=0.0, label="Azimuth", quantity=q.ANGLE, allowed=(-180, 180),
        help="0 faces the equator, 90 west and −90 east.",
    )  # fmt: skip
    tilt: float = parameter(
        default=90.0, label="Tilt", quantity=q.ANGLE, allowed=(20, 90), more=True,
        help="From the horizontal; 90 is a wall.",
    )  # fmt: skip


def hole_effectiveness(
    plate: TranspiredPlate, mass_flux: ArrayLike, wind: ArrayLike, density: ArrayLike = 1.2
) -> Floats:
    """How far the air gets from the outdoor temperature to the plate's [-].

    ``Nu = 2.75 [(P/D)^−1.2 Re^0.43 + 0.011 s Re (u/Vh)^0.48]`` and ``e = 1 − exp(−Nu k (1 − s)/(D m cp))``,
    for a mass flux m [kg/(s m²)] of a density [kg/m³], and the wind u at the wall [m/s].

    >>> print(f"{hole_effectiveness(TranspiredPlate(), 0.024, 2.0):.3f}")
    0.708
    """
    flux, diameter, open_share = np.maximum(mass_flux, _LEAST_FLUX), plate.hole_diameter, plate.porosity
    in_hole = flux / (np.asarray(density) * open_share)
    reynolds = in_hole * diameter / _AIR_VISCOSITY
    by_suction = (plate.hole_pitch / diameter) ** -1.2 * reynolds**0.43
    by_wind = 0.011 * open_share * reynolds * (np.asarray(wind) / in_hole) ** 0.48
    film = 2.75 * (by_suction + by_wind) * _AIR_CONDUCTIVITY / diameter
    return -np.expm1(-film * (1 - open_share) / (flux * AIR_SPECIFIC_HEAT))


def air_rise(
    plate: TranspiredPlate,
    mass_flux: ArrayLike,
    sun: ArrayLike,
    outdoors: ArrayLike,
    wind: ArrayLike,
    sky_deficit: ArrayLike = 0.0,
    tilt: float = 90.0,
    density: ArrayLike = 1.2,
) -> Floats:
    """How much the air warms [K] in passing the plate. It is negative on a clear night.

    Solves ``α G + ε F D = (m cp e + hw)(Tp − Ta) + ε σ (Tp⁴ − Ta⁴)`` for the plate; the rise is
    ``e (Tp − Ta)``. F is the plate's view of the cold sky, by Walton (1983). Arrays broadcast.

    Parameters
    ----------
    mass_flux : m, air through each m² of the plate [kg/(s m²)].
    sun : G, on the plate [W/m²].
    outdoors : Ta [°C].
    wind : At the wall [m/s]; see `WIND_AT_WALL`.
    sky_deficit : D, sky infrared less that of a black body at Ta [W/m²]; usually negative.
    """
    effectiveness = hole_effectiveness(plate, mass_flux, wind, density)
    gust = np.maximum(np.asarray(wind) - _SUCTION_HOLDS, 0)
    carried = np.asarray(mass_flux) * AIR_SPECIFIC_HEAT * effectiveness
    linear = carried + _FILM_ONSET * np.minimum(gust, 1) + _FILM_SLOPE * gust
    sky_view = ((1 + math.cos(math.radians(tilt))) / 2) ** 1.5
    gain = plate.absorptance * np.asarray(sun) + plate.emittance * sky_view * np.asarray(sky_deficit)
    air, radiating = np.asarray(outdoors) + KELVIN, plate.emittance * STEFAN_BOLTZMANN
    hottest = (np.maximum(gain, 0) / radiating + air**4) ** 0.25  # if it could only radiate
    hot = np.minimum(air + gain / (linear + 4 * radiating * air**3), hottest)
    for _ in range(_NEWTON_STEPS):
        surplus = gain - linear * (hot - air) - radiating * (hot**4 - air**4)
        hot = hot + surplus / (linear + 4 * radiating * hot**3)
    return effectiveness * (hot - air)


def face_speed_notes(flow: float, area: float) -> tuple[str, ...]:
    """A caution where a flow [m³/s] through an area [m²] is outside what the correlation covers."""
    low, high = FACE_SPEEDS
    if low <= flow / area <= high:
        return ()
    fault = "little air for its area, so wind will take more heat than is counted"
    if flow / area > high:
        fault = "more air for its area than the correlation was made for"
    return (f"The transpired wall draws {fault}.",)
