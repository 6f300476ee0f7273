"""Both hourly models, against their equations written out again and solved by general-purpose means."""

import math
from dataclasses import astuple, replace

import numpy as np
import pytest
from scipy.optimize import brentq, fsolve

from designmethods.climate.library import library_climate
from designmethods.climate.sky import sun_on_plane
from designmethods.diode import physics
from designmethods.diode.design import DiodeRoof
from designmethods.parameters.paths import with_values
from hourlysim.diode.model import absorbed_sun, simulate
from hourlysim.diode.published import Program, run_months
from hourlysim.weather.synthetic import synthetic_year
from tests.steady_weather import SIGMA, steady_weather

YEAR = synthetic_year(library_climate("USA-723650"))
ROOF = with_values(DiodeRoof(), {"panel.azimuth": 40.0, "channels": 8, "panel.air_coefficient": 7.0})
JUNE = range(24 * 151, 24 * 181)
BTU = 1055.056


def june_as_published():
    """Manzano Ruiz's (1977) program for his base case, in his units, an hour at a time."""

    def saturated(t):
        return 0.6320 - 0.0207 * t + 0.00024 * t**2

    def enthalpy(t, w):
        return 0.24 * t + (1061 + 0.444 * t) * w

    def ratio(vapour):
        return 0.622 * vapour / (14.7 - vapour)

    room_w, u, k, latitude = ratio(0.5 * saturated(75)), 7 / 5.678, 0.08, math.radians(YEAR.latitude)
    store, sensor, flow = 60.0, 60.0, 0.0
    for hour in JUNE:
        air, h = 1.8 * YEAR.temperature[hour] + 32, 1.09 + 0.39 * YEAR.wind_speed[hour] * 1.94384
        held, most = physics.moist_air.saturation_pressure([YEAR.dew_point[hour], YEAR.temperature[hour]])
        vapour, horizontal = min(held / most, 1) * saturated(air), YEAR.global_horizontal[hour] / 3.15459
        angle, dec = (
            0.262 * (hour % 24 - 11.5),
            math.radians(23.45) * math.sin(2 * math.pi * (285 + hour // 24) / 365),
        )
        up = math.sin(dec) * math.sin(latitude) + math.cos(dec) * math.cos(latitude) * math.cos(angle)
        level = math.sqrt(1 - up**2)
        toward_south = math.cos(dec) * math.sin(latitude) * math.cos(angle) - math.cos(latitude) * math.sin(
            dec
        )
        bearing = math.copysign(math.acos(toward_south / level), angle)
        facing = {
            turn: level * max(math.cos(bearing - math.radians(turn)), 0) for turn in (0, 40, 90, 180, 270)
        }
        horizontal *= up > 0.02 and horizontal >= 3.69
        beam = horizontal / max(up, 0.1)
        sun = 0.3 * beam * (0.5 * facing[40] + 0.75**0.5 * up)

        sky = (
            (1 - 0.9 * YEAR.cloud_cover[hour])
            * (0.5 - 0.5979 * vapour**0.5)
            * 0.9
            * 0.1713e-8
            * (sensor + 460) ** 3
        )
        given, lost = sun + h * air - 460 * sky + k * store, h + sky + k
        rest, shut = given / lost, (given + 1.3 * sensor) / (lost + 1.3)
        if rest < store and (flow or store - shut > 2):

            def miss(m, n=32 * lost, drive=store - rest):
                return drive * 8 * (1 + math.expm1(-n / m) * m / n) - 0.78 * m

            flow = brentq(miss, 1e-9, 1e4)
            left = math.exp(-32 * lost / flow)
            sensor, carried = (
                rest + (store - rest) * (1 - left) * flow / (32 * lost),
                flow * (store - rest) * (left - 1),
            )
        else:
            sensor, flow, carried = shut, 0.0, 0.0

        load = removed = flushed = conditioner = 0.0
        if 8 <= hour % 24 < 21:
            outer = h + 1.05
            walls = sum(
                area * (0.3 * beam * facing[turn] + outer * (air - 75))
                for area, turn in ((3500, 0), (7000, 90), (3500, 180), (7000, 270))
            )
            load = 3.5 * 125000 + walls / (1 + outer * (1 / 1.74 + 1 / 0.3))
            load += 63810 * (0.3 * horizontal + outer * (air - 75)) / (1 + outer * (1 / 1.37 + 1 / 0.3))
            supply, w = load / (20 * (0.24 + 0.444 * room_w)), 0.33 * ratio(vapour) + 0.67 * room_w
            mixed = 0.33 * enthalpy(air, ratio(vapour)) + 0.67 * enthalpy(75, room_w)
            inlet = (mixed - 1061 * w) / (0.24 + 0.444 * w)
            if supply / 8 >= 5000:
                c4 = u * 32 * 2208 / (0.24 * supply)
                removed = supply * 0.24 * (inlet - store) * (1 - math.exp(-c4))
                store = inlet + (store - inlet) * math.exp(-u * 32 * (1 - math.exp(-c4)) / c4 / 998.4)
            fresh = max(enthalpy(air, ratio(vapour)) - enthalpy(75, room_w), 0) + 1050 * max(
                ratio(vapour) - room_w, 0
            )
            conditioner = max(load - removed + 12500 * fresh, 0)
        elif air >= store - 5:
            store = (carried + k * 32 * sensor + 998.4 * store) / (998.4 + k * 32)
        else:
            link = 2400 * (1 - math.exp(-u * 32 * 276 / 2400))
            flushed, rest = link * 8 * (store - air), air + carried * 276 / link
            store = rest + (store - rest) * math.exp(-link / (276 * 998.4))
        yield (
            store,
            load,
            removed,
            conditioner,
            flushed,
            sky * 32 * (sensor + 460),
            h * 32 * (sensor - air),
            32 * sun,
        )


def test_a_month_of_the_published_program():
    names = ("store", "load", "removed", "air_conditioner", "flushed", "to_sky", "to_air", "sun")
    wanted, run = (
        dict(zip(names, np.transpose([*june_as_published()]), strict=True)),
        run_months(ROOF, YEAR, range(5, 6)),
    )
    assert run.store == pytest.approx(wanted["store"], abs=0.1)
    for name in names[1:]:
        assert getattr(run, name).sum() == pytest.approx(wanted[name].sum(), rel=4e-3), name

    year = simulate(with_values(ROOF, {"model": "published"}), YEAR)
    assert (year.load[5], year.auxiliary[5]) == pytest.approx(
        (BTU * wanted["load"].sum(), BTU * (wanted["load"] - wanted["removed"]).sum()), rel=4e-3
    )
    assert year.temperatures[0].values[JUNE] == pytest.approx((wanted["store"] - 32) / 1.8, abs=0.06)
    assert year.temperatures[1].values[JUNE] == pytest.approx((run.sensor - 32) / 1.8)
    assert year.powers[0].values[JUNE] == pytest.approx(np.maximum(run.load - run.removed, 0) * BTU / 3600)


def test_a_days_hours_solve_the_balances_of_both_layers():
    """Under even light both faces are alike, so each hour can be solved from the one reported before it."""
    weather = replace(YEAR, beam_normal=0 * YEAR.beam_normal, diffuse_horizontal=YEAR.global_horizontal)
    object.__setattr__(weather, "sky", weather.sky.isotropic)
    year = simulate(ROOF, weather)
    (stores, sensors), load = (series.values for series in year.temperatures), year.powers[1].values
    area, sun, flowing, regimes = 2208 * 2.97290, absorbed_sun(ROOF.panel, weather.sky)[0], False, set()
    emittance, insulation, water = 1 / (1 / 0.9 - 1 + 1 / 0.75**0.5), 0.03461 / 0.0762, 4182e3 / 3600
    for hour in range(24 * 150 + 12, 24 * 156):
        air, before, skin = weather.temperature[hour], stores[hour - 1], sensors[hour - 1]
        sky, film = (weather.sky_infrared[hour] / SIGMA) ** 0.25, 6.19 + 4.3 * weather.wind_speed[hour]
        radiation = emittance * SIGMA * ((skin + 273.15) ** 4 - sky**4) / (skin + 273.15 - sky)
        outward = film + radiation + water * 0.00635
        outside = (sun[hour] + film * air + radiation * (sky - 273.15) + water * 0.00635 * skin) / outward
        rest = (outward * outside + insulation * before) / (outward + insulation)
        flowing, mean = before - rest > (0 if flowing else 1.111), rest
        if flowing:  # the loop's capacity rate is set by the buoyancy of the outer layer's mean

            def misses(unknown, total=outward + insulation, before=before, rest=rest):
                rate = 9.80665 * 0.2883 * 1.2192 * abs(before - unknown[0]) / 1482 * 4182 / 2.9729
                return rest + (before - rest) * rate / total * -math.expm1(-total / rate) - unknown[0]

            mean = fsolve(misses, rest)[0]
        loss = outward * (mean - outside) / (before - outside)
        flushing = not 8 <= hour % 24 < 21 and before > max(air + 2.778, 12.78)
        rate, inlet = (
            (8 * 1.26 * 1012, air) if flushing else (load[hour] / 11.11, 23.89 + 0.33 * (air - 23.89))
        )
        if 0 < rate < 8 * 0.63 * 1030:
            continue
        link = rate * -math.expm1(-7 * area / max(rate, 1e-9)) / area
        store = (water * 0.1524 * before + loss * outside + link * inlet) / (water * 0.1524 + loss + link)
        if flushing or 0 <= link * area * (inlet - store) <= load[hour] * min(1, (inlet - 12.78) / 11.11):
            assert stores[hour] == pytest.approx(store, abs=1e-3)
            assert sensors[hour] == pytest.approx(outside + loss / outward * (store - outside), abs=1e-3)
            regimes.add((bool(flowing), "flush" if flushing else "open" if rate else "still"))
    assert {(True, "flush"), (True, "still"), (False, "open")} <= regimes


def test_two_grey_faces_light_each_other():
    panel, sky = with_values(ROOF.panel, {"absorptance": 0.4}), YEAR.sky
    noon = JUNE[11]  # so high that neither face shades the other
    planes = [sun_on_plane(sky, 30, turn) for turn in (40, 220)]
    first = np.array([(p.beam + p.circumsolar + 0.75**0.5 * sky.uniform_horizontal)[noon] for p in planes])
    arriving = first
    for _ in range(20):
        arriving = first + 0.6 * (1 - 0.75**0.5) * arriving[::-1]
    assert absorbed_sun(panel, sky)[:, noon] == pytest.approx(0.4 * arriving)


@pytest.mark.parametrize(("low_flow", "least"), [("fewer-channels", 3.0), ("bypass", 2.07)])
def test_what_a_steady_year_adds_up(low_flow, least):
    """The supply air fills the channels only in part."""
    roof = with_values(
        ROOF, {"operation.low_flow": low_flow, "operation.bypass_flow": least, "building.latent_gain": 2.0}
    )
    year = simulate(roof, steady_weather(30, 10, wind=2, dew_point=18))
    hour, found = 24 * 40 + 12, {name: series.values[1] for name, series in year.monthly.items()}
    load, removed, (store, _) = (
        year.powers[1].values,
        year.powers[2].values,
        (s.values for s in year.temperatures),
    )
    flow, seconds = load[hour] / (1023.3 * 11.11), 28 * 13 * 3600
    running = flow / (8 * least) if low_flow == "fewer-channels" else 0.5 + 10 * (flow / (8 * least) - 1)
    through = 1 if low_flow == "fewer-channels" else running
    assert 0 < running < 1
    rate, inlet = through * load[hour] / 11.11, 23.89 + 0.33 * 6.11
    link = rate * (1 - np.exp(-running * 7 * 2208 * 2.9729 / rate))
    assert removed[hour] == pytest.approx(link * (inlet - store[hour]), rel=3e-3)
    latent = physics.latent_load(roof, np.array(flow), 18.0, 101325.0)
    left = seconds * (load[hour] * (inlet - 12.78) / 11.11 + latent) - found["removed"]
    assert (found["air_conditioner"], year.auxiliary[1]) == pytest.approx(
        (left, load[hour] * seconds - found["removed"]), rel=1e-3
    )
    assert found.get("bypassed", 0) == pytest.approx((1 - through) * load[hour] * seconds, rel=0.01)
    fans = running * physics.fan_power(roof, max(flow, 8 * least), 101325.0) * seconds
    assert year.electricity[1] == pytest.approx(fans + found["flush_fans"], rel=0.01)
    assert year.figures[0].value == pytest.approx(year.monthly["air_conditioner"].values.sum())


def test_the_published_programs_books():
    roof = with_values(ROOF, {"model": "published"})
    year, run = simulate(roof, YEAR), run_months(roof, YEAR)
    assert year.electricity.sum() == pytest.approx(
        3.6e6 * Program(roof).fan_kw(run.air_flow[run.removed != 0]).sum()
    )
    month_ends = 24 * np.cumsum([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]) - 1
    stored = 2208 * (998.4 * (run.store - 60) + 41.6 * (run.sensor - 60))[month_ends].sum()
    gained, lost = (
        2208 * run.sun.sum() + run.removed.sum(),
        2208 * (run.to_sky + run.to_air).sum() + run.flushed.sum(),
    )
    assert astuple(year.balance) == pytest.approx((BTU * gained, BTU * lost, BTU * stored), rel=1e-4)
