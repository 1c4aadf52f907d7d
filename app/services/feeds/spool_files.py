"""A waiting capture on disk: a JSON record, and its frames in a ZIP file beside it.

A later release must read what an earlier one left, so keys may be added but never changed.
"""

from __future__ import annotations

import json
import zipfile
from datetime import datetime
from pathlib import Path
from typing import Any

from app.common.files import whole_file
from app.common.messages import pack, unpack
from app.core.id_source import IdSource
from app.services.feeds.captures import Capture, PlcAnswer, Told
from app.services.inputs.answers import Answer, Listed

RECORD, FRAMES = ".json", ".zip"
DAMAGE = OSError, ValueError, LookupError, TypeError, AttributeError, zipfile.BadZipFile

_PLAIN = (
    *("line", "source", "needs_id", "trigger", "may_repeat"),
    *("taken", "live", "fingerprint", "repeats"),
)


def write_record(path: Path, capture: Capture) -> None:
    """Raises WriteError."""
    tracking = capture.tracking
    record = {name: getattr(capture, name) for name in _PLAIN} | {
        "seen_at": capture.seen_at.isoformat(),
        "expected": capture.expected,
        "problem": _packed(capture.problem),
        "tracking": tracking
        and {
            "rows": [[row.id, row.marks] for row in tracking.rows],
            "address": tracking.address,
            "failure": _packed(tracking.failure),
        },
        "answers": [
            {"told": answer.told, "at": answer.at.isoformat(), "cause": _packed(answer.cause)}
            for answer in capture.answers
        ],
    }
    with whole_file(path.with_suffix(RECORD)) as file:
        file.write(json.dumps(record).encode())


def read_record(path: Path) -> Capture:
    """Raises one of DAMAGE."""
    record = json.loads(path.with_suffix(RECORD).read_bytes())
    tracking = record["tracking"]
    return Capture(
        **{name: record[name] for name in _PLAIN},
        seen_at=datetime.fromisoformat(record["seen_at"]),
        expected=tuple(record["expected"]),
        problem=_unpacked(record["problem"]),
        tracking=tracking
        and Answer(
            IdSource.QUERY,
            tuple(Listed(code, tuple(map(tuple, marks))) for code, marks in tracking["rows"]),
            tracking["address"],
            _unpacked(tracking["failure"]),
        ),
        answers=[
            PlcAnswer(
                Told(told["told"]), datetime.fromisoformat(told["at"]), _unpacked(told["cause"])
            )
            for told in record["answers"]
        ],
    )


def write_frames(path: Path, capture: Capture) -> None:
    """Raises WriteError."""
    with whole_file(path.with_suffix(FRAMES)) as file, zipfile.ZipFile(file, "w") as archive:
        for place, frame in enumerate(capture.frames):
            archive.writestr(zipfile.ZipInfo(f"{place}.jpg"), frame)


def read_frames(path: Path) -> list[bytes]:
    """Raises one of DAMAGE."""
    with zipfile.ZipFile(path.with_suffix(FRAMES)) as archive:
        return [archive.read(name) for name in archive.namelist()]


def _packed(message: str | None) -> dict[str, Any] | None:
    return None if message is None else pack({"text": message})


def _unpacked(stored: dict[str, Any] | None) -> str | None:
    return None if stored is None else unpack(stored)["text"]
