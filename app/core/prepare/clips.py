"""Video clips, frame by frame."""

from __future__ import annotations

import re
import tempfile
from collections.abc import Iterator
from pathlib import Path

import cv2

from app.core.geometry import Pixels
from app.core.prepare.samples import ImageError, check_size

CLIP_SUFFIXES = frozenset({".avi", ".m4v", ".mkv", ".mov", ".mp4", ".webm"})
MAX_CLIP_BYTES = 200_000_000  # a clip is held whole in memory
MAX_CLIP_FRAMES = 1800  # a minute, at 30 a second

# Only these reach FFmpeg, which would follow a playlist to other files and hosts.
_SIGNATURE = re.compile(
    rb"....(ftyp(?!hei|hev|mif|msf|avif)|moov|mdat|wide)|RIFF....AVI |\x1a\x45\xdf\xa3", re.DOTALL
)


def is_clip(content: bytes) -> bool:
    return _SIGNATURE.match(content) is not None


def frames_of(content: bytes) -> Iterator[Pixels]:
    """As RGB. Raises ImageError, perhaps after some frames: what is missing may show another ID."""
    if len(content) > MAX_CLIP_BYTES:
        raise ImageError(
            "the clip is larger than the limit of {most} MB", most=MAX_CLIP_BYTES // 10**6
        )
    if _is_cut_off(content):
        raise ImageError("the clip is cut off")
    with tempfile.TemporaryDirectory(prefix="millmark-clip-") as folder:
        Path(folder, "clip").write_bytes(content)
        capture = cv2.VideoCapture(str(Path(folder, "clip")), cv2.CAP_FFMPEG)
        try:
            yield from _frames(capture)
        finally:
            capture.release()


def _frames(capture: cv2.VideoCapture) -> Iterator[Pixels]:
    stated, count = capture.get(cv2.CAP_PROP_FRAME_COUNT), 0
    check_size(
        *(
            round(capture.get(side))
            for side in (cv2.CAP_PROP_FRAME_WIDTH, cv2.CAP_PROP_FRAME_HEIGHT)
        )
    )
    while stated <= MAX_CLIP_FRAMES and count <= MAX_CLIP_FRAMES and (read := capture.read())[0]:
        count += 1
        yield cv2.cvtColor(read[1], cv2.COLOR_BGR2RGB)
    if max(stated, count) > MAX_CLIP_FRAMES:
        raise ImageError(
            "the clip has more than the limit of {most:,} frames", most=MAX_CLIP_FRAMES
        )
    if count < max(1, 0.8 * stated - 2):  # some containers only estimate it
        raise ImageError("the clip is cut off, damaged or has no video that can be decoded")


def _is_cut_off(content: bytes) -> bool:
    """By the lengths that its container states."""
    if content.startswith(b"RIFF"):
        return int.from_bytes(content[4:8], "little") + 8 > len(content)
    matroska, at = content.startswith(b"\x1a\x45"), 0
    while at + 8 <= len(content):
        if matroska:
            width = 9 - content[at + 4].bit_length()
            size = int.from_bytes(content[at + 4 : at + 4 + width]) & ((1 << 7 * width) - 1)
            size = 0 if size == (1 << 7 * width) - 1 else size + 4 + width
        else:
            size = int.from_bytes(content[at : at + 4])
            size = int.from_bytes(content[at + 8 : at + 16]) if size == 1 else size
        if size < 8:  # it was written as a stream, and runs to the end
            return False
        at += size
    return at > len(content)
