"""Stores pieces with chosen times and verdicts, without reading any image."""

import itertools
import json
from datetime import UTC, datetime, timedelta

from app.services import review
from app.storage import events
from app.storage.history import pieces

NOON = datetime(2025, 3, 14, 12, tzinfo=UTC)


class Line:
    def __init__(self, station, start=NOON):
        self.station = station
        self.clock = start
        self._numbers = itertools.count(1)

    def add(self, count=1, *, at=None, profile="coil", decided=None, after=60, note="", **verdict):
        """Matches, or with a `cause`, cases; `decided` is a reason. Returns the pieces' ids."""
        setup = self.station.setup(self.station.profiles.named(profile))
        rejected = "cause" in verdict
        values = {
            "occasion": "ingest",
            "profile_version_id": setup.profile_version_id,
            "model_id": setup.model_id,
            "expected": "G512345",
            "text": "G512345",
            "verdict": "unreadable" if rejected else "match",
            "attempt": "scan",
            "confidence": 0.99,
            "contrast": 0.5,
            "brightness": 0.4,
            "lenient": False,
            "ms": 1,
            "evidence": '{"outline":[],"region":null,"reading":null,"attempts":[]}',
            **verdict,
            "details": json.dumps(verdict.get("details", {})),
        }
        with self.station.database.write() as connection:
            ids = [self._store(connection, profile, at, values) for _ in range(count)]
        if decided:
            with events.dated((at or self.clock) + timedelta(seconds=after)):
                typed = values["expected"] if decided.kind == "ocr_error" and count == 1 else None
                review.decide(self.station, ids, decided, note=note, true_text=typed)
        return ids

    def _store(self, connection, profile, at, values):
        self.clock += timedelta(seconds=1)
        name = f"{next(self._numbers)}.png"
        file = {"fingerprint": name, "source": name, "name": name, "profile": profile}
        file |= {"seen_at": at or self.clock, "image_hash": None}
        stored = pieces.add_file(connection, "line", file)
        return pieces.add_verdict(connection, "line", stored, None, values)["piece_id"]
