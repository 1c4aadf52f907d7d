"""Finds markings among any text, with the pretrained detector."""

from __future__ import annotations

from typing import ClassVar, Literal

from app.core.geometry import Pixels
from app.core.locate.base import BaseLocator
from app.core.locate.lines import Lines
from app.core.locate.marking import Marking
from app.core.networks.network import Network


class Text(BaseLocator):
    readers: ClassVar = ("general", "scan")  # of the attempts that it takes, one each

    kind: Literal["text"]

    def locate(self, rgb: Pixels, grey: Pixels, network: Network) -> list[Marking]:
        """For boxes that people draw. Reading takes the detector's lines as they are."""
        return Lines.of_any_kind().locate(rgb, grey, network)
