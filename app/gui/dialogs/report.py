"""The report dialog: choose the brief or tick sections, see the pages, and save or print them."""

import sys
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QImage, QPageSize, QPixmap
from PySide6.QtPrintSupport import QPrintDialog, QPrinter, QPrinterInfo
from PySide6.QtWidgets import QCheckBox, QDialog, QFrame, QLabel, QScrollArea, QWidget
from shiboken6 import delete

from app.gui.dialogs.pdf_pages import page_images, print_pages
from app.gui.document import Document
from app.gui.exporter import Exporter, report_material, report_name
from app.gui.tasks import Progress, TaskRunner
from app.gui.widgets.basic import Choice, Scroller, button, column, label, row, show_message, without_mnemonic
from app.gui.widgets.progress import ProgressStrip
from app.gui.widgets.saving import path_to_save, written
from app.gui.widgets.veil import Veil
from app.project.disk import write_atomically
from app.report.sections import sections_for
from app.systems.register import presentation_of

_PAPERS = {"A4": QPageSize.PageSizeId.A4, "Letter": QPageSize.PageSizeId.Letter}
_PREVIEW_DPI = 96
_SIZE = QSize(1130, 900)


@dataclass(frozen=True)
class Proof:
    pdf: bytes
    pages: list[QImage]


