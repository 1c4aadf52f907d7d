import json
import re
import stat
import subprocess
import sys
from contextlib import suppress
from datetime import timedelta
from pathlib import Path

import pytest
from sqlalchemy import select

from app.services import intake, review
from app.services.audit import timeline
from app.services.cases.decisions import DecisionReason, OutcomeKind
from app.services.plant import delivery, endpoint
from app.services.plant.delivery import Sender, backlog, end_back_off
from app.services.plant.endpoint import save_endpoint
from app.services.review import outcomes
from app.services.station import DEMO_SETTING, Station
from app.services.station.roles import Role
from app.services.support import credentials
from app.services.support.errors import ServiceError
from app.storage.errors import StorageError
from app.storage.line import outbox
from app.storage.schema.settings import settings
from tests.peers.servers import program
from tests.plant import Endpoint


@pytest.fixture
def plant():
    with Endpoint() as running:
        yield running


def add_cases(station, camera, count=1):
    """Empty files are the quickest way to a verdict."""
    start = review.piece_count(station)
    for number in range(start, start + count):
        (camera.folder / f"{number}.png").touch()
    intake.ingest(station, "billet", [camera.folder])


def shape(value):
    return {key: shape(one) for key, one in value.items()} if isinstance(value, dict) else None


def test_nothing_is_queued_until_an_endpoint_is_set(station, camera):
    add_cases(station, camera)
    assert backlog(station) == delivery.Backlog(None, 0, None, None, None)


def test_verdict_decision_and_undo_arrive_in_order_as_documented(station, camera, plant):
    save_endpoint(station, plant.url)
    intake.ingest(station, "billet", [camera.billet("60731 5312", painted="71842 9056")])
    review.undo(station, review.decide(station, [1], DecisionReason.WRONG_ID, note="Stahl ü"))
    assert backlog(station).count == 3
    Sender(station).send()
    verdict, decision, undo = plant.messages
    assert (verdict["verdict"]["verdict"], verdict["verdict"]["rejected"]) == ("mismatch", True)
    assert (verdict["piece"]["expected"], verdict["verdict"]["text"]) == (
        "60731-5312",
        "71842 9056",
    )
    assert decision["decision"]["verdict_id"] == verdict["verdict"]["id"]
    assert (decision["user"], decision["decision"]["note"]) == ("operator-1", "Stahl ü")
    assert undo["undo"]["decision_id"] == decision["decision"]["id"]
    assert verdict["sequence"] < decision["sequence"] < undo["sequence"]
    keys = [headers["Idempotency-Key"] for _, headers, _ in plant.requests]
    assert keys == [one["key"] for one in plant.messages] and len(set(keys)) == 3
    assert backlog(station).count == 0

    review.decide(station, [1], DecisionReason.WRONG_ID)
    outcomes.close(station, 1, OutcomeKind.RE_MARKED, "Bay 2")
    Sender(station).send()
    del plant.requests[3]
    page = (Path(__file__).parents[3] / "docs" / "endpoint.md").read_text(encoding="utf-8")
    whole, *parts = map(json.loads, re.findall(r"```json\n(.*?)```", page, re.DOTALL))
    common = {key: value for key, value in whole.items() if key != "verdict"}
    assert list(map(shape, plant.messages)) == [shape(common | one) for one in (whole, *parts)]


def test_a_message_and_its_decision_commit_together_or_not_at_all(
    station, camera, plant, monkeypatch
):
    add_cases(station, camera, 2)
    save_endpoint(station, plant.url)
    with pytest.raises(ServiceError, match="no piece 9"):
        review.decide(station, [1, 9], DecisionReason.ABSENT)
    assert backlog(station).count == 0

    def full(*_):
        raise StorageError("the disk is full")

    monkeypatch.setattr(outbox, "add", full)
    with pytest.raises(StorageError):
        review.decide(station, [1], DecisionReason.ABSENT)
    with pytest.raises(StorageError):
        add_cases(station, camera)
    assert review.waiting_count(station) == review.piece_count(station) == 2


