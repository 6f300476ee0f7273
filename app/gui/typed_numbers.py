"""Numbers as people type them: with a decimal comma or point, and perhaps a unit. No Qt."""

import math
import re
from functools import cache
from typing import Any

from app.units import Units
from designmethods.economics.measures import kwh_in
from designmethods.errors import InputError
from designmethods.parameters import quantities as q
from designmethods.parameters.quantities import Quantity
from designmethods.reading.numbers import parse_number

_NUMBER = re.compile(
    r"([+-]?(?:\d{1,3}(?:[ '’]\d{3})+(?!\d)[\d.,]*|[\d.,]*\d[.,]?))(e[+-]?\d+)?(.*)", re.I | re.S
)
_FEET_AND_INCHES = re.compile(r"(\d+)\s*(?:'|′|ft)[\s-]*(\d+(?:[.,]\d+)?)\s*(?:\"|″|in)?")
_FRACTION = re.compile(r"(?:(\d{1,6})[ -]+)?(\d{1,6})/([1-9]\d{0,3})(?![\d.,])(.*)")
_THOUSANDS = re.compile(r"(-?[1-9]\d{0,2})([.,])(\d{3}(?![\d.,]).*)")
_CLOCK = re.compile(r"(\d{1,2}):([0-5]\d)")
# Powers are single digits and never nested, so that no unit takes long to work out.
_UNIT = re.compile(r"(?:1(?=/))?(?:[^\W\d]|[°%·*/() ²³]|\^?[23](?![\d^²³]))+")
_SPELLINGS = {
    '"': "in",
    "″": "in",
    "'": "ft",
    "′": "ft",
    "sqft": "ft²",
    "sf": "ft²",
    "sqm": "m²",
    "ach": "1/h",
    "/h": "1/h",
}
_DEGREES = {"c": "degC", "f": "degF", "k": "kelvin"}
_LONGEST = 60
_PLAIN = r"(\d+(?:[.,]\d+)?|\.\d+)"
_PITCH = re.compile(rf"{_PLAIN}(?: ?: ?| in |/(?=12$)){_PLAIN}")
_LABEL = re.compile(rf"(RSI|R|U)([-= ]?) ?{_PLAIN}", re.I)
_LEAST_AMERICAN_R = 10  # no SI label goes so high
_CENTS = ("c", "¢", "ct", "cent", "cents", "p")


def typed_value(text: str, quantity: Quantity, units: Units) -> float:
    """The held value that a text stands for. Raises `InputError`."""
    text = " ".join(text.replace("−", "-").split())
    if len(text) > _LONGEST:
        raise InputError("That is too long for a number.")
    if quantity == q.CLOCK_TIME and (clock := _CLOCK.fullmatch(text)):
        return int(clock[1]) + int(clock[2]) / 60
    value = _in_trade_words(text, quantity, units)
    if value is None:
        value = _held(*_number_and_unit(text, quantity, units), quantity, units)
    if not math.isfinite(value):
        raise InputError("That number is too large.")
    return float(f"{value:.14g}")  # 12 in is 0.3048 m, not 0.30479999999999996


def typed_values(text: str, quantity: Quantity, units: Units) -> list[float]:
    """A row or column pasted from a spreadsheet, or a list with spaces, semicolons or commas between."""
    text = text.strip().strip("[]()")
    cells = re.split(r"[\t\r\n;]+" if re.search(r"[\t\r\n;]", text) else r",?\s+", text)
    if len(cells) == 1 and text.count(",") > 1:
        cells = text.split(",")
    return [typed_value(cell, quantity, units) for cell in cells if cell.strip()]


def editable_text(held: float, quantity: Quantity, units: Units) -> str:
    """A value as a field shows it: no grouping, and no more digits than were likely typed."""
    short = units.as_entered(quantity, held)
    return f"{short:z.10f}".rstrip("0").rstrip(".") if abs(short) >= 1e-6 else f"{short:zg}"


def within(value: float, allowed: tuple[float, float] | None, quantity: Quantity, units: Units) -> float:
    """The value, if it is allowed. A limit typed as it is shown, rounded, stands for the limit itself."""
    if allowed is None or allowed[0] <= value <= allowed[1]:
        return value
    for limit in allowed:
        if math.isclose(float(editable_text(limit, quantity, units)), units.shown(quantity, value)):
            return float(limit)
    raise InputError(f"Must be {range_text(allowed, quantity, units)}.")


def range_text(allowed: tuple[float, float], quantity: Quantity, units: Units) -> str:
    low, high = (editable_text(limit, quantity, units).replace("-", "−") for limit in allowed)
    return f"between {low} and {high} {units.symbol(quantity)}".strip().replace(
        " °", "°", quantity == q.ANGLE
    )


def _in_trade_words(text: str, quantity: Quantity, units: Units) -> float | None:
    """A roof's pitch, as 6:12, or an insulation's or window's label, as R-30, RSI 5.3 or U-0.28."""
    if quantity == q.ANGLE and (pitch := _PITCH.fullmatch(text)):
        return math.degrees(math.atan2(_plain_number(pitch[1]), _plain_number(pitch[2])))
    label = _LABEL.fullmatch(text)
    if not label or quantity not in (q.R_VALUE, q.U_VALUE):
        return None
    labelled = q.U_VALUE if label[1].upper() == "U" else q.R_VALUE
    number = _plain_number(label[3])
    looks_american = label[2] == "-" or (labelled == q.R_VALUE and number >= _LEAST_AMERICAN_R)
    is_ip = label[1].upper() != "RSI" and (units.system == "IP" or looks_american)
    value = Units("IP" if is_ip else "SI").held(labelled, number)
    return value if labelled == quantity else 1 / value if value else math.inf


