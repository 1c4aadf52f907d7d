"""What a counter's even spacing says about its digits."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from app.core.geometry import Floats
from app.core.networks.candidates import Candidate

_MOST_CANDIDATES = 20  # every pair of them is tried
# Without this, half the true pitch would fit every digit and the gleams between them too.
_EMPTY_WHEEL_COST = 0.8


@dataclass(frozen=True, eq=False)
class WheelRow:
    """Digits that stand evenly spaced along a straight line."""

    digits: list[Candidate]
    places: Floats  # each digit's wheel, counted from the first
    weights: Floats  # how sure each digit is


def even_row(candidates: list[Candidate]) -> WheelRow | None:
    """The row that takes in the most digits, with the strongest candidate on each wheel."""
    ranked = sorted(candidates, key=lambda digit: -digit.presence)[:_MOST_CANDIDATES]
    centres = np.array([digit.box.centre for digit in ranked]).reshape(-1, 2)
    weights = np.array([digit.presence * max(digit.chances[:-1].max(), 0.5) for digit in ranked])
    best: tuple[float, Floats, Floats] | None = None
    for origin, height in zip(centres, (digit.box.height for digit in ranked), strict=True):
        for step in centres - origin:
            if not (0.65 * height < step[0] < 2.3 * height and abs(step[1]) < 0.3 * step[0]):
                continue
            places = np.round((centres - origin) @ step / (step @ step))
            off = np.hypot(*(centres - origin - places[:, None] * step).T)
            near = np.flatnonzero((off < (0.26 + 0.06 * abs(places)) * height) & (abs(places) < 7))
            taken, first = np.unique(places[near], return_index=True)
            empty = np.ptp(taken) + 1 - len(taken)
            merit = weights[near[first]].sum() - _EMPTY_WHEEL_COST * empty
            if len(taken) >= 3 and (best is None or merit > best[0]):
                best = merit, near[first], taken - taken[0]
    if best is None:
        return None
    return WheelRow([ranked[at] for at in best[1]], best[2], weights[best[1]])


def on_wheels(candidates: list[Candidate]) -> list[Candidate]:
    """Without what gleams between two wheels. What lies beyond the row's ends may be a digit."""
    row = even_row(candidates)
    if row is None:
        return candidates
    left, right = row.digits[0].box.centre[0], row.digits[-1].box.centre[0]
    reach = 0.7 * (right - left) / row.places[-1]
    beyond = [
        candidate
        for candidate in candidates
        if not left - reach < candidate.box.centre[0] < right + reach
    ]
    return row.digits + beyond
