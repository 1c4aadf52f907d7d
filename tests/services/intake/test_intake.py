import os
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from datetime import datetime
from pathlib import Path

import pytest

from app.core.networks.model import Floors, pack
from app.core.reader import Reader
from app.core.results import Verdict
from app.services import intake, review
from app.services.cases import evidence
from app.services.cases.decisions import DecisionReason
from app.services.station import Station
from app.storage import catalogue
from app.storage.history import lists, pieces
from tests.tasks import cancelled_task


def event_count(station):
    with station.database.read() as connection:
        return lists.event_count(connection)


def test_matches_pass_and_the_rest_wait(station, camera):
    camera.coil("G512345")
    wrong = camera.coil("G512346", painted="G598702")
    done = intake.ingest(station, "coil", [camera.folder])
    assert (done.done, done.pieces, done.matches, done.cases, done.problems) == (2, 2, 1, 1, ())
    (waiting,) = review.queue(station)
    assert (waiting.file_name, waiting.verdict) == (wrong.name, Verdict.MISMATCH)
    assert waiting.seen_at == datetime(2025, 3, 14, 0, 1).astimezone()


def test_running_again_adds_nothing_however_the_path_is_spelled(station, camera, monkeypatch):
    path = camera.billet()
    (camera.folder / "empty.png").touch()
    first = intake.ingest(station, "billet", [camera.folder, path])
    before = event_count(station)
    monkeypatch.chdir(camera.folder)
    again = intake.ingest(station, "billet", [Path("..", camera.folder.name)])
    assert (first.pieces, again.known, again.pieces) == (2, 2, 0)
    assert (
        again.problems == first.problems == (f"{camera.folder / 'empty.png'}: the file is empty",)
    )
    assert event_count(station) == before


def test_unusable_files_become_cases_and_the_rest_go_on(station, camera):
    whole = camera.billet(name="sub/CAFÉ 钢.PNG").read_bytes()
    (camera.folder / "cut.png").write_bytes(whole[:500])
    (camera.folder / "words.jpg").write_text("not a picture")
    (camera.folder / "._hidden.png").write_text("left by a Mac")
    (camera.folder / "notes.txt").write_text("not for reading")
    done = intake.ingest(station, "billet", [camera.folder, camera.folder / "gone.png"])
    assert (done.pieces, done.cases, len(done.problems)) == (3, 2, 3)
    case = review.case(station, review.queue(station)[0].piece_id)
    assert (case.finding.verdict, case.original) == (Verdict.ERROR, None)


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse such names")
def test_a_name_that_is_not_utf8_is_stored(station, camera):
    camera.billet(name=os.fsdecode(b"caf\xe9.png"))
    assert intake.ingest(station, "billet", [camera.folder]).pieces == 1
    assert intake.ingest(station, "billet", [camera.folder]).known == 1


def test_a_crash_in_recognition_costs_one_file(sqlite_station, camera, monkeypatch):
    camera.billet()
    monkeypatch.setattr(Reader, "inspect", lambda *_, **__: 1 / 0)
    done = intake.ingest(sqlite_station, "billet", [camera.folder])
    assert done.cases == 1
    assert "recognition failed: ZeroDivisionError" in done.problems[0]


def test_a_frozen_camera_gives_two_pieces_and_a_flag(station, camera):
    first = camera.billet()
    shutil.copy(first, camera.folder / "later.png")
    intake.ingest(station, "billet", [camera.folder])
    assert [review.case(station, one).same_image_as for one in (1, 2)] == [None, first.name]


def test_the_table_outranks_the_file_name(sqlite_station, camera, tmp_path):
    listed = camera.billet("11111 2222", painted="60731 5312")
    camera.billet("60731 5312")
    table = tmp_path / "ids.csv"
    table.write_text(f"file,id\n{listed.name},60731 5312\n,60731 9999\n")
    done = intake.ingest(sqlite_station, "billet", [camera.folder], expected=table)
    assert done.matches == 2
    assert "has no file" in done.problems[0]


def test_cancelling_keeps_what_was_read(sqlite_station, camera):
    for _ in range(5):
        camera.billet()
    stopped = intake.ingest(sqlite_station, "billet", [camera.folder], task=cancelled_task())
    assert stopped.cancelled
    assert review.piece_count(sqlite_station) == stopped.done == 1
    assert intake.ingest(sqlite_station, "billet", [camera.folder]).pieces == 4


def test_two_stations_store_each_file_once(station, db, camera):
    for _ in range(8):
        camera.billet()
    with Station.open(db) as other, ThreadPoolExecutor(2) as pool:
        runs = pool.map(lambda one: intake.ingest(one, "billet", [camera.folder]), (station, other))
        assert sum(run.pieces for run in runs) == review.piece_count(station) == 8


def test_verdicts_cite_the_model_that_was_active(station, camera):
    intake.ingest(station, "billet", [camera.billet()])
    profile = station.profiles.named("billet")
    strict = replace(station.readers.active_model(profile), floors=Floors(1, 1, 1))
    with station.database.write() as connection:
        model_id = catalogue.add_model(connection, "x", "billet", pack(strict), strict.classes)
        catalogue.activate(connection, "x", "billet", model_id)
    intake.ingest(station, "billet", [camera.billet()])
    before, after = review.case(station, 1), review.case(station, 2)
    assert before.model_id != after.model_id == model_id
    assert before.finding.attempt == "scan"
    # No scan reaches such floors, so it takes both readers to pass the piece.
    assert (after.finding.verdict, after.finding.attempt) == ("match", "general")


def test_a_new_verdict_keeps_the_old_one_and_needs_its_own_decision(station, camera):
    intake.ingest(station, "billet", [camera.billet(painted="71842 9056")])
    review.decide(station, [1], DecisionReason.TRACKING)
    case, setup = review.case(station, 1), station.setup(station.profiles.named("billet"))
    (finding,) = setup.reader.inspect(case.original, ["55555 5555"], keep_stages=True)
    with station.database.write() as connection:
        kept, file = evidence.keep(finding, case.original, 1), pieces.file(connection, 1)
        intake.store_verdict(connection, station, setup, file, kept, piece_id=1, occasion="reread")
        assert pieces.verdict(connection, case.verdict_id)["expected"] == "60731-5312"
    assert [one.expected for one in review.queue(station)] == ["55555 5555"]
