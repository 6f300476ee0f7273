"""A livestock building's own page: its heat, air flow and fans."""

from functools import partial
from typing import cast

import numpy as np

from app.charts.chart import Chart
from app.content.blocks import Block, Figures, Heading, Paragraph, Table, Words, month_table
from app.studies.run import Run
from app.systems.farm.charts import draw_by_month, draw_sources
from app.systems.farm.heater import fuel_blocks, heater_blocks
from app.systems.farm.overheating import overheating_sentences
from app.units import Units
from designmethods.farm.methods.barn import MORE_AIR, BarnMethod
from designmethods.farm.methods.barn_balance import BarnBalance
from designmethods.farm.methods.greenhouse import GreenhouseMethod
from designmethods.farm.physics.barn_heater import barn_heater, fabric_rows
from designmethods.farm.physics.herd import herd_at
from designmethods.parameters import quantities as q
from designmethods.results import Figure, MonthlyResult, Series
from designmethods.year import HOUR, KWH, SECONDS_IN_MONTH


def barn_blocks(run: Run, units: Units, on_paper: bool = False) -> list[Block]:
    result = run.result
    if result is None or run.method_name is None:
        return []
    method = run.methods[run.method_name]
    if isinstance(method, GreenhouseMethod):
        return _beside_greenhouse(run, units, cast(BarnBalance, method.barn))
    balance = cast(BarnMethod, method).balance
    if not balance.is_heated:
        return [*_without_heater(balance), *_ventilation(balance), _animals(balance)]
    transmissions = [
        Series(other.title, q.ENERGY, other.balance.monthly(other.balance.transmission), total="sum")
        for other in cast(list[BarnMethod], list(run.methods.values()))
    ]
    further = [
        *fuel_blocks(run, result, method.design.served_area()),
        month_table("Transmission loss by each method", transmissions),
    ]
    return [
        *_heat(run, cast(BarnMethod, method), result),
        *_heater(run, units, balance),
        *_ventilation(balance),
        *map(Paragraph, overheating_sentences(run, units)),
        _animals(balance),
        *([] if on_paper else further),
    ]


def _heat(run: Run, method: BarnMethod, result: MonthlyResult) -> list[Block]:
    assert result.coefficients
    values, sources = result.coefficients.values, {"Furnace": result.auxiliary}
    if method.design.transpired_wall:
        sources["Transpired wall"] = np.maximum(method.without_wall(values) - result.auxiliary, 0)
    sources["Animals"] = np.maximum(result.load - sum(sources.values()), 0)
    more = np.array([0, 0.1, MORE_AIR - 1, 0.4])
    heat = np.array([method.with_more_air(values, 1 + share).sum() for share in more])
    fuel = heat / (KWH * run.project.money.fuel.efficiency)
    blocks: list[Block] = [
        Chart(
            "What meets the load",
            partial(draw_sources, sources, run.hourly.auxiliary if run.hourly else None),
        ),
        Paragraph(
            "The furnace meets a small difference between two large flows: the heat that the air takes and "
            "the heat that the animals give. So a fan that runs a little fast costs much fuel."
        ),
        Table(
            "Fuel with more air than the least",
            [
                Words("More air", [f"{100 * share:.0f} %" for share in more]),
                Series("Furnace heat", q.ENERGY, heat),
                Series("Fuel", q.FUEL_AMOUNT, fuel),
                Series("More fuel", q.PERCENT, heat / heat[0] - 1 if heat[0] > KWH else np.nan * heat),
            ],
        ),
    ]
    if "Transpired wall" in sources:
        blocks.append(
            Figures([Figure("Heat saved by the transpired wall", q.ENERGY, sources["Transpired wall"].sum())])
        )
    return blocks


def _heater(run: Run, units: Units, balance: BarnBalance) -> list[Block]:
    barn, is_alone = balance.barn, balance.barn is run.project.design
    heater = run.heater if is_alone else barn_heater(barn, balance.shell, balance.days.climate)
    if heater is None:
        return []
    remark = (
        "It is for the day of a batch that needs most. Warming a cold floor between batches in a day or two "
        "takes more, as the hourly peak shows."
        if barn.animals.batch
        else "It is for a fully stocked barn. An empty or newly stocked one needs more."
    )
    return [
        *heater_blocks(run, units, heater, fabric_rows(balance.shell), balance.shell.floor_area),
        Paragraph(remark),
    ]


def _without_heater(balance: BarnBalance) -> list[Block]:
    lines = [
        Series(label, q.TEMPERATURE, balance.monthly(air) / SECONDS_IN_MONTH, total="mean")
        for label, air in (("In the barn", balance.temperature), ("Outdoors", balance.days.temperature))
    ]
    freezing = Series("Below freezing", q.HOURS, np.round(balance.freezing_hours), total="sum")
    return [
        Chart("Mean temperature", partial(draw_by_month, "Temperature", lines), 0.38),
        month_table("Temperature by month", [*lines, freezing]),
    ]


def _beside_greenhouse(run: Run, units: Units, balance: BarnBalance) -> list[Block]:
    heat = {"Load": balance.load, "Furnace": balance.furnace}
    return [
        Paragraph(
            "The barn's furnace and fans are not in the greenhouse's auxiliary heat, nor in its bills."
        ),
        month_table(
            "Barn's heat", [Series(n, q.ENERGY, balance.monthly(p), total="sum") for n, p in heat.items()]
        ),
        *_heater(run, units, balance),
        *_ventilation(balance),
        _animals(balance),
    ]


def _animals(balance: BarnBalance) -> Block:
    barn, batch = balance.barn, balance.barn.animals.batch
    days = np.linspace(0, batch.days - 1e-6, 8) if batch else np.zeros(1)
    herd, count = herd_at(barn, days), barn.animals.count
    growth = (
        [Series("Day", q.DAYS, np.round(days)), Series("Mass", q.MASS, batch.at("mass", days))]
        if batch
        else []
    )
    return Table(
        "Each animal",
        [
            *growth,
            Series("Set point", q.TEMPERATURE, herd.set_point),
            Series("Sensible heat", q.POWER, herd.sensible / count),
            Series("Moisture", q.MOISTURE_RATE, herd.moisture / count),
            Series("Least flow as set", q.ANIMAL_AIR_FLOW, herd.least_flow / count),
        ],
    )


def _ventilation(balance: BarnBalance) -> list[Block]:
    monthly, air, barn = balance.monthly, balance.air, balance.barn
    flows = [
        Series(label, q.AIR_FLOW, monthly(flow / air.density) / SECONDS_IN_MONTH, total="mean")
        for label, flow in (
            ("With temperature control", balance.flow),
            ("For moisture and air quality", air.least),
        )
    ]
    most = float((air.most / air.density)[air.herd.present.ravel() > 0].mean())
    return [
        Heading("Ventilation"),
        Chart("Mean air flow", partial(draw_by_month, "Air flow", flows), 0.38),
        Figures(
            [
                Figure("Highest CO₂", q.CONCENTRATION, round(balance.highest_co2, -1)),
                Figure("Greatest flow", q.AIR_FLOW, most),
                Figure(
                    "Fans, for each space a year",
                    q.ELECTRICITY,
                    monthly(balance.fans).sum() / barn.animals.count,
                ),
            ]
        ),
        month_table(
            "Ventilation by month",
            [
                *flows,
                Series("Fans", q.ELECTRICITY, monthly(balance.fans), total="sum"),
                Series(
                    "Above the humidity limit",
                    q.HOURS,
                    np.round(monthly(balance.is_too_damp) / HOUR),
                    total="sum",
                ),
            ],
        ),
    ]
