"""Early warnings and spot checks."""

from sqlalchemy import Column, Table

from app.storage.schema import pieces  # noqa: F401  (the foreign keys below need its tables)
from app.storage.schema.base import AnyText, Id, UtcTime, history_table, metadata, reference

alerts = history_table(
    "alerts",
    reference("piece_id", "pieces"),  # the one that raised it
    Column("profile", AnyText, nullable=False),
    Column("seen_at", UtcTime, nullable=False, index=True),  # that piece, by the camera
    Column("sign", AnyText, nullable=False),
    Column("advice", AnyText, nullable=False),
    Column("evidence", AnyText, nullable=False),  # JSON: the pieces and the figures
)

acknowledgements = history_table(
    "acknowledgements",
    reference("alert_id", "alerts", unique=True),
    reference("piece_id", "pieces"),
    Column("note", AnyText, nullable=False),
)

# At most one row: the last verdict that was searched for warning signs.
alert_progress = Table(
    "alert_progress",
    metadata,
    Column("verdict_id", Id, primary_key=True, autoincrement=False),
)

# Matches that were drawn for a blind check.
spot_draws = history_table(
    "spot_draws",
    reference("piece_id", "pieces", index=True),
    reference("verdict_id", "verdicts", unique=True),
)

# Each answer. A draw is done once it has one that is not "retry".
spot_checks = history_table(
    "spot_checks",
    reference("draw_id", "spot_draws", index=True),
    reference("piece_id", "pieces"),
    Column("typed", AnyText),
    Column("outcome", AnyText, nullable=False),
)
