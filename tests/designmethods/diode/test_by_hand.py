"""One building's air system and monthly method, worked by hand from the equations of docs/diode.md."""

import numpy as np
import pytest

from designmethods.climate.library import library_climate
from designmethods.climate.sky import mean_days, sun_on_plane
from designmethods.coefficients import Coefficients
from designmethods.diode import physics
from designmethods.diode.design import DiodeRoof
from designmethods.diode.methods.coefficients import named_by_month
from designmethods.diode.methods.days import LIKELIHOOD, Shape, sample_days
from designmethods.diode.methods.pcool import Pcool, PoleFreePcool
from designmethods.parameters.declaration import validated
from tests.plain_days import by_symbol

ROOF = validated(
    DiodeRoof,
    {
        "panel_count": 200,
        "channels": 4,
        "building": {
            "length": 50.0, "width": 30.0, "height": 4.0, "internal_gain": 25.0, "latent_gain": 3.0,
            "roof_conductance": 0.5, "wall_conductance": 2.0, "absorptance": 0.4,
        },
        "panel": {"length": 2.5, "width": 1.2, "tilt": 36.87, "air_coefficient": 8.0},
        "operation": {"room_temperature": 24.0, "supply_depression": 10.0, "outdoor_share": 0.3},
        "fans": {"duct_pressure": 2.0, "efficiency": 0.4},
    },
)  # fmt: skip
BARE = 1500 - 480  # m²
SPECIFIC_HEAT = 1023.3  # of the room's air, which holds 9.30 g/kg
# In a wind of 2 m/s the outer film is 20.75 W/(m² K).
WALL_U, ROOF_U = 1 / (0.04819 + 0.5 + 0.10121), 1 / (0.04819 + 2 + 0.12853)
CONDUCTANCE = WALL_U * 640 + ROOF_U * BARE
SITE = library_climate("USA-723650")
SAMPLES = np.broadcast_to(LIKELIHOOD, (24, *LIKELIHOOD.shape)) / 24


def fans(flow):
    """A channel is a triangle 4 m wide and 1.5 m high, so 4/3 m in hydraulic diameter, and 30 m long."""
    density = 1.188
    speed = flow / 4 / density / 3
    friction = 0.3164 / (density * speed * (4 / 3) / 1.8e-5) ** 0.25
    return (friction * 30 / (4 / 3) * density * speed**2 / 2 + 2) * flow / density / 0.4


def test_the_load_is_internal_heat_and_sol_air_gain():
    sun = physics.EnvelopeSun(roof=800.0, north_and_south=300.0, east_and_west=500.0)
    from_sun = 0.4 / 20.75 * (WALL_U * (120 * 300 + 200 * 500) + ROOF_U * BARE * 800)
    found = physics.building_load(ROOF.building, ROOF.bare_roof, 6.0, 2.0, sun)
    assert found == pytest.approx(37500 + 6 * CONDUCTANCE + from_sun, rel=1e-4)


def test_opposite_walls_are_summed():
    sky = mean_days(SITE)
    on = {azimuth: sun_on_plane(sky, 90, azimuth).total for azimuth in (0, 90, 180, 270)}
    sun = physics.envelope_sun(sky)
    assert sun.north_and_south == pytest.approx(on[0] + on[180])
    assert sun.east_and_west == pytest.approx(on[90] + on[270])


@pytest.mark.parametrize("flow", [4.0, 40.0])
def test_the_fans_draw_more_than_they_give_the_air(flow):
    assert physics.fan_power(ROOF, flow, 101325.0) == pytest.approx(fans(flow), rel=1e-3)


def test_the_night_flush():
    rate = 4 * 1.26 * 1012
    assert physics.flush_conductance(ROOF) == pytest.approx(rate * (1 - np.exp(-4800 / rate)))
    assert physics.flush_fan_power(ROOF, 101325.0) == pytest.approx(fans(5.04), rel=1e-3)


def mean(values):
    """Over the hours and kinds of day of July."""
    return float((np.broadcast_to(values[6], SAMPLES.shape) * SAMPLES).sum())


