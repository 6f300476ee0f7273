"""The report and its exports, read back from the files. Expected numbers are the run's own."""

import csv
import io
from dataclasses import replace

import openpyxl
import pypdfium2
import pytest
from PIL import Image

from app.charts.chart import Chart
from app.charts.look import Look
from app.content.blocks import Table, Words
from app.content.results import monthly_chart
from app.project.examples import list_examples, load_example
from app.project.logo import read_logo
from app.project.model import ReportOptions
from app.report.pdf import report_pdf
from app.report.pieces import save_chart, save_table, table_html, table_text
from app.report.save import save_report
from app.report.sections import sections_for
from app.studies.run import run_project
from app.units import Units
from designmethods.parameters import quantities as q
from designmethods.results import Series
from designmethods.year import KWH
from tests.awkward_text import AWKWARD
from tests.validation.reports import page_texts

ODD_TABLE = Table(
    "Odd", [Words("Name", [AWKWARD, "b"]), Series("Heat", q.ENERGY, [-1234 * KWH, float("nan")])]
)


@pytest.fixture(scope="module")
def run():
    return run_project(load_example("direct-gain"), hourly=True)


def only(run, keys=(), studies=(), **options):
    left_out = frozenset(section.key for section in sections_for(run.project, studies)) - set(keys)
    return replace(run, project=replace(run.project, report=ReportOptions(left_out=left_out, **options)))


def changed(run, values):
    return replace(run, project=run.project.with_values(values))


def unlike_examples():
    """The first of each system, the house with most kinds of aperture, and one with no heating."""
    firsts = {example.system: example.name for example in reversed(list_examples())}
    return sorted({*firsts.values(), "mixed-passive", "ashrae140-600ff"})


@pytest.mark.parametrize("name", unlike_examples())
def test_each_system_prints(name):
    """``python -m tests.validation.reports`` prints every example, which takes too long for here."""
    project = load_example(name)
    # The climate's and the money's pages are the same for all, and are printed by the next test.
    run = run_project(replace(project, report=ReportOptions(left_out=frozenset({"climate", "money"}))), True)
    pages = page_texts(report_pdf(run))
    assert project.details.title in pages[0]
    assert "energy balance closes" in " ".join(pages)


def test_the_whole_report_is_vector_and_numbered(run):
    pdf = report_pdf(replace(run, project=replace(run.project, unit_system="IP")))
    pages, document = page_texts(pdf), pypdfium2.PdfDocument(pdf)
    assert all(f"Page {number} of {len(pages)}" in text for number, text in enumerate(pages, 1))
    titles = [mark.get_title().partition(" ")[2] for mark in document.get_toc() if mark.level == 0]
    assert {"Inputs", "Climate", "Monthly method", "Hourly check", "Money", "References"} <= set(titles)
    assert "kBtu" in pages[0]
    images = [pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]
    assert not any(list(page.get_objects(images, max_depth=9)) for page in document)


@pytest.mark.parametrize(("paper", "size"), [("A4", (595, 842)), ("Letter", (612, 792))])
def test_the_first_page_stands_alone(run, tmp_path, paper, size):
    Image.new("RGB", (400, 400), "teal").save(tmp_path / "logo.png")
    details = {"client": "C" * 150, "author": "An author", "date": "1 May 2031", "description": "word " * 118}
    pdf = report_pdf(only(changed(run, details), paper=paper, logo=read_logo(tmp_path / "logo.png")))
    (text,), page = page_texts(pdf), pypdfium2.PdfDocument(pdf)[0]
    assert page.get_size() == pytest.approx(size, abs=0.5)
    assert list(page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE], max_depth=9))
    auxiliary = f"{round(run.result.auxiliary.sum() / KWH, -1):,.0f} kWh"
    for expected in ("An author", "1 May 2031", auxiliary, "Hourly load", "not a real building"):
        assert expected in text


def test_text_stays_text_and_long_text_is_not_cut(run):
    chart = Chart("Chart", lambda figure, look: figure.add_subplot().set_title(f"On a chart {AWKWARD}"))
    rows = Table(
        "Long", [Words("Row name", [f"row {n}" for n in range(150)]), Words("Word", ["x" * 200] * 150)]
    )
    studies = [("Odd", [chart, ODD_TABLE, rows])]
    details = {"title": AWKWARD, "description": "A line\n" * 80 + "The end\x00"}
    pages = page_texts(report_pdf(only(changed(run, details), ["study-odd"], studies), studies))
    whole = " ".join(pages)
    assert AWKWARD in pages[0]
    assert all(text in whole for text in (f"On a chart {AWKWARD}", "The end", "row 149"))
    assert sum("Row name" in page for page in pages) == sum("xxxx" in page for page in pages) > 2


def test_the_workbook_has_numbers_hours_and_no_formula(run, tmp_path):
    save_report(changed(run, {"title": AWKWARD, "client": "bell\x07"}), tmp_path / "a.xlsx")
    book = openpyxl.load_workbook(tmp_path / "a.xlsx", read_only=True)
    assert (book["Summary"]["A1"].value, book["Summary"]["A1"].data_type) == (AWKWARD, "s")
    summary = {row[0]: row[1] for row in book["Summary"].values if len(row) > 1}
    assert summary["Heating (kWh)"] == pytest.approx(run.result.auxiliary.sum() / KWH)
    header, *hours = book["Hours"].values
    assert (len(hours), hours[-1][:3]) == (8760, (12, 31, 24))
    heat = sum(hour[header.index("Auxiliary heat (kW)")] for hour in hours)
    assert heat == pytest.approx(run.hourly.auxiliary.sum() / KWH)


def test_the_csv_is_rectangular_and_inert(run, tmp_path):
    save_report(changed(run, {"title": AWKWARD}), tmp_path / "a.csv")
    rows = list(csv.reader(io.StringIO((tmp_path / "a.csv").read_text(encoding="utf-8-sig"))))
    assert rows[0][0] == f"'{AWKWARD}"
    assert len({len(row) for row in rows}) == 1
    header = rows[-8761]
    indoors = [float(row[header.index("Indoor air (°C)")]) for row in rows[-8760:]]
    assert indoors == pytest.approx(run.hourly.temperatures[0].values)


def test_one_table_is_copied_or_saved(tmp_path):
    assert table_text(ODD_TABLE, Units()) == f"Name\tHeat (kWh)\n'{AWKWARD}\t-1234\nb\t\n"
    assert "&lt;b&gt;" in table_html(ODD_TABLE, Units())
    save_table(ODD_TABLE, Units(), tmp_path / "a.xlsx")
    rows = list(openpyxl.load_workbook(tmp_path / "a.xlsx").active.values)
    assert rows == [("Name", "Heat (kWh)"), (AWKWARD, -1234), ("b", None)]


@pytest.mark.parametrize(("suffix", "start"), [("png", b"\x89PNG"), ("svg", b"<?xml"), ("pdf", b"%PDF")])
def test_one_chart_is_saved(run, tmp_path, suffix, start):
    save_chart(monthly_chart(run), Look(), tmp_path / f"a.{suffix}")
    assert (tmp_path / f"a.{suffix}").read_bytes().startswith(start)
