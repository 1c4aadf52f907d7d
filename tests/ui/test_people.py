import threading

import pytest
from PySide6.QtCore import QCoreApplication, QEvent
from PySide6.QtWidgets import QApplication

from app.services import review
from app.services.people import signing_in, users
from app.services.review import leases
from app.services.station.roles import Role
from app.ui import registry
from app.ui.people import presence
from app.ui.people.dialogs import AddUserDialog, OwnPasswordDialog, ResetDialog, RolesDialog
from app.ui.people.indicator import UserIndicator
from app.ui.people.sign_in import SignInScreen
from app.ui.shell.navigation import NavigationBar
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.workspace import Workspace
from tests.staff import PASSWORD, hire, quick_hashes  # noqa: F401
from tests.ui.test_shell import unnamed_controls

pytestmark = [pytest.mark.usefixtures("quick_hashes"), pytest.mark.slow]


@pytest.fixture(autouse=True)
def quick_polls(monkeypatch):
    monkeypatch.setattr(presence, "POLL_MS", 200)


@pytest.fixture
def person(sqlite_station, open_window):
    hire(sqlite_station)
    return open_window()


def sign_in_screen(person):
    return next((one for one in person.window.findChildren(SignInScreen) if one.isVisible()), None)


def enter(person, *texts):
    for text in texts:
        person.type(text)
        person.press("Return")


def sign_in(person, name, password=PASSWORD):
    person.until(lambda: sign_in_screen(person))
    person.focus(person.window)
    enter(person, name, password)
    person.until(lambda: shown_user(person) == name)


def shown_user(person):
    return person.window.findChild(UserIndicator).label.text()


def tabs(person):
    buttons = person.window.findChild(NavigationBar).findChildren(KeyButton)
    return {button.text() for button in buttons if button.isVisible()}


def people_page(person):
    person.context.navigate("settings", "people")
    person.settle()
    return person.window.workspace("settings").page("people")


def test_nothing_opens_until_someone_signs_in(add_cases, person):
    add_cases("G510001")
    screen = sign_in_screen(person)
    person.press("Ctrl+1", "Ctrl+O")
    person.context.navigate("review")
    person.until(lambda: screen.waiting.text() == "Cases waiting: 1")
    assert (person.window.findChild(Workspace), QApplication.activeModalWidget()) == (None, None)
    assert (tabs(person), shown_user(person)) == (set(), "Nobody is signed in")
    assert list(unnamed_controls(person.window)) == []
    enter(person, "eng", PASSWORD)  # the name completes itself
    person.until(lambda: shown_user(person) == "engineer-1")
    person.look_at("G510001")


def test_wrong_passwords_are_cleared_and_then_delayed(person):
    screen = sign_in_screen(person)
    enter(person, "operator-1")
    for _ in range(3):
        enter(person, "not the password")
        person.until(lambda: not screen.password.text())
        assert screen.problem.text() == "The name or the password is wrong."
    enter(person, PASSWORD)
    person.until(lambda: screen.problem.text().startswith("Too many failed attempts"))


def test_a_change_of_user_passes_on_no_undo_note_or_lease(add_cases, person, sqlite_station):
    add_cases("G510001", "G510002")
    sign_in(person, "operator-1")
    first = person.look_at("G510001").piece.piece_id
    person.press("F2")
    second = person.look_at("G510002").piece.piece_id
    person.enter("half a thought")
    person.until(lambda: leases.hold(sqlite_station, ()).elsewhere)
    person.press("Ctrl+L", "F2", "Ctrl+Z", "Esc")
    person.until(lambda: not leases.hold(sqlite_station, ()).elsewhere)
    assert review.waiting_count(sqlite_station) == 1
    sign_in(person, "operator-2")
    person.look_at("G510002")
    assert person.review.bar.draft.note == ""
    person.press("Ctrl+Z", "F2")
    person.until(lambda: not review.waiting_count(sqlite_station))
    decisions = [review.case(sqlite_station, piece).decision for piece in (first, second)]
    assert [(one.user, one.note) for one in decisions] == [("operator-1", ""), ("operator-2", "")]


