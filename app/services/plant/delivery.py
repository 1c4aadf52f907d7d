"""Sends the outbox: at least once, in order, by one station at a time."""

from __future__ import annotations

import json
import logging
import secrets
from collections.abc import Callable
from contextlib import AbstractContextManager, suppress
from dataclasses import dataclass
from datetime import datetime, timedelta

from sqlalchemy import Connection

from app.common.messages import message_of, pack, unpack
from app.common.tasks import UNWATCHED, Task
from app.services.plant import endpoint
from app.services.station import Station
from app.services.station.roles import Permission
from app.services.support.errors import ServiceError
from app.services.support.parallel import in_background
from app.storage import events
from app.storage.database import Record
from app.storage.errors import StorageError
from app.storage.line import leases, outbox
from app.storage.schema.plant import set_asides

LONGEST_NOTE = 2000
POLL_SECONDS = 0.5
# Longer than a request can take, and how long a sender that dies holds up the others.
TURN = timedelta(seconds=40)
LONGEST_BACK_OFF_SECONDS = 60

_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Backlog:
    endpoint: str | None  # None while sending is off
    count: int
    oldest_at: datetime | None
    problem: str | None  # why the oldest message was not accepted
    delivered_at: datetime | None
    sequence: int | None = None  # of the oldest


def backlog(station: Station) -> Backlog:
    url = endpoint.saved_endpoint(station)
    with station.database.read() as connection:
        oldest, turn = outbox.oldest(connection) or {}, outbox.turn(connection) or {}
        count = outbox.count(connection)
    return Backlog(
        url,
        count,
        oldest.get("at"),
        _problem(turn),
        turn.get("delivered_at"),
        oldest.get("sequence"),
    )


def _problem(turn: Record) -> str | None:
    stored: str | None = turn.get("problem")
    with suppress(ValueError, TypeError):  # format 1 holds the bare text
        return unpack(json.loads(stored or ""))["problem"]
    return stored


def end_back_off(station: Station) -> None:
    station.require(Permission.INGEST)
    with station.database.write() as connection:
        turn = outbox.turn(connection)
        if turn and turn["token"] is None:
            outbox.change_turn(connection, {"held_until": leases.now(connection), "failures": 0})


def set_aside(station: Station, sequence: int, note: str) -> None:
    """Gives up on the oldest message, which holds up the rest. The history keeps it."""
    station.require(Permission.ADMINISTER)
    if not 0 < len(note.strip()) <= LONGEST_NOTE:
        raise ServiceError("say why, in at most {most} characters", most=LONGEST_NOTE)
    with station.database.write() as connection:
        oldest, turn = outbox.oldest(connection), outbox.turn(connection)
        if not (oldest and oldest["sequence"] == sequence and turn and turn["problem"]):
            raise ServiceError(
                "message {sequence} is not the one that the plant refuses", sequence=sequence
            )
        values = {"sequence": sequence, "body": oldest["body"], "note": note.strip()}
        events.record(connection, station.user, set_asides, values)
        outbox.remove(connection, sequence)
        outbox.change_turn(
            connection, {"held_until": leases.now(connection), "failures": 0, "problem": None}
        )


class Sender:
    def __init__(self, station: Station) -> None:
        self.sent = 0  # messages that the endpoint has accepted
        self._station = station
        self._token = secrets.token_hex(8)

    def send(self, task: Task = UNWATCHED) -> None:
        """Until none is left, or it is not this sender's turn.

        Raises ServiceError if the endpoint does not accept one, after noting the back-off.
        """
        database = self._station.database
        with database.read() as connection:  # most of the time there is nothing to write
            if not (outbox.oldest(connection) and self._may_send(connection)):
                return
        accepted = None
        while True:
            url = None if task.cancelled() else endpoint.saved_endpoint(self._station)
            if not url and not accepted:
                return
            with database.write() as connection:
                message = self._advance(connection, accepted, go_on=bool(url))
            if message is None or not url:
                return
            try:
                authorities = self._station.setting(endpoint.CA_SETTING)
                endpoint.post(url, message["key"], message["body"], authorities)
            except ServiceError as error:
                with database.write() as connection:
                    self._back_off(connection, message_of(error))
                raise
            self.sent, accepted = self.sent + 1, message

    def _may_send(self, connection: Connection) -> bool:
        turn = outbox.turn(connection)
        if turn is None or turn["token"] == self._token:
            return True
        left = turn["held_until"] - leases.now(connection)
        # More than any wait can be means that the clock was set back.
        return not timedelta(0) < left <= TURN + timedelta(seconds=LONGEST_BACK_OFF_SECONDS)

    def _advance(
        self, connection: Connection, accepted: Record | None, *, go_on: bool
    ) -> Record | None:
        """Strike off the accepted message, and keep the turn for the next or give it up."""
        now, changes = leases.now(connection), {}
        if accepted:
            outbox.remove(connection, accepted["sequence"])
            changes = {"failures": 0, "problem": None, "delivered_at": now}
        if not self._may_send(connection):
            return None
        message = outbox.oldest(connection) if go_on else None
        token, until = (self._token, now + TURN) if message else (None, now)
        outbox.change_turn(connection, {**changes, "token": token, "held_until": until})
        return message

    def _back_off(self, connection: Connection, problem: str) -> None:
        turn = outbox.turn(connection)
        if turn and turn["token"] == self._token:
            pause = timedelta(seconds=min(2 ** min(turn["failures"], 16), LONGEST_BACK_OFF_SECONDS))
            until, failures = leases.now(connection) + pause, turn["failures"] + 1
            stored = json.dumps(pack({"problem": problem}))
            changes = {"token": None, "held_until": until, "failures": failures, "problem": stored}
            outbox.change_turn(connection, changes)


def sending(
    station: Station, on_message: Callable[[str], None] = lambda _: None
) -> AbstractContextManager[None]:
    """Sends in the background during the block. Leaving it waits for a request under way."""

    def keep_sending(task: Task) -> None:
        sender, said = Sender(station), None
        while task.pause(POLL_SECONDS):
            sent = sender.sent
            try:
                with suppress(StorageError):  # the feed and the window say so themselves
                    sender.send(task)
                if said and sender.sent > sent:
                    on_message(f"resolved: {said}")
                    said = None
            except Exception as error:
                if str(error) != said:
                    said = str(error)
                    _log.info("not sent: %s", said, exc_info=not isinstance(error, ServiceError))
                    on_message(said)

    return in_background("outbox", keep_sending)
