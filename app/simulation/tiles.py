"""Lays out training tiles: small pictures crowded with random characters."""

from __future__ import annotations

import string
from collections.abc import Callable
from dataclasses import dataclass, replace

import cv2
import numpy as np
from numpy.random import Generator

from app.core.geometry import CHARACTER_HEIGHT, Box, Floats, Pixels
from app.core.results import REVERSIBLE
from app.core.sheets import Mark
from app.simulation.lettering import Canvas, Lettering, Technique

TILE_WIDTH, TILE_HEIGHT = 104, 72

# A model that lacks the letter cannot be asked to tell it from the digit.
_TWINS = "DIOQ"
# A sign that is written more often than the rest, and its added share.
Favourite = tuple[str, float]


@dataclass(frozen=True, eq=False)
class Tile:
    pixels: Pixels
    marks: tuple[Mark, ...]
    ink: tuple[Box, ...]  # every character, at any turn and size
    complete: bool = True  # whether all that is not marked is noise


@dataclass(frozen=True, eq=False)
class TileLayout:
    """Where a tile's characters are, before any surface or light."""

    coverage: Floats
    marks: tuple[Mark, ...]
    ink: tuple[Box, ...]
    size: float

    def tile(self, pixels: Pixels) -> Tile:
        return Tile(pixels, self.marks, self.ink)


def lay_out(
    rng: Generator,
    classes: tuple[str, ...],
    lettering: Callable[[Generator, float], Lettering],
    *,
    finish: Callable[[Generator, Floats], Floats] = lambda _, coverage: coverage,
    favourite: Favourite = ("-", 0),
    scrawls: float = 0,
) -> TileLayout:
    """Characters outside `classes` are written too, so that a model knows its limits."""
    kind = rng.choice(
        ("upright", "inverted", "sideways", "distant", "clutter"), p=(0.8, 0.04, 0.04, 0.06, 0.06)
    )
    turns = {"inverted": 2, "sideways": rng.choice((1, 3)), "distant": rng.choice((0, 0, 1, 2, 3))}
    turn = int(turns.get(kind, 0))
    width, height = (TILE_HEIGHT, TILE_WIDTH) if turn % 2 else (TILE_WIDTH, TILE_HEIGHT)
    size = CHARACTER_HEIGHT * float(np.exp(np.clip(rng.normal(0, 0.12), -0.33, 0.4)))
    if kind == "distant":
        size /= 2
    canvas = Canvas(width, height, rng)
    marks = []
    if kind != "clutter":
        area = width, height
        marks = _write(canvas, rng, classes, lettering(rng, size), area, favourite, scrawls)
    _scribble(canvas, rng, width, height, [mark.box for mark in marks])
    paint = np.rot90(finish(rng, canvas.coverage()), turn)
    for _ in range(turn):
        marks = [replace(mark, box=_quarter_turned(mark.box, width)) for mark in marks]
        width, height = height, width
    ink = tuple(mark.box for mark in marks)
    if kind == "inverted":
        marks = [Mark(m.box, None if m.label in REVERSIBLE else "?") for m in marks]
    elif kind in ("sideways", "distant"):
        marks = []
    return TileLayout(np.ascontiguousarray(paint), tuple(marks), ink, size)


