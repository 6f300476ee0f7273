"""What follows from a change without being typed."""

import pytest

from app.project.alternatives import varied_alternative, with_duplicate
from app.project.examples import load_example
from app.project.varied import varied
from app.studies.trials import try_variant

FOAM = "envelope.walls.layers.3"  # 1 in of polystyrene, labelled R-5


def test_a_study_of_a_labelled_layers_thickness_changes_its_insulation():
    project, thicker = load_example("family-house"), {f"{FOAM}.thickness": 3 * 0.0254}
    layer = varied_alternative(project, thicker).design.envelope.walls.layers[3]
    assert layer.resistance == pytest.approx(15 / 5.678, rel=1e-3)
    present, better = (try_variant(project, False, changes).value("auxiliary") for changes in ({}, thicker))
    assert better < 0.95 * present


def test_a_label_that_is_given_and_that_of_an_air_space_are_kept():
    project, gap = load_example("family-house"), "envelope.interior.partitions.layers.1"
    changes = {f"{FOAM}.thickness": 0.05, f"{FOAM}.labelled_resistance": 2.0, f"{gap}.thickness": 0.2}
    assert varied(project, changes).design == project.with_values(changes).design


def test_the_price_of_electricity_ends_the_placeholders_only_where_no_fuel_is_bought():
    project, typed = load_example("family-house"), {"money.electricity.price": 0.33}
    assert project.with_values(typed).money.own_prices
    with_boiler = with_duplicate(project).with_values({"heat_pump": None})
    assert not with_boiler.with_values(typed).money.own_prices
