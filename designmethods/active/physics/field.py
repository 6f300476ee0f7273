"""The sun that reaches a field of collectors, past the surroundings, the rows in front and the dirt."""

import math
from dataclasses import replace

import numpy as np

from designmethods.active.design.collector import Collector, Rows
from designmethods.active.design.system import ActiveSystem
from designmethods.active.physics import incidence
from designmethods.climate.sky import PlaneSun, Sky, sun_on_plane
from designmethods.physics.surroundings import Viewpoint, sky_at
from designmethods.year import Floats


def lit_share(rows: Rows, cos_incidence: Floats, up: Floats) -> Floats:
    """The share of an inner row that the beam reaches, for long rows on level ground.

    A pitch p of ground catches p cos z of the beam, and a row of length L would need L cos θ (geometry).
    """
    return np.minimum(rows.pitch * np.maximum(up, 0) / np.maximum(rows.length * cos_incidence, 1e-9), 1)


def row_views(rows: Rows, tilt: float) -> tuple[float, float]:
    """An inner row's view factors to the sky and to the ground, by Hottel's crossed strings."""
    length, pitch = rows.length, rows.pitch
    turn = 2 * length * pitch * math.cos(math.radians(tilt))
    sky, ground = (math.sqrt(max(length**2 + pitch**2 + sign * turn, 0)) for sign in (-1, 1))
    return (length + pitch - sky) / (2 * length), (length + pitch - ground) / (2 * length)


def in_rows(plane: PlaneSun, collector: Collector, sky: Sky) -> PlaneSun:
    """The mean over all the rows, of which the first stands in the open."""
    rows = collector.rows
    if rows is None:
        return plane
    inner, level = (rows.count - 1) / rows.count, math.cos(math.radians(collector.tilt))

    def kept(by_inner_row: Floats | float) -> Floats | float:
        return 1 - inner * (1 - by_inner_row)

    to_sky, to_ground = row_views(rows, collector.tilt)
    sky_kept, ground_kept = 2 * to_sky / (1 + level), 2 * to_ground / max(1 - level, 1e-9)
    lit = lit_share(rows, plane.cos_incidence, sky.up)
    # What the rows catch of the sun does not reach the ground between them.
    caught = rows.length / rows.pitch * (lit * (plane.beam + plane.circumsolar) + sky_kept * plane.dome)
    ground_lit = np.clip(1 - caught / np.maximum(sky.global_horizontal, 1e-9), 0, 1)
    return replace(
        plane,
        beam=plane.beam * kept(lit),
        circumsolar=plane.circumsolar * kept(lit),
        dome=plane.dome * kept(sky_kept),
        horizon=plane.horizon * kept(0.0),  # the row in front hides it
        ground=plane.ground * kept(ground_kept * ground_lit),
    )


def sky_over_collector(system: ActiveSystem, sky: Sky) -> Sky:
    """By the chosen sky model, and past the surroundings."""
    sky = sky.isotropic if system.sky_model == "isotropic" else sky
    return sky_at(sky, system.all_surroundings, Viewpoint(height=system.collector.height))


def sun_on_collector(system: ActiveSystem, sky: Sky) -> tuple[Floats, Floats]:
    """Irradiance [W/m²] per sample of the sky: as it arrives, and weighted by the modifier K and the dirt."""
    collector, rating, sky = system.collector, system.collector.rating, sky_over_collector(system, sky)
    # Keeping a year of hours for every aim that is tried costs more than finding it again.
    on_plane = sun_on_plane.__wrapped__ if sky.is_hourly else sun_on_plane
    in_the_open = on_plane(sky, collector.tilt, collector.azimuth, system.ground_reflectance)
    plane = in_rows(in_the_open, collector, sky)
    if collector.has_tubes:
        direct = incidence.beam_modifier(
            rating, incidence.sun_seen_from(sky, collector.tilt, collector.azimuth)
        )
    else:
        direct = incidence.incidence_modifier(rating, plane.cos_incidence)
    from_sky, from_ground = incidence.diffuse_modifiers(rating, collector.tilt)
    weighted = (plane.beam + plane.circumsolar) * direct + from_sky * (plane.dome + plane.horizon)
    return plane.total, (weighted + from_ground * plane.ground) * (1 - collector.dirt)
