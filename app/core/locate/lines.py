"""Takes each of the detector's lines as a region, for a profile that has attempts of its own."""

from __future__ import annotations

from dataclasses import replace
from typing import Annotated, Literal

from pydantic import Field

from app.core.geometry import CHARACTER_HEIGHT, Box, Pixels, Pose
from app.core.locate.base import BaseLocator
from app.core.locate.marking import Marking
from app.core.locate.text_lines import TextLine, find_lines, scales_for
from app.core.networks.network import Network

_Share = Annotated[float, Field(ge=0.005, le=1)]
_SLACK = 1.5  # the detector measures a height only roughly
_NARROWER = 0.75  # brings wide lettering to the CNN's usual pitch


class Lines(BaseLocator):
    """Character heights are shares of the image's longer side."""

    kind: Literal["lines"]
    smallest: _Share = 0.02
    largest: _Share = 0.2
    turns: Annotated[tuple[Literal[0, 1, 2, 3], ...], Field(min_length=1)] = (0,)
    several: bool = True  # whether an image may show more than one piece
    hairlines: bool = False  # light strokes may be very thin

    @classmethod
    def of_any_kind(cls) -> Lines:
        return cls(kind="lines", smallest=0.005, largest=1, turns=(0, 1, 2, 3))

    def locate(self, rgb: Pixels, grey: Pixels, network: Network) -> list[Marking]:
        low, high = sorted(share * max(grey.shape) for share in (self.smallest, self.largest))
        lines = find_lines(rgb, scales_for(rgb)[0])
        sized = (line for line in lines if low / _SLACK < line.height < high * _SLACK)
        poses = list(filter(None, map(self._poses, sized)))
        if not poses:
            return []
        if not self.several:
            return [Marking(poses[0][0].outline, sum(poses[:3], ()))]
        markings = [Marking(own[0].outline, own, tentative=True) for own in poses]
        # Last, in case none of them reads: the largest line, for a person to look at.
        return [*markings, Marking(poses[0][0].outline, poses[0])]

    def locate_within(self, rgb: Pixels, grey: Pixels, network: Network, box: Box) -> list[Marking]:
        found = self.locate(rgb, grey, network)
        return [marking for marking in found if box.contains(Box.around(marking.outline).centre)]

    def _poses(self, line: TextLine) -> tuple[Pose, ...]:
        """Alone, if others may lie close; then with room for the lines round it."""
        scale, wider = CHARACTER_HEIGHT / line.height, line.grown(3 * line.height)
        poses = [
            way_up.pose(scale * squeeze, scale, room * line.height)
            for way_up in (wider, wider.turned())
            if way_up.turns in self.turns
            for room in ((2.2, 6.4) if self.several else (6.4,))
            for squeeze in (1, _NARROWER)
        ]
        return (*poses, *(replace(pose, bold=True) for pose in poses[:2] if self.hairlines))
