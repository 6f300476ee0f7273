"""A sunspace, as the monthly methods see it: Parsons's steady balance, with its vents and limits added.

Vents and heaters act only while the air is past a threshold, which a monthly mean cannot show. So the
air's swing about its mean is found from the daily admittances of the surfaces, at each level of sun.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from designmethods.house.design.references import nearest_reference
from designmethods.house.design.sunspace import Sunspace
from designmethods.house.methods.cover import cover_of
from designmethods.house.methods.exposure import ROOM_FILM, Exposure
from designmethods.house.methods.fabric import DAILY, WEATHER_PERIOD, admittance, daily_capacity
from designmethods.house.methods.parts import ApertureMonths, Setting
from designmethods.house.methods.sun_levels import SunLevels, daytime_excess, sun_levels, wanted_share
from designmethods.house.methods.sunspace_network import AIR, GLASS, NODES, Balance, SunspaceNetwork
from designmethods.house.physics.sunspace_enclosure import (
    ENDS,
    FLOOR,
    ROOF,
    WALL,
    WATER,
    enclosure,
    sunspace_sun,
)
from designmethods.house.physics.sunspace_heat import (
    glazed_area_and_tilt,
    room_vent_flow,
    sun_on_common_wall,
    whole_areas,
)
from designmethods.physics.construction import Solid
from designmethods.physics.glazing_optics import glazing_optics
from designmethods.year import HOUR, SECONDS_IN_MONTH, Floats

# Three equally likely days, in standard deviations of the daily mean temperature.
_DAYS = np.sqrt(1.5) * np.array([-1.0, 0.0, 1.0])[:, None]
EXCESSES = np.linspace(0, 15, 31) ** 2  # K


@dataclass(frozen=True, eq=False)
class SunspaceMonths:
    """Twelve means [W], with the house at a steady temperature."""

    sun: Floats  # per sample of the sky: absorbed by the surfaces and, in effect, by the inner pane
    absorbed: Floats
    air: Floats  # °C
    conducted: Floats  # through the common wall, and its doors and windows
    vented: Floats  # to the house
    spilt: Floats  # vented outdoors, or thrown away at the upper limit
    heater: Floats
    fan_flow: Floats  # m³/s
    dark_loss: Floats  # what the house would lose to it with no sun and no heater
    conductance: Floats  # W/K from the house to outdoors by way of the sunspace
    delay: float  # s for which it holds its sun, with the vents shut

    @property
    def delivered(self) -> Floats:
        return self.conducted + self.vented


@dataclass(frozen=True, eq=False)
class OpenSunspace:
    """With nothing holding its air: no vent, heater or limit. Twelve means, with the house steady."""

    network: SunspaceNetwork
    balance: Balance
    tilt: float
    sun: Floats  # W per sample of the sky: absorbed by the surfaces and, in effect, by the inner pane
    passing: Floats  # the same, let straight into the house
    absorbed: Floats  # W by month and node
    outward: Floats  # W/K from each node to outdoor air
    unshuttered: float  # W/K more while night insulation is open
    steady: Floats  # K/W by month and two nodes
    swinging: np.ndarray  # the same, in a daily swing
    air: Floats  # °C
    conducted: Floats  # W through the common wall, and its doors and windows
    dark_loss: Floats  # W that the house would lose to it with no sun
    conductance: Floats  # W/K from the house to outdoors by way of the sunspace


@lru_cache(maxsize=16)
def open_sunspace(space: Sunspace, outside: Exposure, room: float) -> OpenSunspace:
    network = SunspaceNetwork(space, enclosure(space), ROOM_FILM, outside.air_heat_capacity)
    area, tilt = glazed_area_and_tilt(space)
    cover = cover_of(space.glazing, tilt, space.night_insulation, ROOM_FILM, outside)
    # From the inner pane outward: the inner film is the network's own.
    all_day, by_day = (area / (1 / u_value - 1 / ROOM_FILM) for u_value in (cover.u_value, cover.day_u_value))
    sun = _sun_on_nodes(space, outside, np.array(cover.inward) * by_day / (area * cover.day_u_value))
    on_masonry, straight_in, to_air = sun_on_common_wall(space)
    passing = straight_in * sun[WALL]
    sun[AIR], sun[WALL] = to_air * sun[WALL], on_masonry * sun[WALL]
    absorbed = np.array([outside.sky.monthly(row) for row in sun]).T / SECONDS_IN_MONTH[:, None]
    from_outside = _expose_opaque(space, network, outside)
    from_outside[:, GLASS] = all_day / cover.u_value * cover.sky_gain
    outdoors, ground = outside.temperature, outside.temperature + outside.ground_excess
    balance = network.solve(absorbed + from_outside, room, outdoors, ground, lambda _: all_day)

    steady = np.linalg.inv(balance.matrix).astype(float)
    opened = (by_day - all_day) * np.eye(NODES)[GLASS]  # the sun comes while night insulation is open
    swinging = np.linalg.inv(balance.matrix + np.diag(_daily_admittances(space) + opened))
    to_house = network.to_room @ steady  # the share of the heat given to each node that the house gets
    outward = network.to_outdoors + all_day * np.eye(NODES)[GLASS]
    # Night insulation is open just when the glazing is warmest, so it saves less than its mean.
    spilt = (by_day - all_day) * np.abs((swinging @ absorbed[:, :, None])[:, GLASS, 0])
    conductance = to_house @ (outward + network.to_ground)
    dark_gain = (to_house * from_outside).sum(axis=1) + to_house @ network.to_ground * outside.ground_excess
    return OpenSunspace(
        network,
        balance,
        tilt,
        sun=sun.sum(axis=0),
        passing=passing,
        absorbed=absorbed,
        outward=outward,
        unshuttered=by_day - all_day,
        steady=steady,
        swinging=swinging,
        air=balance.temperatures[:, AIR] - steady[:, AIR, GLASS] * spilt,
        conducted=network.delivery(balance, room) - to_house[:, GLASS] * spilt,
        dark_loss=conductance * (room - outdoors) - dark_gain,
        conductance=conductance,
    )


@lru_cache(maxsize=16)
def sunspace_months(space: Sunspace, outside: Exposure, room: float, venting: float = 1.0) -> SunspaceMonths:
    """``venting`` is the share of the time for which the house wants the heat of its vents."""
    free = open_sunspace(space, outside, room)
    absorbed, steady, swinging = free.absorbed, free.steady, free.swinging
    levels = sun_levels(outside, free.tilt, space.azimuth, free.sun)
    mean_sun = np.maximum(absorbed.sum(axis=1), 1e-9)
    # Outdoor air is warm when the sun is strong, which is at about 3.5 times its mean.
    by_weather = np.abs(swinging[:, AIR] @ free.outward) * daytime_excess(outside) / 2.5
    above_mean = levels.power / mean_sun - 1
    by_sun = np.abs((swinging @ absorbed[:, :, None])[:, AIR, 0])
    swing = by_sun * above_mean + by_weather * np.minimum(above_mean, 4)
    delay = float(((steady @ absorbed[:, :, None])[:, :, 0] @ _heat_capacities(space)).sum() / mean_sun.sum())
    follows_weather = (steady[:, AIR] @ free.outward) / np.hypot(1, DAILY * delay / WEATHER_PERIOD)
    days = free.air + _DAYS * outside.climate.temperature_spread * follows_weather
    controls = _Controls(
        space, room, venting, outside.air_heat_capacity, float(np.abs(swinging[:, AIR, AIR]).mean())
    )
    vented, spilt, heater, fan_flow = controls.means(days[:, None] + swing, steady[:, AIR, AIR], levels)

    taken, passed = vented + spilt - heater, outside.sky.monthly(free.passing) / SECONDS_IN_MONTH
    return SunspaceMonths(
        sun=free.sun + free.passing,
        absorbed=absorbed.sum(axis=1) + passed,
        air=free.air - steady[:, AIR, AIR] * taken,
        conducted=free.conducted + passed - (free.network.to_room @ steady)[:, AIR] * taken,
        vented=vented,
        spilt=spilt,
        heater=heater,
        fan_flow=fan_flow,
        dark_loss=free.dark_loss,
        conductance=free.conductance,
        delay=delay,
    )


def venting_share(space: Sunspace, room: float) -> float:
    """Vents that shut below the heating set point never open. The change is spread over a degree."""
    return min(max(space.room_vents.set_point - room + 1, 0.0), 1.0) if space.room_vents else 1.0


def describe_sunspace(space: Sunspace, setting: Setting) -> ApertureMonths:
    outside, room, vents = setting.outside, setting.house.thermostat.heating_set_point, space.room_vents
    months = sunspace_months(space, outside, room, venting_share(space, room))
    need = np.maximum(room - outside.temperature, 1e-3)
    conductance = float(np.average(months.conductance, weights=need))
    from_sun = max(float(need @ (months.delivered + months.dark_loss)), 1e-9)
    efficiency = min(from_sun / max(float(need @ months.absorbed), 1e-6), 1.0)
    linear = efficiency * months.absorbed - conductance * (room - outside.temperature)
    electricity = np.zeros(12)
    if vents and vents.drive == "fan":
        wanted = wanted_share(setting, vents.set_point, np.maximum(months.delivered, 0))
        electricity = vents.fan_power * months.fan_flow * wanted * SECONDS_IN_MONTH
    to_air = min(float(need @ months.vented) / from_sun, 1.0)
    return ApertureMonths(
        match=nearest_reference(Sunspace, space.traits()),
        projected_area=space.projected_area,
        absorbed=months.sun,
        conductance=conductance,
        efficiency=efficiency,
        other_gain=months.delivered - linear,
        capacity=whole_areas(space)[WALL] * daily_capacity(space.common_wall.solids),
        delay=months.delay,
        to_air=to_air,
        tilt=glazed_area_and_tilt(space)[1],
        electricity=electricity,
        own_heating=months.heater * SECONDS_IN_MONTH,
    )


def _sun_on_nodes(space: Sunspace, outside: Exposure, inward: Floats) -> Floats:
    """W by node and sample. ``inward`` is what each pane's heat is worth at the innermost face."""
    inside, optics = enclosure(space), glazing_optics(space.glazing)
    sun = sunspace_sun(space, outside.sky, outside.albedo, outside.climate.latitude)
    on_nodes = np.vstack([inside.merger().T @ sun.kept, np.zeros_like(sun.let_in)])
    on_nodes[GLASS] *= inward @ optics.diffuse_from_inside[1:] / (1 - optics.reflectance_inside)
    on_nodes[GLASS] += inward @ np.array(sun.in_panes)
    return on_nodes


