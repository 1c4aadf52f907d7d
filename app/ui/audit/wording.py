"""Entries, faults and filters in the user's language."""

from __future__ import annotations

from datetime import datetime

from PySide6.QtCore import QCoreApplication, QDateTime, QLocale

from app.core.reasons import Cause, Reason
from app.core.results import Verdict
from app.services.decisions import DecisionKind, DecisionReason
from app.services.roles import Role
from app.services.station import NOBODY
from app.services.timeline import Entry, Topic
from app.services.verify.faults import Damage, Fault
from app.ui import wording
from app.ui.audit.sentences import sentence_wordings
from app.ui.people.wording import role_text


def exact_time(moment: datetime) -> str:
    """With seconds, since pieces and events can be less than a minute apart."""
    local = QDateTime.fromSecsSinceEpoch(int(moment.timestamp()))
    day = QLocale().toString(local.date(), QLocale.FormatType.ShortFormat)
    return f"{day} {QLocale().toString(local.time(), 'HH:mm:ss')}"


def actor_text(actor: str) -> str:
    """A person's name as it is, or the work that Millmark did by itself."""
    works = {
        "camera feed": QCoreApplication.translate("Audit", "camera feed"),
        "crops": QCoreApplication.translate("Audit", "crops"),
        "early warnings": QCoreApplication.translate("Audit", "early warnings"),
        "retention": QCoreApplication.translate("Audit", "retention"),
        "spot checks": QCoreApplication.translate("Audit", "spot checks"),
    }
    name, _, work = actor.partition(": ")
    return f"{name}: {works[work]}" if name == NOBODY and work in works else actor


def entry_text(entry: Entry, separator: str = ". ") -> str:
    wordings = sentence_wordings()
    return separator.join(
        wordings[one.say].format(**{name: _worded(value) for name, value in one.values.items()})
        for one in entry.sentences
    )


def fault_text(fault: Fault) -> str:
    said = damage_wordings()[fault.damage].format(**vars(fault))
    if fault.piece_id is None:
        return said
    return QCoreApplication.translate("Audit", "{fault}; it concerns piece {piece}").format(
        fault=said, piece=fault.piece_id
    )


def damage_wordings() -> dict[Damage, str]:
    return {
        Damage.EVENT_REMOVED: QCoreApplication.translate("Audit", "event {event} was removed"),
        Damage.EVENT_ALTERED: QCoreApplication.translate(
            "Audit", "event {event} does not fit the chain: it was edited or moved"
        ),
        Damage.ROW_REMOVED: QCoreApplication.translate(
            "Audit", "row {row} of {table} was removed (event {event})"
        ),
        Damage.ROW_EDITED: QCoreApplication.translate(
            "Audit", "row {row} of {table} was edited or moved (event {event})"
        ),
        Damage.ROW_INSERTED: QCoreApplication.translate(
            "Audit", "row {row} of {table} has no event: it was inserted, or its event removed"
        ),
        Damage.BLOB_MISSING: QCoreApplication.translate(
            "Audit", "the image or model of row {row} of {table} is missing (event {event})"
        ),
        Damage.BLOB_SWAPPED: QCoreApplication.translate(
            "Audit", "the image or model of row {row} of {table} was swapped (event {event})"
        ),
        Damage.TAIL_CUT: QCoreApplication.translate(
            "Audit", "the history ends before the given head, event {event}: its end was cut off"
        ),
        Damage.OTHER_HEAD: QCoreApplication.translate(
            "Audit", "event {event} is not the given head: the history up to it was rewritten"
        ),
        Damage.STATE_DIFFERS: QCoreApplication.translate(
            "Audit", "row {row} of {table}, which screens show, differs from its history"
        ),
        Damage.INDEX_DIFFERS: QCoreApplication.translate(
            "Audit", "an index of {table} was altered, so a search may miss records"
        ),
        Damage.TABLE_MISSING: QCoreApplication.translate("Audit", "the table {table} was removed"),
        Damage.TRIGGER_MISSING: QCoreApplication.translate(
            "Audit", "a trigger that protects {table} was dropped or changed"
        ),
    }


