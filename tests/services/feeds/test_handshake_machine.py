"""Seeded runs of a line whose PLC, camera, database, operator and process do their worst.

Set MILLMARK_RUNS for more runs than the usual ones.
"""

import itertools
import os
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass

import pytest
from hypothesis import HealthCheck, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    precondition,
    rule,
    run_state_machine_as_test,
)
from sqlalchemy import select

from app.services import review
from app.services.audit.verify import verify
from app.services.cases.decisions import DecisionReason
from app.services.feeds.spool import Spool
from app.services.plc.handshake import Handshake, Inputs, PlcResult
from app.storage import blobs
from app.storage.errors import StorageError
from app.storage.schema.pieces import files, pieces
from tests.services.feeds import simulated_line
from tests.services.feeds.simulated_line import IDS, FaultyDatabase, Killed, piece_in

pytestmark = pytest.mark.slow

RUNS = int(os.environ.get("MILLMARK_RUNS", 30))
HIGHEST = 32767
IDS_AND_MARKINGS = st.sampled_from([(IDS[0], IDS[0]), IDS[:2], (IDS[1], IDS[1]), ("", IDS[0])])
NUMBERS = st.sampled_from(["next", "next", "next", "same", "earlier", "highest", "zero"])
COMMITS = st.tuples(st.integers(0, 2), st.sampled_from(["before", "after"]))


@dataclass
class Raised:
    """A trigger, as the PLC knows it."""

    number: int
    expected: str
    shown_as_new: bool = False  # by another number, or on a new link
    answered: bool = False
    like_a_repeat: bool = False  # nothing tells it from an earlier one that stood through a restart


