"""PCOOL against the hourly model, on designs that were not used in the fit.

The tables of docs/validation/diode.md. Needs ../shared.
"""

import numpy as np

from designmethods.climate.daily_wind import without_wind_course
from designmethods.diode.design import Building, DiodeRoof, Operation, Panel
from designmethods.diode.methods.pcool import SLIGHT_LOAD, Pcool, PoleFreePcool
from designmethods.parameters.paths import with_values
from hourlysim.calibration.agreement import agreement, summarise
from hourlysim.diode.fits.coefficients import fitted_coefficients
from hourlysim.diode.model import simulate
from hourlysim.weather.statistics import monthly_climate
from hourlysim.weather.synthetic import synthetic_year
from tests.shared_files import typical_names, typical_weather
from tests.validation.unseen_weather import unseen_sites

FORMS = (PoleFreePcool, Pcool)
COVERS = (0.3, 0.42, 0.6, 0.82, 0.97)
MODELLED_WIND = ("Aachen", "Colorado", "Des Moines", "Malta", "PVGIS site")  # gridded, not a station's
_UNSEEN, _TYPICAL, _SLIGHT = "**All unseen years**", "The typical years", "Slight loads, in any of these"
_MEASURED, _MODELLED = "Those from weather stations", "Those from gridded data"


def covered(cover, channels, building, panel, operation):
    count = int(cover * building.floor_area / panel.footprint)
    return DiodeRoof(
        panel_count=count, channels=channels, building=building, panel=panel, operation=operation
    )


def base_designs():
    """The original's building with its 16 channels, and with the example's 8."""
    return [covered(c, channels, Building(), Panel(), Operation()) for c in COVERS for channels in (8, 16)]


def other_designs(seed, count=12, other_panel=False):
    """Random buildings at 25 to 100 % cover, with a channel for each 500 to 3000 m² of floor."""
    draw = np.random.default_rng(seed).uniform
    panel, operation = Panel(), Operation()
    if other_panel:
        panel = Panel(
            storage_thickness=draw(0.05, 0.3), air_coefficient=draw(4, 15), tilt=draw(15, 50),
            absorptance=draw(0.15, 0.6), azimuth=draw(0, 180),
        )  # fmt: skip
        operation = Operation(
            opens=int(draw(6, 11)), closes=int(draw(17, 24)), room_temperature=draw(22, 27),
            outdoor_share=draw(0.1, 0.5), supply_depression=draw(8, 13),
        )  # fmt: skip
    designs = []
    for _ in range(count):
        building = Building(
            length=draw(30, 250), width=draw(30, 150), height=draw(3, 7), internal_gain=draw(6, 35),
            roof_conductance=draw(0.2, 3.4), wall_conductance=draw(0.3, 3.4), absorptance=draw(0.2, 0.8),
        )  # fmt: skip
        channels = max(round(building.floor_area / draw(500, 3000)), 1)
        designs.append(covered(draw(0.25, 1), channels, building, panel, operation))
    return designs


def agreements(designs, climate, weather, forms=FORMS, fitted_on=None):
    """For each form, its agreement on each design whose load is not slight, and on each whose load is."""
    found = {form: ([], []) for form in forms}
    for design in designs:
        hourly = simulate(design, weather)
        is_slight = bool(hourly.load.sum() < SLIGHT_LOAD * design.served_area())
        for form in forms:
            method = form(design, climate)
            values = fitted_coefficients(method, fitted_on or weather).values
            found[form][is_slight].extend(filter(None, [agreement(method.auxiliary(values), hourly)]))
    return list(found.values())


def errors(designs, climate, weather, forms=FORMS, fitted_on=None):
    """Each form's `FitErrors`."""
    return [
        summarise(ample + slight) for ample, slight in agreements(designs, climate, weather, forms, fitted_on)
    ]


def site_designs(seed):
    return [*base_designs(), *other_designs(seed), *other_designs(seed + 1000, 8, other_panel=True)]


def fan_errors(designs, climate, weather):
    """Per cent by which the default form's electricity for the year is above the hourly model's."""
    found = []
    for design in designs:
        method, hourly = PoleFreePcool(design, climate), simulate(design, weather)
        if hourly.load.sum() > SLIGHT_LOAD * design.served_area():
            monthly = method.electricity(fitted_coefficients(method, weather).values)
            found.append(100 * (monthly.sum() / hourly.electricity.sum() - 1))
    return found


def _cells(cases):
    found = summarise(cases)
    return (f"{points:.1f}" for points in (found.rms, found.worst, found.gross))


def _typical_years():
    return {name: typical_weather(name) for name in typical_names()}


def blind():
    """Fitted from the monthly climate alone, against the real year."""
    yield "Real year", "Designs", "Bias", "Rms", "Worst", "Gross", "a, b form: rms", "worst", "gross"
    groups, told = {}, ([], [])
    unseen = {place: site.weather() for place, site in unseen_sites().items()}
    for years in (unseen, _typical_years()):
        for seed, (name, weather) in enumerate(years.items(), start=200):
            climate, designs = monthly_climate(weather), site_designs(seed)
            station = without_wind_course(climate)
            found = agreements(designs, station, weather, fitted_on=synthetic_year(station))
            titles = [_TYPICAL]
            if years is unseen:
                titles = [_UNSEEN, _MODELLED if name in MODELLED_WIND else _MEASURED]
                yield _blind_row(name, *(ample for ample, _ in found))
                again = agreements(designs, climate, weather, fitted_on=synthetic_year(climate))
                for form, (ample, _) in enumerate(again):
                    told[form].extend(ample)
            for form, (ample, slight) in enumerate(found):
                for title, cases in (*((title, ample) for title in titles), (_SLIGHT, slight)):
                    groups.setdefault(title, ([], []))[form].extend(cases)
    for title in (_UNSEEN, _MEASURED, _MODELLED, _TYPICAL, _SLIGHT):
        yield _blind_row(title, *groups[title])
    yield _blind_row("All unseen years, told the wind's daily course", *told)


def _blind_row(name, default, original):
    return name, len(default), f"{summarise(default).bias:+.1f}", *_cells(default), *_cells(original)


def with_the_year():
    """Fitted on the real year itself, as when the project has a weather file."""
    cases, fans = {}, []
    for seed, weather in enumerate(_typical_years().values(), start=100):
        designs, climate = site_designs(seed), monthly_climate(weather)
        bypassing = [with_values(design, {"operation.low_flow": "bypass"}) for design in designs[:22]]
        fans += fan_errors(designs, climate, weather)
        for label, chosen in (("Running fewer channels", designs), ("Bypassing every channel", bypassing)):
            for form, found in enumerate(agreements(chosen, climate, weather)):
                for suffix, part in zip(("", ", slight loads"), found, strict=True):
                    cases.setdefault(label + suffix, ([], []))[form].extend(part)
    yield "With too little air", "Designs", "Rms", "Worst", "Gross", "a, b form: rms", "worst", "gross"
    for label, (default, original) in cases.items():
        yield label, len(default), *_cells(default), *_cells(original)
    least, low, high, most = np.percentile(fans, (0, 5, 95, 100))
    yield (
        f"The year's fan electricity is from {low:+.0f} to {high:+.0f} % off the hourly model's for nine "
        f"designs in ten, and from {least:+.0f} to {most:+.0f} % at the extremes."
    )
