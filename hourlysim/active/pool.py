"""Simulate an outdoor pool as one mixed body of water: heated and not, with its collectors and without."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from designmethods.active.design.system import ActiveSystem
from designmethods.active.physics import pool as physics
from designmethods.active.physics.collector import efficiency_curve, sky_exchange, through_loop
from designmethods.active.physics.field import sun_on_collector
from designmethods.active.physics.flows import EnergyFlows
from designmethods.parameters import quantities as q
from designmethods.results import Figure, Series
from designmethods.year import HOUR, HOUR_OF_DAY, MONTH_OF_HOUR, Floats, monthly_energy
from hourlysim.engine.compiling import compiled
from hourlysim.results import EnergyBalance, HourlyResult
from hourlysim.weather.year import Weather

_WARM_UP = 60 * 24  # h
_STEP_SHARE = 0.05  # the most of the pool's time constant that one step may take
_FULL_PUMP = 20.0  # W/m² of collector; below this the pump runs for part of the time
_LOSS_NAMES = ("Evaporation", "Convection", "Radiation", "Ground")
_losses = compiled(physics.losses)


class _Collectors(NamedTuple):
    """They give ``gain − loss (water − air)``, by hour; nothing where the gain is 0."""

    gain: Floats  # W
    loss: Floats  # W/K
    limit: float  # °C
    full_pump: float  # W


class _Year(NamedTuple):
    water: Floats  # °C
    heater: Floats  # W
    collected: Floats  # W
    pump_time: Floats  # share of each hour
    lost: Floats  # W, in a row for each of `_LOSS_NAMES`
    stored: float  # J


@compiled
def _run(
    capacity: float, sun: Floats, surface: physics.Surface, collectors: _Collectors, held: Floats, steps: int
) -> _Year:
    """``held`` is the heater's set point in each hour [°C]. Ice is left out: at 0 °C the loss stops."""
    count, seconds = sun.size, HOUR / steps
    out, lost = np.zeros((4, count)), np.zeros((4, count))
    water = start = max(surface.air[-_WARM_UP], 0.0)
    inertia = capacity / seconds
    for clock in range(-_WARM_UP, count):
        hour = clock % count
        if clock == 0:
            out[:], lost[:], start = 0.0, 0.0, water
        now = physics.Surface(
            surface.evaporation[hour], surface.convection[hour], surface.radiation[hour],
            surface.vapour[hour], surface.air[hour], surface.sky[hour], surface.ground, surface.soil,
        )  # fmt: skip
        for _ in range(steps):
            parts = _losses(water, now)
            loss = parts[0] + parts[1] + parts[2] + parts[3]
            unfrozen = min((sun[hour] + water * inertia) / loss, 1.0) if loss > 0 else 1.0
            free = water + (sun[hour] - unfrozen * loss) / inertia
            offered = max(collectors.gain[hour] - collectors.loss[hour] * (water - now.air), 0.0)
            collected = min(offered, max(collectors.limit - free, 0.0) * inertia)
            wanted = min(held[hour], water + physics.WARMING * seconds)
            heater = max((wanted - free) * inertia - collected, 0.0)
            water = free + (collected + heater) / inertia
            out[0, hour] += water
            out[1, hour] += heater
            out[2, hour] += collected
            out[3, hour] += collected / max(offered, collectors.full_pump)
            for way in range(4):
                lost[way, hour] += unfrozen * parts[way]
    out /= steps
    return _Year(out[0], out[1], out[2], out[3], lost / steps, capacity * (water - start))


