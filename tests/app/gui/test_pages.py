import csv
import threading
from dataclasses import replace

import openpyxl
import pypdfium2
import pytest
from PIL import Image
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtTest import QTest

from app.charts.chart import Chart
from app.content.blocks import Paragraph, Table, Words
from app.gui.document import Document
from app.gui.pages.system_page import SystemTab
from app.gui.tasks import TaskRunner
from app.gui.widgets.block_view import BlockView, Exhibit
from app.gui.widgets.progress import ProgressStrip
from app.gui.widgets.zoom_view import ZoomView
from app.project.examples import load_example
from app.report.sections import sections_for
from app.systems.presentation import Page
from app.units import Units
from designmethods.parameters import quantities as q
from designmethods.results import Series
from tests.app.gui.driving import button_called, texts_in

LEFT = Qt.MouseButton.LeftButton


def test_the_method_and_its_coefficients_are_chosen_on_results(user, window):
    page, document = window.tabs.show_tab("Results"), window.document
    user.pick(page.method, "Solar load ratio")
    user.settle(window)
    for each in document.run.methods["slr"].coefficient_sets():
        user.pick(page.coefficients, each.name)
        user.settle(window)
        assert document.run.result.coefficients == each
        assert page.provenance.text() == each.provenance.replace("unconfirmed", "source not checked")
    other = document.run.methods["unutilizability"]
    user.pick(page.method, other.title)
    user.settle(window)
    auxiliary = document.units.text(q.ENERGY, document.run.monthly[other.name].auxiliary.sum())
    assert window.headline.auxiliary.value.text() == auxiliary


def test_own_coefficients_are_dropped_only_after_asking(user, window):
    page, document = window.tabs.show_tab("Results"), window.document
    shipped = document.run.result.coefficients
    own = shipped.model_copy(update={"name": "Mine", "provenance": "user"})
    document.apply(
        document.project.with_alternative(coefficients={document.run.method_name: own}), "Enter coefficients"
    )
    for answer, provenance in (("Cancel", "user"), ("Drop them", "not fitted")):
        user.settle(window)
        user.will_answer(answer)
        user.pick(page.coefficients, shipped.name)
        user.settle(window)
        assert page.provenance.text() == provenance


def test_the_trace_zooms_by_button_drag_and_keys(user):
    window = user.open(load_example("direct-gain"), hourly=True)
    user.settle(window, hourly=True)
    zoom = window.tabs.show_tab("Hourly check").findChild(ZoomView)

    def days_shown():
        user.wait(lambda: zoom.view.is_current)
        box, to_data = zoom.view.rendered.plots[0]
        return tuple(round(day) for day in to_data.transform(box.get_points())[:, 0])

    assert days_shown() == (0, 365)
    box = zoom.view.rendered.plots[0][0]
    y = zoom.view.height() - round(box.y0 + 10)
    start, end = (QPoint(round(box.x0 + box.width * day / 365), y) for day in (100, 130))
    QTest.mousePress(zoom.view, LEFT, pos=start)
    QTest.mouseRelease(zoom.view, LEFT, pos=end)
    assert days_shown() == (100, 130)
    user.click(zoom.buttons["Week"])
    QTest.keyClick(zoom.scroll_bar, Qt.Key.Key_End)
    assert days_shown() == (358, 365)


def test_degree_days_follow_the_base(user, window):
    page = window.tabs.show_tab("Climate")

    def heating_degree_days():
        columns = [c for block in page.view.blocks if isinstance(block, Table) for c in block.columns]
        return next(c for c in columns if getattr(c, "quantity", None) == q.DEGREE_DAYS).values[-1]

    before = heating_degree_days()
    user.type(page.base, "50 F")
    assert page.base.text() == "10" and 0 < heating_degree_days() < before


def test_a_slow_page_of_a_system_is_made_off_the_gui_thread(user, window):
    go_on = threading.Event()
    page = SystemTab(window.document, Page("Slow", lambda run, units: [Paragraph(str(go_on.wait(60)))]))
    window.document.calculation.allow_hourly()
    window.tabs.setCurrentIndex(window.tabs.addTab(page, "Slow"))
    user.wait(lambda: page.runner.busy)
    assert page.veil.isVisible()
    go_on.set()
    # Qt shows a new label one turn of its loop after the veil lifts.
    user.wait(lambda: not page.veil.isVisible() and texts_in(page))
    assert texts_in(page) == ["True"]


def test_details_and_logo(user, window, tmp_path):
    page = window.tabs.show_tab("Project")
    QTest.keyClicks(page.description, "New ")
    Image.new("RGB", (60, 20), "red").save(tmp_path / "logo.jpg")
    user.will_choose_file(tmp_path / "logo.jpg")
    user.click(page.choose_logo)
    user.wait(lambda: not page.logo.pixmap().isNull())
    project = window.document.project
    assert project.details.description.startswith("New ") and project.report.logo.startswith(b"\x89PNG")
    assert len(window.document.undo_steps) == 2


