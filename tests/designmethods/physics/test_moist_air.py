"""Expected values are PsychroLib's, an independent implementation of the same handbook chapter."""

import importlib.util
import sys

import numpy as np
import pytest

from designmethods.physics import moist_air

STATES = [(-25, 0.7, 101325), (-3, 0.9, 90000), (12, 0.95, 101325), (24, 0.5, 83400), (45, 0.08, 97000)]


@pytest.fixture
def psychrolib(monkeypatch):
    monkeypatch.setitem(sys.modules, "numba", None)  # its plain functions, with nothing to compile
    spec = importlib.util.find_spec("psychrolib")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    module.SetUnitSystem(module.SI)
    return module


def test_every_relation_agrees_with_psychrolib(psychrolib):
    expected = np.array([psychrolib.CalcPsychrometricsFromRelHum(*state) for state in STATES]).T
    ratio, wet_bulb, dew_point, vapour, enthalpy, volume, _ = expected
    temperature, relative, pressure = np.transpose(STATES)

    assert moist_air.humidity_ratio_at_relative(temperature, relative, pressure) == pytest.approx(ratio)
    assert moist_air.humidity_ratio_at_dew_point(dew_point, pressure) == pytest.approx(ratio, rel=1e-4)
    assert moist_air.vapour_pressure(ratio, pressure) == pytest.approx(vapour)
    assert moist_air.relative_humidity(temperature, ratio, pressure) == pytest.approx(relative)
    assert moist_air.enthalpy(temperature, ratio) == pytest.approx(enthalpy)
    assert moist_air.dry_air_density(temperature, ratio, pressure) == pytest.approx(1 / volume, rel=1e-4)
    assert moist_air.dew_point(vapour) == pytest.approx(dew_point, abs=0.002)
    assert moist_air.wet_bulb(temperature, ratio, pressure) == pytest.approx(wet_bulb, abs=0.002)


def test_supersaturated_air_has_its_wet_bulb_at_the_dry_bulb():
    assert moist_air.wet_bulb(10.0, 0.02, 101325.0) == pytest.approx(10.0, abs=1e-4)


@pytest.mark.parametrize(("temperature", "wet"), [(-15, -16.5), (-2, -6.5), (3, -3), (50, 25)])
def test_the_wet_bulb_of_very_dry_air(psychrolib, temperature, wet):
    ratio = psychrolib.GetHumRatioFromTWetBulb(temperature, wet, 80000)
    assert moist_air.wet_bulb(temperature, ratio, 80000) == pytest.approx(wet, abs=1e-4)
