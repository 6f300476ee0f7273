import numpy as np
import pytest

from app.charts.chart import Chart
from app.charts.look import Look
from app.charts.render import chart_figure, chart_picture
from app.content.blocks import Table
from app.project.examples import load_example
from app.studies.money import appraise
from app.studies.run import run_project
from app.systems.active.pages import flow_blocks, utilizability_blocks
from app.systems.register import presentation_of
from app.units import Units
from designmethods.parameters import quantities as q
from tests.active_cases import EXAMPLES, KIT_EXAMPLES, case
from tests.shared_files import needs_shared


def first(blocks, kind):
    return next(block for block in blocks if isinstance(block, kind))


def words_on(draw, look):
    with chart_figure(draw, look, 4.4, 2.7) as figure:
        return [text.get_text() for text in figure.texts]


@pytest.mark.parametrize("name", EXAMPLES + KIT_EXAMPLES)
def test_the_schematic_carries_the_years_flows(name):
    run, look = run_project(load_example(name), hourly=True), Look(Units("IP"), dark=True)
    beside_the_form = words_on(
        lambda figure, look: presentation_of(run.project).draw(figure, look, run), look
    )
    on_its_page = words_on(first(flow_blocks(run, look.units), Chart).draw, look)
    for words, use in ((beside_the_form, run.result), (on_its_page, run.hourly)):
        assert f"Auxiliary\n{use.auxiliary.sum() / q.ENERGY.ip.size:,.0f}" in words
        assert not any("nan" in text for text in words)


@pytest.mark.parametrize("hourly", [False, True])
def test_the_utilizability_page(hourly):
    blocks = utilizability_blocks(run_project(load_example("solar-space-heating"), hourly), Units())
    assert chart_picture(first(blocks, Chart), Look(), dpi=40).startswith(b"\x89PNG")
    columns = {column.label: column.values for column in first(blocks, Table).columns}
    assert ("Counted" in columns) == hourly
    if hourly:  # within the tolerance that the reference cases give Clark's correlation at Greensboro
        assert np.abs(columns["Counted"] - columns["Clark, hourly"]).max() < 0.06


@needs_shared
def test_the_bangkok_tariff():
    given, expected, tolerance = case("tariff")
    tariff = load_example("absorption-cooling").money.fuel.model_copy(update={"other_use": 0})
    # The example spreads the least bill, which covers the first 5 kWh, so it holds only from there on.
    bills = tariff.bill(given["monthly_kWh"][1:])
    assert bills == pytest.approx(expected["bill_baht"][1:], abs=tolerance["abs"])


@pytest.mark.parametrize("name", EXAMPLES + KIT_EXAMPLES)
def test_each_example_lowers_the_bills(name):
    assert appraise(run_project(load_example(name))).saving > 0


def test_a_pools_utilizability_is_for_its_season():
    run = run_project(load_example("swimming-pool"))
    table = next(block for block in utilizability_blocks(run, Units()) if isinstance(block, Table))
    shown = [row[0] for row in table.rows(Units()) if set(row[1:]) != {"–"}]
    assert shown == ["May", "Jun", "Jul", "Aug", "Sep", "Year"]  # the example's season


def test_the_client_is_told_of_stagnation():
    run = run_project(load_example("solar-hot-water").with_values({"collector.area": 12.0}), hourly=True)
    assert "stagnate for" in " ".join(presentation_of(run.project).findings(run, Units()))
