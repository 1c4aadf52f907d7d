"""Scans a marking in its possible poses and keeps the one that shows the text best."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from statistics import median

import cv2
import numpy as np

from app.core.decoding import Decoded, decode
from app.core.geometry import CHARACTER_HEIGHT, Box, Pixels, Pose, Region
from app.core.id_format import IdFormat, plain
from app.core.locate.marking import Marking
from app.core.locate.wheels import on_wheels
from app.core.networks.candidates import PRESENT, Candidate, peaks
from app.core.networks.network import CELL_HEIGHT, CELL_WIDTH, CENTRE, HEIGHT, WIDTH, Maps, Network
from app.core.results import REVERSIBLE, Reading

# Stretches (across, down) of a second look. Their errors differ, so their mean is steadier.
_STRETCHES = ((1.22, 1.0), (0.9, 0.88), (1.1, 1.14))
_CLEAR = 0.8  # the mean confidence at which no other pose is worth a scan


@dataclass(frozen=True, eq=False)
class PosedView:
    """A marking in one pose, scanned and decoded."""

    pose: Pose
    region: Region
    maps: Maps
    candidates: list[Candidate]
    decoded: Decoded
    rival: Reading | None = None  # what it reads as, just as well, when turned

    @property
    def evidence(self) -> float:
        """About how many characters were read."""
        characters = self.decoded.reading.characters if self.decoded.reading else ()
        return sum(character.confidence for character in characters) * (
            1 if self.decoded.fits else 0.6
        )

    @property
    def solid(self) -> int:
        """How many characters are plain, not counting the shapes that any railing shows."""
        characters = self.decoded.reading.characters if self.decoded.reading else ()
        return sum(
            character.confidence >= 0.8 and character.text not in "1ILTU"
            for character in characters
        )

    @cached_property
    def box(self) -> Box:
        """Round the characters read, in the image."""
        assert self.decoded.reading is not None
        return self.decoded.reading.box_in_image(self.region)

    @property
    def clear(self) -> bool:
        """No other pose is likely to do better."""
        reading = self.decoded.reading
        if reading is None or not self.decoded.fits or self.decoded.adjoining >= PRESENT:
            return False
        count = len(reading.characters)
        return self.evidence >= _CLEAR * count and self.decoded.present >= count - 1


@dataclass(frozen=True)
class PoseSearch:
    network: Network
    id_format: IdFormat
    faintest: float = 0.04  # the least presence that is worth decoding
    sift: Callable[[list[Candidate], Pixels], list[Candidate]] | None = None
    relief: bool = False  # the marking reads alike in the picture's negative

    def best_view(self, grey: Pixels, marking: Marking) -> PosedView:
        views = []
        for pose in marking.poses:
            view = self._look(grey, pose)
            views.append(view)
            if marking.tentative and len(views) == 1 and _bare(view):
                break
            upright = marking.tentative and view.solid >= self.id_format.shortest
            if (view.clear or upright) and not _reversible(view):
                break
        best = max(views, key=lambda view: view.evidence)
        for other in views:
            turned = other.pose.turns != best.pose.turns
            if turned and other.clear and other.evidence > best.evidence - 0.7:
                assert other.decoded.reading is not None and best.decoded.reading is not None
                if other.decoded.reading.text != best.decoded.reading.text:
                    return replace(best, rival=other.decoded.reading)
        return best

    def second_look(self, view: PosedView) -> PosedView:
        """The mean of several stretched scans. It replaces the first, for better or worse."""
        rows, columns = view.maps.raw.shape[:2]
        spare = [(0, -side % CELL_HEIGHT) for side in view.region.pixels.shape]
        pixels = np.pad(view.region.pixels, spare, mode="edge")
        total = view.maps.raw.copy()
        looks = [(pixels, stretch) for stretch in _STRETCHES]
        if self.relief:
            looks += [(255 - pixels, stretch) for stretch in ((1.0, 1.0), *_STRETCHES)]
        for picture, (across, down) in looks:
            size = [
                max(1, round(side / CELL_HEIGHT)) * CELL_HEIGHT
                for side in (columns * CELL_WIDTH * across, rows * CELL_HEIGHT * down)
            ]
            raw = self.network.scan(cv2.resize(picture, size, interpolation=cv2.INTER_CUBIC)).raw
            raw[..., WIDTH : HEIGHT + 1] -= np.log((across, down))
            total += cv2.resize(raw, (columns, rows), interpolation=cv2.INTER_LINEAR)
        fused = self._view(view.pose, view.region, Maps(total / (1 + len(looks))))
        first, second = view.decoded.reading, fused.decoded.reading
        if first and second and first.text == second.text:
            # Stretching moves a faint character's peak, so the mean would understate it.
            raw = fused.maps.raw.copy()
            for character in first.characters:
                x, y = character.box.centre
                row, column = int(y / CELL_HEIGHT), int(x / CELL_WIDTH)
                peak = np.s_[max(row - 1, 0) : row + 2, max(column - 1, 0) : column + 2, CENTRE]
                raw[peak] = np.maximum(raw[peak], view.maps.raw[peak])
            fused = self._view(view.pose, view.region, Maps(raw))
        return replace(fused, rival=view.rival)

    def _look(self, grey: Pixels, pose: Pose) -> PosedView:
        view = self._scan(grey, pose)
        heights = [
            candidate.box.height for candidate in view.candidates if candidate.presence >= PRESENT
        ]
        if len(heights) < 3:
            return view
        zoom = CHARACTER_HEIGHT / median(heights)
        if 0.85 < zoom < 1.17:
            return view
        return max(self._scan(grey, pose.zoomed(zoom)), view, key=lambda scanned: scanned.evidence)

    def _scan(self, grey: Pixels, pose: Pose) -> PosedView:
        region = pose.cut(grey)
        return self._view(pose, region, self.network.scan(region.pixels))

    def _view(self, pose: Pose, region: Region, maps: Maps) -> PosedView:
        candidates = peaks(maps, self.faintest)
        if self.sift:
            candidates = self.sift(candidates, region.pixels)
        if pose.wheels:
            candidates = on_wheels(candidates)
        decoded = decode(candidates, self.id_format, self.network.classes)
        return PosedView(pose, region, maps, candidates, decoded)


def _bare(view: PosedView) -> bool:
    """Text shows at any turn, so where none does, no other pose is worth a scan."""
    inked = int(np.count_nonzero(view.maps.ink > 0.95)) * CELL_WIDTH * CELL_HEIGHT
    return view.solid < 2 and inked < 1.2 * CHARACTER_HEIGHT**2


def _reversible(view: PosedView) -> bool:
    reading = view.decoded.reading
    return reading is not None and set(plain(reading.text)) <= REVERSIBLE
