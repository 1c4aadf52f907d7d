"""The queue of cases, and deciding them."""

from app.services.review.deciding import (
    MAX_NOTE_LENGTH,
    MAX_TEXT_LENGTH,
    ConflictError,
    decide,
    undo,
)
from app.services.review.loading import case
from app.services.review.neighbours import NEIGHBOURS
from app.services.review.records import summary_of
from app.services.review.waiting import piece_count, queue, waiting_by_profile, waiting_count

__all__ = [
    "MAX_NOTE_LENGTH",
    "MAX_TEXT_LENGTH",
    "NEIGHBOURS",
    "ConflictError",
    "case",
    "decide",
    "piece_count",
    "queue",
    "summary_of",
    "undo",
    "waiting_by_profile",
    "waiting_count",
]
