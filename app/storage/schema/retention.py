"""Pictures that retention removed on purpose. Any other missing blob is damage."""

from sqlalchemy import BigInteger, Column, Index

from app.storage.schema.base import AnyText, history_table
from app.storage.schema.pieces import verdicts

# A blob may be stored again by a later piece, and so be removed more than once.
removals = history_table(
    "removals",
    Column("hash", AnyText, nullable=False, index=True),
    Column("size", BigInteger, nullable=False),
)

# To find everything that uses a picture before removing it.
Index(None, verdicts.c.pictures_hash)
