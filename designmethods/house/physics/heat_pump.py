"""What an air-source heat pump delivers and draws. No check against a real unit was found."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from designmethods.house.design.heat_pump import HeatPump
from designmethods.year import Floats

# RESNET Addendum 82, as OpenStudio-HPXML holds it: HSPF2, and the full-load COP at 8.33 °C for each.
_SINGLE_SPEED = ((6.5, 8.0, 9.5), (2.720, 3.622, 4.683))
_VARIABLE = ((7.0, 9.25, 11.5), (2.579, 3.627, 4.821), (2.467, 3.305, 4.167))
_VARIABLE_RETAINED = (0.62, 0.78)  # the output at −8.33 °C over that at 8.33, for those two rows
_RATING_POINTS = (8.33, -8.33)  # °C
_COLD_PENALTY = {False: 1.356, True: 1.351}  # COP at 8.33 °C over that at −8.33, by variable speed
_LEAST_SPEED, _GAIN_AT_LEAST_SPEED = 0.3, 1.29
_FROST_FROM = 4.4  # °C
# hplib's generic inverter air-to-water unit: COP at 0 °C, per degree outdoors, and per degree of flow.
_WATER_UNIT = (7.045, 0.1540, -0.0876)
_SCOP_TEMPERATURE = 2.7  # °C: the load-weighted mean of EN 14825's average climate; from memory, unconfirmed
_CUT_OUT = 1.0  # K over which the compressor's hours fall away


class Pumped(NamedTuple):
    """In W, or in J a month."""

    heat: Floats  # of the compressor
    electricity: Floats


def full_load(pump: HeatPump, outdoors: ArrayLike) -> tuple[Floats, Floats]:
    """Output [W] and COP before frost: straight lines of output and of power through the two ratings.

    >>> unit = HeatPump(rated_by="hspf2", hspf2=8, cold_capacity=4800, variable_speed=False)
    >>> print("{:.0f} W, COP {:.2f}".format(*full_load(unit, 0.0)))
    6400 W, COP 3.20
    """

    def output(at: ArrayLike) -> Floats:
        line = _line(at, (pump.mild, pump.cold), (pump.capacity, pump.cold_capacity))
        return np.maximum(line, 0.05 * pump.cold_capacity)

    if pump.rated_by == "scop":
        at_zero = _WATER_UNIT[0] + _WATER_UNIT[2] * pump.flow_temperature
        shape = (at_zero + _WATER_UNIT[1] * np.asarray(outdoors)) / (
            at_zero + _WATER_UNIT[1] * _SCOP_TEMPERATURE
        )
        return output(outdoors), np.maximum(pump.scop * shape, 1.0)
    points, cops = (pump.mild, pump.cold), (pump.cop, pump.cold_cop)
    if pump.rated_by == "hspf2":
        points, (mild, cold) = _RATING_POINTS, output(_RATING_POINTS)
        cop = _cop_from_label(pump, float(cold / mild))
        cops = cop, cop / _COLD_PENALTY[pump.variable_speed]
    powers = output(points) / cops
    power = np.maximum(_line(outdoors, points, tuple(powers)), powers.min() / 2)
    return output(outdoors), np.maximum(output(outdoors) / power, 1.0)


class Running(NamedTuple):
    """A heat pump in some hours of weather, before its load is known."""

    pump: HeatPump
    capacity: Floats  # W, with frost
    cop: Floats  # at full load, with frost
    allowed: Floats  # the share of each hour that is above its cut-out

    @classmethod
    def at(cls, pump: HeatPump, outdoors: ArrayLike) -> "Running":
        """Frost follows OpenStudio-HPXML."""
        outdoors = np.asarray(outdoors)
        capacity, cop = full_load(pump, outdoors)
        if pump.rated_by != "scop":  # a seasonal figure counts frost and part load already
            frost = np.clip(0.038 - 0.0054 * outdoors, 0, 0.08) * np.clip(
                (_FROST_FROM - outdoors) / _CUT_OUT + 0.5, 0, 1
            )
            capacity, cop = capacity * (1 - 1.8 * frost), cop * (1 - 1.8 * frost) / (1 - 0.3 * frost)
        return cls(pump, capacity, cop, np.clip((outdoors - pump.stops_below) / _CUT_OUT + 0.5, 0, 1))

    def pumped(self, load: ArrayLike) -> Pumped:
        """What the compressor gives of a load [W], and draws. Part load follows OpenStudio-HPXML."""
        cop = self.cop
        if self.pump.variable_speed and self.pump.rated_by != "scop":
            speed = np.clip(np.asarray(load) / self.capacity, _LEAST_SPEED, 1)
            cop = cop * speed / _line(speed, (_LEAST_SPEED, 1), (_LEAST_SPEED / _GAIN_AT_LEAST_SPEED, 1))
        heat = np.minimum(load, self.capacity) * self.allowed
        return Pumped(heat, heat / cop)

    def billed(self, load: Floats) -> Pumped:
        """As `pumped`, with an electric backup: the heat that electricity covers, and that bought."""
        heat, electricity = self.pumped(load)
        is_electric = self.pump.backup == "electric"
        return Pumped(load, electricity + load - heat) if is_electric else Pumped(heat, electricity)


def _line(at: ArrayLike, points: tuple[float, ...], values: tuple[float, ...]) -> Floats:
    return values[0] + (values[1] - values[0]) * (np.asarray(at) - points[0]) / (points[1] - points[0])


def _cop_from_label(pump: HeatPump, retained: float) -> float:
    """Beyond the table, COP is taken to be in proportion to HSPF2."""
    labels, *rows = _VARIABLE if pump.variable_speed else _SINGLE_SPEED
    cops = [pump.hspf2 * np.interp(pump.hspf2, labels, np.divide(row, labels)) for row in rows]
    return float(np.interp(retained, _VARIABLE_RETAINED, cops) if pump.variable_speed else cops[0])


def result_fields(own: Pumped, with_wall: Pumped) -> dict[str, Any]:
    """For an `EnergyUse`, from twelve months [J] with the apertures and with wall in their place."""
    return {
        "pumped_heat": own.heat,
        "heating_electricity": own.electricity,
        "conventional_pumped_heat": with_wall.heat,
        "conventional_heating_electricity": with_wall.electricity,
    }
