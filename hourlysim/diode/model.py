"""The hourly model of a thermic-diode roof; docs/diode.md gives its equations."""

import math

import numpy as np

from designmethods.climate.sky import Sky, sun_on_plane
from designmethods.constants import (
    GRAVITY,
    KELVIN,
    STEFAN_BOLTZMANN,
    WATER_DENSITY,
    WATER_SPECIFIC_HEAT,
)
from designmethods.diode import physics
from designmethods.diode.design import DiodeRoof, Panel
from designmethods.parameters import quantities as q
from designmethods.results import Figure, Series
from designmethods.year import HOUR, HOUR_OF_DAY, Floats, monthly_energy, share_of_each_hour
from hourlysim.diode import kernel
from hourlysim.diode.published import simulate_as_published
from hourlysim.results import EnergyBalance, HourlyResult
from hourlysim.weather.year import Weather

_WATER_EXPANSION = 0.2883  # kg/(m³ K), the slope of Manzano Ruiz's equation 42


def simulate(design: DiodeRoof, weather: Weather) -> HourlyResult:
    if design.model == "published":
        return simulate_as_published(design, weather)
    operation, area = design.operation, design.priced_area()
    is_open = share_of_each_hour(operation.opens, operation.closes)[HOUR_OF_DAY]
    sun = physics.envelope_sun(weather.sky)
    excess = weather.temperature - operation.room_temperature
    load, load_without_panels = (
        is_open * np.maximum(physics.building_load(design.building, bare, excess, weather.wind_speed, sun), 0)
        for bare in (design.bare_roof, design.building.floor_area)
    )
    flow = physics.supply_flow(operation, load, weather.pressure)
    running = physics.running_share(design, flow)
    through = physics.through_share(design, running)
    carried = np.divide(through * load, running, out=np.zeros_like(load), where=running > 0)  # while air runs
    sensible = load * physics.sensible_coil_share(operation, weather.temperature)
    hours = kernel.Hours(
        sun=absorbed_sun(design.panel, weather.sky),
        outdoor=np.array(weather.temperature, dtype=float),
        convection=physics.wind_coefficient(weather.wind_speed),
        sky_temperature=(weather.sky_infrared / STEFAN_BOLTZMANN) ** 0.25 - KELVIN,
        closed=1 - is_open,
        inlet=physics.inlet_temperature(operation, weather.temperature),
        channel=running * physics.channel_conductance(design, carried / operation.supply_depression) / area,
        most_cooling=through * np.minimum(load, sensible) / area,
    )
    record, stored = kernel.run_year(panel_terms(design), hours)

    cooling = np.minimum(record[kernel.COOLING] * area, load)
    auxiliary = load - cooling
    latent = physics.latent_load(design, flow, weather.dew_point, weather.pressure)
    remaining = np.maximum(sensible - cooling, 0) + latent
    supply_fans = physics.supply_fan_power(design, flow, weather.pressure) * (cooling > 0)
    flush_fans = physics.flush_fan_power(design, weather.pressure) * record[kernel.FLUSHING]
    further = {
        "removed": ("Removed by the panels", cooling),
        "air_conditioner": ("Air conditioner, outdoor air included", remaining),
        "latent": ("Latent part of that", latent),
        "bypassed": ("Load while the air bypasses", load * (1 - through)),
        "flushed": ("Removed from the store by night flush", record[kernel.FLUSHED] * area),
        "flush_fans": ("Electricity for night flush", flush_fans),
    }
    if not design.bypasses_all:
        del further["bypassed"]
    return HourlyResult(
        load=monthly_energy(load),
        auxiliary=monthly_energy(auxiliary),
        conventional=monthly_energy(load_without_panels),
        electricity=monthly_energy(supply_fans + flush_fans),
        balance=EnergyBalance(
            gained=float(hours.sun.sum() / 2 * area + cooling.sum()) * HOUR,
            lost=float(record[[kernel.TO_SKY, kernel.TO_AIR, kernel.FLUSHED]].sum()) * area * HOUR,
            stored=stored * area * HOUR,
        ),
        temperatures=(
            Series("Storage layer", q.TEMPERATURE, record[kernel.STORE]),
            Series("Outer water layer (sensor)", q.TEMPERATURE, record[kernel.SENSOR]),
        ),
        powers=(
            Series("Load not met by the panels", q.LARGE_POWER, auxiliary),
            Series("Building load", q.LARGE_POWER, load),
            Series("Removed by the panels", q.LARGE_POWER, cooling),
        ),
        monthly={
            name: Series(
                label, q.ELECTRICITY if name == "flush_fans" else q.ENERGY, monthly_energy(power), total="sum"
            )
            for name, (label, power) in further.items()
        },
        figures=(
            Figure("Air conditioner's load, outdoor air included", q.ENERGY, float(remaining.sum()) * HOUR),
            Figure("Air conditioner's peak", q.LARGE_POWER, float(remaining.max())),
            Figure("Hours of night flush", q.HOURS, float(record[kernel.FLUSHING].sum())),
        ),
        notes=_frost_note(record[kernel.SENSOR]),
    )


def absorbed_sun(panel: Panel, sky: Sky) -> Floats:
    """Sun [W/m²] absorbed by each of the two faces, in the long valley between neighbouring channels.

    Our own: crossed strings give a face the share cos(tilt) of the sky, and the rest is the face opposite.
    """
    sky_view = math.cos(math.radians(panel.tilt))
    # When one face is in shade, the other takes all the beam that enters the valley and no more.
    through_opening = 2 * sky_view * np.maximum(sky.up, 0)
    faces = [sun_on_plane(sky, panel.tilt, panel.azimuth + turn).cos_incidence for turn in (0, 180)]
    direct = np.minimum(faces, through_opening) * (sky.beam_normal + sky.circumsolar_normal)
    direct += sky_view * sky.uniform_horizontal
    across = (1 - panel.absorptance) * (1 - sky_view)
    return panel.absorptance * (direct + across * direct[::-1]) / (1 - across**2)


def panel_terms(design: DiodeRoof) -> kernel.PanelTerms:
    """For a square metre of panel. The emittance is that of a grey valley, seen through its opening."""
    panel, operation, tilt = design.panel, design.operation, math.radians(design.panel.tilt)
    water = WATER_DENSITY * WATER_SPECIFIC_HEAT / HOUR
    head = GRAVITY * _WATER_EXPANSION * panel.length * math.sin(tilt)
    return kernel.PanelTerms(
        sensor=water * panel.sensor_thickness,
        store=water * panel.storage_thickness,
        insulation=panel.insulation_conductivity / panel.insulation_thickness,
        emittance=1 / (1 / panel.emittance - 1 + 1 / math.cos(tilt)),
        buoyancy=head / panel.loop_resistance * WATER_SPECIFIC_HEAT / panel.area,
        starting_difference=panel.starting_difference,
        flush=physics.flush_conductance(design) / design.priced_area(),
        flush_margin=operation.flush_margin,
        flush_until=operation.supply_temperature,
    )


def _frost_note(sensor: Floats) -> tuple[str, ...]:
    frosts = int((sensor < 0).sum())
    if not frosts:
        return ()
    return (
        f"The panels' outer layer is below freezing in {frosts:,} of the year's hours. "
        "The model keeps it liquid: use antifreeze, or drain the panels in winter.",
    )
