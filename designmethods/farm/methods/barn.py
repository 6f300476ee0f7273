"""The monthly methods for a livestock building."""

from typing import ClassVar

import numpy as np

from designmethods.climate.monthly import Climate
from designmethods.climate.sky import Sky
from designmethods.coefficients import Coefficients
from designmethods.farm.design.barn import Barn
from designmethods.farm.methods.barn_balance import BarnBalance
from designmethods.farm.methods.common import BEN_ABDALLAH, WIND_REFERENCE, neutral_set
from designmethods.farm.methods.days import Days, average_days, spread_of_days
from designmethods.farm.methods.transmission import Way
from designmethods.farm.physics.barn_air import STALE
from designmethods.farm.physics.barn_heater import barn_heater
from designmethods.methods.base import CorrelationPlot, Equation, MonthlyMethod, Term, Values
from designmethods.methods.ratios import parity_plot, ratio
from designmethods.parameters import quantities as q
from designmethods.physics.transpired import face_speed_notes
from designmethods.results import Figure, MonthlyResult, Series
from designmethods.year import HOUR, HOURS_IN_YEAR, Floats

_TERMS = (
    Term("a", "Shell loss factor", "Factor on the transmission loss", 0.3, 2.5),
    Term("b", "Ventilation factor", "Factor on the least ventilation loss", 0.5, 2.0),
    Term("k", "Furnace factor", "Factor on the furnace heat", 0.2, 3.0),
)
_BALANCE = (
    Equation("m = N·Mw / (Wb − Wo)", "Air for moisture, while the outdoor air is dry enough to be of use"),
    Equation("qv = m·c·(Tb − To)", "With m no less than the least flow; the load L is the sum of qt + qv"),
    Equation(
        "Q = k·Σ max(a·qt + b·qv − N·SH − qw, 0) = k·(a·T + b·V − A − W)",
        "Capitals are sums over the heated hours, and over a batch's ages; qw is from a transpired wall",
    ),
)
_FAN_CURVE = Equation(
    "P = Pmax·(0.00153 + 0.005208·x + 1.1086·x² − 0.11636·x³)", "Fans, at the share x of the summer flow"
)
_SURFACES = Equation(
    "qt = Σ U·A·(Tb − Ts) + Uc·Ac·(Tb − Ta) + (Uf·Af + Up·P)·(Tb − To)", "Ts balances each outer face"
)
_SOL_AIR = "qt = Σ A·(Tb − Tsa) / (1/U + 1/hw) + (Uf·Af + Up·P)·(Tb − To)"
_DAMP_SHARE = 0.02  # of the year, above which a note is due
MORE_AIR = 1.2  # a fan that runs this much too fast is common, and hard to notice


class BarnMethod(MonthlyMethod[Barn]):
    has_curve = False
    way: ClassVar[Way] = "balance"
    references: tuple[str, ...] = (BEN_ABDALLAH,)

    def __init__(self, design: Barn, climate: Climate, sky: Sky | None = None) -> None:
        super().__init__(design, climate, sky)
        self.days = self._days(sky)
        self.balance = BarnBalance(design, self.days, way=self.way)

    def _days(self, sky: Sky | None) -> Days:
        return average_days(self.climate, sky)

    def terms(self) -> tuple[Term, ...]:
        return _TERMS

    def coefficient_sets(self) -> tuple[Coefficients, ...]:
        return (neutral_set(_TERMS, self.days),)

    @staticmethod
    def _shortfall(balance: BarnBalance, values: Values) -> Floats:
        lost = values["a"] * balance.transmission + values["b"] * balance.least_ventilation
        return balance.is_heated * (lost - balance.herd.sensible - balance.from_wall)

    def _furnace(self, balance: BarnBalance, values: Values) -> Floats:
        return values["k"] * balance.monthly(np.maximum(self._shortfall(balance, values), 0))

    def with_more_air(self, values: Values, factor: float = MORE_AIR) -> Floats:
        """Each month's furnace heat [J] with the least flow raised by a factor."""
        return self.auxiliary({**values, "b": factor * values["b"]})

    def without_wall(self, values: Values) -> Floats:
        """Each month's furnace heat [J] without the transpired wall."""
        bare = self.design.model_copy(update={"transpired_wall": None})
        return self._furnace(BarnBalance(bare, self.days, way=self.way), values)

    def auxiliary(self, values: Values) -> Floats:
        return self._furnace(self.balance, values)

    def result(self, coefficients: Coefficients) -> MonthlyResult:
        balance, values, monthly = self.balance, coefficients.values, self.balance.monthly
        load, auxiliary, fans = monthly(balance.load), self.auxiliary(values), monthly(balance.fans)
        is_heated = (self._shortfall(balance, values) > 0).astype(float)
        wall = Series("Transpired wall", q.ENERGY, monthly(is_heated * balance.from_wall), "W", "sum")
        return MonthlyResult(
            load=load,
            auxiliary=auxiliary,
            conventional=self._furnace(BarnBalance(self.design.plain(), self.days, way=self.way), values),
            electricity=fans,
            conventional_electricity=fans,
            figures=self._figures(values),
            notes=self._notes(),
            working=(
                Series("Load", q.ENERGY, load, "L", "sum"),
                Series("Heated hours", q.HOURS, monthly(is_heated) / HOUR, total="sum"),
                Series("Transmission", q.ENERGY, monthly(is_heated * balance.transmission), "T", "sum"),
                Series("Ventilation", q.ENERGY, monthly(is_heated * balance.least_ventilation), "V", "sum"),
                Series("Animals", q.ENERGY, monthly(is_heated * balance.herd.sensible), "A", "sum"),
                *([wall] if self.design.transpired_wall else []),
                Series("Furnace", q.ENERGY, auxiliary, "Q", "sum"),
                Series("Fans", q.ELECTRICITY, fans, total="sum"),
            ),
            coefficients=coefficients,
        )

    def _figures(self, values: Values) -> tuple[Figure, ...]:
        balance = self.balance
        mean_heat = balance.monthly(balance.herd.sensible).sum() / (HOURS_IN_YEAR * HOUR)
        animals = Figure("Sensible heat of the animals", q.LARGE_POWER, mean_heat, "N·SH")
        heater = barn_heater(self.design, balance.shell, self.climate)
        if heater is None:
            return animals, Figure("Lowest temperature", q.TEMPERATURE, balance.lowest)
        return (
            animals,
            Figure("Furnace heat with 20 % more air", q.ENERGY, self.with_more_air(values).sum()),
            Figure("Design outdoor temperature", q.TEMPERATURE, heater.outdoors),
            Figure("Heater output needed", q.LARGE_POWER, heater.output),
        )

    def _notes(self) -> tuple[str, ...]:
        return ()

    def correlation(self, values: Values, load: Floats, auxiliary: Floats) -> CorrelationPlot:
        return parity_plot(
            ratio(self.auxiliary(values), self.balance.monthly(self.balance.load)), ratio(auxiliary, load)
        )


