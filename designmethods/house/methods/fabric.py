"""The opaque shell of a house, boiled down to conductances, mean gains and a daily heat capacity."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from designmethods.climate.sky import Sky, sun_on_plane
from designmethods.house.design.house import House
from designmethods.house.design.shell import DOWN, Plane, Shell
from designmethods.house.design.storage_wall import StorageWall
from designmethods.house.methods.exposure import ROOM_FILM, ROUGH, Exposure
from designmethods.house.physics.ground import buried
from designmethods.house.physics.losses import mean_wind
from designmethods.physics.construction import Solid
from designmethods.physics.material import Slab
from designmethods.year import DAY, HOUR, MIDDLE_OF_MONTH, Floats, annual_wave

DAILY = 2 * math.pi / DAY  # rad/s
WEATHER_PERIOD = 8  # days from one cold spell to the next
_BETWEEN_SURFACES = 6.0  # W/(m² K) of radiation from one face of a room to the rest


def admittance(
    layers: Sequence[Solid | Slab | StorageWall], far_film: float = 0.0, days: float = 1.0
) -> complex:
    """Heat flow into the first layer's face [W/(m² K)] per degree of a swing that takes so many days."""
    behind, rate = complex(far_film), DAILY / days
    for layer in reversed(layers):
        depth = cmath.sqrt(1j * rate * layer.resistance * layer.heat_capacity)
        slowness = cmath.tanh(depth) / depth if abs(depth) > 1e-6 else 1.0
        stored = 1j * rate * layer.heat_capacity * slowness
        behind = (behind + stored) / (1 + behind * layer.resistance * slowness)
    return behind


@lru_cache(maxsize=128)
def daily_capacity(layers: tuple[Solid | Slab, ...], film: float = ROOM_FILM, days: float = 1.0) -> float:
    """Heat [J/(m² K)] taken in and given back per degree of a room's daily swing, or of a slower one.

    The layers run from the room outward, and no heat leaves the last.
    """
    inward = admittance(layers, days=days)
    return abs(inward / (1 + inward / film)) * days / DAILY


@lru_cache(maxsize=128)
def _storage(layers: tuple[Solid, ...]) -> tuple[float, float, complex]:
    """Per m²: the capacities over a day and over a spell, and the daily admittance from other surfaces."""
    face, slow = admittance(layers), daily_capacity(layers, days=WEATHER_PERIOD)
    return daily_capacity(layers), slow, face / (1 + face / _BETWEEN_SURFACES)


class Face(NamedTuple):
    """A surface that looks into the room."""

    layers: tuple[Solid, ...]  # from the room outward
    conductance: float  # W/K in the steady state
    prompt: float  # the share of that which goes to outdoor air, and not to the ground
    plane: Plane


@dataclass(eq=False)
class Fabric:
    """The sums over a room's opaque surfaces. Gains are twelve means [W], with the room at outdoor air."""

    from_air: float = 0.0  # W/K that leave the room's air directly
    from_surfaces: float = 0.0  # W/K that leave through its surfaces
    area: float = 0.0  # m² of surface that looks into the room
    absorbing_area: float = 0.0  # the same, times solar absorptance
    capacity: float = 0.0  # J/K over a day
    deep_capacity: float = 0.0  # J/K more over a spell of weather
    air_capacity: float = 0.0  # the part of a day's that is at the air's temperature
    floor_capacity: float = 0.0  # the part that is in sunlit floors
    admittance: complex = 0j  # W/K of the surfaces in a daily swing
    sun_gain: Floats = field(default_factory=lambda: np.zeros(12))  # from sun on the outside
    sun: Floats | float = 0.0  # the same per sample of the sky, in two rows: all, and that from the beam
    sky_gain: Floats = field(default_factory=lambda: np.zeros(12))
    ground_gain: Floats = field(default_factory=lambda: np.zeros(12))
    faces: list[Face] = field(default_factory=list)

    @property
    def steady_gain(self) -> Floats:
        return self.sky_gain + self.ground_gain

    def line(self, layers: tuple[Solid, ...], area: float, absorptance: float) -> None:
        daily, slow, swinging = _storage(layers)
        self.deep_capacity += area * (slow - daily)
        self.area += area
        self.absorbing_area += absorptance * area
        self.capacity += area * daily
        self.admittance += area * swinging

    def add_outer(self, plane: Plane, outside: Exposure) -> None:
        """A surface between the room and outdoors, whose sol-air temperature gives the gains."""
        self.lose_outward(plane, outside)
        self.line(plane.solids, plane.area, plane.built.inside_absorptance)

    def lose_outward(self, plane: Plane, outside: Exposure) -> float:
        """Returns its conductance [W/K]."""
        film = outside.film(plane.built.emittance, ROUGH * (plane.tilt < DOWN), plane.height)
        conductance = plane.area / (1 / ROOM_FILM + plane.resistance + 1 / film)
        self.from_surfaces += conductance
        if plane.tilt < DOWN:
            face = plane.tilt, plane.azimuth or 0.0, plane.height, plane.built.emittance
            sun, mean_sun, sky = _sol_air(outside, *face)
            self.sun = self.sun + conductance * plane.built.outside_absorptance * sun
            self.sun_gain += conductance * plane.built.outside_absorptance * mean_sun
            self.sky_gain += conductance * sky
        return conductance


