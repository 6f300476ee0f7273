"""The conductances, capacities and heat that each part adds to a house's network, worked by hand."""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest

from designmethods.house.design.air_heater import opened_to_outdoors
from designmethods.house.design.house import House
from designmethods.house.design.shell import Plane
from designmethods.house.physics import sunspace_enclosure as surfaces
from designmethods.house.physics.air_heater import absorber_shares, carried_heat, rated_state
from designmethods.house.physics.aperture_sun import sun_through
from designmethods.house.physics.storage_wall import sun_shares, vent_conductance
from designmethods.physics.construction import Wall
from designmethods.physics.glazed_sun import GlazedSun
from designmethods.physics.glazing import Glazing, Pane
from designmethods.physics.glazing_heat import gaps, inside_convection
from designmethods.physics.glazing_optics import glazing_optics
from designmethods.physics.transpired import air_rise
from hourlysim.engine.network import Network
from hourlysim.house import use
from hourlysim.house.envelope import _as_one
from hourlysim.house.model import add_apertures, open_house, run_house, simulate
from hourlysim.house.room import Face, Room
from hourlysim.house.window import _beam_landing, add_ordinary_windows
from hourlysim.outdoors import wind_convection
from tests.networks import NOON, at, far_side, heat_into, joined, links
from tests.plain_days import SKY, layer
from tests.steady_weather import SIGMA, steady_weather

WEATHER = steady_weather(0, wind=3, diffuse=200)  # the sky is as warm as the air
object.__setattr__(WEATHER, "sky", WEATHER.sky.isotropic)  # so that a wall gets 120 W/m²
AIR, BLACK = 1012 * 1.29229, 5.8318  # J/(m³ K) at 0 °C, and 4σT³ at 22 °C
LIGHT = {"layers": (layer(0.1, 0.05),), "outside_absorptance": 0.7}  # R 2
OPTICS = glazing_optics(Glazing())


def close(wanted):
    return pytest.approx(wanted, rel=1e-4, abs=1e-9)


def test_a_room_shares_sun_and_radiant_heat_among_its_faces():
    network = Network()
    room, pane = Room(network, 0.0, 5, 4), network.node()
    floor = room.add(Face(network.node(), 20, 0.0, absorptance=0.7))
    wall = room.add(Face(network.node(), 30, emittance=0.6, absorptance=0.4))
    glass = Face(network.node(), 20, 150.0, 0.8, 0.0, {pane: 0.2}, 0.6, window_film=2.0)
    room.add(glass)
    room.shine(100.0, 2.0, [floor])
    room.radiate(50.0, 2.0)
    room.close()
    bounced = 60 / (14 + 12 + 16)  # W/m², until all is absorbed or lost
    found = [heat_into(network, node) for node in (floor.node, wall.node, glass.node, pane)]
    assert found == close([140 + 14 * bounced + 1800 / 52, 12 * bounced + 1800 / 52, 1600 / 52, 4 * bounced])

    # Carroll's factors, F = 1/(1 − A F/Σ A F), after eight rounds.
    factors = np.ones(3)
    for _ in range(8):
        factors = 1 / (1 - np.minimum([20, 30, 20] * factors / ([20, 30, 20] @ factors), 0.5))
    wanted = [20, 30, 20] / (1 / factors + 1 / np.array([0.9, 0.6, 0.8]) - 1)
    assert [joined(network, face.node, room.radiant) for face in (floor, wall)] == close(BLACK * wanted[:2])
    assert links(network, glass.node, room.radiant)[0].radiant_area == close(wanted[2])
    as_ceiling = np.array([1.81 / (1.382 + 0.75**0.5), 9.482 / (7.238 - 0.75**0.5)])
    assert links(network, glass.node, room.air)[0].natural == close(20 * (2 * as_ceiling + 2) / 3)


