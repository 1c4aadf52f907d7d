"""Counts and lists crops, and keeps what software thinks of their labels."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import Any

from sqlalchemy import ColumnElement, Connection, bindparam, case, func, select

from app.storage.database import Record, all_rows
from app.storage.learning.labels import Checked, LabelStatus, in_chunks
from app.storage.schema.crops import crops

_JUDGED = func.coalesce(crops.c.judged_label, "") == crops.c.label


def by_id(connection: Connection, crop_ids: Sequence[int]) -> dict[int, Record]:
    return {
        row["id"]: row
        for chunk in in_chunks(crop_ids)
        for row in all_rows(connection, select(crops).where(crops.c.id.in_(chunk)))
    }


def of_sheets(connection: Connection, sheet_ids: Collection[int]) -> list[Record]:
    query = select(crops).where(crops.c.sheet_id.in_(sheet_ids))
    return all_rows(connection, query.order_by(crops.c.sheet_id, crops.c.place))


def counts(connection: Connection, profile: str) -> list[Record]:
    """Of live crops, by `label`, `checked` and `origin`."""
    kinds = crops.c.label, crops.c.checked, crops.c.origin
    query = select(*kinds, func.count().label("count")).where(*_having(profile))
    return all_rows(connection, query.group_by(*kinds))


def unconfirmed(connection: Connection, profile: str, label: str | None) -> list[int]:
    which = *_having(profile, label), crops.c.checked == Checked.NO
    return _ids(connection, which, crops.c.confidence)


def oddest(connection: Connection, profile: str, label: str | None) -> list[int]:
    oddness = case((_JUDGED, crops.c.oddness), else_=0)
    return _ids(connection, _having(profile, label), oddness.desc(), crops.c.confidence)


def suspected(connection: Connection, profile: str, label: str | None) -> list[int]:
    which = *_having(profile, label), _JUDGED, crops.c.checked != Checked.CLEARED
    return _ids(connection, which, crops.c.suspicion.desc())


def discarded(connection: Connection, profile: str, label: str | None) -> list[int]:
    return _ids(
        connection, _having(profile, label, LabelStatus.DISCARDED), crops.c.change_id.desc()
    )


def unjudged_count(connection: Connection, profile: str) -> int:
    query = select(func.count()).where(*_having(profile), ~_JUDGED)
    return connection.execute(query).scalar_one()


def set_label_checks(connection: Connection, checks: Sequence[Record]) -> None:
    """Each has `crop`, `judged_label`, `predicted`, `suspicion` and `oddness`."""
    connection.execute(crops.update().where(crops.c.id == bindparam("crop")), checks)


def _having(
    profile: str, label: str | None = None, status: LabelStatus = LabelStatus.LIVE
) -> list[ColumnElement[bool]]:
    of_class = [] if label is None else [crops.c.label == label]
    return [crops.c.profile == profile, crops.c.status == status, *of_class]


def _ids(connection: Connection, which: Sequence[ColumnElement[bool]], *order: Any) -> list[int]:
    query = select(crops.c.id).where(*which).order_by(*order, crops.c.id)
    # In parts, since one long fetch would hold Python's lock and stall the window.
    with connection.execute(query.execution_options(yield_per=5000)) as found:
        return [crop_id for part in found.scalars().partitions() for crop_id in part]
