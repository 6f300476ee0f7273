"""Parsons's reduced base, carried over to vents, air heaters and buildings with little storage."""

from collections import defaultdict
from pathlib import Path

import numpy as np

from designmethods.climate.monthly import Climate
from designmethods.climate.sky import Sky
from designmethods.climate.utilizability import monthly_clearness
from designmethods.coefficients import Coefficients
from designmethods.errors import NotApplicable
from designmethods.house.design.air_heater import AirHeater
from designmethods.house.design.aperture import Aperture
from designmethods.house.design.house import House
from designmethods.house.design.sunspace import Sunspace
from designmethods.house.methods import base
from designmethods.house.methods.parsons import PARSONS
from designmethods.methods.base import CorrelationPlot, Equation, Term, Values
from designmethods.methods.ratios import LEAST_HEAT, ratio
from designmethods.methods.shipped import read_sets
from designmethods.parameters import quantities as q
from designmethods.results import Figure, MonthlyResult, Series
from designmethods.year import DAY, SECONDS_IN_MONTH, Floats

FITS_FILE = Path(__file__).with_name("delivered_heat_fits.json")
FAMILIES = {
    "masonry": "sunspaces with an unvented masonry common wall",
    "vented": "sunspaces with a vented masonry common wall",
    "insulated": "sunspaces with an insulated common wall and no water",
    "water": "sunspaces with an insulated common wall and water containers",
    "dwelling": "air heaters on buildings that stay warm at night",
    "shop": "air heaters on buildings that are left cold at night",
}
TERMS = (
    base.SUN_FACTOR,
    Term("k", "Storage factor", "Factor on the sun that the building can take", 0.05, 12.0),
    Term("a", "Sunshine spread", "Factor on the spread of sunshine from day to day", 0.0, 8.0),
    base.SPREAD_FACTOR,
    base.LOSS_FACTOR,
    base.BASE_SHIFT,
)
_HELD_TERMS = (
    Term("b", "Direct use weight", "Weight of the heat that is needed at once", 0.0, 5.0),
    Term("n", "Limit sharpness", "Sharpness of the limit on useful sun", 0.6, 3.0),
)
_ZHAO = (
    "Zhao (1986). Performance Evaluation of a Thermosyphon Air Heating System. MSc thesis, University "
    "of Alberta."
)
_DULL_TO_BRIGHT = np.array([-1.0, 0.0, 1.0])[:, None]
_LEFT_COLD = (1.0, 3.0)  # K off the base temperature, between which a home becomes a shop
_APERTURE_SWING = 10.0  # K; an aperture's own store may get far warmer than a room


def serves(house: House) -> bool:
    """Whether its apertures are all sunspaces, or all air heaters."""
    return bool(house.apertures) and any(
        all(isinstance(aperture, kind) for aperture in house.apertures) for kind in (Sunspace, AirHeater)
    )


