"""Finds pieces in the history."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import datetime

from app.core.reasons import Cause
from app.core.results import Verdict
from app.services.decisions import DecisionKind, DecisionReason


@dataclass(frozen=True)
class PieceFilter:
    """A piece must meet every condition that is given."""

    text: str = ""  # any part of the expected ID, the reading, or what a person says it carries
    start: datetime | None = None  # seen at or after this; aware
    end: datetime | None = None  # seen before this
    shift: str | None = None  # by name
    profile: str | None = None
    verdict: Verdict | None = None
    cause: Cause | None = None  # why it was rejected
    attempt: str | None = None  # the one that gave the reading
    model_id: int | None = None
    waiting: bool | None = None  # True for undecided cases
    decision: DecisionKind | None = None
    reason: DecisionReason | None = None
    person: str | None = None  # who decided
    piece_ids: tuple[int, ...] | None = None  # only these
    title: str = ""  # tells the user what `piece_ids` have in common
