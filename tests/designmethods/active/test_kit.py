"""Tubes, rows, thermosiphons and pools. Expected values are from the sheet methods/solar-kit.md."""

import math

import numpy as np
import pytest

from designmethods.active.design.certificate import InletCertificate, MeanCertificate, ModifierTable
from designmethods.active.design.collector import Collector, Rows
from designmethods.active.design.pool import Pool
from designmethods.active.design.system import ActiveSystem
from designmethods.active.physics import field, pool
from designmethods.active.physics.incidence import Direction, beam_modifier, diffuse_modifiers
from designmethods.active.physics.siphon import natural_rate, plumbing_of
from designmethods.climate.sky import sun_on_plane
from designmethods.errors import InputError
from designmethods.parameters.paths import with_values
from designmethods.physics.surroundings import Horizon
from tests.shared_files import needs_shared, typical_weather

TUBES = Collector.presets()["Evacuated tubes with a reflector (Keymark 011-7S2827 R)"].rating
FLAT = MeanCertificate(
    peak_efficiency=0.739,
    linear_loss=3.51,
    quadratic_loss=0.017,
    diffuse_modifier=0.91,
    modifiers=ModifierTable(),
)


def system_with(**collector):
    return ActiveSystem(collector=Collector(tilt=35.0, **collector), sky_model="isotropic")


def test_the_power_table_of_a_keymark_sheet():
    assert [round(amount.value) for amount in FLAT.amounts()] == [729, 692, 608, 511, 400]  # as printed on it


def light_at(zenith, bearing, tilt=35):
    z, g, b = np.radians([zenith, bearing, tilt])
    ahead = math.sin(z) * math.cos(g)
    normal, upslope = (
        math.cos(z) * math.cos(b) + ahead * math.sin(b),
        math.cos(z) * math.sin(b) - ahead * math.cos(b),
    )
    return Direction(*np.array([normal, math.sin(z) * math.sin(g), upslope]))


def test_tubes_take_the_product_of_two_modifiers():
    assert beam_modifier(TUBES, light_at(60, 45)) == pytest.approx(1.105, abs=1e-3)
    level = with_values(TUBES, {"modifiers.tubes_run": "level"})
    # By hand, with the angles swapped: KT(15.77°) KL(38.83°) = 1.246 × 0.981.
    assert beam_modifier(level, light_at(60, 45)) == pytest.approx(1.222, abs=1e-3)


def test_one_modifier_above_one_acts_across_the_tubes():
    tubes, angle = MeanCertificate(modifier_at_50=1.4), math.radians(50)
    across, along = (math.cos(angle), math.sin(angle), 0), (math.cos(angle), 0, math.sin(angle))
    assert [beam_modifier(tubes, Direction(*np.array(way))) for way in (across, along)] == pytest.approx(
        [1.4, 1]
    )


def test_a_table_without_kd_is_summed_over_the_sky():
    # By hand: K = 1 to 80°, then a line to nothing, keeps 1 − 2 ∫ (1 − K) cos θ sin θ dθ = 0.990.
    level = InletCertificate(modifiers=ModifierTable(transverse=(1.0,) * 8))
    assert diffuse_modifiers(level, 0.0)[0] == pytest.approx(0.990, abs=1e-3)


@needs_shared
@pytest.mark.parametrize(
    ("site", "tubes", "flat"),
    [
        ("madison-tmy3", (833, 770, 713), (896, 596, 356)),
        ("albuquerque-tmy3", (1230, 1164, 1103), (1439, 1079, 727)),
        ("amsterdam-tmyx", (708, 647, 593), (765, 476, 246)),
    ],
)
def test_yields_at_a_constant_temperature(site, tubes, flat):
    weather = typical_weather(site)
    above = np.array([[25], [50], [75]]) - weather.temperature
    for rating, expected in ((TUBES, tubes), (FLAT, flat)):
        sun = field.sun_on_collector(system_with(rating=rating), weather.sky)[1]
        power = rating.peak_efficiency * sun - rating.linear_loss * above - rating.quadratic_loss * above**2
        assert np.maximum(power, 0).sum(axis=1) / 1e3 == pytest.approx(expected, rel=0.015)


@needs_shared
@pytest.mark.parametrize(
    ("pitch", "energyplus"), [(3.0, (0.932, 0.635, 0.893)), (4.0, (0.982, 0.847, 0.941))]
)
def test_an_inner_row_against_energyplus(pitch, energyplus):
    sky, rows = typical_weather("madison-tmy3").sky, Rows(length=2.0, pitch=pitch)
    plane = sun_on_plane(sky, 35.0, 0.0)
    lit, whole = (
        sky.monthly(plane.beam * field.lit_share(rows, plane.cos_incidence, sky.up)),
        sky.monthly(plane.beam),
    )
    to_sky = field.row_views(rows, 35)[0] / ((1 + math.cos(math.radians(35))) / 2)
    assert (lit.sum() / whole.sum(), lit[11] / whole[11], to_sky) == pytest.approx(energyplus, abs=0.015)


