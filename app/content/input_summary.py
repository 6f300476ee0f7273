"""A design's inputs as they are printed: a line for each part, with materials and glazings by name."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Any

from app.content.blocks import Block, Paragraph, Table, Words
from app.content.in_units import worded
from app.content.wording import (
    ZERO_TELLS,
    is_parts,
    listed,
    lower_first,
    only_part,
    preset_words,
    upper_first,
    value_words,
)
from app.project.parts import is_whole_preset, matching_preset, own_name
from app.project.round_values import round_in_ip
from app.studies.money import appraise
from app.studies.run import Run
from app.units import NO_VALUE, Units
from designmethods.parameters import quantities as q
from designmethods.parameters.declaration import Declaration, Design, declarations
from designmethods.parameters.paths import inputs, item_titles
from designmethods.physics.material import Material
from designmethods.year import MONTHS

Row = tuple[str, str]

_LEAST_ALIKE = 3  # members of a list, from which what they share is stated once
_MOST_AMOUNTS = 3  # more are a table, which the system's own pages have
_LONGEST_NAMED = 250  # characters, beyond which a glazing is given by what its panes amount to
_LAYER = re.compile(r"\(thickness ([^;]+); material (“[^”]*”)(?:; (.*))?\)")
_LONGEST_INNER = 170  # characters of a part within a line; a longer one gets a line of its own
# Switches that the inputs which follow them make plain.
_SELF_EVIDENT = ("name", "given_by", "sized_by", "costing", "own_costs", "sold_by", "given_as", "to_size")


def input_summary(run: Run, units: Units) -> list[Block]:
    project, writer = run.project, _Writer(units)
    rows = writer.rows("General", project.design, is_whole=True)
    named = dict(writer.named)
    appraisal = appraise(replace(run, base=None))
    rows += writer.rows("Fuel", project.money.fuel) if appraisal and appraisal.fuel_cost else []
    rows += writer.rows("First cost", project.alternative.costs) if project.money.own_costs else []
    blocks: list[Block] = [
        Paragraph(
            "Inputs that have no effect on this design, or are zero, are not listed. "
            "The workbook has every one as a number."
        ),
        _table("The design", "Part", rows),
        *writer.schedules.values(),
    ]
    if named:
        blocks.append(_table("Named constructions, glazings and other presets", "Name", list(named.items())))
    if writer.materials:
        names, materials = zip(*writer.materials.items(), strict=True)
        columns = [_column(materials, name, units) for name in declarations(Material)]
        blocks.append(Table("Materials", [Words("Name", names), *columns]))
    return blocks


def _table(title: str, first: str, rows: Sequence[Row]) -> Table:
    return Table(title, [Words(first, [row[0] for row in rows]), Words("Inputs", [row[1] for row in rows])])


def _column(parts: Sequence[Design], path: str, units: Units) -> Words:
    """One input of each part, as it was entered."""
    found = [next((i for i in inputs(part) if i.path == path and i.in_effect), None) for part in parts]
    declared = next((item.declared for item in found if item), None)
    if declared is None:
        return Words("", [NO_VALUE] * len(parts))
    symbol = units.symbol(declared.quantity)
    cells = [
        value_words(declared, i.value, units).removesuffix(symbol).strip() if i else NO_VALUE for i in found
    ]
    return Words(units.heading(declared.label, declared.quantity), cells)


class _Writer:
    def __init__(self, units: Units) -> None:
        self._units, self._depth = units, 0  # of presets being spelt out
        self.named: dict[str, str] = {}  # each preset met, and what it holds
        self.materials: dict[str, Design] = {}
        self.schedules: dict[tuple[Design, ...], Table] = {}  # of windows and the like

    def rows(self, title: str, part: Design, is_whole: bool = False) -> list[Row]:
        phrases, below = self._with_amounts(part, "" if is_whole else title)
        return [*self._row(title, phrases), *below]

    def _row(self, title: str, phrases: Sequence[str]) -> list[Row]:
        return [(title, upper_first("; ".join(phrases)))] if phrases else []

    def _phrases(self, part: Design, title: str, skip: Collection[str] = ()) -> tuple[list[str], list[Row]]:
        """What goes on the part's own line, and the lines of its larger parts. The whole has no title."""
        phrases, below, preset = [], [], preset_words(part, self._units)
        if hasattr(part, "kind") and part.type_title() != title:
            phrases.append(lower_first(part.type_title()))
        if own_name(part) and own_name(part) not in title:
            phrases.append(f"“{own_name(part)}”")
        elif preset and preset not in self.named:
            phrases.append(f"as “{preset}”")
        if all(type(value) is bool for value in vars(part).values()):  # such as the months of a season
            ticked = [
                declared.label for name, declared in declarations(type(part)).items() if getattr(part, name)
            ]
            return [preset or listed(ticked) or "none"], []
        for name, declared, value in _telling(part, self._depth > 0):
            label = lower_first(declared.label)
            inner_title = f"{title}: {label}" if title else declared.label
            inner_skip = [path.removeprefix(f"{name}.") for path in skip if path.startswith(f"{name}.")]
            if name in skip:
                continue
            if is_parts(value):
                if _are_layers(value) and title and not declared.columns:
                    runs = [(layer, len([*same])) for layer, same in groupby(map(self._layer, value))]
                    phrases.append(f"{label}: {' + '.join(f'{n} × ' * (n > 1) + layer for layer, n in runs)}")
                elif declared.columns and len(value) > 1:
                    below += self._schedule(declared, value)
                else:
                    below += self._list_rows(inner_title, value)
            elif isinstance(value, bool):
                phrases.append(label if value else f"{label}: no")
            elif not isinstance(value, Design):
                phrases.append(f"{label} {self._value(declared, value)}")
            elif value is only_part(part):
                return self._phrases(value, title, inner_skip)
            elif inner_skip:
                rest = self._inline(value, inner_skip)
                phrases += [f"{label} {rest}"] * bool(rest)
            elif title and (len(inline := self._inline(value)) <= _LONGEST_INNER or self._name(value)):
                phrases.append(f"{label} {inline}" if inline else label)
            else:
                below += self.rows(inner_title, value)
        return phrases, below

    def _with_amounts(self, part: Design, title: str) -> tuple[list[str], list[Row]]:
        phrases, below = self._phrases(part, title)
        return [*phrases, *self._amounts(part)], below

    def _schedule(self, declared: Declaration, parts: Sequence[Design]) -> list[Row]:
        """Adds a table of what differs among the members, and returns the line of what they share."""
        columns = {path: _column(parts, path, self._units) for path in declared.columns if path != "name"}
        columns = {path: column for path, column in columns.items() if len(set(column.values)) > 1}
        told = [self._phrases(part, part.type_title(), columns) for part in parts]
        own = [
            [*phrases, *(f"{title.rpartition(': ')[2]}: {text}" for title, text in below)]
            for phrases, below in told
        ]
        own = [
            [each for each in phrases if each != f"“{own_name(part)}”"]
            for part, phrases in zip(parts, own, strict=True)
        ]
        shared = [phrase for phrase in own[0] if all(phrase in phrases for phrases in own)]
        rest = ["; ".join(phrase for phrase in phrases if phrase not in shared) for phrases in own]
        table = [Words("Name", item_titles(parts)), *columns.values(), *[Words("Also", rest)] * any(rest)]
        self.schedules[tuple(parts)] = Table(declared.label, table)
        return self._row(f"{declared.label}, all", shared)

    def _layer(self, part: Design) -> str:
        """Such as "140 mm “Glass fibre”", and then whatever else it has."""
        inner = self._inline(part)
        found = _LAYER.fullmatch(inner)
        return f"{found[1]} {found[2]}{f' ({found[3]})' if found[3] else ''}" if found else inner

    def _amounts(self, part: Design) -> list[str]:
        units, amounts = self._units, []
        for label, quantity, value in part.amounts():
            if value not in vars(part).values():
                short = units.held(quantity, float(f"{units.shown(quantity, value):.3g}"))
                amounts.append(
                    f"{worded(lower_first(label), units)} {units.stated(quantity, short)}".replace(
                        "R R-", "R-"
                    )
                )
        return [f"this gives: {', '.join(amounts)}"] if 0 < len(amounts) <= _MOST_AMOUNTS else []

    def _inline(self, part: Design, skip: Collection[str] = ()) -> str:
        if not skip and (name := self._name(part)):
            return name
        phrases, below = self._phrases(part, part.type_title() + " ", skip)
        phrases += [f"{lower_first(title.rpartition(': ')[2])}: {lower_first(text)}" for title, text in below]
        return f"({'; '.join(phrases)})" if phrases else ""

    def _name(self, part: Design) -> str:
        """Of its preset, if that settles all of it."""
        name = matching_preset(part)
        if not name or hasattr(part, "area") or not is_whole_preset(part, name):
            return ""
        name = preset_words(part, self._units)
        if isinstance(part, Material):
            self.materials[name] = part
        elif name not in self.named:
            self.named[name] = ""
            self._depth += 1
            text, amounts = " ".join(text for _, text in self.rows(name, part)), self._amounts(part)
            self._depth -= 1
            is_maze = len(text) > _LONGEST_NAMED and amounts and "“" not in text.partition(")")[0]
            self.named[name] = self._row(name, amounts)[0][1] if is_maze else text or self._panes(part)
        return f"“{name}”"

    def _panes(self, part: Design) -> str:
        """A preset that is all defaults would otherwise be left blank."""
        depth, self._depth = self._depth, 0
        text = self._inline(part, ("name",))[1:-1]
        self._depth = depth
        return upper_first(text)

    def _list_rows(self, title: str, parts: Sequence[Design]) -> list[Row]:
        names = item_titles(parts)
        told = [self._with_amounts(part, name) for name, part in zip(names, parts, strict=True)]
        shared = [p for p in told[0][0] if len(parts) >= _LEAST_ALIKE and all(p in own for own, _ in told)]
        rows = self._row(f"{title}, all", shared)
        for name, (phrases, below) in zip(names, told, strict=True):
            rows += [
                *(self._row(name, [p for p in phrases if p not in shared]) or [(name, "As all")]),
                *below,
            ]
        return rows

    def _value(self, declared: Declaration, value: Any) -> str:
        if not isinstance(value, tuple) or len(set(value)) <= 1:
            words = value_words(declared, value, self._units)
            if isinstance(value, tuple) and len(value) == 24:
                return "even"
            return f"“{words}”" if isinstance(value, str) else words
        symbol = self._units.symbol(declared.quantity)
        numbers = [self._units.stated(declared.quantity, v).removesuffix(symbol).strip() for v in value]
        runs = [(number, len(list(same))) for number, same in groupby(numbers)]
        start = {len(MONTHS): "from January ", 24: "from midnight "}.get(len(value), "")
        return (
            f"{start}{', '.join(f'{n} (×{count})' if count > 1 else n for n, count in runs)} {symbol}".strip()
        )


