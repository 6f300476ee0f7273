"""What the pages of all studies are made of."""

import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from app.charts.studies.bars import Bars
from app.charts.studies.sweeps import Plot
from app.content.blocks import Block, Notes, Paragraph, Words
from app.content.studies.measures import Measure
from app.content.wording import preset_words
from app.project.model import Project
from app.studies.outcome import Outcome
from app.studies.trials import Trials
from app.studies.variables import Changes, Span
from app.units import Units
from designmethods.parameters.declaration import Design
from designmethods.parameters.paths import Input
from designmethods.results import Series

_MOST_REMARKS = 3
_NUMBER = re.compile(r"[-−+]?\d[\d.,e+-]*")


@dataclass(frozen=True)
class View:
    """How a study is to be shown."""

    measure: Measure
    units: Units
    on_paper: bool = False


@dataclass(frozen=True)
class Findings:
    """A study's page, and the trials behind it that can be made alternatives."""

    blocks: Sequence[Block]
    trials: Trials | None = None
    rows: Mapping[str, Sequence[int]] = field(default_factory=dict)  # by table title, each row's trial
    point_at: Callable[[float, float], int] | None = None  # the trial at a place on the chart, as shown
    answer: int | None = None
    varied: Sequence[Input] = ()  # what a new alternative is named by; all that changed if empty


def value_text(item: Input, value: float | Design, units: Units) -> str:
    """An input's value with its unit, to four digits, since a search leaves many more; or a part's name."""
    if isinstance(value, Design):
        return f"“{name}”" if (name := preset_words(value, units)) else "as it is"
    quantity = item.declared.quantity
    shown = float(units.shown(quantity, value))
    if abs(shown) < 1e4 and not isinstance(item.value, int):
        value = units.held(quantity, float(f"{shown:.4g}"))
    return units.exact(quantity, value)


def changes_text(items: Sequence[Input], changes: Changes, units: Units) -> str:
    """Such as "Collector area 6 m², Fuel price $0.1/kWh"."""
    return ", ".join(
        f"{name} {value_text(item, changes[item.path], units)}"
        for item, name in zip(items, short_names(items), strict=True)
    )


def short_names(items: Sequence[Input]) -> list[str]:
    """A label of one word, such as "Area", is named with its part. Full titles settle any doubt."""
    names = [
        f"{item.groups[-1]} {label.lower()}" if item.groups and label.isalpha() else label
        for item in items
        for label in (item.declared.label,)
    ]
    return [item.title if names.count(name) > 1 else name for item, name in zip(items, names, strict=True)]


def changes_of(trials: Trials, index: int) -> Changes:
    variant = trials.variants[index]
    assert isinstance(variant, Mapping)
    return variant


def input_series(spans: Sequence[Span], trials: Trials) -> list[Series]:
    changes = [changes_of(trials, index) for index in range(len(trials.variants))]
    return [Series(s.item.title, s.item.declared.quantity, [c[s.item.path] for c in changes]) for s in spans]


def bars_of(outcomes: Sequence[Outcome], measure: Measure) -> Bars:
    monthly, hourly = (
        Series(measure.label, measure.quantity, np.array([o.value(measure.key, by_hour) for o in outcomes]))
        for by_hour in (False, True)
    )
    return Bars(monthly, hourly)


def plot_of(spans: Sequence[Span], trials: Trials, measure: Measure) -> Plot:
    results, invalid = bars_of(trials.outcomes, measure), [not o.is_valid for o in trials.outcomes]
    present = [span.item.value for span in spans]
    return Plot(input_series(spans, trials), results.monthly, results.hourly, invalid, present)


def known(columns: Sequence[Series]) -> list[Series]:
    return [column for column in columns if np.isfinite(column.values).any()]


def result_columns(outcomes: Sequence[Outcome], *measures: Measure) -> list[Words | Series]:
    """Each measure by the monthly method and hourly, where known, and why any design has no result."""
    columns: list[Words | Series] = []
    for measure in dict.fromkeys(measures):
        bars = bars_of(outcomes, measure)
        hourly = measure.label if measure.hourly_only else f"{measure.label}, hourly"
        columns += known([bars.monthly, Series(hourly, measure.quantity, bars.hourly.values)])[
            : 1 if measure.key == "first_cost" else 2
        ]
    if any(outcome.error for outcome in outcomes):
        columns.append(Words("Not valid", [outcome.error for outcome in outcomes]))
    return columns