def test_sample_days_keep_the_months_means_and_spreads():
    sky = mean_days(SITE)
    days = sample_days(SITE, sky, np.full(24, True), Shape())
    assert (mean(days.temperature), mean(days.dew_point)) == pytest.approx(
        (SITE.temperature[6], SITE.dew_point[6])
    )
    assert mean(days.sun.roof) == pytest.approx(SITE.daily_global[6] / 86400, rel=1e-3)
    daily = days.temperature.mean(axis=1, keepdims=True) - SITE.temperature[6]
    assert mean(daily**2) ** 0.5 == pytest.approx(SITE.temperature_spread[6], rel=0.01)
    # Albuquerque's sun is 6.4 minutes behind its clock.
    swing = 0.424 * SITE.daily_range[6] * np.cos(np.radians(15 * (np.arange(24) + 0.5 - 0.108 - 15)))
    assert days.temperature[6, :, 10, 0] == pytest.approx(SITE.temperature[6] + swing, abs=0.01)
    noon = (days.sun.roof[6, :, 10, 2] @ (np.arange(24) + 0.5)) / days.sun.roof[6, :, 10, 2].sum()
    assert noon == pytest.approx(12.108, abs=0.02)


def test_each_part_of_a_shape_does_what_its_name_says():
    site = SITE.model_copy(update={"clearness_spread": (0.14,) * 12, "temperature_spread": (2.0,) * 12})
    shape = Shape(shift=1.5, spread=1.2, skew=0.1, tail=3.0, sun=0.8, sun_spread=1.5, sun_link=0.2)
    plain, days = (sample_days(site, mean_days(site), np.full(24, True), s) for s in (Shape(), shape))
    for row, deviations in ((5, -1.6), (15, 1.6), (20, 3.2)):
        warmer = 2.4 * (deviations + 0.1 * (deviations**2 - 1)) + 3 * max(deviations - 1.28, 0)
        assert days.temperature[6, 9, row] - plain.temperature[6, 9, 10] == pytest.approx(1.5 + warmer)
        assert days.dew_point[6, 0, row] == pytest.approx(site.dew_point[6] + warmer)
    assert mean(days.sun.roof) == pytest.approx(0.8 * mean(plain.sun.roof))
    noon = days.sun.roof[6, 12]
    variation = 0.14 * 40.7e6 / site.daily_global[6]  # 40.7 MJ/m² is above the air at 35° N in July
    assert np.log([noon[10, 4] / noon[10, 2], noon[15, 2] / noon[10, 2]]) == pytest.approx(
        [2.2 * 1.5 * variation, 1.6 * 0.2], rel=0.01
    )


def sunless(temperature):
    same = {"temperature": temperature, "daily_range": 0.0, "temperature_spread": 0.0, "wind_speed": 2.0}
    same |= {"daily_global": 0.0, "daily_diffuse": 0.0, "dew_point": 20.0}
    return SITE.model_copy(update={"elevation": 0.0} | {name: (value,) * 12 for name, value in same.items()})


def values_of(**monthly):
    values = {"load_factor": 1.1, "load_shift": 0.5, "load_variance": 2.0}
    values |= {"cooling_factor": 0.9, "crowding_factor": 1.2}
    for name, value in ({"spread": 1e-6, "fan": 0.7, "flush": 0.05} | monthly).items():
        values |= named_by_month(name, [value] * 12)
    return values


