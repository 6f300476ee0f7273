"""A chart on the screen. It is rendered on a worker, and only when some of it can be seen."""

from functools import partial

from PySide6.QtCore import QPointF, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QAction, QGuiApplication, QImage, QMouseEvent, QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import QSizePolicy, QWidget

from app.charts.chart import Chart
from app.charts.look import Look
from app.gui.tasks import TaskRunner
from app.gui.theme import is_dark
from app.gui.widgets.basic import show_message
from app.gui.widgets.chart_image import Canvas, ChartImage, paper_image, render_chart
from app.gui.widgets.saving import path_to_save
from app.units import Units

_KINDS = {".png": "PNG image", ".svg": "SVG drawing", ".pdf": "PDF drawing"}
_LEAST_DRAG = 6  # pixels
_LEAST_SIZE = 60
_MOST_STRETCH = 2  # of an image that stands in while the next is drawn
_WIDEST = 860  # a chart that is wider than this grows no taller


class ChartView(QWidget):
    clicked = Signal(int, float, float)  # the axes' index, and the point in its data
    dragged = Signal(float, float)  # a span of the x axis
    painted = Signal()  # a rendered chart is on the screen

    def __init__(self, draggable: bool = False, keep_aspect: bool = True, scale: float = 1.0) -> None:
        super().__init__()
        self.chart: Chart | None = None
        self.rendered: ChartImage | None = None
        self._units = Units()
        self._draggable, self._scale = draggable, scale
        self._drag: tuple[QPointF, QPointF] | None = None
        self._asked: tuple[Chart, Canvas] | None = None
        self._problem = ""
        self._renderer, self._copier, self._saver = TaskRunner(self), TaskRunner(self), TaskRunner(self)
        self._renderer.finished.connect(self._take_image)
        self._renderer.failed.connect(self._take_problem)
        self._copier.finished.connect(self._put_on_clipboard)
        self._saver.failed.connect(self._report_unsaved)
        policy = QSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        policy.setHeightForWidth(keep_aspect)
        self.setSizePolicy(policy)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        for text, slot in (("Copy", self.copy), ("Save…", self.save)):
            action = QAction(text, self)
            action.triggered.connect(slot)
            self.addAction(action)

    def show_chart(self, chart: Chart, units: Units) -> None:
        before, self.chart, self._units = self.chart, chart, units
        if before is None or before.title != chart.title:
            self.rendered = None
            self.setAccessibleName(chart.title)
        if before is None or before.aspect != chart.aspect:
            self.updateGeometry()
        self.update()

    def clear(self) -> None:
        self.chart = self.rendered = self._asked = None
        self._renderer.cancel()
        self.update()

    @property
    def is_current(self) -> bool:
        shown = self.rendered
        return shown is not None and shown.chart is self.chart and shown.canvas == self._canvas()

    @property
    def is_awaited(self) -> bool:
        """Whether its first image is on its way."""
        return self.rendered is None and self._renderer.busy

    def copy(self) -> None:
        if chart := self.chart:
            look = Look(self._units)
            self._copier.start(lambda _: paper_image(chart, look))

    def save(self) -> None:
        from app.report.pieces import save_chart

        if (chart := self.chart) and (path := path_to_save(self, "Save chart", chart.title, _KINDS)):
            save = partial(save_chart, chart, Look(self._units), path)
            self._saver.start(lambda _: save())

    def heightForWidth(self, width: int) -> int:
        return round(min(width, _WIDEST) * (self.chart.aspect if self.chart else 0.4))

    def sizeHint(self) -> QSize:
        return QSize(400, self.heightForWidth(400))

    def paintEvent(self, event: QPaintEvent) -> None:
        self._render_if_due()
        with QPainter(self) as painter:
            if self.rendered:
                painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
                if self.rendered.canvas == self._canvas():
                    painter.drawImage(0, 0, self.rendered.image)
                elif self.height() < _MOST_STRETCH * self.rendered.canvas.height:
                    painter.drawImage(self.rect(), self.rendered.image)
            elif self._problem:
                painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter, self._problem)
            if self._drag:
                shade = self.palette().color(QPalette.ColorRole.Highlight)
                shade.setAlpha(60)
                start, end = self._drag
                painter.fillRect(QRectF(start.x(), 0, end.x() - start.x(), self.height()).normalized(), shade)
        if self.rendered:
            self.painted.emit()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._drag = event.position(), event.position()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._drag and self._draggable:
            self._drag = self._drag[0], event.position()
            self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        drag, self._drag = self._drag, None
        self.update()
        if drag is None or (start := self._data_at(drag[0])) is None:
            return
        if abs(event.position().x() - drag[0].x()) < _LEAST_DRAG:
            if self.is_current:
                self.clicked.emit(*start)
        elif self._draggable and (end := self._data_at(event.position(), start[0])):
            self.dragged.emit(min(start[1], end[1]), max(start[1], end[1]))

    def _data_at(self, point: QPointF, plot: int | None = None) -> tuple[int, float, float] | None:
        if self.rendered is None:
            return None
        return self.rendered.data_at(point.x() / self.width(), point.y() / self.height(), plot)

    def _canvas(self) -> Canvas:
        look = Look(self._units, is_dark())
        return Canvas(self.width(), self.height(), self.devicePixelRatioF(), look, self._scale)

    def _render_if_due(self) -> None:
        """One render at a time, so that a dragged slider shows as many frames as can be drawn."""
        chart, canvas = self.chart, self._canvas()
        if chart is None or self._renderer.busy or min(canvas.width, canvas.height) < _LEAST_SIZE:
            return
        if self._asked is None or self._asked[0] is not chart or self._asked[1] != canvas:
            self._asked = chart, canvas
            self._renderer.start(lambda _: render_chart(chart, canvas))

    def _take_image(self, rendered: ChartImage) -> None:
        if self.chart and self.chart.title == rendered.chart.title:
            self.rendered, self._problem = rendered, ""
        self.update()

    def _take_problem(self, reason: str) -> None:
        self.rendered, self._problem = None, reason
        self.update()

    def _put_on_clipboard(self, image: QImage) -> None:
        QGuiApplication.clipboard().setImage(image)

    def _report_unsaved(self, reason: str) -> None:
        show_message(self, "Not saved", f"The chart could not be saved.\n\n{reason}")