def _expose_opaque(space: Sunspace, network: SunspaceNetwork, outside: Exposure) -> Floats:
    """Join an opaque roof and ends to outdoors. Returns the heat [W] of sun and sky, by month and node."""
    heat, walls, areas = np.zeros((12, NODES)), space.walls, whole_areas(space)
    film = outside.film(walls.emittance)
    sides = [(ROOF, areas[ROOF], 0.0, 0.0)]
    sides += [
        (ENDS, space.end_area, 90.0, space.azimuth + turn) for turn in (90, -90) if space.ends == "opaque"
    ]
    for surface, area, tilt, azimuth in sides:
        conductance = area / (walls.resistance + 1 / film)
        network.to_outdoors[surface] += conductance
        received = walls.outside_absorptance * outside.sun_on(tilt, azimuth)
        heat[:, surface] += conductance / film * (received + outside.sky_gain(tilt, walls.emittance))
    return heat


def _heat_capacities(space: Sunspace) -> Floats:
    """J/K that follow each node. The far half of the common wall follows the house."""
    areas, capacities = whole_areas(space), np.zeros(NODES)
    capacities[WALL] = areas[WALL] * sum(layer.heat_capacity for layer in space.common_wall.solids) / 2
    capacities[FLOOR] = areas[FLOOR] * sum(layer.heat_capacity for layer in space.floor.solids)
    capacities[WATER] = space.containers.heat_capacity * space.length if space.containers else 0.0
    return capacities


