"""In the real window: from a hold to its outcome, the hand-over, a correction and the PDF."""

import pytest
from PySide6.QtCore import QLocale
from PySide6.QtWidgets import QFileDialog, QLineEdit

from app.services import review
from app.services.cases.decisions import DecisionReason
from app.services.intake import ingest
from app.services.review import outcomes
from app.ui import language
from app.ui.audit.correction_dialog import CorrectionDialog
from app.ui.held.outcome_dialog import OutcomeDialog
from app.ui.review import workspace
from tests import pdf
from tests.ui.conftest import open_window  # noqa: F401

pytestmark = pytest.mark.slow

EXPECTED, MARKED = "GC48316", "GC48315"


@pytest.fixture
def user(open_window, sqlite_station, camera, monkeypatch):  # noqa: F811
    monkeypatch.setattr(workspace, "SHORTEST_LOOK_MS", 0)
    ingest(sqlite_station, "coil", [camera.coil(EXPECTED, painted=MARKED)])
    user = open_window()
    user.look_at(EXPECTED)
    return user


def saved_pdf(user, path):
    user.press("Ctrl+P")
    dialog = user.dialog(QFileDialog)
    dialog.findChild(QLineEdit).setText(str(path))
    dialog.accept()
    user.until(path.exists)
    user.settle()
    user.focus(user.window)
    return pdf.text_of(path)


def test_a_hold_is_handed_over_closed_and_told_to_a_customer(
    user, sqlite_station, camera, tmp_path
):
    user.enter(MARKED)
    user.until(user.review.all_clear.isVisible)
    user.press("Ctrl+9")
    page = user.window.workspace("hand_over")
    user.type("<b>coil in bay 2")
    user.press("Ctrl+Return")
    user.until(lambda: "<b>coil in bay 2" in page.notes.toPlainText())
    assert (page.titles[0].text(), page.held.item(0, 0).text()) == ("Held: 1", EXPECTED)
    text = saved_pdf(user, tmp_path / "hand-over.pdf")
    assert "<b>coil in bay 2" in text and EXPECTED in text

    user.press("Ctrl+8")
    held = user.window.workspace("held")
    user.until(lambda: held.current)
    user.press("Return")
    dialog = user.dialog(OutcomeDialog)
    user.press("Return")  # a second Enter, by a tired hand
    assert dialog.problem.text() == "Choose an outcome."
    user.press("Space", "Tab")
    user.enter("painted again")
    user.until(lambda: held.heading.text() == "Held: 0")
    user.focus(user.window)
    user.press("Ctrl+Z")
    user.until(lambda: held.current)
    user.press("Return")
    user.dialog(OutcomeDialog)
    user.press("Space", "Tab")
    user.enter("painted again")
    user.until(lambda: not outcomes.held_pieces(sqlite_station))
    user.settle()
    ingest(sqlite_station, "coil", [camera.coil(EXPECTED)])

    user.focus(user.window)
    user.press("Ctrl+4")
    audit = user.window.workspace("audit")
    user.enter("GC84315")  # two digits swapped on the telephone
    user.until(audit.search.widened.isVisible)
    assert audit.page is audit.search  # Enter did not open a piece with another ID
    user.press("Return")
    user.until(lambda: audit.page is audit.piece)
    assert "Re-marked, by operator-2" in audit.piece.view.notice.text()
    text = saved_pdf(user, tmp_path / "story.pdf")
    for part in (
        f"operator-2 said {MARKED}",
        "painted again",
        "read again as piece 2",
        "The history verifies",
    ):
        assert part in text
    user.press("Ctrl+N")
    user.until(lambda: audit.piece.piece_id == 2)
    assert user.error is None


def test_a_mistyped_release_is_flagged_counted_apart_and_corrected(user, sqlite_station):
    user.type(EXPECTED)
    assert user.review.bar.message.property("role") == "alarm"
    user.press("Return")
    user.until(user.review.all_clear.isVisible)
    user.press("Ctrl+5")
    overview = user.window.workspace("overview")
    user.until(lambda: overview.seen)
    user.press("L")
    user.until(lambda: overview.seen.total.pieces)
    tiles = {tile.title: tile for tile in overview.board.tiles.counts.values()}
    assert (tiles["Disputed"].value, tiles["OCR errors"].value) == ("1", "0")
    tiles["Disputed"].click()
    audit = user.window.workspace("audit")
    user.until(lambda: audit.search.current)
    user.press("Return")
    user.until(lambda: audit.page is audit.piece)
    assert audit.piece.view.said.text() == f"Disputed: operator-2 said {EXPECTED}"

    user.press("Ctrl+R")
    dialog = user.dialog(CorrectionDialog)
    user.press("Tab")
    user.enter(MARKED)
    user.until(lambda: "Say why" in dialog.problem.text())
    user.press("Tab")
    user.enter("typed from the screen")
    user.until(lambda: "Corrected" in audit.piece.view.notice.text())
    assert "Disputed" not in audit.piece.view.said.text()
    assert [one.reason for one in outcomes.held_pieces(sqlite_station)] == [DecisionReason.WRONG_ID]


def test_other_text_is_dismissed_but_an_expected_piece_is_not(user, sqlite_station, camera):
    user.press("Shift+F2")
    user.settle()
    assert review.waiting_count(sqlite_station) == 1
    table, _ = camera.billet_frame(["60731 5312", "60731 5322"], ["60731 5312"])
    ingest(sqlite_station, "billet", sorted(camera.folder.glob("frame-*")), expected=table)
    user.press("F2")
    case = user.look_at(None)
    user.press("Shift+F2")
    user.until(user.review.all_clear.isVisible)
    assert review.case(sqlite_station, case.piece.piece_id).decision.kind == "not_an_id"
    assert len(outcomes.held_pieces(sqlite_station)) == 1


def test_a_pdf_is_in_the_windows_language(open_window, sqlite_station, camera, tmp_path):  # noqa: F811
    ingest(sqlite_station, "coil", [camera.coil(EXPECTED, painted=MARKED)])
    review.decide(sqlite_station, [1], DecisionReason.WRONG_ID, note="Decision")
    language.apply_language(QLocale("pt_BR"))
    try:
        user = open_window()
        user.context.navigate("audit", 1)
        user.until(user.window.workspace("audit").evidence.isEnabled)
        text = saved_pdf(user, tmp_path / "story.pdf")
    finally:
        language.apply_language(QLocale("en_GB"))
    assert f"O Millmark leu {MARKED}" in text and "O histórico confere" in text
    assert text.count("Decision") == 2  # the note, as it was typed
