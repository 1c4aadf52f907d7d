"""A piece in a list, and a case with all that is shown of it."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import datetime

from app.core.geometry import Pixels, Polygon
from app.core.id_format import IdFormat
from app.core.id_source import IdSource
from app.core.reasons import HELD_THOUGH_READ, Reason
from app.core.results import Finding, Verdict
from app.services.cases.decisions import Decision, DecisionKind, DecisionReason, Outcome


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
    decided: DecisionKind | None = None
    repeated: bool = False  # an earlier file had the very same bytes
    disputed: bool = False  # what the decision says is on it contradicts a sure reading
    expected_from: IdSource | None = None

    @property
    def is_sure(self) -> bool:
        """Of its text, whatever was expected."""
        return self.read_but_held or self.verdict not in (Verdict.UNREADABLE, Verdict.ERROR)

    @property
    def read_but_held(self) -> bool:
        """It would have matched, so its text is no guess, whatever the verdict is called."""
        return self.verdict is Verdict.UNREADABLE and bool(
            self.reason and self.reason.cause in HELD_THOUGH_READ
        )


@dataclass(frozen=True)
class OtherPiece:
    """Another piece in the same frame."""

    piece: PieceSummary
    outline: Polygon  # empty if it was not found


@dataclass(frozen=True, eq=False)
class Case:
    """All that is kept of a piece's latest verdict. A piece that passed has one too."""

    piece: PieceSummary
    source: str  # the file's full path
    original: Pixels | None  # RGB; None if the file was unusable or its image is no longer kept
    finding: Finding  # outline, region, reading, and attempts with their stages
    id_format: IdFormat | None  # None if the profile version no longer loads
    tracked: bool  # it, or a piece in its frame or a nearby one, has an expected ID
    others: tuple[OtherPiece, ...]
    before: tuple[PieceSummary, ...]  # one piece from each nearby frame, oldest first
    after: tuple[PieceSummary, ...]
    suggested: DecisionReason | None
    decision: Decision | None
    outcome: Outcome | None
    next_reading: PieceSummary | None  # of a re-marked piece
    same_image_as: str | None  # an earlier file with the very same bytes: a frozen camera?
    first_released: PieceSummary | None  # an earlier piece with its ID, where IDs are unique
    verdict_id: int
    model_id: int
    profile_version_id: int
    image_removed_at: datetime | None = None  # when retention removed `original`
