"""Segmented attempts: filter, Otsu, components, aligned crops, classification."""

from __future__ import annotations

from typing import Annotated, Literal

import cv2
import numpy as np
from pydantic import Field

from app.core.decoding import decode
from app.core.geometry import CHARACTER_HEIGHT, Box, Floats, Pixels
from app.core.judge.evidence import Proposal, ReadBy
from app.core.locate.marking import Plate
from app.core.methods.classifiers.classifier import Kind, unpack
from app.core.methods.filters import Filter
from app.core.networks.candidates import Candidate, in_reading_order
from app.core.networks.network import CENTRE, FIRST_CLASS, WIDTH, Network, sigmoid, softmax
from app.core.read.located import Located
from app.core.read.stages import boxes_stage, strip_stage
from app.core.reasons import Cause, Reason
from app.core.results import Stage, StageKind
from app.core.settings import AttemptTable, Share
from app.core.sheets import CROP_SIZE

_Size = Annotated[float, Field(gt=0, le=10)]
_MOST_COMPONENTS = 40  # the largest are kept, since each is classified
_USUAL_WIDTH = 0.55


class Segmented(AttemptTable):
    """Sizes are in character heights."""

    reader: Literal["segmented"]
    filter: Filter
    classifier: Kind = "cnn"
    shortest: _Size = 0.5
    longest: _Size = 1.6
    least_ink: Share = 0.035  # of a square one character high
    # A counter's digits cross this many rows in its middle. 0: characters may be anywhere.
    middle_rows: Annotated[int, Field(ge=0, le=100)] = 0

    def run(self, located: Located) -> Proposal:
        plate = located.marking.plate or _level_plate(located)
        region = plate.pose.cut(located.grey).pixels
        filtered = self.filter.apply(region)
        thresholded = cv2.threshold(filtered, 0, 255, cv2.THRESH_BINARY | cv2.THRESH_OTSU)[1]
        grey = _squeezed(region, plate.squeeze, cv2.BORDER_REPLICATE)
        ink = (_squeezed(thresholded, plate.squeeze) > 127).astype(np.uint8)
        _, labels, stats, _ = cv2.connectedComponentsWithStats(ink, connectivity=4)
        kept = self._character_like(stats, ink.shape, plate.character_height)
        boxes = [Box(*stats[label, :4].tolist()) for label in kept]
        outlines = [_points(labels, label, box) for label, box in zip(kept, boxes, strict=True)]
        centres, crops = _aligned(grey, outlines, plate)
        trained = self.classifier == "cnn" or self.classifier in located.network.classifiers
        candidates = self._classified(located, plate, centres, crops) if trained and crops else []

        def draw() -> tuple[Stage, ...]:
            ordered = [candidate for line in in_reading_order(candidates) for candidate in line]
            bright = cv2.convertScaleAbs(filtered, alpha=255 / max(1, int(filtered.max())))
            return (
                Stage(StageKind.REGION, _squeezed(region, plate.squeeze)),
                Stage(StageKind.FILTERED, _squeezed(bright, plate.squeeze)),
                Stage(StageKind.THRESHOLDED, ink * np.uint8(255)),
                Stage(StageKind.CLEANED, np.isin(labels, kept) * np.uint8(255)),
                boxes_stage(_squeezed(region, plate.squeeze), boxes),
                *strip_stage([crops[candidates.index(candidate)] for candidate in ordered]),
            )

        decoded = decode(candidates, located.id_format, located.network.classes)
        unread = None if trained else Reason.of(Cause.UNTRAINED, classifier=self.classifier)
        return Proposal(self.name, ReadBy.CROPS, decoded, draw, unread=unread)

    def _classified(
        self, located: Located, plate: Plate, centres: list[Floats], crops: list[Pixels]
    ) -> list[Candidate]:
        xs, ys = np.array(centres).T
        in_image = plate.pose.mapping.to_source(xs, ys / plate.squeeze)
        xs, ys = located.view.region.mapping.to_region(*in_image)
        if self.classifier == "cnn":
            answers = _by_network(located.network, crops)
        else:
            answers = _by_classifier(located.network, self.classifier, crops)
        return [
            Candidate(
                Box.centred(x, y, width * CHARACTER_HEIGHT, CHARACTER_HEIGHT), float(there), of
            )
            for x, y, width, there, of in zip(xs, ys, *answers, strict=True)
        ]

    def _character_like(self, stats: Floats, shape: tuple[int, ...], size: float) -> list[int]:
        x, y, width, height, area = stats.T
        longest = np.maximum(width, height) / size
        plausible = (
            (longest >= self.shortest)
            & (longest <= self.longest)
            & (area >= self.least_ink * size**2)
            & (y > 0)
            & (x + width < shape[1])
        )
        if self.middle_rows:
            first = (shape[0] - self.middle_rows) // 2
            plausible &= (y <= first) & (y + height >= first + self.middle_rows)
        plausible[0] = False
        largest = sorted(np.flatnonzero(plausible), key=lambda at: -area[at])[:_MOST_COMPONENTS]
        return sorted(map(int, largest), key=lambda at: x[at])


