"""The hash-chained log: one event for each row of every history table."""

from sqlalchemy import Column, Index, Table, UniqueConstraint

from app.storage.schema.base import AnyText, Id, UtcTime, metadata

events = Table(
    "events",
    metadata,
    Column("id", Id, primary_key=True, autoincrement=False),  # 1, 2, 3... without gaps
    Column("at", UtcTime, nullable=False),
    Column("actor", AnyText, nullable=False),
    Column("subject", AnyText, nullable=False),  # the history table's name
    Column("row_id", Id, nullable=False),
    Column("piece_id", Id),  # the row's own, if it has one: a piece's timeline
    Column("row_hash", AnyText, nullable=False),
    Column("hash", AnyText, nullable=False),  # of the columns above and the previous event's hash
    UniqueConstraint("subject", "row_id"),
    Index(None, "piece_id", "id"),
)
