"""The opaque surfaces of a room taken together, and the weather that comes through them."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from designmethods.climate.day_kinds import DayKinds, by_month
from designmethods.house.design.shell import holding
from designmethods.house.methods.days.response import RATES, STEADY, Filter, Response, as_share, layered
from designmethods.house.methods.fabric import Fabric
from designmethods.year import Floats

# Of the sun through a window, what the floor holds as if it were lit evenly. Chosen against the simulator.
_ON_FLOOR = 0.25


@dataclass(frozen=True, eq=False)
class Surfaces:
    admittance: Response  # W/K
    release: Response  # of heat that they absorb evenly
    sun_release: Response  # of the sun through a window
    from_weather: Floats  # W into a room at 0 °C: from outdoor air, sun, sky and ground


@lru_cache(maxsize=16)
def surfaces_of(fabric: Fabric, days: DayKinds, floor_mass: float = 1.0) -> Surfaces:
    """``floor_mass`` is the share of the sunlit floors' heat capacity that is not counted elsewhere."""
    admittance, prompt, outer, release, on_floor = np.zeros((5, RATES.size), dtype=complex)
    for layers, conductance, to_outdoors, plane in fabric.faces:
        counted = holding(layers, floor_mass) if plane.is_sunlit_floor and floor_mass < 1 else layers
        own = layered(counted, conductance / plane.area)
        admittance += plane.area * own.admittance
        prompt += to_outdoors * plane.area * own.transmittance
        outer += (plane.beyond in ("outdoors", "attic")) * plane.area * own.transmittance
        release += plane.area * own.release
        on_floor += plane.is_sunlit_floor * plane.area * own.release
    release = as_share(release)
    sun_release = _ON_FLOOR * as_share(on_floor + 1e-9 * release) + (1 - _ON_FLOOR) * release
    without_layers = fabric.from_surfaces - admittance[STEADY].real
    to_ground = (admittance - prompt)[STEADY].real
    outside = days.sun(*np.broadcast_to(fabric.sun, (2, days.sky.up.size)))
    outside = outside + by_month(fabric.sky_gain) * days.sky_coldness
    from_weather = Filter(prompt + without_layers, days)(days.temperature) + Filter(
        as_share(outer + 1e-9), days
    )(outside)
    from_weather += by_month(to_ground * np.array(days.climate.temperature) + fabric.ground_gain)
    return Surfaces(admittance + without_layers, release, sun_release, from_weather)
