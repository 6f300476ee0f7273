"""The two monthly methods for a greenhouse, alone or with a barn."""

from dataclasses import replace
from functools import cached_property, lru_cache

import numpy as np

from designmethods.climate.monthly import Climate
from designmethods.climate.sky import Sky
from designmethods.coefficients import Coefficients
from designmethods.farm.design.combined import GreenhouseBarn
from designmethods.farm.design.greenhouse import LEAST_RISE, Greenhouse
from designmethods.farm.methods.barn_balance import BarnBalance
from designmethods.farm.methods.common import BEN_ABDALLAH, WIND_REFERENCE, neutral_set
from designmethods.farm.methods.days import Days, average_days, spread_of_days
from designmethods.farm.methods.greenhouse_balance import GreenhouseBalance
from designmethods.farm.methods.shelter import shelter_of
from designmethods.farm.physics.frost import Shelter, shelter_figures, shelter_series
from designmethods.farm.physics.heater import greenhouse_heater
from designmethods.farm.physics.shell import greenhouse_shell, shared_wall
from designmethods.methods.base import CorrelationPlot, Equation, MonthlyMethod, Term, Values
from designmethods.methods.ratios import parity_plot, ratio
from designmethods.parameters import quantities as q
from designmethods.results import Figure, MonthlyResult, Series
from designmethods.year import KWH, Floats

_LOSS = Term("a", "Loss factor", "Factor on the heat loss", 0.5, 1.5)
_SUN = Term("b", "Sun factor", "Factor on the sun used at once", 0.0, 2.0)
_SOIL = Term("c", "Storage factor", "Factor on the heat carried over by soil, wall and water", 0.0, 3.0)
_BARN = Term("d", "Barn-air factor", "Factor on the heat from barn air", 0.0, 2.0)
_COLLECTOR = Term("e", "Collector factor", "Factor on the heat from the collector", 0.0, 2.0)
_SPELLS = Term("g", "Cold-spell factor", "Factor on the spread of temperature between days", 0.5, 2.0)

SLIGHT_LOAD = 50 * KWH  # J/m² a year, below which the hourly check may differ widely
_LOW_WALL = 0.5  # m
_SEASONAL_INFRARED_FILM = 3.0  # W/(m² K); the handbook has 2.8, and a season about 3.5

_BALANCE = (
    Equation(
        "q = Σ U·A·(Ti − Ts) + (Uf·Af + Up·P + ρc·V·n)·(Ti − To)",
        "An hour's loss; Ts balances each outer face",
    ),
    Equation(
        "s = (1 − E)·Σ A·[τ·B + τd·D·(1 − τd·F)]·(1 − ρ·τd)",
        "Sun captured by the canopy, less the share E spent on transpiration; Qs is its monthly sum",
    ),
    Equation(
        "λE = (s·Rn + 2·LAI·ρc·VPD/rb) / (s + γ·(1 + rs/rb)) = λC + λV·(xi − xo)",
        "With a crop, in place of the share E: what it transpires condenses or leaves with the air V",
    ),
    Equation(
        "qm = λ·(E − C) + ρc·Vd·(Ti − To)",
        "Added to the loss: vapour that leaves, and the air Vd that holds the humidity",
    ),
    Equation("P = Σ min(p, q − s)", "Lamps of power p, less the moisture that their light raises"),
    Equation("S = Σ min(s, q)", "Sun used in the hour that it arrives, with what the cover absorbs"),
    Equation(
        "W = Σ min(m·c·(Tb − Ti), q − s)", "Barn air; where Ti is above Tb it adds to the loss L instead"
    ),
)
_RATIOS = Equation(
    "Fm = S / L,  SEU = S / Qs,  SLR = Qs / L", "Solar fraction, utilization factor, load ratio"
)


@lru_cache(maxsize=16)
def _plain_balance(house: Greenhouse, days: Days) -> GreenhouseBalance:
    return GreenhouseBalance(house, greenhouse_shell(house), days)


