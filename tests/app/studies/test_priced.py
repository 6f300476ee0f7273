"""Priced inputs and products in the optimiser, and studies that are saved with a project."""

from dataclasses import replace

import pytest

from app.content.studies.findings import View
from app.content.studies.measures import measures
from app.content.studies.searches import optimum_findings
from app.project.alternatives import varied_alternative, with_added
from app.project.examples import load_example
from app.project.file import read_project, save_project
from app.project.parts import matching_preset
from app.project.saved_study import Products, RangeCost, SavedStudy
from app.project.site import library_site
from app.report.sections import ticked_sections
from app.studies.money import appraise
from app.studies.optimise import optimise
from app.studies.priced import Pricing, product_spans
from app.studies.run import run_project
from app.studies.variables import spans_of

LOSS, AREA, GLAZING = "envelope.loss_coefficient", "apertures.0.area", "apertures.0.glazing"


@pytest.fixture(scope="module")
def house():
    return load_example("direct-gain").with_values({"money.fuel.price": 0.12})


def triple(house):
    return next(name for name in house.value_at(GLAZING).presets() if name.startswith("Triple"))


def test_the_cost_of_a_change_is_counted_from_the_present_design(house):
    products = product_spans(house, {GLAZING: Products(costs={triple(house): 50.0}, per=AREA)})
    spans = (*spans_of(house, {LOSS: (75, 175), AREA: (5, 30)}), *products)
    pricing = Pricing(house, spans, {LOSS: RangeCost(amount=-8000.0)})
    # A quarter of the range below the present 125 W/K, and 20 m² at $50
    assert pricing.changes((100, 20, 1))["money.fixed_cost"] == 2000 + 1000
    assert "money.fixed_cost" not in pricing.changes((125, 20, 0))


def test_insulation_is_bought_up_to_where_it_stops_paying(house):
    def life_cycle_cost(loss):
        extra = 150.0 * (125 - loss)
        return appraise(
            run_project(house.with_values({LOSS: loss, "money.fixed_cost": extra}))
        ).life_cycle_cost

    found = optimise(house, {LOSS: (10, 170)}, range_costs={LOSS: RangeCost(amount=-150.0 * 160)})
    best = found.trials.variants[found.winner][LOSS]
    assert not found.unpriced
    assert life_cycle_cost(best) <= min(map(life_cycle_cost, range(10, 171, 10))) + 0.01


def test_an_answer_whose_every_change_was_priced_has_a_payback(house):
    offers = {triple(house): 1.0, "Label: triple low-e": 900.0}
    found = optimise(house, {}, products={GLAZING: Products(costs=offers, per=AREA)})
    said = str(optimum_findings(found, View(measures(house.system)["auxiliary"], house.units)).blocks)
    assert "placeholder" not in said and "has no frame" in said
    (changes,) = (each for each in found.trials.variants if matching_preset(each[GLAZING]) == triple(house))
    adopted = appraise(run_project(with_added(house, varied_alternative(house, changes))))
    assert adopted.has_own_costs
    assert adopted.first_cost == pytest.approx(house.value_at(AREA))  # at $1/m²


@pytest.mark.parametrize(("price", "is_chosen"), [(1.0, True), (900.0, False)])
def test_a_better_glazing_is_chosen_only_if_it_pays(house, price, is_chosen):
    cold = replace(house, site=library_site("USA-726410"))
    found = optimise(cold, {}, products={GLAZING: Products(costs={triple(house): price}, per=AREA)})
    assert (found.trials.variants[found.winner][GLAZING] != house.value_at(GLAZING)) == is_chosen


def test_saved_studies_come_back_and_are_printed(house, tmp_path):
    studies = {
        "sweep": SavedStudy(ranges={AREA: (6.0, 24.0)}, choices={"points": 4.0, "simulate": "none"}),
        "size": SavedStudy(ranges={"apertures.3.area": (1.0, 2.0)}),
    }
    unprinted = {
        "optimise": SavedStudy(
            range_costs={LOSS: RangeCost(amount=5.0)}, products={GLAZING: Products(costs={"A": 1})}
        ),
        "sites": SavedStudy(sites=(library_site("USA-726410"),)),
    }
    save_project(replace(house, studies=studies | unprinted), tmp_path / "a.sunreckon")
    assert read_project(tmp_path / "a.sunreckon").studies == studies | unprinted
    sections = dict(ticked_sections(run_project(replace(house, studies=studies))))
    assert list(sections["Sweep"][-1].columns[0].values) == [6, 12, 18, 24]
    assert "cannot be run" in sections["Sizing for a target"][0].text