class DeliveredHeat(base.HouseMethod):
    name = "delivered-heat"
    title = "Delivered heat"
    equations = (
        Equation("x = s Qs/(UA N)", "How far the month's delivered sun would warm the building"),
        Equation(
            "x₁, x₂, x₃ = (1 − d) x, x, (1 + d) x;  d = tanh(a cv/√(1 + ((τ + τa)/2)²))",
            "On dull, middling and bright days. cv is the relative spread of daily clearness; τ is in days",
        ),
        Equation(
            "xmax = k (ΔT τ + 10 K τa + b DD₀/N)", "What can be stored or used at once. DD₀ is without sun"
        ),
        Equation("ΔTᵢ = xᵢ/(1 + (xᵢ/xmax)^n)^(1/n)", "The part that is of use"),
        Equation("Tb = Tset − g/UA − ΔTr + t − ΔTᵢ", base.BASE_EQUATION.meaning),
        base.ERBS_EQUATION,
        Equation("Qaux = l UA (DD₁ + DD₂ + DD₃)/3", "Auxiliary heat, besides that of a heated sunspace"),
    )
    references: tuple[str, ...] = (
        "Clark, Klein and Beckman (1983). Algorithm for evaluating the hourly radiation utilizability "
        "function. Journal of Solar Energy Engineering 105.",
        base.ERBS,
    )

    def __init__(self, design: House, climate: Climate, sky: Sky | None = None) -> None:
        if not serves(design):
            raise NotApplicable("it is for houses whose apertures are all alike: sunspaces, or air heaters.")
        super().__init__(design, climate, sky)
        self.references = (PARSONS if isinstance(design.apertures[0], Sunspace) else _ZHAO, *self.references)
        months, whole = self.months, self.months.whole
        self.lag = months.space.capacity / whole.conductance / DAY
        sun = [float(collector.delivered.sum()) + 1e-9 for collector in months.collectors]
        self.delay = float(np.average([aperture.delay for aperture in months.apertures], weights=sun)) / DAY
        self.swing = float(
            np.average([_swing(design, aperture) for aperture in design.apertures], weights=sun)
        )
        relief = float(months.outside.season_weights @ months.plain.demand.relief)
        self.families: dict[str, float] = defaultdict(float)
        for aperture, weight in zip(design.apertures, sun, strict=True):
            for family, share in _families(aperture, relief).items():
                self.families[family] += share * weight / sum(sun)
        self.variation = np.array(climate.clearness_spread) / monthly_clearness(climate)
        self._rise = months.delivered / (whole.conductance * SECONDS_IN_MONTH)
        self._need = whole.degree_seconds() / SECONDS_IN_MONTH

    def terms(self) -> tuple[Term, ...]:
        return TERMS

    def held_terms(self) -> tuple[Term, ...]:
        return _HELD_TERMS

    def coefficient_sets(self) -> tuple[Coefficients, ...]:
        """A design between families gets the mean of their values."""
        sets = {family: read_sets(FITS_FILE)[family] for family, share in self.families.items() if share > 0}
        main = sets[max(sets, key=self.families.__getitem__)]
        if len(sets) == 1:
            return (main,)
        values = {
            name: sum(self.families[family] * one.values[name] for family, one in sets.items())
            for name in main.values
        }
        source = f"{main.source}, blended with those of like designs"
        return (main.model_copy(update={"values": values, "source": source}),)

    def load(self, values: Values) -> Floats:
        return values["l"] * self.months.bare.heat(values["t"], values["v"])

    @property
    def measures(self) -> dict[str, float]:
        """The numbers whose fitted ranges a set of coefficients records."""
        glazed = sum(aperture.area for aperture in self.design.apertures) / self.months.net_load_coefficient
        return {"Glazing per loss coefficient [m² K/W]": glazed, "Time constant τ [days]": self.lag}

    def _unevenness(self, values: Values) -> Floats:
        return np.tanh(values["a"] * self.variation / np.hypot(1, (self.lag + self.delay) / 2))

    def _most(self, values: Values) -> Floats:
        stored = self.swing * self.lag + _APERTURE_SWING * self.delay
        return values["k"] * (stored + values["b"] * self._need) + 1e-6

    def _useful_rises(self, values: Values) -> Floats:
        rises = values["s"] * self._rise * (1 + _DULL_TO_BRIGHT * self._unevenness(values))
        return rises / (1 + (rises / self._most(values)) ** values["n"]) ** (1 / values["n"])

    def _degree_seconds(self, values: Values) -> Floats:
        shifts = values["t"] - self._useful_rises(values)
        return np.asarray(self.months.whole.degree_seconds(shifts, values["v"]).mean(axis=0))

    def auxiliary(self, values: Values) -> Floats:
        heat = values["l"] * self.months.whole.conductance * self._degree_seconds(values)
        return heat + self.months.own_heating

    def result(self, coefficients: Coefficients) -> MonthlyResult:
        values, kelvin = coefficients.values, q.TEMPERATURE_DIFFERENCE
        days = zip(("dull", "middling", "bright"), "₁₂₃", self._useful_rises(values), strict=True)
        working = (
            *self._demand_columns(values["t"], values["v"]),
            Series("Sun delivered", q.ENERGY, self.months.delivered, "Qs", "sum"),
            Series("Unevenness", q.FRACTION, self._unevenness(values), "d"),
            Series("Most of use", kelvin, self._most(values), "xmax"),
            *(Series(f"Rise, {day}", kelvin, rise, f"ΔT{index}") for day, index, rise in days),
            Series("Degree-days", q.DEGREE_DAYS, self._degree_seconds(values), "DD", "sum"),
        )
        figures = (
            Figure("Time constant of the building, in days", q.NUMBER, self.lag, "τ"),
            Figure("Time constant of the apertures, in days", q.NUMBER, self.delay, "τa"),
            Figure("Allowed swing", kelvin, self.swing, "ΔT"),
        )
        notes = [
            f"{self.title}: {label} is {value:.2g}, outside the fitted {low:.2g} to {high:.2g}."
            for label, value in self.measures.items()
            for low, high in [coefficients.ranges.get(label, (value, value))]
            if not low <= value <= high
        ]
        return self._result(coefficients, working, figures, notes)

    def correlation(self, values: Values, load: Floats, auxiliary: Floats) -> CorrelationPlot:
        """The curve joins the method's own months, which do not lie on a single function of the ratio."""
        loss = values["l"] * self.months.whole.heat(values["t"], values["v"])
        solar_ratio = ratio(self.months.delivered, loss)
        shown = (solar_ratio <= 6) & (load > LEAST_HEAT)
        order = np.flatnonzero(shown)[np.argsort(solar_ratio[shown])]

        def fraction(heat: Floats) -> Floats:
            return np.where(shown, 1 - ratio(heat - self.months.own_heating, loss), np.nan)

        return CorrelationPlot(
            "Sun delivered over loss",
            "Solar fraction",
            np.r_[0, solar_ratio[order]],
            np.r_[0, fraction(self.auxiliary(values))[order]],
            np.where(shown, solar_ratio, np.nan),
            fraction(auxiliary),
        )


def _families(aperture: Aperture, relief: float) -> dict[str, float]:
    """Its share of each. ``relief`` [K] is what setbacks take off the base temperature."""
    if isinstance(aperture, Sunspace):
        insulated = aperture.insulated_share
        return {
            "water" if aperture.containers else "insulated": insulated,
            "vented" if aperture.room_vents else "masonry": 1 - insulated,
        }
    left_cold = float(np.interp(relief, _LEFT_COLD, (0, 1)))
    return {"shop": left_cold, "dwelling": 1 - left_cold}


def _swing(house: House, aperture: Aperture) -> float:
    """How far [K] the aperture may warm the room before it is stopped, or its heat is thrown away."""
    stat, vents = house.thermostat, house.ventilation
    highest = (
        min(stat.cooling_set_point, vents.set_point) if vents and vents.controlled else stat.cooling_set_point
    )
    if isinstance(aperture, AirHeater):
        highest = min(highest, aperture.set_point)
    elif isinstance(aperture, Sunspace) and aperture.room_vents:
        highest -= aperture.insulated_share * max(highest - aperture.room_vents.set_point, 0)
    return max(highest - stat.heating_set_point, 0.0)
