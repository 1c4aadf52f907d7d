"""Random days on a line, through a real feed, reader and database.

No piece may be released on an ID that tracking did not give for its image, and good pieces must
get through. `Name.blind_to` lists the few histories that no program could tell from a harmless
one; docs/line.md names them too. MILLMARK_DAYS sets how many days are run.
"""

import io
import json
import os
import shutil
import sqlite3
import tempfile
import zlib
from collections import Counter
from contextlib import ExitStack, closing
from dataclasses import dataclass, field
from functools import cache
from hashlib import sha256
from pathlib import Path

import numpy as np
import pytest
from hypothesis import Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)
from PIL import Image
from sqlalchemy import select

from app.core.id_format import plain
from app.core.reader import Reader
from app.services import review
from app.services.cases.decisions import DecisionReason
from app.services.inputs.tracking_query import Query, save_query
from app.services.plant import endpoint
from app.services.station import Station
from app.simulation.pieces import Fault, render_billet
from app.storage.schema.line import outbox
from app.storage.schema.pieces import files, pieces, verdicts
from tests.watching import Line, end_the_wait, stopped_clock

pytestmark = pytest.mark.slow

DAYS = int(os.environ.get("MILLMARK_DAYS", "15"))
IDS = "60731 5312", "71842 9056", "61255 5234"
LAST_IDS = "61490 5331", "55555 5555", "83019 4478"

an_id = st.sampled_from(IDS)
a_name = st.sampled_from(["a.bmp", "a.bmp", "b.bmp"])
a_pause = st.sampled_from([0, 1, 3])


@cache
def face(text):
    return render_billet(text, np.random.default_rng(zlib.crc32(text.encode())), Fault.NONE)


def picture_of(text, number):
    pixels, content = face(text).copy(), io.BytesIO()
    pixels[0, 0], pixels[0, 1] = divmod(number, 256)
    Image.fromarray(pixels).save(content, "bmp")
    return content.getvalue()


def remember_readings(monkeypatch):
    """The real reader, asked once for each face and set of IDs. Only the top row differs."""
    inspect, findings = Reader.inspect, {}

    def remembered(self, image, expected, **options):
        key = image[1:].tobytes(), tuple(expected)
        if key not in findings:
            findings[key] = inspect(self, image, expected, **options)
        return findings[key]

    monkeypatch.setattr(Reader, "inspect", remembered)


@dataclass
class Piece:
    """What is true of one image."""

    painted: str | None = None  # None until it is photographed
    given: list = field(default_factory=list)  # every ID that tracking gave for it
    row: list | None = None
    image_hash: str | None = None
    must_pass: bool = False
    row_hidden: bool = False  # its row never came, left unseen, or went to the image before

    @property
    def is_good(self):
        return self.painted in self.given


@dataclass
class Name:
    pieces: list = field(default_factory=list)  # those photographed
    coming: Piece = field(default_factory=Piece)
    disturbed: bool = False

    def seems_to_slip(self, painted):
        return any(painted in one.given and not one.is_good for one in self.pieces[-1:])

    def blind_to(self, told_of_reuse, either_side):
        """What the last piece must not say if its successor's row comes early, and vice versa."""
        if not self.pieces:
            return set(), set()
        last = self.pieces[-1]
        # The next row looks like a correction of a name's first image, or like a missing row.
        first = len(self.pieces) == 1 and not told_of_reuse
        # Where rows come on either side, one taken for a correction puts the count out.
        miscounted = either_side and not last.is_good
        early_row = {last.painted} if first or last.row_hidden or miscounted else set()
        # A correction that its piece does not bear out looks like the next image's early row.
        return early_row, set(last.given[1:]) - {last.painted}


