"""What the next shift must know: what is held, undecided or faulty, and the last notes."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

from app.common.messages import Message, about
from app.services import review
from app.services.cases import PieceSummary
from app.services.feeds import states
from app.services.feeds.states import FeedState
from app.services.monitoring import alerts
from app.services.plant import delivery
from app.services.reports.pdf import Report, Wording, in_english
from app.services.review import outcomes
from app.services.review.deciding import checked_note
from app.services.review.outcomes import HeldPiece
from app.services.station import Station
from app.services.station.chain import Head
from app.services.station.roles import Permission
from app.services.support.errors import ServiceError
from app.services.support.phrases import duration, local_time, minute
from app.storage import events
from app.storage.history import outcomes as stored
from app.storage.schema.holds import shift_notes

LISTED = 12  # of each kind, the oldest, so that it all fits one page
NOTES = 3


@dataclass(frozen=True)
class ShiftNote:
    user: str
    at: datetime
    text: str


@dataclass(frozen=True)
class HandOver:
    held: list[HeldPiece]
    held_count: int
    undecided: list[PieceSummary]
    undecided_count: int
    faults: list[Message]
    notes: list[ShiftNote]  # the newest first


def hand_over(station: Station) -> HandOver:
    with station.database.read() as connection:
        notes = stored.latest_notes(connection, NOTES)
    return HandOver(
        outcomes.held_pieces(station, limit=LISTED),
        outcomes.held_counts(station)[0],
        review.queue(station, limit=LISTED),
        review.waiting_count(station),
        _faults(station),
        [ShiftNote(row["actor"], row["at"], row["note"]) for row in notes],
    )


def leave_note(station: Station, text: str) -> None:
    station.require(Permission.FOLLOW_UP)
    if not (note := checked_note(text)):
        raise ServiceError("the note is empty")
    with station.database.write() as connection:
        events.record(connection, station.user, shift_notes, {"note": note})


def write_hand_over(station: Station, path: Path, say: Wording = in_english) -> None:
    state, now = hand_over(station), datetime.now(UTC)
    with station.database.read() as connection:
        report = Report(
            station, Message("Hand-over"), local_time(now), Head.of(connection), say=say
        )

    def table(count: int, rows: list[tuple[PieceSummary, str]]) -> None:
        headers = Message("Expected"), Message("Line"), Message("Age"), Message("Reason")
        cells = [
            (piece.expected or "–", piece.profile, duration(now - piece.seen_at), why)
            for piece, why in rows
        ]
        if count > len(rows):
            report.text(Message("The oldest {count:,}.", count=len(rows)), muted=True)
        if rows:
            report.table(headers, cells, widths=(20, 18, 10, 52), ids=[0])

    for note in state.notes[:1]:
        report.heading(Message("Note from {user}, {time}", user=note.user, time=minute(note.at)))
        report.text(note.text)
    report.heading(Message("Faults: {count:,}", count=len(state.faults)))
    for fault in state.faults[:LISTED]:
        report.warning(fault)
    report.heading(Message("Held: {count:,}", count=state.held_count))
    table(state.held_count, [(held.piece, held.reason) for held in state.held])
    report.heading(Message("Undecided: {count:,}", count=state.undecided_count))
    reasons = [(piece, piece.reason.text if piece.reason else "") for piece in state.undecided]
    table(state.undecided_count, list(reasons))
    report.save(path)


def _faults(station: Station) -> list[Message]:
    faults = []
    ended = {
        FeedState.STOPPED: Message("it is stopped"),
        FeedState.SILENT: Message("it does not respond"),
    }
    for feed in states.feed_health(station):
        line = Message(
            "Line “{profile}” on {computer}", profile=feed.profile, computer=feed.computer
        )
        troubles = [ended[feed.state]] if feed.state in ended else feed.troubles.values()
        faults += [Message("{line}: {fault}", line=line, fault=trouble) for trouble in troubles]
    faults += [
        about(f"“{alert.profile}”", alert.summary) for alert in alerts.unacknowledged(station)
    ]
    if (backlog := delivery.backlog(station)).problem:
        unsent = Message("Not sent to the plant: {count}", count=backlog.count)
        faults.append(Message("{unsent} ({problem})", unsent=unsent, problem=backlog.problem))
    return faults
