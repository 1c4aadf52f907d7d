"""What is found on a page, and its picture."""

from __future__ import annotations

from dataclasses import dataclass

import cv2
import numpy as np

from app.core.geometry import Pixels, Polygon

_RED = (220, 0, 0)  # RGB


@dataclass(frozen=True, eq=False)
class Layout:
    ink: Pixels  # the cleaned page
    columns: int = 0
    lines: int = 0  # summed over the columns
    words: tuple[Polygon, ...] = ()  # their corners on the page
    text_height: float | None = None
    skew: float = 0.0  # degrees that the text is turned clockwise

    def outlined(self) -> Pixels:
        """The cleaned page in RGB, with a red line round each word."""
        picture = cv2.cvtColor((1 - self.ink) * np.uint8(255), cv2.COLOR_GRAY2RGB)
        thickness = max(1, round((self.text_height or 0) / 30))
        outlines = [np.rint(word).astype(np.int32) for word in self.words]
        return cv2.polylines(picture, outlines, True, _RED, thickness)