def _write(
    canvas: Canvas,
    rng: Generator,
    classes: tuple[str, ...],
    lettering: Lettering,
    area: tuple[int, int],
    favourite: Favourite,
    scrawls: float,
) -> list[Mark]:
    width, height = area
    size = lettering.height
    tilt = rng.normal(0, 0.035)
    marks = []
    y = rng.uniform(0.45, 1.0) * size + (rng.uniform(0, 20) if size < 16 else 0)
    spacing = size * (rng.uniform(1.12, 1.55) if rng.random() < 0.85 else rng.uniform(1.6, 3))
    if rng.random() < 0.3:
        # Robots underline or point at the ID.
        left, top = rng.uniform(0, width / 2), y - size * rng.uniform(0.58, 0.8)
        bar = np.array([(0, 0), (1.3, 0), (1.15, 0.13)])[: rng.integers(2, 4)] * size
        canvas.line(bar + np.array((left, top)), lettering.stroke * size)
    while y < height + 0.2 * size:
        x = rng.uniform(-0.2, 1.1) * size
        room = int((width - x) / lettering.pitch) + 1
        count = room if rng.random() < 0.4 else int(rng.integers(max(1, room // 2), room + 1))
        amended = rng.random() < 0.3
        if amended and scrawls:
            count = max(1, min(count, room - 3))
        text = _random_text(rng, classes, count, favourite)
        boxes = canvas.write(text, (x, y), lettering, tilt)
        written = zip(boxes, text.replace(" ", ""), strict=True)
        marks += [Mark(box, label) for box, label in written if label != "-"]
        if boxes and amended:
            if rng.random() < scrawls:
                letters = [name for name in classes[:-1] if name.isalpha()] or classes[:-1]
                marks.append(scrawl(canvas, rng, letters[rng.integers(len(letters))], boxes[-1]))
            else:
                marks.append(_appended_character(canvas, rng, classes, lettering, boxes[-1]))
        y += spacing
    return marks


def _appended_character(
    canvas: Canvas, rng: Generator, classes: tuple[str, ...], lettering: Lettering, last: Box
) -> Mark:
    """A character added later to a line's end, out of step with the rest."""
    known = classes[:-1]
    label = known[rng.integers(len(known))]
    taller = rng.uniform(0.8, 1.2) if rng.random() < 0.5 else rng.uniform(1.2, 1.8)
    added = replace(
        lettering,
        height=lettering.height * taller,
        width=lettering.width * rng.uniform(0.9, 1.6) / taller,
        stroke=lettering.stroke * rng.uniform(0.6, 1.2) / taller,
        slant=rng.normal(0, 0.12),
        wobble=rng.uniform(0.01, 0.04),
    )
    x, y = last.centre
    x += (lettering.pitch + added.pitch) / 2 * rng.uniform(0.9, 1.6)
    y += rng.normal(0.3 * (taller - 1), 0.12) * lettering.height
    return Mark(canvas.write(label, (x, y), added)[0], label)


def scrawl(canvas: Canvas, rng: Generator, letter: str, last: Box) -> Mark:
    """A letter scratched or chalked after a line's end: thin, shaky and often far too tall.

    It hangs from the line's top. The mark covers its top part, since the CNN cannot see the line.
    """
    height = last.height * rng.uniform(0.9, 1.7)
    hand = Lettering(
        height,
        width=rng.uniform(0.35, 0.8) * last.height / height,
        stroke=rng.uniform(0.8, 1.7) / height,
        slant=rng.normal(0, 0.08),
        wobble=rng.uniform(0.01, 0.035),
        technique=Technique.SCRATCH,
        form=None,
        trail=max(0, rng.uniform(-0.3, 0.9)) * last.height / height,
    )
    x, y = last.centre
    x += (last.width + hand.width * height) / 2 + rng.uniform(0.05, 0.5) * last.height
    y += rng.uniform(-0.2, 0.12) * last.height
    (box,) = canvas.write(letter, (x, y + (height - last.height) / 2), hand)
    return Mark(Box.centred(box.centre[0], y, box.width, last.height), letter)


def _random_text(rng: Generator, classes: tuple[str, ...], count: int, favourite: Favourite) -> str:
    letters = [c for c in string.ascii_uppercase if c in classes]
    strangers = [c for c in string.ascii_uppercase if c not in classes and c not in _TWINS]
    groups = [*string.digits], letters, strangers, [" "], [favourite[0]]
    shares = [0.7, min(0.27, 0.04 * len(letters)), min(0.1, 0.008 * len(strangers)), 0.03]
    odds = np.array([*shares, favourite[1]])
    picks = rng.choice(len(groups), count, p=odds / odds.sum())
    return "".join(groups[pick][rng.integers(len(groups[pick]))] for pick in picks)


def _scribble(canvas: Canvas, rng: Generator, width: int, height: int, text: list[Box]) -> None:
    for _ in range(rng.poisson(1.2 if text else 5)):
        start = rng.uniform((0, 0), (width, height))
        on_text = any(box.contains(tuple(start)) for box in text)
        if on_text or rng.random() < 0.5:
            canvas.dot(start, rng.uniform(1, 2.5 if on_text else 5), rng.uniform(0.4, 1))
        else:
            path = start + np.cumsum(rng.normal(0, 3, (rng.integers(2, 4), 2)), axis=0)
            canvas.line(path, rng.uniform(0.7, 2), rng.uniform(0.3, 1))


def _quarter_turned(box: Box, width: int) -> Box:
    return Box(box.y, width - box.x - box.width, box.height, box.width)


def add_edges(rng: Generator, texture: Floats, text: tuple[Box, ...], count: int) -> None:
    """The rims of pieces and the railings, beams and shadows behind them."""
    height, width = texture.shape
    for _ in range(count):
        x, y = rng.uniform((0, 0), (width, height))
        angle = rng.choice((0, np.pi / 2, np.pi / 2, rng.uniform(0, np.pi))) + rng.normal(0, 0.04)
        reach = np.array([np.cos(angle), np.sin(angle)]) * rng.uniform(30 if text else 6, 90)
        thickness = int(rng.integers(1, 4 if rng.random() < 0.6 else 22))
        edge = np.zeros(texture.shape, np.uint8)
        ends = [(round(x + sign * reach[0]), round(y + sign * reach[1])) for sign in (-1, 1)]
        cv2.line(edge, ends[0], ends[1], 255, thickness, cv2.LINE_AA)
        crosses_text = any(
            edge[
                max(0, int(b.y)) : int(b.y + b.height), max(0, int(b.x)) : int(b.x + b.width)
            ].any()
            for b in text
        )
        texture += edge * np.float32(rng.normal(0, 0.12 if crosses_text else 0.8) / 255)
