"""The house's default method: a heat balance over the kinds of day that stand for each month."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from designmethods.climate.day_kinds import DayKinds, by_month
from designmethods.coefficients import Coefficients
from designmethods.house.methods import base
from designmethods.house.methods.days.balance import RoomDays
from designmethods.house.methods.days.response import energy, mean
from designmethods.methods.base import CorrelationPlot, Equation, Term, Values
from designmethods.methods.ratios import parity_plot, ratio
from designmethods.parameters import quantities as q
from designmethods.results import Figure, MonthlyResult, Series
from designmethods.year import DAYS_IN_MONTH, SECONDS_IN_MONTH, Floats

_TERMS = (
    base.SUN_FACTOR,
    base.LOSS_FACTOR,
    base.BASE_SHIFT,
    base.SPREAD_FACTOR,
    Term("u", "Sunshine spread", "Factor on the spread of sun from day to day", 0.0, 2.5),
    Term("w", "Waste factor", "Factor on the heat that is vented on days that also need heating", 0.0, 3.0),
)
UNCORRECTED = Coefficients(
    name="Uncorrected",
    provenance="none",
    source="A heat balance over a spread of days, with no fitted curve",
    values={**base.NO_CORRECTION, "v": 1.0, "u": 1.0, "w": 1.0},
)


@dataclass(frozen=True, eq=False)
class _HeatedDays:
    """Sums over the days that need heat, which say how the balance answers a change. Heat is in J a month."""

    balance: Floats  # Qb
    conductance: float  # UA, W/K
    share: Floats  # of the month
    sun: Floats  # Qh
    cold: Floats  # Qc
    dull: Floats  # Qd
    vented: Floats  # Qw

    @classmethod
    def of(cls, room: RoomDays, kinds: DayKinds) -> "_HeatedDays":
        heated = room.needs_heat
        sun = energy(heated * room.sun)
        return cls(
            energy(room.heating),
            room.conductance,
            mean(heated),
            sun,
            -room.conductance * energy(heated * kinds.anomaly),
            energy(heated * by_month(mean(room.sun))) - sun,
            energy(heated * (room.vented + room.cooling)),
        )

    def corrected(self, values: Values) -> Floats:
        heat = values["l"] * self.balance + values["t"] * self.conductance * self.share * SECONDS_IN_MONTH
        heat += (1 - values["s"]) * self.sun + (values["w"] - 1) * self.vented
        return np.maximum(heat + (values["v"] - 1) * self.cold + (values["u"] - 1) * self.dull, 0)


class HouseSpreadOfDays(base.HouseMethod):
    name = "spread-of-days"
    title = "Spread of days"
    equations = (
        Equation(
            "To = Ta + z σT + wave,  K = Km + z′ σK",
            "Each sum is over 25 days: five temperatures To at each of five levels of clearness K",
        ),
        Equation(
            "q = Σ Y θ",
            "Heat stored by surfaces of admittance Y, through the day and between days. The air floats "
            "between the heating set point and the vents",
        ),
        Equation(
            "Qb = QL − Qg − Qs + Qv",
            "Heat needed: the loss, less internal gains and sun, plus what is vented or cooled",
        ),
        Equation(
            "Qaux = l Qb + t UA Nh − (s − 1) Qh + (v − 1) Qc + (u − 1) Qd + (w − 1) Qw",
            "Auxiliary heat, which is Qb until it is recalibrated. The Nh days that need heat have the sun "
            "Qh and vent Qw. They lose Qc more than a mean day, and have Qd less sun",
        ),
    )
    references = (
        "Milbank and Harrington-Lynn (1974). Thermal response and the admittance procedure. Building "
        "Services Engineer 42. From memory.",
        "Erbs, Klein and Duffie (1982), for the diffuse sun of each day. Walton (1983), for convection.",
    )

    @cached_property
    def _own(self) -> _HeatedDays:
        return _HeatedDays.of(self.months.days.own, self.months.days.kinds)

    @cached_property
    def _plain(self) -> _HeatedDays:
        return _HeatedDays.of(self.months.days.plain, self.months.days.kinds)

    @cached_property
    def _in_apertures(self) -> Floats:
        return energy(self.months.days.own.own_heating)

    def terms(self) -> tuple[Term, ...]:
        return _TERMS

    def coefficient_sets(self) -> tuple[Coefficients, ...]:
        return (UNCORRECTED,)

    def load(self, values: Values) -> Floats:
        return self._plain.corrected(values)

    def own_heating(self, values: Values) -> Floats:
        return self._in_apertures

    def auxiliary(self, values: Values) -> Floats:
        return self._own.corrected(values) + self._in_apertures

    def _loss_figures(self) -> tuple[Figure, ...]:
        return (Figure("Loss coefficient with the apertures", q.CONDUCTANCE, self._own.conductance, "UA"),)

    def result(self, coefficients: Coefficients) -> MonthlyResult:
        room, heated = self.months.days.own, self._own
        gains = self.design.gains.mean_power * SECONDS_IN_MONTH
        sun, removed = energy(room.sun), energy(room.vented + room.cooling)
        working = [
            Series("Outdoors", q.TEMPERATURE, self.climate.temperature, "Ta", "mean"),
            Series("Indoors", q.TEMPERATURE, mean(room.air), "Ti", "mean"),
            Series("Loss", q.ENERGY, heated.balance + gains + sun - removed, "QL", "sum"),
            Series("Internal gains", q.ENERGY, gains, "Qg", "sum"),
            Series("Sun brought in", q.ENERGY, sun, "Qs", "sum"),
            Series("Vented or cooled", q.ENERGY, removed, "Qv", "sum"),
            Series("Days that need heat", q.NUMBER, (heated.share * DAYS_IN_MONTH).round(1), "Nh", "sum"),
        ]
        if coefficients.values != UNCORRECTED.values:
            working += [
                Series("Heat needed", q.ENERGY, heated.balance, "Qb", "sum"),
                Series("Their sun", q.ENERGY, heated.sun, "Qh", "sum"),
                Series("Their cold", q.ENERGY, heated.cold, "Qc", "sum"),
                Series("Their dullness", q.ENERGY, heated.dull, "Qd", "sum"),
                Series("Their venting", q.ENERGY, heated.vented, "Qw", "sum"),
            ]
        return self._result(coefficients, working)

    def correlation(self, values: Values, load: Floats, auxiliary: Floats) -> CorrelationPlot:
        return parity_plot(ratio(self.auxiliary(values), load), ratio(auxiliary, load))
