"""What the client is told: the alternatives side by side, the main assumptions, and how far to trust it."""

from dataclasses import replace
from itertools import compress

from app.content.blocks import Block, Heading, Notes, Paragraph, Table, Words
from app.content.gap import gap_of
from app.content.in_units import worded
from app.content.money import is_priced, money_charts, prices_text, terms_text
from app.content.results import sorted_notes
from app.content.studies.alternatives import comparison_of, design_differences, payback_words, price_cautions
from app.content.wording import ZERO_TELLS, lower_first, part_words, preset_words, value_words
from app.project.model import Project
from app.project.parts import own_name
from app.studies.compare import Comparison
from app.studies.money import appraise
from app.studies.run import Run
from app.systems.register import presentation_of
from app.units import NO_VALUE, Units
from designmethods.economics.appraisal import Appraisal, Purchases
from designmethods.errors import InputError
from designmethods.parameters import quantities as q
from designmethods.parameters.declaration import Design, declarations
from designmethods.parameters.paths import item_titles
from designmethods.year import KWH

_MOST_COLUMNS = 4  # of alternatives; more have a row each
_MOST_ALTERNATIVES, _MOST_DIFFERENCES, _MOST_CAUTIONS = 10, 3, 3
_LONGEST_DIFFERENCE, _LONGEST_NAME = 130, 60  # characters


def trust_sentence(run: Run, units: Units) -> str:
    typical = (
        "These are calculations for a typical year, not measurements; real bills vary with weather and use."
    )
    if run.hourly is None:
        return f"The monthly calculation has not been checked hour by hour. {typical}"
    gap = gap_of(run)
    if gap is None:
        basis = "The load is too small to check." if run.result else "The year was simulated hour by hour."
        return f"{basis} {typical}"
    monthly, hourly = (units.rounded(q.ENERGY, heat) for heat in (gap.monthly, gap.hourly))
    bought = "cooling" if run.project.system.service == "cooling" else "heat"
    verdict = ", so allow for that in the figures above" if gap.matters else ""
    return (
        f"An hour-by-hour simulation puts the {bought} to be bought at {hourly} a year. The monthly method's "
        f"{monthly} is {gap.words}{verdict}. {typical}"
    )


def second_page(run: Run, units: Units) -> list[Block]:
    blocks: list[Block] = []
    appraisal, is_alone = appraise(run), len(run.project.alternatives) == 1
    if not is_alone:
        blocks += [Heading("The alternatives side by side"), *_alternatives(run, units)]
    if appraisal and appraisal.without_system.cost.any():
        if is_alone:
            blocks += [Heading("Side by side"), _with_and_without(run, appraisal, units)]
        charts = money_charts(run, appraisal)
        blocks += [replace(chart, aspect=0.24) for chart in (charts if is_alone else charts[-1:])]
    if findings := presentation_of(run.project).findings(run, units):
        blocks.append(Paragraph(" ".join(findings)))
    labels, words = zip(*_assumptions(run, units).items(), strict=True)
    blocks += [Heading("Main assumptions"), Table("", [Words("Of", labels), Words("Assumed", words)])]
    if cautions := _cautions(run, units):
        more = len(cautions) - _MOST_CAUTIONS
        blocks.append(
            Notes([*cautions[:_MOST_CAUTIONS], *[f"The full report has {more} more."] * (more > 0)])
        )
    return blocks


def _cautions(run: Run, units: Units) -> list[str]:
    """Those about the design; all that is said of a method's range comes down to one."""
    titles = tuple(method.title for method in run.project.system.methods(run.project.design))
    notes = [note for note in sorted_notes(run)[0] if "does not apply:" not in note]
    kept = [worded(note, units) for note in notes if not note.startswith(titles)]
    unusual = "The monthly method is used outside its usual range here. The full report says how."
    return [*kept, unusual] if len(kept) < len(notes) else kept


def _with_and_without(run: Run, appraisal: Appraisal, units: Units) -> Table:
    def cells(bought: Purchases) -> list[str]:
        return [
            units.rounded(q.FUEL_AMOUNT, float(bought.fuel.sum()) / KWH),
            units.rounded(q.ELECTRICITY, float(bought.electricity.sum())),
            units.rounded(q.MONEY, float(bought.cost.sum())),
            units.rounded(q.MASS, bought.co2),
        ]

    sides = appraisal.without_system, appraisal.with_system
    other = "Other electricity" if appraisal.money.fuel.electric else "Electricity"
    labels = run.project.money.fuel.name or "Fuel", other, "Energy bills", "CO₂"
    told = [any(side.fuel.any() for side in sides), any(side.electricity.any() for side in sides), True, True]
    plain = presentation_of(run.project).plain(run.project.design)
    columns = zip(
        ("A year", plain[0].upper() + plain[1:], "This design"), (labels, *map(cells, sides)), strict=True
    )
    return Table("", [Words(title, list(compress(texts, told))) for title, texts in columns])