def test_rows_against_pvlib():
    from pvlib.bifacial.utils import vf_row_ground_2d_integ, vf_row_sky_2d_integ
    from pvlib.shading import shaded_fraction1d

    rows = Rows(length=2.0, pitch=3.0)
    views = float(vf_row_sky_2d_integ(35, 2 / 3)), float(vf_row_ground_2d_integ(35, 2 / 3))
    assert field.row_views(rows, 35) == pytest.approx(views, abs=5e-4)
    for zenith, bearing in ((70, 20), (80, -50), (30, 0)):
        shaded = shaded_fraction1d(zenith, 180 + bearing, 90, 35, collector_width=2, pitch=3)
        lit = field.lit_share(rows, light_at(zenith, bearing).normal, math.cos(math.radians(zenith)))
        assert lit == pytest.approx(1 - shaded)


@needs_shared
@pytest.mark.parametrize(("height", "kept"), [(10.0, (0.982, 0.905)), (20.0, (0.898, 0.562))])
def test_a_horizon(height, kept):
    # Counted with the sun placed every five minutes. The sheet places it at mid-hour, and so gets 0.667.
    sky = typical_weather("madison-tmy3").sky
    behind = field.sky_over_collector(ActiveSystem(surroundings=(Horizon(heights=(height,)),)), sky)
    left, whole = (sky.monthly(sun_on_plane(each, 35.0, 0.0).beam) for each in (behind, sky))
    assert (left.sum() / whole.sum(), left[11] / whole[11]) == pytest.approx(kept, abs=0.02)


@pytest.mark.parametrize(("lift", "flow"), [(1.0, 49.9), (0.5, 37.9)])
def test_the_flow_of_a_thermosiphon(lift, flow):
    loop = {"lift": lift, "pipe_length": 5.0, "pipe_diameter": 0.02}
    system = with_values(
        ActiveSystem(), {"layout": "thermosiphon", "collector.area": 2.0, "thermosiphon": loop}
    )
    plumbing = plumbing_of(system)._replace(pipe_loss=0.0)
    assert natural_rate(plumbing, 600, 5, 20, 20, 20) * 3600 / 4182 == pytest.approx(flow, rel=0.01)
    assert natural_rate(plumbing, 100, 5, 20, 45, 50) == 0  # it would run backward


def test_the_losses_of_a_pool():
    still = Pool(area=10.0, wind_share=1.0, hours_in_use=0.0)
    surface = pool.surface_of(still, 0.0, *np.array([20.0, 12, 1, 340]), 27.0)
    assert np.array(pool.losses(27.0, surface)) / 10 == pytest.approx((289, 50, 114, 0), abs=1)


def test_a_tanks_loss_is_taken_from_its_label():
    system = ActiveSystem(tank={"loss_given": "label", "standing_loss": 90, "volume": 0.5})
    assert system.tank.layer_losses().sum() == pytest.approx(90 / 45)


def test_mats_on_a_glazed_collectors_loop_are_pointed_out():
    mats = {"layout": "pool", "collector": {"rating": {"kind": "unglazed"}}}
    assert any("Pump and pipes" in note for note in ActiveSystem(**mats).cautions())
    assert not ActiveSystem(**mats, loop={"fluid": "water", "flow": 0.05}).cautions()


def test_a_pools_season_follows_the_hemisphere_unless_it_is_given():
    assert list(np.flatnonzero(Pool().season(45))) == [4, 5, 6, 7, 8]
    assert list(np.flatnonzero(Pool().season(-34))) == [0, 1, 2, 10, 11]
    assert list(np.flatnonzero(Pool(opens=12, months_open=2).season(45))) == [0, 11]


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        ({"collector.rows": {"pitch": 1.0}}, "collector.rows.pitch"),
        ({"collector.rating.modifiers": {"longitudinal": [1, 1]}}, "collector.rating.modifiers.longitudinal"),
        ({"backup": {"temperature": 70}, "tank.limit": 65}, "backup.temperature"),
        ({"thermosiphon.lift": 0.3}, "thermosiphon.tank_depth"),
        ({"pool.set_point": 32}, "pool.set_point"),
    ],
)
def test_conflicts_are_named(changes, path):
    with pytest.raises(InputError) as caught:
        with_values(ActiveSystem(), changes)
    assert caught.value.path == path
