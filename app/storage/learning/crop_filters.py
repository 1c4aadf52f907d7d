"""Narrows a list of crops."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import ColumnElement, Connection, func, or_, select

from app.storage.learning import pins
from app.storage.learning.labels import Origin
from app.storage.learning.sheets import OF_DECISION
from app.storage.schema.crops import crops, labels, sheets
from app.storage.schema.pieces import decisions, files, pieces

_WITH_FILES = sheets.outerjoin(pieces, pieces.c.id == sheets.c.piece_id).outerjoin(
    files, files.c.id == pieces.c.file_id
)
# When the camera saw it, or else when it was imported.
SEEN_AT = func.coalesce(pieces.c.seen_at, sheets.c.at)
_FIRST_LABELLER = func.coalesce(
    select(decisions.c.actor).where(OF_DECISION).scalar_subquery(), sheets.c.actor
)


@dataclass(frozen=True)
class CropFilter:
    label: str | None = None
    start: datetime | None = None
    end: datetime | None = None
    place: str | None = None  # the folder or camera that its picture came from
    origin: Origin | None = None
    labeller: str | None = None  # who last gave or confirmed its label
    surest: float | None = None  # the model's confidence in its label, when it was cut
    pinned: bool | None = None


UNFILTERED = CropFilter()


def conditions(
    connection: Connection, profile: str, wanted: CropFilter
) -> list[ColumnElement[bool]]:
    own, of_sheet = [], []
    if wanted.label is not None:
        own.append(crops.c.label == wanted.label)
    if wanted.origin:
        own.append(crops.c.origin == wanted.origin.value)
    if wanted.surest is not None:
        own.append(crops.c.confidence < wanted.surest)
    if wanted.labeller is not None:
        changed = crops.c.change_id.in_(
            select(labels.c.id).where(labels.c.actor == wanted.labeller)
        )
        first = select(sheets.c.id).where(
            sheets.c.profile == profile, _FIRST_LABELLER.in_([wanted.labeller])
        )
        own.append(or_(changed, crops.c.change_id.is_(None) & crops.c.sheet_id.in_(first)))
    if wanted.start:
        of_sheet.append(wanted.start <= SEEN_AT)
    if wanted.end:
        of_sheet.append(wanted.end > SEEN_AT)
    if wanted.place:
        of_sheet.append(files.c.source.startswith(wanted.place, autoescape=True))
    if wanted.pinned is not None:
        is_pinned = sheets.c.group_key.in_(pins.pinned(connection, profile))
        of_sheet.append(is_pinned if wanted.pinned else ~is_pinned)
    if of_sheet:
        fitting = (
            select(sheets.c.id)
            .select_from(_WITH_FILES)
            .where(sheets.c.profile == profile, *of_sheet)
        )
        own.append(crops.c.sheet_id.in_(fitting))
    return own


def places(connection: Connection, profile: str) -> list[str]:
    """Each ends in its separator, so that one folder's name is not the start of another's."""
    query = select(files.c.source).select_from(_WITH_FILES).where(sheets.c.profile == profile)
    sources = filter(None, connection.scalars(query))
    return sorted(
        {source[: max(source.rfind("/"), source.rfind("\\")) + 1] for source in sources} - {""}
    )


def labellers(connection: Connection, profile: str) -> list[str]:
    first = select(_FIRST_LABELLER).select_from(sheets).where(sheets.c.profile == profile)
    later = select(labels.c.actor).where(labels.c.profile == profile, labels.c.count > 0)
    return sorted(connection.scalars(first.union(later)))


def seen_between(
    connection: Connection, profile: str, groups: set[str]
) -> tuple[datetime, datetime] | None:
    """The first and the last of these groups' pictures."""
    query = (
        select(sheets.c.group_key, SEEN_AT)
        .select_from(_WITH_FILES)
        .where(sheets.c.profile == profile)
    )
    times = [seen for group, seen in connection.execute(query) if group in groups]
    return (min(times), max(times)) if times else None
