"""Pictures that retention removed on purpose. Any other missing blob is damage."""

from sqlalchemy import BigInteger, Column

from app.storage.schema.base import AnyText, history_table

# A blob may be stored again by a later piece, and so be removed more than once.
removals = history_table(
    "removals",
    Column("hash", AnyText, nullable=False, index=True),
    Column("size", BigInteger, nullable=False),
)
