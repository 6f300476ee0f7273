"""What every monthly method offers, so that one mechanism can run, print and refit them all."""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar, Generic, TypeVar

from designmethods.climate.monthly import Climate
from designmethods.climate.sky import Sky, mean_days
from designmethods.coefficients import Coefficients
from designmethods.parameters.declaration import SystemDesign
from designmethods.parameters.quantities import NUMBER, Quantity
from designmethods.results import MonthlyResult
from designmethods.year import Floats

D = TypeVar("D", bound=SystemDesign)
Values = Mapping[str, float]


@dataclass(frozen=True)
class Equation:
    """One line of a method, as plain Unicode text in the symbols of its working."""

    formula: str
    meaning: str


@dataclass(frozen=True)
class Term:
    """A coefficient, with the bounds within which a refit keeps the curve monotonic and physical."""

    name: str  # its key in saved files, which never changes
    label: str  # two or three plain words
    meaning: str
    low: float = -math.inf
    high: float = math.inf
    quantity: Quantity = NUMBER  # so that a value from a handbook in IP units can be typed as printed
    written_as: str = ""  # in the equations, where that is not its key

    @property
    def symbol(self) -> str:
        return self.written_as or self.name


@dataclass(frozen=True, eq=False)
class CorrelationPlot:
    """A correlation in its own axes: its curve, and twelve months placed on them (NaN if without load)."""

    x_label: str
    y_label: str
    curve_x: Floats
    curve_y: Floats
    month_x: Floats
    month_y: Floats


class MonthlyMethod(ABC, Generic[D]):
    """A method applied to one design in one climate.

    The constructor does all the work that needs no coefficients, and raises `NotApplicable` if the
    method cannot serve the design. Sun on surfaces is totalled from ``self.sky``, which is the
    climate's mean days unless the caller passes the hours of a weather year to see what they change.
    """

    name: ClassVar[str]
    title: ClassVar[str]
    equations: tuple[Equation, ...]  # an instance may keep only those that bear on its design
    references: tuple[str, ...]  # likewise
    has_curve: ClassVar[bool] = True  # False for a heat balance, whose `correlation` is only a diagonal

    def __init__(self, design: D, climate: Climate, sky: Sky | None = None) -> None:
        self.design = design
        self.climate = climate
        self.sky = sky or mean_days(climate)

    def equations_with(self, coefficients: Coefficients | None) -> tuple[Equation, ...]:
        """Those to print beside the working for these coefficients."""
        return self.equations

    @abstractmethod
    def terms(self) -> tuple[Term, ...]:
        """What recalibration may refit: the method's own coefficients, or a small physical correction."""

    def held_terms(self) -> tuple[Term, ...]:
        """The other values of a set that bear on this design. One by month, as ``a_Jan``, is named ``a``."""
        return ()

    @abstractmethod
    def coefficient_sets(self) -> tuple[Coefficients, ...]:
        """The shipped sets that serve this design, the default first. Each has a value for every term."""

    @abstractmethod
    def auxiliary(self, values: Values) -> Floats:
        """Each month's auxiliary heat [J]. A fit calls this thousands of times, so keep it to arithmetic."""

    def load(self, values: Values) -> Floats | None:
        """Each month's load [J], where the values bear on it too."""
        return None

    @abstractmethod
    def result(self, coefficients: Coefficients) -> MonthlyResult:
        """The answer with its working, and notes on anything outside the fitted range."""

    @abstractmethod
    def correlation(self, values: Values, load: Floats, auxiliary: Floats) -> CorrelationPlot:
        """The curve for these values, with months of the given load and auxiliary [J] placed on its axes."""
