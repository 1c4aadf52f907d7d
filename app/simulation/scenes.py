"""Whole markings of many kinds, sound and spoiled, for fitting the rule that weighs readings."""

from __future__ import annotations

import string
from dataclasses import dataclass, replace

import cv2
import numpy as np
from numpy.random import Generator

from app.core.geometry import Box, Floats, Pixels, Region
from app.core.id_format import IdFormat
from app.core.sheets import Mark, Sheet
from app.simulation import steel
from app.simulation.engraving import relief
from app.simulation.lettering import Canvas, Lettering
from app.simulation.painting import print_lettering, sprayed_lettering, spread, streaks
from app.simulation.tiles import add_edges, scrawl
from app.simulation.typefaces import unseen_faces

FORMATS = (
    "[0-9]{6}",
    "[A-Z][0-9]{5}",
    "[0-9]{4,7}",
    "[0-9A-Z]{4,7}",
    "[A-Z]{2}[0-9]{3,5}",
    "[0-9]{4} [0-9A-Z]{3,5}",
    "[0-9]{2}-[0-9]{4}",
)
_HEIGHT = 30
_SPOILED = 0.2  # the share with a ruined character
_CROPPED = 0.12
_SPRAYED = 0.15
_STREAKED = 0.25
_POOR_CAMERA = 0.25


@dataclass(frozen=True, eq=False)
class RenderedScene:
    rgb: Pixels
    id_format: IdFormat
    text: str  # as it was marked, however little of it shows


def render_scene(rng: Generator) -> RenderedScene:
    id_format = IdFormat.parse(FORMATS[rng.integers(len(FORMATS))])
    text = _random_id(rng, id_format)
    grey, boxes = _marked(rng, text, sound=False)
    grey = _cropped(rng, grey, boxes) if rng.random() < _CROPPED else grey
    return RenderedScene(cv2.cvtColor(_placed(rng, grey), cv2.COLOR_GRAY2RGB), id_format, text)


def render_sheet(rng: Generator) -> Sheet:
    """A sound marking with its characters' boxes, to learn from."""
    text = _random_id(rng, IdFormat.parse(FORMATS[rng.integers(len(FORMATS))]))
    grey, boxes = _marked(rng, text, sound=True)
    marks = map(Mark, boxes, text.replace(" ", ""))
    return Sheet(Region(grey), tuple(mark for mark in marks if mark.label != "-"), text)


def _marked(rng: Generator, text: str, *, sound: bool) -> tuple[Pixels, list[Box]]:
    # Taught the same fat dots, both readers would take the same 3 for a 9.
    sprayed = not sound and rng.random() < _SPRAYED
    lettering = sprayed_lettering(rng, _HEIGHT) if sprayed else _lettering(rng)
    lines = text.split()
    width = round((max(map(len, lines)) * 1.15 + 1) * lettering.pitch + 4 * _HEIGHT)
    height = round((1.4 * len(lines) + 2) * _HEIGHT)
    canvas, boxes = Canvas(width, height, rng), list[Box]()
    spacing, tilt = rng.uniform(1.25, 1.6) * _HEIGHT, rng.normal(0, 0.03)
    added_later = not lettering.face and text[-1].isalpha() and rng.random() < 0.7
    for at, line in enumerate(lines):
        written = line[:-1] if added_later and line is lines[-1] else line
        boxes += canvas.write(written, (2 * _HEIGHT, 1.6 * _HEIGHT + at * spacing), lettering, tilt)
    ink = canvas.coverage()
    if added_later:  # often fainter than the rest, which can blind both readers to it
        boxes.append(scrawl(canvas, rng, text[-1], boxes[-1]).box)
        ink += (canvas.coverage() - ink) * rng.uniform(0.6 if sound else 0.35, 1)
    if sprayed or rng.random() < 0.5:
        ink = (spread if sprayed else steel.wear)(rng, ink)
    if not sound and rng.random() < _SPOILED:
        ink = _spoiled(rng, ink, boxes)
    if rng.random() < _STREAKED * (1 + sound):
        ink = ink + streaks(rng, ink.shape, int(rng.integers(2, 12)))
    scene = _lit(rng, ink, tuple(boxes), printed=lettering.face is not None)
    scene = scene if sound else _as_photographed(rng, scene)
    return steel.photograph(rng, scene, rng.uniform(0.4, 1.2), rng.uniform(0.002, 0.012)), boxes


