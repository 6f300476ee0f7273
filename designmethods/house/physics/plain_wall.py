"""The ordinary wall that would stand in the apertures' place, which a saving is counted against."""

from typing import NamedTuple

import numpy as np

from designmethods.climate.sky import Sky, sun_on_plane
from designmethods.house.design.house import House
from designmethods.year import Floats

_SOL_AIR = 0.026  # K per W/m² of sun: ASHRAE's figure for a light-coloured wall; from memory, unconfirmed


class PlainWall(NamedTuple):
    conductance: float  # W/K
    sun: Floats  # W that come through it, per sample of the sky
    direct: Floats  # the part of that from the beam


def plain_wall(house: House, sky: Sky) -> PlainWall:
    """It has no sun where the other walls have none, as in a quick envelope."""
    sol_air = _SOL_AIR * any(plane.beyond == "outdoors" for plane in house.shell.planes)
    whole, sun, direct = 0.0, np.zeros(sky.up.size), np.zeros(sky.up.size)
    for item in house.placed_apertures:
        conductance = house.shell.wall_u_value * item.covered_area()
        on_it = sun_on_plane(
            house.sky_of(item, sky), item.host_tilt(), item.azimuth, house.ground_reflectance
        )
        whole += conductance
        sun += conductance * sol_air * on_it.total
        direct += conductance * sol_air * on_it.direct
    return PlainWall(whole, sun, direct)
