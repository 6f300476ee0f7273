"""Each method's printed equations, applied by hand to its printed working, must give its answer.

No coefficient is neutral here, so that each has to be in its right place.
"""

import numpy as np
import pytest
from scipy import stats

from designmethods.climate.library import library_climate
from designmethods.climate.utilizability import monthly_clearness
from designmethods.coefficients import Coefficients
from designmethods.house.design.house import House
from designmethods.house.methods.degree_days import ERBS_ALONE, DegreeDays
from designmethods.house.methods.delivered_heat import DeliveredHeat
from designmethods.house.methods.fits import fitted_set
from designmethods.house.methods.guidelines import balance, sizing_curve
from designmethods.house.methods.kept_sun import kept_sun
from designmethods.house.methods.parsons import Parsons
from designmethods.house.methods.slr import SolarLoadRatio, _blended_sets, shipped_sets, solar_share
from designmethods.house.methods.slr_curve import saving_at
from designmethods.house.methods.surplus import surplus_of
from designmethods.house.methods.unutilizability import MONSEN, Unutilizability
from designmethods.parameters.paths import with_values
from tests.plain_days import SECONDS, by_symbol, shortfall_below

MADISON = library_climate("USA-726410")
CORRECTED = {"s": 0.9, "l": 1.2, "t": 0.7}
MIXED = House(
    apertures=({"kind": "window", "area": 14}, {"kind": "trombe_wall", "area": 9}),
    thermostat={"setback": {}},
    envelope={"kind": "detailed"},
)


def wall_of(r_value):
    return {"given_by": "r_value", "stated_r_value": r_value}


def worked(method, values):
    result = method.result(Coefficients(name="Odd", provenance="user", source="", values=values))
    assert method.auxiliary(values) == pytest.approx(result.auxiliary)
    return result, by_symbol(result)


def close(values):
    """Erbs's printed constant has few digits."""
    return pytest.approx(values, rel=1e-4, abs=1e-4 * np.max(np.abs(values)))


def degree_days(base, spread):
    return SECONDS * shortfall_below(base, np.array(MADISON.temperature), spread)


def colder_than(base, spread):
    """The share of each month, by the logistic distribution that Erbs's equation integrates."""
    return stats.logistic(MADISON.temperature, spread / 3.396).cdf(base)


def test_degree_days():
    own = {
        "w": 1.5,
        "u": 1.3,
        "v": 0.8,
        "n": 0.2,
        "m": 0.3,
        "j": 0.4,
        "h": 0.6,
        "k": 0.7,
        "d": 0.5,
        "o": 0.35,
    }
    method = DegreeDays(MIXED, MADISON)
    (result, w), sunless = worked(method, CORRECTED | own), method.months.space.demand
    y = ((1 + 0.7 * w["A"]) * w["Sr"] + 0.3 * w["Qw"] + 0.4 * w["Sw"] + 0.6 * w["Ss"]) / (w["φ"] * w["Qs"])
    z = 1 / (1 + (y / 1.5) ** 2)
    kept = 0.9 * (1 + 0.2 * w["W"]) * w["Qs"] * (1 - w["φ"] + w["φ"] * (1 - 0.5 * w["A"]) * (1 - z))
    kept -= 0.35 * z * w["Qo"]
    assert (w["Y"], w["Qu"]) == (close(y), close(kept))
    rise = kept / w["UA"] / SECONDS
    spread = np.sqrt((0.8 * sunless.spread) ** 2 + (1.3 * w["cv"] * rise) ** 2)
    assert result.auxiliary == close(1.2 * w["UA"] * degree_days(sunless.base - rise + 0.7, spread))
    bare = method.months.plain.demand
    assert result.load == close(1.2 * w["NLC"] * degree_days(bare.base + 0.7, 0.8 * bare.spread))


def test_with_the_published_sets_nothing_is_corrected():
    method = DegreeDays(MIXED, MADISON)
    sunless, sun = method.months.space.demand, method.months.delivered
    wanted = sunless.conductance * degree_days(
        sunless.base - sun / sunless.conductance / SECONDS, sunless.spread
    )
    assert method.auxiliary(ERBS_ALONE.values) == close(wanted)
    assert MONSEN.values == {"s": 1, "l": 1, "t": 0, "k": 1, "r": 0}


def test_a_plain_wall_in_the_apertures_place_adds_its_loss():
    house = House(gains={"power": 0}, thermostat={"heating_set_point": 25})
    result = DegreeDays(house, MADISON).result(ERBS_ALONE)
    added = (result.conventional - result.load)[0] / SECONDS[0] / (25 - MADISON.temperature[0])
    assert added == pytest.approx(0.3 * 12, rel=0.01)  # less what the room's film holds back


