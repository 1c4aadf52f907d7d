"""Training tiles of light paint on steel: in general, and as billets, coils and slabs show it."""

from __future__ import annotations

from dataclasses import replace

import cv2
import numpy as np
from numpy.random import Generator

from app.core.geometry import CHARACTER_HEIGHT, Box, Floats
from app.core.sheets import Mark
from app.simulation import steel
from app.simulation.lettering import Canvas, Lettering, Technique
from app.simulation.tiles import Tile, TileLayout, add_edges, lay_out
from app.simulation.typefaces import faces


def render_paint_tile(rng: Generator, classes: tuple[str, ...]) -> Tile:
    layout = lay_out(rng, classes, Lettering.random, finish=steel.wear)
    return _photographed(rng, layout, _lit(rng, layout, _texture(rng, layout, 0.15)))


def render_billet_tile(rng: Generator, classes: tuple[str, ...]) -> Tile:
    """A line's end is the hard part: a faint or scrawled letter counts, a streak does not."""
    layout = lay_out(rng, classes, Lettering.random, finish=steel.wear, scrawls=0.45)
    if layout.marks and rng.random() < 0.35:
        layout = _one_faded(rng, layout)
    texture = _texture(rng, layout, 0.15)
    if rng.random() < 0.4:
        texture += streaks(rng, layout.coverage.shape, int(rng.integers(1, 5)))
    if rng.random() < 0.25:
        texture += _torch_band(rng, layout)
    return _photographed(rng, layout, _lit(rng, layout, texture))


def render_slab_tile(rng: Generator, classes: tuple[str, ...]) -> Tile:
    """Wide, thin characters on a torch-cut face, where a 1 is hard to tell from a drag line."""
    if rng.random() < 0.25:
        return render_billet_tile(rng, classes)
    layout = lay_out(rng, classes, _slab_lettering, finish=steel.wear, favourite=("1", 0.3))
    if layout.marks and rng.random() < 0.4:
        layout = _one_faded(rng, layout)
    texture = _texture(rng, layout, 0.1) * 0.6 + streaks(rng, layout.coverage.shape, rng.poisson(1))
    if rng.random() < 0.7:
        texture += _torch_band(rng, layout) * rng.uniform(1, 1.7)
    return _photographed(rng, layout, _lit(rng, layout, texture))


def render_coil_tile(rng: Generator, classes: tuple[str, ...]) -> Tile:
    """Across the windings, which gleam in bands that can burn out the paint."""
    layout = lay_out(rng, classes, _coil_lettering, finish=steel.wear)
    if layout.marks and rng.random() < 0.3:
        layout = (_one_smeared if rng.random() < 0.45 else _one_flaked)(rng, layout)
    if rng.random() < 0.3:
        return _photographed(rng, layout, _lit(rng, layout, _texture(rng, layout, 0.8)))
    shape, paint = layout.coverage.shape, layout.coverage
    windings = steel.grooves(rng, shape, upright=False) * rng.uniform(0.01, 0.09)
    windings += steel.clouds(rng, shape, 90, rng.uniform(3, 9)) * rng.uniform(0, 0.09)
    windings += steel.clouds(rng, shape, rng.uniform(5, 14)) * rng.uniform(0, 0.06)
    add_edges(rng, windings, layout.ink, rng.poisson(0.3 if layout.ink else 4))
    contrast = float(np.exp(rng.uniform(np.log(0.2), np.log(1.6))))
    contrast = max(contrast, 2.6 * float(windings.std()))
    light = np.exp(rng.uniform(np.log(0.12), np.log(0.6)) + 0.12 * steel.clouds(rng, shape, 60))
    if rng.random() < 0.45:
        across = (np.arange(shape[1]) - rng.uniform(0, shape[1])) / rng.uniform(8, 35)
        light = np.minimum(light * (1 + rng.uniform(0.3, 1.8) * np.exp(-(across**2))), 0.88)
    scene = light * (1 + windings) * (1 + contrast * paint)
    return _photographed(rng, layout, scene, rng.uniform(0.5, 1.5), grain=0.006)


def render_print_tile(rng: Generator, classes: tuple[str, ...]) -> Tile:
    """Type, or a coarse matrix of sprayed dots. Dark print is inverted before it is read."""
    layout = lay_out(
        rng,
        classes,
        print_lettering,
        finish=lambda rng, ink: steel.wear(rng, ink) if rng.random() < 0.5 else ink,
        favourite=("-", 0.03),
    )
    if layout.marks and rng.random() < 0.15:
        layout = (_one_smeared if rng.random() < 0.45 else _one_flaked)(rng, layout)
    texture = _texture(rng, layout, 0.5) * rng.uniform(0.2, 1)
    return _photographed(rng, layout, _lit(rng, layout, texture))


