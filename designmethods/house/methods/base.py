"""What the monthly methods of a house share."""

from collections.abc import Iterable

import numpy as np

from designmethods.climate.degree_days import ERBS_SLOPE
from designmethods.climate.monthly import Climate
from designmethods.climate.sky import Sky
from designmethods.coefficients import Coefficients
from designmethods.house.design.house import House
from designmethods.house.methods.days.response import energy
from designmethods.house.methods.demand import Demand
from designmethods.house.methods.months import house_months
from designmethods.house.methods.plant import heat_pump_fields
from designmethods.house.physics.outdoor_air import fan_electricity
from designmethods.methods.base import Equation, MonthlyMethod, Term, Values
from designmethods.parameters import quantities as q
from designmethods.results import Figure, MonthlyResult, Series
from designmethods.year import Floats

SUN_FACTOR = Term("s", "Sun factor", "Factor on the sun that reaches the room", 0.4, 1.8)
LOSS_FACTOR = Term("l", "Loss factor", "Factor on the building's heat loss", 0.6, 1.5)
BASE_SHIFT = Term("t", "Base shift", "Added to the base temperature", -5.0, 5.0, q.TEMPERATURE_DIFFERENCE)
SPREAD_FACTOR = Term("v", "Temperature spread", "Factor on the spread of temperature", 0.3, 2.5)
NO_CORRECTION = {"s": 1.0, "l": 1.0, "t": 0.0}

SUNLESS_BASE = (
    "Base temperature. g holds internal gains and the sun, sky and ground on the shell. ΔTr is what setbacks "
    "save, from the cooling of one mass through the day or week"
)
BASE_EQUATION = Equation(
    "Tb = Tset − g/UA − ΔTr",
    f"{SUNLESS_BASE}. The useful sun of ordinary windows is in g, by the degree-day method",
)
ERBS_EQUATION = Equation(
    f"DD = σ N ln(1 + exp({ERBS_SLOPE} (Tb − Ta)/σ))/{ERBS_SLOPE}",
    "Degree-days in a month of N days (Erbs), with σ from the site's own spread and the building's mass",
)
ERBS = (
    "Erbs, Klein and Beckman (1983). Estimation of degree-days and ambient temperature bin data from "
    "monthly-average temperatures. ASHRAE Journal 25."
)
CLARK = "Clark, Klein and Beckman (1983), for hourly utilizability."


class HouseMethod(MonthlyMethod[House]):
    def __init__(self, design: House, climate: Climate, sky: Sky | None = None) -> None:
        super().__init__(design, climate, sky)
        self.months = house_months(design, climate, self.sky)

    def load(self, values: Values) -> Floats:
        """J a month: what this method, with these values, gives as the apertures shrink to nothing."""
        return self.months.load

    def own_heating(self, values: Values) -> Floats:
        """Heat used in the apertures [J a month] that is added to the correlation's auxiliary."""
        return self.months.own_heating

    def _demand_columns(
        self, shift: Floats | float = 0.0, spread_factor: Floats | float = 1.0, demand: Demand | None = None
    ) -> tuple[Series, ...]:
        whole = demand or self.months.whole
        return (
            Series("Outdoors", q.TEMPERATURE, whole.temperature, "Ta", "mean"),
            *[Series("Schedules save", q.TEMPERATURE_DIFFERENCE, whole.relief, "ΔTr", "mean")]
            * bool(whole.relief.any()),
            Series("Base", q.TEMPERATURE, whole.base + shift, "Tb", "mean"),
            Series("Spread", q.TEMPERATURE_DIFFERENCE, spread_factor * whole.spread, "σ", "mean"),
        )

    def _loss_figures(self) -> tuple[Figure, ...]:
        return (
            Figure("Net load coefficient", q.CONDUCTANCE, self.months.net_load_coefficient, "NLC"),
            Figure("Loss coefficient with the apertures", q.CONDUCTANCE, self.months.whole.conductance, "UA"),
        )

    def _storage_figures(self) -> tuple[Figure, ...]:
        return (
            Figure("Daily heat capacity", q.HEAT_CAPACITY, self.months.space.capacity, "C"),
            Figure("Allowed swing", q.TEMPERATURE_DIFFERENCE, self.months.space.swing, "ΔT"),
        )

    def _result(
        self,
        coefficients: Coefficients,
        working: Iterable[Series],
        figures: Iterable[Figure] = (),
        notes: Iterable[str] = (),
        *,
        in_rooms: Floats | None = None,
    ) -> MonthlyResult:
        """``in_rooms`` is the auxiliary without the apertures' own, if the working has already found it."""
        months, own_heating = self.months, self.own_heating(coefficients.values)
        auxiliary = self.auxiliary(coefficients.values) if in_rooms is None else in_rooms + own_heating
        load, columns = self.load(coefficients.values), [*working]
        conventional = np.maximum(load + months.days.wall_loss, 0)
        if own_heating.any():
            columns.append(Series("Used in the apertures", q.ENERGY, own_heating, "Qap", "sum"))
        return MonthlyResult(
            load=load,
            auxiliary=auxiliary,
            conventional=conventional,
            cooling=energy(months.days.own.cooling),
            conventional_cooling=energy(months.days.plain.cooling),
            **heat_pump_fields(months.days, auxiliary - own_heating, conventional),
            electricity=months.electricity,
            conventional_electricity=fan_electricity(self.design),
            working=(*columns, Series("Auxiliary", q.ENERGY, auxiliary, "Qaux", "sum")),
            figures=(*self._loss_figures(), *figures),
            notes=(
                *notes,
                *self.design.cautions(),
                *(note for aperture in months.apertures for note in aperture.notes),
            ),
            coefficients=coefficients,
        )
