"""A PLC that falls silent, is set up wrongly, clears its signals, is slow, or has two lines."""

from contextlib import closing

import cv2
import numpy as np
import pytest

from app.core.id_format import IdFormat
from app.core.reasons import Cause
from app.services import review
from app.services.audit import timeline
from app.services.audit.verify import verify
from app.services.feeds import held_trigger
from app.services.feeds.states import Trouble
from app.services.plc import handshake, opc_ua
from app.services.plc.addresses import PlcAddress
from app.services.plc.links import heartbeat_changes, linked
from app.services.station import Station
from app.simulation.pieces import render_billet
from tests.peers.servers import (
    POLLED_PLCS,
    LogixPlc,
    ModbusPlc,
    OpcPlc,
    S7Plc,
    WebCamera,
    answer_to,
    beating,
    until,
)
from tests.services.feeds.test_cameras_and_plcs import (  # noqa: F401
    HOLD,
    ONE,
    RELEASE,
    ask,
    cause_of,
    coil,
    plc,
    release,
    watching,
    web,
)

pytestmark = pytest.mark.slow

# ruff: noqa: F811

COIL_IDS = IdFormat.parse("[A-Z][1-9ABC][0-9]{5}")


def story(station, piece_id):
    """What the history says of the PLC."""
    texts = [entry.text for entry in timeline.of_piece(station, piece_id)]
    return [text for text in texts if "trigger" in text]


@pytest.fixture
def opc(tmp_path):
    with OpcPlc(tmp_path / "opc") as server:
        yield server


@pytest.fixture(params=POLLED_PLCS)
def polled(request, tmp_path):
    with POLLED_PLCS[request.param](tmp_path / "plc") as server:
        yield server


def test_a_release_ends_for_good_when_the_plc_falls_silent(sqlite_station, web, plc, monkeypatch):
    with watching(sqlite_station, web.url(), plc):
        with beating(plc):
            assert ask(plc, 1) == RELEASE
        with monkeypatch.context() as patch:
            patch.setattr(handshake, "PLC_SILENT_SECONDS", 0.2)
            until(lambda: plc.signals()["Result"] == HOLD)
        with beating(plc):
            web.show(coil(seed=1))
            assert ask(plc, 1) == HOLD
            assert ask(plc, 2) == RELEASE
    assert story(sqlite_station, 1) == [
        "The PLC was told to release it, for trigger 1",
        "The release for trigger 1 was turned into a hold. Cause: the PLC's heartbeat is missing",
    ]
    assert story(sqlite_station, 2) == ["The PLC was told to release it, for trigger 2"]


def test_a_pass_whose_release_the_plc_never_fetched_becomes_a_case(station, web):
    plc = ModbusPlc()
    with watching(station, web.url(), plc) as watcher:
        plc.trigger(1, ONE)
        until(lambda: watcher.handshake.outputs.result == RELEASE)
        web.show(coil(seed=1))
        assert ask(plc, 2) == RELEASE
    assert [cause_of(station, piece) for piece in (1, 2)] == [Cause.PLC_HOLD, None]
    assert story(station, 1)[-1].endswith("Cause: the PLC went on to another piece")
    assert review.case(station, 1).finding.region is not None
    assert verify(station).intact


WRONG_NODES = [
    ({"Result": {"type": "Boolean"}}, "Result has the type Boolean"),
    ({"Answered": {"type": "Int16"}}, "Answered has the type Int16"),
    ({"Heartbeat": {"type": "Byte"}}, "Heartbeat has the type Byte"),
    ({"PlcHeartbeat": {"type": "String"}}, "PlcHeartbeat has the type String"),
    ({"ExpectedId": {"type": "Int32"}}, "ExpectedId has the type Int32"),
    ({"Text": {"type": "Byte", "array": True}}, "Text has the type Byte[]"),
]


@pytest.mark.parametrize(
    ("nodes", "said"),
    [
        (
            {name: node for nodes, _ in WRONG_NODES for name, node in nodes.items()},
            [said for _, said in WRONG_NODES],
        ),
        (
            {
                "Trigger": {"type": "Boolean"},
                "Result": {"readOnly": True},
                "ExpectedId": {"length": 6, "statesLength": True},
            },
            ["Trigger has the type Boolean", "Result may not be", "ExpectedId is too short"],
        ),
        ({"Text": {"length": 6}}, ["Text is too short for an ID of 7 characters"]),
    ],
    ids=["types", "access and stated size", "unstated size"],
)
def test_nodes_that_cannot_carry_their_signals_are_named_and_never_ready(tmp_path, nodes, said):
    signals = handshake.Handshake()
    signals.offer(True)
    with OpcPlc(tmp_path, **nodes) as plc:
        plc.signals(Ready=True)  # as an earlier run left it
        with linked(PlcAddress.parse(plc.url), signals, COIL_IDS):
            problem = until(lambda: signals.link_problem)
            assert not plc.signals()["Ready"]
    assert [words for words in said if f"ns=2;s=Millmark.{words}" not in problem] == []


