"""The queue of cases, and deciding them."""

from app.services.review.deciding import (
    MAX_NOTE_LENGTH,
    MAX_TEXT_LENGTH,
    ConflictError,
    correct,
    decide,
    undo,
)
from app.services.review.loading import case, case_in
from app.services.review.neighbours import NEIGHBOURS
from app.services.review.records import summary_of
from app.services.review.waiting import (
    piece_count,
    queue,
    still_waiting,
    waiting_by_profile,
    waiting_count,
)

__all__ = [
    "MAX_NOTE_LENGTH",
    "MAX_TEXT_LENGTH",
    "NEIGHBOURS",
    "ConflictError",
    "case",
    "case_in",
    "correct",
    "decide",
    "piece_count",
    "queue",
    "still_waiting",
    "summary_of",
    "undo",
    "waiting_by_profile",
    "waiting_count",
]
