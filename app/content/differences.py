"""How one design differs from another, in lines such as "Trombe wall added, 9 m²"."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

from app.content.wording import (
    fittings_words,
    is_parts,
    lower_first,
    only_part,
    part_words,
    preset_words,
    value_words,
)
from app.project.model import Project
from app.project.parts import matched, own_name
from app.units import Units
from designmethods.parameters.declaration import Declaration, Design, declarations
from designmethods.parameters.paths import item_titles

_ABSENT = "None"  # the preset that stands for no such part
Change = tuple[tuple[str, ...], str]  # the parts that hold it, outermost first, and what happened


@lru_cache(maxsize=256)
def difference_lines(old: Design, new: Design, units: Units, new_units: Units | None = None) -> list[str]:
    """One line for each part that was added, removed or changed. Parts that changed alike share a line."""
    by_part: dict[tuple[str, ...], list[str]] = {}
    lines = []
    for holders, words in _changes(old, new, (units, new_units or units)):
        if holders:
            by_part.setdefault(holders, []).append(lower_first(words))
        else:
            lines.append(words)
    alike: dict[tuple[tuple[str, ...], str], list[str]] = {}
    for holders, changes in by_part.items():
        alike.setdefault((holders[1:], "; ".join(changes)), []).append(holders[0])
    for (inner, changes_text), outer in alike.items():
        lines.append(f"{', '.join([' and '.join(outer), *map(lower_first, inner)])}: {changes_text}")
    return lines


def price_differences(project: Project) -> list[str]:
    """Where the current alternative departs from the project's prices."""
    prices = project.prices
    own = prices.model_copy(update={**project.alternative.overrides, "own_prices": prices.own_prices})
    shared = replace(project.units, currency=prices.currency, fuel=prices.fuel)
    return difference_lines(prices, own, shared, project.units)


def _changes(old: Design, new: Design, units: tuple[Units, Units]) -> Iterator[Change]:
    for name, declared in declarations(type(new)).items():
        was, now = getattr(old, name), getattr(new, name)
        if was == now or not (declared.shown_when is None or declared.shown_when(new)):
            continue
        if is_parts(was) or is_parts(now):
            yield from _list_changes(old.members_of(name), new.members_of(name), units)
        elif isinstance(was, Design) or isinstance(now, Design):
            yield from _part_changes(declared.label, was, now, units)
        else:
            yield (), _value_change(declared, was, now, units)


def _value_change(declared: Declaration, was: Any, now: Any, units: tuple[Units, Units]) -> str:
    before, after = value_words(declared, was, units[0]), value_words(declared, now, units[1])
    pause = "," * any(map(str.isdigit, declared.label))  # as after "at 50 Pa"
    return f"{declared.label} changed" if before == after else f"{declared.label}{pause} {before} → {after}"


def _part_changes(
    label: str, was: Design | None, now: Design | None, units: tuple[Units, Units]
) -> Iterator[Change]:
    if now is None:
        yield (), f"{label} removed"
    elif was is None:
        yield (), ", ".join(filter(None, (f"{label} added", part_words(now, units[1]))))
    elif type(was) is not type(now):
        yield (), f"{label}: {lower_first(was.type_title())} → {lower_first(now.type_title())}"
    else:
        inner = list(_changes(was, now, units))
        before, after = preset_words(was, units[0]), preset_words(now, units[1])
        if _ABSENT in (before, after) and before != after:
            yield (
                (),
                f"{label} removed" if after == _ABSENT else f"{label} added, {part_words(now, units[1])}",
            )
        elif after and after != before and (before or len(inner) > 1) and not hasattr(now, "area"):
            yield (), _renamed(label, before, after)
        elif (alone := only_part(now)) and (other := only_part(was)):
            yield from _part_changes(label, other, alone, units)
        else:
            yield from (((label, *holders), words) for holders, words in inner)


def _renamed(label: str, before: str, after: str) -> str:
    return f"{label} {f'“{before}” → ' if before else 'now '}“{after}”"


def _list_changes(
    was: Sequence[Design], now: Sequence[Design], units: tuple[Units, Units]
) -> Iterator[Change]:
    pairs, names = matched(was, now), item_titles(now)
    for index, (name, part) in enumerate(zip(names, now, strict=True)):
        if index in pairs:
            yield from _part_changes(name, was[pairs[index]], part, units)
        else:
            yield (), _whole_part(name, "added", part, units[1])
    for index, (name, part) in enumerate(zip(item_titles(was), was, strict=True)):
        if index not in pairs.values():
            yield (), _whole_part(name, "removed", part, units[0])
    kept = [pairs[index] for index in sorted(pairs)]
    if kept != sorted(kept) and not any(own_name(part) or hasattr(part, "area") for part in now):
        yield (), "Order changed"  # as of a wall's layers


def _whole_part(name: str, verb: str, part: Design, units: Units) -> str:
    kind = lower_first(part.short_title()) if hasattr(part, "kind") else ""
    is_told = kind.casefold() in name.casefold()
    words = "" if is_told else kind, part_words(part, units), fittings_words(part) * (verb == "added")
    return ", ".join(filter(None, (f"{name} {verb}", *words)))