def _plain_number(text: str) -> float:
    return float(text.replace(",", "."))


def _price(number: float, unit: str, quantity: Quantity, units: Units) -> float:
    """Of energy, in cents or whole currency, and of a fuel by any measure that it can be bought in."""
    coin, per = (part.strip() for part in unit.split("/", 1))
    number /= 100 if coin.lower() in _CENTS and coin != units.currency else 1
    if coin not in ("", "¤", units.currency) and coin.lower() not in _CENTS:
        raise InputError(f"The project's currency is {units.currency}, and “{coin}” is not converted.")
    if (kwh := kwh_in(per, units.fuel if quantity == q.FUEL_PRICE else None)) is not None:
        return number / kwh
    return _converted(number, f"¤/{per}", quantity)


def _number_and_unit(text: str, quantity: Quantity, units: Units) -> tuple[float, str]:
    if units.currency and "¤" in quantity.unit and not units.currency[0].isdigit():
        text = text.removeprefix(units.currency).strip()
    if quantity.unit == "m" and (length := _FEET_AND_INCHES.fullmatch(text)):
        return 12 * int(length[1]) + parse_number(length[2], decimal_comma="," in length[2]), "in"
    # Nobody pays to a thousandth, and IP users write no decimal comma.
    if (grouped := _THOUSANDS.fullmatch(text)) and (
        quantity == q.MONEY or (units.system, grouped[2]) == ("IP", ",")
    ):
        text = grouped[1] + grouped[3]
    if fraction := _FRACTION.fullmatch(text):
        return int(fraction[1] or 0) + int(fraction[2]) / int(fraction[3]), fraction[4].strip()
    match = _NUMBER.fullmatch(text)
    try:
        if match:
            return parse_number(match[1] + (match[2] or ""), decimal_comma=None), match[3].strip()
    except InputError:
        raise
    except ValueError:
        pass
    raise InputError(f"“{text}” is not a number." if text else "Enter a number.")


def _held(number: float, unit: str, quantity: Quantity, units: Units) -> float:
    if not unit:
        return units.held(quantity, number)
    unit = _SPELLINGS.get(unit.lower().replace(" ", ""), unit)
    for known in (units, Units("SI", units.currency), Units("IP", units.currency)):
        if _plain(unit) == _plain(known.symbol(quantity)):
            return known.held(quantity, number)
    if unit == "%" and quantity == q.FRACTION:
        return number / 100
    try:
        priced = re.sub(r"\b(?:per|an?)\b", "/", unit)
        if quantity in (q.FUEL_PRICE, q.ENERGY_PRICE) and "/" in priced:
            return _price(number, priced, quantity, units)
        return _converted(number, unit.replace(units.currency or "¤", "¤"), quantity)
    except InputError:
        raise
    except Exception:  # pint's parser fails in many ways, all of which mean the same here
        wanted = f"a unit of {quantity.name}" if quantity.unit else "needed: this is a plain number"
        raise InputError(f"“{unit}” is not {wanted}.") from None


def _plain(symbol: str) -> str:
    return re.sub(r"[°^()·* ]", "", symbol.replace("²", "2").replace("³", "3")) or symbol


def _converted(number: float, unit: str, quantity: Quantity) -> float:
    if "¤" in quantity.unit and unit.startswith("/"):
        unit = "¤" + unit
    unit, target = (text.replace("¤", "money") for text in (unit, quantity.unit))
    if not target or not _UNIT.fullmatch(unit) or "**" in unit:
        raise ValueError(unit)
    unit, target = _for_pint(unit), _for_pint(target)
    if quantity != q.TEMPERATURE:
        unit = re.sub(r"\bdeg([CF])", r"delta_deg\1", unit)
    return float(_registry().Quantity(number, unit).to(target).magnitude)


def _for_pint(unit: str) -> str:
    unit = re.sub(r"\^?([2²])", "**2", re.sub(r"\^?([3³])", "**3", unit)).replace("·", "*")
    unit = re.sub(r"(\*\*\d)(?=[^\W\d]|°)", r"\1*", unit)
    unit = re.sub(r"(?:°\s?|\b)([CFK])\b", lambda match: _DEGREES[match[1].lower()], unit, flags=re.I)
    unit = re.sub(r"(?i)btu", "Btu_it", re.sub(r"(?i)btuh", "Btu/h", unit))
    return re.sub(r"(?i)\bkwh\b", "kWh", unit).replace("°", "degree")


@cache
def _registry() -> Any:
    import pint  # takes a third of a second, and is needed only for a unit that the field does not show

    registry: Any = pint.UnitRegistry(on_redefinition="ignore")
    for definition in ("money = [money]", "cfm = foot ** 3 / minute", "gpm = gallon / minute"):
        registry.define(definition)
    return registry
