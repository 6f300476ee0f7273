"""The kinds of day must give back the figures of the climate that they were made from."""

import numpy as np
import pytest
from scipy import stats

from designmethods.climate.day_kinds import WEIGHTS, day_kinds, month_means
from designmethods.climate.library import library_climate
from designmethods.climate.sky import mean_days, sun_on_plane
from designmethods.climate.utilizability import monthly_clearness
from hourlysim import monthly_climate
from hourlysim.weather.synthetic import synthetic_year
from tests.plain_days import IS_DAY, SECONDS, SKY, plain_site

MADISON, PHOENIX = library_climate("USA-726410"), library_climate("USA-722780")


def kinds_of(climate, **changes):
    climate = climate.model_copy(
        update={name: tuple(np.resize(v, 12).tolist()) for name, v in changes.items()}
    )
    return day_kinds(climate, mean_days(climate))


def moment(values, power):
    return (values[..., 0] - month_means(values)[:, None]) ** power @ WEIGHTS


def test_they_keep_the_months_means_and_spreads():
    kinds, wall = kinds_of(MADISON), sun_on_plane(mean_days(MADISON), 90, 0.0)
    assert month_means(kinds.temperature) == pytest.approx(MADISON.temperature)
    assert moment(kinds.anomaly, 2) ** 0.5 == pytest.approx(MADISON.temperature_spread, rel=0.01)
    clearness = moment(kinds.sunshine, 2) ** 0.5 * monthly_clearness(MADISON)
    assert clearness == pytest.approx(MADISON.clearness_spread, rel=1e-6)
    on_wall = month_means(kinds.sun(wall.total, wall.direct)) * SECONDS
    assert on_wall == pytest.approx(mean_days(MADISON).monthly(wall.total))
    assert month_means(kinds.sky_coldness) == pytest.approx(1)
    assert kinds.wind.mean(axis=-1).ravel() == pytest.approx(MADISON.wind_speed)
    assert np.ptp(kinds.temperature, axis=-1) @ WEIGHTS == pytest.approx(
        MADISON.daily_range, rel=0.03
    )  # Erbs's wave


def test_five_equally_likely_suns_come_with_five_normal_temperatures():
    normal = stats.norm.pdf([-2, -1, 0, 1, 2])
    assert WEIGHTS.reshape(5, 5) == pytest.approx(np.outer([0.2] * 5, normal / normal.sum()))


@pytest.mark.parametrize("correlation", [-0.5, 0.3])
def test_sun_and_warmth_go_together_as_the_weather_file_says(correlation):
    kinds = kinds_of(MADISON, sun_with_warmth=correlation)
    together = (
        month_means(kinds.anomaly * kinds.sunshine)
        / (moment(kinds.sunshine, 2) * moment(kinds.anomaly, 2)) ** 0.5
    )
    assert together == pytest.approx(correlation, abs=0.005)


def test_a_years_correlation_is_that_of_its_days():
    year = synthetic_year(MADISON)
    sun, warmth = (
        each[4344:5088].reshape(31, 24).mean(axis=1) for each in (year.global_horizontal, year.temperature)
    )
    # In July the sun above the atmosphere hardly changes, so the sun stands for the clearness.
    assert monthly_climate(year).sun_with_warmth[6] == pytest.approx(stats.pearsonr(sun, warmth)[0], abs=0.03)


def test_a_spell_lasts_longer_where_one_dull_day_follows_another():
    assert kinds_of(MADISON, clearness_persistence=[0.6, -0.2]).spell[:2] == pytest.approx([518400, 129600])
    # The generator orders each month's days for a persistence of 0.29.
    assert np.mean(monthly_climate(synthetic_year(MADISON)).clearness_persistence) == pytest.approx(
        0.29, abs=0.04
    )


def test_the_long_tails_are_of_cold_days_and_in_a_sunny_month_of_dull_ones():
    kinds, mean, spread = (
        kinds_of(PHOENIX, sun_with_warmth=0.0),
        monthly_clearness(PHOENIX)[0],
        PHOENIX.clearness_spread[0],
    )
    middle, variance = (mean - 0.04) / 0.74, (spread / 0.74) ** 2
    size = middle * (1 - middle) / variance - 1
    beta = stats.beta(middle * size, (1 - middle) * size)
    assert (moment(kinds.sunshine, 3) / moment(kinds.sunshine, 2) ** 1.5)[0] == pytest.approx(
        beta.stats("s"), rel=0.3
    )
    # A gamma distribution four spreads below its ceiling has a shape of 16. Five levels show most of that.
    hottest = np.argmax(PHOENIX.temperature)
    skew = (moment(kinds.anomaly, 3) / moment(kinds.anomaly, 2) ** 1.5)[hottest]
    assert skew == pytest.approx(-0.75 * stats.gamma(16).stats("s"), rel=0.1)


def test_bright_days_differ_in_their_beam_and_have_the_wider_range_and_the_colder_sky():
    kinds, sky = kinds_of(MADISON), mean_days(MADISON)
    level = sun_on_plane(sky, 0, 0.0)
    daily = kinds.sun(level.total, level.direct).mean(axis=-1)[0]
    assert daily / (daily @ WEIGHTS) == pytest.approx(kinds.sunshine[0, :, 0], rel=0.01)
    brighter = kinds.sunshine[0, -1, 0] / kinds.sunshine[0, 0, 0]
    assert kinds.beam[0, -1, 0] / kinds.beam[0, 0, 0] > 5 * brighter
    assert np.ptp(kinds.temperature[0, -1]) / np.ptp(kinds.temperature[0, 0]) == pytest.approx(brighter**0.7)
    assert kinds.sky_coldness[0, -1] / kinds.sky_coldness[0, 0] == pytest.approx(brighter**0.5)


def test_the_hours_are_those_of_the_clock():
    """At 22.5° west of its zone's meridian, the sun of 8 to 16 h comes from 9:30 to 17:30."""
    site = plain_site(clearness_spread=0.0).model_copy(update={"longitude": -112.5})
    kinds = day_kinds(site, SKY)
    assert kinds.sun(IS_DAY, 0 * IS_DAY)[0, 0] == pytest.approx([0] * 9 + [0.5] + [1] * 7 + [0.5] + [0] * 6)
    assert kinds.temperature[0, 0].argmax() == 16  # Erbs's day is warmest at 14:30 by the sun
