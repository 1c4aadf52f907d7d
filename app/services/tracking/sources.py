"""Where a feed's expected IDs come from, and which stored images have got theirs since."""

from __future__ import annotations

import math
import time
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime, timedelta
from itertools import groupby, islice
from operator import itemgetter
from pathlib import Path

from app.core.profile import Profile
from app.core.results import Verdict
from app.services.inputs.answers import Answer
from app.services.inputs.arrivals import Arrival
from app.services.inputs.folder import Folder
from app.services.inputs.live_table import LiveTable
from app.services.inputs.tracking_query import NO_TRACKING, QueryTracking, saved_query
from app.services.station import Station
from app.services.tracking import claims
from app.services.tracking.late_ids import Late, brings_news
from app.services.tracking.terms import Terms
from app.storage.database import Record
from app.storage.history import pieces
from app.storage.line import arrivals, leases

# How long tracking is followed for an image: any, and one with a case or without an ID.
FOLLOW_ALL = timedelta(hours=1)
FOLLOW_OPEN = timedelta(days=7)
# The plant's database is asked about an image ever more rarely, and for a part of the time only.
ASK_SECONDS = 2.0
_ASKING_SECONDS = 0.5
# The query is tried this often for an image that it fails on, while it serves the others.
RETRY_SECONDS = 30.0


