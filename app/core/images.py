"""Image files as cameras and people save them, turned into upright 8-bit RGB arrays."""

from __future__ import annotations

import ctypes
import io
import logging
import re
import stat
import warnings
from contextlib import suppress
from pathlib import Path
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
    PpmImagePlugin,
    TiffImagePlugin,
    _imaging,
)

IMAGE_SUFFIXES = frozenset(
    {".bmp", ".jfif", ".jpeg", ".jpg", ".pbm", ".pgm", ".png", ".pnm", ".ppm", ".tif", ".tiff"}
)
MAX_PIXELS = 100_000_000
MAX_FILE_BYTES = 1_000_000_000

_FORMATS: tuple[tuple[bytes, type[ImageFile.ImageFile]], ...] = (
    (rb"\x89PNG", PngImagePlugin.PngImageFile),
    (rb"\xff\xd8", JpegImagePlugin.JpegImageFile),
    (rb"BM..\x00|BM.{4}\x00{4}|BM.{12}.\x00{3}", BmpImagePlugin.BmpImageFile),
    (rb"II[*+]\x00|MM\x00[*+]", TiffImagePlugin.TiffImageFile),
    (rb"P[1-6]\s", PpmImagePlugin.PpmImageFile),
)
_JPEG_END = b"\xff\xd9"
# Both white paint and black print stay visible on it.
_BEHIND_TRANSPARENCY = 128


class ImageError(Exception):
    """A file that cannot be used as an image. The message is the cause; callers name the file."""


def read_file(path: Path | str) -> bytes:
    try:
        status = Path(path).stat()
        if not stat.S_ISREG(status.st_mode):
            raise ImageError("not a file")
        if status.st_size > MAX_FILE_BYTES:
            raise ImageError(f"the file is larger than the limit of {MAX_FILE_BYTES // 10**6} MB")
        return Path(path).read_bytes()
    except FileNotFoundError as error:
        raise ImageError("no such file") from error
    except OSError as error:
        raise ImageError(f"the file cannot be read: {error.strerror}") from error


def decode_image(content: bytes) -> NDArray[np.uint8]:
    """The first picture in a file, as (height, width, 3). Raises ImageError."""
    reader = _reader_for(content)
    stream = io.BytesIO(content)
    try:
        with reader(stream) as image:
            if image.width * image.height > MAX_PIXELS:
                raise ImageError(
                    f"the image is {image.width} x {image.height} pixels, "
                    f"over the limit of {MAX_PIXELS // 10**6} megapixels"
                )
            # A half-written JPEG whose space was reserved in advance decodes without complaint.
            if image.format == "JPEG" and content.find(_JPEG_END, stream.tell()) < 0:
                raise EOFError
            return _upright(_rgb(image, content), _orientation(image))
    except ImageError:
        raise
    except MemoryError as error:
        raise ImageError("there is not enough memory to decode the image") from error
    except Exception as error:  # Decoders signal bad data with a dozen unrelated types.
        name = "Netpbm" if reader.format == "PPM" else reader.format
        raise ImageError(f"the {name} image is truncated or damaged") from error


def _reader_for(content: bytes) -> type[ImageFile.ImageFile]:
    if not content:
        raise ImageError("the file is empty")
    for signature, reader in _FORMATS:
        if re.match(signature, content, re.DOTALL):
            return reader
    raise ImageError("not a PNG, JPEG, BMP, TIFF or Netpbm image")


def _rgb(image: ImageFile.ImageFile, content: bytes) -> NDArray[Any]:
    if image.format == "PPM" and image.mode != "1" and image.tile[0].codec_name != "raw":
        return _three_channels(_netpbm_samples(image, content))
    if image.mode.startswith(("I", "F")):
        return _three_channels(_eight_bit(np.asarray(image)))
    deep_colour = ";16" in str(image.tile[0].args) and image.format != "BMP"
    transparent = image.has_transparency_data
    image.load()
    if image.mode == "L" and not transparent:
        return _three_channels(np.asarray(image))
    mode = "RGBA" if transparent else "RGB"
    pixels = np.array(image if image.mode == mode else image.convert(mode))
    colour = pixels[..., :3]
    if deep_colour and colour.max() < 64:
        colour = _with_low_bytes(colour, content)
    return _flattened(colour, pixels[..., 3:]) if transparent else colour


def _netpbm_samples(image: ImageFile.ImageFile, content: bytes) -> NDArray[Any]:
    """Pillow reads these a sample at a time, and keeps only 8 bits of colour."""
    tile = image.tile[0]
    assert isinstance(tile.args, tuple)
    white = int(tile.args[-1])
    channels = len(image.getbands())
    count = image.width * image.height * channels
    samples: NDArray[Any]
    if tile.codec_name == "ppm_plain":
        text = re.sub(rb"#[^\r\n]*", b"", content[tile.offset :]).strip()
        samples = np.fromstring(text, np.int32, sep=" ")[:count]
    else:
        samples = np.frombuffer(content, ">u2" if white > 255 else "u1", count, tile.offset)
    samples = samples.reshape(image.height, image.width, channels)
    if white == 65535:
        return _eight_bit(samples)
    levels = np.rint(np.linspace(0, 255, white + 1)).astype(np.uint8)
    return levels.take(samples, mode="clip")


def _with_low_bytes(high_bytes: NDArray[Any], content: bytes) -> NDArray[Any]:
    """Pillow drops the low byte of 16-bit colour, which is most of a 10- or 12-bit frame."""
    flags = cv2.IMREAD_ANYDEPTH | cv2.IMREAD_COLOR | cv2.IMREAD_IGNORE_ORIENTATION
    samples: NDArray[Any] | None = cv2.imdecode(np.frombuffer(content, np.uint8), flags)
    if samples is None or not np.array_equal(samples[..., ::-1] >> 8, high_bytes):
        return high_bytes
    return _eight_bit(samples[..., ::-1])


def _eight_bit(samples: NDArray[Any]) -> NDArray[Any]:
    """Scales by the depth in use: cameras store 10, 12 or 14 bits in 16 without saying so."""
    if samples.dtype.kind == "f":
        samples = np.nan_to_num(samples, posinf=0).clip(0, 2**30)
        samples = np.rint(samples * 255 if samples.max() <= 1 else samples).astype(np.int32)
    bits = max(8, int(samples.max()).bit_length())
    eight_bit: NDArray[Any] = (samples.clip(0) >> (bits + bits % 2 - 8)).astype(np.uint8)
    return eight_bit


def _three_channels(pixels: NDArray[Any]) -> NDArray[Any]:
    return pixels if pixels.shape[2:] == (3,) else cv2.cvtColor(pixels, cv2.COLOR_GRAY2RGB)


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
    cv2.utils.logging.setLogLevel(cv2.utils.logging.LOG_LEVEL_SILENT)
    # Pillow has no switch for libtiff's own messages, and not every build exports this one.
    with suppress(OSError, AttributeError):
        ctypes.CDLL(_imaging.__file__).TIFFSetErrorHandler(None)


_quieten_decoders()
