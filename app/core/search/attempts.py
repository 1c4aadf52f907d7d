"""The attempts that read a located marking. Each is one `[[attempts]]` table of a profile."""

from __future__ import annotations

from dataclasses import replace
from typing import Annotated, Literal

import cv2
import numpy as np
from pydantic import Field

from app.core.decoding import Decoded
from app.core.geometry import Pixels, Region
from app.core.judge.evidence import Proposal, ReadBy, scan_of
from app.core.judge.weighed_id import WeighedId, decoded_of
from app.core.locate.text_lines import TextLine
from app.core.methods.correlation_attempt import Correlation
from app.core.methods.masks_attempt import Masks
from app.core.methods.segmented import Segmented
from app.core.read.grouping import Group, Span
from app.core.read.line_scans import LineScan
from app.core.read.located import Located
from app.core.read.parts import Part
from app.core.read.rows import read_row
from app.core.read.stages import reading_stages
from app.core.results import Stage, StageKind
from app.core.search.text import TextSearch
from app.core.settings import AttemptTable, Share


class Scan(AttemptTable):
    """The CNN run densely over the grey region, with no threshold."""

    reader: Literal["scan"]
    relief: bool = False  # a second look takes in the negative too, as suits engraving

    def run(self, located: Located) -> Proposal:
        return scan_of(located, self.name)


class General(AttemptTable):
    """The region's lines, read twice and weighed as the profile `any` does it."""

    reader: Literal["general"]
    witness: Share = 0.5  # the least share that the CNN must give the weighed text
    confidence: Share = 0.7  # and the line reader
    veto: bool = False  # runs even after a sure attempt

    def run(self, located: Located, text: TextSearch) -> Proposal:
        grey = located.view.region.pixels
        weighed = _weighed(located, text, cv2.cvtColor(grey, cv2.COLOR_GRAY2RGB))
        decoded = decoded_of(weighed, Region(grey)) if weighed else Decoded(None, fits=False)

        def draw() -> tuple[Stage, ...]:
            return Stage(StageKind.REGION, grey), *reading_stages(grey, decoded.reading)

        return Proposal(
            self.name, ReadBy.BOTH, decoded, draw, weighed, (self.confidence, self.witness)
        )


AttemptSettings = Annotated[
    Segmented | Scan | General | Masks | Correlation, Field(discriminator="reader")
]


def _weighed(located: Located, text: TextSearch, rgb: Pixels) -> WeighedId | None:
    """Along the scan's lines, where it found a whole ID: they are tighter than the detector's."""
    scanned, slots = located.view.decoded, located.id_format.slots
    ends = np.cumsum([0, *(len(row.boxes) + row.room for row in scanned.lines)]).tolist()
    if ends[-1] != len(slots) or scanned.present < located.id_format.shortest - 1:
        return next(iter(text.ids_in(rgb)), None)
    spans = []
    for number, (found, start, end) in enumerate(zip(scanned.lines, ends, ends[1:], strict=False)):
        line = TextLine.through(found.boxes)
        line = line.grown(0.8 * line.height)
        places = np.array([line.place_of(np.array(box.centre))[0] for box in found.boxes])
        row = replace(read_row(text.lines, rgb, number, line), places=places)
        span = Span(row, 0, len(places), Part(start, end, slots[start:end]), len(places))
        spans.append(_on_wheels(span, located) if located.view.pose.wheels else span)
    return text.read(rgb, Group(tuple(spans), scanned.present, whole=True))


def _on_wheels(span: Span, located: Located) -> Span:
    """The scan has counted a counter's wheels. A fresh look would take their edges for a 1."""
    view, counted = located.view, span.part.slots[: len(span.places)]
    wheels = sorted(view.candidates, key=lambda candidate: candidate.box.x)
    steps = LineScan(view.region, view.maps, wheels, []).steps(located.network.classes)
    slots = tuple(replace(slot, optional=False) for slot in counted)
    return replace(span, part=replace(span.part, slots=slots), cnn_steps=steps)
