import csv
from datetime import timedelta

import pytest
from PySide6.QtWidgets import QFileDialog, QLineEdit

from app.core.reasons import Cause
from app.core.results import Verdict
from app.services import intake, review
from app.services.audit.search import PieceFilter
from app.services.audit.timeline import Topic
from app.services.cases.decisions import DecisionKind, DecisionReason
from app.services.station.roles import Role
from app.ui.audit import wording, workspace
from app.ui.audit.results import ResultColumn
from tests import pdf
from tests.recording import START, alter, record_pieces


@pytest.fixture
def quality(open_window):
    def sit_down(argument=None):
        person = open_window()
        person.context.navigate("audit", argument)
        person.settle()
        return person, person.window.workspace("audit")

    return sit_down


def listed(audit):
    return [row.found.piece.piece_id for row in audit.search.model.rows]


def save_as(person, audit, key, path):
    person.press(key)
    dialog = person.dialog(QFileDialog)
    dialog.findChild(QLineEdit).setText(str(path))
    dialog.accept()
    person.settle()
    person.focus(person.window)
    return person.job_banner.summary.file if person.job_banner.notices else None


def test_a_long_id_is_listed_whole(quality, sqlite_station, camera):
    image, table = camera.coil("G512345"), camera.folder.parent / "expected.csv"
    table.write_text(f"file,id\n{image.name},MSCU 983672 3 45G1")
    intake.ingest(sqlite_station, "coil", [image], expected=table)
    listing = quality()[1].search.table
    assert listing.columnWidth(ResultColumn.EXPECTED) >= listing.sizeHintForColumn(
        ResultColumn.EXPECTED
    )


def test_a_complaint_is_answered_from_the_keyboard(quality, sqlite_station, camera, tmp_path):
    images = [camera.coil("G512344"), camera.coil("G512345", painted="G598702")]
    intake.ingest(sqlite_station, "coil", images)
    review.decide(sqlite_station, [2], DecisionReason.WRONG_ID, note="<b>x")
    person, audit = quality()
    person.type("g598-7")
    person.press("Return")
    person.until(lambda: audit.page is audit.piece)
    assert audit.piece.view.case.piece.expected == "G512345"
    assert audit.piece.view.case.original is not None
    assert (
        "operator-1\nDecision: Process error (Wrong ID)\nNote: <b>x"
        in audit.piece.timeline.toPlainText()
    )
    saved = save_as(person, audit, "Ctrl+P", tmp_path / "answer")
    assert "Evidence for G512345" in pdf.page_texts(saved)[0]
    person.press("Backspace")
    assert (audit.page, listed(audit), audit.search.field.hasFocus()) == (audit.search, [2], True)
    assert person.error is None


def test_releases_against_a_sure_reading_are_marked_and_listed(quality, sqlite_station, camera):
    images = [camera.coil("G512345", painted="G512344"), camera.coil("H512345")]
    intake.ingest(sqlite_station, "coil", images)
    for piece, said in ((1, "G512345"), (2, "H512345")):
        review.decide(sqlite_station, [piece], DecisionReason.CLASSIFICATION, true_text=said)
    person, audit = quality()
    outcomes = [audit.search.model.index(row, ResultColumn.OUTCOME).data() for row in range(2)]
    assert ["against a sure reading" in one for one in outcomes] == [False, True]

    audit.search.filters.against_reading.setFocus()
    person.press("Space")
    person.until(lambda: listed(audit) == [1])
    person.press("Ctrl+R")
    person.until(lambda: listed(audit) == [2, 1])


def test_a_long_list_is_counted_and_stepped_through(quality, sqlite_station):
    record_pieces(sqlite_station, *(f"G5{number:05}" for number in range(103)))
    person, audit = quality()
    assert (len(listed(audit)), audit.search.summary.text()[:11]) == (100, "Pieces: 103")
    person.press(*["PgDown"] * 10)
    person.until(lambda: len(listed(audit)) == 103)
    person.press("Down", "Return")
    person.until(lambda: audit.piece.piece_id == 3)
    person.press("PgDown")
    person.until(lambda: audit.piece.piece_id == 2)


