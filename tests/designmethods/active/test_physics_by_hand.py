"""Collectors, rows, the thermosiphon and the pool, against their balances solved another way."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

from designmethods.active.design.certificate import InletCertificate, Unglazed
from designmethods.active.design.collector import Build, Collector
from designmethods.active.design.plant import Exchanger
from designmethods.active.design.pool import Pool
from designmethods.active.design.system import ActiveSystem
from designmethods.active.physics import chiller, collector, incidence, pool
from designmethods.active.physics.exchanger import effectiveness, transfer_rate
from designmethods.active.physics.field import in_rows, sun_on_collector
from designmethods.active.physics.mains import estimated_mains, mains_temperature
from designmethods.active.physics.siphon import natural_rate, plumbing_of
from designmethods.climate.sky import PlaneSun, sun_on_plane
from designmethods.physics.glazing_optics import glazing_optics
from tests.plain_days import NOON, SEASONS, SKY

ONE = np.ones(1)


def test_the_loops_line_is_that_of_fluid_followed_round_it():
    system = ActiveSystem(collector={"area": 4}, loop={"pipe_length": 40}, exchanger={"effectiveness": 0.6})
    rate, keeps = 204, np.exp(-system.loop.loss_coefficient / 408)

    def heat(sun, tank):
        def arriving(leaving):
            return keeps * (0.8 * sun / 5 + (keeps * leaving - 0.8 * sun / 5) * np.exp(-20 / rate))

        leaving = brentq(lambda back: arriving(back) - 0.6 * (arriving(back) - tank) - back, -50, 200)
        return rate * (arriving(leaving) - leaving) / 4

    intercept, slope, passed = collector.through_loop(system, 0.8 * ONE, 5 * ONE)
    assert (intercept * passed, slope * passed) == pytest.approx((heat(1, 0), -heat(0, 1)))


def test_an_inlet_curve_is_scaled_as_a_whole_and_a_mat_weakens_in_the_wind():
    sheet = InletCertificate(intercept=0.7, slope=4, curvature=0.01)
    curve = collector.efficiency_curve(Collector(rating=sheet), ONE, ONE)
    gain = -83.64 / 4 * np.log(1 - 4 / 83.64)
    assert np.ravel([*vars(curve).values()]) == pytest.approx(gain * np.array([0.7, 4, 0.01]))
    mat = collector.efficiency_curve(
        Collector(rating=Unglazed(wind_share=0.5)), np.ones(2), np.array([4, 30])
    )
    assert (*mat.optical, *mat.linear) == pytest.approx((0.85 * 0.906, 0.85 * 0.53, 20.3, 55.26))


def test_kleins_top_loss_of_two_covers():
    build = Build(covers={"panes": ({"emittance_in": 0.88},) * 2}, emittance=0.6)
    f, c, e = (1 + 0.89 - 1.166 * 0.6) * 1.15732, 520 * (1 - 0.000051 * 70**2), 0.43 * (1 - 100 / 350)
    convection = 1 / (2 / (c / 350 * (70 / (2 + f)) ** e) + 0.1)
    radiation = 5.670374e-8 * 630 * (350**2 + 280**2) / (1 / 0.7182 + (3 + f + 0.0798) / 0.88 - 2)
    assert collector.top_loss(build, 80, 76.85, 6.85, 10) == pytest.approx(convection + radiation)


@pytest.mark.parametrize("heats_air", [False, True])
def test_a_built_collectors_curve_passes_through_its_losses_at_20_and_70_k(heats_air):
    build, rises = Build(heats_air=heats_air), np.array([20, 70])
    curve = collector.efficiency_curve(Collector(rating=build, tilt=40), 10 * ONE, 2 * ONE)
    losses = collector.top_loss(build, 40, 10 + rises, 10, 13.3) + 0.9 * 1.2 / 0.92
    loss, optics = losses.mean(), glazing_optics(build.covers)
    fin = 0.055 * (loss / 0.154) ** 0.5
    tubes = 1 / loss / 0.12 / (1 / loss / (0.01 + 0.11 * np.tanh(fin) / fin) + 1 / (np.pi * 3))
    factor = 0.92 * (20 / (20 + loss) if heats_air else tubes)
    assert curve.linear + curve.quadratic * rises == pytest.approx(factor * losses)
    assert curve.optical == pytest.approx(factor * 0.9 * 0.95 / (1 - 0.05 * optics.reflectance_inside))
    water = 0 if heats_air else 4.182e6 * np.pi * 0.005**2 / 0.12
    assert collector.heat_capacity(build) == pytest.approx(0.92 * (1360 + 0.2 * 2.1e6 * 0.003048 + water))


def test_a_sheets_heat_capacity_is_brought_to_gross_area():
    assert collector.heat_capacity(InletCertificate(reference_area="aperture")) == pytest.approx(7360)


def test_exchangers_at_the_limits_of_their_rates():
    assert effectiveness(Exchanger(arrangement="counter", conductance=300), 100, 100) == pytest.approx(0.75)
    assert transfer_rate(ActiveSystem(exchanger={"flow_ratio": 0.5}), None) == pytest.approx(
        0.375 * 5.96 * 51
    )
    jacketed = ActiveSystem(layout="thermosiphon", thermosiphon={"fluid": "glycol"})
    assert transfer_rate(jacketed, 125) == pytest.approx(125 * (1 - np.exp(-2)))


def test_rows_shade_the_beam_the_sky_and_the_ground_of_all_but_the_first():
    field = Collector(tilt=60, rows={"count": 4, "length": 2, "pitch": 3})
    sky = replace(SKY, up=0.3 * ONE, global_horizontal=500 * ONE)
    found = in_rows(PlaneSun(*np.array([[0.9], [600], [100], [80], [20], [30]])), field, sky)
    to_sky, to_ground = (5 - 7**0.5) / 4 / 0.75, (5 - 19**0.5) / 4 / 0.25  # by crossed strings
    ground_lit = 1 - 2 / 3 * (0.5 * 700 + 80 * to_sky) / 500
    inner = np.array([0.5, 0.5, to_sky, 0, to_ground * ground_lit])
    wanted = [600, 100, 80, 20, 30] * (0.25 + 0.75 * inner)
    assert np.ravel(
        [found.beam, found.circumsolar, found.dome, found.horizon, found.ground]
    ) == pytest.approx(wanted)


def test_the_sun_in_a_collectors_axes():
    sky = replace(SKY, equatorward=0.6 * ONE, west=0.48 * ONE, up=0.64 * ONE)
    ahead, up = np.array([0.75**0.5, 0.5, 0]), np.array([0, 0, 1])
    axes = [0.6 * ahead + 0.8 * up, np.cross(up, ahead), 0.6 * up - 0.8 * ahead]
    found = incidence.sun_seen_from(sky, np.degrees(np.arcsin(0.6)), 30)
    assert np.ravel(found) == pytest.approx(np.dot(axes, [0.6, 0.48, 0.64]))


@pytest.mark.parametrize(("rating", "coefficient"), [(InletCertificate(), 0.2), (Unglazed(), 0.05)])
def test_each_kind_of_light_has_its_own_modifier(rating, coefficient):
    """Brandemuehl and Beckman's angles at a tilt of 80° are 58.18° for the sky and 60.93° for the ground."""
    extra = 20 * np.ones(576)
    sky = replace(SKY, beam_normal=10 * extra, circumsolar_normal=extra, horizon_vertical=extra)
    plane = sun_on_plane(sky, 80, 0)
    direct, from_sky = 1 - coefficient * (
        1 / np.array([plane.cos_incidence[NOON], np.cos(np.radians(58.177))]) - 1
    )
    wanted = direct * (plane.beam + plane.circumsolar) + from_sky * (plane.dome + plane.horizon)
    wanted += (1 - coefficient) * (90 - 60.931) / 30 * plane.ground
    system = ActiveSystem(collector={"tilt": 80, "rating": rating, "dirt": 0.05})
    assert sun_on_collector(system, sky)[1][NOON] == pytest.approx(0.95 * wanted[NOON], rel=1e-5)


