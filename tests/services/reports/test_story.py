"""The evidence sheet tells a piece's whole story, and nothing that is untrue."""

import pytest

from app.services import review
from app.services.cases.decisions import DecisionReason as Why
from app.services.cases.decisions import OutcomeKind
from app.services.intake import ingest
from app.services.reports.exports import evidence_sheet
from app.services.review import outcomes
from tests import pdf
from tests.recording import alter, record_pieces


@pytest.fixture
def printed(tmp_path):
    def text_of(station, piece):
        evidence_sheet.write_evidence(station, piece, tmp_path / "sheet.pdf")
        return pdf.text_of(tmp_path / "sheet.pdf")

    return text_of


def test_the_three_statements_stand_apart_and_every_step_is_told(sqlite_station, camera, printed):
    station = sqlite_station
    ingest(station, "coil", [camera.coil("GC48316", painted="GC48315")])
    (first,) = review.decide(station, [1], Why.CLASSIFICATION, true_text="GC48316")
    text = printed(station, 1)
    assert "Really" not in text and "The history verifies" in text
    for part in (
        "Tracking expected GC48316",
        "Millmark read GC48315 sure",
        "Disputed: operator-1 said GC48316",
    ):
        assert part in text

    review.correct(station, first, Why.WRONG_ID, "typed from the screen", "GC48315")
    outcomes.close(station, 1, OutcomeKind.RE_MARKED, "painted again", "GC48399")
    ingest(station, "coil", [camera.coil("GC48399"), camera.coil("GC48320")])
    for piece in (1, 2):
        text = printed(station, piece)
        for part in (
            "Linked by re-marking",
            "typed from the screen",
            "painted again",
            "read again as piece 2",
            "Decision: OCR error",
        ):
            assert part in text
        assert "Disputed" not in text and text.count("What the camera saw") == 2


@pytest.mark.parametrize(
    "damage",
    [
        "UPDATE decisions SET note = 'other'",
        "UPDATE pieces SET decided_by = 'other' WHERE id = 2",
        "UPDATE events SET actor = 'other' WHERE subject = 'decisions'",
        "DELETE FROM blobs WHERE hash IN (SELECT image_hash FROM files WHERE id = 2)",
    ],
)
def test_it_says_when_the_pieces_records_were_altered_in_a_long_history(
    station, printed, monkeypatch, damage
):
    monkeypatch.setattr(evidence_sheet, "MOST_VERIFIED", 0)
    record_pieces(station, "G500001", {"expected": "G500002", "read": "G500009"}, "G500003")
    review.decide(station, [2], Why.WRONG_ID)
    assert "The rest of the history was not checked" in printed(station, 2)
    alter(station, damage)
    assert "does NOT verify" in printed(station, 2)


def test_a_short_history_is_verified_whole(sqlite_station, printed):
    record_pieces(sqlite_station, "G500001", "G500002", "G500003")
    alter(sqlite_station, "UPDATE verdicts SET ms = 2 WHERE id = 3")
    assert "does NOT verify: row 3 of verdicts" in printed(sqlite_station, 1)
