"""A marking in its best pose, which is what an attempt reads, and what is measured round it."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

from app.core.decoding import CandidateRow
from app.core.geometry import Pixels
from app.core.id_format import IdFormat
from app.core.locate.dents import Dents
from app.core.locate.marking import Marking
from app.core.locate.pose_search import PosedView
from app.core.networks.network import Network
from app.core.read.camera_faults import SHARP, sharpness
from app.core.read.surroundings import Surroundings

_ROOMIER = 1.4  # a line that could be several characters longer is likelier to have lost one
_INDENT = 0.35  # in heights; a line that starts where another does has lost nothing there


@dataclass(frozen=True, eq=False)
class Located:
    grey: Pixels  # the whole image
    marking: Marking
    view: PosedView  # every attempt gives its boxes in this view's region
    network: Network
    id_format: IdFormat

    @cached_property
    def clutter(self) -> float:
        """From 1 on, a further character could be hidden at the end of a line."""
        view, worst = self.view, 0.0
        for line in self._open_ended:
            steel = Surroundings(view.region.pixels, line.boxes)
            clutter = steel.clutter(view.maps, self._margin_of(line))
            worst = max(worst, clutter * (1 if line.room == 1 else _ROOMIER))
        return worst

    @cached_property
    def odds_of_more(self) -> float:
        """The log odds of a further character, at an end of a line that has room for one."""
        grey, ends, odds = self.view.region.pixels, self.network.ends, [-math.inf]
        for line in self._open_ended:
            odds.append(ends.more_after(grey, line.boxes))
            first, margin = line.boxes[0], self._margin_of(line)
            if margin is None or first.centre[0] > margin + _INDENT * first.height:
                odds.append(ends.more_before(grey, line.boxes))
        return max(odds)

    @cached_property
    def is_blurred(self) -> bool:
        """Where a line could be longer, so that a faint character would not show."""
        pixels = self.view.region.pixels
        return any(sharpness(pixels, line.boxes) < SHARP for line in self._open_ended)

    @cached_property
    def dents(self) -> Dents | None:
        """Of a hammered marking that the scan has read."""
        decoded = self.view.decoded
        if not (self.marking.hammered and decoded.fits and decoded.reading):
            return None
        return Dents(self.view.region.pixels, decoded.reading.boxes)

    def _margin_of(self, line: CandidateRow) -> float | None:
        """Where the marking's other lines begin, if it has any."""
        others = (other for other in self.view.decoded.lines if other is not line)
        return min((other.boxes[0].centre[0] for other in others), default=None)

    @property
    def _open_ended(self) -> list[CandidateRow]:
        """A counter's wheels are counted instead."""
        decoded = self.view.decoded
        measurable = decoded.present >= self.id_format.shortest - 1 and not self.view.pose.wheels
        return [line for line in decoded.lines if line.room and measurable]
