"""What the answers for a greenhouse or a barn rest on, in a client's words."""

from typing import cast

from app.content.wording import preset_words
from app.studies.run import Run
from app.systems.farm.heating_page import greenhouse_of
from app.units import Units
from designmethods.farm.design.barn import Barn, Building
from designmethods.farm.design.combined import GreenhouseBarn
from designmethods.farm.design.greenhouse import Greenhouse
from designmethods.parameters import quantities as q
from designmethods.parameters.declaration import Design

_OF_A_GREENHOUSE = ("season", "crop", "transpiration", "floor_sun", "lamps.target", "surroundings")


def farm_assumed(run: Run, units: Units) -> dict[str, str]:
    design = run.project.design
    if isinstance(design, Barn):
        return _of_barn(design, units)
    told = _of_greenhouse(greenhouse_of(cast(Greenhouse | GreenhouseBarn, design)), units)
    if isinstance(design, GreenhouseBarn):
        told |= {f"Barn's {label.lower()}": words for label, words in _of_barn(design.barn, units).items()}
    return told


def farm_assumptions(design: Design) -> tuple[str, ...]:
    """Paths of the further inputs that need no words of their own."""
    prefix = "greenhouse." * isinstance(design, GreenhouseBarn)
    return () if isinstance(design, Barn) else tuple(prefix + path for path in _OF_A_GREENHOUSE)


def _air_changes(rate: float) -> str:
    return f"{rate:g} air change{'s' * (rate != 1)} an hour"


def _of_greenhouse(house: Greenhouse, units: Units) -> dict[str, str]:
    day, night, venting = (
        units.stated(q.TEMPERATURE, t)
        for t in (house.day_temperature, house.night_temperature, house.vent_temperature)
    )
    saved = f"saves {units.stated(q.PERCENT, house.curtain.saving)} of the heat while shut"
    curtain = "; ".join(filter(None, (preset_words(house.curtain, units), saved)))
    limit = house.humidity_control and units.stated(q.PERCENT, house.humidity_control.humidity_limit)
    told = {
        "Cover": f"{house.cover.name or 'its own'}; U {units.stated(q.U_VALUE, house.cover.u_value)}",
        "Thermal curtain": curtain if house.curtain.saving else "none",
        "Air leakage": _air_changes(house.air_changes),
        "Vents": f"open at {venting}, and give up to {units.stated(q.AIR_FLOW_PER_AREA, house.vent_flow)}",
    }
    if house.heated_months.any():
        told["Heating"] = f"to {day} by day and {night} by night"
        told["Humidity"] = (
            f"held below {limit}" if limit else "not controlled; venting to dry the air takes more fuel"
        )
    return told


def _of_barn(barn: Building, units: Units) -> dict[str, str]:
    def span(quantity: q.Quantity, name: str, steady: float) -> str:
        """From the start of a batch to its end."""
        ends = [getattr(stages[end], name) for end in (0, -1)] if stages else [steady]
        return " to ".join(dict.fromkeys(units.stated(quantity, end) for end in ends))

    animals, air, batch = barn.animals, barn.ventilation, barn.animals.batch
    stages = sorted(batch.stages, key=lambda stage: stage.age) if batch else []
    herd = f"{animals.count:,} {animals.plural} of {span(q.MASS, 'mass', animals.mass)}"
    if batch:
        herd += f", in for {units.stated(q.DAYS, batch.days)} and out for {batch.empty_days:g}"
    limits = f"the humidity below {units.stated(q.PERCENT, air.humidity_limit)}"
    limits += f" and CO₂ below {units.stated(q.CONCENTRATION, air.co2_limit)}" * air.holds_co2
    least = span(q.ANIMAL_AIR_FLOW, "least_flow", air.least_flow)
    least = f"at least {least} each, and " * bool(stages or air.least_flow)
    walls, ceiling = (units.stated(q.U_VALUE, each) for each in (barn.fabric.walls, barn.fabric.ceiling))
    return {
        "Animals": herd,
        "Set point": span(q.TEMPERATURE, "temperature", barn.temperature),
        "Ventilation": f"{least}enough to hold {limits}",
        "Air leakage": _air_changes(barn.air_changes),
        "Insulation": f"walls U {walls}; ceiling U {ceiling}",
    }
