from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.project.examples import load_example
from designmethods.climate.daily_wind import mean_day_wind
from designmethods.climate.estimates import sun_above_atmosphere
from designmethods.climate.library import library_climate
from designmethods.climate.typed import TypedClimate
from hourlysim.calibration.agreement import agreement, summarise
from hourlysim.weather.diffuse import path_of
from hourlysim.weather.statistics import monthly_climate
from hourlysim.weather.synthetic import synthetic_year
from tests.shared_files import needs_shared, typical_names, typical_weather

KEPT = {  # how closely each monthly figure must come back
    "daily_global": 1.0,
    "daily_diffuse": 0.05e6,
    "temperature": 1e-9,
    "daily_range": 0.05,
    "temperature_spread": 0.2,
    "dew_point": 0.02,
    "wind_speed": 1e-9,
    "cloud_cover": 0.001,
    "sky_infrared": 1e-9,
}


@pytest.mark.parametrize("site_id", ["USA-726410", "USA-700260", "USA-722780", "AUS-947670"])
def test_the_monthly_figures_come_back(site_id):
    climate = library_climate(site_id)
    made = monthly_climate(synthetic_year(climate))
    for name, tolerance in KEPT.items():
        assert getattr(made, name) == pytest.approx(getattr(climate, name), abs=tolerance), name
    assert np.mean(made.temperature_persistence) == pytest.approx(
        np.mean(climate.temperature_persistence), abs=0.06
    )
    assert made.clearness_spread[2:10] == pytest.approx(climate.clearness_spread[2:10], abs=0.02)


def test_a_year_is_labelled_and_repeatable():
    climate = library_climate("USA-726410")
    first, again, other = synthetic_year(climate), synthetic_year(climate), synthetic_year(climate, seed=1)
    assert first.synthetic and "synthetic" in first.name and "synthetic" in first.notes[0]
    np.testing.assert_array_equal(first.temperature, again.temperature)
    assert not np.allclose(first.temperature, other.temperature)
    assert first.temperature.reshape(365, 24).mean(axis=0).argmax() in (13, 14, 15)
    assert np.abs(np.diff(first.temperature)).max() < 7


def test_nights_are_calmer_than_afternoons():
    """In Madison's TMY3 year the mean wind's daily wave is 0.28 of the mean."""
    by_hour = synthetic_year(library_climate("USA-726410")).wind_speed.reshape(365, 24).mean(axis=0)
    wave = 2 * np.mean(by_hour * np.exp(1j * np.pi / 12 * (np.arange(24) + 0.5))) / by_hour.mean()
    assert abs(wave) == pytest.approx(0.28, abs=0.08)
    assert 12.8 <= np.angle(wave) * 12 / np.pi % 24 <= 17.6  # the hours of its peak in 15 typical years


def test_a_years_course_of_wind_is_kept_with_its_monthly_figures():
    year = synthetic_year(library_climate("USA-726410"))
    angle = np.pi / 12 * (path_of(year).solar_time - 15)
    climate = monthly_climate(replace(year, wind_speed=3 + 1.2 * np.cos(angle)))
    assert (climate.wind_swing[6], climate.windiest_hour[6]) == pytest.approx((0.4, 15))
    assert mean_day_wind(climate, [15, 3], 6) == pytest.approx([3 + 1.2 * 1.24, 3 - 1.2 * 0.76], abs=0.001)


def test_summer_afternoons_are_seldom_calm():
    """From noon to 15:00 in June to September, Madison's TMY3 wind scatters by 0.39 of its mean there."""
    wind = synthetic_year(library_climate("USA-726410")).wind_speed.reshape(365, 24)[151:273, 12:15]
    assert wind.std() / wind.mean() == pytest.approx(0.39, abs=0.06)


def test_a_hot_month_holds_no_record_heat():
    # The TMY3 years of Golden and Denver, on either side of Boulder, reach 36.0 and 40.0 °C.
    assert 36 < synthetic_year(library_climate("USA-724699")).temperature.max() < 40


@given(
    st.floats(-90, 90),
    st.floats(-180, 180),
    st.floats(0.11, 0.99),
    st.floats(-70, 45),
    st.sampled_from([0, 10, 30]),
)
def test_any_accepted_climate_gives_a_sound_year(latitude, longitude, clearness, temperature, swing):
    series = {
        "daily_global": clearness * sun_above_atmosphere(latitude),
        "temperature": np.full(12, temperature),
        "daily_range": np.full(12, swing),
    }
    climate = TypedClimate("", {"latitude": latitude, "longitude": longitude}, series).climate()
    year = synthetic_year(climate)
    assert all(
        np.isfinite(v).all()
        for v in (*vars(year).values(), *vars(year.sky).values())
        if isinstance(v, np.ndarray)
    )
    assert min(year.diffuse_horizontal.min(), year.beam_normal.min()) >= 0
    assert year.beam_normal.max() < 1415
    assert (year.dew_point <= year.temperature).all()
    assert monthly_climate(year).daily_global == pytest.approx(climate.daily_global, abs=1)


@needs_shared
def test_statistics_match_the_library():
    """The library's row was computed from the same station's TMY3 file by other code, and rounded."""
    made, listed = monthly_climate(typical_weather("madison-tmy3")), library_climate("USA-726410")
    rounding = {"daily_global": 6e3, "daily_diffuse": 6e3, "temperature": 0.06, "daily_range": 0.11}
    rounding |= {"temperature_spread": 0.01, "temperature_persistence": 0.01, "clearness_spread": 0.004}
    for name, tolerance in rounding.items():
        assert getattr(made, name) == pytest.approx(getattr(listed, name), abs=tolerance), name


@needs_shared
def test_auxiliary_heat_is_close_to_that_on_real_years():
    """The product's promise: 2.5 points rms and 5 at worst, by this simulator."""
    project, gaps = load_example("direct-gain"), []
    for weather in map(typical_weather, typical_names()):
        real, made = (
            project.system.simulate(project.design, w)
            for w in (weather, synthetic_year(monthly_climate(weather)))
        )
        gaps += filter(None, [agreement(made.auxiliary, real)])
    errors = summarise(gaps)
    assert errors.cases > 10 and errors.rms < 2.5 and errors.worst < 5
