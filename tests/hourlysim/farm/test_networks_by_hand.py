"""The networks of a greenhouse and a barn, and what their steady years add up to, worked by hand."""

from dataclasses import replace

import numpy as np
import pytest

from designmethods.farm.design.barn import Barn
from designmethods.farm.design.greenhouse import Greenhouse
from designmethods.farm.physics import mass
from designmethods.farm.physics.barn_air import Exhaust
from designmethods.farm.physics.collector import plate_of
from designmethods.farm.physics.shell import barn_shell, greenhouse_shell
from hourlysim.engine.network import Network
from hourlysim.farm import barn as barns
from hourlysim.farm.faces import add_face
from hourlysim.farm.greenhouse import light_in, moisture_in, simulate
from hourlysim.farm.greenhouse_network import GreenhouseNetwork
from hourlysim.outdoors import Outdoors, natural_convection
from tests.networks import NOON, at, heat_into, joined, links
from tests.steady_weather import SIGMA, steady_weather

WEATHER = steady_weather(0, -10, wind=3, diffuse=100, dew_point=-3)
object.__setattr__(WEATHER, "sky", WEATHER.sky.isotropic)
AIR, DEFICIT, ONES = 1012 * 1.29229, SIGMA * (263.15**4 - 273.15**4), np.ones(8760)
JANUARY, MIDNIGHT = 744 * 3600, NOON + 12
FILM = {"infrared_transmittance": 0.6, "emittance": 0.3}


def close(wanted):
    return pytest.approx(wanted, rel=1e-4, abs=1e-9)


def network_of(house, barn=None, is_lit=True):
    shell = greenhouse_shell(house)
    return GreenhouseNetwork(house, shell, WEATHER, light_in(house, shell, WEATHER) if is_lit else None, barn)


def test_like_surfaces_share_a_face():
    first = greenhouse_shell(Greenhouse()).surfaces[0]
    group = tuple(replace(first, area=area, tilt=tilt, absorptance=0.1) for area, tilt in ((30, 0), (10, 60)))
    outdoors = Outdoors(Network(), WEATHER)
    face = add_face(outdoors, group, 3.0, WEATHER.sky)
    sky, sun = 0.94 * DEFICIT * (30 + 10 * 0.75**1.5), 0.1 * (3000 + 800)
    (link,) = outdoors.network.links
    assert (heat_into(outdoors.network, face), link.radiant_area) == close((sky + sun, 37.6))
    assert link.natural == close(natural_convection(40, 15))


def test_a_screened_film_house_with_drums_of_water():
    house = Greenhouse(cover=FILM, curtain={"saving": 0.4}, water=0.02, air_changes=0.8)
    built = network_of(house, is_lit=False)
    network, shell, air, soil = built.network, built.shell, built.air, built.faces["Soil"]
    share = mass.stores(house, shell)[0].cover_share
    capacities = network.capacities[air], network.capacities[built.faces["Water"]]
    assert capacities == close((shell.volume * AIR + 3e6, 6 * 4.182e6))
    roof, _, *walls = shell.surfaces
    screened, through = links(network, soil)
    assert (screened.area, at(screened.scheduled), at(screened.scheduled, MIDNIGHT)) == close(
        (share, 2 * roof.area * roof.conductance, 2 * roof.area * roof.night_conductance)
    )
    bare = sum(wall.area for wall in walls)
    assert joined(network, soil, screened.b + 1) == close(share * bare * walls[0].conductance)
    for hour, passes, inside in (
        (NOON, 1, 18),
        (MIDNIGHT, 0.6, 15),
    ):  # the wet film passes 0.3, to 3/4 of the crop
        black = 4 * SIGMA * (273.15 + inside / 2) ** 3
        assert at(through.scheduled, hour) == close(0.225 * black * (2 * roof.area * passes + bare))
        to_sky = 0.225 * DEFICIT * (2 * roof.area * passes * roof.sky_view**1.5 + bare * 0.5**1.5)
        assert (heat_into(network, soil, hour=hour), heat_into(network, air, hour=hour)) == close(
            (share * to_sky, (1 - share) * to_sky)
        )
    assert at(links(network, air, built.outdoors.air)[0].scheduled) == close(0.8 * shell.volume / 3600 * AIR)


def test_a_sheds_collector_and_lamps_behind_a_screen_that_is_shut_by_day():
    house = Greenhouse(
        shape="shed",
        roof_slope=30,
        collector={"control": "flow"},
        curtain={"saving": 0.4, "control": {}},
        lamps={},
    )
    built, plate = network_of(house), plate_of(house)
    network, light = built.network, built.light
    to_roof, charge, discharge = network.flows
    assert heat_into(network, charge.source) == close(0.75 * 0.9 * light.on_collector[:, NOON].sum())
    assert heat_into(network, built.faces["Soil"]) == close(0.75 * light.absorbed["Soil"][:, NOON].sum())
    assert (at(to_roof.conductance), at(to_roof.conductance, MIDNIGHT)) == close((plate.to_roof(35, 0), 0))
    assert (at(charge.conductance), at(discharge.sink_below)) == close((plate.to_store, 18.1))
    sun = 0.75 * light.at_canopy[:, NOON - 12 : NOON + 12].sum() * 7.058 / 1000  # mol/m²
    assert built.lamps[NOON - 12 : NOON + 12].sum() == close(300 * 50 * min((17 - sun) / 0.54, 18))
    assert at(built.vapour.light) == close(
        0.75 * light.at_canopy[:, NOON].sum() + 30 * at(built.regime.lamps_on)
    )


