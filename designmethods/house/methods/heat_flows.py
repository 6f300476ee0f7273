"""Where a house's heat goes: its losses by part, and the heater that the design day calls for."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from designmethods.climate.monthly import Climate
from designmethods.climate.sky import mean_days
from designmethods.constants import KELVIN
from designmethods.house.design.house import AnyAperture, House
from designmethods.house.design.window import Window
from designmethods.house.methods.air_loss import air_loss
from designmethods.house.methods.apertures import APERTURE_MONTHS
from designmethods.house.methods.exposure import Exposure, exposure
from designmethods.house.methods.fabric import fabric_of
from designmethods.house.methods.parts import Setting
from designmethods.house.physics.losses import Loss, by_part, shell_losses
from designmethods.house.physics.outdoor_air import fanned_flow, leaking_flow, steady_venting
from designmethods.physics.heater_size import HeaterSize, design_temperature

WINDOWS, APERTURES, LEAKAGE, FRESH_AIR = "Windows", "Solar apertures", "Air leakage", "Fresh air"
_STEEPEST_ROOF = 80.0  # °
_DESIGN_WIND = 6.7  # m/s: the 15 mph that North American practice takes for the design day


@lru_cache(maxsize=4)
def losses_of(house: House, climate: Climate) -> Mapping[str, list[Loss]]:
    """By part. Those of the air are for the heating season. The result is cached, so do not change it."""
    outside = exposure(climate, mean_days(climate), house.ground_reflectance)
    air = air_loss(house, outside)
    setting = Setting(house, outside, fabric_of(house, outside), air.conductance)
    return by_part(
        [
            *shell_losses(house.shell, climate),
            *(Loss(WINDOWS, each.covered_area(), each.rated_conductance()) for each in house.placed_windows),
            *(
                Loss(APERTURES, each.covered_area(), _conductance(each, setting))
                for each in house.placed_apertures
            ),
            Loss(LEAKAGE, 0.0, float(air.weights @ air.leakage)),
            Loss(FRESH_AIR, 0.0, float(air.weights @ air.fans)),
        ]
    )


def _conductance(aperture: AnyAperture, setting: Setting) -> float:
    """W/K without sun. Night insulation counts for the hours that it is shut."""
    if isinstance(aperture, Window) and aperture.night_insulation is None:
        return aperture.rated_conductance()
    return APERTURE_MONTHS[aperture.kind](aperture, setting).conductance


def heater_size(house: House, climate: Climate) -> HeaterSize | None:
    """The steady loss, with no credit for sun or internal gains, and no margin for warming up."""
    if not house.thermostat.heating:
        return None
    (outdoors, basis), indoors = (
        design_temperature(climate, house.design_day),
        house.thermostat.heating_set_point,
    )
    outside = exposure(climate, mean_days(climate), house.ground_reflectance)
    losses = {**losses_of(house, climate), **by_part(_air_on_design_day(house, outside, outdoors))}
    parts = {
        part: sum(loss.at_design(indoors, outdoors, climate) for loss in each)
        for part, each in losses.items()
    }
    return HeaterSize(outdoors, basis, indoors, parts)


def _air_on_design_day(house: House, outside: Exposure, outdoors: float) -> list[Loss]:
    per_flow = outside.air_heat_capacity * (outside.season_temperature + KELVIN) / (outdoors + KELVIN)
    leaking = leaking_flow(house, outdoors, _DESIGN_WIND)
    fanned = float(fanned_flow(house.fresh_air, leaking, outdoors)) + steady_venting(house)
    return [Loss(LEAKAGE, 0.0, per_flow * float(leaking)), Loss(FRESH_AIR, 0.0, per_flow * fanned)]


def building_facts(house: House, climate: Climate) -> dict[str, Any]:
    """What a script may check against the drawings."""
    glazed = (*house.placed_windows, *house.apertures)
    in_walls = [each for each in glazed if isinstance(each, Window) and each.tilt >= _STEEPEST_ROOF]
    losses = {
        part: sum(loss.conductance for loss in each) for part, each in losses_of(house, climate).items()
    }
    return {
        "building": {
            "floor_area_m2": house.shell.floor_area,
            "volume_m3": house.shell.volume,
            "window_area_m2": sum(window.covered_area() for window in in_walls),
            "window_ua_w_k": sum(window.rated_conductance() for window in in_walls),
            "losses_w_k": {part.lower().replace(" ", "_"): loss for part, loss in losses.items()},
        }
    }
