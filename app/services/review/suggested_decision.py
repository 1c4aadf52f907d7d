"""The reason to preselect for a case, where the evidence supports one.

That the reader found little says nothing of why, so most of its doubts suggest no reason.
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

_OF_TRACKING = (
    *(Cause.EXPECTED_MALFORMED, Cause.NO_TRACKING, Cause.ROW_USED, Cause.ROW_UNSURE),
    *(Cause.ORDER_NOT_LISTED, Cause.NO_ORDERS),
)
_OF_THE_ID = Cause.CODE_DISAGREES, Cause.CROSSED_OUT, Cause.SAYS_MORE, Cause.WRONG_SIZE
_OF_SEGMENTATION = Cause.ADJOINING_INK, Cause.GAP, Cause.OTHER_LAYOUT


def suggested_reason(
    finding: Finding, original: Pixels | None, neighbours: Sequence[tuple[str | None, str | None]]
) -> DecisionReason | None:
    """`neighbours` has the expected and the read ID of the pieces in its frame and nearby."""
    cause = finding.reason.cause if finding.reason else None
    text, expected = plain(finding.text or ""), plain(finding.expected or "")
    if cause in _OF_TRACKING:
        return DecisionReason.TRACKING
    if finding.verdict is Verdict.MISMATCH:
        # Where a slip begins, the only sign is that the expected ID turns up on a neighbour.
        slipped = any(
            plain(code or "") == text or plain(read or "") == expected for code, read in neighbours
        )
        return DecisionReason.TRACKING if slipped else DecisionReason.WRONG_ID
    if cause in _OF_THE_ID:
        return DecisionReason.WRONG_ID
    dark = original is not None and np.percentile(original[::4, ::4], 98) < _DARK
    if dark or (finding.region and np.mean(finding.region.pixels >= _GLARE) > _GLARE_SHARE):
        return DecisionReason.LIGHTING
    if cause is Cause.INCOMPLETE:
        return DecisionReason.INCOMPLETE if _is_part_of_expected(finding, expected) else None
    if not reads_as_expected(expected, text, finding.reason):
        return None
    return (
        DecisionReason.SEGMENTATION if cause in _OF_SEGMENTATION else DecisionReason.CLASSIFICATION
    )


def _is_part_of_expected(finding: Finding, expected: str) -> bool:
    """What is left of a marking that was cut short still reads as a stretch of its ID."""
    readings = [finding.reading, *(attempt.reading for attempt in finding.attempts)]
    texts = [plain(reading.text) for reading in readings if reading]
    some_read_whole = any(len(text) >= len(expected) for text in texts)
    return not some_read_whole and any(len(text) >= _STRETCH and text in expected for text in texts)
