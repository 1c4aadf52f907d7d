"""What a running line keeps between moments. None of it is history."""

from sqlalchemy import Boolean, Column, Integer, Table

from app.storage.schema import pieces  # noqa: F401  (a foreign key below needs its tables)
from app.storage.schema.base import AnyText, Id, UtcTime, metadata, reference

# One row for each `watch`, rewritten every few seconds.
feeds = Table(
    "feeds",
    metadata,
    Column("token", AnyText, primary_key=True),
    Column("computer", AnyText, nullable=False),
    Column("profile", AnyText, nullable=False),
    Column("folder", AnyText, nullable=False),
    Column("state", AnyText, nullable=False),
    Column("troubles", AnyText, nullable=False),  # JSON: a message for each kind of trouble
    Column("signals", AnyText),  # JSON: those of its PLC, if it has one
    Column("line", AnyText),  # its PLC's signals, or else its camera; NULL for a folder
    Column("process", Id),  # its id on that computer
    Column("backlog", Integer, nullable=False),
    Column("last_image_at", UtcTime),
    Column("reported_at", UtcTime, nullable=False),  # by the database's clock
)

# Files with a piece that was read before tracking gave its ID.
awaited = Table(
    "awaited",
    metadata,
    reference("file_id", "files", primary_key=True, autoincrement=False),
    Column("due_at", UtcTime, nullable=False),  # by the database's clock
    Column("unanswered", Boolean),  # tracking failed, so it is asked until it answers
)

# The rows of tracking that images have taken: see `services.tracking.claims`.
used_rows = Table(
    "used_rows",
    metadata,
    Column("id", Id, primary_key=True, autoincrement=False),
    reference("file_id", "files", index=True),
    Column("profile", AnyText, nullable=False),
    Column("source", AnyText, nullable=False, index=True),
    Column("address", AnyText, nullable=False, index=True),  # what tracking calls the image
    Column("expected", AnyText, nullable=False),
    Column("marks", AnyText, nullable=False),  # JSON: the row's other cells
    Column("standing", AnyText, nullable=False),
    Column("early", Boolean),  # whether it came before its image, if that is known
    Column("listed", Boolean, nullable=False),  # false once tracking has moved on from it
)

# Each line's latest triggers, noted before their pictures are read.
triggers = Table(
    "triggers",
    metadata,
    Column("line", AnyText, primary_key=True),
    Column("place", Id, primary_key=True, autoincrement=False),
    Column("number", Id, nullable=False),
    Column("expected", AnyText, nullable=False),
    Column("source", AnyText, nullable=False),  # of its picture
)

# Messages that the plant has not yet accepted.
outbox = Table(
    "outbox",
    metadata,
    Column("sequence", Id, primary_key=True, autoincrement=False),
    Column("key", AnyText, nullable=False),
    Column("at", UtcTime, nullable=False),
    Column("body", AnyText, nullable=False),
)

# At most one row: whose turn it is to send, and how sending last went.
deliveries = Table(
    "deliveries",
    metadata,
    Column("id", Id, primary_key=True, autoincrement=False),
    Column("token", AnyText),  # of the sender; NULL during a back-off
    Column("held_until", UtcTime, nullable=False),  # by the database's clock
    Column("failures", Integer, nullable=False),
    Column("problem", AnyText),
    Column("delivered_at", UtcTime),
)
