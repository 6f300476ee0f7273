"""The Climate page: the site's monthly figures, its sun path, degree-days, and where the data came from."""

from dataclasses import replace
from functools import partial

import numpy as np

from app.charts.chart import Chart
from app.charts.climate import draw_climate, draw_sun_path
from app.content.blocks import Block, Figures, Heading, Notes, Paragraph, month_table
from app.project.site import Site
from app.units import Units
from designmethods.climate.degree_days import degree_seconds
from designmethods.climate.estimates import clearness_index, sun_above_atmosphere
from designmethods.climate.library import has_typical_year
from designmethods.climate.monthly import Climate
from designmethods.climate.names import position_text
from designmethods.errors import InputError
from designmethods.parameters import quantities as q
from designmethods.results import Figure, Series
from designmethods.year import DAYS_IN_MONTH, SECONDS_IN_MONTH, monthly_energy

_ELEVATION = replace(q.LENGTH, name="elevation")
USUAL_BASE = (65 - 32) / 1.8  # 65 °F


def climate_blocks(site: Site, units: Units, base_temperature: float = USUAL_BASE) -> list[Block]:
    """The whole page, with degree-days to a base in °C. A site without a file needs no hourly year for it."""
    climate = site.climate
    return [
        Figures(_headline(climate)),
        Paragraph(source_text(site)),
        *([Notes(climate.notes)] if climate.notes else []),
        Chart("Sun on the horizontal, and temperature", partial(draw_climate, climate), aspect=0.4),
        *_monthly_tables(climate),
        Heading("Degree-days"),
        *_degree_days(site, units, base_temperature),
        Chart("Sun path", partial(draw_sun_path, climate.latitude), aspect=0.42),
    ]


def source_text(site: Site) -> str:
    """Whose data these are, and what the hourly check runs on."""
    climate = site.climate
    credit = f" Data: {climate.credit}." if climate.credit else ""
    if site.weather_file:
        hours = f"The monthly figures and the hourly check both come from {site.weather_file.path.name}."
    else:
        hours = "The hourly check runs on a synthetic year, generated from these monthly figures."
    is_typical = climate.site_id and has_typical_year(climate.site_id)
    typical = " Each month is one typical month, not a 30-year normal." if is_typical else ""
    return f"{climate.name}.{credit}{typical} {hours}"


def _headline(climate: Climate) -> list[Figure]:
    return [
        Figure("Position", q.ANGLE, position_text(climate.latitude, climate.longitude)),
        Figure("Time zone", q.HOURS, f"UTC{climate.time_zone:+g}".replace("-", "−")),
        Figure("Elevation", _ELEVATION, climate.elevation),
        Figure(
            "Mean temperature", q.TEMPERATURE, float(np.average(climate.temperature, weights=DAYS_IN_MONTH))
        ),
        Figure("Sun in a year", q.ENERGY_PER_AREA, float(DAYS_IN_MONTH @ climate.daily_global)),
    ]


def _monthly_tables(climate: Climate) -> list[Block]:
    above = sun_above_atmosphere(climate.latitude)
    year_clearness = float(DAYS_IN_MONTH @ climate.daily_global / (DAYS_IN_MONTH @ above))
    sun = [
        Series("Global", q.DAILY_SUN, climate.daily_global, total="mean"),
        Series("Diffuse", q.DAILY_SUN, climate.daily_diffuse, total="mean"),
        Series(
            "Clearness index",
            q.FRACTION,
            clearness_index(climate.latitude, climate.daily_global),
            total=year_clearness,
        ),
        Series("Opaque cloud", q.PERCENT, climate.cloud_cover, total="mean"),
        Series("Sky infrared", q.FLUX, climate.sky_infrared, total="mean"),
    ]
    air = [
        Series("Mean", q.TEMPERATURE, climate.temperature, total="mean"),
        Series("Daily range", q.TEMPERATURE_DIFFERENCE, climate.daily_range, total="mean"),
        Series("Day-to-day spread", q.TEMPERATURE_DIFFERENCE, climate.temperature_spread, total="mean"),
        Series("Dew point", q.TEMPERATURE, climate.dew_point, total="mean"),
        Series("Wind", q.SPEED, climate.wind_speed, total="mean"),
    ]
    return [month_table("Sun and sky, on the horizontal", sun), month_table("Air", air)]


def _degree_days(site: Site, units: Units, base: float) -> list[Block]:
    temperature = np.array(site.climate.temperature)
    heating = degree_seconds(base, temperature)
    cooling = np.maximum(heating + (temperature - base) * SECONDS_IN_MONTH, 0)
    columns = [
        Series("Heating, estimated", q.DEGREE_DAYS, heating, total="sum"),
        Series("Cooling, estimated", q.DEGREE_DAYS, cooling, total="sum"),
    ]
    how = (
        "Estimated degree-days come from each month's mean temperature by the correlation of Erbs, Klein and "
        "Beckman (1983), which allows for the spread of temperature about that mean. They stand for the long "
        "run, and differ from those of any one year. They describe the site: no result rests on this table."
    )
    if site.weather_file:
        try:
            hours = site.weather().temperature
        except InputError as problem:
            how += f" They could not be counted from the weather file. {problem.reason}"
        else:
            days = np.repeat(hours.reshape(365, 24).mean(axis=1), 24)
            columns += [
                Series(label, q.DEGREE_DAYS, monthly_energy(np.maximum(gap, 0)), total="sum")
                for label, gap in (
                    ("Heating, by days", base - days),
                    ("Cooling, by days", days - base),
                    ("Heating, by hours", base - hours),
                )
            ]
            how += (
                " The others are counted from the weather file: by days, from each day's mean of 24 hours; "
                "by hours, from every hour's own temperature."
            )
    return [
        Paragraph(how),
        month_table(f"Degree-days to a base of {units.text(q.TEMPERATURE, base)}", columns, digits=2),
    ]
