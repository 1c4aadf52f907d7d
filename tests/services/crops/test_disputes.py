import numpy as np
import pytest

from app.services import review
from app.services.audit import search
from app.services.audit.search import PieceFilter
from app.services.audit.verify import verify
from app.services.cases.decisions import DecisionKind, DecisionReason
from app.services.crops import dataset, harvest
from app.services.crops.dataset.exporting import export_ppocr
from app.services.crops.labelling import boxes, editing
from app.services.intake import ingest
from app.services.profiles import versions
from app.services.profiles.draft import ProfileDraft
from app.services.profiles.effect import effect_of
from app.services.station.roles import Permission
from app.services.support.errors import ServiceError
from app.services.support.pictures import encode
from app.simulation.pieces import render_billet_frame
from tests.labelled import taught, write_table

RELEASE, HOLD = DecisionReason.CLASSIFICATION, DecisionReason.WRONG_ID


def decide(station, camera, reason=RELEASE, said="G512345", expected="G512345", painted="G512344"):
    ingest(station, "coil", [camera.coil(expected, painted=painted)])
    decisions = review.decide(station, [review.queue(station)[0].piece_id], reason, true_text=said)
    harvest.catch_up(station)
    return decisions


def disputed(station, profile="coil"):
    return [(one.text, one.read) for one in boxes.drafts(station, profile)]


def confirm(station):
    (draft,) = boxes.drafts(station, "coil")
    return boxes.save(station, boxes.drawing(station, draft.sheet_id))


def ingest_frame(station, camera, painted, expected):
    frame, _ = render_billet_frame(painted, np.random.default_rng(1))
    (camera.folder / "frame.png").write_bytes(encode(frame, ".png"))
    write_table(camera, [("frame.png", code) for code in expected])
    ingest(station, "billet", [camera.folder], expected=camera.folder / "labels.csv")
    (case,) = review.queue(station)
    return case


def test_a_release_against_a_sure_reading_teaches_only_once_confirmed(station, camera):
    decisions = decide(station, camera)
    assert (taught(station, "coil"), disputed(station)) == ([], [("G512345", "G512344")])
    assert boxes.align_again(station, "coil") == 0
    assert taught(station, "coil") == []

    change = confirm(station)
    assert (taught(station, "coil"), disputed(station)) == (["G512345"], [])
    change = editing.reverse(station, change)
    assert (taught(station, "coil"), disputed(station)) == ([], [("G512345", "G512344")])

    editing.reverse(station, change)
    review.undo(station, decisions)
    assert (taught(station, "coil"), disputed(station)) == ([], [])
    assert verify(station).intact


def test_a_disputed_piece_is_in_no_export_and_needs_an_engineer(sqlite_station, camera, tmp_path):
    ingest(sqlite_station, "coil", [camera.coil("G598760")])
    decide(sqlite_station, camera)

    export_ppocr(sqlite_station, "coil", tmp_path / "out")
    assert "G512345" not in (tmp_path / "out" / "rec_gt.txt").read_text()
    assert "G598760" in (tmp_path / "out" / "rec_gt.txt").read_text()
    drawing = boxes.drawing(sqlite_station, boxes.drafts(sqlite_station, "coil")[-1].sheet_id)
    sqlite_station.permissions -= {Permission.LABEL}
    with pytest.raises(ServiceError):
        boxes.save(sqlite_station, drawing)


@pytest.mark.parametrize(
    ("how", "lessons", "drafts"),
    [
        ({"reason": HOLD, "said": "g5-12344"}, ["G512344"], []),
        ({"reason": HOLD, "said": "G512349"}, [], [("G512349", "G512344")]),
        ({"reason": HOLD, "said": "G5123"}, [], [("G5123", "G512344")]),
    ],
)
def test_a_hold_teaches_only_what_was_read(sqlite_station, camera, how, lessons, drafts):
    decisions = decide(sqlite_station, camera, **how)
    assert (taught(sqlite_station, "coil"), disputed(sqlite_station)) == (lessons, drafts)
    review.undo(sqlite_station, decisions)
    assert disputed(sqlite_station) == []


