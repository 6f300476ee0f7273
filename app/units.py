"""Numbers as users see them: in SI or IP, rounded for reading, in the project's currency."""

import math
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from designmethods.economics.tariff import Fuel
from designmethods.parameters import quantities as q
from designmethods.parameters.quantities import Quantity, Unit
from designmethods.year import KWH, Floats

UnitSystem = Literal["SI", "IP"]
NO_VALUE = "–"
_LEADING_SIGNS = ("$", "£", "¥", "₹")  # written before the amount
# By quantity; 5 for the rest.
_MOST_DECIMALS = {
    "points": 1,
    "elevation": 0,
    "years": 1,
    "number": 7,
    "percentage": 1,
    "temperature": 1,
    "temperature difference": 2,
    "money per area": 2,
}
_OF_FUEL = {quantity.name for quantity in (q.FUEL_PRICE, q.FUEL_AMOUNT, q.HEAT_PER_VOLUME)}
_MOST_STATED_DIGITS = 4  # significant
_CONVERTED_LEEWAY = 0.01  # 2 m is stated as 6.5 ft
_COUNTED = ("therm", "cord", "stere", "ton")  # units that take a plural


@dataclass(frozen=True)
class Units:
    system: UnitSystem = "SI"
    currency: str = "$"
    fuel: Fuel = field(default_factory=Fuel)  # its price and amounts are shown as it is sold

    def unit(self, quantity: Quantity) -> Unit:
        if quantity.name in _OF_FUEL:
            return self._fuel_unit(quantity)
        if quantity.name == q.EMISSION_FACTOR.name and self.fuel.electric:
            quantity = q.EMISSION_FACTOR  # by the kWh, as it is sold
        return quantity.ip if self.system == "IP" else quantity.si

    def _fuel_unit(self, quantity: Quantity) -> Unit:
        is_ip, trade = self.system == "IP", self.fuel.trade
        sold = trade.ip if is_ip else trade.si
        if quantity == q.HEAT_PER_VOLUME:
            energy = Unit("Btu", q.BTU / KWH) if is_ip else Unit("kWh")
            return Unit(f"{energy.symbol}/{sold.symbol}", energy.size / sold.size)
        kwh = sold.size * self.fuel.heat_per_measure
        if quantity == q.FUEL_PRICE:
            return Unit(f"¤/{sold.symbol}", 1 / kwh)
        return Unit(f"{sold.symbol}s" if sold.symbol in _COUNTED else sold.symbol, kwh)

    def symbol(self, quantity: Quantity) -> str:
        return self.unit(quantity).symbol.replace("¤", self.currency)

    def shown(self, quantity: Quantity, held: ArrayLike) -> Floats:
        unit = self.unit(quantity)
        return np.asarray(held, dtype=float) / unit.size + unit.offset

    def held(self, quantity: Quantity, shown: float) -> float:
        unit = self.unit(quantity)
        return (shown - unit.offset) * unit.size

    def heading(self, label: str, quantity: Quantity) -> str:
        """A label with its unit, for an axis or a column."""
        symbol = self.symbol(quantity)
        return f"{label} ({symbol})" if symbol else label

    def column(self, quantity: Quantity, held: ArrayLike, digits: int = 3) -> list[str]:
        """Numbers with the same decimals, enough to give the largest its significant digits; 0 for none."""
        values = np.atleast_1d(self.shown(quantity, held))
        finite = np.abs(values[np.isfinite(values)])
        largest = float(finite.max()) if finite.size else 0.0
        decimals = max(digits - 1 - math.floor(math.log10(largest)), 0) if largest > 1e-6 else 0
        decimals = min(decimals, _MOST_DECIMALS.get(quantity.name, 5)) if digits else 0
        if quantity.name in ("fuel price", "energy price") and decimals < 2 and largest < 100:
            decimals = 2
        elif quantity.name in ("count", "hours", "days") and (
            largest >= 10 or np.all(finite == np.round(finite))
        ):
            decimals = 0
        elif quantity.name == "money":
            decimals = 2 if 0.005 <= largest < 1 else 0
        elif quantity.name == "money per area" and decimals == 1:
            decimals = 2
        numbers = values.tolist()
        return [f"{v:z,.{decimals}f}".replace("-", "−") if math.isfinite(v) else NO_VALUE for v in numbers]

    def text(self, quantity: Quantity, held: float | str, digits: int = 3) -> str:
        """One value with its unit. Words pass through."""
        if isinstance(held, str):
            return held
        return self._with_symbol(self.column(quantity, held, digits)[0], quantity)

    def rounded(self, quantity: Quantity, held: float | str, digits: int = 3) -> str:
        """A result for a client: 6,420 kWh, not 6,417."""
        if isinstance(held, str):
            return held
        if quantity in (q.PERCENT, q.TEMPERATURE):
            return self.text(quantity, held, 0)
        if abs(self.shown(quantity, held)) < 10**digits:
            return self.text(quantity, held, 2)
        return self.text(
            quantity, self.held(quantity, float(f"{self.shown(quantity, held):.{digits}g}")), digits
        )

    def stated(self, quantity: Quantity, held: float, digits: int = 3) -> str:
        """An input for a reader: as it was entered, or rounded where a change of units has made it long."""
        shown = float(self.shown(quantity, held))
        if quantity == q.CLOCK_TIME:
            return "{}:{:02d}".format(*divmod(round(60 * held), 60))
        is_short = _digits(float(f"{shown:.7g}")) <= _MOST_STATED_DIGITS or quantity in (q.MONEY, q.COUNT)
        is_short &= quantity != q.TEMPERATURE or round(shown, 1) == round(shown, 6)
        if not (is_short and self.was_typed(quantity, held)):
            decimals = 0 if self.system == "IP" else 1
            if quantity == q.TEMPERATURE:
                shown = round(shown, decimals)
            elif self._is_converted(quantity, held) and not quantity.unit.startswith("¤"):
                shown = roundest(shown, _CONVERTED_LEEWAY)
            else:
                shown = float(f"{shown:.{digits}g}")
        number = f"{float(f'{shown:.7g}'):z,.15g}"
        if quantity in (q.DAYS, q.YEARS) and number == "1":
            return f"1 {quantity.unit.removesuffix('s')}"
        if quantity == q.R_VALUE and self.system == "IP":
            return f"R-{number}"
        if quantity.unit.startswith("¤") and len(number.partition(".")[2]) == 1:
            number += "0"  # $2.10
        return self._with_symbol(number.replace("-", "−", shown < 0), quantity)

    def exact(self, quantity: Quantity, held: float) -> str:
        """A value as it was entered, or to a few digits where a change of units has made it long."""
        short = round(self.as_entered(quantity, held), 12)
        return self._with_symbol(f"{short:z,.15g}".replace("-", "−", short < 0), quantity)

    def as_entered(self, quantity: Quantity, held: float) -> float:
        """The value shown, with no more digits than were likely typed."""
        shown = float(self.shown(quantity, held))
        if self.was_typed(quantity, held):
            return float(f"{shown:.7g}")
        digits = 3 if self._is_converted(quantity, held) and abs(shown) < 100 else 4
        return float(f"{shown:.{digits}g}") if abs(shown) < 1e4 else round(shown, 0)

    def _is_converted(self, quantity: Quantity, held: float) -> bool:
        """Whether this is a short SI value, seen in IP."""
        return self.system == "IP" and float(f"{held:.3g}") == held and self.unit(quantity) != quantity.si

    def was_typed(self, quantity: Quantity, held: float) -> bool:
        """Whether the value was likely entered in these units."""
        shown = float(self.shown(quantity, held))
        short = float(f"{shown:.7g}")
        # 23.89 °C is exactly 75.002 °F, but it is the shorter of the two that was typed.
        return math.isclose(short, shown, rel_tol=1e-11) and _digits(short) <= _digits(held)

    def _with_symbol(self, number: str, quantity: Quantity) -> str:
        symbol = self.symbol(quantity)
        if quantity.unit.startswith("¤") and self.currency.endswith(_LEADING_SIGNS) and number != NO_VALUE:
            sign = "−" if number.startswith("−") else ""
            return f"{sign}{self.currency}{number.removeprefix('−')}{symbol.removeprefix(self.currency)}"
        return number + symbol if symbol in ("", "°") else f"{number} {symbol.replace('1/', '/')}"


def roundest(value: float, leeway: float) -> float:
    """The value with the fewest digits that moves it by no more than this share; halves count as round.

    >>> [roundest(value, 0.03) for value in (6.56, 39.37, 96.13, 0.984, 1291.7, 4.72, 0.0)]
    [6.5, 39.0, 96.0, 1.0, 1300.0, 4.7, 0.0]
    """
    if not value:
        return 0.0
    decade = 10.0 ** math.floor(math.log10(abs(value)))
    # A drawing's 96 ft is not to become 95.
    steps = (0.1, 0.01) if decade == 10 else (1, 0.5, 0.1, 0.01)
    nearby = [float(f"{round(value / (step * decade)) * step * decade:.3g}") for step in steps]
    return next((near for near in nearby if abs(near - value) <= leeway * abs(value)), nearby[-1])


def _digits(value: float) -> int:
    return len(f"{abs(value):.11e}".partition("e")[0].rstrip("0")) - 1