def test_a_filter_from_a_chart_shows_in_the_controls_and_is_exported(
    quality, sqlite_station, tmp_path
):
    record_pieces(sqlite_station, *({"expected": f"G50000{n}", "read": "G9"} for n in range(5)))
    review.decide(sqlite_station, [1, 2, 3, 4], DecisionReason.TRACKING)
    wanted = PieceFilter(
        start=START + timedelta(seconds=30),
        end=START + timedelta(days=1),
        profile="coil",
        verdict=Verdict.MISMATCH,
        cause=Cause.OTHER_ID,
        attempt="scan",
        model_id=1,
        waiting=False,
        decision=DecisionKind.PROCESS_ERROR,
        reason=DecisionReason.TRACKING,
        person="operator-1",
        piece_ids=(1, 2, 3, 5),
        title="5 read as 9",
    )
    person, audit = quality(wanted)
    assert (audit.search.wanted, listed(audit)) == (wanted, [3, 2])
    assert "5 read as 9" in audit.search.only.text() and audit.search.only.isVisible()
    assert audit.search.filters.choices["reason"].currentText() == "Tracking"
    saved = save_as(person, audit, "Ctrl+S", tmp_path / "list.csv")
    with saved.open(encoding="utf-8-sig") as file:
        assert [row["piece"] for row in csv.DictReader(file)] == ["2", "3"]
    assert save_as(person, audit, "Ctrl+S", tmp_path / "March 1.5").name == "March 1.5.xlsx"
    person.press("Ctrl+R")
    person.until(lambda: listed(audit) == [5, 4, 3, 2, 1])
    assert audit.search.wanted == PieceFilter()


def test_filters_are_chosen_by_keyboard_and_an_empty_list_says_why(
    quality, sqlite_station, monkeypatch
):
    monkeypatch.setattr(workspace, "AFTER_CHANGE_MS", 10)
    person, audit = quality()
    assert audit.search.empty.title.text() == "No pieces yet" and not audit.export.isEnabled()
    record_pieces(sqlite_station, "G500001", {"expected": "G500002", "read": "G9"})
    person.context.data_changed.emit()
    person.until(lambda: listed(audit) == [2, 1])
    audit.search.filters.choices["verdict"].setFocus()
    person.press("Down")
    person.until(lambda: listed(audit) == [1])
    audit.search.filters.period.choice.setFocus()
    person.press("Down")
    person.until(audit.search.empty.isVisible)
    assert audit.search.empty.title.text() == "No piece fits"
    person.press("End")
    since = audit.search.filters.period.since
    assert since.isVisible()
    since.setDate(START.date() - timedelta(days=1))
    person.until(lambda: listed(audit) == [1])


def test_the_log_of_changes_leads_to_a_piece_and_back(quality, sqlite_station):
    record_pieces(sqlite_station, {"expected": "G500002", "read": "G9"})
    review.decide(sqlite_station, [1], DecisionReason.TRACKING)
    sqlite_station.change_setting("site", "<i>north")
    person, audit = quality()
    person.press("Ctrl+H")
    person.settle()
    assert 'Setting site changed to "<i>north"' in audit.changes.record.toPlainText()
    audit.changes.topic.setFocus()
    person.type("Dec")
    person.until(lambda: audit.changes.entry and audit.changes.entry.piece_id)
    person.press("Return")
    person.until(lambda: audit.page is audit.piece)
    person.press("Backspace")
    assert audit.page is audit.changes


def test_the_verify_button_names_an_altered_piece_and_opens_it(quality, sqlite_station):
    record_pieces(sqlite_station, "G500001", "G500002")
    person, audit = quality()

    def verify(*keys):
        person.press(*keys, "Return")
        person.settle()
        return audit.verifying.outcome.label.text()

    assert verify("Ctrl+T").startswith("Intact")
    person.type("9" + audit.verifying.head.text()[1:])
    assert "its end was cut off" in verify()
    person.type("z")
    assert "not a chain head" in verify()
    alter(sqlite_station, "UPDATE verdicts SET text = 'G9' WHERE id = 2")
    assert "row 2 of verdicts was edited" in verify("Ctrl+A", "Del")
    assert audit.verifying.head.text() == ""
    person.press("Ctrl+Return")
    person.until(lambda: audit.page is audit.piece and audit.piece.piece_id == 2)


def test_an_operator_may_look_but_not_export_or_verify(quality, sqlite_station):
    record_pieces(sqlite_station, "G500001")
    person, audit = quality(1)
    assert audit.page is audit.piece and audit.evidence.isEnabled()
    person.station.permissions = Role.OPERATOR.permissions
    person.press("F5")
    assert not (audit.evidence.isEnabled() or audit.export.isEnabled())
    person.press("Ctrl+T")
    assert not audit.verifying.start.isEnabled()


def test_the_window_has_words_for_all_that_the_services_say(qapp):
    assert (wording.cause_names().keys(), wording.topic_names().keys()) == (set(Cause), set(Topic))
