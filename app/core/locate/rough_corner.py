"""Tells a sheared face's turn from its two rough margins, by the variance of small blocks."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Annotated, Literal, get_args

import cv2
import numpy as np
from pydantic import Field

from app.core.geometry import Box, Floats, Pixels
from app.core.settings import Settings

Corner = Literal["top-left", "top-right", "bottom-right", "bottom-left"]  # clockwise
_Length = Annotated[float, Field(ge=0.01, le=0.1)]  # a share of the face's side
_LARGEST_FACE = 1000  # pixels


@dataclass(frozen=True)
class Vote:
    turns: tuple[int, ...]  # all four, in clockwise quarters, likeliest first
    possible: int  # how many of them the margins allow

    @property
    def sure(self) -> bool:
        return self.possible == 1


class RoughCorner(Settings):
    corner: Corner = "bottom-right"  # where it is when the stamp is upright
    blocks: Annotated[int, Field(ge=3, le=9)] = 7  # on each margin
    block_side: _Length = 0.03
    inset: _Length = 0.03
    # Below either, a vote is narrow: the winner's lead in blocks, and the ratio of variances.
    least_lead: Annotated[int, Field(ge=1, le=9)] = 5
    least_ratio: Annotated[float, Field(ge=1, le=100)] = 2.0

    def vote(self, grey: Pixels, corners: Floats) -> Vote:
        """`corners` are the face's, clockwise from the top left."""
        face = _squared(grey, corners)
        top, right, bottom, left = (self._ranked(np.rot90(face, turn)) for turn in range(4))
        ballots = self._ballot(bottom, top), self._ballot(right, left)
        # For the rough corner at each place, clockwise: which way each ballot should have gone.
        signs = np.array([(-1, -1), (-1, 1), (1, 1), (1, -1)])
        support = signs * [lean for lean, _ in ballots]
        refuted = ((support < 0) & [wide for _, wide in ballots]).any(axis=1)
        places = sorted(range(4), key=lambda at: (refuted[at], -support[at].sum()))
        upright = get_args(Corner).index(self.corner)
        return Vote(tuple((place - upright) % 4 for place in places), int((~refuted).sum()))

    def _ranked(self, face: Pixels) -> Floats:
        """The variances of the blocks along the top margin, in order of size."""
        side = len(face)
        block = max(2, min(round(self.block_side * side), side // self.blocks))
        top, left = round(self.inset * side), (side - self.blocks * block) // 2
        strip = face[top : top + block, left : left + self.blocks * block]
        return np.sort(strip.reshape(block, self.blocks, block).var(axis=(0, 2)))

    def _ballot(self, margin: Floats, other: Floats) -> tuple[float, bool]:
        """Above zero if `margin` is the rougher by majority; and whether the vote is wide."""
        ratios = np.log((margin + 1) / (other + 1))
        lead, typical = float(np.sign(ratios).sum()), abs(float(np.median(ratios)))
        wide = abs(lead) >= min(self.least_lead, self.blocks)
        return lead * typical, wide and typical >= float(np.log(self.least_ratio))


def _squared(grey: Pixels, corners: Floats) -> Pixels:
    side = int(np.clip(np.sqrt(cv2.contourArea(corners.astype("f"))), 64, _LARGEST_FACE))
    square = np.array(Box(0, 0, side, side).corners, "f")
    squaring = cv2.getPerspectiveTransform(corners.astype("f"), square)
    return cv2.warpPerspective(grey, squaring, (side, side), borderMode=cv2.BORDER_REPLICATE)