class GreenhouseMethod(MonthlyMethod[Greenhouse | GreenhouseBarn]):
    """What the two methods share: all but the days that they are worked on."""

    has_curve = False

    def __init__(self, design: Greenhouse | GreenhouseBarn, climate: Climate, sky: Sky | None = None) -> None:
        super().__init__(design, climate, sky)
        self.days = days = self._days(sky)
        self.barn: BarnBalance | None = None
        if isinstance(design, GreenhouseBarn):
            self.house = house = design.greenhouse
            shared = shared_wall(house, design.barn)
            self.barn = BarnBalance(design.placed_barn, days, shared)
            shell = greenhouse_shell(house, shared)
            self.balance = GreenhouseBalance(house, shell, days, self.barn.exhaust, design.bypass)
        else:
            self.house = design
            self.balance = GreenhouseBalance(design, greenhouse_shell(design), days)
        self.parts = self.balance.contributions
        self.equations = self._equations_in_use()

    def _equations_in_use(self) -> tuple[Equation, ...]:
        """Without the lamps, barn air or collector that the house lacks."""
        has = {" − P": self.house.lamps, " − d·W": self.barn, " − e·C": self.house.has_collector}
        lines = self.equations
        for term in (term for term, part in has.items() if not part):
            kept = (line for line in lines if not line.formula.startswith(f"{term[-1]} ="))
            lines = tuple(Equation(line.formula.replace(term, ""), line.meaning) for line in kept)
        return lines

    def _days(self, sky: Sky | None) -> Days:
        raise NotImplementedError

    def terms(self) -> tuple[Term, ...]:
        optional = (
            (_SOIL, not self.days.is_published),
            (_BARN, self.barn),
            (_COLLECTOR, self.house.has_collector),
            (_SPELLS, not self.days.is_published),
        )
        return (_LOSS, _SUN, *(term for term, applies in optional if applies))

    def coefficient_sets(self) -> tuple[Coefficients, ...]:
        return (neutral_set(self.terms(), self.days),)

    @staticmethod
    def _furnace(balance: GreenhouseBalance, values: Values) -> Floats:
        parts = balance.contributions
        a, b, c, d, e, g = (values.get(name, 1.0) for name in "abcdeg")
        left = (
            a * parts.load
            - b * parts.sun
            - parts.lamps
            - c * parts.soil
            - d * parts.barn_air
            - e * parts.collector
        )
        if g != 1:  # a second balance, which only a recalibrated set needs
            left += (g - 1) * balance.cold_spells
        return np.clip(left, 0, parts.load)

    def auxiliary(self, values: Values) -> Floats:
        return self._furnace(self.balance, values)

    def without_drying(self, values: Values) -> Floats:
        """Each month's furnace heat [J] if the air were not dried."""
        return self._furnace(
            replace(self.balance, house=self.house.model_copy(update={"drying": None})), values
        )

    def sources(self, furnace: Floats) -> dict[str, Floats]:
        """What meets each month's load [J], scaled to leave the given furnace heat."""
        parts, terms = self.parts, self.terms()
        shares = {
            "Sun": (_SUN, parts.sun),
            "Barn air": (_BARN, parts.barn_air),
            "Stored heat": (_SOIL, parts.soil),
            "Collector": (_COLLECTOR, parts.collector),
        }
        free = {name: np.maximum(heat, 0) for name, (term, heat) in shares.items() if term in terms}
        if self.house.lamps:
            free["Lamps"] = np.maximum(parts.lamps, 0)
        scale = np.nan_to_num(ratio(parts.load - furnace, sum(free.values())))
        return {name: scale * heat for name, heat in free.items()} | {"Furnace": furnace}

    def result(self, coefficients: Coefficients) -> MonthlyResult:
        house, values = self.house, coefficients.values
        auxiliary = self.auxiliary(values)
        fans = house.collector.fan_share * values.get("e", 1.0) * self.parts.collector
        return MonthlyResult(
            load=self.parts.load,
            auxiliary=auxiliary,
            conventional=self._furnace(_plain_balance(house.plain(), self.days), values),
            electricity=fans + self.days.monthly(self.balance.lamp_power),
            figures=(
                Figure("Floor area", q.AREA, house.floor_area),
                Figure("Glazed area", q.AREA, sum(s.area for s in self.balance.shell.surfaces if s.glazed)),
                *self._answers(auxiliary),
            ),
            notes=self._notes(),
            working=self._working(auxiliary, values),
            coefficients=coefficients,
        )

    @cached_property
    def shelter(self) -> Shelter:
        """From a spread of days whichever the method, since one mean day has no cold night."""
        return shelter_of(self.spread_balance)

    @cached_property
    def spread_balance(self) -> GreenhouseBalance:
        return SpreadOfDays(self.design, self.climate).balance if self.days.is_published else self.balance

    def _answers(self, auxiliary: Floats) -> tuple[Figure, ...]:
        heater = greenhouse_heater(self.house, self.balance.shell, self.climate)
        if heater is None:
            return shelter_figures(self.shelter)
        return (
            Figure("Furnace heat per floor area", q.ENERGY_PER_AREA, auxiliary.sum() / self.house.floor_area),
            Figure("Design outdoor temperature", q.TEMPERATURE, heater.outdoors),
            Figure("Heater output needed", q.LARGE_POWER, heater.output),
        )

    def _working(self, auxiliary: Floats, values: Values) -> tuple[Series, ...]:
        if not self.house.heated_months.any():
            return shelter_series(self.shelter)
        parts, terms = self.parts, self.terms()
        captured = self.balance.in_season(self.balance.solar_input)

        def share(label: str, symbol: str, part: Floats, whole: Floats) -> Series:
            return Series(
                label, q.FRACTION, ratio(part, whole), symbol, float(ratio(part.sum(), whole.sum()))
            )

        optional = (
            (_BARN, "Barn air", parts.barn_air, "W"),
            (_SOIL, "From soil", parts.soil, "M"),
            (_COLLECTOR, "Collector", parts.collector, "C"),
        )
        rows = [
            Series("Heat loss", q.ENERGY, parts.load, "L", "sum"),
            Series("Solar input", q.ENERGY, captured, "Qs", "sum"),
            Series("Sun used", q.ENERGY, parts.sun, "S", "sum"),
            share("Solar fraction", "Fm", parts.sun, parts.load),
            share("Utilization", "SEU", parts.sun, captured),
            *(
                Series(label, q.ENERGY, heat, symbol, "sum")
                for term, label, heat, symbol in optional
                if term in terms
            ),
            Series("Furnace", q.ENERGY, auxiliary, "Q", "sum"),
        ]
        if self.house.lamps:
            rows.insert(5, Series("Lamps", q.ENERGY, parts.lamps, "P", "sum"))
        if values.get("g", 1.0) != 1:
            rows.insert(-1, Series("Cold spells", q.ENERGY, self.balance.cold_spells, "K", "sum"))
        if self.barn:
            rows.append(Series("Barn's furnace", q.ENERGY, self.barn.monthly(self.barn.furnace), total="sum"))
        return tuple(rows)

    def _notes(self) -> tuple[str, ...]:
        house, design, notes = self.house, self.design, []
        if not house.season.months.any():
            notes.append(
                "The growing season has no months, so the house is taken to stand unheated all year."
            )
        if 0 < self.parts.load.sum() < SLIGHT_LOAD * house.floor_area:
            notes.append(
                "Only a few cold nights need heat here, which monthly figures miss. Use the hourly check."
            )
        if house.is_arched and house.ridge_height < house.eave_height + LEAST_RISE:
            notes.append("The ridge is not above the sides, so the arch is taken to be nearly flat.")
        if house.heavy_wall and self.balance.shell.back_wall_area < house.length * _LOW_WALL:
            notes.append("The back wall is no higher than the eaves, so the heavy wall is small or absent.")
        cover = house.cover
        if cover.infrared_transmittance and cover.layers == 2 and cover.u_value < _SEASONAL_INFRARED_FILM:
            notes.append(
                "So low a U-value for double film is that of a clear, cold night, and overstates a season's "
                "saving. Pick the infrared-blocking preset for the seasonal figure."
            )
        if house.shape == "shed" and house.collector.control != "none" and not house.has_collector:
            notes.append("The front roof is insulated, so the collector gets no sun and is left out.")
        if house.length < 2 * house.width:
            notes.append(
                "The capture factors are for long houses. In one less than twice as long as wide, more light "
                "leaves through the walls than is allowed for, unless the crop is tall."
            )
        warmest = max(house.day_temperature, house.night_temperature)
        if isinstance(design, GreenhouseBarn) and warmest > self._barn_set_point() and not design.bypass:
            notes.append(
                "The greenhouse is set warmer than the barn, so the barn's air cools it, and that is counted "
                "in its heat loss. A bypass would avoid this."
            )
        return tuple(notes)

    def _barn_set_point(self) -> float:
        assert self.barn
        return float(self.barn.herd.set_point[self.barn.herd.present > 0].min())

    def correlation(self, values: Values, load: Floats, auxiliary: Floats) -> CorrelationPlot:
        return parity_plot(ratio(self.auxiliary(values), self.parts.load), ratio(auxiliary, load))


