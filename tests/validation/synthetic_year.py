"""Synthetic years against the real files whose monthly figures they were made from.

Run as a script, it prints the fit of clear days to warm ones, and that of the wind's daily course.
"""

from functools import cache

import numpy as np
from scipy.optimize import least_squares

from app.project.examples import load_example
from designmethods.climate.daily_wind import WindCourse, usual_wind_wave, without_wind_course
from designmethods.climate.estimates import correlation_inputs
from designmethods.climate.library import library_climate, nearest_sites
from designmethods.climate.sky import sun_on_plane
from designmethods.year import HOUR_OF_DAY, KWH, MONTH_OF_HOUR, monthly_mean
from hourlysim.calibration.agreement import agreement, summarise
from hourlysim.weather.diffuse import path_of
from hourlysim.weather.files import read_weather
from hourlysim.weather.statistics import (
    by_month,
    daily_clearness,
    daily_mean,
    lag_one,
    monthly_climate,
    without_seasons,
)
from hourlysim.weather.synthetic import synthetic_year
from tests.shared_files import SHARED, typical_names, typical_weather

REPEATS = ("espr", "pvgis-tmy.json", "pvgis-tmy.epw")  # the same data as another file
OTHER_SEEDS = range(1, 5)


@cache
def real_years():
    paths = sorted(path for kind in ("typical", "formats") for path in SHARED.glob(f"weather/{kind}/*.gz"))
    return {
        path.name.split(".")[0]: read_weather(path) for path in paths if not path.name.startswith(REPEATS)
    }


def station_like(weather):
    return without_wind_course(monthly_climate(weather))


def library_twin(climate):
    """The library's entry for the same station and the same edition of its data, if it has one."""
    for site in nearest_sites(climate.latitude, climate.longitude, 3):
        twin = library_climate(site.site_id)
        if np.allclose(twin.temperature, climate.temperature, atol=0.15):
            return twin
    return None


def character(weather):
    """Statistics that the generator is not given."""
    clearness = daily_clearness(weather.global_horizontal, path_of(weather))
    months = [month for month in by_month(clearness) if np.isfinite(month).all()]
    wall = weather.sky.monthly(sun_on_plane(weather.sky, 90, 0).total)
    return {
        "Sun on an equator-facing wall, kWh/m²": wall.sum() / KWH,
        "Beam normal with the sun under 12°, kWh/m² (fitted)": weather.sky.beam_normal[
            weather.sky.up < 0.2
        ].sum()
        / 1000,
        "Swing of the mean day, K": np.ptp(weather.temperature.reshape(365, 24).mean(axis=0)),
        "Persistence of daily clearness": np.mean([lag_one(month) for month in months]),
        "Coldest 1 % of hours, °C": np.percentile(weather.temperature, 1),
        "Warmest 1 % of hours, °C": np.percentile(weather.temperature, 99),
        "Hottest hour, °C (fitted)": weather.temperature.max(),
        "Degree-days by hours to 18.3 °C": np.maximum(18.3 - weather.temperature, 0).sum() / 24,
        "Spread of hourly wind, m/s": weather.wind_speed.std(),
    }


def print_sun_and_warmth(years):
    inputs, correlations = [], []
    for weather in years:
        clearness = by_month(daily_clearness(weather.global_horizontal, path_of(weather)))
        warmth = by_month(without_seasons(daily_mean(weather.temperature)))
        for row, k, t in zip(correlation_inputs(monthly_climate(weather)), clearness, warmth, strict=True):
            if np.isfinite(k).all():
                inputs.append(row)
                correlations.append((np.corrcoef(k, t)[0, 1], np.corrcoef(k[:-1], t[1:])[0, 1]))
    print("SUN_AND_WARMTH_FIT", np.linalg.lstsq(inputs, correlations)[0].T.round(4).tolist())


def print_wind_course(years):
    slot = 24 * MONTH_OF_HOUR + HOUR_OF_DAY
    cases = [
        (monthly_climate(w), path_of(w).solar_time, w.wind_speed / monthly_mean(w.wind_speed)[MONTH_OF_HOUR])
        for w in years
    ]

    def misses(values):
        gaps = (
            1 + usual_wind_wave(c, time, MONTH_OF_HOUR, WindCourse(*values)) - real for c, time, real in cases
        )
        return np.concatenate([np.bincount(slot, gap) / np.bincount(slot) for gap in gaps])

    print(WindCourse(*least_squares(misses, WindCourse()).x.round(3).tolist()))


def heating(example="direct-gain"):
    project, gaps = load_example(example), {}
    for weather in real_years().values():
        climate, real = station_like(weather), project.system.simulate(project.design, weather)
        twin = library_twin(climate)
        cases = [("The file's own monthly figures", synthetic_year(climate))]
        cases += [("The same, with four other seeds", synthetic_year(climate, seed)) for seed in OTHER_SEEDS]
        cases += (
            [("The library's entry for the same station and edition", synthetic_year(twin))] if twin else []
        )
        for kind, year in cases:
            gap = agreement(project.system.simulate(project.design, year).auxiliary, real)
            gaps.setdefault(kind, []).extend([gap] if gap else [])
    yield from error_rows(gaps)


def error_rows(gaps):
    yield "Synthetic year made from", "Cases", "Bias", "Rms", "Worst"
    for kind, found in gaps.items():
        errors = summarise(found)
        yield kind, f"{errors.cases}", f"{errors.bias:+.1f}", f"{errors.rms:.1f}", f"{errors.worst:.1f}"


def statistics():
    pairs = [(character(w), character(synthetic_year(station_like(w)))) for w in real_years().values()]
    yield f"Mean over the {len(pairs)} files", "Real", "Synthetic", "Rms difference"
    for label in pairs[0][0]:
        real, made = np.array([[pair[0][label], pair[1][label]] for pair in pairs]).T
        digits = 0 if real.mean() > 100 else 1 if abs(real.mean()) > 1 else 2
        figures = (real.mean(), made.mean(), np.sqrt(np.mean((made - real) ** 2)))
        yield label, *(f"{figure:,.{digits}f}" for figure in figures)


if __name__ == "__main__":
    print_sun_and_warmth(real_years().values())
    print_wind_course(map(typical_weather, typical_names()))
