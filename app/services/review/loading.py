"""Loads a case with all of its evidence."""

from __future__ import annotations

from sqlalchemy import Connection

from app.common.messages import Message
from app.core.geometry import Pixels
from app.core.profile import Profile, ProfileError, parse_profile
from app.core.reasons import Cause
from app.core.results import Verdict
from app.services.cases import Case, OtherPiece, PieceSummary, evidence
from app.services.review.neighbours import NEIGHBOURS, is_tracked, one_of_each_frame
from app.services.review.records import decision_of, outcome_of, require_piece, summary_of
from app.services.review.suggested_decision import suggested_reason
from app.services.station import Station
from app.services.support.pictures import decode_stored
from app.services.tracking import holds
from app.storage import blobs, catalogue
from app.storage.database import Record
from app.storage.history import lists, outcomes, pieces
from app.storage.upkeep import removals


def case(station: Station, piece_id: int) -> Case:
    """Decodes every stored picture of the piece, so call it off the UI thread."""
    with station.database.read() as connection:
        return case_in(connection, piece_id)


def case_in(connection: Connection, piece_id: int) -> Case:
    piece = require_piece(connection, piece_id)
    verdict = pieces.verdict(connection, piece["verdict_id"])
    file = pieces.file(connection, piece["file_id"])
    summary = summary_of(lists.summary(connection, piece_id))
    frame = lists.in_frame(connection, file["id"])
    others = tuple(
        OtherPiece(
            summary_of(row), evidence.outline_of(pieces.verdict(connection, row["verdict_id"]))
        )
        for row in frame
        if row["id"] != piece_id
    )
    before, after = lists.neighbours(connection, piece, NEIGHBOURS)
    profile = _profile(connection, verdict)
    usable = summary.verdict is not Verdict.ERROR
    original = decode_stored(blobs.get(connection, file["image_hash"])) if usable else None
    removed = removals.removed_at(connection, file["image_hash"]) if original is None else None
    finding = evidence.restore(
        verdict,
        lambda key: blobs.get(connection, key),
        lambda: _grey(profile, original),
    )
    decided = piece["decision_id"] and pieces.decision(connection, piece["decision_id"])
    twin = file["same_image_as"] and pieces.file(connection, file["same_image_as"])
    first_id = _first_released(connection, piece, summary)
    first = summary_of(lists.summary(connection, first_id)) if first_id else None
    outcome = outcomes.standing(connection, piece_id)
    code = outcome and outcome["marked_as"]
    next_id = outcomes.next_reading(connection, piece_id, code) if code else None
    next_reading = summary_of(lists.summary(connection, next_id)) if next_id else None
    place = [row["id"] for row in frame].index(piece_id)
    nearby = [
        (row["expected"], row["text"]) for row in before + frame + after if row["id"] != piece_id
    ]
    return Case(
        piece=summary,
        source=file["source"],
        original=original,
        finding=finding,
        id_format=profile.format if profile else None,
        tracked=is_tracked(before, frame, after),
        others=others,
        before=one_of_each_frame(before, piece, place),
        after=one_of_each_frame(after, piece, place),
        suggested=suggested_reason(finding, original, nearby),
        decision=decision_of(decided) if decided else None,
        outcome=outcome_of(outcome) if outcome else None,
        next_reading=next_reading,
        same_image_as=twin["name"] if twin else None,
        first_released=first,
        verdict_id=verdict["id"],
        model_id=verdict["model_id"],
        profile_version_id=verdict["profile_version_id"],
        image_removed_at=removed,
    )


def _first_released(connection: Connection, piece: Record, summary: PieceSummary) -> int | None:
    """The piece that stands released with this one's ID; else the one that did at its verdict."""
    reason = holds.released_twin(connection, piece) if piece["waiting"] else None
    reason = reason or summary.reason
    is_second = reason and reason.cause is Cause.ALREADY_RELEASED
    return int(reason.details["piece"]) if reason and is_second else None


def _profile(connection: Connection, verdict: Record) -> Profile | None:
    """The version that gave the verdict."""
    source = catalogue.profile_source(connection, verdict["profile_version_id"])
    try:
        return parse_profile(source, Message("a stored profile"))
    except ProfileError:  # it no longer loads, and the rest of the evidence must still be shown
        return None


def _grey(profile: Profile | None, original: Pixels | None) -> Pixels | None:
    """The original as that profile saw it."""
    return profile.settings.locator.grey(original) if profile and original is not None else None
