"""A few steady hours of the compiled year, against balances solved by hand.

Unless a test needs it to warm or cool, a store is so large that it stays at the temperature it starts at.
"""

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

from designmethods.active.physics.siphon import Plumbing, natural_rate
from hourlysim.active.kernel import run_year
from hourlysim.active.records import ChillerTable, Hours, Loop, Out, Services, Store

VAST = 1e14  # J/K
LOOP = Loop(4.0, 200.0, 0.97, 120.0, 250.0, 6.0, 1.0, 0.0)  # 4 m² at 200 W/K, and an exchanger of 120 W/K
SERVICES = Services(55.0, True, 0.0, 0.0, 3000.0, 0.0, 0.0)
# At 80, 90 and 100 °C. The heater gives it 100 °C.
CHILLER = ChillerTable(
    np.array([[2e3, 4e3, 6e3]]), np.array([[4e3, 6e3, 8e3]]), 80.0, 10.0, 100.0, 900.0, 0.7
)
NO_BED = Store(0.0, np.zeros(0), 0.0, np.inf, np.inf)


def store(temperature, capacity=VAST, losses=(0.0,), limit=np.inf, full=np.inf):
    return Store(capacity, np.array(losses), float(temperature), limit, full)


def run(tank, loop=LOOP, services=SERVICES, bed=NO_BED, count=1, refinement=1, **given):
    """Each of `Out` by its name, and the heat stored, as a mean power."""
    usual = {"linear_loss": 5, "outdoors": 5, "mains": 10, "room": 20, "tank_air": 20}
    series = {name: np.zeros(count) + (usual | given).get(name, 0) for name in Hours._fields}
    hours = Hours(**series | {"tower_row": np.zeros(count, np.intp), "bed_open": np.ones(count, bool)})
    out, stored = run_year(loop, tank, bed, services, CHILLER, hours, 0, refinement)
    rows = {row.name.lower(): out[row] if count > 1 else out[row, 0] for row in Out}
    return rows | {"stored": stored / 3600 / count}


def assert_gives(found, rel=1e-4, **wanted):
    assert {name: found[name] for name in wanted} == pytest.approx(wanted, rel=rel, abs=1e-6)


def round_the_loop(leaving, rate=200, keeps=0.97):
    """The collector's inlet and outlet, and what arrives. It would stagnate at 5 + 600/5 °C."""
    inlet = 5 + keeps * (leaving - 5)
    outlet = 125 - (125 - inlet) * np.exp(-20 / rate)
    return inlet, outlet, 5 + keeps * (outlet - 5)


def settled_loop(tank, rate=200, keeps=0.97, exchange=120):
    def unbalanced(leaving):
        arriving = round_the_loop(leaving, rate, keeps)[2]
        return rate * (arriving - leaving) - exchange * (arriving - tank)

    inlet, outlet, arriving = round_the_loop(brentq(unbalanced, 0, 125), rate, keeps)
    collected, charge = rate * (outlet - inlet), exchange * (arriving - tank)
    return {"collected": collected, "pipe_loss": collected - charge, "stored": charge, "pump_time": 1}


def test_a_loop_through_pipes_and_an_exchanger():
    assert_gives(run(store(40), gain=600), **settled_loop(40), tank_top=40, tank_bottom=40, stagnant_time=0)


def test_the_curves_square_is_taken_at_the_mean_temperature_of_the_fluid():
    def unbalanced(heat):
        mean = 60 + heat / 120 - heat / 400 - 5
        return 4 * (600 - 3 * mean - 0.03 * mean**2) - heat

    found = run(store(60), LOOP._replace(pipe_keeps=1.0), gain=600, linear_loss=3, quadratic_loss=0.03)
    assert_gives(found, 1e-3, collected=brentq(unbalanced, 0, 3000))


def test_the_pump_starts_on_the_idle_plate_and_stops_on_the_outlet():
    # The idle plate is 5.8 and then 6.2 K above the tank. Flowing, the outlet gains 9.5 % of that.
    loop = LOOP._replace(pipe_keeps=1.0, exchange=200.0, stop=0.5)
    found = run(store(40), loop, count=4, gain=5 * (35 + np.array([5.8, 6.2, 5.4, 5.1])))
    assert found["pump_time"] == pytest.approx([0, 1, 1, 0])


def test_heat_above_the_tanks_limit_is_thrown_away_or_left_in_a_stagnant_collector():
    charge = settled_loop(40)["stored"]
    assert_gives(run(store(40, limit=43.0), gain=600), stored=750, dumped=charge - 750, stagnant_time=0)
    nearly_full = run(store(40, limit=43.0, full=42.0), gain=600)
    assert_gives(nearly_full, stagnant_time=1 - 750 / charge)
    full = run(store(40, full=39.0), count=2, gain=np.array([180, 170]))  # the plate is at 41 and 39 °C
    assert (*full["stagnant_time"], *full["collected"]) == (1, 0, 0, 0)


