"""The general attempt: the region's lines, read twice and weighed as the profile `any` does it."""

from __future__ import annotations

from dataclasses import replace
from typing import Literal

import cv2
import numpy as np

from app.core.decoding import Decoded
from app.core.geometry import Pixels, Region
from app.core.judge.rules import unsure
from app.core.judge.weighed_id import WeighedId, decoded_of, plainer_doubt
from app.core.locate.text_lines import TextLine
from app.core.read.attempts import Named, Proposal, Scene
from app.core.read.camera_faults import is_cut_off
from app.core.read.grouping import Group, Span
from app.core.read.line_scans import LineScan
from app.core.read.parts import Part
from app.core.read.rows import read_row
from app.core.read.stages import reading_stages
from app.core.reasons import Cause, Reason
from app.core.results import Stage, StageKind
from app.core.settings import Share


class General(Named):
    reader: Literal["general"]
    witness: Share = 0.5  # the least share that the CNN must give the weighed text
    confidence: Share = 0.7  # and the line reader
    veto: bool = False  # runs even after a sure attempt

    def run(self, scene: Scene) -> Proposal:
        grey = scene.view.region.pixels
        piece = _piece_in(scene, cv2.cvtColor(grey, cv2.COLOR_GRAY2RGB))
        decoded = decoded_of(piece, Region(grey)) if piece else Decoded(None, fits=False)

        def draw() -> tuple[Stage, ...]:
            return Stage(StageKind.REGION, grey), *reading_stages(grey, decoded.reading)

        if piece is None or not piece.fits:
            return Proposal(decoded, draw)
        hindrance = _cut_off(scene, decoded) or self._unbacked(piece, decoded)
        return Proposal(decoded, draw, hindrance, plainer_doubt(piece))

    def _unbacked(self, piece: WeighedId, decoded: Decoded) -> Reason | None:
        by_line, by_characters = piece.backing
        if by_characters < self.witness:
            return Reason.of(Cause.NO_WITNESS)
        return unsure(decoded.reading) if decoded.reading and by_line < self.confidence else None


def _cut_off(scene: Scene, decoded: Decoded) -> Reason | None:
    """The region repeats the picture's edge, which draws half a character out into a whole one."""
    boxes = [one.box for one in decoded.reading.characters] if decoded.reading else []
    cut = is_cut_off(scene.grey, scene.view.region, boxes)
    return Reason.of(Cause.PARTLY_HIDDEN) if cut else None


def _piece_in(scene: Scene, rgb: Pixels) -> WeighedId | None:
    """Along the scan's lines, where it found a whole ID: they are tighter than the detector's."""
    scanned, slots = scene.view.decoded, scene.id_format.slots
    ends = np.cumsum([0, *(len(one.boxes) + one.room for one in scanned.lines)]).tolist()
    if ends[-1] != len(slots) or scanned.present < scene.id_format.shortest - 1:
        return next(iter(scene.text.pieces(rgb)), None)
    spans = []
    for number, (found, start, end) in enumerate(zip(scanned.lines, ends, ends[1:], strict=False)):
        line = TextLine.through(found.boxes)
        line = line.grown(0.8 * line.height)
        places = np.array([line.place_of(np.array(box.centre))[0] for box in found.boxes])
        row = replace(read_row(scene.text.lines, rgb, number, line), places=places)
        span = Span(row, 0, len(places), Part(start, end, slots[start:end]), len(places))
        spans.append(_on_wheels(span, scene) if scene.view.pose.wheels else span)
    return scene.text.read(rgb, Group(tuple(spans), scanned.present, whole=True))


def _on_wheels(span: Span, scene: Scene) -> Span:
    """The scan has counted a counter's wheels. A fresh look would take their edges for a 1."""
    view, counted = scene.view, span.part.slots[: len(span.places)]
    wheels = sorted(view.candidates, key=lambda one: one.box.x)
    steps = LineScan(view.region, view.maps, wheels, []).steps(scene.network.classes)
    slots = tuple(replace(slot, optional=False) for slot in counted)
    return replace(span, part=replace(span.part, slots=slots), cnn_steps=steps)
