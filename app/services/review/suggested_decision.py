"""The decision to preselect for a case.

An OCR error vouches for the piece, so it is offered only if the reading backs the expected ID.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from app.core.geometry import Pixels
from app.core.id_format import plain
from app.core.reasons import Cause
from app.core.results import Finding, Verdict
from app.services.cases.decisions import DecisionReason
from app.services.cases.releasing import reads_as_expected

# Grey levels: an image with hardly anything above the first is dark; above the second is glare.
_DARK, _GLARE = 32, 250
_GLARE_SHARE = 0.015
_STRETCH = 3  # fewer characters agree with an ID by chance

_BY_CAUSE = {
    Cause.NO_MARKING: DecisionReason.ABSENT,
    Cause.INCOMPLETE: DecisionReason.INCOMPLETE,
    Cause.NO_MARKER: DecisionReason.LIGHTING,
    Cause.UNUSABLE_FILE: DecisionReason.LIGHTING,  # the nearest to a fault of the camera
    Cause.EXPECTED_MALFORMED: DecisionReason.TRACKING,
    Cause.MISSING_PIECE: DecisionReason.TRACKING,
    Cause.UNEXPECTED_PIECE: DecisionReason.TRACKING,
    Cause.ORDER_NOT_LISTED: DecisionReason.TRACKING,
    Cause.NO_ORDERS: DecisionReason.TRACKING,
    Cause.NO_TRACKING: DecisionReason.TRACKING,
    Cause.ROW_USED: DecisionReason.TRACKING,
    Cause.ROW_UNSURE: DecisionReason.TRACKING,
    Cause.REPEATED_IMAGE: DecisionReason.LIGHTING,
    Cause.ALREADY_RELEASED: DecisionReason.WRONG_ID,
    Cause.CODE_DISAGREES: DecisionReason.WRONG_ID,
    Cause.FRAMES_DISAGREE: DecisionReason.WRONG_ID,
    Cause.CROSSED_OUT: DecisionReason.WRONG_ID,
    Cause.SAYS_MORE: DecisionReason.WRONG_ID,
    Cause.DATE: DecisionReason.ABSENT,
    Cause.CAMERA_TEXT: DecisionReason.ABSENT,
    Cause.TOO_MUCH_TEXT: DecisionReason.LIGHTING,
    Cause.PLC_HOLD: DecisionReason.TRACKING,
    Cause.WRONG_SIZE: DecisionReason.WRONG_ID,
    Cause.LETTER_HIDDEN: DecisionReason.PRINT_QUALITY,
}
_OF_SEGMENTATION = (Cause.ADJOINING_INK, Cause.GAP, Cause.OTHER_LAYOUT)


def suggested_reason(
    finding: Finding, original: Pixels | None, neighbours: Sequence[tuple[str | None, str | None]]
) -> DecisionReason:
    """`neighbours` has the expected and the read ID of the pieces in its frame and nearby."""
    cause = finding.reason.cause if finding.reason else None
    text, expected = plain(finding.text or ""), plain(finding.expected or "")
    if text != expected and text in {plain(code) for code, _ in neighbours if code}:
        return DecisionReason.TRACKING
    if finding.verdict is Verdict.MISMATCH and cause is not Cause.EXPECTED_MALFORMED:
        # Where a slip begins, the only sign is that the expected ID turns up on a neighbour.
        nearby = expected in {plain(read) for _, read in neighbours if read}
        return DecisionReason.TRACKING if nearby else DecisionReason.WRONG_ID
    if cause is not None and _BY_CAUSE.get(cause) is DecisionReason.TRACKING:
        return DecisionReason.TRACKING
    if original is not None and np.percentile(original[::4, ::4], 98) < _DARK:
        return DecisionReason.LIGHTING
    if cause is Cause.INCOMPLETE and not _is_part_of_expected(finding, expected):
        return DecisionReason.PRINT_QUALITY  # handwriting, say: all there, but little of it read
    if cause in _BY_CAUSE:
        return _BY_CAUSE[cause]
    if finding.region and np.mean(finding.region.pixels >= _GLARE) > _GLARE_SHARE:
        return DecisionReason.LIGHTING
    if not reads_as_expected(expected, text, finding.reason):
        return DecisionReason.PRINT_QUALITY
    if cause in _OF_SEGMENTATION:
        return DecisionReason.SEGMENTATION
    return DecisionReason.CLASSIFICATION


def _is_part_of_expected(finding: Finding, expected: str) -> bool:
    """What is left of a marking that was cut short still reads as a stretch of its ID."""
    readings = [finding.reading, *(attempt.reading for attempt in finding.attempts)]
    texts = [plain(reading.text) for reading in readings if reading]
    if not expected:
        return True
    some_read_whole = any(len(text) >= len(expected) for text in texts)
    return not some_read_whole and any(len(text) >= _STRETCH and text in expected for text in texts)
