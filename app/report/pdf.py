"""The PDF report. Typst sets it from JSON, so nothing that a user types is ever markup."""

import json
import re
import shutil
from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import matplotlib
import typst

import resources
from app.charts.chart import Chart
from app.charts.look import Look
from app.charts.render import chart_picture
from app.content.blocks import Block, Equations, Figures, Heading, Notes, Paragraph, Table
from app.content.hourly import heat_maps, weather_text
from app.content.layout import figure_rows, fitted, printable, without_zeros
from app.content.method import provenance_text
from app.content.results import basis, monthly_chart, sorted_notes
from app.project.examples import own_details
from app.project.logo import logo_png
from app.report.brief import second_page, trust_sentence
from app.report.equations import equation_tree
from app.report.sections import Studies, descriptions, particulars, sections_for, ticked_sections
from app.studies.run import Run
from app.systems.register import presentation_of
from app.units import NO_VALUE, Units
from designmethods.parameters import quantities as q

_TEMPLATE = Path(resources.__file__).parent / "report" / "report.typ"
_PAPERS = {"A4": "a4", "Letter": "us-letter"}
_CHART_WIDTH = 8.2  # inches; shrunk to the page, its 9-point text prints at 7.5
_TABLE_WIDTH = 144  # characters across the page in the tables' smallest type
_LONGEST_ON_FIRST_PAGE = 600  # characters of description; a longer one gets its own section
_LONGEST_UNIT = 20  # characters; a currency may be any words
_LONGEST_LINE = 160  # characters of a title or name there

Data = dict[str, Any]


def report_pdf(run: Run, studies: Studies = (), progress: Callable[[float], None] | None = None) -> bytes:
    """The full report, in the project's units and paper. ``progress`` cancels by raising."""
    project = run.project
    with TemporaryDirectory(prefix="sunreckon-") as name:
        pages = _Pages(Path(name), Look(project.units))
        first_page, sections = _first_page(run, pages, monthly_chart(run)), []
        most = len(sections_for(project, studies)) + 1
        for done, (title, blocks) in enumerate(ticked_sections(run, studies, on_paper=True), 1):
            sections.append({"title": title, "blocks": [pages.block(block) for block in blocks]})
            if progress:
                progress(done / most)
        if overflow := _too_long_for_first_page(run):
            sections.append({"title": "The project", "blocks": [pages.block(block) for block in overflow]})
        return pages.compile({**first_page, "sources": _sources(run), "sections": sections})


def brief_pdf(run: Run) -> bytes:
    """Two pages for the client."""
    units = run.project.units
    with TemporaryDirectory(prefix="sunreckon-") as name:
        pages = _Pages(Path(name), Look(units))
        first_page = _first_page(run, pages, monthly_chart(run, for_client=True))
        return pages.compile({**first_page, "brief": [pages.block(b) for b in second_page(run, units)]})


class _Pages:
    """Turns blocks into the template's data, leaving their pictures in a folder."""

    def __init__(self, folder: Path, look: Look) -> None:
        self._folder, self._look, self._count = folder, look, 0

    def picture(self, contents: bytes, suffix: str) -> str:
        self._count += 1
        name = f"{self._count}.{suffix}"
        (self._folder / name).write_bytes(contents)
        return name

    def block(self, block: Block) -> Data:
        units = self._look.units
        match block:
            case Heading(text) | Paragraph(text):
                content: Data = {"text": text}
            case Notes(items):
                content = {"items": items}
            case Figures():
                content = {"rows": figure_rows(block, units)}
            case Equations(equations):
                content = {"rows": [(equation_tree(each.formula), each.meaning) for each in equations]}
            case Table(title):
                told = without_zeros(block, units)
                title, parts = told.title, fitted(told, units, _TABLE_WIDTH, turn_narrow=True)
                columns = [[vars(column) for column in part] for part in parts]
                content = {"title": title, "parts": columns}
            case Chart(title):
                svg = printable(chart_picture(block, self._look, "svg", _CHART_WIDTH).decode())
                content = {"title": title, "picture": self.picture(svg.encode(), "svg")}
        return {"kind": type(block).__name__.lower(), **content}

    def compile(self, data: Data) -> bytes:
        (self._folder / "report.json").write_text(json.dumps(_cleaned(data)), encoding="ascii")
        template = shutil.copyfile(_TEMPLATE, self._folder / _TEMPLATE.name)
        return typst.compile(str(template), root=str(self._folder), font_paths=_fonts())


