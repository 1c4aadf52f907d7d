"""Decides what a second look at a stored image changes, so that each piece stays one piece."""

from __future__ import annotations

import json
import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from app.core.geometry import Box, Polygon
from app.core.id_format import plain
from app.core.reasons import Cause, Reason
from app.core.results import Finding, Verdict
from app.services.inputs.answers import Answer
from app.storage.database import Record
from app.storage.schema.base import storable

# Reading a piece again cannot lift these, so a reading that would pass changes nothing.
_HOLDS = (
    Cause.REPEATED_IMAGE,
    Cause.ALREADY_RELEASED,
    Cause.ROW_UNSURE,
    Cause.FRAMES_DISAGREE,
    Cause.PLC_HOLD,
)


@dataclass(frozen=True)
class Late:
    """A stored file, and what tracking now says about it."""

    file: Record
    answer: Answer | None
    overdue: bool = False  # its wait for an ID is over


def brings_news(ids: Iterable[str], earlier: Iterable[Record]) -> bool:
    """Whether an ID is new to the image. One that has left is no news: tables drop old rows."""
    had = Counter(plain(row["expected"]) for row in earlier if row["expected"])
    return bool(Counter(plain(storable(code)) for code in ids) - had)


def changes(
    earlier: Sequence[Record], findings: Sequence[Finding]
) -> list[tuple[int | None, Finding]]:
    """Findings to store, each with its piece, or None for a new one. `earlier` are verdicts.

    A piece whose verdict stays the same is left out, and so keeps its decision.
    """
    paired: dict[int, Record] = {}
    left = {verdict["piece_id"]: verdict for verdict in earlier}
    ranked = sorted(
        (_distance(verdict, finding), piece_id, at)
        for piece_id, verdict in left.items()
        for at, finding in enumerate(findings)
    )
    for _, piece_id, at in ranked:
        if piece_id in left and at not in paired:
            paired[at] = left.pop(piece_id)
    stored: list[tuple[int | None, Finding]] = [
        (paired[at]["piece_id"] if at in paired else None, finding)
        for at, finding in enumerate(findings)
        if at not in paired or not _agrees(paired[at], finding)
    ]
    # Another model may find fewer markings. What it cannot find must not stay passed.
    missing = Reason.of(Cause.MISSING_PIECE)
    return stored + [
        (piece_id, Finding(verdict["expected"], Verdict.UNREADABLE, missing))
        for piece_id, verdict in left.items()
        if verdict["cause"] is None
    ]


def _distance(verdict: Record, finding: Finding) -> tuple[float, bool]:
    """Markings pair by their place in the image; pieces without one, by their expected ID."""
    outline: Polygon = tuple((x, y) for x, y in json.loads(verdict["evidence"])["outline"])
    apart = math.inf
    if outline and finding.outline:
        apart = math.dist(Box.around(outline).centre, Box.around(finding.outline).centre)
    return apart, not _same_id(verdict, finding)


def _agrees(verdict: Record, finding: Finding) -> bool:
    if verdict["cause"] in _HOLDS and not finding.rejected:
        return _same_id(verdict, finding)
    cause = finding.reason.cause if finding.reason else None
    before = verdict["text"], verdict["verdict"], verdict["cause"]
    return _same_id(verdict, finding) and before == (finding.text, finding.verdict, cause)


def _same_id(verdict: Record, finding: Finding) -> bool:
    return plain(verdict["expected"] or "") == plain(storable(finding.expected or ""))
