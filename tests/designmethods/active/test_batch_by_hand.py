"""The batch heater's monthly method, against its own balance and the exact day of one mixed tank."""

import numpy as np
import pytest
from scipy import stats
from scipy.optimize import brentq

from designmethods import NotApplicable
from designmethods.active.design.system import ActiveSystem
from designmethods.active.methods.batch import BatchBalance
from designmethods.active.methods.f_chart import FChart
from designmethods.climate.daily_wave import temperature_wave
from tests.plain_days import JANUARY, SKY, plain_site

SITE = plain_site(temperature=20.0, daily_range=0.0, temperature_spread=0.0, clearness_spread=0.0)
SITE = SITE.model_copy(update={"longitude": -90.0})
VALUES, DRAW, CAPACITY = {"s": 0.9, "u": 1.2, "w": 0.8}, 0.2 * 4.182e6 / 86400, 0.15 * 4.182e6
SUN, LOSS = 0.9 * 3 * 0.8 * 0.9 * 500, 1.2 * 3 * 4.0  # W from 8 to 16 h, and W/K


def heater(site=SITE, **water):
    rating = {"kind": "iso9806", "peak_efficiency": 0.8, "linear_loss": 4.0, "quadratic_loss": 0.0}
    system = ActiveSystem(
        layout="batch",
        collector={"area": 3, "tilt": 0, "rating": rating},
        tank={"volume": 0.15, "u_value": 0},
        hot_water={"daily_draw": 0.2, "set_point": 80, "mains": [15] * 12, "profile": [1] * 24} | water,
    )
    return BatchBalance(system, site, SKY)


def test_a_steady_draw_leaves_at_the_waters_mean():
    mean = (SUN / 3 + LOSS * 20 + DRAW * 15) / (LOSS + DRAW)
    assert heater().auxiliary(VALUES)[0] == pytest.approx(DRAW * (80 - mean) * JANUARY, rel=1e-4)


@pytest.mark.parametrize("hours", [range(5, 8), range(16, 19)])
def test_the_hour_of_the_draw_counts(hours):
    rates, water, drawn = np.where(np.isin(np.arange(24), hours), 8 * DRAW, 0), 30.0, []
    for minute in range(10 * 1440):
        hour = minute // 60 % 24
        drawn.append(rates[hour] * (water - 15))
        water += (SUN * (8 <= hour < 16) - LOSS * (water - 20) - drawn[-1]) * 60 / CAPACITY
    fraction = heater(profile=(rates / rates.max()).tolist()).fraction(VALUES)[0]
    assert fraction == pytest.approx(np.mean(drawn[-1440:]) / (DRAW * 65), abs=0.02)


@pytest.mark.parametrize("tempered", [True, False])
def test_water_above_the_set_point_does_not_count(tempered):
    site = SITE.model_copy(update={"temperature_spread": (4.0,) * 12})
    found = heater(site, set_point=35, tempering_valve=tempered).balance(VALUES)
    excess = DRAW * stats.norm(found.drawn[0] - 35, found.scatter[0]).expect(lambda over: over, lb=0)
    assert found.scatter[0] > 0.8 * 4 * LOSS / (LOSS + DRAW)
    assert found.useful[0] == pytest.approx(DRAW * (found.drawn[0] - 15) - excess, rel=2e-3)
    spent = LOSS * (found.mean[0] - 20) + found.useful[0] + (not tempered) * excess
    assert spent == pytest.approx(SUN / 3, rel=2e-3)


def test_each_method_keeps_to_its_own_kind():
    with pytest.raises(NotApplicable, match="not for a batch heater"):
        FChart(heater().design, SITE)
    with pytest.raises(NotApplicable, match="for a batch heater"):
        BatchBalance(ActiveSystem(), SITE)


@pytest.mark.parametrize(("limit", "tempered"), [(95, True), (95, False), (48, True)])
def test_the_printed_equations_with_every_term_at_work(limit, tempered):
    site = plain_site(temperature=20.0, clearness_spread=0.1).model_copy(update={"longitude": -105.0})
    rating = {"kind": "iso9806", "peak_efficiency": 0.8, "linear_loss": 2.0, "quadratic_loss": 0.01}
    hours = np.arange(24)
    system = ActiveSystem(
        layout="batch",
        collector={"area": 4, "tilt": 0, "rating": rating},
        tank={"volume": 0.3, "u_value": 0.5, "limit": limit},
        hot_water={
            "daily_draw": 0.2, "set_point": 45, "mains": [15] * 12,
            "profile": (1 + 3.0 * (hours >= 18)).tolist(),
            "tempering_valve": tempered, "circulation": {"length": 8, "starts": 0, "ends": 24},
        },
    )  # fmt: skip
    method, capacity = BatchBalance(system, site, SKY), 0.3 * 4.182e6
    draw = DRAW * (1 + 3 * ((hours >= 17) & (hours < 23))) / 1.75  # the clock is an hour ahead of the sun
    sun = 4 / 3 * SUN * (np.abs(hours - 11.5) < 4)

    def loss_at(water):
        return 1.2 * (4 * (2 + 0.01 * (water - 20)) + system.tank.layer_losses().sum())

    loss = loss_at(method.months.working_temperature[0])
    settling = loss + DRAW

    def swing(power):
        turns = np.fft.fftfreq(24, 1 / 24)
        return np.fft.ifft(np.fft.fft(power) / (settling + 2j * np.pi * turns / 86400 * capacity)).real

    kept = np.exp(-86400 * settling / capacity)
    felt = (1 - kept) ** 2 * (
        kept ** np.add.outer(hours, hours) * 0.25 ** np.abs(hours - hours[:, None])
    ).sum()
    by_sun = np.average(swing(sun), weights=draw) * method.months.sun_spread[0] * felt**0.5
    air = (8**2 - 4.2**2) ** 0.5 * temperature_wave(hours + 0.5)

    def state(mean):
        taken = (min(mean, 45) if tempered else mean) - 15
        used = min((loss * (mean - 20) + DRAW * taken) / sun.mean(), 1)
        day = swing(used * (sun - sun.mean()) + loss * air - taken * (draw - DRAW))
        drawn = mean + np.average(day, weights=draw)
        scatter = 0.8 * np.sqrt(by_sun**2 + (3 * loss / settling) ** 2 + np.cov(day, aweights=draw, ddof=0))

        def beyond(middle, level):
            return (middle - level) * stats.norm.cdf(middle, level, scatter) + scatter**2 * stats.norm.pdf(
                middle, level, scatter
            )

        useful = DRAW * (drawn - 15 - beyond(drawn, 45)) + 50 * (beyond(mean, 40) - beyond(mean, 45)) / 5
        spent = loss_at(mean) * (mean - 20) + useful + (not tempered) * DRAW * beyond(drawn, 45)
        return max(spent - sun.mean(), mean + day.max() - limit), drawn, scatter, useful

    mean, found = brentq(lambda trial: state(trial)[0], 25, 80, xtol=1e-3), method.balance(VALUES)
    _, drawn, scatter, useful = state(mean)
    assert (found.mean[0], found.drawn[0], found.scatter[0], found.useful[0]) == pytest.approx(
        (mean, drawn, scatter, useful), rel=3e-3
    )
    assert method.auxiliary(VALUES)[0] / JANUARY == pytest.approx(30 * DRAW + 50 - found.useful[0])
    assert method.store_loss(VALUES)[0] / JANUARY == pytest.approx(sun.mean() - found.useful[0])
