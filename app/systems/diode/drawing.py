"""A diode roof: a section through one channel to scale, and a plan of the roof."""

import math
from typing import TYPE_CHECKING, cast

import numpy as np

from app.charts.look import AUXILIARY, COOLING, HATCHES, SOLAR, Look
from app.studies.run import Run
from designmethods.diode.design import DiodeRoof
from designmethods.parameters import quantities as q

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


_SMALL = 7.5
_SKIN = "Outer water layer"


def draw_diode_roof(figure: "Figure", look: Look, run: Run) -> None:
    design = cast(DiodeRoof, run.project.design)
    section, plan = figure.subplots(1, 2, width_ratios=(3, 1))
    _draw_section(section, look, design)
    _draw_plan(plan, look, design)
    for axes in (section, plan):
        axes.set_aspect("equal")
        axes.set_axis_off()
    figure.legend(loc="outside lower center", ncols=3, fontsize=_SMALL, columnspacing=1, handlelength=1.3)


def _draw_section(axes: "Axes", look: Look, design: DiodeRoof) -> None:
    panel, tilt = design.panel, math.radians(design.panel.tilt)
    half, height = panel.length * math.cos(tilt), panel.length * math.sin(tilt)
    layers = (
        ("Water store", panel.storage_thickness, COOLING, ""),
        ("Insulation", panel.insulation_thickness, look.paper, HATCHES[3]),
        (_SKIN, panel.sensor_thickness, AUXILIARY, ""),
    )
    foot, ridge = half, height
    for label, thickness, colour, hatch in layers:
        outer_foot, outer_ridge = foot + thickness / math.sin(tilt), ridge + thickness / math.cos(tilt)
        is_skin = label == _SKIN  # too thin to see without its outline
        axes.fill(
            (-foot, 0, foot, outer_foot, 0, -outer_foot), (0, ridge, 0, 0, outer_ridge, 0),
            facecolor=colour, edgecolor=colour if is_skin else look.ink, hatch=hatch,
            linewidth=1.8 if is_skin else 0.5, label=label,
        )  # fmt: skip
        foot, ridge = outer_foot, outer_ridge
    size = max(foot, ridge)
    edge, deck = foot + 0.08 * size, 0.06 * size
    axes.fill((-edge, edge, edge, -edge), (0, 0, -deck, -deck), color=look.faint, linewidth=0)
    axes.text(0, 0.3 * height, "Supply air", ha="center", va="center", fontsize=_SMALL)
    for side in (-1, 1):
        for along in (0.3, 0.6):
            start = np.array([side * foot * along, ridge * (1 - along)])
            outward = size * np.array([side * math.sin(tilt), math.cos(tilt)])
            axes.annotate(
                "", tuple(start + 0.3 * outward), tuple(start + 0.03 * outward),
                arrowprops={"arrowstyle": "->", "color": SOLAR, "linewidth": 1.3}, annotation_clip=False,
            )  # fmt: skip
    axes.text(0, ridge + 0.2 * size, "Heat to the night air and sky", ha="center", fontsize=_SMALL)
    caption = f"Panels {look.units.stated(q.LENGTH, panel.length)} long at {panel.tilt:.0f}°"
    axes.text(0, -2 * deck, caption, ha="center", va="top", fontsize=_SMALL)
    axes.set(xlim=(-1.1 * size, 1.1 * size), ylim=(-0.25 * size, ridge + 0.35 * size))


def _draw_plan(axes: "Axes", look: Look, design: DiodeRoof) -> None:
    """The roof with north up. Each stripe has the area of one channel."""
    width, length = design.building.width, design.building.length
    axes.fill(
        (0, width, width, 0), (0, 0, length, length), facecolor=look.faint, edgecolor=look.ink, linewidth=0.8
    )
    runs_north = abs(math.sin(math.radians(design.panel.azimuth))) > 0.7
    across, along = (width, length) if runs_north else (length, width)
    run = min(design.channel_length, along)
    pitch = across / design.channels
    breadth = design.cover * pitch * along / run
    if breadth > pitch:  # more channels than fit side by side
        breadth, run = pitch, design.cover * along
    bars = axes.bar if runs_north else axes.barh
    bars(
        (np.arange(design.channels) + 0.5) * pitch, run, breadth, (along - run) / 2,
        color=AUXILIARY, edgecolor=look.paper, linewidth=0.3 if design.channels < 40 else 0,
    )  # fmt: skip
    caption = f"{design.panel_count:,} panels\n{100 * design.cover:.0f} % of roof"
    axes.annotate(
        caption, (0.5, 0), (0, -3), "axes fraction", "offset points", ha="center", va="top", fontsize=_SMALL
    )
    axes.set_title("Plan", fontsize=_SMALL, pad=3)
    axes.use_sticky_edges = False
    axes.margins(0.02)