def test_a_thermosiphon_runs_at_its_natural_rate_through_its_jacket():
    plumbing = Plumbing(4.0, 1.0, 0.3, 9.81, 6e5, 6e4, 4182.0, 1.5, 250.0)
    rate = natural_rate(plumbing, 600, 5, 5, 40, 40)
    found = run(store(40), LOOP._replace(plumbing=plumbing, start=0.0, stop=0.0, tank_rate=1.0), gain=600)
    assert_gives(found, **settled_loop(40, rate, np.exp(-1.5 / rate), rate * (1 - np.exp(-250 / rate))))


def test_a_heavy_collector_warms_with_its_time_constant_and_then_runs_as_ten_mixed_segments():
    heavy = LOOP._replace(heat_capacity=36000.0, pipe_keeps=1.0, exchange=200.0)  # 1,800 s
    idle = run(store(200), heavy, refinement=100, gain=600)
    assert_gives(idle, 1e-3, collected=2400 * (1 - np.exp(-2)) / 2, stored=idle["collected"], pump_time=0)
    flowing = run(store(40), heavy, count=3, gain=600, linear_loss=3, quadratic_loss=0.03)

    def after(segments, loss):
        return 5 + 600 / loss - (600 / loss - 35) / (1 + 0.4 * loss / 200) ** segments

    loss = brentq(lambda loss: 3 + 0.03 * (after(6, loss) - 5) - loss, 3, 9)
    assert flowing["collected"][2] == pytest.approx(200 * (after(10, loss) - 40), rel=1e-4)


@pytest.mark.parametrize(
    ("tank", "tempered", "solar", "auxiliary", "excess"),
    [(40, True, 300, 150, 0), (70, True, 450, 0, 0), (70, False, 450, 0, 150)],
)
def test_a_draw_of_hot_water(tank, tempered, solar, auxiliary, excess):
    found = run(store(tank), services=SERVICES._replace(tempered=tempered), draw=10)
    assert_gives(found, 1e-3, water_solar=solar, water_auxiliary=auxiliary, water_excess=excess)
    assert found["stored"] == pytest.approx(-solar - excess, rel=1e-3)


@pytest.mark.parametrize(("tank", "share"), [(45, 0), (52, 0.4), (60, 1)])
def test_a_circulation_loop_draws_on_a_tank_that_is_within_its_drop_of_the_set_point(tank, share):
    found = run(store(tank, 1e12), loop_loss=200)
    assert_gives(found, water_solar=200 * share, water_auxiliary=200 * (1 - share), stored=-200 * share)


@pytest.mark.parametrize(("tank", "power"), [(40, 500), (54.9, 100)])
def test_a_backup_gives_its_power_until_the_tank_is_hot(tank, power):
    services = SERVICES._replace(backup_layers=1, backup_temperature=55.0, backup_power=500.0)
    assert_gives(run(store(tank, 3.6e6), services=services), backup=power, stored=power)


COIL = SERVICES._replace(coil=100.0, coil_rate=300.0)


@pytest.mark.parametrize(("load", "solar"), [(1500, 1500), (2600, 2000)])
def test_the_heating_coil(load, solar):
    found = run(store(40), services=COIL, heating=load)
    assert_gives(found, heating_solar=solar, heating_auxiliary=load - solar, stored=-solar)


@pytest.mark.parametrize(
    ("tank", "load", "on_tank", "on_heater", "short"),
    [(85, 1500, 0.5, 0, 0), (85, 4000, 2 / 3, 1 / 3, 0), (70, 3000, 0, 0.5, 0), (70, 7400, 0, 1, 1400)],
)
def test_the_chiller(tank, load, on_tank, on_heater, short):
    """At 85 °C it cools 3 kW for 5 kW of heat, and on the heater 6 for 8."""
    assert_gives(
        run(store(tank), cooling=load),
        2e-3,  # the table is read a thousandth of a step short of its end
        generator_solar=5000 * on_tank,
        generator_auxiliary=8000 * on_heater + short / 0.7,
        chiller_time=on_tank + on_heater,
        cooling_short=short,
        stored=-5000 * on_tank,
    )


