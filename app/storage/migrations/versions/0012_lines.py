"""Records what each PLC was told, and which process runs each line."""

import sqlalchemy as sa
from alembic import op

from app.storage.migrations import guards, position

revision, down_revision = position(__file__)

ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")


def upgrade() -> None:
    op.add_column("feeds", sa.Column("line", sa.Text(), nullable=True))
    op.add_column("feeds", sa.Column("process", ID, nullable=True))
    op.create_table(
        "plc_answers",
        sa.Column("id", ID, autoincrement=False, nullable=False),
        sa.Column("at", sa.DateTime(), nullable=False),
        sa.Column("actor", sa.Text(), nullable=False),
        sa.Column("piece_id", ID, nullable=False),
        sa.Column("trigger_number", ID, nullable=False),
        sa.Column("told", sa.Text(), nullable=False),
        sa.Column("details", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["piece_id"], ["pieces.id"], name=op.f("fk_plc_answers_piece_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_plc_answers")),
    )
    op.create_index(op.f("ix_plc_answers_piece_id"), "plc_answers", ["piece_id"], unique=False)
    guards.append_only("plc_answers")
