"""Pieces and cases as the screens show them. Times are aware and in UTC."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import datetime

from app.core.geometry import Pixels, Polygon
from app.core.reasons import Reason
from app.core.results import Finding, Verdict
from app.services.decisions import Decision, DecisionReason


@dataclass(frozen=True)
class PieceSummary:
    """One row of a list."""

    piece_id: int
    profile: str
    file_name: str
    seen_at: datetime
    expected: str | None
    text: str | None
    verdict: Verdict
    reason: Reason | None
    waiting: bool
    thumbnail: bytes | None  # a JPEG file, at most 160 pixels a side
    verdict_id: int


@dataclass(frozen=True, eq=False)
class Case:
    """All that is kept of a piece's latest verdict. A piece that passed has one too."""

    piece: PieceSummary
    source: str  # the file's full path
    original: Pixels | None  # RGB; None if the file was unusable or its image is no longer kept
    finding: Finding  # outline, region, reading, and attempts with their stages
    character_outlines: tuple[Polygon, ...]  # in `original`, one per character of the reading
    before: tuple[PieceSummary, ...]  # of the same profile, oldest first
    after: tuple[PieceSummary, ...]
    likely: DecisionReason
    decision: Decision | None
    same_image_as: str | None  # an earlier file with the very same bytes: a frozen camera?
    verdict_id: int
    model_id: int
    profile_version_id: int
    image_removed_at: datetime | None = None  # when retention removed `original`
