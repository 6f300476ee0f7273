"""An active system in a climate, reduced to what all its monthly methods start from."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from designmethods.active.design.system import ActiveSystem
from designmethods.active.methods.services import Service, ServiceName, services_of
from designmethods.active.methods.tank import TankMonths
from designmethods.active.physics.collector import efficiency_curve, sky_exchange, through_loop
from designmethods.active.physics.field import sun_on_collector
from designmethods.active.physics.mains import mains_temperature
from designmethods.active.physics.siphon import natural_rate, plumbing_of
from designmethods.climate.daily_wave import temperature_wave
from designmethods.climate.daily_wind import mean_day_wind
from designmethods.climate.monthly import Climate
from designmethods.climate.sky import Sky, mean_days
from designmethods.climate.utilizability import (
    ClarkHours,
    KleinDays,
    clark_hours,
    klein_days,
    monthly_clearness,
)
from designmethods.year import DAYS_IN_MONTH, SECONDS_IN_MONTH, Floats

_LEVELS = np.linspace(0, 1500, 61)  # W/m²
_USEFUL_SUN = 0.5  # of the day's brightest, at which a collector is working; at half that it is idle
_SIPHON_LAYERING = 8.0  # K from the bottom of a thermosiphon's tank to its mean; our own choice
_TRICKLE = 0.2  # of a thermosiphon's usual flow, for months in which the mean day would hardly move it


@dataclass(frozen=True, eq=False, kw_only=True)
class ActiveMonths:
    """Arrays have twelve values. The collector's figures are at the flow in use, and include its pipes."""

    system: ActiveSystem
    climate: Climate
    sun: Floats  # J/m² on the collector
    modifier: Floats  # the month's (τα) over (τα)n
    intercept: Floats  # FR(τα)n
    slope: Floats  # FRUL [W/(m² K)]
    exchanger_factor: Floats  # Fx
    services: Mapping[ServiceName, Service]
    working_temperature: Floats  # °C, typical of the month's loads
    tank: TankMonths
    rate: Floats  # W/K through the collectors
    cold_sky: Floats | float  # W/m², as negative sun on an unglazed collector
    daytime_excess: Floats  # K by which the air is above its mean while the sun is on the collector

    @cached_property
    def outdoors(self) -> Floats:
        return np.array(self.climate.temperature)

    @cached_property
    def absorbed(self) -> Floats:
        """What the collector would give [J] if it lost nothing."""
        return self.system.collector.area * self.intercept * self.exchanger_factor * self.modifier * self.sun

    @cached_property
    def loss_per_degree(self) -> Floats:
        """What it would lose [J/K] if it ran all month."""
        return self.system.collector.area * self.slope * self.exchanger_factor * SECONDS_IN_MONTH

    @cached_property
    def daily(self) -> KleinDays:
        collector = self.system.collector
        return klein_days(
            self.climate, collector.tilt, collector.azimuth, self.sun, self.system.ground_reflectance
        )

    @cached_property
    def hourly(self) -> ClarkHours:
        sky = mean_days(self.climate)
        plane = sun_on_collector(self.system, sky)[0]
        scale = self.sun / np.maximum(sky.monthly(plane), 1e-9)
        return clark_hours(self.climate, self.system.collector.tilt, plane * scale[sky.month])

    @cached_property
    def sun_spread(self) -> Floats:
        """The standard deviation of a day's sun on the collector over its mean.

        It is that of the clearness, times the root of the tilt's gain: a gain comes from the beam, which
        varies most. That is our own estimate.
        """
        climate = self.climate
        gain = self.sun / np.maximum(np.multiply(climate.daily_global, DAYS_IN_MONTH), 1.0)
        return np.divide(climate.clearness_spread, monthly_clearness(climate)) * np.sqrt(
            np.clip(gain, 0.5, 3)
        )

    def critical_level(self, inlet: Floats) -> Floats:
        """The irradiance [W/m²] at which the collector only just gains, with its inlet at this [°C]."""
        return (self.slope * (inlet - self.outdoors) / self.intercept - self.cold_sky) / self.modifier

    def collecting_time(self, collected: Floats) -> Floats:
        """Seconds of sun above the critical level that leaves this much heat [J]: the slope of φ."""
        shares = self.daily.share(_LEVELS[:, None])
        above = -np.gradient(shares, _LEVELS, axis=0) * self.sun
        needed = collected / np.maximum(self.absorbed, 1.0)
        seconds = [np.interp(-needed[month], -shares[:, month], above[:, month]) for month in range(12)]
        return np.clip(seconds, 0, SECONDS_IN_MONTH)


@lru_cache(maxsize=8)
def active_months(system: ActiveSystem, climate: Climate, sky: Sky) -> ActiveMonths:
    """The result is cached, so do not change its arrays."""
    arriving, weighted = sun_on_collector(system, sky)
    incident, effective = sky.monthly(arriving), sky.monthly(weighted)
    outdoors = np.array(climate.temperature)
    by_hours = sky.by_hour(weighted)
    dark = np.clip(2 - 2 * by_hours / np.maximum(_USEFUL_SUN * by_hours.max(axis=0), 1e-9), 0, 1)
    mains = mains_temperature(system.hot_water, outdoors, climate.latitude)
    tank = TankMonths(system, dark, mains, system.around_tank(outdoors))
    services = services_of(system, climate, sky, tank)
    # Squared, because the brightest hours give most of the heat. They fall on days of a full range.
    weights = weighted**2 + 1e-9
    warmth, wind = (
        sky.monthly(weights * by_sample) / sky.monthly(weights)
        for by_sample in (temperature_wave(sky.solar_time), mean_day_wind(climate, sky.solar_time, sky.month))
    )
    curve = efficiency_curve(system.collector, outdoors, wind)
    loads = [service.load + 1 for service in services.values()]
    typical = sum(load * service.typical for load, service in zip(loads, services.values(), strict=True))
    working = np.divide(typical, sum(loads))
    loss = curve.linear + curve.quadratic * np.maximum(working - outdoors, 0)

    natural = None
    if system.siphons:  # one flow for the month, as Malkin and others (1987) did: that in the mean useful sun
        gain = curve.optical * sky.monthly(weighted**2) / np.maximum(effective, 1.0)
        states = zip(gain, loss, outdoors, mains, mains + _SIPHON_LAYERING, strict=True)
        plumbing = plumbing_of(system)
        natural = np.maximum([natural_rate(plumbing, *s) for s in states], _TRICKLE * system.collector_rate)
    intercept, slope, passed = through_loop(system, curve.optical, loss, natural)
    if system.is_batch:  # nothing flows
        intercept, slope, passed = curve.optical, loss, np.ones(12)
    return ActiveMonths(
        system=system,
        climate=climate,
        sun=incident,
        modifier=np.maximum((effective + 1e-9) / (incident + 1e-9), 0.01),
        intercept=intercept,
        slope=slope,
        exchanger_factor=passed,
        services=services,
        working_temperature=working,
        tank=tank,
        rate=np.full(12, system.collector_rate) if natural is None else natural,
        cold_sky=sky_exchange(system.collector, outdoors, np.array(climate.sky_infrared)),
        daytime_excess=warmth * np.array(climate.daily_range),
    )
