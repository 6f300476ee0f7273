"""The page on what shades a design, for any system."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from app.charts.chart import Chart
from app.charts.surroundings import draw_site_plan, draw_skyline
from app.content.blocks import Block, Paragraph, month_table
from app.content.wording import lower_first
from designmethods.climate.monthly import Climate
from designmethods.climate.sky import mean_days, sun_on_plane
from designmethods.parameters import quantities as q
from designmethods.physics.surroundings import Horizon, Outline, Surroundings, Viewpoint, sky_at, skyline_of
from designmethods.results import Series

_MOST_PLACES = 5
_HOW = (
    "Buildings and hills are grey, and trees green. The numbers are solar time. Obstructions hide "
    "the beam and "
    "part of the sky, in the monthly methods and the hourly check alike. They reflect nothing."
)


class Place(NamedTuple):
    """A plane that takes the sun. Angles are in degrees."""

    name: str
    tilt: float
    azimuth: float
    viewpoint: Viewpoint


def surroundings_blocks(
    climate: Climate, surroundings: Surroundings, places: Sequence[Place], outline: Outline = ((0.0, 0.0),)
) -> list[Block]:
    """The sun paths are drawn from the first place."""
    if not surroundings:
        return []
    sky, columns = mean_days(climate), []
    for place in places[:_MOST_PLACES]:
        seen = sky_at(sky, surroundings, place.viewpoint, outline)
        left, whole = (
            sky.monthly(sun_on_plane(each, place.tilt, place.azimuth).total) for each in (seen, sky)
        )
        lost = 1 - left / np.where(whole > 0, whole, np.nan)
        columns.append(
            Series(place.name, q.PERCENT, lost, total=float(1 - left.sum() / max(whole.sum(), 1.0)))
        )
    name, skyline = places[0].name, skyline_of(surroundings, places[0].viewpoint, outline)
    blocks: list[Block] = [
        Chart(
            f"The sun's path, seen from {lower_first(name) if name.startswith('The ') else f'“{name}”'}",
            partial(draw_skyline, climate.latitude, skyline),
            0.4,
        ),
        Paragraph(_HOW),
        month_table("Sun lost to the surroundings", columns, 2),
    ]
    if not all(isinstance(each, Horizon) for each in surroundings):
        blocks.append(
            Chart("Site plan", partial(draw_site_plan, climate.latitude, surroundings, outline), 0.42)
        )
    return blocks
