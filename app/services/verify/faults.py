"""What verifying can find."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum


class Damage(StrEnum):
    EVENT_REMOVED = "event_removed"
    EVENT_ALTERED = "event_altered"
    ROW_REMOVED = "row_removed"
    ROW_EDITED = "row_edited"
    ROW_INSERTED = "row_inserted"
    BLOB_MISSING = "blob_missing"
    BLOB_SWAPPED = "blob_swapped"
    TAIL_CUT = "tail_cut"
    OTHER_HEAD = "other_head"
    STATE_DIFFERS = "state_differs"
    INDEX_DIFFERS = "index_differs"
    TABLE_MISSING = "table_missing"
    TRIGGER_MISSING = "trigger_missing"


WORDING = {
    Damage.EVENT_REMOVED: "event {event} was removed",
    Damage.EVENT_ALTERED: "event {event} does not fit the chain: it was edited or moved",
    Damage.ROW_REMOVED: "row {row} of {table} was removed (event {event})",
    Damage.ROW_EDITED: "row {row} of {table} was edited or moved (event {event})",
    Damage.ROW_INSERTED: "row {row} of {table} has no event: it was inserted, or its event removed",
    Damage.BLOB_MISSING: "the image or model of row {row} of {table} is missing (event {event})",
    Damage.BLOB_SWAPPED: "the image or model of row {row} of {table} was swapped (event {event})",
    Damage.TAIL_CUT: "the history ends before the given head, event {event}: its end was cut off",
    Damage.OTHER_HEAD: "event {event} is not the given head: the history up to it was rewritten",
    Damage.STATE_DIFFERS: "row {row} of {table}, which screens show, differs from its history",
    Damage.INDEX_DIFFERS: "an index of {table} was altered, so a search may miss records",
    Damage.TABLE_MISSING: "the table {table} was removed",
    Damage.TRIGGER_MISSING: "a trigger that protects {table} was dropped or changed",
}


@dataclass(frozen=True)
class Fault:
    damage: Damage
    table: str | None = None
    row: int | None = None
    event: int | None = None
    piece_id: int | None = None  # the piece that it concerns, if known

    @property
    def text(self) -> str:
        said = WORDING[self.damage].format(**vars(self))
        return said if self.piece_id is None else f"{said}; it concerns piece {self.piece_id}"
