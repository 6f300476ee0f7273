"""The batch heater's monthly method, against its own balance and the exact day of one mixed tank."""

import numpy as np
import pytest
from scipy import stats

from designmethods import NotApplicable
from designmethods.active.design.system import ActiveSystem
from designmethods.active.methods.batch import BatchBalance
from designmethods.active.methods.f_chart import FChart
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
