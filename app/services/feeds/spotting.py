"""Without a PLC: tells when a marking comes into view, and gathers the frames of its pass."""

from __future__ import annotations

from dataclasses import dataclass, field

import cv2

from app.core.geometry import Pixels
from app.core.passes import sure_ids
from app.core.prepare.images import decode_image
from app.core.reader import Reader

GONE_SECONDS = 0.8
# A piece that stops in view is judged after so long: sooner if a frame was sure.
SURE_SECONDS, DOUBTFUL_SECONDS = 1.5, 5.0
_MOST_FRAMES = 8
_STILL = 6  # grey levels by which no part of a small copy has changed, so that it is not read again


@dataclass
class _OpenPass:
    began: float
    seen_at: float
    frames: list[tuple[float, bytes]] = field(default_factory=list)  # with their merit
    ids: set[str] = field(default_factory=set)
    judged: bool = False


class Spotter:
    def __init__(self) -> None:
        self._pass: _OpenPass | None = None
        self._small: Pixels | None = None
        self._in_view = False

    def see(self, reader: Reader, content: bytes, now: float) -> list[bytes]:
        """The frames of a pass that is ready to be judged, once for each. Raises ImageError."""
        rgb = decode_image(content)
        small = cv2.resize(
            cv2.cvtColor(rgb, cv2.COLOR_RGB2GRAY), (96, 72), interpolation=cv2.INTER_AREA
        )
        if self._small is None or cv2.absdiff(small, self._small).max() > _STILL:
            self._small = small
            self._read(reader, rgb, content, now)
        if self._pass and self._in_view:
            self._pass.seen_at = now
        return self.due(now)

    def due(self, now: float) -> list[bytes]:
        """Also for while there are no frames."""
        current = self._pass
        if current is None:
            return []
        gone = now - current.seen_at > GONE_SECONDS and not self._in_view
        self._pass = None if gone else current
        waited = now - current.began > (SURE_SECONDS if current.ids else DOUBTFUL_SECONDS)
        if current.judged or not (gone or waited):
            return []
        current.judged = True
        return [content for _, content in current.frames]

    def _read(self, reader: Reader, rgb: Pixels, content: bytes, now: float) -> None:
        judgements = reader.read(rgb)
        least = reader.profile.format.shortest / 2
        readings = [judged.reading for judged in judgements if judged.reading and not judged.spare]
        readings = [reading for reading in readings if len(reading.characters) >= least]
        self._in_view, ids = bool(readings), set(sure_ids(judgements))
        if not readings:
            return
        current = self._pass
        # The next piece may follow without a gap.
        if current is None or (current.judged and current.ids and ids - current.ids):
            current = self._pass = _OpenPass(now, now)
        # Each frame that is first to be sure of an ID is kept, since it may contradict the rest.
        merit = 2.0 if ids - current.ids else max(reading.confidence for reading in readings)
        current.ids |= ids
        ranked = sorted([*current.frames, (merit, content)], key=lambda frame: -frame[0])
        current.frames = ranked[:_MOST_FRAMES]
