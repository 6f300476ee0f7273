"""The main assumptions, as the brief states them."""

from typing import Any

from app.content.money import billed_uses, prices_text, terms_text
from app.content.wording import (
    ZERO_TELLS,
    bearing_words,
    listed,
    lower_first,
    named_words,
    upper_first,
    value_words,
)
from app.project.model import Project
from app.studies.money import appraise
from app.studies.run import Run
from app.systems.register import presentation_of
from app.units import Units
from designmethods.errors import InputError
from designmethods.parameters.declaration import Declaration, Design, SystemDesign, declarations
from designmethods.parameters.paths import item_titles


def main_assumptions(run: Run, units: Units) -> dict[str, str]:
    """By what they are of. The inputs of one part share a line."""
    project, presentation = run.project, presentation_of(run.project)
    phrases = {label: [words] for label, words in presentation.assumed(run, units).items() if words}
    for path in presentation.assumptions(project.design):
        if (chain := _declarations(project, path)) and (words := _words(project, path, chain[-1], units)):
            heading, phrase = _placed(project, path, [each.label for each in chain], words)
            phrases.setdefault(heading, []).append(phrase)
    told = {label: upper_first("; ".join(each)) for label, each in phrases.items()}
    file = project.site.weather_file
    told["Weather"] = file.path.name if file else f"Typical months of {project.site.climate.name}"
    if (appraisal := appraise(run)) and appraisal.energy_cost:
        money = project.money
        told["Prices" if money.own_prices else "Placeholder prices"] = prices_text(run, appraisal, units)
        uses = listed(billed_uses(run, appraisal))
        told["Energy bills"] = f"For {uses} alone, without standing charges; each sum is rounded"
        if money.own_prices:
            told["Terms"] = terms_text(money, units)
    return told


def _placed(project: Project, path: str, labels: list[str], words: str) -> tuple[str, str]:
    """The line that an input goes on, and its phrase there. A whole design within another is not named."""
    if isinstance(project.value_at(path.partition(".")[0]), SystemDesign):
        labels = labels[1:]
    heading, *inner = labels
    if path.endswith("azimuth"):
        inner = ["facing"]
    elif len(inner) > 1 and hasattr(project.value_at(path.rpartition(".")[0]), "kind"):
        inner = inner[-1:]  # one of several kinds, whose inputs say which
    return heading, " ".join((*map(lower_first, inner), words))


def _declarations(project: Project, path: str) -> list[Declaration]:
    """Of each step of a path; none for an input that this design lacks, or that has no effect on it."""
    try:
        project.value_at(path)
    except InputError:
        return []
    holder: Any = project.design
    chain = []
    for name in path.split("."):
        assert isinstance(holder, Design)
        chain.append(declared := declarations(type(holder))[name])
        if declared.shown_when and not declared.shown_when(holder):
            return []
        holder = getattr(holder, name)
    return chain


def _words(project: Project, path: str, declared: Declaration, units: Units) -> str:
    """Empty where there is nothing to say."""
    value = project.value_at(path)
    if value is None:
        return "" if declared.more else "none"
    if isinstance(value, Design):
        return named_words(value, units) or "yes"
    if isinstance(value, tuple) and value and isinstance(value[0], Design):
        return listed(item_titles(value))
    if path.endswith("azimuth"):
        return bearing_words(value, project.site.climate.latitude)
    is_absent = type(value) is float and not value and declared.quantity not in ZERO_TELLS
    return "" if is_absent else value_words(declared, value, units)
