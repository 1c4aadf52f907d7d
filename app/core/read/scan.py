"""The scan attempt: the CNN run densely over the grey region, with no threshold."""

from __future__ import annotations

from typing import Literal

from app.core.read.attempts import Named, Proposal, Scene
from app.core.read.stages import scan_stages


class Scan(Named):
    reader: Literal["scan"]
    relief: bool = False  # a second look takes in the negative too, as suits engraving

    def run(self, scene: Scene) -> Proposal:
        # Choosing the pose has already scanned the region.
        view = scene.view
        ink = (candidate.box for candidate in view.candidates if candidate.presence >= 0.15)
        return Proposal(
            view.decoded,
            lambda: scan_stages(view.region.pixels, view.maps, view.decoded.reading, ink),
        )