def test_a_table_is_averaged_over_the_sky_and_the_ground_apart():
    rating = InletCertificate(modifiers={})
    radius, turn = np.meshgrid(np.sqrt((np.arange(300) + 0.5) / 300), (np.arange(300) + 0.5) * np.pi / 150)
    normal = np.sqrt(1 - radius**2)  # even points on a disc are rays weighted by their cosine
    is_sky = normal * 0.5 + radius * np.cos(turn) * 0.75**0.5 > 0
    modifier = incidence.incidence_modifier(rating, normal)
    wanted = modifier[is_sky].mean(), modifier[~is_sky].mean()
    assert incidence.diffuse_modifiers(rating, 60) == pytest.approx(wanted, abs=2e-3)


def test_the_mains_in_fahrenheit_as_burch_and_christensen_give_it():
    mean = np.average(SEASONS, weights=[31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]) * 1.8 + 32
    april = (
        mean + 6 + (0.4 + 0.01 * (mean - 44)) * 18 * np.sin(np.radians(0.986 * (105 - 15 - 79 + mean) - 90))
    )
    assert estimated_mains(SEASONS, 45)[3] * 1.8 + 32 == pytest.approx(april)
    assert mains_temperature(
        ActiveSystem(hot_water={"set_point": 30}).hot_water, [40] * 12, 0
    ) == pytest.approx(29)


