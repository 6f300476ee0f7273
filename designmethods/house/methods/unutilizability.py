"""Un-utilizability: the answer lies between those of a house with no heat capacity and with no end of it."""

from dataclasses import dataclass

import numpy as np

from designmethods.climate.monthly import Climate
from designmethods.climate.sky import Sky
from designmethods.coefficients import Coefficients
from designmethods.house.design.house import House
from designmethods.house.methods import base
from designmethods.house.methods.fits import fitted_set
from designmethods.house.methods.heated_space import HeatedSpace
from designmethods.house.methods.kept_sun import kept_sun
from designmethods.house.methods.surplus import surplus_of
from designmethods.methods.base import CorrelationPlot, Equation, Term, Values
from designmethods.methods.ratios import LEAST_HEAT, ratio
from designmethods.parameters import quantities as q
from designmethods.results import Figure, MonthlyResult, Series
from designmethods.year import Floats

_TERMS = (
    base.SUN_FACTOR,
    base.LOSS_FACTOR,
    base.BASE_SHIFT,
    Term("k", "Storage factor", "Factor on the heat that can be stored", 0.05, 8.0),
    Term("r", "Dull-spell rounding", "Rounding of the limit f ≤ 1, for runs of dull days", 0.0, 1.0),
)
_WALL_STORAGE = 0.047  # weight of the heat held in a wall (Monsen, Klein and Beckman 1982); from memory
# Our own choices.
_ON_A_WALL = 2.0  # its sun varies from day to day this much more than clearness does
_MOST_ROUNDING = 1.5
MONSEN = Coefficients(
    name="Monsen, Klein and Beckman",
    provenance="unconfirmed",
    source="Monsen, Klein and Beckman (1981, 1982), with no correction",
    values={**base.NO_CORRECTION, "k": 1.0, "r": 0.0},
)


def direct_gain_fraction(solar_ratio: Floats, dumped_share: Floats, storage_ratio: Floats) -> Floats:
    """Monsen, Klein and Beckman (1981), before the limit of 1; from memory, unconfirmed."""
    stored = (-np.expm1(-0.294 * storage_ratio)) ** 0.652
    at_once = (3.082 - 3.142 * dumped_share) * -np.expm1(-0.329 * solar_ratio)
    return stored * solar_ratio + (1 - stored) * at_once


def storage_wall_fraction(solar_ratio: Floats, storage_ratio: Floats) -> Floats:
    """Monsen, Klein and Beckman (1982), before the limit of 1; from memory, unconfirmed."""
    stored = (-np.expm1(-0.144 * storage_ratio)) ** 0.53
    return stored * solar_ratio + 0.88 * (1 - stored) * -np.expm1(-1.26 * solar_ratio)


@dataclass(frozen=True, eq=False)
class _Steps:
    loss: Floats  # L
    solar_ratio: Floats  # X
    storage_ratio: Floats  # Y
    unevenness: Floats  # V
    fraction: Floats  # f


