"""What heats a greenhouse, and the heater that it needs."""

from functools import partial
from typing import cast

from app.charts.chart import Chart
from app.content.blocks import Block, Paragraph, month_table
from app.studies.run import Run
from app.systems.farm.charts import draw_sources
from app.systems.farm.heater import fuel_blocks, heater_blocks
from app.systems.farm.overheating import overheating_sentences
from app.units import Units
from designmethods.farm.design.combined import GreenhouseBarn
from designmethods.farm.design.greenhouse import Greenhouse
from designmethods.farm.methods.greenhouse import GreenhouseMethod
from designmethods.farm.physics.heater import loss_rows, season_relief
from designmethods.parameters import quantities as q
from designmethods.results import Series


def greenhouse_of(design: Greenhouse | GreenhouseBarn) -> Greenhouse:
    return design.greenhouse if isinstance(design, GreenhouseBarn) else design


def greenhouse_method(run: Run) -> GreenhouseMethod | None:
    return cast(GreenhouseMethod, run.methods[run.method_name]) if run.method_name else None


def is_heated(design: Greenhouse | GreenhouseBarn) -> bool:
    return bool(greenhouse_of(design).heated_months.any())


def heating_blocks(run: Run, units: Units, on_paper: bool = False) -> list[Block]:
    """On paper the months of fuel are left to the section on money."""
    result, method, heater = run.result, greenhouse_method(run), run.heater
    if result is None or method is None or heater is None:
        return []
    if not result.load.any():
        return [Paragraph("This greenhouse needs no heat in its growing season at this site.")]
    house, sources = method.house, method.sources(result.auxiliary)
    remark = (
        "The curtain is taken as open, as it is at dawn. "
        * bool(house.curtain.saving)
        + "No credit is taken for the sun or any other heat. The hourly peak also holds wind, a clear sky "
        "and the morning's rise to the day set point."
    )
    if not house.design_day and (relief := season_relief(house, method.climate)):
        milder = units.text(q.TEMPERATURE_DIFFERENCE, relief, 2)
        remark += f" As the coldest month is out of season, the design temperature is raised by {milder}."
    return [
        Chart(
            "What meets the heat loss",
            partial(draw_sources, sources, run.hourly.auxiliary if run.hourly else None),
        ),
        *heater_blocks(run, units, heater, loss_rows(house, method.balance.shell), house.floor_area),
        Paragraph(remark),
        *map(Paragraph, overheating_sentences(run, units)),
        month_table(
            "Contributions", [Series(name, q.ENERGY, heat, total="sum") for name, heat in sources.items()]
        ),
        *([] if on_paper else fuel_blocks(run, result, house.floor_area)),
    ]