def _first_page(run: Run, pages: _Pages, chart: Chart | None) -> Data:
    chart = chart or next(iter(heat_maps(run)), None)  # a free-floating design has only temperatures
    project, units, presentation = run.project, run.project.units, presentation_of(run.project)
    (calculated, description), logo = descriptions(run), project.report.logo
    drawing = Chart(project.system.title, lambda figure, look: presentation.draw(figure, look, run), 0.44)
    answers = [each for each in presentation.headline(run, units) if each.figure.value != NO_VALUE]
    return {
        "amount": _amount_pattern(units),
        "paper": _PAPERS[project.report.paper],
        "program": f"Sunreckon {version('sunreckon')}",
        "title": _one_line(own_details(project).title),
        "author": _one_line(project.details.author),
        "system": project.system.title,
        "particulars": [(label, _one_line(text)) for label, text in particulars(project)],
        "description": [calculated, description if _fits_first_page(description) else _opening(description)],
        "logo": pages.picture(logo_png(logo), "png") if logo else None,
        "drawing": pages.block(drawing),
        "headline": [
            (each.figure.label, units.rounded(each.figure.quantity, each.figure.value), each.remark)
            for each in answers
        ],
        "answers": [each.sentence for each in answers if each.sentence],
        "chart": pages.block(replace(chart, aspect=0.27)) if chart else None,
        "trust": trust_sentence(run, units),
    }


def _sources(run: Run) -> str:
    sources = [basis(run), run.stand_in]
    if run.result and run.result.provenance and run.result.coefficients:
        sources.append(provenance_text(run.result.coefficients))
    if run.hourly:
        sources += ["The check is against Sunreckon's own simulator, not a real building.", weather_text(run)]
    if cautions := sorted_notes(run)[0]:
        count = "One note applies" if len(cautions) == 1 else f"{len(cautions)} notes apply"
        place = "not printed here" if "notes" in run.project.report.left_out else "see Notes"
        sources.append(f"{count} to these results ({place}).")
    return " ".join(filter(None, sources))


def _amount_pattern(units: Units) -> str:
    """Matches a number with its sign, currency or unit, which no line may break."""
    quantities = [each for each in vars(q).values() if isinstance(each, q.Quantity)]
    symbols = {units.symbol(each).removeprefix("1") for each in quantities} - {"", "°"}
    symbols = {symbol for symbol in symbols if len(symbol) <= _LONGEST_UNIT}
    literal = partial(re.sub, r"[\\.+*?()|\[\]{}^$]", r"\\\g<0>")
    endings = "|".join(literal(s) + r"\b" * s[-1].isalpha() for s in sorted(symbols, key=len, reverse=True))
    number = r"\d(?:[\d.,]*\d)?"
    return rf"(?:\b[RU] )?[−+]?(?:[$£¥₹]{number}(?:/\w+²?)?|{number} (?:{endings}))|\b[RU]-{number}"


def _opening(description: str) -> str:
    return " ".join(description.split())[: _LONGEST_ON_FIRST_PAGE // 2].rpartition(" ")[0] + " …"


def _fits_first_page(description: str) -> bool:
    return len(description) + 80 * description.count("\n") <= _LONGEST_ON_FIRST_PAGE


def _one_line(text: str) -> str:
    line = " ".join(text.split())
    return line if len(line) <= _LONGEST_LINE else f"{line[:_LONGEST_LINE]}…"


def _too_long_for_first_page(run: Run) -> list[Block]:
    details = own_details(run.project)
    lines = [("Title", details.title), *particulars(run.project)]
    blocks: list[Block] = [
        Paragraph(f"{label}: {text}") for label, text in lines if len(text) > _LONGEST_LINE
    ]
    return blocks if _fits_first_page(details.description) else [*blocks, Paragraph(details.description)]


def _cleaned(data: Any) -> Any:
    if isinstance(data, dict):
        return {key: _cleaned(value) for key, value in data.items()}
    if isinstance(data, list | tuple):
        return [_cleaned(item) for item in data]
    return printable(data).replace("\t", " ") if isinstance(data, str) else data


@cache
def _fonts() -> typst.Fonts:
    """Typst's own, the charts', and the system's for other scripts."""
    return typst.Fonts(font_paths=[Path(matplotlib.get_data_path()) / "fonts" / "ttf"])
