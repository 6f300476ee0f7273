"""Variable-base degree-days: the sun is one more steady gain that lowers the base temperature."""

import numpy as np

from designmethods.climate.degree_days import erbs_curve
from designmethods.climate.monthly import Climate
from designmethods.climate.sky import Sky
from designmethods.coefficients import Coefficients
from designmethods.house.design.house import House
from designmethods.house.methods import base
from designmethods.house.methods.fits import fitted_set, sun_use_values
from designmethods.house.methods.kept_sun import kept_sun
from designmethods.methods.base import CorrelationPlot, Equation, Term, Values
from designmethods.methods.ratios import LEAST_HEAT
from designmethods.parameters import quantities as q
from designmethods.results import MonthlyResult, Series
from designmethods.year import SECONDS_IN_MONTH, Floats

_TERMS = (
    base.SUN_FACTOR,
    base.LOSS_FACTOR,
    base.BASE_SHIFT,
    Term("w", "Storage need", "Storage needed to keep the surplus sun; 0 keeps it all", 0.0, 4.0),
    Term("u", "Sunshine spread", "Weight of the day-to-day spread of sun", 0.0, 4.0),
    base.SPREAD_FACTOR,
)
_HELD_TERMS = (
    Term("n", "Stored-sun bonus", "Extra worth of the sun that comes through storage", -0.5, 0.5),
    Term("m", "Wall conduction weight", "Weight of the sun that is conducted through walls", 0.0, 4.0),
    Term("j", "Wall storage weight", "Weight of the heat held in walls and sunspaces", 0.0, 2.0),
    Term("h", "Sunlit mass weight", "Weight of the heat held in sunlit surfaces", 0.0, 15.0),
    Term("k", "Warm-air weight", "Extra weight of the room's storage for warm air", 0.0, 4.0),
    Term("d", "Warm air shut off", "Share of surplus warm air that its own thermostat stops", 0.0, 1.0),
    Term("o", "Shell sun wasted", "Share of the sun on the shell that a full store wastes", 0.0, 1.0),
)
_MUCH_SURPLUS = 0.3  # of the year's load
ERBS_ALONE = Coefficients(
    name="Erbs, Klein and Beckman",
    provenance="published",
    source="Erbs, Klein and Beckman (1983), with all the sun stored until it is needed",
    values={**base.NO_CORRECTION, "v": 1.0, **dict.fromkeys("wunkmjhdo", 0.0)},
)


class DegreeDays(base.HouseMethod):
    name = "degree-days"
    title = "Variable-base degree-days"
    equations = (
        Equation(
            "Y = ((1 + k A) Sr + m Qw + j Sw + h Ss)/(φ Qs)",
            "Storage over surplus: the room's swing (Sr, deep mass too), walls and sunlit surfaces. φ is "
            "the share of the sun above the loss of the moment, and A the share that comes as warm air",
        ),
        Equation("z = 1/(1 + (Y/w)²)", "The share of the surplus that finds no storage"),
        Equation(
            "Qu = s (1 + n W) Qs (1 − φ + φ (1 − d A)(1 − z)) − o z Qo",
            "Sun kept, of all windows and apertures. W is the share through storage, and Qo the sun "
            "through the opaque shell",
        ),
        Equation("ΔTs = Qu/(UA N)", "How far that sun warms the house"),
        Equation("Tb = Tset − g/UA − ΔTr − ΔTs + t", base.SUNLESS_BASE),
        Equation(
            "σ² = (v σT)² + (u cv ΔTs)²",
            "Spread of temperature, widened by the relative spread cv of daily sun",
        ),
        Equation(base.ERBS_EQUATION.formula, "Degree-days in a month of N days (Erbs)"),
        Equation("Qaux = l UA DD", "Auxiliary heat"),
    )
    references = (base.ERBS, base.CLARK)

    def __init__(self, design: House, climate: Climate, sky: Sky | None = None) -> None:
        super().__init__(design, climate, sky)
        self._sun, self._plain = kept_sun(self.months.space), kept_sun(self.months.plain)
        self.surplus = self._sun.surplus

    def terms(self) -> tuple[Term, ...]:
        return _TERMS

    def held_terms(self) -> tuple[Term, ...]:
        return _HELD_TERMS

    def coefficient_sets(self) -> tuple[Coefficients, ...]:
        fitted = fitted_set(self.name)
        return (fitted, ERBS_ALONE) if fitted else (ERBS_ALONE,)

    def load(self, values: Values) -> Floats:
        return values["l"] * self._plain.use(values).demand.heat()

    def auxiliary(self, values: Values) -> Floats:
        return values["l"] * self._sun.use(values).demand.heat() + self.months.own_heating

    def result(self, coefficients: Coefficients) -> MonthlyResult:
        values, space, surplus = coefficients.values, self.months.space, self.surplus
        use = self._sun.use(values)
        degrees = use.demand.degree_seconds()
        where_present = (
            Series("Through the shell", q.ENERGY, space.through_shell, "Qo", "sum"),
            Series("As air", q.FRACTION, surplus.as_air, "A"),
            Series("Through storage", q.FRACTION, surplus.through_storage, "W"),
            Series("Through walls", q.ENERGY, surplus.conducted, "Qw", "sum"),
            Series("Room holds", q.ENERGY, self._sun.in_rooms, "Sr"),
            Series("Walls hold", q.ENERGY, surplus.in_apertures, "Sw"),
            Series("Surfaces hold", q.ENERGY, surplus.in_surfaces, "Ss"),
        )
        working = (
            Series("Sun delivered", q.ENERGY, space.delivered, "Qs", "sum"),
            Series("Surplus", q.FRACTION, surplus.share, "φ"),
            *(series for series in where_present if np.count_nonzero(series.values)),
            Series("Storage ratio", q.NUMBER, np.minimum(use.storage_ratio, 99), "Y"),
            Series("Sun kept", q.ENERGY, use.kept, "Qu", "sum"),
            Series("Spread of sun", q.FRACTION, self._sun.sun_spread, "cv"),
            *self._demand_columns(demand=use.demand),
            Series("Degree-days", q.DEGREE_DAYS, degrees, "DD", "sum"),
        )
        heat = values["l"] * use.demand.conductance * degrees
        return self._result(coefficients, working, self._storage_figures(), self._notes(), in_rooms=heat)

    def _notes(self) -> tuple[str, ...]:
        radiant = self.surplus.dumped * (1 - self.surplus.as_air)  # warm air is simply shut off
        unstored = float(self._sun.use(sun_use_values()).unstored @ np.minimum(radiant, self.months.load))
        if unstored <= _MUCH_SURPLUS * self.months.load.sum():
            return ()
        return (
            "The house takes in far more sun than its mass can store. Monthly methods are then least sure, "
            "and tend to ask for too little heat: rely on the hourly check, or add mass.",
        )

    def correlation(self, values: Values, load: Floats, auxiliary: Floats) -> CorrelationPlot:
        whole = self._sun.use(values).demand
        below, spread = whole.base, whole.spread
        depth = np.where(load > LEAST_HEAT, (below - whole.temperature) / spread, np.nan)
        heat = (auxiliary - self.months.own_heating) / (values["l"] * whole.conductance * SECONDS_IN_MONTH)
        curve = np.linspace(np.nanmin([-1, *depth]), np.nanmax([1, *depth]), 80)
        erbs = erbs_curve(curve)
        return CorrelationPlot("(Tb − Ta)/σ", "DD/(σ N)", curve, erbs, depth, heat / spread)
