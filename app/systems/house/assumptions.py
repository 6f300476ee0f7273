"""What the answers for a house rest on, in a client's words."""

from typing import cast

from app.content.wording import (
    fittings_words,
    hours_words,
    listed,
    lower_first,
    preset_words,
    upper_first,
    value_words,
)
from app.studies.run import Run
from app.units import Units
from designmethods.house.design.drawn import DrawnEnvelope
from designmethods.house.design.envelope import QuickEnvelope
from designmethods.house.design.house import House
from designmethods.house.design.use import Setback
from designmethods.parameters import quantities as q
from designmethods.parameters.declaration import Design, declarations
from designmethods.parameters.paths import item_titles
from designmethods.physics.construction import Construction
from designmethods.physics.glazing import Glazing

_LEFT_COLD = 0.0  # °C; a setback below this stands for no heating


def house_assumed(run: Run, units: Units) -> dict[str, str]:
    house = cast(House, run.project.design)
    stat, vents = house.thermostat, house.ventilation
    limit = units.stated(q.TEMPERATURE, stat.cooling_set_point)
    airing = "the windows stay shut"
    if vents:
        airing = f"vented at {vents.air_changes:g} air changes an hour"
        airing += " whenever that helps" * vents.controlled
        airing += f", {hours_words(vents.starts, vents.ends)}" * (vents.ends - vents.starts != 24)
    return {
        **_fabric(house, units),
        **_glazing(house, units),
        "Solar apertures": _fittings(house),
        "Air": _air(house, units),
        "Heating": _heating(house, units) if stat.heating else "none",
        "Heat pump": _heat_pump(house, units),
        "Summer": f"{f'cooled to {limit}' if stat.cooling else 'no cooling'}; {airing}",
        "People and appliances": f"they give off {units.stated(q.POWER, house.gains.power)}, on average"
        if house.gains.power
        else "no heat from them is counted",
        "Surroundings": listed(item_titles(house.surroundings))
        or "open, with no shade from buildings, trees or hills",
    }


def _choice(part: Design, name: str, units: Units) -> str:
    return lower_first(value_words(declarations(type(part))[name], getattr(part, name), units))


def _fabric(house: House, units: Units) -> dict[str, str]:
    envelope = house.envelope
    if isinstance(envelope, QuickEnvelope):
        loss = units.stated(q.CONDUCTANCE, envelope.loss_coefficient)
        return {
            "Building": f"loses {loss} through its fabric; its mass is “{_choice(envelope, 'mass', units)}”"
        }
    told = {}
    for name in ("walls", "roof", "ceiling", "floor"):
        declared, built = declarations(type(envelope)).get(name), getattr(envelope, name, None)
        if (
            declared
            and isinstance(built, Construction)
            and (not declared.shown_when or declared.shown_when(envelope))
        ):
            told[declared.label] = _construction(built, units)
    if "Floor" in told:
        told["Floor"] += ", of the floor alone"
    if isinstance(envelope, DrawnEnvelope) and "Floor" in told:
        told["Floor"] = f"{_choice(envelope.shape, 'foundation', units)}. {upper_first(told['Floor'])}"
    return told


def _construction(built: Construction, units: Units) -> str:
    """Walls are rated by R in IP, and by U in SI."""
    rated = next(each for each in built.amounts() if each.label == ("R" if units.system == "IP" else "U"))
    rating = f"U {units.text(q.U_VALUE, rated.value, 2)}"
    if units.system == "IP":
        rating = f"in all R-{units.column(q.R_VALUE, rated.value, 2)[0]}"
    return "; ".join(filter(None, (preset_words(built, units), rating)))


def _glazing(house: House, units: Units) -> dict[str, str]:
    """Apertures of one glazing share a line, and the ordinary windows are given by their range."""
    users: dict[str, list[str]] = {}
    for name, aperture in zip(item_titles(house.apertures), house.apertures, strict=True):
        if glazing := getattr(aperture, "glazing", None):
            users.setdefault(_rating([glazing], units), []).append(name)
    if house.windows:
        words = _rating([window.glazing for window in house.windows], units)
        users.setdefault(words, []).append("Other windows" if users else "Windows")
    if len(users) == 1:
        return {"Glazing": next(iter(users))}
    return {"Glazing": ". ".join(f"{listed(names)}: {lower_first(words)}" for words, names in users.items())}


def _fittings(house: House) -> str:
    users: dict[str, list[str]] = {}
    for name, aperture in zip(item_titles(house.apertures), house.apertures, strict=True):
        users.setdefault(fittings_words(aperture), []).append(name)
    return ". ".join(f"{listed(names)}, {words}" for words, names in users.items() if words)


def _rating(glazings: list[Glazing], units: Units) -> str:
    name = preset_words(glazings[0], units) if len(set(glazings)) == 1 else ""
    figures = []
    for alike in zip(*(each.amounts() for each in glazings), strict=False):
        label, quantity = alike[0].label.replace("SHGC", "whole-window SHGC"), alike[0].quantity
        ends = units.column(quantity, [end(each.value for each in alike) for end in (min, max)], 2)
        figures.append(f"{label} {' to '.join(dict.fromkeys(ends))} {units.symbol(quantity)}".strip())
    panes = listed([*map(str, sorted({len(each.sheets) for each in glazings}))])
    return ", ".join(filter(None, (name, *figures))) or f"{panes} pane{'s' * (panes != '1')}"


def _air(house: House, units: Units) -> str:
    words = f"{house.air_changes:g} air changes an hour"
    if test := house.leakage:
        tested = {
            "ach50": f"{test.air_changes:g} air changes an hour",
            "q50": units.stated(q.PERMEABILITY, test.permeability),
            "flow": units.stated(q.HOUSE_AIR_FLOW, test.flow),
        }
        words = f"leaks {tested[test.given_as]} at 50 Pa"
    if fans := house.fresh_air:
        words += f"; fans give {units.stated(q.HOUSE_AIR_FLOW, fans.flow)} of fresh air"
        words += f" and recover {units.stated(q.PERCENT, fans.recovery)} of its heat" * (
            fans.system == "recovery"
        )
    return words


def _heating(house: House, units: Units) -> str:
    def lowered(setback: Setback) -> str:
        level = (
            "off" if setback.temperature < _LEFT_COLD else units.stated(q.TEMPERATURE, setback.temperature)
        )
        return f"{level} {hours_words(setback.starts, setback.ends)}"

    stat = house.thermostat
    setbacks = {"": stat.setback, "on weekdays ": stat.absence, "at weekends ": stat.weekend}
    lower = [when + lowered(setback) for when, setback in setbacks.items() if setback]
    return "; ".join((f"to {units.stated(q.TEMPERATURE, stat.heating_set_point)}", *lower))


def _heat_pump(house: House, units: Units) -> str:
    pump = house.heat_pump
    if pump is None or not house.thermostat.heating:
        return ""
    rating = {"points": f"COP {pump.cop:g}", "hspf2": f"HSPF2 {pump.hspf2:g}", "scop": f"SCOP {pump.scop:g}"}
    output, mild = units.stated(q.LARGE_POWER, pump.capacity), units.stated(q.TEMPERATURE, pump.mild)
    return f"{output} at {mild}, {rating[pump.rated_by]}; backup: {_choice(pump, 'backup', units)}"
