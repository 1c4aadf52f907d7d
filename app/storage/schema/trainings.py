"""How each trained model came about, and how it fared against the model it would replace."""

from sqlalchemy import Boolean, Column, Index, Integer, Table

from app.storage.schema import catalogue  # noqa: F401  (the foreign keys below need its tables)
from app.storage.schema.base import AnyText, history_table, metadata, reference

# These lists are long, so they are kept apart from `models.about`.
trainings = history_table(
    "trainings",
    reference("model_id", "models", unique=True),
    reference("parent_id", "models"),  # the model it started from
    Column("trained_groups", AnyText, nullable=False),  # JSON list
    Column("held_groups", AnyText, nullable=False),  # JSON list
    Column("crops", AnyText, nullable=False),  # JSON: the crops' ids, by label
)

comparisons = history_table(
    "comparisons",
    reference("model_id", "models"),
    reference("rival_id", "models"),  # the model that was active
    Column("results", AnyText, nullable=False),  # JSON
    Index(None, "model_id", "id"),
)

# Pictures whose pieces join the test set, which no training sees, or leave it.
pins = history_table(
    "pins",
    Column("profile", AnyText, nullable=False),
    Column("pinned", Boolean, nullable=False),
    Column("group_keys", AnyText, nullable=False),  # JSON list
    Column("count", Integer, nullable=False),
)

# A model's latest row counts.
model_names = history_table(
    "model_names",
    reference("model_id", "models"),
    Column("name", AnyText, nullable=False),
    Column("note", AnyText, nullable=False),
)

# Each model's last result on the test set. It is no history, since it can be worked out again.
test_scores = Table(
    "test_scores",
    metadata,
    reference("model_id", "models", primary_key=True, autoincrement=False),
    Column("grounds", AnyText, nullable=False),  # a hash of the profile and the labelled set
    Column("score", AnyText, nullable=False),  # JSON
)
