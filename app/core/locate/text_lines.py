"""Lines of text in a picture, found by the pretrained detector at any size, turn and polarity."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import median

import cv2
import numpy as np

from app.core.geometry import ArcMapping, Box, Floats, Pixels, Polygon, Pose
from app.core.locate.detections import window
from app.core.networks import pretrained

# The longer side of the picture that the detector is given first, in pixels.
_SMALLEST, _LARGEST = 288, 1120
# If that shows no ID that reads well, it looks for larger characters, then for smaller ones.
_FURTHER_SCALES = 0.5, 1.7
# Of characters, for the detector. Larger ones take longer, and their lines run together.
_LEAST_HEIGHT, _GREATEST_HEIGHT = 17, 34
_QUICK_SIDE, _JUST_LEGIBLE = 512, 12  # a side, and a height of characters, where that is known
_MOST_PIXELS = 2_000_000  # given to the detector, which bounds its time and memory
_MOST_PATCHES = 1000  # far more than a search reads
_TEXT, _LIKELY = 0.3, 0.5  # the detector's answer at a pixel, and on average over a line
_MARGIN = 16  # it misses characters that touch the picture's edge
_TILE = 32  # it takes sides that are multiples of this
# It marks a line's core, which was shrunk by this many times its area over its perimeter.
_SHRUNK = 1.5
_CHARACTERS_SHARE = 0.68  # of the height of the line's box
_BENT = 0.9  # strokes that lie in this share of the height, once they are taken along an arc
_LEAST_RADIUS = 1.6  # in heights. A tighter arc only fits clutter round a short line
_SAGS, _SLOPES = np.linspace(-1, 1, 33, dtype="f"), np.linspace(-0.2, 0.2, 7, dtype="f")
_ARC_HEIGHT = 24  # pixels, at which that is measured


@dataclass(frozen=True, eq=False)
class TextLine:
    """In the picture's pixels. A place on it is its distance from `centre`, in reading order."""

    centre: Floats
    along: Floats  # a unit vector, at the centre
    length: float
    height: float  # of its characters
    bend: float = 0.0  # one over its radius; positive if its ends hang down

    @classmethod
    def through(cls, boxes: Sequence[Box]) -> TextLine:
        """From the middle of the first character to that of the last."""
        xs, ys = np.array([box.centre for box in boxes]).T
        slope = np.polyfit(xs, ys, 1)[0] if len(boxes) > 3 and np.ptp(xs) else 0
        x = (xs.min() + xs.max()) / 2
        centre = np.array([x, ys.mean() + slope * (x - xs.mean())])
        along = np.array([1, slope]) / np.hypot(1, slope)
        return cls(centre, along, np.ptp(xs) / along[0], median(box.height for box in boxes))

    @property
    def down(self) -> Floats:
        return np.array([-self.along[1], self.along[0]])

    @property
    def turns(self) -> int:
        """The nearest quarter turn, clockwise."""
        return round(math.atan2(self.along[1], self.along[0]) * 2 / math.pi) % 4

    @property
    def outline(self) -> Polygon:
        return self.pose(1, 1, self.height).outline

    def point(self, place: float) -> Floats:
        if not self.bend:
            return self.centre + place * self.along
        angle = place * self.bend
        ahead, below = math.sin(angle) / self.bend, (1 - math.cos(angle)) / self.bend
        return self.centre + ahead * self.along + below * self.down

    def place_of(self, point: Floats) -> tuple[float, float]:
        """Along the line, and below it."""
        x, y = float((point - self.centre) @ self.along), float((point - self.centre) @ self.down)
        if not self.bend:
            return x, y
        across, up = x * self.bend, 1 - y * self.bend
        return math.atan2(across, up) / self.bend, (1 - math.hypot(across, up)) / self.bend

    def covers(self, point: Floats) -> bool:
        place, below = self.place_of(point)
        return abs(place) < self.length / 2 and abs(below) < self.height / 2

    def turned(self) -> TextLine:
        """Upside down."""
        return replace(self, along=-self.along, bend=-self.bend)

    def grown(self, reach: float) -> TextLine:
        """By this much at each end."""
        return replace(self, length=self.length + 2 * reach)

    def between(self, start: float, end: float) -> TextLine:
        middle = (start + end) / 2
        along = math.cos(middle * self.bend) * self.along + math.sin(middle * self.bend) * self.down
        return replace(self, centre=self.point(middle), along=along, length=end - start)

    def lowered(self, by: float) -> TextLine:
        """It keeps the middle of its circle, as the next line round a coil does."""
        shrink = max(0.5, 1 - by * self.bend)
        centre = self.centre + by * self.down
        return replace(self, centre=centre, length=self.length * shrink, bend=self.bend / shrink)

    def pose(self, across: float, down: float, height: float) -> Pose:
        """A strip of this height. `across` and `down` are its pixels for each of the picture's."""
        size = self.length * across, height * down
        pose = window(self.centre, self.along / across, self.down / down, size, self.turns)
        if not self.bend:
            return pose
        (x, y), side = self.centre + self.down / self.bend, math.copysign(1, self.bend)
        angle, step = math.atan2(*side * self.along[::-1]), self.bend / across
        outer = side * (1 / self.bend + pose.height / down / 2)
        arc = ArcMapping(x, y, 1, outer, side / down, angle - step * pose.width / 2, step)
        return replace(pose, mapping=arc)