def absence(outcomes: Sequence[Outcome], measure: Measure) -> list[Block]:
    """Why there is nothing to chart; empty if there is something."""
    if any(outcome.monthly.get(measure.key) or outcome.hourly.get(measure.key) for outcome in outcomes):
        return []
    simulated = any(outcome.hourly for outcome in outcomes)
    if not any(outcome.is_valid for outcome in outcomes):
        reason = "None of these designs is valid."
    elif any(measure.key in outcome.monthly or measure.key in outcome.hourly for outcome in outcomes):
        reason = f"{measure.label} is zero in all of these designs. Choose another result."
    elif measure.key == "saving" and any(outcome.monthly or outcome.hourly for outcome in outcomes):
        reason = "There is no load here, so no share of it is saved. Choose another result."
    elif simulated:
        reason = f"This system has no measure of {measure.label.lower()}. Choose another result."
    elif measure.hourly_only:
        reason = f"{measure.label} is known only from the hourly simulation."
    else:
        reason = "No monthly method applies to this design, so its results come from the hourly simulation."
    return [Paragraph(reason)]


def cost_cautions(project: Project, key: str, is_quoted: bool = False) -> list[str]:
    """For a result that rests on the first cost. ``is_quoted`` where the study prices each change."""
    if key not in ("first_cost", "life_cycle_cost", "life_cycle_saving"):
        return []
    money, base = project.money, (project.base_case or project).money
    if not (money.own_prices and money.own_costs):
        return ["Prices or first costs are placeholders, so these sums are only an illustration."]
    notes = ["The first cost is one sum, which does not follow the size."] * (
        money.costing == "sum" and not is_quoted
    )
    if not base.own_costs and (key == "life_cycle_cost" or money.costing == "area"):
        notes.append("The base case's first cost is a placeholder, so only differences between designs hold.")
    return notes


def methods_text(outcomes: Sequence[Outcome]) -> str:
    methods = list(dict.fromkeys(outcome.method for outcome in outcomes if outcome.method))
    if not methods:
        return "No monthly method applies, so all results are simulated hour by hour."
    return f"Monthly method: {'; '.join(methods)}."


def closing_blocks(
    outcomes: Sequence[Outcome], about: str, notes: Sequence[str] = (), answer: int | None = None
) -> list[Block]:
    """What the reader should beware of, then how the study was done."""
    cautions, total = list(notes), len(outcomes)
    if errors := [outcome.error for outcome in outcomes if outcome.error]:
        cautions.append(f"Designs that are not valid: {len(errors):,} of {total:,}. {errors[0]}")
    methods = {outcome.method for outcome in outcomes if not outcome.error}
    if len(methods - {""}) > 1:
        cautions.append("The monthly method is not the same for all of these, so its results may jump.")
    if "" in methods and len(methods) > 1:
        cautions.append("No monthly method applies to some of these.")
    cautions += _remarks(outcomes) if answer is None else outcomes[answer].cautions
    basis = Paragraph(f"{about} {methods_text(outcomes)}".strip())
    return [Notes(cautions), basis] if cautions else [basis]


def _remarks(outcomes: Sequence[Outcome]) -> list[str]:
    """The monthly method's commonest notes. Those that differ only in their numbers count as one."""
    alike: dict[str, Counter[str]] = {}
    for note, count in Counter(note for outcome in outcomes for note in outcome.cautions).items():
        alike.setdefault(_NUMBER.sub("", note), Counter())[note] = count
    remarks, total = [], len(outcomes)
    for notes in sorted(alike.values(), key=Counter.total, reverse=True)[:_MOST_REMARKS]:
        count, example = min(notes.total(), total), next(iter(notes))
        if len(notes) > 1:
            which = "All the" if count == total else f"{count:,} of the {total:,}"
            remarks.append(f"{which} designs have a note like this. {example}")
        else:
            remarks.append(
                example if count == total else f"For {count:,} of the {total:,} designs: {example}"
            )
    return remarks
