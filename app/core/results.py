"""What recognition returns."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum

from app.core.geometry import Box, Pixels, Polygon, Region
from app.core.reasons import Reason

# The class of everything that is not one of a model's characters.
NOISE = "noise"
# Upside down, these still look like characters.
REVERSIBLE = frozenset("0125689HIMNOSWXZ")


class Verdict(StrEnum):
    MATCH = "match"
    MISMATCH = "mismatch"
    READ = "read"
    UNREADABLE = "unreadable"
    ERROR = "error"


class StageKind(StrEnum):
    """The columns of the stage grid, in order. An attempt may leave some out."""

    REGION = "region"
    FILTERED = "filtered"
    THRESHOLDED = "thresholded"
    CLEANED = "cleaned"
    BOXES = "boxes"
    STRIP = "strip"


@dataclass(frozen=True, eq=False)
class Stage:
    """One intermediate picture. All of an attempt's stages but the strip show the same area."""

    kind: StageKind
    pixels: Pixels


@dataclass(frozen=True)
class Character:
    text: str
    confidence: float
    runner_up: str  # a character or NOISE
    runner_up_confidence: float
    box: Box  # in the marking's region; `Region.to_source` places it in the image


@dataclass(frozen=True)
class Reading:
    """`text` has the format's spaces and hyphens; `characters` has only letters and digits."""

    text: str
    characters: tuple[Character, ...]

    @property
    def confidence(self) -> float:
        return min(character.confidence for character in self.characters)

    @property
    def boxes(self) -> list[Box]:
        return [character.box for character in self.characters]

    def box_in_image(self, region: Region) -> Box:
        corners = tuple(point for box in self.boxes for point in box.corners)
        return Box.around(region.to_source(corners))


@dataclass(frozen=True, eq=False)
class Attempt:
    """What one filter and one reader made of a marking."""

    name: str
    reading: Reading | None
    doubt: Reason | None  # None when the attempt is sure of its reading
    stages: tuple[Stage, ...] = ()


@dataclass(frozen=True)
class Ruling:
    """What the judge went by."""

    confidence: float
    match_floor: float  # to pass as the expected ID
    read_floor: float  # to stand with none expected
    veto: str | None  # the name of the one that spoke


@dataclass(frozen=True, eq=False)
class Finding:
    """The verdict on one piece."""

    expected: str | None
    verdict: Verdict
    reason: Reason | None = None  # set exactly when the piece is rejected
    reading: Reading | None = None
    attempt: str | None = None  # the attempt that gave `reading`
    region: Region | None = None  # None when no marking was paired with the piece
    outline: Polygon = ()  # the area searched, in the image
    attempts: tuple[Attempt, ...] = ()
    lenient: bool = False  # passed only by the last-five-digits rule
    other_frames: tuple[Pixels, ...] = ()  # the next best of its pass, if it is rejected
    ruling: Ruling | None = None  # None without a marking, and in older records
    other_text: bool = False  # a further marking, too little of which suits the format for an ID

    @property
    def rejected(self) -> bool:
        """True if a person must look. A `read` piece among expected ones is rejected too."""
        return self.reason is not None

    @property
    def text(self) -> str | None:
        return self.reading.text if self.reading else None

    @property
    def box(self) -> Box | None:
        """The upright box round the characters, in the image."""
        if self.reading is None or self.region is None:
            return None
        return self.reading.box_in_image(self.region)