def surface_layers(space: Sunspace) -> dict[int, tuple[tuple[Solid, ...], float]]:
    """The layers behind each opaque surface, and the film [W/(m² K)] beyond them."""
    common, walls = (space.common_wall.solids[::-1], ROOM_FILM), (space.walls.solids, ROOM_FILM)
    behind = {WALL: common, FLOOR: (space.floor.solids, 1 / space.ground_resistance), ROOF: walls}
    return behind | {"common": {ENDS: common}, "opaque": {ENDS: walls}, "glazed": {}}[space.ends]


def _daily_admittances(space: Sunspace) -> np.ndarray:
    """What each node's storage adds to its steady conductance [W/K] in a daily swing."""
    areas, added = whole_areas(space), np.zeros(NODES, dtype=complex)
    for surface, (layers, far_film) in surface_layers(space).items():
        steady = 1 / (sum(layer.resistance for layer in layers) + 1 / far_film)
        added[surface] = areas[surface] * (admittance(layers, far_film) - steady)
    if space.containers:
        added[WATER] = 1j * DAILY * space.containers.heat_capacity * space.length
    return added


@dataclass(frozen=True)
class _Controls:
    """What the vents and limits do to air that falls by ``give`` [K/W] for the heat taken from it."""

    space: Sunspace
    room: float
    venting: float
    air_heat_capacity: float
    give: float

    def means(self, left_alone: Floats, lasting_give: Floats, levels: SunLevels) -> tuple[Floats, ...]:
        """Heat vented in, spilt and added [W], and the fan's flow, given the air by day, level and month.

        Heat that is taken out day after day also cools the masonry, by ``lasting_give``; that is iterated.
        """
        grid = np.linspace(left_alone.min() - 40, left_alone.max() + 40, 400)
        tables = self._heats(grid)
        taken = tables[0] + tables[1] - tables[2]
        slope = np.gradient(taken, grid)
        feedback, mean = np.maximum(lasting_give - self.give, 0), np.zeros((len(left_alone), 12))
        for _ in range(8):
            air = left_alone - (feedback * mean)[:, None]
            miss = levels.mean(np.interp(air, grid, taken)) - mean
            mean += miss / (1 + feedback * levels.mean(np.interp(air, grid, slope)))
        air = left_alone - (feedback * mean)[:, None]
        return tuple(np.maximum(levels.mean(np.interp(air, grid, table)).mean(axis=0), 0) for table in tables)

    def _heats(self, air: Floats) -> tuple[Floats, ...]:
        space = self.space
        vented, spilt, added, flow = np.zeros((4, len(air)))
        if space.room_vents and self.venting:
            carried = self.air_heat_capacity * EXCESSES * room_vent_flow(space, EXCESSES)
            wide_open = np.interp(air - self.room, EXCESSES + self.give * carried, carried)
            vented = np.clip((air - space.room_vents.source_above) / self.give, 0, self.venting * wide_open)
            air = air - self.give * vented
            flow = vented / np.maximum(air - self.room, 1e-6) / self.air_heat_capacity
        if space.outdoor_vents:
            # Outdoor air is taken to be as warm as the house: the vents matter only in mild weather.
            stream = space.outdoor_vents.air_changes * space.volume / HOUR * self.air_heat_capacity
            wide_open = stream * np.maximum(air - self.room, 0) / (1 + stream * self.give)
            spilt = np.clip((air - space.outdoor_vents.set_point) / self.give, 0, wide_open)
            air = air - self.give * spilt
        if space.limits:
            spilt = spilt + np.maximum(air - space.limits.highest, 0) / self.give
            added = np.maximum(space.limits.lowest - air, 0) / self.give
        return vented, spilt, added, flow
