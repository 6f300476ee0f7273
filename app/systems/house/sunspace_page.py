"""The page of a house's sunspaces: their size, their monthly balance and what they cost in summer."""

import numpy as np

from app.content.blocks import Block, Figures, Heading, Paragraph, month_table
from app.studies.run import Run
from app.units import Units
from designmethods.climate.sky import mean_days
from designmethods.house.design.house import House
from designmethods.house.design.sunspace import Sunspace
from designmethods.house.methods.days.house import house_days
from designmethods.house.methods.months import HouseMonths, house_months
from designmethods.house.methods.sunspace import sunspace_months, venting_share
from designmethods.parameters import quantities as q
from designmethods.parameters.paths import item_titles
from designmethods.results import Figure, Series
from designmethods.year import HOUR, KWH, SECONDS_IN_MONTH, Floats


def sunspace_blocks(run: Run, units: Units) -> list[Block]:
    house, climate = run.project.design, run.project.site.climate
    assert isinstance(house, House)
    blocks: list[Block] = []
    for index, space in enumerate(house.placed_apertures):
        if isinstance(space, Sunspace):
            name = item_titles(house.apertures)[index]
            blocks += [Heading(name), Figures([*_sizes(space), *_extremes(run, name)])]
            if house.thermostat.heating:
                blocks += _balance(house, space, house_months(house, climate, mean_days(climate)))
    return blocks


def _sizes(space: Sunspace) -> list[Figure]:
    figures = [
        Figure("Length along the house", q.LENGTH, space.length),
        Figure("Floor area", q.AREA, space.length * space.depth),
        Figure("Common wall", q.AREA, space.covered_area()),
        Figure("Volume", q.VOLUME, space.volume),
    ]
    water, vents = space.containers, space.room_vents
    if water:
        figures.append(
            Figure("Water", q.LIQUID_VOLUME, water.height * water.depth * water.fill * space.length)
        )
    if vents and vents.drive == "fan":
        figures.append(Figure("Fan flow", q.AIR_FLOW, vents.air_changes * space.volume / HOUR))
    return figures


def _extremes(run: Run, name: str) -> list[Figure]:
    if run.hourly is None:
        return []
    air = next(
        np.asarray(series.values) for series in run.hourly.temperatures if series.label == f"{name}: air"
    )
    return [
        Figure("Coldest hour in it", q.TEMPERATURE, float(air.min())),
        Figure("Warmest hour in it", q.TEMPERATURE, float(air.max())),
        Figure("Time below freezing", q.HOURS, float(np.count_nonzero(air < 0))),
    ]


def _balance(house: House, space: Sunspace, months: HouseMonths) -> list[Block]:
    room = house.thermostat.heating_set_point
    own = sunspace_months(
        space, months.outside.under(house.sky_of(space, months.outside.sky)), room, venting_share(space, room)
    )
    heats = {
        "Sun absorbed": own.absorbed,
        "Through the wall": own.conducted,
        "Vented to the house": own.vented,
        "Vented outdoors": own.spilt,
        "Its heater": own.heater,
    }
    columns = [Series("Mean air", q.TEMPERATURE, own.air, total="mean")]
    columns += [
        Series(label, q.ENERGY, _whole_kwh(power * SECONDS_IN_MONTH), total="sum")
        for label, power in heats.items()
        if power.any()
    ]
    words = "Monthly estimates, with the house at its heating set point and wanting all the heat."
    if house.thermostat.cooling:
        alone, outside = house.model_copy(update={"apertures": (space,)}), months.outside
        added = house_days(alone, outside.climate, outside.sky).added_cooling
        columns.append(Series("Added cooling", q.ENERGY, _whole_kwh(added), total="sum"))
        words += " The added cooling is from the spread of days, with no other aperture."
    return [month_table("Heat balance of the sunspace", columns), Paragraph(words)]


def _whole_kwh(energy: Floats) -> Floats:
    """Rounded, so that a column of traces is not shown to several decimals."""
    return np.round(energy / KWH) * KWH
