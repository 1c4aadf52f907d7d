from dataclasses import replace

import numpy as np

from app import resources
from app.core.geometry import Box
from app.core.reader import Reader
from app.core.sheets import Mark
from app.core.teaching.alignment import align
from app.simulation.pieces import render_billet
from app.training.difficulty import difficulties


def test_unseen_and_imagined_characters_are_difficult_but_wrong_labels_are_not():
    profile = resources.load_profile("billet")
    reader = Reader(profile, resources.shipped_model(profile))
    sheet = align(reader, render_billet("60712 5341", np.random.default_rng(0)), "60712 5341")
    first, *rest = sheet.marks
    mislabelled = replace(sheet, marks=(replace(first, label="9"), *rest))
    unseen = replace(sheet, marks=(*sheet.marks, Mark(Box(0, 0, 6, 6), "Y")))
    imagined = replace(sheet, marks=tuple(rest))
    plain, *others = difficulties(reader.network, [sheet, mislabelled, unseen, imagined])
    assert others[0] == plain < 0.5 < min(others[1:])
