"""The f-chart of Beckman, Klein and Duffie (1977), for liquid, air and water-heating systems."""

import math

import numpy as np
from numpy.typing import ArrayLike

from designmethods.active.design.system import ActiveSystem
from designmethods.active.methods import base
from designmethods.active.methods.base import SometimesEquation as Sometimes
from designmethods.active.methods.months import ActiveMonths
from designmethods.active.methods.scatter import WIDEST_SPREAD, dull_and_bright
from designmethods.active.physics.collector import exchanger_factor
from designmethods.active.physics.exchanger import transfer_rate
from designmethods.climate.monthly import Climate
from designmethods.climate.sky import Sky
from designmethods.coefficients import Coefficients
from designmethods.errors import NotApplicable
from designmethods.methods.base import CorrelationPlot, Equation, Term, Values
from designmethods.methods.ratios import ratio
from designmethods.parameters import quantities as q
from designmethods.results import Figure, MonthlyResult, Series
from designmethods.year import Floats

Polynomial = tuple[float, ...]  # the coefficients of Y, X, Y², X² and Y³
LIQUID = (1.029, -0.065, -0.245, 0.0018, 0.0215)
AIR = (1.040, -0.065, -0.159, 0.00187, -0.0095)
# The edges of the chart; those for air are where its polynomial turns round.
_GREATEST_X: dict[Polynomial, float] = {LIQUID: 18.0, AIR: 17.3}
_GREATEST_Y: dict[Polynomial, float] = {LIQUID: 3.0, AIR: 2.64}
_STANDARD_BED = 1.4e6  # J/(m³ K), to count other rock as a volume of the usual
# Of the refinements for air. Their form was chosen by comparison with the hourly model.
_AIR_INLET, _LEAST_EXCESS = 35.0, 2.0  # °C, between the rooms and a charged bed; and K above the air
_PAST_THE_BED = 0.5  # of the daily sun's spread, that the bed does not even out

_TANK, _BED = "storage (L per m² of collector)", "the pebble bed (m³ per m² of collector)"
_COIL, _FLOW = "the heating coil's εCmin over the house's UA", "the air flow (L/s per m² of collector)"
_TILT, _AZIMUTH = "the collector's tilt (°)", "the collector's azimuth (°)"
_HOT, _MAINS = "the hot water's temperature (°C)", "the mean mains temperature (°C)"
# The last five are from memory, unconfirmed.
_RANGES = {
    _TANK: (37.5, 300.0),
    _BED: (0.125, 1.0),
    _FLOW: (5.0, 20.0),
    _COIL: (0.5, 50.0),
    _TILT: (30.0, 90.0),
    _AZIMUTH: (-15.0, 15.0),
    _HOT: (50.0, 70.0),
    _MAINS: (5.0, 20.0),
}
_PUBLISHED = Coefficients(
    name="Beckman, Klein and Duffie",
    provenance="published",
    source="Beckman, Klein and Duffie (1977), with no correction",
    values={**base.NO_CORRECTION, "x": 1.0, "n": 1.0, "m": 1.0, "w": 0.0, "e": 0.0, "g": 0.0},
    ranges=_RANGES,
)
_TERMS = (
    base.SUN_FACTOR,
    Term("x", "Collector loss factor", "Factor on the collector's loss", 0.1, 2.5),
    Term("n", "Curve shape", "Power of the share left to the auxiliary", 0.4, 2.5),
    Term("m", "Solar ceiling", "The most that the sun can give, however large the system", 0.8, 1.0),
)
_WATER_WEIGHT = Term(
    "w", "Hot-water weight", "Weight of the hot-water correction in a heating system", 0.0, 3.0
)
_WATER_COIL_WEIGHT = Term(
    "e", "Water-coil weight", "Weight of the water coil's penalty in an air system", 0.0, 3.0
)
_REFINED = Term("g", "Refinements", "1 adds an air collector's true inlet, and dull and bright days", 0, 1)


