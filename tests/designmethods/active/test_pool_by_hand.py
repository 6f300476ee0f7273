"""The pool's monthly method, worked from its printed equations in a plain climate, with no factor neutral."""

import itertools

import numpy as np
import pytest
from scipy import stats
from scipy.optimize import brentq

from designmethods.active.design.system import ActiveSystem
from designmethods.active.methods.pool import PoolBalance
from designmethods.active.physics import pool as physics
from designmethods.active.physics.collector import through_loop
from designmethods.climate.daily_wave import temperature_wave
from designmethods.climate.utilizability import monthly_clearness
from designmethods.coefficients import Coefficients
from tests.plain_days import JANUARY, SKY, by_symbol, plain_site

SITE = plain_site(temperature=19.0, dew_point=12.0, sky_infrared=340.0, wind_swing=0.3, windiest_hour=14.0)
SITE = SITE.model_copy(update={"longitude": -105.0})  # the sun is an hour behind the clock
VALUES, MAY, HOURS = {"s": 0.9, "l": 1.1, "w": 0.8, "r": 1.3}, 4, np.arange(24) + 0.5
LIT, COVERED = np.abs(HOURS - 12) < 4, 0.9 * ((HOURS < 9) | (HOURS > 19))
SUN_SPREAD = SITE.clearness_spread[MAY] / monthly_clearness(SITE)[MAY]


class PoolInMay:
    """It is open from May, and covered from 20 to 10 h. Level mats get 500 W/m² from 8 to 16 h."""

    def __init__(self, **pool):
        self.system = ActiveSystem(
            layout="pool",
            collector={"area": 15, "tilt": 0, "rating": {"kind": "unglazed"}},
            loop={"fluid": "water", "flow": 0.05},
            pool={"area": 30, "cover": {"starts": 20, "ends": 10}} | pool,
        )
        self.method = PoolBalance(self.system, SITE, SKY)
        self.capacity = 30 * self.system.pool.depth * 4.182e6 / 86400
        self.sun = 30 * 0.85 * 500 * LIT * (1 - 0.2 * COVERED)

    def hours(self, water=27.0, air=0.0, dew=0.0, wind=0.0, sky=0.0, swing=0.0, sun=0.0):
        """The loss, and what the mats offer."""
        angle = (HOURS - 14) * np.pi / 12
        air = 19 + air + (1 + swing) * (8**2 - 4.2**2) ** 0.5 * temperature_wave(HOURS)
        wind = 4 * (1 + wind) * (1 + 0.3 * (np.cos(angle) + 0.24 * np.cos(2 * angle)))
        black = 5.670374e-8 * (air + 273.15) ** 4
        cold = (1 + sky) * (1 - 340 / (5.670374e-8 * 292.15**4)) * black
        surface = physics.surface_of(self.system.pool, COVERED, air, 12.4107 + dew, wind, black - cold, 19.0)
        optical, slope, _ = through_loop(self.system, 0.85 * (1 - 0.0141 * wind), 11.56 + 1.311 * wind)
        light = 500 * self.method.months.modifier[MAY] * (1 + sun)
        offered = 15 * LIT * (optical * (light - 0.96 * cold) - slope * (water - air))
        return np.array([sum(physics.losses(water, surface)), offered])

    def kinds(self, collecting):
        """Each kind of day's likelihood, and its hours' own balance and collected heat."""
        mean, k = self.hours(), SUN_SPREAD
        brighter = self.hours(27, 0.63, 0.62 * 0.63 - 5 * k, -0.14 * k, 0.76 * k, 0.65 * k) - mean
        brighter += self.hours(sun=self.method.months.sun_spread[MAY]) - mean
        cold = -3 * (1 - 0.21**2) ** 0.5
        causes = [self.hours(air=cold, dew=0.62 * cold), self.hours(dew=-2.7), self.hours(wind=0.33)] - mean
        effects = (causes[:, 0] - collecting * self.running() * causes[:, 1]).mean(axis=1)
        harsher = np.tensordot(effects / np.linalg.norm(effects), causes, 1)
        for y, z in itertools.product(range(-2, 3), repeat=2):
            loss, offered = mean + 0.8 * (y * harsher + z * brighter)
            own = self.sun * (1 + 0.8 * z * k) - 1.1 * loss
            yield stats.binom(4, 0.5).pmf([y + 2, z + 2]).prod(), own, collecting * offered.clip(0)

    def running(self):
        absorbed = self.hours(sun=1.0)[1] - self.hours()[1]
        return np.clip(0.5 + self.hours()[1] / (0.6 * absorbed + 1e-9), 0, 1)


