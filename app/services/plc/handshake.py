"""The signals, and the rules by which an answer belongs to one trigger only.

A link hands in what the PLC writes, and carries `outputs` back. Nothing here waits for a database.
"""

from __future__ import annotations

import threading
import time
from dataclasses import dataclass, field, replace
from enum import IntEnum
from queue import Empty, SimpleQueue
from typing import Any

from app.common.messages import Message

TEXT_LENGTH = 64
HEARTBEAT_SECONDS = 0.5
PLC_SILENT_SECONDS = 6.0  # three of its beats


class Result(IntEnum):
    NONE = 0
    RELEASE = 1
    HOLD = 2


@dataclass(frozen=True)
class Inputs:
    heartbeat: int = 0
    trigger: int = 0
    expected: str = ""


@dataclass(frozen=True)
class Outputs:
    heartbeat: int = 0
    ready: int = 0
    answered: int = 0
    result: int = Result.NONE.value
    confirmed: int = 0  # 1 once an operator has decided to hold the piece
    text: str = ""


@dataclass(frozen=True, eq=False)
class Trigger:
    number: int
    expected: str
    at: float = field(default_factory=time.monotonic)
    found_standing: bool = False  # it was there before the link was


class Handshake:
    """Safe to share between threads."""

    def __init__(self) -> None:
        self.inputs, self.outputs = Inputs(), Outputs()
        self.link_problem: str | None = None
        self.changed = threading.Event()  # for a link that has to send the outputs
        self._lock, self._new = threading.RLock(), SimpleQueue[Trigger]()
        self._standing: Trigger | None = None
        self._lapsed = False  # the standing one can no longer be released
        self._beat_at, self._heard_at = 0.0, time.monotonic()
        self._plc_beats = 0

    @property
    def problem(self) -> str | None:
        silent = time.monotonic() - self._heard_at > PLC_SILENT_SECONDS
        return self.link_problem or (Message("the PLC's heartbeat is missing") if silent else None)

    def take_inputs(self, inputs: Inputs, *, first: bool = False) -> None:
        """An earlier answer is gone before the PLC can read again."""
        with self._lock:
            before, self.inputs, self.link_problem = self.inputs, inputs, None
            if inputs.heartbeat != before.heartbeat:
                self._heard_at, self._plc_beats = time.monotonic(), self._plc_beats + 1
            if first or inputs.trigger != before.trigger:
                self._standing, self._lapsed = None, False
                self._set(answered=0, result=Result.NONE.value, confirmed=0, text="")
                if inputs.trigger:
                    self._standing = Trigger(inputs.trigger, inputs.expected, found_standing=first)
                    self._set(ready=0)
                    self._new.put(self._standing)
            elif inputs.expected != before.expected:
                self._lapse()  # the next piece is coming, perhaps under the same number

    def lose_link(self, cause: str) -> None:
        with self._lock:
            self.link_problem = cause
            self._lapse()

    def next_trigger(self, seconds: float) -> Trigger | None:
        try:
            return self._new.get(timeout=seconds)
        except Empty:
            return None

    def beat(self) -> None:
        """Only the reading loop calls it."""
        with self._lock:
            now = time.monotonic()
            if now - self._beat_at >= HEARTBEAT_SECONDS:
                self._beat_at = now
                self._set(heartbeat=self.outputs.heartbeat % 32767 + 1)

    def offer(self, ready: bool) -> None:
        with self._lock:
            self._set(ready=int(ready and self._new.empty()))

    def stands(self, trigger: Trigger) -> bool:
        """Whether it can still be released."""
        with self._lock:
            # A PLC that never beat is being commissioned. One that stopped may have moved on.
            if self._plc_beats > 1 and time.monotonic() - self._heard_at > PLC_SILENT_SECONDS:
                self._lapse()
            return trigger is self._standing and not self._lapsed

    def answer(self, trigger: Trigger, *, release: bool, text: str | None = None) -> bool:
        """Gives whether the piece was released. An answer to an earlier trigger is dropped."""
        with self._lock:
            if trigger is not self._standing:
                return False
            release = release and self.stands(trigger)
            result = Result.RELEASE if release else Result.HOLD
            text = self.outputs.text if text is None else text[:TEXT_LENGTH]
            self._set(answered=trigger.number, result=result.value, text=text, ready=1)
            return release

    def confirm_hold(self, trigger: Trigger, confirmed: bool) -> None:
        with self._lock:
            if trigger is self._standing:
                self._set(confirmed=int(confirmed))

    def _lapse(self) -> None:
        self._lapsed = True
        if self.outputs.result == Result.RELEASE:
            self._set(result=Result.HOLD.value)

    def _set(self, **values: Any) -> None:
        outputs = replace(self.outputs, **values)
        if outputs != self.outputs:
            self.outputs = outputs
            self.changed.set()
