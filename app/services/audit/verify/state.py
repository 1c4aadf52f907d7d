"""Checks what screens and searches read against the history that it follows from."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from sqlalchemy import Connection, exists, func, select

from app.core.id_format import SEPARATORS, plain
from app.services.audit.verify.faults import Damage, HistoryFault
from app.storage.database import Record, all_rows
from app.storage.history.pieces import PLAIN_LENGTH, state_of
from app.storage.schema.pieces import decisions, files, pieces, undos, verdicts
from app.storage.schema.search import id_suffixes, month_of, suffixes_of
from app.storage.upkeep.inspection import Inspector

BATCH = 500
_STREAMED = 10_000

_VERDICTS = select(
    *(column for column in verdicts.columns if column.name not in ("evidence", "details", "at")),
    files.c.profile,
    files.c.seen_at,
).join_from(verdicts, files, files.c.id == verdicts.c.file_id)
_STANDING = select(decisions).where(~exists().where(undos.c.decision_id == decisions.c.id))


def last_piece(connection: Connection) -> int:
    last = connection.scalar(select(func.max(verdicts.c.piece_id)))
    return last if isinstance(last, int) else 0


def piece_faults(inspector: Inspector, advance: Callable[[int], None]) -> Iterator[HistoryFault]:
    """Call it once the history is known to be sound."""
    connection, last = inspector.connection, last_piece(inspector.connection)
    # The index is in another order than the pieces, so the two are compared by a sum of hashes.
    # Python salts the hash of a string anew in each process, so no edit can be made to fit.
    checksum = 0
    for first in range(1, last + 1, BATCH):
        ids = range(first, min(first + BATCH, last + 1))
        derived = _derived(connection, ids)
        yield from _differing(inspector, ids, derived)
        checksum += sum(hash(entry) for state in derived.values() for entry in _entries(state))
        advance(len(ids))
    for row in inspector.rows(pieces, (pieces.c.id < 1) | (pieces.c.id > last), limit=1):
        yield HistoryFault(Damage.STATE_DIFFERS, pieces.name, row["id"])
    if inspector.has(id_suffixes) and checksum != _index_checksum(connection, advance):
        yield HistoryFault(Damage.INDEX_DIFFERS, pieces.name)


def faults_of_piece(inspector: Inspector, piece_id: int) -> Iterator[HistoryFault]:
    ids = range(piece_id, piece_id + 1)
    return _differing(inspector, ids, _derived(inspector.connection, ids))


def _differing(
    inspector: Inspector, ids: range, derived: dict[int, Record]
) -> Iterator[HistoryFault]:
    """It brings `derived` to an earlier format, where the stored rows are of one."""
    stored = {
        row["id"]: row for row in inspector.rows(pieces, pieces.c.id.between(ids[0], ids[-1]))
    }
    for piece_id in ids:
        state, row = derived.get(piece_id), stored.get(piece_id)
        if state and row and _is_of_an_earlier_format(row["plain_expected"], state["expected"]):
            state = derived[piece_id] = {**state, "plain_expected": row["plain_expected"]}
        if not (state and row and row.items() <= state.items()):
            yield HistoryFault(Damage.STATE_DIFFERS, pieces.name, piece_id, piece_id=piece_id)


def _is_of_an_earlier_format(stored: object, said: str | None) -> bool:
    """They kept some signs that `plain` drops, and a backup is checked before it is migrated."""
    if not said or not set(SEPARATORS).difference(" -") & set(said):
        return False
    return any(
        stored == "".join(c if c in kept else plain(c) for c in said)[:PLAIN_LENGTH]
        for kept in (set(SEPARATORS).difference(dropped) for dropped in (" -", " -/."))
    )


def _derived(connection: Connection, ids: range) -> dict[int, Record]:
    read = _VERDICTS.where(verdicts.c.piece_id.between(ids[0], ids[-1])).order_by(
        verdicts.c.piece_id, verdicts.c.id
    )
    latest = {row["piece_id"]: row for row in all_rows(connection, read)}
    decided = _STANDING.where(decisions.c.piece_id.between(ids[0], ids[-1]))
    standing = {
        row["verdict_id"]: row
        for row in sorted(all_rows(connection, decided), key=lambda row: row["id"])
    }
    return {
        piece_id: state_of({**row, "id": row["file_id"]}, row, standing.get(row["id"]))
        for piece_id, row in latest.items()
    }


def _entries(state: Record) -> Iterator[tuple[int, str, int]]:
    month = month_of(state["seen_at"])
    for suffix in suffixes_of(state["plain_expected"], state["plain_text"]):
        yield month, suffix, state["id"]


def _index_checksum(connection: Connection, advance: Callable[[int], None]) -> int:
    checksum = 0
    with connection.execute(select(id_suffixes).execution_options(yield_per=_STREAMED)) as found:
        for part in found.partitions():
            checksum += sum(map(hash, part))
            advance(0)
    return checksum
