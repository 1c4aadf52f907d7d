import io
import os
import shutil
from datetime import timedelta
from pathlib import Path

import pytest
from PIL import Image

from app.core.prepare.images import ImageError
from app.core.reader import Reader
from app.services import intake, review
from app.services.feeds import states
from app.services.feeds.states import FeedState, Trouble
from app.services.inputs import arrivals
from app.services.maintenance import daily
from app.services.plant import outbox
from app.services.station import Station
from app.services.support.errors import ServiceError
from tests.watching import verdicts
from tests.watching import watch as watch


@pytest.fixture
def opened(monkeypatch):
    """The names of the image files that were read."""
    names, read = [], arrivals.read_file
    monkeypatch.setattr(arrivals, "read_file", lambda path: names.append(path.name) or read(path))
    return names


def whole_image(camera, kind):
    path, content = camera.billet(), io.BytesIO()
    with Image.open(path) as image:
        image.save(content, kind, quality=95)
    path.unlink()
    return path.with_suffix(f".{kind}"), content.getvalue()


def test_images_are_taken_from_subfolders_and_left_as_they_are(station, camera, watch):
    paths = [camera.billet()]
    line = watch(station).run()
    paths.append(camera.billet(name="night/钢 1.PNG"))
    for name in (".a.png", "~b.png", "c.png.part", "d.tmp", ".sync/e.png", "$RECYCLE.BIN/f.png"):
        camera.billet(name="x.png").replace(_made(camera.folder / name))
    before = [(path.stat().st_mtime_ns, path.read_bytes()) for path in paths]
    line.run()
    assert verdicts(station) == ["match", "read"]
    assert [(path.stat().st_mtime_ns, path.read_bytes()) for path in paths] == before
    (camera.folder / "c.png.part").rename(camera.folder / "c.png")
    assert line.run().stored[-1].file["name"] == "c.png"


def _made(path):
    path.parent.mkdir(exist_ok=True)
    return path


