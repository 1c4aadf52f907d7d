"""The whole story of one piece, as a PDF to send to a customer."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from zipfile import BadZipFile

from sqlalchemy import Connection

from app.common.messages import Message, Template, joined
from app.common.tasks import UNWATCHED, Task
from app.core.id_source import IdSource
from app.core.networks.model import Weights
from app.services import review
from app.services.audit import timeline
from app.services.audit.story import Kinship, story_of
from app.services.audit.verify import verify, verify_pieces
from app.services.cases import Case, PieceSummary
from app.services.cases.decisions import DecisionKind
from app.services.cases.explaining import nearest_attempt
from app.services.models.history import provenance_in
from app.services.reports.exports.evidence_pictures import add_attempt, add_pictures
from app.services.reports.pdf import Report, Wording, in_english
from app.services.review.records import require_piece
from app.services.station import Station
from app.services.station.chain import Head
from app.services.station.roles import Permission
from app.services.support.phrases import local_time
from app.storage import blobs
from app.storage.database import Record, row_by_id
from app.storage.errors import StorageError
from app.storage.history import pieces
from app.storage.schema.catalogue import models

# A longer history takes too long to verify whole, so only the piece's own records are checked.
MOST_VERIFIED = 20_000  # events

_KINSHIP = {
    Kinship.ITSELF: Message("This piece"),
    Kinship.RE_MARKED: Message("Linked by re-marking"),
    Kinship.SAME_ID: Message("Same ID"),
}
_SOURCES = {
    IdSource.TABLE: Message("from the tracking table"),
    IdSource.QUERY: Message("from the tracking query"),
    IdSource.FILE_NAME: Message("from the file's name"),
    IdSource.PLC: Message("from the PLC"),
    IdSource.CALLER: Message("from the calling program"),
    None: Message("source not recorded"),
}


@dataclass(frozen=True, eq=False)
class _Pass:
    case: Case
    kinship: Kinship
    file: Record
    image_is_sound: bool
    model: Record
    weights: tuple[Weights, ...]
    entries: list[timeline.Entry]


def write_evidence(
    station: Station, piece_id: int, path: Path, say: Wording = in_english, task: Task = UNWATCHED
) -> Head:
    station.require(Permission.AUDIT)
    with station.database.read() as connection:  # one moment, which the head then vouches for
        head, story = Head.of(connection), story_of(connection, require_piece(connection, piece_id))
        passes = [_load(connection, *entry) for entry in story.passes.items()]
    own = passes[0].case.piece
    title = Message("Evidence for {id}", id=own.expected or own.text or own.file_name)
    subtitle = Message(
        "Piece {piece}, on the line “{profile}”", piece=piece_id, profile=own.profile
    )
    report = Report(station, title, subtitle, head, say=say)
    _add_statements(report, passes[0].case)
    _add_verification(report, station, passes, head, task)
    if len(passes) > 1:
        _add_passes(report, passes, story.is_whole)
    for one in passes:
        task.check()
        if one is not passes[0]:
            report.new_page(
                Message(
                    "Piece {piece}: {why}", piece=one.case.piece.piece_id, why=_KINSHIP[one.kinship]
                )
            )
            _add_statements(report, one.case)
        _add_record(report, one)
        if one is passes[0]:
            _add_neighbours(report, one.case)
            if (nearest := nearest_attempt(one.case.finding)) is not None:
                add_attempt(report, one.case.finding.attempts[nearest])
    report.save(path)
    return head


def _load(connection: Connection, piece_id: int, kinship: Kinship) -> _Pass:
    case = review.case_in(connection, piece_id)
    file = pieces.file(connection, require_piece(connection, piece_id)["file_id"])
    image = blobs.get(connection, file["image_hash"])
    weights: tuple[Weights, ...] = ()
    with suppress(StorageError, BadZipFile):  # a damaged model must not keep the evidence back
        weights = provenance_in(connection, case.model_id).pretrained
    is_sound = image is None or blobs.digest(image) == file["image_hash"]
    model = row_by_id(connection, models, case.model_id)
    entries = timeline.entries_of(connection, piece_id)
    return _Pass(case, kinship, file, is_sound, model, weights, entries)


def _add_statements(report: Report, case: Case) -> None:
    """Three parties speak of a piece's ID, and none of them is printed as the truth."""
    piece, decision = case.piece, case.decision
    certainty = Message("sure") if piece.is_sure else Message("not sure")
    rows: list[tuple[str, str, str]] = [
        (
            Message("Tracking expected"),
            piece.expected or "–",
            _SOURCES[piece.expected_from] if piece.expected else "",
        ),
        (Message("Millmark read"), piece.text or "–", certainty if piece.text else ""),
    ]
    if decision and decision.true_text:
        who = Message("{user} said", user=decision.user)
        rows.append((who, decision.true_text, local_time(decision.at)))
    report.statements(rows)
    if piece.disputed and decision:
        report.warning(
            Message(
                "Disputed: {user} said {said}, but Millmark surely read {read}. See the picture.",
                user=decision.user,
                said=decision.true_text,
                read=piece.text,
            )
        )
    report.facts(_standing(case))