def within_chart(x: ArrayLike, y: ArrayLike, fit: Polynomial) -> Floats:
    """The factor, 1 at most, on both X and Y that brings them onto the chart.

    Beyond it the polynomials turn round. A smaller collector of the same kind is the safe stand-in.
    """
    return 1 / np.maximum(np.maximum(np.divide(x, _GREATEST_X[fit]), np.divide(y, _GREATEST_Y[fit])), 1)


def chart_fraction(x: ArrayLike, y: ArrayLike, fit: Polynomial) -> Floats:
    """f from the corrected X and Y, by the `LIQUID` or `AIR` polynomial."""
    shrink = within_chart(x, y, fit)
    x, y = shrink * np.asarray(x), shrink * np.asarray(y)
    return np.clip(y * (fit[0] + y * (fit[2] + y * fit[4])) + x * (fit[1] + x * fit[3]), 0, 1)


def tank_factor(litres_per_area: float) -> float:
    """On X, for water storage in L per m² of collector."""
    return float((litres_per_area / 75) ** -0.25)


def air_factor(flow: float, bed: float) -> float:
    """On X, for air flow in L/s and pebbles in m³, each per m² of collector."""
    return float((flow / 10) ** 0.28 * (bed / 0.25) ** -0.30)


def coil_factor(coil_over_house: float) -> float:
    """On Y, for the load exchanger's εCmin over the house's UA."""
    return 0.39 + 0.65 * math.exp(-0.139 / coil_over_house)


def water_heating_factor(hot: float, mains: ArrayLike, outdoors: ArrayLike) -> Floats:
    """On X, where hot water is the only load. Temperatures in °C."""
    reference = 11.6 + 1.18 * hot + 3.86 * np.asarray(mains) - 2.32 * np.asarray(outdoors)
    return np.maximum(reference, 1) / (100 - np.asarray(outdoors))