@pytest.mark.parametrize("reserved", [False, True])
@pytest.mark.parametrize("kind", ["png", "jpeg", "bmp", "tiff"])
def test_a_file_that_pauses_half_written_is_waited_for(
    sqlite_station, camera, watch, kind, reserved
):
    path, content = whole_image(camera, kind)
    line = watch(sqlite_station)
    for written in (0, len(content) // 2, len(content) - (400 if kind != "png" else 8)):
        path.write_bytes(content[:written].ljust(len(content) if reserved else 0, b"\0"))
        assert not line.run(10).stored
    path.write_bytes(content)
    (stored,) = line.run().stored
    assert (stored.verdict["verdict"], stored.file["size"]) == ("match", len(content))


def test_a_file_that_is_never_finished_becomes_a_case_and_delays_no_other(
    sqlite_station, camera, watch
):
    path, content = whole_image(camera, "jpeg")
    path.write_bytes(content[:2000])
    camera.billet()
    line = watch(sqlite_station).run(15)
    assert verdicts(sqlite_station) == ["match"]
    line.run(10)
    (case,) = review.queue(sqlite_station)
    assert case.reason.text == "the JPEG image is truncated or damaged"


def test_a_restart_catches_up_without_opening_what_is_stored(station, camera, watch, opened):
    camera.billet()
    (camera.folder / "empty.png").touch()
    intake.ingest(station, "billet", [camera.folder])
    missed = camera.billet("71842 9056")
    opened.clear()
    watch(station).run(30)
    assert (opened, review.piece_count(station)) == ([missed.name], 3)


def test_a_file_replaced_under_its_name_is_a_new_piece_and_a_touched_one_is_not(
    sqlite_station, camera, watch
):
    path = camera.billet(name="latest.png")
    line = watch(sqlite_station).run()
    os.utime(path, (1e9, 1e9))
    line.run()
    camera.billet("71842 9056", name=path.name)
    os.utime(path, (1e9, 1e9))
    assert [one.finding.text for one in line.run().stored] == ["60731 5312", "71842 9056"]


def test_a_share_that_vanishes_is_shown_and_caught_up_with(sqlite_station, camera, watch, opened):
    camera.billet()
    line = watch(sqlite_station).run()
    missed = camera.billet("71842 9056")
    line.run(1)
    away = camera.folder.rename(camera.folder.with_name("away"))
    assert list(line.run(30).troubles) == [Trouble.FOLDER]
    camera.folder.mkdir()
    assert list(line.run().troubles) == [Trouble.EMPTY]
    opened.clear()
    camera.folder.rmdir()
    away.rename(camera.folder)
    assert not line.run().troubles
    assert (opened, verdicts(sqlite_station)) == ([missed.name], ["match", "match"])
    assert len(line.said) == 4  # each trouble once, and its end


def test_a_folder_that_is_tidied_is_no_trouble(sqlite_station, camera, watch):
    path = camera.billet()
    line = watch(sqlite_station).run()
    path.unlink()
    assert not line.run().troubles


def test_an_unreadable_subfolder_is_shown_and_the_rest_go_on(
    sqlite_station, camera, watch, monkeypatch
):
    def scandir(path):  # permissions do not bind root, who may be running this
        if Path(path).name == "locked":
            raise PermissionError(13, "Permission denied")
        return listing(path)

    camera.billet(name="locked/a.png")
    camera.billet("71842 9056")
    line, listing = watch(sqlite_station), os.scandir
    with monkeypatch.context() as patch:
        patch.setattr(os, "scandir", scandir)
        assert line.run().troubles[Trouble.SUBFOLDER].endswith("locked: Permission denied")
    assert verdicts(sqlite_station) == ["match"]
    assert (line.run().troubles, verdicts(sqlite_station)) == ({}, ["match", "read"])


def test_a_locked_file_is_one_case_and_is_read_once_it_can_be(
    sqlite_station, camera, watch, monkeypatch
):
    def locked(_path):
        raise ImageError("the file cannot be read: Permission denied")

    camera.billet()
    with monkeypatch.context() as patch:
        patch.setattr(arrivals, "read_file", locked)
        watch(sqlite_station, write_wait=0).run(35)
    assert verdicts(sqlite_station) == ["error"]
    watch(sqlite_station).run()
    assert verdicts(sqlite_station) == ["error", "match"]


def test_a_frozen_camera_is_recorded_and_shown_until_it_moves(sqlite_station, camera, watch):
    shutil.copy(camera.billet(), camera.folder / "later.png")
    line = watch(sqlite_station).run()
    assert (len(line.stored), list(line.troubles)) == (2, [Trouble.FROZEN])
    camera.billet("71842 9056")
    assert not line.run().troubles


def test_workers_share_a_folder_and_cover_for_one_that_stops(station, camera, watch, opened):
    for number in range(8):
        camera.billet(name=f"{number}.png")
    one, other = watch(station), watch(station)
    for line in (one, other, one):
        line.watcher.report()
    for line in (one, other) * 2:
        line.run(1)
    assert one.stored and other.stored
    assert len(opened) == review.piece_count(station) == 8
    for number in range(8, 14):
        camera.billet(name=f"{number}.png")
    one.run(7)
    other.run()
    assert len(opened) == review.piece_count(station) == 14


def test_a_lost_connection_loses_no_image(postgresql_server, postgresql_db, camera, watch):
    with Station.open(postgresql_db) as station:
        line = watch(station)
        camera.billet()
        postgresql_server.stop()
        try:
            line.run()
            line.watcher.report()
        finally:
            postgresql_server.start()
        assert "no connection" in line.said[0]
        assert postgresql_server.password not in line.said[0]
        assert (line.run().troubles, verdicts(station)) == ({}, ["match"])


@pytest.mark.parametrize("where", ["reader", "commit"])
def test_a_fault_on_one_image_is_one_case(sqlite_station, camera, watch, monkeypatch, where):
    inspect, run = Reader.inspect, outbox.after_verdict

    def bad_reader(self, image, expected, **options):
        return 1 / 0 if "71842-9056" in expected else inspect(self, image, expected, **options)

    def bad_commit(*arguments):
        return 1 / 0 if arguments[-1].text == "71842 9056" else run(*arguments)

    if where == "reader":
        monkeypatch.setattr(Reader, "inspect", bad_reader)
    else:
        monkeypatch.setattr(outbox, "after_verdict", bad_commit)
    for code in ("60731 5312", "71842 9056", "61255 5234"):
        camera.billet(code)
    watch(sqlite_station, write_wait=0).run()
    assert verdicts(sqlite_station) == ["match", "error", "match"]
    assert "ZeroDivisionError" in review.queue(sqlite_station)[0].reason.text


def test_a_feed_that_dies_shows_as_silent_until_another_takes_its_place(
    station, camera, watch, monkeypatch
):
    watch(station).watcher.report()
    clock = states.leases.now
    monkeypatch.setattr(states.leases, "now", lambda one: clock(one) + timedelta(seconds=31))
    assert [one.state for one in states.feed_health(station)] == [FeedState.SILENT]
    watch(station).watcher.report()
    states.forget_ended(station, daily.this_computer(), str(camera.folder))
    assert [one.state for one in states.feed_health(station)] == [FeedState.WATCHING]


def test_taking_images_in_needs_the_role(sqlite_station, camera, watch):
    sqlite_station.permissions = frozenset()
    with pytest.raises(ServiceError):
        watch(sqlite_station)
    with pytest.raises(ServiceError):
        intake.ingest(sqlite_station, "billet", [camera.billet()])
    assert review.piece_count(sqlite_station) == 0
