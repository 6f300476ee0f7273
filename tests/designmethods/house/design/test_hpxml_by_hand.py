"""Small HPXML files, against their figures converted by hand and the assumptions that the manual lists."""

import numpy as np
import pytest

from designmethods.house.hpxml.reader import Hpxml
from designmethods.parameters.declaration import declarations

FOOT, SQUARE, R, CFM, BTUH = 0.3048, 0.09290304, 0.1761102, 4.719474e-4, 0.2930711


def close(wanted):
    return pytest.approx(wanted, rel=1e-5, abs=1e-6)


def xml(content):
    """A key may be a path, and a list repeats its element. ``id`` and ``on`` name a part and its host."""
    if not isinstance(content, dict):
        return str(content)
    text = ""
    for path, value in content.items():
        tag, _, rest = path.partition("/")
        if path in ("id", "on"):
            text += (
                f'<SystemIdentifier id="{value}"/>' if path == "id" else f'<AttachedToWall idref="{value}"/>'
            )
        elif rest:
            text += f"<{tag}>{xml({rest: value})}</{tag}>"
        else:
            text += "".join(
                f"<{tag}>{xml(each)}</{tag}>" for each in (value if isinstance(value, list) else [value])
            )
    return text


def part(name, area=None, r_value=None, inside="conditioned space", outside="outside", **more):
    figures = {"Area": area, "Insulation/AssemblyEffectiveRValue": r_value, "ExteriorAdjacentTo": outside}
    return {"id": name, "InteriorAdjacentTo": inside, **{k: v for k, v in figures.items() if v}, **more}


WALLS = [part("Long", 600, 20, Azimuth=190), part("Short", 300, 10, Azimuth=280)]
BOX = {
    "Walls/Wall": WALLS,
    "Roofs/Roof": part("Roof", 650, 30, Pitch=9, Azimuth=190),
    "Floors/Floor": part("Floor", 600, 25, FloorOrCeiling="floor"),
}


def imported(enclosure=None, details=None, size=None, northern=True):
    size = {"ConditionedFloorArea": 1200, "NumberofConditionedFloors": 2} | (size or {})
    content = {
        "BuildingSummary/BuildingConstruction": size,
        "Enclosure": BOX | (enclosure or {}),
        **(details or {}),
    }
    return Hpxml(xml({"HPXML/Building/BuildingDetails": content}).encode()).imported(northern)


def rows_of(house):
    return {row.name: row for row in house.envelope.surfaces}


def test_the_size_and_shape():
    house = imported().house
    shape, rows = house.envelope.shape, rows_of(house)
    assert (house.volume, shape.storey_height, shape.azimuth, shape.pitch) == close(
        (9600 * FOOT**3, 8 * FOOT, 10, 36.8699)
    )
    assert (shape.length, shape.width) == close((1200**0.5 * FOOT, 300**0.5 * FOOT))
    assert (rows["Upper floors"].area, rows["Partitions"].area) == close((600 * SQUARE, 840 * SQUARE))
    assert (rows["Long"].u_value, rows["Roof"].pitch, rows["Short"].side) == (
        close(1 / (20 * R)),
        close(36.8699),
        "west",
    )
    assert imported(size={"ConditionedBuildingVolume": 12000}).house.envelope.shape.storey_height == close(
        10 * FOOT
    )
    assert rows_of(imported(northern=False).house)["Long"].azimuth(-10) == close(170)


def test_a_wall_without_a_direction_or_an_assembly_value():
    window = {"id": "Pane", "on": "All", "Area": 40, "Orientation": "east", "UFactor": 0.3, "SHGC": 0.4}
    house = imported(
        {"Walls/Wall": part("All", 840, **{"Insulation/Layer/NominalRValue": 11}), "Windows/Window": window}
    ).house
    rows, shape = rows_of(house), house.envelope.shape
    # The window's side gets it and 0.01 m² first, and the four sides share the rest.
    assert (rows["All, east"].area, rows["All, back"].area, rows["All, back"].u_value) == close(
        (240 * SQUARE + 0.0075, 200 * SQUARE - 0.0025, 1 / (15 * R))
    )
    assert shape.length / shape.width == pytest.approx(400 / 440, rel=1e-3)


