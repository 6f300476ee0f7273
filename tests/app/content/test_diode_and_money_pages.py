from dataclasses import replace

import numpy as np
import pytest

from app.charts.chart import Chart
from app.charts.look import Look
from app.charts.render import chart_picture
from app.content.blocks import Figures, Notes, Table
from app.content.money import money_blocks
from app.project.examples import load_example
from app.project.site import library_site
from app.studies.money import appraise
from app.studies.run import run_project
from app.systems.diode.cooling_page import cooling_blocks
from app.systems.register import presentation_of
from app.units import Units

EXAMPLE = load_example("diode-cooling")


def figures(blocks):
    return {item.label: item.value for block in blocks if isinstance(block, Figures) for item in block.items}


def notes(blocks):
    return " ".join(item for block in blocks if isinstance(block, Notes) for item in block.items)


def money_page(**changes):
    changes = {"own_prices": True, "own_costs": True} | changes
    project = EXAMPLE.with_values({f"money.{path.replace('__', '.')}": v for path, v in changes.items()})
    return money_blocks(run_project(project), project.units)


def test_the_example_covers_a_fifth_of_its_load_from_half_to_one_and_a_half_times_its_size():
    shares = [
        run_project(EXAMPLE.with_values({"panel_count": count})).result.saving_fraction
        for count in (1104, 2208, 3312)
    ]
    assert 0.2 < shares[0] < shares[1] < shares[2]


@pytest.mark.parametrize("site", ["USA-723650", "USA-700260", "AUS-947670"])
def test_pages_and_drawing_render_in_any_climate(site):
    run = run_project(replace(EXAMPLE, site=library_site(site)), hourly=True)
    units = Units("IP", r"$\x")
    drawing = Chart("", lambda figure, look: presentation_of(run.project).draw(figure, look, run))
    blocks = [drawing, *cooling_blocks(run, units), *money_blocks(run, units)]
    pictures = [chart_picture(block, Look(units), dpi=30) for block in blocks if isinstance(block, Chart)]
    assert len(pictures) == 4 and all(picture.startswith(b"\x89PNG") for picture in pictures)
    assert [len(block.rows(units)) for block in blocks if isinstance(block, Table)] == [13, 13]
    assert all(isinstance(value, str) or np.isfinite(value) for value in figures(blocks).values())


def test_a_building_without_load_says_so():
    cold = replace(EXAMPLE, site=library_site("USA-700260"))
    run = run_project(cold.with_values({"building.internal_gain": 0.0, "building.absorptance": 0.0}))
    assert not run.result.load.any()
    assert "needs no cooling" in cooling_blocks(run, Units())[0].text
    assert figures(money_blocks(run, Units()))["Saving"] <= 0


def test_published_coefficients_are_used_only_when_chosen_and_only_in_their_months():
    default = run_project(EXAMPLE).monthly["pcool"]
    choice = EXAMPLE.with_alternative(chosen_sets={"pcool": "Albuquerque 1959, June to August"})
    chosen = run_project(choice).monthly["pcool"]
    assert (default.coefficients.provenance, chosen.coefficients.provenance) == ("fitted", "published")
    assert np.flatnonzero(chosen.auxiliary != default.auxiliary).tolist() == [5, 6, 7]
    elsewhere = run_project(replace(choice, site=library_site("USA-700260")))
    assert elsewhere.monthly["pcool"].coefficients.provenance == "fitted"
    assert any("do not cover" in warning for warning in elsewhere.warnings)


def test_a_run_is_valued_by_its_monthly_or_its_hourly_result():
    run = run_project(EXAMPLE, hourly=True)
    assert appraise(run).fuel_cost == pytest.approx(run.result.auxiliary.sum() / 3.6e6 / 3 * 0.165)
    assert appraise(run, hourly=True).fuel_cost == pytest.approx(
        run.hourly.auxiliary.sum() / 3.6e6 / 3 * 0.165
    )
    assert appraise(replace(run, monthly={})).saving == appraise(run, hourly=True).saving
    assert appraise(replace(run, hourly=None), hourly=True) is None


@pytest.mark.parametrize(
    ("changes", "verdict", "payback"),
    [
        ({"upkeep": 0.1}, "and never pays back", "Never pays back"),
        ({"replaced_per_area": 500.0}, "less to build", "At once"),
        ({"replaced_per_area": 500.0, "upkeep": 0.1}, "but more to run", "Cheaper to build, dearer to run"),
    ],
)
def test_payback_is_put_in_words_where_there_is_no_number(changes, verdict, payback):
    page = money_page(**changes)
    assert verdict in page[0].text
    assert figures(page)["Simple payback"] == payback


def test_the_verdict_turns_at_the_break_even_price():
    price = figures(money_page())["Break-even fuel price"]
    assert "with interest it does not pay back" in money_page(fuel__price=0.99 * price)[0].text
    assert "(25 years with interest and rising prices)" in money_page(fuel__price=1.01 * price)[0].text


def test_no_payback_is_given_from_placeholders():
    for unknown, words in (("own_prices", "placeholders"), ("own_costs", "has not been entered")):
        page = money_page(**{unknown: False})
        assert words in notes(page)
        assert "Simple payback" not in figures(page) and "pays back" not in page[0].text
    assert "preset" in notes(money_page())
    assert notes(money_page(fuel__price=0.2)) == ""
