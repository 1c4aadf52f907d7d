import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from app.services.intake import ingest
from app.services.monitoring import alerts, spot_checks
from app.storage.connecting import shares
from app.ui.actions import make_action
from app.ui.jobs.job import Summary
from app.ui.overview import banner
from app.ui.overview.banner import AlertBanner
from app.ui.shell import error_banner, notice_line
from app.ui.shell.notice_line import NoticeLine
from app.ui.widgets.banner import NoticeBanner
from app.ui.widgets.listing import ListingSheet
from tests.tallying import Line

NEXT = "Ctrl+Shift+J"


def line_of(operator):
    return operator.window.findChild(NoticeLine)


def front(operator):
    shown = [one for one in operator.window.findChildren(NoticeBanner) if one.isVisible()]
    assert len(shown) <= 1
    return shown[0].label.text() if shown else None


def place_of_workspace(operator):
    QApplication.processEvents()
    return operator.review.mapTo(operator.window, QPoint()).y()


@pytest.fixture
def mill(sqlite_station):
    return Line(sqlite_station)


@pytest.fixture
def warned(open_window, sqlite_station, mill):
    """A window with a warning about billets and one about coils."""
    for profile in ("coil", "billet"):
        mill.add(4, cause="no_marking", profile=profile)
    alerts.scan(sqlite_station)
    operator = open_window()
    operator.until(lambda: front(operator))
    operator.settle()
    return operator


def test_every_kind_of_notice_fits_one_line_gravest_first(
    open_window, sqlite_station, camera, monkeypatch
):
    monkeypatch.setattr(shares, "is_on_share", lambda _: True)
    spot_checks.change_share(sqlite_station, 1)
    ingest(sqlite_station, "coil", [camera.coil("G512341"), camera.coil("H104517")])
    line = Line(sqlite_station)
    line.add(10, profile="billet")
    line.add(4, cause="no_marking", profile="billet", expected=None)
    alerts.scan(sqlite_station)
    operator = open_window()
    with_one, width = place_of_workspace(operator), operator.window.width()
    long = "a.csv: " + "no rows\n" * 200
    operator.context.show_error(long)
    operator.tell(Summary("Import finished."))
    operator.until(lambda: line_of(operator).next_button.text().startswith("1 of 6"))
    seen = []
    for _ in range(7):
        seen.append(front(operator))
        assert (place_of_workspace(operator), operator.window.width()) == (with_one, width)
        operator.press(NEXT)
    kinds = ("a.csv", "marking robot", "not learned", "network share", "spot check", "Import")
    order = [next(kind for kind in kinds if kind in text) for text in seen]
    assert order[:2] + order[6:] == ["a.csv", "marking robot", "a.csv"]
    assert (set(order[2:4]), set(order[4:6])) == (set(kinds[2:4]), set(kinds[4:]))
    operator.press("Shift+F1")
    whole = operator.dialog(ListingSheet).listing.toPlainText()
    assert long.strip() in whole and all(kind in whole for kind in kinds)


def test_only_the_notice_in_front_has_keys(warned, sqlite_station):
    warned.context.show_error("no rows")
    warned.press("Ctrl+Shift+A", NEXT, "Ctrl+W")
    warned.settle()
    assert len(alerts.unacknowledged(sqlite_station)) == 2
    warned.press(NEXT)
    profile = "coil" if "coil" in front(warned) else "billet"
    warned.press("Ctrl+Shift+A")
    warned.settle()
    assert {one.profile for one in alerts.unacknowledged(sqlite_station)} == {"coil", "billet"} - {
        profile
    }
    warned.until(lambda: warned.error == "no rows")


def test_a_graver_notice_comes_to_the_front_and_returns_to_it(open_window, monkeypatch):
    monkeypatch.setattr(notice_line, "CHOICE_MS", 1)
    operator = open_window()
    operator.tell(Summary("reading"))
    operator.context.show_error("no rows")
    operator.tell(Summary("two were unfit", warning=True))
    assert front(operator) == "no rows"
    line_of(operator).next_button.click()
    assert front(operator) == "two were unfit"
    operator.until(lambda: front(operator) == "no rows")