@pytest.mark.parametrize(
    ("colour", "absorptance"),
    [("dark", 0.92), ("medium dark", 0.85), ("medium", 0.75), ("light", 0.5), ("reflective", 0.3)],
)
def test_the_colours_of_openstudio_hpxml(colour, absorptance):
    assert (
        imported({"Walls/Wall": WALLS[0] | {"Color": colour}}).house.envelope.walls.outside_absorptance
        == absorptance
    )


def test_windows_and_a_door():
    glass = {"on": "Long", "Azimuth": 190, "UFactor": 0.3, "SHGC": 0.4}
    shaded = {"Overhangs": {"Depth": 2, "DistanceToTopOfWindow": 1, "DistanceToBottomOfWindow": 6}}
    shaded |= {
        "InteriorShading/SummerShadingCoefficient": 0.7,
        "ExteriorShading/SummerShadingCoefficient": 0.5,
    }
    side = glass | {"on": "Short", "Azimuth": 280}
    windows = [
        glass | shaded | {"id": "A", "Area": 50},
        side | {"id": "B", "Area": 20},
        side | {"id": "C", "Area": 35},
    ]
    house = imported(
        {"Windows/Window": windows, "Doors/Door": {"id": "D", "on": "Long", "Area": 20, "RValue": 4}}
    ).house
    (solar,), (other,), (door,) = house.apertures, house.windows, house.envelope.doors
    found = solar.area, solar.azimuth, solar.height, solar.sill, solar.blind.share
    assert found == close((50 * SQUARE, 10, 5 * FOOT, 2.1 - 5 * FOOT, 0.65))
    assert (solar.shades.overhang_depth, solar.shades.overhang_gap) == close((2 * FOOT, FOOT))
    assert (other.count, other.width, other.height) == close(
        (3, 55 / 12 * FOOT, 4 * FOOT)
    )  # none wider than 2 m
    assert (other.glazing.rating.u_value, other.glazing.rating.solar_gain) == close((0.3 / R, 0.4))
    assert (door.area, door.height, door.u_value) == close((20 * SQUARE, 2.03, 1 / (4 * R)))


def test_a_window_in_no_wall_and_of_no_direction():
    house = imported({"Windows/Window": {"id": "A", "Area": 40, "UFactor": 0.3, "SHGC": 0.4}}).house
    windows = (*house.placed_apertures, *house.placed_windows)
    assert sorted(window.azimuth for window in windows) == close([-170, -80, 10, 100])
    assert [window.area for window in windows] == close([10 * SQUARE] * 4)
    assert rows_of(house)["A"].area == close(10 * SQUARE + 0.01)


@pytest.mark.parametrize(("space", "air_changes"), [("attic - vented", 2.4), ("attic - unvented", 0.3)])
def test_an_attic(space, air_changes):
    roofs = [part("North", 300, 2, space, Pitch=6), part("South", 100, 4, space, Pitch=6)]
    floors = [BOX["Floors/Floor"], part("Ceiling", 600, 38, outside=space)]
    attic = imported({"Roofs/Roof": roofs, "Floors/Floor": floors}).house.envelope.attic
    assert (attic.air_changes, attic.roof.u_value) == close((air_changes, 175 / 400 / R))


@pytest.mark.parametrize(
    ("space", "exposure"),
    [
        ("other heated space", 0.2),
        ("other non-freezing space", 0.7),
        ("manufactured home underbelly", 0.8),
        ("other multifamily buffer space", 0.5),
        ("garage", 0.83),
    ],
)
def test_how_cold_an_unheated_space_is(space, exposure):
    """The garage loses 52.8 W/K through its wall and 18.6 by its air, and gains 14.1."""
    walls = [*WALLS, part("Shared", 160, 6, outside=space, Azimuth=10), part("Outer", 400, 4, "garage")]
    house = imported({"Walls/Wall": walls, "Slabs/Slab": part("Pad", 100, None, "garage", None)}).house
    assert rows_of(house)["Shared"].exposure == pytest.approx(exposure, abs=0.011 * (space == "garage"))


