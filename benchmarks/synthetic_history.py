"""Builds five years of one line's history, with a whole chain, without reading any image.

The pieces share a few rendered pictures, so the database is small for its number of pieces.
"""

from __future__ import annotations

import hashlib
import json
import random
import tempfile
from collections import defaultdict
from collections.abc import Callable
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Any

import numpy as np
from sqlalchemy import Table, func, select

from app.services import intake
from app.services.cases.decisions import DecisionReason
from app.services.station import Station
from app.services.support.pictures import encode
from app.simulation.pieces import Fault, render_billet, render_coil
from app.storage import catalogue, events
from app.storage.database import Record, all_rows
from app.storage.history import alerts
from app.storage.history.pieces import state_of
from app.storage.learning import harvests
from app.storage.schema.events import events as event_table
from app.storage.schema.holds import outcomes
from app.storage.schema.pieces import decisions, files, pieces, verdicts

SPAN = timedelta(days=5 * 365)
YEAR_LETTERS = "CDEFG"
REJECTED = 0.035
WAITING = 40  # the newest cases are undecided
CLOSED = 0.995  # of the holds
RARE_PERSON = "engineer-1"
_BATCH = 5000
_REASONS = dict(zip(DecisionReason, (8, 14, 6, 20, 0.05, 7, 25, 20, 0, 0), strict=True))
_ATTEMPTS = {"scan": 80, "top-hat": 15, "adaptive": 4.99, "general": 0.01}


def build(station: Station, count: int, on_progress: Callable[[int], None]) -> None:
    """Fills an empty database up to `count` pieces, the last of them seen about now."""
    line = _Line(station, count)
    for first in range(line.sample_count + 1, count + 1, _BATCH):
        for piece_id in range(first, min(first + _BATCH, count + 1)):
            line.add(piece_id)
        line.store()
        on_progress(min(first + _BATCH - 1, count))
    with station.database.write() as connection:  # a real line keeps up with these as it goes
        last = connection.scalar(select(func.max(verdicts.c.id))) or 0
        alerts.advance(connection, last)
        harvests.set_last_sampled(connection, last)


