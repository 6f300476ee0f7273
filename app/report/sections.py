"""The sections that follow the report's first page, which the user ticks."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from functools import partial

import numpy as np

from app.content.blocks import Block, Heading, Notes, Paragraph
from app.content.climate import climate_blocks
from app.content.hourly import hourly_blocks
from app.content.in_units import in_units
from app.content.input_summary import input_summary
from app.content.inputs import input_blocks
from app.content.method import method_blocks, notes_blocks
from app.content.money import money_blocks
from app.content.recalibration import recalibration_blocks
from app.content.results import comparison_tables, sorted_notes
from app.content.studies.alternatives import alternatives_blocks
from app.content.studies.register import STUDIES, saved_study_blocks
from app.project.examples import own_details
from app.project.model import Project
from app.studies.money import appraise
from app.studies.run import Run
from app.systems.register import presentation_of
from app.units import Units

_VISIBLE = 0.01  # of the greatest month
Studies = Sequence[tuple[str, Sequence[Block]]]  # finished ones, each with its title


@dataclass(frozen=True)
class Section:
    key: str  # kept in the project file
    title: str
    blocks: Callable[[Run, Units], Sequence[Block]]  # none where there is nothing to show
    printed: Callable[[Run, Units], Sequence[Block]] | None = None  # where paper wants other blocks


def _results(run: Run, units: Units) -> list[Block]:
    tables, use = comparison_tables(run), run.result or run.hourly
    words = ["The load is all that is needed, and the auxiliary is the part that must still be bought."]
    if use and np.any(use.auxiliary - use.load > _VISIBLE * use.load.max()):
        words.append("Where it exceeds the load, the solar parts lose more in that month than they gain.")
    if run.method_name and len(run.monthly) > 1:
        words.append(
            f"This report's figures are by “{run.methods[run.method_name].title}”; "
            "the other methods are for comparison."
        )
    if run.agreement:
        words.append(
            "Differences are from the hourly check: in per cent of its auxiliary, and in points (pt), "
            "which are per cent of its load. Gross points add up the twelve months' differences, whatever "
            "their signs."
        )
    return [*tables[:1], *[Paragraph(" ".join(words))] * bool(tables), *tables[1:]]


def _references(run: Run, units: Units) -> list[Block]:
    is_shown = run.method_name and "method" not in run.project.report.left_out
    sources = sorted(run.methods[run.method_name].references) if run.method_name and is_shown else []
    if credit := run.project.site.climate.credit:
        sources.append(f"Climate: {credit}")
    return [Paragraph(source) for source in sources]


def _notes(run: Run, units: Units) -> list[Block]:
    """Remarks on the other methods are of no use to a reader who never sees their equations."""
    cautions, remarks = sorted_notes(run)
    of_climate = [
        note for note in remarks if note not in run.warnings and "climate" in run.project.report.left_out
    ]
    return [*notes_blocks(cautions), *map(Paragraph, of_climate)]


def _climate(run: Run, units: Units) -> list[Block]:
    """No result rests on the sun path, and degree-days say nothing of a water heater or a pool."""
    *blocks, _sun_path = climate_blocks(run.project.site, units)
    return blocks if run.project.design.served_area() else blocks[: blocks.index(Heading("Degree-days"))]


def _method(run: Run, units: Units) -> list[Block]:
    return method_blocks(run, units, references=False) if run.result else []


def _money(run: Run, units: Units) -> list[Block]:
    plain = presentation_of(run.project).plain(run.project.design)
    appraisal = appraise(run)
    has_bills = appraisal and (
        appraisal.with_system.cost.any() or appraisal.without_system.cost.any() or run.base
    )
    return money_blocks(run, units, plain) if has_bills else []


def sections_for(project: Project, studies: Studies = ()) -> list[Section]:
    """All that can be ticked, in the order printed."""
    return [
        Section("inputs", "Inputs", input_blocks, input_summary),
        Section("results", "Results", _results),
        Section("climate", "Climate", _climate),
        Section("method", "Monthly method", _method),
        *(
            Section(_key(page.title), page.title, page.blocks, page.printed)
            for page in presentation_of(project).pages
            if page.applies(project.design)
        ),
        Section("hourly", "Hourly check", lambda run, units: hourly_blocks(run, units) if run.hourly else []),
        Section("recalibration", "Recalibration", recalibration_blocks),
        Section("alternatives", "Alternatives", alternatives_blocks),
        *(_study_section(title, blocks) for title, blocks in studies),
        *_saved_study_sections(project, {title for title, _ in studies}),
        Section("money", "Money", _money),
        Section("notes", "Notes", _notes),
        Section("references", "References", _references),
    ]


def _study_section(title: str, blocks: Sequence[Block]) -> Section:
    return Section(f"study-{_key(title)}", title, lambda run, units: blocks)


def _saved_study_sections(project: Project, finished: set[str]) -> Iterator[Section]:
    for key, kind in STUDIES.items():
        if key in project.studies and kind.title not in finished:
            yield Section(f"study-{_key(kind.title)}", kind.title, partial(saved_study_blocks, key))


def _key(title: str) -> str:
    return "-".join(title.lower().split())


def ticked_sections(
    run: Run, studies: Studies = (), on_paper: bool = False
) -> Iterator[tuple[str, Sequence[Block]]]:
    """Title and blocks of each section that is ticked and has something to show."""
    project = run.project
    said: set[str] = set()
    for section in sections_for(project, studies):
        blocks_of = section.printed if on_paper and section.printed else section.blocks
        if section.key not in project.report.left_out and (blocks := blocks_of(run, project.units)):
            blocks = blocks if section.key == "notes" else [*_without_repeats(blocks, run, said)] or blocks
            repeats_title = blocks[0] == Heading(section.title)
            yield section.title, [in_units(block, project.units) for block in blocks[repeats_title:]]


def _without_repeats(blocks: Sequence[Block], run: Run, said: set[str]) -> Iterator[Block]:
    """A caution about the design stands where it first bears, and again only among the notes."""
    for block in blocks:
        if isinstance(block, Notes):
            yield from notes_blocks(tuple(note for note in block.items if note not in said))
            said.update(note for note in block.items if note in run.warnings)
        else:
            yield block


def descriptions(run: Run) -> list[str]:
    """What was calculated, then the user's own words."""
    project = run.project
    return [presentation_of(project).describe(run, project.units), own_details(project).description]


def particulars(project: Project) -> list[tuple[str, str]]:
    """Who and what the report is for, leaving out what is not filled in."""
    details, today = project.details, date.today()
    rows = (
        ("Client", details.client),
        ("Author", details.author),
        ("Date", details.date or f"{today.day} {today:%B %Y}"),
        ("Site", project.site.climate.name),
        ("Alternative", project.alternative.name if len(project.alternatives) > 1 else ""),
    )
    return [(label, text) for label, text in rows if text.strip()]
