"""Pictures as they are stored: thumbnails, and albums of stages."""

from __future__ import annotations

import io
import zipfile
from contextlib import suppress

import cv2
import numpy as np

from app.core.geometry import Pixels
from app.core.prepare.images import ImageError, decode_image

THUMBNAIL_SIDE = 160
_SMALL_PNG = cv2.IMWRITE_PNG_FILTER, cv2.IMWRITE_PNG_FILTER_PAETH
_ON = "-on-"  # in an album, 5-on-1.png is to be added to 1.png


def thumbnail(pixels: Pixels) -> bytes:
    scale = THUMBNAIL_SIDE / max(pixels.shape[:2])
    if scale < 1:
        size = [max(1, round(side * scale)) for side in pixels.shape[1::-1]]
        pixels = cv2.resize(pixels, size, interpolation=cv2.INTER_AREA)
    return encode(pixels, ".jpg", cv2.IMWRITE_JPEG_QUALITY, 80)


def encode(pixels: Pixels, suffix: str, *options: int) -> bytes:
    """Grey or RGB pixels as the bytes of a file."""
    return cv2.imencode(suffix, _swap_red_and_blue(pixels), options)[1].tobytes()


def decode_stored(content: bytes | None) -> Pixels | None:
    """None for an image that was removed or is damaged: the rest of its record is still of use."""
    with suppress(ImageError):
        return decode_image(content or b"")
    return None


class Album:
    """Pictures in one ZIP file, without loss. Attempts share many stages, so each is kept once.

    Of a drawing on a grey picture that is there already, only the difference is kept.
    """

    def __init__(self) -> None:
        self._pictures: dict[tuple[object, ...], tuple[str, Pixels]] = {}

    def add(self, pixels: Pixels, suffix: str = ".png") -> str:
        """Returns the picture's name in the album."""
        key = pixels.shape, pixels.tobytes()
        if key not in self._pictures:
            name, kept = f"{len(self._pictures)}{suffix}", pixels
            if suffix == ".png" and (ground := self._ground_of(pixels)):
                name, kept = f"{len(self._pictures)}{_ON}{ground[0]}", pixels - ground[1][..., None]
            self._pictures[key] = name, kept
        return self._pictures[key][0]

    def _ground_of(self, drawing: Pixels) -> tuple[str, Pixels] | None:
        for name, grey in self._pictures.values():
            fits = drawing.shape == (*grey.shape, 3) and name.endswith(".png")
            if fits and (drawing[..., 1] == grey).mean() > 0.5:
                return name, grey
        return None

    def pack(self) -> bytes | None:
        if not self._pictures:
            return None
        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w") as archive:
            for name, pixels in self._pictures.values():
                suffix = name[name.index(".") :]
                content = encode(pixels, suffix, *(_SMALL_PNG if suffix == ".png" else ()))
                archive.writestr(zipfile.ZipInfo(name), content)
        return packed.getvalue()


def open_album(packed: bytes | None) -> dict[str, Pixels]:
    """The pictures by name. A lost or damaged album gives what it can: the record still counts."""
    found: dict[str, Pixels] = {}
    damage = (zipfile.BadZipFile, EOFError, RuntimeError, ValueError, cv2.error)
    with suppress(*damage), zipfile.ZipFile(io.BytesIO(packed or b"")) as archive:
        for name in archive.namelist():
            pixels = cv2.imdecode(np.frombuffer(archive.read(name), np.uint8), cv2.IMREAD_UNCHANGED)
            ground = name.partition(_ON)[2]
            if pixels is not None and not ground:
                found[name] = _swap_red_and_blue(pixels)
            elif pixels is not None and ground in found:
                found[name] = _swap_red_and_blue(pixels) + found[ground][..., None]
    return found


def _swap_red_and_blue(pixels: Pixels) -> Pixels:
    return cv2.cvtColor(pixels, cv2.COLOR_RGB2BGR) if pixels.ndim == 3 else pixels