class Tracking:
    """The table if there is one, else the profile's query while there is one."""

    def __init__(
        self, station: Station, profile: Profile, folder: Folder, table: Path | None, terms: Terms
    ) -> None:
        self._station, self._profile, self._folder = station, profile.name, folder
        self._terms = terms
        self._table = LiveTable(table, profile.format) if table else None
        self._query: QueryTracking | None = None
        self._look_at = math.inf  # when the table is next searched for news
        self._late: dict[int, Answer] = {}
        self._next_asking = 0.0
        # These are kept by file, for as long as it is followed.
        self._ask_at: dict[int, float] = {}
        self._retry_at: dict[int, float] = {}
        self._added_at: dict[int, float] = {}  # when it got rows that it has no piece for
        self._no_news: dict[int, int] = {}  # the hash of an answer that changed nothing

    @property
    def terms(self) -> Terms:
        return replace(self._terms, feed=self._folder.prefix)

    @property
    def problem(self) -> str | None:
        if source := self._table or self._query:
            return source.problem
        return NO_TRACKING.failure if self._terms.tracking_only else None

    @property
    def row_problems(self) -> tuple[str, ...]:
        return self._table.row_problems if self._table else ()

    def knows_of(self, moment: float) -> bool:
        """False while a change that was made to the table by then may still be unread."""
        return self._table is None or self._table.checked_at >= moment

    def refresh(self) -> None:
        if self._table:
            if self._table.refresh():
                self._look_at = 0.0
            return
        query = saved_query(self._station, self._profile)
        if query != (self._query.query if self._query else None):
            self.close()
            self._query = QueryTracking(query, self._profile) if query else None
            self._ask_at, self._retry_at = {}, {}

    def close(self) -> None:
        if self._query:
            self._query.close()

    def consider(self, names: Sequence[str]) -> None:
        """Call before `answer` on these files."""
        if self._table:
            self._table.narrow(self._folder.namesakes(names))

    def answer(self, name: str, seen_at: datetime) -> Answer | None:
        """None if the feed goes by file names alone."""
        if source := self._table or self._query:
            return source.answer(self._folder.path / name, seen_at)
        return NO_TRACKING if self._terms.tracking_only else None

    def late(self, limit: int) -> list[Late]:
        """Files to verify again: those whose wait is over, or else those with new rows."""
        if self._table and not self._table.current:
            return []
        if overdue := self._overdue(limit):
            return overdue
        if not self._late:
            self._look_for_news()
        if not self._late:
            return []
        chosen = list(islice(self._late, limit))
        with self._station.database.read() as connection:
            late = [
                Late(pieces.file(connection, file_id), self._late.pop(file_id))
                for file_id in chosen
            ]
        self._look_at = 0.0  # in case storing these fails or loses a race
        return late

    def _overdue(self, limit: int) -> list[Late]:
        now = time.monotonic()
        self._retry_at = {file: at for file, at in self._retry_at.items() if at > now}
        down = self._query.resting if self._query else bool(self.problem)
        most = limit + len(self._retry_at)
        with self._station.database.read() as connection:
            files = arrivals.overdue(connection, self._profile, self._folder.prefix, not down, most)
        # One image of a name at a time, oldest first: its rows decide which are the next one's.
        first: dict[str, Record] = {}
        for file in files:
            if file["id"] not in self._retry_at:
                first.setdefault(file["source"], file)
        if first:
            self.consider([self._name(file) for file in first.values()])
        late = []
        for file in islice(first.values(), limit):
            answer = self._final_answer(file)
            if answer and answer.failure and file["unanswered"]:
                if not (self._query and self._query.resting):
                    self._retry_at[file["id"]] = now + RETRY_SECONDS
            elif answer and answer.rows and not (answer.exclusive or self._is_settled(file)):
                self._retry_at[file["id"]] = now + ASK_SECONDS
            else:
                late.append(Late(file, answer, overdue=True))
        return late

    def _final_answer(self, file: Record) -> Answer | None:
        """A query on `:time` can tell an image from the next one of its name."""
        answer = self.answer(self._name(file), file["seen_at"])
        with self._station.database.read() as connection:
            following = arrivals.next_version(connection, file)
        if not (answer and answer.rows and following and self._query):
            return answer
        other = self._query.answer(self._folder.path / self._name(file), following["seen_at"])
        if other.failure:
            return other
        own = tuple(row for row in answer.rows if row not in other.rows)
        return replace(answer, rows=own, exclusive=True) if own else answer

    def _look_for_news(self) -> None:
        now = time.monotonic()
        if self._table and not self._table.problem and now >= self._look_at:
            followed = self._followed()
            self.consider([self._name(rows[0]) for rows in followed])
            self._look_at = min(map(self._look_up, reversed(followed)), default=math.inf)
        elif self._query and not self._query.resting and now >= self._next_asking:
            self._ask(self._query, self._followed())
            self._next_asking = time.monotonic() + ASK_SECONDS

    def _ask(self, query: QueryTracking, followed: list[list[Record]]) -> None:
        started = time.monotonic()
        with self._station.database.read() as connection:
            now = leases.now(connection)
        # Open files first: a backlog of matched ones must not delay an awaited ID.
        for rows in sorted(followed, key=_all_matched):
            if query.resting or time.monotonic() - started > _ASKING_SECONDS:
                return
            file = rows[0]
            if self._ask_at.get(file["id"], 0.0) <= started:
                again = self._look_up(rows)
                age = (now - (file["stored_at"] or file["at"])).total_seconds()
                if not query.resting:
                    pause = age if _all_matched(rows) else age / 8
                    self._ask_at[file["id"]] = min(again, started + pause)

    def _look_up(self, rows: list[Record]) -> float:
        """Returns when to look again, even if tracking stays as it is."""
        file, now = rows[0], time.monotonic()
        answer = self.answer(self._name(file), file["seen_at"])
        if not (answer and answer.rows) or self._no_news.get(file["id"]) == hash(answer):
            return math.inf
        if not self._is_settled(file):
            return now + ASK_SECONDS
        with self._station.database.read() as connection:
            arrival = Arrival.of_record(file, answer)
            claim = claims.claim(connection, self._profile, arrival, file, self.terms)
        if not (claim.taken or brings_news(claim.ids, rows)):
            self._no_news[file["id"]] = hash(answer)
            return math.inf
        if claim.may_be_early:
            due = self._added_at.setdefault(file["id"], now) + self._terms.id_wait.total_seconds()
            if now < due:
                return due
        self._no_news.pop(file["id"], None)
        self._late[file["id"]] = answer
        return math.inf

    def _followed(self) -> list[list[Record]]:
        """The latest image of each name, with a row for each of its pieces."""
        with self._station.database.read() as connection:
            rows = arrivals.followed(
                connection, self._profile, self._folder.prefix, FOLLOW_ALL, FOLLOW_OPEN
            )
        latest: dict[str, list[Record]] = {}
        for _, group in groupby(rows, itemgetter("id")):
            of_file = list(group)
            latest.setdefault(of_file[0]["source"], of_file)
        ids = {verdicts[0]["id"] for verdicts in latest.values()}
        for kept in (self._ask_at, self._added_at, self._no_news):
            for file_id in kept.keys() - ids:
                del kept[file_id]
        return [verdicts for verdicts in latest.values() if not verdicts[0]["unanswered"]]

    def _is_settled(self, file: Record) -> bool:
        """If not, new rows may be for an image that has just taken this one's place."""
        return self._folder.is_settled(self._name(file))

    def _name(self, file: Record) -> str:
        return str(file["source"]).removeprefix(self._folder.prefix)


def _all_matched(rows: list[Record]) -> bool:
    return all(row["verdict"] == Verdict.MATCH for row in rows)
