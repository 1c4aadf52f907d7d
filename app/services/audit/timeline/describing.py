"""Puts a row of any history table into words."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any

from sqlalchemy import Column, Table

from app.common.messages import Message, Template, spoken, unpack
from app.core.id_source import IdSource, source_from
from app.core.reasons import Cause, Reason
from app.core.results import NOISE, Verdict
from app.services.cases.decisions import DecisionReason, OutcomeKind
from app.services.monitoring.alerts import ADVICE, Advice
from app.services.station.roles import roles_in
from app.storage.database import Record
from app.storage.learning.labels import changes_in

_SECRET = re.compile("password|secret|token|salt|credential")
_COMMON = ("id", "at", "actor")
_LONGEST_VALUE = 200

# These are filled with the row's own columns.
_PLAIN = {
    "files": Template("Image {name} stored"),
    "undos": Template("Decision undone"),
    "removals": Template("A picture was removed by the retention rule"),
    "trainings": Template("Model {model_id} trained, starting from model {parent_id}"),
    "comparisons": Template("Model {model_id} compared with model {rival_id}"),
    "plc_releases": Template("Release sent to the PLC, for trigger {trigger_number}"),
    "set_asides": Template("Message {sequence} for the plant set aside: {note}"),
    "shift_notes": Template("Note for the next shift: {note}"),
    "model_names": Template("Model {model_id} named “{name}”. Note: {note}"),
    "spot_draws": Template("Drawn for a spot check"),
}

Sentences = Iterator[Message]


def shown_columns(table: Table) -> list[Column[Any]]:
    """Secrets do not belong in a history table; should one get there, it is not even read."""
    return [column for column in table.columns if not _SECRET.search(column.name)]


def describe(table: str, row: Record | None) -> tuple[Message, ...]:
    """A table or a value that has no wording here is shown as it is stored."""
    if row is None:
        return (Message("This record of {table} is missing: verify the history", table=table),)
    with suppress(KeyError, ValueError, TypeError):
        return (_PLAIN[table].of(**row),) if table in _PLAIN else tuple(_DESCRIBERS[table](row))
    values = ", ".join(
        f"{spoken(name)} {_brief(value)}"
        for name, value in row.items()
        if value not in (None, "") and name not in _COMMON and not name.endswith("hash")
    )
    return (Message("{table}: {values}", table=spoken(table).capitalize(), values=values),)


def _brief(value: object) -> str:
    line = " ".join(str(value).split())
    return line if len(line) <= _LONGEST_VALUE else line[:_LONGEST_VALUE] + "…"


def _verdict(row: Record) -> Sentences:
    again = {
        "ingest": None,
        "late_id": Template("Read again, when tracking gave its ID"),
        "no_id": Template("Read again, since tracking gave no ID"),
        "plc_hold": Template("Held after all, since no release reached the PLC"),
    }
    if occasion := again.get(row["occasion"], Template("Read again")):
        yield occasion.of()
    yield Message(
        "Verdict: {verdict}, with model {model}",
        verdict=Verdict(row["verdict"]),
        model=row["model_id"],
    )
    if row["expected"]:
        said = {
            IdSource.TABLE: Template("Expected {text}, from the tracking table"),
            IdSource.PLC: Template("Expected {text}, from the PLC"),
            IdSource.QUERY: Template("Expected {text}, from the tracking query"),
            IdSource.FILE_NAME: Template("Expected {text}, from the file's name"),
            None: Template("Expected {text}, source not recorded"),
        }[source_from(row["expected_from"])]
        yield said.of(text=row["expected"])
    if row["text"]:
        yield Message("Millmark read {text}", text=row["text"])
    if row["cause"]:
        yield Message(
            "Rejected: {reason}",
            reason=Reason(Cause(row["cause"]), unpack(json.loads(row["details"]))).text,
        )


def _plc_answer(row: Record) -> Sentences:
    said = {
        "release": Template("The PLC was told to release it, for trigger {number}"),
        "hold": Template("The PLC was told to hold it, for trigger {number}"),
        "withdrawal": Template("The release for trigger {number} was turned into a hold"),
    }[row["told"]]
    yield said.of(number=row["trigger_number"])
    if cause := unpack(json.loads(row["details"])).get("cause"):
        yield Message("Cause: {cause}", cause=cause)


def _decision(row: Record) -> Sentences:
    reason = DecisionReason(row["reason"])
    said = (
        Template("Decision corrected to: {decision}")
        if row["corrects"]
        else Template("Decision: {decision}")
    )
    yield said.of(decision=reason.with_kind)
    if row["true_text"]:
        yield Message(
            "{user} said that it carries {text}", user=row["actor"], text=row["true_text"]
        )
    yield from _note(row["note"])


def _outcome(row: Record) -> Sentences:
    if row["kind"] is None:
        yield Message("Outcome taken back: the piece is held again")
        return
    yield Message("Outcome: {outcome}", outcome=OutcomeKind(row["kind"]))
    if row["marked_as"]:
        yield Message("New marking: {text}", text=row["marked_as"])
    yield from _note(row["note"])


def _note(note: str | None) -> Sentences:
    if note:
        yield Message("Note: {note}", note=note)


def _profile(row: Record) -> Sentences:
    said = (
        Template("Profile “{profile}” saved as version {version}")
        if row["saved"]
        else Template("Profile “{profile}” first used as version {version}")
    )
    yield said.of(profile=row["name"], version=row["id"])
    yield from _note(row["note"])


def _model(row: Record) -> Sentences:
    said = (
        Template("Shipped model first used for “{profile}”, as model {model}")
        if row["origin"] == "shipped"
        else Template("Model {model} added for “{profile}”")
    )
    yield said.of(model=row["id"], profile=row["profile"])


def _pin(row: Record) -> Sentences:
    said = (
        Template("Pictures pinned in the test set of “{profile}”: {count}")
        if row["pinned"]
        else Template("Pictures taken out of the test set of “{profile}”: {count}")
    )
    yield said.of(profile=row["profile"], count=row["count"])


def _activation(row: Record) -> Sentences:
    if row["rolled_back"]:
        yield Message("Rolled back")
    said = (
        Template("Shipped model activated for “{profile}”")
        if row["model_id"] is None
        else Template("Model {model} activated for “{profile}”")
    )
    yield said.of(model=row["model_id"], profile=row["profile"])
    yield from _note(row["reason"])


def _setting(row: Record) -> Sentences:
    if row["value"] == "null":
        yield Message("Setting {key} cleared", key=row["key"])
    else:
        value = json.dumps(json.loads(row["value"]), ensure_ascii=False)
        yield Message("Setting {key} changed to {value}", key=row["key"], value=_brief(value))


def _user(row: Record) -> Sentences:
    said = {
        "added": Template("User {name} added, as {roles}"),
        "roles changed": Template("Roles of {name} changed to {roles}"),
        "disabled": Template("User {name} disabled"),
        "enabled": Template("User {name} enabled"),
        "password changed": Template("Password of {name} changed"),
        "password reset": Template("Password of {name} reset"),
    }[row["change"]]
    yield said.of(name=row["name"], roles=roles_in(row["roles"]))


def _sign_in(row: Record) -> Sentences:
    said = {
        "signed in": Template("{name} signed in on {computer}"),
        "signed out": Template("{name} signed out on {computer}"),
        "wrong password": Template("Wrong password for {name} on {computer}"),
    }[row["outcome"]]
    yield said.of(name=row["name"], computer=row["computer"])


def _sheet(row: Record) -> Sentences:
    said = {
        None: Template("Crops of {text} kept for “{profile}”, from {name}"),
        "disputed": Template("{text} contradicts a sure reading; its crops wait for an engineer"),
    }.get(row["problem"], Template("{text} could not be aligned with {name}, so it gave no crops"))
    yield said.of(text=row["text"], profile=row["profile"], name=row["name"])


def _label(row: Record) -> Sentences:
    said = {
        "label": Template("Crops of “{profile}” labelled as noise: {count}")
        if row["label"] == NOISE
        else Template("Crops of “{profile}” labelled {label}: {count}"),
        "confirm": Template("Crops of “{profile}” confirmed: {count}"),
        "discard": Template("Crops of “{profile}” discarded: {count}"),
        "draw_boxes": Template("Character boxes drawn by hand, for “{profile}”"),
        "align_again": Template("Character boxes aligned again, for “{profile}”"),
        "withdraw": Template("Crops of “{profile}” withdrawn: {count}"),
        "add_class": Template("Class {label} added to “{profile}”"),
        "undo": Template("A change to labels of “{profile}” was undone. Crops: {count}"),
        "redo": Template("A change to labels of “{profile}” was redone. Crops: {count}"),
    }[row["action"]]
    yield said.of(profile=row["profile"], label=row["label"], count=row["count"])
    if row["action"] == "label":
        with suppress(ValueError):  # a very long list was read only in part
            before = {state.label for state, _ in changes_in(row).values()}
            yield Message("Labels before: {labels}", labels=", ".join(sorted(before)))


def _alert(row: Record) -> Sentences:
    evidence = json.loads(row["evidence"])
    said = {
        "run": Template("Warning on “{profile}”: {count} of {among} pieces failed"),
        "contrast": Template("Warning on “{profile}”: print contrast has fallen"),
        "confidence": Template("Warning on “{profile}”: confidence has fallen"),
        "spot_check": Template("Warning on “{profile}”: a spot check contradicts a match"),
    }[row["sign"]]
    yield said.of(profile=row["profile"], count=len(evidence["piece_ids"]), among=evidence["among"])
    yield ADVICE[Advice(row["advice"])]


def _acknowledgement(row: Record) -> Sentences:
    yield Message("Warning acknowledged")
    yield from _note(row["note"])


def _spot_check(row: Record) -> Sentences:
    said = {
        "agrees": Template("Spot check: {text} was typed, which agrees"),
        "retry": Template("Spot check: {text} was typed, which differs, so it was asked again"),
        "differs": Template("Spot check: {text} was typed, which differs"),
        "illegible": Template("Spot check: the marking could not be read"),
    }[row["outcome"]]
    yield said.of(text=row["typed"])


_DESCRIBERS: dict[str, Callable[[Record], Sentences]] = {
    "verdicts": _verdict,
    "plc_answers": _plc_answer,
    "decisions": _decision,
    "outcomes": _outcome,
    "profile_versions": _profile,
    "models": _model,
    "pins": _pin,
    "activations": _activation,
    "settings": _setting,
    "user_changes": _user,
    "sign_ins": _sign_in,
    "sheets": _sheet,
    "labels": _label,
    "alerts": _alert,
    "acknowledgements": _acknowledgement,
    "spot_checks": _spot_check,
}
