"""Inputs and parts in a few words."""

import calendar
from collections.abc import Sequence
from typing import Any

from app.content.in_units import worded
from app.project.parts import matching_preset, own_name
from app.units import NO_VALUE, Units
from designmethods.parameters import quantities as q
from designmethods.parameters.declaration import Declaration, Design, declarations

_MOST_MAIN_INPUTS = 3
_MOST_LISTED = 6  # values of a list; a longer one is given by its range
ZERO_TELLS = (q.ANGLE, q.TEMPERATURE, q.CLOCK_TIME)  # other inputs at zero stand for something absent
_SIZES = (q.AREA, q.THICKNESS)
_PROPER_NAMES = ("Trombe", "Brace", "Venlo", "Perez", *calendar.month_name[1:])


def lower_first(text: str) -> str:
    """For the middle of a sentence. "U-value", "CO₂" and names keep their capitals."""
    keeps = not text[1:2].islower() or text.partition(" ")[0].rstrip(",") in _PROPER_NAMES
    return text if keeps and not text.startswith("A ") else text[:1].lower() + text[1:]


def listed(items: Sequence[str]) -> str:
    """As in "a, b and c"."""
    return " and ".join(filter(None, (", ".join(items[:-1]), *items[-1:])))


def upper_first(text: str) -> str:
    return text[:1].upper() + text[1:]


def bearing_words(azimuth: float, latitude: float) -> str:
    """Of an azimuth from the equator, west positive.

    >>> bearing_words(-25, 41), bearing_words(0, -33), bearing_words(100, 50)
    ('25° east of south', 'north', '10° north of west')
    """
    points = ("south", "west", "north", "east") if latitude >= 0 else ("north", "west", "south", "east")
    nearest = round(azimuth / 90)
    off = round(azimuth - 90 * nearest)
    toward = points[(nearest + (1 if off > 0 else -1)) % 4]
    return f"{abs(off)}° {toward} of {points[nearest % 4]}" if off else points[nearest % 4]


def hours_words(starts: float, ends: float) -> str:
    """As in "from 23:00 to 6:00"."""
    clock = [Units().stated(q.CLOCK_TIME, time) for time in (starts, ends)]
    return "all day" if (starts, ends) == (0, 24) else f"from {clock[0]} to {clock[1]}"


def only_part(part: Design) -> Design | None:
    """The part that stands for all of another, as a label's figures do for a glazing."""
    declared = declarations(type(part)).items()
    used = [getattr(part, name) for name, each in declared if not each.shown_when or each.shown_when(part)]
    return used[0] if len(used) == 1 and isinstance(used[0], Design) else None


def is_parts(value: Any) -> bool:
    return isinstance(value, tuple) and any(isinstance(item, Design) for item in value)


def value_words(declared: Declaration, value: Any, units: Units) -> str:
    """Any plain value, with its unit."""
    if declared.choices:
        return declared.choices[value]
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, str):
        return " ".join(value.split()) or NO_VALUE
    if not isinstance(value, tuple):
        return units.stated(declared.quantity, value)
    if len(set(value)) <= 1:
        return units.stated(declared.quantity, value[0]) if value else "none"
    if len(value) <= _MOST_LISTED:
        return ", ".join(units.stated(declared.quantity, each) for each in value)
    return " to ".join(units.stated(declared.quantity, end(value)) for end in (min, max))


def preset_words(part: Design, units: Units) -> str:
    """The name of the preset that it matches; empty if none."""
    return worded(matching_preset(part) or "", units)


def fittings_words(part: Design) -> str:
    """The optional parts that it has, as in "with night insulation"; empty if none."""
    fitted = [
        lower_first(declared.label)
        for name, declared in declarations(type(part)).items()
        if isinstance(getattr(part, name), Design) and type(part).model_fields[name].default is None
        if declared.shown_when is None or declared.shown_when(part)
    ]
    return f"with {listed(fitted)}" if fitted else ""


def named_words(part: Design, units: Units) -> str:
    """Its own or its preset's name; or else its first few inputs."""
    return own_name(part) or preset_words(part, units) or part_words(part, units)


def part_words(part: Design, units: Units) -> str:
    """Its size, or else its preset's name, or else its first few inputs."""
    in_effect = {
        name: declared
        for name, declared in declarations(type(part)).items()
        if declared.shown_when is None or declared.shown_when(part)
    }
    for name in ("area", "thickness"):
        if name in in_effect and in_effect[name].quantity in _SIZES:
            return units.stated(in_effect[name].quantity, getattr(part, name))
    if areas := [each for each in part.amounts() if each.quantity == q.AREA]:
        return ", ".join(f"{lower_first(each.label)} {units.stated(q.AREA, each.value)}" for each in areas)
    if preset := preset_words(part, units):
        return lower_first(preset)
    main = [
        f"{lower_first(declared.label)} {value_words(declared, value, units)}"
        for name, declared in in_effect.items()
        if not declared.more and type(value := getattr(part, name)) in (int, float)
        if value or declared.quantity in (q.TEMPERATURE, q.CLOCK_TIME)
    ]
    return ", ".join(main[:_MOST_MAIN_INPUTS])
