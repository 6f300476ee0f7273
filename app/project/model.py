"""A project: one site, and named alternatives of one system. Frozen, so that undo is a list of them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal

from app.project.pricing import changed_money, money_of
from app.project.saved_study import SavedStudy
from app.project.site import Site
from app.units import Units, UnitSystem
from designmethods.coefficients import Coefficients
from designmethods.economics.money import Costs, Money, Prices
from designmethods.errors import InputError, under
from designmethods.parameters import paths
from designmethods.parameters.declaration import Design, SystemDesign, declarations, parameter, unknown_name
from hourlysim.register import system_named
from hourlysim.system import System

_MONEY = "money."
Paper = Literal["A4", "Letter"]


class Details(Design):
    """Project details."""

    title: str = parameter(default="Untitled", label="Title", help="The project's name on the report.")
    client: str = parameter(default="", label="Client", help="Whom the report is for.")
    author: str = parameter(default="", label="Author", help="Who puts their name to the report.")
    date: str = parameter(default="", label="Date", help="Leave empty for the day of printing.")
    description: str = parameter(default="", label="Description", help="A few lines on the design.")


@dataclass(frozen=True)
class ReportOptions:
    paper: Paper = "A4"
    left_out: frozenset[str] = frozenset()  # keys of the sections that are not ticked
    logo: bytes | None = field(default=None, repr=False)  # PNG, from `app.project.logo.read_logo`


@dataclass(frozen=True)
class Alternative:
    name: str
    design: SystemDesign
    costs: Costs = field(default_factory=Costs)
    overrides: Mapping[str, Any] = field(default_factory=dict)  # of the project's prices, by field
    method: str | None = None  # None leaves the choice to the system
    chosen_sets: Mapping[str, str] = field(default_factory=dict)  # method name to a shipped set's name
    coefficients: Mapping[str, Coefficients] = field(default_factory=dict)  # own sets, which come first


@dataclass(frozen=True, kw_only=True)
class Project:
    system_name: str
    site: Site
    alternatives: tuple[Alternative, ...]
    current: int = 0  # the alternative that is shown, edited and run
    base: int = 0  # the one that the others are compared with
    prices: Prices = field(default_factory=Prices)
    studies: Mapping[str, SavedStudy] = field(default_factory=dict)  # by a key of `STUDY_KEYS`
    details: Details = field(default_factory=Details)
    unit_system: UnitSystem = "SI"
    report: ReportOptions = field(default_factory=ReportOptions)

    @property
    def system(self) -> System:
        return system_named(self.system_name)

    @property
    def alternative(self) -> Alternative:
        return self.alternatives[self.current]

    @property
    def design(self) -> SystemDesign:
        return self.alternative.design

    @property
    def base_case(self) -> "Project | None":
        """The project showing its base case; None if that is what it shows."""
        return None if self.current == self.base else replace(self, current=self.base)

    @property
    def has_no_rival(self) -> bool:
        """Whether this is a base case that there is nothing real to compare with."""
        return self.current == self.base and len(self.alternatives) > 1 and not self.system.plain_is_usual

    @cached_property
    def money(self) -> Money:
        """What the current alternative is valued by."""
        return money_of(self.prices, self.alternative.costs, self.alternative.overrides)

    @property
    def units(self) -> Units:
        return Units(self.unit_system, self.money.currency, self.money.fuel)

    def with_alternative(self, **changes: Any) -> "Project":
        """A copy with fields of the current alternative replaced."""
        alternatives = list(self.alternatives)
        alternatives[self.current] = replace(self.alternative, **changes)
        return replace(self, alternatives=tuple(alternatives))

    def inputs(self) -> Iterator[paths.Input]:
        """The details, then the current design's inputs, then its money under ``money.``."""
        yield from paths.inputs(self.details)
        yield from paths.inputs(self.design)
        yield from paths.inputs(self.money, _MONEY, ("Money",))

    def value_at(self, path: str) -> Any:
        if path.startswith(_MONEY):
            with under("money"):
                return paths.value_at(self.money, path.removeprefix(_MONEY))
        head = path.partition(".")[0]
        if head in declarations(Details):
            return paths.value_at(self.details, path)
        known = [*declarations(Details), *type(self.design).model_fields]
        if head not in known:
            raise InputError(unknown_name(head, [*known, f"{_MONEY}NAME"]), path)
        return paths.value_at(self.design, path)

    def with_values(self, changes: Mapping[str, Any]) -> "Project":
        """A copy with inputs changed by path. Raises `InputError`."""
        details = {path: value for path, value in changes.items() if path in declarations(Details)}
        money = {p.removeprefix(_MONEY): value for p, value in changes.items() if p.startswith(_MONEY)}
        design = {p: value for p, value in changes.items() if p not in details and not p.startswith(_MONEY)}
        project = replace(self, details=paths.with_values(self.details, details)) if details else self
        if design:
            project = project.with_alternative(design=paths.with_values(self.design, design))
        if "electricity.price" in money and all(
            each.design.is_all_electric() for each in project.alternatives
        ):
            money = {"own_prices": True} | money  # it is the only price that they pay
        if money:
            with under("money"):
                alternative = self.alternative
                prices, costs, own = changed_money(
                    self.prices, alternative.costs, alternative.overrides, money
                )
            project = replace(project, prices=prices).with_alternative(costs=costs, overrides=own)
        return project