def test_a_basement_insulated_part_way_down():
    inside = "basement - conditioned"
    layers = {"NominalRValue": 10, "DistanceToTopOfInsulation": 0, "DistanceToBottomOfInsulation": 5}
    wall = part("Cellar", None, None, inside, "ground", Height=8, Length=100, DepthBelowGrade=6, Azimuth=190)
    under = {"UnderSlabInsulation/Layer": {"NominalRValue": 5, "InsulationSpansEntireSlab": "true"}}
    edge = {"PerimeterInsulation/Layer": {"NominalRValue": 8, "InsulationDepth": 2}}
    slab = (
        part("Slab", 625, None, inside, None, extension={"CarpetFraction": 0.5, "CarpetRValue": 2})
        | under
        | edge
    )
    parts = {
        "FoundationWalls/FoundationWall": wall | {"Insulation/Layer": layers},
        "Slabs/Slab": slab,
        "Floors/Floor": [],
    }
    house = imported(parts).house
    rows, bare, envelope = rows_of(house), 0.17 + 0.2032 / 1.73, house.envelope
    above, below = rows["Cellar"], rows["Cellar, below ground"]
    assert (above.area, above.u_value) == close((200 * SQUARE, 1 / (bare + 10 * R)))
    assert (below.area, below.depth, below.u_value) == close(
        (600 * SQUARE, 6 * FOOT, (1 / (bare + 10 * R) + 1 / bare) / 2)
    )
    assert (rows["Slab"].perimeter, rows["Slab"].u_value) == close(
        (100 * FOOT, 1 / (0.21 + 0.1 / 1.73 + 5 * R))
    )
    assert (envelope.floor.layers[0].resistance, envelope.floor.layers[1].thickness) == close((R, 0.1016))
    assert (envelope.ground.edge.resistance, envelope.ground.edge.reach) == close((8 * R, 2 * FOOT))


def test_a_crawlspace():
    space = "crawlspace - vented"
    parts = {
        "Floors/Floor": part("Floor", 450, 25, outside=space, FloorOrCeiling="floor"),
        "FoundationWalls/FoundationWall": part("Stem", 400, 3, space, "ground", Height=4, DepthBelowGrade=3),
        "Slabs/Slab": part("Soil", 600, None, space, None, ExposedPerimeter=100),
    }
    house = imported(parts).house
    floor, below = rows_of(house)["Floor"], house.envelope.crawlspace
    assert (floor.perimeter, floor.depth, below.wall_height, below.wall_u_value) == close(
        (75 * FOOT, 3 * FOOT, FOOT, 1 / (3 * R))
    )


@pytest.mark.parametrize(
    ("test", "air_changes"),
    [
        ({"BuildingAirLeakage": {"UnitofMeasure": "ACH", "AirLeakage": 4}, "InfiltrationVolume": 12000}, 5),
        (
            {"BuildingAirLeakage": {"UnitofMeasure": "CFM", "AirLeakage": 800}, "HousePressure": 25},
            5 * 2**0.65,
        ),
        ({"EffectiveLeakageArea": 40}, 18.2 * 40 / 160),
    ],
)
def test_leakage(test, air_changes):
    assert imported({"AirInfiltration/AirInfiltrationMeasurement": test}).house.leakage.air_changes == close(
        air_changes
    )


def test_fans_thermostat_gains_and_a_neighbour():
    whole = {"UsedForWholeBuildingVentilation": "true"}
    fans = [
        whole | {"RatedFlowRate": 90, "FanPower": 50, "SensibleRecoveryEfficiency": 0.72},
        whole | {"RatedFlowRate": 120, "FanPower": 40, "HoursInOperation": 6},
    ]
    stat = {"SetpointTempHeatingSeason": 68, "SetpointTempCoolingSeason": 77, "SetbackTempHeatingSeason": 59}
    systems = {"MechanicalVentilation/VentilationFans/VentilationFan": fans, "HVAC/HVACControl": stat}
    neighbour = {
        "BuildingSummary/Site/extension/Neighbors/NeighborBuilding": {"Azimuth": 200, "Distance": 30}
    }
    house = imported(details={"Systems": systems, **neighbour}, size={"NumberofBedrooms": 2}).house
    fresh, stat, (other,) = house.fresh_air, house.thermostat, house.surroundings
    assert (fresh.flow, fresh.power, fresh.recovery) == close((120 * CFM, 60, 0.54))
    found = (
        stat.heating_set_point,
        stat.cooling_set_point,
        stat.setback.temperature,
        stat.setback.starts,
        stat.setback.ends,
    )
    assert found == close((20, 25, 15, 23, 6))
    assert house.gains.power == round(
        (17900 + 23.8 * 1200 + 4104 * 2) / 24 * BTUH
    )  # the IECC's, in Btu a day
    wanted = 20, 30 * FOOT, 16 * FOOT, 3 * house.envelope.shape.length
    assert (other.direction, other.distance, other.height, other.width) == close(wanted)


