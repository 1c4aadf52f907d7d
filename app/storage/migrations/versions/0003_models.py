"""Creates trainings and comparisons, and marks the activations that are rollbacks."""

import sqlalchemy as sa
from alembic import op

from app.storage.migrations import guards, position

revision, down_revision = position(__file__)

ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")


def upgrade() -> None:
    op.add_column("activations", sa.Column("rolled_back", sa.Boolean(), nullable=True))
    _create_about_two_models(
        "trainings",
        "parent_id",
        sa.Column("trained_groups", sa.Text(), nullable=False),
        sa.Column("held_groups", sa.Text(), nullable=False),
        sa.Column("crops", sa.Text(), nullable=False),
        sa.UniqueConstraint("model_id", name=op.f("uq_trainings_model_id")),
    )
    _create_about_two_models(
        "comparisons", "rival_id", sa.Column("results", sa.Text(), nullable=False)
    )
    op.create_index(op.f("ix_comparisons_model_id_id"), "comparisons", ["model_id", "id"])
    guards.append_only("trainings", "comparisons")


def _create_about_two_models(table: str, other: str, *items: sa.schema.SchemaItem) -> None:
    op.create_table(
        table,
        sa.Column("id", ID, autoincrement=False, nullable=False),
        sa.Column("at", sa.DateTime(), nullable=False),
        sa.Column("actor", sa.Text(), nullable=False),
        *(sa.Column(name, ID, nullable=False) for name in ("model_id", other)),
        *items,
        *(
            sa.ForeignKeyConstraint([name], ["models.id"], name=op.f(f"fk_{table}_{name}"))
            for name in ("model_id", other)
        ),
        sa.PrimaryKeyConstraint("id", name=op.f(f"pk_{table}")),
    )
