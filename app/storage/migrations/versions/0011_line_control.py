"""Adds what cameras and PLCs need, and compares stored IDs without their slashes and dots."""

import re

import sqlalchemy as sa
from alembic import op

from app.storage.migrations import guards, position

revision, down_revision = position(__file__)

ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
PLAIN_LENGTH = 200


def _plain_again() -> None:
    signed = "SELECT id, expected FROM pieces WHERE expected LIKE '%/%' OR expected LIKE '%.%'"
    for piece, expected in op.get_bind().execute(sa.text(signed)).all():
        bare = re.sub(r"[\s\-\u2010-\u2015/.]", "", expected)
        plain = "".join(one.upper() if one.isascii() else one for one in bare)[:PLAIN_LENGTH]
        change = sa.text("UPDATE pieces SET plain_expected = :plain WHERE id = :id")
        op.get_bind().execute(change, {"plain": plain, "id": piece})


def upgrade() -> None:
    _plain_again()
    op.add_column("feeds", sa.Column("signals", sa.Text(), nullable=True))
    op.create_table(
        "set_asides",
        sa.Column("id", ID, autoincrement=False, nullable=False),
        sa.Column("at", sa.DateTime(), nullable=False),
        sa.Column("actor", sa.Text(), nullable=False),
        sa.Column("sequence", ID, nullable=False),
        sa.Column("body", sa.Text(), nullable=False),
        sa.Column("note", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_set_asides")),
    )
    op.create_table(
        "triggers",
        sa.Column("line", sa.Text(), nullable=False),
        sa.Column("place", ID, autoincrement=False, nullable=False),
        sa.Column("number", ID, nullable=False),
        sa.Column("expected", sa.Text(), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("line", "place", name=op.f("pk_triggers")),
    )
    op.create_table(
        "plc_releases",
        sa.Column("id", ID, autoincrement=False, nullable=False),
        sa.Column("at", sa.DateTime(), nullable=False),
        sa.Column("actor", sa.Text(), nullable=False),
        sa.Column("piece_id", ID, nullable=False),
        sa.Column("decision_id", ID, nullable=True),
        sa.Column("trigger_number", ID, nullable=False),
        sa.ForeignKeyConstraint(["piece_id"], ["pieces.id"], name=op.f("fk_plc_releases_piece_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_plc_releases")),
    )
    op.create_index(
        op.f("ix_plc_releases_decision_id"), "plc_releases", ["decision_id"], unique=False
    )
    guards.append_only("set_asides", "plc_releases")
