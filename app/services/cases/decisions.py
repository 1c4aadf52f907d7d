"""What a person concludes about a case."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from app.core.geometry import Box


class DecisionKind(StrEnum):
    PROCESS_ERROR = "process_error"
    OCR_ERROR = "ocr_error"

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

    @property
    def kind(self) -> DecisionKind:
        if self in (DecisionReason.SEGMENTATION, DecisionReason.CLASSIFICATION):
            return DecisionKind.OCR_ERROR
        return DecisionKind.PROCESS_ERROR


@dataclass(frozen=True)
class Decision:
    id: int
    piece_id: int
    reason: DecisionReason
    note: str
    true_text: str | None  # what the piece really says, if known
    user: str
    at: datetime
    box: Box | None = None  # where the person saw the piece, in the original

    @property
    def kind(self) -> DecisionKind:
        return self.reason.kind
