import numpy as np
import pytest

from designmethods.climate.library import library_climate
from designmethods.diode.break_even import quick_break_even
from designmethods.diode.design import DiodeRoof
from designmethods.diode.methods.coefficients import NEUTRAL_CORRECTIONS, named_by_month
from designmethods.diode.methods.pcool import Pcool, PoleFreePcool, air_swing, groups, pcool
from designmethods.diode.physics import inlet_temperature
from designmethods.economics.interest import capital_recovery
from designmethods.economics.money import Money
from designmethods.economics.tariff import Fuel
from designmethods.parameters import quantities as q
from designmethods.parameters.paths import with_values
from designmethods.year import HOUR
from tests.shared_files import needs_shared
from tests.validation.diode_tables import case_design, cases

CLIMATES = {"Albuquerque": library_climate("USA-723650"), "Phoenix": library_climate("USA-722780")}
ALBUQUERQUE = CLIMATES["Albuquerque"]
JUNE = 5


def by_the_method(case):
    """The groups and PCOOL [%] of the class that users run, given the printed load and temperature."""
    given = case["inputs"]
    method = Pcool(case_design(given), CLIMATES[given["site"]])
    mean_load = given["load_for_correlation_1e6Btu"] * 1e6 / given["open_hours_h"] * q.POWER.ip.size
    inlet = inlet_temperature(method.design.operation, (given["ta_open_mean_F"] - 32) * q.RANKINE)
    found = groups(method.design, np.array(mean_load), inlet)
    return found, 100 * method.share(method.coefficient_sets()[0].values, found)[given["month"] - 1]


@needs_shared
@pytest.mark.parametrize("case", cases("monthly"), ids=lambda case: case["id"])
def test_published_cases(case):
    worked, printed = case["derived_correlation"], case["expected"]
    found, per_cent = by_the_method(case)
    assert (found.c4, found.z, found.inlet / q.RANKINE + 32, found.v, per_cent) == pytest.approx(
        [worked[name] for name in ("C4", "Z", "tdi_F", "V", "pcool_pct")], rel=0.002
    )
    assert found.z == pytest.approx(printed["Z"], abs=0.01)


@needs_shared
@pytest.mark.parametrize(
    "in_range",
    [True, pytest.param(False, marks=pytest.mark.xfail(reason="C4 is above 6, or the air often bypasses"))],
)
def test_the_correlation_gives_the_printed_pcool(in_range):
    chosen = [c for c in cases("monthly") if ("correlation_vs_published" in c["tolerances"]) == in_range]
    printed = [case["expected"]["pcool_pct"] for case in chosen]
    assert [by_the_method(case)[1] for case in chosen] == pytest.approx(printed, abs=8)


def test_pcool_stays_between_none_and_all_even_past_the_pole():
    assert pcool(np.array([-1, 0, 1 / 0.851, 5]), 0.547, 0.851).tolist() == [0, 0, 1, 1]


def test_published_coefficients_serve_their_own_city_and_panel_only():
    other_building = with_values(DiodeRoof(), {"panel_count": 3000, "building.internal_gain": 20.0})
    assert [s.name for s in Pcool(other_building, ALBUQUERQUE).coefficient_sets()] == [
        "Albuquerque 1959, June to August"
    ]
    assert Pcool(DiodeRoof(), library_climate("USA-726410")).coefficient_sets() == ()
    assert Pcool(with_values(DiodeRoof(), {"panel.emittance": 0.5}), ALBUQUERQUE).coefficient_sets() == ()


def test_published_coefficients_alone_count_no_cooling_in_other_months():
    method = Pcool(DiodeRoof(), ALBUQUERQUE)
    result = method.result(method.coefficient_sets()[0])
    assert np.flatnonzero(result.auxiliary < result.load).tolist() == [5, 6, 7]
    assert any("no coefficients" in note and "May, Sep" in note for note in result.notes)


