"""A house with its cooling off, to judge overheating by."""

from dataclasses import dataclass
from functools import lru_cache

from designmethods.house.design.house import House
from designmethods.house.design.sun_room import SunRoom
from designmethods.house.design.sunspace import Sunspace
from designmethods.parameters.paths import item_titles, with_values
from designmethods.year import Floats
from hourlysim.house.model import run_house
from hourlysim.weather.year import Weather

_NO_LIMIT = 100.0  # °C


@dataclass(frozen=True, eq=False)
class FreeYear:
    operative: Floats  # °C in the house
    sunspaces: dict[str, Floats]  # °C of each one's air, by its name


@lru_cache(maxsize=8)
def free_running(house: House, weather: Weather) -> FreeYear:
    """A sunspace's upper limit stands for cooling, and is off too."""
    changes: dict[str, object] = {"thermostat.cooling": False}
    for index, aperture in enumerate(house.apertures):
        if isinstance(aperture, Sunspace) and aperture.limits:
            changes[f"apertures.{index}.limits.highest"] = _NO_LIMIT
    year = run_house(with_values(house, changes), weather)
    sunspaces = {
        item_titles(house.apertures)[index]: year.solution.temperature[report.temperatures["air"]]
        for index, (aperture, report) in enumerate(zip(house.apertures, year.reports, strict=True))
        if isinstance(aperture, Sunspace | SunRoom)
    }
    return FreeYear(year.operative, sunspaces)


def without_blinds(house: House) -> House:
    changes = {
        f"{where}.{index}.{name}": None
        for where in ("windows", "apertures")
        for index, item in enumerate(getattr(house, where))
        for name in ("blind", "summer_shade")
        if getattr(item, name, None)
    }
    return with_values(house, changes)


def without_venting(house: House) -> House:
    vented = [index for index, item in enumerate(house.apertures) if getattr(item, "outdoor_vents", None)]
    return with_values(
        house, {"ventilation": None, **{f"apertures.{index}.outdoor_vents": None for index in vented}}
    )
