import numpy as np
import pytest
from PIL import Image

from app.core.reasons import Cause
from app.services import intake, review
from app.services.cases.decisions import DecisionReason
from app.services.feeds.states import Trouble
from tests.watching import end_the_wait, states, verdicts
from tests.watching import watch as watch

ONE, OTHER = "60731 5312", "71842 9056"


@pytest.fixture
def table(tmp_path):
    path = tmp_path / "ids.csv"
    path.write_text("file,id\n")
    return path


def list_ids(table, *ids, name="a.png"):
    table.write_text("file,id\n" + "".join(f"{name},{code}\n" for code in ids))


@pytest.mark.parametrize("restart", [False, True])
def test_an_id_that_comes_after_its_image_is_verified_then(station, camera, watch, table, restart):
    camera.billet(ONE, name="a.png")
    camera.billet(OTHER, name="b.png")
    line = watch(station, table=table).run()
    assert states(station) == [("read", None, False)] * 2
    table.write_text(f"file,id\na.png,{ONE}\nb.png,{ONE}\n")
    (camera.folder / "a.png").unlink()  # the stored image serves
    (watch(station, table=table) if restart else line).run()
    end_the_wait(station)
    line.run()
    assert states(station) == [("match", ONE, False), ("mismatch", ONE, True)]


def test_a_piece_whose_id_does_not_come_is_a_case_until_it_does(station, camera, watch, table):
    camera.billet(name="a.png")
    watch(station, table=table).run()
    end_the_wait(station)
    line = watch(station, table=table).run()
    case = review.case(station, review.queue(station)[0].piece_id)
    assert case.finding.reason.cause is Cause.UNEXPECTED_PIECE
    assert case.finding.attempts[0].stages
    list_ids(table, ONE)
    line.run()
    assert states(station) == [("match", ONE, False)]
    assert [one.verdict["occasion"] for one in line.stored] == ["no_id", "late_id"]


def test_without_tracking_a_piece_is_just_read(sqlite_station, camera, watch):
    camera.billet(name="a.png")
    watch(sqlite_station, id_wait=0).run()
    assert states(sqlite_station) == [("read", None, False)]


def test_a_frames_ids_may_come_one_by_one_in_any_order(sqlite_station, camera, watch, table):
    halves = [camera.billet(code) for code in (ONE, OTHER)]
    frame = np.hstack([np.asarray(Image.open(path)) for path in halves])
    for path in halves:
        path.unlink()
    Image.fromarray(frame).save(camera.folder / "a.png")
    line = watch(sqlite_station, table=table).run()
    first, second = (one.finding.text for one in line.stored)
    list_ids(table, second)
    line.run()
    assert states(sqlite_station) == [("read", None, True), ("match", second, False)]
    list_ids(table, second, first, "55555 5555")
    line.run()
    assert states(sqlite_station) == [
        ("match", first, False),
        ("match", second, False),
        ("unreadable", "55555 5555", True),
    ]
    assert [one.verdict["piece_id"] for one in line.stored].count(2) == 2  # not verified twice


def test_a_corrected_id_reopens_a_match_and_a_dropped_row_does_not(
    sqlite_station, camera, watch, table
):
    camera.billet(name="a.png")
    list_ids(table, ONE)
    line = watch(sqlite_station, table=table).run()
    list_ids(table)
    assert len(line.run().stored) == 1
    list_ids(table, OTHER)
    line.run()
    assert states(sqlite_station) == [("mismatch", OTHER, True)]


def test_an_id_for_a_reused_name_goes_to_the_latest_image_only(
    sqlite_station, camera, watch, table
):
    camera.billet(ONE, name="a.png")
    line = watch(sqlite_station, table=table).run()
    camera.billet(OTHER, name="a.png")
    line.run()
    list_ids(table, OTHER)
    line.run()
    end_the_wait(sqlite_station)
    list_ids(table, "55555 5555")  # for the next image of that name
    line.run()
    assert states(sqlite_station) == [("read", None, True), ("match", OTHER, False)]


def test_a_row_that_fits_two_images_serves_only_the_one_it_was_sure_of(
    sqlite_station, camera, watch, table
):
    list_ids(table, ONE)
    camera.billet(name="day1/a.png")
    line = watch(sqlite_station, table=table, id_wait=0).run()
    camera.billet(name="day2/a.png")
    line.run()
    assert states(sqlite_station) == [("match", ONE, False), ("read", None, True)]
    assert any("a.png could be" in message for message in line.said)


@pytest.mark.parametrize("caught", [b"", b"PK\x03\x04 half a workbook", None])
def test_a_table_caught_half_saved_leaves_the_last_good_one_in_use(
    sqlite_station, camera, watch, table, caught
):
    list_ids(table, ONE)
    line = watch(sqlite_station, table=table).run(1)
    table.unlink() if caught is None else table.write_bytes(caught)
    camera.billet(name="a.png")
    assert line.run().troubles[Trouble.TRACKING].endswith("the last good version is in use")
    assert verdicts(sqlite_station) == ["match"]
    list_ids(table, ONE)
    assert not line.run().troubles


def test_a_table_that_never_rests_is_still_read(sqlite_station, camera, watch, table):
    camera.billet(name="a.png")
    line = watch(sqlite_station, table=table).run()
    for number in range(6):
        table.write_text(f"file,id\na.png,{ONE}\n" + "\n" * number)
        line.clock.now += 1
        line.watcher.step()
    assert verdicts(sqlite_station) == ["match"]


def test_ingesting_again_verifies_what_the_table_now_lists(station, camera, table):
    def ingest(expected=table):
        return intake.ingest(station, "billet", [camera.folder], expected=expected)

    camera.billet(name="a.png")
    named = camera.billet(OTHER, painted=ONE)
    assert ingest().cases == 2
    review.decide(station, [1, 2], DecisionReason.TRACKING)
    table.write_text(f"file,id\na.png,{ONE}\n{named.name},{ONE}\n")
    again = ingest()
    assert (again.known, again.pieces, again.reverified) == (2, 0, 2)
    assert ingest().reverified == ingest(None).reverified == 0  # a name never undoes the table
    assert states(station) == [("match", ONE, False)] * 2