def test_sun_for_a_wall_finds_it_within_45_degrees():
    room = Room(Network(), 0.0, 5, 4)
    walls = [room.add(Face(room.network.node(), 10, absorptance=1.0, azimuth=way)) for way in (170.0, 100.0)]
    room.shine_on_wall(100.0, 1.0, -150.0)
    room.close()
    assert [heat_into(room.network, wall.node) for wall in walls] == close([100, 0])


@pytest.mark.parametrize("up", [0.25, 0.8])
def test_the_beam_lands_where_traced_rays_do(up):
    inward, aside = 0.6, 0.3
    sky = replace(SKY, equatorward=inward * 0.75**0.5 - aside / 2, west=inward / 2 + aside * 0.75**0.5, up=up)
    across, height = np.meshgrid((np.arange(400) + 0.5) / 50, 0.8 + (np.arange(400) + 0.5) / 200)
    reach = height * inward / up
    on_side = across + np.minimum(reach, 5) * aside / inward > 8
    wanted = (~on_side & (reach < 5)).mean(), (~on_side & (reach >= 5)).mean(), on_side.mean()
    assert _beam_landing(GlazedSun(1.0, 1.0, 0.0, ()), sky, 30.0, 0.8, 2.0, 5.0, 8.0) == pytest.approx(
        wanted, abs=2e-3
    )


def built(aperture=None, weather=WEATHER, **house):
    """The parts of a house with its aperture, before the room is closed."""
    parts = open_house(House(apertures=(aperture,) if aperture else (), **house), weather)
    reports = add_apertures(parts)
    return parts.network, parts.room, parts.outdoors, *reports


def stored(network):
    """J/K more than in the house without apertures."""
    return sum(network.capacities) - sum(built()[0].capacities)


def solved(temperature, heat):
    return SimpleNamespace(temperature=temperature, heat=heat)


def test_panes_with_a_shutter_and_a_frame():
    window = {"kind": "window", "area": 6, "sill": 0.8, "height": 1.4, "tilt": 70, "night_insulation": {}}
    network, room, outdoors, report = built(window | {"frame": {"share": 0.25, "absorptance": 0.7}})
    glass, frame = room.faces[-2:]
    (gap,), (wind, frame_wind) = links(network, glass.node), links(network, outdoors.air)
    assert (glass.tilt, frame.tilt, frame.area) == close((110, 110, 2))
    assert stored(network) == close(2 * 6 * 0.003048 * 1.8525e6)
    assert (gap.area, gap.radiant_area, gap.scheduled) == close(
        (6, 6 * 0.72414, gaps(Glazing(), 70)[0].convection)
    )
    assert (at(gap.resistance), at(gap.resistance, 0)) == close((0.006096, 1.591096))
    assert [at(wind.forced), at(frame_wind.forced)] == close([at(wind_convection(WEATHER, 70, 0, 1.5))] * 2)
    incident = 200 * (0.6 + 0.4 * np.cos(np.radians(70)))
    assert (heat_into(network, wind.a), heat_into(network, glass.node)) == close(
        6 * incident * OPTICS.diffuse[1:]
    )
    assert heat_into(network, frame_wind.a) == close(2 * 0.7 * incident)
    assert at(report.powers["sun let in"](None)) == close(6 * incident * OPTICS.diffuse[0])
    assert glass.window_film == frame.window_film == inside_convection(1.4, 101325)


def test_a_single_pane_has_half_its_resistance_to_the_room():
    network, room, *_ = built({"kind": "window", "glazing": Glazing(panes=(Pane(thickness=0.004),))})
    assert links(network, room.faces[-1].node)[0].scheduled == close(500)


def test_a_windows_own_mass_takes_four_fifths_of_its_sun_and_the_air_the_rest():
    network, room, _, report = built({"kind": "window", "storage": {"area_ratio": 3, "absorptance": 1.0}})
    mass, let_in = room.faces[-1], 12 * 120 * OPTICS.diffuse[0]
    room.close()
    assert (mass.area, heat_into(network, mass.node), heat_into(network, room.air)) == close(
        (36, 0.8 * let_in, 0.2 * let_in)
    )
    assert at(report.powers["sun let in"](None)) == close(let_in)


