"""The diode roof's own page: the design chart, the air conditioner's true load, and the quick price."""

from functools import partial
from typing import cast

import numpy as np

from app.charts.chart import Chart
from app.content.blocks import Block, Equations, Figures, Heading, Paragraph, month_table
from app.studies.run import Run
from app.systems.diode.charts import charted_months, draw_design_chart, draw_remaining_load
from app.units import Units
from designmethods.diode.break_even import quick_break_even
from designmethods.diode.methods.days import ratio
from designmethods.diode.methods.pcool import DiodeMethod, air_swing
from designmethods.economics.money import Money
from designmethods.methods.base import Equation, Values
from designmethods.parameters import quantities as q
from designmethods.results import Figure, MonthlyResult, Series
from designmethods.year import HOUR, Floats

_QUICK_FORMULA = (
    Equation(
        "y = ΔTs·P / ΔT", "The channels' effectiveness, below 1; ΔTs is how far supply air is below the room"
    ),
    Equation(
        "price = −COP·CR·UPC·ln(1 − y) / (U·t·ΔT·y)",
        "COP is the air conditioner's, CR the capital recovery factor, UPC the net first cost per area of "
        "panel, and U the store-to-air coefficient",
    ),
)


def cooling_blocks(run: Run, units: Units, on_paper: bool = False) -> list[Block]:
    """On paper the quick price needs a first cost that is no placeholder."""
    result = run.result
    if result is None or result.coefficients is None or run.method_name is None:
        return []
    if not result.load.any():
        return [Paragraph("This building needs no cooling at this site.")]
    method, values = cast(DiodeMethod, run.methods[run.method_name]), result.coefficients.values
    blocks: list[Block] = []
    if charted_months(method, values):
        hourly = 1 - _share_of(run.hourly.auxiliary, run.hourly.load) if run.hourly else None
        blocks += [
            Chart("PCOOL design chart", partial(draw_design_chart, method, values, hourly), 0.5),
            Paragraph(
                "PCOOL is the share of the cooling load that the panels meet. "
                "Each month has its own curve; those with most load are shown. A curve ends on the left "
                "where the air leaves at the store's temperature, however many panels are added."
            ),
        ]
    return [
        *blocks,
        *_remaining_load(run, result, method.air_conditioner(values)),
        *(
            []
            if on_paper and not run.project.money.own_costs
            else _quick_price(method, values, run.project.money)
        ),
    ]


def _share_of(part: Floats, load: Floats) -> Floats:
    return np.where(load > 0, ratio(part, load), np.nan)


def _remaining_load(run: Run, result: MonthlyResult, remaining: Floats) -> list[Block]:
    def share(label: str, heat: Floats) -> Series:
        return Series(label, q.PERCENT, _share_of(heat, result.load), total=heat.sum() / result.load.sum())

    columns = [
        Series("Load", q.ENERGY, result.load, "L", "sum"),
        share("Not met, 1 − PCOOL", result.auxiliary),
        share("Air conditioner over load", remaining),
        Series("Air conditioner", q.ENERGY, remaining, total="sum"),
    ]
    if run.hourly and "air_conditioner" in run.hourly.monthly:
        columns.append(
            Series("By the hourly check", q.ENERGY, run.hourly.monthly["air_conditioner"].values, total="sum")
        )
    return [
        Heading("What is left for the air conditioner"),
        Paragraph(
            "PCOOL counts the building's sensible load alone. The air conditioner must also cool and dry "
            "the outdoor air in the supply, so it has more than 1 − PCOOL left in hot or humid months, and "
            "less when the outdoor air is cool."
        ),
        Chart("Remaining load", partial(draw_remaining_load, result.auxiliary, remaining), 0.38),
        month_table("Remaining load by month", columns),
    ]


def _quick_price(method: DiodeMethod, values: Values, money: Money) -> list[Block]:
    hours, share = method.point(values).hours, method.share(values)
    if not share.any():
        return []
    pcool = float(share @ method.point(values).load.open.heat / hours.heat.sum())
    difference = float(np.average(method.inlet_above_store(values), weights=hours.heat))
    seconds, design = float(hours.seconds.sum()), method.design
    price = quick_break_even(
        money, pcool, difference, seconds, design.panel.air_coefficient, air_swing(design)
    )
    shown = "Out of the formula's reach" if price is None else price if price > 0 else "Pays at any price"
    return [
        Heading("Break-even price by the quick formula"),
        Paragraph(
            "Manzano Ruiz's estimate, from the year's typical values. Unlike “Money”, it leaves out "
            "fans, upkeep, other first costs, rising prices and the shade that the panels give the roof."
            + " The first cost is still a placeholder."
            * (not money.own_costs)
        ),
        Equations(_QUICK_FORMULA),
        Figures(
            [
                Figure("PCOOL while air runs", q.PERCENT, pcool, "P"),
                Figure("Inlet air above the store", q.TEMPERATURE_DIFFERENCE, difference, "ΔT"),
                Figure("Hours of cooling", q.HOURS, seconds / HOUR, "t"),
                Figure("Break-even price", q.ENERGY_PRICE, shown),
            ]
        ),
    ]
