"""A held piece is followed to its end, and a wrong decision is corrected."""

import csv
import io

import pytest

from app.services import hand_over, review
from app.services.audit import search, timeline
from app.services.audit.search import PieceFilter
from app.services.audit.verify import verify
from app.services.cases.decisions import DecisionReason as Why
from app.services.cases.decisions import OutcomeKind
from app.services.crops import harvest
from app.services.intake import ingest
from app.services.plant import delivery
from app.services.plant.endpoint import save_endpoint
from app.services.reports import exports
from app.services.review import outcomes
from app.services.station.roles import NotAllowedError
from app.services.support.errors import ServiceError
from tests.labelled import taught
from tests.plant import Endpoint
from tests.recording import record_pieces
from tests.staff import at_window, hire, quick_hashes  # noqa: F401

EXPECTED, MARKED = "GC48316", "GC48315"
MIX_UP = {"expected": EXPECTED, "read": MARKED}


def held(station):
    return [one.piece.piece_id for one in outcomes.held_pieces(station)]


def exported(station):
    file = io.BytesIO()
    exports.export(station, PieceFilter(), exports.ExportFormat.CSV, file, raw=True)
    return list(csv.DictReader(io.StringIO(file.getvalue().decode())))


def test_a_hold_is_listed_until_it_has_an_outcome_and_again_if_that_is_taken_back(station):
    record_pieces(station, MIX_UP, MIX_UP, MIX_UP, "GC48320")
    review.decide(station, [1, 2], Why.WRONG_ID)
    assert (held(station), outcomes.held_counts(station)) == ([1, 2], (2, 0))
    outcome = outcomes.close(station, 1, OutcomeKind.SCRAPPED, "=cracked")
    assert held(station) == [2]
    row = exported(station)[0]
    assert (row["outcome"], row["outcome_note"], row["outcome_by"]) == (
        "scrapped",
        "=cracked",
        "operator-1",
    )
    assert timeline.of_piece(station, 1)[-1].text == "Outcome: scrapped. Note: =cracked"
    outcomes.reopen(station, outcome)
    assert (held(station), exported(station)[0]["outcome"]) == ([1, 2], "")
    with pytest.raises(review.ConflictError):
        outcomes.reopen(station, outcome)
    assert verify(station).intact


@pytest.mark.parametrize(
    ("piece", "note", "cause"),
    [
        (1, "x", "already closed by"),
        (2, " ", "say in the note"),
        (3, "x", "no longer held"),
        (4, "x", "no longer held"),
    ],
)
def test_only_an_open_hold_is_closed_and_only_with_a_note(sqlite_station, piece, note, cause):
    record_pieces(sqlite_station, MIX_UP, MIX_UP, MIX_UP, "GC48320")
    review.decide(sqlite_station, [1, 2], Why.WRONG_ID)
    outcomes.close(sqlite_station, 1, OutcomeKind.SCRAPPED, "cracked")
    with pytest.raises(ServiceError, match=cause):
        outcomes.close(sqlite_station, piece, OutcomeKind.RELEASED, note)
    assert held(sqlite_station) == [2]


def test_a_closed_hold_is_neither_undone_nor_released_but_its_reason_can_be_corrected(
    sqlite_station,
):
    record_pieces(sqlite_station, MIX_UP)
    (decision,) = review.decide(sqlite_station, [1], Why.WRONG_ID)
    outcomes.close(sqlite_station, 1, OutcomeKind.SCRAPPED, "cracked")
    with pytest.raises(review.ConflictError, match="take that back first"):
        review.undo(sqlite_station, [decision])
    with pytest.raises(review.ConflictError, match="take that back first"):
        review.correct(sqlite_station, decision, Why.CLASSIFICATION, "misread", EXPECTED)
    review.correct(sqlite_station, decision, Why.TRACKING, "it had slipped")
    assert (held(sqlite_station), review.case(sqlite_station, 1).outcome.kind) == ([], "scrapped")


def test_a_re_marked_piece_is_linked_to_its_next_reading_and_not_to_a_neighbour(station):
    record_pieces(station, MIX_UP, EXPECTED)  # the second passed before the hold
    review.decide(station, [1], Why.WRONG_ID)
    record_pieces(station, {"expected": "GC48317", "read": EXPECTED})
    outcomes.close(station, 1, OutcomeKind.RE_MARKED, "painted again")
    assert review.case(station, 1).next_reading is None
    record_pieces(station, EXPECTED, EXPECTED)
    assert review.case(station, 1).next_reading.piece_id == 4
    assert exported(station)[0]["next_piece"] == "4"


