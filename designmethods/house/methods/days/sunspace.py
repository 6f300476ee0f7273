"""A sunspace through the kinds of day: its steady balance, the swings about it, and its vents and limits."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from designmethods.climate.day_kinds import DayKinds, by_month, month_means
from designmethods.house.design.sunspace import Sunspace
from designmethods.house.methods.days.parts import ApertureDays, Around
from designmethods.house.methods.days.response import (
    RATES,
    STEADY,
    Filter,
    Response,
    layered,
)
from designmethods.house.methods.days.turns import Turns
from designmethods.house.methods.parts import ApertureMonths
from designmethods.house.methods.sunspace import EXCESSES, OpenSunspace, open_sunspace, surface_layers
from designmethods.house.methods.sunspace_network import AIR, GLASS, NODES
from designmethods.house.physics.sunspace_enclosure import WALL, WATER
from designmethods.house.physics.sunspace_heat import glazed_area_and_tilt, room_vent_flow, whole_areas
from designmethods.year import HOUR, Floats

_NO_FILM = 1e9  # W/(m² K); the network has its own


def sunspace_days(space: Sunspace, own: ApertureMonths, around: Around) -> ApertureDays:
    outside, days = around.setting.outside, around.days
    room, weights = around.setting.house.thermostat.heating_set_point, outside.season_weights
    free = open_sunspace(space, outside, room)
    stored, to_room, from_room = _responses(space, free, outside.air_heat_capacity)
    matrix = np.tensordot(weights, free.balance.matrix, 1) + stored[:, :, None] * np.eye(NODES)
    rises = np.linalg.inv(matrix)  # K/W, by rate and two nodes
    to_house = np.einsum("rn,rnm->rm", to_room, rises)
    shares = weights @ free.absorbed / max(weights @ free.absorbed.sum(axis=1), 1e-9)
    sun, passing = (around.sun(power, free.tilt, space.azimuth) for power in (free.sun, free.passing))
    sunnier, warmer = sun - by_month(month_means(sun)), days.temperature - by_month(outside.temperature)

    def swing(per_watt: Response) -> tuple[Floats, Floats]:
        """About the month's mean: from the sun, and from outdoor air."""
        return Filter(per_watt @ shares, days)(sunnier), Filter(per_watt @ free.outward, days)(warmer)

    air, glass = (
        by_month(free.balance.temperatures[:, node]) + sum(swing(rises[:, node])) for node in (AIR, GLASS)
    )
    shutter = None
    if space.night_insulation:
        by_day, area = free.outward[GLASS] + free.unshuttered, glazed_area_and_tilt(space)[0]
        by_night = 1 / (1 / by_day + space.night_insulation.resistance / area)
        opened = by_night + (by_day - by_night) * around.is_open(space.night_insulation) - free.outward[GLASS]
        shutter = partial(_Shutter, days, opened, glass, rises[:, GLASS], to_house[:, GLASS])
    admittance = from_room - np.einsum("rn,rn->r", to_house, to_room)
    from_sun, from_weather = swing(to_house)
    is_held = space.room_vents or space.outdoor_vents or space.limits or shutter
    return ApertureDays(
        admittance=admittance,
        from_weather=from_weather + by_month(admittance[STEADY].real * room - free.dark_loss),
        sun=from_sun + passing + by_month(free.network.delivery(free.balance, room) + free.dark_loss),
        area=float(whole_areas(space)[WALL]),
        warm_air=partial(_HeldAir, space, around, air, rises[:, AIR, AIR], to_house[:, AIR], shutter)
        if is_held
        else None,
    )


