import numpy as np
import pytest

from app.core.geometry import Region
from app.core.reasons import Cause, Reason
from app.core.results import Finding, Reading, Verdict
from app.services.review.suggested_decision import suggested_reason


@pytest.mark.parametrize(
    ("text", "cause", "grey", "likely"),
    [
        ("H100002", Cause.OTHER_ID, 100, "tracking"),
        ("H177777", Cause.OTHER_ID, 100, "wrong_id"),
        (None, Cause.MISSING_PIECE, 100, None),
        (None, Cause.NO_TRACKING, 10, "tracking"),
        (None, Cause.NO_MARKING, 100, None),
        (None, Cause.NO_MARKING, 10, "lighting"),
        ("H10", Cause.INCOMPLETE, 100, "incomplete"),
        ("7141", Cause.INCOMPLETE, 100, None),
        ("H100001", Cause.INCOMPLETE, 100, None),
        ("H100081", Cause.UNSURE, 255, "lighting"),
        ("H100081", Cause.UNSURE, 100, None),
        ("H100001", Cause.UNSURE, 100, "classification"),
        ("H100001", Cause.ADJOINING_INK, 100, "segmentation"),
        ("A100001", Cause.UNKNOWN_CHARACTER, 100, "classification"),
        ("A100009", Cause.UNKNOWN_CHARACTER, 100, None),
    ],
)
def test_the_preselected_reason_fits_the_evidence(text, cause, grey, likely):
    image = np.full((40, 40, 3), grey, np.uint8)
    finding = Finding(
        "H100001",
        Verdict.MISMATCH if cause is Cause.OTHER_ID else Verdict.UNREADABLE,
        Reason.of(cause, characters="H"),
        Reading(text, ()) if text else None,
        region=Region(image[..., 0]),
    )
    assert suggested_reason(finding, image, [(None, None), ("h1-00002", "H100002")]) == likely


def test_the_first_piece_of_a_slip_is_put_down_to_tracking():
    reason = Reason.of(Cause.OTHER_ID, text="G100001")
    finding = Finding("G100002", Verdict.MISMATCH, reason, Reading("G100001", ()))
    assert suggested_reason(finding, None, [("G100003", "G100002")]) == "tracking"
