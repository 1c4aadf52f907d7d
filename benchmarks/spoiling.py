"""What a faulty or badly placed camera does to a picture."""

from __future__ import annotations

from collections.abc import Callable

import cv2
import numpy as np

from app.core.geometry import Pixels


def _moved(rgb: Pixels, across: float, down: float = 0) -> Pixels:
    shift = np.array([[1, 0, across], [0, 1, down]], float)
    return cv2.warpAffine(rgb, shift, rgb.shape[1::-1], borderMode=cv2.BORDER_REPLICATE)


def _interlaced(rgb: Pixels, across: int) -> Pixels:
    combed = rgb.copy()
    combed[1::2] = _moved(rgb, across)[1::2]
    return combed


def _ghosted(rgb: Pixels, across: int, share: float = 0.45) -> Pixels:
    return cv2.addWeighted(rgb, 1 - share, _moved(rgb, across, 1), share, 0)


def _from_the_side(rgb: Pixels) -> Pixels:
    size = np.array(rgb.shape[1::-1], np.float32)
    corners = np.array([(0, 0), (1, 0), (1, 1), (0, 1)], np.float32) * size
    seen = np.array([(0, 0), (0.85, 0.17), (0.85, 0.83), (0, 1)], np.float32) * size
    warp = cv2.getPerspectiveTransform(corners, seen)
    return cv2.warpPerspective(rgb, warp, rgb.shape[1::-1], borderMode=cv2.BORDER_REPLICATE)


def _shrunk(rgb: Pixels) -> Pixels:
    return cv2.resize(rgb, None, fx=0.6, fy=0.6, interpolation=cv2.INTER_AREA)


# Distances are in pixels, and suit characters about 21 high.
WAYS: dict[str, Callable[[Pixels], Pixels]] = {
    "out of focus, 1.5": lambda rgb: cv2.GaussianBlur(rgb, (0, 0), 1.5),
    "out of focus, 2.2": lambda rgb: cv2.GaussianBlur(rgb, (0, 0), 2.2),
    "motion, 5": lambda rgb: cv2.blur(rgb, (5, 1)),
    "motion, 8": lambda rgb: cv2.blur(rgb, (8, 1)),
    "interlaced, 3": lambda rgb: _interlaced(rgb, 3),
    "interlaced, 7": lambda rgb: _interlaced(rgb, 7),
    "ghost, 4": lambda rgb: _ghosted(rgb, 4),
    "ghost, 11": lambda rgb: _ghosted(rgb, 11),
    "overexposed, 1.7 times": lambda rgb: cv2.convertScaleAbs(rgb, alpha=1.7),
    "overexposed, 2.2 times": lambda rgb: cv2.convertScaleAbs(rgb, alpha=2.2),
    "shifted right": lambda rgb: _moved(rgb, 0.3 * rgb.shape[1]),
    "shifted down": lambda rgb: _moved(rgb, 0, 0.33 * rgb.shape[0]),
    "cut short": lambda rgb: rgb[:, : round(0.72 * rgb.shape[1])].copy(),
    "from the side": _from_the_side,
    "shrunk": _shrunk,
    "upside down": lambda rgb: rgb[::-1, ::-1].copy(),
    "faint ghost": lambda rgb: _ghosted(rgb, rgb.shape[1] // 9, 0.3),
}
