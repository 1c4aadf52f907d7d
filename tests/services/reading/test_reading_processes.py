from dataclasses import replace

import pytest

from app.services import intake, review
from app.services.cases import evidence
from app.services.inputs.arrivals import Arrival
from app.services.reading import inspect_with_stages, open_reader
from app.services.reading.processes import ReadingProcess


@pytest.fixture(scope="module")
def reader():
    return open_reader("coil")


@pytest.fixture
def child():
    with ReadingProcess() as started:
        yield started


def stored(inspection):
    return [evidence.keep(one, inspection.image, 0).columns for one in inspection.findings]


def test_a_child_gives_what_this_process_gives(child, reader, camera):
    (camera.folder / "empty.png").touch()
    no_marker = camera.billet()
    paths = camera.coil(), camera.coil(painted="G598702"), no_marker, camera.folder / "empty.png"
    for arrival in (Arrival.of_file(path, reader.profile) for path in paths):
        here = inspect_with_stages(reader, arrival)
        assert stored(child.inspect(reader, arrival)) == stored(here)
    assert child.process.poll() is None


def test_a_child_follows_a_change_of_model(child, reader, camera):
    arrival = replace(Arrival.of_file(camera.coil(), reader.profile), expected=())
    readers = reader, open_reader("billet"), reader
    verdicts = [child.inspect(one, arrival).findings[0].verdict for one in readers]
    assert verdicts == ["read", "unreadable", "read"]
    assert child.process.poll() is None


def test_the_work_of_a_killed_child_is_done_here(child, reader, camera):
    arrival = Arrival.of_file(camera.coil(), reader.profile)
    child.process.kill()
    assert [child.inspect(reader, arrival).findings[0].verdict for _ in range(2)] == ["match"] * 2


def test_a_child_ends_with_its_pipe(child):
    child.process.stdin.close()
    assert child.process.wait(60) is not None


def test_a_long_run_is_stored_in_order(station, camera, monkeypatch):
    monkeypatch.setattr("app.services.intake.ingesting.LONG_RUN_FILES", 1)
    camera.coil()
    wrong = [camera.coil(f"G51234{last}", painted="G598702").name for last in range(4)]
    done = intake.ingest(station, "coil", [camera.folder])
    assert (done.matches, done.problems) == (1, ())
    cases = sorted(review.queue(station), key=lambda case: case.piece_id)
    assert [case.file_name for case in cases] == wrong