def test_an_empty_test_house_has_only_its_plug_loads():
    load = {"Load/Value": 4380, "extension/FracSensible": 0.8}
    gains = imported(
        details={"BuildingSummary/BuildingOccupancy/NumberofResidents": 0, "MiscLoads/PlugLoad": load}
    ).house.gains
    assert (gains.power, gains.radiant_share) == close((400, 0.6))


@pytest.mark.parametrize(
    ("pump", "hspf2", "stops"),  # the compressor stops at 0 °F, −20 °F or 40 °F
    [
        ({"HeatPumpType": "air-to-air"}, 8.5, 0),
        ({"HeatPumpType": "mini-split"}, 9, -20),
        ({"HeatPumpType": "air-to-air", "BackupSystemFuel": "propane"}, 8.5, 40),
    ],
)
def test_a_heat_pump(pump, hspf2, stops):
    pump = pump | {"HeatingCapacity": 30000, "AnnualHeatingEfficiency": {"Units": "HSPF", "Value": 10}}
    found = imported(details={"Systems/HVAC/HVACPlant/HeatPump": pump}).house.heat_pump
    assert (found.hspf2, found.capacity, found.cold_capacity) == close((hspf2, 30000 * BTUH, 18600 * BTUH))
    assert found.stops_below == np.round((stops - 32) / 1.8, 1)


def test_an_hspf_without_a_capacity_is_a_fixed_cop():
    pump = {"AnnualHeatingEfficiency": {"Units": "HSPF", "Value": 10}}
    assert imported(details={"Systems/HVAC/HVACPlant/HeatPump": pump}).efficiency == close(10 * BTUH)


def test_a_skylight_a_compass_word_and_a_house_with_walls_one_way_only():
    skylight = {"id": "Sky", "Area": 10, "Orientation": "southwest", "UFactor": 0.5, "SHGC": 0.3}
    house = imported({"Skylights/Skylight": skylight, "Walls/Wall": WALLS[0]}).house
    assert house.placed_windows[0].azimuth == close(45)
    assert house.envelope.shape.length / house.envelope.shape.width == close(1.5)


def is_at_limit(design, names, end):
    """The limits are those that the inputs declare."""
    for name in names.split():
        assert getattr(design, name) == close(declarations(type(design))[name].allowed[end]), name


@pytest.mark.parametrize(("figure", "end"), [(1e-3, 0), (1e3, 1)])
def test_figures_beyond_an_inputs_limits_are_brought_to_them(figure, end):
    glass = {"id": "A", "on": "Long", "Area": 20, "UFactor": figure, "SHGC": figure}
    test = {"BuildingAirLeakage": {"UnitofMeasure": "ACH", "AirLeakage": figure}}
    pump = {"HeatingCapacity": 3e4, "AnnualHeatingEfficiency": {"Units": "HSPF2", "Value": figure}}
    parts = {
        "Windows/Window": glass,
        "Doors/Door": {"id": "D", "on": "Long", "Area": 20, "RValue": 1 / figure},
        "Walls/Wall": part("Long", 600, 1 / figure, Azimuth=190, SolarAbsorptance=figure),
        "AirInfiltration/AirInfiltrationMeasurement": test,
    }
    house = imported(parts, {"Systems/HVAC/HVACPlant/HeatPump": pump}).house
    is_at_limit(house.apertures[0].glazing.rating, "u_value solar_gain", end)
    is_at_limit(house.envelope.doors[0], "u_value", end)
    is_at_limit(house.envelope.walls, "outside_absorptance", end)
    is_at_limit(house.leakage, "air_changes", end)
    is_at_limit(house.heat_pump, "hspf2", end)
    is_at_limit(house.envelope.walls.with_u_value(rows_of(house)["Long"].u_value), "stated_u_value", end)
