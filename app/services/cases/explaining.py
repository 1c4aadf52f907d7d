"""Which attempt came nearest to reading a piece, and at which stage it failed."""

from __future__ import annotations

from difflib import SequenceMatcher

from app.core.id_format import plain
from app.core.reasons import Cause
from app.core.results import Finding, StageKind

_FAILS_AT = {
    StageKind.REGION: (
        *(Cause.NO_MARKING, Cause.NO_MARKER, Cause.PARTLY_HIDDEN, Cause.BLURRED, Cause.DOUBLED),
        *(Cause.CROSSED_OUT, Cause.TOO_MUCH_TEXT, Cause.CAMERA_TEXT),
    ),
    StageKind.BOXES: (
        *(Cause.INCOMPLETE, Cause.GAP, Cause.ADJOINING_INK, Cause.OTHER_LAYOUT),
        *(Cause.SAYS_MORE, Cause.LETTER_HIDDEN, Cause.DATE),
    ),
    StageKind.STRIP: (
        *(Cause.UNSURE, Cause.ILLEGIBLE, Cause.ATTEMPTS_DISAGREE, Cause.NO_WITNESS),
        *(Cause.UNKNOWN_CHARACTER, Cause.UNTRAINED, Cause.CHECK_DIGIT),
    ),
}


def nearest_attempt(finding: Finding) -> int | None:
    """The place of the one whose reading is shown, or else the one most like the expected ID."""

    def nearness(at: int) -> tuple[bool, float]:
        attempt = finding.attempts[at]
        text = plain(attempt.reading.text) if attempt.reading else ""
        likeness = SequenceMatcher(None, plain(finding.expected or "")[:200], text).ratio()
        return attempt.name == finding.attempt, likeness

    shown = [at for at, attempt in enumerate(finding.attempts) if attempt.stages]
    return max(shown, key=nearness, default=None)


def failing_stage(finding: Finding) -> StageKind | None:
    """None if the reading was sound, and the piece was rejected for what it says, or not at all."""
    cause = finding.reason and finding.reason.cause
    return next((stage for stage, causes in _FAILS_AT.items() if cause in causes), None)
