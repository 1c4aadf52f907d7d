"""Reasons, verdicts and decisions in the user's language."""

from __future__ import annotations

from PySide6.QtCore import QCoreApplication

from app.core.id_source import IdSource
from app.core.reasons import Cause, Reason
from app.core.results import StageKind, Verdict
from app.services.decisions import Decision, DecisionKind, DecisionReason
from app.ui import formats
from app.ui.messages import message_text


def reason_text(reason: Reason) -> str:
    wording = cause_wordings().get(reason.cause)
    details = dict(reason.details)
    if "problem" in details:
        details["problem"] = message_text(str(details["problem"]))
    return wording.format(**details) if wording else reason.text


def shift_text(name: str) -> str:
    """The default shifts are translated. A plant's own names are shown as they are."""
    return {
        "Morning": QCoreApplication.translate("Wording", "Morning"),
        "Afternoon": QCoreApplication.translate("Wording", "Afternoon"),
        "Night": QCoreApplication.translate("Wording", "Night"),
    }.get(name, name)


def cause_wordings() -> dict[Cause, str]:
    return {
        Cause.NO_MARKING: QCoreApplication.translate("Wording", "No marking"),
        Cause.NO_MARKER: QCoreApplication.translate(
            "Wording", "No laser marker, so the marking could not be located"
        ),
        Cause.INCOMPLETE: QCoreApplication.translate(
            "Wording", "Incomplete: {found} of {needed} characters"
        ),
        Cause.UNSURE: QCoreApplication.translate(
            "Wording", "Character {position} unsure ({best} or {runner_up})"
        ),
        Cause.ILLEGIBLE: QCoreApplication.translate(
            "Wording", "Character {position} unsure (perhaps {best})"
        ),
        Cause.ADJOINING_INK: QCoreApplication.translate("Wording", "More ink beside the ID"),
        Cause.GAP: QCoreApplication.translate("Wording", "A character may be missing in a gap"),
        Cause.PARTLY_HIDDEN: QCoreApplication.translate(
            "Wording", "The picture's edge, a mask or the camera's text may hide part of the ID"
        ),
        Cause.BLURRED: QCoreApplication.translate(
            "Wording", "The picture is too blurred to rule out a further character"
        ),
        Cause.DOUBLED: QCoreApplication.translate(
            "Wording", "The picture is doubled, interlaced or smeared by motion"
        ),
        Cause.OTHER_LAYOUT: QCoreApplication.translate(
            "Wording", "The marking is not laid out like an ID"
        ),
        Cause.ATTEMPTS_DISAGREE: QCoreApplication.translate(
            "Wording", "Read both as {one} and as {other}"
        ),
        Cause.NO_WITNESS: QCoreApplication.translate(
            "Wording", "Only the general reader could read it"
        ),
        Cause.OTHER_ID: QCoreApplication.translate("Wording", "Reads as another ID: {text}"),
        Cause.EXPECTED_MALFORMED: QCoreApplication.translate(
            "Wording", "The expected ID does not fit the format {format}"
        ),
        Cause.UNKNOWN_CHARACTER: QCoreApplication.translate(
            "Wording", "The model has not learned {characters}"
        ),
        Cause.UNTRAINED: QCoreApplication.translate(
            "Wording", "The model has no {classifier} classifier: train one with this profile"
        ),
        Cause.MISSING_PIECE: QCoreApplication.translate(
            "Wording", "No piece in the image carries this ID"
        ),
        Cause.UNEXPECTED_PIECE: QCoreApplication.translate(
            "Wording", "This piece was not expected"
        ),
        Cause.LETTER_HIDDEN: QCoreApplication.translate(
            "Wording", "A letter may be hidden beside the order"
        ),
        Cause.ORDER_NOT_LISTED: QCoreApplication.translate(
            "Wording", "Order {order} is not among the day's orders"
        ),
        Cause.WRONG_SIZE: QCoreApplication.translate(
            "Wording", "The face measures {measured} mm, but order {order} is {side} mm"
        ),
        Cause.NO_ORDERS: QCoreApplication.translate(
            "Wording", "The day's orders could not be checked: {problem}"
        ),
        Cause.UNUSABLE_FILE: QCoreApplication.translate("Wording", "Unusable file: {problem}"),
        Cause.NO_TRACKING: QCoreApplication.translate(
            "Wording", "Tracking does not answer: {problem}"
        ),
        Cause.ROW_USED: QCoreApplication.translate(
            "Wording", "Tracking lists only {ids}, given for another image of this name"
        ),
        Cause.ROW_UNSURE: QCoreApplication.translate(
            "Wording", "Tracking may have meant this ID for another image of this name"
        ),
        Cause.REPEATED_IMAGE: QCoreApplication.translate(
            "Wording", "The image is a copy of {file}; is the camera frozen?"
        ),
        Cause.ALREADY_RELEASED: QCoreApplication.translate(
            "Wording", "This ID was already released on piece {piece}, in {file}"
        ),
    }


