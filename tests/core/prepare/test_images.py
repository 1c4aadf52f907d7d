import io
import os
import struct
import sys
import zlib
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import cv2
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image, ImageOps

from app.core.prepare.images import MAX_FILE_BYTES, ImageError, decode_image, read_file

# pytest resets the filter that the module sets.
pytestmark = pytest.mark.filterwarnings("ignore::UserWarning:PIL.*")

COLOUR = np.random.default_rng(0).integers(0, 256, (24, 40, 3), dtype=np.uint8)
GREY = COLOUR[..., 0].copy()
GREY_AS_RGB = np.dstack([GREY] * 3)


def saved(pixels, kind, mode=None, **options):
    image = pixels if isinstance(pixels, Image.Image) else Image.fromarray(pixels)
    file = io.BytesIO()
    (image.convert(mode) if mode else image).save(file, kind, **options)
    return file.getvalue()


def plain_netpbm(magic, samples, white=""):
    height, width = samples.shape[:2]
    body = " ".join(map(str, samples.ravel()))
    return f"{magic}\r\n# camera 1\r\n{width} {height}\r\n{white}\r\n{body}\r\n".encode()


def png_header(width, height):
    chunk = b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0)
    checksum = struct.pack(">I", zlib.crc32(chunk))
    return b"\x89PNG\r\n\x1a\n\0\0\0\x0d" + chunk + checksum + b"\0\0\0\0IDAT"


SAMPLES = {
    "png": saved(COLOUR, "PNG"),
    "jpeg": saved(COLOUR, "JPEG"),
    "progressive jpeg": saved(COLOUR, "JPEG", progressive=True),
    "bmp": saved(COLOUR, "BMP"),
    "tiff": saved(COLOUR, "TIFF"),
    "lzw tiff": saved(COLOUR, "TIFF", compression="tiff_lzw"),
    "ppm": saved(COLOUR, "PPM"),
    "16-bit ppm": cv2.imencode(".ppm", COLOUR.astype(np.uint16) * 4)[1].tobytes(),
    "plain pgm": plain_netpbm("P2", GREY, 255),
    "plain pbm": plain_netpbm("P1", GREY // 128),
}


@pytest.mark.parametrize("kind", ["PNG", "BMP", "TIFF", "PPM"])
def test_lossless_formats_give_back_their_pixels(kind):
    pixels = decode_image(saved(COLOUR, kind))
    assert pixels.dtype == np.uint8 and pixels.flags.c_contiguous and pixels.flags.writeable
    assert np.array_equal(pixels, COLOUR)
    assert np.array_equal(decode_image(saved(GREY, kind)), GREY_AS_RGB)
    assert np.array_equal(decode_image(saved(GREY > 127, kind)), (GREY_AS_RGB > 127) * 255)


@pytest.mark.parametrize(
    ("kind", "mode"),
    [
        *[(kind, "P") for kind in ("PNG", "BMP", "TIFF")],
        *[(kind, "RGBA") for kind in ("PNG", "BMP", "TIFF")],
        *[(kind, "CMYK") for kind in ("JPEG", "TIFF")],
        ("JPEG", "RGB"),
    ],
)
def test_colour_modes_keep_their_colour(kind, mode):
    orange = np.full((16, 16, 3), (255, 102, 0), np.uint8)
    assert np.allclose(decode_image(saved(orange, kind, mode)), orange, atol=3)


def test_what_is_transparent_is_not_read():
    pixels = np.array([[[255, 255], [0, 255], [255, 0], [0, 0]]], np.uint8)
    assert decode_image(saved(pixels, "PNG"))[0, :, 0].tolist() == [255, 0, 128, 128]


def test_an_unused_alpha_channel_is_ignored():
    assert np.array_equal(decode_image(saved(np.dstack([COLOUR, GREY * 0]), "PNG")), COLOUR)


@pytest.mark.parametrize("bits", [8, 10, 12, 14, 16])
@pytest.mark.parametrize("suffix", [".png", ".tif", ".pnm"])
def test_sixteen_bit_files_are_scaled_by_the_depth_in_use(suffix, bits):
    for stored, wanted in ((GREY, GREY_AS_RGB), (COLOUR[..., ::-1], COLOUR)):
        content = cv2.imencode(suffix, stored.astype(np.uint16) << (bits - 8))[1].tobytes()
        assert np.array_equal(decode_image(content), wanted)


@pytest.mark.parametrize(
    "samples",
    [(GREY / 255).astype("f4"), GREY.astype("f4"), (GREY.astype("u2") * 16).astype(">u2")],
)
def test_floating_point_and_big_endian_tiffs(samples):
    assert np.array_equal(decode_image(saved(samples, "TIFF")), GREY_AS_RGB)


def test_plain_netpbm():
    assert np.array_equal(decode_image(plain_netpbm("P3", COLOUR, 255)), COLOUR)
    assert np.array_equal(decode_image(SAMPLES["plain pgm"]), GREY_AS_RGB)
    assert decode_image(b"P1 3 1 101")[0, :, 0].tolist() == [0, 255, 0]


@pytest.mark.parametrize(
    "content",
    [b"P2 3 1 15 0 # dark\n5 15", b"P5 3 1 15 \0\5\x0f", b"P5 3 1 4095 \0\0\x05\x55\x0f\xff"],
)
def test_netpbm_is_scaled_by_its_stated_white(content):
    assert decode_image(content)[0, :, 0].tolist() == [0, 85, 255]


@pytest.mark.parametrize("orientation", range(1, 9))
@pytest.mark.parametrize("kind", ["JPEG", "PNG", "TIFF"])
def test_exif_orientation_is_applied_once(kind, orientation):
    exif = Image.Exif()
    exif[0x0112] = orientation
    for pixels in (COLOUR, GREY):
        unturned = Image.fromarray(decode_image(saved(pixels, kind)))
        unturned.getexif()[0x0112] = orientation
        wanted = np.asarray(ImageOps.exif_transpose(unturned))
        assert np.array_equal(decode_image(saved(pixels, kind, exif=exif)), wanted)


def test_damaged_metadata_does_not_spoil_sound_pixels():
    assert np.array_equal(decode_image(saved(COLOUR, "PNG", exif=b"Exif\0\0nonsense")), COLOUR)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"<html>404</html>", "not a PNG"),
        (b"BMW delivery note, 12 coils of strip", "not a PNG"),
        (png_header(10_001, 10_000), "10001 x 10000 pixels, over the limit of 100 megapixels"),
        (b"P5 60000 60000 255 ", "over the limit"),
        (png_header(10_000, 10_000), "truncated"),
    ],
)
def test_unusable_content_names_its_cause(content, cause):
    with pytest.raises(ImageError, match=cause):
        decode_image(content)