BLACK_INSIDE = LIGHT | {"inside_absorptance": 1.0}
BOX = {
    "kind": "detailed",
    "length": 10,
    "width": 6,
    "walls": BLACK_INSIDE,
    "roof": BLACK_INSIDE,
    "floor": BLACK_INSIDE,
}


def test_the_beam_through_an_end_window_goes_to_the_floor_the_far_wall_and_both_sides():
    weather = replace(steady_weather(0), beam_normal=np.full(8760, 700.0), global_horizontal=np.zeros(8760))
    window, hour = {"kind": "window", "azimuth": 90, "area": 4, "sill": 0.5}, 24 * 79 + 17
    network, room, *_ = built(window, weather, envelope=BOX)
    sun = sun_through(House(apertures=(window,)).apertures[0], weather.sky, 0.2)
    floor, far, sides = (4 * part[hour] for part in _beam_landing(sun, weather.sky, 90, 0.5, 2, 10, 6))
    room.close()
    found = {(face.tilt, face.azimuth): heat_into(network, face.node, hour=hour) for face in room.faces[:-1]}
    assert min(floor, far, sides) > 10
    assert [found[0, None], found[90, -90], found[90, 0], found[90, 180]] == close(
        [floor, far, sides / 2, sides / 2]
    )


def test_like_windows_share_their_panes_and_keep_their_sun():
    windows = [{"width": 1, "height": 2}, {"width": 3, "height": 1, "blind": {"share": 0.5, "months": 12}}]
    parts = open_house(House(apertures=(), windows=windows), WEATHER)
    passed = glazing_optics(parts.house.windows[0].glazing).diffuse[0]
    assert (at(add_ordinary_windows(parts)), parts.room.faces[-1].area) == close((3.5 * 120 * passed, 5))


@pytest.mark.parametrize("kind", ["trombe_wall", "water_wall"])
def test_a_storage_wall(kind):
    network, room, outdoors, report = built({"kind": kind, "area": 10, "thickness": 0.2, "tilt": 80})
    wall, face = (
        House(apertures=({"kind": kind, "area": 10, "tilt": 80},)).apertures[0],
        next(iter(report.temperatures.values())),
    )
    let_in, shares = 2000 * (0.6 + 0.4 * np.cos(np.radians(80))) * OPTICS.diffuse[0], sun_shares(wall)
    assert (heat_into(network, face), at(report.powers["sun absorbed"](None))) == close(
        [shares.wall * let_in] * 2
    )
    outer_pane = links(network, outdoors.air)[0].a
    assert heat_into(network, outer_pane) == close(
        let_in * (OPTICS.diffuse[1] / OPTICS.diffuse[0] + shares.panes[0])
    )
    across, *to_gap = links(network, face)
    assert (across.radiant_area, room.faces[-1].tilt) == close((10 / (1 / 0.9 + 1 / 0.84 - 1), 100))
    assert stored(network) == close(2 * (2008800 if to_gap else 4.182e6) + 20 * 0.003048 * 1.8525e6)
    if to_gap:
        (vents,) = network.flows
        assert to_gap[0].natural == close((21, 21))
        assert vents.conductance * vents.curve(8.0) == close(8 * vent_conductance(wall, 8.0, AIR))
    else:  # each of two films takes half the difference
        assert across.natural[0] * 8 ** (4 / 3) == close(21 * 4 ** (4 / 3))


