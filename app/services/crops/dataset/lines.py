"""Aligns a text to a picture that shows nothing but that one line."""

from __future__ import annotations

import copy
import re
from dataclasses import replace

from app.core.geometry import CHARACTER_HEIGHT, Box, Pixels, Pose
from app.core.id_format import IdFormat, plain
from app.core.locate.base import BaseLocator
from app.core.locate.marking import Marking
from app.core.networks.network import Network
from app.core.reader import Reader

# How much of such a picture's height its characters may fill.
_FILLS = (0.75, 0.9, 0.6)


class _WholePicture(BaseLocator):
    def locate(self, rgb: Pixels, grey: Pixels, network: Network) -> list[Marking]:
        height, width = grey.shape
        box = Box.centred(width / 2, height / 2, min(width, 100 * height) + height, 1.6 * height)
        poses = tuple(Pose.of_box(box, CHARACTER_HEIGHT / (fill * height)) for fill in _FILLS)
        return [Marking(box.corners, poses)]


def line_reader(reader: Reader, text: str) -> Reader:
    """The same network, looking at the whole picture for `text`, whatever the ID format is."""
    settings = reader.profile.settings.model_copy(update={"locator": _WholePicture()})
    pattern = " ".join(plain(word) for word in re.split(r"\s+", text))
    narrowed = copy.copy(reader)
    narrowed.profile = replace(reader.profile, settings=settings, format=IdFormat.parse(pattern))
    return narrowed