class SpreadOfDays(GreenhouseMethod):
    name = "spread-of-days"
    title = "Spread of days"
    equations = (
        Equation(
            "To = T + z·σT + wave,  H = H̄ + z·σK·H₀", "Each sum is over 21 days: 7 temperatures by 3 of sun"
        ),
        *_BALANCE,
        Equation(
            "M = Σ Y·(θ̄ − θ)",
            "Soil, wall and water of admittance Y, through a day and between days, while heat is needed",
        ),
        Equation(
            "C = Σ min(collected − store loss, heat still needed)",
            "Collector and finite store, day by day, with some carried over",
        ),
        _RATIOS,
        Equation(
            "Q = a·L − b·S − P − c·M − d·W − e·C + (g − 1)·K",
            "Furnace heat, between 0 and L; K is its growth with the spread σT",
        ),
    )
    references = (BEN_ABDALLAH, WIND_REFERENCE)

    def _days(self, sky: Sky | None) -> Days:
        return spread_of_days(self.climate, self.sky)


class AverageDay(GreenhouseMethod):
    name = "average-day"
    title = "Average day (Ben-Abdallah)"
    equations = (
        Equation(
            "hw = 5.7 + 3.8·V,  Tsky = 0.0552·To^1.5", "Each sum is over one smooth day, under a clear sky"
        ),
        *_BALANCE,
        Equation("C = min(collected, heat still needed)", "Collector, with a perfect one-day store"),
        _RATIOS,
        Equation("Q = a·L − b·S − P − d·W − e·C", "Furnace heat, between 0 and L"),
    )
    references = (BEN_ABDALLAH,)

    def _days(self, sky: Sky | None) -> Days:
        return average_days(self.climate, sky)
