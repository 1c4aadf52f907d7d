import threading

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt, QTimer
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog
from sqlalchemy import select

from app.services import review
from app.services.people import idle_lock, users
from app.services.review import leases
from app.services.station.roles import NotAllowedError
from app.services.support.errors import ServiceError
from app.storage.schema.settings import settings
from app.ui.actions import make_action
from app.ui.people import idle_watch
from app.ui.people.dialogs import OwnPasswordDialog
from app.ui.widgets.buttons import KeyButton
from tests.staff import at_window, hire, quick_hashes  # noqa: F401
from tests.ui.test_people import people_page, shown_user, sign_in, sign_in_screen
from tests.ui.test_profiles import Engineer

pytestmark = pytest.mark.usefixtures("quick_hashes")
LEFT, PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


class Clocks:
    def __init__(self, qtbot):
        self.qtbot, self.now, self.readings = qtbot, (0, 0), 0

    def __call__(self):
        self.readings += 1
        return self.now

    def jump(self, steady, wall):
        """The window has had no moment to notice, as after a suspend."""
        self.now = self.now[0] + steady, self.now[1] + wall

    def run(self, seconds):
        self.jump(seconds, seconds)
        before = self.readings
        self.qtbot.waitUntil(lambda: self.readings > before, timeout=60_000)


@pytest.fixture
def clocks(qtbot, monkeypatch):
    monkeypatch.setattr(idle_watch, "clocks", made := Clocks(qtbot))
    monkeypatch.setattr(idle_watch, "LOOK_MS", 10)
    return made


@pytest.fixture
def person(clocks, sqlite_station, open_window):
    hire(sqlite_station)
    idle_lock.change_minutes(sqlite_station, 5)
    return open_window()


def touch(window):
    device, at = QTest.createTouchDevice(), QPoint(2, window.height() - 2)
    QTest.touchEvent(window, device, False).press(0, at, window).commit()
    QTest.touchEvent(window, device, False).release(0, at, window).commit()


INPUTS = {
    "key": lambda window: QTest.keyClick(window, Qt.Key.Key_X),
    "click": lambda window: QTest.mouseClick(window, LEFT, PLAIN, QPoint(2, window.height() - 2)),
    "wheel": lambda window: QTest.wheelEvent(window, QPointF(5, 5), QPoint(0, 120)),
    "touch": touch,
}


def test_an_idle_window_signs_out_frees_its_case_and_lets_a_job_finish(
    add_cases, person, clocks, sqlite_station
):
    add_cases("G510001")
    clocks.jump(900, 900)  # time at the sign-in screen is not held against the next person
    sign_in(person, "operator-1")
    person.until(lambda: leases.hold(sqlite_station, ()).elsewhere)
    station, go, done = person.context.station, threading.Event(), []
    person.context.workers.start(
        person.window, lambda task: go.wait(60) and (station.user, task.cancelled()), done.append
    )
    clocks.run(299)
    assert shown_user(person) == "operator-1"
    clocks.run(1)
    assert "operator-1 was signed out after 5 min" in sign_in_screen(person).cause.text()
    go.set()
    person.until(lambda: done and not leases.hold(sqlite_station, ()).elsewhere)
    assert done == [("operator-1", False)]
    for window in [person.window.windowHandle()] * 2:  # scanned twice
        for character in "G510001":
            QTest.keyClick(window, character)
        QTest.keyClick(window, Qt.Key.Key_Return)
    person.settle()
    assert sign_in_screen(person) and review.waiting_count(sqlite_station) == 1


def test_any_input_to_the_window_or_a_dialog_puts_the_lock_off(person, clocks):
    sign_in(person, "operator-1")

    def use(widget):
        for kind, give in INPUTS.items():
            give(widget.windowHandle())
            clocks.run(200)
            assert shown_user(person) == "operator-1", kind

    use(person.window)
    QTest.keySequence(person.window.windowHandle(), QKeySequence("Ctrl+Shift+P"))
    clocks.run(200)
    use(person.dialog(OwnPasswordDialog))
    QTest.mouseMove(QApplication.activeModalWidget().windowHandle(), QPoint(9, 9))
    clocks.run(100)
    assert sign_in_screen(person) and QApplication.activeModalWidget() is None


