"""What IP users start from. Expected values are converted by hand."""

import pytest

from app.content.wording import preset_words
from app.project.examples import VERIFICATION, example_in, example_names, load_example
from app.project.round_values import offered, round_in_ip
from app.units import Units
from designmethods.economics.tariff import Fuel, PriceBlock
from designmethods.house.design.storage_wall import TrombeWall
from designmethods.parameters import quantities as q
from designmethods.parameters.paths import inputs

IP = Units("IP")


def shown(project, path):
    item = next(item for item in project.inputs() if item.path == path)
    return project.units.exact(item.declared.quantity, item.value)


def test_an_example_starts_with_round_values():
    house = example_in("family-house", "IP")
    paths = (
        "apertures.0.height",
        "apertures.0.area",
        "envelope.shape.length",
        "thermostat.setback.temperature",
    )
    # 2 m, 12 m², 12 m and 17 °C are 6.56 ft, 129.2 ft², 39.4 ft and 62.6 °F
    assert [shown(house, path) for path in paths] == ["6.5 ft", "130 ft²", "39 ft", "63 °F"]
    assert shown(example_in("hoop-house", "IP"), "length") == "96 ft"
    assert example_in("family-house", "SI") == load_example("family-house")
    assert example_in("ashrae140-600", "IP").design == load_example("ashrae140-600").design


def test_every_examples_lengths_are_round_and_near_what_they_were():
    for name in (name for name in example_names() if not name.startswith(VERIFICATION)):
        exact = load_example(name).design
        for was, now in zip(inputs(exact), inputs(round_in_ip(exact)), strict=True):
            if now.in_effect and now.declared.quantity == q.LENGTH:
                feet = now.value / 0.3048
                assert feet == pytest.approx(round(feet, 2)), (name, now.path)
                assert now.value == pytest.approx(was.value, rel=0.03), (name, now.path)


def test_a_rounded_preset_keeps_its_name_which_gives_its_true_thickness():
    walls = load_example("family-house").design.envelope.walls
    picked = offered(walls.with_preset("Block wall, 120 mm outside insulation"), IP, walls)
    assert preset_words(picked, IP) == "Block wall, 4.7 in outside insulation"
    assert picked.layers[1].thickness == pytest.approx(4.7 * 0.0254)


def test_a_preset_leaves_the_users_own_size_alone():
    wall = TrombeWall(area=9.0)
    assert offered(wall.with_preset(next(iter(wall.presets()))), IP, wall).area == 9.0


def test_a_fuels_blocks_are_in_the_units_that_it_is_sold_in():
    fuel = Fuel(blocks=(PriceBlock(above=1465.355, price=0.0341214),))  # 50 therms of 29.3071 kWh, at $1
    units = Units("IP", fuel=fuel)
    told = [units.stated(item.declared.quantity, item.value) for item in inputs(fuel.blocks[0])]
    assert told == ["50 therms", "$1/therm"]
