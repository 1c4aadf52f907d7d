"""Against GStreamer's RTSP server, lighttpd, mbpoll, node-opcua, Snap7 and cpppo."""

import signal
import sqlite3
import subprocess
import sys
import threading
import time
from contextlib import closing, contextmanager
from pathlib import Path

import cv2
import numpy as np
import psutil
import pytest

from app.common.children import Child
from app.core.reasons import Cause
from app.services import review
from app.services.audit import timeline
from app.services.audit.verify import verify
from app.services.cameras.addresses import CameraAddress
from app.services.cameras.camera import Camera, CameraError
from app.services.cases.decisions import DecisionReason, OutcomeKind
from app.services.feeds import held_trigger, spotting
from app.services.feeds.states import Trouble
from app.services.feeds.watch import watcher_for
from app.services.feeds.watch_request import WatchRequest
from app.services.review import outcomes
from app.services.support.errors import ServiceError
from app.simulation.pieces import Fault, render_coil
from tests.peers.servers import (
    POLLED_PLCS,
    ModbusPlc,
    OpcPlc,
    RtspCamera,
    WebCamera,
    answer_to,
    program,
    until,
)

pytestmark = pytest.mark.slow

RELEASE, HOLD = 1, 2
ONE, OTHER = "G512345", "G598702"
MAIN = Path(__file__).parents[3] / "main.py"


def coil(text=ONE, seed=0, fault=Fault.NONE):
    return render_coil(text, np.random.default_rng(seed), fault)


@pytest.fixture
def web(tmp_path):
    with WebCamera(tmp_path / "web") as camera:
        camera.show(coil())
        yield camera


@pytest.fixture
def rtsp(tmp_path):
    with RtspCamera(tmp_path / "rtsp") as camera:
        camera.show(coil())
        yield camera


@pytest.fixture(params=["modbus", *POLLED_PLCS])
def plc(request, tmp_path):
    if request.param == "modbus":
        yield ModbusPlc()
    else:
        with POLLED_PLCS[request.param](tmp_path / "plc") as server:
            yield server


@contextmanager
def watching(station, camera, plc=None, url=None, profile="coil", **options):
    request = WatchRequest(
        profile, None, camera=camera, plc=url or (plc.url if plc else ""), **options
    )
    watcher = watcher_for(station, request)
    thread = threading.Thread(target=watcher.run)
    thread.start()
    try:
        until(lambda: plc.signals().get("Ready") if plc else watcher.camera.tried.is_set())
        yield watcher
    finally:
        watcher.stop()
        thread.join()


def ask(plc, number, expected=ONE):
    plc.trigger(number, expected)
    return answer_to(plc, number)[0]


def cause_of(station, piece_id):
    reason = review.case(station, piece_id).finding.reason
    return reason and reason.cause


def release(station, piece_id, text=ONE):
    return review.decide(station, [piece_id], DecisionReason.CLASSIFICATION, true_text=text)


def test_only_a_stored_match_is_released(station, web, plc):
    with watching(station, web.url(), plc):
        plc.trigger(1, ONE)
        assert answer_to(plc, 1) == (RELEASE, ONE)
        assert review.case(station, 1).piece.expected_from == "plc"
        beat = plc.signals()["Heartbeat"]
        for number, (painted, expected) in enumerate([(OTHER, ONE), (ONE, ""), (ONE, "é")], 2):
            web.show(coil(painted, number))
            assert ask(plc, number, expected) == HOLD
            assert review.piece_count(station) == number
        assert ask(plc, 5) == HOLD  # the very same picture again
        until(lambda: plc.signals()["Heartbeat"] != beat)
    causes = Cause.OTHER_ID, Cause.UNEXPECTED_PIECE, Cause.EXPECTED_MALFORMED, Cause.REPEATED_IMAGE
    assert tuple(cause_of(station, piece) for piece in range(2, 6)) == causes
    assert verify(station).intact


