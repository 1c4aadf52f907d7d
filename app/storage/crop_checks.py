"""Checks the crops' current state against the history that it follows from, in flat memory."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import lru_cache

from sqlalchemy import Connection, Table, func, select

from app.storage import crops as stored_crops
from app.storage import labels as stored_labels
from app.storage.database import Record, all_rows
from app.storage.schema.crops import crops, labels, sheets
from app.storage.sheets import first_states

_ROWS_AT_ONCE = 200


def altered(connection: Connection, on_batch: Callable[[], None] = lambda: None) -> Iterator[int]:
    """The ids of crops that differ. Call it once the history is known to be sound."""

    @lru_cache(16)
    def changes(change_id: int) -> stored_labels.Changes:
        found = all_rows(connection, select(labels).where(labels.c.id == change_id))
        return stored_labels.changes_in(found[0]) if found else {}

    last = 0
    for batch in _batches(connection, sheets, on_batch):
        born = [crop for sheet in batch for crop in first_states(sheet)]
        now = stored_crops.by_id(connection, [crop["id"] for crop in born])
        for crop in born:
            last, row = crop["id"], now.get(crop["id"])
            step = changes(row["change_id"]).get(last) if row and row["change_id"] else None
            due = {**crop, **step[1]._asdict()} if step else crop
            if not row or not due.items() <= row.items() or (row["change_id"] and not step):
                yield last
    # A crop must cite the latest of its changes, and not merely one of them.
    for batch in _batches(connection, labels, on_batch):
        for change in batch:
            for chunk in stored_labels.in_chunks(list(stored_labels.changes_in(change))):
                behind = func.coalesce(crops.c.change_id, 0) < change["id"]
                yield from connection.scalars(
                    select(crops.c.id).where(crops.c.id.in_(chunk), behind)
                )
    yield from connection.scalars(select(crops.c.id).where((crops.c.id < 1) | (crops.c.id > last)))


def _batches(
    connection: Connection, table: Table, on_batch: Callable[[], None]
) -> Iterator[list[Record]]:
    query, after = select(table).order_by(table.c.id).limit(_ROWS_AT_ONCE), 0
    while batch := all_rows(connection, query.where(table.c.id > after)):
        on_batch()
        yield batch
        after = batch[-1]["id"]
