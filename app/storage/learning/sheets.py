"""Stores sheets with their crops, and finds them again."""

from __future__ import annotations

import json
from collections.abc import Collection, Sequence
from dataclasses import astuple, dataclass

from sqlalchemy import ColumnElement, Connection, Text, and_, cast, func, select

from app.core.geometry import Box
from app.storage import events
from app.storage.database import Record, all_rows, row_by_id
from app.storage.learning.labels import LabelState, LabelStatus, Origin
from app.storage.schema.blobs import blobs
from app.storage.schema.crops import crops, labels, sheets
from app.storage.schema.pieces import decisions, verdicts

BOX_COLUMNS = ("x", "y", "width", "height")
# The `source_key` of a sheet that was cut for a decision is this and the decision's id.
DECISION_KEY = "decision "
TRACKING_KEY = "tracking "  # and the piece's id, for one that its expected ID labelled

OF_DECISION = and_(
    decisions.c.piece_id == sheets.c.piece_id,
    sheets.c.source_key == DECISION_KEY + cast(decisions.c.id, Text),
)
_READ = (
    select(verdicts.c.text)
    .join_from(decisions, verdicts, verdicts.c.id == decisions.c.verdict_id)
    .where(OF_DECISION)
    .scalar_subquery()
)


@dataclass(frozen=True)
class NewCrop:
    place: int
    box: Box
    state: LabelState | None  # None for a draft's box, which is no crop yet
    confidence: float = 0
    looks_like: str | None = None  # for one that waits
    features: bytes | None = None


def add(connection: Connection, actor: str, values: Record, new: Sequence[NewCrop]) -> Record:
    first = (connection.scalar(select(func.max(crops.c.id))) or 0) + 1
    marks = [
        [
            crop.state and first + at,
            crop.place,
            [round(float(v), 2) for v in astuple(crop.box)],
            crop.state,
        ]
        for at, crop in enumerate(new)
    ]
    written = json.dumps(marks, separators=(",", ":"))
    row = events.record(connection, actor, sheets, {**values, "marks": written})
    if rows := first_states(row):
        rated = [
            {
                **row,
                "confidence": crop.confidence,
                "predicted": crop.looks_like,
                "features": crop.features,
            }
            for row, crop in zip(rows, (crop for crop in new if crop.state), strict=True)
        ]
        connection.execute(crops.insert(), rated)
    return row


def first_states(row: Record) -> list[Record]:
    """The rows of a sheet's crops, as they were before any change."""
    return [
        {
            "id": crop_id,
            "sheet_id": row["id"],
            "profile": row["profile"],
            "place": place,
            **dict(zip(BOX_COLUMNS, box, strict=True)),
            **LabelState(*state)._asdict(),
        }
        for crop_id, place, box, state in json.loads(row["marks"])
        if crop_id
    ]


def first_boxes(row: Record) -> list[Box]:
    return [Box(*box) for _, _, box, _ in json.loads(row["marks"])]


def sheet(connection: Connection, sheet_id: int) -> Record:
    return row_by_id(connection, sheets, sheet_id)


def with_regions(connection: Connection, sheet_ids: Collection[int]) -> dict[int, Record]:
    query = (
        select(sheets, blobs.c.content.label("region"))
        .outerjoin(blobs, blobs.c.hash == sheets.c.region_hash)
        .where(sheets.c.id.in_(sheet_ids))
    )
    return {row["id"]: row for row in all_rows(connection, query)}


def standing(connection: Connection, column: str, value: object) -> list[Record]:
    """The sheets with this value that have not been withdrawn, oldest first."""
    query = select(sheets).where(sheets.c[column] == value, _status() != LabelStatus.WITHDRAWN)
    return all_rows(connection, query.order_by(sheets.c.id))


def status(connection: Connection, sheet_id: int, before: int | None = None) -> LabelStatus:
    """Now, or before that row of `labels`."""
    earlier = [] if before is None else [labels.c.id < before]
    query = select(_status(*earlier)).where(sheets.c.id == sheet_id)
    return LabelStatus(connection.execute(query).scalar_one())


def drafts(connection: Connection, profile: str) -> list[Record]:
    """Those that nobody has finished or discarded, oldest first."""
    query = select(*sheets.c["id", "name", "text", "problem"], _READ.label("read")).where(
        sheets.c.profile == profile, sheets.c.problem.is_not(None), _status() == LabelStatus.LIVE
    )
    return all_rows(connection, query.order_by(sheets.c.id))


def text_read(connection: Connection, sheet_id: int) -> str | None:
    """For a sheet that a decision gave: the reading that the person had before them."""
    query = select(_READ).select_from(sheets).where(sheets.c.id == sheet_id)
    read: str | None = connection.scalar(query)
    return read


def unlike_their_reading(
    connection: Connection, verdict_in: Collection[str], cause_in: Collection[str]
) -> list[Record]:
    """Live sheets that a decision alone gave, on a verdict of these kinds or with these causes.

    Each comes with its `decision_id`, `verdict`, `cause` and the text `read`.
    """
    facts = decisions.c.id.label("decision_id"), verdicts.c.text.label("read")
    query = (
        select(sheets, *facts, *verdicts.c["verdict", "cause"])
        .join_from(sheets, decisions, OF_DECISION)
        .join(verdicts, verdicts.c.id == decisions.c.verdict_id)
        .where(sheets.c.origin == Origin.CORRECTED_ID, _status() == LabelStatus.LIVE)
        .where(verdicts.c.verdict.in_(verdict_in) | verdicts.c.cause.in_(cause_in))
        .where(verdicts.c.text != sheets.c.text)
    )
    return all_rows(connection, query.order_by(sheets.c.id))


def teaching(
    connection: Connection, profile: str, groups: Collection[str] | None = None
) -> list[int]:
    query = select(crops.c.sheet_id).where(
        crops.c.profile == profile, crops.c.status == LabelStatus.LIVE
    )
    if groups is not None:
        query = query.where(
            crops.c.sheet_id.in_(select(sheets.c.id).where(sheets.c.group_key.in_(groups)))
        )
    return sorted(connection.scalars(query.distinct()))


def profile_names(connection: Connection) -> list[str]:
    """Those with sheets, the one that has the latest first."""
    query = select(sheets.c.profile).group_by(sheets.c.profile)
    return list(connection.scalars(query.order_by(func.max(sheets.c.id).desc())))


def _status(*conditions: ColumnElement[bool]) -> ColumnElement[str]:
    latest = select(labels.c.sheet_status).where(labels.c.sheet_id == sheets.c.id, *conditions)
    found = latest.order_by(labels.c.id.desc()).limit(1).scalar_subquery()
    return func.coalesce(found, LabelStatus.LIVE.value)
