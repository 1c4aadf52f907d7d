"""Millmark, parts of it, and other readers, each as a function from an image to its readings."""

from __future__ import annotations

import csv
import io
import subprocess
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import permutations
from pathlib import Path

from app.core.geometry import Box
from app.core.id_format import IdFormat, plain
from app.core.judge.rules import Trust
from app.core.methods.segmented import Segmented
from app.core.prepare.images import decode_image
from app.core.read.attempts import Scene
from app.core.reader import Reader


@dataclass(frozen=True)
class Claim:
    """A text that would pass its piece if it were expected."""

    text: str
    sure: bool = True  # it would be reported with no expected ID, too
    attempt: str = ""


Engine = Callable[[Path], list[Claim]]


def millmark(reader: Reader, attempts: int | None = None) -> Engine:
    """With only the profile's first `attempts`, if that is given."""
    reader.cascade = replace(reader.cascade, attempts=reader.cascade.attempts[:attempts])

    def read(path: Path) -> list[Claim]:
        return [
            Claim(plain(one.reading.text), one.trust is Trust.SURE, one.attempt or "")
            for one in reader.read(decode_image(path.read_bytes())).outcomes
            if one.reading and one.trust and not one.spare
        ]

    return read


def published_cascade(reader: Reader) -> Engine:
    """The segmented attempts alone: the first that is sure decides, unchecked by the scan."""
    attempts = [one for one in reader.cascade.attempts if isinstance(one, Segmented)]
    id_format = reader.profile.format

    def first_sure(scene: Scene) -> list[Claim]:
        fair = []
        for attempt in attempts:
            decoded = attempt.run(scene).decoded
            trust = reader.cascade.rules.assess(decoded, id_format).trust
            if decoded.reading and trust:
                claim = Claim(plain(decoded.reading.text), trust is Trust.SURE, attempt.name)
                if claim.sure:
                    return [claim]
                fair.append(claim)
        return fair[:1]

    def read(path: Path) -> list[Claim]:
        rgb = decode_image(path.read_bytes())
        grey = reader.profile.settings.locator.grey(rgb)
        scenes = (Scene(grey, *one, reader.cascade.text) for one in reader.find(rgb, grey))
        return [claim for scene in scenes for claim in first_sure(scene)]

    return read


def rapidocr(id_format: IdFormat) -> Engine:
    from rapidocr import RapidOCR

    ocr = RapidOCR(params={"Global.log_level": "critical"})

    def read(path: Path) -> list[Claim]:
        found = ocr(path)
        boxes = (Box.around(tuple(map(tuple, box))) for box in found.boxes) if found.txts else ()
        return _fitting(list(zip(found.txts or (), boxes, strict=True)), id_format)

    return read


def tesseract(id_format: IdFormat) -> Engine:
    def read(path: Path) -> list[Claim]:
        command = ["tesseract", str(path), "-", "--psm", "11", "tsv"]
        table = subprocess.run(command, capture_output=True, text=True, check=True).stdout
        words = [
            (row["text"], Box(*(int(row[key]) for key in ("left", "top", "width", "height"))))
            for row in csv.DictReader(io.StringIO(table), delimiter="\t", quoting=csv.QUOTE_NONE)
            if row["text"].strip()
        ]
        return _fitting(words, id_format)

    return read


def _fitting(lines: list[tuple[str, Box]], id_format: IdFormat) -> list[Claim]:
    """Each line, and each line joined to one just after or below it, that fits the format."""
    texts = [text for text, _ in lines]
    for (first, one), (second, other) in permutations(lines, 2):
        across, down = (
            (b - a) / max(one.height, 1) for a, b in zip(one.centre, other.centre, strict=True)
        )
        below = 0.4 < down < 2.5 and abs(across) < 2
        after = abs(down) <= 0.4 and across > 0 and other.x - one.x - one.width < 3 * one.height
        if below or after:
            texts.append(first + second)
    kept = ("".join(filter(str.isalnum, text)) for text in texts)
    return [Claim(plain(text)) for text in kept if id_format.fits(text)]
