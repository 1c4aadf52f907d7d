"""The signals, and the rules by which an answer belongs to one trigger only.

A link hands in what the PLC writes, and carries the outputs back. Nothing here waits for a disk.
"""

from __future__ import annotations

import threading
import time
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import Any

from app.common.messages import Message

TEXT_LENGTH = 64
HEARTBEAT_SECONDS = 0.5
HIGHEST_BEAT = 32767
PLC_SILENT_SECONDS = 6.0  # three of its beats

_SILENT = Message("the PLC's heartbeat is missing")
_MOVED_ON = Message("the PLC went on to another piece")


class PlcResult(IntEnum):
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
    result: int = PlcResult.NONE.value
    confirmed: int = 0  # 1 once an operator has decided to hold the piece
    text: str = ""


@dataclass(eq=False)
class Trigger:
    number: int
    expected: str
    at: float  # by `time.monotonic`
    found_standing: bool  # it was there before the link was
    first: bool  # of this link, so the PLC may be repeating one from before
    lapse: str | None = None  # why it can no longer be released; it is never cleared
    release_fetched: bool = False


class Handshake:
    """Safe to share between threads."""

    def __init__(self) -> None:
        self.inputs, self.outputs = Inputs(), Outputs()
        self.link_problem: str | None = None
        self.news = threading.Event()  # set when there is a trigger or a withdrawal to take
        self._lock = threading.RLock()
        self._new: list[Trigger] = []
        self._withdrawn: list[Trigger] = []
        self._standing: Trigger | None = None
        self._beat_at, self._heard_at = 0.0, time.monotonic()
        self._plc_beats, self._triggers_on_link = 0, 0

    @property
    def problem(self) -> str | None:
        return self.link_problem or (_SILENT if self._is_silent() else None)

    def take_inputs(self, inputs: Inputs, *, first: bool = False) -> None:
        """An earlier answer is gone before the PLC can read again."""
        with self._lock:
            self._lapse_if_silent()  # before the heartbeat's return can hide the silence
            before, self.inputs, self.link_problem = self.inputs, inputs, None
            if inputs.heartbeat != before.heartbeat:
                self._heard_at, self._plc_beats = time.monotonic(), self._plc_beats + 1
            if first or inputs.trigger != before.trigger:
                self.lapse(_MOVED_ON, routine=True)
                self._begin(inputs, first)
            elif inputs.expected != before.expected:  # perhaps under the same number
                self.lapse(_MOVED_ON, routine=True)

    def fetch_outputs(self) -> Outputs:
        """For the PLC, which from now on may know of a release."""
        with self._lock:
            self._lapse_if_silent()
            if self._standing and self.outputs.result == PlcResult.RELEASE:
                self._standing.release_fetched = True
            return self.outputs

    def lose_link(self, cause: str) -> None:
        with self._lock:
            self.link_problem = cause
            self.lapse(cause)

    def lapse(self, cause: str, *, routine: bool = False) -> None:
        """Ends the standing trigger for good. A `routine` end of a fetched release is no news."""
        with self._lock:
            trigger = self._standing
            if trigger is None or trigger.lapse:
                return
            trigger.lapse = cause
            if self.outputs.result == PlcResult.RELEASE:
                self._set(result=PlcResult.HOLD.value)
                if not (routine and trigger.release_fetched):
                    self._withdrawn.append(trigger)
                    self.news.set()

    def take_triggers(self) -> list[Trigger]:
        with self._lock:
            new, self._new = self._new, []
            return new

    def take_withdrawn(self) -> list[Trigger]:
        """Those whose release has turned into a hold."""
        with self._lock:
            self._lapse_if_silent()
            withdrawn, self._withdrawn = self._withdrawn, []
            return withdrawn

    def beat(self) -> None:
        """Only the reading loop calls it."""
        with self._lock:
            now = time.monotonic()
            if now - self._beat_at >= HEARTBEAT_SECONDS:
                self._beat_at = now
                self._set(heartbeat=self.outputs.heartbeat % HIGHEST_BEAT + 1)

    def offer(self, ready: bool) -> None:
        """Never ready while a trigger waits for its answer."""
        with self._lock:
            waiting = self._standing and not self.outputs.answered
            self._set(ready=int(ready and not waiting))

    def stands(self, trigger: Trigger) -> bool:
        """Whether it can still be released."""
        with self._lock:
            self._lapse_if_silent()
            return trigger.lapse is None

    def answer(self, trigger: Trigger, *, release: bool, text: str | None = None) -> bool:
        """Gives whether the piece was released. An answer to an earlier trigger is dropped."""
        with self._lock:
            if trigger is not self._standing:
                return False
            release = release and self.stands(trigger)
            result = PlcResult.RELEASE if release else PlcResult.HOLD
            text = self.outputs.text if text is None else text[:TEXT_LENGTH]
            self._set(answered=trigger.number, result=result.value, text=text, ready=1)
            return release

    def confirm_hold(self, trigger: Trigger, confirmed: bool) -> None:
        with self._lock:
            if trigger is self._standing:
                self._set(confirmed=int(confirmed))

    def _begin(self, inputs: Inputs, link_is_new: bool) -> None:
        self._standing = None
        self._set(answered=0, result=PlcResult.NONE.value, confirmed=0, text="")
        if link_is_new:
            self._triggers_on_link = 0
        if not inputs.trigger:
            return
        now, self._triggers_on_link = time.monotonic(), self._triggers_on_link + 1
        # A PLC that is being commissioned has no heartbeat yet, so its trigger stands for one.
        if self._plc_beats <= 1:
            self._heard_at = now
        first = self._triggers_on_link == 1
        self._standing = Trigger(inputs.trigger, inputs.expected, now, link_is_new, first)
        self._set(ready=0)
        self._new.append(self._standing)
        self.news.set()

    def _is_silent(self) -> bool:
        return time.monotonic() - self._heard_at > PLC_SILENT_SECONDS

    def _lapse_if_silent(self) -> None:
        if self._is_silent():
            self.lapse(_SILENT)

    def _set(self, **values: Any) -> None:
        self.outputs = replace(self.outputs, **values)
