"""Bring the data of a file in an earlier format up to the present one."""

from typing import Any

from designmethods.economics.money import Money, Prices
from designmethods.errors import under
from designmethods.parameters.declaration import validated

_Table = dict[str, Any]


def migrated(data: _Table) -> _Table:
    """What is malformed is passed on, for the check of keys and types to explain."""
    version = data.get("format_version")
    return _with_project_prices(data) if type(version) is int and version == 1 else data


def _with_project_prices(data: _Table) -> _Table:
    """Format 1 had prices in each alternative. The base case's become the project's, and the others keep
    what differs from those as overrides. Its one tick vouched for both the prices and the first costs."""
    alternatives, base = data.get("alternatives"), data.get("base", 0)
    if not (isinstance(alternatives, list) and all(isinstance(each, dict) for each in alternatives)):
        return data
    if type(base) is not int or not 0 <= base < len(alternatives) or "prices" in data:
        return data
    monies = []
    for index, alternative in enumerate(alternatives):
        with under(f"alternatives.{index}.money"):
            monies.append(validated(Money, alternative.get("money", {})))
    prices = {name: getattr(monies[base], name) for name in Prices.model_fields}

    def kept(money: Money) -> _Table:
        table = {name: value for name, value in money if name not in prices or value != prices[name]}
        return table | {"own_costs": money.own_costs or money.own_prices}

    tables = [each | {"money": kept(money)} for each, money in zip(alternatives, monies, strict=True)]
    return data | {"prices": prices, "alternatives": [*map(_with_its_method, tables)]}


def _with_its_method(alternative: _Table) -> _Table:
    """A house whose usual method had been given other coefficients keeps that method for its headline."""
    tables = (alternative.get(key) for key in ("coefficients", "chosen_sets"))
    changed = [name for table in tables if isinstance(table, dict) for name in table]
    usual = [name for name in ("delivered-heat", "degree-days") if name in changed]
    return alternative | {"method": usual[0]} if usual and not alternative.get("method") else alternative
