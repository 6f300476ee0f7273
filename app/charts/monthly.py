"""Twelve months of heat. This chart is seen first and follows every edit, so it is made of plain shapes."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from app.charts.look import AUXILIARY, SOLAR, Look
from app.charts.shapes import Boxes, Marker, Marks, Picture, Text, TextWidth
from designmethods.parameters.quantities import ENERGY
from designmethods.results import EnergyUse
from designmethods.year import MONTHS, Floats

_MONTHS = np.arange(12.0)
_FIRST, _LAST = -0.6, 11.6
_HALF_BAR = 0.32
_MOST_STEPS = 6
_MARGINS = (0.32, 0.27, 0.06, 0.32)  # inches: left without the numbers, bottom, right, top
_FONT_SIZE = 9
_KEY_SIGN, _KEY_GAP = 0.17, 0.16  # inches
_HOURLY_MARKERS = {
    "Hourly load": Marker("D", 4.5, "#FFFFFF", "#222222"),
    "Hourly auxiliary": Marker("o", 5.5, "#FFFFFF", "#222222"),
}


@dataclass(frozen=True)
class _Sheet:
    """The data at the edges of the picture, and in an inch of it."""

    across: tuple[float, float]
    up: tuple[float, float]
    x_inch: float
    y_inch: float


def plan_monthly(
    use: EnergyUse,
    hourly: EnergyUse | None,
    labels: tuple[str, ...],
    look: Look,
    width: float,
    height: float,
    text_width: TextWidth,
) -> Picture:
    """The load as auxiliary and saving, with the hourly check as marks.

    ``labels`` name those two, and then the load's outline if it is to be drawn.
    """
    load, auxiliary = look.units.shown(ENERGY, [use.load, use.auxiliary])
    checked = look.units.shown(ENERGY, [hourly.load, hourly.auxiliary] if hourly else [0.0])
    top = 1.06 * max(load.max(), auxiliary.max(), checked.max(), 5.0)
    sheet = _sheet(width, height, top, text_width("0", _FONT_SIZE) * len(f"{top:,.0f}"))
    sides, ground = (_MONTHS - _HALF_BAR, _MONTHS + _HALF_BAR), np.zeros(12)
    shapes = [
        *_scales(sheet, top, look),
        Boxes(*sides, ground, auxiliary, AUXILIARY),
        Boxes(*sides, auxiliary, np.maximum(load, auxiliary), SOLAR),
    ]
    key = {
        labels[0]: Marker("s", 7.5, AUXILIARY, AUXILIARY),
        labels[1]: Marker("s", 7.5, SOLAR, SOLAR),
    }
    for label in labels[2:]:
        shapes.append(Boxes(*sides, ground, load, edge=look.ink, thickness=0.9))
        key[label] = Marker("s", 7.5, None, look.ink)
    if hourly:
        shapes += [Marks(_MONTHS, *each) for each in zip(checked, _HOURLY_MARKERS.values(), strict=True)]
        key |= _HOURLY_MARKERS
    return Picture(sheet.across, sheet.up, [*shapes, *_key(sheet, key, width, text_width)])


def _sheet(width: float, height: float, top: float, numbers_width: float) -> _Sheet:
    left, below, right, above = _MARGINS
    left += numbers_width
    x_inch = (_LAST - _FIRST) / max(width - left - right, 0.3)
    y_inch = top / max(height - below - above, 0.3)
    across = _FIRST - left * x_inch, _LAST + right * x_inch
    return _Sheet(across, (-below * y_inch, top + above * y_inch), x_inch, y_inch)


def _round_levels(top: float) -> Floats:
    decade = 10.0 ** math.floor(math.log10(top / _MOST_STEPS))
    step = next(decade * each for each in (1, 2, 5, 10) if decade * each * _MOST_STEPS >= top)
    return step * np.arange(top // step + 1)


def _scales(sheet: _Sheet, top: float, look: Look) -> Iterator[Boxes | Marks | Text]:
    levels = _round_levels(top)
    for lines, colour in ((levels[1:], look.faint), (levels[:1], look.ink)):
        ends = np.full_like(lines, _FIRST), np.full_like(lines, _LAST)
        yield Boxes(*ends, lines, lines, edge=colour, thickness=0.6)
    for month, name in enumerate(MONTHS):
        yield Text(month, -0.17 * sheet.y_inch, name, _FONT_SIZE, "center")
    for level in levels:
        place = _FIRST - 0.05 * sheet.x_inch, level - 0.04 * sheet.y_inch
        yield Text(*place, f"{level:,.12g}", _FONT_SIZE, "right")
    heading = look.units.heading("Heat", ENERGY)
    yield Text(sheet.across[0] + 0.11 * sheet.x_inch, top / 2, heading, _FONT_SIZE, "center", turned=True)


def _key(
    sheet: _Sheet, key: dict[str, Marker], width: float, text_width: TextWidth
) -> Iterator[Marks | Text]:
    """One centred line, made smaller where the figure is narrow."""
    lengths = np.array([_KEY_SIGN + text_width(label, _FONT_SIZE) + _KEY_GAP for label in key])
    scale = min(1.0, width / lengths.sum())
    inch, y = scale * sheet.x_inch, sheet.up[1] - 0.13 * sheet.y_inch
    starts = sum(sheet.across) / 2 + inch * (np.cumsum(lengths) - lengths - (lengths.sum() - _KEY_GAP) / 2)
    for x, (label, marker) in zip(starts, key.items(), strict=True):
        yield Marks(np.array([x + 0.06 * inch]), np.array([y]), marker)
        yield Text(x + _KEY_SIGN * inch, y - 0.045 * sheet.y_inch, label, _FONT_SIZE * scale)
