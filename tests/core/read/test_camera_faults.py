import cv2
import numpy as np
import pytest

from app.core.geometry import Box
from app.core.read.camera_faults import SHARP, is_doubled, sharpness
from app.core.reasons import Cause
from app.simulation.pieces import render_billet
from benchmarks.spoiling import WAYS as FAULTS
from tests.core.search.test_any import plate, reader_for
from tests.core.trust import passing

pytestmark = pytest.mark.slow

CODE = "60712 5341"
MILD = "out of focus, 1.5", "overexposed, 1.7 times", "from the side", "shrunk", "upside down"


@pytest.mark.parametrize("fault", ["interlaced, 7", "ghost, 4", "ghost, 11"])
def test_a_doubled_picture_is_rejected_with_that_cause(billet_reader, fault):
    face = FAULTS[fault](render_billet(CODE, np.random.default_rng(0)))
    printed = FAULTS[fault](plate((200, 180, "483672")))
    for reader, picture, code in (
        (billet_reader, face, CODE),
        (reader_for("[0-9]{6}"), printed, "483672"),
    ):
        (finding,) = reader.inspect(picture, [code])
        assert (finding.verdict, finding.reason.cause) == ("unreadable", Cause.DOUBLED)


@pytest.mark.parametrize("code", ["7111100", "1111111", "0000000", "8888088"])
def test_repeated_characters_are_no_ghost(code):
    grey = cv2.cvtColor(plate((200, 180, code)), cv2.COLOR_RGB2GRAY)
    assert not is_doubled(grey, Box(200, 187, 166, 25), "483675", 25, varies=True)


@pytest.fixture(scope="module")
def faces(billet_reader):
    """By their IDs. Each passes while it is unharmed."""
    codes = CODE, "81036 5388", "70911 1100"
    faces = {code: render_billet(code, np.random.default_rng(at)) for at, code in enumerate(codes)}
    assert [passing(billet_reader, face) for face in faces.values()] == [{code} for code in codes]
    return faces


@pytest.mark.parametrize("fault", FAULTS)
def test_no_fault_of_the_camera_lets_another_id_pass(billet_reader, faces, fault):
    passed = {code: passing(billet_reader, FAULTS[fault](face)) for code, face in faces.items()}
    assert all(texts <= {code} for code, texts in passed.items()), passed
    if fault in MILD:
        assert passed == {code: {code} for code in faces}


def test_motion_blurs_as_much_as_a_lens_out_of_focus():
    grey = cv2.cvtColor(plate((200, 180, "483672")), cv2.COLOR_RGB2GRAY)
    boxes = [Box(200, 187, 22, 25), Box(320, 187, 22, 25)]
    blurred = cv2.blur(grey, (9, 1)), cv2.blur(grey, (1, 9)), cv2.GaussianBlur(grey, (0, 0), 2.5)
    assert max(sharpness(one, boxes) for one in blurred) < sharpness(grey, boxes)
    assert max(sharpness(one, boxes) for one in blurred) < SHARP
