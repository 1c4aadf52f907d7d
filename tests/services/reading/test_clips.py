import struct
from dataclasses import replace

import cv2
import numpy as np
import pytest

from app.core.prepare import clips
from app.core.reader import Reader
from app.core.reasons import Cause
from app.services import review
from app.services.intake import ingest
from app.services.reading import inspect_file, open_reader
from app.simulation.pieces import Fault, render_coil

ONE, OTHER = "G512345", "G598702"
CODECS = {"mp4": "mp4v", "avi": "MJPG", "mkv": "mp4v", "mpg": "MPG2", "m2ts": "MPG2"}


@pytest.fixture(scope="module")
def reader():
    return open_reader("coil")


@pytest.fixture
def clip(tmp_path):
    def filmed(*scenes, kind="avi"):
        """Each scene is a painted ID and its fault. The file's name expects ONE."""
        path = tmp_path / f"25-03-14-06-30-00-{ONE}.{kind}"
        writer = cv2.VideoWriter(str(path), cv2.VideoWriter_fourcc(*CODECS[kind]), 25, (376, 678))
        for seed, (text, fault) in enumerate(scenes):
            for _ in range(2):
                writer.write(
                    render_coil(text, np.random.default_rng(seed), fault)[:678, :, ::-1].copy()
                )
        writer.release()
        return path

    return filmed


@pytest.mark.parametrize("kind", CODECS)
def test_one_sure_frame_passes_a_clip_and_a_cut_off_one_is_an_error(reader, clip, kind):
    path = clip((ONE, Fault.ABSENT), (ONE, Fault.NONE), (ONE, Fault.ABSENT), kind=kind)
    assert [(one.verdict, one.text) for one in inspect_file(reader, path).results] == [
        ("match", ONE)
    ]
    path.write_bytes(path.read_bytes()[:-3000])
    (result,) = inspect_file(reader, path).results
    assert (result.verdict, result.reason) == ("error", "the clip is cut off")


def test_a_frame_that_is_sure_of_another_id_holds_the_clip_for_good(sqlite_station, clip, tmp_path):
    path = clip((ONE, Fault.NONE), (ONE, Fault.NONE), (OTHER, Fault.NONE))
    assert ingest(sqlite_station, "coil", [path]).cases == 1
    case = review.case(sqlite_station, 1)
    assert (case.finding.reason.cause, case.original.shape) == (
        Cause.FRAMES_DISAGREE,
        (678, 376, 3),
    )
    assert len(case.finding.other_frames) == 2
    assert ingest(sqlite_station, "coil", [path]).known == 1


def test_a_clip_of_another_piece_is_a_mismatch(reader, clip):
    (result,) = inspect_file(reader, clip((OTHER, Fault.NONE))).results
    assert (result.verdict, result.text) == ("mismatch", OTHER)


def test_fairly_sure_frames_do_not_add_up(reader, clip):
    rules = reader.profile.settings.verify.model_copy(update={"read": 1.0})
    settings = reader.profile.settings.model_copy(update={"verify": rules})
    never_sure = Reader(replace(reader.profile, settings=settings), reader.model)
    frame = render_coil(ONE, np.random.default_rng(0))
    assert never_sure.inspect(frame, [ONE])[0].verdict == "match"
    assert inspect_file(never_sure, clip((ONE, Fault.NONE))).results[0].verdict == "unreadable"


def test_what_is_no_video_or_too_long_is_named(reader, clip, monkeypatch):
    path = clip((ONE, Fault.NONE), (ONE, Fault.NONE))
    monkeypatch.setattr(clips, "MAX_CLIP_FRAMES", 3)
    assert "limit of 3 frames" in inspect_file(reader, path).problem
    path.write_text("#EXTM3U\nother.avi\n")
    assert inspect_file(reader, path).problem.startswith("not a video")


def as_recorded(path, change):
    path.write_bytes(change(path.read_bytes()))
    return path


def outlasted_by_audio(mkv):
    at = mkv.index(b"\x44\x89\x88") + 3  # its duration
    return mkv[:at] + struct.pack(">d", 9000) + mkv[at + 8 :]


def trimmed(mp4):
    """To two frames, from the tenth on."""
    at, scale = mp4.index(b"elst") + 12, mp4.index(b"mdhd") + 16
    start = int.from_bytes(mp4[scale : scale + 4]) * 9 // 25
    return mp4[:at] + struct.pack(">II", 80, start) + mp4[at + 8 :]


@pytest.mark.parametrize(
    ("kind", "change"),
    [
        ("mkv", outlasted_by_audio),
        ("mp4", trimmed),
        ("mp4", lambda mp4: mp4.replace(b"ftyp", b"styp", 1)),
        ("mp4", lambda mp4: mp4.replace(b"ftyp", b"free", 1)),
        ("mpg", bytes),
        ("m2ts", bytes),
    ],
)
def test_a_whole_clip_is_read_however_its_recorder_wrote_it(reader, clip, kind, change):
    path = as_recorded(clip(*[(ONE, Fault.NONE)] * 6, kind=kind), change)
    path = path.rename(path.with_suffix(".mp4"))
    assert [one.verdict for one in inspect_file(reader, path).results] == ["match"]


def test_a_clip_that_was_written_as_a_stream_is_known_to_be_cut_off(reader, clip):
    def streamed(mkv):
        at = mkv.index(b"\x18\x53\x80\x67") + 4  # the length of its segment
        return mkv[:at] + b"\x01" + b"\xff" * 7 + mkv[at + 8 :]

    path = as_recorded(clip(*[(ONE, Fault.NONE)] * 3, kind="mkv"), streamed)
    assert [one.verdict for one in inspect_file(reader, path).results] == ["match"]
    (result,) = inspect_file(reader, as_recorded(path, lambda mkv: mkv[:-3000])).results
    assert (result.verdict, result.reason) == ("error", "the clip is cut off")


@pytest.mark.parametrize(("size", "aspect"), [((188, 678), (2, 1)), ((376, 338), (1, 2))])
def test_pixels_that_are_not_square_are_read_in_their_stated_shape(reader, tmp_path, size, aspect):
    path, coil = tmp_path / "coil.mp4", render_coil(ONE, np.random.default_rng(0))
    writer = cv2.VideoWriter(str(path), cv2.VideoWriter_fourcc(*"mp4v"), 10, size)
    writer.write(cv2.resize(coil[..., ::-1], size, interpolation=cv2.INTER_AREA))
    writer.release()
    assert [one.verdict for one in inspect_file(reader, path).results] == ["unreadable"]

    def stated(mp4):
        at = mp4.index(b"btrt")  # a box of about the same size, which no reader needs
        return mp4[:at] + b"pasp" + struct.pack(">II", *aspect) + mp4[at + 12 :]

    assert [one.text for one in inspect_file(reader, as_recorded(path, stated)).results] == [ONE]
