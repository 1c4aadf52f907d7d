"""An ID whose format has room for more passes only if the steel after it is bare."""

from dataclasses import replace
from functools import cache

import cv2
import numpy as np
import pytest
from numpy.random import default_rng

from app.core.geometry import Box
from app.core.judge.confidence import length_doubts
from app.core.reader import Reader
from app.services.reading import open_reader
from app.simulation.pieces import render_billet

pytestmark = pytest.mark.slow

FORMAT, CODE = "[0-9]{5} [0-9A-Z]{2,5}", "60712 5348"


@cache
def reader(profile):
    return open_reader(profile, id_format=FORMAT)


def passes(profile, face, expected):
    return not reader(profile).inspect(face, [expected])[0].rejected


def box_of(face, place):
    (found,) = reader("billet").inspect(face)
    return Box.around(found.region.to_source(found.reading.characters[place].box.corners))


def with_a_thin_y(face, _rng):
    last = box_of(face, -1)
    strokes = np.array([[(0.7, -0.7), (1.1, 0)], [(1.5, -0.7), (1.1, 0)], [(1.1, 0), (1.15, 1.3)]])
    paths = (last.centre + strokes * last.height).round().astype(np.int32)
    drawn = cv2.polylines(face.copy(), list(paths), False, (215,) * 3, 1, cv2.LINE_AA)
    return cv2.GaussianBlur(drawn, (0, 0), 0.4), CODE


def covered(shade):
    def cover(face, rng):
        hidden, area = face.copy(), box_of(face, -1).grown(1, 3).window
        hidden[area] = np.median(face) * shade + rng.normal(0, 4, hidden[area].shape[:2])[..., None]
        return hidden, CODE[:-1]

    return cover


@pytest.mark.parametrize("profile", ["any", "billet"])
@pytest.mark.parametrize(
    "harm", [with_a_thin_y, covered(0.5), covered(1.4)], ids=["scrawl", "soot", "ground"]
)
def test_a_piece_never_passes_as_its_id_less_the_last_character(profile, harm):
    for seed in range(4):
        sound = render_billet(CODE, rng := default_rng(seed))
        assert passes(profile, sound, CODE)
        assert not passes(profile, *harm(sound, rng))


def test_a_line_that_lost_its_first_character_is_held():
    sound = render_billet(CODE, default_rng(0))
    hidden = sound.copy()
    hidden[box_of(sound, 5).grown(1, 3).window] = np.median(sound) * 0.5
    assert passes("billet", sound, CODE)
    assert not passes("billet", hidden, "60712 348")


def test_no_second_reading_passes_over_a_gap_in_the_line():
    for seed in range(4):
        sound = render_billet(CODE, default_rng(seed))
        wiped = sound.copy()
        wiped[box_of(sound, -2).grown(0, 2).window] = np.median(sound)
        assert passes("billet", sound, CODE)
        assert not passes("billet", wiped, "60712 538")


def test_an_id_that_is_shorter_than_the_plants_needs_barer_steel():
    untaught, doubts = reader("billet"), length_doubts(["607125348"] * 10**5)
    taught = Reader(untaught.profile, replace(untaught.model, length_doubts=doubts))
    short, usual = (render_billet(text, default_rng(0)) for text in (CODE[:-1], CODE))
    assert passes("billet", short, CODE[:-1])
    assert taught.inspect(short, [CODE[:-1]])[0].rejected
    assert not taught.inspect(usual, [CODE])[0].rejected


@pytest.mark.parametrize(
    ("ids", "doubts"),
    [
        (["1234"] * 9, {"length 3, digit last": 2.303}),
        (["1234"] * 9 + ["123"] * 9, {"length 2, digit last": 2.303}),
        (["1234", "1234", "1234K"], {"length 3, digit last": 1.099}),
        (["7"], {}),
    ],
)
def test_only_a_length_that_is_rarer_than_the_next_is_doubted(ids, doubts):
    assert length_doubts(ids) == doubts


def test_a_closing_one_that_may_be_a_streak_is_read_by_both_readers():
    def attempts(its_reader, text):
        (found,) = its_reader.inspect(render_billet(text, default_rng(0)), [text])
        assert not found.rejected
        return {attempt.name for attempt in found.attempts}

    untaught = reader("billet")
    taught = Reader(
        untaught.profile, replace(untaught.model, length_doubts=length_doubts(["607125348"]))
    )
    assert (
        attempts(taught, "60712 53481") == attempts(untaught, "60712 5341") == {"scan", "general"}
    )
    assert attempts(taught, "60712 5341") == attempts(taught, "60712 53487") == {"scan"}
