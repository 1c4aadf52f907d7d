"""Answers a PLC's triggers: a picture, a stored verdict, and then release or hold."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from dataclasses import dataclass, field
from typing import Any

from sqlalchemy import Connection

from app.common.messages import Message
from app.core.reasons import Cause, Reason
from app.core.results import Verdict
from app.services.feeds.shooting import Shooting, Shot
from app.services.plc.handshake import Handshake, Trigger
from app.services.station import Station
from app.storage import events
from app.storage.database import Record
from app.storage.line import arrivals, triggers
from app.storage.schema.plant import plc_releases

UNDO_SECONDS = 5.0
STUCK_SECONDS = 10.0  # of one piece of work, after which the heartbeat stops
_COMMIT_SECONDS = 2.0  # more, for a verdict whose writing has begun
_LOOK_SECONDS = 0.25
_MOST_UNSTORED = 200  # pictures kept while the database is down


@dataclass(eq=False)
class _Answering:
    trigger: Trigger
    shot: Shot
    resumed: bool  # it may be one that stood before a restart or a lost link
    hold: str | None = None  # why it is held, whatever is read
    stored_before: bool = False
    writing: bool = False
    lock: threading.Lock = field(default_factory=threading.Lock)


@dataclass(eq=False)
class _Held:
    trigger: Trigger
    source: str
    released: tuple[object, ...] | None = None  # what stands for its release, and since when
    since: float = 0.0


class Triggered:
    """`step` is the reading loop. All work on the database runs in order on another thread."""

    def __init__(
        self, station: Station, shooting: Shooting, handshake: Handshake, line: str, seconds: float
    ) -> None:
        self._station, self._shooting, self._handshake = station, shooting, handshake
        self._line, self._seconds = line, seconds
        self._worker = ThreadPoolExecutor(1, thread_name_prefix="line")
        self._pending: list[tuple[float, Future[object]]] = []
        self._held: _Held | None = None
        self._looked_at, self._first = 0.0, True

    @property
    def backlog(self) -> int:
        return max(len(self._pending) - 1, 0)

    @property
    def releasing_in(self) -> float | None:
        held = self._held
        return (
            max(held.since + UNDO_SECONDS - time.monotonic(), 0) if held and held.released else None
        )

    def close(self) -> None:
        self._handshake.offer(False)
        self._worker.shutdown()

    def step(self) -> None:
        self._beat()
        self._handshake.offer(self._shooting.camera.tried.is_set())
        if trigger := self._handshake.next_trigger(0.05):
            self._held = None
            self._answer(trigger)
        elif not self._pending and time.monotonic() - self._looked_at > _LOOK_SECONDS:
            self._looked_at = time.monotonic()
            self._submit(lambda: self._shooting.feed.guarded(self._look_after))

    def _beat(self) -> None:
        self._pending = [one for one in self._pending if not one[1].done()]
        if not self._pending or time.monotonic() - self._pending[0][0] < STUCK_SECONDS:
            self._handshake.beat()

    def _submit(self, work: Callable[[], Any]) -> Future[Any]:
        future = self._worker.submit(work)
        self._pending.append((time.monotonic(), future))
        return future

    def _answer(self, trigger: Trigger) -> None:
        ids = tuple(one.strip() for one in trigger.expected.split(",") if one.strip())
        resumed, self._first = self._first or trigger.found_standing, False
        answering = _Answering(trigger, self._shooting.shot(ids, trigger.number), resumed)
        noted = self._submit(lambda: self._shooting.insist(lambda: self._note(answering)))
        self._shooting.take(answering.shot, trigger.at)
        if len(self._pending) > 2 * _MOST_UNSTORED:
            answering.shot.lose(Message("its picture was dropped while the database was down"))
        storing = self._submit(lambda: self._store(answering, noted))
        self._wait(storing, trigger.at + self._seconds)
        with answering.lock:
            if not (storing.done() or answering.writing):
                answering.hold = Message(
                    "no verdict was stored within {seconds:g} s", seconds=self._seconds
                )
        if answering.writing:
            self._wait(storing, time.monotonic() + _COMMIT_SECONDS)
        verdicts = storing.result() if storing.done() else []
        passed = bool(verdicts) and all(
            one["verdict"] == Verdict.MATCH and not one["cause"] for one in verdicts
        )
        text = ",".join(one["text"] for one in verdicts if one["text"])
        if not self._handshake.answer(trigger, release=passed and not answering.hold, text=text):
            self._submit(lambda: self._follow(answering, storing))

    def _wait(self, future: Future[Any], until: float) -> None:
        while not future.done() and (left := until - time.monotonic()) > 0:
            wait([future], min(left, 0.2))
            self._beat()

    def _note(self, answering: _Answering) -> None:
        """Before the verdict, so that a restart in between is known for one."""
        trigger, shot = answering.trigger, answering.shot
        with self._station.database.write() as connection:
            earlier = triggers.latest(connection, self._line)
            last = earlier[0] if earlier else None
            same = last and (last["number"], last["expected"]) == (trigger.number, trigger.expected)
            if last and same and answering.resumed:
                shot.source = last["source"]
                profile = self._shooting.profile.name
                answering.stored_before = bool(
                    arrivals.last_versions(connection, profile, shot.source, 1)
                )
            else:
                values = {
                    "number": trigger.number,
                    "expected": trigger.expected,
                    "source": shot.source,
                }
                triggers.add(connection, self._line, values)
        # A PLC that counts from 1 again loses only its first piece.
        counted_on = last is not None and trigger.number == last["number"] + 1
        if trigger.found_standing or (last and last["source"] == shot.source):
            answering.hold = Message("its trigger stood from before a restart or a lost link")
        elif not counted_on and any(one["number"] == trigger.number for one in earlier):
            answering.hold = Message("its trigger's number was used shortly before")

    def _store(self, answering: _Answering, noted: Future[None]) -> list[Record]:
        def veto() -> Reason | None:
            with answering.lock:
                answering.writing = True
                if not (answering.hold or self._handshake.stands(answering.trigger)):
                    answering.hold = Message("its trigger no longer stood")
                return Reason.of(Cause.PLC_HOLD, problem=answering.hold) if answering.hold else None

        def store() -> None:
            noted.result()  # if that failed, nothing is known of the trigger
            if not answering.stored_before:
                verdicts.extend(self._shooting.store(answering.shot, veto, must_be_expected=True))

        verdicts: list[Record] = []
        self._shooting.feed.guarded(store)
        return verdicts

    def _follow(self, answering: _Answering, storing: Future[list[Record]]) -> None:
        """Only a case of this very trigger: one from before a restart may be of another piece."""
        if any(verdict["cause"] for verdict in storing.result()):
            self._held = _Held(answering.trigger, answering.shot.source)

    def _look_after(self) -> None:
        """Sends an operator's release once it has stood for a while, and while its trigger does."""
        self._shooting.reload()
        held = self._held
        if held is None or not self._handshake.stands(held.trigger):
            self._held = None
            return
        with self._station.database.read() as connection:
            pieces = self._pieces(connection, held)
        kinds = [one["decision_kind"] for one in pieces]
        self._handshake.confirm_hold(held.trigger, "process_error" in kinds)
        released = _release_of(pieces)
        if released != held.released:
            held.released, held.since = released, time.monotonic()
        if released and time.monotonic() - held.since >= UNDO_SECONDS:
            self._send_release(held)

    def _send_release(self, held: _Held) -> None:
        """Its record ends undoing, so that is committed first."""
        with self._station.database.write() as connection:
            pieces = self._pieces(connection, held)
            if _release_of(pieces) != held.released or not self._handshake.stands(held.trigger):
                return
            for piece in pieces:
                values = {"piece_id": piece["id"], "decision_id": piece["decision_id"]}
                number = {"trigger_number": held.trigger.number}
                events.record(connection, self._station.user, plc_releases, values | number)
        self._handshake.answer(held.trigger, release=True)
        if self._held is held:
            self._held = None

    def _pieces(self, connection: Connection, held: _Held) -> list[Record]:
        files = arrivals.last_versions(connection, self._shooting.profile.name, held.source, 1)
        return arrivals.pieces_of(connection, files[0]["id"]) if files else []


def _release_of(pieces: list[Record]) -> tuple[object, ...] | None:
    """None unless every piece in the picture has passed or was released."""
    free = all(
        one["decision_kind"] == "ocr_error"
        or (one["verdict"] == Verdict.MATCH and not one["cause"])
        for one in pieces
    )
    return (
        tuple((one["verdict_id"], one["decision_id"]) for one in pieces)
        if pieces and free
        else None
    )
