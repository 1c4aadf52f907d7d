"""Looks again once the camera's own text, which a first look met, is wiped away."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from app.core.prepare.hiding import Frame, overlaps, wiped
from app.core.prepare.overlays import Place, overlays_at
from app.core.reasons import Cause, Reason

Seen = TypeVar("Seen")

_MOST_LOOKS = 4  # one for each edge
_MOST_PRINTED, _MOST_NAMED = 2, 12  # IDs that a camera prints, and that a reason lists


def without_overlays(
    frame: Frame, look: Callable[[Frame], Seen], places_of: Callable[[Seen], Sequence[Place]]
) -> tuple[Seen, Frame]:
    """What `look` sees in the end, and the frame with every overlay that was found."""
    for looks in range(1, _MOST_LOOKS + 1):
        seen = look(frame)
        places = places_of(seen)
        found = overlays_at(frame.rgb, places)
        frame = replace(frame, overlays=(*frame.overlays, *found))
        met = any(overlaps(area, place.outline) for area in found for place in places)
        if not found or looks == _MOST_LOOKS or (not met and any(p.trusted for p in places)):
            break
        frame = frame.showing(wiped(frame.rgb, found))
    return seen, frame


def doubt_of_overlays(set_aside: Mapping[str, Place], pieces: Sequence[Place]) -> Reason | None:
    """IDs that were wiped may be labels after all: if they are many, alone, or like the pieces'."""
    alike = any(0.9 < own.size / piece.size < 1.1 for own in set_aside.values() for piece in pieces)
    if not set_aside or (pieces and not alike and len(set_aside) <= _MOST_PRINTED):
        return None
    named = [*sorted(set_aside)[:_MOST_NAMED], *"…" * (len(set_aside) > _MOST_NAMED)]
    return Reason.of(Cause.CAMERA_TEXT, ids=", ".join(named))
