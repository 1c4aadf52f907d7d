"""Tells when a piece failed because of its picture, which no teaching can mend."""

from __future__ import annotations

from difflib import SequenceMatcher
from enum import Enum, auto
from statistics import median

import numpy as np

from app.core.geometry import Pixels
from app.core.id_format import plain
from app.core.read.camera_faults import SHARP, sharpness
from app.core.reasons import Cause
from app.core.results import Finding

SMALLEST_HEIGHT = 12  # pixels of a character
_RESEMBLES = 0.6
# Grey levels: a marking with hardly anything above the first is dark; above the second is glare.
_DARK, _GLARE, _GLARE_SHARE = 45, 250, 0.3


class CameraCause(Enum):
    SMALL = auto()
    BLURRED = auto()
    DARK = auto()
    GLARING = auto()


def camera_cause(finding: Finding, rgb: Pixels) -> CameraCause | None:
    """Other text that was taken for the piece says nothing of the ID's size or sharpness."""
    likeness = SequenceMatcher(None, plain(finding.text or ""), plain(finding.expected or ""))
    own = likeness.ratio() >= _RESEMBLES if finding.expected else not finding.other_text
    reading, region = finding.reading if own else None, finding.region
    area = rgb[finding.box.nearest_window(rgb)] if finding.box and own else rgb[::4, ::4]
    if np.percentile(area, 98) < _DARK:
        return CameraCause.DARK
    if np.mean(area.min(axis=2) >= _GLARE) > _GLARE_SHARE:
        return CameraCause.GLARING
    if finding.reason and finding.reason.cause in (Cause.BLURRED, Cause.DOUBLED):
        return CameraCause.BLURRED
    if reading is None or region is None:
        return None
    boxes = [character.box for character in reading.characters]
    if median(box.height for box in boxes) * region.mapping.step < SMALLEST_HEIGHT:
        return CameraCause.SMALL
    return CameraCause.BLURRED if sharpness(region.pixels, boxes) < 0.8 * SHARP else None
