"""Simulate an active system for a year."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from designmethods.active.design.services import Chiller
from designmethods.active.design.system import ActiveSystem
from designmethods.active.physics import chiller as chillers
from designmethods.active.physics.collector import efficiency_curve, heat_capacity, sky_exchange
from designmethods.active.physics.exchanger import transfer_rate
from designmethods.active.physics.field import sun_on_collector
from designmethods.active.physics.mains import mains_temperature
from designmethods.active.physics.siphon import Plumbing, plumbing_of
from designmethods.house.design.house import House
from designmethods.year import HOUR_OF_DAY, HOURS_IN_YEAR, MONTH_OF_HOUR, Floats, monthly_energy, monthly_mean
from hourlysim.active.kernel import run_year
from hourlysim.active.pool import simulate_pool
from hourlysim.active.records import ChillerTable, Hours, Loop, Services, Store
from hourlysim.active.summary import summarise
from hourlysim.house.model import run_house
from hourlysim.results import HourlyResult
from hourlysim.weather.diffuse import with_diffuse_split
from hourlysim.weather.year import Weather

_WARM_UP = 14 * 24  # h
_SEASONAL_STORE = 2e6  # J/K for each m² of collector, above which the warm-up is a whole year
_TOWER_STEP, _HOT_WATER_STEP = 0.1, 1.0  # K, of the chiller's table
_BYPASS_BELOW = 0.01  # a month's heating over the coldest month's, under which the bed is shut off


@dataclass(frozen=True, eq=False)
class SpaceLoads:
    """What holds the rooms at their set points in each hour [W], and their air [°C]."""

    heating: Floats
    cooling: Floats  # sensible
    air: Floats


_NO_ROOMS = SpaceLoads(np.zeros(HOURS_IN_YEAR), np.zeros(HOURS_IN_YEAR), np.zeros(HOURS_IN_YEAR))
_NO_BED = Store(0.0, np.zeros(0), 0.0, math.inf, math.inf)
_NO_CHILLER = ChillerTable(np.zeros((1, 2)), np.zeros((1, 2)), math.inf, 1.0, 0.0, 0.0, 1.0)


def simulate(system: ActiveSystem, weather: Weather, refinement: int = 1) -> HourlyResult:
    """``refinement`` divides every step, to show what the step size costs."""
    weather = with_diffuse_split(weather, system.diffuse_split)
    if system.has_pool:
        return simulate_pool(system, weather, refinement)
    rooms = space_loads(system.occupied_house(), weather) if system.has_house else _NO_ROOMS
    return simulate_with_loads(system, weather, rooms, refinement)


def simulate_with_loads(
    system: ActiveSystem, weather: Weather, rooms: SpaceLoads, refinement: int = 1
) -> HourlyResult:
    """The same for space loads that come from elsewhere."""
    incident, effective = sun_on_collector(system, weather.sky)
    hours = _hours(system, weather, effective, rooms)
    tank, bed = _stores(system)
    capacity = system.tank.heat_capacity + system.uses_air * system.pebble_bed.heat_capacity
    warm_up = HOURS_IN_YEAR if capacity > _SEASONAL_STORE * system.collector.area else _WARM_UP
    chiller = _chiller_table(system.chiller) if system.cools else _NO_CHILLER
    out, stored = np.zeros((0, 0)), 0.0
    for held, weight in _held_layers(system):
        loop, services = _loop(system, held), _services(system, held)
        hourly, gained = run_year(loop, tank, bed, services, chiller, hours, warm_up, refinement)
        out, stored = (
            out + weight * (hourly - out) if out.size else hourly,
            stored + weight * (gained - stored),
        )
    return summarise(system, hours, incident * system.collector.area, out, stored)


def _held_layers(system: ActiveSystem) -> list[tuple[int, float]]:
    """The layers that a backup keeps hot, and how far to move the result toward a year with that many.

    A backup part way up a layer is run at that layer's top and at its bottom, and the two years are blended.
    """
    backup = system.tank_backup
    whole, part = divmod(round(backup.held_share * system.tank_layers, 9), 1) if backup else (0, 0)
    return [(int(whole), 1.0), *[(int(whole) + 1, part)] * (part > 0)]


@lru_cache(maxsize=8)
def space_loads(house: House, weather: Weather) -> SpaceLoads:
    """Cached, so that changing the solar system alone does not simulate the house again."""
    year = run_house(house, weather)
    return SpaceLoads(year.heating, year.cooling, year.air)


def _hours(system: ActiveSystem, weather: Weather, effective_sun: Floats, rooms: SpaceLoads) -> Hours:
    curve = efficiency_curve(system.collector, weather.temperature, weather.wind_speed)
    mains = mains_temperature(system.hot_water, monthly_mean(weather.temperature), weather.latitude)
    tower_row = np.zeros(HOURS_IN_YEAR, dtype=np.intp)
    if system.cools:
        tower = chillers.tower_water(system.chiller, _wet_bulb(weather))
        tower_row = np.rint((tower - chillers.TOWER_RANGE[0]) / _TOWER_STEP).astype(np.intp)
    heating = monthly_energy(rooms.heating)
    cold_sky = sky_exchange(system.collector, weather.temperature, weather.sky_infrared)
    return Hours(
        gain=curve.optical * (effective_sun + cold_sky),
        linear_loss=curve.linear,
        quadratic_loss=curve.quadratic,
        # Fresh arrays, so that one compiled kernel serves whatever layout the sources have.
        outdoors=np.array(weather.temperature, dtype=float),
        draw=system.hot_water.rates()[HOUR_OF_DAY],
        mains=mains[MONTH_OF_HOUR],
        loop_loss=system.hot_water.loop_losses()[HOUR_OF_DAY],
        tank_air=system.around_tank(np.asarray(weather.temperature, dtype=float)),
        room=np.array(rooms.air),
        heating=np.array(rooms.heating),
        cooling=rooms.cooling * (system.cools / system.chiller.sensible_share),
        tower_row=tower_row,
        bed_open=(heating > _BYPASS_BELOW * heating.max())[MONTH_OF_HOUR],
    )


def _loop(system: ActiveSystem, held: int) -> Loop:
    collector, rate = system.collector, system.collector_rate
    controls, layers = system.controls, system.tank_layers
    entry = (1 - system.solar_height) * layers if system.has_coil_in_tank else held
    # A coil reaches into the backup's layers only by as much as it truly overlaps them.
    entry = max(entry, held - 2 * system.coil_overlap * system.solar_height * layers)
    is_transient = collector.transient and not system.is_batch
    return Loop(
        area=float(collector.area),
        rate=rate,
        pipe_keeps=math.exp(-system.circuit.loss_coefficient / 2 / rate),
        exchange=transfer_rate(system),
        tank_rate=system.tank_rate,
        start=0.0 if system.siphons else float(controls.start_difference),
        stop=0.0 if system.siphons else float(controls.stop_difference),
        heat_capacity=collector.area * heat_capacity(collector.rating) if is_transient else 0.0,
        entry=float(min(entry, layers - 1)),
        plumbing=plumbing_of(system) if system.siphons else Plumbing(),
        integral=system.is_batch,
    )


def _stores(system: ActiveSystem) -> tuple[Store, Store]:
    tank, bed, layers = system.tank, system.pebble_bed, system.tank_layers
    full = system.tank_full if system.stops_when_full else math.inf
    water = Store(tank.heat_capacity / layers, tank.layer_losses(layers), tank.surroundings, tank.limit, full)
    if not system.uses_air:
        return water, _NO_BED
    return water, Store(
        bed.heat_capacity / bed.layers, bed.layer_losses(), bed.surroundings, math.inf, math.inf
    )


def _services(system: ActiveSystem, held: int) -> Services:
    thermostat = system.controls.thermostat if system.has_house else None
    backup = system.tank_backup
    return Services(
        set_point=system.hot_water.set_point,
        tempered=system.hot_water.tempering_valve,
        coil=system.coil.output if system.has_coil else 0.0,
        coil_rate=system.coil.rate if system.has_coil else 0.0,
        heater=system.controls.heater_power,
        band=thermostat.band if thermostat else 0.0,
        room_capacity=thermostat.room_capacity if thermostat else 0.0,
        backup_layers=held,
        backup_temperature=backup.temperature if backup else 0.0,
        backup_power=backup.power if backup else 0.0,
    )


@lru_cache(maxsize=8)
def _chiller_table(chiller: Chiller) -> ChillerTable:
    towers = np.arange(chillers.TOWER_RANGE[0], chillers.TOWER_RANGE[1] + _TOWER_STEP, _TOWER_STEP)
    hot_water = np.arange(chiller.lowest_temperature, 122, _HOT_WATER_STEP)
    cooling, heat = chillers.performance(chiller, hot_water, towers[:, None])
    return ChillerTable(
        cooling=np.ascontiguousarray(cooling * chiller.capacity),
        heat=np.ascontiguousarray(heat * chiller.rated_heat),
        lowest=chiller.lowest_temperature,
        step=_HOT_WATER_STEP,
        heater_temperature=chiller.heater_temperature,
        rate=chiller.rate,
        rated_cop=chiller.cop,
    )


@lru_cache(maxsize=4)
def _wet_bulb(weather: Weather) -> Floats:
    return chillers.wet_bulb(weather.temperature, weather.dew_point, weather.pressure)
