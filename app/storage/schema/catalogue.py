"""The profile versions and models that verdicts cite."""

from sqlalchemy import Boolean, Column, Index

from app.storage.schema.base import AnyText, blob_hash, history_table, reference

profile_versions = history_table(
    "profile_versions",
    Column("name", AnyText, nullable=False),
    Column("source", AnyText, nullable=False),  # TOML
    Column("saved", Boolean, nullable=False),  # by a person; otherwise merely used
    Column("note", AnyText),
    Index(None, "name", "id"),
)

models = history_table(
    "models",
    Column("profile", AnyText, nullable=False),
    Column("origin", AnyText, nullable=False),  # "shipped", "trained" or "imported"
    blob_hash("packed_hash", nullable=False),
    Column("classes", AnyText, nullable=False),  # JSON list
    Column("about", AnyText, nullable=False),  # JSON object
    Index(None, "profile", "id"),
)

# A profile's latest row names its active model.
activations = history_table(
    "activations",
    Column("profile", AnyText, nullable=False),
    reference("model_id", "models", nullable=True),  # NULL: the shipped model
    Column("reason", AnyText, nullable=False),
    Column("rolled_back", Boolean),  # True if it withdraws the activation in force
    Index(None, "profile", "id"),
)
