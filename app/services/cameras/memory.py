"""What has been seen of a camera. The line keeps it, and lends it to each new connection."""

from __future__ import annotations

from collections import OrderedDict
from dataclasses import dataclass, field, replace

from app.services.cameras.fingerprints import Fingerprint

_REMEMBERED = 20_000  # pictures; a stuck recorder may go round minutes of them


@dataclass
class CameraMemory:
    lively: bool = False  # it has shown noise, so a picture that repeats is frozen
    rewrites: bool = False  # its snapshot is a file that it replaces unasked, again and again
    period: float = 0.0  # seconds from one picture to the next, if known
    last_piece: tuple[Fingerprint, ...] = ()
    _marks: OrderedDict[int, None] = field(default_factory=OrderedDict)
    _unreported: list[int] = field(default_factory=list)

    @property
    def is_blank(self) -> bool:
        return not self._marks

    def was_seen(self, mark: int) -> bool:
        """From now on it has been."""
        if mark in self._marks:
            return True
        self._remember(mark)
        self._unreported.append(mark)
        return False

    def report(self) -> CameraMemory:
        """A copy with only the pictures since the last report, which is quick to send."""
        report, self._unreported = replace(self, _marks=OrderedDict()), []
        return report

    def updated(self, report: CameraMemory) -> CameraMemory:
        for mark in report._unreported:
            self._remember(mark)
        return replace(report, _marks=self._marks, _unreported=[])

    def _remember(self, mark: int) -> None:
        self._marks[mark] = None
        if len(self._marks) > _REMEMBERED:
            self._marks.popitem(last=False)
