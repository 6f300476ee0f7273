"""Default methods on real years that no fit has seen, before and after recalibration.

The table of docs/validation/unseen-weather.md. Needs ../shared.
"""

import itertools
from collections import defaultdict
from contextlib import suppress
from dataclasses import replace

from app.project.examples import load_example
from app.project.site import Site, file_site
from app.studies.recalibration import recalibrate_run
from app.studies.run import run_project
from designmethods.climate.daily_wind import without_wind_course
from designmethods.errors import InputError
from hourlysim.calibration.agreement import agreement, summarise
from tests.examples import PRACTICAL_EXAMPLES
from tests.shared_files import SHARED

FILES = {
    "Aachen": "dwd-try2015-aachen.dat",
    "Campinas": "latin1-campinas.epw",
    "Colorado": "nsrdb-2017-half-hourly.csv",
    "Des Moines": "nsrdb-tmy-des-moines.csv",
    "Fargo": "sam-fargo.csv",
    "Greensboro": "tmy3-greensboro.csv",
    "Guilford": "half-hourly-guilford-2006.epw",
    "Los Angeles": "leap-year-los-angeles-2012.epw",
    "Malta": "nasa-power-malta.csv",
    "Miami": "tmy2-miami.tm2",
    "Phoenix": "tmy3-phoenix-resaved.csv",
    "PVGIS site": "pvgis-tmy.csv",
}


REFITTED_IN = ("Aachen", "Fargo", "Los Angeles", "PVGIS site")  # a refit costs fifty runs


def unseen_sites():
    return {place: file_site(SHARED / "weather" / "formats" / f"{name}.gz") for place, name in FILES.items()}


def greatest(by_place, digits=1):
    place = max(by_place, key=by_place.get, default=None)
    return f"{by_place[place]:.{digits}f} ({place})" if place else "–"


def blind_result(run):
    """Coefficients that are fitted for each site see only its synthetic year, as without a weather file."""
    project = run.project
    if project.system.fit_coefficients is None:
        return run.result
    return run_project(
        replace(project, site=Site(without_wind_course(project.site.climate))), headline_only=True
    ).result


def default_methods():
    sites = unseen_sites()
    before, after = defaultdict(dict), defaultdict(dict)
    for (place, site), name in itertools.product(sites.items(), PRACTICAL_EXAMPLES):
        project = replace(load_example(name), site=site)
        run = run_project(project, hourly=True, headline_only=True)
        if run.agreement:
            before[name][place] = agreement(blind_result(run).auxiliary, run.hourly)
            if place in REFITTED_IN:
                with suppress(InputError):  # too few of the sampled designs have a load
                    outcome = recalibrate_run(run, jobs=1)
                    after[name][place] = outcome.after if outcome.improved else outcome.before
    yield "Example", "Years", "Rms", "Worst", "Gross", "Refit: worst rms", "worst gross"
    for name in filter(before.get, PRACTICAL_EXAMPLES):
        errors = summarise(list(before[name].values()))
        yield (
            name,
            errors.cases,
            f"{errors.rms:.1f}",
            greatest({place: abs(gap.points) for place, gap in before[name].items()}),
            f"{errors.gross:.1f}",
            greatest({place: refit.rms for place, refit in after[name].items()}, 2),
            greatest({place: refit.gross for place, refit in after[name].items()}),
        )
