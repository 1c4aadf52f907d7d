"""Runs every check over one moment of the history."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain

from sqlalchemy import func, select

from app.common.tasks import UNWATCHED, Task
from app.services.audit.verify.crops import crop_faults
from app.services.audit.verify.faults import Damage, HistoryFault
from app.services.audit.verify.history import HistoryCheck
from app.services.audit.verify.state import faults_of_piece, last_piece, piece_faults
from app.services.station import Station
from app.services.station.chain import Head
from app.services.station.roles import Permission
from app.storage.schema import history_tables
from app.storage.schema.crops import crops
from app.storage.schema.events import events
from app.storage.schema.pieces import pieces
from app.storage.upkeep.inspection import Inspector


@dataclass(frozen=True)
class Verification:
    head: Head  # how far the chain was followed
    fault: HistoryFault | None = None  # the first

    @property
    def intact(self) -> bool:
        return self.fault is None


def verify(
    station: Station,
    head: Head | None = None,
    *,
    task: Task = UNWATCHED,
) -> Verification:
    """With the `head` of an earlier report, the history must still lead to it."""
    station.require(Permission.AUDIT)
    done = total = 0

    def advance(count: int) -> None:
        nonlocal done
        done += count
        task.advance(done, total)

    def faults() -> Iterator[HistoryFault]:
        yield from history.faults(head)
        yield from piece_faults(inspector, advance)
        yield from crop_faults(inspector, advance)
        for table in (events, pieces, crops, *history_tables()):
            if not inspector.indexes_agree(table, task.cancelled):
                yield HistoryFault(Damage.INDEX_DIFFERS, table.name)
            advance(0)
        # Last, since whoever edits a record drops its trigger first, and the record says more.
        yield from (
            HistoryFault(Damage.TRIGGER_MISSING, name) for name in inspector.unguarded_tables()
        )

    with station.database.read() as connection:
        inspector = Inspector(connection)
        history = HistoryCheck(inspector, advance)
        if missing := inspector.missing_tables():
            return Verification(history.head, HistoryFault(Damage.TABLE_MISSING, missing[0]))
        total = (connection.scalar(select(func.max(events.c.id))) or 0) + last_piece(connection)
        fault = next(faults(), None)
        return Verification(history.head, fault)


def verify_pieces(
    station: Station, piece_ids: Iterable[int], event_numbers: Sequence[int]
) -> HistoryFault | None:
    """Only these pieces and these events, which takes no longer as the history grows."""
    with station.database.read() as connection:
        inspector = Inspector(connection)
        of_events = HistoryCheck(inspector, lambda _: None).faults_among(event_numbers)
        of_pieces = (fault for piece in piece_ids for fault in faults_of_piece(inspector, piece))
        return next(chain(of_events, of_pieces), None)