def render_sprayed_tile(rng: Generator, classes: tuple[str, ...]) -> Tile:
    """Fat dots that run together on a torch-cut face, until a 3 all but closes."""
    layout = lay_out(rng, classes, sprayed_lettering, finish=spread)
    texture = _texture(rng, layout, 0.1) * 0.7 + streaks(
        rng, layout.coverage.shape, rng.poisson(1.5)
    )
    if rng.random() < 0.3:
        texture += _torch_band(rng, layout)
    return _photographed(rng, layout, _lit(rng, layout, texture))


def sprayed_lettering(rng: Generator, height: float) -> Lettering:
    width, stroke = rng.uniform((0.38, 0.14), (0.62, 0.27))
    lettering = replace(
        Lettering.random(rng, height * (1 - stroke / 2)),
        technique=Technique.MATRIX if rng.random() < 0.75 else Technique.DOTS,
        width=width,
        gap=stroke + rng.uniform(0.02, 0.16),
        stroke=stroke,
        slant=rng.normal(0, 0.06),
        wobble=rng.uniform(0.004, 0.014),
    )
    if rng.random() < 0.75:
        return lettering
    # A finer grid looks like bold type.
    face = faces()[rng.integers(len(faces()))]
    return replace(lettering, face=face, width=width + 0.12, gap=stroke / 2, stroke=0.7 * stroke)


def spread(rng: Generator, paint: Floats) -> Floats:
    """Wet paint runs, and each dot has a mist round it."""
    run = cv2.GaussianBlur(paint, (0, 0), rng.uniform(0.5, 1.15)) * rng.uniform(1, 1.6)
    mist = cv2.GaussianBlur(paint, (0, 0), rng.uniform(1.5, 3)) * rng.uniform(0, 0.5)
    ragged = 1 + steel.clouds(rng, paint.shape, rng.uniform(1.2, 3), 5) * rng.uniform(0, 0.2)
    uneven = 1 + steel.clouds(rng, paint.shape, rng.uniform(10, 40)) * rng.uniform(0, 0.15)
    landed: Floats = np.minimum((run + mist) * ragged, 1) * uneven
    return landed


def print_lettering(rng: Generator, height: float) -> Lettering:
    lettering = replace(Lettering.random(rng, height), slant=rng.normal(0, 0.08), spatters=False)
    if rng.random() < 0.7:
        face = faces()[rng.integers(len(faces()))]
        width, gap, stroke = rng.uniform((0.36, 0.04, 0.08), (0.75, 0.28, 0.15))
        return replace(lettering, face=face, width=width, gap=gap, stroke=stroke)
    width, stroke = rng.uniform((0.36, 0.1), (0.62, 0.22))
    gap = stroke + rng.uniform(0.02, 0.2)
    return replace(
        lettering, technique=Technique.MATRIX, width=width, gap=gap, stroke=stroke, wobble=0.006
    )


def _coil_lettering(rng: Generator, height: float) -> Lettering:
    lettering = Lettering.random(rng, height)
    if lettering.technique is not Technique.STROKE or rng.random() < 0.15:
        return lettering
    stroke = rng.uniform(0.065, 0.17)
    width, gap = rng.uniform(0.38, 0.68), stroke + rng.uniform(0.02, 0.2)
    return replace(lettering, width=width, gap=gap, stroke=stroke, slant=rng.normal(0, 0.08))


def _slab_lettering(rng: Generator, height: float) -> Lettering:
    lettering = Lettering.random(rng, height)
    lettering = replace(lettering, width=rng.uniform(0.38, 0.64), gap=rng.uniform(0.12, 0.35))
    if rng.random() < 0.25:
        return replace(lettering, technique=Technique.DOTS, stroke=rng.uniform(0.08, 0.16))
    if lettering.technique is Technique.STROKE:
        return replace(lettering, stroke=rng.uniform(0.035, 0.11), spatters=rng.random() < 0.3)
    return lettering


def _one_faded(rng: Generator, layout: TileLayout) -> TileLayout:
    """Most often a line's last character, whose loss leaves another valid ID."""
    marks = layout.marks
    ends = [
        at for at, mark in enumerate(marks[:-1]) if marks[at + 1].box.centre[0] < mark.box.centre[0]
    ]
    at = rng.choice([*ends, len(marks) - 1]) if rng.random() < 0.7 else rng.integers(len(marks))
    place = np.zeros_like(layout.coverage)
    cv2.rectangle(place, marks[at].box.rounded(), 1, -1)
    kept = 1 - cv2.blur(place, (3, 3)) * rng.uniform(0.3, 0.65)
    return replace(layout, coverage=layout.coverage * kept)


def _one_smeared(rng: Generator, layout: TileLayout) -> TileLayout:
    """Into a blot, which is taught as illegible: a blotted 8 looks most like a 0."""
    struck, paint = layout.marks[rng.integers(len(layout.marks))], layout.coverage
    across, down = rng.uniform((0.09, 0.13), (0.17, 0.24)) * layout.size
    blot = cv2.GaussianBlur(paint, (0, 0), across, sigmaY=down) * rng.uniform(1.2, 2.3)
    mixed = np.minimum(1.6 * _spot(rng, layout, struck.box), 1)
    marks = tuple(Mark(mark.box, "?") if mark is struck else mark for mark in layout.marks)
    return replace(layout, coverage=paint + (np.minimum(blot, 1) - paint) * mixed, marks=marks)