def test_no_answer_outlives_its_piece(sqlite_station, web, plc):
    with watching(sqlite_station, web.url("basic"), plc):
        assert ask(plc, 7) == RELEASE
        plc.trigger(7, OTHER)  # the next piece, under the same number
        until(lambda: plc.signals()["Result"] == HOLD)
        results = []
        highest = 65535 if isinstance(plc, ModbusPlc) else 32767
        for seed, number in enumerate([0, 7, highest, 1, 7, 8], 1):
            web.show(coil(seed=seed))
            results.append(ask(plc, number))
        assert results == [0, HOLD, RELEASE, RELEASE, HOLD, RELEASE]


def test_a_release_waits_for_undo_and_reaches_only_its_own_piece(
    sqlite_station, web, plc, monkeypatch
):
    station = sqlite_station
    monkeypatch.setattr(held_trigger, "UNDO_SECONDS", 3600)
    web.show(coil(fault=Fault.ABSENT))
    with watching(station, web.url(), plc) as watcher:
        assert ask(plc, 1) == HOLD
        decisions = release(station, 1)
        until(lambda: watcher.health().signals["releasing_in"])
        review.undo(station, decisions)
        until(lambda: watcher.health().signals["releasing_in"] is None)
        web.show(coil(seed=1, fault=Fault.ABSENT))
        assert ask(plc, 2) == HOLD
        monkeypatch.setattr(held_trigger, "UNDO_SECONDS", 0)
        late = release(station, 1)
        time.sleep(0.8)
        assert answer_to(plc, 2)[0] == HOLD
        decisions = release(station, 2)
        until(lambda: plc.signals()["Result"] == RELEASE)
    with pytest.raises(review.ConflictError, match="has gone to the PLC"):
        review.undo(station, decisions)
    review.undo(station, late)
    assert timeline.of_piece(station, 2)[-1].text == "Release sent to the PLC, for trigger 2"


def test_neither_a_correction_an_outcome_nor_other_text_moves_the_plc(
    sqlite_station, web, plc, monkeypatch
):
    station = sqlite_station
    monkeypatch.setattr(held_trigger, "UNDO_SECONDS", 0)

    def stays_held():
        until(lambda: plc.signals()["HoldConfirmed"])
        time.sleep(0.6)
        return plc.signals()["Result"] == HOLD

    web.show(coil(fault=Fault.ABSENT))
    with watching(station, web.url(), plc):
        assert ask(plc, 1) == HOLD
        (hold,) = review.decide(station, [1], DecisionReason.ABSENT)
        outcome = outcomes.close(station, 1, OutcomeKind.RELEASED, "seen in the yard")
        assert stays_held()
        outcomes.reopen(station, outcome)
        review.correct(station, hold, DecisionReason.CLASSIFICATION, "faint, but there", ONE)
        assert stays_held()
        web.show(coil(seed=1))
        assert ask(plc, 2, "") == HOLD
        dismissed = review.decide(station, [2], DecisionReason.NOT_AN_ID)
        assert stays_held()
        review.undo(station, dismissed)
        web.show(coil(seed=2, fault=Fault.ABSENT))
        assert ask(plc, 3) == HOLD
        release(station, 3)
        until(lambda: plc.signals()["Result"] == RELEASE)


def test_a_trigger_that_stands_through_a_restart_is_held_and_stored_once(sqlite_station, web, plc):
    with watching(sqlite_station, web.url(), plc):
        assert ask(plc, 1) == RELEASE
    web.show(coil(seed=1))
    with watching(sqlite_station, web.url(), plc):
        assert ask(plc, 1) == HOLD
        assert review.piece_count(sqlite_station) == 1
        assert ask(plc, 2) == RELEASE


def test_a_locked_database_holds_and_the_piece_is_stored_later(sqlite_station, sqlite_db, web, plc):
    with watching(sqlite_station, web.url(), plc, answer_within=0.5):
        with closing(sqlite3.connect(sqlite_db, timeout=60)) as other:
            other.execute("BEGIN IMMEDIATE")
            assert ask(plc, 1) == HOLD
        until(lambda: review.piece_count(sqlite_station))
    assert cause_of(sqlite_station, 1) is Cause.PLC_HOLD


