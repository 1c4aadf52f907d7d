"""Training tiles cut from a plant's own sheets, varied so that few pieces go a long way."""

from __future__ import annotations

import string
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

import cv2
import numpy as np
from numpy.random import Generator

from app.core.geometry import CHARACTER_HEIGHT, Box, Floats, Pixels
from app.core.networks.network import CELL_HEIGHT
from app.core.results import NOISE
from app.core.sheets import Mark, Sheet
from app.simulation import steel
from app.simulation.lettering import Canvas
from app.simulation.tiles import TILE_HEIGHT, TILE_WIDTH, Tile, scrawl

_MOSAIC_COLUMNS, _MOSAIC_ROWS = 3, 2


def site_tiles(
    sheets: Sequence[Sheet], difficulties: Sequence[float], rng: Generator, *, scrawls: bool
) -> Iterator[Tile]:
    """Without end. Difficult sheets, and those with rare classes, come up more often.

    With `scrawls`, letters that end the plant's IDs are now and then added to those that lack one.
    """
    counts = Counter(mark.label for sheet in sheets for mark in sheet.marks)
    odds = {
        sheet: min(counts[mark.label] for mark in sheet.marks) ** -0.3 * (1 + 9 * difficulty**2)
        for sheet, difficulty in zip(sheets, difficulties, strict=True)
        if sheet.text is not None and sheet.marks
    }
    whole = list(odds)
    endings = [str(sheet.marks[-1].label) for sheet in whole if scrawls and _ends_in_letter(sheet)]
    loose = [
        (sheet, mark)
        for sheet in sheets
        for mark in sheet.marks
        if sheet.text is None and mark.label is not None
    ]
    whole_odds = np.cumsum(list(odds.values()))
    loose_odds = np.cumsum([counts[mark.label] ** -0.5 for _, mark in loose])
    mosaics = len(loose) / (_MOSAIC_COLUMNS * _MOSAIC_ROWS)

    def pick(sums: Floats) -> int:
        return int(np.searchsorted(sums, rng.random() * sums[-1]))

    while True:
        if rng.random() * (len(whole) + mosaics) < len(whole):
            cut = _distant_tile if rng.random() < 0.06 else _tile_of_sheet
            sheet = whole[pick(whole_odds)]
            if endings and not _ends_in_letter(sheet) and rng.random() < 0.15:
                sheet = scrawled_on(sheet, endings[rng.integers(len(endings))], rng)
            tile = cut(sheet, rng)
        else:
            tile = _mosaic([loose[pick(loose_odds)] for _ in range(6)], rng)
        yield replace(tile, pixels=aged(tile.pixels, rng))


def whole_tile(sheet: Sheet, rng: Generator) -> Tile:
    """All of a sheet, at its own size, and so whatever always lies round the plant's IDs."""
    height, width = sheet.region.pixels.shape
    size = (
        max(width - width % CELL_HEIGHT, CELL_HEIGHT),
        max(height - height % CELL_HEIGHT, CELL_HEIGHT),
    )
    centre = np.divide((width, height), 2) + rng.uniform(-2, 2, 2)
    pixels, marks = _warped(sheet.region.pixels, sheet.marks, centre, size, 1.0, rng)
    return Tile(pixels, marks, _ink(marks), complete=sheet.text is not None)


def _ends_in_letter(sheet: Sheet) -> bool:
    return sheet.marks[-1].label in tuple(string.ascii_uppercase)


def scrawled_on(sheet: Sheet, letter: str, rng: Generator) -> Sheet:
    """On the plant's own steel, whose streaks the network must learn to tell from it."""
    pixels = sheet.region.pixels
    canvas = Canvas(pixels.shape[1], pixels.shape[0], rng)
    mark = scrawl(canvas, rng, letter, sheet.marks[-1].box)
    contrast = max(25, np.percentile(cv2.subtract(pixels, cv2.medianBlur(pixels, 11)), 99))
    stroke = cv2.GaussianBlur(canvas.coverage(), (0, 0), 0.55) * contrast * rng.uniform(0.65, 1.8)
    pixels = np.minimum(pixels + stroke, 255).astype(np.uint8)
    return replace(sheet, region=replace(sheet.region, pixels=pixels), marks=(*sheet.marks, mark))


def _tile_of_sheet(sheet: Sheet, rng: Generator) -> Tile:
    pixels, marks = sheet.region.pixels, sheet.marks
    if rng.random() < 0.35:
        pixels, marks = _shuffled(pixels, marks, rng)
    if rng.random() < 0.35:
        # A line's last character is the one whose loss leaves another valid ID.
        weak = marks[-1 if rng.random() < 0.6 else rng.integers(len(marks))]
        pixels = faded(pixels, weak.box, rng.uniform(0.35, 0.8))
    text = Box.around(tuple(corner for mark in marks for corner in mark.box.corners))
    reach = np.maximum(
        abs(np.subtract((text.width, text.height), (TILE_WIDTH, TILE_HEIGHT))) / 2, 4
    )
    # Now and then the tile wanders off, to learn the piece's rim and bare steel too.
    centre = text.centre + rng.uniform(-1, 1, 2) * (reach if rng.random() < 0.85 else 36)
    pixels, marks = _warped(pixels, marks, centre, (TILE_WIDTH, TILE_HEIGHT), 1.0, rng)
    return Tile(pixels, marks, _ink(marks))


def _distant_tile(sheet: Sheet, rng: Generator) -> Tile:
    """At half size, as a whole frame is searched. It teaches only where text is."""
    pixels = cv2.GaussianBlur(sheet.region.pixels, (0, 0), 0.7)
    centre = np.divide(pixels.shape[::-1], 2) + rng.uniform(-12, 12, 2)
    pixels, marks = _warped(pixels, sheet.marks, centre, (TILE_WIDTH, TILE_HEIGHT), 0.5, rng)
    return Tile(pixels, (), _ink(marks))


