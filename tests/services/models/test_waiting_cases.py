import numpy as np
import pytest
from sqlalchemy import select

from app import resources
from app.common.tasks import Task
from app.core.reasons import Cause
from app.services import review
from app.services.cases.decisions import DecisionReason
from app.services.intake import ingest
from app.services.models import activation, waiting_cases
from app.services.support.pictures import encode
from app.simulation.pieces import render_billet_frame
from app.storage.schema.pieces import pieces, verdicts
from tests.teaching import put_to_work

COIL, BILLET = map(resources.load_profile, ("coil", "billet"))


def rows(station, *columns):
    with station.database.read() as connection:
        query = select(*columns).order_by(columns[0].table.c.id)
        return [tuple(row) for row in connection.execute(query)]


def misread(station, profile, paths, expected=None):
    """Ingests with a model that takes 3 for 8, then goes back to the shipped one."""
    put_to_work(station, profile)
    ingest(station, profile, paths, expected=expected)
    activation.roll_back(station, profile)


def test_a_case_passes_from_its_stored_image_and_keeps_its_earlier_verdict(station, camera):
    paths = [camera.coil("G512345"), camera.coil("G512346", painted="G597021")]
    misread(station, COIL, paths)
    for path in paths:
        path.unlink()
    assert waiting_cases.stale_cases(station, COIL) == 2

    done = waiting_cases.reread(station, COIL)

    assert (done.done, done.passed, done.skipped) == (2, 1, 0)
    assert [case.expected for case in review.queue(station)] == ["G512346"]
    history = rows(station, verdicts.c.piece_id, verdicts.c.occasion, verdicts.c.text)
    assert [one[1:] for one in history if one[0] == 1] == [
        ("ingest", "G512845"),
        ("reread", "G512345"),
    ]
    assert waiting_cases.reread(station, COIL).total == 0


@pytest.mark.parametrize("reads_first", [False, True])
def test_a_case_decided_meanwhile_is_left_alone(sqlite_station, camera, monkeypatch, reads_first):
    station, store = sqlite_station, waiting_cases._store
    misread(station, COIL, [camera.coil("G512345")])

    def decide(*_):
        if review.queue(station):
            review.decide(station, [1], DecisionReason.WRONG_ID)

    if reads_first:
        monkeypatch.setattr(waiting_cases, "_store", lambda *given: decide() or store(*given))
        done = waiting_cases.reread(station, COIL)
    else:
        done = waiting_cases.reread(station, COIL, task=Task(decide))

    assert (done.passed, done.skipped) == (0, 1)
    assert review.case(station, 1).decision.reason is DecisionReason.WRONG_ID
    assert len(rows(station, verdicts.c.id)) == 1


def test_each_case_of_a_frame_gets_its_own_face(sqlite_station, tmp_path):
    painted = ["60741 5212", "60741 5312", "60741 5476"]
    expected = [*painted[:2], "60741 5999"]
    frame, table = tmp_path / "frame.png", tmp_path / "expected.csv"
    frame.write_bytes(encode(render_billet_frame(painted, np.random.default_rng(1))[0], ".png"))
    table.write_text("file,id\n" + "".join(f"frame.png,{code}\n" for code in expected))
    misread(sqlite_station, BILLET, [frame], table)
    assert rows(sqlite_station, pieces.c.waiting) == [(False,), (True,), (True,)]

    waiting_cases.reread(sqlite_station, BILLET)

    assert rows(sqlite_station, pieces.c.expected, pieces.c.text, pieces.c.waiting) == list(
        zip(expected, painted, (False, False, True), strict=True)
    )
    assert rows(sqlite_station, verdicts.c.piece_id) == [(1,), (2,), (3,), (2,), (3,)]


def test_a_piece_that_tracking_does_not_know_stays_a_case(sqlite_station, camera, tmp_path):
    table = tmp_path / "expected.csv"
    table.write_text("file,id\nknown.png,G512456\n")
    paths = [camera.coil("G512456", name="known.png"), camera.coil("G512345", name="stray.png")]
    misread(sqlite_station, COIL, paths, table)

    waiting_cases.reread(sqlite_station, COIL)

    (case,) = review.queue(sqlite_station)
    assert (case.text, case.reason.cause) == ("G512345", Cause.UNEXPECTED_PIECE)
