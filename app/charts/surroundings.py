"""The sun's paths against the skyline, and a plan of what makes that skyline."""

from typing import TYPE_CHECKING

import numpy as np

from app.charts.look import AUXILIARY, LINE_STYLES, SOLAR, WARNING, Look
from designmethods.climate import sun
from designmethods.climate.skyline import AZIMUTHS, Skyline
from designmethods.parameters import quantities as q
from designmethods.physics.surroundings import Neighbour, Outline, Surroundings, Tree

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_GREEN, _GREY = "#009E73", "#8A8D91"
_DAYS = (172, 81, 355)


def draw_skyline(latitude: float, skyline: Skyline, figure: "Figure", look: Look) -> None:
    """A panorama with the equator in the middle, as someone who faces it sees it."""
    axes, is_northern = figure.subplots(), latitude >= 0
    for shape in skyline.silhouettes:
        is_tree = bool(shape.passes_in_winter or shape.low.any())
        style = {"color": _GREEN if is_tree else _GREY, "alpha": 0.45 if is_tree else 0.75, "linewidth": 0}
        axes.fill_between(AZIMUTHS, shape.low, shape.high, shape.high > shape.low, **style)  # type: ignore[arg-type]
    names = ("21 June", "Equinoxes", "21 December")
    colours = (WARNING, SOLAR, AUXILIARY)[:: 1 if is_northern else -1]
    for name, day, colour, dashes in zip(names, _DAYS, colours, LINE_STYLES, strict=False):
        hours = np.linspace(0, 24, 577)
        equatorward, west, up = sun.sun_direction(
            np.radians(latitude), sun.declination(day), np.pi / 12 * (hours - 12)
        )
        across, height = np.degrees(np.arctan2(west, equatorward)), np.degrees(np.arcsin(up.clip(-1, 1)))
        height[1:][np.abs(np.diff(across)) > 90] = np.nan  # where it passes behind
        axes.plot(across, height, dashes, color=colour, label=name, linewidth=1.5)
        for at in range(0, 576, 48):
            if height[at] > 1:
                axes.plot(across[at], height[at], "o", color=colour, markersize=3)
                axes.annotate(
                    f"{hours[at]:.0f}",
                    (across[at], height[at]),
                    (0, 4),
                    textcoords="offset points",
                    ha="center",
                    size=7,
                )
    points = (
        ["N", "NE", "E", "SE", "S", "SW", "W", "NW", "N"]
        if is_northern
        else ["S", "SE", "E", "NE", "N", "NW", "W", "SW", "S"]
    )
    ticks = np.arange(-180, 181, 45)
    axes.set_xticks(
        ticks, [f"{point}\n{tick}°".replace("-", "−") for point, tick in zip(points, ticks, strict=True)]
    )
    axes.set(xlim=(-180, 180) if is_northern else (180, -180), ylim=(0, 90), ylabel="Height above level (°)")
    axes.grid(True)
    axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=3)


def draw_site_plan(
    latitude: float, surroundings: Surroundings, outline: Outline, figure: "Figure", look: Look
) -> None:
    from matplotlib.patches import Circle

    axes, size = figure.subplots(), look.units.unit(q.LENGTH).size
    to_paper = np.array([[0, -1 if latitude >= 0 else 1], [-1, 0]]) / size  # from the plan to east and north
    axes.fill(*(np.array(outline) @ to_paper).T, color=SOLAR)
    axes.plot(0, 0, "+", color=look.ink)
    if len(outline) == 1:
        axes.annotate("Collector", (0, 0), (6, 0), textcoords="offset points", va="center", size=7.5)
    for each in surroundings:
        if isinstance(each, Neighbour):
            corners = np.array(each.corners(outline)) @ to_paper
            axes.fill(*corners.T, color=_GREY, alpha=0.6)
            middle = corners.mean(axis=0)
        elif isinstance(each, Tree):
            middle = np.array(each.position(outline)) @ to_paper
            axes.add_patch(Circle(tuple(middle), each.width / 2 / size, color=_GREEN, alpha=0.45))
        else:
            continue
        words = f"{each.name[:24] or each.type_title()}\n{look.units.stated(q.LENGTH, each.height)} high"
        axes.annotate(words, tuple(middle), ha="center", va="center", size=7.5)
    axes.set_aspect("equal", "datalim")
    axes.set(xlabel=look.units.heading("East", q.LENGTH), ylabel=look.units.heading("North", q.LENGTH))
    axes.margins(0.1)
    axes.grid(True)
