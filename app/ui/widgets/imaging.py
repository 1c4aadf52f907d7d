"""Arrays and files as Qt images."""

from __future__ import annotations

import cv2
import numpy as np
from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QColor, QImage, QPainter

from app.core.geometry import Pixels
from app.ui.theme import colours


def to_image(pixels: Pixels) -> QImage:
    """Shares the array's memory where it can. The image keeps the array alive."""
    pixels = np.ascontiguousarray(pixels, dtype=np.uint8)
    height, width = pixels.shape[:2]
    layout = QImage.Format.Format_Grayscale8 if pixels.ndim == 2 else QImage.Format.Format_RGB888
    return QImage(pixels.data, width, height, pixels.strides[0], layout)


def decode_thumbnail(content: bytes | None) -> QImage:
    """Call it on a worker thread. The image is null if there is nothing to show."""
    return QImage.fromData(content) if content else QImage()


def draw_thumbnail(painter: QPainter, area: QRect, image: QImage) -> None:
    painter.fillRect(area, QColor(colours().backdrop))
    if not image.isNull():
        size: QSize = image.size().scaled(area.size(), Qt.AspectRatioMode.KeepAspectRatio)
        target = QRect(area.topLeft(), size)
        target.moveCenter(area.center())
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        painter.drawImage(target, image)


def with_contrast(pixels: Pixels, amount: float) -> Pixels:
    """At 1, the tones fill the whole range and the middle one of a dark frame is lifted."""
    step = max(1, max(pixels.shape[:2]) // 200)
    ranked = np.sort(pixels[::step, ::step], axis=None, kind="stable")
    ranked = ranked[min(np.searchsorted(ranked, 1), len(ranked) - 1) :]  # 0 is off the picture
    low, middle, high = (float(ranked[int(share * len(ranked))]) for share in (0.005, 0.5, 0.998))
    span = max(high - low, 8.0)
    tones = np.arange(256.0)
    gamma = np.log(0.4) / np.log(np.clip((middle - low) / span, 0.1, 0.4))
    stretched = 255 * np.clip((tones - low) / span, 0, 1) ** gamma
    return cv2.LUT(pixels, (tones + amount * (stretched - tones)).astype(np.uint8))
