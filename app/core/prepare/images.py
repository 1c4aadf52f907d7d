"""Image files as cameras and people save them, turned into upright 8-bit RGB arrays."""

from __future__ import annotations

import gzip
import io
import re
import stat
import zlib
from pathlib import Path

import cv2
import numpy as np
from numpy.typing import NDArray

from app.common.messages import Message
from app.core.prepare import netpbm
from app.core.prepare.samples import ImageError as ImageError
from app.core.prepare.samples import unreadable_kind

IMAGE_SUFFIXES = frozenset(
    ".bmp .jfif .jpeg .jpg .pbm .pgm .png .pnm .ppm .tif .tiff .webp".split()  # noqa: SIM905
)
# Pictures that cannot be read. They are named, where other files are passed over.
OTHER_IMAGE_SUFFIXES = frozenset(
    ".arw .avif .cr2 .cr3 .dib .dng .exr .gif .hdr .heic .heif .j2k .jp2 .jpe .jxl .jxr .mpeg "  # noqa: SIM905
    ".mpg .nef .pcx .psd .raw .svg .tga .wmv".split()
)
MAX_FILE_BYTES = 1_000_000_000  # a file is read whole into memory
MAX_UNPACKED_BYTES = 250_000_000  # a small gzip file can unpack to any size

_SIGNATURES = {
    "PNG": rb"\x89PNG",
    "JPEG": rb"\xff\xd8",
    "BMP": rb"BM..\x00|BM.{4}\x00{4}|BM.{12}.\x00{3}",
    "TIFF": rb"II[*+]\x00|MM\x00[*+]",
    "WebP": rb"RIFF....WEBP",
    "Netpbm": rb"P[1-6][\s#]",
}
_OTHER_SIGNATURES = {
    "AVIF": rb"....ftypavi[fs]",
    "GIF": rb"GIF8[79]a",
    "HEIC": rb"....ftyp(hei|hev|mif|msf)",
    "JPEG 2000": rb"....jP  |\xff\x4f\xff\x51",
    "JPEG XL": rb"....JXL |\xff\x0a",
    "JPEG XR": rb"II\xbc",
    "OpenEXR": rb"v/1\x01",
    "PDF": rb"%PDF-",
    "Photoshop": rb"8BPS",
}
_GZIP = b"\x1f\x8b"

# Faults are reported as ImageError.
cv2.utils.logging.setLogLevel(cv2.utils.logging.LOG_LEVEL_SILENT)


def read_file(path: Path | str) -> bytes:
    try:
        status = Path(path).stat()
        if not stat.S_ISREG(status.st_mode):
            raise ImageError("not a file")
        if status.st_size > MAX_FILE_BYTES:
            raise ImageError(
                "the file is larger than the limit of {most} MB", most=MAX_FILE_BYTES // 10**6
            )
        return Path(path).read_bytes()
    except FileNotFoundError as error:
        raise ImageError("no such file") from error
    except OSError as error:
        raise ImageError("the file cannot be read: {cause}", cause=error) from error


def decode_image(content: bytes) -> NDArray[np.uint8]:
    """The first picture in a file, gzipped or not, as (height, width, 3). Raises ImageError."""
    if content.startswith(_GZIP):
        content = _unpacked(content)
    kind = _kind_of(content)
    if kind != "Netpbm":
        # Importing Pillow takes as long as analysing a page, and Netpbm can do without.
        from app.core.prepare import pillow
    try:
        return netpbm.decode(content) if kind == "Netpbm" else pillow.decode(content, kind)
    except ImageError:
        raise
    except MemoryError as error:
        raise ImageError("there is not enough memory to decode the image") from error
    except Exception as error:  # Decoders signal bad data with a dozen unrelated types.
        raise ImageError("the {kind} image is truncated or damaged", kind=kind) from error


def _unpacked(content: bytes) -> bytes:
    try:
        with gzip.open(io.BytesIO(content)) as file:
            unpacked = file.read(MAX_UNPACKED_BYTES + 1)
    except (OSError, EOFError, zlib.error) as error:
        raise ImageError("the gzip file is truncated or damaged") from error
    if len(unpacked) > MAX_UNPACKED_BYTES:
        raise ImageError(
            "the file unpacks to more than the limit of {most} MB", most=MAX_UNPACKED_BYTES // 10**6
        )
    return unpacked


def _kind_of(content: bytes) -> str:
    if not content:
        raise ImageError("the file is empty")
    for kind, signature in _SIGNATURES.items():
        if re.match(signature, content, re.DOTALL):
            return kind
    for kind, signature in _OTHER_SIGNATURES.items():
        if re.match(signature, content, re.DOTALL):
            raise unreadable_kind(Message("a file in the format {name}", name=kind))
    raise ImageError("not a PNG, JPEG, BMP, TIFF, WebP or Netpbm image")
