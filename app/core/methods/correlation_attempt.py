"""The correlation attempt: each character thresholded alone, and matched against templates.

Light and shade break a dent into pieces that no threshold of the whole region joins. So the scan
says where the characters are, and the templates alone say what they are.
"""

from __future__ import annotations

from dataclasses import replace
from typing import ClassVar, Literal

import cv2
import numpy as np

from app.core.decoding import decode
from app.core.geometry import Box, Pixels
from app.core.judge.evidence import Proposal, ReadBy
from app.core.methods import correlation
from app.core.methods.classifiers.classifier import Kind, unpack
from app.core.networks.candidates import PRESENT
from app.core.read.located import Located
from app.core.read.stages import reading_stages
from app.core.reasons import Cause, Reason
from app.core.results import Stage, StageKind
from app.core.settings import AttemptTable
from app.core.sheets import cut_crop


class Correlation(AttemptTable):
    reader: Literal["correlation"]
    classifier: ClassVar[Kind] = "correlation"

    def run(self, located: Located) -> Proposal:
        grey, network = located.view.region.pixels, located.network
        found = [
            candidate for candidate in located.view.candidates if candidate.presence >= PRESENT
        ]
        packed = network.classifiers.get(self.classifier)
        candidates, light = [], False
        if packed and found:
            templates = unpack(packed)
            light = bool(templates.arrays["light"])
            same = np.array(templates.classes)[:, None] == np.array(network.classes)
            chances = (
                templates.chances(np.stack([cut_crop(grey, candidate.box) for candidate in found]))
                @ same
            )
            chances[:, -1] += 1 - chances.sum(axis=1)
            candidates = [
                replace(candidate, chances=of) for candidate, of in zip(found, chances, strict=True)
            ]
        decoded = decode(candidates, located.id_format, network.classes)
        boxes = [candidate.box for candidate in found]

        def draw() -> tuple[Stage, ...]:
            return (
                Stage(StageKind.REGION, grey),
                Stage(StageKind.THRESHOLDED, _thresholded(~grey if light else grey, boxes)),
                *reading_stages(grey, decoded.reading, boxes),
            )

        unread = None if packed else Reason.of(Cause.UNTRAINED, classifier=self.classifier)
        return Proposal(self.name, ReadBy.CROPS, decoded, draw, unread=unread)


def _thresholded(grey: Pixels, boxes: list[Box]) -> Pixels:
    picture = np.zeros_like(grey)
    for box in boxes:
        area = Box.centred(*box.centre, box.width + 3, box.height + 3).window
        if grey[area].size:
            larger = cv2.resize(grey[area], None, fx=1.25, fy=1.25)
            ink = correlation.threshold(larger) * np.uint8(255)
            picture[area] |= cv2.resize(ink, grey[area].shape[::-1])
    return picture