def test_a_refused_message_holds_back_the_rest_and_is_sent_again(
    station, camera, plant, monkeypatch
):
    save_endpoint(station, plant.url)
    add_cases(station, camera, 3)
    plant.answers = [200, 500, 500, 500]
    with station.database.read() as connection:
        now = delivery.leases.now(connection)
    monkeypatch.setattr(delivery.leases, "now", lambda _: now)
    for pause in (1, 2, 4):
        with pytest.raises(ServiceError, match="answered 500"):
            Sender(station).send()
        assert (backlog(station).count, backlog(station).problem[-3:]) == (2, "500")
        now += timedelta(seconds=pause - 0.1)
        Sender(station).send()  # too early, for any station
        now += timedelta(seconds=0.1)
    Sender(station).send()
    assert [one["piece"]["id"] for one in plant.messages] == [1, 2, 2, 2, 2, 3]
    assert plant.messages[1] == plant.messages[4]
    assert backlog(station).problem is None


def test_only_one_station_sends_at_a_time(station, db, camera, plant):
    save_endpoint(station, plant.url)
    add_cases(station, camera, 3)
    with Station.open(db) as other:
        rival = Sender(other)
        plant.answers = [lambda _: rival.send() or 200] * 3
        Sender(station).send()
    assert (rival.sent, [one["piece"]["id"] for one in plant.messages]) == (0, [1, 2, 3])


def test_another_station_takes_over_from_one_that_died_while_sending(
    station, camera, plant, monkeypatch
):
    save_endpoint(station, plant.url)
    add_cases(station, camera, 2)
    post, clock = endpoint.post, delivery.leases.now
    with monkeypatch.context() as patch, pytest.raises(SystemExit):
        patch.setattr(endpoint, "post", lambda *request: post(*request) or sys.exit())
        Sender(station).send()
    Sender(station).send()
    assert len(plant.messages) == 1
    monkeypatch.setattr(delivery.leases, "now", lambda one: clock(one) + delivery.TURN)
    Sender(station).send()
    assert [one["piece"]["id"] for one in plant.messages] == [1, 1, 2]


@pytest.mark.parametrize("status", [301, 302, 307, 308])
def test_a_redirect_is_not_followed(sqlite_station, camera, plant, status):
    save_endpoint(sqlite_station, plant.url)
    add_cases(sqlite_station, camera)
    plant.answers = [status]
    with pytest.raises(ServiceError, match="redirects are not followed"):
        Sender(sqlite_station).send()
    assert (len(plant.requests), backlog(sqlite_station).count) == (1, 1)


def test_silence_and_a_trickling_answer_both_time_out(plant, monkeypatch):
    def trickle(request):
        with suppress(OSError):
            request.wfile.write(b"HTTP/1.1 200 OK\r\nX-Slow: ")
            while not plant.closing.wait(0.02):
                request.wfile.write(b"z")

    monkeypatch.setattr(endpoint, "TIMEOUT_SECONDS", 0.3)
    plant.answers = [lambda _: plant.closing.wait() and None, trickle]
    for _ in range(2):
        with pytest.raises(ServiceError, match="no answer within"):
            endpoint.post(plant.url, "key", "{}")


def test_turning_it_off_keeps_the_backlog_for_later(sqlite_station, camera, plant):
    save_endpoint(sqlite_station, plant.url)
    add_cases(sqlite_station, camera)
    save_endpoint(sqlite_station, None)
    add_cases(sqlite_station, camera)
    Sender(sqlite_station).send()
    assert (plant.messages, backlog(sqlite_station).count) == ([], 1)
    save_endpoint(sqlite_station, plant.url)
    Sender(sqlite_station).send()
    assert len(plant.messages) == 1


def test_the_demo_never_sends(sqlite_station, sqlite_db, camera, plant):
    save_endpoint(sqlite_station, plant.url)
    add_cases(sqlite_station, camera)
    sqlite_station.change_setting(DEMO_SETTING, True)
    with Station.open(sqlite_db) as demo:
        add_cases(demo, camera)
        Sender(demo).send()
        assert (plant.messages, backlog(demo).count) == ([], 1)
        with pytest.raises(ServiceError, match="the demo never sends"):
            save_endpoint(demo, plant.url)


