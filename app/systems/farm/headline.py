"""What a grower or a livestock farmer asks first: fuel and heater size, or without a heater, frost."""

from dataclasses import replace
from typing import cast

import numpy as np

from app.content.headline import Answer, fuel_answer, heater_answer, saving_answer, unknown
from app.content.wording import lower_first
from app.studies.run import Run
from app.systems.farm.climate_pages import shelter_in
from app.systems.farm.heating_page import greenhouse_of
from app.units import Units
from designmethods.farm.design.barn import Barn, Building
from designmethods.farm.design.combined import GreenhouseBarn
from designmethods.farm.design.greenhouse import Greenhouse
from designmethods.farm.methods.barn import BarnMethod
from designmethods.farm.physics.frost import TOO_HOT, shelter_figures
from designmethods.parameters import quantities as q
from designmethods.parameters.declaration import Design
from designmethods.results import Figure
from designmethods.year import KWH


def farm_headline(run: Run, units: Units) -> list[Answer]:
    design = run.project.design
    if run.heater is None:
        return _cold_barn(run, units) if isinstance(design, Barn) else _unheated_house(run, units)
    fuel = _barn_fuel(run, units, design) if isinstance(design, Barn) else [fuel_answer(run, units)]
    building = design if isinstance(design, Barn) else greenhouse_of(cast(Greenhouse, design))
    margin = building.heater_margin
    proviso = f", with a margin of {units.stated(q.PERCENT, margin)}" if margin else ", with no margin"
    if isinstance(building, Greenhouse) and not building.heated_months.all():
        proviso += ". That is for the growing season alone"
    return [*fuel, heater_answer(run, units, proviso), saving_answer(run, units, plain_farm(design))]


def _unheated_house(run: Run, units: Units) -> list[Answer]:
    shelter = shelter_in(run)
    if shelter is None:
        return [unknown("Lowest temperature"), unknown("Days with frost")]
    lowest, frosts, gained, hot = shelter_figures(shelter)
    house = greenhouse_of(cast(Greenhouse | GreenhouseBarn, run.project.design))
    inside, outside, limit, vents = (
        units.text(q.TEMPERATURE, float(t), 0)
        for t in (lowest.value, np.nanmin(shelter.lowest_outdoors), TOO_HOT, house.vent_temperature)
    )
    frosts_outdoors, rough = f"{shelter.frost_days_outdoors.sum():.0f}", "" if run.hourly else "; estimated"
    lengths = f"{shelter.frost_free:.0f} days against {shelter.frost_free_outdoors:.0f} outdoors"
    return [
        Answer(
            lowest,
            f"{outside} outdoors{rough}",
            f"In a typical year it falls to {inside}, against {outside} outdoors.",
        ),
        Answer(
            frosts,
            f"{frosts_outdoors} outdoors{rough}",
            f"It freezes on {frosts.value} days of the growing season, against {frosts_outdoors} outdoors.",
        ),
        Answer(replace(gained, label="Season gained"), lengths, f"Its frost-free season is {lengths}."),
        Answer(
            hot,
            f"above {limit}, vented",
            f"It is above {limit} for {hot.value:,} hours, with vents that open at {vents} and no shading.",
        ),
    ]


def _cold_barn(run: Run, units: Units) -> list[Answer]:
    spread = run.methods.get("spread-of-days") or run.methods.get(run.method_name or "")
    if not isinstance(spread, BarnMethod):
        return [unknown("Lowest temperature"), unknown("Below freezing")]
    balance = spread.balance
    lowest = run.hourly.facts["lowest_c"] if run.hourly else balance.lowest
    freezing, co2 = round(balance.freezing_hours.sum()), round(balance.highest_co2, -1)
    return [
        Answer(
            Figure("Lowest temperature", q.TEMPERATURE, lowest),
            "in a typical year" if run.hourly else "estimated",
            f"In a typical year the barn falls to {units.text(q.TEMPERATURE, lowest, 0)}.",
        ),
        Answer(
            Figure("Below freezing", q.HOURS, freezing), "a year", f"It freezes for about {freezing:,} hours."
        ),
        Answer(
            Figure("Highest CO₂", q.CONCENTRATION, co2),
            "at the least flow",
            f"The CO₂ reaches {co2:,.0f} ppm.",
        ),
    ]


