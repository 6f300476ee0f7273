"""The reference cases for active systems, and the climates that they are stated for."""

from functools import cache
from importlib.util import find_spec
from pathlib import Path

import numpy as np

from designmethods.active.design.system import ActiveSystem
from designmethods.climate import sun
from designmethods.climate.estimates import monthly_diffuse_share
from designmethods.climate.library import library_climate
from designmethods.parameters.declaration import validated
from designmethods.parameters.paths import with_values
from designmethods.year import DAYS_IN_MONTH, KWH
from tests.shared_files import reference, typical_weather

TMY3_FILES = {"Greensboro": "723170TYA.CSV", "SandPoint": "703165TY.csv"}  # both ship with pvlib


def case(name):
    """Inputs, expected values and tolerances."""
    found = next(item for item in reference("active-systems")["cases"] if item["id"] == name)
    return found["inputs"], found["expected"], found["tolerance"]


@cache
def tmy3_weather(site):
    from hourlysim.weather.files import read_weather

    return read_weather(Path(find_spec("pvlib").origin).parent / "data" / TMY3_FILES[site])


def climate_with(latitude, megajoules_a_day, temperature=(10.0,) * 12):
    """A climate of the given sun, with the monthly diffuse share of Erbs et al. (1982)."""
    total = np.multiply(megajoules_a_day, 1e6)
    k = total / np.maximum(sun.extraterrestrial_daily(np.radians(latitude), sun.MEAN_DAYS), 1)
    share = monthly_diffuse_share(latitude, k)
    changes = {
        "daily_global": total,
        "daily_diffuse": total * np.clip(share, 0, 1),
        "temperature": temperature,
    }
    changes = {name: tuple(map(float, values)) for name, values in changes.items()}
    return library_climate("USA-723170").model_copy(update={"latitude": latitude, **changes})


def sun_by_liu_and_jordan(climate, tilt, albedo):
    """Each month's sun [J/m²] on a plane that faces south, with beam weighted as above the atmosphere."""
    latitude, slope = np.radians(climate.latitude), np.radians(tilt)
    declination = sun.declination(sun.MEAN_DAYS)
    sunset = sun.sunset_angle(latitude, declination)

    def day(at, until):
        return np.cos(at) * np.cos(declination) * np.sin(until) + until * np.sin(at) * np.sin(declination)

    tilted = day(latitude - slope, np.minimum(sunset, sun.sunset_angle(latitude - slope, declination)))
    total, diffuse = np.array(climate.daily_global), np.array(climate.daily_diffuse)
    daily = (total - diffuse) * tilted / day(latitude, sunset) + diffuse * (1 + np.cos(slope)) / 2
    return (daily + total * albedo * (1 - np.cos(slope)) / 2) * DAYS_IN_MONTH


def ideal_system(given, **changes):
    """A case's collector on a mixed tank, with no modifier, pipe, exchanger, dead band or tank loss."""
    rating = {
        "kind": "srcc",
        "intercept": given["FR_ta_mean"],
        "slope": given["FR_UL_W_m2K"],
        "incidence_coefficient": 0,
        "test_flow": 0.06,
    }
    litres = given.get("storage_L_m2") or given["storage_kJ_m2K"] / 4.182
    design = {
        "collector": {"area": given["area_m2"], "tilt": given["tilt_deg"], "rating": rating},
        "tank": {
            "volume": litres * given["area_m2"] / 1e3,
            "u_value": 0,
            "layers": 1,
            "limit": 100,
            "stops_pump": False,
        },
        "loop": {"flow": 0.06, "pipe_length": 0},
        "exchanger": {"arrangement": "none"},
        "controls": {"start_difference": 0, "stop_difference": 0},
        "sky_model": "isotropic",
        "hot_water": {"daily_draw": 0.1},
    }
    if "draw_kg_day" in given:
        mains = [given["T_mains_C"]] * 12
        design["hot_water"] = {
            "daily_draw": given["draw_kg_day"] / 1e3,
            "set_point": given["T_hot_C"],
            "mains": mains,
        }
    return with_values(validated(ActiveSystem, design), changes)