def test_the_token_stays_on_this_computer_and_with_its_address(
    sqlite_station, camera, plant, monkeypatch
):
    save_endpoint(sqlite_station, plant.url, " s3cret-token ")
    add_cases(sqlite_station, camera)
    plant.answers = [401] * 3
    for change in (
        lambda: None,
        lambda: save_endpoint(sqlite_station, f"{plant.url}/other"),
        lambda: monkeypatch.setenv("MILLMARK_ENDPOINT_TOKEN", "from-the-service"),
    ):
        change()
        end_back_off(sqlite_station)
        with pytest.raises(ServiceError, match="check the token"):
            Sender(sqlite_station).send()
    sent = [headers["Authorization"] for _, headers, _ in plant.requests]
    assert sent == ["Bearer s3cret-token", None, "Bearer from-the-service"]
    with sqlite_station.database.read() as connection:
        assert "s3cret" not in str(connection.execute(select(settings)).all())
    if sys.platform != "win32":
        assert stat.S_IMODE(credentials.credentials_path().stat().st_mode) == 0o600


@pytest.mark.parametrize(
    "spoil",
    [
        lambda url: url.replace("//", "//mill:s3cret@"),
        lambda url: f"{url}?token=s3cret",
        lambda url: f"{url} s3cret",
        lambda url: url.replace("http://", ""),
        lambda url: url.replace("/millmark", "s3cret/"),
        lambda _: "",
    ],
)
def test_a_url_with_a_secret_or_a_slip_is_refused_unquoted(sqlite_station, plant, spoil):
    with pytest.raises(ServiceError) as refusal:
        save_endpoint(sqlite_station, spoil(plant.url))
    assert "s3cret" not in str(refusal.value)
    assert backlog(sqlite_station).endpoint is None


def test_an_interim_answer_is_passed_over(sqlite_station, camera, plant):
    def with_hints(handler):
        handler.wfile.write(b"HTTP/1.1 103 Early Hints\r\nLink: </a>\r\n\r\nHTTP/1.1 102 x\r\n\r\n")
        return 200

    save_endpoint(sqlite_station, plant.url)
    add_cases(sqlite_station, camera)
    plant.answers = [with_hints]
    Sender(sqlite_station).send()
    assert backlog(sqlite_station).count == 0


def test_an_administrator_sets_aside_only_the_refused_message(sqlite_station, camera, plant):
    station = sqlite_station
    save_endpoint(station, plant.url)
    add_cases(station, camera, 2)
    first = backlog(station).sequence
    with pytest.raises(ServiceError, match="not the one that the plant refuses"):
        delivery.set_aside(station, first, "untried")
    plant.answers = [422]
    with pytest.raises(ServiceError):
        Sender(station).send()
    engineer = station.pinned()
    engineer.permissions = Role.ENGINEER.permissions
    for who, note in ((engineer, "unknown coil"), (station, " ")):
        with pytest.raises(ServiceError):
            delivery.set_aside(who, first, note)
    delivery.set_aside(station, first, "unknown coil")
    Sender(station).send()
    assert (backlog(station).count, len(plant.messages)) == (0, 2)
    assert (
        timeline.changes(station)[0].text
        == f"Message {first} for the plant set aside: unknown coil"
    )


@pytest.mark.parametrize("form", ["PEM", "DER"])
def test_the_plants_own_authority_is_trusted(sqlite_station, camera, plant, tmp_path, form):
    key, own, given = (tmp_path / name for name in ("key", "own", "given"))
    subject = "-subj", "/CN=plant", "-addext", "subjectAltName=IP:127.0.0.1"
    openssl = program("openssl")
    make = openssl, "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-keyout", key, "-out", own
    subprocess.run([*make, *subject], check=True, capture_output=True)
    subprocess.run([openssl, "x509", "-in", own, "-outform", form, "-out", given], check=True)
    save_endpoint(sqlite_station, plant.secured(own, key))
    add_cases(sqlite_station, camera)
    with pytest.raises(ServiceError, match="not trusted"):
        Sender(sqlite_station).send()
    with pytest.raises(ServiceError, match="key: it holds no certificate"):
        endpoint.save_authorities(sqlite_station, key)
    endpoint.save_authorities(sqlite_station, given)
    end_back_off(sqlite_station)
    Sender(sqlite_station).send()
    assert backlog(sqlite_station).count == 0
