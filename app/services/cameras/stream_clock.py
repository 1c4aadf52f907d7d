"""Dates a stream's frames, which may have been held up on their way."""

from __future__ import annotations

from collections import deque
from statistics import median_low

from app.services.cameras.link import UNDATED
from app.services.cameras.memory import CameraMemory

_ENCODING_SECONDS = 0.02  # that a frame is taken to be older than its stream shows
# A gap longer than both is a stall. The frames that were held up then come in a rush.
_STALL_SECONDS, _STALL_PERIODS = 0.5, 1.75
_RUSH_SECONDS, _RUSH_PERIODS = 0.004, 0.25  # a gap shorter than either is no camera's pace
_LONGEST_RUSH_SECONDS = 3.0  # after which a quick pace is the camera's own
# While the link was down, the camera may have begun to go round frames that nobody has seen.
_RECONNECTED_SECONDS = 2.0
_DRIFT = 0.001  # between the camera's clock and ours


class StreamClock:
    """For one connection. It learns the stream's period into the memory."""

    def __init__(self, memory: CameraMemory) -> None:
        self._memory, self._gaps = memory, deque[float](maxlen=15)
        self._settling = _STALL_SECONDS if memory.is_blank else _RECONNECTED_SECONDS
        self._before = self._stalled_at = self._rush_until = self._taken_at = UNDATED
        self._least_lag = float("inf")

    def taken_at(self, now: float, own_time: float | None = None) -> float:
        """The earliest that the frame which has just come in can have been taken."""
        before, self._before = self._before, now
        gap, in_rush = now - before, now < self._rush_until
        if before == UNDATED:
            self._rush_until = now + self._settling
        elif not in_rush or gap > _STALL_SECONDS or now > self._stalled_at + _LONGEST_RUSH_SECONDS:
            self._gaps.append(gap)
            self._memory.period = median_low(self._gaps)
        period = self._memory.period
        hurried = gap < max(_RUSH_SECONDS, _RUSH_PERIODS * period)
        if gap > max(_STALL_SECONDS, _STALL_PERIODS * period):
            self._stalled_at, self._rush_until = now, max(self._rush_until, now + _STALL_SECONDS)
        elif in_rush and hurried:  # a rush has ended only once frames come at the camera's pace
            self._rush_until = max(self._rush_until, now + 0.1)
        if now < self._rush_until:
            self._taken_at = UNDATED
        elif not hurried:
            self._taken_at = before
        if own_time:
            self._least_lag = min(self._least_lag + _DRIFT * min(gap, 1), now - own_time)
            self._taken_at = min(self._taken_at, own_time + self._least_lag)
        return self._taken_at - _ENCODING_SECONDS
