"""What was done towards the plant that cannot be taken back."""

from sqlalchemy import Column

from app.storage.schema import pieces  # noqa: F401
from app.storage.schema.base import AnyText, Id, history_table, reference

# What the PLC was told of each piece, at that time. An operator's release is in `plc_releases`.
plc_answers = history_table(
    "plc_answers",
    reference("piece_id", "pieces", index=True),
    Column("trigger_number", Id, nullable=False),
    Column("told", AnyText, nullable=False),  # release, hold or withdrawal
    Column("details", AnyText, nullable=False),  # JSON: the cause, unless the verdicts give it
)

# A held piece's release, as it went to the PLC.
plc_releases = history_table(
    "plc_releases",
    reference("piece_id", "pieces"),
    Column("decision_id", Id, index=True),  # NULL if a new reading passed the piece
    Column("trigger_number", Id, nullable=False),
)

# A message that the plant's endpoint refused for good.
set_asides = history_table(
    "set_asides",
    Column("sequence", Id, nullable=False),
    Column("body", AnyText, nullable=False),
    Column("note", AnyText, nullable=False),
)