@pytest.mark.parametrize("pool", [{}, {"depth": 0.5, "limit": 28}, {"depth": 4}])
def test_a_pool(pool):
    case = PoolInMay(**pool)
    result = case.method.result(Coefficients(name="Odd", provenance="user", source="", values=VALUES))
    shown = {name: value[MAY] if np.ndim(value) else value for name, value in by_symbol(result).items()}
    capacity, headroom, ahead = case.capacity, case.system.pool.limit - 27, 0.0
    by_water, by_mats = case.hours(27.5) - case.hours(26.5)
    assert (shown["l Ql"], shown["Qp"]) == pytest.approx((1.1 * case.hours()[0].mean(), case.sun.mean()))
    for collecting, found, heat in zip(
        (0, 0.9), case.method.balances(VALUES)[::-1], (result.load, result.auxiliary), strict=True
    ):
        per_degree, rows = 1.1 * by_water - collecting * case.running() * by_mats, []
        for likelihood, own, collected in case.kinds(collecting):
            net = own + collected
            day, night = np.clip(0.5 + net / 1800, 0, 1), np.mean(-net.clip(max=0))
            alone = own.clip(0).mean() / (capacity + 1.3 * np.mean(day * 1.1 * by_water) / 2)
            rise = min(
                net.clip(0).mean() / (capacity + 1.3 * np.mean(day * per_degree) / 2), max(alone, headroom)
            )
            half = 1.3 * np.mean((1 - day) * per_degree) / 2
            left = [
                capacity * max(capacity * t - night - half * t, 0) / (capacity + half)
                for t in (rise, headroom)
            ]
            short = max(night - capacity * rise / (1 + half * rise / night), 0)
            rows.append((likelihood, rise, short, left[0], max(left), -net.mean(), collected.mean()))
        likelihood, rise, short, left, most, lacking, collected = np.transpose(rows)
        lag, short = capacity / per_degree.mean(), likelihood @ short
        ending = 0.55 * short / (short + likelihood @ left)
        handed = (
            ending
            * np.exp(-0.5 / lag)
            * likelihood
            @ np.minimum(left / (ending + 1 - np.exp(-1 / lag)), most)
        )
        scatter, power = np.cov(lacking, aweights=likelihood, ddof=0) ** 0.5, short**2 / (short + handed)
        assert found.power[MAY] == pytest.approx(power, rel=1e-4)

        def surplus(water, collecting=collecting):
            loss, offered = case.hours(water)
            return np.mean(case.sun - 1.1 * loss + collecting * offered.clip(0))

        free, spread = brentq(surplus, 5, 45), scatter / per_degree.mean() / (1 + lag / 1.5) ** 0.5
        assert found.free[MAY] == pytest.approx(free, abs=0.05)
        assert found.swimming_days[MAY] == pytest.approx(
            31 * stats.norm.cdf(found.free[MAY], 24, spread), abs=0.01
        )
        ahead = free + (ahead - free) * np.exp(-14 / lag) if collecting else free
        cold = stats.norm(27 - ahead, spread).expect(lambda below: below, lb=0)
        spared = 1.1 * (case.hours()[0] - case.hours(27 - cold / 2)[0]).mean() * cold / 0.25 * 3600
        assert found.warm_up[MAY] == pytest.approx(86400 * capacity * cold - spared, rel=0.02)
        assert heat[MAY] == pytest.approx(power * JANUARY + found.warm_up[MAY], rel=1e-4)
    wanted = (likelihood @ rise, short, handed, power, scatter, per_degree.mean(), likelihood @ collected)
    assert [shown[name] for name in ("θ", "H", "X", "P", "σ", "U", "s Qc")] == pytest.approx(wanted, rel=1e-3)
    assert shown[physics.SWIMMING_DAYS] == found.swimming_days.sum().round()
    to_limit = (1.1 * case.hours(27 + headroom)[0].mean() - shown["Qp"]) / shown["s Qc"]
    assert result.electricity[MAY] == pytest.approx(
        50 * JANUARY * case.running()[LIT].sum() / 24 * min(to_limit, 1), rel=0.01
    )


def test_a_pools_year_adds_up_its_months():
    method = PoolInMay().method
    result = method.result(Coefficients(name="Odd", provenance="user", source="", values=VALUES))
    saved, flows = result.load - result.auxiliary, method.flows(VALUES)
    assert (flows.solar, flows.load) == (pytest.approx(saved), pytest.approx(result.load))
    assert (method.fraction(VALUES)[MAY], by_symbol(result)["f"][MAY]) == pytest.approx(
        [saved[MAY] / result.load[MAY]] * 2
    )
    assert flows.sun[3:5] == pytest.approx([0, 15 * 500 / 3 * JANUARY])
    (fraction,) = (column for column in result.working if column.symbol == "f")
    assert fraction.total == pytest.approx(saved.sum() / result.load.sum())
    assert set(method.published.values.values()) == {1}
