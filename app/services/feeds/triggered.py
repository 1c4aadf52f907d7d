"""Answers a PLC's triggers: a picture, a stored verdict, and then release or hold.

Each answer is in the spool before the PLC can see it. Nothing here waits for the camera or the
database, so a hold is never late.
"""

from __future__ import annotations

import time
from concurrent.futures import Executor

from app.common.messages import Message
from app.services.feeds.captures import Capture, Told
from app.services.feeds.capturing import Capturer
from app.services.feeds.held_trigger import HeldTrigger
from app.services.feeds.spool import STOPPED, Spool
from app.services.feeds.trigger_records import FROM_BEFORE, INTERRUPTED, has_passed
from app.services.plc.handshake import Handshake, Trigger
from app.services.station import Station


class Triggered:
    """`photographer` takes the pictures, in turn. `seconds` is the time allowed for an answer."""

    def __init__(
        self,
        station: Station,
        handshake: Handshake,
        capturer: Capturer,
        spool: Spool,
        photographer: Executor,
        seconds: float,
    ) -> None:
        self.held: HeldTrigger | None = None
        self._station, self._handshake, self._capturer = station, handshake, capturer
        self._spool, self._photographer, self._seconds = spool, photographer, seconds
        self._unanswered: dict[Trigger, Capture] = {}
        self._last_answered: Capture | None = None  # no earlier one's release can be showing
        self._put_off: list[Trigger] = []  # the latest, while the spool is full

    def step(self) -> None:
        self._note_withdrawal()
        triggers, self._put_off = [*self._put_off, *self._handshake.take_triggers()], []
        for trigger in triggers:
            if self._spool.is_full:
                self._put_off = [trigger]
            else:
                self._begin(trigger)
        for trigger, capture in list(self._unanswered.items()):
            if capture.fingerprint:
                self._answer(trigger, capture.doubt)
            elif time.monotonic() - trigger.at > self._seconds:
                late = Message("no verdict was stored within {seconds:g} s", seconds=self._seconds)
                self._answer(trigger, late)
        self._handshake.offer(not self._spool.is_full)

    def close(self) -> None:
        """After the link has ended."""
        self._handshake.lapse(STOPPED, routine=True)
        self._note_withdrawal()
        for trigger in list(self._unanswered):
            self._answer(trigger, STOPPED)

    def _begin(self, trigger: Trigger) -> None:
        ids = tuple(filter(None, map(str.strip, trigger.expected.split(","))))
        capture = self._unanswered[trigger] = self._capturer.begin(ids, trigger.number)
        capture.may_repeat = trigger.first
        capture.doubt = FROM_BEFORE if trigger.found_standing else None
        capture.objection = lambda: None if self._handshake.stands(trigger) else trigger.lapse
        self._spool.add(capture)
        self._photographer.submit(self._take_picture, trigger, capture)

    def _take_picture(self, trigger: Trigger, capture: Capture) -> None:
        try:
            if time.monotonic() - trigger.at > self._seconds:  # it would show another piece
                capture.problem = Message("the camera was not asked in time")
            else:
                self._capturer.take(capture, trigger.at)
                self._capturer.ask_tracking(capture)
        finally:
            self._spool.keep_picture(capture)

    def _answer(self, trigger: Trigger, cause: str | None) -> None:
        """With a `cause` it is a hold, whatever was read."""
        capture = self._unanswered.pop(trigger)
        passed = bool(capture.verdicts) and all(map(has_passed, capture.verdicts))
        if not capture.verdicts:
            cause = cause or INTERRUPTED
        cause = cause or (capture.objection() if passed else None)
        release = passed and not cause
        text = ",".join(verdict["text"] for verdict in capture.verdicts if verdict["text"])
        self._note_withdrawal()
        self._spool.keep_answer(capture, Told.RELEASE if release else Told.HOLD, cause)
        if not trigger.lapse:
            self._last_answered = capture
        if self._handshake.answer(trigger, release=release, text=text):
            return
        if release:  # it lapsed in this very moment
            self._spool.keep_answer(capture, Told.HOLD, trigger.lapse)
        elif not trigger.lapse:
            self.held = HeldTrigger(self._station, self._handshake, self._spool, trigger, capture)

    def _note_withdrawal(self) -> None:
        for trigger in self._handshake.take_withdrawn():
            assert self._last_answered
            told = Told.WITHDRAWAL if trigger.release_fetched else Told.HOLD
            self._spool.keep_answer(self._last_answered, told, trigger.lapse)
