import pytest

from app.core.geometry import Box
from app.services import review
from app.services.cases.decisions import DecisionReason
from app.services.intake import ingest
from app.services.support.errors import ServiceError
from tests.tallying import Line

RELEASE = DecisionReason.CLASSIFICATION
UNSURE = {"cause": "unsure"}
NEW_LETTER = {"cause": "unknown_character", "details": {"characters": "H"}}


@pytest.fixture
def line(sqlite_station):
    return Line(sqlite_station)


@pytest.mark.parametrize(
    "verdict",
    [
        UNSURE,
        {"cause": "adjoining_ink", "expected": "g5-12345"},
        {**NEW_LETTER, "expected": "H512345"},
    ],
)
def test_what_reads_as_expected_is_released_without_typing(line, verdict):
    (decision,) = review.decide(line.station, line.add(**verdict), RELEASE)
    assert decision.true_text == verdict.get("expected", "G512345")


@pytest.mark.parametrize(
    "verdict",
    [
        {**UNSURE, "text": "G512346"},
        {**UNSURE, "text": "G51234"},
        {**UNSURE, "expected": "H512345"},
        {**NEW_LETTER, "expected": "H512346"},
        {**NEW_LETTER, "expected": "HH12345"},
        {**NEW_LETTER, "expected": "G512346", "details": {"characters": "6"}},
        {"cause": "other_id", "verdict": "mismatch", "text": "G512344"},
        {"cause": "no_marking", "text": None},
        {"cause": "repeated_image"},
        {"cause": "row_unsure"},
        {"cause": "order_not_listed"},
        {"cause": "wrong_size"},
    ],
)
def test_anything_else_is_released_only_by_typing_the_expected_id(line, verdict):
    case = line.add(**verdict)
    for typed in (None, " ", "-"):
        with pytest.raises(ServiceError, match="only by typing"):
            review.decide(line.station, case, RELEASE, true_text=typed)
    assert review.decide(line.station, case, RELEASE, true_text=verdict.get("expected", "G512345"))


def test_a_reading_does_not_vouch_for_a_piece_that_was_boxed_elsewhere(line):
    with pytest.raises(ServiceError, match="only by typing"):
        review.decide(line.station, line.add(**UNSURE), RELEASE, box=Box(0, 0, 9, 9))


def test_one_case_that_needs_typing_stops_the_whole_run(line):
    run = line.add(2, **UNSURE) + line.add(**UNSURE, text="G512346")
    with pytest.raises(ServiceError, match="only by typing"):
        review.decide(line.station, run, RELEASE)
    assert review.waiting_count(line.station) == 3


def test_a_typed_id_stands_in_for_an_expected_one_only_on_a_line_without_tracking(line):
    untracked = line.add(**UNSURE, expected=None)
    assert review.decide(line.station, untracked, RELEASE, true_text="G512345")
    for cause in ("no_tracking", "row_used", "unexpected_piece"):
        with pytest.raises(ServiceError, match="before tracking gives"):
            review.decide(
                line.station, line.add(cause=cause, expected=None), RELEASE, true_text="G5"
            )
    line.add()
    with pytest.raises(ServiceError, match="before tracking gives"):
        review.decide(line.station, line.add(**UNSURE, expected=None), RELEASE, true_text="G512345")


def test_a_unique_id_is_released_again_only_by_someone_who_saw_the_first(station, camera, tmp_path):
    source = station.profiles.named("coil").source
    (profile := tmp_path / "unique.toml").write_text(
        source.replace("[verify]", "[verify]\nunique_ids = true")
    )
    images = [camera.coil("H512345"), camera.coil("H512345", name="25-03-14-09-00-00-H512345.jpg")]
    ingest(station, str(profile), images)
    with pytest.raises(review.ConflictError, match="released already"):
        review.decide(station, [1, 2], RELEASE)
    review.decide(station, [1], RELEASE)
    assert review.case(station, 2).first_released.piece_id == 1
    with pytest.raises(review.ConflictError, match="released already"):
        review.decide(station, [2], RELEASE, true_text="H512345")
    with pytest.raises(ServiceError, match="only by typing"):
        review.decide(station, [2], RELEASE, first_seen=1)
    assert review.decide(station, [2], RELEASE, true_text="H512345", first_seen=1)
