"""Lists events as entries, for one piece or by topic."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from difflib import unified_diff
from enum import StrEnum
from typing import Any

from sqlalchemy import ColumnElement, Connection, Table, func, select, union

from app.common.messages import Message
from app.services.audit.timeline.describing import describe, shown_columns
from app.services.station import Station
from app.storage.database import Record, all_rows
from app.storage.schema import history_tables
from app.storage.schema.base import AnyText
from app.storage.schema.catalogue import profile_versions
from app.storage.schema.crops import crops, labels, sheets
from app.storage.schema.events import events
from app.storage.schema.pieces import files, pieces, verdicts
from app.storage.schema.retention import removals

# Some records hold long lists, of which the start is enough to show.
LONGEST_VALUE = 10_000


class Topic(StrEnum):
    LABELS = "labels"
    MODELS = "models"
    PROFILES = "profiles"
    USERS = "users"
    SETTINGS = "settings"
    SIGN_INS = "sign_ins"
    DECISIONS = "decisions"
    CROPS = "crops"
    WARNINGS = "warnings"
    CHECKS = "checks"
    REMOVALS = "removals"


_TABLES = {
    Topic.LABELS: ("labels", "pins"),
    Topic.MODELS: ("models", "activations", "trainings", "comparisons", "model_names"),
    Topic.PROFILES: ("profile_versions",),
    Topic.USERS: ("user_changes",),
    Topic.SETTINGS: ("settings", "set_asides"),
    Topic.SIGN_INS: ("sign_ins",),
    Topic.DECISIONS: ("decisions", "undos", "plc_releases", "outcomes", "shift_notes"),
    Topic.CROPS: ("sheets",),
    Topic.WARNINGS: ("alerts", "acknowledgements"),
    Topic.CHECKS: ("spot_checks",),
    Topic.REMOVALS: ("removals",),
}
# There are so many of these that they would bury the changes. Every other table is listed.
_ROUTINE = (
    "files",
    "verdicts",
    "decisions",
    "undos",
    "outcomes",
    "shift_notes",
    "plc_answers",
    "plc_releases",
    "removals",
    "sign_ins",
    "sheets",
    "spot_draws",
    "spot_checks",
)


@dataclass(frozen=True)
class Entry:
    event: int
    at: datetime
    actor: str
    piece_id: int | None
    sentences: tuple[Message, ...]
    fields: Record  # the record itself, without anything secret
    difference: str = ""  # for a profile: the lines that differ from the version before

    @property
    def text(self) -> str:
        return ". ".join(self.sentences)


def of_piece(station: Station, piece_id: int) -> list[Entry]:
    with station.database.read() as connection:
        return entries_of(connection, piece_id)


def entries_of(connection: Connection, piece_id: int) -> list[Entry]:
    """Everything that happened to a piece and its pictures, oldest first."""
    file_id = select(pieces.c.file_id).where(pieces.c.id == piece_id).scalar_subquery()
    pictures = union(
        select(files.c.image_hash).where(files.c.id == file_id),
        select(verdicts.c.pictures_hash).where(verdicts.c.piece_id == piece_id),
    )
    removed = select(removals.c.id).where(removals.c.hash.in_(pictures))
    # A change to the crops of several pieces names none of them, but each crop names its latest.
    own_sheets = select(sheets.c.id).where(sheets.c.piece_id == piece_id)
    relabelled = select(crops.c.change_id).where(crops.c.sheet_id.in_(own_sheets))
    found = {
        event["id"]: event
        for condition in (
            events.c.piece_id == piece_id,
            (events.c.subject == files.name) & (events.c.row_id == file_id),
            (events.c.subject == removals.name) & events.c.row_id.in_(removed),
            (events.c.subject == labels.name) & events.c.row_id.in_(relabelled),
        )
        for event in all_rows(connection, select(events).where(condition))
    }
    return _entries(connection, [found[number] for number in sorted(found)])


def changes(
    station: Station, topic: Topic | None = None, *, after: Entry | None = None, limit: int = 100
) -> list[Entry]:
    """A page, newest first. Without a topic, everything but the routine of the line."""
    unusual = [table.name for table in history_tables() if table.name not in _ROUTINE]
    found: list[Record] = []
    with station.database.read() as connection:
        for name in _TABLES[topic] if topic else unusual:
            query = select(events).where(events.c.subject == name)
            if after:  # as a sum, so that the engine keeps to the index by subject
                query = query.where(events.c.id + 0 < after.event)
            found += all_rows(connection, query.order_by(events.c.row_id.desc()).limit(limit))
        found.sort(key=lambda event: event["id"], reverse=True)
        return _entries(connection, found[:limit])


def _entries(connection: Connection, found: list[Record]) -> list[Entry]:
    wanted = defaultdict(list)
    for event in found:
        wanted[event["subject"]].append(event["row_id"])
    rows = {
        (table.name, row["id"]): row
        for table in history_tables()
        if table.name in wanted
        for row in all_rows(
            connection, select(*_columns(table)).where(table.c.id.in_(wanted[table.name]))
        )
    }
    return [
        _entry(connection, event, rows.get((event["subject"], event["row_id"]))) for event in found
    ]


def _columns(table: Table) -> Iterable[ColumnElement[Any]]:
    for column in shown_columns(table):
        is_text = isinstance(column.type, AnyText)
        yield func.substr(column, 1, LONGEST_VALUE).label(column.name) if is_text else column


def _entry(connection: Connection, event: Record, row: Record | None) -> Entry:
    fields = {name: value for name, value in (row or {}).items() if value not in (None, "")}
    sentences = describe(event["subject"], row)
    difference = (
        _difference(connection, row) if row and event["subject"] == profile_versions.name else ""
    )
    return Entry(
        event["id"], event["at"], event["actor"], event["piece_id"], sentences, fields, difference
    )


def _difference(connection: Connection, version: Record) -> str:
    own = profile_versions.c
    query = select(own.source).where(own.name == version["name"], own.id <= version["id"])
    sources = connection.scalars(query.order_by(own.id.desc()).limit(2)).all()
    if len(sources) < 2:
        return ""
    lines = list(unified_diff(sources[1].splitlines(), sources[0].splitlines(), n=0))[2:]
    return "\n".join(f"{line[0]} {line[1:]}" for line in lines if line[0] in "+-")