class Plant(RuleBasedStateMachine):
    def __init__(self, source, empty_db, clock, tally):
        super().__init__()
        self.source, self.clock, self.tally = source, clock, tally
        self.stack = ExitStack()
        root = Path(self.stack.enter_context(tempfile.TemporaryDirectory()))
        self.folder, self.tracking = root / "camera", root / "tracking"
        self.folder.mkdir()
        self.station = self.stack.enter_context(Station.open(shutil.copy(empty_db, root)))
        self.names = {name: Name() for name in ("a.bmp", "b.bmp")}
        self.rows, self.pieces, self.lines = [], {}, []
        self.serial, self.down, self.timing = 0, False, None

    @initialize(
        appends=st.booleans(),
        timing=st.sampled_from(["early", "late", "either"]),
        numbered=st.booleans(),
        told=st.booleans(),
        workers=st.sampled_from([1, 2]),
    )
    def start(self, appends, timing, numbered, told, workers):
        # Rows that come on either side can only be counted, so there none may go astray.
        self.appends, self.timing, self.steady = appends, timing, timing == "either"
        self.numbered, self.told = numbered or self.steady, told or self.steady
        self.options = {"reused_names": self.told}
        self.station.change_setting(endpoint.SETTING, "on")  # messages are written, and never sent
        if self.source == "table":
            self.options["table"] = self.tracking
        else:
            sql = "SELECT id, number FROM pieces WHERE image = :file"
            save_query(self.station, "billet", Query(str(self.tracking), sql))
        self.publish()
        self.lines = [self.new_line() for _ in range(workers)]

    @rule(name=a_name, given=an_id, painted=st.none() | an_id, early=st.booleans(), pause=a_pause)
    def a_piece_passes(self, name, given, painted, early, pause):
        self.pass_piece(name, given, painted or given, early, pause)

    @rule(name=a_name, given=an_id, pause=a_pause)
    def a_piece_repeats_the_last_ones_id(self, name, given, pause):
        if earlier := [one for one in self.names[name].pieces if one.given]:
            self.pass_piece(name, given, earlier[-1].given[-1], False, pause)

    @rule(name=a_name, ids=st.permutations(IDS), ahead=st.sampled_from([1, -1]), pause=a_pause)
    def pieces_run_out_of_order(self, name, ids, ahead, pause):
        for at, given in enumerate(ids):
            self.pass_piece(name, given, ids[(at + ahead) % len(ids)], False, pause)

    @precondition(lambda self: self.timing != "late")
    @rule(name=a_name, pause=a_pause)
    def the_next_row_has_the_last_pieces_id(self, name, pause):
        if earlier := self.names[name].pieces:
            self.announce(name, earlier[-1].painted)
            self.run(pause)

    @precondition(lambda self: not self.steady)
    @rule(name=a_name, painted=an_id)
    def a_piece_gets_no_row(self, name, painted):
        state = self.names[name]
        if not state.coming.given and self.may_paint(state, painted):
            self.photograph(name, painted).row_hidden = state.disturbed = True

    @precondition(lambda self: not self.steady)
    @rule(name=a_name, given=an_id, pause=a_pause)
    def a_row_is_corrected(self, name, given, pause):
        state = self.names[name]
        if state.pieces and (last := state.pieces[-1]).row and not state.coming.given:
            self.let_the_feed_see(state)
            last.row[1], state.disturbed, last.must_pass = given, True, False
            last.given.append(given)
            self.publish()
            self.run(pause)
            self.tally["corrections"] += 1

    @rule(given=an_id, painted=an_id, pause=a_pause)
    def a_piece_has_its_id_in_a_name_of_its_own(self, given, painted, pause):
        name = f"25-03-14-00-00-{len(self.names):02}-{painted.replace(' ', '-')}.bmp"
        self.names[name] = Name()
        self.announce(name, given)
        self.photograph(name, painted, pause).must_pass = given == painted

    @precondition(lambda self: not self.steady)
    @rule(pause=st.sampled_from([0, 3, 40]))
    def tracking_fails_or_returns(self, pause):
        self.down = not self.down
        self.publish()
        self.clock.now += pause
        self.run(min(pause, 3))
        self.tally["outages"] += self.down

    @rule(pause=a_pause)
    def a_worker_restarts(self, pause):
        self.lines = [*self.lines[1:], self.new_line()]
        self.run(pause)
        self.tally["restarts"] += 1

    @rule()
    def a_minute_passes(self):
        self.run(3)
        end_the_wait(self.station)
        self.clock.now += 60
        self.run(2)

    @invariant()
    def only_ids_that_tracking_gave_for_the_image_release_it(self):
        for image_hash, expected in self.releases():
            given = self.pieces[image_hash].given
            assert plain(expected) in map(plain, given), f"released as {expected}, not {given}"

    def teardown(self):
        with self.stack:
            if self.lines:
                self.only_ids_that_tracking_gave_for_the_image_release_it()
                self.good_pieces_get_through()

    def good_pieces_get_through(self):
        """However the day went, a name is back in step by its third good piece."""
        self.down = False
        self.publish()
        self.catch_up()
        state = self.names["a.bmp"]
        if state.coming.given:
            self.photograph("a.bmp", state.coming.given[-1])
        for code in LAST_IDS:
            self.pass_piece("a.bmp", code, code, False, 3)
            self.show_the_feed_its_first_good_piece(state)
        state.pieces[-1].must_pass = True
        self.catch_up()
        self.only_ids_that_tracking_gave_for_the_image_release_it()
        released = {image_hash for image_hash, _ in self.releases()}
        assert not [
            one for key, one in self.pieces.items() if one.must_pass and key not in released
        ]
        good = [key for key, one in self.pieces.items() if one.is_good]
        self.tally.update(days=1, images=len(self.pieces), good=len(good), released=len(released))

    def show_the_feed_its_first_good_piece(self, state):
        """Until one is released under a name, only a person knows on which side its rows come."""
        released, last = {key for key, _ in self.releases()}, state.pieces[-1]
        if not any(one.image_hash in released for one in state.pieces):
            held = select(pieces.c.id).join_from(pieces, files, files.c.id == pieces.c.file_id)
            held = held.where(files.c.image_hash == last.image_hash, pieces.c.cause == "row_unsure")
            for (piece_id,) in self.fetch(held):
                reason = DecisionReason.CLASSIFICATION
                review.decide(self.station, [piece_id], reason, true_text=last.painted)
                self.tally["released by a person"] += 1

    def pass_piece(self, name, given, painted, early, pause):
        state = self.names[name]
        if not self.may_paint(state, painted):
            return
        if self.timing == "early" or (self.steady and early):
            self.announce(name, given)
            if not state.coming.given:
                return
            self.run(pause)
        # It looks as if the wrong piece before had taken this one's row.
        if state.seems_to_slip(painted) and not any(one.is_good for one in state.pieces):
            state.disturbed = True
        piece = self.photograph(name, painted)
        if not piece.given:
            self.write_row(name, piece, given)
            self.run(pause)
        piece.must_pass = piece.given == [painted] and not state.disturbed

    def may_paint(self, state, painted):
        if self.steady and state.seems_to_slip(painted):
            return False
        return painted not in state.blind_to(self.told, self.steady)[1]

    def announce(self, name, given):
        state = self.names[name]
        if state.coming.given:
            return
        self.let_the_feed_see(state)
        if given not in state.blind_to(self.told, self.steady)[0]:
            state.disturbed |= len(state.pieces) == 1 and not self.told
            for before in state.pieces[-2:-1]:  # then the good piece looks like half of a swap
                state.pieces[-1].row_hidden |= before.row_hidden and given == before.painted
            self.write_row(name, state.coming, given)

    def write_row(self, name, piece, given):
        self.serial += 1
        state = self.names[name]
        piece.given, piece.row = [given], [name, given, self.serial if self.numbered else None]
        if not self.appends:
            if piece.row in self.rows:  # the very same row again
                piece.row_hidden = state.disturbed = True
            self.rows = [row for row in self.rows if row[0] != name]
        self.rows.append(piece.row)
        self.publish()

    def let_the_feed_see(self, state):
        if self.down and state.pieces:
            state.pieces[-1].row_hidden = state.disturbed = True
        elif state.pieces:
            self.catch_up()

    def photograph(self, name, painted, pause=None):
        """Without `pause` it waits until the image is stored, so that none is lost."""
        state = self.names[name]
        if not state.coming.given:
            self.let_the_feed_see(state)
        piece, state.coming = state.coming, Piece()
        content = picture_of(painted, len(self.pieces))
        piece.painted, piece.image_hash = painted, sha256(content).hexdigest()
        # An image without a row takes the next one's, and so on until a good piece shows it.
        if self.timing == "early" and state.pieces and state.pieces[-1].row_hidden:
            piece.row_hidden |= not piece.is_good
        state.pieces.append(piece)
        state.disturbed |= self.down
        self.pieces[piece.image_hash] = piece
        (self.folder / name).write_bytes(content)
        os.utime(self.folder / name, (1.7e9 + len(self.pieces),) * 2)
        self.run(pause or 0)
        stored = select(files.c.id).where(files.c.image_hash == piece.image_hash)
        for _ in range(10 if pause is None else 0):
            self.run(1)
            if self.fetch(stored):
                break
        return piece

    def publish(self):
        self.tracking.unlink(missing_ok=True)
        if self.down:
            return
        if self.source == "table":
            lines = (f"{name},{code},{number or ''}\n" for name, code, number in self.rows)
            self.tracking.write_text("file,id,number\n" + "".join(lines))
            self.serial += 1
            os.utime(self.tracking, (1.7e9 + self.serial,) * 2)
            return
        with closing(sqlite3.connect(self.tracking)) as database, database:
            database.execute("PRAGMA synchronous = OFF")
            database.execute("CREATE TABLE pieces (image, id, number)")
            database.executemany("INSERT INTO pieces VALUES (?, ?, ?)", self.rows)

    def new_line(self):
        return Line(self.station, self.folder, self.clock, **self.options)

    def run(self, seconds):
        for _ in range(seconds):
            self.clock.now += 1
            self.lines.reverse()
            for line in self.lines:
                while line.watcher.step() == 0:
                    pass
                assert not {"fault", "database"} & set(line.watcher.health().troubles), line.said

    def catch_up(self):
        self.clock.now += 11  # a failed query's rest
        self.run(3)

    def releases(self):
        """From the verdicts, and from what the plant is told."""
        joined = select(verdicts, files.c.image_hash).join_from(verdicts, files)
        stored = {row.id: row for row in self.fetch(joined)}
        messages = [json.loads(row.body) for row in self.fetch(select(outbox))]
        messages = [one for one in messages if one["type"] == "verdict"]
        assert len(messages) == len(stored)
        return {
            (one.image_hash, one.expected) for one in stored.values() if one.verdict == "match"
        } | {
            (stored[one["verdict"]["id"]].image_hash, one["piece"]["expected"])
            for one in messages
            if one["verdict"]["verdict"] == "match"
        }

    def fetch(self, query):
        with self.station.database.read() as connection:
            return connection.execute(query).all()


@pytest.mark.parametrize("source", ["table", "query"])
def test_no_piece_is_released_on_an_id_that_was_not_given_for_its_image(
    source, sqlite_db, monkeypatch
):
    clock, tally = stopped_clock(monkeypatch), Counter()
    Station.open(sqlite_db).close()
    remember_readings(monkeypatch)
    # Shrinking would take minutes, and a day is short enough to read.
    days = settings(max_examples=DAYS, stateful_step_count=12, phases=[Phase.generate])
    run_state_machine_as_test(lambda: Plant(source, sqlite_db, clock, tally), settings=days)
    print(source, dict(tally))
    assert tally["released"] > tally["good"] / 2
