import inspect
from dataclasses import fields

import numpy as np
import pytest
from PIL import Image

from app import api
from app.simulation.pieces import render_coil


@pytest.fixture(scope="module")
def frame(tmp_path_factory):
    path = tmp_path_factory.mktemp("camera") / "18-04-02-10-00-00-G412345-3.png"
    Image.fromarray(render_coil("G412345", np.random.default_rng(1))).save(path)
    return path


@pytest.mark.parametrize(
    ("expected", "verdict"),
    [(None, "match"), ("g4 12345", "match"), (["G412346"], "mismatch"), ([], "read")],
)
def test_a_file_is_verified_against_the_given_id_or_else_its_name(frame, expected, verdict):
    (result,) = api.Reader("coil").read(frame, expected)
    assert (result.verdict, result.text) == (verdict, "G412345")
    assert len(result.box) == 4


def test_bytes_read_like_their_file(frame):
    (result,) = api.Reader("coil").read(frame.read_bytes(), "G412345")
    assert (result.verdict, result.reason) == ("match", None)


@pytest.mark.parametrize("image", [b"", b"not a picture", "absent.png"])
def test_an_unusable_image_is_a_result(image):
    (result,) = api.Reader("coil").read(image, "G412345")
    assert (result.verdict, result.expected) == ("error", "G412345")
    assert result.reason


@pytest.mark.parametrize(
    ("arguments", "named"),
    [({"profile": "girder"}, "girder"), ({"profile": "coil", "id_format": "[0-9]+"}, r"\+")],
)
def test_unusable_settings_raise_with_their_name(arguments, named):
    with pytest.raises(api.MillmarkError, match=named):
        api.Reader(**arguments)


def test_a_missing_database_is_reported_and_not_created(tmp_path):
    with pytest.raises(api.MillmarkError, match="absent"):
        api.Reader("coil", db=tmp_path / "absent.db")
    assert not list(tmp_path.glob("absent*"))


def test_released_names_are_kept():
    assert set(api.__all__) >= {"MillmarkError", "Reader", "Result"}
    assert list(inspect.signature(api.Reader).parameters)[:3] == ["profile", "db", "id_format"]
    assert list(inspect.signature(api.Reader.read).parameters)[1:3] == ["image", "expected"]
    names = "expected text verdict reason confidence attempt box ms"
    assert [field.name for field in fields(api.Result)][:8] == names.split()