class Unutilizability(base.HouseMethod):
    name = "unutilizability"
    title = "Un-utilizability"
    equations = (
        Equation("Tb = Tset − g/UA − ΔTr + t", base.SUNLESS_BASE),
        base.ERBS_EQUATION,
        Equation("L = l UA DD,  X = s Qs/L", "Loss before any sun, and the ratio of delivered sun to it"),
        Equation("Qdump = φ Qs", "The sun above the loss of the moment, by Clark's hourly utilizability φ"),
        Equation(
            f"Y = k a (C ΔT N + {_WALL_STORAGE} Sw + π Ss)/Qdump",
            "Heat that can be stored, over heat that would be dumped. Sw is held in storage walls, and Ss "
            "in sunlit surfaces, whose peak is π times its mean. a is 1 unless the house is set back",
        ),
        Equation(
            "fd = P X + (1 − P)(3.082 − 3.142 φ)(1 − exp(−0.329 X)),  P = (1 − exp(−0.294 Y))^0.652",
            "Solar fraction of windows",
        ),
        Equation(
            "fw = P X + 0.88 (1 − P)(1 − exp(−1.26 X)),  P = (1 − exp(−0.144 Y))^0.53",
            "Solar fraction of storage walls",
        ),
        Equation(
            "f′ = (1 − W) fd + W fw,  at most X", "W is the share of the sun that comes through storage"
        ),
        Equation(
            "f = f′/(1 + f′^(1/ρ))^ρ,  ρ = r V",
            "V is the relative spread of X from day to day. With r = 0, f is the lesser of f′ and 1",
        ),
        Equation("Qaux = (1 − f) L", "Auxiliary heat"),
        Equation(
            "[L − s Qs]⁺  and  [L − (1 − φ) s Qs]⁺", "Its bounds, with infinite and with zero heat capacity"
        ),
    )
    references = (
        "Monsen, Klein and Beckman (1981) for direct gain, and (1982) for collector-storage walls. Their "
        "correlations were not checked against the printed source.",
        base.CLARK,
        base.ERBS,
    )

    def __init__(self, design: House, climate: Climate, sky: Sky | None = None) -> None:
        super().__init__(design, climate, sky)
        surplus = surplus_of(self.months.space)
        self.dumped_share, self.wall_share = surplus.share, surplus.through_storage

    def terms(self) -> tuple[Term, ...]:
        return _TERMS

    def coefficient_sets(self) -> tuple[Coefficients, ...]:
        fitted = fitted_set(self.name)
        return (fitted, MONSEN) if fitted else (MONSEN,)

    def _fraction(
        self, values: Values, x: Floats, y: Floats, dumped: Floats, walls: Floats, unevenness: Floats
    ) -> Floats:
        mixed = (1 - walls) * direct_gain_fraction(x, dumped, y) + walls * storage_wall_fraction(x, y)
        mixed, rounding = (
            np.clip(mixed, 1e-12, np.maximum(x, 1e-12)),
            np.clip(values["r"] * unevenness, 1e-6, _MOST_ROUNDING),
        )
        return np.exp(-rounding * np.logaddexp(0, -np.log(mixed) / rounding))

    def _steps(self, values: Values, space: HeatedSpace | None = None) -> _Steps:
        space = space or self.months.space
        surplus, loss = surplus_of(space), values["l"] * space.demand.heat(values["t"])
        stores = surplus.in_rooms + _WALL_STORAGE * surplus.in_apertures + np.pi * surplus.in_surfaces
        of_sun = _ON_A_WALL * kept_sun(space).sun_spread
        unevenness = np.hypot(of_sun, space.demand.relative_spread(values["t"]))
        x = values["s"] * space.delivered / np.maximum(loss, 1.0)
        y = values["k"] * space.demand.held_share * stores / np.maximum(surplus.dumped, 1.0)
        fraction = self._fraction(values, x, y, surplus.share, surplus.through_storage, unevenness)
        return _Steps(loss, x, y, unevenness, fraction)

    def load(self, values: Values) -> Floats:
        steps = self._steps(values, self.months.plain)
        return (1 - steps.fraction) * steps.loss

    def auxiliary(self, values: Values) -> Floats:
        steps = self._steps(values)
        return (1 - steps.fraction) * steps.loss + self.months.own_heating

    def result(self, coefficients: Coefficients) -> MonthlyResult:
        values, months = coefficients.values, self.months
        steps, sun = self._steps(values), values["s"] * months.space.delivered
        least = np.maximum(steps.loss - sun, 0) + months.own_heating
        most = np.maximum(steps.loss - (1 - self.dumped_share) * sun, 0) + months.own_heating
        busy = np.where(steps.loss > 1e-3 * np.maximum(sun, LEAST_HEAT), 1.0, np.nan)
        mixed = [Series("Through storage", q.FRACTION, self.wall_share, "W")] if self.wall_share.any() else []
        working = (
            *self._demand_columns(values["t"], demand=months.space.demand),
            Series("Loss", q.ENERGY, steps.loss, "L", "sum"),
            Series("Sun delivered", q.ENERGY, months.space.delivered, "Qs", "sum"),
            Series("Dumped", q.FRACTION, self.dumped_share, "φ"),
            Series("Storage ratio", q.NUMBER, np.minimum(steps.storage_ratio, 99), "Y"),
            *mixed,
            *[Series("Unevenness", q.NUMBER, steps.unevenness, "V")] * bool(values["r"]),
            Series("Solar fraction", q.FRACTION, busy * steps.fraction, "f"),
            Series("Infinite capacity", q.ENERGY, least, total="sum"),
            Series("Zero capacity", q.ENERGY, most, total="sum"),
        )
        figures = (
            *self._storage_figures(),
            Figure("Auxiliary with infinite capacity", q.ENERGY, float(least.sum())),
            Figure("Auxiliary with zero capacity", q.ENERGY, float(most.sum())),
        )
        return self._result(coefficients, working, figures, in_rooms=(1 - steps.fraction) * steps.loss)

    def correlation(self, values: Values, load: Floats, auxiliary: Floats) -> CorrelationPlot:
        """The curve is drawn through the design's own φ and Y, which both follow X closely."""
        steps = self._steps(values)
        order, curve = np.argsort(steps.solar_ratio), np.linspace(0, 4, 81)
        along = [
            np.interp(curve, steps.solar_ratio[order], series[order])
            for series in (steps.storage_ratio, self.dumped_share, self.wall_share, steps.unevenness)
        ]
        shown = (steps.solar_ratio <= curve[-1]) & (load > LEAST_HEAT)
        return CorrelationPlot(
            "Solar ratio, X",
            "Solar fraction, f",
            curve,
            self._fraction(values, curve, *along),
            np.where(shown, steps.solar_ratio, np.nan),
            np.where(shown, 1 - ratio(auxiliary - self.months.own_heating, steps.loss), np.nan),
        )
