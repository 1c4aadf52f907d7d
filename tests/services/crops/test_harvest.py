from collections import Counter

import numpy as np
import pytest

from app.common.tasks import Task
from app.core.geometry import Box
from app.services import review
from app.services.cases.decisions import DecisionReason
from app.services.crops import dataset, harvest, sampling
from app.services.crops.dataset import keeping
from app.services.crops.labelling import boxes, browsing, editing
from app.services.intake import ingest
from app.services.monitoring import spot_checks
from app.services.station import Station
from app.services.support.errors import ServiceError
from app.services.support.pictures import encode
from app.simulation.pieces import Fault, render_billet_frame, render_coil
from tests.labelled import taught, write_table

pytestmark = pytest.mark.slow


def decide(station, camera, reason, expected="H512345", true_text=None, **how):
    ingest(station, "coil", [camera.coil(expected, **how)])
    (case,) = review.queue(station)
    return review.decide(station, [case.piece_id], reason, true_text=true_text)


def test_an_ocr_error_teaches_after_a_restart_until_it_is_undone(station, db, camera):
    decisions = decide(station, camera, DecisionReason.CLASSIFICATION)
    assert taught(station, "coil") == []

    with Station.open(db) as restarted:
        assert (harvest.catch_up(restarted), harvest.catch_up(restarted)) == (1, 0)

    assert taught(station, "coil") == ["H512345"]
    assert "H" in dataset.classes(station, "coil")
    second = browsing.provenance(station, 2)
    assert (second.origin, second.piece_id, second.place) == ("corrected_id", 1, 2)
    change = editing.discard(station, "coil", [2])

    review.undo(station, decisions)

    with pytest.raises(ServiceError, match="withdrawn"):
        editing.reverse(station, change)
    assert editing.label(station, "coil", [1], "H") is None
    assert taught(station, "coil") == []
    assert "H" not in dataset.classes(station, "coil")


def test_a_decision_undone_while_it_is_being_cut_teaches_nothing(station, camera):
    decisions = decide(station, camera, DecisionReason.SEGMENTATION)

    assert harvest.catch_up(station, Task(lambda _: review.undo(station, decisions))) == 0
    assert taught(station, "coil") == []


@pytest.mark.parametrize(
    ("reason", "typed", "expected"),
    [
        (DecisionReason.WRONG_ID, None, []),
        (DecisionReason.WRONG_ID, "g5-12345", []),
        (DecisionReason.PRINT_QUALITY, "G512346", []),
        (DecisionReason.WRONG_ID, "G512346", ["G512346"]),
    ],
)
def test_a_mispainted_piece_never_teaches_its_expected_id(
    sqlite_station, camera, reason, typed, expected
):
    decide(sqlite_station, camera, reason, "G512345", typed, painted="G512346")
    harvest.catch_up(sqlite_station)
    assert taught(sqlite_station, "coil") == expected


def test_a_decided_piece_that_cannot_be_aligned_is_a_draft_until_undone(sqlite_station, camera):
    decisions = decide(
        sqlite_station, camera, DecisionReason.SEGMENTATION, true_text="H512345", fault="absent"
    )
    harvest.catch_up(sqlite_station)
    assert [one.text for one in boxes.drafts(sqlite_station, "coil")] == ["H512345"]

    review.undo(sqlite_station, decisions)
    assert boxes.drafts(sqlite_station, "coil") == []


@pytest.mark.parametrize("marked", [True, False])
def test_a_piece_that_was_not_found_is_cut_from_the_box_drawn_round_it(
    sqlite_station, camera, marked
):
    coil = render_coil("G512345", np.random.default_rng(1), Fault.NONE if marked else Fault.ABSENT)
    (camera.folder / "coil.png").write_bytes(encode(coil[..., 1], ".png"))  # no red laser line
    write_table(camera, [("coil.png", "G512345")])
    ingest(sqlite_station, "coil", [camera.folder], expected=camera.folder / "labels.csv")
    assert review.case(sqlite_station, 1).finding.outline == ()
    box = Box(130, 110, 190, 260)

    review.decide(sqlite_station, [1], DecisionReason.SEGMENTATION, true_text="G512345", box=box)
    harvest.catch_up(sqlite_station)

    assert taught(sqlite_station, "coil") == ["G512345"] * marked
    drafts = boxes.drafts(sqlite_station, "coil")
    regions = [boxes.drawing(sqlite_station, one.sheet_id).region for one in drafts]
    assert [Box.around(boxes.pose_of(one).outline) for one in regions] == [box] * (not marked)


def test_a_piece_that_breaks_alignment_is_logged_and_not_tried_again(
    sqlite_station, camera, monkeypatch, caplog
):
    decide(sqlite_station, camera, DecisionReason.SEGMENTATION)
    monkeypatch.setattr(keeping, "align", lambda *_: 1 / 0)
    for _ in range(2):
        assert harvest.catch_up(sqlite_station) == 0
    assert caplog.text.count("could not cut the crops of piece 1") == 1


def test_matches_are_sampled_up_to_a_cap_for_each_class(station, camera, monkeypatch):
    monkeypatch.setattr(sampling, "MOST_AUTOMATIC_PER_CLASS", 2)
    codes = "G512345", "G512346", "G512347", "G512345"
    assert ingest(station, "coil", [camera.coil(code) for code in codes]).matches == 4

    assert (harvest.catch_up(station), harvest.catch_up(station)) == (3, 0)

    assert max(Counter("".join(taught(station, "coil"))).values()) == 2
    assert taught(station, "coil")[-1] == "7"
    assert [one.sheet.text for one in dataset.examples(station, "coil")] == ["G512345", None, None]
    assert browsing.provenance(station, 1).origin == "automatic"


def test_a_frozen_camera_teaches_once_and_a_spot_check_not_at_all(sqlite_station, camera):
    ingest(sqlite_station, "coil", [camera.coil(), camera.coil()])
    spot_checks.change_share(sqlite_station, 1)
    ingest(sqlite_station, "coil", [camera.coil("G598760")])

    harvest.catch_up(sqlite_station)

    assert taught(sqlite_station, "coil") == ["G512345"]


def test_only_the_matched_faces_of_a_frame_are_sampled(sqlite_station, camera):
    frame, _ = render_billet_frame(["60731 5312", "60731 5313"], np.random.default_rng(1))
    (camera.folder / "frame.png").write_bytes(encode(frame, ".png"))
    write_table(camera, [("frame.png", "60731 5312"), ("frame.png", "60731 5314")])
    ingest(sqlite_station, "billet", [camera.folder], expected=camera.folder / "labels.csv")

    harvest.catch_up(sqlite_station)

    assert taught(sqlite_station) == ["607315312"]


def test_a_match_that_fails_when_read_again_is_withdrawn(sqlite_station, camera):
    image = camera.coil("G512345")
    ingest(sqlite_station, "coil", [image])
    assert harvest.catch_up(sqlite_station) == 1
    write_table(camera, [(image.name, "G512346")])

    ingest(sqlite_station, "coil", [image], expected=camera.folder / "labels.csv")

    assert taught(sqlite_station, "coil") == []
