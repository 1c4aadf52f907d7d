"""Whole TIFF files of the kinds that Pillow does not decode. OpenCV reads many of them."""

from __future__ import annotations

import io
from contextlib import suppress
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray
from PIL import TiffImagePlugin
from PIL.ExifTags import Base as Tag

from app.common.messages import Message
from app.core.prepare.samples import (
    check_size,
    eight_bit,
    three_channels,
    unreadable_kind,
    white_is_zero,
)

# None, the fax codes, LZW, JPEG, Deflate and PackBits, which every build of Pillow has.
_USUAL_COMPRESSIONS = 1, 2, 3, 4, 5, 7, 8, 32773, 32946
_WHITE_IS_ZERO, _BLACK_IS_ZERO, _RGB = 0, 1, 2  # values of PhotometricInterpretation
_SAMPLE_FORMATS = {1: Message("unsigned"), 2: Message("signed"), 3: Message("floating-point")}


def is_rare(content: bytes) -> bool:
    """Whether a file that Pillow refused is whole, and was refused for its kind."""
    try:
        tags = _tags(content)
        starts = tags.get(Tag.StripOffsets) or tags[Tag.TileOffsets]
        lengths = tags.get(Tag.StripByteCounts) or tags[Tag.TileByteCounts]
        if max(map(sum, zip(starts, lengths, strict=True))) > len(content):
            return False
        if not (int(tags[Tag.ImageWidth]) and int(tags[Tag.ImageLength])):
            return False
    except Exception:
        return False
    with suppress(Exception), TiffImagePlugin.TiffImageFile(io.BytesIO(content)):
        return tags.get(Tag.Compression, 1) not in _USUAL_COMPRESSIONS
    return True


def decode(content: bytes) -> NDArray[np.uint8]:
    tags, samples = _tags(content), None
    check_size(tags[Tag.ImageWidth], tags[Tag.ImageLength])
    photometric = tags.get(Tag.PhotometricInterpretation)
    # OpenCV takes other colour spaces for RGB, and jumbles separate planes of deep samples.
    known = photometric in (_WHITE_IS_ZERO, _BLACK_IS_ZERO, _RGB)
    # It gives a black picture for a compression that it lacks.
    known &= tags.get(Tag.Compression, 1) in _USUAL_COMPRESSIONS
    if known and tags.get(Tag.PlanarConfiguration, 1) == 1:
        with suppress(cv2.error):
            samples = cv2.imdecode(np.frombuffer(content, np.uint8), cv2.IMREAD_UNCHANGED)
    if samples is None:
        raise unreadable_kind(_described(tags))
    samples = samples if samples.ndim == 2 else samples[..., 2::-1]
    inverted = photometric == _WHITE_IS_ZERO and samples.dtype != np.uint8
    return np.ascontiguousarray(three_channels((white_is_zero if inverted else eight_bit)(samples)))


def _tags(content: bytes) -> Any:
    stream = io.BytesIO(content)
    tags = TiffImagePlugin.ImageFileDirectory_v2(stream.read(16 if b"+" in content[2:4] else 8))
    stream.seek(tags.next)
    tags.load(stream)
    return tags


def _described(tags: Any) -> Message:
    return Message(
        "a TIFF with {count} × {bits}-bit {format} samples and compression {compression}",
        count=tags.get(Tag.SamplesPerPixel, 1),
        bits=tags.get(Tag.BitsPerSample, (1,))[0],
        format=_SAMPLE_FORMATS.get(tags.get(Tag.SampleFormat, (1,))[0], Message("complex")),
        compression=tags.get(Tag.Compression, 1),
    )
