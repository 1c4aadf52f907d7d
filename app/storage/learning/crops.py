"""Counts and lists crops, and keeps what software thinks of their labels."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import Any

from sqlalchemy import ColumnElement, Connection, bindparam, case, func, select

from app.storage.database import Record, all_rows
from app.storage.learning.crop_filters import CropFilter, conditions
from app.storage.learning.labels import Checked, LabelStatus, in_chunks
from app.storage.schema.crops import crops, sheets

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


def newest(connection: Connection, profile: str, wanted: CropFilter) -> list[int]:
    return _ids(connection, _fitting(connection, profile, wanted), crops.c.sheet_id.desc())


def unconfirmed(connection: Connection, profile: str, wanted: CropFilter) -> list[int]:
    which = *_fitting(connection, profile, wanted), crops.c.checked == Checked.NO
    return _ids(connection, which, crops.c.confidence)


def oddest(connection: Connection, profile: str, wanted: CropFilter) -> list[int]:
    oddness = case((_JUDGED, crops.c.oddness), else_=0)
    return _ids(
        connection, _fitting(connection, profile, wanted), oddness.desc(), crops.c.confidence
    )


def suspected(connection: Connection, profile: str, wanted: CropFilter) -> list[int]:
    which = *_fitting(connection, profile, wanted), _JUDGED, crops.c.checked != Checked.CLEARED
    return _ids(connection, which, crops.c.suspicion.desc())


def waiting(connection: Connection, profile: str, wanted: CropFilter) -> list[int]:
    return _ids(connection, _fitting(connection, profile, wanted, LabelStatus.WAITING))


def discarded(connection: Connection, profile: str, wanted: CropFilter) -> list[int]:
    which = _fitting(connection, profile, wanted, LabelStatus.DISCARDED)
    return _ids(connection, which, crops.c.change_id.desc())


def features(
    connection: Connection, profile: str, wanted: CropFilter
) -> tuple[list[int], list[bytes]]:
    """Of the crops that teach or wait."""
    standing = crops.c.status.in_((LabelStatus.LIVE, LabelStatus.WAITING))
    which = crops.c.profile == profile, standing, crops.c.features.is_not(None)
    query = select(crops.c.id, crops.c.features).where(
        *which, *conditions(connection, profile, wanted)
    )
    with connection.execute(query.execution_options(yield_per=5000)) as found:
        rows = [row for part in found.partitions() for row in part]
    return [row[0] for row in rows], [row[1] for row in rows]


def sheets_without_features(connection: Connection, profile: str) -> list[int]:
    query = select(crops.c.sheet_id).where(crops.c.profile == profile, crops.c.features.is_(None))
    return sorted(set(connection.scalars(query)))


def groups_of(connection: Connection, crop_ids: Sequence[int]) -> set[str]:
    query = select(sheets.c.group_key).join_from(crops, sheets).distinct()
    return {
        group
        for chunk in in_chunks(crop_ids)
        for group in connection.scalars(query.where(crops.c.id.in_(chunk)))
    }


def teaching_groups(connection: Connection, profile: str) -> list[tuple[str, str]]:
    """Each sheet with a live crop: its group, and its origin."""
    teaches = sheets.c.id.in_(select(crops.c.sheet_id).where(*_having(profile)))
    query = select(sheets.c.group_key, sheets.c.origin).where(teaches).order_by(sheets.c.id)
    return [(group, origin) for group, origin in connection.execute(query)]


def live_in_groups(
    connection: Connection, profile: str, groups: Collection[str]
) -> list[tuple[int, str]]:
    """Each crop's id and label."""
    own = select(sheets.c.id).where(sheets.c.profile == profile, sheets.c.group_key.in_(groups))
    query = select(*crops.c["id", "label", "status"]).where(crops.c.sheet_id.in_(own))
    return sorted(
        (row.id, row.label) for row in connection.execute(query) if row.status == LabelStatus.LIVE
    )


def changed_labels(connection: Connection, profile: str) -> dict[int, str | None]:
    """Of the crops that were ever changed. One that no longer teaches has None."""
    query = select(*crops.c["id", "label", "status"]).where(
        crops.c.profile == profile, crops.c.change_id.is_not(None)
    )
    return {
        crop: label if status == LabelStatus.LIVE else None
        for crop, label, status in connection.execute(query)
    }


def unjudged_count(connection: Connection, profile: str) -> int:
    query = select(func.count()).where(*_having(profile), ~_JUDGED)
    return connection.execute(query).scalar_one()


def set_opinions(connection: Connection, opinions: Sequence[Record]) -> None:
    """What software thinks. Each has the `crop`'s id, and the columns to set."""
    connection.execute(crops.update().where(crops.c.id == bindparam("crop")), opinions)


def _having(profile: str, status: LabelStatus = LabelStatus.LIVE) -> list[ColumnElement[bool]]:
    return [crops.c.profile == profile, crops.c.status == status]


def _fitting(
    connection: Connection, profile: str, wanted: CropFilter, status: LabelStatus = LabelStatus.LIVE
) -> list[ColumnElement[bool]]:
    return [*_having(profile, status), *conditions(connection, profile, wanted)]


def _ids(connection: Connection, which: Sequence[ColumnElement[bool]], *order: Any) -> list[int]:
    query = select(crops.c.id).where(*which).order_by(*order, crops.c.id)
    # In parts, since one long fetch would hold Python's lock and stall the window.
    with connection.execute(query.execution_options(yield_per=5000)) as found:
        return [crop_id for part in found.scalars().partitions() for crop_id in part]
