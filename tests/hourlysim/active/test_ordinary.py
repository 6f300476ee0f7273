"""The random systems that the shipped coefficients are fitted to are those of docs/validation/active.md."""

from types import SimpleNamespace

import numpy as np
import pytest

from designmethods.active.design.system import ActiveSystem
from designmethods.results import EnergyUse
from hourlysim.active.ordinary import any_system, is_a_job


def drawn_at(share):
    """In place of a random generator: every draw falls this far along its range."""
    return SimpleNamespace(uniform=lambda low, high: low + share * (high - low))


@pytest.mark.parametrize("family", ["water", "liquid", "cooling"])
def test_tanks_have_25_to_120_litres_for_each_square_metre_evenly_in_the_logarithm(family):
    systems = [any_system(family, 45, drawn_at(share)) for share in (0, 0.5, 1 - 1e-9)]
    assert [1000 * each.tank.volume / each.collector.area for each in systems] == pytest.approx(
        [25, 3000**0.5, 120]
    )
    assert family == "cooling" or systems[0].tank.limit == 65


def test_pools_that_need_little_and_heating_that_is_mostly_hot_water_are_left_out():
    def is_kept(system, kwh):
        return is_a_job(system, EnergyUse(load=np.full(12, kwh * 3e5), auxiliary=np.zeros(12)))

    pool, heating = ActiveSystem(layout="pool", pool={"area": 40}), ActiveSystem(layout="liquid-heating")
    assert (is_kept(pool, 3990), is_kept(pool, 4010)) == (False, True)
    assert (is_kept(heating, 5920), is_kept(heating, 5950)) == (
        False,
        True,
    )  # 200 L a day by 35 K is 2,968 kWh