def test_two_layers_under_every_flow_at_once():
    def rates(_, state):
        top, bottom = state[:2]
        making, needing = 2000 + 200 * (top - 80), 4000 + 200 * (top - 80)
        up = 10 * 45 / (top - 10) + 300 * 1500 / (100 * (top - 20)) + 900 * 800 / making
        taken = 450 + 1500 + needing * 800 / making
        charge = settled_loop(bottom, keeps=1)["stored"]
        rising = max(up - 250, 0) * (bottom - top), max(250 - up, 0) * (top - bottom)
        into_top = charge + 250 * (bottom - top) + rising[0] - 2 * (top - 20)
        into_bottom = up * (top - bottom) - taken + rising[1] - 3 * (bottom - 20)
        return [into_top / 8e5, into_bottom / 8e5, top / 3600, bottom / 3600]

    *_, top, bottom = solve_ivp(rates, (0, 3600), [95, 95, 0, 0], rtol=1e-6).y[:, -1]
    given = {"gain": 600, "draw": 10, "heating": 1500, "cooling": 800}
    found = run(store(95, 8e5, (2.0, 3.0)), LOOP._replace(pipe_keeps=1.0), COIL, refinement=100, **given)
    assert_gives(found, tank_top=top, tank_bottom=bottom, tank_loss=2 * top + 3 * bottom - 100)


@pytest.mark.parametrize(
    ("given", "steps"),
    [
        ({}, 4),
        ({"gain": 1}, 6),  # the pump's 250 W/K
        ({"heating": 1}, 7),  # the coil's 300 W/K
        ({"heating": 1, "cooling": 1}, 25),  # and the chiller's 900
        ({"loop_loss": 5000}, 21),  # over a drop of 5 K
    ],
)
def test_no_step_replaces_more_than_half_a_layer(given, steps):
    """A layer of 100 Wh/K also loses 45 W/K. How far explicit steps cool it shows how many were taken."""
    found = run(store(15, 3.6e5, (45.0,)), services=COIL, tank_air=5, **given)
    assert found["stored"] == pytest.approx(-1000 * (1 - (1 - 0.45 / steps) ** steps))


AIR = LOOP._replace(exchange=30.0)


@pytest.mark.parametrize("load", [0, 500, 5000])
def test_hot_air_passes_the_water_coil_and_goes_to_the_rooms_for_as_long_as_they_call(load):
    def circuit(source):
        inlet, outlet, arriving = round_the_loop(source)
        to_water = 30 * (arriving - 15)
        return 200 * (outlet - inlet), 200 * (arriving - source) - to_water

    (from_room, to_room), (from_bed, _) = circuit(20), circuit(30)
    direct = min(load / to_room, 1)
    found = run(store(15), AIR, bed=store(30, losses=(2.0,)), gain=600, heating=load)
    assert_gives(found, collected=direct * from_room + (1 - direct) * from_bed, bed_top=30, bed_bottom=30)
    assert_gives(found, heating_solar=direct * to_room, heating_auxiliary=load - direct * to_room)
    assert found["stored"] == pytest.approx(
        found["collected"] - found["pipe_loss"] - direct * to_room, abs=0.1
    )


@pytest.mark.parametrize(("gain", "load"), [(600, 500), (0, 500), (0, 5000)])
def test_a_bed_of_two_layers_is_charged_from_the_top_and_drawn_from_it(gain, load):
    def rates(_, state):
        top, bottom = state[:2]
        if gain:
            to_room, to_bed = (200 * (round_the_loop(source)[2] - source) for source in (20, bottom))
            rest = 1 - load / to_room
            into = rest * (to_bed + 200 * (bottom - top)), rest * 200 * (top - bottom)
        else:
            flow = min(load / (top - 20), 200)
            into = flow * (bottom - top), flow * (20 - bottom)
        return [into[0] / 5e5, into[1] / 5e5, top / 3600, bottom / 3600]

    *_, top, bottom = solve_ivp(rates, (0, 3600), [30, 30, 0, 0], rtol=1e-7).y[:, -1]
    found = run(store(99), AIR, bed=store(30, 5e5, (0.0, 0.0)), refinement=400, gain=gain, heating=load)
    assert_gives(found, bed_top=top, bed_bottom=bottom)


@pytest.mark.parametrize(
    ("tank", "heater", "given", "row", "wanted"),
    [  # The rooms hold 1 kWh/K, and each stage is a degree further from the set point.
        (15, 3000.0, {"heating": 1000}, "heating_auxiliary", [0, 0, 3000, 0, 0, 3000]),
        (15, 400.0, {"heating": 1000}, "heating_auxiliary", [0, 0, 400, 600, 1000, 1000]),
        (90, 0.0, {"heating": 800}, "heating_solar", [0, 1500, 0, 1500]),  # at once to half a degree past
        (85, 0.0, {"cooling": 1000}, "generator_solar", [0, 2500, 2500]),  # on for half an hour in 1.5
        (70, 0.0, {"cooling": 1000}, "generator_auxiliary", [0, 1600, 1600]),
        (70, 0.0, {"cooling": 8000}, "cooling_short", [0, 1750, 2000]),
    ],
)
def test_a_staged_thermostat_lets_the_rooms_drift(tank, heater, given, row, wanted):
    services = SERVICES._replace(coil=1e7, heater=heater, band=1.0, room_capacity=3.6e6)
    found = run(store(tank), services=services, count=len(wanted), refinement=300, **given)
    assert found[row] == pytest.approx(wanted, abs=10)
