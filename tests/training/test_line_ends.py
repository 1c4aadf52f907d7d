"""The end network's real training, in the real child process."""

from dataclasses import replace

import cv2
import numpy as np
import pytest

from app import resources
from app.core.geometry import Region
from app.core.networks.line_ends import EndNetwork
from app.core.networks.model import pack, unpack
from app.core.reader import Reader
from app.core.teaching.alignment import align
from app.simulation.pieces import render_billet
from app.training.launcher import TrainingRun, train

pytestmark = pytest.mark.slow

BILLET = resources.load_profile("billet")


def with_an_emblem(sheet):
    """This plant paints a ring after each ID."""
    x, y = sheet.marks[-1].box.centre
    pixels = cv2.circle(
        sheet.region.pixels.copy(), (round(x + 22), round(y)), 8, 220, 2, cv2.LINE_AA
    )
    return replace(sheet, region=Region(pixels))


def test_it_learns_what_always_follows_a_plants_ids_and_still_sees_a_character():
    start, rng = resources.shipped_model(BILLET), np.random.default_rng(0)
    reader, texts = (
        Reader(BILLET, start),
        [f"{60712 + 937 * at} {5348 + 71 * at}" for at in range(11)],
    )
    *sheets, unseen = (with_an_emblem(align(reader, render_billet(t, rng), t)) for t in texts)
    run = TrainingRun(start.classes, start, [sheets], seed=1, steps=120, line_ends=True)
    model = train(run).models[-1]
    taught = EndNetwork(model.line_ends)
    assert unpack(pack(model)) == model and set(model.length_doubts) == {"length 8, digit last"}

    grey, line = unseen.region.pixels, [mark.box for mark in unseen.marks[5:]]
    assert EndNetwork().more_after(grey, line) > 0 > taught.more_after(grey, line)
    assert taught.more_after(grey, line[:-1]) > 0
