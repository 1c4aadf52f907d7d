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
from app.core.judge.evidence import Trust
from app.core.methods.segmented import Segmented
from app.core.prepare.images import decode_image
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
    reader.regions = replace(reader.regions, attempts=reader.regions.attempts[:attempts])

    def read(path: Path) -> list[Claim]:
        return [
            Claim(judged.text, judged.trust is Trust.SURE, judged.attempt or "")
            for judged in reader.read(decode_image(path.read_bytes()))
            if judged.trust and not judged.spare
        ]

    return read


def published_cascade(reader: Reader) -> Engine:
    """The segmented attempts alone: the first that is sure decides, unchecked by the scan."""
    kept = tuple(veto for veto in reader.judge.vetoes if veto.name != "scan_objects")
    reader.judge = replace(reader.judge, vetoes=kept)
    attempts = tuple(tried for tried in reader.regions.attempts if isinstance(tried, Segmented))
    reader.regions = replace(reader.regions, attempts=attempts, judge=reader.judge)
    return millmark(reader)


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
