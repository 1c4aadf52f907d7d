import threading

import pytest
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent, QShortcutEvent
from PySide6.QtWidgets import QApplication

from app.core.id_format import plain
from app.services import review
from app.services.cases.decisions import DecisionReason
from app.services.intake import ingest
from app.services.review import leases
from app.services.support.errors import ServiceError
from app.ui.review import workspace

pytestmark = pytest.mark.slow

FIRST, SECOND, THIRD, LATER = "G510001", "G510002", "G510003", "G510004"


@pytest.fixture
def operator(add_cases, open_window, monkeypatch):
    monkeypatch.setattr(workspace, "SHORTEST_LOOK_MS", 0)
    add_cases(FIRST, SECOND, THIRD)
    operator = open_window()
    operator.look_at(FIRST)
    return operator


@pytest.fixture
def held_commit(monkeypatch):
    """Decisions wait to be committed until the returned event is set."""
    release, decide = threading.Event(), review.decide

    def slow_decide(*arguments, **options):
        release.wait()
        return decide(*arguments, **options)

    monkeypatch.setattr(review, "decide", slow_decide)
    yield release
    release.set()


def waiting(station):
    return [piece.expected for piece in review.queue(station)]


def decide_elsewhere(station, piece, reason):
    leases.hold(station, [piece.piece_id], take_over=True)
    review.decide(station, [piece.piece_id], reason)


def stored(station, case):
    return review.case(station, case.piece.piece_id).decision


def test_hold_records_no_reason_that_nobody_gave_and_shows_the_next_case(operator, sqlite_station):
    case = operator.look_at(FIRST)
    operator.press("F2")
    operator.look_at(SECOND)
    decision = stored(sqlite_station, case)
    assert (decision.reason, decision.user) == (DecisionReason.NOT_GIVEN, "operator-2")
    operator.until(lambda: operator.review.queue.heading.text() == "Waiting: 2")


@pytest.mark.parametrize(
    ("typed", "keys", "reason"),
    [
        (FIRST, ["Return"], DecisionReason.SEGMENTATION),
        (FIRST, ["F9", "F10"], DecisionReason.CLASSIFICATION),
        ("", ["F8", "F9", "F2"], DecisionReason.TRACKING),
        ("G519999", ["F4", "Return"], DecisionReason.INCOMPLETE),
    ],
)
def test_keys_choose_the_kind_and_the_reason(operator, sqlite_station, typed, keys, reason):
    case = operator.look_at(FIRST)
    operator.type(typed)
    operator.press(*keys)
    operator.look_at(SECOND)
    assert stored(sqlite_station, case).reason is reason


def test_the_one_field_takes_notes_and_what_the_piece_says(operator, sqlite_station):
    case = operator.look_at(FIRST)
    operator.enter("<b>spray 12 prz")
    operator.press("Ctrl+N", "Backspace")
    operator.enter("s")
    operator.enter("bay 2")
    operator.enter("G519999")
    operator.look_at(SECOND)
    decision = stored(sqlite_station, case)
    assert (decision.note, decision.true_text) == ("<b>spray 12 prs; bay 2", "G519999")
    assert operator.review.bar.note.text() == operator.review.bar.field.text() == ""
    assert operator.review.bar.field.hasFocus()


def test_the_screen_stays_until_the_commit_and_more_keys_decide_nothing(
    operator, sqlite_station, held_commit
):
    operator.press("F2", "F2", "F2")
    QApplication.processEvents()
    assert operator.review.piece.case.piece.expected == FIRST
    held_commit.set()
    operator.look_at(SECOND)
    assert waiting(sqlite_station) == [SECOND, THIRD]


def test_undo_during_the_commit_takes_that_decision_back(operator, sqlite_station, held_commit):
    operator.press("F2", "Ctrl+Z")
    held_commit.set()
    operator.until(lambda: "Undone" in operator.window.statusBar().currentMessage())
    operator.look_at(FIRST)
    assert waiting(sqlite_station) == [FIRST, SECOND, THIRD]


def test_a_case_that_has_not_been_drawn_cannot_be_decided(operator, sqlite_station):
    operator.until(lambda: operator.review.prefetcher.get(operator.review.queue.upcoming(1)[0]))
    operator.press("PgDown")
    assert operator.review.piece.case.piece.expected == SECOND  # prefetched, so there at once
    operator.press("F2")
    operator.look_at(SECOND)
    assert waiting(sqlite_station) == [FIRST, SECOND, THIRD]


def test_a_queue_that_cannot_be_read_is_not_called_empty(add_cases, open_window, monkeypatch):
    def refuse(*_arguments, **_options):
        raise ServiceError("no connection to the database")

    add_cases(FIRST)
    with monkeypatch.context() as outage:
        outage.setattr(review, "queue", refuse)
        operator = open_window()
        operator.until(lambda: operator.error and operator.review.queue.counts)
        with operator.qtbot.waitSignal(operator.review.queue.counted):
            operator.settle()
        assert not operator.review.all_clear.isVisible()
    operator.look_at(FIRST)


def test_a_key_pressed_before_anyone_could_have_looked_decides_nothing(
    add_cases, open_window, monkeypatch
):
    monkeypatch.setattr(workspace, "SHORTEST_LOOK_MS", 3_600_000)
    add_cases(FIRST)
    operator = open_window()
    operator.until(operator.review.bar.hold.isEnabled)
    operator.review.piece.repaint()
    operator.press("F2")
    operator.settle()
    assert waiting(operator.station) == [FIRST]


