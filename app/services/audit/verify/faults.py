"""What verifying can find."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum

from app.common.messages import Message, Template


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
    Damage.EVENT_REMOVED: Template("event {event} was removed"),
    Damage.EVENT_ALTERED: Template("event {event} does not fit the chain: it was edited or moved"),
    Damage.ROW_REMOVED: Template("row {row} of {table} was removed (event {event})"),
    Damage.ROW_EDITED: Template("row {row} of {table} was edited or moved (event {event})"),
    Damage.ROW_INSERTED: Template(
        "row {row} of {table} has no event: it was inserted, or its event removed"
    ),
    Damage.BLOB_MISSING: Template(
        "the image or model of row {row} of {table} is missing (event {event})"
    ),
    Damage.BLOB_SWAPPED: Template(
        "the image or model of row {row} of {table} was swapped (event {event})"
    ),
    Damage.TAIL_CUT: Template(
        "the history ends before the given head, event {event}: its end was cut off"
    ),
    Damage.OTHER_HEAD: Template(
        "event {event} is not the given head: the history up to it was rewritten"
    ),
    Damage.STATE_DIFFERS: Template(
        "row {row} of {table}, which screens show, differs from its history"
    ),
    Damage.INDEX_DIFFERS: Template("an index of {table} was altered, so a search may miss records"),
    Damage.TABLE_MISSING: Template("the table {table} was removed"),
    Damage.TRIGGER_MISSING: Template("a trigger that protects {table} was dropped or changed"),
}


@dataclass(frozen=True)
class HistoryFault:
    damage: Damage
    table: str | None = None
    row: int | None = None
    event: int | None = None
    piece_id: int | None = None  # the piece that it concerns, if known

    @property
    def text(self) -> Message:
        said = WORDING[self.damage].of(table=self.table, row=self.row, event=self.event)
        if self.piece_id is None:
            return said
        return Message("{fault}; it concerns piece {piece}", fault=said, piece=self.piece_id)
