"""Recalibration. Expected values are the coefficients that made the data, or follow from definitions."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest

from app.project.examples import load_example
from app.project.site import library_site
from app.studies.recalibration import (
    method_in_use,
    recalibrate_run,
    with_own_coefficients,
    with_recalibration,
)
from app.studies.run import run_project
from designmethods.errors import InputError
from designmethods.methods.base import Term
from designmethods.results import EnergyUse
from hourlysim.calibration.agreement import agreement
from hourlysim.calibration.fitting import Case, fit_values
from hourlysim.calibration.recalibrate import recalibrate
from hourlysim.calibration.sampling import default_ranges, sample_designs
from tests.examples import PRACTICAL_EXAMPLES

MADISON = "USA-726410"


def monthly_run(name="direct-gain", site=MADISON):
    return run_project(replace(load_example(name), site=library_site(site)))


@pytest.fixture(scope="module")
def refit():
    run = monthly_run()
    return run, recalibrate_run(run, jobs=1)


def made_by(method, coefficients):
    """A stand-in for the simulator that obeys the method exactly."""

    def simulate(design, weather):
        result = type(method)(design, method.climate).result(coefficients)
        return EnergyUse(load=result.load, auxiliary=result.auxiliary)

    return simulate


@pytest.mark.parametrize(("example", "name"), [("trombe-wall", "slr"), ("direct-gain", "degree-days")])
def test_data_from_known_coefficients_gives_them_back(example, name):
    run = monthly_run(example)
    method, start = method_in_use(run, name)
    moved = {
        t.name: start.values[t.name]
        + 0.04 * ((t.low + t.high) / 2 - start.values[t.name])
        + 0.01 * (t.high - t.low)
        for t in method.terms()
    }
    known = start.model_copy(update={"values": start.values | moved})
    outcome = recalibrate(method, start, made_by(method, known), run.project.site.weather())
    assert outcome.before.rms > 0.1
    assert outcome.new.values == pytest.approx(known.values, rel=1e-3, abs=1e-4)


def test_a_fit_that_is_no_better_is_not_kept():
    run = monthly_run()
    method, start = method_in_use(run)
    outcome = recalibrate(method, start, made_by(method, start), run.project.site.weather())
    assert not outcome.improved
    assert with_recalibration(run.project, outcome).alternative.coefficients == {}


def test_the_same_seed_gives_the_same_coefficients_for_any_workers(refit):
    run, alone = refit
    method, start = method_in_use(run)
    with ThreadPoolExecutor(3) as pool:
        shared = recalibrate(
            method, start, run.project.system.simulate, run.project.site.weather(), executor=pool
        )
    assert shared.new == alone.new
    assert recalibrate_run(run, seed=2).new.values != alone.new.values


def test_recalibrating_twice_changes_nothing(refit):
    run, first = refit
    assert recalibrate_run(run_project(with_recalibration(run.project, first))).new == first.new


def test_held_out_designs_are_not_in_the_fit(refit):
    _, outcome = refit
    fitted = {case.method.design for case in outcome.fitted}
    assert len(fitted) == 32 + 5  # with the far sizes
    assert len({case.method.design for case in outcome.held_out} - fitted) == 16


def test_the_gap_splits_into_sun_and_correlation(refit):
    run, outcome = refit
    whole = run.result.auxiliary - outcome.current.hourly.auxiliary
    assert outcome.gap.from_sun + outcome.gap.from_correlation == pytest.approx(whole)
    assert np.abs(outcome.gap.from_sun).max() > 0


def test_the_user_is_told_when_the_fit_no_longer_applies(refit):
    run, outcome = refit
    project = with_recalibration(run.project, outcome)

    def told(project):
        return " ".join(note for note in run_project(project).warnings if "Recalibrate" in note)

    assert told(project.with_values({"apertures.0.area": 22.0, "apertures.0.name": "Renamed"})) == ""
    larger = project.with_values({"apertures.0.area": 40.0})
    assert "“Solar windows: Area” from 9.00 m² to 27.0 m²" in told(larger)  # half to 1.5 times 18 m²
    assert "from 96.9 ft² to 291 ft²" in told(replace(larger, unit_system="IP"))
    assert "not sampled" in told(project.with_values({"air_changes": 1.0}))
    assert "other weather" in told(replace(project, site=library_site("USA-725650")))
    reverted = run_project(with_own_coefficients(project, run.method_name, None))
    assert reverted.result.coefficients == run.result.coefficients


def test_cancelling_stops_the_work():
    shares = []

    def cancel(share):
        shares.append(share)
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        recalibrate_run(monthly_run(), progress=cancel)
    assert len(shares) == 1


@pytest.mark.parametrize(
    ("ranges", "reason"),
    [
        ({"apertures.0.area": (20, 10)}, "lower to a higher"),
        ({"title": (0, 1)}, "not a number"),
        ({}, "at least one"),
    ],
)
def test_bad_ranges_are_refused(ranges, reason):
    with pytest.raises(InputError, match=reason):
        recalibrate_run(monthly_run(), ranges=ranges)


def test_a_site_without_load_is_refused():
    run = monthly_run()
    warm = run.project.site.climate.model_copy(update={"temperature": (30.0,) * 12})
    with pytest.raises(InputError, match="nothing to fit"):
        recalibrate_run(run_project(replace(run.project, site=type(run.project.site)(warm))))


def test_samples_cover_each_range_evenly():
    design = load_example("direct-gain").design
    ranges = default_ranges(design)
    assert ranges["apertures.0.area"] == (design.apertures[0].area / 2, design.apertures[0].area * 1.5)
    areas = [sample.apertures[0].area for sample in sample_designs(design, ranges, 10, 5)]
    assert np.histogram(areas, 10, ranges["apertures.0.area"])[0].tolist() == [1] * 10


@pytest.mark.parametrize("name", [name for name in PRACTICAL_EXAMPLES if not name.startswith("unheated")])
def test_every_example_covers_a_fifth_of_its_load_and_is_refitted_to_agree_on_new_designs(name, monkeypatch):
    """The limits are the product's promise: 1.5 points rms and 4 gross, against our own simulator.

    A fit to a few designs takes a third of the time and nearly always keeps it. If not, the whole fit must.
    """
    run = run_project(load_example(name))
    project, path = run.project, run.project.design.sizing_path()
    size = project.value_at(path)
    factors = (0.55, 0.9, 1.15 if name == "monitored-shop" else 1.45)  # its wall has room for no more
    changes = [{path: type(size)(size * factor)} for factor in factors]
    years = [run_project(project.with_values(change), hourly=True).hourly for change in changes]

    def rms_and_gross(outcome):
        refitted = with_recalibration(project, outcome)
        answers = (run_project(refitted.with_values(change)).result.auxiliary for change in changes)
        gaps = list(map(agreement, answers, years))
        return np.sqrt(np.mean([gap.points**2 for gap in gaps])), np.mean([gap.gross_points for gap in gaps])

    with monkeypatch.context() as fewer:
        fewer.setattr("hourlysim.calibration.recalibrate.FITTED_DESIGNS", 5)
        fewer.setattr("hourlysim.calibration.recalibrate.HELD_OUT_DESIGNS", 2)
        fewer.setattr("hourlysim.calibration.recalibrate._FEWEST_DESIGNS", 1)
        outcome = recalibrate_run(run, jobs=1)
    assert outcome.current.hourly.saving_fraction >= 0.2
    rms, gross = rms_and_gross(outcome)
    if rms >= 1.5 or gross >= 4:
        rms, gross = rms_and_gross(recalibrate_run(run, jobs=1))
    assert rms < 1.5
    assert gross < 4


def test_a_fit_does_not_buy_the_auxiliary_with_a_wrong_load():
    """One factor scales both. The simulator has 0.8 of the auxiliary and all of the load."""

    class Scaled:
        def terms(self):
            return (Term("l", "Loss factor", "", 0.5, 1.5),)

        def auxiliary(self, values):
            return values["l"] * np.full(12, 1e9)

        def load(self, values):
            return 2 * self.auxiliary(values)

    cases = [Case(Scaled(), EnergyUse(load=np.full(12, 2e9), auxiliary=np.full(12, 0.8e9)))]
    assert fit_values(cases, {"l": 1.0})["l"] == pytest.approx(0.8, abs=1e-3)
    # The least of (l − 0.8)² + (0.5 × 2)² (l − 1)².
    assert fit_values(cases, {"l": 1.0}, load_weight=0.5)["l"] == pytest.approx(0.9, abs=1e-3)