def scales_for(rgb: Pixels, height: float | None = None) -> list[float]:
    """To find its lines at, the likeliest first. `height` is that of the usual characters."""
    side = max(rgb.shape)
    first = float(np.clip(side, _SMALLEST, _LARGEST)) / side
    most = float(np.sqrt(_MOST_PIXELS / (rgb.shape[0] * rgb.shape[1])))
    scales = [min(first * factor, most) for factor in (1, *_FURTHER_SCALES)]
    if height is None:
        return scales
    usual = min(float(np.clip(first, _LEAST_HEIGHT / height, _GREATEST_HEIGHT / height)), most)
    return [usual, *(scale for scale in scales if not 0.8 < scale / usual < 1.25)]


def scale_for_heights(rgb: Pixels, smallest: float, largest: float, *, quickly: bool) -> float:
    """For characters that are known to have such heights. `quickly` shrinks a large picture."""
    usual = scales_for(rgb, math.sqrt(smallest * largest))[0]
    least = max(_QUICK_SIDE / max(rgb.shape), _JUST_LEGIBLE / smallest)
    return min(usual, least) if quickly else usual


def find_lines(
    rgb: Pixels, scale: float, turned: bool = False, memory: pretrained.Memory | None = None
) -> list[TextLine]:
    """Each may be upside down. The largest come first.

    The detector favours level lines, and reads across a block of short upright ones. For those,
    it is given the picture `turned` by a quarter.
    """
    if turned:
        back, corner = np.array([[0, -1], [1, 0]]), np.array([rgb.shape[1], 0])
        return [
            replace(line, centre=back @ line.centre + corner, along=back @ line.along)
            for line in find_lines(
                cv2.rotate(rgb, cv2.ROTATE_90_COUNTERCLOCKWISE), scale, False, memory
            )
        ]
    size = [max(1, round(side * scale)) for side in rgb.shape[1::-1]]
    small = cv2.resize(rgb, size, interpolation=cv2.INTER_AREA if scale < 1 else cv2.INTER_CUBIC)
    right, bottom = (_MARGIN + -(side + 2 * _MARGIN) % _TILE for side in size)
    padded = cv2.copyMakeBorder(small, _MARGIN, bottom, _MARGIN, right, cv2.BORDER_REPLICATE)
    chance = pretrained.run(pretrained.detector(), padded, memory)[0]
    count, labels, boxes, _ = cv2.connectedComponentsWithStats((chance > _TEXT).astype(np.uint8))
    lines = []
    for label in sorted(range(1, count), key=lambda patch: -boxes[patch, 4])[:_MOST_PATCHES]:
        x, y, width, height, _ = boxes[label]
        core = labels[y : y + height, x : x + width] == label
        if min(width, height) >= 3 and chance[y : y + height, x : x + width][core].mean() > _LIKELY:
            points = np.argwhere(core)[:, ::-1] + (x + 0.5 - _MARGIN, y + 0.5 - _MARGIN)
            lines.append(_line_of(points, scale))
    lines = [_on_its_arc(rgb, line) for line in _joined(_squares_aligned(lines))]
    return sorted(lines, key=lambda line: -line.length * line.height)


