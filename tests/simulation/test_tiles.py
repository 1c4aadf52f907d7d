import numpy as np
import pytest

from app.core.geometry import CHARACTER_HEIGHT, Box
from app.core.results import NOISE
from app.simulation.lettering import Canvas
from app.simulation.looks import LOOKS
from app.simulation.tiles import TILE_HEIGHT, TILE_WIDTH, scrawl

CLASSES = (*"0123456789ABCFGT", NOISE)
PAINTED = ("paint", "billet", "coil", "slab")


def tiles(look, seed, count):
    rng = np.random.default_rng(seed)
    return [LOOKS[look](rng, CLASSES) for _ in range(count)]


@pytest.mark.parametrize("look", LOOKS)
def test_a_seed_gives_the_same_tiles(look):
    for one, other in zip(tiles(look, 4, 5), tiles(look, 4, 5), strict=True):
        assert np.array_equal(one.pixels, other.pixels) and one.marks == other.marks


@pytest.mark.parametrize("look", PAINTED)
def test_tiles_show_every_class_and_some_strangers(look):
    rendered = tiles(look, 0, 80)
    assert {tile.pixels.shape for tile in rendered} == {(TILE_HEIGHT, TILE_WIDTH)}
    assert {mark.label for tile in rendered for mark in tile.marks} > set(CLASSES[:-1])


def test_a_scrawl_may_be_far_taller_than_its_line_but_is_marked_beside_it():
    last, heights = Box.centred(30, 50, 12, CHARACTER_HEIGHT), []
    for seed in range(20):
        rng = np.random.default_rng(seed)
        canvas = Canvas(120, 120, rng)
        mark = scrawl(canvas, rng, "Y", last)
        assert mark.label == "Y" and mark.box.centre[0] > last.x + last.width
        assert abs(mark.box.centre[1] - 50) < last.height / 4 and mark.box.height == last.height
        heights.append(np.ptp(np.nonzero(canvas.coverage() > 0.1)[0]))
    assert max(heights) > 1.7 * CHARACTER_HEIGHT
