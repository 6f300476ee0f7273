"""The 365 daily clearness indices and mean temperatures of a synthetic year.

As in Knight, Klein and Duffie (1991), a month's days are not drawn at random: they take evenly spaced
quantiles of their distribution, so that one year is typical, and only their order is left to chance.
The weights in the choice of an order, and the limits on each figure, are our own.
"""

from functools import cache
from statistics import NormalDist

import numpy as np
from numpy.typing import ArrayLike

from designmethods.climate.estimates import CLEARNESS_PERSISTENCE, correlation_inputs, sun_and_warmth
from designmethods.climate.monthly import Climate
from designmethods.year import DAYS_IN_MONTH, Floats
from hourlysim.weather.statistics import by_month, lag_one

DARKEST_DAY = 0.05
_ORDERS_TRIED = 400


def wandering(rng: np.random.Generator, persistence: float, count: int) -> Floats:
    """A first-order autoregressive series of unit variance."""
    memory = persistence ** np.arange(min(int(5 / (1 - persistence)) + 1, 120))
    return np.convolve(rng.standard_normal(count + memory.size - 1), memory / np.linalg.norm(memory), "valid")


def smooth_through_means(means: ArrayLike, lengths: ArrayLike) -> Floats:
    """A periodic broken line with the given mean over each of the periods of the given lengths."""
    target, counts = np.asarray(means, dtype=float), np.asarray(lengths)
    starts, total = np.cumsum(counts) - counts, int(counts.sum())
    knots = target.copy()
    for _ in range(10):
        line = np.interp(np.arange(total) + 0.5, starts + counts / 2, knots, period=total)
        error = target - np.add.reduceat(line, starts) / counts
        knots += error
    return line + np.repeat(error, counts)


def synthetic_days(climate: Climate, rng: np.random.Generator) -> tuple[Floats, Floats]:
    """Each day's clearness index and mean temperature [°C]."""
    clearness = correlation_inputs(climate)[:, 3]
    same_day, next_day = sun_and_warmth(climate)
    seasons = by_month(smooth_through_means(climate.temperature, DAYS_IN_MONTH))
    # One month is a short sample of persistence, so it is drawn half way to the site's mean.
    persistence = np.clip(
        np.add(climate.temperature_persistence, np.mean(climate.temperature_persistence)) / 2, 0, 0.85
    )
    suns, temperatures, last_anomaly = [], [], 0.0
    for month, days in enumerate(DAYS_IN_MONTH):
        trend = seasons[month] - climate.temperature[month]
        orders, misfit = _orders(rng, _normal_quantiles(days), persistence[month])
        # Neither a jump at the turn of the month, nor a warm spell that cancels the season's trend.
        misfit += (0.05 * (orders[:, 0] - last_anomaly)) ** 2 + _correlation(
            orders, np.arange(days)
        ) ** 2 / 20
        if month == 11:
            misfit += (0.05 * orders[:, -1]) ** 2
        anomaly = orders[misfit.argmin()]
        last_anomaly = anomaly[-1]
        spread = max(climate.temperature_spread[month], 0)
        departure = trend + anomaly * np.sqrt(max(spread**2 - trend.var(), 0.25 * spread**2))
        temperatures.append(climate.temperature[month] + spread * _standardised(departure))

        shape = _standardised(_clearness_quantiles(clearness[month], climate.clearness_spread[month], days))
        orders, misfit = _orders(rng, shape, CLEARNESS_PERSISTENCE)
        misfit += (_correlation(orders, anomaly) - same_day[month]) ** 2
        misfit += (_correlation(orders[:, :-1], anomaly[1:]) - next_day[month]) ** 2
        misfit += _correlation(orders, np.arange(days)) ** 2 / 20
        suns.append(clearness[month] + climate.clearness_spread[month] * orders[misfit.argmin()])
    return np.clip(np.concatenate(suns), DARKEST_DAY / 2, 0.85), np.concatenate(temperatures)


def _orders(rng: np.random.Generator, rising: Floats, persistence: float) -> tuple[Floats, Floats]:
    """Many orders of the same values, and how far each is from the wanted persistence."""
    # A short sample shows less persistence than the process behind it.
    series = wandering(rng, min(persistence + 0.1, 0.92), _ORDERS_TRIED * rising.size)
    orders = rising[series.reshape(_ORDERS_TRIED, -1).argsort().argsort()]
    return orders, (lag_one(orders) - persistence) ** 2


def _standardised(values: Floats) -> Floats:
    return (values - values.mean()) / max(values.std(ddof=1), 1e-9)


def _correlation(standardised_rows: Floats, other: ArrayLike) -> Floats:
    values = _standardised(np.asarray(other, dtype=float))
    return standardised_rows @ values / (values.size - 1)


@cache
def _normal_quantiles(days: int) -> Floats:
    return _standardised(np.array([NormalDist().inv_cdf((day + 0.5) / days) for day in range(days)]))


def _clearness_quantiles(mean: float, spread: float, days: int) -> Floats:
    """Days from the density ``exp(a K + b K²)`` that has this mean and spread, as nearly as its range allows.

    With b = 0 it is that of Bendt, Collares-Pereira and Rabl (1981). A wide spread gives it two peaks, of
    overcast and of clear days, rather than days clearer than any sky.
    """
    mean = float(np.clip(mean, 0.2, 0.75))
    clearest = 0.6313 + 0.267 * mean - 11.9 * (mean - 0.75) ** 8  # Hollands and Huget (1983)
    spread = float(np.clip(spread, 0.03, 0.8 * np.sqrt((mean - DARKEST_DAY) * (clearest - mean))))
    edges = np.linspace(DARKEST_DAY, clearest, 101)
    gaps = ((edges[1:] + edges[:-1]) / 2 - mean) / spread
    misses, factors = np.array([gaps, gaps**2 - 1]), np.zeros(2)
    for _ in range(15):  # Newton's method, from an even density
        density = np.exp(factors @ misses)
        step = np.linalg.solve(misses * density @ misses.T, misses @ density)
        factors -= step
    shares = np.cumsum(np.append(0, density)) / density.sum()
    return np.interp((np.arange(days) + 0.5) / days, shares, edges)