def _alternatives(run: Run, units: Units) -> list[Block]:
    everyone = comparison_of(run).runs
    wanted = sorted(everyone[1:], key=lambda other: other.project.current != run.project.current)
    runs = [each for each in everyone if each is everyone[0] or each in wanted[: _MOST_ALTERNATIVES - 1]]
    names = [_shortened(each.project.alternative.name, _LONGEST_NAME) for each in runs]
    names[0] += "" if "base" in names[0].casefold() else " (base case)"
    figures = [_side_by_side(each, units) for each in runs]
    labels = list(dict.fromkeys(label for own in figures for label in own))
    labels.sort(key=lambda label: label in _SUMS and 1 + _SUMS.index(label))
    cells = [[own.get(label, NO_VALUE) for label in labels] for own in figures]
    if len(runs) <= _MOST_COLUMNS:
        columns = [Words("", labels), *map(Words, names, cells)]
    else:
        columns = [Words("Alternative", names), *map(Words, labels, zip(*cells, strict=True))]
    blocks: list[Block] = [Table("", columns)]
    for name, each in zip(names[1:], runs[1:], strict=True):
        lines = [_shortened(line, _LONGEST_DIFFERENCE) for line in design_differences(each, units)]
        more = len(lines) - _MOST_DIFFERENCES
        told = [*lines[:_MOST_DIFFERENCES], *[f"And {more} more"] * (more > 0)] or ["The same design"]
        blocks.append(Paragraph(f"What differs in “{name}”. {'. '.join(told)}."))
    if len(runs) < len(everyone):
        blocks.append(Paragraph(f"The full report has {len(everyone) - len(runs)} more alternatives."))
    notes = price_cautions(Comparison(tuple(runs)))
    return [*([Notes(notes)] if notes else []), *blocks]


_SUMS = (
    "Energy bills a year",
    "Saving on no system",
    "Saving on the base case",
    "Extra first cost",
    "Simple payback",
)


def _side_by_side(run: Run, units: Units) -> dict[str, str]:
    """In the alternative's own currency and fuel."""
    units = replace(run.project.units, system=units.system)
    figures = [answer.figure for answer in presentation_of(run.project).headline(run, units)]
    cells = {
        each.label: units.rounded(each.quantity, each.value)
        for each in figures
        if each.quantity != q.MONEY and not isinstance(each.value, str)
    }
    if (appraisal := appraise(run)) and any(each.quantity == q.MONEY for each in figures):
        bills, on_none, saving, extra, payback = _SUMS
        cells[bills] = units.rounded(q.MONEY, appraisal.energy_cost)
        if run.project.system.plain_is_usual and (alone := appraise(replace(run, base=None))):
            cells[on_none] = units.rounded(q.MONEY, alone.saving)
        if run.base:
            cells[saving] = units.rounded(q.MONEY, appraisal.saving)
            if appraisal.has_own_costs:
                cells[extra] = units.rounded(q.MONEY, appraisal.first_cost, 4)
            if is_priced(appraisal):
                cells[payback] = payback_words(appraisal, units)
    return cells


def _shortened(text: str, most: int) -> str:
    return text if len(text) <= most else f"{text[:most].rstrip()}…"


def _assumptions(run: Run, units: Units) -> dict[str, str]:
    project, told = run.project, {}
    stated = [
        _assumption(project, path, units) for path in presentation_of(project).assumptions(project.design)
    ]
    for label, words in _without_repeats([each for each in stated if each]):
        told[label] = words[:1].upper() + words[1:]
    file = project.site.weather_file
    told["Weather"] = file.path.name if file else f"Typical months of {project.site.climate.name}"
    if (appraisal := appraise(run)) and appraisal.energy_cost:
        money = project.money
        told["Prices" if money.own_prices else "Placeholder prices"] = prices_text(run, appraisal, units)
        if money.own_prices:
            told["Terms"] = terms_text(money, units)
    return told


def _without_repeats(rows: list[tuple[str, str]]) -> list[tuple[str, str]]:
    """Parts that all have the same of something, such as a glazing, share a row."""
    shared = []
    for label, words in rows:
        what = label.rpartition(": ")[2]
        alike = [other for name, other in rows if name.endswith(f": {what}")]
        shared.append((what.capitalize() if len(alike) > 1 and len(set(alike)) == 1 else label, words))
    return shared


def _assumption(project: Project, path: str, units: Units) -> tuple[str, str] | None:
    """A label and its value; None for an input that this design lacks, or that has no effect on it."""
    holder: Design | tuple[Design, ...] = project.design
    label = member = ""
    try:
        value = project.value_at(path)
    except InputError:
        return None
    for name in path.split("."):
        if isinstance(holder, tuple):
            member, holder = item_titles(holder)[int(name)], holder[int(name)]
            continue
        declared = declarations(type(holder))[name]
        if declared.shown_when and not declared.shown_when(holder):
            return None
        outer, label, holder = label, declared.label, getattr(holder, name)
    if member or (outer and outer.casefold() not in label.casefold()):
        label = f"{member or outer}: {lower_first(label)}"
    if type(value) is float and not value and declared.quantity not in ZERO_TELLS:
        return None
    if value is None:
        return (label, "none") if not declared.more else None
    if isinstance(value, Design):
        amounts = [f"{each.label} {units.text(each.quantity, each.value)}" for each in value.amounts()[:2]]
        name = own_name(value) or preset_words(value, units)
        return label, ", ".join(filter(None, (name, *amounts))) or part_words(value, units) or "yes"
    return label, value_words(declared, value, units)
