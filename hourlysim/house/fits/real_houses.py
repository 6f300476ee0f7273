"""Ordinary houses, drawn at random as an architect would enter them: new and old, set back and off-south."""

from contextlib import suppress
from typing import Any

from numpy.random import Generator

from designmethods.errors import InputError
from designmethods.house.design.aperture import Aperture
from designmethods.house.design.house import House
from designmethods.house.design.shape import Shape
from designmethods.house.design.sides import BEARINGS
from designmethods.parameters.declaration import validated
from designmethods.physics.construction import Ceiling, Floor, Partition, Roof, Wall
from designmethods.physics.glazing import rated
from hourlysim.house.fits.samples import pick

# Walls, U-values of roof and windows [W/(m² K)], air changes at 50 Pa, and the allowance for bridges.
AGES: dict[str, tuple[tuple[str, ...], float, tuple[float, float], tuple[float, float], float]] = {
    "low-energy": (
        ("2×6 studs, R-21 and R-10 outside", "Cavity wall, 150 mm wool, aerated block"),
        0.11,
        (0.7, 1.2),
        (0.5, 1.5),
        0.02,
    ),
    "usual": (
        (
            "2×6 studs, R-21",
            "2×4 studs, R-13",
            "Cavity wall, 100 mm wool",
            "Solid brick, 100 mm outside insulation",
        ),
        0.2,
        (1.3, 2.2),
        (2.5, 6),
        0.06,
    ),
    "old masonry": (
        ("Solid brick wall, 220 mm", "Cavity wall, empty", "Stone wall, 500 mm"),
        0.45,
        (2.4, 4.8),
        (7, 14),
        0.15,
    ),
}
_APERTURES = (*["window"] * 5, "trombe_wall", "water_wall", "sunspace", "sunspace", "air_collector")


def real_house(random: Generator, age: str | None = None, aperture: Aperture | None = None) -> House:
    """With ``aperture``, that is its only one, at a size that suits the house."""
    while True:
        with suppress(InputError):  # some draws have more glass than wall
            house = _drawn(random, age or pick(random, "usual", *AGES))
            if aperture:
                area = random.uniform(0.04, 0.16) * house["envelope"]["shape"].floor_area
                house["apertures"] = [aperture.model_dump() | {"turns_with_building": True, "area": area}]
            return validated(House, house)


def _drawn(random: Generator, age: str) -> dict[str, Any]:
    walls, roof_u, window_u, leaks, bridges = AGES[age]
    shape = Shape(
        length=random.uniform(7, 16),
        width=random.uniform(6.5, 10),
        azimuth=pick(random, 0.0, random.uniform(-45, 45)),
        storeys=pick(random, 1, 2, 2),
        roof=pick(random, "attic", "attic", "lived_in", "flat"),
        foundation=pick(random, "slab", "slab", "crawlspace", "basement"),
        party_walls=pick(random, "none", "none", "none", "west", "west_east"),
    )
    wall = pick(random, *walls)
    floors = (
        ("Floorboards, no insulation", "Concrete slab, bare")
        if age == "old masonry"
        else ("2×10 joists, R-30", "Concrete slab, 4 in, on R-10")
    )
    glazing = rated(random.uniform(*window_u), random.uniform(0.3, 0.6))
    inner = "Studs and plasterboard" if "studs" in wall else "Plastered brick, 100 mm"
    heat_to = random.uniform(18.5, 21.5)
    return {
        "envelope": {
            "kind": "drawn",
            "shape": shape,
            "walls": Wall.assembly(wall),
            "roof": Roof.assembly("2×12 rafters, R-38").with_u_value(1.2 * roof_u),
            "ceiling": Ceiling.assembly("Loft, 270 mm").with_u_value(roof_u),
            "floor": Floor.assembly(floors[shape.foundation != "crawlspace"]),
            "interior": {"partitions": Partition.assembly(inner)},
            "bridge_allowance": bridges,
        },
        "windows": [
            {
                "side": side,
                "width": random.uniform(0.02, 0.05) * shape.floor_area / 1.3,
                "height": 1.3,
                "glazing": glazing,
            }
            for side in BEARINGS
            if side != "front" and not shape.shared_length(side)
        ],
        "apertures": [_aperture(random, shape.floor_area, glazing) for _ in range(pick(random, 1, 1, 2))],
        "leakage": {
            "air_changes": random.uniform(*leaks),
            "shelter": pick(random, "normal", "normal", "exposed"),
        },
        "fresh_air": _fresh_air(random, age, shape.volume),
        "thermostat": {
            "heating_set_point": heat_to,
            "cooling_set_point": heat_to + random.uniform(4.5, 7),
            "cooling": pick(random, True, False),
            "setback": pick(random, None, {"temperature": heat_to - random.uniform(2, 7)}),
            "absence": pick(random, None, None, None, {"temperature": heat_to - 4}),
        },
        "gains": {"power": shape.floor_area * random.uniform(2, 4.5)},
        "ventilation": pick(
            random, None, *[{"set_point": heat_to + 3.5, "air_changes": random.uniform(1, 5)}] * 2
        ),
        "surroundings": pick(random, [], [], [{"kind": "neighbour", "distance": random.uniform(8, 25)}]),
    }


def _fresh_air(random: Generator, age: str, volume: float) -> dict[str, Any] | None:
    flow = random.uniform(0.25, 0.45) * volume / 3600
    if age == "low-energy":
        return {"flow": flow, "recovery": random.uniform(0.7, 0.9), "bypass": {}}
    return {"flow": flow, "system": "extract"} if age == "usual" and random.random() < 0.6 else None


def _aperture(random: Generator, floor_area: float, glazing: Any) -> dict[str, Any]:
    kind = pick(random, *_APERTURES)
    placed = {"kind": kind, "turns_with_building": True, "area": random.uniform(0.03, 0.11) * floor_area}
    if kind == "window":
        shades = {"overhang_depth": pick(random, 0.0, 0.6)}
        storage = pick(random, None, None, None, {"area_ratio": 3})
        return placed | {"glazing": glazing, "height": 1.6, "sill": 0.6, "shades": shades, "storage": storage}
    if kind != "sunspace":
        return placed
    vented = {"room_vents": {"drive": pick(random, "fan", "natural")}}
    wall = pick(random, {}, vented, vented | {"common_wall": Wall.assembly("Cavity wall, 100 mm wool")})
    size = {
        "sized_by": "width",
        "width": random.uniform(3, 6.5),
        "depth": random.uniform(2, 3.5),
        "height": 2.5,
    }
    return placed | size | wall | {"ends": "glazed", "openings": pick(random, None, {}), "outdoor_vents": {}}