def test_a_unique_id_that_was_released_after_inspection_does_not_pass_again(sqlite_station, camera):
    source = sqlite_station.profiles.named("coil").source
    (profile := camera.folder.parent / "unique.toml").write_text(
        source.replace("[verify]", "[verify]\nunique_ids = true")
    )
    for piece, (code, kind) in enumerate(
        [("G512345", OutcomeKind.RELEASED), ("G598702", OutcomeKind.RE_MARKED)], 1
    ):
        ingest(sqlite_station, str(profile), [camera.coil(code, fault="absent")])
        review.decide(sqlite_station, [piece], Why.ABSENT)
        outcomes.close(sqlite_station, piece, kind, "seen in the yard")
    ingest(sqlite_station, str(profile), [camera.coil("G512345"), camera.coil("G598702")])
    (again,) = review.queue(sqlite_station)
    assert (again.expected, again.reason.cause) == ("G512345", "already_released")


def test_a_correction_keeps_the_first_decision_and_withdraws_what_it_taught(station, camera):
    ingest(station, "coil", [camera.coil("H512345")])
    with Endpoint() as plant:
        save_endpoint(station, plant.url)
        (first,) = review.decide(station, [1], Why.CLASSIFICATION, true_text="H512345")
        harvest.catch_up(station)
        assert taught(station, "coil") == ["H512345"]
        second = review.correct(station, first, Why.PRINT_QUALITY, "the 4 cannot be seen")
        outcomes.close(station, 1, OutcomeKind.SCRAPPED, "cracked")
        delivery.Sender(station).send()
    harvest.catch_up(station)
    assert (taught(station, "coil"), second.corrects) == ([], first.id)
    told = " ".join(entry.text for entry in timeline.of_piece(station, 1))
    assert "Decision: OCR error" in told and "corrected to: process error" in told
    assert [one["type"] for one in plant.messages] == ["decision", "undo", "decision", "outcome"]
    assert exported(station)[0]["corrected"] == "yes" and verify(station).intact
    with pytest.raises(review.ConflictError, match="undone or corrected"):
        review.correct(station, first, Why.ABSENT, "again")


@pytest.mark.usefixtures("quick_hashes")
@pytest.mark.parametrize(
    ("user", "reason", "why", "typed", "cause"),
    [
        ("operator-1", Why.TRACKING, "slip", None, "that takes the role quality"),
        ("quality-1", Why.TRACKING, " ", None, "say why"),
        ("quality-1", Why.WRONG_ID, "slip", None, "the decision that stands"),
        ("quality-1", Why.CLASSIFICATION, "slip", None, "type the ID"),
        ("quality-1", Why.CLASSIFICATION, "slip", MARKED, "which is a process error"),
        ("quality-1", Why.NOT_AN_ID, "slip", None, "is expected here"),
    ],
)
def test_a_correction_needs_the_role_a_reason_and_for_a_release_the_id(
    sqlite_station, user, reason, why, typed, cause
):
    record_pieces(sqlite_station, MIX_UP)
    (first,) = review.decide(sqlite_station, [1], Why.WRONG_ID)
    hire(sqlite_station)
    with pytest.raises((ServiceError, NotAllowedError), match=cause):
        review.correct(at_window(sqlite_station, user), first, reason, why, typed)
    assert review.case(sqlite_station, 1).decision == first
    review.correct(
        at_window(sqlite_station, "quality-1"), first, Why.CLASSIFICATION, "slip", EXPECTED
    )
    assert held(sqlite_station) == []


def test_a_word_against_a_sure_reading_is_disputed_whether_it_holds_or_releases(station):
    record_pieces(station, MIX_UP, MIX_UP, MIX_UP, MIX_UP)
    (released,) = review.decide(station, [1], Why.CLASSIFICATION, true_text=EXPECTED)
    for piece, said in ((2, "GC48399"), (3, "gc 48315"), (4, None)):
        review.decide(station, [piece], Why.WRONG_ID, true_text=said)

    def disputed():
        return [found.piece.piece_id for found in search.find(station, PieceFilter(disputed=True))]

    assert disputed() == [2, 1]
    assert [row["disputed"] for row in exported(station)] == ["yes", "yes", "", ""]
    review.correct(station, released, Why.WRONG_ID, "typed from the screen", MARKED)
    assert disputed() == [2] and verify(station).intact


def test_the_hand_over_has_what_is_held_undecided_and_noted(station):
    record_pieces(station, MIX_UP, MIX_UP, MIX_UP)
    review.decide(station, [1], Why.WRONG_ID)
    for note in ("first", "nozzle 2 spits"):
        hand_over.leave_note(station, note)
    with pytest.raises(ServiceError, match="empty"):
        hand_over.leave_note(station, " \n")
    seen = hand_over.hand_over(station)
    assert (seen.held_count, seen.undecided_count, seen.faults) == (1, 2, [])
    assert [note.text for note in seen.notes] == ["nozzle 2 spits", "first"]
