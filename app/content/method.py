"""One monthly method: its equations, working, coefficients and references."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from app.content.blocks import Block, Equations, Figures, Heading, Notes, Paragraph, Table, Words, month_table
from app.studies.run import Run
from app.units import Units
from designmethods.coefficients import PROVENANCE_MEANINGS, Coefficients
from designmethods.methods.base import MonthlyMethod, Term
from designmethods.parameters import quantities as q
from designmethods.results import Series
from designmethods.year import MONTHS

_WORKING_DIGITS = 4  # enough to redo a month by hand
_CONSTANT = re.compile(r"\d[\d.]")


def method_blocks(run: Run, units: Units, name: str | None = None, references: bool = True) -> list[Block]:
    """All that a reviewer needs of the named method, or of the one behind the headline figures."""
    name = name or run.method_name
    if name is None or name not in run.methods:
        return [Paragraph("No monthly method applies."), *notes_blocks(run.method_notes)]
    method = run.methods[name]
    equations = method.equations_with(run.monthly[name].coefficients)
    blocks = [Heading(method.title), Equations(equations), *working_blocks(run, units, name)]
    if units.system == "IP" and any(_CONSTANT.search(line.formula) for line in equations):
        blocks.insert(2, Paragraph("The constants of the equations are in SI, as their sources give them."))
    if references:
        blocks += [*notes_blocks(run.monthly[name].notes), Heading("References")]
        blocks += [Paragraph(reference) for reference in method.references]
    return blocks


def working_blocks(run: Run, units: Units, name: str) -> list[Block]:
    """A method's figures, twelve-month working and coefficients."""
    result = run.monthly[name]
    blocks: list[Block] = [Figures(result.figures, _WORKING_DIGITS)] if result.figures else []
    if result.working:
        blocks.append(
            replace(month_table("Working, month by month", result.working, _WORKING_DIGITS), fine=True)
        )
    if result.coefficients:
        blocks += coefficient_blocks(run.methods[name], result.coefficients, units)
    return blocks


def coefficient_blocks(method: MonthlyMethod[Any], coefficients: Coefficients, units: Units) -> list[Block]:
    """The terms that a fit may change, the set's other values that bear on the design, and those by month."""
    values, held = coefficients.values, method.held_terms()
    blocks: list[Block] = []
    source = f" Source: {coefficients.source.rstrip('.')}." * bool(coefficients.source)
    if method.equations_with(coefficients) != method.equations and coefficients.provenance == "none":
        return [Paragraph(provenance_text(coefficients))]  # its equations are printed without them
    if coefficients.provenance == "none" and {values[term.name] for term in method.terms()} == {1.0}:
        factors = ", ".join(term.symbol for term in method.terms())
        return [Paragraph(f"The factors {factors} are all 1, unless the method is recalibrated.{source}")]
    if listed := [*method.terms(), *(term for term in held if term.name in values)]:
        symbols = [units.symbol(term.quantity) for term in listed]
        columns: list[Words | Series] = [
            *_names(listed),
            Series("Value", q.NUMBER, [float(units.shown(t.quantity, values[t.name])) for t in listed]),
            *([Words("Unit", symbols)] if any(symbols) else []),
            Words("Meaning", [term.meaning for term in listed]),
        ]
        blocks.append(Table("Coefficients", columns, _WORKING_DIGITS, unlike_rows=True))
    if monthly := [term for term in held if any(f"{term.name}_{month}" in values for month in MONTHS)]:
        months = [
            Series(t.label, t.quantity, [values.get(f"{t.name}_{month}", math.nan) for month in MONTHS])
            for t in monthly
        ]
        blocks.append(Table("Coefficients by month", [Words("Month", MONTHS), *months], _WORKING_DIGITS))
        meanings = Words("Meaning", [term.meaning for term in monthly])
        blocks.append(Table("What the monthly coefficients mean", [*_names(monthly), meanings]))
    return [*blocks, Paragraph(provenance_text(coefficients) + source)]


def _names(terms: Sequence[Term]) -> list[Words]:
    return [Words("Coefficient", [t.label for t in terms]), Words("Symbol", [t.symbol for t in terms])]


def provenance_text(coefficients: Coefficients) -> str:
    provenance = coefficients.provenance
    if provenance == "none":
        return "The method is a heat balance with no fitted curve, and has not been recalibrated."
    meaning = PROVENANCE_MEANINGS[provenance]
    name = "" if coefficients.name.lower() == provenance else f" “{coefficients.name}”"
    return f"The coefficients{name} are {meaning}."


def notes_blocks(notes: tuple[str, ...]) -> list[Block]:
    return [Notes(notes)] if notes else []
