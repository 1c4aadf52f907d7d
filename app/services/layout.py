"""Analyses a scanned page's file, and writes the page with its words outlined."""

from __future__ import annotations

import gzip
from pathlib import Path

import cv2

from app.common.files import whole_file
from app.common.messages import Message
from app.core.geometry import Pixels
from app.core.methods.pages import measured, published
from app.core.methods.pages.layout import Layout
from app.core.prepare import netpbm
from app.core.prepare.images import IMAGE_SUFFIXES, ImageError, decode_image, read_file
from app.services.support.pictures import encode

_NETPBM: dict[str, netpbm.Kind] = {".pbm": "pbm", ".pgm": "pgm", ".ppm": "ppm", ".pnm": "ppm"}


def analyse_page(path: Path, *, as_published: bool = False) -> Layout:
    """Raises ImageError."""
    grey = cv2.cvtColor(decode_image(read_file(path)), cv2.COLOR_RGB2GRAY)
    return published.analyse(grey) if as_published else measured.analyse(grey)


def output_problem(page: Path, out: Path, *, ascii_: bool) -> str | None:
    """Why the outlined page should not be written there."""
    if _suffix(out) not in IMAGE_SUFFIXES:
        return Message(
            "end the name with one of {suffixes}, and .gz if you like",
            suffixes=" ".join(sorted(IMAGE_SUFFIXES)),
        )
    if ascii_ and _suffix(out) not in _NETPBM:
        return Message("only {suffixes} files can be written in ASCII", suffixes=" ".join(_NETPBM))
    try:
        return (
            Message("this is the page itself; choose another name") if out.samefile(page) else None
        )
    except OSError:
        return None


def write_outlined(layout: Layout, out: Path, *, ascii_: bool = False) -> None:
    """In the format that the name asks for. Raises ImageError or WriteError."""
    content = _encoded(layout.outlined(), _suffix(out), ascii_)
    if out.suffix.lower() == ".gz":
        content = gzip.compress(content, compresslevel=3, mtime=0)
    with whole_file(out) as file:
        file.write(content)


def _encoded(rgb: Pixels, suffix: str, ascii_: bool) -> bytes:
    if kind := _NETPBM.get(suffix):
        pixels: Pixels = rgb if kind == "ppm" else cv2.cvtColor(rgb, cv2.COLOR_RGB2GRAY)
        return netpbm.encode(pixels, kind, ascii_=ascii_)
    content = encode(rgb, ".jpg" if suffix == ".jfif" else suffix)
    if not content:
        raise ImageError("the page is too large for this format")
    return content


def _suffix(path: Path) -> str:
    return Path(path.name.lower().removesuffix(".gz")).suffix
