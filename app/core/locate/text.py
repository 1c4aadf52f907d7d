"""Finds markings among any text, with the pretrained detector."""

from __future__ import annotations

from typing import ClassVar, Literal

from app.core.geometry import CHARACTER_HEIGHT, Pixels
from app.core.locate.base import BaseLocator
from app.core.locate.marking import Marking
from app.core.locate.text_lines import find_lines, scales_for
from app.core.networks.network import Network


class Text(BaseLocator):
    readers: ClassVar = ("general", "scan")  # of the attempts that it takes, one each

    kind: Literal["text"]

    def locate(self, rgb: Pixels, grey: Pixels, network: Network) -> list[Marking]:
        """Each line, both ways up, with room for the lines round it."""
        markings = []
        for line in find_lines(rgb, scales_for(rgb)[0]):
            scale, wider = CHARACTER_HEIGHT / line.height, line.grown(3 * line.height)
            poses = (
                way_up.pose(scale, scale, 6.4 * line.height) for way_up in (wider, wider.turned())
            )
            markings.append(Marking(line.outline, tuple(poses), tentative=True))
        return markings
