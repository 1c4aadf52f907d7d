"""No slip of a finger or a scanner releases a piece."""

import random
import string

import pytest
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from sqlalchemy import select

from app.services import review
from app.services.cases.decisions import DecisionKind, DecisionReason
from app.services.intake import ingest
from app.storage.schema.pieces import decisions
from app.ui.actions import keyed_actions
from app.ui.review import workspace

pytestmark = pytest.mark.slow

# In the queue's order. The model has not learned H, so those two need no typing.
MISPAINTED, NEW_YEAR, NEW_YEAR_TOO, UNMARKED = "G510005", "H512345", "H598702", "G510008"
PAINTED = "G510004"


@pytest.fixture
def operator(sqlite_station, camera, open_window, monkeypatch):
    monkeypatch.setattr(workspace, "SHORTEST_LOOK_MS", 0)
    camera.coil(MISPAINTED, painted=PAINTED)
    camera.coil(NEW_YEAR)
    camera.coil(NEW_YEAR_TOO)
    camera.coil(UNMARKED, fault="absent")
    ingest(sqlite_station, "coil", [camera.folder])
    operator = open_window()
    operator.look_at(MISPAINTED)
    return operator


def decided(operator):
    """Every decision ever stored, undone or not, as (reason, what the piece says, note)."""
    operator.settle()
    query = select(decisions.c.reason, decisions.c.true_text, decisions.c.note)
    with operator.station.database.read() as connection:
        return [tuple(row) for row in connection.execute(query.order_by(decisions.c.id))]


def go_to(operator, expected):
    operator.context.navigate("review", operator.listed().index(expected) + 1)
    return operator.look_at(expected)


def strike(character):
    """QTest knows only ASCII."""
    target = QApplication.focusWidget()
    if character.isascii():
        QTest.keyClick(target, character)
    else:
        key, plain = ord(character.upper()), Qt.KeyboardModifier.NoModifier
        for kind in (QEvent.Type.KeyPress, QEvent.Type.KeyRelease):
            QApplication.sendEvent(target, QKeyEvent(kind, key, plain, character))


def test_a_note_typed_straight_away_decides_nothing(operator):
    operator.enter("robot error")
    operator.press("Return")
    assert decided(operator) == []
    assert operator.review.bar.note.text() == "robot error"
    operator.press("F2")
    assert decided(operator) == [("wrong_id", None, "robot error")]


def test_scanning_another_id_holds_the_piece(operator):
    go_to(operator, NEW_YEAR)
    operator.enter("G777778")
    assert decided(operator) == [("wrong_id", "G777778", "")]


def test_a_neighbours_id_is_put_down_to_tracking(operator):
    operator.enter(NEW_YEAR)
    assert decided(operator) == [("tracking", NEW_YEAR, "")]


def test_a_release_against_a_sure_reading_is_announced_and_must_be_typed(operator):
    bar = operator.review.bar
    assert f"against the sure reading {PAINTED}" in bar.message.text()
    assert bar.release.iconText() == "Release against the reading"
    operator.press("F10", "Return")
    assert decided(operator) == []
    operator.type("g5-10005")
    assert f"against the sure reading {PAINTED}" in bar.message.text()
    operator.press("Return")
    assert decided(operator) == [("classification", MISPAINTED, "")]


def test_one_key_releases_what_reads_as_expected_and_enter_alone_does_not(operator):
    go_to(operator, NEW_YEAR)
    operator.press("Return", "Enter", "Space", "Return")
    assert decided(operator) == []
    operator.press("F9", "F10")
    assert decided(operator) == [("segmentation", NEW_YEAR, "")]


@pytest.mark.parametrize("text", ["H51234", "H512346", "smudged"])
def test_the_release_key_waits_while_anything_else_is_in_the_field(operator, text):
    go_to(operator, NEW_YEAR)
    operator.type(text)
    operator.press("F10")
    assert decided(operator) == []
    operator.press("Esc", "F10")
    assert decided(operator) == [("classification", NEW_YEAR, "")]


