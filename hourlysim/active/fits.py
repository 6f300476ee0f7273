"""Fit the shipped coefficients of the active methods to the hourly simulator.

    python -m hourlysim.active.fits FOLDER_OF_REAL_WEATHER

The fit sees only synthetic years of library sites. The real weather is held out, and gives its errors.
"""

import argparse
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from numpy.random import Generator

from designmethods.active.design.system import ActiveSystem
from designmethods.active.methods import base
from designmethods.active.methods.f_chart import FChart
from designmethods.active.methods.phi_f_chart import HourlyPhiFChart, PhiFChart
from designmethods.climate.library import library_climate, site_ids
from designmethods.coefficients import Coefficients, FitErrors, FitRecord
from designmethods.methods.shipped import read_sets, write_sets
from designmethods.results import EnergyUse
from hourlysim.active.model import simulate
from hourlysim.active.ordinary import any_system, is_a_job
from hourlysim.calibration.fitting import Case, errors_of, fit_values
from hourlysim.calibration.places import Place, places_in
from hourlysim.weather.synthetic import synthetic_year

SEED = 1979
SITES = 60
DESIGNS_PER_SITE = 6
# The f-chart stays as published wherever it is not the default. The pool's balance is not fitted: a fit to
# synthetic years takes it further from real ones.
METHODS: dict[str, tuple[type[base.ActiveMethod], ...]] = {
    "water": (PhiFChart, HourlyPhiFChart),
    "air": (FChart,),
    "cooling": (PhiFChart, HourlyPhiFChart),
    "liquid": (PhiFChart, HourlyPhiFChart),
}


def library_places(count: int, random: Generator, warm: bool = False) -> list[Place]:
    """Sites with their synthetic years, one from each equal band of yearly mean temperature."""
    ranked = sorted(site_ids(), key=lambda site: sum(library_climate(site).temperature))
    bands = np.array_split(ranked[len(ranked) * 2 // 3 :] if warm else ranked, count)
    climates = [library_climate(str(random.choice(band))) for band in bands]
    return [Place(climate, synthetic_year(climate)) for climate in climates]


def fit_family(family: str, held_out: Sequence[Place], seed: int = SEED) -> dict[str, Coefficients]:
    """A set for each method that serves the family. Its draws depend on the seed and the family alone."""
    random = np.random.default_rng([seed, list(METHODS).index(family)])
    places = library_places(SITES, random, warm=family == "cooling")

    def years(where: Sequence[Place]) -> list[tuple[ActiveSystem, Place, EnergyUse]]:
        runs = []
        for place in where:
            for _ in range(DESIGNS_PER_SITE):
                system = any_system(family, place.climate.latitude, random)
                year = simulate(system, place.weather)
                if is_a_job(system, year):
                    runs.append((system, place, EnergyUse(load=year.load, auxiliary=year.auxiliary)))
        return runs

    simulated, sets = (years(places), years(held_out)), {}
    for method in map(_with_loads_fixed, METHODS[family]):
        fitted, tested = (
            [Case(method(system, place.climate), year) for system, place, year in runs] for runs in simulated
        )
        start = method.published.values
        refined = {**start, "g": 1.0} if "g" in start else start
        values = {name: float(f"{value:.4g}") for name, value in fit_values(fitted, refined).items()}
        before, after = (_rounded(errors_of(tested, tried)) for tried in (start, values))
        weather = f"synthetic years of {SITES} library sites; tested on {len(held_out)} real years"
        sets[f"{method.name}/{family}"] = Coefficients(
            name="Sunreckon fit",
            provenance="fitted",
            source=f"'{method.published.name}', refitted to {len(fitted)} hourly years",
            values=values,
            fit=FitRecord(seed=seed, weather=weather, before=before, after=after),
        )
    return sets


def _with_loads_fixed(method: type[base.ActiveMethod]) -> type[base.ActiveMethod]:
    """A shipped set corrects the solar side alone, so that it never distorts the load that is reported."""
    return type(method.__name__, (method,), {"terms": method.solar_terms})


def _rounded(errors: FitErrors) -> FitErrors:
    return FitErrors(**{name: round(value, 2) for name, value in errors.model_dump().items()})


def main() -> None:
    parser = argparse.ArgumentParser(description="Fit the active methods' shipped coefficients.")
    parser.add_argument("weather", type=Path, help="folder of real weather files, held out of the fit")
    parser.add_argument("--seed", type=int, default=SEED)
    parser.add_argument("--output", type=Path, default=base.FITS_FILE)
    parser.add_argument("--family", choices=METHODS, action="append", help="refit only these; keep the rest")
    options = parser.parse_args()
    held_out = places_in(options.weather)
    if not held_out:
        parser.error(f"{options.weather} holds no weather file")
    sets = dict(read_sets(base.FITS_FILE))
    for family in options.family or METHODS:
        for key, found in fit_family(family, held_out, options.seed).items():
            sets[key] = found
            assert found.fit
            print(
                key, found.values, f"\n  before: {found.fit.before}\n  after: {found.fit.after}", flush=True
            )
        write_sets(options.output, sets)


if __name__ == "__main__":
    main()
