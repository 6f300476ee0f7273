"""The monthly balances of a barn and a greenhouse on one plain day, against networks solved by hand."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import stats
from scipy.optimize import brentq

from designmethods.climate import sun
from designmethods.coefficients import Coefficients
from designmethods.farm.design.barn import Barn
from designmethods.farm.design.combined import GreenhouseBarn
from designmethods.farm.design.greenhouse import Greenhouse
from designmethods.farm.methods.barn import BarnSpreadOfDays
from designmethods.farm.methods.barn_balance import BarnBalance
from designmethods.farm.methods.days import Days, average_days, spread_of_days
from designmethods.farm.methods.factors import factors_by_surface, rival_shapes, transmission_factors
from designmethods.farm.methods.floating import FloatingDays, air_memory, store_memory
from designmethods.farm.methods.greenhouse import SpreadOfDays
from designmethods.farm.methods.greenhouse_balance import GreenhouseBalance
from designmethods.farm.methods.shed_collector import SunlitPlate, at_fixed_temperature
from designmethods.farm.methods.shelter import shelter_of
from designmethods.farm.methods.transmission import transmission
from designmethods.farm.physics import mass
from designmethods.farm.physics.barn_air import Exhaust
from designmethods.farm.physics.collector import plate_of
from designmethods.farm.physics.shell import barn_shell, greenhouse_shell
from tests.plain_days import (
    AIR,
    BLACK,
    DEFICIT,
    JANUARY,
    SEASONS,
    SITE,
    SKY,
    by_symbol,
    even_sky,
    plain_site,
    series,
    slab_admittance,
)

HOURS, ONE, SIGMA = np.arange(24), np.ones((12, 1, 1)), 5.670374e-8
BY_DAY = 1.0 * (np.abs(HOURS - 11.5) < 4)


def close(wanted, rel=2e-4):
    return pytest.approx(wanted, rel=rel, abs=1e-6)


def one_day(diffuse=0.0, **site):
    """Every hour of it has the same air and wind."""
    steady = {"daily_range": 0.0, "wind_speed": 3.6, "wind_swing": 0.0, "windiest_hour": 12.0}
    climate = plain_site(**steady | {"dew_point": -8.0} | site)
    return Days(climate, even_sky(diffuse), False, np.ones(1), 0 * ONE, np.array([ONE, ONE]), ONE)


def first(values):
    return np.ravel(values)[0]


def test_the_published_day():
    days, angle = average_days(SITE), np.radians(15 * (HOURS - 11.5))
    latitude, declination = np.radians(SITE.latitude), sun.declination(sun.MEAN_DAYS[2])
    sunset = np.arccos(-np.tan(latitude) * np.tan(declination))
    above = sun.extraterrestrial_daily(latitude, sun.MEAN_DAYS[2]) * 1353.06 / sun.SOLAR_CONSTANT
    daily = SITE.daily_global[2]
    diffuse = daily * (0.958 - 0.982 * daily / above)  # Iqbal (1979)
    even = (
        np.pi / 86400 * (np.cos(angle) - np.cos(sunset)).clip(0) / (np.sin(sunset) - sunset * np.cos(sunset))
    )
    assert days.sky.diffuse_horizontal[48:72] == close(diffuse * even)
    assert days.horizontal[2, 0, 8:16] == close((daily * even * sun.global_peaking(sunset, angle))[8:16])
    assert days.open_ground[:, 2] == close([31 * (daily - diffuse), 31 * diffuse])
    assert days.temperature[0, 0] == close(-4 + 4 * np.sin(np.pi * ((HOURS + 0.5) / 12 - 1 / 1.412)))
    air = days.temperature[0, 0, 0] + 273.15
    assert (days.sky_deficit[0, 0, 0], days.air_heat_capacity) == close(
        (SIGMA * air**4 * (1 - 9.2845e-6 * air**2), 1218)
    )
    assert first(days.wind) == 4


def test_bright_days_and_cold_dry_ones_lose_more_to_the_sky_and_swing_further():
    site = plain_site(dew_point=-8.0, clearness_spread=0.9, temperature_persistence=0.1)
    days = spread_of_days(site, SKY)
    anomaly, sunshine = days.anomaly[0, :, 0], days.horizontal[0, :, 12] / 500
    assert sunshine[::7] == close(1 + 0.7 * 1.5**0.5 * np.array([-1, 0, 1]))  # the spread is held to 0.7
    assert days.weights[:7] / days.weights[3] == close(stats.norm.pdf(0.8 * np.arange(-3, 4)) / 0.39894)
    assert first(days.temperature_step) == close(3 / 0.65**0.5 * 0.8 / 0.98021, 1e-3)
    dew_point = (anomaly - 8) / 100
    clear = sunshine**0.7 * (0.289 - 0.56 * dew_point - 0.73 * dew_point**2) * (269.15 + anomaly) ** 4
    assert days.clear[0, :, 0] == close(clear / (clear @ days.weights))
    assert days.temperature[0, :, 14] + 4 - anomaly == close(
        days.clear[0, :, 0] * (days.mean_temperature[0, 0, 14] + 4)
    )
    assert days.share_above_zero(0.2 * days.temperature_step) == close(0.7 * ONE)


def test_the_hours_of_a_year_are_shared_between_the_solar_hours_that_they_overlap():
    hours = np.arange(8760)
    month = np.repeat(np.arange(12), 24 * np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]))
    sky = replace(SKY, month=month, duration=np.full(8760, 3600.0), solar_time=hours % 24 + 0.8)
    light = np.array([100.0 * (hours % 24 == 10)] * 2)
    assert replace(one_day(), sky=sky).mean_day(light)[0, 0, 0, 9:13] == close([0, 70, 30, 0])


@pytest.mark.parametrize(("way", "cooled"), [("sol-air", 0), ("sol-air-sky", 1)])
def test_a_barn_by_sol_air_temperatures(way, cooled):
    days, shell = average_days(plain_site(daily_range=0.0), SKY), barn_shell(Barn(roof_slope=45))
    found, film = transmission(days, shell, 20.0, 0.2, way), 5.7 + 3.8 * 4
    roofs, gables = 497.8 * series(5.17, film), 60.5 * series(4.22, film)
    felt, walls = 59.84 / (59.84 + roofs + gables), 206.4 * series(0.25, film)
    assert first(found.conductance) == close(walls + 86.43 + series(59.84, roofs + gables))
    assert found.from_sun[0, 0, 12] == close(
        0.2 / film * (300 * walls + felt * (441.42 * roofs + 300 * gables))
    )
    assert first(found.to_sky) == close(
        cooled * felt * roofs / film * 0.22 * 0.85355 * first(days.sky_deficit)
    )


def test_a_screen_that_is_shut_on_some_days_is_a_blend_of_open_and_shut():
    days, shell = one_day(), greenhouse_shell(Greenhouse(curtain={"saving": 0.4}))
    opened, shut, blend = (
        transmission(days, shell, 18.0, 0.2, shut=share).conductance
        for share in (0.0, 1.0, np.full((12, 2, 1), 0.25))
    )
    assert first(blend) == close(first(0.75 * opened + 0.25 * shut))


def barn_of(heat, days=None, **changes):
    animals = {"species": "other", "count": 100, "sensible_heat": heat, "moisture": 1e-6} | changes.pop(
        "animals", {}
    )
    barn = Barn(animals=animals, ventilation={"least_flow": 0.005, "summer_flow": 0.02}, **changes)
    return BarnBalance(barn, days or one_day())


FABRIC = transmission(one_day(), barn_shell(Barn()), 20.0, 0.2)
LOSS, TO_SKY = first(FABRIC.conductance), first(FABRIC.to_sky)
PER_FLOW = 1.18189 * (1006 + 1860 * 0.001908)  # J/(m³ K) of the barn's air, with a dew point of −8 °C


@pytest.mark.parametrize(
    ("heat", "heating", "furnace", "flow", "temperature"),
    [
        (100.0, "heated", 24 * (LOSS + PER_FLOW / 2) + TO_SKY - 1e4, 0.5, 20),
        (100.0, "unheated", 0, 0.5, -4 + (1e4 - TO_SKY) / (LOSS + PER_FLOW / 2)),
        (300.0, "heated", 0, ((3e4 - TO_SKY) / 24 - LOSS) / PER_FLOW, 20),
        (900.0, "heated", 0, 2, -4 + (9e4 - TO_SKY) / (LOSS + 2 * PER_FLOW)),
    ],
)
def test_a_barn_is_heated_aired_or_left_to_float(heat, heating, furnace, flow, temperature):
    balance = barn_of(heat, heating=heating)
    found = [first(each) for each in (balance.furnace, balance.fans, balance.temperature)]
    assert found == close([furnace, 156.25 * flow, temperature])


def test_a_barn_that_freezes():
    balance = barn_of(10.0, heating="unheated")
    assert (balance.freezing_hours[0], balance.lowest) == close(
        (744, -4 + (1e3 - TO_SKY) / (LOSS + PER_FLOW / 2))
    )


STAGES = (
    {"age": 0, "mass": 20, "temperature": 26, "least_flow": 0},
    {"age": 40, "mass": 50, "temperature": 18, "least_flow": 0},
)
BATCH = {"days": 40, "empty_days": 10, "warming_days": 2, "empty_temperature": 5, "stages": STAGES}


def test_a_batch_is_cut_finer_when_young_and_its_floor_is_warmed_again():
    balance = barn_of(50.0, animals={"batch": BATCH | {"empty_days": 3}})
    edges = np.r_[40 * (np.arange(11) / 10) ** 1.5, 41, 42, 43]
    assert balance.cycle_days == close((edges[1:] + edges[:-1]) / 2)
    assert balance.by_part(np.ones((13, 12, 1, 1)))[:, 0] == close(JANUARY * np.diff(edges) / 43)
    capacity, steady = 352 * 2.05e5, LOSS * (balance.herd.set_point.ravel() + 4) + TO_SKY
    losing = LOSS + first((balance.air.least * balance.air.specific_heat)[-1])
    warming = capacity * (21 - 13 * np.exp(-3 * 86400 * losing / capacity)) / (86400 * (2 + edges[1]))
    assert balance.transmission[:, 0, 0, 0] == close(steady + warming * np.isin(np.arange(13), (0, 11, 12)))
    dated = barn_of(50.0, animals={"batch": BATCH | {"start": {"day": 1}}})
    assert dated.monthly(dated.herd.present * ONE)[:2] == close([JANUARY, 18 * 86400])


def worked(method, **values):
    result = method.result(Coefficients(name="Odd", provenance="user", source="", values=values))
    return result, by_symbol(result)


def test_a_barns_printed_equation():
    barn = barn_of(60.0, transpired_wall={"area": 10}).barn
    method = BarnSpreadOfDays(barn, plain_site(dew_point=-8.0), SKY)
    result, w = worked(method, a=1.2, b=0.9, k=1.1)
    assert result.auxiliary == close(1.1 * (1.2 * w["T"] + 0.9 * w["V"] - w["A"] - w["W"]), 1e-3)
    assert (w["N·SH"], w["A"][0], w["Heated hours"][0]) == close((6000, 6000 * JANUARY, 744), 5e-3)
    more = w["Furnace heat with 20 % more air"] - result.auxiliary.sum()
    assert more == close(1.1 * 0.9 * 0.2 * w["V"].sum(), 5e-3)
    assert result.load == close(w["T"] + w["V"], 5e-3)
    assert set(method.coefficient_sets()[0].values.values()) == {1}
    balance = barn_of(60.0, one_day(500.0), transpired_wall={"area": 10})
    assert balance.from_wall[0, 0, 0, 12] == close(
        first(balance.air.from_transpired_wall(300.0, -4.0, -DEFICIT))
    )


def balance_of(days, barn=None, **house):
    house = Greenhouse(**{"day_temperature": 18, "night_temperature": 18} | house)
    return GreenhouseBalance(house, greenhouse_shell(house), days, barn)


def test_air_soil_and_glass_are_three_nodes_through_a_dull_day():
    balance = balance_of(one_day(60.0), day_temperature=21, floor_sun=0.8, transpiration=0)
    shell, held = balance.shell, balance.set_point[0, 0]
    through = transmission(balance.days, shell, balance.set_point, 0.2)
    overall, inner, to_sky = (
        np.mean(each[0])
        for each in (through.glazing_conductance, through.glazing_inner, through.glazing_to_sky)
    )
    (soil,), outer = mass.stores(balance.house, shell), series(overall, -inner)
    on_soil, on_air = (
        balance.days.mean_day(balance.light.absorbed[name]).sum(0)[0, 0] for name in ("Soil", "Air")
    )
    radiant, convective, wanted = soil.cover_share * inner, (1 - soil.cover_share) * inner, []
    for turn, (air, sun_in) in enumerate(zip(np.fft.rfft(held + 4), np.fft.rfft(on_soil), strict=True)):
        rate = (1 - np.exp(-2j * np.pi * turn / 24)) / 3600  # of a backward difference over an hour
        stored = 300 * slab_admittance(0.6, 0.85, 1.73e6, days=2j * np.pi / 86400 / rate) if turn else 0
        matrix = [[soil.to_air + radiant + stored, -radiant], [-radiant, inner + outer]]
        given = [soil.to_air * air + sun_in, convective * air - (turn == 0) * 24 * to_sky * outer / overall]
        floor, glass = np.linalg.solve(matrix, given)
        direct = 80.4 + shell.volume / 3600 * AIR + rate * (shell.volume * AIR + 3e6)
        wanted.append(direct * air + soil.to_air * (air - floor) + convective * (air - glass))
    wanted = np.fft.irfft(wanted) - on_air - through.from_sun[0, 0]
    floating = balance.floating
    assert (floating.shortfall - floating.released)[0, 0] == close(wanted, 1e-3)
    assert balance.contributions.furnace[0] == close(wanted.mean() * JANUARY, 1e-3)
    warmer = balance_of(one_day(), night_temperature=19, day_temperature=19, floor_sun=0.8)
    per_degree = warmer.contributions.load - balance_of(one_day(), floor_sun=0.8).contributions.load
    assert first(floating.conductance) == close(per_degree[0] / JANUARY, 5e-3)


@pytest.mark.parametrize("barn", [24.0, 12.0])
def test_sun_lamps_and_barn_air_are_drawn_on_in_turn(barn):
    exhaust = Exhaust(0.1 * ONE, 120 * ONE, barn * ONE, 1500 * ONE)
    balance = balance_of(
        one_day(60.0), exhaust, crop="greens", lamps={"target": 8}, curtain={"saving": 0.3, "control": {}}
    )
    parts, air = balance.contributions, balance.air
    light = 0.75 * balance.light.at_canopy[:, 24].sum()
    assert balance.sun_at_canopy[0, 0, 12] == close(light)
    hours = (8 - 8 * light * 7.058e-3) / 0.54
    assert balance.lamps_on[0, 0].sum() == close(hours)
    dark, sunny, lit = (
        300 * air.vapour(*given).at(balance.set_point).heat[0].mean()
        for given in ((0, 0), (balance.sun_at_canopy, 0), (balance.sun_at_canopy, balance.lamps_on))
    )
    assert parts.lamps[0] / JANUARY == close(15000 * hours / 24 + sunny - lit)
    assert parts.barn_air[0] / JANUARY == close(max(120 * (barn - 18), 0))
    assert balance.infiltration[0, 0, 0] == close((balance.shell.volume / 3600 - 0.1) * AIR * 22)
    lost = (balance.transmission + balance.infiltration)[0].mean() + max(120 * (18 - barn), 0)
    assert balance.heat_loss[0].mean() == close(lost)
    shade = balance_of(one_day(), exhaust, crop="greens", curtain={"saving": 0.3, "control": {}})
    assert parts.load[0] / JANUARY == close(shade.heat_loss[0].mean() + dark, 3e-3)
    floating = balance.floating
    assert parts.furnace[0] / JANUARY == close(floating.shortfall[0].mean() + lit)
    alone = replace(balance, barn=None).floating.conductance
    assert first(floating.conductance - alone) == close(120 - 0.1 * AIR, 1e-3)


def test_a_floating_house_against_hours_stepped_round_and_round():
    gain, temperatures, indoors = 24000 * BY_DAY, [], 0.0
    for hour in [*HOURS] * 3:
        pulled = 500 * indoors + gain[hour] - 4 * 800
        free, vented = pulled / 1300, (pulled - 4 * 0.2 * AIR) / (1300 + 0.2 * AIR)
        indoors = max(min(free, max(vented, 15)), 2)
        temperatures.append(indoors)
    house = FloatingDays(
        one_day(), 20, 10 * ONE, 2 * ONE, 15, 0.01, 800 * ONE, 14 * 800 - gain * ONE, air_memory(1.8e6), None
    )
    assert house.temperature[0, 0] == close(temperatures[-24:])
    assert house.released[0, 0] == close(-500 * np.diff(temperatures[-25:]), 1e-3)


@pytest.mark.parametrize("vent_flow", [0.001, 0.04])
def test_a_cropped_house_floats_where_its_moisture_and_vents_take_the_spare_heat(vent_flow):
    days = one_day()
    vapour = balance_of(days, crop="tall").air.vapour(200 * ONE, 0.0)
    house = FloatingDays(
        days,
        300,
        10 * ONE,
        2 * ONE,
        15,
        vent_flow,
        3000 * ONE,
        -6e4 * np.ones((12, 1, 24)),
        air_memory(0.0),
        vapour,
    )

    def spare(indoors, flow):
        return (
            6e4
            - 3000 * (indoors - 10)
            - 300 * (first(vapour.at(indoors * ONE, flow).heat) + flow * AIR * (indoors + 4))
        )

    indoors = max(brentq(spare, 0, 40, (vent_flow,)), 15)
    flow = vent_flow if indoors > 15 else brentq(lambda trial: spare(15, trial), 0, vent_flow)
    assert first(house.temperature) == close(indoors)
    assert first(house.moisture.humidity) == close(first(vapour.at(indoors * ONE, flow).humidity), 3e-3)


def test_a_store_takes_heat_in_warm_spells():
    days, (soil,) = (
        one_day(temperature_persistence=0.6),
        mass.stores(Greenhouse(), greenhouse_shell(Greenhouse())),
    )
    spell = series(300 * slab_admittance(0.6, 0.85, 1.73e6, days=2 * np.pi / -np.log(0.6)), 2000).real
    memory = store_memory(soil, 2000, days) * 0.5 + store_memory(soil, 2000, days)
    taken = memory.taken(np.array([[10.0], [14.0]]) * np.ones((12, 2, 24)), np.array([0.75, 0.25]))
    assert taken[0, :, 0] == close(1.5 * spell * np.array([-1, 3]))


def test_a_sheds_store_gives_the_day_what_it_collected():
    days = one_day(300.0, temperature=SEASONS)
    balance = balance_of(
        days, shape="shed", roof_slope=30, collector={"control": "flow"}, vent_temperature=20
    )
    roof, through = balance.shell.surfaces[0], transmission(days, balance.shell, balance.set_point, 0.2)
    assert balance.absorbed_by_plate[0, 0] == close(0.9 * balance.light.on_collector[:, 24].sum() * BY_DAY)
    face = balance.roof_temperature[0, 0, 0]
    assert through.inward_shares[0, 0, 0, 0] == close(
        roof.conductance
        / (
            roof.conductance
            + np.hypot(3, 3.26 * (3.6 * (balance.shell.height / 10) ** 0.14) ** 0.89)
            + 0.94 * BLACK * ((268.15 + face + 273.15) / 538.3) ** 3
        ),
        1e-3,
    )
    plate = SunlitPlate(
        plate_of(balance.house),
        balance.absorbed_by_plate,
        balance.floating.temperature,
        balance.roof_temperature,
        through.inward_shares[0],
    )
    assert balance.contributions.collector[0] / JANUARY == close(
        first(plate.delivered(18, 0.0))
    )  # the soil is at 0 °C
    fixed = replace(plate.plate, least_temperature=35.0)
    lost = fixed.radiant_area * SIGMA * (308.15**4 - 278.15**4)
    assert at_fixed_temperature(fixed, np.array([1e5]), np.array([5.0])) == close(1e5 - lost)


def test_a_greenhouses_printed_equation():
    house = {"shape": "shed", "roof_slope": 30, "collector": {"control": "flow"}, "lamps": {}, "length": 60}
    design = GreenhouseBarn(greenhouse=house, barn={"animals": {"count": 100}})
    method = SpreadOfDays(design, plain_site(dew_point=-8.0), even_sky(200.0))
    result, w = worked(method, a=1.1, b=0.9, c=0.8, d=1.2, e=0.7, g=1.5)
    wanted = 1.1 * w["L"] - 0.9 * w["S"] - w["P"] - 0.8 * w["M"] - 1.2 * w["W"] - 0.7 * w["C"] + 0.5 * w["K"]
    assert result.auxiliary == close(wanted)
    assert w["Furnace heat per floor area"] == close(wanted.sum() / 600)
    assert result.electricity == close(0.05 * 0.7 * w["C"] + method.days.monthly(method.balance.lamp_power))
    assert sum(method.sources(result.auxiliary).values()) == close(w["L"])
    assert method.auxiliary({}) == close(method.parts.furnace)


def test_cold_spells_are_the_growth_of_the_furnace_with_the_spread():
    def balance(spread):
        return balance_of(
            spread_of_days(
                plain_site(temperature=16.0, sky_infrared=380.0, temperature_spread=spread), even_sky(10.0)
            )
        )

    usual = balance(3.0)
    assert usual.cold_spells == close(
        (balance(3.9).contributions.furnace - usual.contributions.furnace) / 0.3
    )


def test_frost_and_heat_in_an_unheated_house():
    balance = balance_of(one_day(800.0, temperature=SEASONS + 2), heating="unheated", vent_flow=0.002)
    shelter, indoors = shelter_of(balance), balance.floating.temperature[:, 0]
    assert balance.set_point[:, 0, 0] == close(SEASONS + 6)
    assert shelter.frost_days_outdoors == close([31, 28, 0, 0, 0, 0, 0, 0, 0, 0, 0, 31])
    assert shelter.hot_hours[6] == close(31 * (indoors[6] > 35).sum()) and shelter.hot_hours[6] > 0
    assert shelter.lowest == close(indoors.min(axis=1))
    # From mid-March to mid-November, and some days beyond, as the chance of frost grows evenly.
    beyond = sum(
        np.cumprod(1 - (np.arange(29) + start) / days).sum() for start, days in ((0, 29.5), (0.5, 30.5))
    )
    assert shelter.frost_free_outdoors == pytest.approx(244 + beyond, abs=0.01)
    assert shelter.season_gained == close(shelter.frost_free - shelter.frost_free_outdoors)


def test_the_factors_are_the_sums_of_their_surfaces():
    house, days = Greenhouse(shape="shed", roof_slope=30, collector={"control": "flow"}), average_days(SITE)
    whole, parts = (
        of(house, greenhouse_shell(house), days) for of in (transmission_factors, factors_by_surface)
    )
    assert np.array([sum(part.values()) for part in parts]) == close(
        np.array([whole.beam, whole.diffuse, whole.capture])
    )
    assert sum(whole.by_surface.values()) == close(whole.total)
    hoop = Greenhouse(shape="hoop", ridge_height=6)
    assert rival_shapes(house, days)["Hoop"].total == close(
        transmission_factors(hoop, greenhouse_shell(hoop), days).total
    )