def problem_of(url):
    signals = handshake.Handshake()
    signals.offer(True)
    with linked(PlcAddress.parse(url), signals, COIL_IDS):
        return until(lambda: signals.link_problem)


@pytest.mark.parametrize(
    ("variables", "said"),
    [
        ({"Mark": "String[10]"}, "DB100 does not begin with the String[8] 'Millmark'"),
        ({"Trigger": "DInt"}, "DB100 has no String[64] for ExpectedId at byte 14"),
        ({"ExpectedId": "String[254]"}, "DB100 has no String[64] for ExpectedId"),
        ({"Result": "DInt"}, "DB100 has no String[64] for Text at byte 90"),
        ({"Text": "String[20]"}, "DB100 is shorter than 156 bytes"),
    ],
)
def test_a_wrong_data_block_is_named_and_never_written(tmp_path, variables, said):
    with S7Plc(tmp_path, **variables) as plc:
        before = plc.signals(Ready=5, Result=7, Text="theirs")
        assert said in problem_of(plc.url)
        assert "it has no data block DB7" in problem_of(plc.url.replace("db=100", "db=7"))
        assert plc.signals() == before


@pytest.mark.parametrize(
    ("variables", "said"),
    [
        (
            {"Result": "BOOL", "Answered": "SINT", "Heartbeat": "REAL", "ExpectedId": "SINT[8]"},
            [
                "Millmark_Result has the type BOOL",
                "Millmark_Answered has the type SINT",
                "Millmark_Heartbeat has the type REAL",
                "Millmark_ExpectedId has the type SINT[<64], but must be a SINT[64]",
            ],
        ),
        ({"Text": "DINT[64]"}, ["Millmark_Text has the type DINT, but must be a SINT[64]"]),
    ],
)
def test_tags_that_cannot_carry_their_signals_are_named_and_never_ready(tmp_path, variables, said):
    with LogixPlc(tmp_path, **variables) as plc:
        plc.signals(Ready=1)
        problem = problem_of(plc.url)
        assert not plc.signals()["Ready"]
        assert "it has no tag Other_PlcHeartbeat" in problem_of(f"{plc.url}?tags=Other_")
    assert [words for words in said if words not in problem] == []


def test_a_release_does_not_survive_the_plcs_restart(sqlite_station, web, polled):
    with watching(sqlite_station, web.url(), polled) as watcher:
        assert ask(polled, 1) == RELEASE
        polled.kill()
        until(lambda: "no connection" in watcher.health().troubles.get(Trouble.PLC, ""))
        polled.start()
        web.show(coil(seed=1))
        assert ask(polled, 1) == HOLD  # its trigger was in retained memory
        assert ask(polled, 2) == RELEASE
    assert story(sqlite_station, 1)[1].endswith("no connection")


@pytest.mark.parametrize(
    ("one", "other", "same"),
    [
        ("s7://plc?db=7", "s7://plc:102?slot=1&db=07", True),
        ("s7://plc?db=7", "s7://plc?db=8", False),
        ("s7://plc?db=7", "s7://plc?db=7&slot=2", False),
        ("enip://plc", "enip://plc?tags=MILLMARK_*&slot=0", True),
        ("enip://plc", "enip://plc?tags=Second_", False),
    ],
)
def test_a_line_is_known_however_its_address_is_spelled(one, other, same):
    assert (PlcAddress.parse(one).signals_name == PlcAddress.parse(other).signals_name) == same


def test_other_types_that_can_carry_the_signals_release_a_piece(sqlite_station, web, tmp_path):
    nodes = {"PlcHeartbeat": {"type": "Boolean"}, "Ready": {"type": "Int16"}}
    nodes |= {"Trigger": {"type": "Byte"}, "Answered": {"type": "UInt16"}, "Text": {"length": 7}}
    nodes |= {"ExpectedId": {"length": 7, "statesLength": True}, "HoldConfirmed": None}
    with OpcPlc(tmp_path / "opc", **nodes) as plc, watching(sqlite_station, web.url(), plc):
        plc.trigger(1, ONE)
        assert answer_to(plc, 1) == (RELEASE, ONE)


