"""The headline figures and the Results page."""

from functools import partial

import numpy as np

from app.charts.chart import Chart
from app.charts.monthly import plan_monthly
from app.charts.shapes import Shapes
from app.content.blocks import Block, Heading, Paragraph, Table, Words, month_table
from app.content.method import notes_blocks, working_blocks
from app.studies.run import Run
from app.units import NO_VALUE, Units
from designmethods.coefficients import PROVENANCE_MEANINGS
from designmethods.parameters import quantities as q
from designmethods.results import EnergyUse, Series
from designmethods.year import KWH
from hourlysim.calibration.agreement import agreement

HOURLY_CHECK = "Hourly check"
_ORIGINS = {"unconfirmed": PROVENANCE_MEANINGS["unconfirmed"], "user": "the user's own"}


def results_blocks(run: Run, units: Units) -> list[Block]:
    chart = monthly_chart(run)
    blocks: list[Block] = [chart] if chart else []
    cautions, remarks = sorted_notes(run)
    common = [*notes_blocks(cautions), *comparison_tables(run), *map(Paragraph, remarks)]
    if run.method_name is None:
        return [Paragraph(basis(run)), *blocks, *common]
    return [
        *(blocks or [Paragraph(basis(run))]),
        *common,
        Heading(run.methods[run.method_name].title),
        *working_blocks(run, units, run.method_name),
    ]


def sorted_notes(run: Run) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """Cautions about the headline figures, and remarks about the other methods and the climate's data."""
    climate = run.project.site.climate.notes
    aside = {note for result in run.monthly.values() for note in result.notes}
    if run.result and not run.stand_in:
        aside.update(note for note in run.method_notes if "does not apply" in note)
    aside -= {*(run.result.notes if run.result else ()), *(run.hourly.notes if run.hourly else ())}
    cautions = tuple(note for note in run.warnings if note not in aside and note not in climate)
    remarks = [note for note in run.warnings if note in aside]
    return cautions, (*remarks, *([f"About the climate: {' '.join(climate)}"] if climate else []))


def basis(run: Run) -> str:
    """Where the headline figures come from, in a sentence."""
    use = run.result or run.hourly
    if use is None:
        return "No monthly method applies to this design. Its results come from the hourly check alone."
    idle = "" if has_heat(use) else f" This design has no {run.project.system.service} load here."
    if run.method_name is None:
        return f"No monthly method applies to this design, so the figures are the hourly simulation's.{idle}"
    return f"Monthly method: {run.methods[run.method_name].title}.{idle}"


def has_heat(use: EnergyUse) -> bool:
    """A smooth correlation leaves a trace of load even in the tropics, which does not count."""
    return bool(max(use.load.sum(), use.auxiliary.sum()) >= KWH)


def monthly_chart(run: Run, for_client: bool = False) -> Chart | None:
    """None where there is nothing to draw."""
    use, marks = (run.result, run.hourly) if run.result else (run.hourly, None)
    if use is None or not (has_heat(use) or (marks and has_heat(marks))):
        return None
    system = run.project.system
    labels: tuple[str, ...] = "Auxiliary", system.saving_label.removesuffix(" fraction"), "Load"
    if for_client:
        labels, marks = (
            (f"From the {'air conditioner' if system.service == 'cooling' else 'heater'}", labels[1]),
            None,
        )
    draw = Shapes(partial(plan_monthly, use, marks, labels))
    return Chart(f"{system.service.capitalize()}, month by month", draw, 0.38)


def comparison_tables(run: Run) -> list[Table]:
    """Every method that applies beside the hourly check: over the year, then month by month."""
    uses: list[tuple[str, EnergyUse]] = [(run.methods[name].title, r) for name, r in run.monthly.items()]
    if run.hourly:
        uses.append((HOURLY_CHECK, run.hourly))
    if not any(has_heat(use) for _, use in uses):
        return []
    load = Series("Load", q.ENERGY, (run.result or uses[0][1]).load, total="sum")
    months = [Series(title, q.ENERGY, use.auxiliary, total="sum") for title, use in uses]
    title = f"Load, and auxiliary {run.project.system.service} by each method"
    return [_year_table(run, uses), month_table(title, [load, *months])]


def _year_table(run: Run, uses: list[tuple[str, EnergyUse]]) -> Table:
    savings = [use.saving_fraction for _, use in uses]
    columns: list[Words | Series] = [
        Words("Method", [title for title, _ in uses]),
        Series("Load", q.ENERGY, [use.load.sum() for _, use in uses]),
        Series("Auxiliary", q.ENERGY, [use.auxiliary.sum() for _, use in uses]),
        Series(run.project.system.saving_label, q.PERCENT, [np.nan if s is None else s for s in savings]),
    ]
    if run.hourly and run.agreement:
        gaps = [agreement(result.auxiliary, run.hourly) for result in run.monthly.values()]
        checked = float(run.hourly.auxiliary.sum())
        shares = [r.auxiliary.sum() / checked - 1 if checked >= KWH else np.nan for r in run.monthly.values()]
        columns += [
            Series("Difference", q.PERCENT, [*shares, np.nan]),
            Series("Difference", q.POINTS, [*(gap.points for gap in gaps if gap), np.nan]),
            Series("Gross", q.POINTS, [*(gap.gross_points for gap in gaps if gap), np.nan]),
        ]
    origins = [_ORIGINS.get(r.provenance or "", r.provenance or NO_VALUE) for r in run.monthly.values()]
    if set(origins) - {NO_VALUE}:
        columns.append(Words("Coefficients", [*origins, NO_VALUE][: len(uses)]))
    return Table("The methods side by side" if run.monthly else "The year", columns)
