"""The masks attempt: binary masks find the capitals, and the scan supplies any digits."""

from __future__ import annotations

from dataclasses import replace
from string import ascii_uppercase, digits
from typing import Literal

import cv2
import numpy as np

from app.core.decoding import decode
from app.core.geometry import CHARACTER_HEIGHT, Box, Pixels
from app.core.judge.evidence import Proposal, ReadBy
from app.core.methods.masks.alphabet import capitals
from app.core.methods.masks.finding import Hit, find_letters, without_parts
from app.core.methods.pages.ink import despeckle, find_ink, find_marks, text_height
from app.core.networks.candidates import PRESENT, Candidate
from app.core.read.located import Located
from app.core.read.stages import reading_stages
from app.core.results import NOISE, Stage, StageKind
from app.core.settings import AttemptTable

_CLASSES = (*digits, *ascii_uppercase, NOISE)
# A hit is all or nothing. The judge still wants the scan to agree before it trusts one.
_CONFIDENCE = 0.99
# Regions are scaled for the CNN, which likes letters narrower than print.
_STRETCHES = (1.0, 1.15, 1.3, 1.5, 1.7)
_ZOOM = 2  # a region's characters are too small for the masks
_HIT_COLOUR = (255, 210, 60)


class Masks(AttemptTable):
    reader: Literal["masks"]

    def run(self, located: Located) -> Proposal:
        grey = located.view.region.pixels
        ink = find_ink(located.view.pose.zoomed(_ZOOM).cut(located.grey).pixels)
        numerals = _scanned_digits(located)
        hits = _hits(ink, numerals)
        letters = _candidates(hits)
        decoded = decode(numerals + letters, located.id_format, _CLASSES)

        def draw() -> tuple[Stage, ...]:
            shown = cv2.resize(ink * np.uint8(255), grey.shape[::-1], interpolation=cv2.INTER_AREA)
            return (
                Stage(StageKind.REGION, grey),
                Stage(StageKind.THRESHOLDED, shown),
                _hits_stage(shown, hits),
                *reading_stages(grey, decoded.reading, [candidate.box for candidate in letters]),
            )

        return Proposal(self.name, ReadBy.CROPS, decoded, draw)


def _hits(ink: Pixels, numerals: list[Candidate]) -> list[Hit]:
    """At the stretch whose letters the others bear out best. Their boxes are in the region."""
    height = text_height(find_marks(despeckle(ink))[1])
    if height is None or not 0.6 < height / (_ZOOM * CHARACTER_HEIGHT) < 1.6:
        height = _ZOOM * CHARACTER_HEIGHT
    found = []
    for stretch in _STRETCHES:
        wider = cv2.resize(ink * np.uint8(255), None, fx=stretch, fy=1) // 128
        hits = without_parts(find_letters(wider, height, capitals()))
        hits = [Hit(hit.letter, _shrunk(hit.box, _ZOOM * stretch, _ZOOM)) for hit in hits]
        # The masks know no digits, and take a 5 for an S.
        found.append([hit for hit in hits if not _on_any(hit.box, numerals)])
    # A letter that is missed leaves its stems, which pass for an I.
    everywhere = [hit for hits in found for hit in hits if hit.letter != "I"]

    def support(hits: list[Hit]) -> int:
        alone = [hit for hit in hits if len(_at(hit, hits)) == 1]
        return sum(other.letter == hit.letter for hit in alone for other in _at(hit, everywhere))

    return max(found, key=support)


def _at(hit: Hit, hits: list[Hit]) -> list[Hit]:
    return [other for other in hits if hit.box.contains(other.box.centre)]


def _candidates(hits: list[Hit]) -> list[Candidate]:
    """Letters found in one place share it, so that neither is sure."""
    candidates: list[Candidate] = []
    for hit in sorted(hits, key=lambda hit: -hit.box.width):
        if not _on_any(hit.box, candidates):
            chances = np.isin(_CLASSES, [other.letter for other in _at(hit, hits)]).astype(float)
            chances *= _CONFIDENCE / chances.sum()
            chances[-1] = 1 - _CONFIDENCE
            candidates.append(Candidate(hit.box, 0.99, chances))
    return candidates


def _scanned_digits(located: Located) -> list[Candidate]:
    if not any(set(slot.allowed) & set(digits) for slot in located.id_format.slots):
        return []
    classes = located.network.classes
    places = [_CLASSES.index(name) for name in classes]
    return [
        replace(candidate, chances=np.bincount(places, candidate.chances, len(_CLASSES)))
        for candidate in located.view.candidates
        if candidate.presence >= PRESENT and classes[candidate.chances.argmax()].isdigit()
    ]


def _on_any(box: Box, candidates: list[Candidate]) -> bool:
    return any(candidate.box.contains(box.centre) for candidate in candidates)


def _shrunk(box: Box, across: float, down: float) -> Box:
    return Box(box.x / across, box.y / down, box.width / across, box.height / down)


def _hits_stage(ink: Pixels, hits: list[Hit]) -> Stage:
    """Each hit's letter, in a box, over the dimmed ink."""
    picture = cv2.cvtColor(ink // 3, cv2.COLOR_GRAY2RGB)
    for hit in hits:
        x, y = hit.box.centre
        cv2.rectangle(picture, hit.box.rounded(), _HIT_COLOUR)
        corner = (round(x) - 4, round(y) + 5)
        cv2.putText(picture, hit.letter, corner, cv2.FONT_HERSHEY_SIMPLEX, 0.45, _HIT_COLOUR)
    return Stage(StageKind.CLEANED, picture)
