"""The result of one check."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum

from app.common.messages import failure_of


class CheckState(StrEnum):
    OK = "ok"
    WARNING = "warning"
    FAILED = "failed"


@dataclass(frozen=True)
class Check:
    subject: str
    state: CheckState
    found: str
    advice: str = ""  # what to do about it


def tried(subject: str, look: Callable[[], str], advice: str) -> Check:
    """`look` says what it found, or raises."""
    try:
        return Check(subject, CheckState.OK, look())
    except Exception as error:
        return Check(subject, CheckState.FAILED, str(failure_of(error)), advice)
