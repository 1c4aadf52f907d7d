"""What makes a search quick. Triggers on `pieces` keep `id_suffixes` in step with it."""

from datetime import datetime

from sqlalchemy import Column, Index, Integer, Table, Text

from app.storage.schema.base import Id, metadata
from app.storage.schema.pieces import pieces

SUFFIX_LENGTH = 16
TRIGGERS = ("pieces_index_insert", "pieces_index_update")

# Any part of an ID is the start of one of its suffixes. The month comes first, so that a search
# can stop at the newest month that fills its page.
id_suffixes = Table(
    "id_suffixes",
    metadata,
    Column("month", Integer, primary_key=True),
    Column("suffix", Text().with_variant(Text(collation="C"), "postgresql"), primary_key=True),
    Column("piece_id", Id, primary_key=True),
    sqlite_with_rowid=False,
)

Index(None, pieces.c.attempt, pieces.c.seen_at, pieces.c.id)
# Holds all that a search can ask about, for when no one condition narrows it much.
Index(
    "ix_pieces_searched",
    *pieces.c["seen_at", "id", "profile", "verdict", "attempt", "model_id", "waiting", "cause"],
    *pieces.c["decision_kind", "decision_reason", "decided_by", "plain_expected", "plain_text"],
)


def month_of(moment: datetime) -> int:
    """Such as 202503, for a time in UTC."""
    return 100 * moment.year + moment.month


def suffixes_of(*ids: str | None) -> set[str]:
    return {code[at : at + SUFFIX_LENGTH] for code in ids if code for at in range(len(code))}