@pytest.mark.parametrize("fault", ["dead", "corrupt", "wrong password"])
def test_a_failing_camera_holds_and_shows_and_comes_back(sqlite_station, web, fault):
    plc = ModbusPlc()
    with watching(sqlite_station, web.url(), plc) as watcher:
        if fault == "corrupt":
            web.serve(b"\xff\xd8 no more of it")
        elif fault == "dead":
            web.kill()
        else:
            (web.folder / "users").write_text("viewer:another\n")
        assert ask(plc, 1) == HOLD
        said = until(lambda: watcher.health().troubles.get(Trouble.CAMERA))
        assert "cret" not in said + review.case(sqlite_station, 1).finding.reason.text
        web.show(coil())
        web.start() if fault == "dead" else web.command()
        until(lambda: Trouble.CAMERA not in watcher.health().troubles)
        assert ask(plc, 2) == RELEASE


@pytest.mark.parametrize("kind", ["h264", "jpeg"])
def test_a_streams_frame_is_never_older_than_its_trigger(sqlite_station, rtsp, kind):
    plc = ModbusPlc()
    with watching(sqlite_station, rtsp.url(kind), plc, burst=2):
        for number in range(1, 7):
            painted = (ONE, OTHER)[number % 2]
            rtsp.show(coil(painted, number))
            plc.trigger(number, ONE)
            assert answer_to(plc, number) == (RELEASE if painted == ONE else HOLD, painted)


def test_a_stream_that_was_frozen_from_the_start_serves_no_second_piece(sqlite_station, rtsp):
    plc = ModbusPlc()
    rtsp.freeze()
    with watching(sqlite_station, rtsp.url("h264"), plc):
        ask(plc, 1)
        assert ask(plc, 2) == HOLD
        assert "frozen" in review.case(sqlite_station, 2).finding.reason.text


def with_clock(rgb, second):
    return cv2.putText(rgb.copy(), f"12:00:{second:02}", (8, 30), 0, 0.8, (255, 255, 255), 2)


def test_snapshots_that_were_frozen_from_the_start_serve_no_second_piece(sqlite_station, web, plc):
    with watching(sqlite_station, web.url(), plc):
        results = []
        for number, seed in enumerate([0, 0, 1], 1):
            web.show(with_clock(coil(seed=seed), number))
            results.append(ask(plc, number))
        assert results == [RELEASE, HOLD, RELEASE]
        assert "frozen" in review.case(sqlite_station, 2).finding.reason.text


@pytest.mark.parametrize("kind", ["h264", "jpeg"])
def test_a_stream_that_freezes_on_the_right_id_holds(sqlite_station, rtsp, kind):
    plc = ModbusPlc()
    with watching(sqlite_station, rtsp.url(kind), plc) as watcher:
        until(lambda: watcher.camera.memory.lively)
        rtsp.freeze()
        time.sleep(0.3)
        assert ask(plc, 1) == HOLD
        until(lambda: "frozen" in watcher.health().troubles.get(Trouble.CAMERA, ""))
        rtsp.freeze(False)
        until(lambda: Trouble.CAMERA not in watcher.health().troubles)
        assert ask(plc, 2) == RELEASE


def test_without_a_plc_each_pass_is_one_piece_and_a_key_takes_another(
    sqlite_station, web, monkeypatch
):
    monkeypatch.setattr(spotting, "SURE_SECONDS", 0.2)
    with watching(sqlite_station, web.url()) as watcher:
        until(lambda: review.piece_count(sqlite_station) == 1)
        web.show(coil(seed=1))  # the same piece moves on
        time.sleep(1)
        web.show(coil(OTHER))
        until(lambda: review.piece_count(sqlite_station) >= 2)
        watcher.take_now()
        until(lambda: review.piece_count(sqlite_station) >= 3)
    texts = [review.case(sqlite_station, piece).finding.text for piece in (1, 2, 3)]
    assert (texts, review.piece_count(sqlite_station)) == ([ONE, OTHER, OTHER], 3)


@pytest.mark.parametrize(("allowed", "served"), [("127.0.0.0/8", True), ("127.0.0.2", False)])
def test_modbus_serves_only_allowed_clients_on_the_given_address(
    sqlite_station, web, allowed, served
):
    plc = ModbusPlc()
    with watching(sqlite_station, web.url(), url=f"{plc.url}?allow={allowed}"):

        def listening():
            return [
                one.laddr.ip
                for one in psutil.Process().net_connections()
                if one.laddr.port == plc.port
            ]

        assert until(listening) == ["127.0.0.1"]
        assert bool(plc.signals()) == served


