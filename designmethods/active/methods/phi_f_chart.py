"""The φ̄,f-chart of Klein and Beckman (1979), with the open loop of Braun, Klein and Pearson (1983).

Both find the f at which the heat collectable above a minimum temperature, less a penalty for finite storage,
meets that share of the load. The minimum temperature itself rises with f, through the load exchanger or the
warming of the mains water. Here the balance is tabled against that temperature and its one root is read
off, which needs no iteration and lets several loads share the tank.

The fitted sets add three physical refinements of our own, which the coefficient g switches on together: the
tank's layers, the warmth of the daytime air, and the spread of the sun from day to day against the store.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from designmethods.active.design.system import ActiveSystem
from designmethods.active.methods import base
from designmethods.active.methods.base import SometimesEquation as Sometimes
from designmethods.active.methods.months import ActiveMonths
from designmethods.active.methods.scatter import WIDEST_SPREAD, dull_and_bright
from designmethods.active.methods.services import ServiceName
from designmethods.climate.monthly import Climate
from designmethods.climate.sky import Sky
from designmethods.climate.utilizability import KLEIN_CLEARNESS, ClarkHours, KleinDays
from designmethods.coefficients import Coefficients
from designmethods.errors import NotApplicable
from designmethods.methods.base import CorrelationPlot, Equation, Term, Values
from designmethods.methods.ratios import ratio
from designmethods.parameters import quantities as q
from designmethods.results import Figure, MonthlyResult, Series
from designmethods.year import DAY, SECONDS_IN_MONTH, Floats

STANDARD_STORAGE = 350e3  # J/K for each m² of collector
_STORAGE, _AZIMUTH = "the storage ratio Rs", "the collector's azimuth (°)"
_RANGES = {_STORAGE: (0.5, 2.0)}  # from memory, unconfirmed
_REFINED_RANGES = {_STORAGE: (0.5, 3.5)}  # the fitted sets saw smaller tanks
_STEPS = np.linspace(0, 1, 33)[:, None]
_MONTHS = np.arange(12)
_HARMFUL_OVERLAP = 0.1  # of a coil; about one layer of the hourly model
_LEAST_UTILIZABLE = 0.05  # bounds the spread of the daily gain; our own choice
# The published correlation's constants: on X′ (here for each K), on Z, and the power of Rs.
_LOSS_RATE, _OPEN_LOOP_RATE, _STORAGE_POWER = 15.0, 1.959, 0.76

_PUBLISHED = Coefficients(
    name="Klein, Beckman and Braun",
    provenance="published",
    source="Klein and Beckman (1979); Braun, Klein and Pearson (1983). The steps for tank loss and the load "
    "exchanger were not checked against the printed source, and mixing several loads is Sunreckon's own",
    values={**base.NO_CORRECTION, "p": 1.0, "a": 0.015, "b": 3.85, "k": 1.0, "g": 0.0},
    ranges=_RANGES,
)
_TERMS = (
    base.SUN_FACTOR,
    Term("p", "Utilizability power", "Power of the utilizability", 0.2, 2.5),
    Term("a", "Storage penalty", "Size of the penalty for finite storage", 0.0, 0.6),
    Term("b", "Penalty growth", "Growth of that penalty with the solar fraction", 1.0, 7.0),
)
_REFINED = Term(
    "g", "Refinements", "1 adds the tank's layers, the daytime air and dull and bright days", 0, 1
)
_STORE_FACTOR = Term(
    "k", "Night store factor", "Factor on the heat that a full tank holds for the chiller", 0.1, 1.5
)


@dataclass(frozen=True, eq=False)
class _Table:
    """By trial minimum temperature (rows, rising) and month."""

    minimum: Floats  # °C
    shares: Mapping[ServiceName, Floats]  # of each load that the tank could give
    critical: Floats  # W/m²
    utilizable: Floats  # φmax
    spread: Floats  # v
    days: Floats  # the gain on each kind of day (a further, first axis) over its mean
    tank: Floats  # °C
    tank_loss: Floats  # J, that the sun makes good
    backup_loss: Floats  # J, that the backup does


class PhiFChart(base.ActiveMethod):
    name = "phi-f-chart"
    title = "φ̄,f-chart"
    published = _PUBLISHED
    equations = (
        *base.LOAD_EQUATIONS,
        Equation(
            "Tmin = Tm + f (Tw − Tm)", "The lowest useful temperature, for hot water at Tw from mains at Tm"
        ),
        Sometimes(
            "Tmin = Troom + f P/εCmin",
            "The same for heating at a mean power P. Each load gets what one Tmin can give it, and no more "
            "in a night than a full tank holds",
            lambda s: s.heats,
        ),
        Sometimes(
            "Qnight ≤ k C (Tmax − Tlowest)",
            "The most that a tank of heat capacity C gives the chiller in a night. For the chiller, Tmin is "
            "where its map lets the tank carry f of the load",
            lambda s: s.cools,
        ),
        Equation(
            "Tin = Tmin + g (ρ − 1)(Tmin − Tm) Qw/Q",
            "The collector's inlet. ρ is under 1 in a layered tank; Qw/Q is hot water's share of the solar "
            "heat",
        ),
        Equation(
            "Gc = FRUL (Tin − Ta − g ΔTd)/(FR(τα)n K)",
            "The critical level, at which φ is the utilizability. The air is ΔTd above its mean in the sun",
        ),
        Equation(
            "Qs = UAs (Ts − Tenv) Δt,  Ts = (Tin + Ti)/2",
            "Tank loss; Ti is the inlet temperature at which the collector would give f L + Qs",
        ),
        Equation("Y = s A FR(τα)n Fx K HT N/(L + Qs)", "The sun absorbed in a month of N days over the load"),
        Equation("X′ = A FRUL Fx 100 K Δt/(L + Qs)", "The collector's reference loss over the load"),
        Equation("Z = (Tw − Tm)/100 K × Lw/L", "The open loop of hot water; zero for closed loops"),
        Equation(
            "f′ = φ^p Y − a (exp(b f′) − 1)(1 − exp(−0.15 X′)) exp(−1.959 Z) Rs^0.76",
            "Rs is 350 kJ/K over the storage per m² of collector",
        ),
        Equation("f = f′ (1 + Qs/L) − Qs/L", "Held to 0 to 1. Solve these together, by trial of f"),
        Equation(
            "Yᵢ = 3 Y exp(1.22 i v)/(1 + 2 cosh(1.22 v));  v = g σ/√(φ (1 + S))",
            "f is the mean for dull, usual and bright days: i = −1, 0, 1. σ is the daily sun's spread, and S "
            "the days of load that the tank holds above the hottest temperature needed",
        ),
        *base.CLOSING_EQUATIONS,
    )
    references: tuple[str, ...] = (
        "Klein and Beckman (1979). A general design method for closed-loop solar energy systems. "
        "Solar Energy 22.",
        "Braun, Klein and Pearson (1983). An improved design method for solar water heating systems. "
        "Solar Energy 31.",
        "Klein (1978). Calculation of flat-plate collector utilizability. Solar Energy 21.",
    )

    def __init__(
        self,
        design: ActiveSystem,
        climate: Climate,
        sky: Sky | None = None,
        *,
        months: ActiveMonths | None = None,
    ) -> None:
        if base.family_of(design) == "air":
            raise NotApplicable("it is for a water tank, not a pebble bed.")
        super().__init__(design, climate, sky, months=months)
        self.storage_ratio = STANDARD_STORAGE * design.collector.area / self.months.tank.storage
        self.tank_conductance = float(design.tank.layer_losses().sum())
        self._tables: dict[float, _Table] = {}

    def utilizability(self) -> KleinDays | ClarkHours:
        return self.months.daily

    def terms(self) -> tuple[Term, ...]:
        if self.family == "water":
            return _TERMS
        return (*_TERMS[:3], base.LOAD_FACTOR, _STORE_FACTOR if self.design.cools else base.LOAD_SHIFT)

    def solar_terms(self) -> tuple[Term, ...]:
        return (*_TERMS, _STORE_FACTOR) if self.design.cools else _TERMS

    def held_terms(self) -> tuple[Term, ...]:
        return (*super().held_terms(), _REFINED)

    def _table(self, values: Values) -> _Table:
        weight = values.get("g", 0.0)  # sets saved before it existed have none
        if weight not in self._tables:
            self._tables[weight] = self._tabled(weight)
        return self._tables[weight]

    def _tabled(self, weight: float) -> _Table:
        months, tank = self.months, self.design.tank
        services = months.services.values()
        lowest = np.min([service.lowest for service in services], axis=0)
        highest = np.max([service.highest for service in services], axis=0)
        spans = [(service.lowest, service.highest) for service in services]
        if len(spans) > 1:
            spans.append((lowest, highest))
        trials = np.concatenate([low + (high - low) * _STEPS for low, high in spans])
        minimum = np.minimum(np.sort(trials, axis=0), self.design.tank_full)
        shares = {name: service.share(minimum) for name, service in months.services.items()}
        served = sum(service.load * shares[name] for name, service in months.services.items())

        water = months.services["hot_water"]
        for_water = water.load * shares["hot_water"] / np.maximum(served, 1.0)
        layering = for_water * (months.tank.inlet_ratio(months.rate) - 1) * (minimum - water.lowest)
        entering, warmer = np.minimum(minimum + weight * layering, tank.limit), weight * months.daytime_excess
        # The flow stirs the backup's heat down through the coil, so a little overlap does most of the harm.
        stirred = min(self.design.coil_overlap / _HARMFUL_OVERLAP, 1)
        entering += np.maximum(months.tank.hot - entering, 0) * stirred

        # Ti solves  useful(Ti) = served + UA ((Tin + Ti)/2 − Tenv) Δt,  whose two sides move apart.
        per_degree = (self.tank_conductance - self.design.backup_conductance()) * SECONDS_IN_MONTH
        around, kept_hot = months.tank.around, months.tank.standing_loss
        # Cubed, because the top of the tank is the last part that the sun reaches.
        by_sun = kept_hot * shares["hot_water"] ** 3 * months.tank.hot_share(np.ones(24))
        drained = weight * months.tank.untempered(shares["hot_water"])
        entering += drained * (water.highest - water.lowest) * for_water
        by_sun, kept_hot = by_sun + drained * water.load, kept_hot + drained * water.load
        overheated = weight * months.tank.overheated * water.load
        by_sun, kept_hot = by_sun + overheated * shares["hot_water"], kept_hot + overheated
        served = served + by_sun
        inlets = minimum[0] + (tank.limit - minimum[0]) * _STEPS
        days = self.utilizability()
        useful = months.absorbed * days.share(months.critical_level(inlets - warmer))
        surplus, wanted = useful - per_degree * inlets / 2, served + per_degree * (entering / 2 - around)
        inlet = np.transpose([np.interp(-wanted[:, m], -surplus[:, m], inlets[:, m]) for m in _MONTHS])
        mean = (entering + np.maximum(inlet, entering)) / 2
        critical = months.critical_level(entering - warmer)
        lost = per_degree * (mean - around) + by_sun
        utilizable = days.share(critical)
        damping = np.maximum(utilizable, _LEAST_UTILIZABLE) * (1 + self._days_stored)
        spread = np.minimum(weight * months.sun_spread / np.sqrt(damping), WIDEST_SPREAD)
        kinds = dull_and_bright(spread)
        return _Table(minimum, shares, critical, utilizable, spread, kinds, mean, lost, kept_hot - by_sun)

    @cached_property
    def _days_stored(self) -> Floats:
        """S"""
        tank, services = self.months.tank, self.months.services.values()
        load = np.sum([service.load for service in services], axis=0) + 1
        needed = sum(service.load * service.highest for service in services) / load
        power = load / SECONDS_IN_MONTH + self.tank_conductance * np.maximum(needed - tank.around, 0)
        days = tank.storage * np.maximum(self.design.tank_full - needed, 0) / (power * DAY)
        # Without a tempering valve, the draw drains spare heat as fast as it would have used it.
        for_water = self.months.services["hot_water"].load / load
        return days if self.design.hot_water.tempering_valve else days * (1 - for_water)

    def _penalty(self, values: Values, load: Floats, whole: Floats) -> Floats:
        """All of the storage penalty but its growth with f′."""
        open_loop = np.exp(-_OPEN_LOOP_RATE * self._open_loop(load))
        losing = -np.expm1(-_LOSS_RATE * self.months.loss_per_degree / whole)
        return values["a"] * self.storage_ratio**_STORAGE_POWER * open_loop * losing

    def _open_loop(self, load: Floats) -> Floats:
        water = self.months.services["hot_water"]
        return (water.highest - water.lowest) / 100 * water.load / load

    def _solve(self, values: Values, *tabled: Floats) -> list[Floats]:
        """f, and the value of each tabled quantity, at the root of each month's balance."""
        table, loads = self._table(values), self.loads(values)
        load = np.maximum(sum(loads.values()), 1.0)
        served = sum(
            loads[name] * share * self.months.services[name].lasting(share, values["k"])
            for name, share in table.shares.items()
        )
        whole = np.maximum(load + table.tank_loss, 1.0)
        drawn = served + table.tank_loss
        penalty = self._penalty(values, load, whole) * np.expm1(values["b"] * np.clip(drawn / whole, 0, 1))
        collectable = values["s"] * self.months.absorbed * table.utilizable ** values["p"]
        surplus = collectable * table.days - penalty * whole - drawn

        short, kinds = surplus < 0, np.arange(len(surplus))[:, None]
        after = np.where(short.any(axis=1), short.argmax(axis=1), len(drawn) - 1)
        before = np.maximum(after - 1, 0)
        above, below = surplus[kinds, before, _MONTHS], surplus[kinds, after, _MONTHS]
        along = np.where(below < 0, np.clip(above / np.maximum(above - below, 1e-9), 0, 1), 1.0)
        return [
            ((1 - along) * column[before, _MONTHS] + along * column[after, _MONTHS]).mean(axis=0)
            for column in (np.minimum(served / load, 1), *tabled)
        ]

    def backup_loss(self, values: Values) -> Floats | float:
        return self._solve(values, self._table(values).backup_loss)[1] if self.design.tank_backup else 0.0

    def fraction(self, values: Values) -> Floats:
        return np.minimum(self._solve(values)[0], 1)

    def store_loss(self, values: Values) -> Floats:
        table = self._table(values)
        return self._solve(values, table.tank_loss + table.backup_loss)[1]

    def result(self, coefficients: Coefficients) -> MonthlyResult:
        values, table, months = coefficients.values, self._table(coefficients.values), self.months
        _, minimum, critical, utilizable, spread, tank, lost = self._solve(
            values, table.minimum, table.critical, table.utilizable, table.spread, table.tank, table.tank_loss
        )
        load = self.load(values)
        refinements = (
            Series("Inlet ratio", q.NUMBER, months.tank.inlet_ratio(months.rate), "ρ"),
            Series("Warmer by day", q.TEMPERATURE_DIFFERENCE, months.daytime_excess, "ΔTd"),
            Series("Spread of the gain", q.NUMBER, spread, "v"),
        )
        working = (
            Series("Lowest useful", q.TEMPERATURE, minimum, "Tmin"),
            *(refinements if values.get("g") else ()),
            Series("Critical level", q.FLUX, critical, "Gc"),
            Series("Utilizability", q.FRACTION, utilizable, "φ"),
            Series("Tank", q.TEMPERATURE, tank, "Ts", "mean"),
            Series("Tank loss", q.ENERGY, lost, "Qs", "sum"),
            Series("Loss ratio", q.NUMBER, ratio(100 * months.loss_per_degree, load + lost), "X′"),
            Series("Sun ratio", q.NUMBER, ratio(values["s"] * months.absorbed, load + lost), "Y"),
        )
        figures = (
            Figure("Storage ratio", q.NUMBER, self.storage_ratio, "Rs"),
            Figure("Tank's loss coefficient", q.CONDUCTANCE, self.tank_conductance, "UAs"),
        )
        ranges = _REFINED_RANGES if values.get("g") else _RANGES
        notes = self._range_notes(ranges | coefficients.ranges, {_STORAGE: self.storage_ratio})
        return self._result(coefficients, working, figures, notes + self._sky_notes(load))

    def _sky_notes(self, load: Floats) -> list[str]:
        clearness, (low, high) = self.months.daily.clearness, KLEIN_CLEARNESS
        notes = self._range_notes({_AZIMUTH: (-30, 30)}, {_AZIMUTH: self.design.collector.azimuth})
        return notes + self._month_note(
            (clearness < low) | (clearness > high),
            load * (self.months.sun > 0),
            f"the clearness index is outside the {low} to {high} that Klein's utilizability was fitted for.",
        )

    def correlation(self, values: Values, load: Floats, auxiliary: Floats) -> CorrelationPlot:
        """Klein and Beckman's chart, drawn for the X′ and Z that this design has at each f′."""
        _, utilizable, lost = self._solve(
            values, self._table(values).utilizable, self._table(values).tank_loss
        )
        own = np.maximum(self.load(values), 1.0)
        whole = np.maximum(own + lost, 1.0)
        most = values["s"] * self.months.absorbed * utilizable ** values["p"] / whole
        factor = self._penalty(values, own, whole)
        order, fractions = np.argsort(most), np.linspace(0, 1, 51)
        reached = np.maximum.accumulate(((own * self.fraction(values) + lost) / whole)[order])
        scale = np.interp(fractions, reached, factor[order])
        curve = np.maximum.accumulate(fractions + scale * np.expm1(values["b"] * fractions))
        edge = 1.5 * curve[-1]
        return CorrelationPlot(
            "Most that could be collected, φY",
            "Solar fraction with tank loss, f′",
            np.append(curve, edge),
            np.append(fractions, 1.0),
            np.minimum(most, edge) * ratio(load, load),
            ratio(load - auxiliary + lost, load + lost) * ratio(load, load),
        )


class HourlyPhiFChart(PhiFChart):
    """The same with Clark's utilizability, which suits a collector that faces any way."""

    name = "phi-f-chart-clark"
    title = "φ̄,f-chart with hourly utilizability"
    references = (
        *PhiFChart.references[:2],
        "Clark, Klein and Beckman (1983). Algorithm for evaluating the hourly radiation utilizability "
        "function. Journal of Solar Energy Engineering 105.",
    )

    def utilizability(self) -> KleinDays | ClarkHours:
        return self.months.hourly

    def _sky_notes(self, load: Floats) -> list[str]:
        return []
