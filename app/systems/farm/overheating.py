"""How long a heated greenhouse or a barn is too hot, with what counts as that."""

from app.studies.run import Run
from app.units import Units
from designmethods.farm.design.barn import Barn
from designmethods.farm.physics.frost import TOO_HOT
from designmethods.parameters import quantities as q


def overheating_sentences(run: Run, units: Units) -> list[str]:
    """None for an unheated greenhouse, whose headline has it."""
    is_barn = isinstance(run.project.design, Barn)
    if run.hourly is None or run.hourly.overheating_hours is None or not (is_barn or run.heater):
        return []
    from hourlysim.farm.barn import HEAT_STRESS  # loads numba

    limit = units.text(q.TEMPERATURE, HEAT_STRESS if is_barn else TOO_HOT, 0)
    count = run.hourly.overheating_hours
    if not count:
        return [f"In a typical year it is never above {limit}{'' if is_barn else ' in the growing season'}."]
    hours = f"{count:,.0f} hour{'s' * (count != 1)}"
    if is_barn:
        return [
            f"With no cooling, the stocked barn is above {limit} and above its set point for {hours} a year."
        ]
    return [f"With vents alone, the greenhouse is above {limit} for {hours} of the growing season."]
