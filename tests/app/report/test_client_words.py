"""What a client reads, on designs that are not the examples' own."""

import re
from dataclasses import replace

import pytest

from app.content.differences import difference_lines
from app.content.input_summary import input_summary
from app.content.money import payback_sentence, years_words
from app.project.alternatives import with_duplicate
from app.project.examples import example_in, load_example, own_details
from app.report.assumptions import main_assumptions
from app.report.brief import trust_sentence
from app.report.pdf import _amount_pattern, report_pdf
from app.report.sections import sections_for, ticked_sections
from app.studies.money import against_none
from app.studies.run import run_project
from app.systems.house.drawing.plan import plan_of
from app.systems.register import presentation_of
from app.units import Units
from designmethods.economics.tariff import Fuel
from designmethods.house.design.sunspace import Sunspace
from designmethods.parameters.paths import item_titles
from tests.validation.reports import page_texts

METRIC = re.compile(r"\d (mm|m|m²|m³|°C|K|kg|L|W/K|W/m²)(?![\w/²])")


def answers(project, hourly=False):
    run = run_project(project, hourly, headline_only=True)
    return presentation_of(project).answers(run, project.units)


def test_a_house_without_apertures_gives_its_bills_and_no_saving():
    bills = answers(load_example("direct-gain").with_values({"apertures": ()}))[1]
    assert bills.figure.label == "Energy bills" and bills.figure.value > 0
    assert "than" not in bills.sentence and "base case" not in bills.sentence


@pytest.mark.parametrize("example", ["thermosyphon-shop", "air-collector-shop"])
def test_the_shops_are_set_against_a_shop_without_a_solar_wall(example):
    project = load_example(example)
    assert project.base_case.design == project.with_values({"apertures": ()}).design
    priced = project.with_values({"money.fuel.price": 0.1, "money.cost_per_area": 90.0})
    assert "pays back in" in answers(priced)[1].sentence  # the plain shop has no cost to enter


def test_a_fuel_preset_brings_no_payback_from_its_placeholder():
    project = load_example("solar-hot-water").with_values(
        {"money.fuel.price": 0.2, "money.extra_cost": 900.0}
    )
    assert "pays back" in payback_sentence(run_project(project, headline_only=True), Units())
    picked = project.with_values({"money.fuel": Fuel.presets()["Propane (placeholder price)"]})
    assert payback_sentence(run_project(picked, headline_only=True), Units()) == ""


def test_a_larger_option_is_also_priced_whole():
    base = load_example("solar-hot-water").with_values({"money.fuel.price": 0.2, "money.extra_cost": 4000.0})
    larger = with_duplicate(base).with_values({"collector.area": 9.0, "money.extra_cost": 1000.0})
    whole = against_none(run_project(larger, headline_only=True))
    assert (whole.first_cost, whole.upkeep) == (5000, 50)  # the example's upkeep is 1 %


def test_a_short_payback_is_in_months():
    assert [years_words(years, Units()) for years in (0.05, 0.7, 7.64)] == [
        "1 month",
        "8 months",
        "7.6 years",
    ]


def test_the_check_is_told_in_the_headlines_terms():
    heated, unheated = (example_in(name, "IP") for name in ("hoop-house", "unheated-tunnel"))
    told = trust_sentence(run_project(heated, True, headline_only=True), heated.units)
    assert re.search(r"puts the fuel at [\d,]+ gal", told) and "Btu" not in told
    lowest, *_, check = answers(unheated, hourly=True)
    assert (check.figure.label, check.figure.quantity) == ("Monthly estimate", lowest.figure.quantity)


