"""A window, as the monthly methods see it."""

import math
from typing import NamedTuple

from designmethods.house.design.aperture import GlazedAperture
from designmethods.house.design.references import nearest_reference
from designmethods.house.design.window import Window
from designmethods.house.methods.cover import Cover, cover_of
from designmethods.house.methods.exposure import GLASSY, ROOM_FILM, Exposure
from designmethods.house.methods.fabric import daily_capacity
from designmethods.house.methods.parts import ApertureMonths, Setting
from designmethods.house.physics.aperture_sun import sun_through
from designmethods.house.physics.frame import frame_panel
from designmethods.physics.glazing_optics import glazing_optics
from designmethods.year import Floats

_SUNLIT_FILM = 2 * ROOM_FILM  # mass that the sun strikes is charged without the room's help
_LEAST_PROJECTION = 0.5


def projected_area(aperture: GlazedAperture) -> float:
    """On a vertical plane; but at least half the area, so that a skylight has a load collector ratio."""
    return aperture.area * max(math.sin(math.radians(aperture.tilt)), _LEAST_PROJECTION)


def sun_kept(
    window: GlazedAperture, outside: Exposure, first_absorptance: float, absorbing_area: float
) -> tuple[Floats, Cover]:
    """The sun [W, per sample] that a room keeps from its glazing, with what the panes pass on as heat."""
    cover = cover_of(window.glazing, window.tilt, window.night_insulation, ROOM_FILM, outside, window.azimuth)
    sun, optics = sun_through(window, outside.sky, outside.albedo), glazing_optics(window.glazing)
    escaping = window.area * optics.diffuse_from_inside[0]
    kept = 1 - (1 - first_absorptance) * escaping / (escaping + absorbing_area)
    from_panes = sum(share * absorbed for share, absorbed in zip(cover.inward, sun.absorbed, strict=True))
    return window.area * (kept * sun.transmitted + from_panes), cover


def describe_window(window: Window, setting: Setting) -> ApertureMonths:
    fabric, mass = setting.fabric, window.storage
    absorptance = mass.absorptance if mass else fabric.absorbing_area / fabric.area
    mass_area = mass.area_ratio * window.area if mass else 0.0
    absorbed, cover = sun_kept(
        window, setting.outside, absorptance, fabric.absorbing_area + absorptance * mass_area
    )
    frame = _frame(window, setting.outside)
    return ApertureMonths(
        match=nearest_reference(
            Window, window.traits(fabric.capacity / max(setting.house.priced_area(), 1e-9))
        ),
        projected_area=projected_area(window),
        absorbed=absorbed + frame.sun,
        conductance=cover.u_value * window.area + frame.conductance,
        other_gain=cover.sky_gain * window.area + frame.sky,
        capacity=mass_area * daily_capacity((mass,), _SUNLIT_FILM) if mass else 0.0,
        mass_area=mass_area,
        unshuttered=(cover.day_u_value - cover.u_value) * window.area,
        tilt=window.tilt,
    )


class _Frame(NamedTuple):
    conductance: float = 0.0  # W/K
    sun: Floats | float = 0.0  # W that come through, per sample of the sky
    sky: Floats | float = 0.0  # W, twelve means


def _frame(window: Window, outside: Exposure) -> _Frame:
    if not (window.frame and window.frame_area):
        return _Frame()
    panel = frame_panel(window.frame)
    film = outside.film(panel.emittance, GLASSY)
    conductance = window.frame_area / (1 / ROOM_FILM + panel.resistance + 1 / film)
    absorbed = panel.outside_absorptance * sun_through(window, outside.sky, outside.albedo).incident
    sky = outside.sky_gain(window.tilt, panel.emittance, window.azimuth)
    return _Frame(conductance, conductance / film * absorbed, conductance / film * sky)
