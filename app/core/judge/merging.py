"""Joins what was read of one picture under each alternative of its ID format."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from app.core.geometry import Box
from app.core.id_format import plain
from app.core.judge.rules import Trust
from app.core.reasons import Cause, Reason
from app.core.search.regions import CascadeResult

# Any reader fills a longer format with something. From this confidence on, it has seen a reason to.
_PLAUSIBLE = 0.01


def joined(readings: Sequence[Sequence[CascadeResult]]) -> list[CascadeResult]:
    """One result for each marking. The best stands, unless another one casts doubt on it."""
    ranked = [(at, one) for at, results in enumerate(readings) for one in results]
    ranked.sort(key=lambda pair: _merit(pair[1]), reverse=True)
    kept: list[tuple[int, CascadeResult]] = []
    for alternative, result in ranked:
        same = [
            at
            for at, (other, one) in enumerate(kept)
            if other != alternative and _meet(one, result)
        ]
        for at in same:
            kept[at] = kept[at][0], _in_view_of(kept[at][1], result)
        if not same:
            kept.append((alternative, result))
    return sorted((one for _, one in kept), key=lambda one: one.spare)


def _merit(result: CascadeResult) -> tuple[bool, int, bool, float]:
    """Of two trusted readings the longer comes first, since the other may be a part of it."""
    if result.reading is None:
        return False, 0, not result.spare, -1
    length = len(result.reading.characters) if result.trust else 0
    return bool(result.trust), length, not result.spare, result.reading.confidence


def _in_view_of(best: CascadeResult, other: CascadeResult) -> CascadeResult:
    if not (best.trust and best.reading and other.reading):
        return best
    text, rival = plain(best.reading.text), plain(other.reading.text)
    if other.trust and rival not in text:
        doubt = Reason.of(Cause.ATTEMPTS_DISAGREE, one=best.reading.text, other=other.reading.text)
    elif len(rival) > len(text) and other.reading.confidence >= _PLAUSIBLE:
        doubt = Reason.of(Cause.ADJOINING_INK)
    else:
        return best
    return replace(best, trust=Trust.NONE, doubt=doubt)


def _meet(one: CascadeResult, other: CascadeResult) -> bool:
    first, second = (
        it.reading.box_in_image(it.region) if it.reading else Box.around(it.outline)
        for it in (one, other)
    )
    return first.contains(second.centre) or second.contains(first.centre)
