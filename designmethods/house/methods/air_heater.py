"""An air heater, as the monthly methods see it: its steady output, averaged over the month's sun levels."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from designmethods.house.design.air_heater import AirCollector, AirHeater
from designmethods.house.design.references import nearest_reference
from designmethods.house.methods.exposure import GLASSY
from designmethods.house.methods.parts import ApertureMonths, Setting
from designmethods.house.methods.sun_levels import daytime_excess, sun_levels, wanted_share
from designmethods.house.methods.window import projected_area
from designmethods.house.physics.air_heater import Exposure, carried_heat, per_area, steady_state
from designmethods.house.physics.aperture_sun import sun_through
from designmethods.year import SECONDS_IN_MONTH, Floats

_RISES = np.sinh(np.linspace(-3, 4, 71)) * 10  # K from the room to the mean of the channels' air
_TYPICAL_SUN = 550.0  # W/m²; most of the heat is collected near this


@lru_cache(maxsize=32)
def _characteristic(heater: AirHeater, typical: Exposure) -> tuple[float, float, Floats]:
    """The share of the sun let in that the air can take; its outward loss [W/(m² K)]; and what it carries."""
    state = steady_state(heater, typical)
    outward = max(state.air_loss - heater.back_u_value, state.air_loss / 4)
    return state.sun_share, outward, carried_heat(heater, _RISES, typical.room, typical.pressure)


@dataclass(frozen=True, eq=False)
class Output:
    """Of one m², in the steady state."""

    room: float  # °C
    season_colder: float  # K outdoors, on a usual day of the heating season
    sun_share: float
    outward: float  # W/(m² K)
    carried: Floats  # W/m² at each of `_RISES`
    delivered: Floats  # the same, with what comes through its back
    sky_chill: Floats  # K, twelve means: the sky, as a change in the outdoor temperature

    def __call__(self, let_in: Floats | float, colder: Floats | float, of: Floats | None = None) -> Floats:
        """W/m² of heat, with outdoors that much colder than the room."""
        drive, needed = (
            self.sun_share * let_in - self.outward * colder,
            self.delivered + self.outward * _RISES,
        )
        return np.asarray(np.interp(drive, needed, self.delivered if of is None else of))


def heater_output(heater: AirHeater, setting: Setting) -> Output:
    outside, room = setting.outside, setting.house.thermostat.heating_set_point
    emittance = heater.glazing.sheets[0].emittance_out
    outdoors = min(outside.season_temperature, room - 5)
    typical = Exposure(_TYPICAL_SUN, outdoors, room, outside.film(0.0, GLASSY), outside.climate.pressure)
    sun_share, outward, carried = _characteristic(per_area(heater), typical)
    chill = outside.sky_gain(heater.tilt, emittance) / outside.film(emittance, GLASSY)
    delivered = carried + heater.back_u_value * _RISES
    return Output(room, room - outdoors, sun_share, outward, carried, delivered, chill)


def describe_air_heater(heater: AirHeater, setting: Setting) -> ApertureMonths:
    outside, output = setting.outside, heater_output(heater, setting)
    let_in = sun_through(heater, outside.sky, outside.albedo).transmitted
    levels = sun_levels(outside, heater.tilt, heater.azimuth, let_in)
    # The heat that counts is that of days cool enough to need it.
    by_day = np.maximum(output.room - outside.temperature - daytime_excess(outside), 0) - output.sky_chill
    gain = levels.mean(output(levels.power, by_day) - output(0.0, by_day))
    on_mean_day = output(let_in, by_day[outside.sky.month]) - output(0.0, by_day)[outside.sky.month]
    scale = gain * SECONDS_IN_MONTH / np.maximum(outside.sky.monthly(on_mean_day), 1e-9)
    night_loss = -float(output(0.0, output.season_colder)) / output.season_colder

    electricity = np.zeros(12)
    if isinstance(heater, AirCollector):
        running = levels.mean(output(levels.power, by_day, np.sign(output.carried))) * SECONDS_IN_MONTH
        running *= wanted_share(setting, heater.set_point, heater.area * gain)
        electricity = heater.fan_power * heater.flow * heater.area * running
    return ApertureMonths(
        match=nearest_reference(type(heater), heater.traits()),
        projected_area=projected_area(heater),
        absorbed=heater.area * on_mean_day * scale[outside.sky.month],
        conductance=heater.area * night_loss,
        other_gain=heater.area * night_loss * output.sky_chill,
        to_air=1.0,
        tilt=heater.tilt,
        electricity=electricity,
    )
