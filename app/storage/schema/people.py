"""Users, their passwords, and who signed in when."""

from sqlalchemy import Boolean, Column, Index, Integer, Table

from app.storage.schema.base import AnyText, UtcTime, history_table, metadata

# A name's latest row is that user's state, so the chain covers who has which role.
user_changes = history_table(
    "user_changes",
    Column("name", AnyText, nullable=False),
    Column("change", AnyText, nullable=False),
    Column("roles", AnyText, nullable=False),  # separated by spaces
    Column("enabled", Boolean, nullable=False),
    Index(None, "name", "id"),
)

sign_ins = history_table(
    "sign_ins",
    Column("name", AnyText, nullable=False),
    Column("outcome", AnyText, nullable=False),
    Column("computer", AnyText, nullable=False),
)

# No history table: history is browsed and exported, and an old hash must not be kept.
credentials = Table(
    "credentials",
    metadata,
    Column("name", AnyText, primary_key=True),
    Column("password_hash", AnyText, nullable=False),
    Column("temporary", Boolean, nullable=False),
    Column("failures", Integer, nullable=False),
    Column("failed_at", UtcTime),  # by the database's clock
)
