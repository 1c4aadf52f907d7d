"""The character CNN's reading of a line that the detector found, at its size and polarity."""

from __future__ import annotations

from dataclasses import dataclass, replace

import cv2
import numpy as np

from app.core.geometry import CHARACTER_HEIGHT, Floats, Pixels, Polygon, Region
from app.core.id_format import ALPHABET
from app.core.locate.text_lines import TextLine
from app.core.networks.candidates import PRESENT, Candidate, peaks
from app.core.networks.network import PITCHES, Maps, Network
from app.core.read.ctc import BLANK, COLUMN

# Further looks (across, down). Their errors differ, so they show how steady a reading is.
_STRETCHES = (1.2, 1.0), (0.92, 0.88)
_STRIP_SHARE = 2.6  # a strip's height over its characters'
_BEYOND = 1.6  # heights of surroundings at each end
_FAINTEST = 0.02  # the least presence of a candidate
_GREY = 0.9  # a colour this near to grey, as a cosine, shows nothing that brightness does not
_COLOURED = 0.25  # the change of colour with each grey level of a stroke
_SMALLER = 0.75  # the detector's box is often too tall where lines are close together
_AS_GOOD = 0.5  # characters, by which a likelier ink may read less than another
# The CNN is never wholly sure: it misses characters, invents them, and takes one for another.
_MISSED, _INVENTED, _MISTAKEN = 1e-4, 2e-3, 2e-3


@dataclass(frozen=True, eq=False)
class LineScan:
    """One look along a line."""

    region: Region  # light on dark
    maps: Maps
    within: list[Candidate]  # on the line, in reading order
    beyond: list[Candidate]  # level with it, past its ends

    @property
    def plain(self) -> list[Candidate]:
        return [candidate for candidate in self.within if candidate.presence >= PRESENT]

    @property
    def merit(self) -> float:
        """About how many characters it reads."""
        return sum(
            candidate.presence * float(candidate.chances[:-1].max()) for candidate in self.within
        )

    def outline_of(self, candidate: Candidate) -> Polygon:
        return self.region.to_source(candidate.box.corners)

    def steps(self, classes: tuple[str, ...]) -> Floats:
        """As a line reader would give them: a step for each candidate, and a blank between."""
        steps = np.full((2 * len(self.within) + 1, 1 + len(ALPHABET)), _MISSED)
        steps[:, BLANK] = 1
        columns = [COLUMN[name] for name in classes[:-1]]
        for step, candidate in zip(steps[1::2], self.within, strict=True):
            there = min(candidate.presence, 1 - _INVENTED)
            # What it finds illegible might be any character.
            step[1:] = there * (candidate.chances[-1] + _MISTAKEN) / len(ALPHABET) + _MISSED
            step[columns] += there * candidate.chances[:-1]
            step[BLANK] = 1 - there
        return steps


@dataclass(frozen=True, eq=False)
class ScannedLine:
    line: TextLine  # as the CNN measures it, where it could
    ink: Floats  # the weights of red, green and blue that show the characters light on dark
    widening: float  # that brings them to the CNN's usual pitch
    scans: tuple[LineScan, ...]
    colour: Pixels  # what the first scan was made from


def inked(rgb: Pixels, ink: Floats) -> Pixels:
    """Grey, by these weights."""
    grey: Pixels = cv2.transform(rgb, np.append(ink, -255 * np.minimum(ink, 0).sum())[None])
    return grey


def scanned(
    network: Network,
    rgb: Pixels,
    line: TextLine,
    pitch: float,
    count: int,
    light: bool | None = None,
) -> ScannedLine:
    """`pitch` and `count` are those of the characters that the line reader saw.

    `light` says whether the plant's characters are usually lighter than their ground.
    """
    colour, looks = _cut(rgb, line, pitch), []
    for ink in _inks(colour.pixels):
        looks.append((ink, _scan(network, colour, ink, line)))
        if light in (None, ink.sum() > 0) and looks[-1][1].merit > count - _AS_GOOD:
            break
    most = max(scan.merit for _, scan in looks)
    ink, first = next(look for look in looks if look[1].merit > most - _AS_GOOD)
    if first.merit < 0.85 * count:
        lower = replace(line, height=_SMALLER * line.height)
        strip = _cut(rgb, lower, pitch)
        closer = _scan(network, strip, ink, lower)
        if closer.merit > first.merit:
            line, colour, first = lower, strip, closer
    if len(first.plain) >= max(2, 0.6 * count):
        line = _measured(line, first)
        colour = _cut(rgb, line, pitch)
        first = _scan(network, colour, ink, line)
    return ScannedLine(line, ink, _widening(line, pitch), (first,), colour.pixels)


