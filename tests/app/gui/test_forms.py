import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QGuiApplication, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from app.gui.document import Document
from app.gui.forms.editor import Editor
from app.gui.forms.form import Form
from app.gui.forms.structure import converted
from app.gui.widgets.disclosure import Disclosure
from app.project.examples import VERIFICATION, list_examples, load_example
from designmethods.house.design.storage_wall import TrombeWall
from designmethods.house.design.window import Window
from designmethods.parameters.paths import inputs
from tests.app.gui.driving import CONTROL, button_called

AREA = "apertures.0.area"
ONE_OF_EACH_SYSTEM = list(
    {e.system: e.name for e in list_examples() if not e.name.startswith(VERIFICATION)}.values()
)


def open_up(form, path=""):
    """Open every section and "More" on the way to a path, or all of them."""

    def is_on_the_way(widget):
        while widget and not isinstance(widget, Editor):
            widget = widget.parentWidget()
        return not path or not widget or f"{path}.".startswith(f"{widget.path}.")

    QApplication.processEvents()
    while shut := [
        each
        for each in form.findChildren(Disclosure)
        if each.isVisible() and each.isEnabled() and not each.isChecked() and is_on_the_way(each)
    ]:
        for each in shut:
            each.click()
        QApplication.processEvents()
    return form.editor(path) if path else None


def value(window, path):
    return window.document.project.value_at(path)


def test_decimal_commas_typed_units_and_arrow_keys(user, window):
    user.type(window.form.editor(AREA).field, "20,5")
    assert value(window, AREA) == 20.5
    user.press(window, Qt.Key.Key_Down, Qt.KeyboardModifier.NoModifier)
    assert value(window, AREA) == 20
    thickness = open_up(window.form, "apertures.0.storage.thickness").field
    user.type(thickness, "12 in", Qt.Key.Key_Tab)
    assert (value(window, "apertures.0.storage.thickness"), thickness.text()) == (0.3048, "304.8")


def test_an_impossible_value_is_marked_and_kept_through_other_edits(user, window):
    area = window.form.editor(AREA)
    user.type(area.field, "5000")
    user.type(window.form.editor("apertures.0.azimuth").field, "10")
    assert (value(window, AREA), area.field.text()) == (18, "5000")
    assert area.field.property("invalid") and area.problem.isVisible()
    assert area.problem.text() == "Must be between 0.1 and 1000 m²."
    user.click(window.top_bar.units["IP"])
    assert area.field.text() == "5000 m²" and area.problem.isVisible()
    QTest.keyClick(area.field, Qt.Key.Key_Escape)
    assert area.field.text() == "193.8" and not area.problem.isVisible()


def test_a_conflict_names_the_other_input_and_is_taken_once_that_makes_room(user, window):
    user.click(open_up(window.form, "ventilation").tick)
    heat = open_up(window.form, "thermostat.heating_set_point")
    user.type(heat.field, "28")
    assert heat.problem.text() == "“Too warm above” must not be below “Heat to”."
    assert value(window, "thermostat.heating_set_point") == 20
    user.type(window.form.editor("thermostat.cooling_set_point").field, "30")
    assert value(window, "thermostat.heating_set_point") == 28 and not heat.problem.isVisible()


def test_switching_units_and_tabbing_through_changes_no_value(user, window):
    before = window.document.project
    open_up(window.form, "apertures.0.storage")
    user.click(window.top_bar.units["IP"])
    field = window.form.editor(AREA).field
    assert field.text() == "193.8"  # 18 m² is 193.75 ft²
    field.setFocus()
    for _ in range(30):
        QTest.keyClick(window.focusWidget(), Qt.Key.Key_Tab)
    user.type(field, "193.8")
    user.press(window, Qt.Key.Key_U)
    assert window.document.project == before and not window.document.undo_steps


def test_the_wheel_changes_only_what_has_the_focus(user, window):
    area, mass = window.form.editor(AREA), window.form.editor("envelope.mass").choice

    def turn_wheel(widget):
        nowhere, still = QPointF(5, 5), (Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier)
        turn = QWheelEvent(
            nowhere, nowhere, QPoint(), QPoint(0, -120), *still, Qt.ScrollPhase.NoScrollPhase, False
        )
        QApplication.sendEvent(widget, turn)

    for widget in (area.field, area.slider, mass):
        turn_wheel(widget)
    assert not window.document.modified
    area.slider.setFocus()
    turn_wheel(area.slider)
    assert value(window, AREA) < 18


