"""The two pages of an active system: its energy flows, and the utilizability of the sun on its collector."""

from dataclasses import replace
from functools import partial
from typing import cast

import numpy as np

from app.charts.chart import Chart
from app.content.blocks import Block, Equations, Notes, Paragraph, month_table
from app.studies.run import Run
from app.systems.active.schematic import draw_schematic, monthly_flows
from app.systems.active.utilizability import draw_utilizability
from app.units import Units
from designmethods.active.design.system import ActiveSystem
from designmethods.active.methods.months import active_months
from designmethods.active.physics.field import sun_on_collector
from designmethods.active.physics.flows import EnergyFlows
from designmethods.climate.sky import mean_days
from designmethods.climate.utilizability import counted_share
from designmethods.methods.base import Equation
from designmethods.parameters import quantities as q
from designmethods.results import Series
from designmethods.year import DAYS_IN_MONTH, MONTHS, Floats

_LEVELS = np.linspace(0, 1000, 41)  # W/m²
_EQUATIONS = (
    Equation("Gc = FRUL (Ti − Ta)/(FR(τα)n K)", "The critical level, with the collector's inlet at Ti"),
    Equation("Qu = A FR(τα)n Fx K HT N φ", "What it collects in a month of N days at that temperature"),
    Equation("φ = exp((a + b Rn/R)(Xc + c Xc²))", "Klein (1978). Xc is Gc over the mean day's sun at noon"),
    Equation(
        "φ = | |g| − √(g² + (1 + 2g)(1 − Xc/Xm)²) |,  g = (Xm − 1)/(2 − Xm)",
        "Clark, Klein and Beckman (1983), for each hour. Xm is the hour's greatest sun over its mean",
    ),
)
_ABOUT_A_STORE = (
    "What is collected and not lost is delivered, or is left in storage for next month. Solar heat and "
    "auxiliary together make the load. A store that is cooler than its surroundings gains heat, which shows "
    "as a negative loss and counts as solar."
)
_ABOUT_A_POOL = (
    "The load is what a heater alone would need to hold the pool at its set point through the season. The "
    "collectors save less than they collect, because on good days they make the pool warmer than that."
)


def flow_blocks(run: Run, units: Units) -> list[Block]:
    system = cast(ActiveSystem, run.project.design)
    flows = EnergyFlows.from_series(run.hourly.monthly) if run.hourly else monthly_flows(run)
    if flows is None:
        return []
    source = "hourly simulation" if run.hourly else "monthly method"
    blocks: list[Block] = [
        Chart("The year's energy flows", partial(draw_schematic, system, flows, source), 0.5),
        # The hourly check has its own table of them.
        *([] if run.hourly else [month_table("Energy flows", list(flows.series(system).values()))]),
        Paragraph(_ABOUT_A_POOL if system.has_pool else _ABOUT_A_STORE),
    ]
    return [*blocks, Notes(cautions)] if (cautions := system.cautions()) else blocks


def utilizability_blocks(run: Run, units: Units) -> list[Block]:
    system, climate = cast(ActiveSystem, run.project.design), run.project.site.climate
    months = active_months(system, climate, mean_days(climate))
    if not months.sun.any():
        return [Paragraph("No sun reaches the collector at this site.")]
    inlet = months.working_temperature
    own_level = months.critical_level(inlet)
    levels = np.vstack((np.repeat(_LEVELS[:, None], 12, axis=1), own_level))  # the design's own comes last
    curves = {"Klein, daily": months.daily.share(levels), "Clark, hourly": months.hourly.share(levels)}
    counted, hourly_sun = _counted(run, levels) if run.hourly else (None, months.sun)

    def panel(weights: Floats) -> tuple[dict[str, Floats], Floats | None, float]:
        def mean(shares: Floats, sun: Floats) -> Floats:
            return shares @ (weights * sun) / max(float(weights @ sun), 1e-9)

        means = {name: mean(shares[:-1], months.sun) for name, shares in curves.items()}
        dots = None if counted is None else mean(counted[:-1], hourly_sun)
        return means, dots, float(mean(own_level, months.sun))

    daily_sun = months.sun / DAYS_IN_MONTH
    in_use = system.pool.season(climate.latitude) if system.has_pool else np.full(12, True)
    lit = in_use & (daily_sun > 0.05 * daily_sun.max())
    dullest, sunniest = int(np.where(lit, daily_sun, np.inf).argmin()), int((in_use * daily_sun).argmax())
    panels = {
        "The year" if in_use.all() else "The season": panel(in_use.astype(float)),
        f"A dull month: {MONTHS[dullest]}": panel(np.eye(12)[dullest]),
        f"The sunniest: {MONTHS[sunniest]}": panel(np.eye(12)[sunniest]),
    }

    def column(label: str, shares: Floats, sun: Floats) -> Series:
        sun = in_use * sun
        year = float(shares @ sun / max(sun.sum(), 1e-9))
        return Series(label, q.FRACTION, np.where(sun > 0, shares, np.nan), total=year)

    columns = [
        Series("Sun on the collector", q.DAILY_SUN, daily_sun, "HT", "mean"),
        Series("Clearness", q.FRACTION, np.where(lit, months.daily.clearness, np.nan)),
        Series("Inlet", q.TEMPERATURE, inlet, "Ti", "mean"),
        Series("Critical level", q.FLUX, own_level, "Gc", "mean"),
        *(column(name, shares[-1], months.sun) for name, shares in curves.items()),
        *([] if counted is None else [column("Counted", counted[-1], hourly_sun)]),
    ]
    columns = [replace(each, values=np.where(in_use, each.values, np.nan)) for each in columns]
    return [
        Paragraph(
            "A collector gains heat only while the sun on it is above a critical level, which rises with the "
            "temperature it works at. Utilizability, φ, is the share of the sun that lies above that level. "
            + _counted_from(run)
        ),
        Chart(
            "Utilizability of the sun on the collector", partial(draw_utilizability, _LEVELS, panels), 0.42
        ),
        month_table("Utilizability at a temperature typical of this design's loads", columns),
        Equations(_EQUATIONS),
    ]


def _counted(run: Run, levels: Floats) -> tuple[Floats, Floats]:
    """The shares at each row of levels, and each month's sun [J/m²], from the hourly year."""
    from hourlysim.weather.diffuse import with_diffuse_split

    system = cast(ActiveSystem, run.project.design)
    sky = with_diffuse_split(run.project.site.weather(), system.diffuse_split).sky
    hours = sun_on_collector(system, sky)[0]
    return np.array([counted_share(sky, hours, level) for level in levels]), sky.monthly(hours)


def _counted_from(run: Run) -> str:
    if run.hourly is None:
        return "The hourly check adds the value counted from the hours of the weather."
    if run.project.site.synthetic:
        return "The counted values are from a synthetic year; a weather file gives a truer check."
    return "The counted values are from the hours of the weather file."