def test_ids_of_digits_may_come_as_numbers(tmp_path):
    signals = handshake.Handshake()
    with OpcPlc(tmp_path, ExpectedId={"type": "Int32"}) as plc:
        plc.trigger(1, 482915)
        with linked(PlcAddress.parse(plc.url), signals, IdFormat.parse("[0-9]{6}")):
            assert until(signals.take_triggers)[0].expected == "482915"


def test_cleared_signals_are_written_again_but_never_their_release(sqlite_station, web, polled):
    cleared = {"Heartbeat": 0, "Ready": False, "Answered": 0, "Result": 0, "Text": ""}
    with watching(sqlite_station, web.url(), polled), beating(polled):
        polled.signals(**cleared)
        until(lambda: polled.signals()["Ready"])
        assert ask(polled, 1) == RELEASE
        beat = polled.signals()["Heartbeat"]
        until(lambda: polled.signals()["Heartbeat"] > beat + 1)
        polled.signals(**cleared)  # it keeps its trigger in retained memory
        assert answer_to(polled, 1) == (HOLD, ONE)
        web.show(coil(seed=1))
        assert ask(polled, 2) == RELEASE
        assert len(polled.signals().get("sessions", [0])) == 1
    assert story(sqlite_station, 1)[-1].endswith("Cause: the PLC cleared its signals")


def test_a_slow_plc_keeps_its_link_and_a_session_is_short(sqlite_station, web, opc):
    with watching(sqlite_station, web.url(), opc), beating(opc):
        opc.signals(busy=2500)
        assert ask(opc, 1) == RELEASE
        assert opc.signals()["sessions"] == [1000 * opc_ua.SESSION_SECONDS]


def test_two_lines_on_one_plc_keep_their_own_triggers(station, web, polled, tmp_path):
    second = polled.other_line("Second")
    with WebCamera(tmp_path / "second") as other:
        other.show(coil(seed=9))
        with watching(station, web.url(), polled), watching(station, other.url(), second):
            results = []
            for seed, (line, camera, number) in enumerate(
                [
                    (polled, web, 1),
                    (second, other, 1),
                    (polled, web, 2),
                    (second, other, 2),
                    (polled, web, 1),
                ]
            ):
                camera.show(coil(seed=seed))
                results.append(ask(line, number))
    assert results == [RELEASE] * 4 + [HOLD]
    assert review.piece_count(station) == 5


def test_a_station_with_another_database_leaves_a_running_lines_signals_alone(
    sqlite_station, web, polled, tmp_path
):
    with watching(sqlite_station, web.url(), polled), beating(polled):
        until(lambda: polled.signals()["Heartbeat"])
        assert ask(polled, 1) == RELEASE
        with (
            closing(Station.open(tmp_path / "other.db")) as other,
            watching(other, web.url(), polled) as second,
        ):
            until(lambda: "another station" in second.health().troubles.get(Trouble.PLC, ""))
            assert answer_to(polled, 1)[0] == RELEASE
            assert review.piece_count(other) == 0
        assert heartbeat_changes(PlcAddress.parse(polled.url), COIL_IDS, 30)


def billet_beside(other):
    picture = np.pad(
        render_billet("60731 5312", np.random.default_rng(0)), ((0, 0), (0, 160), (0, 0))
    )
    if isinstance(other, str):
        return cv2.putText(picture, other, (150, 70), 0, 0.9, (235, 235, 235), 2)
    picture[: len(other), -other.shape[1] :] = other[: len(picture)]
    return picture


def test_other_text_in_view_holds_nothing_and_a_second_id_does(sqlite_station, web, monkeypatch):
    monkeypatch.setattr(held_trigger, "UNDO_SECONDS", 0)
    station, plc, expected = sqlite_station, ModbusPlc(), "60731 5312"
    reader = station.setup(station.profiles.named("billet")).reader
    assert len(reader.inspect(billet_beside("BAY 3"), [expected])) == 2
    with watching(station, web.url(), plc, profile="billet"), beating(plc):
        web.show(billet_beside("BAY 3"))
        assert ask(plc, 1, expected) == RELEASE
        web.show(billet_beside(render_billet("71842 9056", np.random.default_rng(1))))
        assert ask(plc, 2, expected) == HOLD
    assert [cause_of(station, piece) for piece in (1, 2, 3)] == [None, None, Cause.UNEXPECTED_PIECE]
    assert story(station, 2) == ["The PLC was told to hold it, for trigger 2"]
