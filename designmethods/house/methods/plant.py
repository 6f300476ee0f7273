"""What a heat pump covers of each month's heat, and the electricity that it draws."""

from functools import lru_cache
from typing import Any

import numpy as np

from designmethods.climate.day_kinds import DayKinds, by_month
from designmethods.house.design.heat_pump import HeatPump
from designmethods.house.methods.days.house import HouseDays
from designmethods.house.methods.days.response import energy
from designmethods.house.physics.heat_pump import Pumped, Running, result_fields
from designmethods.year import Floats


def pumped_months(running: Running, heat: Floats, heating: Floats, outdoors: Floats) -> Pumped:
    """J a month. The ``heat`` [J] is shared among the hours of the kinds of day as their ``heating`` is."""
    # A month that another method heats, but the kinds of day do not, has it in its coldest hours.
    shape = heating + np.exp(outdoors.min(axis=(1, 2), keepdims=True) - outdoors)
    power = shape * by_month(np.maximum(heat, 0) / energy(shape))
    return Pumped(*map(energy, running.billed(power)))


def heat_pump_fields(days: HouseDays, in_rooms: Floats, conventional: Floats) -> dict[str, Any]:
    """The fields of a result that say what it covers and draws, with the apertures and with wall instead."""
    pump, outdoors = days.setting.house.heat_pump, days.kinds.temperature
    if pump is None:
        return {}
    running = _running(pump, days.kinds)
    own = pumped_months(running, in_rooms, days.own.heating, outdoors)
    return result_fields(own, pumped_months(running, conventional, days.plain.heating, outdoors))


@lru_cache(maxsize=4)
def _running(pump: HeatPump, kinds: DayKinds) -> Running:
    return Running.at(pump, kinds.temperature)
