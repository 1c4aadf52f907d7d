import numpy as np

from app.core.results import NOISE
from app.simulation.tiles import TILE_HEIGHT, TILE_WIDTH, render_tile

CLASSES = (*"0123456789ABCFGT", NOISE)


def tiles(seed, count):
    rng = np.random.default_rng(seed)
    return [render_tile(rng, CLASSES) for _ in range(count)]


def test_a_seed_gives_the_same_tiles():
    for one, other in zip(tiles(4, 5), tiles(4, 5), strict=True):
        assert np.array_equal(one.pixels, other.pixels) and one.marks == other.marks


def test_tiles_show_every_class_and_some_strangers():
    rendered = tiles(0, 80)
    assert {tile.pixels.shape for tile in rendered} == {(TILE_HEIGHT, TILE_WIDTH)}
    assert {mark.label for tile in rendered for mark in tile.marks} > set(CLASSES[:-1])
