"""Systems that might be built, drawn at random: what the shipped coefficients are fitted to and judged on."""

import math
from collections.abc import Sequence
from typing import Any, TypeVar

import numpy as np
from numpy.random import Generator

from designmethods.active.design.certificate import Certificate, Unglazed
from designmethods.active.design.collector import Collector
from designmethods.active.design.services import DRAW_PROFILES
from designmethods.active.design.system import ActiveSystem
from designmethods.parameters.declaration import validated
from designmethods.results import EnergyUse
from designmethods.year import DAYS_IN_MONTH, HOUR, KWH

T = TypeVar("T")
Parts = dict[str, Any]
_LEAST_POOL_LOAD = 100 * KWH  # for each m² of water in a season
_USUAL_WARMING = 35.0  # K, of hot water


class _Dice:
    def __init__(self, random: Generator) -> None:
        self.even = random.uniform

    def between(self, low: float, high: float) -> float:
        """Evenly in the logarithm."""
        return math.exp(self.even(math.log(low), math.log(high)))

    def one_of(self, choices: Sequence[T]) -> T:
        return choices[int(self.even(0, len(choices)))]

    def chance(self, odds: float) -> bool:
        return self.even(0, 1) < odds


def any_system(family: str, latitude: float, random: Generator) -> ActiveSystem:
    """From small to generous for its load. The families are those of the shipped coefficients."""
    dice = _Dice(random)
    ratings = [preset.rating for preset in Collector.presets().values()]
    tanks = [preset.rating for name, preset in Collector.presets().items() if name.startswith("Batch")]
    ratings = tanks if family == "batch" else [rating for rating in ratings if rating not in tanks]
    mats = [rating for rating in ratings if isinstance(rating, Unglazed)]
    glazed = [rating for rating in ratings if rating not in mats and rating.heats_air == (family == "air")]
    if family == "cooling":  # black paint gives next to nothing at a chiller's temperature
        glazed = [
            rating for rating in glazed if isinstance(rating, Certificate) and rating.rated_power(70) > 300
        ]
    collector = {
        "tilt": float(np.clip(abs(latitude) + dice.even(-15, 20), 10, 75)),
        "azimuth": dice.even(-40, 40),
        "rating": dice.one_of(mats if family == "pool" and dice.chance(0.8) else glazed),
        "dirt": dice.even(0, 0.04),
        "rows": {"count": 4, "pitch": dice.even(3, 6)} if dice.chance(0.2) else None,
    }
    design: Parts = {
        "collector": collector,
        "tank": {"u_value": dice.between(0.3, 1.2), "limit": dice.one_of((65.0, 75.0, 85.0, 95.0, 95.0))},
        "hot_water": {"daily_draw": dice.between(0.15, 0.5), "set_point": dice.even(48, 60)},
        "sky_model": dice.one_of(("anisotropic", "isotropic")),
    }
    FAMILIES[family](design, dice)
    return validated(ActiveSystem, design)


def is_a_job(system: ActiveSystem, year: EnergyUse) -> bool:
    """Nobody buys collectors for a pool that is warm already, or a pebble bed for a house in the tropics."""
    load = float(year.load.sum())
    if system.has_pool:
        return load > _LEAST_POOL_LOAD * system.pool.area
    warmed = system.hot_water.rates().sum() * HOUR * DAYS_IN_MONTH.sum() * _USUAL_WARMING
    return not system.heats or load > 2 * warmed


