from itertools import islice

import numpy as np
import pytest

from app import resources
from app.core.reader import Reader
from app.core.teaching.alignment import align
from app.simulation.pieces import render_billet
from app.training.augmenting import site_tiles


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
