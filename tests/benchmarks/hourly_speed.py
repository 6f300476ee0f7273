"""The cost of a simulated year beside EnergyPlus's, and how a sweep scales.

Tables of docs/validation/speed.md. Needs the ``benchmark`` extra, Linux and ../shared.
"""

import itertools
import os
import subprocess
import sys
import tempfile
import time
from statistics import median

import numpy as np

from app.project.examples import load_example
from app.studies.recalibration import recalibrate_run
from app.studies.run import run_project
from hourlysim.weather.files import read_weather
from tests.energyplus import run_model
from tests.examples import PRACTICAL_EXAMPLES
from tests.shared_files import SHARED

DENVER = SHARED / "reference" / "ashrae140-denver.epw.gz"
COLORADO_SPRINGS = SHARED / "reference" / "hers-bestest-colorado-springs.epw.gz"
# One or two of each system, with the slowest of all.
RECALIBRATED = (
    *("direct-gain", "sunspace", "family-house", "diode-cooling", "solar-hot-water"),
    *("swine-barn", "greenhouse-gable", "venlo-tomato"),
)
_SHARES = itertools.count(0.9, 1e-4)
# A small process starts the command, since Linux counts a parent's memory in its child's peak.
_WATCHER = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=True)
usage = resource.getrusage(resource.RUSAGE_CHILDREN)
print(usage.ru_utime + usage.ru_stime, usage.ru_maxrss)
"""
_BYTECODE = tempfile.TemporaryDirectory()


def command_cost(*arguments):
    """CPU seconds and peak megabytes of a whole command. Bytecode is kept, as it is for an installed copy."""
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}
    environment.setdefault("PYTHONPYCACHEPREFIX", _BYTECODE.name)
    command = [sys.executable, "-m", "app.cli", *map(str, arguments)]
    printed = subprocess.check_output([sys.executable, "-S", "-c", _WATCHER, *command], env=environment)
    seconds, kilobytes = map(float, printed.split())
    return seconds, kilobytes / 1024


def sweep_cost(example, points, weather):
    project = load_example(example)
    path = project.design.sizing_path()
    size = project.value_at(path)
    vary = f"{path}={size / 2}:{size}:{points}"
    return command_cost(
        "sweep", example, "--vary", vary, "--hourly", "--jobs", 1, "--json", "--weather", weather
    )


def per_point(example, weather, extra=200):
    return (sweep_cost(example, 10 + extra, weather)[0] - sweep_cost(example, 10, weather)[0]) / extra


def per_check(example, weather, path, values):
    """CPU seconds of the hourly check alone, for a design that the simulator has not seen."""
    project, year, times = load_example(example), read_weather(weather), []
    for value in values:
        design = project.with_values({path: value}).design
        started = time.process_time()
        project.system.simulate(design, year)
        times.append(time.process_time() - started)
    return median(times)


def point_cost(example):
    """CPU seconds of a run with its hourly check, at a size that no cache has seen."""
    project, times = load_example(example), []
    path = project.design.sizing_path()
    size = project.value_at(path)
    for step in range(6):
        value = size - step if isinstance(size, int) else size * next(_SHARES)
        started = time.process_time()
        run_project(project.with_values({path: value}), hourly=True)
        times.append(time.process_time() - started)
    return median(times[1:])


def one_round(example, model, weather):
    """EnergyPlus's CPU seconds, and then each of ours."""
    area, steps = load_example(example).value_at("apertures.0.area"), np.linspace(0.5, 1, 21).tolist()
    return (
        run_model((SHARED / "reference" / "energyplus" / model).read_text(), weather).cpu_seconds,
        per_check(example, weather, "apertures.0.shades.overhang_depth", steps),
        per_check(example, weather, "apertures.0.area", [area * step for step in steps]),
        per_point(example, weather),
        command_cost("run", example, "--hourly", "--weather", weather)[0],
    )


def against_energyplus():
    sweep_cost("ashrae140-900", 2, DENVER)  # compiles the kernel and the bytecode if need be
    command_cost("run", "ashrae140-900", "--hourly")
    cases = (("ashrae140-900", "case900.idf", DENVER), ("hers-l100", "hers-l100.idf", COLORADO_SPRINGS))
    columns = []
    for case in cases:
        rounds = np.array([one_round(*case) for _ in range(3)])
        (peer, *ours, whole), (_, *shares, whole_share) = np.median([rounds, rounds / rounds[:, :1]], axis=1)
        points = (
            f"{1000 * each:.1f} ms, or **1/{1 / share:.0f}**"
            for each, share in zip(ours, shares, strict=True)
        )
        columns.append((f"{peer:.2f} s", *points, f"{whole:.2f} s, or **{whole_share:.2f}**"))
    labels = (
        "EnergyPlus's whole run, ten-minute steps",
        "Hourly check, a new overhang: one year",
        "Hourly check, a new glazing area: two years",
        "One more point of a sweep over glazing area",
        "A whole `sunreckon run --hourly --weather FILE`",
    )
    yield "CPU time, and its share of EnergyPlus's", "Case 900", "`hers-l100`"
    yield from zip(labels, *columns, strict=True)


def sweeps():
    sweep_cost("ashrae140-900", 2, DENVER)  # compiles the bytecode if need be
    yield "Points in the sweep", "CPU time, start-up included", "Memory"
    for points in (10, 1000):
        seconds, megabytes = sweep_cost("ashrae140-900", points, DENVER)
        yield f"{points:,}", f"{seconds:.1f} s", f"{megabytes:.0f} MB"


def recalibration_cost(example):
    """CPU seconds of one click on Recalibrate, once the hourly check has run."""
    run = run_project(load_example(example), hourly=True)
    started = time.process_time()
    recalibrate_run(run, jobs=1)
    return time.process_time() - started


def examples():
    yield "Example", "A point, ms", "Times case 900"
    for name in PRACTICAL_EXAMPLES:
        seconds = point_cost(name)
        times = seconds / point_cost("ashrae140-900")  # each time, since a shared machine's speed drifts
        yield f"`{name}`", f"{1000 * seconds:.0f}", f"{times:.1f}"


def recalibrations():
    yield "Example", "Recalibrating, s of CPU"
    for name in RECALIBRATED:
        yield f"`{name}`", f"{recalibration_cost(name):.1f}"
