"""Pieces that read as their expected ID, and are held all the same."""

import os
import shutil

import pytest

from app.core.profile import parse_profile
from app.services import intake, review
from app.services.cases.decisions import DecisionReason
from app.services.models import waiting_cases
from app.services.tracking import holds
from app.storage.history import pieces
from tests.watching import anew, causes, states, verdicts
from tests.watching import watch as watch

ONE, OTHER = "60731 5312", "71842 9056"


@pytest.fixture
def table(tmp_path):
    path = tmp_path / "ids.csv"
    path.write_text(f"file,id\na.png,{ONE}\n")
    return path


def unique(station):
    source = station.profiles.named("billet").source
    if "[verify]" not in source:
        source += "\n[verify]\n"
    return parse_profile(source.replace("[verify]", "[verify]\nunique_ids = true"), "unique")


def reread_all(station):
    """As a new model would, which reads no worse than the old one."""
    with station.database.write() as connection:
        connection.execute(pieces.pieces.update().values(model_id=0))
    return waiting_cases.reread(station, station.profiles.named("billet"))


def test_a_repeated_image_stays_held_through_a_late_id_and_a_new_model(
    station, camera, watch, table
):
    first = camera.billet(name="a.png")
    line = watch(station, table=table).run()
    shutil.copy(first, camera.folder / "b.png")
    assert line.run().stored[-1].finding.reason.text.startswith("the image is a copy of a.png")
    for code, cause in ((OTHER, "other_id"), (ONE, "repeated_image")):
        table.write_text(f"file,id\na.png,{ONE}\nb.png,{code}\n")
        line.run()
        assert causes(station) == [None, cause]
    progress = reread_all(station)
    assert (progress.done, progress.passed, progress.skipped) == (1, 0, 0)
    assert states(station) == [("match", ONE, False), ("unreadable", ONE, True)]
    with station.database.read() as connection:
        latest = pieces.verdict(connection, pieces.piece(connection, 2)["verdict_id"])
    assert (latest["occasion"], latest["expected_from"]) == ("reread", "table")
    assert review.case(station, 2).finding.attempts[0].stages


def test_the_same_bytes_under_the_same_name_are_held_once(station, camera, watch):
    path = camera.billet()
    frozen, other = path.read_bytes(), anew(camera, name=path.name).read_bytes()
    lines = [watch(station), watch(station)]
    for second, content in enumerate((frozen, frozen, other, frozen)):
        path.write_bytes(content)
        os.utime(path, (2e9 + second,) * 2)
        for line in lines:
            line.run()
    held = [None, "repeated_image", None, "repeated_image"]
    assert causes(station) == held
    os.utime(path, (2.1e9,) * 2)  # as when a folder is restored while the feed is down
    watch(station).run()
    intake.ingest(station, "billet", [camera.folder])
    assert causes(station) == held


def test_a_new_model_does_not_pass_a_piece_that_waits_for_tracking(
    sqlite_station, camera, watch, table
):
    table.unlink()
    camera.billet()
    watch(sqlite_station, table=table).run()
    assert reread_all(sqlite_station).done == 1
    assert causes(sqlite_station) == ["no_tracking"]


def test_one_batch_releases_a_unique_id_once(station, camera):
    paths = [anew(camera) for _ in range(2)]
    done = intake.ingest(station, unique(station), paths)
    assert (done.matches, done.cases, verdicts(station)) == (1, 1, ["match", "unreadable"])
    assert review.queue(station)[0].reason.details == {"piece": "1", "file": paths[0].name}
    intake.ingest(station, "billet", [anew(camera)])
    assert verdicts(station)[-1] == "match"


def test_an_operators_release_counts_for_as_long_as_it_stands(station, camera):
    def ingest(**options):
        intake.ingest(station, profile, [anew(camera, **options)])
        return causes(station)[-1]

    def twin_of(piece_id):
        with station.database.read() as connection:
            return holds.released_twin(connection, pieces.piece(connection, piece_id))

    profile = unique(station)
    ingest(painted=OTHER)
    released = review.decide(station, [1], DecisionReason.CLASSIFICATION, true_text=ONE)
    assert (ingest(), twin_of(1), twin_of(2).details["piece"]) == ("already_released", None, "1")
    review.undo(station, released)
    review.decide(station, [1], DecisionReason.WRONG_ID)
    assert (twin_of(2), ingest(), ingest()) == (None, None, "already_released")
