"""Reasons, verdicts and decisions in the user's language."""

from __future__ import annotations

import math
from datetime import datetime

from app.common.messages import Message, message_of
from app.core.id_format import plain
from app.core.id_source import IdSource
from app.core.reasons import Cause, Reason
from app.core.results import Finding, StageKind, Verdict
from app.services.cases import PieceSummary
from app.services.cases.decisions import Decision, DecisionKind, DecisionReason, OutcomeKind
from app.services.station.shifts import shift_message
from app.ui import formats
from app.ui.messages import message_text, sentence_text, tr


def reason_text(reason: Reason) -> str:
    if reason.cause is Cause.UNUSABLE_FILE:
        return tr("Unusable file: {problem}", problem=message_of(reason.details["problem"]))
    return sentence_text(reason.text)


def ruling_text(finding: Finding) -> str:
    """What the judge went by. Only the expected ID may pass at the lower floor."""
    ruling = finding.ruling
    if ruling is None or finding.text is None:
        return ""
    as_expected = plain(finding.text) == plain(finding.expected or "")
    return tr(
        "Confidence {confidence}, floor {floor}. Veto: {veto}",
        confidence=_rounded_down(ruling.confidence),
        floor=_rounded_down(ruling.match_floor if as_expected else ruling.read_floor),
        veto=veto_text(ruling.veto),
    )


def _rounded_down(share: float) -> str:
    """So that a confidence just under its floor never shows as equal to it."""
    return formats.percent(math.floor(round(share * 1000, 6)) / 1000, 1)


def veto_text(name: str | None) -> str:
    """A stored name that is not known is shown as it is."""
    return {
        None: tr("none", "veto"),
        "barcode_disagrees": tr("barcode disagrees"),
        "doubled": tr("doubled picture"),
        "masked": tr("masked area"),
        "crossed_out": tr("crossed out"),
        "date_or_time": tr("date or time"),
        "says_more": tr("says more"),
        "cut_off": tr("cut off"),
        "unbacked": tr("one reader only"),
        "misfit": tr("does not fit the format"),
        "adjoining_ink": tr("adjoining ink"),
        "open_end": tr("open end"),
        "further_character": tr("a further character"),
        "gap": tr("gap", "veto"),
        "blurred": tr("too blurred"),
        "below_floor": tr("below the floor"),
        "scan_objects": tr("the scan objects"),
        "reads_turned": tr("reads when turned"),
        "cnn_disagrees": tr("attempts disagree"),
        "weighing_disagrees": tr("readers disagree"),
        "uneven_wheels": tr("uneven wheels"),
        "further_wheel": tr("further wheel"),
        "weak_dent": tr("weak dent"),
        "hidden_letter": tr("hidden letter"),
        "curved": tr("curved line"),
        "other_format": tr("other format"),
        "check_digit": tr("wrong check digit"),
    }.get(name, name or "")


def shift_text(name: str) -> str:
    said = shift_message(name)
    return message_text(said) if isinstance(said, Message) else said


def source_text(source: IdSource | None) -> str:
    """Where an expected ID came from. Older verdicts do not say."""
    return {
        IdSource.TABLE: tr("from the tracking table"),
        IdSource.QUERY: tr("from the tracking query"),
        IdSource.FILE_NAME: tr("from the file's name"),
        IdSource.PLC: tr("from the PLC"),
        IdSource.CALLER: tr("from the calling program"),
        None: tr("source not recorded"),
    }[source]


def verdict_text(verdict: Verdict) -> str:
    return {
        Verdict.MATCH: tr("Match"),
        Verdict.MISMATCH: tr("Mismatch"),
        Verdict.READ: tr("Read", "verdict"),
        Verdict.UNREADABLE: tr("Unreadable"),
        Verdict.ERROR: tr("Error"),
    }[verdict]


def piece_verdict_text(piece: PieceSummary) -> str:
    return tr("Read, but held") if piece.read_but_held else verdict_text(piece.verdict)


def decision_kind_text(kind: DecisionKind) -> str:
    return {
        DecisionKind.PROCESS_ERROR: tr("Process error"),
        DecisionKind.OCR_ERROR: tr("OCR error"),
        DecisionKind.NOT_AN_ID: tr("Not an ID"),
    }[kind]


def decision_reason_text(reason: DecisionReason) -> str:
    return {
        DecisionReason.WRONG_ID: tr("Wrong ID"),
        DecisionReason.INCOMPLETE: tr("Incomplete"),
        DecisionReason.ABSENT: tr("Absent"),
        DecisionReason.PRINT_QUALITY: tr("Print quality"),
        DecisionReason.LIGHTING: tr("Lighting"),
        DecisionReason.TRACKING: tr("Tracking"),
        DecisionReason.SEGMENTATION: tr("Segmentation"),
        DecisionReason.CLASSIFICATION: tr("Classification"),
        DecisionReason.NOT_GIVEN: tr("No reason given"),
        DecisionReason.NOT_AN_ID: tr("Not an ID"),
    }[reason]


def reason_with_kind(reason: DecisionReason) -> str:
    kind, why = decision_kind_text(reason.kind), decision_reason_text(reason)
    return kind if kind == why else f"{kind} ({why})"


def decision_text(decision: Decision) -> str:
    return deed_text(reason_with_kind(decision.reason), decision.user, decision.at)


def deed_text(what: str, user: str, moment: datetime) -> str:
    return tr("{what}, by {user}, {time}", what=what, user=user, time=formats.date_time(moment))


def outcome_text(kind: OutcomeKind) -> str:
    return {
        OutcomeKind.RE_MARKED: tr("Re-marked"),
        OutcomeKind.TRACKING_CORRECTED: tr("Tracking corrected"),
        OutcomeKind.RELEASED: tr("Released after inspection"),
        OutcomeKind.SCRAPPED: tr("Scrapped"),
    }[kind]


def stage_text(kind: StageKind) -> str:
    return {
        StageKind.REGION: tr("Region"),
        StageKind.FILTERED: tr("Filtered"),
        StageKind.THRESHOLDED: tr("Thresholded"),
        StageKind.CLEANED: tr("Cleaned"),
        StageKind.BOXES: tr("Boxes"),
        StageKind.STRIP: tr("Aligned strip"),
    }[kind]
