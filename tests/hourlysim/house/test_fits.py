import numpy as np
import pytest

from designmethods.climate.library import library_climate
from designmethods.errors import InputError
from designmethods.house.methods.fits import fitted_set
from designmethods.house.methods.slr import SolarLoadRatio
from hourlysim.calibration.fitting import Case, errors_of
from hourlysim.house.fits import samples
from hourlysim.house.fits.general import fit_reference, real_places
from hourlysim.house.model import simulate
from hourlysim.weather.synthetic import synthetic_year

CLIMATES = map(library_climate, ("USA-726410", "USA-723650", "USA-727930", "USA-723170", "USA-725650"))
PLACES = [samples.Place(climate, synthetic_year(climate)) for climate in CLIMATES]


def test_a_fit_repeats_with_its_seed_and_beats_its_start_on_other_sites():
    design = samples.reference_designs()["DGB1"]
    first, again, other = (fit_reference("DGB1", design, PLACES[:3], PLACES[3:], seed) for seed in (1, 1, 2))
    assert first == again != other
    assert first["after"]["rms"] < first["before"]["rms"]


@pytest.mark.parametrize("code", ["DGC1", "WWB4", "TWA3", "TWJ2", "SSB1"])
def test_shipped_sets_still_follow_the_simulator(code):
    """If this fails after a change to a model, fit them again."""
    design, random = samples.reference_designs()[code], np.random.default_rng(4)
    loss = 8 * samples.projected_area(design, PLACES[0].climate)
    houses = [(samples.lived_in_house((design,), loss, random), place) for place in PLACES]
    cases = [
        Case(SolarLoadRatio(house, place.climate), simulate(house, place.weather)) for house, place in houses
    ]
    assert errors_of(cases, fitted_set(code).values).rms < 5  # the project's target for a monthly method


def test_a_folder_without_weather_is_refused(tmp_path):
    with pytest.raises(InputError, match="no weather file"):
        real_places(tmp_path)