def simulate_pool(system: ActiveSystem, weather: Weather, refinement: int = 1) -> HourlyResult:
    """The load is what a heater alone would need. Swimming days are those of a pool without a heater."""
    pool, air = system.pool, np.array(weather.temperature, dtype=float)
    covered, is_open = physics.covered_share(pool)[HOUR_OF_DAY], pool.season(weather.latitude)[MONTH_OF_HOUR]
    sky = np.array(weather.sky_infrared, dtype=float)
    surface = physics.surface_of(pool, covered, air, weather.dew_point, weather.wind_speed, sky, air.mean())
    sun = physics.sun_absorbed(system, weather.sky, covered)
    incident, solar = _collectors(system, weather, is_open | np.roll(is_open, -24 * physics.LEAD_DAYS))
    idle = solar._replace(gain=0 * air, loss=0 * air)
    conductance = sum(physics.losses(pool.limit + 1, surface)) - sum(physics.losses(pool.limit, surface))
    steps = refinement * int(1 + (conductance + solar.loss).max() * HOUR / pool.heat_capacity / _STEP_SHARE)
    heated, unheated = np.where(is_open, pool.set_point, -np.inf), np.full(air.size, -np.inf)
    both, heater_only, sun_only, neither = (
        _run(pool.heat_capacity, sun, surface, collectors, held, steps)
        for held in (heated, unheated)
        for collectors in (solar, idle)
    )
    load, auxiliary, collected = (
        monthly_energy(p) for p in (heater_only.heater, both.heater, both.collected)
    )
    none, unknown = np.zeros(12), np.full(12, np.nan)
    flows = EnergyFlows(
        sun=monthly_energy(incident), collected=collected, pipe_loss=unknown, dumped=unknown,
        store_loss=collected - (load - auxiliary), solar=load - auxiliary, auxiliary=auxiliary,
        hot_water=none, heating=none, generator=none, cooling=none, pool=load,
    )  # fmt: skip
    days = [_swimming_days(year.water, is_open, pool.swimmable) for year in (sun_only, neither)]
    gained = float((sun + both.heater + both.collected).sum()) * HOUR
    return HourlyResult(
        load=load,
        auxiliary=auxiliary,
        electricity=system.loop.power * monthly_energy(both.pump_time),
        figures=(
            Figure(physics.SWIMMING_DAYS, q.COUNT, float(days[0].sum().round())),
            Figure(physics.SWIMMING_DAYS_WITHOUT, q.COUNT, float(days[1].sum().round())),
            Figure("Time spent collecting", q.HOURS, float(both.pump_time.sum())),
            *(
                Figure(f"{name} in the season, when heated", q.ENERGY, float(lost @ is_open) * HOUR)
                for name, lost in zip(_LOSS_NAMES, both.lost, strict=True)
            ),
        ),
        notes=system.cautions(),
        balance=EnergyBalance(gained, float(both.lost.sum()) * HOUR, both.stored),
        temperatures=(
            Series("Pool with collectors alone", q.TEMPERATURE, sun_only.water),
            Series("Pool with nothing", q.TEMPERATURE, neither.water),
            Series("Pool with collectors and heater", q.TEMPERATURE, both.water),
            Series("Outdoor air", q.TEMPERATURE, air),
        ),
        powers=(
            Series("Auxiliary heat", q.LARGE_POWER, both.heater),
            Series("Collected", q.LARGE_POWER, both.collected),
            Series("Sun on the collector", q.LARGE_POWER, incident),
        ),
        monthly={
            **flows.series(system),
            "swimming_days": Series("Swimming days", q.COUNT, days[0], total="sum"),
            "swimming_days_without": Series(
                "Swimming days without collectors", q.COUNT, days[1], total="sum"
            ),
        },
    )


def _collectors(system: ActiveSystem, weather: Weather, on: NDArray[np.bool_]) -> tuple[Floats, _Collectors]:
    """The sun on them [W] while they are in use, and what they would give the pool."""
    collector, air = system.collector, weather.temperature
    incident, effective = sun_on_collector(system, weather.sky)
    curve = efficiency_curve(collector, air, weather.wind_speed)
    loss = curve.linear + curve.quadratic * np.maximum(system.pool.set_point - air, 0)
    intercept, slope, passed = through_loop(system, curve.optical, loss)
    area = collector.area * on * (effective > 0)
    gain = intercept * (effective + sky_exchange(collector, air, weather.sky_infrared))
    given = _Collectors(
        area * passed * gain, area * passed * slope, float(system.pool.limit), _FULL_PUMP * collector.area
    )
    return collector.area * on * incident, given


def _swimming_days(water: Floats, is_open: NDArray[np.bool_], swimmable: float) -> Floats:
    """By month. A day within half a degree of the mark counts in part, so that the count never jumps."""
    warm = np.clip(water.reshape(-1, 24).mean(axis=1) - swimmable + 0.5, 0, 1) * is_open[::24]
    return np.bincount(MONTH_OF_HOUR[::24], warm, 12).astype(float)