def test_an_air_collector():
    inputs = {"kind": "air_collector", "area": 5, "passes": "both", "front_share": 0.25, "summer_vents": {}}
    network, room, _, report = built(inputs)
    heater, absorber, (front, back) = (
        House(apertures=(inputs,)).apertures[0],
        report.temperatures["absorber"],
        report.watch,
    )
    lining, films = absorber + 1, rated_state(heater, 101325).films
    assert (network.capacities[absorber], joined(network, lining, room.air)) == close((1e4, 5 * 0.27263))
    found = [joined(network, front, absorber), joined(network, front), joined(network, back, lining)]
    assert found == close([5 * films[0], 10 * films[0], 5 * films[1]])
    radiant = [link.radiant_area for link in links(network, absorber)]
    assert radiant == close([5 / (1 / 0.95 + 1 / 0.84 - 1), 5 / (1 / 0.7 + 1 / 0.6 - 1)])
    let_in = 5 * 120 * glazing_optics(heater.glazing).diffuse[0]
    assert heat_into(network, absorber) == close(let_in * absorber_shares(heater)[0])
    assert [flow.conductance for flow in network.flows[:2]] == close([1.25, 3.75])
    full = 5 * carried_heat(heater, np.array(10.0), 20, 101325)
    hour = solved(
        {front: np.array([30.0]), back: np.array([30.0]), room.air: 20.0},
        dict.fromkeys(network.flows, 0.3 * full),
    )
    assert report.electricity(hour) == close(0.6 * 367 * 0.075)


def test_a_transpired_wall():
    inputs = {"kind": "transpired_wall", "area": 10, "bypass_above": 10.5}
    weather = replace(WEATHER, temperature=np.full(8760, 10.0))
    object.__setattr__(weather, "sky", WEATHER.sky)
    network, *_, report = built(inputs, weather, fresh_air={"flow": 0.2, "recovery": 0.25})
    deficit = SIGMA * (273.15**4 - 283.15**4)
    rise = 0.75 * air_rise(House(apertures=(inputs,)).apertures[0], 0.024082, 120, 10, 2.472, deficit)
    (flow,) = network.flows
    assert at(flow.conductance) * (network.boundaries[flow.source] - 23) == close(
        0.75 * 0.24082 * 1012 * rise
    )
    assert at(network.boundaries[report.temperatures["air from it"]]) == close(10 + rise)
    assert at(report.electricity(None)) == close(0.75 * 16)


def test_a_sun_room():
    room = {"kind": "sun_room", "area": 12, "length": 8, "depth": 2, "room_height": 2.5, "azimuth": 20}
    network, _, outdoors, report = built(room | dict.fromkeys(("walls", "roof", "floor"), LIGHT))
    air = report.temperatures["air"]
    leak, *outer = links(network, outdoors.air)
    assert (network.capacities[air], leak.area) == close((40 * AIR, 20 / 3600))
    assert [link.area for link in outer] == close([16, 16, 8, 5, 5, 12])
    assert [heat_into(network, link.a) for link in outer[:5]] == close([0, 16 * 140, 8 * 84, 5 * 84, 5 * 84])
    assert at(outer[2].forced) == close(at(wind_convection(WEATHER, 90, 20, 1.25)))
    assert at(report.powers["sun let in"](None)) == close(12 * 120 * OPTICS.diffuse[0])


