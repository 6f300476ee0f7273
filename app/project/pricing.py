"""Prices belong to the project and first costs to each alternative, which may also override a price."""

from collections.abc import Mapping
from typing import Any

from designmethods.economics.money import Costs, Money, Prices
from designmethods.economics.tariff import Fuel
from designmethods.parameters.paths import with_values

Overrides = Mapping[str, Any]  # by field of `Prices`

# Whoever enters one of these no longer has a placeholder there.
_VOUCHED_FOR = {"fuel.price": "own_prices", "cost_per_area": "own_costs", "extra_cost": "own_costs"}
_HEATING_VALUES = {"fuel.heat_per_volume", "fuel.heat_per_mass"}


def money_of(prices: Prices, costs: Costs, overrides: Overrides) -> Money:
    return Money.model_construct(**{**dict(prices), **overrides, **dict(costs)})


def costs_of(money: Money, **changes: Any) -> Costs:
    return Costs(**{name: getattr(money, name) for name in Costs.model_fields} | changes)


def changed_money(
    prices: Prices, costs: Costs, overrides: Overrides, changes: Mapping[str, Any]
) -> tuple[Prices, Costs, Overrides]:
    """After changes by path. A price changes for the project, unless the alternative has separate prices."""
    old = money_of(prices, costs, overrides)
    changes = {flag: True for path, flag in _VOUCHED_FOR.items() if path in changes} | dict(changes)
    if "extra_cost" in changes:
        changes = {"costing": "sum"} | changes
    new = with_values(old, changes)
    if "fuel" in changes and "own_prices" not in changes and new.fuel.has_preset_price:
        new = with_values(new, {"own_prices": False})  # a preset brings its placeholder back
    if changes.keys() & _HEATING_VALUES and not changes.keys() & {"fuel.price", "fuel.sold_by"}:
        new = with_values(new, _per_measure(new.fuel, new.fuel.heat_per_measure / old.fuel.heat_per_measure))
    edited = {
        name: value for name, value in new if name in Prices.model_fields and value != getattr(old, name)
    }
    if not new.separate_prices:
        return prices.model_copy(update=edited), costs_of(new), {}
    own = {name: value for name, value in {**overrides, **edited}.items() if value != getattr(prices, name)}
    return prices, costs_of(new), own


def _per_measure(fuel: Fuel, richer: float) -> dict[str, float]:
    """What keeps the gallons, and the price of each, as they were typed when each holds more heat."""
    changes = {"fuel.price": fuel.price / richer, "fuel.other_use": fuel.other_use * richer}
    for index, block in enumerate(fuel.blocks):
        changes[f"fuel.blocks.{index}.price"] = block.price / richer
        changes[f"fuel.blocks.{index}.above"] = block.above * richer
    return changes
