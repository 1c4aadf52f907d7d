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
CODECS = {"mp4": "mp4v", "avi": "MJPG", "mkv": "mp4v"}


@pytest.fixture(scope="module")
def reader():
    return open_reader("coil")


@pytest.fixture
def clip(tmp_path):
    def filmed(*scenes, kind="avi"):
        """Each scene is a painted ID and its fault. The file's name expects ONE."""
        path = tmp_path / f"25-03-14-06-30-00-{ONE}.{kind}"
        writer = cv2.VideoWriter(str(path), cv2.VideoWriter_fourcc(*CODECS[kind]), 10, (376, 678))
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