def test_a_held_key_decides_nothing_even_if_qt_misses_the_repeat(operator, sqlite_station):
    def release_and_press(released_at, pressed_at):
        for kind, time in (
            (QEvent.Type.KeyRelease, released_at),
            (QEvent.Type.ShortcutOverride, pressed_at),
        ):
            event = QKeyEvent(kind, Qt.Key.Key_F2, Qt.KeyboardModifier.NoModifier)
            event.setTimestamp(time)
            QApplication.sendEvent(operator.window.windowHandle(), event)
        action = next(a for a in operator.review.bar.actions() if a.shortcut() == "F2")
        QApplication.sendEvent(action, QShortcutEvent(action.shortcut(), None))
        operator.settle()

    release_and_press(5000, 5000)
    assert waiting(sqlite_station) == [FIRST, SECOND, THIRD]
    release_and_press(6000, 6400)
    assert waiting(sqlite_station) == [SECOND, THIRD]


def test_a_run_is_decided_and_undone_as_one(operator, sqlite_station):
    operator.settle()  # the next case is ready, as it is for a person
    operator.press("F8", "Shift+Down")
    second = operator.look_at(SECOND)
    operator.press("F2")
    operator.look_at(THIRD)
    assert waiting(sqlite_station) == [THIRD]
    assert stored(sqlite_station, second).reason is DecisionReason.TRACKING
    operator.press("Ctrl+Z")
    operator.look_at(FIRST)
    assert operator.listed() == waiting(sqlite_station) == [FIRST, SECOND, THIRD]


def test_what_one_piece_says_never_passes_to_another(operator):
    operator.type("G519999")
    operator.press("Shift+Down")
    operator.look_at(SECOND)
    assert operator.review.bar.field.text() == ""


def test_skipping_goes_round_and_keeps_what_was_typed(operator):
    bar = operator.review.bar
    operator.enter("ask the crane")
    operator.type("G51")
    for expected in (SECOND, THIRD):
        operator.press("PgDown")
        operator.look_at(expected)
        assert (bar.note.text(), bar.field.text()) == ("", "")
    operator.press("PgDown")
    operator.look_at(FIRST)
    assert (bar.note.text(), bar.field.text()) == ("ask the crane", "G51")


def test_a_refused_decision_stays_on_screen_with_the_cause(operator, sqlite_station):
    operator.until(lambda: operator.review.queue.model.holdings.mine)
    operator.type("G519999")
    decide_elsewhere(sqlite_station, review.queue(sqlite_station)[0], DecisionReason.ABSENT)
    operator.press("Return")
    operator.until(lambda: "already decided by operator-1" in operator.review.bar.message.text())
    assert operator.review.bar.field.text() == "G519999"
    assert waiting(sqlite_station) == [SECOND, THIRD]


def test_other_stations_change_the_queue_but_not_the_case_or_the_note(
    operator, sqlite_station, add_cases
):
    operator.press("PgDown")
    operator.look_at(SECOND)
    operator.type("+half a no")
    decide_elsewhere(sqlite_station, review.queue(sqlite_station)[0], DecisionReason.ABSENT)
    add_cases(LATER)
    operator.until(lambda: operator.listed() == [SECOND, THIRD, LATER])
    operator.settle()
    operator.type("te")
    assert operator.review.bar.field.text() == "+half a note"
    assert operator.review.piece.case.piece.expected == SECOND


def test_a_case_decided_elsewhere_stays_on_screen_and_says_by_whom(operator, sqlite_station):
    case = operator.look_at(FIRST)
    operator.until(lambda: operator.review.queue.model.holdings.mine)
    decide_elsewhere(sqlite_station, case.piece, DecisionReason.LIGHTING)
    operator.until(lambda: "operator-1" in operator.review.piece.notice.text())
    assert not operator.review.bar.hold.isEnabled()
    operator.press("PgDown")
    operator.look_at(SECOND)
    assert operator.listed() == [SECOND, THIRD]


def test_the_filter_shows_one_profile_and_gives_way_to_undo(operator, sqlite_station, camera):
    billet = "60731 5312"
    ingest(sqlite_station, "billet", [camera.billet(billet, painted="41286 7490")])
    operator.until(lambda: len(operator.listed()) == 4)
    operator.press("F2")
    operator.look_at(SECOND)
    operator.press("Ctrl+F")
    operator.until(lambda: [plain(code) for code in operator.listed()] == [plain(billet)])
    operator.until(lambda: operator.review.queue.heading.text() == "Waiting: 1 of 3")
    operator.press("Ctrl+Z")
    operator.look_at(FIRST)


def test_the_last_decision_can_be_undone_from_the_empty_queue(operator):
    operator.press("Ctrl+Shift+Down")
    operator.look_at(THIRD)
    operator.press("F2")
    operator.until(operator.review.all_clear.isVisible)
    operator.press("Ctrl+Z")
    operator.look_at(FIRST)


def test_review_keys_do_nothing_in_another_workspace(operator, sqlite_station):
    operator.context.navigate("settings")
    operator.press("F2")
    operator.settle()
    assert not operator.review.isVisible()
    assert waiting(sqlite_station) == [FIRST, SECOND, THIRD]


def test_another_workspace_can_open_a_case(operator, sqlite_station):
    operator.context.navigate("settings")
    operator.context.navigate("review", review.queue(sqlite_station)[2].piece_id)
    assert operator.look_at(THIRD).piece.waiting


def test_the_window_fits_a_small_screen(operator):
    operator.context.show_error("a long message " * 500)
    smallest = operator.window.minimumSizeHint()
    assert smallest.width() <= 1024
    assert smallest.height() <= 700
