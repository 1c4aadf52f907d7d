"""Files, the history of their pieces, and each piece's current state."""

from sqlalchemy import BigInteger, Boolean, Column, Double, Index, Table

from app.storage.schema import catalogue  # noqa: F401  (the foreign keys below need its tables)
from app.storage.schema.base import (
    AnyText,
    Id,
    UtcTime,
    blob_hash,
    history_table,
    metadata,
    reference,
)

files = history_table(
    "files",
    Column("fingerprint", AnyText, nullable=False, unique=True),  # of profile, source and bytes
    Column("profile", AnyText, nullable=False),
    Column("source", AnyText, nullable=False, index=True),
    Column("name", AnyText, nullable=False),
    Column("size", BigInteger),
    Column("modified_at", UtcTime),
    Column("seen_at", UtcTime, nullable=False),  # by the camera
    blob_hash("image_hash", index=True),
    reference("same_image_as", "files", nullable=True),
    Column("from_feed", Boolean),  # NULL in older records, as is `stored_at`
    Column("stored_at", UtcTime),  # by the database's clock, where `at` is by the station's
    Index(None, "stored_at", "at"),
)

verdicts = history_table(
    "verdicts",
    Column("piece_id", Id, nullable=False),  # no foreign key: the first verdict makes the piece
    reference("file_id", "files"),
    Column("occasion", AnyText, nullable=False),  # why it was read
    reference("profile_version_id", "profile_versions"),
    reference("model_id", "models"),
    Column("expected", AnyText),
    Column("text", AnyText),
    Column("verdict", AnyText, nullable=False),
    Column("cause", AnyText),  # set exactly when the piece is rejected
    Column("details", AnyText, nullable=False),  # JSON: the values in the cause's wording
    Column("attempt", AnyText),
    Column("confidence", Double),
    Column("contrast", Double),  # of the print, from 0 to 1
    Column("brightness", Double),  # of the region, from 0 to 1
    Column("lenient", Boolean, nullable=False),
    Column("ms", Double, nullable=False),
    blob_hash("thumbnail_hash"),
    blob_hash("pictures_hash"),  # a ZIP file of the region and the stages
    Column("evidence", AnyText, nullable=False),  # JSON: outline, readings and attempts
    Column("expected_from", AnyText),  # an IdSource; NULL without an ID, and in older verdicts
    Index(None, "piece_id", "id"),
)

decisions = history_table(
    "decisions",
    reference("piece_id", "pieces", index=True),
    reference("verdict_id", "verdicts"),
    Column("kind", AnyText, nullable=False),
    Column("reason", AnyText, nullable=False),
    Column("note", AnyText, nullable=False),
    Column("true_text", AnyText),
    Column("box", AnyText),  # JSON: x, y, width and height in the original, as a person drew it
    Column("corrects", Id),  # the decision whose place it takes; `note` then says why
    Column("followed", Boolean),  # true for a hold that awaits an outcome; NULL in older holds
)

undos = history_table(
    "undos",
    reference("piece_id", "pieces"),
    reference("decision_id", "decisions", unique=True),
)

# What lists filter and sort by. Every value follows from the history: see `pieces.state_of`.
pieces = Table(
    "pieces",
    metadata,
    Column("id", Id, primary_key=True, autoincrement=False),
    reference("file_id", "files", index=True),
    Column("profile", AnyText, nullable=False),
    Column("seen_at", UtcTime, nullable=False),
    reference("verdict_id", "verdicts"),
    Column("model_id", Id, nullable=False),
    Column("expected", AnyText),
    Column("text", AnyText),
    Column("plain_expected", AnyText, index=True),  # as IDs are compared
    Column("plain_text", AnyText, index=True),
    Column("verdict", AnyText, nullable=False),
    Column("cause", AnyText),
    Column("attempt", AnyText),
    Column("waiting", Boolean, nullable=False),
    Column("decision_id", Id),
    Column("decision_kind", AnyText),
    Column("decision_reason", AnyText),
    Column("decided_by", AnyText),
    Column("decided_at", UtcTime),
    Column("disputed", Boolean),  # true if the decision contradicts a sure reading; else NULL
    Index(None, "seen_at", "id"),
    Index(None, "waiting", "profile", "seen_at", "id"),
    *(
        Index(None, name, "seen_at", "id")
        for name in (
            "waiting",
            "profile",
            "verdict",
            "cause",
            "model_id",
            "decision_kind",
            "decision_reason",
            "decided_by",
            "disputed",
        )
    ),
)
