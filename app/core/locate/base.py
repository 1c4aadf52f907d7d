"""What every locator does."""

from __future__ import annotations

from abc import abstractmethod
from typing import ClassVar

import cv2

from app.core.geometry import Box, Pixels
from app.core.locate.marking import Marking
from app.core.networks.candidates import Candidate
from app.core.networks.network import Network
from app.core.reasons import Cause
from app.core.settings import Settings


class BaseLocator(Settings):
    failure: ClassVar[Cause] = Cause.NO_MARKING  # the reason given when nothing is found

    def grey(self, rgb: Pixels) -> Pixels:
        """The picture that regions are cut from."""
        return cv2.cvtColor(rgb, cv2.COLOR_RGB2GRAY)

    @abstractmethod
    def locate(self, rgb: Pixels, grey: Pixels, network: Network) -> list[Marking]: ...

    def locate_within(self, rgb: Pixels, grey: Pixels, network: Network, box: Box) -> list[Marking]:
        """The markings of the piece in `box`. Unless overridden, an image shows one piece."""
        return self.locate(rgb, grey, network)

    def sifted(self, candidates: list[Candidate], region: Pixels) -> list[Candidate]:
        """What a scan found, less what this kind of marking rules out."""
        return candidates
