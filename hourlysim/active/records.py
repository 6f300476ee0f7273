"""What the compiled year is given and what it hands back. Rates are in W/K and temperatures in °C."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from designmethods.active.physics.siphon import Plumbing
from designmethods.year import Floats


class Loop(NamedTuple):
    """The collectors and what joins them to the stores."""

    area: float
    rate: float
    pipe_keeps: float  # share of its excess over outdoors that the fluid keeps, each way
    exchange: float  # εCmin of the exchanger
    tank_rate: float
    start: float  # K
    stop: float  # K
    heat_capacity: float  # J/K; 0 for a quasi-steady collector
    entry: float = 0.0  # how many layers below the tank's top its heat comes in
    plumbing: Plumbing = Plumbing()  # of a thermosiphon, whose rates above are only usual ones
    integral: bool = False  # the tank is itself the absorber, and nothing flows


class Store(NamedTuple):
    layer_capacity: float  # J/K
    losses: Floats  # W/K, from the top; empty where there is no such store
    surroundings: float  # of a bed; a tank starts at this, and then follows `Hours.tank_air`
    limit: float  # of the relief valve
    full: float  # at which collecting stops


class Services(NamedTuple):
    set_point: float
    tempered: bool
    coil: float  # εCmin
    coil_rate: float
    heater: float  # W
    band: float  # K between the thermostat's stages; 0 holds the set points exactly
    room_capacity: float  # J/K
    backup_layers: int = 0  # how many of the tank's layers its backup keeps hot
    backup_temperature: float = 0.0
    backup_power: float = 0.0  # W


class ChillerTable(NamedTuple):
    """Cooling and heat input [W] by cooling water (rows) and by hot water, in even steps from the lowest."""

    cooling: Floats
    heat: Floats
    lowest: float
    step: float  # K
    heater_temperature: float
    rate: float
    rated_cop: float


class Hours(NamedTuple):
    """8760 values each."""

    gain: Floats  # η0 K G [W/m²]
    linear_loss: Floats
    quadratic_loss: Floats
    outdoors: Floats
    draw: Floats
    mains: Floats
    loop_loss: Floats  # W, of the circulation loop
    tank_air: Floats
    room: Floats
    heating: Floats  # W
    cooling: Floats  # W
    tower_row: NDArray[np.intp]
    bed_open: NDArray[np.bool_]  # false while the summer bypass is set


class Out(IntEnum):
    """Rows of the result: hourly means in W, shares of the hour, and temperatures."""

    COLLECTED = 0
    PIPE_LOSS = 1
    DUMPED = 2
    TANK_LOSS = 3
    BED_LOSS = 4
    WATER_EXCESS = 5  # above the set temperature, for want of a tempering valve
    WATER_SOLAR = 6
    WATER_AUXILIARY = 7
    HEATING_SOLAR = 8
    HEATING_AUXILIARY = 9
    GENERATOR_SOLAR = 10
    GENERATOR_AUXILIARY = 11
    COOLING_SHORT = 12
    PUMP_TIME = 13
    CHILLER_TIME = 14
    BACKUP = 15  # into the tank, so part of what is counted as solar water comes from it
    STAGNANT_TIME = 16
    TANK_TOP = 17
    TANK_BOTTOM = 18
    BED_TOP = 19
    BED_BOTTOM = 20
