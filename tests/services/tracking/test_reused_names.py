"""A row serves one image, whatever a camera does with its names."""

from dataclasses import replace
from datetime import datetime
from importlib import import_module

import openpyxl
import pytest

from app.core.id_source import IdSource
from app.core.prepare.images import ImageError
from app.services import intake, review
from app.services.cases.decisions import DecisionReason
from app.services.inputs import arrivals
from app.services.inputs.answers import Answer, Listed
from app.services.intake import preparing
from app.storage.schema.line import used_rows
from tests.watching import anew, causes, end_the_wait, states, verdicts
from tests.watching import watch as watch

A, B, C, D = "61255 5234", "61490 5331", "60731 5312", "71842 9056"
MIGRATION = "app.storage.migrations.versions.0010_tracking"


class Mill:
    """A camera that always writes `a.bmp`, and its table."""

    def __init__(self, station, camera, watch):
        self.station, self.camera, self.watch = station, camera, watch
        self.table = camera.folder.parent / "ids.csv"
        self.table.write_text("file,id\n")
        self.start()

    def start(self, **options):
        self.line = self.watch(self.station, table=self.table, **options)

    def rows(self, *rows, header="file,id"):
        self.table.write_text(header + "".join(f"\na.bmp,{row}" for row in rows))
        self.line.run()

    def piece(self, painted, name="a.bmp"):
        anew(self.camera, painted, name=name)
        self.line.run()


@pytest.fixture
def mill(sqlite_station, camera, watch):
    return Mill(sqlite_station, camera, watch)


@pytest.mark.parametrize("appended", [False, True])
def test_the_old_row_does_not_verify_the_next_image(station, camera, watch, appended):
    mill = Mill(station, camera, watch)
    mill.rows(A)
    mill.piece(A)
    mill.start()
    mill.piece(A)
    assert verdicts(station) == ["match", "read"]
    mill.rows(*[A] * appended, B)
    assert states(station) == [("match", A, False), ("mismatch", B, True)]
    mill.piece(C)
    mill.rows(*[A, B] * appended, C)
    assert verdicts(station) == ["match", "mismatch", "match"]


@pytest.mark.parametrize(("appended", "told"), [(True, False), (False, True)])
def test_rows_that_come_early_wait_for_their_images(mill, appended, told):
    mill.start(reused_names=told)
    ids = [A, B, B, A] if appended else [A, B, A]
    for count, code in enumerate(ids, 1):
        mill.rows(*(ids[:count] if appended else [code]))
        mill.piece(code)
    mill.line.clock.now += 100
    mill.line.run()
    assert states(mill.station) == [("match", code, False) for code in ids]


def test_a_row_added_to_a_matched_image_is_a_missing_piece_if_no_image_comes(mill):
    mill.rows(A)
    mill.piece(A)
    mill.rows(A, B)
    assert causes(mill.station) == [None]
    mill.line.clock.now += 60
    mill.line.run()
    assert causes(mill.station) == [None, "missing_piece"]


def test_a_correction_that_released_one_image_is_not_the_next_ones_row(mill):
    mill.rows(A)
    mill.piece(B)
    mill.rows(B)
    mill.piece(B)
    assert states(mill.station) == [("match", B, False), ("read", None, False)]


@pytest.mark.parametrize(
    ("header", "second", "cause"),
    [
        ("file,id,at", f"{A},08:01", None),
        ("file,id,at", f"{A},08:00", "row_used"),
        ("file,id,at,status", f"{A},08:00,done", "row_used"),
        ("file,id,at,weight", f"{A},08:00,2150", "row_used"),
        ("file,id", A, "row_used"),
    ],
)
def test_billets_of_one_heat_need_a_row_that_is_visibly_new(mill, header, second, cause):
    mill.rows(f"{A},08:00,planned", header="file,id,at,status")
    mill.piece(A)
    mill.rows(second, header=header)
    mill.piece(A)
    end_the_wait(mill.station)
    mill.line.run()
    assert causes(mill.station) == [None, cause]


def test_a_workbooks_time_of_day_tells_rows_apart(mill):
    mill.table = mill.table.with_suffix(".xlsx")
    mill.start()
    for minute in (1, 2):
        book = openpyxl.Workbook()
        book.active.append(["file", "id", "at"])
        book.active.append(["a.bmp", A, datetime(2025, 3, 14, 8, minute)])
        book.save(mill.table)
        mill.piece(A)
    assert verdicts(mill.station) == ["match", "match"]


def test_pieces_that_run_one_ahead_of_their_rows_are_all_held(mill):
    mill.start(reused_names=True)
    for given, painted in ((A, A), (B, C), (C, D), (D, A), (A, B), (B, B), (C, C)):
        mill.rows(given)
        mill.piece(painted)
    assert causes(mill.station) == [None, *["row_unsure"] * 4, None, None]
    assert [one.verdict["verdict"] for one in mill.line.stored].count("match") == 2
    assert verdicts(mill.station)[-2:] == ["read", "match"]


