"""Adds the test set, models' names, and the features by which similar crops are found."""

import sqlalchemy as sa
from alembic import op

from app.storage.migrations import guards, position

revision, down_revision = position(__file__)

ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")


def _history_columns() -> list[sa.Column]:  # type: ignore[type-arg]
    return [
        sa.Column("id", ID, autoincrement=False, nullable=False),
        sa.Column("at", sa.DateTime(), nullable=False),
        sa.Column("actor", sa.Text(), nullable=False),
    ]


def _of_a_model(table: str) -> list[sa.schema.SchemaItem]:
    return [
        sa.Column("model_id", ID, autoincrement=False, nullable=False),
        sa.ForeignKeyConstraint(["model_id"], ["models.id"], name=op.f(f"fk_{table}_model_id")),
    ]


def upgrade() -> None:
    op.add_column("crops", sa.Column("features", sa.LargeBinary(), nullable=True))
    op.create_table(
        "pins",
        *_history_columns(),
        sa.Column("profile", sa.Text(), nullable=False),
        sa.Column("pinned", sa.Boolean(), nullable=False),
        sa.Column("group_keys", sa.Text(), nullable=False),
        sa.Column("count", sa.Integer(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_pins")),
    )
    op.create_table(
        "model_names",
        *_history_columns(),
        *_of_a_model("model_names"),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("note", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_model_names")),
    )
    op.create_table(
        "test_scores",
        *_of_a_model("test_scores"),
        sa.Column("grounds", sa.Text(), nullable=False),
        sa.Column("score", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("model_id", name=op.f("pk_test_scores")),
    )
    guards.append_only("pins", "model_names")
