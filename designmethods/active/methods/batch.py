"""A batch (integral storage) water heater: one mixed tank under glass, by its monthly heat balance.

The balance is that of Zollner, Klein and Beckman (1985), from memory, unconfirmed. The timing of the draw and
the scatter of the days are our own additions.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from designmethods.active.design.services import LOOP_DROP
from designmethods.active.methods import base
from designmethods.active.methods.base import SometimesEquation as Sometimes
from designmethods.active.methods.scatter import mean_shortfall
from designmethods.active.methods.services import ServiceName
from designmethods.active.physics.collector import efficiency_curve
from designmethods.active.physics.field import sun_on_collector
from designmethods.climate.daily_wave import mean_day_swing, temperature_wave
from designmethods.coefficients import Coefficients
from designmethods.methods.base import CorrelationPlot, Equation, Term, Values
from designmethods.methods.ratios import ratio
from designmethods.parameters import quantities as q
from designmethods.results import Figure, MonthlyResult, Series
from designmethods.year import DAY, SECONDS_IN_MONTH, Floats

_HOURS = np.arange(24)[:, None] + 0.5
_HARMONICS = 2j * np.pi / DAY * np.arange(13)[:, None]  # i ω, of a day of 24 hours
_STEPS = np.linspace(0, 1, 41)[:, None]
_MARGIN = 5.0  # K beyond the coldest and hottest that the water could average, for the trials
_SUN_PERSISTENCE = 0.25  # from one day to the next, in 15 typical years
_TERMS = (
    base.SUN_FACTOR,
    Term("u", "Loss factor", "Factor on the heater's loss", 0.5, 1.8),
    Term("w", "Weather spread", "Factor on the scatter of the water that is drawn", 0.2, 2.5),
)


@dataclass(frozen=True, eq=False)
class BatchMonths:
    """Arrays have twelve values."""

    mean: Floats  # T [°C]
    drawn: Floats  # Td [°C]
    scatter: Floats  # σ [K]
    conductance: Floats  # UA [W/K]
    useful: Floats  # W


class BatchBalance(base.ActiveMethod):
    name = "batch-balance"
    title = "Batch heater's balance"
    published = base.plain_balance(_TERMS)
    only_for = "batch"
    equations = (
        *base.LOAD_EQUATIONS,
        Equation(
            "s A η0 K HT N = UA (T − Ta) Δt + f L",
            "The sun absorbed in a month of N days is lost or delivered. Solve it for the water's mean T, by "
            "trial, but keep the day's peak within the tank's limit. UA is u times the whole loss per degree",
        ),
        Equation(
            "Td = T + ΔTd",
            "The water that is drawn. ΔTd is the mean day's swing at the hours of the draw: each harmonic of "
            "the sun, air and draw, over UA + m + iωC, for a mean draw m and a heat capacity C",
        ),
        Equation(
            "f = (Td − Tm − mean(max(Td + σ z − Tw, 0)))/(Tw − Tm)",
            "Water hotter than the set point Tw counts only up to it. σ is w times the scatter between days "
            "and between the draw's hours, and z is a standard normal scatter",
        ),
        Sometimes(
            "Qexcess = m Δt mean(max(Td + σ z − Tw, 0))",
            "Without a tempering valve, this leaves the tank as well",
            lambda s: not s.hot_water.tempering_valve,
        ),
        Sometimes(
            "fc = mean(min(max(1 + (T + σ z − Tw)/5 K, 0), 1))",
            "The share of the circulation loop's loss that the tank meets",
            lambda s: s.hot_water.circulation,
        ),
        Equation("Qaux = (1 − f) L", "Auxiliary heat. f is negative where the heater chills the mains water"),
    )
    references = (
        "Zollner, Klein and Beckman (1985). A performance prediction methodology for integral "
        "collection-storage solar domestic hot water systems (from memory, unconfirmed).",
    )

    def terms(self) -> tuple[Term, ...]:
        return _TERMS

    def solar_terms(self) -> tuple[Term, ...]:
        return _TERMS

    def loads(self, values: Values) -> dict[ServiceName, Floats]:
        return {name: service.load for name, service in self.months.services.items()}

    @cached_property
    def _sun(self) -> Floats:
        """Absorbed in each hour of the mean day [W]."""
        weighted = self.sky.by_hour(sun_on_collector(self.design, self.sky)[1])
        return self.design.collector.area * self.months.intercept * weighted

    @cached_property
    def _curvature(self) -> Floats:
        """a2 [W/(m² K²)]"""
        wind = np.array(self.climate.wind_speed)
        return efficiency_curve(self.design.collector, self.months.outdoors, wind).quadratic

    @cached_property
    def _draw(self) -> Floats:
        """W/K in each solar hour. The taps go by the clock."""
        clock = _HOURS - self.climate.sun_ahead
        return np.interp(clock, _HOURS[:, 0], self.design.hot_water.rates(), period=24)

    def balance(self, values: Values) -> BatchMonths:
        design, months, water, draw = self.design, self.months, self.design.hot_water, self._draw
        area, capacity, mains = design.collector.area, design.tank.heat_capacity, months.tank.mains
        conductance = values["u"] * (area * months.slope + design.tank.layer_losses().sum())
        sun, rate, hottest = values["s"] * self._sun, draw.mean(), min(water.set_point, design.tank.limit)
        settling = conductance + rate

        def swing(power: Floats) -> Floats:
            """K in each hour, from a power [W] that repeats each day."""
            return np.fft.irfft(np.fft.rfft(power, axis=0) / (settling + _HARMONICS * capacity), 24, axis=0)

        def at_the_taps(by_hour: Floats) -> Floats:
            return (draw * by_hour).mean(axis=-2) / rate

        sky = area * months.intercept * months.cold_sky
        gained = sun.mean(axis=0) + sky
        coldest = np.minimum(months.outdoors + sky / conductance, mains) - _MARGIN
        warmest = np.maximum(months.outdoors + gained / conductance, mains) + _MARGIN
        trials = coldest + (warmest - coldest) * _STEPS

        by_sun = swing(sun)
        by_air = swing(conductance * mean_day_swing(self.climate) * temperature_wave(_HOURS))
        taken = (np.minimum(trials, hottest) if water.tempering_valve else trials) - mains
        # A tank that reaches its limit takes in only the share of the sun that it has spent.
        used = np.clip(
            (conductance * (trials - months.outdoors) + rate * taken) / np.maximum(gained, 1.0), 0, 1
        )
        hours = used[:, None] * (by_sun - by_sun.mean(axis=0)) + by_air - taken[:, None] * swing(draw - rate)
        timing = at_the_taps(hours)
        kept = np.exp(-DAY * settling / capacity)  # of one day's departure, on the next
        felt = (1 - kept) / (1 + kept) * (1 + _SUN_PERSISTENCE * kept) / (1 - _SUN_PERSISTENCE * kept)
        between_days = np.hypot(
            at_the_taps(by_sun) * months.sun_spread * np.sqrt(felt),
            conductance / settling * np.array(self.climate.temperature_spread),
        )
        scatter = values["w"] * np.sqrt(between_days**2 + at_the_taps((hours - timing[:, None]) ** 2))
        drawn = trials + timing

        excess = rate * mean_shortfall(drawn - hottest, scatter)
        useful = rate * (drawn - mains) - excess
        if water.circulation:
            low = water.set_point - LOOP_DROP
            past = (mean_shortfall(trials - level, scatter) for level in (min(low, hottest), hottest))
            useful = useful + water.loop_losses().mean() * np.subtract(*past) / LOOP_DROP
        # The loss grows with the water's excess over the air; the month's slope is that at a usual excess.
        above, usual = trials - months.outdoors, np.maximum(months.working_temperature - months.outdoors, 0)
        growing = conductance + values["u"] * area * self._curvature * (np.maximum(above, 0) - usual)
        spent = growing * above + useful + (not water.tempering_valve) * excess

        beyond = np.maximum(spent - gained, conductance * (trials + hours.max(axis=1) - design.tank.limit))

        def at_the_root(table: Floats) -> Floats:
            return np.array([np.interp(0, beyond[:, m], table[:, m]) for m in range(12)])

        return BatchMonths(*map(at_the_root, (trials, drawn, scatter, growing, useful)))

    def fraction(self, values: Values) -> Floats:
        return np.minimum(
            self.balance(values).useful * SECONDS_IN_MONTH / np.maximum(self.load(values), 1.0), 1
        )

    def store_loss(self, values: Values) -> Floats:
        """With whatever is thrown away as too hot."""
        return values["s"] * self.months.absorbed - self.fraction(values) * self.load(values)

    def _collector_working(self) -> tuple[list[Figure], list[Series]]:
        months = self.months
        return [], [
            Series("Peak efficiency", q.FRACTION, months.intercept, "η0", "mean"),
            Series("Incidence modifier", q.FRACTION, months.modifier, "K", "mean"),
        ]

    def result(self, coefficients: Coefficients) -> MonthlyResult:
        found = self.balance(coefficients.values)
        working = (
            Series("Loss coefficient", q.CONDUCTANCE, found.conductance, "UA", "mean"),
            Series("Water", q.TEMPERATURE, found.mean, "T", "mean"),
            Series("Drawn at", q.TEMPERATURE, found.drawn, "Td", "mean"),
            Series("Its scatter", q.TEMPERATURE_DIFFERENCE, found.scatter, "σ", "mean"),
        )
        return self._result(coefficients, working, (), ())

    def correlation(self, values: Values, load: Floats, auxiliary: Floats) -> CorrelationPlot:
        found, mains = self.balance(values), self.months.tank.mains
        x = (found.drawn - mains) / np.maximum(self.design.hot_water.set_point - mains, 1.0)
        order, y = np.argsort(x), 1 - ratio(auxiliary, load)
        curve = x[order], self.fraction(values)[order]
        return CorrelationPlot("Warming, (Td − Tm)/(Tw − Tm)", "Solar fraction, f", *curve, x, y)
