"""The pages' numbers against a made-up run whose answers can be worked by hand."""

from dataclasses import replace

import numpy as np
import pytest

from app.charts.chart import Chart
from app.charts.look import Look
from app.charts.render import chart_figure
from app.content.blocks import Figures, Table, Words, month_table
from app.content.gap import gap_caution
from app.content.headline import fuel_answer, share_answer
from app.content.hourly import agreement_text, hourly_blocks, hourly_tables
from app.content.inputs import input_blocks
from app.content.layout import figure_rows, fitted
from app.content.method import coefficient_blocks, method_blocks
from app.content.results import monthly_chart, results_blocks
from app.project.examples import load_example
from app.project.site import Site
from app.studies.run import run_project
from app.systems.register import presentation_of
from app.units import Units
from designmethods.parameters import quantities as q
from designmethods.results import Series
from designmethods.year import KWH
from hourlysim.results import EnergyBalance, HourlyResult

SI, IP = Units("SI"), Units("IP")


@pytest.fixture(scope="module")
def run():
    """1,000 kWh of load a month; 600 auxiliary by the method; hourly, 540 and 630 in turn."""
    real, months = run_project(load_example("direct-gain")), np.full(12, KWH)
    monthly = replace(real.result, load=1000 * months, auxiliary=600 * months)
    hourly = HourlyResult(
        load=1000 * months,
        auxiliary=np.tile([540, 630], 6) * months,
        balance=EnergyBalance(5e9, 5e9, 0),
        temperatures=(Series("Air", q.TEMPERATURE, np.full(8760, 20.0)),),
        powers=(Series("Auxiliary", q.LARGE_POWER, np.arange(8760.0)),),
    )
    return replace(real, monthly={**real.monthly, real.method_name: monthly}, hourly=hourly)


def test_the_headline(run):
    heating = presentation_of(run.project).answers(run, SI)[0].figure
    assert (heating.value, share_answer(run, SI).figure.value) == pytest.approx((7200 * KWH, 0.4))
    assert fuel_answer(run, SI).figure.value == pytest.approx(7200 / run.project.money.fuel.efficiency)
    assert presentation_of(run.project).answers(run, SI)[-1].figure.value == pytest.approx(7020 * KWH)


@pytest.mark.parametrize(("hourly", "words"), [(7020, ""), (9350, "23 % low"), (3000, "over twice as high")])
def test_a_gap_that_matters_is_put_in_words(run, hourly, words):
    checked = replace(run, hourly=replace(run.hourly, auxiliary=np.full(12, hourly / 12 * KWH)))
    caution = gap_caution(checked, SI)
    assert (words in caution and f"{hourly:,}" in caution) if words else not caution


def test_agreement_is_told_with_what_it_is_worth(run):
    text = agreement_text(run, SI)
    assert "7,200 kWh" in text and "7,020" in text and "3 % high" in text and "1.5 points" in text
    assert "4.5 gross" in text  # 6 × (60 + 30) / 12000
    assert "not with a real building" in text
    assert hourly_tables(run)[0].rows(SI)[1][-2:] == ("−30", "−0.2")


def test_the_chart_marks_the_hourly_values_in_the_units_shown(run):
    with chart_figure(monthly_chart(run).draw, Look(IP), 8, 3) as figure:
        load, auxiliary = (line.get_ydata() for line in figure.axes[0].lines if len(line.get_ydata()) == 12)
    assert (load[0], auxiliary[0]) == pytest.approx((3412.14, 1842.56), abs=0.01)  # 3.41214 kBtu/kWh


def test_synthetic_hours_are_labelled_on_every_chart_and_table(run):
    synthetic = replace(run, project=replace(run.project, site=Site(run.project.site.climate)))
    for case, expected in ((run, {False}), (synthetic, {True})):
        titled = [block for block in hourly_blocks(case, SI) if isinstance(block, Chart | Table)]
        assert {"synthetic" in block.title for block in titled} == expected


def test_every_method_shows_its_equations_and_provenance(run):
    for name, result in run.monthly.items():
        text = str(method_blocks(run, IP, name))
        assert run.methods[name].title in text
        assert (result.provenance or "no fitted curve") in text
        assert repr(run.methods[name].equations[0]) in text


def test_coefficients_of_unlike_sizes_all_keep_their_digits(run):
    method, shipped = run.methods["degree-days"], run.monthly["degree-days"].coefficients
    mixed = shipped.model_copy(update={"values": {**shipped.values, "d": 0.01234, "o": 4.594e6}})
    rows = coefficient_blocks(method, mixed, SI)[0].rows(SI)
    assert [row[1:3] for row in rows[-2:]] == [("d", "0.01234"), ("o", "4,594,000")]


def test_pages_without_a_method_or_a_load(run):
    idle = replace(run.hourly, load=np.full(12, 1e-3 * KWH), auxiliary=np.zeros(12))
    for hourly, saving in ((None, "–"), (idle, "No load")):
        bare = replace(run, methods={}, monthly={}, hourly=hourly)
        assert share_answer(bare, SI).figure.value == saving
        assert monthly_chart(bare) is None
        assert "No monthly method applies" in results_blocks(bare, SI)[0].text
        assert not hourly_tables(bare)


def test_inputs_are_printed_as_entered(run):
    project = run.project.with_values({"apertures.0.area": 18.25, "ground_reflectance.0": 0.7})
    blocks = input_blocks(replace(run, project=project), SI)
    rows = [row for block in blocks if isinstance(block, Figures) for row in figure_rows(block, SI)]
    assert ("Area", "18.25 m²") in rows
    assert ("Ground reflectance, Jan", "0.7") in rows


def test_a_wide_table_is_turned_or_split_and_loses_no_cell():
    columns = [Series(f"Step {n}", q.NUMBER, 1000.0 * n + np.arange(12)) for n in range(1, 31)]
    for table in (month_table("", columns), Table("", [Words("Case", "abcdefghijkl"), *columns])):
        parts = fitted(table, SI, 70)
        assert all(sum(column.least_width for column in part) <= 70 for part in parts)
        cells = {cell for part in parts for column in part for cell in column.cells}
        assert cells >= {f"{value:,.0f}" for column in columns for value in column.values}


def test_a_method_that_stands_in_for_another_is_announced():
    project = load_example("air-pebble-bed")
    assert not run_project(project).stand_in
    run = run_project(project.with_alternative(method=project.system.methods(project.design)[-1].name))
    assert "chosen method" in run.stand_in and run.methods[run.method_name].title in run.stand_in
    assert run.warnings[0] == run.stand_in
