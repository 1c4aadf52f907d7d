"""What all formats share: the error, the size limit, and 8-bit RGB from other samples."""

from __future__ import annotations

from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from app.common.messages import UserError

MAX_PIXELS = 100_000_000  # 300 MB as RGB
_MOST_HOT = 0.01  # as a share of the pixels
# Floating-point files count from 0 to 1 or in grey levels. Any other range is stretched.
_NEAR_ONE, _LEAST_COUNTED_PEAK = (0.02, 1.25), 32


class ImageError(UserError):
    """A file that cannot be used as an image. The message is the cause; callers name the file."""


def unreadable_kind(kind: str) -> ImageError:
    return ImageError("{kind} cannot be read; save it as an 8-bit PNG or JPEG", kind=kind)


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
    if samples.dtype.kind != "u":
        samples = np.nan_to_num(samples.astype(np.float64), posinf=0, neginf=0).clip(
            -(2**30), 2**30
        )
        samples = (samples - samples.min() if samples.max() <= 0 else samples).clip(0)
    peak, fractional = _peak(samples), samples.dtype.kind == "f"
    if fractional and 0 < peak < _LEAST_COUNTED_PEAK:
        white = 1 if _NEAR_ONE[0] <= peak <= _NEAR_ONE[1] else peak
        samples, peak = np.rint(samples * (255 / white)).clip(0, 255), 255
    bits = max(8, int(peak).bit_length())
    whole = np.rint(samples).astype(np.int64) if fractional else samples
    scaled: NDArray[Any] = np.minimum(whole >> (bits + bits % 2 - 8), 255).astype(np.uint8)
    return scaled


def white_is_zero(samples: NDArray[Any]) -> NDArray[Any]:
    """As `eight_bit`, for a file in which the highest value is black."""
    full_range = samples.dtype.itemsize == 2 and _peak(samples) >= 2**15
    return eight_bit(~samples) if full_range else 255 - eight_bit(samples)


def _peak(samples: NDArray[Any]) -> float:
    """The brightest sample, hot pixels and hot columns aside."""
    plain: NDArray[Any] = samples.astype(np.uint16 if samples.dtype.str[1:] == "u2" else np.float32)
    smoothed = float(cv2.medianBlur(np.ascontiguousarray(plain), 3).max())
    brighter = np.count_nonzero(plain > 1.25 * smoothed)
    peak = smoothed if smoothed and brighter <= _MOST_HOT * plain.size else float(plain.max())
    # A cluster of them outlasts smoothing. Nothing that is really seen is so far above all else.
    below = plain[plain < peak / 2]
    rest = float(below.max(initial=0))
    apart = _LEAST_COUNTED_PEAK <= rest < peak / 4 and below.size >= (1 - _MOST_HOT) * plain.size
    return rest if apart else peak


def three_channels(pixels: NDArray[Any]) -> NDArray[Any]:
    return pixels if pixels.shape[2:] == (3,) else cv2.cvtColor(pixels, cv2.COLOR_GRAY2RGB)
