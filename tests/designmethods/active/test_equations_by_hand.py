"""Each active method's printed equations, solved by hand for one month with no coefficient neutral."""

import numpy as np
import pytest
from scipy.optimize import brentq

from designmethods.active.design.system import ActiveSystem
from designmethods.active.methods.f_chart import FChart
from designmethods.active.methods.phi_f_chart import PhiFChart
from designmethods.climate.library import library_climate
from designmethods.coefficients import Coefficients
from tests.plain_days import JANUARY, by_symbol

MADISON, MARCH, ONES = library_climate("USA-726410"), 2, np.ones(12)
CORRECTED = {"s": 0.9, "l": 1.2, "t": 0.7}
LOOP = {"circulation": {"length": 10}}
HEATING = {"layout": "liquid-heating", "collector": {"area": 15}, "tank": {"volume": 1.0}}


def worked(method, values, month=MARCH):
    result = method.result(Coefficients(name="Odd", provenance="user", source="", values=values))
    return result, {
        name: value[month] if np.ndim(value) else value for name, value in by_symbol(result).items()
    }


@pytest.mark.parametrize(
    "inputs",
    [
        {"backup": {}, "hot_water": LOOP},
        HEATING | {"hot_water": {"daily_draw": 0.8}},
        {"layout": "air-heating", "collector": {"area": 20}, "hot_water": {"daily_draw": 0.8}},
    ],
)
def test_the_f_chart(inputs):
    system = ActiveSystem(**inputs)
    method = FChart(system, MADISON)
    result, w = worked(method, CORRECTED | {"x": 1.3, "n": 1.4, "m": 0.95, "w": 2.0, "e": 1.5})
    water, area = method.months.services["hot_water"].load[MARCH], system.collector.area
    load = water + w.get("Lc", 0) + 1.2 * w.get("Lr", 0) + 0.7 * w.get("Lr′", 0)
    assert w["L"] == pytest.approx(load)
    weight = (water / load) ** 3
    for_water = (11.6 + 1.18 * 55 + 3.86 * w["Tm"] - 2.32 * w["Ta"]) / (100 - w["Ta"])
    if system.uses_air:
        store = (7.5 * 1600 * 880 / 1.4e6 / 20 / 0.25) ** -0.3
    else:
        store = (method.months.tank.storage / 4182 / area / 75) ** -0.25
    scale = area * w["Fx"] * w.get("Fw", 1) ** (1.5 * weight) / load
    x = 1.3 * store * for_water ** (2 * weight if system.heats else 1) * w["FRUL"] * (100 - w["Ta"]) * JANUARY
    x, y = scale * x, scale * 0.9 * w.get("cy", 1) * w["FR(τα)n"] * w["K"] * w["HT"] * 31
    assert (w["X"], w["Y"]) == pytest.approx((x, y), rel=1e-3)
    if system.has_coil:
        loss = method.months.services["heating"].conductance
        assert w["cy"] == pytest.approx(0.39 + 0.65 * np.exp(-0.139 * loss / 400))
    x, y = w["X"], w["Y"]
    plain = 1.029 * y - 0.065 * x - 0.245 * y**2 + 0.0018 * x**2 + 0.0215 * y**3
    if system.uses_air:
        plain = 1.040 * y - 0.065 * x - 0.159 * y**2 + 0.00187 * x**2 - 0.0095 * y**3
    f = 0.95 * (1 - (1 - plain) ** 1.4) * (1 - water / load * (1 - method.months.tank.ceiling[MARCH]))
    auxiliary = (1 - f) * (load + method.months.tank.standing_loss[MARCH])
    assert (result.auxiliary[MARCH], w["f"]) == pytest.approx((auxiliary, 1 - auxiliary / load))
    pumping = method.months.collecting_time(result.load - result.auxiliary)
    assert result.electricity == pytest.approx(system.circuit.power * pumping)
    standing = system.backup_conductance() * 35 * JANUARY
    assert result.conventional[MARCH] == pytest.approx(load + standing)


