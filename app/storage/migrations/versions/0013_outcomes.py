"""Adds outcomes, corrections and shift notes, and marks the decisions that a reading disputes."""

import sqlalchemy as sa
from alembic import op

from app.core.id_format import plain
from app.storage.migrations import guards, position

revision, down_revision = position(__file__)

ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
SAID_OF_SURE_READINGS = """
SELECT pieces.id, pieces.text, decisions.true_text
FROM decisions JOIN pieces ON pieces.id = decisions.piece_id AND pieces.decision_id = decisions.id
WHERE decisions.true_text <> '' AND (
    pieces.verdict IN ('match', 'mismatch', 'read') OR pieces.cause IN (
        'repeated_image', 'row_unsure', 'already_released', 'order_not_listed', 'wrong_size',
        'no_orders', 'plc_hold'))
"""


def _history_columns() -> list[sa.Column]:  # type: ignore[type-arg]
    return [
        sa.Column("id", ID, autoincrement=False, nullable=False),
        sa.Column("at", sa.DateTime(), nullable=False),
        sa.Column("actor", sa.Text(), nullable=False),
    ]


def _mark_disputed() -> None:
    mark = sa.text("UPDATE pieces SET disputed = TRUE WHERE id = :id")
    for piece, read, said in op.get_bind().execute(sa.text(SAID_OF_SURE_READINGS)).all():
        if plain(said) != plain(read or ""):
            op.get_bind().execute(mark, {"id": piece})


def upgrade() -> None:
    op.add_column("decisions", sa.Column("corrects", ID, nullable=True))
    op.add_column("decisions", sa.Column("followed", sa.Boolean(), nullable=True))
    op.add_column("pieces", sa.Column("disputed", sa.Boolean(), nullable=True))
    _mark_disputed()
    op.create_index(op.f("ix_pieces_disputed_seen_at_id"), "pieces", ["disputed", "seen_at", "id"])
    op.create_table(
        "outcomes",
        *_history_columns(),
        sa.Column("piece_id", ID, nullable=False),
        sa.Column("verdict_id", ID, nullable=False),
        sa.Column("kind", sa.Text(), nullable=True),
        sa.Column("note", sa.Text(), nullable=False),
        sa.Column("marked_as", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(["piece_id"], ["pieces.id"], name=op.f("fk_outcomes_piece_id")),
        sa.ForeignKeyConstraint(
            ["verdict_id"], ["verdicts.id"], name=op.f("fk_outcomes_verdict_id")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_outcomes")),
    )
    for column in ("verdict_id", "marked_as"):
        op.create_index(op.f(f"ix_outcomes_{column}"), "outcomes", [column])
    op.create_table(
        "shift_notes",
        *_history_columns(),
        sa.Column("note", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_shift_notes")),
    )
    guards.append_only("outcomes", "shift_notes")
