"""What an aperture is given when it describes itself to the monthly methods, and what it hands back."""

from dataclasses import dataclass
from typing import NamedTuple

from designmethods.house.design.house import AnyAperture, House
from designmethods.house.design.references import Match
from designmethods.house.methods.exposure import Exposure
from designmethods.house.methods.fabric import Fabric
from designmethods.year import Floats


@dataclass(frozen=True, eq=False)
class Setting:
    house: House
    outside: Exposure
    fabric: Fabric
    air_loss: float  # W/K to leakage and fresh air


@dataclass(frozen=True, eq=False, kw_only=True)
class ApertureMonths:
    """Over a month the room gains ``efficiency × absorbed + other_gain − conductance (room − outdoors)``."""

    match: Match  # its nearest reference design, whose code picks the SLR coefficients
    projected_area: float  # m² of glazing on a vertical plane; SLR's Ap
    absorbed: Floats  # W of sun, per sample of the sky; SLR's S Ap
    conductance: float  # W/K from the room to outdoors without sun, averaged over the day
    efficiency: float = 1.0  # the share of the absorbed sun that reaches the room
    other_gain: Floats | float = 0.0  # twelve means [W] from the sky (negative), the ground and so on
    capacity: float = 0.0  # J/K that swing with the room over a day
    mass_area: float = 0.0  # m² of storage that it adds to the room's surfaces
    delay: float = 0.0  # s: the heat that it holds, divided by the rate at which it delivers heat
    to_air: float = 0.0  # the share of its heat that arrives as warm air rather than from a surface
    unshuttered: float = 0.0  # W/K more than its conductance, while its night insulation is open
    tilt: float = 90.0
    electricity: Floats | float = 0.0  # J a month for fans
    own_heating: Floats | float = 0.0  # J a month of auxiliary heat used in the aperture itself
    notes: tuple[str, ...] = ()


class Glazed(NamedTuple):
    """A window or aperture in its place."""

    item: AnyAperture
    own: ApertureMonths
    seen: Setting  # with its own view of the sky
