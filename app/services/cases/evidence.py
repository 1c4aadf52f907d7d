"""Turns a finding into what is stored of it, and back.

A rejected piece keeps its region and every stage. One that passed keeps only its aligned strip.
"""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from app.common.messages import pack, unpack
from app.core.geometry import Box, Pixels, Polygon, Region, mapping_from_json, mapping_to_json
from app.core.reasons import Cause, Reason
from app.core.results import Attempt, Character, Finding, Reading, Ruling, Stage, StageKind, Verdict
from app.services.support.pictures import Album, open_album, thumbnail
from app.storage.blobs import digest
from app.storage.database import Record


@dataclass(frozen=True, eq=False)
class PackedVerdict:
    finding: Finding
    columns: Record  # of its row in `verdicts`
    pictures: tuple[bytes, ...]  # the blobs that those columns name


def keep(finding: Finding, image: Pixels | None, ms: float) -> PackedVerdict:
    """Encodes pictures, so call it before the transaction begins."""
    album = Album()
    evidence: dict[str, object] = {
        "outline": [[round(float(x), 2), round(float(y), 2)] for x, y in finding.outline],
        "region": _region_json(finding, album),
        "reading": _reading_json(finding.reading),
        "attempts": [_attempt_json(attempt, finding, album) for attempt in finding.attempts],
    }
    if finding.ruling:
        evidence["ruling"] = asdict(finding.ruling)
    if finding.other_frames:
        evidence["frames"] = [album.add(frame, ".jpg") for frame in finding.other_frames]
    shown = finding.region.pixels if finding.region else image
    small, packed = None if shown is None else thumbnail(shown), album.pack()
    columns = {
        "expected": finding.expected,
        "text": finding.text,
        "verdict": finding.verdict.value,
        "cause": finding.reason.cause.value if finding.reason else None,
        "details": json.dumps(pack(finding.reason.details) if finding.reason else {}),
        "attempt": finding.attempt,
        "confidence": finding.reading.confidence if finding.reading else None,
        "contrast": _print_contrast(finding),
        "brightness": None if shown is None else round(float(shown.mean()) / 255, 4),
        "lenient": finding.lenient,
        "ms": round(ms, 1),
        "thumbnail_hash": digest(small) if small else None,
        "pictures_hash": digest(packed) if packed else None,
        "evidence": json.dumps(evidence, separators=(",", ":"), default=float),
    }
    return PackedVerdict(finding, columns, tuple(blob for blob in (small, packed) if blob))


def restore(
    verdict: Record,
    fetch: Callable[[str | None], bytes | None],
    grey: Callable[[], Pixels | None] = lambda: None,
) -> Finding:
    """`fetch` gives a blob by hash. A region that was not kept is cut again from `grey`.

    That is the original as the profile's locator makes it grey.
    """
    evidence = json.loads(verdict["evidence"])
    pictures = open_album(fetch(verdict["pictures_hash"]))
    return Finding(
        expected=verdict["expected"],
        verdict=Verdict(verdict["verdict"]),
        reason=reason_of(verdict["cause"], json.loads(verdict["details"])),
        reading=_reading(evidence["reading"]),
        attempt=verdict["attempt"],
        region=_region(evidence["region"], pictures, grey),
        outline=tuple((x, y) for x, y in evidence["outline"]),
        attempts=tuple(_attempt(attempt, pictures) for attempt in evidence["attempts"]),
        lenient=verdict["lenient"],
        other_frames=tuple(
            pictures[name] for name in evidence.get("frames", ()) if name in pictures
        ),
        ruling=Ruling(**evidence["ruling"]) if "ruling" in evidence else None,
    )


def outline_of(verdict: Record) -> Polygon:
    """The area that was searched, in the original."""
    return tuple((x, y) for x, y in json.loads(verdict["evidence"])["outline"])


def reason_of(cause: str | None, details: dict[str, str]) -> Reason | None:
    return None if cause is None else Reason(Cause(cause), unpack(details))


def _print_contrast(finding: Finding) -> float | None:
    """The spread of grey over the characters, as a share of the full range."""
    if finding.reading is None or finding.region is None:
        return None
    corners = tuple(
        point for character in finding.reading.characters for point in character.box.corners
    )
    area = finding.region.pixels[Box.around(corners).window]
    if not area.size:
        return None
    dark, light = np.percentile(area, (5, 95))
    return round(float(light - dark) / 255, 4)


def _region_json(finding: Finding, album: Album) -> Record | None:
    if finding.region is None:
        return None
    return {
        "mapping": mapping_to_json(finding.region.mapping),
        "size": finding.region.pixels.shape[1::-1],
        "picture": album.add(finding.region.pixels) if finding.rejected else None,
    }


def _region(
    stored: Record | None, pictures: Mapping[str, Pixels], grey: Callable[[], Pixels | None]
) -> Region | None:
    if stored is None:
        return None
    mapping = mapping_from_json(stored["mapping"])
    if stored["picture"] in pictures:
        return Region(pictures[stored["picture"]], mapping)
    whole = grey()
    return None if whole is None else Region.cut(whole, mapping, *stored["size"])


def _attempt_json(attempt: Attempt, finding: Finding, album: Album) -> Record:
    chosen = attempt.name == finding.attempt
    return {
        "name": attempt.name,
        "reading": _reading_json(attempt.reading),
        "doubt": attempt.doubt and [attempt.doubt.cause.value, pack(attempt.doubt.details)],
        "stages": {
            stage.kind.value: album.add(stage.pixels)
            for stage in attempt.stages
            if stage.pixels.size
            and (finding.rejected or (chosen and stage.kind is StageKind.STRIP))
        },
    }


def _attempt(stored: Record, pictures: Mapping[str, Pixels]) -> Attempt:
    stages = tuple(
        Stage(StageKind(kind), pictures[name])
        for kind, name in stored["stages"].items()
        if name in pictures
    )
    doubt = reason_of(*stored["doubt"]) if stored["doubt"] else None
    return Attempt(stored["name"], _reading(stored["reading"]), doubt, stages)


def _reading_json(reading: Reading | None) -> Record | None:
    if reading is None:
        return None
    return {"text": reading.text, "characters": list(map(_character_json, reading.characters))}


def _character_json(character: Character) -> list[Any]:
    box = [
        round(float(v), 2)
        for v in (character.box.x, character.box.y, character.box.width, character.box.height)
    ]
    best, second = (
        round(float(v), 5) for v in (character.confidence, character.runner_up_confidence)
    )
    return [character.text, best, character.runner_up, second, box]


def _reading(stored: Record | None) -> Reading | None:
    if stored is None:
        return None
    characters = tuple(
        Character(text, best, runner_up, second, Box(*box))
        for text, best, runner_up, second, box in stored["characters"]
    )
    return Reading(stored["text"], characters)
