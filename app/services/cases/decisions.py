"""What a person concludes about a case."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from app.common.messages import Message
from app.core.geometry import Box


class DecisionKind(StrEnum):
    PROCESS_ERROR = "process_error"
    OCR_ERROR = "ocr_error"
    NOT_AN_ID = "not_an_id"  # other text opened the case; it releases nothing

    @property
    def reasons(self) -> tuple[DecisionReason, ...]:
        return tuple(reason for reason in DecisionReason if reason.kind is self)


class DecisionReason(StrEnum):
    WRONG_ID = "wrong_id"
    INCOMPLETE = "incomplete"
    ABSENT = "absent"
    PRINT_QUALITY = "print_quality"
    LIGHTING = "lighting"
    TRACKING = "tracking"
    SEGMENTATION = "segmentation"
    CLASSIFICATION = "classification"
    NOT_GIVEN = "not_given"  # held, with no reason chosen
    NOT_AN_ID = "not_an_id"

    @property
    def kind(self) -> DecisionKind:
        if self in (DecisionReason.SEGMENTATION, DecisionReason.CLASSIFICATION):
            return DecisionKind.OCR_ERROR
        if self is DecisionReason.NOT_AN_ID:
            return DecisionKind.NOT_AN_ID
        return DecisionKind.PROCESS_ERROR

    @property
    def with_kind(self) -> Message:
        if self.kind is DecisionKind.NOT_AN_ID:
            return Message("{kind}", kind=self.kind)
        return Message("{kind} ({reason})", kind=self.kind, reason=self)


@dataclass(frozen=True)
class Decision:
    id: int
    piece_id: int
    reason: DecisionReason
    note: str
    true_text: str | None  # what that person says is on the piece
    user: str
    at: datetime
    box: Box | None = None  # where the person saw the piece, in the original
    corrects: int | None = None  # the decision whose place it takes

    @property
    def kind(self) -> DecisionKind:
        return self.reason.kind


class OutcomeKind(StrEnum):
    RE_MARKED = "re_marked"
    TRACKING_CORRECTED = "tracking_corrected"
    RELEASED = "released_after_inspection"
    SCRAPPED = "scrapped"


@dataclass(frozen=True)
class Outcome:
    """What became of a held piece."""

    id: int
    piece_id: int
    kind: OutcomeKind
    note: str
    marked_as: str | None  # the ID that a re-marked piece was given
    user: str
    at: datetime
