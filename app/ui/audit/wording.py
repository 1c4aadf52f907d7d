"""Entries, faults and filters in the user's language."""

from __future__ import annotations

from datetime import datetime

from PySide6.QtCore import QDateTime, QLocale

from app.common.messages import Message
from app.core.id_source import IdSource
from app.core.reasons import Cause
from app.core.results import StageKind, Verdict
from app.services.audit.timeline import Entry, Topic
from app.services.cases.decisions import DecisionKind, DecisionReason, OutcomeKind
from app.services.station import NOBODY
from app.services.station.roles import Role
from app.ui import wording
from app.ui.messages import message_text, tr
from app.ui.people.wording import role_text


def exact_time(moment: datetime) -> str:
    """With seconds, since pieces and events can be less than a minute apart."""
    local = QDateTime.fromSecsSinceEpoch(int(moment.timestamp()))
    day = QLocale().toString(local.date(), QLocale.FormatType.ShortFormat)
    return f"{day} {QLocale().toString(local.time(), 'HH:mm:ss')}"


def actor_text(actor: str) -> str:
    """A person's name as it is, or the work that Millmark did by itself."""
    works = {
        "camera feed": tr("camera feed"),
        "crops": tr("crops"),
        "early warnings": tr("early warnings"),
        "retention": tr("retention"),
        "spot checks": tr("spot checks"),
    }
    name, _, work = actor.partition(": ")
    return f"{name}: {works[work]}" if name == NOBODY and work in works else actor


def entry_text(entry: Entry, separator: str = ". ") -> str:
    return separator.join(map(record_text, entry.sentences))


def record_text(text: str) -> str:
    """A message, or a stored word such as a verdict. Any other text is someone's own."""
    worded = _worded(text)
    return message_text(worded) if isinstance(worded, Message) else str(worded)


def cause_names() -> dict[Cause, str]:
    return {
        Cause.NO_MARKING: tr("No marking"),
        Cause.NO_MARKER: tr("No laser marker"),
        Cause.INCOMPLETE: tr("Incomplete"),
        Cause.UNSURE: tr("Unsure between two characters"),
        Cause.ILLEGIBLE: tr("Illegible character"),
        Cause.ADJOINING_INK: tr("More ink beside the ID"),
        Cause.GAP: tr("A gap in the ID"),
        Cause.PARTLY_HIDDEN: tr("Part of the ID may be hidden"),
        Cause.BLURRED: tr("Blurred picture"),
        Cause.DOUBLED: tr("Doubled picture"),
        Cause.OTHER_LAYOUT: tr("Not laid out like an ID"),
        Cause.ATTEMPTS_DISAGREE: tr("Attempts disagree"),
        Cause.NO_WITNESS: tr("Only the general reader"),
        Cause.OTHER_ID: tr("Reads as another ID"),
        Cause.EXPECTED_MALFORMED: tr("Malformed expected ID"),
        Cause.UNKNOWN_CHARACTER: tr("Character not learned"),
        Cause.MISSING_PIECE: tr("Missing piece"),
        Cause.UNEXPECTED_PIECE: tr("Unexpected piece"),
        Cause.UNTRAINED: tr("Classifier not trained"),
        Cause.LETTER_HIDDEN: tr("A letter may be hidden"),
        Cause.ORDER_NOT_LISTED: tr("Not among the day's orders"),
        Cause.WRONG_SIZE: tr("Wrong size for its order"),
        Cause.NO_ORDERS: tr("Orders could not be checked"),
        Cause.UNUSABLE_FILE: tr("Unusable file"),
        Cause.NO_TRACKING: tr("Tracking does not answer"),
        Cause.ROW_USED: tr("Row of an earlier image"),
        Cause.REPEATED_IMAGE: tr("Repeated image"),
        Cause.ALREADY_RELEASED: tr("ID already released"),
        Cause.FRAMES_DISAGREE: tr("Frames disagree"),
        Cause.PLC_HOLD: tr("Held for the PLC"),
        Cause.CHECK_DIGIT: tr("Wrong check digit"),
        Cause.CODE_DISAGREES: tr("Barcode and text disagree"),
        Cause.CROSSED_OUT: tr("Crossed out"),
        Cause.SAYS_MORE: tr("The piece says more than the ID"),
        Cause.DATE: tr("A date or a time"),
        Cause.TOO_MUCH_TEXT: tr("Too much text"),
        Cause.CAMERA_TEXT: tr("Taken for the camera's text"),
        Cause.ROW_UNSURE: tr("Row may be another image's"),
    }


def topic_names() -> dict[Topic, str]:
    return {
        Topic.LABELS: tr("Labels"),
        Topic.MODELS: tr("Models"),
        Topic.PROFILES: tr("Profiles"),
        Topic.USERS: tr("Users"),
        Topic.SETTINGS: tr("Settings"),
        Topic.WARNINGS: tr("Warnings"),
        Topic.DECISIONS: tr("Decisions"),
        Topic.CHECKS: tr("Spot checks"),
        Topic.CROPS: tr("Crops collected"),
        Topic.SIGN_INS: tr("Sign-ins"),
        Topic.REMOVALS: tr("Images removed by retention"),
    }


def _worded(value: object) -> object:
    match value:
        case Verdict():
            return wording.verdict_text(value)
        case DecisionKind():
            return wording.decision_kind_text(value)
        case DecisionReason():
            return wording.decision_reason_text(value)
        case OutcomeKind():
            return wording.outcome_text(value)
        case Cause():
            return cause_names()[value]
        case StageKind():
            return wording.stage_text(value)
        case IdSource():
            return wording.source_text(value)
        case Message():
            return Message(value.template, **{key: _worded(it) for key, it in value.values.items()})
        case Role():
            return role_text(value)
        case tuple():
            return tuple(map(_worded, value))
    return value
