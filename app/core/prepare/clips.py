"""Video clips, frame by frame."""

from __future__ import annotations

import tempfile
from collections.abc import Iterator
from pathlib import Path

import cv2

from app.core.geometry import Pixels
from app.core.prepare.containers import is_cut_off, trimmed_seconds
from app.core.prepare.samples import ImageError, check_size

CLIP_SUFFIXES = frozenset(
    {".avi", ".m4v", ".mkv", ".mov", ".mp4", ".webm", ".mpg", ".mpeg", ".m2ts", ".mts"}
)
MAX_CLIP_BYTES = 200_000_000  # a clip is held whole in memory
MAX_CLIP_FRAMES = 1800  # a minute, at 30 a second

_WIDEST_PIXEL = 4  # times its height, or the other way round


def frames_of(content: bytes) -> Iterator[Pixels]:
    """As RGB. Raises ImageError, perhaps after some frames: what is missing may show another ID."""
    if len(content) > MAX_CLIP_BYTES:
        raise ImageError(
            "the clip is larger than the limit of {most} MB", most=MAX_CLIP_BYTES // 10**6
        )
    if is_cut_off(content):
        raise ImageError("the clip is cut off")
    with tempfile.TemporaryDirectory(prefix="millmark-clip-") as folder:
        Path(folder, "clip").write_bytes(content)
        path = str(Path(folder, "clip"))
        capture = cv2.VideoCapture(path, cv2.CAP_FFMPEG)
        try:
            yield from _frames(capture, _frames_to_show(path, trimmed_seconds(content)))
        finally:
            capture.release()


def _frames_to_show(path: str, seconds: float | None) -> int:
    """Counts those that are stored, without decoding them. Trimming hides some.

    The count that a container states is no guide: it goes by the audio, or by one frame rate.
    """
    capture = cv2.VideoCapture(path, cv2.CAP_FFMPEG, [cv2.CAP_PROP_FORMAT, -1])
    stored, times = 0, list[float]()
    try:
        while stored <= MAX_CLIP_FRAMES and capture.grab():
            stored += 1
            if times or capture.get(cv2.CAP_PROP_LRF_HAS_KEY_FRAME):
                times.append(capture.get(cv2.CAP_PROP_POS_MSEC) / 1000)
    finally:
        capture.release()
    if stored > MAX_CLIP_FRAMES:
        raise _too_long()
    return sum(seconds is None or time - times[0] < seconds for time in times)


def _frames(capture: cv2.VideoCapture, expected: int) -> Iterator[Pixels]:
    size, count = _shown_size(capture), 0
    check_size(*size)
    while (read := capture.read())[0]:
        if (count := count + 1) > MAX_CLIP_FRAMES:
            raise _too_long()
        rgb = cv2.cvtColor(read[1], cv2.COLOR_BGR2RGB)
        yield (
            rgb
            if rgb.shape[1::-1] == size
            else cv2.resize(rgb, size, interpolation=cv2.INTER_CUBIC)
        )
    if count < max(1, 0.8 * expected - 2):
        raise ImageError("the clip is cut off, damaged or has no video that can be decoded")


def _too_long() -> ImageError:
    return ImageError("the clip has more than the limit of {most:,} frames", most=MAX_CLIP_FRAMES)


def _shown_size(capture: cv2.VideoCapture) -> tuple[int, int]:
    """Pixels that are not square are made so by stretching, which loses nothing."""
    width, height = capture.get(cv2.CAP_PROP_FRAME_WIDTH), capture.get(cv2.CAP_PROP_FRAME_HEIGHT)
    across, down = capture.get(cv2.CAP_PROP_SAR_NUM), capture.get(cv2.CAP_PROP_SAR_DEN)
    if capture.get(cv2.CAP_PROP_ORIENTATION_META) % 180:
        across, down = down, across
    aspect = across / down if 0 < max(across, down) <= _WIDEST_PIXEL * min(across, down) else 1
    return round(width * max(aspect, 1)), round(height / min(aspect, 1))
