from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from datetime import timedelta

import pytest

from app.core.networks.model import pack
from app.services import intake, review
from app.services.cases import evidence
from app.services.cases.decisions import DecisionReason
from app.services.review import leases
from app.services.station import Station
from app.services.station.roles import Role
from app.services.support.errors import ServiceError
from app.storage import catalogue
from app.storage.history import pieces
from app.storage.schema.leases import leases as table


@pytest.fixture
def cases(station, camera):
    for number in range(7):
        (camera.folder / f"{number}.png").write_text(f"no image {number}")
    intake.ingest(station, "billet", [camera.folder])
    return [one.piece_id for one in review.queue(station)]


@pytest.fixture
def other(station, db):
    with Station.open(db) as opened:
        opened.user = "operator-2"
        yield opened


def let_pass(station, time):
    """Ages every lease, since the database's clock cannot be wound on."""
    with station.database.write() as connection:
        for lease in connection.execute(table.select()).all():
            aged = table.update().values(expires_at=lease.expires_at - time)
            connection.execute(aged.where(table.c.piece_id == lease.piece_id))


def test_a_held_case_names_its_holder_and_cannot_be_decided_elsewhere(station, other, cases):
    assert leases.hold(station, cases[:1]).mine == {cases[0]}
    holdings = leases.hold(other, cases[:2])
    assert (holdings.mine, holdings.elsewhere[cases[0]].user) == ({cases[1]}, "operator-1")
    with pytest.raises(review.ConflictError, match="is open for operator-1"):
        review.decide(other, cases[1::-1], DecisionReason.ABSENT)
    assert review.waiting_count(other) == len(cases)
    review.decide(station, cases[:1], DecisionReason.ABSENT)
    holdings = leases.hold(other, cases[:2])
    assert (holdings.elsewhere, holdings.gone) == ({}, {cases[0]})


def test_a_lease_lasts_while_it_is_renewed_and_no_longer(station, other, cases):
    for _ in range(3):
        leases.hold(station, cases[:1])
        let_pass(station, leases.LENGTH - timedelta(seconds=12))
        assert not leases.hold(other, cases[:1]).mine
    let_pass(station, timedelta(seconds=13))
    assert leases.hold(other, cases[:1]).mine == {cases[0]}
    with pytest.raises(review.ConflictError, match="open for operator-2"):
        review.decide(station, cases[:1], DecisionReason.ABSENT)


def test_moving_on_frees_a_case_and_another_station_may_take_one_over(station, other, cases):
    leases.hold(station, cases[:1])
    leases.hold(station, cases[1:2])
    assert leases.hold(other, cases[:2]).mine == {cases[0]}
    assert leases.hold(other, cases[1:2], take_over=True).mine == {cases[1]}
    assert leases.hold(station, cases[1:2]).elsewhere.keys() == {cases[1]}
    leases.release(other)
    assert leases.hold(station, cases[1:2]).mine == {cases[1]}


def test_the_next_case_is_reserved_only_while_there_are_plenty(station, other, cases):
    assert leases.hold(station, cases[:1], cases[1:]).mine == set(cases[:2])
    assert leases.hold(other, cases[2:3], cases[3:] + cases[:2]).mine == {cases[2]}


def test_of_stations_that_ask_at_once_one_gets_the_case(db, cases):
    with ExitStack() as stack, ThreadPoolExecutor(4) as pool:
        stations = [stack.enter_context(Station.open(db)) for _ in range(4)]
        assert sum(pool.map(lambda one: len(leases.hold(one, cases[:1]).mine), stations)) == 1


def test_someone_who_may_not_decide_holds_and_changes_nothing(station, other, cases):
    decided = review.decide(station, cases[1:2], DecisionReason.ABSENT)
    other.permissions = Role.QUALITY.permissions
    assert not leases.hold(other, cases[:1]).mine
    for attempt in (
        lambda: review.decide(other, cases[:1], DecisionReason.ABSENT),
        lambda: review.undo(other, decided),
        lambda: leases.hold(other, cases[:1], take_over=True),
    ):
        with pytest.raises(ServiceError, match="operator-2"):
            attempt()
    assert review.waiting_count(station) == len(cases) - 1


def test_a_case_read_again_cannot_be_decided_unseen(station, cases):
    case = review.case(station, cases[0])
    setup = station.setup(station.profiles.named("billet"))
    with station.database.write() as connection:
        kept = evidence.keep(case.finding, None, 1.0)
        file = pieces.file(connection, 1)
        again = intake.store_verdict(connection, station, setup, file, kept, piece_id=cases[0])
    with pytest.raises(review.ConflictError, match="read again"):
        review.decide(station, cases[:1], DecisionReason.ABSENT, seen={cases[0]: case.verdict_id})
    assert review.decide(station, cases[:1], DecisionReason.ABSENT, seen={cases[0]: again["id"]})


def test_an_activated_model_reads_the_next_image_on_every_station(station, other, camera):
    intake.ingest(other, "billet", [camera.billet("60731 5311")])
    model = station.readers.active_model(station.profiles.named("billet"))
    with station.database.write() as connection:
        trained = catalogue.add_model(
            connection, "engineer-1", "billet", pack(model), model.classes
        )
        catalogue.activate(connection, "engineer-1", "billet", trained)
    intake.ingest(other, "billet", [camera.billet("60731 5312")])
    assert review.case(station, 1).model_id != review.case(station, 2).model_id == trained
