"""The house's default method: a heat balance over the kinds of day that stand for each month."""

from dataclasses import dataclass, replace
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
    replace(base.LOSS_FACTOR, meaning="Factor on the heat needed"),
    replace(base.BASE_SHIFT, label="Temperature shift", meaning="Added indoors on the heated days"),
    base.SPREAD_FACTOR,
    Term("u", "Sunshine spread", "Factor on the spread of sun from day to day", 0.0, 2.5),
    Term("w", "Saving factor", "Factor on the heat that the apertures save", 0.5, 1.5),
)
UNCORRECTED = Coefficients(
    name="Uncorrected",
    provenance="none",
    source="A heat balance over a spread of days, with no fitted curve",
    values={**base.NO_CORRECTION, "v": 1.0, "u": 1.0, "w": 1.0},
)


def _is_corrected(coefficients: Coefficients | None) -> bool:
    return coefficients is not None and coefficients.values != UNCORRECTED.values


@dataclass(frozen=True, eq=False)
class _HeatedDays:
    """Sums over the days that need heat, which say how the balance answers a change. Heat is in J a month."""

    balance: Floats  # Qb
    conductance: float  # UA, W/K
    share: Floats  # of the month
    sun: Floats  # Qh
    cold: Floats  # Qc
    dull: Floats  # Qd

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
        )

    def corrected(self, values: Values) -> Floats:
        heat = values["l"] * self.balance + values["t"] * self.conductance * self.share * SECONDS_IN_MONTH
        heat += (1 - values["s"]) * self.sun
        return heat + (values["v"] - 1) * self.cold + (values["u"] - 1) * self.dull


class HouseSpreadOfDays(base.HouseMethod):
    name = "spread-of-days"
    title = "Spread of days"
    has_curve = False
    equations = (
        Equation(
            "Td = Ta + z σT,  Kd = K + z′ σK",
            "A month is the weighted sum of 25 kinds of day. Their temperature Td and clearness Kd each take "
            "five levels, z and z′, of the day-to-day spreads σT and σK about the month's means, Ta and K",
        ),
        Equation(
            "q = Σ Y θ",
            "The heat q that surfaces store, from their admittance Y to each swing θ of temperature, within "
            "a day and between days. The air floats between the thermostat and the vents or cooling",
        ),
        Equation(
            "Qb = QL − Qg − Qs + Qv",
            "Heat needed: the loss QL, less any internal gains Qg and sun Qs, plus what is vented or cooled, "
            "Qv. QL is near UA (Ti − Ta) over the month, but also counts the ground, the night sky, and the "
            "sun on walls and roof",
        ),
        Equation(
            "Qaux = l Qb + t UA Nh − (s − 1) Qh + (v − 1) Qc + (u − 1) Qd − (w − 1) Qa",
            "The correction, from sums over the Nh days that are heated. Their extra loss and lack of sun "
            "are against the month's mean day",
        ),
    )
    references = (
        "Milbank and Harrington-Lynn (1974). Thermal response and the admittance procedure. Building "
        "Services Engineer 42. Not checked against the printed source.",
        "Erbs, Klein and Duffie (1982), for the diffuse sun of each day.",
        "Walton (1983), for convection.",
    )

    @cached_property
    def _own(self) -> _HeatedDays:
        return _HeatedDays.of(self.months.days.own, self.months.days.kinds)

    @cached_property
    def _plain(self) -> _HeatedDays:
        return _HeatedDays.of(self.months.days.plain, self.months.days.kinds)

    @property
    def _saved(self) -> Floats:
        return self._plain.balance - self._own.balance

    @cached_property
    def _in_apertures(self) -> Floats:
        return energy(self.months.days.own.own_heating)

    def equations_with(self, coefficients: Coefficients | None) -> tuple[Equation, ...]:
        *lines, balance, correction = self.equations
        if _is_corrected(coefficients):
            lines += [balance, correction]
        else:
            lines.append(replace(balance, formula=balance.formula.replace("Qb", "Qaux")))
        if self._in_apertures.any():
            lines[-1] = replace(lines[-1], formula=f"{lines[-1].formula} + Qap")
        return tuple(lines)

    def terms(self) -> tuple[Term, ...]:
        return _TERMS

    def coefficient_sets(self) -> tuple[Coefficients, ...]:
        return (UNCORRECTED,)

    def load(self, values: Values) -> Floats:
        return np.maximum(self._plain.corrected(values), 0)

    def own_heating(self, values: Values) -> Floats:
        return self._in_apertures

    def auxiliary(self, values: Values) -> Floats:
        return (
            np.maximum(self._own.corrected(values) - (values["w"] - 1) * self._saved, 0) + self._in_apertures
        )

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
            Series("Heated days", q.DAYS, heated.share * DAYS_IN_MONTH, "Nh", "sum"),
        ]
        if _is_corrected(coefficients):
            working += [
                Series("Heat needed", q.ENERGY, heated.balance, "Qb", "sum"),
                Series("Sun on heated days", q.ENERGY, heated.sun, "Qh", "sum"),
                Series("Extra loss on heated days", q.ENERGY, heated.cold, "Qc", "sum"),
                Series("Sun lacking on heated days", q.ENERGY, heated.dull, "Qd", "sum"),
                Series("Saved by the apertures", q.ENERGY, self._saved, "Qa", "sum"),
            ]
        return self._result(coefficients, working)

    def correlation(self, values: Values, load: Floats, auxiliary: Floats) -> CorrelationPlot:
        return parity_plot(ratio(self.auxiliary(values), load), ratio(auxiliary, load))
