"""How quickly the window starts and answers an edit. Tables of docs/validation/speed.md.

Each time is given on the clock and as CPU time of all threads. CPU time overstates a wait, because the
hourly check runs beside the painting, but it holds on a busy machine. Without a display it runs offscreen.
"""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager

EXAMPLES = ("direct-gain", "family-house")
STARTS = 3
EDITS = 11
BARE_IMPORT = "import PySide6.QtWidgets, matplotlib.backends.backend_qtagg"


def now():
    return time.time(), time.process_time()


def wait_until(is_done, *signals):
    """The times at which ``is_done`` first holds, asked at each signal."""
    from PySide6.QtCore import QEventLoop

    loop, times = QEventLoop(), []

    def look():
        if not times and is_done():
            times.append(now())
            loop.quit()

    for signal in signals:
        signal.connect(look)
    look()
    if not times:
        loop.exec()
    for signal in signals:
        signal.disconnect(look)
    return times[0]


def pause(milliseconds):
    from PySide6.QtCore import QEventLoop, QTimer

    loop = QEventLoop()
    QTimer.singleShot(milliseconds, loop.quit)
    loop.exec()


def first_results(window):
    """The monthly chart; when the figures and tables were painted, and when that chart was."""
    from app.gui.widgets.chart_view import ChartView

    page = window.tabs.show_tab("Results")
    wait_until(lambda: page.findChild(ChartView), window.document.run_changed)
    window.repaint()
    figures, chart = now(), page.findChild(ChartView)
    return chart, [figures, wait_until(lambda: chart.is_current, chart.painted)]


def time_start(example):
    """Run the real command, and print the times of its first results."""
    from PySide6.QtCore import QTimer
    from PySide6.QtWidgets import QApplication

    from app.cli import main

    def watch():
        window = next(each for each in application.topLevelWidgets() if hasattr(each, "tabs"))
        print(json.dumps(first_results(window)[1]), flush=True)
        os._exit(0)

    application = QApplication([])
    QTimer.singleShot(0, watch)
    main([example])


def in_new_process(code):
    """Clock and CPU time of each moment that the code prints."""
    started = time.time()
    output = subprocess.run([sys.executable, "-c", code], capture_output=True, check=True).stdout
    return [seconds for clock, cpu in json.loads(output) for seconds in (clock - started, cpu)]


def medians(times):
    return [statistics.median(column) for column in zip(*times, strict=True)]


def measure_start(example):
    bare = f"{BARE_IMPORT}, time; print([[time.time(), time.process_time()]])"
    full = f"from tests.benchmarks.window import time_start; time_start({example!r})"
    runs = [in_new_process(bare) + in_new_process(full) for _ in range(STARTS + 1)]
    times = medians(runs[1:])  # the first leaves the bytecode that later starts find
    return [each / bare for each, bare in zip(times[2:], 2 * times[:2], strict=True)]


def time_edit(window, chart, field, text):
    """Clock and CPU time until the new monthly chart is painted, and until the one with hourly marks is."""
    from PySide6.QtCore import Qt
    from PySide6.QtTest import QTest

    document, old = window.document, chart.chart
    field.selectAll()
    QTest.keyClicks(field, text)
    pause(50)
    start = now()
    QTest.keyClick(field, Qt.Key.Key_Return)
    monthly = wait_until(lambda: chart.rendered.chart is not old, chart.painted)
    hourly = wait_until(lambda: document.run.hourly and chart.is_current, chart.painted)
    return [
        1000 * (end - begin) for ends in (monthly, hourly) for end, begin in zip(ends, start, strict=True)
    ]


def measure_edits(example):
    from PySide6.QtWidgets import QApplication

    from app.gui.main import start_window
    from app.project.examples import load_example

    QApplication.instance() or QApplication([])
    window = start_window(load_example(example), None)
    chart, _ = first_results(window)
    document = window.document
    wait_until(lambda: document.run.hourly, document.run_changed)
    field = window.form.editor(document.project.design.sizing_path()).field
    size, times = float(field.text()), []
    for edit in range(1, EDITS + 1):
        pause(900)
        smaller = size * (1 - edit / 50)
        times.append(
            time_edit(window, chart, field, str(round(size) - edit) if field.whole else f"{smaller:.2f}")
        )
    window.files.close()
    window.hide()
    return medians(times)


@contextmanager
def own_home():
    from unittest.mock import patch  # late, since a timed start imports this module

    with tempfile.TemporaryDirectory() as home, patch.dict(os.environ):
        if sys.platform == "linux" and not (os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
            os.environ["QT_QPA_PLATFORM"] = "offscreen"
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
        os.environ.setdefault("PYTHONPYCACHEPREFIX", home)
        os.environ.update(SUNRECKON_HOME=home, PYTHONDONTWRITEBYTECODE="")
        yield


def starts():
    yield "Times the bare import", "First figures: clock", "CPU", "First chart: clock", "CPU"
    with own_home():
        for example in EXAMPLES:
            yield f"`{example}`", *(f"{ratio:.1f}" for ratio in measure_start(example))


def edits():
    yield "After an edit, ms", "Monthly result: clock", "CPU", "Hourly check: clock", "CPU"
    with own_home():
        box, house = map(measure_edits, EXAMPLES)
    for example, times in zip(EXAMPLES, (box, house), strict=True):
        yield f"`{example}`", *(f"{each:.0f}" for each in times)
    yield "The second over the first", *(f"{b / a:.2f}" for a, b in zip(box, house, strict=True))
