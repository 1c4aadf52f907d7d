"""Puts a row of any history table into words."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any

from sqlalchemy import Column, Table

from app.core.id_source import IdSource, source_from
from app.core.reasons import Cause, Reason
from app.core.results import NOISE, Verdict
from app.services.decisions import DecisionReason
from app.services.phrases import spoken
from app.services.roles import roles_in
from app.services.timeline.sentences import Say, Sentence
from app.storage.database import Record
from app.storage.labels import changes_in

_SECRET = re.compile("password|secret|token|salt|credential")
_COMMON = ("id", "at", "actor")
_LONGEST_VALUE = 200

Sentences = Iterator[Sentence]


def shown_columns(table: Table) -> list[Column[Any]]:
    """Secrets do not belong in a history table; should one get there, it is not even read."""
    return [column for column in table.columns if not _SECRET.search(column.name)]


def describe(table: str, row: Record | None) -> tuple[Sentence, ...]:
    """A table or a value that has no wording here is shown as it is stored."""
    if row is None:
        return (Say.MISSING.of(table=table),)
    with suppress(KeyError, ValueError, TypeError):
        return tuple(_DESCRIBERS[table](row))
    values = ", ".join(
        f"{spoken(name)} {_brief(value)}"
        for name, value in row.items()
        if value not in (None, "") and name not in _COMMON and not name.endswith("hash")
    )
    return (Say.OTHER.of(table=spoken(table).capitalize(), values=values),)


def _brief(value: object) -> str:
    line = " ".join(str(value).split())
    return line if len(line) <= _LONGEST_VALUE else line[:_LONGEST_VALUE] + "…"


def _file(row: Record) -> Sentences:
    yield Say.FILE.of(name=row["name"])


def _verdict(row: Record) -> Sentences:
    again = {"ingest": None, "late_id": Say.LATE_ID, "no_id": Say.NO_ID}
    if occasion := again.get(row["occasion"], Say.READ_AGAIN):
        yield occasion.of()
    yield Say.VERDICT.of(verdict=Verdict(row["verdict"]), model=row["model_id"])
    if row["expected"]:
        said = {
            IdSource.TABLE: Say.EXPECTED_BY_TABLE,
            IdSource.QUERY: Say.EXPECTED_BY_QUERY,
            IdSource.FILE_NAME: Say.EXPECTED_BY_NAME,
            None: Say.EXPECTED,
        }[source_from(row["expected_from"])]
        yield said.of(text=row["expected"])
    if row["text"]:
        yield Say.READ.of(text=row["text"])
    if row["cause"]:
        yield Say.REJECTED.of(reason=Reason(Cause(row["cause"]), json.loads(row["details"])))


def _decision(row: Record) -> Sentences:
    reason = DecisionReason(row["reason"])
    yield Say.DECIDED.of(kind=reason.kind, reason=reason)
    if row["true_text"]:
        yield Say.REALLY_SAYS.of(text=row["true_text"])
    yield from _note(row["note"])


def _note(note: str | None) -> Sentences:
    if note:
        yield Say.NOTE.of(note=note)


def _undo(_row: Record) -> Sentences:
    yield Say.UNDONE.of()


def _removal(_row: Record) -> Sentences:
    yield Say.PICTURE_REMOVED.of()


def _profile(row: Record) -> Sentences:
    said = Say.PROFILE_SAVED if row["saved"] else Say.PROFILE_USED
    yield said.of(profile=row["name"], version=row["id"])
    yield from _note(row["note"])


def _model(row: Record) -> Sentences:
    said = Say.MODEL_SHIPPED if row["origin"] == "shipped" else Say.MODEL_ADDED
    yield said.of(model=row["id"], profile=row["profile"])


def _training(row: Record) -> Sentences:
    yield Say.TRAINED.of(model=row["model_id"], parent=row["parent_id"])


def _comparison(row: Record) -> Sentences:
    yield Say.COMPARED.of(model=row["model_id"], rival=row["rival_id"])


def _activation(row: Record) -> Sentences:
    if row["rolled_back"]:
        yield Say.ROLLED_BACK.of()
    said = Say.SHIPPED_ACTIVATED if row["model_id"] is None else Say.ACTIVATED
    yield said.of(model=row["model_id"], profile=row["profile"])
    yield from _note(row["reason"])


def _setting(row: Record) -> Sentences:
    if row["value"] == "null":
        yield Say.SETTING_CLEARED.of(key=row["key"])
    else:
        value = json.dumps(json.loads(row["value"]), ensure_ascii=False)
        yield Say.SETTING.of(key=row["key"], value=_brief(value))


def _user(row: Record) -> Sentences:
    said = {
        "added": Say.USER_ADDED,
        "roles changed": Say.ROLES_CHANGED,
        "disabled": Say.USER_DISABLED,
        "enabled": Say.USER_ENABLED,
        "password changed": Say.PASSWORD_CHANGED,
        "password reset": Say.PASSWORD_RESET,
    }[row["change"]]
    yield said.of(name=row["name"], roles=roles_in(row["roles"]))


def _sign_in(row: Record) -> Sentences:
    said = {
        "signed in": Say.SIGNED_IN,
        "signed out": Say.SIGNED_OUT,
        "wrong password": Say.WRONG_PASSWORD,
    }[row["outcome"]]
    yield said.of(name=row["name"], computer=row["computer"])


def _sheet(row: Record) -> Sentences:
    said = {None: Say.CROPS_KEPT, "disputed": Say.DISPUTED}.get(row["problem"], Say.NOT_ALIGNED)
    yield said.of(text=row["text"], profile=row["profile"], name=row["name"])


def _label(row: Record) -> Sentences:
    said = {
        "label": Say.LABELLED_NOISE if row["label"] == NOISE else Say.LABELLED,
        "confirm": Say.CONFIRMED,
        "discard": Say.DISCARDED,
        "draw_boxes": Say.BOXES_DRAWN,
        "align_again": Say.ALIGNED_AGAIN,
        "withdraw": Say.WITHDRAWN,
        "add_class": Say.CLASS_ADDED,
        "undo": Say.LABELS_UNDONE,
        "redo": Say.LABELS_REDONE,
    }[row["action"]]
    yield said.of(profile=row["profile"], label=row["label"], count=row["count"])
    if row["action"] == "label":
        with suppress(ValueError):  # a very long list was read only in part
            before = {state.label for state, _ in changes_in(row).values()}
            yield Say.WERE.of(labels=", ".join(sorted(before)))


def _alert(row: Record) -> Sentences:
    evidence = json.loads(row["evidence"])
    said = {
        "run": Say.WARNED_OF_RUN,
        "contrast": Say.WARNED_OF_CONTRAST,
        "confidence": Say.WARNED_OF_CONFIDENCE,
        "spot_check": Say.WARNED_OF_MATCH,
    }[row["sign"]]
    yield said.of(profile=row["profile"], count=len(evidence["piece_ids"]), among=evidence["among"])
    advice = {
        "piece": Say.CHECK_PIECE,
        "robot": Say.CHECK_ROBOT,
        "lighting": Say.CHECK_LIGHTING,
        "tracking": Say.CHECK_TRACKING,
    }[row["advice"]]
    yield advice.of()


def _acknowledgement(row: Record) -> Sentences:
    yield Say.ACKNOWLEDGED.of()
    yield from _note(row["note"])


def _draw(_row: Record) -> Sentences:
    yield Say.DRAWN.of()


def _spot_check(row: Record) -> Sentences:
    said = {
        "agrees": Say.CHECK_AGREES,
        "retry": Say.CHECK_RETRY,
        "differs": Say.CHECK_DIFFERS,
        "illegible": Say.CHECK_ILLEGIBLE,
    }[row["outcome"]]
    yield said.of(text=row["typed"])


_DESCRIBERS: dict[str, Callable[[Record], Sentences]] = {
    "files": _file,
    "verdicts": _verdict,
    "decisions": _decision,
    "undos": _undo,
    "removals": _removal,
    "profile_versions": _profile,
    "models": _model,
    "trainings": _training,
    "comparisons": _comparison,
    "activations": _activation,
    "settings": _setting,
    "user_changes": _user,
    "sign_ins": _sign_in,
    "sheets": _sheet,
    "labels": _label,
    "alerts": _alert,
    "acknowledgements": _acknowledgement,
    "spot_draws": _draw,
    "spot_checks": _spot_check,
}
