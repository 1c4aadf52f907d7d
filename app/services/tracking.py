"""Where a feed's expected IDs come from, and which stored images have got theirs since."""

from __future__ import annotations

import time
from collections.abc import Sequence
from datetime import UTC, datetime, timedelta
from itertools import groupby, islice
from operator import itemgetter
from pathlib import Path

from app.core.profile import Profile
from app.core.results import Verdict
from app.services.folder import Folder
from app.services.late_ids import brings_news
from app.services.live_table import LiveTable
from app.services.station import Station
from app.services.tracking_query import QueryTracking, saved_query
from app.storage import arrivals, pieces
from app.storage.database import Record

# How long tracking is followed for an image: any, and one with a case or without an ID.
FOLLOW_ALL = timedelta(hours=1)
FOLLOW_OPEN = timedelta(days=7)
# The plant's database is asked about an image ever more rarely, and for a part of the time only.
ASK_SECONDS = 2.0
_ASKING_SECONDS = 0.5

Late = tuple[Record, tuple[str, ...]]  # a stored file, and the IDs that tracking now gives


class Tracking:
    """The table if there is one, else the profile's query while there is one."""

    def __init__(
        self, station: Station, profile: Profile, folder: Folder, table: Path | None
    ) -> None:
        self._station, self._profile, self._folder = station, profile.name, folder
        self._table = LiveTable(table, profile.format) if table else None
        self._query: QueryTracking | None = None
        self._table_has_news = False
        self._late: dict[int, tuple[str, ...]] = {}
        self._ask_at: dict[int, float] = {}
        self._next_asking = 0.0

    @property
    def configured(self) -> bool:
        return bool(self._table or self._query)

    @property
    def problem(self) -> str | None:
        source = self._table or self._query
        return source.problem if source else None

    @property
    def row_problems(self) -> tuple[str, ...]:
        return self._table.row_problems if self._table else ()

    def refresh(self) -> None:
        if self._table:
            self._table_has_news |= self._table.refresh()
            return
        query = saved_query(self._station, self._profile)
        if query != (self._query.query if self._query else None):
            self.close()
            self._query = QueryTracking(query, self._profile) if query else None
            self._ask_at = {}

    def close(self) -> None:
        if self._query:
            self._query.close()

    def consider(self, names: Sequence[str]) -> None:
        """Call before `ids_for` on these files."""
        if self._table:
            self._table.narrow(self._folder.namesakes(names))

    def ids_for(self, name: str, seen_at: datetime) -> tuple[str, ...]:
        source = self._table or self._query
        return source.ids_for(self._folder.path / name, seen_at) if source else ()

    def late(self, limit: int) -> list[Late]:
        """Files to verify again: those with new IDs, or else those that waited in vain."""
        if not self._late:
            self._look_for_news()
        with self._station.database.read() as connection:
            if self._late:
                chosen = list(islice(self._late, limit))
                late = [(pieces.file(connection, one), self._late[one]) for one in chosen]
                for one in chosen:
                    del self._late[one]
                # Look again afterwards, in case storing these fails or loses a race.
                self._table_has_news = True
                return late
            now = datetime.now(UTC)
            overdue = arrivals.overdue(connection, self._profile, self._folder.prefix, now, limit)
        if overdue:
            self.consider([self._name(file) for file in overdue])
        return [(file, self._last_chance(file)) for file in overdue]

    def _last_chance(self, file: Record) -> tuple[str, ...]:
        if self._versions(file)[-1] != file["id"]:
            return ()
        return self.ids_for(self._name(file), file["seen_at"])

    def _look_for_news(self) -> None:
        if self._table and self._table_has_news:
            followed = self._followed()
            self.consider([self._name(rows[0]) for rows in followed])
            for rows in reversed(followed):
                self._look_up(rows)
            self._table_has_news = False
        elif self._query and not self._query.resting and time.monotonic() >= self._next_asking:
            self._ask(self._query, self._followed())
            self._next_asking = time.monotonic() + ASK_SECONDS

    def _ask(self, query: QueryTracking, followed: list[list[Record]]) -> None:
        started = time.monotonic()
        self._ask_at = {rows[0]["id"]: self._ask_at.get(rows[0]["id"], 0.0) for rows in followed}
        # Open files first: a backlog of matched ones must not delay an awaited ID.
        for rows in sorted(followed, key=_all_matched):
            if query.resting or time.monotonic() - started > _ASKING_SECONDS:
                return
            if self._ask_at[rows[0]["id"]] <= started:
                self._look_up(rows)
                age = (datetime.now(UTC) - rows[0]["at"]).total_seconds()
                if not query.resting:
                    self._ask_at[rows[0]["id"]] = started + (age if _all_matched(rows) else age / 8)

    def _look_up(self, rows: list[Record]) -> None:
        file = rows[0]
        ids = self.ids_for(self._name(file), file["seen_at"])
        if brings_news(ids, rows):
            # Where a camera uses a name again, a new ID belongs to the next image of that name.
            versions = self._versions(file)
            if versions[-1] == file["id"] and not (len(versions) > 1 and _all_matched(rows)):
                self._late[file["id"]] = ids

    def _followed(self) -> list[list[Record]]:
        now = datetime.now(UTC)
        with self._station.database.read() as connection:
            rows = arrivals.followed(
                connection, self._profile, self._folder.prefix, now - FOLLOW_ALL, now - FOLLOW_OPEN
            )
        return [list(group) for _, group in groupby(rows, itemgetter("id"))]

    def _versions(self, file: Record) -> list[int]:
        with self._station.database.read() as connection:
            versions = arrivals.versions(connection, self._profile, [file["source"]])
        return [one["id"] for one in versions]

    def _name(self, file: Record) -> str:
        return str(file["source"]).removeprefix(self._folder.prefix)


def _all_matched(rows: list[Record]) -> bool:
    return all(row["verdict"] == Verdict.MATCH for row in rows)