def _level_plate(located: Located) -> Plate:
    """The straightened region itself, enlarged so that thin strokes survive thresholding."""
    return Plate(located.view.pose.zoomed(2), 1.0, 2 * CHARACTER_HEIGHT, pivot=None)


def _squeezed(picture: Pixels, squeeze: float, border: int = cv2.BORDER_CONSTANT) -> Pixels:
    height, width = picture.shape
    lower = cv2.resize(picture, (width, max(1, round(height * squeeze))))
    return cv2.copyMakeBorder(lower, 0, height - len(lower), 0, 0, border)


def _points(labels: Pixels, label: int, box: Box) -> Floats:
    x, y, width, height = box.rounded()
    rows, columns = np.nonzero(labels[y : y + height, x : x + width] == label)
    return np.column_stack([columns + x, rows + y]).astype(np.float32)


def _aligned(
    grey: Pixels, outlines: list[Floats], plate: Plate
) -> tuple[list[Floats], list[Pixels]]:
    """Each component's centre, and its crop turned upright about the plate's pivot."""
    centres, crops = [], []
    for points in outlines:
        centre = np.array(cv2.minEnclosingCircle(points)[0])
        down = np.array([0.0, 1.0]) if plate.pivot is None else plate.pivot - centre
        down /= max(float(np.hypot(*down)), 1e-9)
        extent = np.clip(np.ptp(points @ down) / plate.character_height, 0.75, 1.3)
        step = extent * plate.character_height / (CHARACTER_HEIGHT + 1)
        axes = np.array([[down[1], down[0]], [-down[0], down[1]]]) * step
        origin = centre - axes.sum(axis=1) * (CROP_SIZE - 1) / 2
        crop = cv2.warpAffine(
            grey,
            np.column_stack([axes, origin]),
            (CROP_SIZE, CROP_SIZE),
            flags=cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP,
            borderMode=cv2.BORDER_REPLICATE,
        )
        centres.append(centre + 0.5)
        crops.append(crop)
    return centres, crops


def _by_network(network: Network, crops: list[Pixels]) -> tuple[Floats, Floats, Floats]:
    """For each crop: its character's width, the chance that it has one, and each class's."""
    channels = network.classify(crops)
    widths = np.exp(np.minimum(channels[:, WIDTH], 0))
    return widths, sigmoid(channels[:, CENTRE]), softmax(channels[:, FIRST_CLASS:])


def _by_classifier(
    network: Network, kind: Kind, crops: list[Pixels]
) -> tuple[Floats, Floats, Floats]:
    classifier = unpack(network.classifiers[kind])
    # The model may have classes of which the plant had no crop. They get their share of the doubt.
    same = np.array(classifier.classes)[:, None] == np.array(network.classes)
    chances = classifier.chances(np.stack(crops)) @ same
    chances += (1 - chances.sum(axis=1, keepdims=True)) / len(network.classes)
    return np.full(len(crops), _USUAL_WIDTH), 1 - chances[:, -1], chances
