"""The monthly methods on random ordinary houses, in real years that nothing was fitted to.

For other years, run ``python -m tests.validation.ordinary_houses FOLDER``.
"""

import sys
from functools import cache
from pathlib import Path

import numpy as np

from app.project.examples import load_example
from app.studies.recalibration import recalibrate_run
from app.studies.run import run_project
from designmethods import House, HouseSpreadOfDays, InputError, NotApplicable, validated, with_values
from designmethods.house.hpxml.reader import Hpxml
from designmethods.house.methods.degree_days import DegreeDays
from designmethods.house.methods.slr import SolarLoadRatio
from designmethods.house.methods.unutilizability import Unutilizability
from designmethods.year import KWH
from hourlysim import agreement, monthly_climate, read_weather
from hourlysim.calibration.places import places_in
from hourlysim.house.fits import samples
from hourlysim.house.fits.real_houses import AGES, real_house
from hourlysim.house.system import HOUSE
from hourlysim.weather.synthetic import synthetic_year
from tests.shared_files import SHARED

SEED = 2029  # the fits use another
_YEARS = (
    "dwd-try2015-aachen.dat.gz",
    "half-hourly-guilford-2006.epw.gz",
    "nsrdb-2017-half-hourly.csv.gz",
    "nsrdb-tmy-des-moines.csv.gz",
    "pvgis-tmy.epw.gz",
    "sam-fargo.csv.gz",
    "tmy3-greensboro.csv.gz",
)
_METHODS = {
    "Spread of days": HouseSpreadOfDays,
    "Degree-days": DegreeDays,
    "Solar load ratio": SolarLoadRatio,
    "Un-utilizability": Unutilizability,
}
_SYNTHETIC = "Simulator, synthetic year"
_COOLING, _LEAST_COOLING = "Cooling, %", 1000 * KWH


@cache
def unseen_years():
    paths = [SHARED / "weather" / "formats" / name for name in _YEARS]
    paths += [SHARED / "reference" / "hers-bestest-colorado-springs.epw.gz"]
    return [(weather, monthly_climate(weather)) for weather in map(read_weather, paths)]


def _shop(random):
    aperture = samples.pick(random, {"kind": "window", "height": 3}, samples.any_air_heater(random))
    return validated(House, samples.cold_shop(random, aperture))


def _imported(random):
    path = samples.pick(random, *sorted((SHARED / "reference" / "hpxml").glob("*.xml")))
    return Hpxml(path.read_bytes()).imported().house


def kinds():
    """By name, what draws one."""
    designs = samples.reference_designs()
    drawn = {age.capitalize(): lambda random, age=age: real_house(random, age) for age in AGES}
    return drawn | {
        "From HPXML": _imported,
        "Quick or box": lambda random: samples.any_house(designs, random),
        "Shop, left cold": _shop,
    }


def misses(house, weather, climate, synthetic):
    """Points by method, with None where it does not apply."""
    hourly, found = HOUSE.simulate(house, weather), {}
    for title, method_type in _METHODS.items():
        try:
            method = method_type(house, climate)
            gap = agreement(method.auxiliary(method.coefficient_sets()[0].values), hourly)
        except NotApplicable:
            gap = None
        found[title] = gap and gap.points
    gap = agreement(HOUSE.simulate(house, synthetic).auxiliary, hourly)
    found[_SYNTHETIC] = gap and gap.points
    default, cooling = HouseSpreadOfDays(house, climate), hourly.cooling.sum()
    monthly = default.result(default.coefficient_sets()[0]).cooling.sum()
    return found | {_COOLING: 100 * (monthly / cooling - 1) if cooling >= _LEAST_COOLING else None}


def _cell(rows, title):
    points = np.array([row[title] for row in rows if row[title] is not None])
    return f"{np.sqrt(np.mean(points**2)):.1f} ({np.abs(points).max():.1f})" if len(points) else "–"


def errors(per_year=8, seed=SEED, years=None):
    yield "Houses", "Cases", *_METHODS, _SYNTHETIC, _COOLING
    years = [(weather, climate, synthetic_year(climate)) for weather, climate in years or unseen_years()]
    random, everything = np.random.default_rng(seed), []
    for name, draw in kinds().items():
        rows = [misses(draw(random), *year) for year in years for _ in range(per_year)]
        everything += rows
        yield name, str(len(rows)), *(_cell(rows, title) for title in rows[0])
    yield "All", str(len(everything)), *(_cell(everything, title) for title in rows[0])


def resized(examples=("family-house", "direct-gain", "mixed-passive", "sunspace", "air-collector-shop")):
    factors = (0.1, 0.25, 0.5, 1, 1.5, 2)
    yield "Example", *(f"× {factor:g}" for factor in factors)
    for name in examples:
        project = load_example(name)
        refit = recalibrate_run(run_project(project, hourly=True), jobs=1)
        yield name, *(_both_gaps(project, factor, refit) for factor in factors)


def _both_gaps(project, factor, refit):
    path = project.design.sizing_path()
    try:
        house = with_values(project.design, {path: factor * project.value_at(path)})
    except InputError:  # it no longer fits its wall
        return "–"
    method = type(refit.current.method)(house, project.site.climate)
    hourly = HOUSE.simulate(house, project.site.weather())
    gaps = (agreement(method.auxiliary(each.values), hourly) for each in (refit.old, refit.new))
    return " → ".join(f"{gap.points:+.1f}" for gap in gaps)


if __name__ == "__main__":
    for row in errors(3, years=[(place.weather, place.climate) for place in places_in(Path(sys.argv[1]))]):
        print(*row, sep=" | ")
