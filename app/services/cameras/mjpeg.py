"""Parts an MJPEG stream into frames."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from app.services.cameras.link import check_size

_START, _END = b"\xff\xd8", b"\xff\xd9"
_MARKER = re.compile(rb"\xff[\xc0-\xcf\xd8-\xfe]")  # but for the restart markers, inside a scan


def frames(chunks: Iterable[bytes]) -> Iterator[bytes]:
    """Cameras are careless with boundaries and lengths, so JPEG's own structure parts the frames.

    Segments are stepped over, since one may hold a thumbnail with a start and an end of its own.
    A frame that is cut short is dropped.
    """
    pending, at, begun = bytearray(), 0, False
    for chunk in chunks:
        pending += chunk
        while marker := _MARKER.search(pending, at):
            kind, at = bytes(marker[0]), marker.end()
            if kind == _START:
                del pending[: at - 2]
                at, begun = 2, True
            elif begun and kind == _END:
                yield bytes(pending[:at])
                begun = False
            elif begun and len(pending) >= at + 2:
                at += int.from_bytes(pending[at : at + 2])
            elif begun:  # its length has yet to come
                at -= 2
                break
        else:
            at = max(at, len(pending) - 1)
        check_size(len(pending))