def test_the_refinements_for_air():
    method = FChart(ActiveSystem(layout="air-heating", collector={"area": 12}), MADISON)
    (_, plain), (result, w) = (worked(method, method.published.values | {"g": g}) for g in (0.0, 1.0))
    assert w["X"] == pytest.approx(plain["X"] * (35 - w["Ta"] - w["ΔTd"]) / (0.35 * (100 - w["Ta"])))
    assert w["v"] == pytest.approx(method.months.sun_spread[MARCH] / 2)
    days = np.exp(1.5**0.5 * w["v"] * np.array([-1, 0, 1]))
    x, y = w["X"], w["Y"] * days / days.mean()
    chart = 1.040 * y - 0.065 * x - 0.159 * y**2 + 0.00187 * x**2 - 0.0095 * y**3
    assert 1 - result.auxiliary[MARCH] / w["L"] == pytest.approx(chart.mean(), rel=1e-3)


def test_what_a_backup_overheats_is_lost_without_a_tempering_valve():
    """With next to no sun, and mains at 10 °C, water at 60 °C takes 50/40 of the heat of water at 50 °C."""
    water = {"set_point": 50, "mains": [10] * 12, "tempering_valve": False}
    system = ActiveSystem(
        collector={"area": 0.5, "tilt": 90, "azimuth": 180, "dirt": 0.5},
        tank={"u_value": 0},
        backup={"temperature": 60},
        hot_water=water,
    )
    method = PhiFChart(system, MADISON)
    values = method.coefficient_sets()[0].values
    assert method.auxiliary(values)[0] == pytest.approx(1.25 * method.load(values)[0], rel=0.01)


@pytest.mark.parametrize("chart", [FChart, PhiFChart])
def test_the_published_sets_correct_nothing(chart):
    neutral = dict.fromkeys("slxnmpk", 1) | dict.fromkeys("tweg", 0) | {"a": 0.015, "b": 3.85}
    assert chart.published.values.items() <= neutral.items()


def test_the_f_charts_ranges_are_those_of_its_book():
    """Duffie and Beckman, table 20.2.1 and sections 20.3 to 20.5; from memory, unconfirmed."""
    printed = [(37.5, 300), (0.125, 1), (5, 20), (0.5, 50), (30, 90), (-15, 15), (50, 70), (5, 20)]
    assert list(FChart.published.ranges.values()) == printed