class ReportDialog(QDialog):
    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent)
        self.setWindowTitle("Report")
        self.resize(_SIZE.boundedTo(self.screen().availableSize() - QSize(40, 70)))
        self._document = document
        self.proof: Proof | None = None
        self.typesetter, self.printing = TaskRunner(self), TaskRunner(self)
        self.typesetter.finished.connect(self._show_proof)
        self.typesetter.failed.connect(self._show_failure)
        self.typesetter.busy_changed.connect(self._show_busy)
        self.printing.finished.connect(self._report_printed)
        self.printing.failed.connect(self._report_unprinted)
        self.exporter = Exporter(self, document)
        self.status = label(role="muted")
        self.exporter.reported.connect(self.status.setText)
        self.preview = QScrollArea()
        self.preview.setObjectName("preview")
        self.preview.setAccessibleName("Preview of the report")
        self.preview.setFrameShape(QFrame.Shape.NoFrame)
        self.preview.setAlignment(Qt.AlignmentFlag.AlignHCenter)
        self._veil = Veil(self.preview)
        self.setLayout(column(row(self._options(), self.preview, spacing=0), self._actions(), spacing=0))
        self._typeset()

    def done(self, result: int) -> None:
        self.typesetter.cancel()
        super().done(result)

    def _options(self) -> QWidget:
        project = self._document.project
        idle = {page.title for page in presentation_of(project).pages if not page.applies(project.design)}
        self.sections: dict[str, QCheckBox] = {}
        for section in sections_for(project, [(study.title, ()) for study in self._document.studies()]):
            if section.title not in idle:
                box = self.sections[section.key] = QCheckBox(without_mnemonic(section.title))
                box.setChecked(section.key not in project.report.left_out)
                box.toggled.connect(partial(self._tick, section.key))
        self.paper = Choice("Paper")
        self.paper.set_items({name: name for name in _PAPERS}, project.report.paper)
        self.paper.chosen.connect(self._choose_paper)
        self.units = Choice("Units")
        self.units.set_items({"SI": "SI", "IP": "IP"}, project.unit_system)
        self.units.chosen.connect(self._choose_units)
        hint = "The first page is always printed, and a section with nothing to show never is."
        self.kind = Choice("Kind of report")
        self.kind.set_items({True: "Brief, for the client", False: "Full, with the proof"}, True)
        self.kind.chosen.connect(self._typeset)
        self._ticks = QWidget()
        self._ticks.setLayout(
            column(label("Sections", "caption"), *self.sections.values(), label(hint, "small", wrap=True))
        )
        page = QWidget()
        page.setLayout(
            column(
                label("Report", "caption"), self.kind, self._ticks,
                label("Paper", "caption"), self.paper, label("Units", "caption"), self.units, None, margin=16,
            )
        )  # fmt: skip
        options = Scroller(page)
        options.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        options.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAsNeeded)
        options.setFixedWidth(260)
        return options

    def _actions(self) -> QWidget:
        self.workbook_button = button("Workbook…", partial(self.exporter.export, ".xlsx"))
        self.csv_button = button("CSV…", partial(self.exporter.export, ".csv"))
        self.print_button = button("Print…", self._print)
        self.save_button = button("Save PDF…", self._save, primary=True)
        work = (
            (self.typesetter, "Setting the pages…"),
            (self.printing, "Printing…"),
            (self.exporter.runner, "Exporting…"),
        )
        strips = [ProgressStrip(runner, text) for runner, text in work]
        buttons = (self.workbook_button, self.csv_button, self.print_button, self.save_button)
        bar = QFrame()
        bar.setProperty("role", "panel")
        bar.setLayout(row(*strips, self.status, None, *buttons, button("Close", self.reject), margin=12))
        return bar

    def _tick(self, key: str, ticked: bool) -> None:
        left_out = self._document.project.report.left_out
        self._change(left_out=left_out - {key} if ticked else left_out | {key})

    def _choose_paper(self, paper: str) -> None:
        self._change(paper=paper)

    def _choose_units(self, name: Any) -> None:
        self._document.show_units(name)
        self._typeset()

    def _change(self, **options: Any) -> None:
        project = self._document.project
        changed = replace(project, report=replace(project.report, **options))
        self._document.apply(changed, "Change the report", gesture="report")
        self._typeset()

    def _typeset(self) -> None:
        gather, dpi = report_material(self._document), _PREVIEW_DPI * self.devicePixelRatioF()
        is_brief = self.kind.value
        self._ticks.setVisible(not is_brief)

        def work(progress: Progress) -> Proof:
            from app.report.pdf import brief_pdf, report_pdf

            (run, studies), pages = gather(), []
            pdf = (
                brief_pdf(run) if is_brief else report_pdf(run, studies, lambda share: progress(0.85 * share))
            )
            for image, share in page_images(pdf, dpi):
                image.setDevicePixelRatio(dpi / _PREVIEW_DPI)
                pages.append(image)
                progress(0.85 + 0.15 * share)
            return Proof(pdf, pages)

        self.proof = None
        self.typesetter.start(work)

    def _show_busy(self, busy: bool) -> None:
        self.status.clear()
        self.print_button.setEnabled(False)
        self.save_button.setEnabled(False)
        self._veil.cover("Setting the pages…" if busy else "Cancelled. Change any option to start again.")

    def _show_proof(self, proof: Proof) -> None:
        self.proof = proof
        sheets, place = [QLabel() for _ in proof.pages], self.preview.verticalScrollBar().value()
        for number, (sheet, image) in enumerate(zip(sheets, proof.pages, strict=True), 1):
            sheet.setPixmap(QPixmap.fromImage(image))
            sheet.setAccessibleName(f"Page {number}")
        pile = QWidget()
        pile.setLayout(column(*sheets, spacing=14, margin=14))
        self.preview.setWidget(pile)
        pile.setAutoFillBackground(False)
        self.preview.verticalScrollBar().setValue(place)
        self.status.setText("1 page" if len(sheets) == 1 else f"{len(sheets)} pages")
        self.print_button.setEnabled(True)
        self.save_button.setEnabled(True)
        self._veil.hide()

    def _show_failure(self, reason: str) -> None:
        self._veil.cover(f"The report could not be made: {reason}", opaque=True)

    def _save(self) -> None:
        proof, name = self.proof, report_name(self._document)
        path = path_to_save(self, "Save the report", name, {".pdf": "PDF document"})
        if proof and path and written(self, path, partial(write_atomically, contents=proof.pdf)):
            self.status.setText(f"Saved {path.name}")

    def _print(self) -> None:
        # Without a printer, Windows's dialog does not open at all. The others can print to a file.
        if sys.platform == "win32" and not QPrinterInfo.availablePrinterNames():
            self._report_unprinted("No printer is installed. Save the PDF instead.")
        elif proof := self.proof:
            printer = QPrinter(QPrinter.PrinterMode.HighResolution)
            printer.setDocName(report_name(self._document))
            printer.setPageSize(QPageSize(_PAPERS[self._document.project.report.paper]))
            dialog = QPrintDialog(printer, self)
            dialog.setMinMax(1, len(proof.pages))
            if dialog.exec():
                self.printing.start(partial(print_pages, proof.pdf, len(proof.pages), printer))
            delete(dialog)  # while its printer still exists

    def _report_printed(self) -> None:
        self.status.setText("Sent to the printer")

    def _report_unprinted(self, reason: str) -> None:
        show_message(self, "Not printed", reason)