def test_a_run_is_released_only_if_each_case_reads_as_expected(operator):
    go_to(operator, UNMARKED)
    operator.press("Shift+Up", "Shift+Up")
    operator.look_at(NEW_YEAR)
    operator.press("F10")
    operator.enter(NEW_YEAR)
    assert decided(operator) == []
    go_to(operator, NEW_YEAR_TOO)
    operator.press("Shift+Up")
    operator.look_at(NEW_YEAR)
    operator.press("F10")
    assert [says for _, says, _ in decided(operator)] == [NEW_YEAR, NEW_YEAR_TOO]


def test_an_id_that_was_left_in_the_field_does_not_wait_for_a_later_enter(operator):
    operator.type(MISPAINTED)
    operator.press("Down")
    operator.look_at(NEW_YEAR)
    operator.press("Up")
    operator.look_at(MISPAINTED)
    operator.press("Return", "Ctrl+Z", "Return")
    assert decided(operator) == []


def test_a_scan_that_came_before_the_case_was_seen_is_dropped(operator):
    operator.until(lambda: operator.review.prefetcher.get(operator.review.queue.upcoming(1)[0]))
    operator.press("PgDown")
    operator.enter(NEW_YEAR)
    operator.look_at(NEW_YEAR)
    operator.press("Return")
    assert decided(operator) == []


def test_undoing_a_release_leaves_nothing_for_enter_to_release(operator):
    operator.enter(MISPAINTED)
    operator.look_at(NEW_YEAR)
    operator.press("Ctrl+Z")
    operator.look_at(MISPAINTED)
    operator.press("Return")
    assert len(decided(operator)) == 1
    assert review.waiting_count(operator.station) == 4


def test_the_field_keeps_the_keyboard_after_tabs_clicks_and_commands(operator):
    desk = operator.review
    operator.press("Tab", "Shift+Tab", "Ctrl+E", "Ctrl+K", "Ctrl+D", "Esc", "F7")
    for widget in (desk.piece.marking, desk.piece.frame.view, desk.queue.heading):
        QTest.mouseClick(widget, Qt.MouseButton.LeftButton)
    QTest.mouseClick(desk.queue.list.viewport(), Qt.MouseButton.LeftButton)
    desk.queue.filter.setFocus()
    operator.type("abc")
    assert desk.bar.field.text() == "abc"


def test_no_command_has_a_key_that_text_can_produce(operator):
    keys = [key[0] for action in keyed_actions(operator.review) for key in action.shortcuts()]
    keys += [key[0] for action in keyed_actions(operator.window) for key in action.shortcuts()]
    control, alt = Qt.KeyboardModifier.ControlModifier, Qt.KeyboardModifier.AltModifier
    typed = (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Tab)
    on_text = [one for one in keys if one.key() < Qt.Key.Key_Escape or one.key() in typed]
    assert len(on_text) > 10
    assert all(one.keyboardModifiers() & (control | alt) == control for one in on_text)


def test_ten_thousand_random_keys_and_enters_release_nothing(operator):
    rng, desk, sent, visited = random.Random(11), operator.review, 0, set()
    printable = string.ascii_letters + string.digits + string.punctuation + " \tзкыçã"
    while sent < 10_000:
        operator.until(lambda: desk.ready)
        expected = desk.piece.case.piece.expected
        visited.add(expected)
        for _ in range(60):
            for character in rng.choices(printable, k=rng.choice([0, 1, 1, 2, 5, 30])):
                strike(character)
                sent += 1
            operator.press(rng.choice(["Return", "Enter"]))
            sent += 1
        at = rng.randrange(2, len(expected))
        operator.enter(expected[:at] + str((int(expected[at]) + 1) % 10) + expected[at + 1 :])
        operator.until(lambda: desk.piece.case.piece.expected != expected)  # noqa: B023
        operator.press("Ctrl+Z")
        operator.look_at(expected)
        operator.press("Esc", "Ctrl+N", "Esc", "PgDown")
    kinds = [DecisionReason(reason).kind for reason, _, _ in decided(operator)]
    assert len(visited) == 4 and len(kinds) > 15
    assert set(kinds) == {DecisionKind.PROCESS_ERROR}
    operator.until(lambda: desk.ready)
    operator.enter(desk.piece.case.piece.expected)  # the window was listening all along
    assert DecisionReason(decided(operator)[-1][0]).kind is DecisionKind.OCR_ERROR
