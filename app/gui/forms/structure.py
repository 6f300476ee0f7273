"""What a form needs to know of designs, beyond their declarations. No Qt."""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from typing import Any, Literal, get_args, get_origin

from app.units import Units
from designmethods.errors import InputError
from designmethods.parameters.declaration import Amount, Design, declarations
from designmethods.parameters.paths import with_values
from designmethods.parameters.quantities import Quantity

Kind = Literal["number", "flag", "text", "choice", "numbers", "part", "list"]


@dataclass(frozen=True)
class Shape:
    kind: Kind
    members: tuple[type[Design], ...] = ()  # the types that a part, or an item of a list, may have
    optional: bool = False
    whole: bool = False


@cache
def shape_of(design_type: type[Design], name: str) -> Shape:
    annotation = design_type.model_fields[name].annotation
    members, is_tuple = _designs_in(annotation), get_origin(annotation) is tuple
    if members:
        return Shape("list" if is_tuple else "part", members, type(None) in get_args(annotation))
    if is_tuple:
        return Shape("numbers", whole=int in get_args(annotation))
    if declarations(design_type)[name].choices:
        return Shape("choice")
    kinds: dict[Any, Kind] = {bool: "flag", str: "text"}
    return Shape(kinds.get(annotation, "number"), whole=annotation is int)


def _designs_in(annotation: Any) -> tuple[type[Design], ...]:
    if get_origin(annotation) is None and isinstance(annotation, type) and issubclass(annotation, Design):
        return (annotation,)
    return tuple(member for argument in get_args(annotation) for member in _designs_in(argument))


def converted(design: Design, new: Design) -> Design:
    """A new design of another type, with whatever of the old one's own values it can take."""
    new_type = type(new)
    for name, declared in declarations(type(design)).items():
        value, other = getattr(design, name), declarations(new_type).get(name)
        if name == "name" and _shares_a_word(value, design.type_title()):
            continue  # "South windows" is no name for the wall that replaces them
        is_own = value != type(design).model_fields[name].default
        if is_own and other and (other.label, other.quantity) == (declared.label, declared.quantity):
            with suppress(InputError):
                new = with_values(new, {name: value})
    return new


def _shares_a_word(first: str, second: str) -> bool:
    ones, others = (
        {word.strip("(),").removesuffix("s") for word in text.casefold().split()} for text in (first, second)
    )
    return bool(ones & others)


def total_amounts(designs: Sequence[Design]) -> list[Amount]:
    """The sums of what the members of a list amount to."""
    totals: dict[tuple[str, Quantity], float] = defaultdict(float)
    for design in designs:
        for label, quantity, value in design.amounts():
            totals[label, quantity] += value
    return [Amount(*key, value) for key, value in totals.items()]


def amounts_text(amounts: Sequence[Amount], units: Units) -> str:
    return " · ".join(f"{label} {units.text(quantity, value)}" for label, quantity, value in amounts)
