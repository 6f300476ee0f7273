"""File > New: a gallery of the examples, each with its drawing."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QIcon, QImage, QPixmap
from PySide6.QtWidgets import QDialog, QListWidget, QListWidgetItem, QWidget

from app.charts.look import Look
from app.content.in_units import worded
from app.gui.drawing import drawing_of
from app.gui.settings import preferred_units
from app.gui.tasks import TaskRunner
from app.gui.theme import is_dark
from app.gui.widgets.basic import button, column, label, row
from app.gui.widgets.chart_image import Canvas, render_chart
from app.project.examples import DEFAULT_EXAMPLE, VERIFICATION, Example, example_in, list_examples
from app.studies.run import Run, run_project
from app.units import Units
from hourlysim.register import SYSTEM_NAMES, system_named

_PICTURE = QSize(280, 146)
_SCALE = 0.6
_ALL, _TESTS = "All designs", "Verification cases"
_pictures: dict[tuple[str, Canvas], QImage] = {}


def choose_example(parent: QWidget) -> str | None:
    gallery = Gallery(parent)
    name = gallery.example.name if gallery.exec() else None
    gallery.deleteLater()
    return name


class Gallery(QDialog):
    def __init__(self, parent: QWidget | None) -> None:
        super().__init__(parent)
        self.setWindowTitle("New project")
        self.resize(QSize(1200, 760).boundedTo(self.screen().availableSize() - QSize(40, 70)))
        self._shelves = _shelves()
        self._examples: list[Example] = []
        look = Look(Units(preferred_units()), dark=is_dark())
        self._canvas = Canvas(_PICTURE.width(), _PICTURE.height(), self.devicePixelRatioF(), look, _SCALE)
        self.artist = TaskRunner(self)
        self.artist.finished.connect(self._draw_next)
        self.artist.failed.connect(self._skip)
        self._drawing = ""
        self.shelves = QListWidget()
        self.shelves.setObjectName("shelves")
        self.shelves.setAccessibleName("Kinds of design")
        self.shelves.addItems(list(self._shelves))
        self.shelves.setWordWrap(True)
        self.shelves.setFixedWidth(210)
        self.shelves.currentTextChanged.connect(self._show_shelf)
        self.tiles = _tile_list()
        self.tiles.currentRowChanged.connect(self._describe)
        self.tiles.itemDoubleClicked.connect(self.accept)
        self.description = label(role="muted", wrap=True)
        self.description.setMinimumHeight(3 * self.fontMetrics().height())
        start = button("Start from this", self.accept, primary=True)
        foot = row(self.description, button("Cancel", self.reject), start)
        foot.setStretch(0, 1)
        heading = label("Start from the example that is nearest to your design", "heading")
        self.setLayout(column(heading, row(self.shelves, self.tiles), foot, spacing=10, margin=16))
        start.setDefault(True)
        self.shelves.setCurrentRow(0)
        self.tiles.setFocus()

    @property
    def example(self) -> Example:
        return self._examples[max(self.tiles.currentRow(), 0)]

    def _show_shelf(self, title: str) -> None:
        self.tiles.clear()
        self._examples = self._shelves[title]
        blank = QPixmap(_PICTURE)
        blank.fill(Qt.GlobalColor.transparent)
        for example in self._examples:
            item = QListWidgetItem(QIcon(blank), example.title, self.tiles)
            item.setSizeHint(_PICTURE + QSize(16, 2 * self.fontMetrics().height() + 20))
        self.tiles.setCurrentRow(0)
        self._draw_next()

    def _describe(self, index: int) -> None:
        self.description.setText(
            worded(self.example.description, Units(preferred_units())) if index >= 0 else ""
        )

    def _draw_next(self) -> None:
        canvas = self._canvas
        for index, example in enumerate(self._examples):
            if picture := _pictures.get((example.name, canvas)):
                icon = QIcon(pixmap := QPixmap.fromImage(picture))
                icon.addPixmap(pixmap, QIcon.Mode.Selected)
                self.tiles.item(index).setIcon(icon)
        if name := next((e.name for e in self._examples if (e.name, canvas) not in _pictures), None):
            self._drawing = name
            self.artist.start(lambda _: _draw(name, canvas))

    def _skip(self) -> None:
        _pictures[self._drawing, self._canvas] = QImage()
        self._draw_next()


def _draw(name: str, canvas: Canvas) -> None:
    project = example_in(name, canvas.look.units.system)
    # A drawing needs no results that would take a simulation.
    run = Run(project, {}, {}, ()) if project.system.fit_coefficients else run_project(project)
    _pictures[name, canvas] = render_chart(drawing_of(run), canvas).image


def _shelves() -> dict[str, list[Example]]:
    examples = sorted(
        list_examples(), key=lambda e: (SYSTEM_NAMES.index(e.system), e.name != DEFAULT_EXAMPLE)
    )
    designs = [example for example in examples if not example.name.startswith(VERIFICATION)]
    shelves = {_ALL: designs}
    for example in designs:
        shelves.setdefault(system_named(example.system).title, []).append(example)
    return shelves | {_TESTS: [example for example in examples if example not in designs]}


def _tile_list() -> QListWidget:
    tiles = QListWidget()
    tiles.setObjectName("tiles")
    tiles.setAccessibleName("Examples")
    tiles.setViewMode(QListWidget.ViewMode.IconMode)
    tiles.setMovement(QListWidget.Movement.Static)
    tiles.setResizeMode(QListWidget.ResizeMode.Adjust)
    tiles.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
    tiles.verticalScrollBar().setSingleStep(30)
    tiles.setIconSize(_PICTURE)
    tiles.setSpacing(5)
    tiles.setWordWrap(True)
    return tiles
