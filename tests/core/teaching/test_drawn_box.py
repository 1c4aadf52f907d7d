"""A box drawn by hand gives crops with every built-in profile, also where its locator fails."""

from functools import cache

import cv2
import numpy as np
import pytest

from app import resources
from app.core.geometry import Box
from app.core.id_format import plain
from app.core.teaching.alignment import AlignmentError, Problem, align
from app.simulation.counters import render_meter
from app.simulation.pieces import render_billet_frame, render_coil
from app.simulation.stamped_billets import Rig, render_stamped_billet
from tests.core.test_markings import engraved, lettered, photographed, reader, ring


def rng():
    return np.random.default_rng(1)


PIECES = {
    "any": ("A417268", lambda text: photographed(lettered((520, 320), 34, (text, (150, 150))))),
    "coil": ("G512345", lambda text: render_coil(text, rng())),
    "billet": ("60731 5312", lambda text: render_billet_frame([text], rng())[0]),
    "billet-stamped": ("4172685", lambda text: render_stamped_billet(text, rng(), Rig.usual())),
    "meter": ("04873", lambda text: render_meter(text, rng())),
    "ring": ("427-35-1286 3094", lambda text: ring(text, 0, 1)),
    "slab": (
        "A4172 68533",
        lambda text: photographed(lettered((800, 520), 34, (text, (220, 230)))),
    ),
    "stamped": (
        "427-35-1286 3094",
        lambda text: engraved(lettered((520, 320), 32, (text, (70, 150)))),
    ),
}


def centres(sheet):
    return np.array(sheet.region.to_source(tuple(mark.box.centre for mark in sheet.marks)))


@cache
def scene(name):
    """The piece in a corner of a much larger picture, without the colours that locators use."""
    text, render = PIECES[name]
    piece = render(text)
    (finding,) = reader(name).inspect(piece, [text])
    assert finding.verdict == "match"
    height, width, _ = piece.shape
    grey = reader(name).profile.settings.locator.grey(piece)
    # Only their colour tells a meter's decimals from its ID.
    shown = piece if name == "meter" else cv2.merge([grey] * 3)
    image = cv2.copyMakeBorder(shown, height, 20, width, 20, cv2.BORDER_CONSTANT, value=[60] * 3)
    characters = (one.box.centre for one in finding.reading.characters)
    truth = np.array(finding.region.to_source(tuple(characters))) + np.array([width, height])
    box = finding.box
    return image, Box(box.x + width, box.y + height, box.width, box.height), truth


def test_every_built_in_profile_is_tried():
    assert set(PIECES) == set(resources.builtin_profiles())


@pytest.mark.parametrize("room", [-0.06, 1.2], ids=["tight", "loose"])
@pytest.mark.parametrize("name", PIECES)
def test_the_characters_in_a_drawn_box_are_found(name, room):
    (image, marking, truth), text = scene(name), PIECES[name][0]
    more = room * max(marking.width, marking.height)
    box = Box(
        marking.x - more / 3, marking.y - more / 2, marking.width + more, marking.height + more
    )

    sheet = align(reader(name), image, text, box, unfound=True)

    assert "".join(mark.label for mark in sheet.marks) == plain(text)
    pitch = np.median(np.hypot(*np.diff(truth, axis=0).T))
    assert np.hypot(*(centres(sheet) - truth).T).max() < pitch / 2


def test_a_neighbour_is_taken_neither_from_inside_the_box_nor_from_beside_it():
    frame, (first, _) = render_billet_frame(["60731 5312", "60731 5314"], rng())
    with pytest.raises(AlignmentError) as raised:
        align(reader("billet"), frame, "60731 5314", first, unfound=True)
    assert raised.value.problem is Problem.OTHER_TEXT
    assert first.contains(np.median(centres(raised.value.draft), axis=0))


@pytest.mark.parametrize("box", [Box(10, 500, 120, 120), Box(5, 5, 1, 1), Box(900, 900, 50, 50)])
def test_a_box_round_nothing_does_not_get_the_marking_elsewhere(box):
    with pytest.raises(AlignmentError) as raised:
        align(reader("coil"), render_coil("G512345", rng()), "G512345", box, unfound=True)
    assert (raised.value.problem, raised.value.draft) == (Problem.NO_MARKING, None)