@pytest.mark.parametrize(
    "inputs",
    [
        {},
        {"hot_water": {"tempering_valve": False, "daily_draw": 0.15}},
        {"backup": {"height": 0.57}, "exchanger": {"arrangement": "coil", "coil_height": 0.6}},
        {"backup": {}, "hot_water": {"daily_draw": 0.15}},
        HEATING,
    ],
)
def test_the_phi_f_chart(inputs):
    system = ActiveSystem(**inputs)
    method = PhiFChart(system, MADISON)
    result, w = worked(method, CORRECTED | {"p": 1.2, "a": 0.03, "b": 3.0, "k": 1.0, "g": 1.0})
    months, tank, uses = method.months, method.months.tank, method.months.services
    plain = {name: use.load[MARCH] for name, use in uses.items()}
    water, mains, absorbed = plain["hot_water"], w["Tm"], months.absorbed[MARCH]
    loads = plain | ({"heating": 1.2 * w["Lr"] + 0.7 * w["Lr′"]} if system.heats else {})
    leak = (w["UAs"] - system.backup_conductance()) * JANUARY
    needed = sum(load * uses[name].highest[MARCH] for name, load in plain.items()) / sum(plain.values())
    daily = sum(plain.values()) / 31 + w["UAs"] * (needed - 20) * 86400
    days_stored = tank.storage * (94 - needed) / daily * system.hot_water.tempering_valve
    penalty = 0.03 * (350e3 * system.collector.area / tank.storage) ** 0.76
    penalty *= np.exp(-1.959 * (55 - mains) / 100 * water / w["L"])

    def utilizable(inlet):
        critical = w["FRUL"] * (inlet - w["Ta"] - w["ΔTd"]) / months.intercept[MARCH] / w["K"]
        return months.daily.share(critical)[MARCH]

    def balance(lowest, day):
        """The chart's f′ less that of this lowest useful temperature; then f, and the tank's losses."""
        shares = {name: use.share(lowest * ONES) for name, use in uses.items()}
        share, given = shares["hot_water"][MARCH], sum(plain[name] * shares[name][MARCH] for name in uses)
        inlet = lowest + (w["ρ"] - 1) * (lowest - mains) * water * share / given
        inlet += max(55 - inlet, 0) * system.coil_overlap / 0.1
        drained = tank.untempered(shares["hot_water"])[MARCH]
        inlet += drained * (55 - mains)
        extra = drained * water + tank.standing_loss[MARCH] * share**3 * tank.hot_share(np.ones(24))[MARCH]

        def lost(hottest):
            return leak * ((inlet + hottest) / 2 - 20) + extra

        def spare(trial):
            return absorbed * utilizable(trial) - given - lost(trial)

        hottest = brentq(spare, inlet, 200) if spare(inlet) > 0 else inlet
        loss, phi = lost(np.clip(hottest, inlet, 95)), utilizable(inlet)
        met = sum(
            loads[name] * (shares[name] * use.lasting(shares[name], 1.0))[MARCH] for name, use in uses.items()
        )
        days = np.exp(
            np.array([-1.2247, 0, 1.2247]) * months.sun_spread[MARCH] / (phi * (1 + days_stored)) ** 0.5
        )
        whole = w["L"] + loss
        f_prime, x = (met + loss) / whole, 100 * months.loss_per_degree[MARCH] / whole
        chart = phi**1.2 * 0.9 * absorbed / whole * days[day] / days.mean()
        chart -= penalty * (np.exp(3 * f_prime) - 1) * (1 - np.exp(-0.15 * x))
        return chart - f_prime, met / w["L"], loss, tank.standing_loss[MARCH] + drained * water - extra

    def root(day):
        return (
            55
            if balance(55, day)[0] > 0
            else brentq(lambda lowest: balance(lowest, day)[0], mains + 1, 55, xtol=1e-3)
        )

    _, f, loss, by_backup = np.mean([balance(root(day), day) for day in range(3)], axis=0)
    auxiliary = (1 - f) * w["L"] + (by_backup if system.backup else 0)
    # The product reads the root from a table of 33 temperatures.
    assert result.auxiliary[MARCH] == pytest.approx(auxiliary, abs=1e-3 * w["L"])
    assert w["Qs"] == pytest.approx(loss, rel=5e-3)
    assert w["Y"] == pytest.approx(0.9 * absorbed / (w["L"] + w["Qs"]))
    assert w["X′"] == pytest.approx(100 * months.loss_per_degree[MARCH] / (w["L"] + w["Qs"]))
    assert method.flows(result.coefficients.values).collected[MARCH] == pytest.approx(
        w["L"] - result.auxiliary[MARCH] + loss + by_backup, rel=3e-3
    )


def test_a_chillers_pumps_run_for_its_heat_over_its_capacity():
    system = ActiveSystem(
        layout="cooling", collector={"area": 30}, chiller={"compared_with": "air-conditioner"}
    )
    method = PhiFChart(system, MADISON)
    flows, generator = method.flows(method.published.values), method.months.services["generator"]
    assert flows.cooling == pytest.approx(generator.load * generator.cop)
    pumps = method.result(method.published).electricity - 50 * method.months.collecting_time(flows.collected)
    assert pumps == pytest.approx(400 * generator.load / generator.capacity, abs=1)