def _random_id(rng: Generator, id_format: IdFormat) -> str:
    """Mostly digits, and with the doubled ones that line readers drop."""
    spare = sum(slot.optional for slot in id_format.slots)
    text, count = "", len(id_format.slots) - int(rng.integers(spare + 1))
    for at, slot in enumerate(id_format.slots[:count]):
        digits = [character for character in slot.allowed if character in string.digits]
        # Where digits stand too, plants do without the letters that look like them.
        letters = [
            character
            for character in slot.allowed
            if character.isalpha() and not (digits and character in "IO")
        ]
        by_digit = 0.55 if at == count - 1 else 0.8  # a closing letter is often a grade
        choice = digits if digits and (not letters or rng.random() < by_digit) else letters
        doubled = text[-1:] in choice and rng.random() < 0.12
        text += slot.separator + (text[-1] if doubled else choice[rng.integers(len(choice))])
    return text


def _lettering(rng: Generator) -> Lettering:
    if rng.random() < 0.45:
        return Lettering.random(rng, _HEIGHT)
    lettering = print_lettering(rng, _HEIGHT)
    if lettering.face and rng.random() < 0.7:  # as at a plant whose lettering the CNN never saw
        return replace(lettering, face=unseen_faces()[rng.integers(len(unseen_faces()))])
    return lettering


def _spoiled(rng: Generator, ink: Floats, boxes: list[Box]) -> Floats:
    """Most often the last character, whose loss may leave another valid ID."""
    box = boxes[-1 if rng.random() < 0.5 else rng.integers(len(boxes))]
    place = np.zeros_like(ink)
    cv2.rectangle(place, box.rounded(), 1, -1)
    place = cv2.blur(place, (5, 5))
    ragged = np.clip(0.5 + steel.clouds(rng, ink.shape, _HEIGHT / rng.uniform(2.5, 6)), 0, 1)
    ruins = (
        ink * rng.uniform(0.25, 0.5),  # faded
        ink * ragged,  # flaked
        np.minimum(cv2.GaussianBlur(ink, (0, 0), rng.uniform(0.1, 0.2) * _HEIGHT) * 1.8, 1),
        np.maximum(ink * (1 - ragged), ragged * rng.uniform(0.5, 1)),  # under scale
    )
    spoiled: Floats = ink + (ruins[rng.integers(len(ruins))] - ink) * place
    return spoiled


def _lit(rng: Generator, ink: Floats, boxes: tuple[Box, ...], *, printed: bool) -> Floats:
    shape = ink.shape
    texture = steel.surface(rng, shape, rng.random() < 0.7) * (
        rng.uniform(0.1, 1) if printed else 1
    )
    add_edges(rng, texture, boxes, rng.poisson(2))
    if rng.random() < 0.15:
        ink = ink * rng.uniform(-1, 0.5) + relief(
            ink, rng.uniform(0, 2 * np.pi), rng.uniform(0.7, 1.3)
        )
    contrast = float(np.exp(rng.uniform(np.log(0.1), np.log(0.7))))
    scene: Floats = rng.uniform(0.08, 0.95 - 0.8 * contrast) + contrast * (
        ink + texture * (1 - 0.6 * np.clip(ink, 0, 1))
    )
    return 1 - scene if rng.random() < (0.6 if printed else 0.15) else scene


def _as_photographed(rng: Generator, scene: Floats) -> Floats:
    """By a camera that is now and then out of focus, too slow or dazzled."""
    if rng.random() > _POOR_CAMERA:
        return scene
    reach = int(rng.uniform(0.08, 0.4) * _HEIGHT)
    faults = (
        cv2.GaussianBlur(scene, (0, 0), rng.uniform(0.05, 0.13) * _HEIGHT),
        cv2.blur(scene, (reach + 2, 1) if rng.random() < 0.7 else (1, reach + 2)),
        scene * rng.uniform(1.3, 2.2),
        scene + np.maximum(steel.clouds(rng, scene.shape, 40) - 0.6, 0) * rng.uniform(0.3, 0.8),
    )
    return faults[rng.integers(len(faults))]


def _cropped(rng: Generator, grey: Pixels, boxes: list[Box]) -> Pixels:
    """Close round the marking, and now and then through it."""
    text = Box.around(tuple(corner for box in boxes for corner in box.corners))
    left, top, right, bottom = np.clip(rng.normal(0.35, 0.35, 4), -0.5, 1) * _HEIGHT
    rows = slice(max(0, round(text.y - top)), round(text.y + text.height + max(bottom, 0)))
    return grey[rows, round(text.x - left) : round(text.x + text.width + right)]


def _placed(rng: Generator, grey: Pixels) -> Pixels:
    """Nearer or further, and seen a little from the side."""
    scale = float(np.exp(rng.uniform(np.log(0.5), np.log(1.3))))
    height, width = grey.shape
    shear, squeeze = rng.normal(0, 0.06), rng.uniform(0.85, 1.15)
    leaning = np.array(
        [[squeeze, shear, (1 - squeeze) * width / 2 - shear * height / 2], [0, 1, 0]]
    )
    grey = cv2.warpAffine(grey, leaning, (width, height), borderMode=cv2.BORDER_REPLICATE)
    return cv2.resize(grey, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA)
