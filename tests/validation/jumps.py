"""Hunt for a small change that moves a monthly method unlike the hourly check. The tests try a few inputs.

Run as ``python -m tests.validation.jumps [INPUTS PER EXAMPLE] [EXAMPLE ...]``.
"""

import sys
import zlib
from dataclasses import replace
from functools import cache

import numpy as np

from app.project.examples import load_example
from app.project.site import library_site
from app.studies.run import run_project
from designmethods import InputError, with_values
from designmethods.parameters.paths import inputs
from hourlysim.calibration.sampling import range_around
from tests.examples import PRACTICAL_EXAMPLES

ALLOWED = 1.0  # points
_STEPS, _HALVINGS = 6, 7


def _run(project, changes, hourly=False):
    design = with_values(project.design, changes)
    return run_project(project.with_alternative(design=design), hourly=hourly)


def unlike_the_check(project, before, after):
    """By method, the points by which its change differs from the hourly one."""
    first, second = (_run(project, changes, hourly=True) for changes in (before, after))
    checked = second.hourly.auxiliary.sum() - first.hourly.auxiliary.sum()
    return {
        name: 100
        * abs(second.monthly[name].auxiliary.sum() - use.auxiliary.sum() - checked)
        / max(first.hourly.load.sum(), 1.8e9)  # under 500 kWh, points mean little
        for name, use in first.monthly.items()
        if name in second.monthly
    }


def roughest_step(project, item):
    """Two close values of an input, found by halving toward where the methods bend most."""

    @cache
    def heat(value):
        try:
            return {
                name: use.auxiliary.sum() for name, use in _run(project, {item.path: value}).monthly.items()
            }
        except InputError:
            return {}

    def bend(*three):
        a, b, c = map(heat, three)
        return max(
            (abs(a[name] - 2 * b[name] + c[name]) for name in a.keys() & b.keys() & c.keys()), default=-1
        )

    low, high = range_around(item, 1.0)
    grid = [float(value) for value in np.linspace(low, high, 2 * _STEPS + 1)]
    low, _, high = max((grid[i : i + 3] for i in range(0, 2 * _STEPS, 2)), key=lambda three: bend(*three))
    for _ in range(_HALVINGS):
        ends = (low, (low + high) / 2), ((low + high) / 2, high)
        low, high = max(ends, key=lambda pair: bend(pair[0], sum(pair) / 2, pair[1]))
    return (low, high) if heat(low) and heat(high) and low < high else None


def hunt(example, count, seed=0):
    """Yields a path, a value, a method and its points."""
    random = np.random.default_rng([seed, zlib.crc32(example.encode())])
    project = load_example(example)
    if project.site.weather_file:
        project = replace(project, site=library_site("USA-723170"))
    return hunt_in(project, count, random)


def hunt_in(project, count, random, among=lambda path: True):
    numbers = [i for i in inputs(project.design) if i.in_effect and isinstance(i.value, float) and i.value]
    numbers = [i for i in numbers if among(i.path)]
    # Layers and panes are many and alike, and would crowd out the rest.
    weights = np.array([0.1 if "layers" in i.path or "panes" in i.path else 1 for i in numbers])
    for index in random.choice(len(numbers), min(count, len(numbers)), False, weights / weights.sum()):
        path = numbers[index].path
        if step := roughest_step(project, numbers[index]):
            for name, points in unlike_the_check(project, *({path: value} for value in step)).items():
                yield path, step[0], name, points


if __name__ == "__main__":
    for name in sys.argv[2:] or PRACTICAL_EXAMPLES:
        found = sorted(hunt(name, int(sys.argv[1]) if sys.argv[1:] else 20), key=lambda row: -row[-1])
        print(name, len({row[0] for row in found}), "inputs; worst:", found[0], flush=True)
        print(*(f"  {row}\n" for row in found[1:] if row[-1] > ALLOWED), end="")
