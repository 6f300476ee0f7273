"""An outdoor pool's heat balance, month by month.

On each kind of day the sunny hours warm the water above its set point, and a heater makes up what that
warmth leaves of the other hours' loss. Warmth that outlasts the night serves the next cold spell. The method
is our own. Powers are means over the day [W].
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from designmethods.active.methods import base
from designmethods.active.methods.pool_days import PoolDays, Weather, over_kinds
from designmethods.active.methods.scatter import mean_shortfall, normal_share
from designmethods.active.physics import pool as physics
from designmethods.active.physics.flows import EnergyFlows
from designmethods.coefficients import Coefficients
from designmethods.methods.base import CorrelationPlot, Equation, Term, Values
from designmethods.methods.ratios import ratio
from designmethods.parameters import quantities as q
from designmethods.results import Figure, MonthlyResult, Series
from designmethods.year import DAY, DAYS_IN_MONTH, SECONDS_IN_MONTH, Floats

_TRIALS = np.linspace(0, 50, 26)[:, None, None]  # °C, at which the balance is tabled
_PERSISTENCE = 0.45  # of a pool's daily balance from one day to the next, in 15 typical years
_SPELL = 1.5  # days for which the weather holds; near −1/ln of that persistence
_TURNING_BAND = 60.0  # W/m² of water, over which an hour turns from deficit to surplus; our own choice
_TERMS = (
    Term("s", "Collector factor", "Factor on the heat collected", 0.5, 1.6),
    Term("l", "Loss factor", "Factor on the pool's losses", 0.6, 1.5),
    Term("w", "Weather spread", "Factor on the scatter of the days", 0.2, 2.5),
    Term("r", "Afternoon warmth", "Factor on what the warmth of a day's sun loses", 0.0, 3.0),
)


@dataclass(frozen=True, eq=False)
class PoolMonths:
    """One pool, with its collectors or without. Arrays have twelve values."""

    collected: Floats  # Qc
    rise: Floats  # θ [K]
    shortfall: Floats  # H
    carried: Floats  # X
    power: Floats  # P
    deficit: Floats  # D
    scatter: Floats  # σ
    conductance: Floats  # U [W/K]
    free: Floats  # °C without a heater
    at_opening: Floats  # °C, were it to open on the first of the month
    warm_up: Floats  # J
    heat: Floats  # J from a heater
    swimming_days: Floats


class PoolBalance(base.ActiveMethod):
    name = "pool-balance"
    title = "Pool heat balance"
    published = base.plain_balance(_TERMS)
    only_for = "pool"
    equations = (
        Equation(
            "q = Qp + s Qc − l Ql",
            "An hour's balance at the set point Tp: the sun on the pool, the collectors while they gain, and "
            "evaporation, convection, radiation and the ground. The mean day is made duller or brighter, and "
            "harsher or milder, by 0, 1 or 2 times w standard deviations",
        ),
        Equation(
            "θ = min(S/(C + r Us/2), Tlimit − Tp)",
            "The afternoon's warmth. S sums a day's hours of surplus and N its hours of deficit; Us and Un "
            "sum their loss for each degree; C is the heat capacity. The pool's own sun may pass the limit",
        ),
        Equation(
            "H = N − C θ/(1 + r Un θ/(2 N)),  R = C (C θ − N − r Un θ/2)/(C + r Un/2)",
            "The night's shortfall, or else the warmth left at dawn. Both are averaged over the kinds of day",
        ),
        Equation(
            "P = H²/(H + X),  X = R a exp(−0.5/τ)/(a + 1 − exp(−1/τ)),  a = 0.55 H/(H + R)",
            "What a heater gives. A spell of good days ends with the daily chance a, and hands on X, but no "
            "more than a pool at its limit would. τ = C/U in days, where U is the loss for each degree",
        ),
        Equation(
            "Q = P Δt + Qo",
            "With the warming at opening. Without collectors Q is the load L; with them, the auxiliary",
        ),
        Equation(
            "days = n Φ((Tf − Tswim)/σT)",
            "Swimming days in a month of n. Without a heater the water settles at Tf, where it gains what it "
            "loses. σT is σ, the scatter of the days' balance, over U √(1 + τ/1.5)",
        ),
    )
    references = (
        "Jones, Smith and Löf (1994). Measurement and analysis of evaporation from an inactive outdoor "
        "swimming pool. Solar Energy 53.",
    )

    def terms(self) -> tuple[Term, ...]:
        return _TERMS

    def solar_terms(self) -> tuple[Term, ...]:
        return _TERMS[:3]

    @cached_property
    def season(self) -> Floats:
        return self.design.pool.season(self.climate.latitude).astype(float)

    @cached_property
    def days(self) -> PoolDays:
        return PoolDays(self.months, self.sky)

    @cached_property
    def _losses(self) -> Floats:
        """On the mean day, at each trial temperature."""
        return self.days.loss(_TRIALS, Weather()).mean(axis=1)

    def balances(self, values: Values) -> tuple[PoolMonths, PoolMonths]:
        """With the collectors, and without."""
        plain = self._balance(values, None)
        return self._balance(values, plain), plain

    def _balance(self, values: Values, plain: PoolMonths | None) -> PoolMonths:
        """With the collectors, given the balance without them."""
        pool, collecting = self.design.pool, values["s"] if plain else 0.0
        loss, sun, offered = self.days.kinds(collecting, values["w"])
        own, collected = sun - values["l"] * loss, np.maximum(offered, 0)
        by_water = values["l"] * self.days.conductances[0]
        by_both = by_water + collecting * self.days.running * self.days.conductances[1]
        conductance = by_both.mean(axis=0)
        lag = pool.heat_capacity / DAY / conductance  # days
        rise, shortfall, left, most = self._day(own, collected, values["r"] * by_water, values["r"] * by_both)

        ending = (1 - _PERSISTENCE) * shortfall / (shortfall + over_kinds(left) + 1e-9)
        gathered = over_kinds(np.minimum(left / (ending - np.expm1(-1 / lag)), most))
        carried = ending * np.exp(-0.5 / lag) * gathered
        power = shortfall**2 / (shortfall + carried + 1e-9)

        lacking = -(own + collected).mean(axis=-2)
        deficit = over_kinds(lacking)
        scatter = np.sqrt(over_kinds((lacking - deficit) ** 2))
        spread = np.maximum(scatter / conductance / np.sqrt(1 + lag / _SPELL), 1e-9)
        free = self._unheated(values, over_kinds(sun.mean(axis=-2)), offered[2, 1:-1], collecting)
        # The water follows the season late, and at opening has had the collectors for only a short time.
        before = np.roll(free, 1)
        at_opening = before + (free - before) * np.maximum(0.5 - lag / DAYS_IN_MONTH, 0)
        if plain:
            at_opening += (plain.at_opening - at_opening) * np.exp(-physics.LEAD_DAYS / lag)
        opening = self.season * (1 - np.roll(self.season, 1))
        cold = opening * mean_shortfall(pool.set_point - at_opening, spread)
        # While the heater brings it up, the pool loses less than at its set point.
        spared = values["l"] * (self._lost_at(pool.set_point) - self._lost_at(pool.set_point - cold / 2))
        warm_up = cold * (pool.heat_capacity - spared / physics.WARMING)
        heat = np.maximum(self.season * power * SECONDS_IN_MONTH + warm_up, 0)
        swimming = self.season * DAYS_IN_MONTH * normal_share((free - pool.swimmable) / spread)
        return PoolMonths(
            over_kinds(collected.mean(axis=-2)), rise, shortfall, carried, power, deficit, scatter,
            conductance, free, at_opening, warm_up, heat, swimming,
        )  # fmt: skip

    def _day(
        self, own: Floats, collected: Floats, by_water: Floats, by_both: Floats
    ) -> tuple[Floats, Floats, Floats, Floats]:
        """From each hour's powers and conductances: the mean θ and H; and R and its most, by kind of day."""
        pool, net = self.design.pool, own + collected
        capacity, headroom = pool.heat_capacity / DAY, pool.limit - pool.set_point
        warming = np.clip(0.5 + net / (_TURNING_BAND * pool.area), 0, 1)

        def warmth(power: Floats, conductance: Floats) -> Floats:
            return np.maximum(power, 0).mean(axis=-2) / (capacity + (warming * conductance).mean(axis=-2) / 2)

        rise = np.minimum(warmth(net, by_both), np.maximum(warmth(own, by_water), headroom))
        night, cooling = np.maximum(-net, 1e-9).mean(axis=-2), ((1 - warming) * by_both).mean(axis=-2) / 2

        def left_of(start: Floats) -> Floats:
            return capacity * np.maximum((capacity - cooling) * start - night, 0) / (capacity + cooling)

        shortfall = np.maximum(night - capacity * rise / (1 + cooling * rise / night), 0)
        return over_kinds(rise), over_kinds(shortfall), left_of(rise), left_of(np.maximum(rise, headroom))

    def _lost_at(self, water: Floats | float) -> Floats:
        row = np.clip(np.broadcast_to(water, 12) / 2, 0, len(_TRIALS) - 1.001)
        first, months = row.astype(int), np.arange(12)
        return self._losses[first, months] + (row - first) * np.diff(self._losses, axis=0)[first, months]

    def _unheated(self, values: Values, sun: Floats, offered: Floats, collecting: float) -> Floats:
        """Tf [°C], given what the collectors offer at the set point on a dull, a usual and a bright day."""
        lacking = values["l"] * self._losses - sun
        if collecting:
            fall = collecting * self.days.conductances[1] * (_TRIALS - self.design.pool.set_point)
            lacking = lacking - np.maximum(offered[:, None] - fall, 0).mean(axis=(0, 2))
        return np.array([np.interp(0, lacking[:, month], _TRIALS.ravel()) for month in range(12)])

    def load(self, values: Values) -> Floats:
        return self._balance(values, None).heat

    def auxiliary(self, values: Values) -> Floats:
        solar, plain = self.balances(values)
        return np.minimum(solar.heat, plain.heat)

    def fraction(self, values: Values) -> Floats:
        return 1 - self.auxiliary(values) / np.maximum(self.load(values), 1.0)

    def flows(self, values: Values) -> EnergyFlows:
        load, auxiliary, none = self.load(values), self.auxiliary(values), np.zeros(12)
        return EnergyFlows(
            sun=self.season * self.months.sun * self.design.collector.area, collected=base.UNKNOWN,
            pipe_loss=base.UNKNOWN, store_loss=base.UNKNOWN, dumped=base.UNKNOWN, solar=load - auxiliary,
            auxiliary=auxiliary, hot_water=none, heating=none, generator=none, cooling=none, pool=load,
        )  # fmt: skip

    def result(self, coefficients: Coefficients) -> MonthlyResult:
        values, design, pool = coefficients.values, self.design, self.design.pool
        solar, plain = self.balances(values)
        load, auxiliary, shown = plain.heat, self.auxiliary(values), np.where(self.season, 1, np.nan)
        offered, sun = solar.collected, self.days.mean.sun.mean(axis=0)
        # The pump runs until the pool is at its limit.
        wanted = np.maximum(values["l"] * self._lost_at(pool.limit) - sun, 0)
        running = self.days.running.mean(axis=0) * SECONDS_IN_MONTH * self.season
        figures, columns = self._collector_working()
        powers = (
            ("Losses", values["l"] * self.days.mean.loss.mean(axis=0), "l Ql"),
            ("Sun on the pool", sun, "Qp"),
            ("Collected", offered, "s Qc"),
            ("Scatter of the days", solar.scatter, "σ"),
            ("Night's shortfall", solar.shortfall, "H"),
            ("Handed on", solar.carried, "X"),
            ("Heater", solar.power, "P"),
        )
        year = 1 - float(auxiliary.sum() / max(load.sum(), 1.0))
        return MonthlyResult(
            load=load,
            auxiliary=auxiliary,
            electricity=design.loop.power * running * np.minimum(wanted / np.maximum(offered, 1.0), 1),
            working=(
                Series("Outdoors", q.TEMPERATURE, self.months.outdoors * shown, "Ta", "mean"),
                *(replace(column, values=column.values * shown) for column in columns),
                *(
                    Series(label, q.LARGE_POWER, watts * shown, symbol, "mean")
                    for label, watts, symbol in powers
                ),
                Series("Afternoon warmth", q.TEMPERATURE_DIFFERENCE, solar.rise * shown, "θ", "mean"),
                Series("Loss per degree", q.CONDUCTANCE, solar.conductance * shown, "U"),
                Series(
                    "Unheated water", q.TEMPERATURE, np.minimum(solar.free, pool.limit) * shown, "Tf", "mean"
                ),
                Series("Load", q.ENERGY, load, "L", "sum"),
                Series("Solar fraction", q.FRACTION, ratio(load - auxiliary, load), "f", year),
                Series("Auxiliary", q.ENERGY, auxiliary, "Qaux", "sum"),
            ),
            figures=(
                Figure(physics.SWIMMING_DAYS, q.COUNT, float(solar.swimming_days.sum().round())),
                Figure(physics.SWIMMING_DAYS_WITHOUT, q.COUNT, float(plain.swimming_days.sum().round())),
                Figure("Warming at opening", q.ENERGY, float(solar.warm_up.sum()), "Qo"),
                Figure("Collector area", q.AREA, design.collector.area, "A"),
                *figures,
            ),
            notes=design.cautions(),
            coefficients=coefficients,
        )

    def correlation(self, values: Values, load: Floats, auxiliary: Floats) -> CorrelationPlot:
        solar = self.balances(values)[0]
        unit = solar.scatter * SECONDS_IN_MONTH * self.season
        x = ratio(solar.deficit * SECONDS_IN_MONTH, unit)
        y = ratio(auxiliary - solar.warm_up, unit)
        curve, order = np.linspace(np.nanmin([-3, *x]), np.nanmax([3, *x]), 61), np.argsort(x)
        own = ratio(solar.heat - solar.warm_up, unit)
        # The nights and the limit move each month off the plain curve; follow them.
        shift, known = own - mean_shortfall(np.nan_to_num(x), np.ones(12)), order[np.isfinite(x[order])]
        along = np.interp(curve, x[known], shift[known]) if known.size else 0.0
        heater = np.maximum(mean_shortfall(curve, np.ones(curve.size)) + along, 0)
        return CorrelationPlot(
            "Mean power lacking, over its scatter σ", "Heater's power over σ", curve, heater, x, y
        )