def test_unutilizability():
    method = Unutilizability(MIXED, MADISON)
    result, w = worked(method, CORRECTED | {"k": 0.8, "r": 0.25})
    space, sun, dumped = method.months.space, 0.9 * w["Qs"], w["φ"]
    loss, held = 1.2 * w["UA"] * degree_days(w["Tb"], w["σ"]), surplus_of(space)
    assert (w["Tb"], w["L"]) == (close(space.demand.base + 0.7), close(loss))
    x = sun / w["L"]
    stores = held.in_rooms + 0.047 * held.in_apertures + np.pi * held.in_surfaces
    y = 0.8 * space.demand.held_share * stores / (dumped * w["Qs"])
    while_heated = degree_days(w["Tb"], w["σ"]) / SECONDS / colder_than(w["Tb"], w["σ"])
    assert w["V"] == pytest.approx(
        np.hypot(2 * kept_sun(space).sun_spread, w["σ"] / 1.8723 / while_heated), rel=5e-3
    )
    power = 4 / w["V"]
    p = (1 - np.exp(-0.294 * y)) ** 0.652
    windows = p * x + (1 - p) * (3.082 - 3.142 * dumped) * (1 - np.exp(-0.329 * x))
    p = (1 - np.exp(-0.144 * y)) ** 0.53
    walls = p * x + 0.88 * (1 - p) * (1 - np.exp(-1.26 * x))
    fraction = np.minimum((1 - w["W"]) * windows + w["W"] * walls, x)
    assert result.auxiliary == close(loss * (1 - fraction / (1 + fraction**power) ** (1 / power)))
    assert w["Infinite capacity"] == close((loss - sun).clip(0))
    assert w["Zero capacity"] == close((loss - (1 - dumped) * sun).clip(0))


@pytest.mark.parametrize(
    ("aperture", "swing"),
    [
        ({"kind": "sunspace", "limits": {}}, 5.0),
        ({"kind": "air_collector", "set_point": 22}, 2.0),
        ({"kind": "sunspace", "room_vents": {}, "common_wall": wall_of(0.77)}, 4.5),
    ],
)
def test_delivered_heat(aperture, swing):
    method = DeliveredHeat(House(apertures=(aperture,), ventilation={"set_point": 25}), MADISON)
    result, w = worked(method, CORRECTED | {"k": 0.8, "a": 1.3, "v": 0.7, "b": 0.15, "n": 1.6})
    months, whole = method.months, method.months.whole
    assert w["ΔT"] == pytest.approx(swing)  # a wall of R 0.6 counts as a quarter insulated
    assert (w["τ"], w["τa"]) == close(
        [months.space.capacity / w["UA"] / 86400, months.apertures[0].delay / 86400]
    )
    variation = np.divide(MADISON.clearness_spread, monthly_clearness(MADISON))
    d = np.tanh(1.3 * variation / np.sqrt(1 + ((w["τ"] + w["τa"]) / 2) ** 2))
    most = 0.8 * (swing * w["τ"] + 10 * w["τa"] + 0.15 * degree_days(whole.base, whole.spread) / SECONDS)
    days = [0.9 * w["Qs"] / w["UA"] / SECONDS * share for share in (1 - d, 1, 1 + d)]
    degrees = [
        degree_days(whole.base + 0.7 - (x**-1.6 + most**-1.6) ** -0.625, 0.7 * whole.spread) for x in days
    ]
    own = w.get("Qap", 0)
    assert result.auxiliary == close(0.4 * w["UA"] * sum(degrees) + own)
    assert result.load == close(
        1.2 * w["NLC"] * degree_days(months.bare.base + 0.7, 0.7 * months.bare.spread)
    )
    assert next(iter(method.measures.values())) == pytest.approx(method.design.apertures[0].area / w["NLC"])


def test_a_design_between_families_takes_the_mean_of_their_coefficients():
    def values(**sunspace):
        house = House(apertures=({"kind": "sunspace", **sunspace},))
        return np.array(list(DeliveredHeat(house, MADISON).coefficient_sets()[0].values.values()))

    masonry, between, insulated = (values(common_wall=wall_of(whole)) for whole in (0.4, 0.77, 3.0))
    assert between == pytest.approx(0.75 * masonry + 0.25 * insulated)
    shop = DeliveredHeat(
        House(apertures=({"kind": "thermosyphon"},), thermostat={"setback": {"temperature": 10}}), MADISON
    )
    relief = shop.months.outside.season_weights @ shop.months.plain.demand.relief
    assert shop.families == pytest.approx({"shop": (relief - 1) / 2, "dwelling": (3 - relief) / 2})


