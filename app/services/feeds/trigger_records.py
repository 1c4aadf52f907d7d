"""What the database keeps of a line's triggers: the latest numbers, and every answer."""

from __future__ import annotations

import json

from sqlalchemy import Connection

from app.common.messages import Message, pack
from app.core.profile import Profile
from app.core.reasons import Cause, Reason
from app.core.results import Verdict
from app.services import intake
from app.services.feeds.captures import Capture, PlcAnswer, Told
from app.services.station import Station
from app.storage import events
from app.storage.database import Record
from app.storage.line import arrivals, triggers
from app.storage.schema.plant import plc_answers

FROM_BEFORE = Message("its trigger stood from before a restart or a lost link")
INTERRUPTED = Message("the database failed while it was being stored")


def has_passed(piece: Record) -> bool:
    """Takes a piece or a verdict."""
    return piece["verdict"] == Verdict.MATCH and not piece["cause"]


def pieces_of(connection: Connection, capture: Capture) -> list[Record]:
    file = arrivals.by_fingerprint(connection, capture.fingerprint or "")
    return arrivals.pieces_of(connection, file["id"]) if file else []


def remember(station: Station, profile: str, capture: Capture) -> None:
    """Adds its trigger to the line's latest, and tells the capture what those say about it."""
    line = f"{capture.line} {profile}"
    own = {"number": capture.trigger, "expected": ",".join(capture.expected)}
    with station.database.write() as connection:
        earlier, stored = triggers.latest(connection, line), list[Record]()
        if any(row["source"] == capture.source for row in earlier):  # by a try that was cut short
            doubt = None if capture.answers else INTERRUPTED
        else:
            doubt = _reuse(capture, earlier)
            if earlier and capture.may_repeat and own.items() <= earlier[0].items():
                doubt = FROM_BEFORE
                stored = arrivals.last_versions(connection, profile, earlier[0]["source"], 1)
            if not stored:
                triggers.add(connection, line, own | {"source": capture.source})
    capture.doubt, capture.remembered = capture.doubt or doubt, True
    if stored:
        capture.repeats, capture.fingerprint = True, stored[0]["fingerprint"]


def _reuse(capture: Capture, earlier: list[Record]) -> Message | None:
    """A PLC that counts from 1 again loses only its first piece."""
    numbers = [row["number"] for row in earlier]
    if capture.trigger in numbers and capture.trigger != numbers[0] + 1:
        return Message("its trigger's number was used shortly before")
    return None


def store_answers(station: Station, profile: Profile, capture: Capture) -> list[intake.Stored]:
    """Pieces that all passed, and yet were never released, become cases. Gives their verdicts."""
    answers, setup = capture.answers[capture.answers_stored :], station.setup(profile)
    held: list[intake.Stored] = []
    with station.database.write() as connection:
        for answer in answers:
            pieces = pieces_of(connection, capture)
            if not pieces or triggers.has_answer(
                connection, pieces[0]["id"], answer.told.value, answer.at
            ):
                continue
            if answer.told is Told.HOLD and not capture.repeats and all(map(has_passed, pieces)):
                reason = Reason.of(Cause.PLC_HOLD, problem=answer.cause or FROM_BEFORE)
                held += [intake.hold(connection, station, setup, piece, reason) for piece in pieces]
            for piece in pieces:
                values = {"piece_id": piece["id"], "trigger_number": capture.trigger}
                events.record(connection, station.user, plc_answers, values | _columns(answer))
    capture.answers_stored += len(answers)
    return held


def _columns(answer: PlcAnswer) -> dict[str, object]:
    details = pack({"cause": answer.cause} if answer.cause else {})
    return {"told": answer.told.value, "at": answer.at, "details": json.dumps(details)}