def test_opc_ua_with_encryption_and_a_user_and_a_lost_link(sqlite_station, web, tmp_path):
    own, key = tmp_path / "own.pem", tmp_path / "key.pem"
    subject = "-subj", "/CN=Millmark", "-addext", "subjectAltName=URI:urn:millmark"
    uses = (
        "-addext",
        "keyUsage=digitalSignature,nonRepudiation,keyEncipherment,dataEncipherment,keyCertSign",
    )
    make = (
        program("openssl"),
        "req",
        "-x509",
        "-newkey",
        "rsa:2048",
        "-nodes",
        "-keyout",
        key,
        "-out",
        own,
    )
    subprocess.run([*make, *subject, *uses], check=True, capture_output=True)
    with OpcPlc(tmp_path / "opc") as plc:
        (theirs,) = (plc.folder / "server" / "own" / "certs").glob("*.pem")
        url = plc.url.replace("//", "//millmark:secret@")
        url += f"?certificate={own}&key={key}&server_certificate={theirs}"
        with watching(sqlite_station, web.url(), plc, url) as watcher:
            assert ask(plc, 1) == RELEASE
            plc.kill()
            until(lambda: "no connection" in watcher.health().troubles.get(Trouble.PLC, ""))
            plc.start()
            until(lambda: plc.signals()["Ready"])
            web.show(coil(seed=1))
            assert ask(plc, 2) == RELEASE


def test_the_command_keeps_the_password_out_of_sight(sqlite_db, web, tmp_path):
    plc = ModbusPlc()
    options = "--db", sqlite_db, "--profile", "coil", "--camera", web.url(), "--plc", plc.url
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    with subprocess.Popen([sys.executable, MAIN, "watch", *options], **pipes) as command:
        try:
            until(lambda: plc.signals().get("Ready"))
            assert ask(plc, 1) == RELEASE
            own = psutil.Process(command.pid)
            listed = [" ".join(one.cmdline()) for one in (own, *own.children())]
        finally:
            command.send_signal(signal.SIGTERM)
        said = command.communicate()[0]
    assert (command.returncode, len(listed)) == (0, 2) and "match" in said
    assert "cret" not in "".join(listed) + said
    kept = [one for one in tmp_path.rglob("*") if one.is_file() and web.folder not in one.parents]
    assert not [one for one in kept if b"cret" in one.read_bytes()]


@pytest.mark.parametrize(
    ("camera", "plc_url"),
    [
        ("ftp://a:cret@b/c", ""),
        ("usb:0", "modbus://:502"),
        ("usb:0", "opc.tcp://a:cret@b?x=1"),
        ("usb:0", "s7://a:cret@b"),
        ("usb:0", "enip://a:cret@b?slot=x"),
    ],
)
def test_a_wrong_address_is_refused_without_its_password(sqlite_station, camera, plc_url):
    with pytest.raises(ServiceError) as refused:
        watcher_for(sqlite_station, WatchRequest("coil", None, camera=camera, plc=plc_url))
    assert "cret" not in str(refused.value)


def test_a_trigger_never_meets_a_camera_process_that_is_being_closed(web, monkeypatch):
    closed, close = threading.Event(), Child.__exit__

    def close_and_linger(child, *details):
        close(child, *details)
        closed.set()
        time.sleep(0.5)

    monkeypatch.setattr(Child, "__exit__", close_and_linger)
    with Camera(CameraAddress.parse(web.url())) as camera:
        camera.tried.wait()
        web.kill()
        assert closed.wait(60)
        with pytest.raises(CameraError):
            camera.take(time.monotonic())


def test_an_unforeseen_failure_to_take_a_picture_holds_one_piece(sqlite_station, web, monkeypatch):
    plc = ModbusPlc()
    with watching(sqlite_station, web.url(), plc):
        with monkeypatch.context() as patch:
            patch.setattr(Camera, "take_piece", lambda *_: 1 / 0)
            assert ask(plc, 1) == HOLD
        assert ask(plc, 2) == RELEASE
    assert review.piece_count(sqlite_station) == 2