def test_parsons():
    method = Parsons(House(apertures=({"kind": "sunspace", "ends": "glazed"},)), MADISON)
    result, w = worked(method, CORRECTED | {"v": 0.8})
    means, base = np.array(MADISON.temperature), method.months.bare.base + 0.7
    spread = 0.8 * (1.45 - 0.029 * means + 0.0664 * means.std()) * (SECONDS / 86400) ** 0.5
    wall = method.space.covered_area() / (0.25 / 1.73 + 1 / 8.3)
    delivered = 0.9 * (wall * (w["Tw"] - 20) * SECONDS + w["Ls"]) - w["Ls"]
    assert w["Qin"] == close(delivered)
    assert result.auxiliary == close(
        1.2 * w["NLC"] * degree_days(base - delivered / SECONDS / w["NLC"], spread)
    )
    assert result.load == close(1.2 * w["NLC"] * degree_days(base, spread))
    assert w["Infinite capacity"] == close((result.load - delivered).clip(0))


CURVE = {"B": 0.98, "C": 0.95, "D": 0.7, "M": 0.2, "U0": 2.0, "η0": 0.8, "c0": 2e6}


def on_curve(x):
    return np.minimum(0.98 - 0.95 * np.exp(-0.7 * x), 1)


@pytest.mark.parametrize(("kind", "own"), [("window", {"G": 1.5}), ("trombe_wall", {"H": 0.8, "LCRs": 2.5})])
def test_the_solar_load_ratio_of_one_aperture(kind, own):
    method = SolarLoadRatio(House(apertures=({"kind": kind, "area": 15},)), MADISON)
    (result, w), space = worked(method, CURVE | own), method.months.space
    assert (w["LCR"], w["U"]) == close([w["NLC"] / 15, space.collectors[0].conductance / 15])
    assert w["c"] == pytest.approx(3e5 + 7 * space.capacity / 15)
    assert w["S"] == close(space.collectors[0].absorbed / 15)
    days = by_symbol(DegreeDays(method.design, MADISON).result(fitted_set("degree-days")))
    unstored = 1 / (1 + (days["Y"] / fitted_set("degree-days").values["w"]) ** 2)
    assert w["f"] == close(colder_than(w["Tb"], w["σ"]) * (1 - days["φ"] * unstored))
    e = w["f"] * w["η"] / 0.8 * (w["c"] / 2e6) ** 0.2
    k, loss = (1 + (w["U"] - 0.5) / w["LCR"], 0) if kind == "window" else (1, 0.8 * 2.5 * w["U"] / 2)
    x = (e * w["S"] / w["DD"] - loss) / (w["LCR"] * k)
    assert result.auxiliary == close(w["NLC"] * degree_days(w["Tb"], w["σ"]) * k * (1 - on_curve(x)))


def test_the_solar_load_ratio_of_a_mix_with_a_window_half_turned_away():
    house = House(apertures=({"kind": "window", "azimuth": 45}, {"kind": "trombe_wall", "area": 9}))
    method = SolarLoadRatio(house, MADISON)
    (window, wall), months = method.apertures, method.months
    values = CORRECTED | {"p": 0.1}
    for aperture, own in ((window, {"G": 1.5}), (wall, {"H": 0.8, "LCRs": 2.5})):
        values |= {f"{aperture.code} {name}": value for name, value in (CURVE | own).items()}
    result, w = worked(method, values)
    nlc = w["NLC"] + months.collectors[0].conductance / 2
    assert (w["Ap"], w["LCR"]) == close([15, nlc / 15])
    suns = [months.outside.season_weights @ each.delivered for each in months.collectors] / np.array([12, 9])
    degrees, saved = 1.2 * degree_days(w["Tb"], w["σ"]), 0
    for each, share, r in zip((window, wall), (0.4, 0.6), suns / (suns @ [0.4, 0.6]), strict=True):
        sun = w["f"] * each.efficiency / 0.8 * (each.storage / 2e6) ** 0.2 * each.sun / degrees
        sun, lcr = 0.9 * sun / (1 + sun / w["LCR"]) ** 0.1, r * w["LCR"]
        k, loss = (1 + (each.u_value - 0.5) / lcr, 0) if each is window else (1, each.u_value)
        saved += share * r * (1 - k * (1 - on_curve((sun - loss) / lcr / k)))
    assert result.auxiliary == close(nlc * degrees * (1 - saved).clip(0))
    assert result.load == close(1.2 * w["NLC"] * degree_days(months.bare.base + 0.7, months.bare.spread))


