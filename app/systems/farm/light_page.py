"""The light that a greenhouse admits, and what lamps add to it."""

from functools import partial
from typing import cast

import numpy as np

from app.charts.chart import Chart
from app.content.blocks import Block, Figures, Heading, Paragraph, Table, Words, month_table
from app.content.surroundings import Place, surroundings_blocks
from app.studies.run import Run
from app.systems.farm.charts import draw_by_azimuth, draw_by_month
from app.systems.farm.heating_page import greenhouse_of
from app.units import Units
from designmethods.farm.design.combined import GreenhouseBarn
from designmethods.farm.design.greenhouse import Greenhouse
from designmethods.farm.methods import factors
from designmethods.farm.methods.greenhouse import GreenhouseMethod
from designmethods.farm.physics.capture import PHOTONS_PER_JOULE
from designmethods.farm.physics.configuration import gable_factors, shed_factors
from designmethods.farm.physics.shell import Shell, greenhouse_shell
from designmethods.parameters import quantities as q
from designmethods.physics.surroundings import Viewpoint, rectangle
from designmethods.results import Figure, Series
from designmethods.year import DAYS_IN_MONTH, HOUR, Floats

_AZIMUTHS = np.linspace(-180, 180, 25)
_DARK_MONTHS = 3
_FACTORS = (
    "Each is the sun that enters, or that is captured inside, over the sun on as much open ground as the "
    "floor. Walls catch a low sun, so a factor can exceed 1."
)


def light_blocks(run: Run, units: Units, on_paper: bool = False) -> list[Block]:
    """On paper it leaves out the rival shapes, and the factors of each surface."""
    if run.method_name is None:
        return []
    method = cast(GreenhouseMethod, run.methods[run.method_name])
    house, shell, days = method.house, method.balance.shell, method.days
    own = factors.transmission_factors(house, shell, days)
    if not own.by_surface or not own.outdoors.any():
        return [Paragraph("No sun enters this house.")]
    balance, lamps = method.balance, []
    inside, outside = (
        PHOTONS_PER_JOULE * days.monthly(sun) / DAYS_IN_MONTH
        for sun in (balance.sun_at_canopy, days.horizontal)
    )
    light = [
        Series("Sun at the canopy", q.DAILY_LIGHT, inside, total="mean"),
        Series("Outdoors", q.DAILY_LIGHT, outside, total="mean"),
    ]
    if house.lamps:
        hours = days.monthly(balance.lamps_on) / HOUR
        lit = inside + house.lamps.light_per_hour * hours / DAYS_IN_MONTH
        light.insert(0, Series("With the lamps", q.DAILY_LIGHT, lit, total="mean"))
        lamps = [
            Series("Lamps on", q.HOURS, np.round(hours), total="sum"),
            Series("Their electricity", q.ELECTRICITY, days.monthly(balance.lamp_power), total="sum"),
        ]
    if run.hourly:
        light.append(
            Series("Sun, hourly", q.DAILY_LIGHT, run.hourly.monthly["daily_light"].values, total="mean")
        )
    at_canopy: list[Block] = [
        Chart("Daily light integral", partial(draw_by_month, "Daily light", light), 0.38),
        month_table("Daily light integral by month", [*light, *lamps]),
    ]
    tables = _factor_tables(own, *factors.factors_by_surface(house, shell, days))
    if on_paper:
        return [*at_canopy, Heading("Transmission and capture factors"), Paragraph(_FACTORS), tables[0]]
    shapes = {"This design": own, **factors.rival_shapes(house, days)}
    totals = [_factor(name, found.total, own) for name, found in shapes.items()]
    return [
        *at_canopy,
        Heading("Shapes and orientations"),
        Paragraph(
            "The total transmission factor is the sun that enters, over the sun on as much open ground as "
            "the floor. Walls and steep roofs catch a low sun, so it can exceed 1. The other shapes have "
            "this floor and cover, roofs of 18° (gable), 30° (shed) and 35° (Brace), and a hoop that rises "
            "0.4 of its width. None of these factors counts the surroundings."
        ),
        Chart("Shapes compared", partial(draw_by_month, "Total transmission factor", totals)),
        _orientation_chart(method, own),
        Heading("Transmission and capture factors"),
        Paragraph(_FACTORS),
        *tables,
        _surface_table(shell),
        *_configuration(house),
    ]