def _standing(case: Case) -> Iterator[tuple[str, str]]:
    piece, decision, outcome = case.piece, case.decision, case.outcome
    by = Template("{what}, by {user}, {time}")
    yield Message("Seen by the camera"), local_time(piece.seen_at)
    yield (
        Message("Verdict"),
        joined([piece.verdict, *([piece.reason.text] if piece.reason else [])], ": "),
    )
    if case.finding.lenient:
        yield Message("Rule"), Message("passed on its last five digits alone")
    if decision is None:
        waiting = Message("waiting for a person") if piece.waiting else Message("none was needed")
        yield Message("Decision"), waiting
        return
    title = Message("Corrected decision") if decision.corrects else Message("Decision")
    when = local_time(decision.at)
    yield title, by.of(what=decision.reason.with_kind, user=decision.user, time=when)
    if decision.note:
        yield Message("Note"), decision.note
    if outcome:
        closed = by.of(what=outcome.kind, user=outcome.user, time=local_time(outcome.at))
        yield Message("Outcome"), joined([closed, outcome.note], "\n")
    elif decision.kind is DecisionKind.PROCESS_ERROR:
        yield Message("Outcome"), Message("held, and no outcome is recorded")
    if outcome and outcome.marked_as:
        later = case.next_reading
        read = Message("not read again yet")
        if later:
            read = Message("read again as piece {piece}", piece=later.piece_id)
        yield Message("New marking"), joined([outcome.marked_as, read], ", ")


def _add_verification(
    report: Report, station: Station, passes: list[_Pass], head: Head, task: Task
) -> None:
    numbers = sorted({entry.event for one in passes for entry in one.entries})
    fault = verify_pieces(station, [one.case.piece.piece_id for one in passes], numbers)
    is_whole = head.number <= MOST_VERIFIED
    if is_whole and not fault:
        fault = verify(station, head, task=task).fault
    if fault:
        report.warning(Message("The history does NOT verify: {fault}.", fault=fault.text))
    elif is_whole:
        report.text(Message("The history verifies: no record or picture has been altered."))
    else:
        report.text(
            Message(
                "The records and pictures in this sheet verify, as do their links in the chain. "
                "The rest of the history was not checked for this sheet: Verify does that."
            )
        )


def _add_passes(report: Report, passes: list[_Pass], is_whole: bool) -> None:
    report.heading(Message("Every pass"))
    ordered = sorted(passes, key=lambda one: (one.case.piece.seen_at, one.case.piece.piece_id))
    _add_pieces(report, [(_KINSHIP[one.kinship], one.case.piece) for one in ordered])
    if any(one.kinship is Kinship.SAME_ID for one in passes):
        report.text(Message("A pass with the same ID may be of another piece."), muted=True)
    if not is_whole:
        report.text(Message("More passes have this ID. Audit lists them all."), muted=True)


def _add_neighbours(report: Report, case: Case) -> None:
    if case.before or case.after:
        report.heading(Message("Pieces before and after it"), room=95)
        before = [(Message("Before"), piece) for piece in case.before]
        after = [(Message("After"), piece) for piece in case.after]
        _add_pieces(report, [*before, (_KINSHIP[Kinship.ITSELF], case.piece), *after])


def _add_pieces(report: Report, listed: list[tuple[Message, PieceSummary]]) -> None:
    headers = "", Message("Piece"), Message("Seen"), Message("Expected"), Message("Read")
    rows = [
        (
            place,
            str(piece.piece_id),
            local_time(piece.seen_at),
            piece.expected or "",
            piece.text or "",
            piece.verdict,
        )
        for place, piece in listed
    ]
    report.table((*headers, Message("Verdict")), rows, widths=(20, 9, 26, 16, 16, 13), ids=(3, 4))


def _add_record(report: Report, one: _Pass) -> None:
    if not one.image_is_sound:
        report.warning(Message("The stored image is not the one that was recorded."))
    add_pictures(report, one.case)
    report.heading(Message("Timeline"))
    lines = [
        (local_time(entry.at), entry.actor, joined(entry.sentences, ". "), str(entry.event))
        for entry in one.entries
    ]
    headers = Message("When"), Message("Who"), Message("What"), Message("Event")
    report.table(headers, lines, widths=(26, 14, 51, 9), numbers=[3])
    report.heading(Message("How it was read"))
    report.facts(_provenance(one), ids=(Message("Model SHA-256"), Message("Image SHA-256")))


def _provenance(one: _Pass) -> Iterator[tuple[str, str]]:
    case = one.case
    if reading := case.finding.reading:
        lowest = int(1000 * reading.confidence) / 1000  # never rounded up to 100%
        said = Message("{share:.1%} (attempt: {name})", share=lowest, name=case.finding.attempt)
        yield Message("Lowest confidence"), said
    used = Message(
        "model {model}, profile version {version}",
        model=one.model["id"],
        version=case.profile_version_id,
    )
    yield Message("Read with"), used
    yield Message("Model SHA-256"), one.model["packed_hash"]
    for pretrained in one.weights:
        yield Message("Pretrained weights"), str(pretrained)
    yield Message("File"), case.piece.file_name
    if one.file["image_hash"]:
        yield Message("Image SHA-256"), one.file["image_hash"]
    if case.same_image_as:
        yield Message("Same image as"), case.same_image_as