class Line(RuleBasedStateMachine):
    def __init__(self, station, database, clock, seen):
        super().__init__()
        self.station, self.database, self.clock, self.seen = station, database, clock, seen
        self.request, self.millmark = simulated_line.new_request(), None
        self.serials, self.raised, self.decisions = itertools.count(1), [Raised(0, "")], []
        self.serial, self.painted, self.camera_fault = 0, IDS[0], None
        self.beat, self.silent, self.linked = 0, False, False
        self.released, self.withdrawn = False, False
        database.fault = None

    @initialize(protocol=st.sampled_from(["opc", "modbus"]), piece=IDS_AND_MARKINGS)
    def begin(self, protocol, piece):
        self.protocol = protocol
        self.start()
        self.wait(2)
        self.a_piece_comes("next", piece, 0.3)

    # The PLC

    @rule(number=NUMBERS, piece=IDS_AND_MARKINGS, seconds=st.sampled_from([0, 0.3, 0.3]))
    def a_piece_comes(self, number, piece, seconds):
        self.bring(number, *piece, unnoticed=not self.linked)
        self.wait(seconds)

    @rule(
        after_a_release=st.booleans(),
        seconds=st.sampled_from([9, 3]),
        then=st.sampled_from([("same", False), ("same", True), ("next", False), (None, False)]),
    )
    def the_plc_falls_silent(self, after_a_release, seconds, then):
        """`then` gives the next piece's number, and whether it has another ID."""
        number, other_id = then
        if after_a_release:
            self.a_piece_comes("next", (IDS[0], IDS[0]), 0.3)
        self.silent = True
        self.wait(seconds)
        self.silent = False
        if number:
            expected = IDS[2] if other_id else self.raised[-1].expected
            self.bring(number, expected, IDS[2], unnoticed=seconds > 6)
        self.wait(0.3)

    @precondition(lambda self: self.linked and self.protocol == "opc")
    @rule()
    def the_link_breaks(self):
        self.linked = False
        self.millmark.handshake.lose_link("no connection")
        self.wait(0.3)

    def bring(self, number, expected, painted, *, unnoticed=False):
        last, numbers = self.raised[-1], [raised.number for raised in self.raised]
        number = {
            "next": last.number % HIGHEST + 1,
            "same": last.number,
            "earlier": numbers[len(numbers) // 2],
            "highest": HIGHEST,
            "zero": 0,
        }.get(number, number)
        same_signals = (number, expected) == (last.number, last.expected)
        if same_signals and not unnoticed:
            return  # nothing could tell Millmark that the piece has changed
        self.serial, self.painted = next(self.serials), painted
        if not same_signals:
            self.raised.append(Raised(number, expected))
            self.released = self.withdrawn = False
        self.write()

    def write(self, *, first=False):
        if not self.linked or self.silent:
            return
        handshake, now = self.millmark.handshake, self.raised[-1]
        if first or now.number != handshake.inputs.trigger:
            earlier = {(raised.number, raised.expected) for raised in self.raised[:-1]}
            now.like_a_repeat |= self.fresh_link and (now.number, now.expected) in earlier
            now.shown_as_new, self.fresh_link = True, self.fresh_link and not now.number
        handshake.take_inputs(Inputs(self.beat, now.number, now.expected), first=first)

    # Millmark, its camera and its database

    @precondition(lambda self: self.millmark)
    @rule(gently=st.booleans(), restarts=st.sampled_from([True, True, False]))
    def millmark_ends(self, gently, restarts):
        with suppress(Killed):
            if gently:
                self.millmark.stop()
        self.millmark, self.linked = None, False
        if restarts:
            self.start()

    @precondition(lambda self: not self.linked)
    @rule()
    def start(self):
        if self.millmark is None:
            with self.database.working():
                self.millmark = simulated_line.Millmark(self.station, self.request, self.scene)
        self.linked = self.fresh_link = True
        if self.protocol == "modbus":  # its registers are empty until the PLC writes them again
            self.millmark.handshake.take_inputs(Inputs(), first=True)
        self.write(first=self.protocol == "opc")
        self.wait(0.3)

    @rule(fault=st.sampled_from([None, None, "dead", "corrupt", "slow"]))
    def the_camera_changes(self, fault):
        self.camera_fault = fault

    @rule(
        pieces=st.lists(IDS_AND_MARKINGS, max_size=2),
        meanwhile=st.sampled_from(["kill", "stop", None]),
        mended=st.sampled_from([True, True, False]),
    )
    def the_database_fails(self, pieces, meanwhile, mended):
        self.database.fault = "down"
        for piece in pieces:
            self.a_piece_comes("next", piece, 5.5)
        if meanwhile and self.millmark:
            self.millmark_ends(gently=meanwhile == "stop", restarts=True)
        if mended:
            self.database.fault = None

    @rule(commit=COMMITS, mishap=st.sampled_from(["kill", "error", "delay", "next piece"]))
    def a_commit_goes_wrong(self, commit, mishap):
        commits = itertools.count()

        def fault(moment):
            if moment != commit[1] or next(commits) != commit[0]:
                return
            if mishap == "kill":
                raise Killed
            if mishap == "error":
                raise StorageError("no connection to the database")
            if mishap == "next piece":
                self.bring("next", IDS[1], IDS[1])
            self.wait(5.5 if mishap == "delay" else 0.1, recording=False)

        self.database.fault = fault
        self.a_piece_comes("next", (IDS[0], IDS[0]), 0.3)
        self.database.fault = None
        if self.millmark is None:
            self.start()

    def scene(self):
        return self.serial, self.painted, self.camera_fault

    @rule(seconds=st.sampled_from([0.3, 5.5]))
    def time_passes(self, seconds):
        self.wait(seconds)

    def wait(self, seconds, *, recording=True):
        """The PLC writes and looks all the while."""
        slices = int(seconds) + 2 if seconds else 0
        for _ in range(slices):
            self.clock.now += seconds / slices
            self.beat = int(self.clock.now) % HIGHEST
            self.write()
            try:
                self.work(recording)
            except Killed:
                self.millmark, self.linked = None, False
            self.check_release()

    def work(self, recording):
        if self.millmark:
            self.millmark.step()
            if self.camera_fault != "slow":
                self.millmark.photograph()
            if recording:
                self.millmark.record()
            self.millmark.step()

    # The operator

    @rule(
        piece=st.sampled_from([IDS[:2], None]),
        case=st.sampled_from([-1, -1, 0]),
        seconds=st.sampled_from([7, 1]),
    )
    def an_operator_releases(self, piece, case, seconds):
        if piece:
            self.a_piece_comes("next", piece, 0.3)
        cases = [row for row in self.stored() if row.waiting and row.expected and row.text]
        if cases:
            case, reason = cases[case], DecisionReason.CLASSIFICATION
            with self.database.working():
                self.decisions = review.decide(
                    self.station, [case.id], reason, true_text=case.expected
                )
            self.wait(seconds)

    @precondition(lambda self: self.decisions)
    @rule()
    def the_operator_undoes(self):
        with self.database.working(), suppress(review.ConflictError):
            review.undo(self.station, self.decisions)
        self.decisions = []
        self.wait(6)

    # What must hold

    def check_release(self):
        if not self.linked or self.silent:
            return
        now, sees = self.raised[-1], self.millmark.plc_sees()
        answered = now.number and sees.answered == now.number
        now.answered |= bool(answered and now.shown_as_new)
        if not (answered and sees.result == PlcResult.RELEASE):
            self.withdrawn = self.released
            return
        assert not self.withdrawn, "a release came back"
        rows = [
            row
            for row in self.stored()
            if row.expected == now.expected and self.piece_shown(row) == self.serial
        ]
        passed = self.painted == now.expected and any(row.verdict == "match" for row in rows)
        by_operator = any(row.decision_kind == "ocr_error" for row in rows)
        assert passed or by_operator, "a piece was released without its own pass"
        self.seen["passed" if passed else "released by an operator"] += not self.released
        self.released = True

    def check_history(self):
        stored = Counter(
            (int(row.name[:-4].rpartition("-")[2]), row.expected or "") for row in self.stored()
        )
        raised, answered = Counter(), Counter()
        for trigger in self.raised:
            key = trigger.number, trigger.expected
            raised[key] += 1
            answered[key] += trigger.answered and not trigger.like_a_repeat
        assert not answered - stored, "an answered trigger was lost"
        assert not stored - raised, "a trigger was stored twice"
        self.seen["answered"] += answered.total()

    def teardown(self):
        """Once all is mended, nothing is missing and a right piece is released."""
        if not hasattr(self, "protocol"):
            return
        self.database.fault = self.camera_fault = None
        self.silent = False
        if not self.linked:
            self.start()
        self.wait(0.3)
        self.a_piece_comes(20_000, (IDS[0], IDS[0]), 0.3)
        assert self.released
        self.check_history()
        self.millmark.stop()
        assert self.millmark.feed.leftovers() is None

    def stored(self):
        query = select(pieces, files.c.name, files.c.image_hash).join_from(pieces, files)
        own = files.c.source.startswith(f"{self.request.place}/")
        with self.station.database.read() as connection:
            return connection.execute(query.where(own).order_by(pieces.c.id)).all()

    def piece_shown(self, row):
        with self.station.database.read() as connection:
            return piece_in(blobs.get(connection, row.image_hash))


@pytest.fixture
def new_line(sqlite_station, monkeypatch):
    clock, seen = simulated_line.simulate(monkeypatch), Counter()
    database = FaultyDatabase(sqlite_station.database, monkeypatch)
    return lambda: Line(sqlite_station, database, clock, seen)


@pytest.fixture
def line(new_line):
    """Its first piece has been released."""
    begun = new_line()
    begun.begin("modbus", (IDS[0], IDS[0]))
    return begun


def test_a_release_is_the_standing_pieces_own_and_each_answer_is_stored_once(
    sqlite_station, new_line
):
    plan = settings(
        max_examples=RUNS,
        stateful_step_count=20,
        report_multiple_bugs=False,
        suppress_health_check=list(HealthCheck),
    )
    run_state_machine_as_test(new_line, settings=plan)
    seen = new_line().seen
    assert seen["passed"] > RUNS and seen["released by an operator"] and seen["answered"]
    assert verify(sqlite_station).intact


def test_the_runs_would_notice_a_release_that_outlives_the_plcs_silence(line, monkeypatch):
    line.the_plc_falls_silent(False, 9, ("same", False))
    monkeypatch.setattr(Handshake, "_lapse_if_silent", lambda _: None)
    with pytest.raises(AssertionError, match="released without its own pass"):
        line.the_plc_falls_silent(True, 9, ("same", False))


def test_the_runs_would_notice_a_piece_that_is_lost_with_the_process(line, monkeypatch):
    line.the_database_fails([IDS[:2]], "kill", mended=True)
    line.wait(1)
    line.check_history()
    monkeypatch.setattr(Spool, "recover", lambda *_: None)
    line.the_database_fails([IDS[:2], IDS[:2]], "kill", mended=True)
    with pytest.raises(AssertionError, match="an answered trigger was lost"):
        line.teardown()


def test_a_repeated_trigger_is_still_known_for_one_after_a_kill(line):
    line.the_database_fails([], "kill", mended=True)
    line.a_commit_goes_wrong((1, "after"), "kill")
    line.teardown()
    assert [row.name[-6:] for row in line.stored()] == ["-1.jpg", "-2.jpg", "00.jpg"]