def _one_flaked(rng: Generator, layout: TileLayout) -> TileLayout:
    """What has lost much of its paint is taught as illegible: a G without its bar is a C."""
    struck, paint = layout.marks[rng.integers(len(layout.marks))], layout.coverage
    ragged = 0.7 + 0.5 * steel.clouds(rng, paint.shape, layout.size / rng.uniform(2.5, 5))
    kept = np.clip(1 - rng.uniform(1, 1.9) * _spot(rng, layout, struck.box) * ragged, 0, 1)

    def left_of(mark: Mark) -> Mark:
        place = np.zeros_like(paint)
        cv2.rectangle(place, mark.box.rounded(), 1, -1)
        lost = (paint * place)[kept < 0.25].sum() > 0.3 * (paint * place).sum()
        return Mark(mark.box, "?") if lost else mark

    return replace(layout, coverage=paint * kept, marks=tuple(map(left_of, layout.marks)))


def _spot(rng: Generator, layout: TileLayout, box: Box) -> Floats:
    rows, columns = np.indices(layout.coverage.shape, dtype=np.float32)
    x, y = box.centre
    across, down = rng.uniform((0.35, 0.5), (0.58, 0.7)) * layout.size
    spot: Floats = np.exp(-(((columns - x) / across) ** 2) - ((rows - y) / down) ** 2).astype("f")
    return spot


def streaks(rng: Generator, shape: steel.Shape, count: int) -> Floats:
    """Lone ridges left by a saw or a torch: as bright as paint, but longer than a character."""
    height, width = shape
    canvas = Canvas(width, height, rng)
    for _ in range(count):
        half = rng.uniform(0.9, 2.5) * CHARACTER_HEIGHT
        down = np.linspace(-half, half, 7)
        across = down * rng.normal(0, 0.05) + np.cumsum(rng.normal(0, 0.3, 7))
        path = np.column_stack([across, down]) + rng.uniform((0, 0), (width, height))
        canvas.line(path, rng.uniform(0.8, 2.2), rng.uniform(0.25, 0.9))
    ridges = canvas.coverage() * (1 + 0.3 * steel.clouds(rng, (height, width), 8))
    shadowed: Floats = ridges - np.roll(ridges, rng.choice((-2, 2)), 1) * rng.uniform(0, 0.9)
    return shadowed


def _torch_band(rng: Generator, layout: TileLayout) -> Floats:
    """A level band of short, bright drag lines."""
    shape = layout.coverage.shape
    rows = np.arange(shape[0], dtype=np.float32)[:, None] + 2.5 * steel.clouds(rng, shape, 9, 60)
    band = np.exp(-(((rows - rng.uniform(0, shape[0])) / rng.uniform(4, 12)) ** 4))
    lines = steel.clouds(rng, shape, rng.uniform(1.1, 2.2), rng.uniform(6, 16))
    strength = np.clip(0.7 + 0.4 * steel.clouds(rng, shape, 30), 0, 1) * rng.uniform(0.1, 0.33)
    drags: Floats = band * (lines + rng.uniform(0.3, 1.5)) * strength
    return drags


def _texture(rng: Generator, layout: TileLayout, level_grooves: float) -> Floats:
    bare = not layout.ink
    texture = steel.surface(rng, layout.coverage.shape, rng.random() >= level_grooves)
    texture *= rng.uniform(1, 3) if bare else 1
    add_edges(rng, texture, layout.ink, int(rng.integers(4, 30)) if bare else rng.poisson(0.8))
    return texture


def _lit(rng: Generator, layout: TileLayout, texture: Floats) -> Floats:
    paint = layout.coverage
    contrast = float(np.exp(rng.uniform(np.log(0.07), np.log(0.65))))
    ground = rng.uniform(0.08, 0.95 - contrast * 0.8)
    # Paint hides some of what lies under it.
    relief = texture * (1 - np.minimum(paint, 1) * rng.uniform(0.2, 0.9)) + paint
    glare = np.maximum(steel.clouds(rng, paint.shape, 45), 0) * rng.exponential(0.04)
    scene: Floats = ground + contrast * relief + glare
    return scene


def _photographed(
    rng: Generator,
    layout: TileLayout,
    scene: Floats,
    blur: float | None = None,
    grain: float = 0.012,
) -> Tile:
    blur = blur or min(0.35 + rng.exponential(0.27), 1.35)
    blur *= min(1, layout.size / CHARACTER_HEIGHT)
    return layout.tile(steel.photograph(rng, scene, blur, rng.uniform(0.001, grain)))
