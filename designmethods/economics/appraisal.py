"""What a year's energy use costs, and what a design saves against another."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from designmethods.economics.interest import capital_recovery, present_worths, years_to_recover
from designmethods.economics.money import Money
from designmethods.results import EnergyUse
from designmethods.year import KWH, Floats

_NONE = np.zeros(12)


@dataclass(frozen=True, eq=False)
class Purchases:
    """Twelve months of bought energy [J], and what it adds to the bills in the first year."""

    fuel: Floats
    electricity: Floats  # all that follows
    fuel_cost: Floats
    electricity_cost: Floats
    co2: float  # kg a year
    fans: Floats  # and pumps
    heat_pump: Floats
    cooling: Floats

    @property
    def cost(self) -> Floats:
        return self.fuel_cost + self.electricity_cost

    def cost_of(self, electricity: Floats) -> Floats:
        """One use's share of each month's cost of electricity."""
        return self.electricity_cost * _share(electricity, self.electricity)


def purchases(
    heat: Floats, fans: Floats, money: Money, heat_pump: Floats = _NONE, cooling: Floats = _NONE
) -> Purchases:
    """What is bought to supply this heat by fuel, to run fans and a heat pump, and to remove heat. All in J.

    Fuel is the heat over the efficiency, and cooling takes the heat removed over its COP. Where the fuel is
    electricity, all is on one meter, and the fuel fills the first blocks.
    """
    fuel = heat / money.fuel.efficiency
    uses = fans, heat_pump, cooling / money.cooling_cop
    electricity = np.sum(uses, axis=0)
    fuel_kwh, power_kwh = fuel / KWH, electricity / KWH
    fuel_cost = money.fuel.cost(fuel_kwh)
    grid = money.fuel if money.fuel.electric else money.electricity
    power_cost = grid.cost(fuel_kwh + power_kwh) - fuel_cost if money.fuel.electric else grid.cost(power_kwh)
    co2 = money.fuel.co2 * fuel_kwh.sum() + grid.co2 * power_kwh.sum()
    return Purchases(fuel, electricity, fuel_cost, power_cost, float(co2), *uses)


@dataclass(frozen=True, eq=False)
class Appraisal:
    """A design against a base case or, without one, against the same building without its system.

    Sums are in the project's currency. Yearly ones are the first year's, and lifetime ones discounted.
    The equations are the usual ones of life-cycle costing, and are written out in ``docs/money.md``.
    """

    money: Money
    priced_area: float  # m²
    served_area: float  # m², 0 where there is no floor
    with_system: Purchases
    without_system: Purchases  # the base case's, if there is one
    base: "Appraisal | None" = None

    def against(self, base: "Appraisal") -> "Appraisal":
        return replace(self, without_system=base.with_system, base=base)

    def as_a_whole(self, alone: "Appraisal") -> "Appraisal":
        """``alone``, which is this design without its base case, charged with the base case's cost too."""
        if self.base is None or self.money.costing == "area":
            return alone
        whole = {
            "extra_cost": self.whole_first_cost,
            "own_costs": self.has_own_costs and self.base.has_own_costs,
        }
        return replace(alone, money=alone.money.model_copy(update=whole))

    @property
    def fuel_cost(self) -> float:
        return float(self.with_system.fuel_cost.sum())

    @property
    def electricity_cost(self) -> float:
        return float(self.with_system.electricity_cost.sum())

    @property
    def energy_cost(self) -> float:
        """Fuel and all electricity."""
        return self.fuel_cost + self.electricity_cost

    @property
    def cost_per_floor_area(self) -> float | None:
        return self.energy_cost / self.served_area if self.served_area > 0 else None

    @property
    def saving(self) -> float:
        """The year's bills of what it is compared with, less its own."""
        return float(self.without_system.cost.sum()) - self.energy_cost

    @property
    def co2_saved(self) -> float:
        return self.without_system.co2 - self.with_system.co2

    @property
    def has_own_costs(self) -> bool:
        """Whether the extra first cost rests on no placeholder."""
        needs_base = self.base is not None and self.money.costing == "area"
        is_guessed = self.base is not None and not self.base.money.own_costs and self.base.first_cost != 0
        return self.money.own_costs and not (needs_base and is_guessed)

    @property
    def replaced_cost(self) -> float:
        return self.money.replaced_per_area * self.priced_area if self.money.costing == "area" else 0.0

    @property
    def whole_first_cost(self) -> float:
        """With the base case's. Less the cost of what the system replaces, so it can be negative."""
        return self.first_cost + (self.base.first_cost if self.base else 0.0)

    @property
    def first_cost(self) -> float:
        """What it costs to build more than what it is compared with."""
        cost = self.money.first_cost(self.priced_area)
        return cost - self.base.first_cost if self.base and self.money.costing == "area" else cost

    @property
    def upkeep(self) -> float:
        """Each year, more than what it is compared with."""
        money = self.money
        if money.costing == "sum":
            return money.upkeep * max(money.extra_cost, 0)
        own = money.upkeep * (money.cost_per_area * self.priced_area + max(money.fixed_cost, 0))
        return own - self.base.upkeep if self.base else own

    @property
    def capital_recovery(self) -> float:
        return capital_recovery(self.money.interest, self.money.years)

    @property
    def capital_charge(self) -> float:
        """The level yearly payment that repays the first cost."""
        return self.first_cost * self.capital_recovery

    @property
    def energy_worth_factor(self) -> float:
        """Today's worth of a lifetime of rising bills, for each unit of the first year's."""
        return float(self._energy_worths.sum())

    @property
    def life_cycle_cost(self) -> float:
        of_base = self.base.first_cost + self.base.upkeep / self.capital_recovery if self.base else 0.0
        return of_base + self._cost_of_owning + self.energy_worth_factor * self.energy_cost

    @property
    def life_cycle_saving(self) -> float:
        return self.energy_worth_factor * self.saving - self._cost_of_owning

    @property
    def balances(self) -> Floats:
        """Today's worth of all savings less all costs up to the end of each year, from year 0."""
        level = present_worths(self.money.interest, self.money.years)
        yearly = self.saving * self._energy_worths - self.upkeep * level
        return np.cumsum(np.concatenate(([-self.first_cost], yearly)))

    @property
    def payback(self) -> float | None:
        """First cost over the first year's saving less upkeep [years]; None if it never pays back."""
        net_saving = self.saving - self.upkeep
        if self.first_cost <= 0:
            return 0.0 if net_saving >= 0 else None
        return self.first_cost / net_saving if net_saving > 0 else None

    @property
    def discounted_payback(self) -> float | None:
        """With interest and rising prices [years]; None if not within the system's life."""
        return years_to_recover(self.balances)

    @property
    def break_even_price(self) -> float | None:
        """The flat fuel price [¤/kWh] today above which the system pays; None where it saves no fuel."""
        own, other = self.with_system, self.without_system
        saved = float((other.fuel - own.fuel).sum())
        to_cover = self._cost_of_owning / self.energy_worth_factor
        if self.money.fuel.electric:
            saved += float((other.electricity - own.electricity).sum())
        else:
            to_cover += float((own.electricity_cost - other.electricity_cost).sum())
        return max(to_cover, 0.0) / (saved / KWH) if saved > 0 else None

    @property
    def _cost_of_owning(self) -> float:
        return self.first_cost + self.upkeep / self.capital_recovery

    @cached_property
    def _energy_worths(self) -> Floats:
        return present_worths(self.money.interest, self.money.years, self.money.escalation)


