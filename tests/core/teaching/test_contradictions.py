import numpy as np
import pytest

from app.core.geometry import Box
from app.core.results import Character, Reading
from app.core.teaching.contradictions import contradicted

CLASSES = "1", "3", "7", "noise"


def seen(text):
    return np.array([[0.997 if name[0] == sign else 0.001 for name in CLASSES] for sign in text])


def reading(text):
    return Reading(text, tuple(Character(sign, 0.9, "", 0, Box(0, 0, 1, 1)) for sign in text))


@pytest.mark.parametrize(
    ("labels", "cnn", "readings", "waiting"),
    [
        ("317", "317", [], set()),
        ("371", "317", None, {1, 2}),
        ("371", "317", ["371"], {1, 2}),
        ("311", "317", None, set()),  # an engineer's list, against a reader that has yet to learn
        ("311", "317", ["317"], {2}),
        ("311", "317", ["317", "311"], set()),  # the other reader saw it
        ("317", "3n7", [], {1}),  # a blot
        ("H17", "317", [], set()),  # a new letter
    ],
)
def test_which_labels_wait(labels, cnn, readings, waiting):
    read = None if readings is None else list(map(reading, readings))
    assert contradicted(list(labels), seen(cnn), CLASSES, read) == waiting
