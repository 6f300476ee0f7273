"""What the monthly methods of an active system share."""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import ClassVar

import numpy as np
from numpy.typing import NDArray

from designmethods.active.design.system import ActiveSystem
from designmethods.active.methods.months import ActiveMonths, active_months
from designmethods.active.methods.services import ServiceName
from designmethods.active.physics.flows import EnergyFlows
from designmethods.climate.monthly import Climate
from designmethods.climate.sky import Sky
from designmethods.coefficients import Coefficients
from designmethods.errors import NotApplicable
from designmethods.methods.base import Equation, MonthlyMethod, Term, Values
from designmethods.methods.ratios import LEAST_HEAT, ratio
from designmethods.methods.shipped import read_sets
from designmethods.parameters import quantities as q
from designmethods.results import Figure, MonthlyResult, Series
from designmethods.year import DAYS_IN_MONTH, MONTHS, Floats

FITS_FILE = Path(__file__).with_name("fits.json")  # by hourlysim.active.fits

UNKNOWN = np.full(12, np.nan)
_NO_CEILING, _LOW_CEILING = 0.999, 0.9  # fmax under which it is shown, and warned of
_FROST_ODDS = 2.0  # standard deviations below a month's mean night, at which a frost is to be expected
_ON_THEIR_OWN = {"pool": "an outdoor pool", "batch": "a batch heater"}

SUN_FACTOR = Term("s", "Sun factor", "Factor on the sun absorbed", 0.5, 1.6)
LOAD_FACTOR = Term("l", "Load factor", "Factor on the rooms' load", 0.6, 1.5)
LOAD_SHIFT = Term(
    "t",
    "Load shift",
    "Added to the difference that drives the rooms' load",
    -3.0,
    3.0,
    q.TEMPERATURE_DIFFERENCE,
)
WATER_SERVICES = ("hot_water", "circulation")
NO_CORRECTION = {"s": 1.0, "l": 1.0, "t": 0.0}


@dataclass(frozen=True)
class SometimesEquation(Equation):
    """One that is printed only for the designs that it bears on."""

    applies: Callable[[ActiveSystem], object]


LOAD_EQUATIONS = (
    SometimesEquation(
        "L = Lw", "The heat for hot water", lambda s: not (s.has_house or s.hot_water.circulation)
    ),
    SometimesEquation(
        "L = Lw + Lc",
        "The heat for hot water, and the circulation loop's loss",
        lambda s: not s.has_house and s.hot_water.circulation,
    ),
    SometimesEquation(
        "L = Lw + Lc + l Lr + t Lr′",
        "Hot water, any circulation loop, and the heat for the rooms with its growth per degree",
        lambda s: s.has_house,
    ),
)
CLOSING_EQUATIONS = (
    Equation(
        "fw ≤ fmax",
        "The sun's share of the hot water is scaled by fmax, which a tank filled to its highest temperature "
        "each day would give. It is 1 unless the working shows it",
    ),
    SometimesEquation("Qaux = (1 − f) L", "Auxiliary heat", lambda s: not s.tank_backup),
    SometimesEquation(
        "Qaux = (1 − f) L + Qb",
        "Auxiliary heat, with the part of the tank's loss that its backup makes good",
        lambda s: s.tank_backup,
    ),
)


def plain_balance(terms: Iterable[Term]) -> Coefficients:
    """Factors of 1, for a method that is a heat balance."""
    values = {term.name: 1.0 for term in terms}
    source = "The heat balance with no correction"
    return Coefficients(name="Plain heat balance", provenance="none", source=source, values=values)


def family_of(system: ActiveSystem) -> str:
    """Which shipped coefficients serve a system."""
    if system.has_pool:
        return "pool"
    if system.is_batch:
        return "batch"
    if system.cools:
        return "cooling"
    if system.heats:
        return "air" if system.uses_air else "liquid"
    return "water"