def appraise_use(use: EnergyUse, money: Money, priced_area: float, served_area: float = 0.0) -> Appraisal:
    """Value a monthly or hourly result against its conventional heat, or else its load."""
    return Appraisal(money, priced_area, served_area, _bought(use, money), _bought(_plain(use), money))


def _bought(use: EnergyUse, money: Money) -> Purchases:
    is_all_pumped = use.pumped_heat >= use.auxiliary * (1 - 1e-9)  # but for rounding
    heat = np.where(is_all_pumped, 0.0, use.auxiliary - use.pumped_heat)
    return purchases(heat, use.electricity, money, use.heating_electricity, use.cooling)


def _plain(use: EnergyUse) -> EnergyUse:
    """The use without the system. Where its heat pump's share is not known, it is that with the system."""
    heat = use.load if use.conventional is None else use.conventional

    def scaled(known: Floats | None, with_system: Floats) -> Floats:
        of_year = _share(with_system.sum(keepdims=True), use.auxiliary.sum(keepdims=True))
        share = np.where(use.auxiliary > 0, _share(with_system, use.auxiliary), of_year)
        return heat * share if known is None else known

    return EnergyUse(
        load=use.load,
        auxiliary=heat,
        electricity=use.conventional_electricity,
        heating_electricity=scaled(use.conventional_heating_electricity, use.heating_electricity),
        pumped_heat=scaled(use.conventional_pumped_heat, use.pumped_heat),
        cooling=use.cooling if use.conventional_cooling is None else use.conventional_cooling,
    )


def _share(part: Floats, whole: Floats) -> Floats:
    return np.divide(part, whole, out=np.zeros(np.shape(part)), where=whole > 0)
