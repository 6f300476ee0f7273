"""A house to scale: a cut through each main kind of aperture, and its plan beside them."""

import math
from typing import TYPE_CHECKING, cast

from app.charts.look import Look
from app.studies.run import Run
from app.systems.house.drawing.apertures import APERTURE_DRAWINGS
from app.systems.house.drawing.plan import plan_of
from app.systems.house.drawing.section import Section
from app.systems.house.drawing.storeys import add_storeys
from designmethods.house.design.aperture import Aperture, GlazedAperture
from designmethods.house.design.drawn import DrawnEnvelope
from designmethods.house.design.envelope import Basement, DetailedEnvelope, QuickEnvelope, SlabOnGround
from designmethods.house.design.house import House
from designmethods.house.design.sides import nearest_side
from designmethods.parameters import quantities as q
from designmethods.physics.construction import Construction

if TYPE_CHECKING:
    from matplotlib.figure import Figure


_USUAL_THICKNESS = 0.25  # m, of a quick envelope's walls and roof
_THICKEST = 0.5  # a weightless layer can be given any thickness
_BROKEN_OFF = 2.6  # m of room shown where there are several cuts
_MOST_CUTS = {"quick": 3, "detailed": 2, "drawn": 1}
_DEEPEST = 10.0
# Half the outline of a person 1.75 m tall, from the crown down to between the feet.
_PERSON = (
    *(
        (0, 1.75),
        (0.06, 1.73),
        (0.09, 1.66),
        (0.08, 1.57),
        (0.045, 1.52),
        (0.05, 1.48),
        (0.19, 1.43),
        (0.23, 1.2),
    ),
    *((0.24, 0.85), (0.19, 0.83), (0.165, 1.15), (0.165, 0.85), (0.13, 0.06), (0.16, 0), (0.05, 0), (0, 0.8)),
)
_POINTS = ("south", "south-west", "west", "north-west", "north", "north-east", "east", "south-east")


def draw_house(figure: "Figure", look: Look, run: Run) -> None:
    from app.systems.house.drawing.painting import paint  # loads matplotlib

    house = cast(House, run.project.design)
    latitude = run.project.site.climate.latitude
    sections = sections_of(house, latitude, look)
    if not isinstance(house.envelope, QuickEnvelope):
        _, _, bottom, top = sections[0].bounds()
        sections.append(plan_of(house, latitude, (bottom + top) / 2))
        size = " by ".join(
            look.units.stated(q.LENGTH, side) for side in (house.shell.length, house.shell.width)
        )
        sections[-1].caption = f"Plan\n{size}"
    paint(figure, look, sections)


def _shown(house: House) -> list[int]:
    """The apertures to cut through: the largest of each kind, as many as stay legible, and windows last."""
    ranks = [(each.kind == "window", -each.area) for each in house.apertures]
    order = sorted(range(len(ranks)), key=ranks.__getitem__)
    of_each_kind = {house.apertures[index].kind: index for index in reversed(order)}
    most = _MOST_CUTS[house.envelope.kind]
    return sorted(sorted(of_each_kind.values(), key=order.index)[:most])


def sections_of(house: House, latitude: float, look: Look) -> list[Section]:
    sections, shown, apertures = [], _shown(house), house.placed_apertures
    for index in shown or (None,):
        aperture = None if index is None else apertures[index]
        section, whole = _empty_section(house, aperture, latitude, len(shown))
        if aperture is None or index is None:
            section.front_wall(0, section.height)
            section.caption = "No solar apertures"
        else:
            APERTURE_DRAWINGS[aperture.kind](aperture, section)
            name = section.caption or aperture.name or aperture.short_title()
            area = look.units.stated(q.AREA, aperture.area)
            facing = "facing " if len(shown) < 3 else ""
            section.caption = f"{name}\n{area}, {facing}{_compass_point(aperture.azimuth, latitude)}"
        if isinstance(house.envelope, DrawnEnvelope):
            _add_person(section)
            storey = (
                house.envelope.shape.storeys
                if aperture and aperture.in_roof()
                else getattr(aperture, "storey", 1)
            )
            level = add_storeys(
                house.envelope, section, nearest_side(section.azimuth - house.front)[0], storey
            )
            _add_ground(section, level, section.depth + section.wall + 0.6)
        else:
            _add_shell(house.envelope, section, whole)
        sections.append(section)
    return sections


def _compass_point(azimuth: float, latitude: float) -> str:
    return _POINTS[round((azimuth if latitude >= 0 else 180 - azimuth) / 45) % 8]


def _thickness(built: Construction) -> float:
    return min(max(built.thickness, 0.06), _THICKEST)