class FChart(base.ActiveMethod):
    name = "f-chart"
    title = "f-chart"
    published = _PUBLISHED
    equations = (
        *base.LOAD_EQUATIONS,
        Equation("X = x cx A FRUL Fx (100 °C − Ta) Δt/L", "The collector's reference loss over the load"),
        Equation("Y = s cy A FR(τα)n Fx K HT N/L", "The sun absorbed in a month of N days over the load"),
        Sometimes(
            "cx = (V/75)^−0.25", "For a tank of V litres per m² of collector", lambda s: not s.uses_air
        ),
        Sometimes(
            "cx = (q/10)^0.28 (V/0.25)^−0.3",
            "For q L/s of air and V m³ of pebbles per m² of collector",
            lambda s: s.uses_air,
        ),
        Equation(
            "cx × ((11.6 + 1.18 Tw + 3.86 Tm − 2.32 Ta)/(100 − Ta))^u",
            "For hot water at Tw, all in °C. Alone, u = 1; with space heating, u = w (Lw/L)³",
        ),
        Sometimes(
            "X and Y × Fw^(e (Lw/L)³)",
            "Hot water gets its heat through a coil whose exchanger factor is Fw",
            lambda s: s.uses_air,
        ),
        Sometimes(
            "X × ((35 − Ta − ΔTd)/(0.35 (100 − Ta)))^g",
            "An air collector's loss follows its inlet, near 35 °C, and the air, which is ΔTd above its "
            "mean in the sun",
            lambda s: s.uses_air and s.heats,
        ),
        Sometimes(
            "Yᵢ = 3 Y exp(1.22 i v)/(1 + 2 cosh(1.22 v));  v = g σ/2",
            "f is the mean for dull, usual and bright days: i = −1, 0, 1. σ is the daily sun's spread",
            lambda s: s.uses_air and s.heats,
        ),
        Sometimes("cy = 0.39 + 0.65 exp(−0.139 UA/εCmin)", "For the heating coil", lambda s: s.has_coil),
        Sometimes(
            "f0 = 1.029 Y − 0.065 X − 0.245 Y² + 0.0018 X² + 0.0215 Y³",
            "Liquid and hot-water systems",
            lambda s: not (s.uses_air and s.heats),
        ),
        Sometimes(
            "f0 = 1.040 Y − 0.065 X − 0.159 Y² + 0.00187 X² − 0.0095 Y³",
            "Air systems",
            lambda s: s.uses_air and s.heats,
        ),
        Equation(
            "f = m (1 − (1 − f0)^n)",
            "f0 is held to 0 to 1, with X and Y shrunk together to within 18 and 3 (air: 17.3 and 2.64)",
        ),
        *base.CLOSING_EQUATIONS,
    )
    references = ("Beckman, Klein and Duffie (1977). Solar Heating Design by the f-Chart Method. Wiley.",)

    def __init__(
        self,
        design: ActiveSystem,
        climate: Climate,
        sky: Sky | None = None,
        *,
        months: ActiveMonths | None = None,
    ) -> None:
        if design.cools:
            raise NotApplicable("it takes all heat above 20 °C to be useful, so it cannot size a chiller.")
        super().__init__(design, climate, sky, months=months)
        months, collector = self.months, design.collector
        self.polynomial = AIR if self.family == "air" else LIQUID
        self.sizes = sizes = {_TILT: collector.tilt, _AZIMUTH: collector.azimuth}
        if self.family == "air":
            sizes[_FLOW] = 1e3 * design.air_loop.flow
            sizes[_BED] = design.pebble_bed.heat_capacity / _STANDARD_BED / collector.area
            self.store_factor = air_factor(sizes[_FLOW], sizes[_BED])
        else:
            sizes[_TANK] = 1e3 * design.tank.volume * months.tank.storage / design.tank.heat_capacity
            sizes[_TANK] /= collector.area
            self.store_factor = tank_factor(sizes[_TANK])
        self.water_coil_factor = np.ones(12)
        if self.family == "air":
            passes, rate = transfer_rate(design), design.collector_rate
            self.water_coil_factor = exchanger_factor(collector.area * months.slope, passes, rate)
        self.coil_factor, water = 1.0, months.services["hot_water"]
        self.water_factor = water_heating_factor(design.hot_water.set_point, water.lowest, months.outdoors)
        self._loss = self.store_factor * months.loss_per_degree * (100 - months.outdoors)
        excess = np.maximum(_AIR_INLET - months.outdoors - months.daytime_excess, _LEAST_EXCESS)
        self._inlet_factor = excess / (_AIR_INLET / 100 * (100 - months.outdoors))
        if self.family == "liquid":
            sizes[_COIL] = design.coil.output / months.services["heating"].conductance
            self.coil_factor = coil_factor(sizes[_COIL])
        elif self.family == "water":
            sizes[_HOT], sizes[_MAINS] = design.hot_water.set_point, float(water.lowest.mean())

    def terms(self) -> tuple[Term, ...]:
        if self.family == "water":
            return _TERMS
        for_water = _WATER_COIL_WEIGHT if self.family == "air" else _WATER_WEIGHT
        return (*(term for term in _TERMS if term.name != "n"), for_water, base.LOAD_FACTOR)

    def solar_terms(self) -> tuple[Term, ...]:
        further = {"water": (), "liquid": (_WATER_WEIGHT,), "air": (_WATER_WEIGHT, _WATER_COIL_WEIGHT)}
        return (*_TERMS, *further[self.family])

    def held_terms(self) -> tuple[Term, ...]:
        return (*super().held_terms(), *[_REFINED] * (self.family == "air"))

    def _refined(self, values: Values) -> float:
        return values.get("g", 0.0) * (self.family == "air")  # sets saved before it existed have none

    def groups(self, values: Values) -> tuple[Floats, Floats]:
        """X and Y, with all their corrections."""
        load = np.maximum(self.load(values), 1.0)
        # Cubed, because hot water matters only where it dominates.
        for_water = (self.months.services["hot_water"].load / load) ** 3
        weight = 1.0 if self.family == "water" else values["w"] * for_water
        loss = (
            values["x"] * self._loss * self.water_factor**weight * self._inlet_factor ** self._refined(values)
        )
        sun = values["s"] * self.coil_factor * self.months.absorbed
        passed = self.water_coil_factor ** (values.get("e", 0.0) * for_water)
        return passed * loss / load, passed * sun / load

    def _spread(self, values: Values) -> Floats:
        """v"""
        return np.minimum(self._refined(values) * _PAST_THE_BED * self.months.sun_spread, WIDEST_SPREAD)

    def _fraction_at(self, values: Values, x: Floats, y: Floats, spread: Floats) -> Floats:
        on_chart = chart_fraction(x, y * dull_and_bright(spread), self.polynomial)
        return values["m"] * (1 - (1 - on_chart) ** values["n"]).mean(axis=0)

    def fraction(self, values: Values) -> Floats:
        loads, services = self.loads(values), self.months.services
        load, whole = np.maximum(self.load(values), 1.0), np.ones(12)
        capped = loads["hot_water"] * (1 - self.months.tank.ceiling) / load
        most = sum(loads[name] * services[name].lasting(whole, 1.0) for name in loads) / load
        charted = self._fraction_at(values, *self.groups(values), self._spread(values))
        return np.minimum(charted * (1 - capped), most)

    def backup_loss(self, values: Values) -> Floats:
        return self.months.tank.standing_loss * (1 - self.fraction(values))

    def result(self, coefficients: Coefficients) -> MonthlyResult:
        values = coefficients.values
        (x, y), load = self.groups(values), self.load(values)
        shrink = within_chart(x, y, self.polynomial)
        shown = shrink * ratio(load, load)
        working = [
            Series("Loss ratio", q.NUMBER, x * shown, "X"),
            Series("Sun ratio", q.NUMBER, y * shown, "Y"),
        ]
        figures = [Figure("Correction for storage and flow", q.NUMBER, self.store_factor, "cx")]
        if self.family == "liquid":
            figures.append(Figure("Correction for the heating coil", q.NUMBER, self.coil_factor, "cy"))
        if self.family == "air" and values.get("e"):
            working.insert(0, Series("Water coil", q.FRACTION, self.water_coil_factor, "Fw", "mean"))
        if self._refined(values):
            working.insert(
                0, Series("Warmer by day", q.TEMPERATURE_DIFFERENCE, self.months.daytime_excess, "ΔTd")
            )
            working.append(Series("Spread of the gain", q.NUMBER, self._spread(values), "v"))
        notes = self._range_notes(_RANGES, self.sizes) + self._month_note(
            (shrink < 1) & (chart_fraction(x, y, self.polynomial) < 0.99),
            load,
            "X or Y is off the chart. Both were shrunk onto it, which understates the sun's share.",
        )
        if self.design.tank_is_outdoors:
            notes.append("The f-chart takes the tank to be indoors and well insulated.")
        return self._result(coefficients, working, figures, notes)

    def correlation(self, values: Values, load: Floats, auxiliary: Floats) -> CorrelationPlot:
        """The chart has two axes; the curve follows the X that goes with each Y in this design's months."""
        x, y = self.groups(values)
        order, curve = np.argsort(y), np.linspace(0, _GREATEST_Y[self.polynomial], 61)
        x, spread = (np.interp(curve, y[order], each[order]) for each in (x, self._spread(values)))
        along = self._fraction_at(values, x, curve, spread)
        placed = np.minimum(y, curve[-1]) * ratio(load, load)
        fractions = 1 - ratio(auxiliary, load)
        return CorrelationPlot("Sun ratio, Y", "Solar fraction, f", curve, along, placed, fractions)