def scanned_again(network: Network, rgb: Pixels, once: ScannedLine, pitch: float) -> ScannedLine:
    cuts = (_cut(rgb, once.line, pitch, *stretch) for stretch in _STRETCHES)
    further = (_scan(network, cut, once.ink, once.line) for cut in cuts)
    return replace(once, scans=(*once.scans, *further))


def _cut(rgb: Pixels, line: TextLine, pitch: float, across: float = 1, down: float = 1) -> Region:
    scale, wider = CHARACTER_HEIGHT / line.height, line.grown(_BEYOND * line.height)
    across *= _widening(line, pitch)
    return wider.pose(scale * across, scale * down, _STRIP_SHARE * line.height).cut(rgb)


def _widening(line: TextLine, pitch: float) -> float:
    spacing = pitch / line.height
    return float(np.clip(np.clip(spacing, *PITCHES) / spacing, 0.55, 1.5))


def _inks(strip: Pixels) -> list[Floats]:
    """Brightness both ways round, the likelier first; and the paint's colour, if that differs."""
    above = len(strip) // 5
    spare = min(round(2.4 * CHARACTER_HEIGHT), strip.shape[1] // 3)  # beyond the characters
    detail = _detail(strip[above:-above, spare:-spare])

    def light_on_dark(ink: Floats) -> Floats:
        """Strokes cover less of a line than its ground does."""
        return ink if ((detail @ ink) ** 3).sum() >= 0 else -ink

    brightness = light_on_dark(np.array([0.299, 0.587, 0.114]))
    main = np.linalg.eigh(detail.T @ detail)[1][:, -1]
    if abs(main.sum()) / np.sqrt(3) > _GREY:
        return [brightness, -brightness]
    return [brightness, light_on_dark(main / abs(main).sum()), -brightness]


def paint_of(colour: Pixels, ink: Floats) -> Floats | None:
    """The weights that best tell coloured paint from steel. None if it is about as grey as that.

    `colour` shows just the characters. By these weights a white streak or glare looks like steel,
    where by brightness it is a stroke.
    """
    if min(colour.shape[:2]) < CHARACTER_HEIGHT // 2:
        return None
    detail = _detail(cv2.GaussianBlur(colour, (0, 0), 0.7))
    strokes = detail @ ink
    # How the colour changes with the strokes. That of rust or a background does not.
    hue = strokes @ (detail - detail.mean(axis=1, keepdims=True)) / (strokes @ strokes + 1)
    if np.linalg.norm(hue) < _COLOURED:
        return None
    shown = detail @ hue
    low, high = np.percentile(shown, (45, 70))
    ground, paint = detail[shown <= low], detail[shown >= high]
    scatter = np.cov(ground.T) + np.cov(paint.T) + 4 * np.eye(3)
    weights: Floats = np.linalg.solve(scatter, paint.mean(axis=0) - ground.mean(axis=0))
    weights /= abs(weights).sum() + 1e-9
    return weights


def _detail(colour: Pixels) -> Floats:
    """(pixels, 3): what differs from its surroundings."""
    pixels = colour.astype(np.float32)
    detail: Floats = pixels - cv2.blur(pixels, (CHARACTER_HEIGHT, CHARACTER_HEIGHT))
    return detail.reshape(-1, 3)


def _scan(network: Network, colour: Region, ink: Floats, line: TextLine) -> LineScan:
    region = replace(colour, pixels=inked(colour.pixels, ink))
    maps = network.scan(region.pixels)
    within, beyond = list[Candidate](), list[Candidate]()
    for candidate in sorted(peaks(maps, _FAINTEST), key=lambda candidate: candidate.box.centre[0]):
        place, below = line.place_of(np.array(region.to_source((candidate.box.centre,))[0]))
        if abs(below) < 0.45 * line.height:
            (within if abs(place) < line.length / 2 else beyond).append(candidate)
    return LineScan(region, maps, within, beyond)


def _measured(line: TextLine, scan: LineScan) -> TextLine:
    corners = np.array([scan.outline_of(candidate) for candidate in scan.plain])
    places, belows = np.array([line.place_of(centre) for centre in corners.mean(axis=1)]).T
    height = float(np.median(np.hypot(*(corners[:, 3] - corners[:, 0]).T)))
    slope, offset = np.polyfit(places, belows, 1) if len(places) > 3 else (0, belows.mean())
    along = (line.along + slope * line.down) / np.hypot(1, slope)
    return TextLine(line.centre + offset * line.down, along, line.length, height, line.bend)
