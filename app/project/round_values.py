"""Examples, presets and new parts are written in SI. For IP users, their sizes and settings are rounded."""

from contextlib import suppress
from functools import lru_cache
from typing import Any, TypeVar

from app.units import Units, roundest
from designmethods.errors import InputError
from designmethods.parameters import quantities as q
from designmethods.parameters.declaration import Design, declarations
from designmethods.parameters.paths import inputs, with_values

D = TypeVar("D", bound=Design)

_IP = Units("IP")
# How far a value may move, as a share of itself; our own choice. A material's properties stay as they are.
_SIZE, _RATING = 0.03, 0.01
_LEEWAY = dict.fromkeys((q.U_VALUE, q.R_VALUE, q.CONDUCTANCE, q.MASS), _RATING) | dict.fromkeys(
    (
        q.LENGTH, q.THICKNESS, q.AREA, q.VOLUME, q.LIQUID_VOLUME, q.AIR_FLOW, q.HOUSE_AIR_FLOW,
        q.AIR_FLOW_PER_AREA, q.ANIMAL_AIR_FLOW, q.POWER, q.LARGE_POWER, q.MASS_PER_FLOOR, q.AREA_PER_LENGTH,
        q.TEMPERATURE, q.TEMPERATURE_DIFFERENCE, q.MONEY_PER_AREA,
    ),
    _SIZE,
)  # fmt: skip


def round_value(quantity: q.Quantity, held: float) -> float:
    """The nearby value that is round in IP.

    >>> round_value(q.LENGTH, 2.0) / q.FOOT, round(round_value(q.TEMPERATURE, 17.0) * 1.8 + 32, 6)
    (6.5, 63.0)
    """
    if quantity not in _LEEWAY or _IP.was_typed(quantity, held):
        return held
    shown = float(_IP.shown(quantity, held))
    is_degrees = quantity == q.TEMPERATURE or (quantity == q.TEMPERATURE_DIFFERENCE and abs(shown) >= 1)
    near = round(shown) if is_degrees else roundest(shown, _LEEWAY[quantity])
    return float(f"{_IP.held(quantity, near):.14g}")  # as if it were typed


@lru_cache(maxsize=1024)
def round_in_ip(part: D, own: Design | None = None) -> D:
    """The part with round values, but for those that it shares with ``own`` or that would conflict."""
    changes = {}
    for name, declared in declarations(type(part)).items():
        value, before = getattr(part, name), getattr(own, name, None)
        if value != before and (near := _rounded(declared.quantity, value, before)) != value:
            changes[name] = near
    with suppress(InputError):
        return with_values(part, changes) if changes else part
    for name, near in changes.items():
        with suppress(InputError):
            part = with_values(part, {name: near})
    return part


def offered(part: D, units: Units, own: Design | None = None) -> D:
    """A new part or a preset, as a user of these units gets it."""
    return round_in_ip(part, own) if units.system == "IP" else part


def has_ip_values(part: Design) -> bool:
    numbers = ((item.declared.quantity, item.value) for item in inputs(part) if type(item.value) is float)
    return any(
        value and quantity in _LEEWAY and _IP.was_typed(quantity, value) for quantity, value in numbers
    )


def _rounded(quantity: q.Quantity, value: Any, before: Any = None) -> Any:
    if isinstance(value, Design):
        return round_in_ip(value, before if isinstance(before, Design) else None)
    if isinstance(value, tuple):
        return tuple(_rounded(quantity, each) for each in value)
    return round_value(quantity, value) if isinstance(value, float) else value
