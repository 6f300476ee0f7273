"""Fit the house's shipped coefficients to the hourly simulator.

    python -m hourlysim.house.fits.general FOLDER_OF_REAL_WEATHER

The fit sees only synthetic years of library sites. The real weather is held out, and gives its errors.
"""

import argparse
import json
import zlib
from collections.abc import Callable, Mapping, Sequence
from itertools import cycle
from pathlib import Path
from typing import Any

import numpy as np

from designmethods.coefficients import Coefficients
from designmethods.errors import InputError
from designmethods.house.design.aperture import Aperture
from designmethods.house.design.house import House
from designmethods.house.methods import fits
from designmethods.house.methods.degree_days import ERBS_ALONE, DegreeDays
from designmethods.house.methods.slr import STORAGE_POWER, UNFITTED_PANEL, SolarLoadRatio
from designmethods.house.methods.slr_curve import LCR_RANGE, los_alamos_set
from designmethods.house.methods.unutilizability import MONSEN, Unutilizability
from designmethods.methods.base import Term
from designmethods.parameters.declaration import validated
from designmethods.results import EnergyUse
from hourlysim.calibration.fitting import Case, errors_of, fit_values
from hourlysim.calibration.places import Place, places_in
from hourlysim.house.fits import samples
from hourlysim.house.fits.real_houses import real_house
from hourlysim.house.model import simulate

SEED = 1982
SITES = 40
_MIXED_HOUSES_PER_SITE = 10
_REFERENCE_LCR = 7.1  # W/(m² K), or 30 Btu/(day ft² °F)
_SUNNY_SITES, _SUNNY_HOUSES_PER_SITE = 80, 4
# Without sun, a house is to get plain degree-days; and d does the work of k, which saved sets may hold.
_LEFT_NEUTRAL = ("l", "t", "v", "k")
_REAL_SITES, _REAL_HOUSES_PER_SITE = 120, 5
_SHOP_SITES = 40
_SHOP_GLAZING = tuple({"kind": kind, "height": 3} for kind in ("window", "window", "trombe_wall"))


class _ReferenceFit(SolarLoadRatio):
    """The shipped fit also finds M."""

    def terms(self) -> tuple[Term, ...]:
        return (*super().terms(), STORAGE_POWER)


class _DegreeDaysFit(DegreeDays):
    """The shipped fit also finds the terms that one design alone could not tell from s and w."""

    def terms(self) -> tuple[Term, ...]:
        return tuple(
            term for term in (*super().terms(), *self.held_terms()) if term.name not in _LEFT_NEUTRAL
        )


def fit_reference(
    code: str, aperture: Aperture, places: Sequence[Place], held_out: Sequence[Place], seed: int = SEED
) -> dict[str, Any]:
    """One reference design's SLR coefficients. Its draws depend on the seed and its code alone."""
    random = np.random.default_rng([seed, zlib.crc32(code.encode())])
    area = samples.projected_area(aperture, places[0].climate)
    # An air panel stores nothing, so its reference house is a light one rather than one without mass.
    mass = "light" if code.startswith("AP") else "lumped"

    def loss() -> float:
        return area * samples.log_uniform(random, *LCR_RANGE)

    draws: tuple[Callable[[], House], ...] = (
        lambda: samples.reference_house(aperture, loss(), mass),
        lambda: samples.lived_in_house((aperture,), loss(), random),
        lambda: real_house(random, aperture=aperture),
    )

    def cases(where: Sequence[Place]) -> list[Case]:
        """Two houses at each site, of the three kinds in turn."""
        return [_case(_ReferenceFit, draw(), place) for place, draw in zip([*where] * 2, cycle(draws))]

    fitted, tested = cases(places), cases(held_out)
    typical = samples.reference_house(aperture, _REFERENCE_LCR * area, mass)
    own = [SolarLoadRatio(typical, place.climate).apertures[0] for place in places]
    start = los_alamos_set(code) or UNFITTED_PANEL
    like = {
        "U0": float(np.mean([one.u_value for one in own])),
        "η0": float(np.mean([one.efficiency for one in own])),
        "c0": float(np.mean([one.storage for one in own])),
    }
    values = fit_values(fitted, {**start.values, "M": 0.1, **like})
    source = f"{len(fitted)} hourly years of reference design {code} at {len(places)} sites"
    return _record(source, start, values, tested, {"LCR": LCR_RANGE})