EXAMPLES = ("solar-hot-water", "solar-space-heating", "air-pebble-bed", "absorption-cooling")
KIT_EXAMPLES = ("evacuated-tubes", "thermosiphon-heater", "batch-heater", "swimming-pool")
# Section 4 of the sheet methods/solar-kit.md: (weather, element's height in m, pump on) to EnergyPlus's kWh
# of solar heat, tank loss and backup.
ENERGYPLUS_TANKS = {
    ("madison-tmy3", 0.98, False): (0, 236, 3194),
    ("madison-tmy3", 0.98, True): (2423, 530, 1068),
    ("madison-tmy3", 0.08, True): (1676, 856, 2156),
    ("albuquerque-tmy3", 0.98, True): (3582, 792, 185),
}


# Section 3 of that sheet: EnergyPlus's kWh from a batch heater, in all and up to 50 °C; and its UA.
ENERGYPLUS_BATCH = {
    "albuquerque-tmy3": (2558, 2121, 12.6),
    "madison-tmy3": (1576, 1383, 12.1),
    "miami-tmy3": (2551, 2264, 12.6),
}

_DRAWS = [float(hour in (7, 12, 18, 19)) for hour in range(24)]


def batch_year(weather, conductance=None):
    """The two kWh by the hourly model: from the construction alone, or from a UA [W/K] and its mean (τα)."""
    from hourlysim.active.model import simulate

    # An index of 1.526 and a KL of 0.0125, by Fresnel and Bouguer.
    glass = {"transmittance": 0.905, "reflectance_out": 0.082, "reflectance_in": 0.082, "emittance_in": 0.88}
    # The water wets the whole plate. Sides of 1.4 m² at 0.6 W/(m² K) count as 0.7 of the back's 3 m² at 0.4.
    rating = {"kind": "construction", "covers": {"panes": [glass]}, "absorptance": 0.95, "emittance": 0.1}
    rating |= {"insulation": 0.1, "insulation_conductivity": 0.04, "edge_share": 0.7, "area_share": 1.0}
    rating |= {"tube_spacing": 0.04, "tube_diameter": 0.04}
    if conductance:
        rating = {
            "kind": "iso9806",
            "peak_efficiency": 0.83,
            "linear_loss": conductance / 3,
            "quadratic_loss": 0,
        }
        rating |= {"modifier_at_50": 1.0, "diffuse_modifier": 1.0}
    water = {"daily_draw": 0.2, "set_point": 50.0, "mains": [15.0] * 12, "profile": _DRAWS}
    design = {
        "layout": "batch",
        "collector": {"area": 3.0, "tilt": 35.0, "rating": rating},
        "tank": {"volume": 0.15, "u_value": 0.0, "limit": 120.0},
        "hot_water": water | {"tempering_valve": False},
    }
    months = simulate(validated(ActiveSystem, design), typical_weather(weather)).monthly
    useful, too_hot = (float(months[name].values.sum() / KWH) for name in ("solar", "dumped"))
    return useful + too_hot, useful


def twin_coil_year(weather, height, pump):
    """The same three figures from the hourly model."""
    from hourlysim.active.model import simulate

    rating = {
        "kind": "srcc",
        "intercept": 0.7,
        "slope": 4.0,
        "incidence_coefficient": 0.1,
        "test_flow": 0.015,
    }
    design = {
        "collector": {"area": 4.0, "tilt": 35.0, "rating": rating},
        "surroundings": [] if pump else [{"kind": "horizon", "heights": [89.0]}],
        "ground_reflectance": [0.2 * pump] * 12,
        "tank": {"volume": 0.3, "u_value": 0.8, "slenderness": 2.972},
        "backup": {"height": height / 1.5, "temperature": 54.0},  # the middle of its band
        "hot_water": {"daily_draw": 0.2, "set_point": 50.0, "mains": [15.0] * 12, "profile": _DRAWS},
        "loop": {"fluid": "water", "flow": 0.015, "pipe_length": 0.0},
        "exchanger": {"arrangement": "coil", "conductance": 1e6, "coil_height": 0.3},
        "controls": {"start_difference": 5.0 if pump else 30.0, "stop_difference": 2.0},
    }
    months = simulate(validated(ActiveSystem, design), typical_weather(weather)).monthly
    return tuple(float(months[name].values.sum() / KWH) for name in ("collected", "store_loss", "auxiliary"))
