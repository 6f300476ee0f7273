"""Simulate a house for a year."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

import numpy as np

from designmethods.house.design.house import House
from designmethods.house.physics.heat_pump import Pumped, Running, result_fields
from designmethods.house.physics.outdoor_air import fan_electricity
from designmethods.house.physics.plain_wall import plain_wall
from designmethods.parameters import quantities as q
from designmethods.parameters.paths import item_titles
from designmethods.results import Figure, Series
from designmethods.year import Floats, monthly_energy
from hourlysim.engine.network import Network, Resolution
from hourlysim.engine.solver import Solution, solve
from hourlysim.house import use
from hourlysim.house.apertures import APERTURE_MODELS
from hourlysim.house.envelope import Spaces, add_envelope
from hourlysim.house.parts import ApertureReport, HouseParts
from hourlysim.house.window import add_ordinary_windows
from hourlysim.outdoors import Outdoors
from hourlysim.results import HourlyResult
from hourlysim.weather.year import Weather

_DEFAULT_RESOLUTION = Resolution()
_TOO_HOT = "The indoor air passes 100 °C (212 °F), which the simulator does not cover. Check the gains."


@dataclass(frozen=True, eq=False)
class HouseYear:
    """One run of the network. Hourly means, in °C and W."""

    air: Floats
    radiant: Floats
    windows_sun: Floats | float  # let in by the ordinary windows
    heating: Floats  # of the house itself
    cooling: Floats
    reports: Sequence[ApertureReport]
    solution: Solution

    @property
    def operative(self) -> Floats:
        """What people feel in still air."""
        return (self.air + self.radiant) / 2


def open_house(
    house: House,
    weather: Weather,
    resolution: Resolution = _DEFAULT_RESOLUTION,
    *,
    with_storage: bool = True,
    spaces: Spaces | None = None,
) -> HouseParts:
    """The opaque shell around a room that is still open for windows, apertures and use."""
    network = Network(resolution)
    outdoors = Outdoors(network, weather, house.ground_reflectance)
    room = add_envelope(house, outdoors, with_storage=with_storage, spaces=spaces or {})
    return HouseParts(house, network, outdoors, room)


def add_apertures(parts: HouseParts) -> list[ApertureReport]:
    return [APERTURE_MODELS[item.kind](item, parts.seen_by(item)) for item in parts.house.placed_apertures]


def _enclose(
    house: House, weather: Weather, resolution: Resolution, *, with_storage: bool
) -> tuple[HouseParts, Floats | float]:
    """All that parts the house from outdoors but its apertures, and the sun that its windows let in [W]."""
    parts = open_house(house, weather, resolution, with_storage=with_storage)
    use.add_outdoor_air(parts)
    return parts, add_ordinary_windows(parts)


def run_house(
    house: House, weather: Weather, resolution: Resolution = _DEFAULT_RESOLUTION, *, apertures: bool = True
) -> HouseYear:
    """Without ``apertures``, the area that they cover passes no heat either way."""
    return _run(*_enclose(house, weather, resolution, with_storage=apertures), apertures=apertures)


def _run(parts: HouseParts, windows_sun: Floats | float, *, apertures: bool) -> HouseYear:
    house, room = parts.house, parts.room
    reports = add_apertures(parts) if apertures else []
    use.add_gains(parts)
    room.close()
    if house.ventilation:
        use.add_ventilation(house.ventilation, parts)
    thermostat = use.add_thermostat(parts)
    reported = (item for report in reports for item in (*report.temperatures.values(), *report.watch))
    solution = solve(parts.network, [room.air, room.radiant, *reported], is_frozen=True)
    heat, temperature = solution.heat[thermostat], solution.temperature
    heating, cooling = np.maximum(heat, 0), np.maximum(-heat, 0)
    return HouseYear(
        temperature[room.air], temperature[room.radiant], windows_sun, heating, cooling, reports, solution
    )


@dataclass(frozen=True)
class _Bare:
    """A house in its weather, equal to any other that differs only in what fills its apertures."""

    key: Hashable
    parts: HouseParts = field(compare=False)
    windows_sun: Floats | float = field(compare=False)


@lru_cache(maxsize=8)
def _bare_year(bare: _Bare) -> HouseYear:
    parts = bare.parts
    if parts.house.floor_under_storage():  # its floors get back the mass that the storage stood for
        return run_house(parts.house, parts.outdoors.weather, parts.network.resolution, apertures=False)
    return _run(parts, bare.windows_sun, apertures=False)


def simulate(house: House, weather: Weather, resolution: Resolution = _DEFAULT_RESOLUTION) -> HourlyResult:
    """The house, and beside it the same house without its apertures, whose heating is the load."""
    parts, windows_sun = _enclose(house, weather, resolution, with_storage=True)
    year = bare = _run(parts.copy(), windows_sun, apertures=True)
    if house.apertures:
        key = house.without_apertures, house.shell, weather, resolution
        bare = _bare_year(_Bare(key, parts, windows_sun))
    solution = year.solution
    auxiliary, electricity = year.heating, fan_electricity(house)
    temperatures = [Series("Indoor air", q.TEMPERATURE, year.air)]
    temperatures.append(Series("Outdoor air", q.TEMPERATURE, weather.temperature))
    temperatures.append(Series("Operative", q.TEMPERATURE, year.operative))
    powers = [Series("Cooling", q.LARGE_POWER, year.cooling)]
    if house.windows:
        powers.append(Series("Ordinary windows: sun let in", q.LARGE_POWER, np.asarray(year.windows_sun)))
    for name, report in zip(item_titles(house.apertures), year.reports, strict=True):
        for label, node in report.temperatures.items():
            temperatures.append(Series(f"{name}: {label}", q.TEMPERATURE, solution.temperature[node]))
        powers += [
            Series(f"{name}: {label}", q.LARGE_POWER, of(solution)) for label, of in report.powers.items()
        ]
        if report.heater:
            auxiliary = auxiliary + np.maximum(solution.heat[report.heater], 0)
        if report.electricity:
            electricity = electricity + monthly_energy(report.electricity(solution))

    load, cooling, bare_cooling = map(monthly_energy, (bare.heating, year.cooling, bare.cooling))
    added_cooling = cooling - bare_cooling
    plain = _with_plain_wall(house, bare, weather)
    too_warm = (year.cooling > 0) | (year.air > house.thermostat.cooling_set_point + 0.05)
    return HourlyResult(
        load=load,
        auxiliary=monthly_energy(auxiliary),
        conventional=monthly_energy(plain),
        cooling=cooling,
        conventional_cooling=bare_cooling,
        **_heat_pump(house, year.heating, plain, weather),
        electricity=electricity,
        conventional_electricity=fan_electricity(house),
        figures=_figures(house, year, float(cooling.sum()), float(added_cooling.sum())),
        notes=(*house.cautions(), *[_TOO_HOT] * bool(year.air.max() > 100)),
        balance=solution.balance,
        temperatures=tuple(temperatures),
        powers=(Series("Auxiliary heat", q.LARGE_POWER, auxiliary), *powers),
        overheating_hours=float(np.count_nonzero(too_warm)),
        monthly={
            "heating": Series("Heating of the rooms", q.ENERGY, monthly_energy(year.heating), total="sum"),
            "cooling": Series("Cooling", q.ENERGY, cooling, total="sum"),
            "added_cooling": Series("Cooling added by the apertures", q.ENERGY, added_cooling, total="sum"),
        },
    )


def _with_plain_wall(house: House, bare: HouseYear, weather: Weather) -> Floats:
    """Heating [W], to first order: each day's heated hours make up the wall's loss of that whole day."""
    wall, heating = plain_wall(house, weather.sky), bare.heating.reshape(365, 24)
    lost = (wall.conductance * (bare.air - weather.temperature) - wall.sun).reshape(365, 24).sum(axis=1)
    needed = heating.sum(axis=1) + 1e-9
    # A day that hardly needs heat makes up little of it.
    factor = 1 - lost / needed * np.expm1(-needed / (np.abs(lost) + 1e-9))
    return (heating * factor[:, None]).ravel()


def _heat_pump(house: House, heating: Floats, plain: Floats, weather: Weather) -> dict[str, Any]:
    """The fields of a result that say what it covers and draws, with the apertures and with wall instead."""
    if house.heat_pump is None:
        return {}
    hours = map(Running.at(house.heat_pump, weather.temperature).billed, (heating, plain))
    return result_fields(*(Pumped(*map(monthly_energy, each)) for each in hours))


def _figures(house: House, year: HouseYear, cooling: float, added_cooling: float) -> tuple[Figure, ...]:
    extremes = (
        Figure("Coldest hour indoors", q.TEMPERATURE, float(year.air.min())),
        Figure("Warmest hour indoors", q.TEMPERATURE, float(year.air.max())),
    )
    if not house.thermostat.cooling:
        return extremes
    return (
        Figure("Cooling", q.ENERGY, cooling),
        Figure("Cooling added by the apertures", q.ENERGY, added_cooling),
        Figure("Peak cooling", q.LARGE_POWER, float(year.cooling.max())),
        *extremes,
    )