def test_a_sunspace():
    inputs = {
        "kind": "sunspace", "area": 20, "height": 2.5, "front_height": 2.5, "depth": 2, "roof_depth": 2,
        "walls": LIGHT, "ground_resistance": 4, "containers": {"height": 0.5, "depth": 0.2},
        "openings": {"area": 4, "u_value": 2, "solar_gain": 0.6}, "room_vents": {"air_changes": 9},
        "outdoor_vents": {"air_changes": 18},
    }  # fmt: skip
    network, room, outdoors, report = built(inputs)
    space = House(apertures=(inputs,)).apertures[0]
    air, wall, water = report.temperatures.values()
    assert (network.capacities[air], network.capacities[water]) == close((40 * AIR, 0.56 * 4.182e6))
    found = [joined(network, air, node) for node in (wall, water, outdoors.air, room.air)]
    assert found == close([4 * 12.8, 4 * 8.4, 0.4 * 12, 4 / 0.59])
    assert joined(network, outdoors.ground) == close(4)
    glass, *opaque, leak = links(network, outdoors.air)
    assert [link.area for link in (glass, *opaque, leak)] == close([20, 16, 5, 5, 20 / 3600])
    assert (heat_into(network, opaque[0].a), heat_into(network, opaque[1].a)) == close((16 * 140, 10 * 84))

    radiant, sun = (
        surfaces.enclosure(space).radiant_areas(),
        surfaces.sunspace_sun(space, WEATHER.sky, (0.2,) * 12, 45),
    )
    assert joined(network, wall, water) == close(BLACK * radiant[surfaces.WALL, surfaces.WATER])
    assert links(network, water)[0].radiant_area == close(radiant[surfaces.WATER, surfaces.FRONT])
    kept = sun.kept[:, NOON]
    assert [heat_into(network, node) for node in (wall, air, water)] == close(
        [0.8 * kept[0], 0.05 * kept[0], kept[1]]
    )
    returned = kept[surfaces.FRONT] * OPTICS.diffuse_from_inside[1] / OPTICS.diffuse_from_inside.sum()
    assert heat_into(network, glass.a) == close(sun.in_panes[0][NOON] + returned)

    inward, outward = network.flows
    assert (inward.conductance * inward.curve(np.array(5.0)), outward.conductance) == close(
        (0.5 * AIR, 0.2 * AIR)
    )
    behind, face = report.watch
    hour = solved({air: np.array([30.0]), room.air: 20.0, behind: 23.0, face: 21.0}, {inward: 0.4 * AIR})
    assert report.electricity(hour) == close(300 * 0.04)
    assert at(report.powers["heat through doors and windows"](hour)) == close(0.15 * kept[0] + 40 / 0.59)
    assert report.powers["heat through the common wall"](hour) == close(2 * joined(network, behind, face))


def drawn(*rows, **envelope):
    wall = {"name": "Light", "kind": "wall", **LIGHT}
    rows = [{"construction": "Light", **row} for row in rows]
    return built(
        envelope={
            "kind": "drawn",
            "surfaces": rows,
            "constructions": [wall],
            "bridge_allowance": 0,
            **envelope,
        }
    )


def test_an_unheated_space_and_its_bridge_lie_part_way_to_outdoors():
    bridges = [{"length": 10, "psi": 0.5, "faces": "unheated", "exposure": 0.6}]
    network, room, outdoors = drawn(
        {"area": 12, "faces": "unheated", "exposure": 0.25}, {"area": 20}, bridges=bridges
    )
    far = joined(network, far_side(network, room.faces[0].node), outdoors.air)
    assert 1 / (1 / far + (2 + 1 / 8.29) / 12) == close(0.25 * 12 / (2 + 2 / 8.29))
    assert joined(network, room.air, outdoors.air) == close(3)


def test_planes_that_share_nodes_keep_their_loss_and_take_sun_by_what_they_conduct():
    network, _, outdoors = drawn({"area": 10, "u_value": 0.2}, {"area": 30, "u_value": 0.6, "turn": 20})
    (wind,) = links(network, outdoors.air)
    assert (wind.area, heat_into(network, wind.a)) == close((40, 40 * 84))
    planes = [
        Plane("Walls", area, 90, 0, "unheated", Wall(), 0, u, exposure=b, perimeter=2)
        for area, u, b in ((10, 0.2, 0.9), (30, 0.6, 0.3))
    ]
    whole, losses = _as_one(planes), [10 / (5 - 0.17 + 2 / 8.29), 30 / (1 / 0.6 - 0.17 + 2 / 8.29)]
    assert (whole.stated_u_value, whole.exposure, whole.perimeter) == close(
        (0.5, np.average([0.9, 0.3], weights=losses), 4)
    )