@pytest.mark.parametrize("name", SAMPLES)
def test_half_a_file_is_refused_quietly(name, capfd):
    with pytest.raises(ImageError, match="truncated"):
        decode_image(SAMPLES[name][: len(SAMPLES[name]) * 2 // 3])
    assert capfd.readouterr().err == ""


@pytest.mark.parametrize("name", ["jpeg", "png"])
def test_a_file_whose_reserved_space_is_still_blank_is_refused(name):
    content = SAMPLES[name]
    with pytest.raises(ImageError, match="truncated"):
        decode_image(content[:-300] + bytes(3000))


@pytest.mark.skipif(
    sys.platform == "win32", reason="libtiff's own messages cannot be silenced there"
)
def test_a_damaged_compressed_tiff_is_refused_quietly(capfd):
    content = SAMPLES["lzw tiff"]
    with pytest.raises(ImageError, match="damaged"):
        decode_image(content[:20] + b"\xff" * 200 + content[220:])
    assert capfd.readouterr().err == ""


@settings(max_examples=200, derandomize=True, deadline=None, database=None)
@given(st.sampled_from(list(SAMPLES)), st.integers(0, 200), st.binary(min_size=1, max_size=4))
def test_any_damage_gives_pixels_or_an_image_error(name, place, noise):
    content = SAMPLES[name]
    with suppress(ImageError):
        pixels = decode_image(content[:place] + noise + content[place + len(noise) :])
        assert pixels.dtype == np.uint8 and pixels.shape[2] == 3 and pixels.size


def test_threads_decode_the_same_pixels():
    contents = list(SAMPLES.values()) * 5
    with ThreadPoolExecutor(4) as pool:
        for content, pixels in zip(contents, pool.map(decode_image, contents), strict=True):
            assert np.array_equal(pixels, decode_image(content))


def test_a_path_may_hold_any_letters(tmp_path):
    path = tmp_path / "Рулон 钢卷 ü.PNG"
    path.write_bytes(SAMPLES["png"])
    assert read_file(path) == SAMPLES["png"]


def test_unreadable_paths_name_their_cause(tmp_path):
    huge = tmp_path / "huge.png"
    huge.touch()
    os.truncate(huge, MAX_FILE_BYTES + 1)
    for path, cause in ((tmp_path / "gone", "no such"), (tmp_path, "not a file"), (huge, "limit")):
        with pytest.raises(ImageError, match=cause):
            read_file(path)


def tiff(samples, bits, photometric, *, order="<", compression=1, sample_format=1):
    """Written by hand, as Pillow writes none of these."""
    height, width = samples.shape[:2]
    raster = samples.astype(samples.dtype.newbyteorder(order)).tobytes()
    tags = {256: width, 257: height, 258: bits, 259: compression, 262: photometric, 273: 8}
    tags |= {277: samples.size // (height * width), 278: height, 279: len(raster)}
    tags[339] = sample_format
    entries = b"".join(struct.pack(f"{order}HHIHxx", tag, 3, 1, one) for tag, one in tags.items())
    head = (b"II" if order == "<" else b"MM") + struct.pack(f"{order}HI", 42, 8 + len(raster))
    return head + raster + struct.pack(f"{order}H", len(tags)) + entries + bytes(4)


def test_webp_is_read():
    assert np.array_equal(decode_image(saved(COLOUR, "WEBP", lossless=True)), COLOUR)


@pytest.mark.parametrize("order", "<>")
@pytest.mark.parametrize("white", [65535, 4095])
def test_a_deep_tiff_whose_white_is_zero_is_not_read_as_its_negative(order, white):
    samples = white - GREY.astype("u2") * ((white + 1) // 256)
    assert np.array_equal(decode_image(tiff(samples, 16, 0, order=order)), GREY_AS_RGB)


@pytest.mark.parametrize("picture", [GREY, COLOUR])
@pytest.mark.parametrize(
    ("suffix", "kind", "level", "hot"),
    [
        (".png", "u2", 4, 65535),
        (".pnm", "u2", 16, 65535),
        (".tif", "u2", 4, 5000),
        (".tif", "f4", 1 / 255, 1.02),
        (".tif", "f4", 1 / 255, 1e9),
        (".tif", "f4", 1, 70_000),
    ],
)
def test_hot_pixels_do_not_darken_a_deep_image(picture, suffix, kind, level, hot):
    wanted = np.array(picture if picture.ndim == 3 else GREY_AS_RGB)
    samples = (picture.astype("f8") * level).astype(kind)
    samples[3, 5] = samples[9, 20] = hot
    wanted[3, 5] = wanted[9, 20] = 255
    uncompressed = (cv2.IMWRITE_TIFF_COMPRESSION, 1) * (suffix == ".tif")
    stored = samples[..., ::-1] if picture.ndim == 3 else samples
    content = cv2.imencode(suffix, stored, uncompressed)[1].tobytes()
    assert np.array_equal(decode_image(content), wanted)


@pytest.mark.parametrize("spot", [np.s_[:2, :2], np.s_[40:43, 40:43], np.s_[10:20, 50:58]])
def test_a_cluster_of_saturated_pixels_does_not_darken_a_ten_bit_image(spot):
    wanted = np.random.default_rng(0).integers(256, size=(100, 100), dtype="u1")
    samples = wanted.astype("u2") * 4
    samples[spot], wanted[spot] = 65535, 255
    assert np.array_equal(decode_image(tiff(samples, 16, 1))[..., 0], wanted)


def test_small_bright_characters_keep_a_sixteen_bit_image_at_its_depth():
    wanted = np.full((160, 160), 3, "u1")
    cv2.putText(wanted, "7", (90, 100), cv2.FONT_HERSHEY_SIMPLEX, 0.7, 250, 2, cv2.LINE_AA)
    assert np.array_equal(decode_image(tiff(wanted.astype("u2") * 256, 16, 1))[..., 0], wanted)


@pytest.mark.parametrize(
    ("content", "named"),
    [
        (tiff(GREY, 8, 1, compression=34712), "1 × 8-bit unsigned samples and compression 34712"),
        (tiff(GREY.astype("c8"), 64, 1, sample_format=6), "64-bit complex"),
        (SAMPLES["jpeg"].replace(b"\xff\xc0\0\x11\x08", b"\xff\xc1\0\x11\x0c"), "12-bit"),
        (saved(GREY, "GIF"), "GIF"),
        (saved(GREY, "JPEG2000"), "JPEG 2000"),
        (b"\0\0\0\x18ftypheic" + bytes(40), "HEIC"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_sound_file_of_another_kind_is_named_and_not_called_damaged(content, named):
    with pytest.raises(ImageError, match=f"{named}.* cannot be read; save it as"):
        decode_image(content)


@pytest.mark.parametrize("options", [{}, {"restart_marker_blocks": 1}])
def test_a_jpeg_may_lack_its_end_mark_but_none_of_its_pixels(options):
    content = saved(COLOUR, "JPEG", **options)
    for padding in (b"", bytes(500)):
        assert np.array_equal(decode_image(content[:-2] + padding), decode_image(content))
        for missing in range(4, 400, 3):
            with pytest.raises(ImageError, match="truncated"):
                decode_image(content[:-missing] + padding)