def _telling(part: Design, is_preset: bool) -> Iterator[tuple[str, Declaration, Any]]:
    """The inputs that have an effect, less those that are absent or zero, and a preset's usual details."""
    has_main_inputs = not all(declared.more for declared in declarations(type(part)).values())
    for name, declared in declarations(type(part)).items():
        value, default = getattr(part, name), type(part).model_fields[name].default
        if name in _SELF_EVIDENT or not (declared.shown_when is None or declared.shown_when(part)):
            continue
        if is_preset and has_main_inputs and declared.more and value == default:
            continue
        is_default = value == default or (isinstance(default, Design) and value == round_in_ip(default))
        if not (value is None or value == () or (is_default and _is_nothing(declared, value))):
            yield name, declared, value


def _is_nothing(declared: Declaration, value: Any) -> bool:
    """Of a default. Shading without a depth is nothing, and so is a part with nothing ticked."""
    if isinstance(value, Design):
        name, first = next(iter(declarations(type(value)).items()))
        return (first.quantity == q.LENGTH or type(getattr(value, name)) is bool) and not getattr(value, name)
    if declared.quantity == q.CLOCK_TIME:
        return value in (0, 24)
    if declared.quantity == q.COUNT:
        return value in (0, 1)
    if declared.quantity in ZERO_TELLS:
        return declared.more and declared.quantity == q.ANGLE and not value
    return not any(value) if isinstance(value, tuple) else not value


def _are_layers(parts: Sequence[Design]) -> bool:
    return not any(own_name(part) or hasattr(part, "area") for part in parts)
