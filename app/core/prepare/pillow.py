"""PNG, JPEG, BMP, TIFF and WebP, decoded by Pillow."""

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
    WebPImagePlugin,
    _imaging,
)

from app.common.messages import Message
from app.core.prepare import rare_tiff
from app.core.prepare.samples import (
    MAX_PIXELS,
    ImageError,
    check_size,
    eight_bit,
    three_channels,
    unreadable_kind,
    white_is_zero,
)

_READERS: dict[str, type[ImageFile.ImageFile]] = {
    "PNG": PngImagePlugin.PngImageFile,
    "JPEG": JpegImagePlugin.JpegImageFile,
    "BMP": BmpImagePlugin.BmpImageFile,
    "TIFF": TiffImagePlugin.TiffImageFile,
    "WebP": WebPImagePlugin.WebPImageFile,
}
_JPEG_END = b"\xff\xd9"
# Both white paint and black print stay visible on it.
_BEHIND_TRANSPARENCY = 128


def decode(content: bytes, kind: str) -> NDArray[np.uint8]:
    stream = io.BytesIO(content)
    try:
        with _READERS[kind](stream) as image:
            check_size(image.width, image.height)
            if image.format == "JPEG" and content.find(_JPEG_END, stream.tell()) < 0:
                return _upright(_without_end_mark(content), _orientation(image))
            return _upright(_rgb(image, content), _orientation(image))
    except (ImageError, MemoryError):
        raise
    except Exception as error:
        if kind == "TIFF" and rare_tiff.is_rare(content):
            return rare_tiff.decode(content)
        if str(error).startswith(("cannot handle", "Unsupported")):
            rare = Message("this kind of {kind} ({detail})", kind=kind, detail=str(error))
            raise unreadable_kind(rare) from error
        raise


def _without_end_mark(content: bytes) -> NDArray[Any]:
    """Some cameras leave it out. Such a file is whole if no pixel depends on what might follow."""
    if content.endswith(bytes(4)):  # space that was reserved, and would decode without complaint
        content = content.rstrip(b"\0")
        content += b"\0" * content.endswith(b"\xff")
    pictures = []
    for filler in (b"\x00", b"\xaa"):
        with JpegImagePlugin.JpegImageFile(io.BytesIO(content + 16 * filler)) as image:
            pictures.append(_rgb(image, content))
    if not np.array_equal(pictures[0], pictures[1]):
        raise EOFError
    return pictures[0]


def _rgb(image: ImageFile.ImageFile, content: bytes) -> NDArray[Any]:
    if image.mode.startswith(("I", "F")):
        inverted = getattr(image, "tag_v2", {}).get(ExifTags.Base.PhotometricInterpretation) == 0
        return three_channels((white_is_zero if inverted else eight_bit)(np.asarray(image)))
    deep_colour = image.format in ("PNG", "TIFF") and ";16" in str(image.tile[0].args)
    transparent = image.has_transparency_data
    image.load()
    if image.mode == "L" and not transparent:
        return three_channels(np.asarray(image))
    mode = "RGBA" if transparent else "RGB"
    pixels = np.array(image if image.mode == mode else image.convert(mode))
    colour = pixels[..., :3]
    if deep_colour:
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
