"""The libraries word their hints, notes and presets in SI. This rewords the amounts in them for IP."""

import re
from dataclasses import replace

from app.content.blocks import Block, Notes, Paragraph
from app.project.round_values import round_value
from app.units import Units
from designmethods.parameters import quantities as q

_CENTIMETRES = q.Quantity("centimetres", "m", q.Unit("cm", 0.01), q.THICKNESS.ip)
_LITRES_A_SECOND = q.Quantity("small air flow", "m³/s", q.Unit("L/s", 1e-3), q.AIR_FLOW.ip)
_KILOMETRES = q.Quantity("distance", "m", q.Unit("km", 1e3), q.Unit("miles", 5280 * q.FOOT))
_USUAL = (
    q.LENGTH, q.THICKNESS, _CENTIMETRES, q.AREA, q.VOLUME, q.LIQUID_VOLUME, q.MASS, q.DENSITY, q.SPEED,
    q.TEMPERATURE, q.TEMPERATURE_DIFFERENCE, q.U_VALUE, q.R_VALUE, q.CONDUCTIVITY, q.CONDUCTANCE, q.FLUX,
    q.AIR_FLOW, _LITRES_A_SECOND, q.AIR_FLOW_PER_AREA, q.HEAT_CAPACITY_PER_AREA, q.ENERGY_PER_AREA,
    _KILOMETRES, q.DAILY_SUN, q.LARGE_POWER, q.AREA_PER_LENGTH, q.EXTINCTION,
)  # fmt: skip
_BY_SYMBOL = {quantity.si.symbol.removeprefix("1"): quantity for quantity in _USUAL}
_NUMBER = r"−?\d[\d,]*(?:\.\d+)?"
_SYMBOLS = "|".join(map(re.escape, sorted(_BY_SYMBOL, key=len, reverse=True)))
_AMOUNT = re.compile(
    rf"“[^”]*”"  # a user's own words
    rf"|{_NUMBER} mm \((?P<inches>[\d.]+ in)\)"
    rf"|(?<![\w.])(?:(?P<low>{_NUMBER})(?P<link> to | and ))?(?P<number>{_NUMBER}) (?P<symbol>{_SYMBOLS})"
    rf"(?![\w/²³·])(?P<per_area> for each m²)?"
    rf"|(?:(?<=, )|(?<=and ))(?P<bare>{_NUMBER})(?= for )"  # as in "385 W/(m·K) for copper, 50 for steel"
)
_RANGE_NOTE = re.compile(rf" \(({_SYMBOLS})\) is ({_NUMBER}), outside the ({_NUMBER} to {_NUMBER})")
_ALREADY_IP = ("°F", "Btu", "cfm")


def worded(text: str, units: Units) -> str:
    """With each amount in IP, to the two or three digits that such words deserve."""
    if units.system == "SI":
        return text
    return ". ".join(map(_sentence_in_ip, text.split(". ")))


def _sentence_in_ip(text: str) -> str:
    if any(sign in text for sign in _ALREADY_IP):
        return text
    text = _RANGE_NOTE.sub(r" is \2 \1, outside the \3 \1", text)
    last: list[q.Quantity] = []

    def converted(found: re.Match[str]) -> str:
        if found["bare"] and last:
            return _in_ip(found["bare"], last[-1])
        if not found["symbol"]:
            return found["inches"] or found[0]
        quantity = _BY_SYMBOL[found["symbol"]]
        last.append(quantity)
        share = q.AREA.ip.size if found["per_area"] else 1.0
        low = _in_ip(found["low"], quantity, share) + found["link"] if found["low"] else ""
        amount = f"{low}{_in_ip(found['number'], quantity, share)} {quantity.ip.symbol.removeprefix('1')}"
        return amount + " for each ft²" * bool(found["per_area"])

    return _AMOUNT.sub(converted, text)


def in_units(block: Block, units: Units) -> Block:
    if isinstance(block, Notes):
        return replace(block, items=[worded(item, units) for item in block.items])
    return Paragraph(worded(block.text, units)) if isinstance(block, Paragraph) else block


def _in_ip(number: str, quantity: q.Quantity, share: float = 1.0) -> str:
    held = Units("SI").held(quantity, float(number.replace(",", "").replace("−", "-")))
    shown = share * float(Units("IP").shown(quantity, held))
    digits = min(max(len(re.sub(r"\D", "", number).strip("0")), 2), 3)
    if quantity == q.TEMPERATURE or (quantity == q.TEMPERATURE_DIFFERENCE and shown >= 10):
        shown = round(shown)
    elif quantity.ip.symbol == "in":
        shown = float(Units("IP").shown(q.THICKNESS, round_value(q.THICKNESS, held)))  # as a preset has it
    else:
        shown = float(f"{shown:.{digits}g}")
    return f"{shown:,.10g}".replace("-", "−")
