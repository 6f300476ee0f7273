"""Put small faults into a scratch copy, one at a time, and count how many the tests notice.

    nice python -m tests.validation.mutation [--seed N] [--count N] [--within PART_OF_A_PATH]

Only the tests of the faulty file's own system are run, or of every system for shared code; of those, only the
files that reach the faulty function, and never a test marked ``snapshot``. So the whole suite catches at
least as many. Needs ../shared, Linux and the extra ``benchmark``; not part of CI.
"""

import argparse
import gc
import importlib.util
import multiprocessing
import os
import re
import shutil
import sys
import tempfile
import time
from collections import Counter
from contextlib import contextmanager
from pathlib import Path

import coverage
import pytest

from tests.shared_files import SHARED
from tests.validation.mutants import AREAS, sample

ROOT = Path(__file__).resolve().parents[2]
SEED = 22
COUNT = 60
SYSTEMS = ("diode", "farm", "house", "active")
_OPTIONS = ("-m", "not snapshot", "-p", "no:cacheprovider", "-p", "no:pytest-qt", "--tb=no", "--assert=plain")
_LIBRARIES = (
    "numba",
    "scipy.optimize",
    "scipy.integrate",
    "pvlib",
    "pydantic.fields",
    "pydantic.main",
    "hypothesis",
    "matplotlib.figure",
)
_CACHING = re.compile(r"(designmethods|hourlysim|tests)\.(?!climate|parameters|weather|engine|shared_files)")
_QUICK_TEST, _QUICK_FILE = 0.2, 2.0  # s of CPU
_CRASH = "a crash of the tests"
_LONGEST_RUN = 3600  # s; a fault that makes the tests run on is counted as missed


def tests_for(path):
    """Folders and files of tests; the file itself may hold doctests."""
    if "/parameters/" in path:
        return ["tests/designmethods/parameters"]
    if "/economics/" in path:
        return ["tests/designmethods/economics", "designmethods/economics", "tests/app/studies"]
    own = [system for system in SYSTEMS if f"/{system}/" in path]
    shared = [] if own else ["tests/designmethods/physics", "tests/hourlysim/test_outdoors.py"]
    sides = ("designmethods", "hourlysim", "app/systems")
    return [path, *shared, *(f"tests/{side}/{system}" for side in sides for system in own or SYSTEMS)]


class _Watcher:
    """A pytest plug-in that notes the failures and each test's CPU time, and runs the quickest first."""

    def __init__(self, known_seconds):
        self.known_seconds, self.failed, self.seconds = known_seconds, [], Counter()

    def pytest_collection_modifyitems(self, items):
        items.sort(key=lambda item: self.known_seconds[item.nodeid] > _QUICK_TEST)

    def pytest_collectreport(self, report):
        self.failed += [report.nodeid] * report.failed

    pytest_runtest_logreport = pytest_collectreport

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_protocol(self, item):
        started = time.process_time()
        result = yield
        self.seconds[item.nodeid] = time.process_time() - started
        return result


class _Tracer:
    """A pytest plug-in that finds which files of tests run each line of some sources."""

    def __init__(self, paths):
        self.paths, self.file = paths, None
        self.coverage = coverage.Coverage(data_file=None, include=paths, config_file=False)
        self.coverage.start()

    def pytest_collectstart(self, collector):
        if isinstance(collector, pytest.File):
            self.coverage.switch_context(collector.nodeid)

    def pytest_runtest_logstart(self, nodeid):
        if _file_of(nodeid) != self.file:
            self.file = _file_of(nodeid)
            self.coverage.switch_context(self.file)
            _forget_results()

    def files_by_line(self):
        self.coverage.stop()
        data = self.coverage.get_data()
        return {path: data.contexts_by_lineno(str(Path(path).resolve())) for path in self.paths}


def _file_of(test):
    return test.partition("::")[0]


def _forget_results():
    """A test that is served from a cache would seem not to reach the code behind it."""
    for name, module in list(sys.modules.items()):
        if _CACHING.match(name):
            for value in vars(module).values():
                if hasattr(value, "cache_clear") and _CACHING.match(value.__module__):
                    value.cache_clear()


def _run_pytest(root, arguments, known_seconds, traced, answer):
    """In a forked process, which has the libraries loaded but none of the product."""
    os.chdir(root)
    sys.path[0] = str(root)
    for name in [name for name in sys.modules if name.partition(".")[0] == "tests"]:
        del sys.modules[name]
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    watcher, tracers = _Watcher(known_seconds), [_Tracer(traced)] if traced else []
    status = pytest.main([*_OPTIONS, *arguments], plugins=[watcher, *tracers])
    found = watcher.failed, watcher.seconds, tracers[0].files_by_line() if traced else {}
    answer.send(found if watcher.failed or status == 0 else None)