class BarnSpreadOfDays(BarnMethod):
    name = "spread-of-days"
    title = "Spread of days"
    equations = (
        Equation(
            "To = T + z·σT + wave,  H = H̄ + z·σK·H₀", "Each sum is over 21 days: 7 temperatures by 3 of sun"
        ),
        _SURFACES,
        *_BALANCE,
        Equation("P = Pmax·x", "Fans in stages, at the share x of the summer flow"),
    )
    references = (BEN_ABDALLAH, WIND_REFERENCE)

    def _days(self, sky: Sky | None) -> Days:
        return spread_of_days(self.climate, self.sky)

    def _notes(self) -> tuple[str, ...]:
        balance, notes = self.balance, []
        hours = balance.monthly(balance.is_too_damp).sum() / HOUR
        if hours >= _DAMP_SHARE * HOURS_IN_YEAR:
            notes.append(
                f"For about {round(hours, -1):,.0f} hours a year the barn is above its humidity limit: "
                "the outdoor air is too damp, or the barn too cold, for the ventilation to hold it."
            )
        if round(balance.highest_co2, -2) > STALE:
            notes.append(
                f"In cold weather the CO₂ reaches about {round(balance.highest_co2, -2):,.0f} ppm. "
                "3,000 is the usual limit, and holding it would take more fuel."
            )
        batch, least = self.design.animals.batch, self.design.ventilation.least_flow
        if batch and least > min(stage.least_flow for stage in batch.stages):
            notes.append("The least flow under Ventilation is above the batch's own, and takes its place.")
        if wall := self.design.transpired_wall:
            flow = balance.monthly(balance.air.controlled / balance.air.density).sum() / (
                HOURS_IN_YEAR * HOUR
            )
            notes += face_speed_notes(flow, wall.area)
        return tuple(notes)


class BarnAverageDay(BarnMethod):
    name = "average-day"
    title = "Average day (Ben-Abdallah)"
    equations = (_SURFACES, *_BALANCE, _FAN_CURVE)


class SolAir(BarnMethod):
    name = "sol-air"
    title = "Average day, sol-air (Threlkeld)"
    way = "sol-air"
    equations = (Equation(_SOL_AIR, "Tsa = To + α·I/hw, with no cooling by the sky"), *_BALANCE, _FAN_CURVE)


class SolAirWithSky(BarnMethod):
    name = "sol-air-sky"
    title = "Average day, sol-air with sky (O'Callaghan)"
    way = "sol-air-sky"
    equations = (
        Equation(_SOL_AIR, "Tsa = To + (α·I − ε·Il)/hw"),
        Equation(
            "Il = σ·(To⁴ − Tsky⁴)·(1 + cos β)/2", "On roofs only; the net loss, where the source has σ·To⁴"
        ),
        *_BALANCE,
        _FAN_CURVE,
    )
