"""Settings shared by every station on the database."""

from sqlalchemy import Column, Index

from app.storage.schema.base import AnyText, history_table

# A key's latest row holds its value.
settings = history_table(
    "settings",
    Column("key", AnyText, nullable=False),
    Column("value", AnyText, nullable=False),  # JSON
    Index(None, "key", "id"),
)