@lru_cache(maxsize=64)
def _sol_air(
    outside: Exposure, tilt: float, azimuth: float, height: float, emittance: float
) -> tuple[Floats, Floats, Floats]:
    """K by which a black face is warmed: by the sun as in `Fabric.sun`, by its mean, and by the sky."""
    sunlit, shaded = (outside.monthly_film(emittance, height, sunlit=each) for each in (True, False))
    on_plane = sun_on_plane(outside.sky, tilt, azimuth, outside.albedo)
    return (
        np.array([on_plane.total, on_plane.direct]) / sunlit[outside.sky.month],
        outside.sun_on(tilt, azimuth) / sunlit,
        outside.sky_gain(tilt, emittance, azimuth) / shaded,
    )


def fabric_of(house: House, outside: Exposure) -> Fabric:
    """The result is cached, so do not change it."""
    shell = house.shell
    planes = (*shell.planes, *(shell.attic.planes if shell.attic else ()))
    skies = tuple(
        house.sky_at(outside.sky, p.tilt, p.azimuth, p.height) if p.beyond == "outdoors" else outside.sky
        for p in planes
    )
    return _fabric(shell, outside, skies)


@lru_cache(maxsize=32)
def _fabric(shell: Shell, outside: Exposure, skies: tuple[Sky, ...]) -> Fabric:
    air = max(shell.volume * outside.air_heat_capacity, shell.least_capacity)
    fabric, seen = Fabric(capacity=air, air_capacity=air), [outside.under(sky) for sky in skies]
    past_attic = _add_attic(fabric, shell, seen[len(shell.planes) :])
    for plane, around in zip(shell.planes, seen, strict=False):
        face = _add_plane(fabric, plane, shell, around, past_attic)
        fabric.faces.append(face)
        fabric.line(face.layers, plane.area, plane.built.inside_absorptance)
        fabric.floor_capacity += plane.is_sunlit_floor * plane.area * daily_capacity(face.layers)
    for bridge in shell.bridges:
        if bridge.beyond != "attic":
            fabric.from_air += bridge.exposure * bridge.conductance
            fabric.ground_gain += (bridge.beyond == "soil") * bridge.conductance * outside.ground_excess
    return fabric


def _add_plane(fabric: Fabric, plane: Plane, shell: Shell, outside: Exposure, past_attic: float) -> Face:
    inward, conductance, prompt = 1 / ROOM_FILM + plane.resistance, 0.0, 1.0
    if plane.beyond == "outdoors":
        return Face(plane.solids, fabric.lose_outward(plane, outside), prompt, plane)
    if plane.beyond == "attic":
        return Face(plane.solids, past_attic * _to_attic(plane), prompt, plane)
    if plane.beyond in ("ground", "crawlspace"):
        return _add_buried(fabric, plane, shell, outside)
    if plane.beyond == "soil":
        conductance, prompt = plane.area / (inward + plane.soil_resistance), 0.0
        fabric.ground_gain += conductance * outside.ground_excess
    elif plane.beyond == "unheated":
        conductance = plane.exposure * plane.area / (inward + 1 / ROOM_FILM)
    fabric.from_surfaces += conductance
    return Face(plane.solids, conductance, prompt, plane)


def _add_buried(fabric: Fabric, plane: Plane, shell: Shell, outside: Exposure) -> Face:
    """Its layers include their soil."""
    below = buried(plane, shell, mean_wind(outside.climate))
    beyond = below.to_outdoors + below.to_ground
    conductance = 1 / (
        (1 / ROOM_FILM + sum(solid.resistance for solid in below.solids)) / plane.area + 1 / beyond
    )
    air = outside.temperature
    ground = air.mean() + below.amplitude * annual_wave(air, MIDDLE_OF_MONTH - below.lag)
    fabric.from_surfaces += conductance
    fabric.ground_gain += conductance * below.to_ground / beyond * (ground - air)
    return Face(below.solids, conductance, below.to_outdoors / beyond, plane)


def _to_attic(ceiling: Plane) -> float:
    return ceiling.area / (ceiling.resistance + 2 / ROOM_FILM)


def _add_attic(fabric: Fabric, shell: Shell, seen: Sequence[Exposure]) -> float:
    """It is a room of its own, in series with the ceiling. Returns the share left of the ceiling's loss."""
    attic, loft = shell.attic, Fabric()
    if attic is None:
        return 0.0
    ceiling = sum(_to_attic(plane) for plane in shell.planes if plane.beyond == "attic")
    ceiling += sum(bridge.conductance for bridge in shell.bridges if bridge.beyond == "attic")
    for plane, around in zip(attic.planes, seen, strict=True):
        loft.lose_outward(plane, around)
    aired = attic.air_changes * attic.volume / HOUR * seen[0].air_heat_capacity
    inward = ceiling / (ceiling + loft.from_surfaces + aired)
    fabric.from_surfaces += ceiling * (1 - inward)
    fabric.sun_gain += inward * loft.sun_gain
    fabric.sun = fabric.sun + inward * loft.sun
    fabric.sky_gain += inward * loft.sky_gain
    return 1 - inward
