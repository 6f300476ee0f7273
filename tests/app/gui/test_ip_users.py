"""The window as an IP user meets it."""

import pytest

from app.gui.document import Document
from app.gui.forms.presets import PresetPicker
from app.gui.forms.table_cells import Cells, columns_of
from app.gui.typed_numbers import typed_value
from app.project.examples import load_example
from app.units import Units
from designmethods.house.design.house import House
from designmethods.house.design.storage_wall import TrombeWall
from designmethods.parameters import quantities as q
from designmethods.parameters.declaration import declarations

IP = Units("IP")


def test_only_an_unedited_example_is_rounded_by_a_change_of_units(qtbot):
    example = load_example("direct-gain")
    document = Document(example)
    document.example = "direct-gain"
    document.show_units("IP")
    assert document.project.value_at("apertures.0.area") == pytest.approx(190 * 0.3048**2)  # from 193.75 ft²
    assert not document.modified
    document.show_units("SI")
    assert document.project == example
    document.apply(edited := example.with_values({"air_changes": 0.7}), "Edit")
    document.show_units("IP")
    assert document.project.design == edited.design


def test_the_preset_dialog_is_in_inches_and_gives_the_preset_shown(user):
    picker, picked, listed = PresetPicker(TrombeWall, "Wall"), [], []
    picker.picked.connect(picked.append)
    picker.show_design(TrombeWall(), IP)

    def search(dialog):
        dialog.search.setText("18 in")
        listed.extend(dialog.list.item(row).text() for row in range(dialog.list.count()))
        dialog.accept()

    user.will_answer(search)
    picker.control.click()
    assert listed and all("18 in" in name and "mm" not in name for name in listed)
    assert picked[0] in TrombeWall.presets() and picked[0][:4] == listed[0][:4]


@pytest.mark.parametrize(
    ("text", "quantity", "units", "held"),
    [
        ("$5,800", q.MONEY, Units(), 5800),
        ("5.800", q.MONEY, Units("SI", "€"), 5800),
        ("1,200", q.COUNT, IP, 1200),
    ],
)
def test_thousands_are_read_where_they_cannot_be_decimals(text, quantity, units, held):
    assert typed_value(text, quantity, units) == held


@pytest.mark.parametrize(("heading", "label"), [("g", "en"), ("SHGC", "nfrc")])
def test_a_pasted_g_value_is_that_of_the_glass_alone(heading, label):
    row = load_example("family-house").design.windows[0]
    cells = Cells(columns_of(type(row), declarations(House)["windows"].columns), Units())
    (window,) = cells.pasted((), row, f"Mark\t{heading}\nW1\t0.5", 0, 0)
    assert (window.glazing.rating.label, window.glazing.rating.solar_gain) == (label, 0.5)