def shade_blocks(run: Run, units: Units) -> list[Block]:
    house = greenhouse_of(cast(Greenhouse | GreenhouseBarn, run.project.design))
    middle = Place("The middle of the house", 0.0, 0.0, Viewpoint(height=greenhouse_shell(house).height / 2))
    plan = rectangle(house.length, house.width * house.span_count, house.azimuth)
    return surroundings_blocks(run.project.site.climate, house.surroundings, [middle], plan)


def _mean(values: Floats, weights: Floats) -> float:
    return float(np.nan_to_num(values) @ weights / weights.sum()) if weights.any() else np.nan


def _factor(label: str, values: Floats, own: factors.Factors, symbol: str = "") -> Series:
    return Series(label, q.FRACTION, values, symbol, _mean(values, own.outdoors))


def _orientation_chart(method: GreenhouseMethod, own: factors.Factors) -> Chart:
    totals = [factors.turned(method.house, method.days, float(azimuth)).total for azimuth in _AZIMUTHS]
    is_dark = own.outdoors <= np.sort(own.outdoors)[_DARK_MONTHS - 1]
    periods = {"The three darkest months": own.outdoors * is_dark, "The whole year": own.outdoors}
    lines = [
        Series(name, q.FRACTION, [_mean(total, weights) for total in totals])
        for name, weights in periods.items()
    ]
    return Chart("This house, turned", partial(draw_by_azimuth, _AZIMUTHS, lines, method.house.azimuth), 0.4)


def _factor_tables(
    own: factors.Factors, beam: dict[str, Floats], diffuse: dict[str, Floats], captured: dict[str, Floats]
) -> list[Block]:
    whole = [
        Series("Beam", q.FRACTION, own.beam, "BTF"),
        Series("Diffuse", q.FRACTION, own.diffuse, "DTF"),
        _factor("Total", own.total, own, "TTF"),
        _factor("Captured", own.capture, own, "TCF"),
    ]
    return [
        month_table("Factors of the whole house", whole),
        month_table(
            "Each surface's part of the total", [_factor(n, part, own) for n, part in own.by_surface.items()]
        ),
        month_table("Each surface's part of the beam", [Series(n, q.FRACTION, f) for n, f in beam.items()]),
        month_table(
            "Each surface's part of the diffuse", [Series(n, q.FRACTION, f) for n, f in diffuse.items()]
        ),
        month_table("Each surface's part of the capture", [_factor(n, f, own) for n, f in captured.items()]),
        month_table(
            "Mean transmittance of each surface",
            [Series(n, q.FRACTION, t) for n, t in own.transmittance.items()],
        ),
    ]


def _surface_table(shell: Shell) -> Table:
    surfaces = shell.surfaces
    return Table(
        "Surfaces",
        [
            Words("Surface", [s.name for s in surfaces]),
            Words("Cladding", ["Glazed" if s.glazed else "Insulated" for s in surfaces]),
            Series("Area", q.AREA, [s.area for s in surfaces]),
            Series("Tilt", q.ANGLE, [s.tilt for s in surfaces]),
            Series("Azimuth", q.ANGLE, [(s.azimuth + 180) % 360 - 180 for s in surfaces]),
        ],
    )


def _configuration(house: Greenhouse) -> list[Block]:
    if house.shape not in ("gable", "shed"):
        return []  # the source has factors for these two alone
    if house.shape == "gable":
        gable = gable_factors(house.width, house.length, house.roof_slope)
        found = {
            "Roof to roof": gable.to_roof,
            "Roof to canopy": gable.to_canopy,
            "Roof to ends": gable.to_ends,
        }
    else:
        shed = shed_factors(house.width, house.length, house.roof_slope)
        found = {
            "Roof to canopy": shed.roof_to_canopy,
            "Roof to back wall": shed.roof_to_collector,
            "Canopy to roof": shed.canopy_to_roof,
            "Canopy to back wall": shed.canopy_to_collector,
        }
    return [
        Heading("Configuration factors"),
        Figures([Figure(n, q.FRACTION, value) for n, value in found.items()]),
    ]
