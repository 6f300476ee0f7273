"""Agreement here is with Sunreckon's own hourly model, not with a real building."""

import numpy as np
import pytest

from app.project.site import file_site
from designmethods.climate.daily_wind import without_wind_course
from designmethods.climate.library import library_climate
from designmethods.diode.design import DiodeRoof
from designmethods.diode.methods.pcool import Pcool, PoleFreePcool
from designmethods.parameters.paths import with_values
from hourlysim.calibration.recalibrate import recalibrate
from hourlysim.diode.fits import coefficients as diode
from hourlysim.diode.fits import sample_days as diode_weather
from hourlysim.diode.fits.coefficients import fitted_coefficients
from hourlysim.diode.model import simulate
from hourlysim.weather.statistics import monthly_climate
from hourlysim.weather.synthetic import synthetic_year
from tests.shared_files import SHARED, needs_shared, typical_weather
from tests.validation.diode import base_designs, errors, fan_errors, other_designs
from tests.validation.unseen_weather import FILES

MADISON = library_climate("USA-726410")
YEAR = synthetic_year(MADISON)


def fitted(changes):
    return fitted_coefficients(PoleFreePcool(with_values(DiodeRoof(), changes), MADISON), YEAR)


@needs_shared
@pytest.mark.parametrize("name", ["phoenix-tmyx", "miami-tmy3", "edmonton-cwec2016", "santiago-tmyx"])
def test_default_form_holds_on_designs_that_were_not_fitted(name):
    weather = typical_weather(name)
    (found,) = errors(
        [*base_designs(), *other_designs(7)], monthly_climate(weather), weather, [PoleFreePcool]
    )
    assert found.cases == 22
    assert found.rms < 3 and found.worst < 6 and found.gross < 10


@needs_shared
def test_the_example_holds_in_the_arctic_before_and_after_recalibration():
    weather = typical_weather("barrow-tmy3")
    method = PoleFreePcool(DiodeRoof(channels=8), monthly_climate(weather))
    outcome = recalibrate(method, fitted_coefficients(method, weather), simulate, weather)
    assert outcome.before.rms < 3 and outcome.before.worst < 6
    assert outcome.after.rms < 1.5 and outcome.after.gross < 4


@needs_shared
@pytest.mark.parametrize(
    "place",
    [
        "Aachen",
        "Phoenix",
        pytest.param("Malta", marks=pytest.mark.xfail(reason="at sea the wind does not rise by day")),
    ],
)
def test_fitted_from_the_monthly_climate_alone_it_holds_in_the_real_year(place):
    site = file_site(SHARED / "weather" / "formats" / f"{FILES[place]}.gz")
    designs = [*base_designs(), *other_designs(208)]
    climate = without_wind_course(site.climate)
    (found,) = errors(designs, climate, site.weather(), [PoleFreePcool], synthetic_year(climate))
    assert found.rms < 3 and found.worst < 6


@pytest.mark.parametrize("low_flow", ["fewer-channels", "bypass"])
def test_no_small_change_makes_a_result_jump(low_flow):
    """A well-insulated building whose hours all reach the least flow together, at about 10 W/m²."""
    start = {
        "building.roof_conductance": 0.05,
        "building.wall_conductance": 0.05,
        "building.absorptance": 0.0,
    }
    start |= {"operation.low_flow": low_flow}
    shares = []
    for gain in np.arange(9.0, 11.0, 0.04):
        design = with_values(DiodeRoof(), start | {"building.internal_gain": float(gain)})
        method, hourly = PoleFreePcool(design, MADISON), simulate(design, YEAR)
        monthly = method.auxiliary(fitted_coefficients(method, YEAR).values)
        shares.append(100 * np.array([monthly.sum(), hourly.auxiliary.sum()]) / hourly.load.sum())
    monthly_steps, hourly_steps = np.diff(shares, axis=0).T
    assert np.abs(monthly_steps - hourly_steps).max() < 1
    assert np.abs(np.diff(monthly_steps)).max() < 0.5


def test_fans_stand_still_on_the_hot_days_when_the_store_would_warm_the_air():
    miami = library_climate("USA-722020")
    assert max(map(abs, fan_errors(base_designs(), miami, synthetic_year(miami)))) < 10


def test_the_originals_bypass_is_followed_too():
    designs = [with_values(design, {"operation.low_flow": "bypass"}) for design in base_designs()]
    (found,) = errors(designs, MADISON, YEAR, [PoleFreePcool])
    assert found.rms < 3 and found.worst < 6


def test_both_forms_hold_at_a_library_site():
    pole_free, original = errors(base_designs(), MADISON, YEAR)
    assert pole_free.rms < 3 and pole_free.worst < 6
    assert original.rms < 3


def test_the_fit_is_kept_until_the_panel_or_its_operation_changes():
    first = fitted({})
    assert first.provenance == "fitted"
    assert fitted({"panel_count": 900, "channels": 4, "building.internal_gain": 25.0}) is first
    assert fitted({"panel.emittance": 0.3}).values["T0_Jul"] > first.values["T0_Jul"]


def test_the_fit_does_not_depend_on_what_was_run_before():
    first = fitted({})
    for cached in (diode._fit, diode._hourly_runs, diode_weather.fitted_shape):
        cached.cache_clear()
    again = fitted({"panel_count": 4000, "building.roof_conductance": 0.3})
    assert again == first and again is not first


@pytest.mark.parametrize("form", [PoleFreePcool, Pcool])
def test_what_goes_with_pcool_follows_the_hourly_model(form):
    method, hourly = form(DiodeRoof(), MADISON), simulate(DiodeRoof(), YEAR)
    coefficients = fitted_coefficients(method, YEAR)
    result = method.result(coefficients)
    assert result.load.sum() == pytest.approx(hourly.load.sum(), rel=0.02)
    assert result.conventional.sum() == pytest.approx(hourly.conventional.sum(), rel=0.02)
    assert result.electricity.sum() == pytest.approx(hourly.electricity.sum(), rel=0.1)
    left = method.air_conditioner(coefficients.values).sum()
    assert left == pytest.approx(hourly.monthly["air_conditioner"].values.sum(), rel=0.1)


def test_recalibration_improves_on_the_fit():
    method = PoleFreePcool(DiodeRoof(channels=8), MADISON)
    outcome = recalibrate(method, fitted({}), simulate, YEAR)
    assert outcome.after.rms < min(outcome.before.rms, 1.5) and outcome.after.gross < 4