@pytest.mark.parametrize(
    ("example", "label", "words"),
    [
        (
            "family-house",
            "Heating",
            "To 68 °F; 63 °F from 23:00 to 6:00; at weekends 63 °F from 23:00 to 8:00",
        ),
        ("hoop-house", "Humidity", "Not controlled; venting to dry the air takes more fuel"),
        ("finishing-barn", "Set point", "72 °F to 61 °F"),  # 22 and 16 °C
        (
            "absorption-cooling",
            "Energy bills",
            "For backup heat and pumps alone, without standing charges; each sum is rounded",
        ),
    ],
)
def test_assumptions_are_in_words_and_in_ip(example, label, words):
    project = example_in(example, "IP")
    run = run_project(project, headline_only=True)
    told = main_assumptions(run, project.units)
    assert told[label] == words
    cells = [
        cell for table in input_summary(run, project.units)[1:] for c in table.columns for cell in c.values
    ]
    assert not METRIC.search(" ".join((*told.values(), *cells)))


def test_a_part_is_numbered_only_beside_its_like():
    house = load_example("family-house")
    added = house.with_values({"apertures": (*house.design.apertures, Sunspace.fresh())})
    assert item_titles(added.design.apertures)[-1] == "Sunspace"
    assert item_titles([Sunspace(), Sunspace()]) == ["Sunspace 1", "Sunspace 2"]
    (line,) = difference_lines(house.design, added.design, Units())
    assert line.startswith("Sunspace added, glazing") and line.endswith("floor 12 m²")  # 4 m by 3 m


def test_the_plan_shows_a_transpired_wall():
    (wall,) = plan_of(load_example("transpired-wall").design, 40, 0).fills["absorber"]
    assert max(x for x, _ in wall) - min(x for x, _ in wall) == pytest.approx(24)  # 120 m², 5 m high


def test_an_examples_place_does_not_survive_a_move():
    moved = replace(load_example("absorption-cooling"), site=load_example("direct-gain").site)
    assert "Bangkok" not in own_details(moved).title + own_details(moved).description


@pytest.mark.parametrize(
    "amount", ["−$1,250", "$2.10/gal", "0.28 Btu/(h·ft²·°F)", "11.2 ft²", "−12 °F", "R-21"]
)
def test_an_amount_is_kept_on_one_line(amount):
    assert re.search(_amount_pattern(Units("IP")), f"about {amount}, or so")[0] == amount


def test_what_belongs_to_the_window_is_not_printed():
    def printed(example):
        project = load_example(example)
        project = replace(project, report=replace(project.report, left_out=frozenset(("inputs", "method"))))
        sections = dict(ticked_sections(run_project(project, headline_only=True), on_paper=True))
        return " ".join((*sections, *(getattr(b, "title", "") for each in sections.values() for b in each)))

    assert "differences from" not in printed("trombe-wall")
    assert not re.search("Money|Each surface", printed("unheated-tunnel"))


def test_the_inputs_of_a_house_with_forty_windows_fit_in_two_pages():
    project = example_in("family-house", "IP")
    first = project.design.windows[0]
    sides = ("east", "west", "back", "front")
    windows = tuple(
        first.model_copy(
            update={"name": f"W{n}", "side": sides[n % 4], "width": 0.3 + n / 100, "height": 0.6}
        )
        for n in range(40)
    )
    others = frozenset(s.key for s in sections_for(project)) - {"inputs", "results", "climate", "references"}
    project = replace(
        project.with_values({"windows": windows}), report=replace(project.report, left_out=others)
    )
    pages = page_texts(report_pdf(run_project(project, headline_only=True)))
    assert "W39" in pages[1] + pages[2] and "Plasterboard" in pages[2].rpartition("Materials")[2]
    assert all(f"Page {number} of {len(pages)}" in page for number, page in enumerate(pages, 1))


def test_a_saving_that_comes_from_another_price_says_so():
    copy = with_duplicate(load_example("direct-gain"))
    cheaper = copy.with_values({"money.separate_prices": True, "money.fuel.price": 0.01})
    assert "different prices" in answers(cheaper)[1].sentence
    assert "different prices" not in answers(copy)[1].sentence


def test_an_added_part_is_told_with_its_fittings():
    house = load_example("sunspace").design
    (line,) = difference_lines(house.model_copy(update={"apertures": ()}), house, Units())
    assert line == "Sunspace added, 36 m², with vents to outdoors and summer shade"
