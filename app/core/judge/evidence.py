"""What the judge is given, and what it gives back."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from enum import Enum, IntEnum, auto
from functools import cached_property
from typing import NamedTuple

import cv2

from app.core.decoding import Decoded
from app.core.geometry import Box, Pixels, Polygon, Pose, Region
from app.core.id_format import IdFormat, plain
from app.core.judge.rules import Rules
from app.core.judge.weighed_id import WeighedId
from app.core.prepare.hiding import Frame
from app.core.read.as_written import Written, as_written
from app.core.read.close_ups import CloseUp, close_ups
from app.core.read.line_reader import LineReader
from app.core.read.located import Located
from app.core.read.stages import view_stages
from app.core.reasons import Cause, Reason
from app.core.results import Reading, Ruling, Stage, StageKind

_NOTICE_SIDE = 480  # pixels


class Trust(IntEnum):
    NONE = 0
    FAIR = 1  # enough to pass a piece, if the reading is the expected ID
    SURE = 2  # enough to stand alone


class ReadBy(Enum):
    SCAN = auto()  # the CNN, over the whole region
    CROPS = auto()  # a published method, character by character
    BOTH = auto()  # the line reader and the CNN, weighed together
    BARCODE = auto()


@dataclass(frozen=True, eq=False)
class Proposal:
    """One attempt's reading."""

    name: str
    read_by: ReadBy
    decoded: Decoded
    draw: Callable[[], tuple[Stage, ...]]  # called only when stages are wanted
    weighed: WeighedId | None = None
    least_backing: tuple[float, float] = (0, 0)  # that the line reader and the CNN must give it
    unread: Reason | None = None  # why it could not even try

    @property
    def text(self) -> str:
        return plain(self.decoded.reading.text) if self.decoded.reading else ""


@dataclass(frozen=True, eq=False)
class Sighting:
    """All that was read of one marking."""

    region: Region
    outline: Polygon
    id_format: IdFormat
    proposals: tuple[Proposal, ...]
    shown: tuple[Proposal, ...]  # what a person sees as its attempts
    located: Located | None = None  # None unless a locator straightened it for the scan
    spare: bool = False  # other text, or a second copy: a piece only for an ID that resembles it
    frame: Frame | None = None
    lines: LineReader | None = None  # None if its profile reads without one
    rivals: tuple[Judgement, ...] = ()  # the same marking, read under other ID formats
    code: Reading | None = None  # of the barcode on its piece


class Assessment(NamedTuple):
    trust: Trust
    doubt: Reason | None  # why it is not SURE
    veto: str | None = None


@dataclass(frozen=True, eq=False)
class Evidence:
    """What a veto is asked about: one proposal, in the light of the rest."""

    sighting: Sighting
    proposal: Proposal
    reading: Reading
    rules: Rules
    alone: Callable[[Proposal], Assessment]  # how another proposal stands by itself
    length_doubts: Mapping[str, float]

    @property
    def text(self) -> str:
        return self.proposal.text

    @property
    def others(self) -> list[Proposal]:
        return [other for other in self.sighting.proposals if other is not self.proposal]

    @cached_property
    def close_ups(self) -> list[CloseUp]:
        """Empty unless it is print that makes an ID."""
        sighting, decoded = self.sighting, self.proposal.decoded
        whole = decoded.fits and decoded.present >= sighting.id_format.shortest - 1
        if not (sighting.frame and whole) or self.proposal.read_by is ReadBy.BARCODE:
            return []
        return close_ups(sighting.frame, sighting.region, self.reading)

    @cached_property
    def written(self) -> list[Written]:
        """Each line."""
        lines, located = self.sighting.lines, self.sighting.located
        if lines is None or (located and located.view.pose.wheels):
            return []
        quickly = all(tried.read_by is not ReadBy.BOTH for tried in self.sighting.proposals)
        return [as_written(lines, seen, quickly=quickly) for seen in self.close_ups]


@dataclass(frozen=True, eq=False)
class Judgement:
    sighting: Sighting
    reading: Reading | None
    attempt: str | None
    trust: Trust
    doubt: Reason | None
    ruling: Ruling

    @property
    def text(self) -> str:
        return plain(self.reading.text) if self.reading else ""

    @property
    def spare(self) -> bool:
        return self.sighting.spare or (self.doubt is not None and self.doubt.cause is Cause.DATE)

    @property
    def box(self) -> Box:
        """Round its characters in the image; with none, round the area searched."""
        if self.reading is None:
            return Box.around(self.sighting.outline)
        return self.reading.box_in_image(self.sighting.region)


def scan_of(located: Located, name: str = "scan") -> Proposal:
    """Choosing the pose has already scanned the region."""
    return Proposal(name, ReadBy.SCAN, located.view.decoded, lambda: view_stages(located.view))


def notice_of(rgb: Pixels, id_format: IdFormat, reason: Reason) -> Sighting:
    """For what was in view and was not read. It holds the picture as a further piece would."""
    whole = Box(0, 0, *rgb.shape[1::-1])
    region = Pose.of_box(whole, min(1, _NOTICE_SIDE / max(rgb.shape))).cut(rgb)
    region = Region(cv2.cvtColor(region.pixels, cv2.COLOR_RGB2GRAY), region.mapping)
    stages, nothing = (Stage(StageKind.REGION, region.pixels),), Decoded(None, fits=False)
    proposals = (Proposal("search", ReadBy.BOTH, nothing, lambda: stages, unread=reason),)
    return Sighting(region, whole.corners, id_format, proposals, proposals)
