"""How the scan and the weighed reading of a built-in profile settle one marking."""

from dataclasses import replace

import cv2
import numpy as np
import pytest

from app.core.geometry import Box
from app.core.judge.evidence import Trust
from app.core.locate.pose_search import PoseSearch
from app.core.reasons import Cause
from app.simulation.pieces import render_billet
from tests.core.test_reader import altered

CODE = "60712 5347"


def face(text=CODE):
    return render_billet(text, np.random.default_rng(0))


def settled(reader, image, change):
    """The outcome when the scan's last character is changed so, and stays so."""
    grey = reader.profile.settings.locator.grey(image)
    ((marking, view),) = reader.regions.find(image, grey)
    *plain, last = view.decoded.reading.characters
    last = replace(last, **change)
    text = view.decoded.reading.text[:-1] + last.text
    reading = replace(view.decoded.reading, text=text, characters=(*plain, last))
    view = replace(view, decoded=replace(view.decoded, reading=reading))

    class Unmoved(PoseSearch):
        def second_look(self, view):
            return view

    search = replace(reader.regions, pose_search=Unmoved(reader.network, reader.profile.format))
    return reader.judge.judgement(search.read(grey, marking, view))


def test_a_scan_beyond_doubt_needs_no_second_reader(billet_reader):
    outcome = settled(billet_reader, face(), {"confidence": 1.0, "runner_up_confidence": 0.0})
    assert (outcome.trust, [tried.name for tried in outcome.sighting.shown]) == (
        Trust.SURE,
        ["scan"],
    )


def test_two_readers_lift_the_scans_doubt(billet_reader):
    outcome = settled(billet_reader, face(), {"confidence": 0.6})
    assert (outcome.reading.text, outcome.attempt) == (CODE, "general")
    assert outcome.trust >= Trust.FAIR


def test_a_scan_that_is_sure_of_another_id_stops_both_from_passing(billet_reader):
    outcome = settled(billet_reader, face(), {"text": "1", "confidence": 0.99})
    assert (outcome.trust, outcome.doubt.cause) == (Trust.NONE, Cause.ATTEMPTS_DISAGREE)


def test_a_profile_can_ask_the_cnn_to_back_the_weighed_text(billet_reader):
    strict = altered(billet_reader, "witness = 0.1", "witness = 1")
    outcome = settled(strict, face(), {"confidence": 0.6})
    assert outcome.trust is Trust.NONE
    assert strict.attempts(outcome.sighting, keep_stages=False)[-1].doubt.cause is Cause.NO_WITNESS


@pytest.mark.parametrize("harm", ["blotted", "faded", "labelled over", "scrawled"])
def test_a_face_whose_last_character_is_lost_does_not_pass_as_a_shorter_id(billet_reader, harm):
    image = face("60712 53486")
    (whole,) = billet_reader.inspect(image, ["60712 53486"])
    assert not whole.rejected
    outline = whole.region.to_source(whole.reading.characters[-1].box.corners)
    (left, top), (right, bottom) = np.min(outline, 0).astype(int), np.max(outline, 0).astype(int)
    last, ground = np.s_[top - 1 : bottom + 2, left : right + 2], np.median(image)
    if harm == "blotted":
        image[last] = cv2.GaussianBlur(image, (0, 0), 3)[last]
    elif harm == "faded":
        image[last] = ground + 0.4 * (image[last] - ground)
    elif harm == "labelled over":
        image[top - 4 : bottom + 4, left:] = 235
    else:
        image[last] = ground
        scrawl = [(left + 2, top), (right, top + 7), (left + 1, bottom - 6), (right, bottom)]
        cv2.polylines(image, [np.array(scrawl)], False, (200, 200, 200), 2, cv2.LINE_AA)
    assert not billet_reader.inspect(face("60712 5348"), ["60712 5348"])[0].rejected
    assert billet_reader.inspect(image, ["60712 5348"])[0].rejected


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("shown", [0.3, 0.45, 0.6])
def test_a_line_that_the_pictures_edge_halves_does_not_pass(billet_reader, seed, shown):
    image = render_billet("61482 5373", np.random.default_rng(seed))
    (whole,) = billet_reader.inspect(image)
    last = Box.around(whole.region.to_source(whole.reading.characters[-1].box.corners))
    cut = image[: round(last.y + shown * last.height)]
    assert whole.text == "61482 5373" and not whole.rejected
    assert not any(judged.trust for judged in billet_reader.read(cut))