def test_the_tower_and_the_substitute_chiller_have_limits():
    machine = ActiveSystem().chiller
    assert chiller.tower_water(machine, [-5, 20, 45]) == pytest.approx([10, 25.5, 40])
    assert chiller.performance(machine, 110, 20) == pytest.approx((12.24 / 10.392, 15.77 / 13.526))
    assert chiller.performance(machine, 60, 20) == pytest.approx((0, 0.1))


@pytest.mark.parametrize("fluid", ["water", "glycol"])
def test_a_thermosiphons_head_meets_its_friction(fluid):
    system = ActiveSystem(
        layout="thermosiphon", collector={"area": 4}, thermosiphon={"fluid": fluid, "lift": 1.2}
    )
    specific_heat, expands, sticks, jacket = {"water": (4182, 1, 1, 1e9), "glycol": (3400, 1.5, 3, 250)}[
        fluid
    ]

    def density(celsius):  # Close's (1962) parabola
        return 1000.26 - 0.03906 * celsius - 0.00405 * celsius**2

    def unspent(flow):
        rate, cold = flow * specific_heat, 30.0
        keeps = np.exp(-system.thermosiphon.loss_coefficient / 2 / rate)
        for _ in range(30):
            hot = 10 + keeps * (120 + (keeps * (cold - 10) - 120) * np.exp(-20 / rate))
            cold = 30 + (hot - 30) * np.exp(-jacket / rate)
        head = (
            9.80665 * expands * (1.2 * (density(cold) - density(hot)) - 0.35 * (density(cold) - density(45)))
        )
        viscosity = sticks * 2.414e-5 * 10 ** (247.8 / ((cold + hot) / 2 + 273.15 - 140))
        riser, pipe = flow / 1000 / (np.pi / 4) / np.array([16 * 0.008**2, 0.019**2])  # m/s
        return head - 32 * viscosity * (2 * riser / 0.008**2 + 4 * pipe / 0.019**2) - 10 * 500 * pipe**2

    found = natural_rate(plumbing_of(system), 600, 5, 10, 30, 45)
    assert found == pytest.approx(specific_heat * brentq(unspent, 0.005, 0.2), rel=6e-4)


def test_a_pool_part_covered():
    basin = Pool(area=50, cover={"starts": 20, "ends": 8, "share": 1.0}, hours_in_use=3, wind_share=0.25)
    surface = pool.surface_of(basin, 0.6, 15.0, 10.0, 4.0, 320.0, 9.0)
    exposed = 20 + 30 / (1 + 0.06 * (7.2 + 5.6))
    evaporation = 20 * (1 + 0.55 / 4) * 0.1337 * (3169.9 - 1228.1) * (1 + 4182 * 16 / 2.501e6)  # steam tables
    ground = 0.5 * (50 + 4 * 50**0.5 * 1.4) * 16
    found = pool.losses(25.0, surface)
    assert found[0] == pytest.approx(evaporation, rel=5e-3)  # Magnus's law is 0.3 % low
    assert found[1:] == pytest.approx((exposed * 72, exposed * 0.95 * (448.075 - 320), ground), rel=1e-4)
    sun = pool.sun_absorbed(ActiveSystem(layout="pool", pool=basin), SKY, 0.6)
    assert sun[NOON] == pytest.approx(50 * 0.85 * 500 * (0.4 + 0.6 * 0.8))
