"""What a folder of labelled images holds, whichever way it is laid out."""

from __future__ import annotations

import os
import unicodedata
from collections import defaultdict
from dataclasses import dataclass, field
from enum import Enum, auto
from pathlib import Path

from app.common.messages import Message
from app.core.geometry import Box
from app.core.id_format import ALPHABET, plain
from app.core.prepare.images import IMAGE_SUFFIXES
from app.core.results import NOISE
from app.services.inputs.batch import find_images


class Kind(Enum):
    PIECE = auto()  # a whole ID, somewhere in a camera's image
    LINE = auto()  # the picture is one line of text
    CHARACTER = auto()


@dataclass(frozen=True)
class ListedLabel:
    """What a label says of an image, or of one area in it."""

    kind: Kind
    text: str | None  # None: it must teach nothing
    area: Box | None = None


@dataclass
class Listing:
    claims: dict[Path, list[ListedLabel]] = field(default_factory=lambda: defaultdict(list))
    problems: list[str] = field(default_factory=list)


def class_named(name: str) -> str | None:
    if name.strip().casefold() == NOISE:
        return NOISE
    return plain(name) if len(plain(name)) == 1 and plain(name) in ALPHABET else None


class Finder:
    """Finds the image that a label file names, even if it was written on another computer."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._by_tail: dict[tuple[str, ...], list[Path]] | None = None

    def find(self, written: str) -> Path:
        """Raises LookupError, with the cause."""
        text = written.strip().strip('"').replace("\\", "/")
        if os.path.isfile(direct := self._folder / text):  # noqa: PTH113  (it never raises)
            return Path(os.path.normpath(direct))
        parts = tuple(_folded(part) for part in text.split("/") if part not in ("", ".", ".."))
        for start in range(max(0, len(parts) - 32), len(parts)):
            for path in (found := self._index().get(parts[start:], [])):
                if len(found) > 1:
                    raise LookupError(
                        Message(
                            "{written} could be {one} or {other}",
                            written=written,
                            one=found[0],
                            other=found[1],
                        )
                    )
                # Folders that disagree mean a namesake, as in train/1.jpg and test/1.jpg.
                if not start or len(parts) - start >= len(path.relative_to(self._folder).parts):
                    return path
        raise LookupError(Message("there is no image {written}", written=written))

    def _index(self) -> dict[tuple[str, ...], list[Path]]:
        if self._by_tail is None:
            self._by_tail = defaultdict(list)
            for path in find_images([self._folder])[0]:
                *folders, name = map(_folded, path.relative_to(self._folder).parts)
                stem = _folded(path.stem)
                for start in range(len(folders) + 1):
                    self._by_tail[(*folders[start:], name)].append(path)
                    if Path(stem).suffix not in IMAGE_SUFFIXES:
                        self._by_tail[(*folders[start:], stem)].append(path)
        return self._by_tail


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()
