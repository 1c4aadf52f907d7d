"""What became of held pieces, and what one shift tells the next."""

from sqlalchemy import Column

from app.storage.schema import pieces  # noqa: F401  (the foreign keys below need its tables)
from app.storage.schema.base import AnyText, history_table, reference

# A verdict's latest row counts.
outcomes = history_table(
    "outcomes",
    reference("piece_id", "pieces"),
    reference("verdict_id", "verdicts", index=True),
    Column("kind", AnyText),  # NULL takes the outcome back
    Column("note", AnyText, nullable=False),
    Column("marked_as", AnyText, index=True),  # the ID of a re-marked piece, as IDs are compared
)

shift_notes = history_table("shift_notes", Column("note", AnyText, nullable=False))
