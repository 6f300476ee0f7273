"""A window into a room, and where its beam lands."""

from collections import defaultdict
from functools import lru_cache
from itertools import repeat
from operator import attrgetter

import numpy as np

from designmethods.climate.sky import Sky
from designmethods.house.design.aperture import GlazedAperture
from designmethods.house.design.shell import SMALLEST_AREA
from designmethods.house.design.window import Window
from designmethods.house.physics.aperture_sun import sun_through
from designmethods.house.physics.frame import frame_panel
from designmethods.physics.glazed_sun import GlazedSun
from designmethods.physics.glazing_heat import inside_convection
from designmethods.year import Floats
from hourlysim.engine.conduction import add_layers
from hourlysim.house.panes import add_panes
from hourlysim.house.parts import ApertureReport, HouseParts
from hourlysim.house.room import FLOOR, Face, Room
from hourlysim.outdoors import GLASSY, Outdoors

# Of the sun on storage mass, furniture takes this share straight to the air, as in the Los Alamos designs.
_TO_FURNITURE = 0.2


def add_window(window: Window, parts: HouseParts) -> ApertureReport:
    room, storage = parts.room, window.storage
    if storage is None:
        sun = glaze_room(room, parts.outdoors, window)
        _add_frame(window, sun, parts)
        return ApertureReport(powers={"sun let in": lambda _: window.area * sun.transmitted})
    panes = add_panes(parts.outdoors, window)
    room.add(panes.inner_face)
    _add_frame(window, panes.sun, parts)
    area = storage.area_ratio * window.area
    surface, _ = add_layers(parts.network, [storage], area)
    mass = room.add(Face(surface, area, FLOOR, absorptance=storage.absorptance))
    room.shine(panes.sun.transmitted, (1 - _TO_FURNITURE) * window.area, [mass])
    parts.network.heat(panes.sun.transmitted, {room.air: _TO_FURNITURE * window.area})
    return ApertureReport(
        {"storage mass": surface}, {"sun let in": lambda _: window.area * panes.sun.transmitted}
    )


def add_ordinary_windows(parts: HouseParts) -> Floats | float:
    """Windows that differ only in their sun share one set of nodes. Returns the sun let in [W]."""
    let_in = []
    for group, whole in _alike(parts.house.placed_windows):
        skies = [parts.house.sky_of(window, parts.outdoors.sky) for window in group]
        suns = map(sun_through, group, skies, repeat(parts.outdoors.albedo))
        sun = _mean_sun(tuple(suns), tuple(window.area for window in group))
        glaze_room(parts.room, parts.seen_by(whole).outdoors, whole, sun)
        _add_frame(whole, sun, parts)
        let_in.append((sun, whole.area))
    return _sun_let_in(tuple(let_in))


@lru_cache(maxsize=4)
def _alike(windows: tuple[Window, ...]) -> list[tuple[list[Window], Window]]:
    """Each group, with its largest window grown to the area of them all."""
    groups = defaultdict(list)
    for item in windows:
        groups[item.glazing, item.night_insulation, item.frame, item.tilt, item.azimuth].append(item)
    area_of = attrgetter("area")
    return [
        (group, max(group, key=area_of).model_copy(update={"area": sum(map(area_of, group))}))
        for group in groups.values()
    ]


@lru_cache(maxsize=4)
def _sun_let_in(glazed: tuple[tuple[GlazedSun, float], ...]) -> Floats | float:
    return sum((area * sun.transmitted for sun, area in glazed), 0.0)


@lru_cache(maxsize=32)
def _mean_sun(suns: tuple[GlazedSun, ...], areas: tuple[float, ...]) -> GlazedSun:
    if len(suns) == 1:
        return suns[0]
    rows = np.average([[sun.incident, sun.beam, sun.diffuse, *sun.absorbed] for sun in suns], 0, areas)
    return GlazedSun(rows[0], rows[1], rows[2], tuple(rows[3:]))


def _add_frame(window: Window, sun: GlazedSun, parts: HouseParts) -> None:
    if window.frame and window.frame_area > SMALLEST_AREA:
        panel, area, tilt = frame_panel(window.frame), window.frame_area, window.tilt
        inner, outer = add_layers(parts.network, panel.solids, area)
        film = inside_convection(window.height, parts.outdoors.mean_pressure)
        parts.room.add(Face(inner, area, 180 - tilt, azimuth=window.azimuth, window_film=film))
        parts.network.heat(sun.incident, {outer: panel.outside_absorptance * area})
        height = window.sill + window.height / 2
        parts.outdoors.expose(
            outer, area, tilt, window.azimuth, emittance=panel.emittance, roughness=GLASSY, height=height
        )


def glaze_room(
    room: Room, outdoors: Outdoors, window: GlazedAperture, sun: GlazedSun | None = None
) -> GlazedSun:
    """Put glazing in a room that has its floor, and share its sun among the room's faces."""
    panes = add_panes(outdoors, window, sun)
    opaque = [face for face in room.faces if face.absorptance > 0]
    room.add(panes.inner_face)
    beside = [face for face in opaque if face.azimuth is None or (face.azimuth - window.azimuth) % 360]
    room.shine(panes.sun.diffuse, window.area, beside)
    if window.in_roof():
        room.shine(panes.sun.beam, window.area, room.floors)
        return panes.sun
    in_end_wall = round((window.azimuth - room.azimuth) / 90) % 2 == 1
    depth, span = (room.length, room.width) if in_end_wall else (room.width, room.length)
    on_floor, on_far_wall, on_sides = _beam_landing(
        panes.sun, outdoors.sky, window.azimuth, window.sill, window.height, depth, span
    )
    room.shine(on_floor, window.area, room.floors)
    room.shine_on_wall(on_far_wall, window.area, window.azimuth + 180.0)
    for turn in (-90.0, 90.0):
        room.shine_on_wall(on_sides, window.area / 2, window.azimuth + turn)
    return panes.sun


@lru_cache(maxsize=16)
def _beam_landing(
    sun: GlazedSun, sky: Sky, azimuth: float, sill: float, height: float, depth: float, span: float
) -> tuple[Floats, Floats, Floats]:
    """The beam on the floor, far wall and side walls, for glazing spread evenly along a wall."""
    bearing = np.radians(azimuth)
    inward = np.maximum(sky.equatorward * np.cos(bearing) + sky.west * np.sin(bearing), 1e-6)
    sideways = np.abs(sky.west * np.cos(bearing) - sky.equatorward * np.sin(bearing)) / inward
    fall = np.maximum(sky.up, 1e-6) / inward
    falls_short = np.clip((depth * fall - sill) / height, 0, 1)
    mean_reach = (sill + falls_short * height / 2) / fall
    on_floor = sun.beam * falls_short * np.maximum(1 - mean_reach * sideways / span, 0)
    on_far_wall = sun.beam * (1 - falls_short) * np.maximum(1 - depth * sideways / span, 0)
    return on_floor, on_far_wall, sun.beam - on_floor - on_far_wall
