import pytest
from PySide6.QtGui import QGuiApplication

from app.project.examples import load_example
from tests.app.gui.driving import button_called
from tests.app.gui.test_forms import open_up, value

SCHEDULE = "Name\tSide\tWidth (in)\tHeight (mm)\tQty\tU-factor\tSHGC\nBed\tNorth\t36\t1500\t2\t1,6\t0.3\n"


@pytest.fixture
def window(user):
    return user.open(load_example("family-house"))


def in_table(user, window, path, work):
    user.will_answer(lambda dialog: (work(dialog), dialog.accept()))
    user.click(open_up(window.form, path).opener)
    user.wait(user.has_answered)


def paste(dialog, text):
    QGuiApplication.clipboard().setText(text)
    button_called(dialog, "Paste").click()
    return dialog.problem.text()


def test_a_window_schedule_is_pasted_in_its_own_units_or_not_at_all(user, window):
    before = value(window, "windows")

    def work(dialog):
        assert "Row 1" in paste(dialog, SCHEDULE.replace("36", "wide"))
        assert value(window, "windows") == before
        assert not paste(dialog, SCHEDULE)

    in_table(user, window, "windows", work)
    (row,) = value(window, "windows")
    assert (row.side, row.count, row.glazing.rating.u_value) == ("back", 2, 1.6)
    assert (row.width, row.height) == pytest.approx((0.9144, 1.5))
    window.document.undo()
    assert value(window, "windows") == before


def test_a_schedule_that_comes_back_from_a_spreadsheet_keeps_what_has_no_column(user, window):
    before = value(window, "windows")
    assert any(row.blind for row in before)

    def work(dialog):
        button_called(dialog, "Copy all").click()
        headings, *lines = QGuiApplication.clipboard().text().splitlines()
        assert not paste(dialog, "\n".join([headings, *reversed(lines)]))

    in_table(user, window, "windows", work)
    assert value(window, "windows") == before[::-1]


def test_edited_surfaces_leave_the_shape_until_they_are_reset(user, window):
    def work(dialog):
        dialog.table.item(0, 3).setText("70")
        assert value(window, "envelope.surfaces.0.area") == 70
        button_called(dialog, "Follow the shape again").click()

    in_table(user, window, "envelope.surfaces", work)
    assert value(window, "envelope.surfaces") == ()
