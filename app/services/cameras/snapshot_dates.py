"""Dates a camera's snapshots, any of which may be older than the request for it."""

from __future__ import annotations

import time
from collections.abc import Mapping
from datetime import UTC
from email.utils import parsedate_to_datetime

from app.common.messages import Message
from app.services.cameras.link import UNDATED, Picture

# A file may be this much older than its trigger: dates go by whole seconds, and a camera that is
# triggered with Millmark writes its file just before it is asked for.
_GRACE_SECONDS = 2.0


class SnapshotDates:
    def __init__(self) -> None:
        self._asked_before = self._answered_since = UNDATED
        self._answer: tuple[float, bytes] | None = None

    def dated(self, content: bytes, headers: Mapping[str, str], asked_at: float) -> Picture:
        # A small camera hands out the picture that it took after the request before.
        taken_at, self._asked_before = self._asked_before, asked_at
        if "Age" in headers:
            if headers["Age"].strip() != "0":
                cached = Message("its snapshot comes from a cache; give the camera's own address")
                return Picture(content, UNDATED, streamed=False, stale=cached)
            taken_at = min(taken_at, asked_at - 1)  # an age is rounded down
        age = self._age(content, headers, asked_at)
        if age <= _GRACE_SECONDS:
            return Picture(content, taken_at, streamed=False)
        old = Message("its snapshot is {seconds:,.0f} s old, by its own date", seconds=age)
        return Picture(content, UNDATED, streamed=False, stale=old)

    def _age(self, content: bytes, headers: Mapping[str, str], asked_at: float) -> float:
        """By the camera's own clock where it gives it, since that may be set to anything."""
        sent, modified = _time_in(headers, "Date"), _time_in(headers, "Last-Modified")
        if sent is None:
            return 0 if modified is None else int(time.time()) - modified
        if self._answer != (sent, content):
            self._answer, self._answered_since = (sent, content), asked_at
        replayed = int(asked_at - self._answered_since)  # a cache keeps the date too
        return replayed + (0 if modified is None else max(sent - modified, 0))


def _time_in(headers: Mapping[str, str], name: str) -> float | None:
    try:
        date = parsedate_to_datetime(headers.get(name, ""))
    except (ValueError, OverflowError):
        return None
    return date.replace(tzinfo=date.tzinfo or UTC).timestamp()
