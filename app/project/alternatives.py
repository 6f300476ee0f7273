"""Add, rename and remove a project's alternatives."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import count
from typing import Any

from app.project.model import Alternative, Project
from app.project.varied import varied
from designmethods.errors import InputError


def with_added(project: Project, alternative: Alternative) -> Project:
    """The project showing one more alternative, whose name is numbered if it is taken."""
    taken = {each.name for each in project.alternatives}
    numbered = (f"{alternative.name} {number}" for number in count(2))
    name = next(n for n in numbered if n not in taken) if alternative.name in taken else alternative.name
    alternatives = (*project.alternatives, replace(alternative, name=name))
    return replace(project, alternatives=alternatives, current=len(alternatives) - 1)


def with_duplicate(project: Project) -> Project:
    """A copy of the base case starts with no extra cost."""
    copy = replace(project.alternative, name=f"{project.alternative.name} copy")
    if project.current == project.base and copy.costs.costing == "sum":
        unquoted = {"extra_cost": 0.0, "own_costs": False}
        copy = replace(copy, costs=copy.costs.model_copy(update=unquoted))
    return with_added(project, copy)


def varied_alternative(project: Project, changes: Mapping[str, Any]) -> Alternative:
    """The current alternative with these changes, as one more. Prices that change become its own."""
    if project.with_values(changes).prices != project.prices:
        changes = {"money.separate_prices": True, **changes}
    new = varied(project, changes).alternative
    is_quoted = project.current == project.base and project.money.costing != new.costs.costing
    costs = new.costs.model_copy(update={"own_costs": project.money.own_costs or is_quoted})
    if project.current == project.base and project.money.costing == "sum":
        costs = costs.model_copy(update={"extra_cost": costs.extra_cost - project.money.extra_cost})
    overrides = {name: value for name, value in new.overrides.items() if name != "own_prices"}
    return replace(new, costs=costs, overrides=overrides)


def with_base(project: Project, base: int) -> Project:
    """Quoted sums are counted from the base case, so they move with it and every difference is kept."""
    old = project.alternatives[project.base]

    def whole_cost(alternative: Alternative) -> float:
        cost = alternative.costs.first_cost(alternative.design.priced_area())
        is_over_base = alternative is not old and alternative.costs.costing == "sum"
        return cost + whole_cost(old) if is_over_base else cost

    def rebased(index: int, alternative: Alternative) -> Alternative:
        if alternative.costs.costing != "sum":
            return alternative
        extra = whole_cost(alternative) - (whole_cost(project.alternatives[base]) if index != base else 0)
        return replace(
            alternative, costs=alternative.costs.model_copy(update={"extra_cost": round(extra, 6)})
        )

    alternatives = [rebased(*each) for each in enumerate(project.alternatives)]
    new = project.alternatives[base]
    if new is not old and old.costs.costing == "area" and new.costs.costing == "sum":
        # The quote gives the difference between the two, whatever the old base's rates are worth.
        quoted = {"costing": "sum", "extra_cost": -new.costs.extra_cost, "own_costs": new.costs.own_costs}
        alternatives[project.base] = replace(old, costs=old.costs.model_copy(update=quoted))
    return replace(project, alternatives=tuple(alternatives), base=base)


def with_name(project: Project, name: str) -> Project:
    """The current alternative renamed."""
    name = name.strip()
    if not name:
        raise InputError("An alternative needs a name.")
    if any(each.name == name for index, each in enumerate(project.alternatives) if index != project.current):
        raise InputError(f"Another alternative is called “{name}”.")
    return project.with_alternative(name=name)


def without_current(project: Project) -> Project:
    gone = project.current
    if len(project.alternatives) == 1:
        raise InputError("A project needs at least one alternative.")
    if project.base == gone:
        project = with_base(project, int(gone == 0))
    base = project.base - (project.base > gone)
    alternatives = (*project.alternatives[:gone], *project.alternatives[gone + 1 :])
    return replace(project, alternatives=alternatives, current=max(gone - 1, 0), base=base)


def show_same_case(first: Project, second: Project) -> bool:
    """Whether two projects' current alternatives, base cases, prices and sites differ at most in names."""
    return _case(first) == _case(second)


def _case(project: Project) -> tuple[object, ...]:
    compared = dict.fromkeys((project.current, project.base))
    return project.site, project.prices, *(replace(project.alternatives[i], name="") for i in compared)
