"""Finds warning signs in one profile's pieces, taken in the order in which they were seen."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from functools import cache
from statistics import median
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from app.core.reasons import Cause

# Runs: more failures among the last few pieces than chance gives three times in a million.
RUN_LENGTHS = (4, 5, 7, 10, 20)
BY_CHANCE = 3e-6
USUAL_FAILURES = 0.035, 0.3  # the line's own share counts, within these limits

# Falls: the mean of the last pieces that passed, against that of earlier ones.
RECENT = 30
LEAST_EARLIER, EARLIER = 50, 300
DEVIATIONS = 5
MEMORY = 3000  # the oldest pieces that are compared with, which show a slow fall

# By this share the region's brightness differs, if the light is to blame.
LIGHT_IN_A_RUN, LIGHT_IN_A_FALL = 0.35, 0.1
WELL_LIT = 0.1, 0.9
FADED = 0.15  # by this share the contrast has fallen too, if the marking is to blame for a fall

Numbers = NDArray[np.float64]


class Sign(StrEnum):
    RUN = "run"
    CONTRAST = "contrast"
    CONFIDENCE = "confidence"
    SPOT_CHECK = "spot_check"


class Advice(StrEnum):
    """The most urgent first."""

    PIECE = "piece"
    ROBOT = "robot"
    LIGHTING = "lighting"
    TRACKING = "tracking"
    TEACHING = "teaching"


SMALLEST_FALL = {Sign.CONTRAST: 0.2, Sign.CONFIDENCE: 0.07}  # as a share of the usual

_NOT_THE_ROBOT = {
    Cause.OTHER_ID: Advice.TRACKING,
    Cause.EXPECTED_MALFORMED: Advice.TRACKING,
    Cause.UNEXPECTED_PIECE: Advice.TRACKING,
    Cause.ORDER_NOT_LISTED: Advice.TRACKING,
    Cause.NO_ORDERS: Advice.TRACKING,
    Cause.NO_TRACKING: Advice.TRACKING,
    Cause.PLC_HOLD: Advice.TRACKING,
    Cause.ROW_USED: Advice.TRACKING,
    Cause.ROW_UNSURE: Advice.TRACKING,
    Cause.ALREADY_RELEASED: Advice.TRACKING,
    Cause.REPEATED_IMAGE: Advice.LIGHTING,
    Cause.CROSSED_OUT: Advice.TRACKING,
    Cause.TOO_MUCH_TEXT: Advice.LIGHTING,
    Cause.NO_MARKER: Advice.LIGHTING,
    Cause.UNUSABLE_FILE: Advice.LIGHTING,
}
# These say something of the marking itself, once the model is known to read the line's lettering.
_BADLY_MARKED = {
    *(Cause.NO_MARKING, Cause.INCOMPLETE, Cause.GAP, Cause.DOUBLED, Cause.ADJOINING_INK),
    *(Cause.OTHER_LAYOUT, Cause.CHECK_DIGIT, Cause.CODE_DISAGREES),
}
PROVEN = 10  # pieces that a model must have passed, and at least half of those it was given


class Seen(NamedTuple):
    id: int
    seen_at: datetime
    model_id: int
    cause: str | None
    contrast: float | None
    brightness: float | None
    confidence: float | None
    file_id: int


@dataclass(frozen=True)
class Grounds:
    piece_ids: tuple[int, ...]  # the failures, or the pieces that were measured; oldest first
    among: int = 1  # how many pieces these were found among
    usual: float = 0  # the share of failures, the contrast or the confidence
    now: float = 0
    frames: bool = False  # each piece stands for its frame, and some frames held several


@dataclass(frozen=True)
class Symptom:
    sign: Sign
    advice: Advice
    evidence: Grounds


def find_signs(
    line: Sequence[Seen], fresh: Collection[int], reported: Collection[tuple[Sign, int]]
) -> list[Symptom]:
    """Signs that first show at a `fresh` piece. `reported` has the evidence of earlier warnings.

    A sign is given once, and again only after the line has recovered from it.
    """
    # A new year letter has its own banner, and is no fault of the line.
    judged = [piece for piece in line if piece.cause != Cause.UNKNOWN_CHARACTER]
    passed = [
        piece
        for piece in line
        if piece.cause is None and None not in (piece.contrast, piece.brightness, piece.confidence)
    ]
    found = [*_runs(judged, fresh, reported), *_falls(Sign.CONTRAST, passed, fresh, reported)]
    for model_id in sorted({piece.model_id for piece in passed}):  # each has its own scale
        read = [piece for piece in passed if piece.model_id == model_id]
        found += _falls(Sign.CONFIDENCE, read, fresh, reported)
    return sorted(found, key=lambda symptom: symptom.evidence.piece_ids[-1])


def _one_for_each_frame(pieces: Sequence[Seen]) -> tuple[list[Seen], set[int]]:
    """A frame has failed if half of its pieces have. It also gives the files that held several."""
    frames = defaultdict(list)
    for piece in pieces:
        frames[piece.file_id].append(piece)
    # Failures sort first, so the middle one has failed if half have.
    ranked = (sorted(frame, key=lambda piece: piece.cause is None) for frame in frames.values())
    chosen = [frame[(len(frame) - 1) // 2] for frame in ranked]
    return chosen, {file_id for file_id, frame in frames.items() if len(frame) > 1}


def _runs(
    pieces: Sequence[Seen], fresh: Collection[int], reported: Collection[tuple[Sign, int]]
) -> Iterator[Symptom]:
    line, shared = _one_for_each_frame(pieces)
    failed = [piece.cause is not None for piece in line]
    longest, last_sign = RUN_LENGTHS[-1], -math.inf
    told = False
    for at in (at for at, failure in enumerate(failed) if failure):
        told = (told and at - last_sign <= longest) or (Sign.RUN, line[at].id) in reported
        if (Sign.RUN, line[at].id) in reported:
            last_sign = at
        if sum(failed[max(0, at - longest + 1) : at + 1]) < _too_many(RUN_LENGTHS[0], 0):
            continue
        usual = _usual_failures(failed[max(0, at - longest - 1000) : max(0, at - longest)])
        for length in RUN_LENGTHS:
            places = [place for place in range(max(0, at - length + 1), at + 1) if failed[place]]
            if len(places) >= _too_many(length, round(usual, 3)):
                if not told and line[at].id in fresh:
                    run, among = [line[place] for place in places], at + 1 - places[0]
                    advice = _advice_for_run(run, line[max(0, at - EARLIER) : at])
                    frames = any(piece.file_id in shared for piece in run)
                    evidence = Grounds(_ids(run), among, usual, len(run) / among, frames)
                    yield Symptom(Sign.RUN, advice, evidence)
                    told = True
                last_sign = at
                break


def _usual_failures(failed: Sequence[bool]) -> float:
    """The median over stretches of 50, so that an earlier breakdown does not count as usual."""
    shares = [sum(failed[end - 50 : end]) / 50 for end in range(len(failed), 49, -50)]
    return median(shares) if len(shares) >= 4 else USUAL_FAILURES[0]


@cache
def _too_many(length: int, usual: float) -> int:
    """The fewest failures among `length` pieces that chance does not explain."""
    from scipy.special import bdtrc  # slow to import

    share = min(max(usual, USUAL_FAILURES[0]), USUAL_FAILURES[1])
    return next(at + 1 for at in range(length + 1) if bdtrc(at, length, share) <= BY_CHANCE)


def _advice_for_run(run: Sequence[Seen], earlier: Sequence[Seen]) -> Advice:
    lit = [
        piece.brightness
        for piece in earlier
        if piece.cause is None and piece.brightness is not None
    ]
    dimmest, brightest = WELL_LIT
    if len(lit) >= 10:
        dimmest, brightest = (median(lit) * (1 + side * LIGHT_IN_A_RUN) for side in (-1, 1))

    tried = [piece for piece in earlier if piece.model_id == run[-1].model_id and piece not in run]
    passed = [piece for piece in tried if piece.cause is None]
    proven = len(passed) >= max(PROVEN, len(tried) / 2)
    usual_contrast = median([piece.contrast for piece in passed if piece.contrast] or [0])

    def advice_for(piece: Seen) -> Advice:
        if piece.brightness is not None and not dimmest <= piece.brightness <= brightest:
            return Advice.LIGHTING
        faint = piece.contrast is not None and piece.contrast < usual_contrast / 2
        marking = proven and (faint or piece.cause in _BADLY_MARKED)
        otherwise = Advice.ROBOT if marking else Advice.TEACHING
        return _NOT_THE_ROBOT.get(Cause(piece.cause or ""), otherwise)

    votes = Counter(map(advice_for, run))
    return max(Advice, key=lambda advice: votes[advice])


def _falls(
    sign: Sign, line: Sequence[Seen], fresh: Collection[int], reported: Collection[tuple[Sign, int]]
) -> Iterator[Symptom]:
    ends = np.arange(LEAST_EARLIER + RECENT, len(line) + 1)
    if not ends.size:
        return
    values = np.array([getattr(piece, sign) for piece in line], float)
    recent = ends - RECENT, ends
    lately = np.maximum(0, ends - RECENT - EARLIER), ends - RECENT
    oldest = np.maximum(0, ends - MEMORY)
    long_ago = oldest, np.minimum(oldest + EARLIER, ends - RECENT)
    earlier = np.where(_means(values, *long_ago) > _means(values, *lately), long_ago, lately)
    now, usual = _means(values, *recent), _means(values, *earlier)
    spread = np.sqrt(np.maximum(0, _means(values**2, *earlier) - usual**2))
    noise = spread * np.sqrt(1 / RECENT + 1 / (earlier[1] - earlier[0]))
    fallen = usual - now > np.maximum(SMALLEST_FALL[sign] * usual, DEVIATIONS * noise)
    recovered = usual - now < SMALLEST_FALL[sign] * usual / 4
    if not fallen.any():
        return
    light = np.array([piece.brightness for piece in line], float)
    usual_light = _means(light, *earlier)
    relit = abs(_means(light, *recent) - usual_light) > LIGHT_IN_A_FALL * usual_light
    contrast = np.array([piece.contrast for piece in line], float)
    faded = _means(contrast, *recent) < (1 - FADED) * _means(contrast, *earlier)
    told = False
    for at, end in enumerate(ends.tolist()):
        piece = line[end - 1]
        told = (told and not recovered[at]) or (sign, piece.id) in reported
        if fallen[at] and not told and piece.id in fresh:
            measured = _ids(line[end - RECENT : end])
            evidence = Grounds(measured, RECENT, round(usual[at], 4), round(now[at], 4))
            otherwise = Advice.ROBOT if faded[at] else Advice.TEACHING
            yield Symptom(sign, Advice.LIGHTING if relit[at] else otherwise, evidence)
            told = True


def _means(values: Numbers, starts: NDArray[np.int_], ends: NDArray[np.int_]) -> Numbers:
    sums = np.concatenate(([0], np.cumsum(values)))
    means: Numbers = (sums[ends] - sums[starts]) / (ends - starts)
    return means


def _ids(pieces: Sequence[Seen]) -> tuple[int, ...]:
    return tuple(piece.id for piece in pieces)