def cause_names() -> dict[Cause, str]:
    return {
        Cause.NO_MARKING: QCoreApplication.translate("Audit", "No marking"),
        Cause.NO_MARKER: QCoreApplication.translate("Audit", "No laser marker"),
        Cause.INCOMPLETE: QCoreApplication.translate("Audit", "Incomplete"),
        Cause.UNSURE: QCoreApplication.translate("Audit", "Unsure between two characters"),
        Cause.ILLEGIBLE: QCoreApplication.translate("Audit", "Illegible character"),
        Cause.ADJOINING_INK: QCoreApplication.translate("Audit", "More ink beside the ID"),
        Cause.GAP: QCoreApplication.translate("Audit", "A gap in the ID"),
        Cause.PARTLY_HIDDEN: QCoreApplication.translate("Audit", "Part of the ID may be hidden"),
        Cause.BLURRED: QCoreApplication.translate("Audit", "Blurred picture"),
        Cause.DOUBLED: QCoreApplication.translate("Audit", "Doubled picture"),
        Cause.OTHER_LAYOUT: QCoreApplication.translate("Audit", "Not laid out like an ID"),
        Cause.ATTEMPTS_DISAGREE: QCoreApplication.translate("Audit", "Attempts disagree"),
        Cause.NO_WITNESS: QCoreApplication.translate("Audit", "Only the general reader"),
        Cause.OTHER_ID: QCoreApplication.translate("Audit", "Reads as another ID"),
        Cause.EXPECTED_MALFORMED: QCoreApplication.translate("Audit", "Malformed expected ID"),
        Cause.UNKNOWN_CHARACTER: QCoreApplication.translate("Audit", "Character not learned"),
        Cause.MISSING_PIECE: QCoreApplication.translate("Audit", "Missing piece"),
        Cause.UNEXPECTED_PIECE: QCoreApplication.translate("Audit", "Unexpected piece"),
        Cause.UNTRAINED: QCoreApplication.translate("Audit", "Classifier not trained"),
        Cause.LETTER_HIDDEN: QCoreApplication.translate("Audit", "A letter may be hidden"),
        Cause.ORDER_NOT_LISTED: QCoreApplication.translate("Audit", "Not among the day's orders"),
        Cause.WRONG_SIZE: QCoreApplication.translate("Audit", "Wrong size for its order"),
        Cause.NO_ORDERS: QCoreApplication.translate("Audit", "Orders could not be checked"),
        Cause.UNUSABLE_FILE: QCoreApplication.translate("Audit", "Unusable file"),
        Cause.NO_TRACKING: QCoreApplication.translate("Audit", "Tracking does not answer"),
        Cause.ROW_USED: QCoreApplication.translate("Audit", "Row of an earlier image"),
        Cause.REPEATED_IMAGE: QCoreApplication.translate("Audit", "Repeated image"),
        Cause.ALREADY_RELEASED: QCoreApplication.translate("Audit", "ID already released"),
        Cause.ROW_UNSURE: QCoreApplication.translate("Audit", "Row may be another image's"),
    }


def topic_names() -> dict[Topic, str]:
    return {
        Topic.LABELS: QCoreApplication.translate("Audit", "Labels"),
        Topic.MODELS: QCoreApplication.translate("Audit", "Models"),
        Topic.PROFILES: QCoreApplication.translate("Audit", "Profiles"),
        Topic.USERS: QCoreApplication.translate("Audit", "Users"),
        Topic.SETTINGS: QCoreApplication.translate("Audit", "Settings"),
        Topic.WARNINGS: QCoreApplication.translate("Audit", "Warnings"),
        Topic.DECISIONS: QCoreApplication.translate("Audit", "Decisions"),
        Topic.CHECKS: QCoreApplication.translate("Audit", "Spot checks"),
        Topic.CROPS: QCoreApplication.translate("Audit", "Crops collected"),
        Topic.SIGN_INS: QCoreApplication.translate("Audit", "Sign-ins"),
        Topic.REMOVALS: QCoreApplication.translate("Audit", "Images removed by retention"),
    }


def _worded(value: object) -> object:
    match value:
        case Reason():
            return wording.reason_text(value)
        case Verdict():
            return wording.verdict_text(value)
        case DecisionKind():
            return wording.decision_kind_text(value)
        case DecisionReason():
            return wording.decision_reason_text(value)
        case Role():
            return role_text(value)
        case tuple():
            return ", ".join(str(_worded(one)) for one in value)
    return value
