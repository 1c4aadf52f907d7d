"""How much the starting model has to learn from each sheet."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from app.core.networks.candidates import peaks
from app.core.networks.network import Network
from app.core.results import NOISE
from app.core.sheets import Sheet

# Beyond this many, scanning them all would take longer than it saves.
_MOST_SHEETS = 5000


def difficulties(network: Network, sheets: Sequence[Sheet]) -> list[float]:
    """From 0 to 1: a character that the model does not see, or one that it sees on bare steel.

    Which class it gives plays no part, or wrong labels would be taught the most.
    """
    if len(sheets) > _MOST_SHEETS:
        return [0.0] * len(sheets)
    return [0.0 if sheet.text is None else _difficulty(network, sheet) for sheet in sheets]


def _difficulty(network: Network, sheet: Sheet) -> float:
    found = peaks(network.scan(sheet.region.pixels), 0.05)
    boxes = [mark.box for mark in sheet.marks if mark.label != NOISE]
    seen = [
        max(
            (detection.presence for detection in found if box.contains(detection.box.centre)),
            default=0,
        )
        for box in boxes
    ]
    imagined = [
        detection.presence
        for detection in found
        if not any(box.contains(detection.box.centre) for box in boxes)
    ]
    return float(max(1 - min(seen, default=1), 0.6 * np.max(imagined, initial=0)))
