from itertools import islice

import numpy as np
import pytest

from app import resources
from app.core.reader import Reader
from app.core.results import NOISE
from app.core.teaching.alignment import align
from app.simulation.painting import render_billet_tile
from app.simulation.pieces import render_billet
from app.training.augmenting import site_tiles
from app.training.spoiling import with_one_illegible


@pytest.fixture(scope="module")
def sheets():
    profile = resources.load_profile("billet")
    reader = Reader(profile, resources.shipped_model(profile))
    rng = np.random.default_rng(0)
    return [align(reader, render_billet(text, rng), text) for text in ("60712 534", "68888 88Y")]


def labels_on_tiles(sheets, scrawls):
    tiles = site_tiles(sheets, [0] * len(sheets), np.random.default_rng(0), scrawls=scrawls)
    return [{mark.label for mark in tile.marks} for tile in islice(tiles, 200)]


@pytest.mark.parametrize("scrawls", [True, False])
def test_a_plants_last_letter_is_scrawled_on_its_other_pieces_only_when_asked(sheets, scrawls):
    assert any({"4", "Y"} <= labels for labels in labels_on_tiles(sheets, scrawls)) == scrawls


def test_nothing_is_scrawled_at_a_plant_whose_ids_end_in_digits(sheets):
    assert set().union(*labels_on_tiles(sheets[:1], scrawls=True)) <= {*"60712534", None}


def test_a_character_under_a_patch_is_taught_as_illegible_and_its_neighbours_as_they_are():
    rng, classes = np.random.default_rng(0), (*"0123456789", NOISE)
    tiles = [tile for _ in range(20) if (tile := render_billet_tile(rng, classes)).marks]
    for tile in tiles:
        spoiled = with_one_illegible(tile, rng)
        (mark,) = set(spoiled.marks) - set(tile.marks)
        assert mark.label not in classes and len(spoiled.marks) == len(tile.marks)
        assert (spoiled.pixels != tile.pixels).any()
    assert len(tiles) > 10