def _water(design: Parts, dice: _Dice) -> None:
    water, tank = design["hot_water"], design["tank"]
    area = design["collector"]["area"] = water["daily_draw"] * dice.between(10, 45)
    tank |= {"volume": area * dice.between(0.025, 0.12), "layers": dice.one_of((1, 3, 3, 3, 3, 10))}
    water["profile"] = dice.one_of(list(DRAW_PROFILES.values()))
    water["tempering_valve"] = dice.chance(0.85)
    if dice.chance(0.2):
        water["circulation"] = {"length": water["daily_draw"] * dice.between(30, 120)}
    if dice.chance(0.3):
        design["backup"] = {
            "height": dice.even(0.35, 0.75),
            "temperature": water["set_point"] + dice.even(0, 3),
        }
    if dice.chance(0.25):
        loop = {"fluid": dice.one_of(("water", "glycol")), "lift": dice.between(0.7, 2), "jacket": 80 * area}
        design |= {"layout": "thermosiphon", "thermosiphon": loop | {"pipe_diameter": 0.014 * area**0.33}}
        return
    tank["place"] = "outdoors" if dice.chance(0.15) else "indoors"
    design["loop"] = {"flow": dice.between(0.005, 0.02)}
    if dice.chance(0.3):
        design["exchanger"] = {"arrangement": "coil", "conductance": area * dice.between(50, 150)}


def _batch(design: Parts, dice: _Dice) -> None:
    water = design["hot_water"]
    area = design["collector"]["area"] = water["daily_draw"] * dice.between(7, 25)
    water |= {"profile": dice.one_of(list(DRAW_PROFILES.values())), "tempering_valve": dice.chance(0.85)}
    design["tank"]["volume"] = area * dice.between(0.04, 0.1)
    design["layout"] = "batch"


def _heated_house(design: Parts, dice: _Dice) -> tuple[float, float]:
    """The house's loss coefficient and the collectors' area."""
    loss = dice.between(80, 400)
    design["house"] = {"apertures": (), "envelope": {"kind": "quick", "loss_coefficient": loss}}
    design["collector"] |= {"area": loss * dice.between(0.06, 0.3), "tilt": dice.even(30, 75)}
    return loss, design["collector"]["area"]


def _liquid(design: Parts, dice: _Dice) -> None:
    loss, area = _heated_house(design, dice)
    design["tank"]["volume"] = area * dice.between(0.025, 0.12)
    design |= {"layout": "liquid-heating", "coil": {"output": loss * dice.between(1, 4)}}


def _air(design: Parts, dice: _Dice) -> None:
    area = _heated_house(design, dice)[1]
    design |= {"layout": "air-heating", "pebble_bed": {"volume": area * dice.between(0.15, 0.5)}}
    design |= {"air_loop": {"flow": dice.between(0.007, 0.015)}, "exchanger": {"effectiveness": 0.4}}


def _cooling(design: Parts, dice: _Dice) -> None:
    area = design["collector"]["area"] = dice.between(30, 100)
    shell = {"kind": "quick", "loss_coefficient": dice.between(300, 900), "mass": "medium"}
    stat = {"heating": False, "cooling_set_point": dice.even(24, 27)}
    house = {
        "apertures": (),
        "envelope": shell,
        "thermostat": stat,
        "gains": {"power": dice.between(500, 2500)},
    }
    tank = {"volume": area * dice.between(0.025, 0.12), "u_value": 0.3, "limit": dice.even(92, 105)}
    design |= {"layout": "cooling", "tank": tank, "house": house}


def _pool(design: Parts, dice: _Dice) -> None:
    area = dice.between(20, 300)
    design["collector"] |= {"area": area * dice.between(0.3, 1.2), "tilt": dice.even(0, 40)}
    pool: Parts = {
        "area": area,
        "depth": dice.even(1.1, 2),
        "set_point": dice.even(24, 29),
        "months_open": dice.one_of((3, 4, 5, 6, 7, 12)),
        "wind_share": dice.even(0.1, 0.3),
        "cover": {} if dice.chance(0.5) else None,
    }
    design |= {"layout": "pool", "pool": pool, "loop": {"fluid": "water", "flow": 0.05}}


FAMILIES = {
    "water": _water,
    "air": _air,
    "cooling": _cooling,
    "liquid": _liquid,
    "pool": _pool,
    "batch": _batch,
}
