"""Adds to the history of labels and keeps each crop's current state in step."""

from __future__ import annotations

import json
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from enum import IntEnum, StrEnum
from typing import Any, NamedTuple

from sqlalchemy import Connection, select

from app.storage import events
from app.storage.database import Record, all_rows, row_by_id
from app.storage.schema.crops import crops, labels, sheets

# Both engines limit the number of values in one statement.
_IDS_AT_ONCE = 5000


class Origin(StrEnum):
    PERSON = "person"
    CORRECTED_ID = "corrected_id"
    AUTOMATIC = "automatic"
    IMPORT = "import"
    TRACKING = "tracking"


class LabelStatus(StrEnum):
    LIVE = "live"
    WAITING = "waiting"  # for an engineer, since the readers contradict its label
    DISCARDED = "discarded"
    REPLACED = "replaced"  # by boxes drawn anew
    WITHDRAWN = "withdrawn"  # with the decision, match or imported label that it came from


class Checked(IntEnum):
    NO = 0
    CONFIRMED = 1
    CLEARED = 2  # confirmed although it was suspected


class Action(StrEnum):
    LABEL = "label"
    CONFIRM = "confirm"
    DISCARD = "discard"
    DRAW = "draw_boxes"
    ALIGN = "align_again"
    WITHDRAW = "withdraw"
    ADD_CLASS = "add_class"
    UNDO = "undo"
    REDO = "redo"


class LabelState(NamedTuple):
    label: str
    origin: str
    status: str
    checked: int


# By crop: its state before and after.
Changes = Mapping[int, tuple[LabelState, LabelState]]


def in_chunks(ids: Sequence[int]) -> Iterator[Sequence[int]]:
    return (ids[at : at + _IDS_AT_ONCE] for at in range(0, len(ids), _IDS_AT_ONCE))


def states(connection: Connection, profile: str, crop_ids: Sequence[int]) -> dict[int, LabelState]:
    query = select(crops.c.id, crops.c.profile, *(crops.c[name] for name in LabelState._fields))
    return {
        crop_id: LabelState(*state)
        for chunk in in_chunks(crop_ids)
        for crop_id, its_profile, *state in connection.execute(query.where(crops.c.id.in_(chunk)))
        if its_profile == profile
    }


def states_in_sheet(connection: Connection, sheet_id: int) -> dict[int, LabelState]:
    query = select(crops.c.id, *(crops.c[name] for name in LabelState._fields))
    found = connection.execute(query.where(crops.c.sheet_id == sheet_id))
    return {crop_id: LabelState(*state) for crop_id, *state in found}


def record(
    connection: Connection, actor: str, profile: str, action: Action, changes: Changes, **more: Any
) -> Record:
    alike = defaultdict(list)
    for crop_id, step in changes.items():
        alike[step].append(crop_id)
    values = {
        "profile": profile,
        "action": action.value,
        "count": len(changes),
        "piece_id": _only_piece(connection, list(changes), more.get("sheet_id")),
        "changes": json.dumps([[*step, ids] for step, ids in alike.items()], separators=(",", ":")),
        **more,
    }
    row = events.record(connection, actor, labels, values)
    for (_, after), ids in alike.items():
        for chunk in in_chunks(ids):
            update = crops.update().where(crops.c.id.in_(chunk))
            connection.execute(update, {**after._asdict(), "change_id": row["id"]})
    return row


def change(connection: Connection, change_id: int) -> Record:
    return row_by_id(connection, labels, change_id)


def page(connection: Connection, profile: str, before: int | None, limit: int) -> list[Record]:
    query = select(labels).where(
        labels.c.profile == profile, *([labels.c.id < before] if before else [])
    )
    return all_rows(connection, query.order_by(labels.c.id.desc()).limit(limit))


def reversed_among(connection: Connection, change_ids: Sequence[int]) -> set[int]:
    """Those that stand taken back: an undo may itself have been undone."""
    later = select(labels.c.id, labels.c.reverses).where(labels.c.id > min(change_ids, default=0))
    taken_back = set()
    for undo, change_id in connection.execute(
        later.where(labels.c.reverses.is_not(None)).order_by(labels.c.id.desc())
    ):
        if undo not in taken_back:
            taken_back.add(change_id)
    return taken_back.intersection(change_ids)


def changes_in(row: Record) -> Changes:
    return {
        crop_id: (LabelState(*before), LabelState(*after))
        for before, after, ids in json.loads(row["changes"])
        for crop_id in ids
    }


def withdraw(connection: Connection, actor: str, sheet: Record) -> None:
    changes = {
        crop_id: (state, state._replace(status=LabelStatus.WITHDRAWN))
        for crop_id, state in states_in_sheet(connection, sheet["id"]).items()
    }
    closed = {"sheet_id": sheet["id"], "sheet_status": LabelStatus.WITHDRAWN}
    record(connection, actor, sheet["profile"], Action.WITHDRAW, changes, **closed)


def added_classes(connection: Connection, profile: str) -> set[str]:
    added = labels.c.profile == profile, labels.c.action == Action.ADD_CLASS
    return set(connection.scalars(select(labels.c.label).where(*added)))


def _only_piece(connection: Connection, crop_ids: list[int], sheet_id: int | None) -> int | None:
    if len(crop_ids) > _IDS_AT_ONCE:
        return None
    of_crops = select(crops.c.sheet_id).where(crops.c.id.in_(crop_ids))
    query = select(sheets.c.piece_id).where(sheets.c.id.in_([sheet_id] if sheet_id else of_crops))
    found = connection.scalars(query.distinct().limit(2)).all()
    return found[0] if len(found) == 1 else None
