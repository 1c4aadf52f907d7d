"""Several frames of the same pieces: a clip, a burst, or a pass before the camera.

One frame decides. The others can only contradict it, so doubtful frames never add up to a match.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from operator import itemgetter

import cv2

from app.core.geometry import Pixels
from app.core.id_format import plain
from app.core.judge.evidence import Judgement, Trust
from app.core.judge.rules import unsure
from app.core.reader import Reader
from app.core.reasons import Cause, Reason
from app.core.results import Finding, Verdict

NEXT_BEST = 2  # frames that a case keeps beside the deciding one


@dataclass(frozen=True, eq=False)
class Pass:
    findings: tuple[Finding, ...]
    place: int  # of the deciding frame, among those given
    frame: Pixels


def sharpness(rgb: Pixels) -> float:
    grey = cv2.cvtColor(rgb, cv2.COLOR_RGB2GRAY)
    return float(
        cv2.meanStdDev(cv2.Laplacian(cv2.GaussianBlur(grey, (3, 3), 0), cv2.CV_16S))[1][0, 0]
    )


def sure_ids(judgements: Iterable[Judgement]) -> dict[str, str]:
    """As they are compared, and as they are written."""
    sure = (judged for judged in judgements if judged.trust is Trust.SURE and not judged.spare)
    return {judged.text: judged.reading.text for judged in sure if judged.reading}


def inspect_pass(
    reader: Reader,
    frames: Iterable[Pixels],
    expected: Sequence[str],
    *,
    live: bool,
    keep_stages: bool,
) -> Pass:
    """A `live` burst is read sharpest first, until a frame is sure. Otherwise all are read."""
    numbered: Iterable[tuple[int, Pixels]] = enumerate(frames)
    if live:
        numbered = sorted(numbered, key=lambda entry: -sharpness(entry[1]))
    wanted, seen = set(map(plain, expected)), dict[str, str]()
    best: list[tuple[tuple[float, ...], int, Pixels, list[Judgement]]] = []
    for place, frame in numbered:
        judgements = reader.read(frame)
        sure = sure_ids(judgements)
        seen |= sure
        confidence = max((j.ruling.confidence for j in judgements if j.reading), default=-1)
        merit = len(wanted & set(sure)), len(sure), round(confidence, 2), sharpness(frame)
        best = sorted([*best, (merit, place, frame, judgements)], key=itemgetter(0), reverse=True)
        del best[1 + NEXT_BEST :]
        if live and sure and len(sure) >= len(wanted):
            break
    _, place, frame, judgements = best[0]
    sure = sure_ids(judgements)
    # Any ID that is not expected contradicts. With none expected, any that this frame lacks.
    others = [text for code, text in seen.items() if code not in (wanted or sure)]
    next_best = tuple(entry[2] for entry in best[1:])
    findings = (
        _in_view_of(finding, sure, others)
        for finding in reader.pair(judgements, expected, keep_stages=keep_stages)
    )
    kept = (
        replace(finding, other_frames=next_best) if finding.rejected else finding
        for finding in findings
    )
    return Pass(tuple(kept), place, frame)


def _in_view_of(finding: Finding, sure: dict[str, str], others: list[str]) -> Finding:
    reading = finding.reading
    rival = next((text for text in others if reading and plain(text) != plain(reading.text)), None)
    if reading is None or (finding.rejected and not rival):
        return finding
    if rival:
        reason = Reason.of(Cause.FRAMES_DISAGREE, one=reading.text, other=rival)
    elif plain(reading.text) in sure:
        return finding
    else:  # among many frames, one is fairly sure of a wrong ID by chance
        reason = unsure(reading)
    return replace(finding, verdict=Verdict.UNREADABLE, reason=reason, lenient=False)
