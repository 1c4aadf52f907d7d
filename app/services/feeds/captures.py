"""What a camera took of one piece, on its way into the history."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum

from app.services.inputs.answers import Answer
from app.storage.database import Record


class Told(StrEnum):
    RELEASE = "release"
    HOLD = "hold"  # and the PLC never saw a release
    WITHDRAWAL = "withdrawal"  # a hold, after it may have seen one


@dataclass(frozen=True)
class PlcAnswer:
    told: Told
    at: datetime
    cause: str | None = None  # of a hold that the verdicts do not explain


@dataclass(eq=False)
class Capture:
    line: str
    source: str
    seen_at: datetime
    needs_id: bool  # without an expected ID it is a case
    expected: tuple[str, ...] = ()
    trigger: int | None = None  # its number
    may_repeat: bool = False  # the trigger may be one from before a restart or a lost link

    # From the camera and tracking:
    taken: bool = False
    frames: Sequence[bytes] = ()  # empty while they are in the spool
    live: bool = True  # a burst, of which a sure frame is enough
    problem: str | None = None
    tracking: Answer | None = None

    answers: list[PlcAnswer] = field(default_factory=list)
    fingerprint: str | None = None  # of its file in the history, once that is stored
    repeats: bool = False  # that file is an earlier capture's, of the same trigger

    # These do not outlive the process:
    objection: Callable[[], str | None] = lambda: None  # why its trigger cannot be released
    remembered: bool = False  # its trigger is among the line's latest
    doubt: str | None = None  # what the line's latest triggers say against this one
    verdicts: Sequence[Record] = ()  # empty if its piece was stored before
    answers_stored: int = 0

    @property
    def name(self) -> str:
        return self.source.rpartition("/")[2]

    @property
    def is_in_history(self) -> bool:
        """With all that the PLC has been told so far."""
        answered = self.trigger is None or 0 < len(self.answers) == self.answers_stored
        return self.fingerprint is not None and answered