def fit_mixed(
    designs: Mapping[str, Aperture], places: Sequence[Place], held_out: Sequence[Place], seed: int = SEED
) -> dict[str, Any]:
    """The corrections to degree-days and to un-utilizability: one set each, for houses of every kind.

    Degree-days also see cold shops, and houses with more sun than they can hold.
    """
    random = np.random.default_rng(seed)

    def years(where: Sequence[Place]) -> list[Case]:
        houses = (
            (samples.any_house(designs, random), place)
            for place in where
            for _ in range(_MIXED_HOUSES_PER_SITE)
        )
        return [_case(DegreeDays, house, place) for house, place in houses]

    usual, real, records = years(places), years(held_out), {}
    usual += _real_years(seed)
    for method, start, more in (
        (_DegreeDaysFit, ERBS_ALONE, _shop_years(seed) + _sunny_years(designs, seed)),
        (Unutilizability, MONSEN, []),
    ):
        fitted, tested = (
            [Case(method(case.method.design, case.method.climate), case.hourly) for case in group]
            for group in (usual + more, real)
        )
        sites = len({case.method.climate.key for case in fitted})
        source = f"{len(fitted)} hourly years of houses of every kind at {sites} sites"
        records[method.name] = _record(source, start, fit_values(fitted, _first(start)), tested, {})
    return records


def _shop_years(seed: int) -> list[Case]:
    """Shops that are left cold at night, with windows, a storage wall or an air heater."""
    random = np.random.default_rng([seed, 2])
    return [
        _case(DegreeDays, validated(House, samples.cold_shop(random, aperture)), place)
        for place in samples.heating_places(_SHOP_SITES, random)
        for aperture in (*_SHOP_GLAZING, samples.any_air_heater(random))
    ]


def _real_years(seed: int) -> list[Case]:
    random = np.random.default_rng([seed, 3])
    return [
        _case(DegreeDays, real_house(random), place)
        for place in samples.heating_places(_REAL_SITES, random)
        for _ in range(_REAL_HOUSES_PER_SITE)
    ]


def _first(start: Coefficients) -> dict[str, float]:
    """Where a term starts at zero it has no slope, so the search starts off it."""
    return {name: 0.5 if name in ("w", "u") else value for name, value in start.values.items()}


def _sunny_years(designs: Mapping[str, Aperture], seed: int) -> list[Case]:
    random = np.random.default_rng([seed, 1])
    return [
        _case(DegreeDays, samples.sunny_house(designs, random), place)
        for place in samples.heating_places(_SUNNY_SITES, random)
        for _ in range(_SUNNY_HOUSES_PER_SITE)
    ]


def real_places(folder: Path) -> list[Place]:
    """The heating climates among a folder's weather files."""
    places = [
        p for p in places_in(folder) if samples.annual_degree_days(p.climate) >= samples.LEAST_DEGREE_DAYS
    ]
    if not places:
        raise InputError(f"{folder} holds no weather file of a heating climate")
    return places


def _case(method: Any, house: House, place: Place) -> Case:
    year = simulate(house, place.weather)
    return Case(method(house, place.climate), EnergyUse(load=year.load, auxiliary=year.auxiliary))


def _record(
    source: str, start: Coefficients, values: Mapping[str, float], tested: Sequence[Case], ranges: Any
) -> dict[str, Any]:
    rounded = {name: float(f"{value:.4g}") for name, value in values.items()}
    before, after = (
        {name: round(value, 2) for name, value in errors_of(tested, tried).model_dump().items()}
        for tried in (start.values, rounded)
    )
    return {"source": source, "values": rounded, "ranges": ranges, "before": before, "after": after}


def main() -> None:
    parser = argparse.ArgumentParser(description="Fit the house's shipped coefficients.")
    parser.add_argument("weather", type=Path, help="folder of real weather files, held out of the fit")
    parser.add_argument("--seed", type=int, default=SEED)
    parser.add_argument("--output", type=Path, default=Path(fits.__file__).with_name(fits.FILE_NAME))
    parser.add_argument("--only", nargs="+", metavar="START", help="refit just the sets that start so")
    options = parser.parse_args()
    try:
        held_out = real_places(options.weather)
    except InputError as problem:
        parser.error(str(problem))

    def wanted(key: str) -> bool:
        return not options.only or key.startswith(tuple(options.only))

    places = samples.heating_places(SITES, np.random.default_rng(options.seed))
    designs = samples.reference_designs()
    sets = json.loads(options.output.read_text(encoding="utf-8"))["sets"] if options.output.exists() else {}
    weather = f"synthetic years of library sites; tested on {len(held_out)} real years"

    def save() -> None:
        lines = ",\n".join(
            f"{json.dumps(key)}: {json.dumps(sets[key], ensure_ascii=False)}" for key in sorted(sets)
        )
        text = f'{{"seed": {options.seed}, "weather": "{weather}", "sets": {{\n{lines}\n}}}}\n'
        options.output.write_text(text, encoding="utf-8")

    # These come first, since the solar load ratio counts ordinary windows by the shipped degree-days.
    if wanted(DegreeDays.name) or wanted(Unutilizability.name):
        sets |= fit_mixed(designs, places, held_out, options.seed)
        save()
        fits.read_again()
    for code in filter(wanted, designs):
        sets[code] = fit_reference(code, designs[code], places, held_out, options.seed)
        print(code, sets[code]["after"], flush=True)
    save()


if __name__ == "__main__":
    main()