class _Line:
    def __init__(self, station: Station, count: int) -> None:
        _ingest_samples(station)
        self._station, self._count = station, count
        self._random = random.Random(0)
        self._start = datetime.now(UTC) - SPAN
        self._rows: dict[Table, list[Record]] = defaultdict(list)
        self._ids = {decisions: 0, outcomes: 0}
        self._samples: dict[tuple[str, bool], list[tuple[Record, Record]]] = defaultdict(list)
        self._models: dict[str, list[int]] = defaultdict(list)  # one a year
        with station.database.write() as connection:
            stored = {row["id"]: row for row in all_rows(connection, select(files))}
            for verdict in all_rows(connection, select(verdicts)):
                file = stored[verdict["file_id"]]
                self._samples[file["profile"], bool(verdict["cause"])].append((file, verdict))
            for profile in ("coil", "billet"):
                packed = catalogue.packed_model(
                    connection, self._samples[profile, True][0][1]["model_id"]
                )
                for _ in YEAR_LETTERS:
                    model_id = catalogue.add_model(connection, RARE_PERSON, profile, packed, [])
                    self._models[profile].append(model_id)
            for table in (files, verdicts, pieces):
                self._ids[table] = connection.scalar(select(func.max(table.c.id))) or 0
            self._head = events.head(connection) or {}
        self.sample_count = self._ids[pieces]

    def add(self, piece_id: int) -> None:
        share, draw = (piece_id - 1) / self._count, self._random
        seen_at, year = self._start + SPAN * share, int(share * len(YEAR_LETTERS))
        profile = "coil" if draw.random() < 0.7 else "billet"
        if profile == "coil":
            code = f"{YEAR_LETTERS[year]}{'123456789ABC'[seen_at.month - 1]}{piece_id % 100_000:05}"
        else:
            code = f"{10_000 + piece_id // 40 % 90_000} {1000 + piece_id % 9000}"
        rejected = draw.random() < REJECTED
        sample_file, sample = draw.choice(self._samples[profile, rejected])
        name = f"{seen_at:%y-%m-%d-%H-%M-%S}-{code.replace(' ', '-')}.jpg"
        file = self._record(
            files,
            "line",
            seen_at,
            {
                **sample_file,
                "name": name,
                "source": f"/camera/{profile}/{name}",
                "seen_at": seen_at,
                "fingerprint": hashlib.sha256(f"{piece_id}".encode()).hexdigest(),
            },
        )
        read = code[:-1] + draw.choice("0123456789".replace(code[-1], "")) if rejected else code
        text = sample["text"] and read
        details = json.dumps({"text": text}) if sample["cause"] == "other_id" else sample["details"]
        verdict = self._record(
            verdicts,
            "line",
            seen_at,
            {
                **sample,
                "piece_id": piece_id,
                "file_id": file["id"],
                "expected": code,
                "text": text,
                "details": details,
                "attempt": text and self._weighted(_ATTEMPTS),
                "model_id": self._models[profile][year],
            },
        )
        decided = rejected and (self._count - piece_id) * REJECTED > WAITING
        decision = self._decide(verdict, seen_at) if decided else None
        if decision and decision["followed"] and draw.random() < CLOSED:
            values = {name: decision[name] for name in ("piece_id", "verdict_id")}
            values |= {"kind": "scrapped", "note": "Cracked"}
            self._record(outcomes, "quality-1", seen_at + timedelta(hours=5), values)
        self._rows[pieces].append(state_of(file, verdict, decision))

    def store(self) -> None:
        with self._station.database.write() as connection:
            for table in (files, verdicts, pieces, decisions, outcomes, event_table):
                if rows := self._rows.pop(table, None):
                    connection.execute(table.insert(), rows)

    def _decide(self, verdict: Record, seen_at: datetime) -> Record:
        reason = self._weighted(_REASONS)
        person = (
            RARE_PERSON if self._random.random() < 0.002 else f"operator-{1 + seen_at.hour // 8}"
        )
        said = verdict["expected"] if reason.kind == "ocr_error" else verdict["text"]
        return self._record(
            decisions,
            person,
            seen_at + timedelta(seconds=self._random.uniform(5, 600)),
            {
                "piece_id": verdict["piece_id"],
                "verdict_id": verdict["id"],
                "kind": reason.kind.value,
                "reason": reason.value,
                "note": "",
                "true_text": said,
                "followed": reason.kind == "process_error" or None,
            },
        )

    def _weighted(self, weights: dict[Any, float]) -> Any:
        return self._random.choices(list(weights), list(weights.values()))[0]

    def _record(self, table: Table, actor: str, at: datetime, values: Record) -> Record:
        """What `events.record` does, without a query."""
        self._ids[table] += 1
        row = {**values, "id": self._ids[table], "at": at, "actor": actor}
        event = {
            "id": self._head["id"] + 1,
            "at": at,
            "actor": actor,
            "subject": table.name,
            "row_id": row["id"],
            "piece_id": row.get("piece_id"),
            "row_hash": events.row_hash(row),
        }
        self._head = {**event, "hash": events.event_hash(self._head["hash"], event)}
        self._rows[table].append(row)
        self._rows[event_table].append(self._head)
        return row


def _ingest_samples(station: Station) -> None:
    """For each profile, real verdicts on pieces that pass and on pieces that cannot."""
    rng = np.random.default_rng(0)
    for profile, render, code, other in (
        ("coil", render_coil, "G512345", "G598702"),
        ("billet", render_billet, "60731 5312", "84296 7048"),
    ):
        painted = [(code, Fault.NONE)] * 3 + [(other, Fault.NONE), (code, Fault.ABSENT)]
        with tempfile.TemporaryDirectory() as folder:
            for minute, (text, fault) in enumerate(painted):
                stem = (
                    f"{datetime.now() - SPAN:%y-%m-%d}-00-{minute:02}-00-{code.replace(' ', '-')}"
                )
                Path(folder, f"{stem}.jpg").write_bytes(encode(render(text, rng, fault), ".jpg"))
            intake.ingest(station, profile, [Path(folder)])