def test_a_new_letter_is_no_dispute_but_does_not_hide_one(sqlite_station, camera):
    decide(sqlite_station, camera, said="H512345", expected="H512345", painted="H512345")
    decide(sqlite_station, camera, said="H512375", expected="H512375", painted="H512374")
    assert taught(sqlite_station, "coil") == ["H512345"]
    assert [(said, read[1:]) for said, read in disputed(sqlite_station)] == [("H512375", "512374")]


def test_a_piece_that_matched_and_was_held_all_the_same_was_surely_read(sqlite_station, camera):
    source = ProfileDraft(sqlite_station.profiles.named("coil").source).with_value(
        ("verify", "unique_ids"), True
    )
    versions.save(sqlite_station, source.text, versions.Base("coil", None))
    ingest(sqlite_station, "coil", [camera.coil("G512345")])
    decide(sqlite_station, camera, HOLD, said="G512346", painted=None)
    assert review.case(sqlite_station, 2).finding.reason.cause == "already_released"
    assert "G512346" not in taught(sqlite_station, "coil")
    assert disputed(sqlite_station) == [("G512346", "G512345")]


def test_a_text_typed_for_an_unexpected_piece_is_disputed_too(sqlite_station, camera):
    case = ingest_frame(sqlite_station, camera, ["60731 5312", "60731 5314"], ["60731 5312"])
    assert case.verdict == "read"
    review.decide(sqlite_station, [case.piece_id], DecisionReason.TRACKING, true_text="60731 5315")
    harvest.catch_up(sqlite_station)
    assert taught(sqlite_station) == ["607315312"]
    assert disputed(sqlite_station, "billet") == [("60731 5315", "60731 5314")]


def test_a_missing_piece_is_not_cut_from_the_one_that_matched(sqlite_station, camera):
    case = ingest_frame(sqlite_station, camera, ["60731 5312"], ["60731 5312", "60731 5314"])
    review.decide(sqlite_station, [case.piece_id], RELEASE, true_text="60731 5314")
    harvest.catch_up(sqlite_station)
    assert boxes.align_again(sqlite_station, "billet") == 0
    assert taught(sqlite_station) == ["607315312"]
    assert dataset.class_counts(sqlite_station, "billet")[4].crops == 0


def test_a_profile_is_not_tried_against_a_disputed_text(sqlite_station, camera):
    def outcome():
        (piece,) = effect_of(sqlite_station, lenient, sqlite_station.profiles.named("coil")).pieces
        return piece.outcome.name

    source = ProfileDraft(sqlite_station.profiles.named("coil").source)
    lenient = versions.checked(source.with_value(("verify", "last_five_digits"), True).text)
    decide(sqlite_station, camera, painted="G412345")
    assert outcome() == "UNCONFIRMED_MATCH"
    confirm(sqlite_station)
    assert outcome() == "NOW_MATCHES"


def test_audit_lists_the_releases_that_stand_against_a_sure_reading(station, camera):
    def listed(**more):
        wanted = PieceFilter(against_reading=True, **more)
        found = [one.piece.piece_id for one in search.find(station, wanted)]
        assert search.count(station, wanted) == len(found)
        return found

    decide(station, camera)
    decide(station, camera, HOLD, None, painted="G512346")
    decide(station, camera, said="H512345", expected="H512345", painted=None)
    review.undo(station, decide(station, camera, painted="G512347"))

    assert listed() == listed(text="2344", decision=DecisionKind.OCR_ERROR) == [1]
    assert listed(decision=DecisionKind.PROCESS_ERROR) == listed(text="2346") == []
    marked = [one.against_reading for one in search.find(station, PieceFilter())]
    assert marked == [False, False, False, True]
