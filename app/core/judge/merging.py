"""Makes one sighting of those that are of the same marking, for the judge to weigh together."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

import cv2
import numpy as np

from app.core.decoding import Decoded
from app.core.geometry import Box
from app.core.id_format import IdFormat, plain
from app.core.judge.evidence import Judgement, Proposal, ReadBy, Sighting
from app.core.judge.judge import Judge, Scope, contradicts
from app.core.read.barcodes import Barcode
from app.core.results import Stage, StageKind

BARCODE = "barcode"  # the name of its attempt
_SAME_PIECE = 4  # times the larger one's size, between a code and a text, if there are several


def across_formats(judge: Judge, by_format: Sequence[Sequence[Sighting]]) -> list[Sighting]:
    """For each marking, its best sighting under any alternative, with the others as rivals."""
    ranked = [
        (number, judge.judgement(sighting, Scope.MARKING))
        for number, sightings in enumerate(by_format)
        for sighting in sightings
    ]
    kept: list[tuple[int, Judgement, list[Judgement]]] = []
    for number, judged in sorted(ranked, key=lambda pair: _merit(pair[1]), reverse=True):
        same = [
            rivals
            for own, best, rivals in kept
            if own != number and best.box.centres_on(judged.box)
        ]
        for rivals in same:
            rivals.append(judged)
        if not same:
            kept.append((number, judged, []))
    merged = (replace(best.sighting, rivals=tuple(rivals)) for _, best, rivals in kept)
    return sorted(merged, key=lambda sighting: sighting.spare)


def with_barcodes(
    judge: Judge, sightings: list[Sighting], codes: Sequence[Barcode], id_format: IdFormat
) -> list[Sighting]:
    """Each code joins the text that is nearest, whatever either says."""
    if not codes:
        return sightings
    # A check digit is asked last, or a code would mend a text that it rejects.
    unchecked = replace(judge, vetoes=tuple(v for v in judge.vetoes if v.name != "check_digit"))
    texts = [text for text in map(unchecked.judgement, sightings) if text.reading]
    texts = [text for text in texts if not any(_is_within(text, code) for code in codes)]
    pieces = [text for text in texts if text.trust or not text.spare]
    if not codes[0].named:
        pieces = [text for text in pieces if text.trust]
        if not pieces or {plain(code.reading.text) for code in codes} & {t.text for t in pieces}:
            return sightings
    partners = _partners(codes, pieces)
    codes = [code for code in codes if code.named or code in partners]
    joined = [_joined(_sighting_of(code, id_format), partners.get(code)) for code in codes]
    rest = [(text.sighting, text.text) for text in texts if text not in partners.values()]
    return without_copies([*joined, *rest])


def without_copies(read: Iterable[tuple[Sighting, str]]) -> list[Sighting]:
    """An ID that stands twice is one piece. Pieces come first."""
    sightings, met = [], set()
    for sighting, text in read:
        sightings.append(replace(sighting, spare=True) if text in met else sighting)
        met.add(text)
    return sorted(sightings, key=lambda sighting: sighting.spare)


def _merit(judged: Judgement) -> tuple[bool, int, bool, float]:
    """Of two trusted readings the longer comes first, since the other may be a part of it."""
    confidence = judged.ruling.confidence if judged.reading else -1
    return bool(judged.trust), len(judged.text) * bool(judged.trust), not judged.spare, confidence


def _is_within(text: Judgement, code: Barcode) -> bool:
    """A row of a code's own dots can look like characters."""
    inside = cv2.pointPolygonTest(np.array(code.corners, np.float32), text.box.centre, False) > 0
    return inside and not text.trust


def _partners(codes: Sequence[Barcode], texts: Sequence[Judgement]) -> dict[Barcode, Judgement]:
    from scipy.optimize import linear_sum_assignment  # slow to import

    def apart(code: Barcode, text: Judgement) -> float:
        a, b = Box.around(code.outline), Box.around(text.sighting.outline)
        return math.dist(a.centre, b.centre) / max(a.width, a.height, b.width, b.height, 1)

    costs = np.array([[apart(code, text) for text in texts] for code in codes])
    pairs = zip(*linear_sum_assignment(costs), strict=True)
    return {codes[a]: texts[b] for a, b in pairs if len(codes) == 1 or costs[a, b] <= _SAME_PIECE}


def _sighting_of(code: Barcode, id_format: IdFormat) -> Sighting:
    decoded = Decoded(code.reading, fits=True, present=len(code.reading.characters))
    stages = (Stage(StageKind.REGION, code.region.pixels),)
    proposals = (Proposal(BARCODE, ReadBy.BARCODE, decoded, lambda: stages),)
    return Sighting(code.region, code.outline, id_format, proposals, proposals)


def _joined(code: Sighting, text: Judgement | None) -> tuple[Sighting, str]:
    """The code stands in for a text that is doubtful, unless that contradicts it."""
    (said,) = code.proposals
    if text is None:
        return code, said.text
    shown = (*text.sighting.shown, said)
    if text.trust or contradicts(text, said.text):
        checked = replace(text.sighting, shown=shown, spare=False, code=said.decoded.reading)
        return checked, text.text
    return replace(code, shown=shown), said.text
