"""What a reader would stumble over: digits, units, and words meant for someone else."""

from dataclasses import replace

import numpy as np
import pytest

from app.charts.chart import Chart
from app.charts.look import Look
from app.charts.render import chart_figure
from app.content.blocks import Heading, Notes, Paragraph, Table, month_table
from app.content.climate import climate_blocks
from app.content.inputs import input_blocks
from app.content.money import money_blocks
from app.content.recalibration import recalibration_blocks
from app.content.results import results_blocks, sorted_notes
from app.project.examples import load_example
from app.project.file import read_project, save_project
from app.studies.recalibration import recalibrate_run, with_recalibration
from app.studies.run import run_project
from app.studies.trials import try_variant
from app.units import Units
from designmethods.parameters import quantities as q
from designmethods.results import Series
from designmethods.year import KWH

SI, IP = Units(), Units("IP")


@pytest.fixture(scope="module")
def run():
    return run_project(load_example("direct-gain"))


def of_kind(kind, blocks):
    return [block for block in blocks if isinstance(block, kind)]


def test_a_difference_has_no_more_decimals_than_what_it_stands_beside():
    columns = [
        Series("Load", q.ENERGY, [1234.4 * KWH]),
        Series("Gap", q.ENERGY, [-7.8 * KWH]),
        Series("Gap", q.POINTS, [-0.0143]),
        Series("Cost", q.MONEY, [44.6]),
    ]
    assert Table("", columns).rows(SI) == [("1,234", "−8", "0.0", "45")]
    assert Table("", columns, signed=True).rows(SI) == [("+1,234", "−8", "0.0", "+45")]


def test_a_trace_of_degree_days_and_of_a_year_is_rounded_off():
    columns = [Series("", q.DEGREE_DAYS, [days * 86400]) for days in (0.043, 3948)]
    assert Table("", columns).rows(SI) == [("0", "3,948")]
    assert SI.text(q.YEARS, 0.998) == "1.0 years"


def test_months_that_have_no_total_have_no_row_for_the_year():
    assert month_table("", [Series("Share", q.FRACTION, np.ones(12))]).rows(SI)[-1][0] == "Dec"


@pytest.mark.parametrize(
    ("units", "quantity", "held", "text"),
    [
        (IP, q.LENGTH, 0.6, "1.97 ft"),  # 0.6 / 0.3048
        (IP, q.TEMPERATURE, 23.89, "75 °F"),
        (IP, q.LENGTH, 1000.5 * 0.3048, "1,000.5 ft"),
        (SI, q.CONDUCTANCE, 1234.56, "1,234.56 W/K"),
        (SI, q.AIR_CHANGES, 0.5, "0.5 /h"),
        (SI, q.MONEY_PER_AREA, 350, "$350/m²"),
    ],
)
def test_inputs_are_printed_as_the_form_shows_them(units, quantity, held, text):
    assert units.exact(quantity, held) == text


def test_a_long_inner_part_of_the_inputs_has_its_own_heading(run):
    assert Heading("Solar windows: Glazing") in input_blocks(run, SI)


def test_only_the_window_tells_the_reader_what_to_enter(run):
    printed, shown = (
        of_kind(Notes, money_blocks(run, SI, beside_form=beside))[0].items[0] for beside in (False, True)
    )
    assert "placeholders" in printed
    assert ("Enter" in printed, "Enter" in shown) == (False, True)


def test_remarks_on_the_climate_and_on_other_methods_are_shown_but_raise_no_alarm(run):
    for case in (run, run_project(load_example("absorption-cooling"))):
        cautions, remarks = sorted_notes(case)
        assert remarks
        assert not any("sky infrared" in note or "does not apply" in note for note in cautions)
        assert all(any(note in text for text in (*cautions, *remarks)) for note in case.warnings)
        assert Paragraph(remarks[0]) in results_blocks(case, SI)


def test_the_reports_degree_days_have_the_usual_base(run):
    assert of_kind(Table, climate_blocks(run.project.site, IP))[-1].title.endswith("65.0 °F")


def test_an_invalid_point_is_explained_in_the_users_units():
    project = replace(load_example("ashrae140-900"), unit_system="IP")
    # 30 m², and the south wall's 8 m × 2.7 m, at 10.764 ft² each
    conflict = try_variant(project, False, {"apertures.0.area": 30.0}).error
    assert "322.9 ft²" in conflict
    assert "232.5 ft²" in conflict
    assert try_variant(project, False, {"apertures.0.area": -1.0}).error.endswith("ft², not −10.8 ft².")


def test_a_reopened_recalibration_shows_the_designs_that_it_was_tested_on(run, tmp_path):
    outcome = recalibrate_run(run)
    save_project(with_recalibration(run.project, outcome), tmp_path / "a.sunreckon")
    project = read_project(tmp_path / "a.sunreckon")
    blocks = recalibration_blocks(run_project(project, hourly=True), SI)
    assert any("the error fell" in block.text for block in of_kind(Paragraph, blocks))
    with chart_figure(of_kind(Chart, blocks)[-1].draw, Look(), 8, 3) as figure:
        simulated = figure.axes[0].lines[0].get_xdata()
    assert simulated == pytest.approx([case.hourly.auxiliary.sum() / KWH for case in outcome.held_out])

    changed = run_project(project.with_values({"air_changes": 1.0}), hourly=True)
    (chart,) = of_kind(Chart, recalibration_blocks(changed, SI))
    assert chart.title == "Monthly against hourly, for this design"  # a heat balance has no curve to show


def test_a_long_fuel_name_keeps_the_key_inside_a_narrow_chart():
    chart = of_kind(
        Chart, money_blocks(run_project(load_example("absorption-cooling")), SI, beside_form=True)
    )[0]
    with chart_figure(chart.draw, Look(), 5.7, 5.7 * chart.aspect) as figure:
        figure.draw_without_rendering()
        assert figure.legends[0].get_window_extent().width < figure.bbox.width
