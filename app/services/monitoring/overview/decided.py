"""What the decided cases tell: how long they waited, and which characters were confused."""

from __future__ import annotations

import json
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import timedelta
from difflib import SequenceMatcher
from statistics import median
from typing import Any

from sqlalchemy import Row

from app.core.id_format import plain
from app.services.cases.decisions import DecisionKind

WAIT_LIMITS = tuple(timedelta(minutes=minutes) for minutes in (1, 5, 15, 60, 8 * 60))
MOST_CONFUSIONS = 8


@dataclass(frozen=True)
class Wait:
    least: timedelta | None  # None for the first band
    under: timedelta | None  # None for the last
    piece_ids: tuple[int, ...]


@dataclass(frozen=True)
class Confusion:
    true: str
    taken_for: str
    piece_ids: tuple[int, ...]


@dataclass(frozen=True)
class Decided:
    median_wait: timedelta | None  # from the camera to the decision that stands
    waits: tuple[Wait, ...]
    confusions: tuple[Confusion, ...]  # the commonest first


def study(cases: Iterable[Row[Any]]) -> Decided:
    seconds = []
    bands: list[list[int]] = [[] for _ in range(len(WAIT_LIMITS) + 1)]
    confused: dict[tuple[str, str], list[int]] = defaultdict(list)
    for case in cases:
        wait = max(case.decided_at - case.seen_at, timedelta())  # the camera's clock may be ahead
        seconds.append(wait.total_seconds())
        bands[bisect_right(WAIT_LIMITS, wait)].append(case.id)
        is_misread = case.decision_kind == DecisionKind.OCR_ERROR and not case.disputed
        if is_misread and case.text and case.true_text:
            for pair in confused_pairs(case.true_text, case.text, json.loads(case.details)):
                confused[pair].append(case.id)
    ranked = sorted(confused, key=lambda pair: (-len(confused[pair]), pair))[:MOST_CONFUSIONS]
    return Decided(
        timedelta(seconds=median(seconds)) if seconds else None,
        tuple(map(Wait, (None, *WAIT_LIMITS), (*WAIT_LIMITS, None), map(tuple, bands))),
        tuple(Confusion(*pair, tuple(confused[pair])) for pair in ranked),
    )


def confused_pairs(true_text: str, reading: str, details: dict[str, str]) -> set[tuple[str, str]]:
    """Each true character with what it was taken for, or nearly taken for."""
    true, read = plain(true_text), plain(reading)
    if true == read:
        rival = details.get("runner_up", "")
        return {(details["best"], rival)} if len(rival) == 1 else set()
    if len(true) == len(read):
        aligned = list(zip(true, read, strict=True))
    else:
        aligned = [
            pair
            for _, start, end, first, last in SequenceMatcher(None, true, read).get_opcodes()
            if end - start == last - first
            for pair in zip(true[start:end], read[first:last], strict=True)
        ]
    wrong = [(real, taken_for) for real, taken_for in aligned if real != taken_for]
    # A reading that is mostly wrong was of something else, and confuses no characters.
    return set(wrong) if 2 * (len(aligned) - len(wrong)) > len(true) else set()