def test_releasing_a_piece_teaches_the_feed_that_rows_have_changed_sides(mill):
    mill.rows(A)
    mill.piece(A)
    mill.piece(D)  # its row never comes
    for code in (B, C):
        mill.piece(code)
        mill.rows(code)
    assert causes(mill.station)[2:] == ["row_unsure", "row_unsure"]
    review.decide(mill.station, [4], DecisionReason.CLASSIFICATION, true_text=C)
    mill.piece(A)
    mill.rows(A)
    assert verdicts(mill.station)[-1] == "match"


def test_an_image_left_over_from_before_puts_no_row_out_of_step_for_good(mill):
    mill.piece(D)
    for code in (A, B, C):
        mill.rows(code)
        mill.piece(code)
    assert causes(mill.station)[2:] == ["row_unsure", "row_unsure"]
    review.decide(mill.station, [3], DecisionReason.CLASSIFICATION, true_text=B)
    mill.rows(D)
    mill.piece(D)
    assert verdicts(mill.station)[-1] == "match"


def test_two_pieces_that_changed_places_are_two_mismatches(mill):
    for given, painted in ((A, B), (B, A), (C, C)):
        mill.piece(painted)
        mill.rows(given)
    assert verdicts(mill.station) == ["mismatch", "mismatch", "match"]


def test_with_more_new_rows_than_markings_none_releases(mill):
    mill.rows(A)
    mill.piece(A)
    mill.table.write_text(f"file,id\na.bmp,{A}\na.bmp,{B}\na.bmp,{C}\n")
    mill.piece(B)  # the image that B was for came and went unseen
    assert causes(mill.station) == [None, "row_unsure", "missing_piece"]


def test_a_row_without_a_folder_serves_one_of_the_days_folders(mill):
    mill.rows(A)
    mill.piece(A, "monday/a.bmp")
    (mill.camera.folder / "monday" / "a.bmp").unlink()
    mill.piece(A, "tuesday/a.bmp")
    assert verdicts(mill.station) == ["match", "read"]


def test_a_damaged_image_uses_its_row_but_a_half_written_or_locked_one_keeps_it(mill, monkeypatch):
    def locked(_path):
        raise ImageError("the file cannot be read: Permission denied")

    mill.start(write_wait=0, reused_names=True)
    mill.rows(A)
    path = mill.camera.billet(A, name="a.bmp")
    whole = path.read_bytes()
    for content in (whole[:5000], whole):
        path.write_bytes(content)
        mill.line.run()
    mill.rows(B)
    with monkeypatch.context() as patch:
        patch.setattr(arrivals, "read_file", locked)
        mill.piece(B)
    mill.line.clock.now += 30
    mill.rows(B)
    mill.rows(C)
    path.write_bytes(b"not an image" * 200)
    mill.line.run()
    mill.piece(C)
    assert verdicts(mill.station) == ["error", "match", "error", "match", "error", "read"]


def test_ingest_does_not_use_a_row_twice_either(station, camera, tmp_path):
    table = tmp_path / "ids.csv"
    table.write_text(f"file,id\na.bmp,{A}\n")
    for _ in range(2):
        intake.ingest(station, "billet", [anew(camera, A, name="a.bmp")], expected=table)
    assert causes(station) == [None, "row_used"]
    table.write_text(f"file,id\na.bmp,{A}\na.bmp,{A}\n")
    intake.ingest(station, "billet", [camera.folder], expected=table)
    assert states(station) == [("match", A, False)] * 2


def test_a_row_that_the_last_release_used_stays_used(station, camera, tmp_path):
    path, table = camera.billet(A, name="a.bmp"), tmp_path / "ids.csv"
    table.write_text(f"file,id\na.bmp,{A}\n")
    intake.ingest(station, "billet", [path], expected=table)
    with station.database.write() as connection:
        connection.execute(used_rows.delete())
        connection.exec_driver_sql(import_module(MIGRATION).TAKEN_SO_FAR)
    intake.ingest(station, "billet", [anew(camera, A, name="a.bmp")], expected=table)
    assert causes(station) == [None, "row_used"]


def test_two_workers_cannot_both_take_a_row(station, camera):
    def prepared():
        path = anew(camera, A, name="a.bmp")
        arrival = replace(arrivals.Arrival.of_file(path, profile), answer=answer)
        return preparing.prepare(station, profile, arrival)

    profile, answer = station.profiles.named("billet"), Answer(IdSource.TABLE, (Listed(A),))
    for one in (prepared(), prepared()):
        intake.commit(station, [one])
    assert causes(station) == [None, "row_unsure"]