def _barn_fuel(run: Run, units: Units, barn: Barn) -> list[Answer]:
    """For each space or thousand birds, and with more air beside it."""
    fuel, result, animals = fuel_answer(run, units), run.result, barn.animals
    if result is None or result.coefficients is None or isinstance(fuel.figure.value, str):
        return [fuel]
    kwh, count, each = fuel.figure.value, float(animals.count), "a space"
    if animals.are_birds:
        count *= (animals.batch.each_year if animals.batch else 1) / 1000
        each = "per 1,000 birds"
    share = f"{units.text(q.FUEL_AMOUNT, kwh / count, 2)} {each}"
    heat = (
        cast(BarnMethod, run.methods[run.method_name or ""]).with_more_air(result.coefficients.values).sum()
    )
    more = float(heat) / (KWH * run.project.money.fuel.efficiency)
    rise = f"{units.text(q.PERCENT, more / kwh - 1, 0)} more fuel" if kwh else "a year"
    return [
        Answer(
            fuel.figure,
            f"{fuel.remark}; {share}",
            f"It uses {units.rounded(q.FUEL_AMOUNT, kwh)} {fuel.remark}, or {share}.",
        ),
        Answer(
            Figure("With 20 % more air", q.FUEL_AMOUNT, more if more >= 1 else 0.0),
            rise,
            f"If the fans move 20 % more than the least air, it uses {units.rounded(q.FUEL_AMOUNT, more)}.",
        ),
    ]


def plain_farm(design: Design) -> str:
    if isinstance(design, Barn):
        return f"the same barn without insulation{' or transpired wall' * bool(design.transpired_wall)}"
    house = greenhouse_of(cast(Greenhouse | GreenhouseBarn, design))
    cover = "single-film" if house.plain().is_arched else "single-glass"
    return f"a bare{', unlit' * bool(house.lamps)} {cover} house"


def describe_farm(run: Run, units: Units) -> str:
    design = run.project.design
    if isinstance(design, GreenhouseBarn):
        return f"{_greenhouse(design.greenhouse, units)} It takes in the air of {_barn(design.barn, units)}."
    if isinstance(design, Barn):
        return f"A{_barn(design, units)[1:]}."
    assert isinstance(design, Greenhouse)
    return _greenhouse(design, units)


def _greenhouse(house: Greenhouse, units: Units) -> str:
    cover = lower_first(house.cover.name) or "its own cover"
    fitted = {
        "a thermal curtain": house.curtain.saving,
        "humidity control": house.humidity_control,
        "lamps": house.lamps,
        "a heavy back wall": house.heavy_wall,
        "a collector with a store": house.has_collector,
    }
    *others, last = [name for name, part in fitted.items() if part] or ["no curtain"]
    shape = "Chinese solar" if house.shape == "solar" else "Brace" if house.shape == "brace" else house.shape
    return (
        f"{'A heated' if house.heated_months.any() else 'An unheated'} {shape} greenhouse with "
        f"{units.rounded(q.AREA, house.floor_area)} of floor, covered with {cover}. "
        f"It has {', '.join(others)}{' and ' * bool(others)}{last}."
    )


def _barn(barn: Building, units: Units) -> str:
    size = " by ".join(units.stated(q.LENGTH, side, 3) for side in (barn.length, barn.width))
    animals = barn.animals
    batches = f", in batches of {animals.batch.days:.0f} days" if animals.batch else ""
    kind = "a barn" if barn.heating == "heated" else "an unheated barn"
    wall = ", with a transpired wall" * bool(barn.transpired_wall)
    return f"{kind} of {size} for {animals.count:,} {animals.plural}{batches}{wall}"
