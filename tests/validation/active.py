"""The tables of docs/validation/active.md. Needs ../shared."""

from functools import cache

import numpy as np

from app.project.examples import load_example
from designmethods.climate.daily_wind import without_wind_course
from designmethods.parameters.paths import with_values
from hourlysim.active.model import simulate
from hourlysim.active.ordinary import FAMILIES, any_system, is_a_job
from hourlysim.active.system import ACTIVE
from hourlysim.calibration.agreement import agreement, summarise
from hourlysim.calibration.fitting import Case, errors_of
from hourlysim.calibration.places import Place, places_in
from hourlysim.calibration.recalibrate import recalibrate
from hourlysim.weather.synthetic import synthetic_year
from tests.active_cases import (
    ENERGYPLUS_BATCH,
    ENERGYPLUS_TANKS,
    EXAMPLES,
    KIT_EXAMPLES,
    batch_year,
    twin_coil_year,
)
from tests.shared_files import SHARED
from tests.validation.unseen_weather import unseen_sites

SEED = 8  # not that of the shipped fit
DESIGNS_PER_YEAR = 8


@cache
def typical():
    return places_in(SHARED / "weather" / "typical")


@cache
def unseen():
    """Years that neither a fit nor a method's form has seen."""
    return [Place(site.climate, site.weather()) for site in unseen_sites().values()]


def text(errors):
    return f"{errors.bias:+.1f}, {errors.rms:.1f}, {errors.worst:.1f}, {errors.gross:.1f}"


def default_errors(years):
    """Of (design, place, hourly year), by each design's default method and coefficients."""
    methods = [(ACTIVE.methods(design)[0](design, place.climate), year) for design, place, year in years]
    found = (
        agreement(method.auxiliary(method.coefficient_sets()[0].values), year) for method, year in methods
    )
    return summarise([each for each in found if each])


def years_of(design, places):
    return [(design, place, simulate(design, place.weather)) for place in places]


def examples():
    yield (
        "Example",
        f"{len(typical())} typical years",
        f"{len(unseen())} unseen years",
        "Synthetic against real",
    )
    for name in EXAMPLES + KIT_EXAMPLES:
        design = load_example(name).design
        groups = [years_of(design, places) for places in (typical(), unseen())]
        twins = (
            agreement(simulate(design, synthetic_year(without_wind_course(p.climate))).auxiliary, year)
            for _, p, year in groups[0]
        )
        floor = summarise([each for each in twins if each])
        yield f"`{name}`", *(text(default_errors(years)) for years in groups), text(floor)


def ordinary():
    yield "Systems", "Cases", "As published", "Default"
    for family in FAMILIES:
        random = np.random.default_rng([SEED, len(family)])
        drawn = [(any_system(family, p.climate.latitude, random), p) for p in unseen() * DESIGNS_PER_YEAR]
        years = [(design, place, simulate(design, place.weather)) for design, place in drawn]
        years = [each for each in years if is_a_job(each[0], each[2])]
        cases = [
            Case(ACTIVE.methods(design)[0](design, place.climate), year) for design, place, year in years
        ]
        errors = default_errors(years)
        yield (
            family.capitalize(),
            errors.cases,
            text(errors_of(cases, cases[0].method.published.values)),
            text(errors),
        )


def refits():
    scales = (0.1, 0.25, 0.5, 1, 1.5, 2)
    yield "Example", "Held-out designs", *(f"Area × {scale}" for scale in scales)
    for name in EXAMPLES + KIT_EXAMPLES:
        project = load_example(name)
        design, climate, weather = project.design, project.site.climate, project.site.weather()
        method = ACTIVE.methods(design)[0](design, climate)
        refit, gaps = recalibrate(method, method.coefficient_sets()[0], simulate, weather), []
        for scale in scales:
            sized = with_values(design, {"collector.area": max(scale * design.collector.area, 0.5)})
            gaps.append(
                agreement(type(method)(sized, climate).auxiliary(refit.new.values), simulate(sized, weather))
            )
        yield f"`{name}`", text(refit.after), *(f"{gap.points:+.1f}" for gap in gaps)


def backup_in_the_tank():
    yield "Weather", "Element's height", "Solar heat, kWh", "Tank's loss, kWh", "Backup, kWh"
    for (weather, height, pump), theirs in ENERGYPLUS_TANKS.items():
        pairs = zip(twin_coil_year(weather, height, pump), theirs, strict=True)
        site = weather.partition("-")[0].capitalize() + ", no sun" * (not pump)
        yield site, f"{height} m", *(f"{ours:.0f} ({other})" for ours, other in pairs)


def batch_heater():
    yield "Weather", "Up to 50 °C, kWh", "In all, kWh", "Given its UA: up to 50 °C", "in all"
    for weather, (everything, useful, conductance) in ENERGYPLUS_BATCH.items():
        ours = (*batch_year(weather)[::-1], *batch_year(weather, conductance)[::-1])
        cells = (f"{own:.0f} ({other})" for own, other in zip(ours, (useful, everything) * 2, strict=True))
        yield weather.partition("-")[0].capitalize(), *cells


def options():
    yield "Example", "As shipped", "Steps ÷ 16", "Transient collector", "Staged thermostat"
    for name in EXAMPLES + KIT_EXAMPLES:
        project = load_example(name)
        design, weather = project.design, project.site.weather()
        changes = ({"collector.transient": True}, {"controls.thermostat": {}})
        years = [simulate(design, weather), simulate(design, weather, 16)]
        years += [simulate(with_values(design, change), weather) for change in changes]
        cells = [f"{year.saving_fraction:.3f}" for year in years]
        yield (
            f"`{name}`",
            *cells[:2],
            "" if design.has_pool or design.is_batch else cells[2],
            cells[3] * design.has_house,
        )