@pytest.mark.parametrize(
    ("steady", "wall"), [(0, 3600), (300, -3600)], ids=["paused", "clock set back"]
)
def test_the_key_that_comes_before_the_timer_does_nothing(person, clocks, steady, wall):
    sign_in(person, "operator-1")
    pressed, key = [], QKeySequence("F13")
    make_action(person.window, "Decide", key.toString(), lambda: pressed.append(1))
    for _ in range(2):
        QTest.keySequence(person.window.windowHandle(), key)
        assert pressed == [1]
        clocks.jump(steady, wall)
    assert sign_in_screen(person)


def test_the_click_that_comes_before_the_timer_does_nothing(person, clocks):
    sign_in(person, "operator-1")
    person.context.show_error("no rows")
    QApplication.processEvents()
    [dismiss] = [
        one
        for one in person.window.findChildren(KeyButton)
        if one.isVisible() and one.text() == "Dismiss"
    ]
    at = dismiss.mapTo(person.window, dismiss.rect().center())
    clocks.jump(300, 300)
    QTest.mouseClick(person.window.windowHandle(), LEFT, PLAIN, at)
    assert sign_in_screen(person) and person.error == "no rows"


def test_a_profiles_draft_outlasts_the_lock_even_with_a_file_chooser_open(person, clocks):
    sign_in(person, "engineer-1")
    engineer = Engineer(person)
    engineer.fill("name", "saw 3")
    engineer.settle()
    choosing = []

    def walk_away():
        choosing.append(isinstance(QApplication.activeModalWidget(), QFileDialog))
        clocks.jump(300, 300)

    QTimer.singleShot(0, walk_away)
    person.press("Ctrl+I")
    assert choosing == [True] and sign_in_screen(person)
    sign_in(person, "engineer-1")
    assert Engineer(person).editing.draft.get("name") == "saw 3"


def test_it_is_off_until_an_administrator_sets_it(clocks, sqlite_station, open_window):
    hire(sqlite_station)
    person = open_window()
    sign_in(person, "administrator-1")
    clocks.jump(10**6, 10**6)
    INPUTS["click"](person.window.windowHandle())
    form = people_page(person).idle
    assert not form.on.isChecked()
    form.on.click()
    form.minutes.setValue(2)
    person.press("Ctrl+S")
    person.settle()
    clocks.run(119)
    assert shown_user(person) == "administrator-1"
    clocks.run(1)
    assert sign_in_screen(person)
    with sqlite_station.database.read() as connection:
        rows = connection.execute(select(settings).where(settings.c.key == idle_lock.SETTING))
        assert [(row.actor, row.value) for row in rows] == [("administrator-1", "2")]
    sign_in(person, "engineer-1")
    form = people_page(person).idle
    assert (form.minutes.value(), form.on.isEnabled()) == (2, False)


def test_nothing_locks_where_nobody_signs_in(clocks, sqlite_station, open_window):
    hire(sqlite_station)
    idle_lock.change_minutes(sqlite_station, 5)
    users.turn_sign_in(sqlite_station, False)
    person = open_window()
    clocks.jump(900, 900)
    person.press("Ctrl+6")
    assert person.window.workspace("settings").isVisible()
    assert "no window locks" in people_page(person).idle.advice.text()


def test_the_setting_is_checked(station):
    hire(station)
    with pytest.raises(NotAllowedError):
        idle_lock.change_minutes(at_window(station, "engineer-1"), None)
    for minutes in (0, -1, 721):
        with pytest.raises(ServiceError, match="1 to 720 minutes"):
            idle_lock.change_minutes(station, minutes)