def test_a_repeating_error_is_listed_once_and_lets_the_others_be_read(warned):
    warned.context.show_error("no rows")
    warned.press(NEXT)
    warning = front(warned)
    warned.context.data_changed.emit()
    warned.settle()
    assert front(warned) == warning
    warned.context.show_error("no rows")
    assert front(warned) == warning
    assert line_of(warned).next_button.text().startswith("2 of 3")
    warned.context.show_error("disk full")
    assert front(warned) == "disk full"


def test_a_new_warning_does_not_slip_under_the_key_for_the_one_being_read(
    warned, sqlite_station, mill
):
    being_read = front(warned)
    mill.add(4, cause="no_marking", profile="slab")
    alerts.scan(sqlite_station)
    warned.context.data_changed.emit()
    warned.until(lambda: "of 3" in line_of(warned).next_button.text())
    assert front(warned) == being_read


def test_errors_beyond_those_kept_go_to_the_log(open_window, caplog):
    operator = open_window()
    for number in range(error_banner.MOST_KEPT + 1):
        operator.context.show_error(f"{number}.png: damaged")
    assert line_of(operator).next_button.text().startswith(f"1 of {error_banner.MOST_KEPT}")
    assert caplog.messages == ["error never dismissed: 0.png: damaged"]


def test_the_line_moves_the_workspace_neither_in_a_click_nor_when_it_empties(open_window):
    operator = open_window()
    without = place_of_workspace(operator)
    at = operator.window.windowHandle(), Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
    QTest.mousePress(*at, QPoint(700, 720))
    operator.context.show_error("no rows")
    assert place_of_workspace(operator) == without
    QTest.mouseRelease(*at, QPoint(700, 720))
    operator.until(lambda: operator.error)
    lowered = place_of_workspace(operator)
    operator.press("Ctrl+W")
    assert (front(operator), place_of_workspace(operator)) == (None, lowered)
    operator.press("Ctrl+6", "Ctrl+1")
    assert place_of_workspace(operator) == without < lowered


def test_the_line_gets_the_keyboard_only_when_it_is_asked_for(warned):
    line, before = line_of(warned), QApplication.focusWidget()
    warned.context.show_error("no rows")
    warned.press(NEXT, NEXT, NEXT, "Ctrl+W")
    assert QApplication.focusWidget() is before
    for _ in range(30):
        warned.press("Tab")
        assert not line.isAncestorOf(QApplication.focusWidget())
    warned.press("Ctrl+Shift+T")
    assert line.isAncestorOf(QApplication.focusWidget())
    warned.press("Esc")
    assert warned.review.isAncestorOf(QApplication.focusWidget())


def test_a_graver_notice_waits_for_a_pause_in_the_note(request, monkeypatch):
    monkeypatch.setattr(banner, "TYPING_PAUSE_MS", 200)
    warned = request.getfixturevalue("warned")
    note = warned.window.findChild(AlertBanner).note
    note.setFocus()
    warned.type("n")
    warned.context.show_error("no rows")
    assert note.hasFocus() and warned.error is None
    warned.until(lambda: warned.error)
    assert warned.review.isAncestorOf(QApplication.focusWidget())
    warned.press("Ctrl+W")
    assert note.text() == "n"


def test_a_note_stays_with_its_warning_and_its_enter_reaches_no_workspace(warned, sqlite_station):
    warned.context.navigate("settings")
    entered = []
    make_action(warned.window.workspace("settings"), "Enter", "Return", lambda: entered.append(1))
    note = warned.window.findChild(AlertBanner).note
    warned.press("Ctrl+Shift+T")
    warned.type("new nozzle")
    warned.press(NEXT)
    assert (note.text(), note.hasFocus()) == ("", False)
    warned.press(NEXT, "Ctrl+Shift+T")
    assert note.text() == "new nozzle"
    warned.press("Return")
    warned.until(line_of(warned).next_button.isHidden)
    assert (entered, note.text(), len(alerts.unacknowledged(sqlite_station))) == ([], "", 1)


def test_no_key_of_a_notice_can_be_typed_as_text(open_window, monkeypatch):
    monkeypatch.setattr(shares, "is_on_share", lambda _: True)
    actions = line_of(open_window()).findChildren(QAction)
    keys = [key.toString() for action in actions for key in action.shortcuts()]
    assert len(set(keys)) == len(keys) > 10
    assert [key for key in keys if "Ctrl+" not in key or "Alt" in key] == ["Shift+F1"]