def test_a_crop_and_barn_air_add_to_a_steady_night():
    same = {"day_temperature": 16, "night_temperature": 16, "air_changes": 0}
    dry = network_of(Greenhouse(**same), is_lit=False).run().furnace[-1]
    barn = Exhaust(0.1 * ONES, 120 * ONES, 21 * ONES, 1500 * ONES)
    warmed = network_of(Greenhouse(**same), barn, is_lit=False).run()
    assert (warmed.from_barn[-1], warmed.furnace[-1]) == close((600, dry - 600))
    plain, cropped = (
        network_of(Greenhouse(**same, crop="tall", drying=drying), is_lit=False)
        for drying in (None, {"humidity_limit": 0.6})
    )
    drying = 300 * (cropped.vapour.at(16 * ONES).heat - plain.vapour.at(16 * ONES).heat)[-1]
    assert cropped.run().furnace[-1] - plain.run().furnace[-1] == close(drying)


@pytest.mark.parametrize("crop", ["shares", "tall"])
def test_vents_that_are_wide_open_take_heat_and_vapour(crop):
    house = Greenhouse(crop=crop, vent_temperature=20, vent_flow=0.01)
    weather = steady_weather(25, diffuse=300, dew_point=15)
    shell = greenhouse_shell(house)
    built = GreenhouseNetwork(house, shell, weather, light_in(house, shell, weather), None)
    year = built.run(passes=4)
    wanted = 3 * 1012 * 1.18393 * (year.air[NOON] - 25)
    if crop == "tall":
        wanted += 300 * (built.vapour.at(year.air, 0.01).heat - built.vapour.at(year.air).heat)[NOON]
        assert moisture_in(built, year).humidity[NOON] == pytest.approx(
            built.vapour.at(year.air, 0.01).humidity[NOON], 0.01
        )
    assert year.vented[NOON] == pytest.approx(wanted, rel=2e-3)


def test_what_a_greenhouses_year_adds_up():
    house = Greenhouse(
        shape="shed",
        roof_slope=30,
        collector={"control": "flow"},
        crop="greens",
        lamps={},
        curtain={"saving": 0.4, "control": {}},
    )
    result, built = simulate(house, WEATHER), network_of(house)
    found = {name: series.values[0] for name, series in result.monthly.items()}
    assert found["captured"] == close(0.75 * 3600 * built.light.captured[:, :744].sum())
    assert found["daily_light"] == close(0.75 * 7.058e-3 * built.light.at_canopy[:, :744].sum() / 31)
    assert (found["screen"], result.electricity[0]) == close(
        (744, 0.05 * found["from_store"] + found["lamps"])
    )
    assert result.facts["lamps_kwh_year"] == close(built.lamps.sum() / 1000)
    assert found["transpired"] == close(
        moisture_in(built, built.run()).transpired[:744].sum() * 3600 / 2.45e6
    )


def test_a_barns_fabric():
    shell, outdoors = barn_shell(Barn()), Outdoors(Network(), WEATHER)
    room, network = barns._add_fabric(outdoors, shell), outdoors.network
    assert network.capacities[room] == close(352 * (2.4 * AIR + 5000))
    assert sum(network.capacities) - network.capacities[room] == close(352 * 2e5)
    assert joined(network, room) == close(0.25 * 86 * 2.4 + 0.17 * 352 + 1.005 * 86 + 7 * 352)


OTHERS = {"species": "other", "count": 100, "sensible_heat": 100.0, "moisture": 1e-6}
DARK = steady_weather(0, wind=3, dew_point=-3)


def barn_year(weather=DARK, animals=None, **barn):
    fans = {"least_flow": 0.005, "summer_flow": 0.05}
    (year,) = barns.barn_years(Barn(animals=OTHERS | (animals or {}), ventilation=fans, **barn), weather)
    return year


def test_a_barn_is_heated_or_aired_to_its_set_point():
    heated, aired = barn_year(), barn_year(animals={"sensible_heat": 300.0})
    per_flow = 20 * heated.air.specific_heat[-1]
    assert (heated.flow[-1], aired.temperature[-1]) == close((0.5 * heated.air.density[0], 20))
    assert (aired.flow - heated.flow)[-1] * per_flow == close(20000 - heated.furnace[-1])


def test_a_barn_too_hot_for_its_fans():
    year = barn_year(steady_weather(30, wind=3, dew_point=10))
    rate = 5 * year.air.density[0] * year.air.specific_heat[-1]
    assert year.temperature[-1] == pytest.approx(
        30 + 1e4 / (rate + 190), abs=0.01
    )  # its fabric loses 190 W/K
    assert barns._conditions(year)[1][-1] == 1
    assert barns._conditions(year)[2][-1] == close(5)


def test_a_transpired_wall_spares_the_furnace():
    plain, walled = (
        barn_year(WEATHER, {"sensible_heat": 10.0}, transpired_wall=wall) for wall in (None, {"area": 20})
    )
    heat = walled.air.from_transpired_wall(60.0, 0.0, -DEFICIT)[NOON]
    assert (walled.from_wall[NOON], (plain.furnace - walled.furnace)[NOON]) == close((heat, heat))


def test_batches_without_a_date_are_run_from_six_and_their_exhaust_is_the_mean():
    years = barns.barn_years(Barn(animals=OTHERS | {"batch": {"days": 50, "empty_days": 10}}), DARK)
    assert [np.flatnonzero(~year.is_stocked)[0] // 24 for year in years] == [50, 0, 10, 20, 30, 40]
    flows = [(year.flow / year.air.density)[100] for year in years]
    assert barns.mean_exhaust(years).flow[100] == close(np.mean(flows))