def test_a_drag_of_the_slider_is_one_step_to_undo(user, window):
    slider = window.form.editor(AREA).slider
    start = QPoint(round(slider.width() * slider.value() / slider.maximum()), slider.height() // 2)
    QTest.mousePress(slider, Qt.MouseButton.LeftButton, pos=start)
    for further in (20, 40, 60):
        QTest.mouseMove(slider, start + QPoint(further, 0))
    QTest.mouseRelease(slider, Qt.MouseButton.LeftButton, pos=start + QPoint(60, 0))
    assert value(window, AREA) > 20 and len(window.document.undo_steps) == 1
    assert float(window.form.editor(AREA).field.text()) == value(window, AREA)


def test_inputs_without_effect_are_hidden(user, window):
    assert not window.form.findChildren(Editor, "envelope.heat_capacity")
    user.pick(window.form.editor("envelope.mass").choice, "A given heat capacity")
    user.wait(window.form.editor("envelope.heat_capacity").isVisible)
    user.press(window, Qt.Key.Key_Z)
    assert not window.form.findChild(Editor, "envelope.heat_capacity").isVisible()


def test_an_optional_part_comes_back_as_it_was_left(user, window):
    storage = window.form.editor("apertures.0.storage")
    user.type(open_up(window.form, "apertures.0.storage.area_ratio").field, "4")
    user.click(storage.tick)
    assert value(window, "apertures.0.storage") is None
    user.click(storage.tick)
    assert value(window, "apertures.0.storage.area_ratio") == 4


def test_short_and_long_lists_of_presets_and_a_change_of_type(user, window):
    glazing = window.form.editor("apertures.0.glazing").presets
    user.pick(glazing.control, "Triple")
    assert len(value(window, "apertures.0.glazing.panes")) == 3
    user.type(open_up(window.form, "apertures.0.glazing.gap").field, "17")
    assert glazing.control.currentText() == "Custom"

    aperture = window.form.editor("apertures.0")
    user.pick(aperture.kind, "Water wall")
    assert (value(window, "apertures.0").kind, value(window, AREA)) == ("water_wall", 18)

    def search(dialog):
        user.type(dialog.search, "18 in water")

    user.will_answer(search)
    user.wait(aperture.presets.control.isVisible)
    user.click(aperture.presets.control)
    assert value(window, "apertures.0.thickness") == pytest.approx(18 * 0.0254) and value(window, AREA) == 18
    assert aperture.presets.control.full_text.startswith("WWA5")


def test_items_are_added_moved_and_removed(user, window):
    apertures = window.form.editor("apertures")
    user.choose_from(apertures.add_button.menu(), "Water wall")
    user.choose_from(apertures.menus[1], "Move up")
    assert [each.kind for each in value(window, "apertures")] == ["water_wall", "window"]
    user.choose_from(apertures.menus[0], "Remove")
    user.choose_from(apertures.menus[0], "Remove")
    assert value(window, "apertures") == () and not apertures.items
    user.settle(window)


def test_the_money_form_fills_a_list_that_starts_empty(user, window):
    form = window.tabs.show_tab("Money").form
    user.click(open_up(form, "money.fuel.blocks").add_button)
    user.type(open_up(form, "money.fuel.blocks.0.price").field, "0,2")
    user.type(form.editor("money.currency").field, "€")
    user.click(form.editor("money.own_prices").box)
    money = window.document.project.money
    assert (money.fuel.blocks[0].price, money.currency, money.own_prices) == (0.2, "€", True)


def test_months_and_hours_take_a_paste(user, window):
    months = open_up(window.form, "ground_reflectance")
    user.click(months.summary)
    QGuiApplication.clipboard().setText("0,7\t0,6\n")
    QTest.keyClick(months.cells[10], Qt.Key.Key_V, CONTROL)
    assert value(window, "ground_reflectance") == (0.2,) * 10 + (0.7, 0.6)
    QTest.keyClick(months.cells[11], Qt.Key.Key_V, CONTROL)
    assert "room for 1" in months.problem.text()

    hours = open_up(window.form, "gains.profile")
    user.click(hours.summary)
    QGuiApplication.clipboard().setText("\n".join(map(str, range(24))))
    user.click(button_called(hours, "Paste"))
    user.click(hours.fill_button)  # all zero, which the design refuses
    assert value(window, "gains.profile") == tuple(range(24)) and "above zero" in hours.problem.text()


def test_a_list_of_numbers_that_may_be_empty(user):
    window = user.open(load_example("solar-hot-water"))
    mains = open_up(window.form, "hot_water.mains")
    user.type(mains.field, "10; 11,5")
    assert mains.problem.isVisible() and mains.field.text() == "10; 11,5"
    user.type(mains.field, "10; 11,5; " * 6)
    assert value(window, "hot_water.mains") == (10, 11.5) * 6 and not mains.problem.isVisible()


@pytest.mark.parametrize("name", [*ONE_OF_EACH_SYSTEM, "ashrae140-960"])
def test_every_input_in_effect_has_a_field(qtbot, name, monkeypatch):
    monkeypatch.setattr(Document, "recalculate", lambda self: None)
    project = load_example(name)
    form = Form(document := Document(project), lambda project: project.design)
    qtbot.addWidget(form)
    form.show()
    open_up(form)
    shown = {editor.path for editor in form.findChildren(Editor) if editor.isVisible()}
    assert {item.path for item in inputs(project.design) if item.in_effect} <= shown
    assert form.editor(project.design.sizing_path()).slider.isVisible()
    assert not document.modified


@pytest.mark.parametrize(("name", "is_kept"), [("South windows", False), ("Kitchen", True)])
def test_a_name_that_tells_the_old_kind_goes_with_it(name, is_kept):
    wall = converted(Window(name=name, area=12.0), TrombeWall.fresh())
    assert (wall.area, wall.name == name) == (12.0, is_kept)