@pytest.mark.parametrize(("azimuth", "tilt", "share"), [(-36, 90, 0.8), (90, 90, 0), (90, 12, 0.6)])
def test_how_far_a_window_counts_as_a_solar_aperture(azimuth, tilt, share):
    house = House(apertures=({"kind": "window", "azimuth": azimuth, "tilt": tilt},))
    assert solar_share(house.apertures[0]) == pytest.approx(share)


def test_far_below_its_range_the_curve_goes_on_along_its_tangent():
    at_the_end, slope = on_curve(-0.5), 0.95 * 0.7 * np.exp(0.35)
    assert saving_at(np.array([-2.0]), 10.0, CURVE) == pytest.approx(at_the_end - 1.5 * slope)


def test_the_solar_load_ratios_working_and_its_range():
    method = SolarLoadRatio(House(apertures=({"kind": "trombe_wall", "area": 2},)), MADISON)
    result, w = worked(method, {"B": 0.98, "C": 0.95, "D": 0.7, "H": 0.8, "LCRs": 2.5})
    x = (w["S"] / w["DD"] - 2) / 30  # beyond an LCR of 30, each m² saves what it does there
    assert (w["X"][0], w["SSF"][0]) == pytest.approx((x[0], on_curve(x[0]) * 30 / w["LCR"]))
    assert w["Qnet"] == close(w["NLC"] * w["DD"])
    assert result.auxiliary[0] == pytest.approx(w["Qnet"][0] * (1 - w["SSF"][0]))


def test_between_reference_designs_the_curve_has_the_mean_start_slope_and_ceiling():
    def traits(coefficients):
        values = coefficients.values
        return np.array([values["B"] - values["C"], values["C"] * values["D"], values["B"]])

    one, other = (traits(shipped_sets(code)[0]) for code in ("TWA1", "TWA4"))
    assert traits(_blended_sets({"TWA1": 0.7, "TWA4": 0.3})[0]) == pytest.approx(0.7 * one + 0.3 * other)


@pytest.mark.parametrize("method_type", [DegreeDays, Unutilizability, DeliveredHeat, SolarLoadRatio])
def test_a_heated_sunspace_adds_its_heat_to_the_auxiliary_and_none_to_the_heat_pumps(method_type):
    house = House(
        apertures=({"kind": "sunspace", "limits": {}},), heat_pump={"capacity": 3e4, "cold_capacity": 3e4}
    )
    method = method_type(house, MADISON)
    result, w = worked(method, method.coefficient_sets()[0].values)
    assert w["Qap"] == close(method.months.apertures[0].own_heating)
    assert result.auxiliary[0] - result.pumped_heat[0] == pytest.approx(w["Qap"][0])


@pytest.mark.parametrize("air", [{}, {"leakage": {}}])
def test_what_a_little_more_glass_and_a_little_less_loss_save(air):
    house = House(**air)

    def heat(changes):
        return DegreeDays(with_values(house, changes), MADISON).auxiliary(ERBS_ALONE.values).sum()

    found = balance(DegreeDays(house, MADISON), ERBS_ALONE.values)
    per_aperture = (heat({"apertures.0.area": 11.4}) - heat({"apertures.0.area": 12.6})) / 1.2
    assert found.per_aperture == pytest.approx(per_aperture)
    # It adds the loss as leakage, which is greatest in the months that need heat most.
    assert found.per_conductance == pytest.approx(
        heat({"envelope.loss_coefficient": 111.5}) / 1.5 - heat({}) / 1.5, 0.05
    )
    assert found.conservation_factor**2 == pytest.approx(5.678263 * found.per_conductance / per_aperture)


def test_the_sizing_curve_doubles_in_three_steps_up_to_half_the_floor():
    method = DegreeDays(House(apertures=({"kind": "window", "area": 14.8},)), MADISON)
    curve = sizing_curve(method, ERBS_ALONE.values)
    assert curve.area == pytest.approx(14.8 * np.geomspace(1 / 16, 4, 19))
    own = curve.lcr[12], curve.saving[12]
    assert own == pytest.approx(
        (method.months.net_load_coefficient / 14.8, method.result(ERBS_ALONE).saving_fraction)
    )