class ActiveMethod(MonthlyMethod[ActiveSystem]):
    published: ClassVar[Coefficients]  # the method as its authors gave it
    only_for: ClassVar[str] = ""  # one of the families that have a method of their own

    def __init__(
        self,
        design: ActiveSystem,
        climate: Climate,
        sky: Sky | None = None,
        *,
        months: ActiveMonths | None = None,
    ) -> None:
        """``months`` stands in for what would be found from the design: loads from elsewhere, say."""
        super().__init__(design, climate, sky)
        self.family = family_of(design)
        if self.only_for and self.family != self.only_for:
            raise NotApplicable(f"it is for {_ON_THEIR_OWN[self.only_for]}.")
        if not self.only_for and self.family in _ON_THEIR_OWN:
            raise NotApplicable(f"it is not for {_ON_THEIR_OWN[self.family]}.")
        self.equations = tuple(
            line for line in self.equations if not isinstance(line, SometimesEquation) or line.applies(design)
        )
        self.months = months or active_months(design, climate, self.sky)
        if design.heats_only_water and design.hot_water.daily_draw == 0:
            raise NotApplicable("no hot water is used and nothing is heated or cooled, so there is no load.")

    @abstractmethod
    def solar_terms(self) -> tuple[Term, ...]:
        """What a shipped fit may change: every coefficient but those that correct the load."""

    @abstractmethod
    def fraction(self, values: Values) -> Floats:
        """f: the share of each month's load that the sun meets."""

    def backup_loss(self, values: Values) -> Floats | float:
        """Qb: what a backup inside the tank spends on the tank's own loss [J a month]."""
        return 0.0

    def store_loss(self, values: Values) -> Floats:
        """J a month, where the method finds it."""
        return UNKNOWN

    def held_terms(self) -> tuple[Term, ...]:
        return tuple(term for term in self.solar_terms() if term not in self.terms())

    def coefficient_sets(self) -> tuple[Coefficients, ...]:
        fitted = read_sets(FITS_FILE).get(f"{self.name}/{self.family}")
        return (fitted, self.published) if fitted else (self.published,)

    def loads(self, values: Values) -> dict[ServiceName, Floats]:
        """J a month."""
        return {
            name: service.load
            if name in WATER_SERVICES
            else np.maximum(values["l"] * service.load + values["t"] * service.per_degree, 0)
            for name, service in self.months.services.items()
        }

    def load(self, values: Values) -> Floats:
        return sum(self.loads(values).values(), np.zeros(12))

    def auxiliary(self, values: Values) -> Floats:
        return (1 - self.fraction(values)) * self.load(values) + self.backup_loss(values)

    def flows(self, values: Values) -> EnergyFlows:
        loads, none = self.loads(values), np.zeros(12)
        auxiliary, lost = self.auxiliary(values), self.store_loss(values)
        solar, generator = self.load(values) - auxiliary, loads.get("generator", none)
        return EnergyFlows(
            sun=self.months.sun * self.design.collector.area,
            collected=np.maximum(solar + lost, 0),
            pipe_loss=UNKNOWN,
            store_loss=lost,
            dumped=UNKNOWN,
            solar=solar,
            auxiliary=auxiliary,
            hot_water=loads["hot_water"] + loads.get("circulation", none),
            heating=loads.get("heating", none),
            generator=generator,
            cooling=generator * self.months.services["generator"].cop if self.design.cools else none,
        )

    def _result(
        self,
        coefficients: Coefficients,
        working: Iterable[Series],
        figures: Iterable[Figure],
        notes: Iterable[str],
    ) -> MonthlyResult:
        design, months, flows = self.design, self.months, self.flows(coefficients.values)
        collected = np.where(np.isnan(flows.collected), flows.solar, flows.collected)
        electricity = design.circuit.power * months.collecting_time(collected)
        if design.cools:
            electricity += (
                design.chiller.charged_power * flows.generator / months.services["generator"].capacity
            )
        fraction = Series(
            "Solar fraction",
            q.FRACTION,
            ratio(flows.solar, flows.load),
            "f",
            float(flows.solar.sum() / max(flows.load.sum(), 1.0)),
        )
        collector, columns = self._collector_working()
        return MonthlyResult(
            load=flows.load,
            auxiliary=flows.auxiliary,
            conventional=flows.conventional(design),
            electricity=electricity,
            working=(
                Series("Outdoors", q.TEMPERATURE, months.outdoors, "Ta", "mean"),
                Series("Sun on the collector", q.DAILY_SUN, months.sun / DAYS_IN_MONTH, "HT", "mean"),
                *columns,
                *self._load_working(coefficients.values),
                *working,
                fraction,
                Series("Auxiliary", q.ENERGY, flows.auxiliary, "Qaux", "sum"),
            ),
            figures=(Figure("Collector area", q.AREA, design.collector.area, "A"), *collector, *figures),
            notes=(*design.cautions(), *self._hourly_only(), *self._tank_notes(), *notes),
            coefficients=coefficients,
        )

    @property
    def _ceiling(self) -> Floats:
        """fmax, for the methods that use it."""
        return np.ones(12) if self.only_for else self.months.tank.ceiling

    def _tank_notes(self) -> list[str]:
        design, climate, notes = self.design, self.climate, []
        if design.hot_water.daily_draw and (most := self._ceiling.mean()) < _LOW_CEILING:
            notes.append(
                f"The tank's size and highest temperature let the sun give at most {100 * most:.0f} % of the "
                "hot water, however large the collector."
            )
        nights = self.months.outdoors - np.divide(climate.daily_range, 2)
        freezes = (nights < _FROST_ODDS * np.array(climate.temperature_spread)).any()
        if design.siphons and design.is_direct and freezes:
            notes.append("This site has frosts, which would burst a thermosiphon that holds plain water.")
        if design.is_batch and freezes:
            notes.append("This site has frosts, which would burst a batch heater unless it is drained.")
        return notes

    def _hourly_only(self) -> list[str]:
        design = self.design
        options = {
            "the collector's heat capacity": design.collector.transient and not design.is_batch,
            "the staged thermostat": design.has_house and design.controls.thermostat is not None,
        }
        left_out = " and ".join(name for name, chosen in options.items() if chosen)
        return [f"The monthly methods leave out {left_out}. See the hourly check."] if left_out else []

    def _collector_working(self) -> tuple[list[Figure], list[Series]]:
        """Each of the collector's numbers: once if it holds all year, or else by month."""
        months, figures, columns = self.months, [], []
        for label, quantity, values, symbol in (
            ("Intercept, with flow and pipes", q.FRACTION, months.intercept, "FR(τα)n"),
            ("Slope, with flow and pipes", q.U_VALUE, months.slope, "FRUL"),
            ("Exchanger factor", q.FRACTION, months.exchanger_factor, "Fx"),
            ("Incidence modifier", q.FRACTION, months.modifier, "K"),
        ):
            if np.ptp(values) < 1e-3 * values.max():
                figures.append(Figure(label, quantity, float(values.mean()), symbol))
            else:
                columns.append(Series(label.split(",")[0], quantity, values, symbol, "mean"))
        return figures, columns

    def _load_working(self, values: Values) -> list[Series]:
        services = self.months.services
        water, rooms = (
            services["hot_water"],
            [services[name] for name in services if name not in WATER_SERVICES],
        )
        columns = [Series("Mains", q.TEMPERATURE, water.lowest, "Tm", "mean")] if water.load.any() else []
        if water.load.any() and self._ceiling.min() < _NO_CEILING:
            columns.append(Series("Most from a full tank", q.FRACTION, self._ceiling, "fmax", "mean"))
        if "circulation" in services:
            columns.append(Series("Circulation loop", q.ENERGY, services["circulation"].load, "Lc", "sum"))
        if self.design.tank_backup:
            columns.append(
                Series(
                    "Loss met by the backup", q.ENERGY, np.zeros(12) + self.backup_loss(values), "Qb", "sum"
                )
            )
        if rooms:
            columns.append(Series("Hot water", q.ENERGY, water.load, "Lw", "sum"))
            columns.append(Series("Rooms", q.ENERGY, sum((r.load for r in rooms), np.zeros(12)), "Lr", "sum"))
        if rooms and values["t"]:
            growth = np.sum([np.asarray(room.per_degree) for room in rooms], axis=0)
            columns.append(Series("Growth per kelvin", q.ENERGY, growth, "Lr′", "sum"))
        return [*columns, Series("Load", q.ENERGY, self.load(values), "L", "sum")]

    def _range_notes(self, ranges: Mapping[str, tuple[float, float]], found: Values) -> list[str]:
        """A note for each of the design's numbers that lies outside the range that was fitted."""
        return [
            f"{self.title}: {name} is {value:.3g}, outside the {ranges[name][0]:g} to {ranges[name][1]:g} "
            "that the coefficients were fitted for."
            for name, value in found.items()
            if name in ranges and not ranges[name][0] <= value <= ranges[name][1]
        ]

    def _month_note(self, outside: NDArray[np.bool_], load: Floats, what: str) -> list[str]:
        """A note on the months in which something is so, if they carry a twentieth of the year's load."""
        months = np.flatnonzero(outside * (load > LEAST_HEAT))
        if load[months].sum() <= 0.05 * load.sum():
            return []
        when = "every month" if len(months) == 12 else ", ".join(MONTHS[month] for month in months)
        return [f"{self.title}: in {when}, {what}"]