def _empty_section(
    house: House, aperture: Aperture | None, latitude: float, cuts: int
) -> tuple[Section, bool]:
    """Also whether it reaches the back wall."""
    envelope, shell = house.envelope, house.shell
    height, azimuth = shell.storey_height, aperture.azimuth if aperture else shell.azimuth
    if isinstance(envelope, QuickEnvelope):
        wall = roof = _USUAL_THICKNESS
        inside = math.sqrt(shell.floor_area / 2)  # as if twice as long as deep
        if isinstance(aperture, GlazedAperture) and not aperture.in_roof():
            height = max(height, aperture.sill + aperture.height * math.sin(math.radians(aperture.tilt)))
    else:
        wall, roof = _thickness(envelope.walls), _thickness(envelope.roof)
        inside = shell.length if nearest_side(azimuth - shell.azimuth)[0] in ("east", "west") else shell.width
    shown = min(inside, max(_DEEPEST, 2 * height) if cuts <= 1 else max(_BROKEN_OFF, height))
    shown = inside if isinstance(envelope, DrawnEnvelope) else shown
    return Section(height, wall + shown, wall, roof, latitude, azimuth), shown == inside


def _add_person(section: Section) -> None:
    if section.depth > 3.5:
        outline = [*_PERSON, *((-x, y) for x, y in _PERSON[::-1])]
        section.polygon([(0.75 * section.depth + x, y) for x, y in outline], "person")


def _add_ground(section: Section, level: float, right: float) -> None:
    left, _, bottom, _ = section.bounds()
    left = min(left, -1.0) - 0.2
    section.box(left, min(level, bottom) - 0.22, right, level, "ground")
    section.line([(left, level), (0, level)], "ground")
    section.line([(min(section.depth + section.wall, right), level), (right, level)], "ground")


def _add_shell(shell: QuickEnvelope | DetailedEnvelope, section: Section, whole: bool) -> None:
    top, back = section.height, section.depth
    end = back + section.wall * whole
    section.box(0, 0, back, top, "room")
    hole = section.roof_opening or (end, end)
    section.box(0, top, hole[0], top + section.roof, "shell")
    section.box(hole[1], top, end, top + section.roof, "shell")
    if whole:
        _add_person(section)
        section.box(back, 0, end, top, "shell")
    else:
        section.line([(back, -0.3), (back, top + section.roof + 0.15)], "cut")
    if isinstance(shell, DetailedEnvelope):
        level = _add_detailed(shell, section, end, whole)
    else:
        slab = shell.mass in ("medium", "heavy")
        level = -0.2
        section.box(0, level, end, 0, "shell")
        if slab:
            section.box(section.wall, -0.1, back, 0, "masonry")
        if shell.mass == "heavy" and whole:
            section.box(back - 0.1, 0, back, top, "masonry")
    _add_ground(section, level, end + 0.6 * whole)


def _add_detailed(shell: DetailedEnvelope, section: Section, end: float, whole: bool) -> float:
    """The floor, foundation, attic and any masonry lining. Returns the level of the ground."""
    floor, back, top = _thickness(shell.floor), section.depth, section.height + section.roof
    section.box(0, -floor, end, 0, "shell")
    finish, lining = shell.floor.layers[0], shell.walls.layers[0]
    if finish.material.density >= 1000:
        section.box(section.wall, -min(finish.thickness, floor), back, 0, "masonry")
    if lining.material.density >= 1000 and whole:
        section.box(back, 0, back + min(lining.thickness, section.wall), section.height, "masonry")
    if shell.attic:
        slope, span = math.tan(math.radians(shell.attic.pitch)), shell.width + 2 * section.wall
        ridge = min(span / 2, end)
        outline = [(x, top + slope * max(min(x, span - x), 0)) for x in (0, ridge, end)]
        section.polygon([*outline, (end, top)], "air")
        section.polygon([*outline, *((x, y + 0.1) for x, y in outline[::-1])], "shell")
    below = shell.foundation
    if isinstance(below, SlabOnGround):
        return -floor
    piers = [0.0, back] if whole else [0.0]
    drop = below.depth if isinstance(below, Basement) else 0.35
    for x in piers:
        section.box(x, -floor - drop, x + section.wall, -floor, "shell")
    attached = min((x for shape in section.fills["masonry"] for x, _ in shape), default=0.0)
    if attached < 0 and not isinstance(below, Basement):  # a sunspace stands on piers too
        section.box(attached, -floor - drop, attached + section.wall, -0.1, "shell")
    if isinstance(below, Basement):
        section.box(0, -floor - drop, back, -floor, "opening")
        section.box(0, -floor - drop - 0.1, end, -floor - drop, "masonry")
        return -floor
    return -floor - drop
