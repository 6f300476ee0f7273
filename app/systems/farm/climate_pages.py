"""The air inside a greenhouse: frost and heat where it is unheated, and moisture under a crop."""

from dataclasses import replace
from functools import partial

import numpy as np

from app.charts.chart import Chart
from app.content.blocks import Block, Figures, Paragraph, Table, Words, month_table
from app.studies.run import Run
from app.systems.farm.charts import draw_by_month
from app.systems.farm.heating_page import greenhouse_method, greenhouse_of
from app.units import Units
from designmethods.farm.design.combined import GreenhouseBarn
from designmethods.farm.design.greenhouse import Greenhouse
from designmethods.farm.physics.frost import TOO_HOT, Shelter, shelter_figures, shelter_series
from designmethods.farm.physics.moisture import LATENT_HEAT
from designmethods.parameters import quantities as q
from designmethods.results import Figure, Series
from designmethods.year import SECONDS_IN_MONTH
from hourlysim.farm.results import GreenhouseResult


def shelter_in(run: Run) -> Shelter | None:
    """The hourly check's where there is one, since frosts come on single nights."""
    if isinstance(run.hourly, GreenhouseResult):
        return run.hourly.shelter
    method = greenhouse_method(run)
    return method.shelter if method else None


def frost_blocks(run: Run, units: Units) -> list[Block]:
    method, shelter = greenhouse_method(run), shelter_in(run)
    if method is None or shelter is None or run.heater:
        return []
    months = shelter_series(shelter)
    answers = {"Monthly estimate": method.shelter} | ({"Hourly check": shelter} if run.hourly else {})
    rows = [shelter_figures(each) for each in answers.values()]
    house, source = method.house, "hourly check" if run.hourly else "monthly estimate"
    return [
        Table(
            "Frost and heat in the growing season",
            [
                Words("By", list(answers)),
                *(
                    Series(alike[0].label, alike[0].quantity, [float(f.value) for f in alike])
                    for alike in zip(*rows, strict=True)
                ),
            ],
        ),
        Paragraph(
            f"By the {source}, there are {shelter.frost_free:.0f} days between the last frost of spring and "
            f"the first of autumn inside, and {shelter.frost_free_outdoors:.0f} outdoors. Too hot is above "
            f"{units.text(q.TEMPERATURE, TOO_HOT, 0)}, with no shading and with vents of "
            f"{units.text(q.AIR_FLOW_PER_AREA, house.vent_flow, 2)} that open at "
            f"{units.text(q.TEMPERATURE, house.vent_temperature, 0)}. These are air temperatures in a "
            "typical year: leaves run colder on a clear night, and one winter in two is harder."
        ),
        Chart("Each month's lowest temperature", partial(draw_by_month, "Temperature", months[:2]), 0.38),
        month_table(f"By month, from the {source}", months),
    ]


def has_leaves(design: Greenhouse | GreenhouseBarn) -> bool:
    return greenhouse_of(design).crop not in ("shares", "none")


def moisture_blocks(run: Run, units: Units) -> list[Block]:
    method, result = greenhouse_method(run), run.result
    if method is None or result is None or not has_leaves(method.house):
        return []
    balance, house = method.spread_balance, method.house
    moisture, monthly = balance.floating.moisture, balance.days.monthly
    water = [
        Series(label, q.WATER_PER_AREA, monthly(latent) / LATENT_HEAT, total="sum")
        for label, latent in (
            ("Transpired", moisture.transpired),
            ("Condensed", moisture.condensed),
            ("Carried off by air", moisture.carried_off),
        )
    ]
    columns = [
        *water,
        Series("Mean humidity", q.PERCENT, monthly(moisture.humidity) / SECONDS_IN_MONTH, total="mean"),
    ]
    if run.hourly:
        columns += [
            replace(series, label=f"{series.label}, hourly")
            for series in map(run.hourly.monthly.__getitem__, ("transpired", "humidity"))
        ]
    is_grown = monthly(moisture.transpired) > 0
    columns = [replace(each, values=np.where(is_grown, each.values, np.nan)) for each in columns]
    blocks: list[Block] = [Chart("Water", partial(draw_by_month, "Water", columns[: len(water)]), 0.38)]
    if (drying := house.humidity_control) and result.coefficients:
        without = method.without_drying(result.coefficients.values).sum()
        extra = float(result.auxiliary.sum() - without)
        blocks += [
            Figures(
                [
                    Figure("Humidity limit", q.PERCENT, drying.humidity_limit),
                    Figure("Heat for drying the air", q.ENERGY, extra),
                    *(
                        [Figure("Above the heat without it", q.PERCENT, extra / without)]
                        if without > 0
                        else []
                    ),
                ]
            )
        ]
    elif run.heater:
        blocks.append(
            Paragraph("The air is not dried. Most growers vent and heat to dry it, which takes more fuel.")
        )
    return [*blocks, month_table("Water by month", columns)]
