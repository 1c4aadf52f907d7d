"""Copies of a plant's own lines with one character spoiled, since a plant gives few wrong pieces.

Sound copies are patched in the same way, or the seam of a patch would give a spoiled one away.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

import cv2
import numpy as np
from numpy.random import Generator

from app.core.geometry import Box, Floats, Pixels, Region
from app.core.sheets import Mark, Sheet
from app.simulation import steel
from app.simulation.tiles import Tile
from app.training import augmenting

ILLEGIBLE = "?"  # whatever a reader makes of such a character is a guess


@dataclass(frozen=True, eq=False)
class MarkedLine:
    """One line of a sheet."""

    pixels: Pixels
    marks: tuple[Mark, ...]
    further: str  # the characters that could follow it; none if the format is full
    can_be_shorter: bool

    @property
    def said(self) -> str:
        return "".join(str(mark.label) for mark in self.marks)

    @property
    def contrast(self) -> float:
        text = Box.around(self.marks[0].box.corners + self.marks[-1].box.corners)
        dark, bright = np.percentile(self.pixels[text.nearest_window(self.pixels)], (25, 95))
        return float(bright - dark)

    def with_label(self, at: int, label: str | None, pixels: Pixels) -> MarkedLine:
        marks = list(self.marks)
        marks[at] = replace(marks[at], label=label)
        return replace(self, pixels=pixels, marks=tuple(marks))

    def next_place(self) -> Box:
        first, last = self.marks[0].box, self.marks[-1].box
        pitch = (last.centre[0] - first.centre[0]) / max(1, len(self.marks) - 1)
        return replace(last, x=last.x + max(pitch, last.width))


def swapped(line: MarkedLine, rng: Generator) -> MarkedLine:
    """Sound: one character takes another's place, and a later day's streaks are added."""
    at, donor = _weak_place(line, rng), line.marks[rng.integers(len(line.marks))]
    pixels = _copied(line.pixels, donor.box, line.marks[at].box)
    return line.with_label(at, donor.label, augmenting.aged(pixels, rng))


def patched_after(line: MarkedLine) -> MarkedLine:
    """Sound: a patch of bare steel follows the line."""
    place = line.next_place()
    return replace(
        line, pixels=_copied(line.pixels, replace(place, x=place.x + place.width), place)
    )


def weathered(line: MarkedLine, rng: Generator) -> MarkedLine:
    """Sound: a patch follows the line, and perhaps a long scratch."""
    place, pixels = line.next_place(), patched_after(line).pixels
    if rng.random() < 0.5:
        scratch, (x, y) = np.zeros(pixels.shape, np.float32), place.centre
        reach = rng.uniform(0.8, 2.5, 2) * (-place.height, place.height)
        ends = [(round(x + rng.normal(0, 2)), round(y + down)) for down in reach]
        cv2.line(scratch, ends[0], ends[1], line.contrast * rng.uniform(0.3, 1))
        pixels = (pixels + cv2.GaussianBlur(scratch, (0, 0), 0.6)).clip(0, 255).astype(np.uint8)
    return replace(line, pixels=augmenting.aged(pixels, rng))


def ground_away(line: MarkedLine, rng: Generator) -> MarkedLine:
    """A grinder leaves a lighter patch with fine scratches."""
    at = _weak_place(line, rng)
    ground = cv2.medianBlur(line.pixels, 31).astype(np.float32)
    scratches = steel.clouds(rng, ground.shape, *rng.permutation((1.5, 12))) * rng.uniform(0, 0.15)
    shade = line.contrast * (rng.uniform(0.1, 0.5) + scratches)
    return line.with_label(at, ILLEGIBLE, _patched(line.pixels, line.marks[at].box, ground + shade))


def wiped(line: MarkedLine, rng: Generator) -> MarkedLine:
    """With no trace. Only a gap, or a length that is unusual here, can then give it away."""
    at = _weak_place(line, rng)
    pixels = _patched(line.pixels, line.marks[at].box.grown(1, 1), cv2.medianBlur(line.pixels, 51))
    return line.with_label(at, ILLEGIBLE, pixels)


def smeared(line: MarkedLine, rng: Generator) -> MarkedLine:
    at = _weak_place(line, rng)
    blurred = cv2.GaussianBlur(line.pixels, (0, 0), rng.uniform(4, 7)).astype(np.float32)
    glare = line.contrast * max(0.0, rng.uniform(-1, 1.2))
    return line.with_label(
        at, ILLEGIBLE, _patched(line.pixels, line.marks[at].box, blurred + glare)
    )


def covered(line: MarkedLine, rng: Generator) -> MarkedLine:
    """By a ragged patch of scale, soot or paint."""
    at, shape = _weak_place(line, rng), line.pixels.shape
    box = line.marks[at].box.grown(1, rng.uniform(0, 6))
    share = np.zeros(shape, np.float32)
    wider = rng.uniform(1, 2 if line.can_be_shorter else 1)  # never over the next character
    cv2.rectangle(share, replace(box, width=box.width * wider).rounded(), 1, -1)
    edge = steel.clouds(rng, shape, rng.uniform(3, 9)) * rng.uniform(0, 0.15)
    share = ((cv2.blur(share, (7, 7)) + edge - 0.45) * rng.uniform(2, 8)).clip(0, 1)
    shade = rng.choice((-1, 1, 1)) * rng.uniform(0.35, 1.3)
    shade += steel.surface(rng, shape, upright=True) * rng.random()
    patch = cv2.medianBlur(line.pixels, 31) + line.contrast * shade
    pixels = line.pixels * (1 - share) + patch * share
    return line.with_label(at, ILLEGIBLE, pixels.clip(0, 255).astype(np.uint8))


def flaked(line: MarkedLine, rng: Generator) -> MarkedLine:
    """Part of a character is gone. It may still be read, or be taken for another."""
    box = line.marks[_weak_place(line, rng)].box
    x, y = np.add(box.centre, rng.choice((-0.45, 0.45), 2) * (box.width, box.height))
    flake = Box.centred(x, y, *(rng.uniform(0.6, 1.3, 2) * (box.width, 0.8 * box.height)))
    return replace(line, pixels=_patched(line.pixels, flake, cv2.medianBlur(line.pixels, 31)))


def faded(line: MarkedLine, rng: Generator) -> MarkedLine:
    box = line.marks[_weak_place(line, rng)].box
    return replace(line, pixels=augmenting.faded(line.pixels, box, rng.uniform(0.25, 0.5)))


def added(line: MarkedLine, rng: Generator) -> MarkedLine:
    """A further character follows, by hand or faintly. A full line is faded instead."""
    letters = [sign for sign in line.further if sign.isalpha()]
    donors = [mark for mark in line.marks if str(mark.label) in line.further]
    if letters and (rng.random() < 0.6 or not donors):
        sheet = Sheet(Region(line.pixels), line.marks)
        sheet = augmenting.scrawled_on(sheet, str(rng.choice(letters)), rng)
        return replace(line, pixels=sheet.region.pixels, marks=sheet.marks)
    if not donors:
        return faded(line, rng)
    place, donor = line.next_place(), donors[rng.integers(len(donors))]
    pixels = _copied(line.pixels, donor.box, place)
    pixels = augmenting.faded(pixels, place, rng.uniform(0.25, 0.7))
    return replace(line, pixels=pixels, marks=(*line.marks, Mark(place, donor.label)))


def cut_off(line: MarkedLine, rng: Generator) -> MarkedLine:
    box = line.marks[-1].box
    edge = max(8, round(box.x + rng.uniform(0.25, 0.6) * box.width))
    return line.with_label(-1, ILLEGIBLE, np.ascontiguousarray(line.pixels[:, :edge]))


Way = Callable[[MarkedLine, Generator], MarkedLine]
SOUND = swapped, weathered
WAYS = (
    *(ground_away, added, weathered, flaked, wiped, swapped),
    *(faded, smeared, weathered, added, cut_off),
)


def with_one_illegible(tile: Tile, rng: Generator) -> Tile:
    """So that the CNN learns not to guess what a patch hides."""
    inside = Box(0, 0, *tile.pixels.shape[::-1])
    places = [at for at, mark in enumerate(tile.marks) if inside.contains(mark.box.centre)]
    if not places:
        return tile
    at, way = rng.choice(places), (ground_away, smeared, covered, covered)[rng.integers(4)]
    spoiled = way(MarkedLine(tile.pixels, (tile.marks[at],), "", can_be_shorter=False), rng)
    marks = *tile.marks[:at], *spoiled.marks, *tile.marks[at + 1 :]
    return replace(tile, pixels=spoiled.pixels, marks=marks)


def _weak_place(line: MarkedLine, rng: Generator) -> int:
    """Mostly the last, where its loss would leave another ID."""
    last = line.can_be_shorter and rng.random() < 0.7
    return -1 if last else int(rng.integers(len(line.marks)))


def _copied(pixels: Pixels, source: Box, place: Box) -> Pixels:
    x, y = np.subtract(place.centre, source.centre).round()
    shift = np.array([[1, 0, x], [0, 1, y]])
    moved = cv2.warpAffine(pixels, shift, pixels.shape[::-1], borderMode=cv2.BORDER_REPLICATE)
    return _patched(pixels, place, moved)


def _patched(pixels: Pixels, box: Box, patch: Floats) -> Pixels:
    share: Floats = np.zeros(pixels.shape, np.float32)
    cv2.rectangle(share, box.grown(1, 3).rounded(), 1, -1)
    share = cv2.blur(share, (3, 5))
    mixed = pixels * (1 - share) + patch * share
    patched: Pixels = mixed.clip(0, 255).astype(np.uint8)
    return patched