@pytest.mark.parametrize("gain", [25.0, 6.0], ids=["every channel runs", "some stand idle"])
@pytest.mark.parametrize("form", [PoleFreePcool, Pcool])
def test_a_month_of_like_hours(form, gain):
    roof = ROOF.model_copy(update={"building": ROOF.building.model_copy(update={"internal_gain": gain})})
    method, values = form(roof, sunless(30.0)), values_of(T0=18.0, r=0.2, a=0.4, b=0.5)
    load, seconds, closed = 1500 * gain + 6 * CONDUCTANCE, 31 * 13 * 3600, 31 * 11 * 3600
    flow = load / (SPECIFIC_HEAT * 10)
    running = min(flow / 2.52, 1)
    units = 4800 * 10 * SPECIFIC_HEAT / 1006 / (load / running)
    z, v = (1 - np.exp(-units)) / units, 4800 * (25.8 - 18.333) / (load / running)
    if form is Pcool:
        share = 0.9 * 0.4 / (1 / (z * v) - 1.2 * 0.5)
    else:
        share = 0.9 * 4800 * z * (25.8 - 18) / (load / running * (1 + running * 8 * z * 1.2 * 0.2))
    corrected = 1.1 * load + 0.5 * CONDUCTANCE
    assert method.auxiliary(values)[0] == pytest.approx(corrected * seconds * (1 - share), rel=1e-3)

    latent = 0.3 * flow * (0.014695 - 0.009299) * 2.501e6 + 4500
    left = (1.18 - share) * load + latent  # the inlet is 11.8 K above the supply air
    assert method.air_conditioner(values)[0] == pytest.approx(corrected / load * left * seconds, rel=1e-3)
    flushing = 0.05 * share * load * seconds / physics.flush_conductance(roof)
    used = 0.7 * running * fans(max(flow, 2.52)) * seconds + fans(5.04) * min(flushing, closed)
    assert method.electricity(values)[0] == pytest.approx(used, rel=2e-3)
    fitted = method.coefficient_sets() or Pcool(DiodeRoof(), SITE).coefficient_sets()
    result = method.result(fitted[0].model_copy(update={"values": values}))
    assert result.conventional[0] == pytest.approx((corrected + 6 * ROOF_U * 480) * seconds, rel=1e-3)


def test_in_a_cool_month_the_panels_stop_at_the_supply_temperature():
    method, values = PoleFreePcool(ROOF, sunless(10.0)), values_of(T0=-20.0, r=0.0)
    assert method.share(values)[0] == pytest.approx((19.8 - 14) / 10)
    assert method.point(values).groups.drive[0] == pytest.approx(3)


def test_at_the_balance_point_changeable_weather_makes_the_load():
    method = PoleFreePcool(ROOF, sunless(24 - 37000 / CONDUCTANCE))
    load = method.point(values_of()).load
    # A kelvin either way turns 500 W into 500 W + UA, or none; the mean grows by (UA − 500 W)/2.
    assert load.per_variance[0] == pytest.approx((CONDUCTANCE - 500) / 2 * 31 * 13 * 3600, rel=0.01)
    wanted = (1.1 * 500 + 0.5 * CONDUCTANCE + 2 * (CONDUCTANCE - 500) / 2) / 500
    assert method.load_correction(values_of())[0] == pytest.approx(wanted, rel=0.01)


def test_near_the_bypass_limit_the_air_passes_for_part_of_the_time():
    load = 37500 + 6 * CONDUCTANCE
    operation = ROOF.operation.model_copy(
        update={"low_flow": "bypass", "bypass_flow": load / SPECIFIC_HEAT / 40 / 1.02}
    )
    method = PoleFreePcool(ROOF.model_copy(update={"operation": operation}), sunless(30.0))
    found, seconds = method.point(values_of()).load, 31 * 13 * 3600
    wanted = 0.7 * seconds, *(share * load * seconds for share in (0.7, 0.3, 0.7))
    assert (found.running.seconds[0], found.running.heat[0], found.idle[0], found.useful[0]) == pytest.approx(
        wanted, 0.01
    )


def test_the_working_of_a_month_of_like_hours():
    method, values = PoleFreePcool(ROOF, sunless(30.0)), values_of(T0=18.0, r=0.2)
    result = method.result(Coefficients(name="Odd", provenance="user", source="", values=values))
    w, load = by_symbol(result), 37500 + 6 * CONDUCTANCE
    units = 4800 * 10 * SPECIFIC_HEAT / 1006 / load
    wanted = load, units, (1 - np.exp(-units)) / units, 4800 * (25.8 - 18.333) / load, 1
    assert [w[symbol][0] for symbol in ("Lav", "C4", "Z", "V", "Pmax")] == pytest.approx(wanted, rel=1e-3)
    assert (result.working[-1].total, result.load[0]) == pytest.approx(
        (result.saving_fraction, result.auxiliary[0] / (1 - w["PCOOL"][0]))
    )
