"""The page of a house's air heaters: their steady output, and Zhao's question of whether a fan pays."""

from dataclasses import replace

import numpy as np

from app.content.blocks import Block, Figures, Heading, Paragraph, Table, Words
from app.studies.money import appraise
from app.studies.run import Run, run_project
from app.units import Units
from designmethods.house.design.air_heater import AirCollector, AirHeater, Thermosyphon
from designmethods.house.design.house import House
from designmethods.house.fan_saving import FanSaving
from designmethods.house.physics.air_heater import Exposure, air_density, steady_state
from designmethods.parameters import quantities as q
from designmethods.parameters.paths import item_titles
from designmethods.results import EnergyUse, Figure, Series

_SUN_LEVELS = np.array([0.0, 200.0, 400.0, 600.0, 800.0])


def air_heater_blocks(run: Run, units: Units) -> list[Block]:
    house = run.project.design
    assert isinstance(house, House)
    blocks: list[Block] = []
    for index, heater in enumerate(house.apertures):
        if isinstance(heater, AirHeater):
            blocks += [
                Heading(item_titles(house.apertures)[index]),
                *_steady_output(run, house, heater, units),
            ]
    return [*_fan_or_not(run), *blocks] if blocks else []


def _steady_output(run: Run, house: House, heater: AirHeater, units: Units) -> list[Block]:
    climate, room = run.project.site.climate, house.thermostat.heating_set_point
    outdoors = min(*climate.temperature, room)
    levels = _SUN_LEVELS[1:] if isinstance(heater, AirCollector) else _SUN_LEVELS  # no fan runs in the dark
    states = [
        steady_state(heater, Exposure(sun, outdoors, room, pressure=climate.pressure)) for sun in levels
    ]
    heat, flow = (np.array([getattr(state, name) for state in states]) for name in ("air_heat", "flow"))
    columns = [
        Series("Sun, square on", q.FLUX, levels),
        Series("Air flow", q.AIR_FLOW, heater.area * flow / air_density(room, climate.pressure)),
        Series("Outlet", q.TEMPERATURE, np.where(flow != 0, [state.outlet for state in states], np.nan)),
        Series("Heat", q.LARGE_POWER, heater.area * heat),
        Series("Efficiency", q.PERCENT, heat / np.where(levels > 0, levels, np.nan)),
    ]
    words = (
        f"In the coldest month, at {units.text(q.TEMPERATURE, outdoors)} outdoors and "
        f"{units.text(q.TEMPERATURE, room)} indoors, with a light wind."
    )
    if isinstance(heater, Thermosyphon):
        words += " A negative flow is the back-draught."
    return [Table("Steady output", columns), Paragraph(words)]


def _fan_or_not(run: Run) -> list[Block]:
    """All the alternatives side by side, where one has a fan-driven collector and another a thermosyphon."""
    project, hourly = run.project, run.hourly is not None
    fan, still = (
        _alternative_with(run, AirCollector, Thermosyphon),
        _alternative_with(run, Thermosyphon, AirCollector),
    )
    if fan is None or still is None:
        return []
    uses: list[EnergyUse] = []
    costs = []
    for index in range(len(project.alternatives)):
        other = run if index == project.current else run_project(replace(project, current=index), hourly)
        use, appraisal = other.hourly if hourly else other.result, appraise(other, hourly)
        if use is None or appraisal is None:
            return []
        uses.append(use)
        costs.append(appraisal.energy_cost)
    auxiliary, electricity = (
        np.array([getattr(use, name).sum() for use in uses]) for name in ("auxiliary", "electricity")
    )
    saving = FanSaving(auxiliary[still] - auxiliary[fan], electricity[fan] - electricity[still])
    names = [alternative.name for alternative in project.alternatives]
    columns: list[Words | Series] = [
        Words("Alternative", names),
        Series("Auxiliary heat", q.ENERGY, auxiliary),
        Series(
            "Solar saving",
            q.PERCENT,
            [np.nan if u.saving_fraction is None else u.saving_fraction for u in uses],
        ),
        Series("Fan", q.ELECTRICITY, electricity),
        Series("Energy cost", q.MONEY, costs),
    ]
    figures = [
        Figure("Extra heat from the fan", q.ENERGY, saving.extra_heat),
        Figure("Its electricity", q.ELECTRICITY, saving.electricity),
        Figure("Net saving", q.ENERGY, saving.net),
        Figure("Net saving, of the extra heat", q.PERCENT, "none" if saving.share is None else saving.share),
        Figure("Net saving in money", q.MONEY, costs[still] - costs[fan]),
    ]
    words = (
        f"A year of '{names[fan]}' against '{names[still]}', "
        f"by {'hourly simulation' if hourly else 'the monthly methods'}. Only useful heat is "
        "counted. The net saving takes a unit of electricity to be worth a unit of heat, as Zhao (1986) did; "
        "the saving in money uses each alternative's own prices, and leaves out the first cost."
    )
    return [
        Heading("Does a fan pay?"),
        Table("A year of each alternative", columns),
        Figures(figures),
        Paragraph(words),
    ]


def _alternative_with(run: Run, wanted: type[AirHeater], unwanted: type[AirHeater]) -> int | None:
    """The current alternative if it has only the wanted kind of air heater, or else the first that has."""
    project = run.project
    for index in (project.current, *range(len(project.alternatives))):
        house = project.alternatives[index].design
        kinds = {type(aperture) for aperture in house.apertures} if isinstance(house, House) else set()
        if wanted in kinds and unwanted not in kinds:
            return index
    return None
