import gzip
import io
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from PIL import Image

from app.core.prepare import images, netpbm
from app.core.prepare.images import ImageError, decode_image

PICTURES = arrays(np.uint8, st.tuples(st.integers(1, 5), st.integers(1, 30), st.just(3)))


def zipped(content):
    """Without the time, which would give a test another name on every run."""
    return gzip.compress(content, mtime=0)


@given(PICTURES, st.sampled_from(["pbm", "pgm", "ppm"]), st.booleans())
def test_what_is_written_reads_back_here_and_in_pillow(rgb, kind, ascii_):
    pixels = rgb if kind == "ppm" else rgb[..., 0]
    wanted = {"ppm": rgb, "pgm": rgb[..., :1], "pbm": (rgb[..., :1] > 127) * 255}[kind]
    content = netpbm.encode(pixels, kind, ascii_=ascii_)
    decoded = decode_image(content)
    assert decoded.shape == rgb.shape and (decoded == wanted).all()
    assert np.array_equal(Image.open(io.BytesIO(content)).convert("RGB"), decoded)
    if ascii_:
        assert content.isascii() and max(map(len, content.splitlines())) <= 70


@pytest.mark.parametrize(
    "content",
    [
        b"P1\r\n# 9 9\r\n3 1\r\n1 0 1\r\n",
        b"P1# scanner\n3# wide\n1\n1 # 00\n0\n1",
        b"P4 3 1\n\xbf",
        b"P2\t3 1 1\n0 1 0 \n\nP2 1 1 1 0",
        zipped(b"P1 3 1 101"),
        zipped(b"P1 3 ") + zipped(b"1 101"),
    ],
)
def test_the_ways_of_spelling_one_picture(content):
    assert decode_image(content)[..., 0].tolist() == [[0, 255, 0]]


def test_binary_samples_that_look_like_spaces_or_comments_are_samples():
    assert decode_image(b"P5 3 1 255\n #\n")[0, :, 0].tolist() == [32, 35, 10]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"P1 3 1 10", "Netpbm image is truncated"),
        (b"P1 3 1 121", "Netpbm image is truncated"),
        (b"P4 9 1 \0", "Netpbm image is truncated"),
        (b"P2 2 1 255 7 x", "Netpbm image is truncated"),
        (b"P2 1 1 255 \n", "Netpbm image is truncated"),
        (b"P5 0 0 255 ", "Netpbm image is truncated"),
        (b"P1 " + b"#" * 100_000, "Netpbm image is truncated"),
        (zipped(b"P1 3 1 101")[:-5], "gzip file is truncated"),
        (zipped(b"a letter"), "not a PNG"),
    ],
    ids=lambda value: str(value[:16]),
)
def test_damage_is_named(content, cause):
    with pytest.raises(ImageError, match=cause):
        decode_image(content)


def test_unpacking_stops_at_the_limit(monkeypatch):
    monkeypatch.setattr(images, "MAX_UNPACKED_BYTES", 1_000_000)
    with pytest.raises(ImageError, match="unpacks to more than the limit of 1 MB"):
        decode_image(zipped(b"P1 1 1 0" + b" " * 1_000_000))


@given(st.integers(1, 6), st.text("0123456789 \n#-x", max_size=30))
def test_any_text_after_the_magic_number_gives_pixels_or_an_image_error(magic, text):
    with suppress(ImageError):
        assert decode_image(f"P{magic} {text}".encode()).shape[2] == 3
