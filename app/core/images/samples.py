"""What all formats share: the error, the size limit, and 8-bit RGB from other samples."""

from __future__ import annotations

from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from app.common.messages import UserError

MAX_PIXELS = 100_000_000


class ImageError(UserError):
    """A file that cannot be used as an image. The message is the cause; callers name the file."""


def check_size(width: int, height: int) -> None:
    if width * height > MAX_PIXELS:
        raise ImageError(
            "the image is {width} x {height} pixels, over the limit of {most} megapixels",
            width=width,
            height=height,
            most=MAX_PIXELS // 10**6,
        )


def eight_bit(samples: NDArray[Any]) -> NDArray[Any]:
    """Scales by the depth in use: cameras store 10, 12 or 14 bits in 16 without saying so."""
    if samples.dtype.kind == "f":
        samples = np.nan_to_num(samples, posinf=0).clip(0, 2**30)
        samples = np.rint(samples * 255 if samples.max() <= 1 else samples).astype(np.int32)
    bits = max(8, int(samples.max()).bit_length())
    scaled: NDArray[Any] = (samples.clip(0) >> (bits + bits % 2 - 8)).astype(np.uint8)
    return scaled


def three_channels(pixels: NDArray[Any]) -> NDArray[Any]:
    return pixels if pixels.shape[2:] == (3,) else cv2.cvtColor(pixels, cv2.COLOR_GRAY2RGB)