def test_tables_and_charts_are_copied_saved_and_clicked(user, qtbot, tmp_path):
    table = Table("Areas", [Words("Name", ["=1+1", "b"]), Series("Area", q.AREA, [1234.0, 5.0])])
    chart = Chart("Line", lambda figure, look: figure.add_subplot(xlim=(0, 10), ylim=(0, 2)))
    qtbot.addWidget(view := BlockView())
    view.resize(800, 700)
    view.show_blocks([table, chart], Units())
    view.show()
    tabled, charted = view.findChildren(Exhibit)
    clipboard = QGuiApplication.clipboard()
    user.click(tabled.copy_button)
    assert clipboard.text() == "Name\tArea (m²)\n'=1+1\t1234\nb\t5\n"
    tabled.view.setCurrentCell(1, 1)
    QTest.keyClick(tabled.view, Qt.Key.Key_C, Qt.KeyboardModifier.ControlModifier)
    assert clipboard.text() == "Area (m²)\n5.00\n"
    user.click(charted.copy_button)
    user.wait(lambda: clipboard.image().width() > 1000)
    for exhibit, name in ((tabled, "areas.xlsx"), (charted, "line.svg")):
        user.will_choose_file(tmp_path / name)
        user.click(exhibit.save_button)
        user.wait((tmp_path / name).exists)
    assert 1234 in [
        cell.value for row in openpyxl.load_workbook(tmp_path / "areas.xlsx").active for cell in row
    ]
    assert "<svg" in (tmp_path / "line.svg").read_text(encoding="utf-8")
    user.wait(lambda: charted.view.is_current)
    box = charted.view.rendered.plots[0][0]
    point = QPoint(round(box.x0 + 0.3 * box.width), charted.view.height() - round(box.y0 + 0.75 * box.height))
    with qtbot.waitSignal(view.chart_clicked) as click:
        QTest.mouseClick(charted.view, LEFT, pos=point)
    assert click.args == ["Line", 0, pytest.approx(3, abs=0.02), pytest.approx(1.5, abs=0.02)]
    clipboard.clear()


def test_a_task_shows_progress_and_is_cancelled(user, window):
    runner, stopped, results = TaskRunner(window), threading.Event(), []
    runner.finished.connect(results.append)
    window.status.addWidget(strip := ProgressStrip(runner))

    def endless(progress):
        try:
            while not stopped.wait(0.002):
                progress(0.5)
        finally:
            stopped.set()

    runner.start(endless)
    user.wait(lambda: strip.bar.value() == strip.bar.maximum() / 2 > 0)
    user.click(strip.cancel_button)
    runner.start(lambda _: "next")
    user.wait(lambda: results)
    assert stopped.is_set() and results == ["next"] and not strip.isVisible()


def test_a_study_is_kept_for_the_report_only_while_the_design_is_the_same(qtbot):
    document = Document(load_example("direct-gain"))
    document.keep_study("sweep", "Sweep", lambda units: [])
    document.apply(document.project.with_values({"title": "Other"}), "Retitle")
    assert len(document.studies()) == 1
    document.apply(document.project.with_values({"air_changes": 1.0}), "Edit")
    assert not document.studies()


def test_printing_goes_through_the_print_dialog_and_holds_the_studies(user, tmp_path):
    project = load_example("direct-gain")
    nothing = frozenset(section.key for section in sections_for(project))
    window = user.open(replace(project, report=replace(project.report, left_out=nothing)))
    window.document.keep_study("sweep", "My sweep", lambda units: [Paragraph("Found by sweeping")])

    def print_to_file(dialog):
        assert isinstance(dialog, QPrintDialog)
        dialog.printer().setOutputFileName(str(tmp_path / "printed.pdf"))
        dialog.done(1)

    def print_report(dialog):
        assert "Brief" in dialog.kind.currentText()
        user.pick(dialog.kind, "Full")
        user.wait(dialog.print_button.isEnabled)
        assert (
            "Found by sweeping"
            in pypdfium2.PdfDocument(dialog.proof.pdf)[1].get_textpage().get_text_bounded()
        )
        user.click(dialog.print_button)
        user.wait(lambda: dialog.status.text() == "Sent to the printer")
        dialog.reject()

    user.will_answer(print_report, print_to_file)
    user.click(window.top_bar.report)
    printed = pypdfium2.PdfDocument(tmp_path / "printed.pdf")
    assert len(printed) == 2 and printed[0].render(0.5).to_numpy().min() < 100


def test_export_has_the_hours(user, window, tmp_path):
    user.will_choose_file(path := tmp_path / "house.csv")
    user.choose_from(window, "Export CSV")
    user.wait(lambda: window.status.currentMessage() == "Saved house.csv")
    assert len(list(csv.reader(path.read_text(encoding="utf-8-sig").splitlines()))) > 8760


def test_new_is_a_gallery_with_drawings(user, window):
    def pick(gallery):
        user.wait(lambda: gallery.tiles.item(0).icon().pixmap(280, 146).toImage().pixelColor(5, 5).alpha())
        user.activate(gallery)
        QTest.keyClicks(gallery.tiles, "Trombe")
        user.click(button_called(gallery, "Start from this"))

    user.will_answer(pick)
    user.press(window, Qt.Key.Key_N)
    assert window.document.project.design == load_example("trombe-wall").design
    assert window.document.path is None and not window.document.modified


def test_money_is_written_as_its_currency_is():
    assert [Units().text(q.MONEY, amount) for amount in (1431.2, 96.9, -2.5)] == ["$1,431", "$97", "−$2"]
    assert Units("SI", "€").text(q.MONEY_PER_AREA, 350) == "350 €/m²"
