"""PBM, PGM and PPM, in ASCII and binary. Pillow reads ASCII a sample at a time and writes none."""

from __future__ import annotations

import re
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from app.core.prepare.samples import check_size, eight_bit, three_channels

Kind = Literal["pbm", "pgm", "ppm"]

_COMMENT = rb"#[^\r\n]*+"
_NUMBER = re.compile(rb"(?:\s++|%b)*+(\d{1,10})(?:%b)?\s" % (_COMMENT, _COMMENT))
_WHITESPACE = b" \t\r\n\v\f"
_LONGEST_LINE = 70  # characters, as the format asks


def decode(content: bytes) -> NDArray[np.uint8]:
    """As (height, width, 3). Raises ValueError if the file is damaged."""
    magic = int(content[1:2])
    ascii_, bitmap, channels = magic <= 3, magic in (1, 4), 3 if magic in (3, 6) else 1
    width, at = _number(content, 2)
    height, at = _number(content, at)
    white, at = (1, at) if bitmap else _number(content, at)
    check_size(width, height)
    if not (width and height and 0 < white < 65536):
        raise ValueError("impossible header")
    raster, count = content[at:], width * height * channels
    if ascii_ and b"#" in raster:
        raster = re.sub(_COMMENT, b"", raster)
    if bitmap:
        return three_channels((1 - _bits(raster, width, height, ascii_)) * np.uint8(255))
    samples: NDArray[Any]
    if ascii_:
        first_picture = raster.partition(b"P")[0].strip()
        samples = np.fromstring(first_picture, np.int32, sep=" ")[:count]
    else:
        samples = np.frombuffer(raster, ">u2" if white > 255 else "u1", count)
    samples = samples.reshape(height, width, channels)
    if white == 65535:
        return three_channels(eight_bit(samples))
    if white == 255 and not ascii_:
        return three_channels(samples.copy())
    levels = np.rint(np.linspace(0, 255, white + 1)).astype(np.uint8)
    return three_channels(levels.take(samples, mode="clip"))


def encode(pixels: NDArray[np.uint8], kind: Kind, *, ascii_: bool = False) -> bytes:
    """PPM takes RGB pixels, the others grey ones. PBM makes the darker half black."""
    height, width = pixels.shape[:2]
    magic = ("pbm", "pgm", "ppm").index(kind) + (1 if ascii_ else 4)
    header = f"P{magic}\n{width} {height}\n".encode()
    if kind == "pbm":
        black = pixels < 128
        return header + (_text(black, 1) if ascii_ else np.packbits(black, axis=1).tobytes())
    return header + b"255\n" + (_text(pixels, 4) if ascii_ else pixels.tobytes())


def _number(content: bytes, start: int) -> tuple[int, int]:
    found = _NUMBER.match(content, start)
    if found is None:
        raise ValueError("incomplete header")
    return int(found[1]), found.end()


def _bits(raster: bytes, width: int, height: int, ascii_: bool) -> NDArray[Any]:
    if not ascii_:
        rows = np.frombuffer(raster, np.uint8, (width + 7) // 8 * height).reshape(height, -1)
        return np.unpackbits(rows, axis=1, count=width)
    bits = np.frombuffer(raster.translate(None, _WHITESPACE), np.uint8, width * height) - ord("0")
    if bits.max() > 1:
        raise ValueError("neither 0 nor 1")
    return bits.reshape(height, width)


def _text(samples: NDArray[Any], places: int) -> bytes:
    spelt = np.array([f"{value:>{places}}" for value in range(256)], f"S{places}")
    text = spelt[samples.ravel().astype(np.uint8)].tobytes()
    line = _LONGEST_LINE // places * places
    return b"\n".join(text[at : at + line] for at in range(0, len(text), line)) + b"\n"