def test_the_working_is_enough_to_redo_a_month():
    method = Pcool(DiodeRoof(), ALBUQUERQUE)
    result = method.result(method.coefficient_sets()[0])
    june = {series.symbol or series.label: series.values[JUNE] for series in result.working}
    constants = {figure.symbol: figure.value for figure in result.figures}
    assert june["C4"] == pytest.approx(constants["U·A·N"] * constants["ΔTs"] / june["Lav"])
    assert june["PCOOL"] == pytest.approx(june["a"] / (1 / (june["Z"] * june["V"]) - june["b"]))
    assert result.auxiliary[JUNE] == pytest.approx(june["Lav"] * 390 * HOUR * (1 - june["PCOOL"]))


def test_pole_free_form_obeys_its_own_premise():
    design = with_values(DiodeRoof(), {"operation.bypass_flow": 0.0})
    values = NEUTRAL_CORRECTIONS | named_by_month("T0", [15.0] * 12) | named_by_month("r", [0.25] * 12)
    method = PoleFreePcool(design, ALBUQUERQUE)
    flux = (method.share(values) * method.point(values).load.open.mean_load)[JUNE] / design.priced_area()
    store = (method.point(values).hours.inlet - method.inlet_above_store(values))[JUNE]
    assert store == pytest.approx(15 + 0.25 * flux)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"channels": 8, "panel_count": 4500, "panel.air_coefficient": 9.0}, "C4 is above 6"),
        ({"channels": 40}, "bypasses"),
        ({"panel_count": 200}, "smaller for its load"),
        ({"building.internal_gain": 0.0, "operation.room_temperature": 32.0}, "very little cooling"),
    ],
)
def test_notes(changes, words):
    def notes(design):
        published = Pcool(DiodeRoof(), ALBUQUERQUE).coefficient_sets()[0]
        return " ".join(Pcool(design, ALBUQUERQUE).result(published).notes)

    assert words in notes(with_values(DiodeRoof(), changes))
    assert words not in notes(DiodeRoof(channels=8))


def test_quick_break_even_is_the_published_formula():
    # Manzano Ruiz's equation 90: BEEC = −0.654·CR·ln(1 − 1.695·PCOOL)/PCOOL, for PCOOL under 0.59.
    money = Money(
        fuel=Fuel(efficiency=2), cost_per_area=10 / q.FOOT**2, replaced_per_area=3 / q.FOOT**2, interest=0.07
    )

    def price(share):
        return quick_break_even(money, share, 12 * q.RANKINE, 3600 * HOUR, 5.678, air_swing(DiodeRoof()))

    for share in (0.1, 0.3, 0.5):
        printed = -0.654 * capital_recovery(0.07, 25) * np.log(1 - 1.695 * share) / share
        assert price(share) == pytest.approx(printed, rel=0.003)
    assert price(0.6) is None


@pytest.mark.parametrize(
    ("place", "printed"),
    [  # Manzano Ruiz's Table III: a and b for June, July and August.
        ((35.04, -106.62), [0.547, 0.851, 0.427, 0.885, 0.459, 0.927]),
        ((33.45, -111.98), [0.336, 0.715, 0.153, 0.835, 0.277, 0.746]),
    ],
)
def test_the_published_coefficients_serve_within_a_third_of_a_degree(place, printed):
    def sets_at(east):
        longitude = place[1] + east / np.cos(np.radians(place[0]))
        site = ALBUQUERQUE.model_copy(update={"latitude": place[0], "longitude": longitude})
        return Pcool(DiodeRoof(), site).coefficient_sets()

    (found,) = sets_at(0.29)
    assert [found.values[f"{name}_{month}"] for month in ("Jun", "Jul", "Aug") for name in "AB"] == printed
    assert (found.values["load_factor"], found.values["cooling_factor"], found.values["crowding_factor"]) == (
        1,
        1,
        1,
    )
    assert sets_at(0.31) == ()
