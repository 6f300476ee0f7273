"""A greenhouse, a barn or both in section, to scale, with the front on the left."""

import math
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from app.charts.look import Look
from app.studies.run import Run
from app.systems.farm.sketch import Sketch
from designmethods.farm.design.barn import Barn, Building
from designmethods.farm.design.combined import GreenhouseBarn
from designmethods.farm.design.greenhouse import SHAPES, Greenhouse
from designmethods.farm.physics.collector import plate_of
from designmethods.farm.physics.outline import STRIPS, Point, barn_outline, greenhouse_outline, span_roof
from designmethods.parameters import quantities as q

if TYPE_CHECKING:
    from matplotlib.figure import Figure


_AXIAL_TILT = 23.45  # °
_FURTHEST_TURN = 50  # °, beyond which the noon sun is too far out of the section to draw
_MOST_SPANS = 4
# A seedling one unit high, and an animal and a bird one unit long.
_HALF_PLANT = [
    (0.04, 0),
    (0.04, 0.5),
    (0.3, 0.52),
    (0.48, 0.72),
    (0.52, 1),
    (0.25, 0.96),
    (0.06, 0.8),
    (0, 0.62),
]
_PLANT = np.array([*_HALF_PLANT, *((-x, y) for x, y in reversed(_HALF_PLANT))])
_ANIMAL = np.array([
    (0.08, 0), (0.08, 0.17), (0, 0.3), (0.04, 0.47), (0.2, 0.55), (0.62, 0.55), (0.76, 0.5), (0.84, 0.57),
    (0.86, 0.43), (1, 0.33), (0.98, 0.24), (0.72, 0.17), (0.7, 0), (0.61, 0), (0.58, 0.15), (0.22, 0.15),
    (0.17, 0),
])  # fmt: skip
_BIRD = np.array([
    (0.42, 0), (0.44, 0.2), (0.2, 0.32), (0, 0.75), (0.3, 0.62), (0.58, 0.62), (0.68, 0.92), (0.84, 0.95),
    (1, 0.8), (0.86, 0.75), (0.82, 0.4), (0.56, 0.2), (0.58, 0),
])  # fmt: skip


def draw_farm(figure: "Figure", look: Look, run: Run) -> None:
    design, latitude, sketch = run.project.design, run.project.site.climate.latitude, Sketch()
    if isinstance(design, Barn):
        _add_barn(sketch, design, 0.0, look)
        _add_airflow(sketch, design, 0.0, -0.12 * design.width)
        _add_suns(sketch, barn_outline(design)[1:3], latitude, design.azimuth)
    else:
        assert isinstance(design, Greenhouse | GreenhouseBarn)
        house = design.greenhouse if isinstance(design, GreenhouseBarn) else design
        outline = _add_greenhouse(sketch, house, look)
        if isinstance(design, GreenhouseBarn):
            back = outline[-1][0]
            _add_barn(sketch, design.barn, back, look)
            _add_airflow(sketch, design.barn, back, back - 0.35 * house.width, house.eave_height)
        _add_suns(sketch, outline[2:5:2] if house.is_arched else outline[1:3], latitude, house.azimuth)
    sketch.paint(figure, look)


def _add_greenhouse(sketch: Sketch, house: Greenhouse, look: Look) -> list[Point]:
    shown = house.model_copy(update={"spans": min(house.span_count, _MOST_SPANS)})
    outline, opaque, eave = greenhouse_outline(shown), house.opaque, house.eave_height
    back, edges = outline[-1][0], list(pairwise(outline))
    sketch.fill(outline, "glazed room")
    last_roof, front = len(span_roof(house)) - 1, STRIPS if house.is_arched else 1
    insulated = [opaque.front_wall, *[False] * (len(edges) - last_roof - 2), *[opaque.front_roof] * front]
    insulated += [opaque.back_roof or house.shape == "solar"] * (last_roof - front) + [house.has_back_wall]
    for edge, is_insulated in zip(edges, insulated, strict=True):
        sketch.line(edge, "wall" if is_insulated else "double cover" if house.cover.layers > 1 else "cover")
    if house.heavy_wall:
        thickness, top = house.heavy_wall.thickness, outline[-2]
        sketch.fill([(back - thickness, 0), (top[0] - thickness, top[1]), top, (back, 0)], "rock")
    if base := min(opaque.side_base, eave):
        for x in (0.0,) if house.has_back_wall else (0.0, back):
            sketch.line([(x, 0), (x, base)], "wall")
    for span in range(1, shown.spans):
        sketch.line([(span * house.width, 0), (span * house.width, eave)], "thin")
    headroom = eave + house.is_arched * max(0.55 * (eave + house.rise) - eave, 0)
    if house.curtain.saving:
        sketch.line(_curtain(house, outline), "curtain")
    if house.lamps:
        for x in np.linspace(0, back, 3 * shown.spans + 2)[1:-1]:
            sketch.box(
                x - 0.02 * house.width, 0.84 * headroom, x + 0.02 * house.width, 0.88 * headroom, "winter"
            )

    size = min(0.45 * headroom, 0.09 * house.width) * (house.crop != "none")
    crop_end = back - (0.25 if house.water else 0.1) * house.width
    for x in np.linspace(0.1 * house.width, crop_end, 7 * shown.spans):
        sketch.fill(size * _PLANT + (x, 0), "crop")
    if house.water:
        drums = min(house.water * house.width, 0.17 * house.width * headroom)  # m² of the section
        across = min(max(drums / (0.8 * max(headroom, 0.3)), 0.6), 0.15 * house.width)
        sketch.box(crop_end + size, 0, crop_end + size + across, drums / across, "water")
    if house.has_collector:
        plate, x = plate_of(house), back - 0.035 * house.width
        sketch.line([(x, eave), (x, eave + 0.95 * house.collector.share * plate.height)], "plate")
        section = house.collector.store_volume * plate.area / house.length
        across = min(max(section, 0.2 * house.width), back)  # a bed one metre deep, where that fits
        sketch.box(back - across, -0.15 - section / across, back, -0.15, "rock")
        sketch.arrow((x, eave), (x, 0.1), "warm")

    spans = f"{house.spans} spans of " if house.span_count > 1 else ""
    size_text = (
        f"{spans}{look.units.stated(q.LENGTH, house.width)} × {look.units.stated(q.LENGTH, house.length)}"
    )
    cut = f" ({_MOST_SPANS} shown)" if house.span_count > _MOST_SPANS else ""
    sketch.caption(0.0, back, f"{SHAPES[house.shape]} greenhouse\n{size_text}{cut}")
    return outline