def _mosaic(crops: list[tuple[Sheet, Mark]], rng: Generator) -> Tile:
    """Single crops side by side. Only their own boxes teach anything."""
    width, height = TILE_WIDTH // _MOSAIC_COLUMNS, TILE_HEIGHT // _MOSAIC_ROWS
    pixels = np.full((TILE_HEIGHT, TILE_WIDTH), 110, np.uint8)
    marks = []
    for place, (sheet, mark) in enumerate(crops):
        centre = mark.box.centre + rng.uniform(-2, 2, 2)
        zoom = CHARACTER_HEIGHT / mark.box.height
        patch, (moved,) = _warped(sheet.region.pixels, (mark,), centre, (width, height), zoom, rng)
        x, y = place % _MOSAIC_COLUMNS * width, place // _MOSAIC_COLUMNS * height
        pixels[y : y + height, x : x + width] = np.clip(patch - np.median(patch) + 110, 0, 255)
        marks.append(replace(moved, box=replace(moved.box, x=moved.box.x + x, y=moved.box.y + y)))
    return Tile(pixels, tuple(marks), _ink(marks), complete=False)


def _ink(marks: Sequence[Mark]) -> tuple[Box, ...]:
    return tuple(mark.box for mark in marks if mark.label != NOISE)


def _warped(
    pixels: Pixels,
    marks: tuple[Mark, ...],
    centre: Floats,
    size: tuple[int, int],
    zoom: float,
    rng: Generator,
) -> tuple[Pixels, tuple[Mark, ...]]:
    down = zoom * np.exp(rng.normal(0, 0.07))
    across = down * np.exp(rng.normal(0.02, 0.08))
    linear = np.array([[across, rng.normal(0, 0.05)], [rng.normal(0, 0.035), down]])
    shift = np.divide(size, 2) - linear @ centre
    # OpenCV counts from pixel centres.
    matrix = np.column_stack([linear, shift + linear.sum(axis=1) / 2 - 0.5])
    warped = cv2.warpAffine(pixels, matrix, size, borderMode=cv2.BORDER_REPLICATE)
    moved = []
    for mark in marks:
        x, y = linear @ mark.box.centre + shift
        box = Box.centred(x, y, mark.box.width * across, mark.box.height * down)
        moved.append(replace(mark, box=box))
    return warped, tuple(moved)


def _shuffled(
    pixels: Pixels, marks: tuple[Mark, ...], rng: Generator
) -> tuple[Pixels, tuple[Mark, ...]]:
    """Swaps characters about, or the network would guess them from the plant's usual IDs."""
    width = round(float(np.median([mark.box.width for mark in marks]))) + 3
    height = round(float(np.median([mark.box.height for mark in marks]))) + 6
    across, down = (np.minimum(np.arange(n), np.arange(n)[::-1]) + 0.5 for n in (width, height))
    feather = np.outer(np.minimum(down / 3, 1), np.minimum(across / 2, 1))
    shuffled, swapped = pixels.astype(np.float32), list(marks)
    for at, source in enumerate(rng.permutation(len(marks))):
        x, y = marks[at].box.centre
        left, top = round(x - width / 2), round(y - height / 2)
        place = shuffled[max(0, top) : top + height, max(0, left) : left + width]
        if place.shape != feather.shape or rng.random() < 0.3:
            continue
        donor_x, donor_y = marks[source].box.centre
        patch = cv2.getRectSubPix(pixels, (width, height), (donor_x - 0.5, donor_y - 0.5))
        level = np.partition(place, 40, None)[40] - np.partition(patch, 40, None)[40]
        place += (patch + level - place) * feather
        box = Box.centred(left + width / 2, top + height / 2, width - 3, height - 6)
        swapped[at] = Mark(box, marks[source].label)
    return np.clip(shuffled, 0, 255).astype(np.uint8), tuple(swapped)


def faded(pixels: Pixels, box: Box, share: float) -> Pixels:
    """With only `share` of one character's contrast left."""
    place = np.zeros(pixels.shape, np.float32)
    cv2.rectangle(place, Box.centred(*box.centre, box.width + 2, box.height + 6).rounded(), 1, -1)
    ground = cv2.medianBlur(pixels, 21).astype(np.float32)
    kept = 1 - cv2.blur(place, (3, 5)) * (1 - share)
    fainter: Pixels = (ground + (pixels - ground) * kept).astype(np.uint8)
    return fainter


def aged(pixels: Pixels, rng: Generator) -> Pixels:
    """Adds the streaks, scale, fading, glare and blur that later days will bring."""
    if rng.random() < 0.25:
        return pixels
    scene = pixels / np.float32(255)
    ground = cv2.medianBlur(pixels, 11) / np.float32(255)
    contrast = float(np.percentile((scene - ground)[::2, ::2], 98))
    fading = np.clip(1 + steel.clouds(rng, scene.shape, 18) * rng.uniform(0, 0.3), 0.4, 1.3)
    scene = ground + (scene - ground) * fading
    if rng.random() < 0.6:
        scene += (
            steel.surface(rng, scene.shape, rng.random() < 0.8) * contrast * rng.uniform(0.4, 1.1)
        )
    scene = (scene - scene.mean()) * rng.uniform(0.4, 1.1) + rng.uniform(0.3, 0.6)
    if rng.random() < 0.12:  # overexposed, until the paint is little brighter than the steel
        scene *= rng.uniform(0.75, 0.97) / np.median(scene)
    blur = min(0.2 + rng.exponential(0.25), 1.2)
    return steel.photograph(rng, scene, blur, grain=rng.uniform(0, 0.008))