def test_a_running_job_stays_its_starters(person):
    sign_in(person, "engineer-1")
    station, go, recorded = person.context.station, threading.Event(), []
    person.context.workers.start(
        person.window, lambda _: go.wait(60) and station.user, recorded.append
    )
    person.press("Ctrl+L")
    sign_in(person, "operator-1")
    go.set()
    person.until(lambda: recorded)
    assert (recorded, person.station.user) == (["engineer-1"], "operator-1")


def test_every_screen_can_be_left_behind_by_a_presence(person):
    sign_in(person, "administrator-1")
    for entry in registry.workspaces():
        person.context.navigate(entry.name)
    for entry in registry.settings_pages():
        person.context.navigate("settings", entry.name)
    person.press("Ctrl+L")
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert person.window.findChild(Workspace) is None
    person.context.theme_changed.emit()
    sign_in(person, "quality-1")
    person.settle()
    assert person.error is None


def test_tabs_follow_roles_and_a_disabled_user_is_signed_out(person, sqlite_station):
    sign_in(person, "operator-1")
    everyones = "Line", "Overview", "Settings", "Held", "Hand-over"
    assert tabs(person) == {"Review", *everyones}
    users.set_roles(sqlite_station, "operator-1", [Role.QUALITY])
    person.until(lambda: tabs(person) == {"Audit", *everyones})
    person.press("Ctrl+Shift+P")
    person.dialog(OwnPasswordDialog)
    users.set_enabled(sqlite_station, "operator-1", False)
    person.until(lambda: sign_in_screen(person))
    assert "operator-1 was signed out" in sign_in_screen(person).problem.text()
    assert QApplication.activeModalWidget() is None
    users.turn_sign_in(sqlite_station, False)
    person.until(
        lambda: tabs(person) == {one.title for one in registry.workspaces()} - {"New line"}
    )


def test_sign_in_is_turned_on_and_a_user_added_by_keyboard(open_window):
    person = open_window()
    people_page(person)
    person.press("Ctrl+Shift+S")
    dialog = person.dialog(AddUserDialog)
    enter(person, "administrator-1", PASSWORD, "a slip of the hand")
    assert dialog.problem.text() == "The two new passwords differ."
    enter(person, PASSWORD, PASSWORD)
    sign_in(person, "administrator-1")
    page = people_page(person)
    person.press("Del")
    person.until(lambda: "last administrator" in (person.error or ""))
    person.press("A")
    person.dialog(AddUserDialog)
    enter(person, "<b>operator-1", "for one day", "for one day")
    person.until(lambda: page.current.name == "<b>operator-1")
    person.focus(person.window)
    person.press("Ctrl+L")
    enter(person, "<b>operator-1", "for one day")
    person.until(sign_in_screen(person).new_password.first.hasFocus)
    enter(person, "my very own", "my very own")
    person.until(lambda: shown_user(person) == "<b>operator-1")
    page = people_page(person)
    assert not any(action.isEnabled() for action in page.actions())


def test_roles_and_passwords_are_changed_in_dialogs(person, sqlite_station):
    sign_in(person, "administrator-1")
    page = people_page(person)
    page.setFocus()
    person.press("Down", "R")
    person.dialog(RolesDialog)
    person.press("Space", "Return")
    person.until(lambda: page.current.roles == (Role.OPERATOR, Role.ENGINEER))
    person.focus(person.window)
    person.press("P")
    person.dialog(ResetDialog)
    enter(person, "for one day", "for one day")
    person.until(lambda: page.current.temporary_password)
    person.focus(person.window)
    person.press("Ctrl+Shift+P")
    person.dialog(OwnPasswordDialog)
    enter(person, PASSWORD, "my very own", "my very own")
    person.until(lambda: not QApplication.activeModalWidget())
    assert signing_in.sign_in(sqlite_station, "administrator-1", "my very own").user