def source_text(source: IdSource | None) -> str:
    """Where an expected ID came from. Older verdicts do not say."""
    return {
        IdSource.TABLE: QCoreApplication.translate("Wording", "from the tracking table"),
        IdSource.QUERY: QCoreApplication.translate("Wording", "from the tracking query"),
        IdSource.FILE_NAME: QCoreApplication.translate("Wording", "from the file's name"),
        IdSource.CALLER: QCoreApplication.translate("Wording", "from the calling program"),
        None: QCoreApplication.translate("Wording", "source not recorded"),
    }[source]


def verdict_text(verdict: Verdict) -> str:
    return {
        Verdict.MATCH: QCoreApplication.translate("Wording", "Match"),
        Verdict.MISMATCH: QCoreApplication.translate("Wording", "Mismatch"),
        Verdict.READ: QCoreApplication.translate("Wording", "Read"),
        Verdict.UNREADABLE: QCoreApplication.translate("Wording", "Unreadable"),
        Verdict.ERROR: QCoreApplication.translate("Wording", "Error"),
    }[verdict]


def decision_kind_text(kind: DecisionKind) -> str:
    return {
        DecisionKind.PROCESS_ERROR: QCoreApplication.translate("Wording", "Process error"),
        DecisionKind.OCR_ERROR: QCoreApplication.translate("Wording", "OCR error"),
    }[kind]


def decision_reason_text(reason: DecisionReason) -> str:
    return {
        DecisionReason.WRONG_ID: QCoreApplication.translate("Wording", "Wrong ID"),
        DecisionReason.INCOMPLETE: QCoreApplication.translate("Wording", "Incomplete"),
        DecisionReason.ABSENT: QCoreApplication.translate("Wording", "Absent"),
        DecisionReason.PRINT_QUALITY: QCoreApplication.translate("Wording", "Print quality"),
        DecisionReason.LIGHTING: QCoreApplication.translate("Wording", "Lighting"),
        DecisionReason.TRACKING: QCoreApplication.translate("Wording", "Tracking"),
        DecisionReason.SEGMENTATION: QCoreApplication.translate("Wording", "Segmentation"),
        DecisionReason.CLASSIFICATION: QCoreApplication.translate("Wording", "Classification"),
    }[reason]


def decision_text(decision: Decision) -> str:
    return QCoreApplication.translate("Wording", "{kind} ({reason}), by {user}, {time}").format(
        kind=decision_kind_text(decision.kind),
        reason=decision_reason_text(decision.reason),
        user=decision.user,
        time=formats.date_time(decision.at),
    )


def stage_text(kind: StageKind) -> str:
    return {
        StageKind.REGION: QCoreApplication.translate("Wording", "Region"),
        StageKind.FILTERED: QCoreApplication.translate("Wording", "Filtered"),
        StageKind.THRESHOLDED: QCoreApplication.translate("Wording", "Thresholded"),
        StageKind.CLEANED: QCoreApplication.translate("Wording", "Cleaned"),
        StageKind.BOXES: QCoreApplication.translate("Wording", "Boxes"),
        StageKind.STRIP: QCoreApplication.translate("Wording", "Aligned strip"),
    }[kind]
