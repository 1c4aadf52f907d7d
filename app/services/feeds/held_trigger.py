"""Carries an operator's decision on a held piece to the PLC, while its trigger stands."""

from __future__ import annotations

import time

from sqlalchemy import Connection

from app.services.feeds.captures import Capture, Told
from app.services.feeds.spool import Spool
from app.services.feeds.trigger_records import has_passed, pieces_of
from app.services.plc.handshake import Handshake, Trigger
from app.services.station import Station
from app.storage import events
from app.storage.database import Record
from app.storage.history.pieces import decision
from app.storage.schema.plant import plc_releases

UNDO_SECONDS = 5.0


class HeldTrigger:
    def __init__(
        self,
        station: Station,
        handshake: Handshake,
        spool: Spool,
        trigger: Trigger,
        capture: Capture,
    ) -> None:
        self._station, self._handshake, self._spool = station, handshake, spool
        self._trigger, self._capture = trigger, capture
        self._release: tuple[object, ...] | None = None  # the verdicts and decisions behind it
        self._since, self._sent = 0.0, False

    @property
    def releasing_in(self) -> float | None:
        if self._release is None or self._sent or self._trigger.lapse:
            return None
        return max(self._since + UNDO_SECONDS - time.monotonic(), 0)

    def follow(self) -> None:
        """Sends a release once the time to undo it is over."""
        capture, handshake = self._capture, self._handshake
        # Only a case of this very trigger: one from before a restart may be of another piece.
        own_case = capture.is_in_history and not capture.repeats
        if self._sent or not (own_case and handshake.stands(self._trigger)):
            return
        with self._station.database.read() as connection:
            pieces = pieces_of(connection, capture)
            release, stays = _release_of(connection, pieces), _stays(connection, pieces)
        handshake.confirm_hold(self._trigger, stays)
        if release != self._release:
            self._release, self._since = release, time.monotonic()
        if self.releasing_in == 0:
            self._send()

    def _send(self) -> None:
        """Its record ends undoing, so that is committed first."""
        with self._station.database.write() as connection:
            pieces = pieces_of(connection, self._capture)
            release = _release_of(connection, pieces)
            if release != self._release or not self._handshake.stands(self._trigger):
                return
            for piece in pieces:
                values = {"piece_id": piece["id"], "decision_id": piece["decision_id"]}
                number = {"trigger_number": self._trigger.number}
                events.record(connection, self._station.user, plc_releases, values | number)
        self._sent = True
        if not self._handshake.answer(self._trigger, release=True):
            self._spool.keep_answer(self._capture, Told.HOLD, self._trigger.lapse)


def _stays(connection: Connection, pieces: list[Record]) -> bool:
    """Whether someone has decided one of them with anything but a release at the line."""
    decided = (
        decision(connection, piece["decision_id"]) for piece in pieces if piece["decision_id"]
    )
    return any(stored["kind"] != "ocr_error" or stored["corrects"] for stored in decided)


def _release_of(connection: Connection, pieces: list[Record]) -> tuple[object, ...] | None:
    """None unless every piece in the picture has passed or was released."""
    settled = all(has_passed(piece) or piece["decision_id"] for piece in pieces)
    if pieces and settled and not _stays(connection, pieces):
        return tuple((piece["verdict_id"], piece["decision_id"]) for piece in pieces)
    return None
