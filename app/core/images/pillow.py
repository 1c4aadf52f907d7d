"""PNG, JPEG, BMP and TIFF, decoded by Pillow."""

from __future__ import annotations

import ctypes
import io
import logging
import warnings
from contextlib import suppress
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray
from PIL import (
    BmpImagePlugin,
    ExifTags,
    Image,
    ImageFile,
    JpegImagePlugin,
    PngImagePlugin,
    TiffImagePlugin,
    _imaging,
)

from app.core.images.samples import MAX_PIXELS, check_size, eight_bit, three_channels

_READERS: dict[str, type[ImageFile.ImageFile]] = {
    "PNG": PngImagePlugin.PngImageFile,
    "JPEG": JpegImagePlugin.JpegImageFile,
    "BMP": BmpImagePlugin.BmpImageFile,
    "TIFF": TiffImagePlugin.TiffImageFile,
}
_JPEG_END = b"\xff\xd9"
# Both white paint and black print stay visible on it.
_BEHIND_TRANSPARENCY = 128


def decode(content: bytes, kind: str) -> NDArray[np.uint8]:
    stream = io.BytesIO(content)
    with _READERS[kind](stream) as image:
        check_size(image.width, image.height)
        # A half-written JPEG whose space was reserved in advance decodes without complaint.
        if image.format == "JPEG" and content.find(_JPEG_END, stream.tell()) < 0:
            raise EOFError
        return _upright(_rgb(image, content), _orientation(image))


def _rgb(image: ImageFile.ImageFile, content: bytes) -> NDArray[Any]:
    if image.mode.startswith(("I", "F")):
        return three_channels(eight_bit(np.asarray(image)))
    deep_colour = ";16" in str(image.tile[0].args) and image.format != "BMP"
    transparent = image.has_transparency_data
    image.load()
    if image.mode == "L" and not transparent:
        return three_channels(np.asarray(image))
    mode = "RGBA" if transparent else "RGB"
    pixels = np.array(image if image.mode == mode else image.convert(mode))
    colour = pixels[..., :3]
    if deep_colour and colour.max() < 64:
        colour = _with_low_bytes(colour, content)
    return _flattened(colour, pixels[..., 3:]) if transparent else colour


def _with_low_bytes(high_bytes: NDArray[Any], content: bytes) -> NDArray[Any]:
    """Pillow drops the low byte of 16-bit colour, which is most of a 10- or 12-bit frame."""
    flags = cv2.IMREAD_ANYDEPTH | cv2.IMREAD_COLOR | cv2.IMREAD_IGNORE_ORIENTATION
    samples: NDArray[Any] | None = cv2.imdecode(np.frombuffer(content, np.uint8), flags)
    if samples is None or not np.array_equal(samples[..., ::-1] >> 8, high_bytes):
        return high_bytes
    return eight_bit(samples[..., ::-1])


def _flattened(colour: NDArray[Any], alpha: NDArray[Any]) -> NDArray[Any]:
    # Frame grabbers leave an unused fourth channel at zero.
    if alpha.min() == 255 or alpha.max() == 0:
        return colour
    weight = alpha.astype(np.uint16)
    mixed: NDArray[Any] = (colour * weight + _BEHIND_TRANSPARENCY * (255 - weight) + 127) // 255
    return mixed.astype(np.uint8)


def _orientation(image: Image.Image) -> object:
    """Damaged metadata is no reason to refuse sound pixels."""
    with suppress(Exception):
        return image.getexif().get(ExifTags.Base.Orientation)
    return None


def _upright(pixels: NDArray[Any], orientation: object) -> NDArray[np.uint8]:
    if orientation in (5, 6, 7, 8):
        pixels = cv2.transpose(pixels)
    if orientation in (2, 3, 6, 7):
        pixels = cv2.flip(pixels, 1)
    if orientation in (3, 4, 7, 8):
        pixels = cv2.flip(pixels, 0)
    return np.ascontiguousarray(pixels)


def _quieten_decoders() -> None:
    """Faults are reported as ImageError. Set once, since switching per call is not thread-safe."""
    Image.MAX_IMAGE_PIXELS = MAX_PIXELS
    warnings.filterwarnings("ignore", category=UserWarning, module=r"PIL\.")
    logging.getLogger("PIL").addHandler(logging.NullHandler())
    # Pillow has no switch for libtiff's own messages, and not every build exports this one.
    with suppress(OSError, AttributeError):
        ctypes.CDLL(_imaging.__file__).TIFFSetErrorHandler(None)


_quieten_decoders()