def test_an_attic_and_a_slab():
    attic = {"pitch": 45, "air_changes": 3, "deck": LIGHT}
    network, room, outdoors = built(
        envelope=BOX | {"attic": attic, "foundation": {"kind": "slab", "ground_resistance": 4}}
    )
    (leak,) = (link for link in links(network, outdoors.air) if not link.radiant_area)
    assert (network.capacities[room.air], network.capacities[leak.a], leak.area) == close(
        (150 * AIR, 90 * AIR, 0.075)
    )
    assert joined(network, leak.a) == close(8.29 * (60 + 60 * 2**0.5 + 18))
    assert joined(network, outdoors.ground) == close(15)


def test_gains_and_air():
    vents = {"air_changes": 1.2, "starts": 12.25, "ends": 20}
    house = House(
        apertures=(), gains={"power": 400, "radiant_share": 0.3}, ventilation=vents, air_changes=0.6
    )
    parts = open_house(house, WEATHER)
    use.add_gains(parts)
    use.add_outdoor_air(parts)
    use.add_ventilation(house.ventilation, parts)
    network = parts.network
    assert (heat_into(network, parts.room.air), network.links[-1].area) == close((280, 0.05))
    assert at(network.flows[0].conductance) == close(0.75 * 0.1 * AIR)
    parts = open_house(House(air_changes=0.6, fresh_air={"flow": 0.1, "recovery": 0.7}), WEATHER)
    use.add_outdoor_air(parts)
    assert at(parts.network.links[-1].scheduled) == close(0.05 * AIR + 0.03 * 1012 * 1.20412)


def test_what_a_year_adds_up():
    hot = replace(steady_weather(0), temperature=np.where(np.arange(8760) < 4344, -5.0, 35.0))
    house = House(apertures=({"kind": "sunspace", "limits": {"lowest": 19}},), fresh_air={"power": 30})
    result, year = simulate(house, hot), run_house(house, hot)
    assert year.operative == close((year.air + year.radiant) / 2)
    heater = year.solution.heat[year.reports[0].heater].clip(0)
    assert heater.sum() > 0
    assert result.auxiliary.sum() == close(3600 * (year.heating + heater).sum())
    wall = 0.3 * house.apertures[0].covered_area()
    assert (result.conventional - result.load)[1] == close(wall * 25 * 28 * 86400)
    assert result.monthly["added_cooling"].values == close(result.cooling - result.conventional_cooling)
    assert result.electricity[1] == close(30 * 28 * 86400)


def test_diffuse_light_misses_the_wall_that_it_came_through():
    network, room, *_ = built({"kind": "window", "area": 4}, envelope=BOX)
    room.close()
    found = {(face.tilt, face.azimuth): heat_into(network, face.node) for face in room.faces[:-1]}
    per_area = 4 * 120 * OPTICS.diffuse[0] / (120 + 25 + 30)
    assert [found[0, None], found[90, 0], found[90, 180]] == close([60 * per_area, 0, 25 * per_area])


def test_a_windows_own_mass_takes_the_place_of_the_floor_that_it_lies_on():
    def floor_capacity(with_storage):
        house = House(
            apertures=({"kind": "window", "storage": {"area_ratio": 3}},),
            envelope={"kind": "quick", "mass": "medium"},
        )
        return np.array(open_house(house, WEATHER, with_storage=with_storage).network.capacities).sum()

    concrete = House(envelope={"kind": "quick", "mass": "medium"}).shell.planes[0].solids[0].heat_capacity
    assert floor_capacity(False) - floor_capacity(True) == close(36 * concrete)


def test_a_panels_summer_vents_are_a_chimney_in_air_at_20_degrees():
    inputs = {"kind": "thermosyphon", "area": 5, "summer_vents": {}, "damper_leak": 0.1}
    heater, (network, *_) = House(apertures=(inputs,)).apertures[0], built(inputs)
    _, back, vented, _ = network.flows
    rise, chimney = np.array([15.0]), opened_to_outdoors(heater, heater.summer_vents)
    assert vented.curve(rise) == close(carried_heat(chimney, rise, 20, 101325))
    assert back.curve(rise) == close(-carried_heat(heater, -rise, 20, 101325))
