"""Start the window."""

import gc
import signal
import sys
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from app.gui.error_log import ErrorReporter
from app.gui.settings import preferred_units, setting
from app.gui.shell.file_events import FileEvents
from app.gui.shell.window import MainWindow
from app.gui.tasks import stop_all_tasks
from app.gui.theme import application_icon, apply_theme
from app.project.examples import DEFAULT_EXAMPLE, example_in
from app.project.model import Project

_SWITCH_INTERVAL = 0.001  # s; with Python's 5 ms, a busy worker makes the window stutter
_STARTING_TIME = 3000  # ms
_OBJECTS_BETWEEN_COLLECTIONS = 20_000  # about two charts
_LONGEST_HOLD = 10_000  # ms; for when the drawing is folded away or fails
_PATIENCE_AT_EXIT = 2.0  # s


def open_window(project: Project | None, path: Path | None, then_open: Path | None = None) -> int:
    """Show a project, or the default example, until the user closes it. Returns the exit status."""
    application = QApplication.instance() or QApplication(sys.argv[:1])
    window = start_window(project, path)
    usual_hook, sys.excepthook = sys.excepthook, ErrorReporter(window, window.files.keep_recovery_copy).report
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Qt's loop would otherwise swallow Ctrl+C
    QTimer.singleShot(_STARTING_TIME, _settle_collector)
    QTimer.singleShot(0, window, window.files.offer_unsaved_work)
    file_events = FileEvents(window, window.files.open)
    if sys.platform == "darwin":  # only there, because a filter costs time on every event
        application.installEventFilter(file_events)
    if then_open:
        file_events.open_soon(then_open)
    try:
        return application.exec()
    finally:
        stop_all_tasks(_PATIENCE_AT_EXIT)
        sys.excepthook = usual_hook


def start_window(project: Project | None, path: Path | None) -> MainWindow:
    QApplication.setApplicationName("Sunreckon")
    QApplication.setWindowIcon(application_icon())
    sys.setswitchinterval(_SWITCH_INTERVAL)
    window = MainWindow(project or example_in(DEFAULT_EXAMPLE, preferred_units()), path)
    apply_theme(setting("theme", "system"))  # afterwards, so that each widget is styled once
    if project is None and path is None:
        window.document.example = DEFAULT_EXAMPLE
    # Loading the simulator would otherwise compete with painting the first result.
    calculation = window.document.calculation
    calculation.hourly_allowed = False
    window.drawing.painted.connect(calculation.allow_hourly)
    QTimer.singleShot(_LONGEST_HOLD, calculation, calculation.allow_hourly)
    window.show()
    return window


def _settle_collector() -> None:
    gc.freeze()  # what is loaded by now stays, so the collector need not pause the window to look at it
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