def _responses(space: Sunspace, free: OpenSunspace, per_volume: float) -> tuple[Response, Response, Response]:
    """W/K by rate: what each node stores, what it passes to the room, and what the room meets in them all."""
    areas, steady = whole_areas(space), free.network.to_room
    stored = np.zeros((RATES.size, NODES), dtype=complex)
    to_room, from_room = stored + steady, 0 * RATES + steady[AIR]
    for surface, (layers, far_film) in surface_layers(space).items():
        inward = layered(layers, 1 / (sum(layer.resistance for layer in layers) + 1 / far_film), _NO_FILM)
        stored[:, surface] = areas[surface] * (inward.admittance - inward.admittance[STEADY])
        if steady[surface]:
            to_room[:, surface] = areas[surface] * inward.transmittance
            from_room += areas[surface] * layered(layers[::-1], steady[surface] / areas[surface]).admittance
    stored[:, AIR] = RATES * space.volume * per_volume
    if space.containers:
        stored[:, WATER] = RATES * space.containers.heat_capacity * space.length
    return stored, to_room, from_room


class _Shutter:
    """The steady balance gives the glazing one conductance. This is what its opening and shutting add."""

    def __init__(
        self, days: DayKinds, opened: Floats, glass: Floats, rises: Response, to_house: Response
    ) -> None:
        """``opened`` is in W/K by hour, and ``glass`` [°C] is the inner pane's, left alone.

        ``rises`` [K/W] join the pane to each node, and ``to_house`` is the share of its heat let in.
        """
        self._opened, self._warmer = opened, glass - days.temperature
        self._with_air, self._itself = Filter(rises[:, AIR], days), Filter(rises[:, GLASS], days)
        self._to_house, self._saved = Filter(to_house, days), -opened * self._warmer

    def air(self) -> Floats:
        """K by which it warms the sunspace's air."""
        return self._with_air(self._saved)

    def settle(self, to_air: Floats) -> Floats:
        """Told the heat [W] that the air was given. Returns what it adds to the heat that is conducted in."""
        self._saved = -self._opened * (self._warmer + self._with_air(to_air) + self._itself(self._saved))
        return self._to_house(self._saved)


class _HeldAir:
    """The sunspace's air between its vents and limits. Heat that the room refuses stays in its stores."""

    def __init__(
        self,
        space: Sunspace,
        around: Around,
        left_alone: Floats,
        rise: Response,
        to_house: Response,
        shutter: Callable[[], _Shutter] | None = None,
    ) -> None:
        """For heat given to the air, ``rise`` is its warming [K/W] and ``to_house`` what is conducted."""
        self._space, self._outdoors, self._left_alone = space, around.days.temperature, left_alone
        self._per_flow = around.setting.outside.air_heat_capacity
        self._carried = self._per_flow * EXCESSES * room_vent_flow(space, EXCESSES)
        self._turns, self._to_house = Turns(1 / rise, around.days, 0.7, 0.0), Filter(to_house, around.days)
        self._shutter = shutter() if shutter else None
        self._free = self._unheld = left_alone
        self._spilt: Floats | float = 0.0  # K that the outdoor vents and limits took off in the last turn
        self.limit = around.limit(space.room_vents.set_point if space.room_vents else math.inf)
        self.own_heating: Floats | float = 0.0

    def offer(self, room: Floats) -> Floats:
        vents, pull = self._space.room_vents, self._turns.pull
        if self._shutter:
            self._unheld = self._left_alone + self._shutter.air()
        self._free = self._unheld + self._turns.pulled_to(np.zeros_like(room))
        if vents is None:
            return np.zeros_like(room)
        air = self._free - self._spilt
        wide_open = np.interp(air - room, EXCESSES + self._carried / pull, self._carried)
        return np.clip(pull * (air - vents.source_above), 0, wide_open)

    def settle(self, taken: Floats) -> Floats:
        space, pull = self._space, self._turns.pull
        air = self._free - taken / pull
        if vents := space.outdoor_vents:
            stream = vents.air_changes * space.volume / HOUR * self._per_flow
            aired = (pull * air + stream * self._outdoors) / (pull + stream)
            air = np.minimum(air, np.maximum(aired, vents.set_point))
        if space.limits:
            self.own_heating = pull * np.maximum(space.limits.lowest - air, 0)
            air = np.clip(air, space.limits.lowest, space.limits.highest)
        self._spilt = self._free - taken / pull - air
        self._turns.came_to(air - self._unheld)
        given = pull * (air - self._free)
        return self._to_house(given) + (self._shutter.settle(given) if self._shutter else 0.0)