class Scratch:
    """A copy of the checkout, with compiled kernels that are put back after each fault."""

    def __init__(self, folder):
        self.root, self.kernels, self.sound_kernels = (Path(folder, n) for n in ("copy", "kernels", "sound"))
        shutil.copytree(ROOT, self.root, ignore=shutil.ignore_patterns(".*", "__pycache__", "images"))
        Path(folder, "shared").symlink_to(SHARED)
        self.kernels.mkdir()
        self.seconds = Counter()
        os.environ.update(PYTHONPATH=str(self.root), NUMBA_CACHE_DIR=str(self.kernels))
        for library in _LIBRARIES:
            importlib.import_module(library)
        sys.dont_write_bytecode = False
        gc.freeze()  # or each fork would copy the libraries' memory

    def run(self, arguments, traced=()):
        answers, answer = multiprocessing.Pipe(duplex=False)
        child = multiprocessing.get_context("fork").Process(
            target=_run_pytest, args=(self.root, arguments, self.seconds, traced, answer)
        )
        child.start()
        answer.close()
        try:
            found = answers.recv() if answers.poll(_LONGEST_RUN) else ([], Counter(), {})
        except EOFError:
            found = [_CRASH], Counter(), {}
        child.kill()
        child.join()
        if found is None:
            raise RuntimeError(f"pytest could not run with {arguments}")
        return found

    def check_sound(self, paths):
        """Time and trace the tests, and set aside any that fail without a fault."""
        wanted = dict.fromkeys(test for path in paths for test in tests_for(path))
        present = [test for test in wanted if (self.root / test).exists()]
        self.broken, self.seconds, self.reach = self.run(["--continue-on-collection-errors", *present], paths)
        if self.broken:
            print("Left out, as they fail without any fault:", *self.broken, file=sys.stderr)
        shutil.copytree(self.kernels, self.sound_kernels)

    def rounds(self, mutant):
        """Files of tests: those likeliest to notice come first, since merely loading the rest takes seconds.

        A constant and a compiled line leave no trace, and so get all the tests of their system.
        """
        seconds, by_line = Counter(), self.reach[mutant.path]
        for test, taken in self.seconds.items():
            if test.startswith(tuple(tests_for(mutant.path))):
                seconds[_file_of(test)] += taken
        if not seconds:
            raise RuntimeError(f"no sound test bears on {mutant.path}")
        reaching = {file for line in mutant.body for file in by_line.get(line, ())}
        files = sorted(reaching & set(seconds) or seconds, key=seconds.get)
        folder = "tests/" + "/".join(Path(mutant.path).parts[:2]).removesuffix(".py")
        near = [file for file in files if file.startswith(folder) and "by_hand" in file]
        quick = [file for file in files if file not in near and seconds[file] < _QUICK_FILE]
        return filter(None, (near, quick, [file for file in files if file not in near + quick]))

    def first_failure(self, mutant):
        for files in self.rounds(mutant):
            failed, *_ = self.run(["-x", *(f"--deselect={test}" for test in self.broken), *files])
            if failed:
                return failed[0]
        return None

    def fails_alone(self, test):
        return test in self.run([test.partition("[")[0]])[0]

    @contextmanager
    def changed(self, mutant):
        file = self.root / mutant.path
        sound, bytecode = file.read_bytes(), Path(importlib.util.cache_from_source(file))
        file.write_bytes(mutant.applied(sound))
        bytecode.unlink(missing_ok=True)
        try:
            yield
        finally:
            file.write_bytes(sound)
            bytecode.unlink(missing_ok=True)
            shutil.rmtree(self.kernels)
            shutil.copytree(self.sound_kernels, self.kernels)


def outcomes(seed, count, within=""):
    """Each fault, with the test that caught it or None."""
    with tempfile.TemporaryDirectory() as folder:
        scratch = Scratch(folder)
        mutants = sample(scratch.root, seed, count, within)
        scratch.check_sound(sorted({mutant.path for mutant in mutants}))
        for mutant in mutants:
            with scratch.changed(mutant):
                test = scratch.first_failure(mutant)
            if test not in (None, _CRASH) and scratch.fails_alone(test):
                raise RuntimeError(f"{test} fails on its own without any fault, so it has caught nothing")
            verdict = f"caught by {test}" if test else "MISSED"
            print(
                f"{mutant.path}:{mutant.line}: {mutant.before} -> {mutant.after}\n    {verdict}", flush=True
            )
            yield mutant, test


def catch_rate(seed=SEED, count=COUNT, within=""):
    made, caught = Counter(), Counter()
    for mutant, test in outcomes(seed, count, within):
        made.update([mutant.area, "all"])
        caught.update([mutant.area, "all"] if test else [])
    yield f"Faults of seed {seed}, in", "Made", "Caught", "Share"
    for area in (area for area in (*AREAS, "all") if made[area]):
        yield area.capitalize(), made[area], caught[area], f"{100 * caught[area] / made[area]:.0f} %"


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--seed", type=int, default=SEED)
    parser.add_argument("--count", type=int, default=COUNT)
    parser.add_argument("--within", default="", help="only files whose path holds this")
    for row in list(catch_rate(**vars(parser.parse_args()))):
        print(*row, sep="\t")


if __name__ == "__main__":
    main()
