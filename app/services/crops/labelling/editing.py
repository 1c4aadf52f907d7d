"""Changes labels. Each change is one row of history, and so is its undo."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from app.services.crops import dataset
from app.services.crops.dataset.listing import class_named
from app.services.station import Station
from app.services.station.roles import Permission
from app.services.support.errors import ServiceError
from app.storage.database import Record
from app.storage.learning import labels, sheets
from app.storage.learning.labels import Action, Checked, LabelState, LabelStatus, Origin

EDITABLE = LabelStatus.LIVE, LabelStatus.WAITING, LabelStatus.DISCARDED


@dataclass(frozen=True)
class LabelChange:
    id: int
    profile: str
    crop_ids: tuple[int, ...]
    sheet_id: int | None  # set if it finished or discarded a piece's boxes
    relabelled: int = 0  # or discarded, by a person's key

    @classmethod
    def of(cls, row: Record) -> LabelChange:
        steps = labels.changes_in(row)
        by_key = row["action"] in (Action.LABEL, Action.DISCARD)
        count = sum(
            (old.label, old.status) != (new.label, new.status) for old, new in steps.values()
        )
        return cls(row["id"], row["profile"], tuple(steps), row["sheet_id"], count * by_key)


def label(station: Station, profile: str, crop_ids: Sequence[int], name: str) -> LabelChange | None:
    """Also brings back discarded crops. None if nothing changed, here and below."""
    given = _class(name)

    def labelled(state: LabelState) -> LabelState:
        if state.label == given:
            return _confirmed(state._replace(status=LabelStatus.LIVE), Checked.CONFIRMED)
        return LabelState(given, Origin.PERSON, LabelStatus.LIVE, Checked.CONFIRMED)

    return _change(station, profile, crop_ids, Action.LABEL, labelled, label=given)


def confirm(
    station: Station, profile: str, crop_ids: Sequence[int], *, suspected: bool = False
) -> LabelChange | None:
    """Crops confirmed as `suspected` are not suspected again.

    Those that waited now teach, and discarded ones stay discarded.
    """
    level = Checked.CLEARED if suspected else Checked.CONFIRMED
    return _change(
        station, profile, crop_ids, Action.CONFIRM, lambda state: _confirmed(state, level)
    )


def discard(station: Station, profile: str, crop_ids: Sequence[int]) -> LabelChange | None:
    return _change(
        station,
        profile,
        crop_ids,
        Action.DISCARD,
        lambda state: state._replace(status=LabelStatus.DISCARDED),
    )


def reverse(station: Station, change: LabelChange) -> LabelChange:
    """Undoes a change, or redoes what an undo took back. What has changed since is left alone."""
    station.require(Permission.LABEL)
    with station.database.write() as connection:
        row = labels.change(connection, change.id)
        now = labels.states(connection, change.profile, change.crop_ids)
        steps = labels.changes_in(row).items()
        if row["action"] in (Action.WITHDRAW, Action.ADD_CLASS):
            raise ServiceError("this change cannot be taken back")
        # Having been confirmed since must not keep a wrong label from being taken back.
        back = {
            crop: (now[crop], before)
            for crop, (before, after) in steps
            if (now[crop] != before or before == after)
            and now[crop]._replace(checked=after.checked) == after
        }
        more: dict[str, Any] = {"reverses": change.id}
        if change.sheet_id:
            # A piece's boxes go back together or not at all.
            status = sheets.status(connection, change.sheet_id)
            possible = status == row["sheet_status"] and len(back) == len(steps)
            earlier = sheets.status(connection, change.sheet_id, before=change.id)
            more |= {"sheet_id": change.sheet_id, "sheet_status": earlier}
        else:
            possible = bool(back)
        if not possible:
            raise ServiceError("these crops have been changed or withdrawn since, and stay so")
        action = Action.REDO if row["action"] == Action.UNDO else Action.UNDO
        return LabelChange.of(
            labels.record(connection, station.user, row["profile"], action, back, **more)
        )


def add_class(station: Station, profile: str, name: str) -> str:
    station.require(Permission.LABEL)
    given = _class(name)
    if given not in dataset.classes(station, profile):
        with station.database.write() as connection:
            labels.record(connection, station.user, profile, Action.ADD_CLASS, {}, label=given)
    return given


def _class(name: str) -> str:
    given = class_named(name)
    if given is None:
        raise ServiceError("a class is one digit, one letter from A to Z, or noise")
    return given


def _confirmed(state: LabelState, level: Checked) -> LabelState:
    if state.status == LabelStatus.DISCARDED:
        return state
    return state._replace(status=LabelStatus.LIVE, checked=max(state.checked, level))


def _change(
    station: Station,
    profile: str,
    crop_ids: Sequence[int],
    action: Action,
    changed: Callable[[LabelState], LabelState],
    **more: Any,
) -> LabelChange | None:
    station.require(Permission.LABEL)
    with station.database.write() as connection:
        changes = {
            crop_id: (state, after)
            for crop_id, state in labels.states(connection, profile, crop_ids).items()
            if state.status in EDITABLE and (after := changed(state)) != state
        }
        if not changes:
            return None
        return LabelChange.of(
            labels.record(connection, station.user, profile, action, changes, **more)
        )
