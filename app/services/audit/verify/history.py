"""Checks the chain of events, the rows that they cover and the blobs that those name."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

from sqlalchemy import Table, exists, func, select

from app.services.audit.verify.faults import Damage, HistoryFault
from app.services.station.chain import Head
from app.storage import blobs
from app.storage.database import Record
from app.storage.events import ORIGIN, event_hash, row_hash
from app.storage.schema import history_tables
from app.storage.schema.base import blob_columns
from app.storage.schema.events import events
from app.storage.schema.pieces import files, verdicts
from app.storage.schema.retention import removals
from app.storage.upkeep.inspection import Inspector

BATCH = 250
_REMEMBERED_BLOBS = 1024


class HistoryCheck:
    """`advance` is told how many events were checked, and may raise to stop."""

    def __init__(self, inspector: Inspector, advance: Callable[[int], None]) -> None:
        self.head = Head(0, ORIGIN)  # of the part found sound so far
        self._inspector = inspector
        self._connection = inspector.connection
        self._advance = advance
        self._tables = {table.name: table for table in history_tables()}
        self._blob_columns = {
            name: [column.name for column in blob_columns(table)]
            for name, table in self._tables.items()
        }
        self._blob_damage = lru_cache(_REMEMBERED_BLOBS)(self._look_at_blob)

    def faults(self, given: Head | None) -> Iterator[HistoryFault]:
        """In the order of the history. Only the first is certain: others may follow from it."""
        for batch in self._inspector.batches(events, BATCH):
            rows = self._rows_of(batch)
            for event in batch:
                if fault := self._link_fault(event) or self._row_fault(event, rows):
                    yield fault
                self.head = Head(event["id"], event["hash"])
                if given and given.number == event["id"] and not self._is_at(given):
                    yield HistoryFault(Damage.OTHER_HEAD, event=given.number)
            self._advance(len(batch))
        if given and given.number > self.head.number:
            yield HistoryFault(Damage.TAIL_CUT, event=given.number)
        if given and given.number == 0 and not ORIGIN.startswith(given.hash):
            yield HistoryFault(Damage.OTHER_HEAD, event=0)
        for table in filter(self._inspector.has, self._tables.values()):
            self._advance(0)
            yield from self._inserted(table)

    def faults_among(self, numbers: Sequence[int]) -> Iterator[HistoryFault]:
        """Of these events alone: their records and pictures, and their links to either side."""
        for number in numbers:
            near = self._inspector.rows(events, events.c.id.between(number - 1, number + 1))
            before: Record = near.pop(0) if number > 1 else {"id": 0, "hash": ORIGIN}
            for earlier, event in pairwise([before, *near]):
                self.head = Head(earlier["id"], earlier["hash"])
                own = event["id"] == number
                fault = self._link_fault(event)
                if fault := fault or (
                    self._row_fault(event, self._rows_of([event])) if own else None
                ):
                    yield fault

    def _is_at(self, given: Head) -> bool:
        return self.head.hash.startswith(given.hash)

    def _rows_of(self, batch: Sequence[Record]) -> dict[tuple[str, int], Record]:
        wanted = defaultdict(list)
        for event in batch:
            if event["subject"] in self._tables and isinstance(event["row_id"], int):
                wanted[self._tables[event["subject"]]].append(event["row_id"])
        return {
            (table.name, row["id"]): row
            for table, ids in wanted.items()
            for row in self._inspector.rows(table, table.c.id.in_(ids))
        }

    def _link_fault(self, event: Record) -> HistoryFault | None:
        due = self.head.number + 1
        if event["id"] > due:
            return HistoryFault(Damage.EVENT_REMOVED, event=due)
        if event["id"] < due or event["hash"] != event_hash(self.head.hash, event):
            return HistoryFault(Damage.EVENT_ALTERED, event=event["id"])
        return None

    def _row_fault(self, event: Record, rows: dict[tuple[str, int], Record]) -> HistoryFault | None:
        row = rows.get((event["subject"], event["row_id"]))
        if row is None:
            damage: Damage | None = Damage.ROW_REMOVED
        elif row_hash(row) != event["row_hash"]:
            damage = Damage.ROW_EDITED
        else:
            damage = self._blobs_damage(event, row)
        if damage is None:
            return None
        return HistoryFault(
            damage, event["subject"], event["row_id"], event["id"], self._piece_of(event)
        )

    def _blobs_damage(self, event: Record, row: Record) -> Damage | None:
        for name in self._blob_columns[event["subject"]]:
            key = row.get(name)
            damage = None if key is None else self._blob_damage(key)
            if damage is Damage.BLOB_MISSING and self._removed_after(key, event["id"]):
                continue
            if damage:
                return damage
        return None

    def _look_at_blob(self, key: object) -> Damage | None:
        if not isinstance(key, str):
            return Damage.ROW_EDITED
        try:
            content = blobs.get(self._connection, key)
            if content is None:
                return Damage.BLOB_MISSING
            return None if blobs.digest(content) == key else Damage.BLOB_SWAPPED
        except TypeError:  # SQLite lets text or a number take its place
            return Damage.BLOB_SWAPPED

    def _removed_after(self, key: object, event_id: int) -> bool:
        """An earlier removal is no excuse: the row that names a blob stores it again."""
        if not self._inspector.has(removals):
            return False
        removal = select(func.max(removals.c.id)).where(removals.c.hash == key).scalar_subquery()
        query = select(events.c.id).where(
            events.c.subject == removals.name, events.c.row_id == removal
        )
        return (self._connection.scalar(query) or 0) > event_id

    def _piece_of(self, event: Record) -> int | None:
        piece_id: int | None = event["piece_id"]
        if event["subject"] == files.name and self._inspector.has(verdicts):
            first = select(func.min(verdicts.c.piece_id))
            piece_id = self._connection.scalar(first.where(verdicts.c.file_id == event["row_id"]))
        return piece_id

    def _inserted(self, table: Table) -> Iterator[HistoryFault]:
        covered = exists().where(events.c.subject == table.name, events.c.row_id == table.c.id)
        for row in self._inspector.rows(table, ~covered, limit=1):
            yield HistoryFault(
                Damage.ROW_INSERTED, table.name, row["id"], piece_id=row.get("piece_id")
            )
