"""How each trained model came about, and how it fared against the model it would replace."""

from sqlalchemy import Column, Index

from app.storage.schema import catalogue  # noqa: F401  (the foreign keys below need its tables)
from app.storage.schema.base import AnyText, history_table, reference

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