def _line_of(core: Floats, scale: float) -> TextLine:
    centre, sides, degrees = cv2.minAreaRect(core.astype(np.float32))
    angle = np.radians(degrees + 90 * (sides[0] < sides[1]))
    length, thickness = max(sides) + 1, min(sides) + 1
    along = np.array([np.cos(angle), np.sin(angle)])
    lost = _SHRUNK * length * thickness / (length + thickness)
    return TextLine(
        np.array(centre) / scale,
        along if along.sum() > 0 else -along,
        (length + lost) / scale,
        (thickness + lost) * _CHARACTERS_SHARE / scale,
    )


def _on_its_arc(rgb: Pixels, straight: TextLine) -> TextLine:
    """If its strokes plainly follow one. Read straight, its leaning ends would be misread."""
    if not 2 < straight.length / straight.height < 30:
        return straight
    xs, ys = _edges(rgb, straight)
    if len(xs) < 100:
        return straight
    middle, reach = (xs.max() + xs.min()) / 2, np.ptp(xs) / 2
    along = (xs - middle) / reach
    # For each sag and slope of the ends: the band that holds the strokes, but for a few specks.
    sags, slopes = straight.height * _SAGS[:, None, None], straight.height * _SLOPES[:, None]
    tops, bottoms = np.sort(ys - sags * along**2 - slopes * along)[..., [2, -3]].transpose(2, 0, 1)
    heights = bottoms - tops
    best = np.unravel_index(heights.argmin(), heights.shape)
    sag, slope = sags[best[0]].item(), slopes[best[1]].item()
    bend, height = 2 * sag / (reach**2 + sag**2), float(heights[best])
    if height > _BENT * heights[len(_SAGS) // 2].min() or abs(bend) * height > 1 / _LEAST_RADIUS:
        return straight
    direction = reach * straight.along + slope * straight.down
    centre = straight.point(middle) + (tops[best] + bottoms[best]) / 2 * straight.down
    length = 4 * math.atan(sag / reach) / bend + 0.4 * height
    return TextLine(centre, direction / np.hypot(*direction), length, height, bend)


def _edges(rgb: Pixels, line: TextLine) -> tuple[Floats, Floats]:
    """Of its strokes: some hundred points, along the line and below it."""
    zoom = _ARC_HEIGHT / line.height
    strip = line.pose(zoom, zoom, line.height / _CHARACTERS_SHARE).cut(rgb).pixels
    grey = cv2.GaussianBlur(cv2.cvtColor(strip, cv2.COLOR_RGB2GRAY).astype(np.float32), (0, 0), 0.8)
    edges = np.hypot(*np.gradient(grey))
    points = np.argwhere(edges > 0.5 * np.percentile(edges, 97)) + 0.5 - np.divide(grey.shape, 2)
    ys, xs = points[:: len(points) // 500 + 1].astype(np.float32).T / zoom
    return xs, ys


def _squares_aligned(lines: list[TextLine]) -> list[TextLine]:
    """A character or two have no direction of their own, and take the nearest line's."""
    long = [line for line in lines if line.length > 2.2 * line.height]

    def aligned(line: TextLine) -> TextLine:
        if line in long or not long:
            return line
        along = min(long, key=lambda other: np.hypot(*(other.centre - line.centre))).along
        if abs(along @ line.along) > 0.7:
            return replace(line, along=along)
        share = _CHARACTERS_SHARE
        return TextLine(line.centre, along, line.height / share, line.length * share)

    return list(map(aligned, lines))


def _joined(lines: list[TextLine]) -> list[TextLine]:
    """Widely spaced characters break a line into pieces that all but touch."""
    joined: list[TextLine] = []
    for line in lines:
        while other := next((other for other in joined if _all_but_touch(other, line)), None):
            joined.remove(other)
            longer = max(other, line, key=lambda part: part.length)
            ends = [
                longer.place_of(part.point(side * part.length / 2))[0]
                for part in (other, line)
                for side in (-1, 1)
            ]
            line = longer.between(min(ends), max(ends))
        joined.append(line)
    return joined


def _all_but_touch(first: TextLine, other: TextLine) -> bool:
    reach = (first.length + other.length) / 2 + 0.3 * first.height
    if math.dist(first.centre, other.centre) > reach + first.height:
        return False
    along, below = first.place_of(other.centre)
    alike = abs(first.along @ other.along) > 0.98 and 0.7 < other.height / first.height < 1.4
    return bool(alike) and abs(below) < 0.25 * first.height and abs(along) < reach
