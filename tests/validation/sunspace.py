"""The tables of docs/validation/sunspace.md. Needs ../shared."""

from app.project.examples import load_example
from designmethods.climate.sky import mean_days
from designmethods.house.methods.days.house import house_days
from designmethods.house.physics.sunspace_enclosure import FLOOR, WALL, sunspace_sun
from designmethods.parameters.paths import with_values
from designmethods.year import KWH, MONTHS
from hourlysim.house.model import simulate
from hourlysim.weather.statistics import monthly_climate
from tests.shared_files import typical_weather
from tests.validation import sunspace_cases as parsons
from tests.validation.sunspace_agreement import at_library_sites

EXAMPLES = ("sunspace", "sunspace-vented")


def published():
    cases, years = parsons.cases(), (typical_weather("madison-tmy1"), typical_weather("albuquerque-tmy1"))
    on_his_weather = {
        name: parsons.RUNNERS[name](cases[name]["inputs"], parsons.his_climate(typical_weather(place)))
        for name, place in parsons.HIS_WEATHER.items()
    }
    ways = {
        "Steps": {name: runner(cases[name]["inputs"]) for name, runner in parsons.RUNNERS.items()},
        "Steps, his weather": on_his_weather,
        "Whole method, his weather": parsons.method_cases(*years),
        "Hourly model, his weather": parsons.hourly_cases(*years),
    }

    def cell(name, found):
        share = max(parsons.used_allowance(cases[name], found).values())
        return f"{share:.2f}" if share <= 1 else f"**{share:.2f}**"

    yield "Case", *ways
    for name in parsons.RUNNERS:
        yield name, *(cell(name, way[name]) if name in way else "" for way in ways.values())


def table_4_1():
    cases, madison = parsons.cases(), typical_weather("madison-tmy1")
    hourly = parsons.hourly_cases(madison, typical_weather("albuquerque-tmy1"))
    sky = madison.sky.isotropic
    kept = sunspace_sun(parsons.BASE, sky, (0.2,) * 12, madison.latitude).kept[[WALL, FLOOR]].sum(axis=0)
    rows = {
        "Absorbed, Parsons": cases["table-4.1-absorbed"]["expected"]["absorbed"],
        "Absorbed, hourly model": hourly["table-4.1-absorbed"]["absorbed"],
        "The same, isotropic sky": sky.monthly(kept)[parsons.SEASON] / 1e9,
        "Delivered, Parsons": cases["table-4.1-delivery"]["expected"]["delivery"],
        "Delivered, hourly model": hourly["table-4.1-delivery"]["delivery"],
    }
    yield "GJ, Madison", *(MONTHS[month] for month in parsons.SEASON)
    for label, values in rows.items():
        yield label, *(f"{value:.2f}" for value in values)


def vent_control():
    printed = {  # his Tables 3.5 and 3.6
        "masonry": ((0.85, 1.01, 1.30), (2.77, 2.83, 2.92), (4.80, 4.73, 4.84)),
        "frame": ((1.60, 1.70, 1.65), (1.68, 1.77, 1.73), (6.80, 6.71, 6.79)),
    }
    yield "GJ", "Vented", "Delivered", "Auxiliary"
    for wall, his in printed.items():
        ours = parsons.vent_control(wall, typical_weather("madison-tmy1"))
        for whose, columns in (("Parsons", his), ("hourly model", ours)):
            yield f"{wall.title()}, {whose}", *(", ".join(f"{gj:.2f}" for gj in three) for three in columns)


def library():
    return at_library_sites(EXAMPLES)


def summer():
    yield "Climate", "Shaded and vented: monthly, hourly", "Neither: monthly, hourly"
    shaded = load_example("sunspace").design
    bare = with_values(shaded, {"apertures.0.summer_shade": None, "apertures.0.outdoor_vents": None})
    for place in ("madison-tmy3", "albuquerque-tmy3", "phoenix-tmyx", "miami-tmy3"):
        weather = typical_weather(place)
        climate, cells = monthly_climate(weather), []
        for house in (shaded, bare):
            monthly = house_days(house, climate, mean_days(climate)).added_cooling
            hourly = simulate(house, weather).monthly["added_cooling"].values
            cells.append(f"{monthly.sum() / KWH:.0f}, {sum(hourly) / KWH:.0f}")
        yield place, *cells