def _curtain(house: Greenhouse, outline: list[Point]) -> list[Point]:
    """From eave to eave; under an arch it follows the roof, and on a Chinese house it lies outside."""
    back, inset, eave = outline[-1][0], 0.025 * house.width, house.eave_height
    if house.shape == "solar":
        return [(x - inset / 2, y + inset) for x, y in outline[1 : STRIPS + 2]]
    if house.is_arched:
        return [(inset + x * (1 - 2 * inset / back), 0.93 * y) for x, y in outline[1:-1]]
    end = back - inset - (house.shape == "brace") * eave * math.tan(math.radians(house.back_wall_lean))
    return [*[(inset, 0.0)] * house.curtain.on_walls, (inset, 0.96 * eave), (end, 0.96 * eave)]


def _add_barn(sketch: Sketch, barn: Building, front: float, look: Look) -> None:
    outline = [(front + x, y) for x, y in barn_outline(barn)]
    back, eave = front + barn.width, barn.wall_height
    sketch.fill(outline, "room")
    if barn.attic:
        sketch.line(outline, "roof")
        sketch.line([(front, 0), (front, eave), (back, eave), (back, 0)], "wall")
    else:
        sketch.line(outline, "wall")
    animals = barn.animals
    size = min(
        0.6 if animals.are_birds else 2.0 if animals.species == "cows" else 1.3, 0.15 * barn.width, 0.6 * eave
    )
    for x in np.linspace(
        front + 0.08 * barn.width, back - 0.08 * barn.width - size, 8 if animals.are_birds else 4
    ):
        sketch.fill(size * (_BIRD if animals.are_birds else _ANIMAL) + (x, 0), "animal")
    if barn.transpired_wall:
        sketch.line(
            [(front - 0.02 * barn.width, 0.1 * eave), (front - 0.02 * barn.width, 0.95 * eave)], "plate"
        )
    size_text = f"{look.units.stated(q.LENGTH, barn.width)} × {look.units.stated(q.LENGTH, barn.length)}"
    sketch.caption(front, back, f"Barn, {animals.count:,} {animals.plural}\n{size_text}")


def _add_airflow(
    sketch: Sketch, barn: Building, front: float, exhaust_to: float, below: float = math.inf
) -> None:
    back, height = front + barn.width, 0.68 * min(barn.wall_height, below)
    if barn.transpired_wall and math.isinf(below):  # the fresh air then enters at the front
        sketch.arrow((exhaust_to, height), (front + 0.14 * barn.width, height), "cool")
        sketch.arrow((back - 0.14 * barn.width, height), (back + 0.1 * barn.width, height), "warm")
        return
    sketch.arrow((back + 0.1 * barn.width, height), (back - 0.14 * barn.width, height), "cool")
    sketch.arrow((front + 0.14 * barn.width, height), (exhaust_to, height), "warm")


def _add_suns(sketch: Sketch, roof: list[Point], latitude: float, azimuth: float) -> None:
    """The noon sun of both solstices, as seen in the plane of the section."""
    if abs(azimuth) > _FURTHEST_TURN:
        return
    foot, head = np.array(roof)
    for season, sign, along in (("winter", -1, 0.25), ("summer", 1, 0.7)):
        altitude = 90 - abs(latitude) + sign * _AXIAL_TILT
        if altitude > 0:
            level = math.cos(math.radians(altitude)) * math.cos(math.radians(azimuth))
            toward = np.array([-level, math.sin(math.radians(altitude))])
            label = f"{season.capitalize()} {min(altitude, 180 - altitude):.0f}°"
            sketch.sun(foot + along * (head - foot), toward / np.hypot(*toward), season, label)
