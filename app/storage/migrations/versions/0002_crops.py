"""Creates sheets, labels, crops, harvests, sampling."""

import sqlalchemy as sa
from alembic import op

from app.storage.migrations import guards, position

revision, down_revision = position(__file__)

ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")


def upgrade() -> None:
    op.create_table(
        "sampling",
        sa.Column("last_verdict", ID, autoincrement=False, nullable=False),
        sa.PrimaryKeyConstraint("last_verdict", name=op.f("pk_sampling")),
    )
    op.create_table(
        "sheets",
        sa.Column("id", ID, autoincrement=False, nullable=False),
        sa.Column("at", sa.DateTime(), nullable=False),
        sa.Column("actor", sa.Text(), nullable=False),
        sa.Column("profile", sa.Text(), nullable=False),
        sa.Column("source_key", sa.Text(), nullable=False),
        sa.Column("group_key", sa.Text(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("origin", sa.Text(), nullable=False),
        sa.Column("piece_id", ID, nullable=True),
        sa.Column("attempt", sa.Text(), nullable=True),
        sa.Column("text", sa.Text(), nullable=False),
        sa.Column("whole", sa.Boolean(), nullable=False),
        sa.Column("problem", sa.Text(), nullable=True),
        sa.Column("image_hash", sa.Text(), nullable=False),
        sa.Column("region_hash", sa.Text(), nullable=False),
        sa.Column("geometry", sa.Text(), nullable=False),
        sa.Column("marks", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["piece_id"], ["pieces.id"], name=op.f("fk_sheets_piece_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_sheets")),
    )
    op.create_index(op.f("ix_sheets_group_key"), "sheets", ["group_key"], unique=False)
    op.create_index(op.f("ix_sheets_image_hash"), "sheets", ["image_hash"], unique=False)
    op.create_index(op.f("ix_sheets_piece_id"), "sheets", ["piece_id"], unique=False)
    op.create_index(
        op.f("ix_sheets_profile_problem"), "sheets", ["profile", "problem"], unique=False
    )
    op.create_index(op.f("ix_sheets_region_hash"), "sheets", ["region_hash"], unique=False)
    op.create_index(op.f("ix_sheets_source_key"), "sheets", ["source_key"], unique=False)
    op.create_table(
        "crops",
        sa.Column("id", ID, autoincrement=False, nullable=False),
        sa.Column("sheet_id", ID, nullable=False),
        sa.Column("profile", sa.Text(), nullable=False),
        sa.Column("place", sa.Integer(), nullable=False),
        sa.Column("x", sa.Double(), nullable=False),
        sa.Column("y", sa.Double(), nullable=False),
        sa.Column("width", sa.Double(), nullable=False),
        sa.Column("height", sa.Double(), nullable=False),
        sa.Column("label", sa.Text(), nullable=False),
        sa.Column("origin", sa.Text(), nullable=False),
        sa.Column("status", sa.Text(), nullable=False),
        sa.Column("checked", sa.Integer(), nullable=False),
        sa.Column("change_id", ID, nullable=True),
        sa.Column("confidence", sa.Double(), nullable=False),
        sa.Column("judged_label", sa.Text(), nullable=True),
        sa.Column("predicted", sa.Text(), nullable=True),
        sa.Column("suspicion", sa.Double(), nullable=True),
        sa.Column("oddness", sa.Double(), nullable=True),
        sa.ForeignKeyConstraint(["sheet_id"], ["sheets.id"], name=op.f("fk_crops_sheet_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_crops")),
    )
    op.create_index(
        op.f("ix_crops_profile_status_label_checked_origin"),
        "crops",
        ["profile", "status", "label", "checked", "origin"],
        unique=False,
    )
    op.create_index(op.f("ix_crops_sheet_id"), "crops", ["sheet_id"], unique=False)
    op.create_table(
        "harvests",
        sa.Column("decision_id", ID, autoincrement=False, nullable=False),
        sa.ForeignKeyConstraint(
            ["decision_id"], ["decisions.id"], name=op.f("fk_harvests_decision_id")
        ),
        sa.PrimaryKeyConstraint("decision_id", name=op.f("pk_harvests")),
    )
    op.create_table(
        "labels",
        sa.Column("id", ID, autoincrement=False, nullable=False),
        sa.Column("at", sa.DateTime(), nullable=False),
        sa.Column("actor", sa.Text(), nullable=False),
        sa.Column("profile", sa.Text(), nullable=False),
        sa.Column("action", sa.Text(), nullable=False),
        sa.Column("label", sa.Text(), nullable=True),
        sa.Column("count", sa.Integer(), nullable=False),
        sa.Column("piece_id", ID, nullable=True),
        sa.Column("sheet_id", ID, nullable=True),
        sa.Column("sheet_status", sa.Text(), nullable=True),
        sa.Column("reverses", ID, nullable=True),
        sa.Column("changes", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["piece_id"], ["pieces.id"], name=op.f("fk_labels_piece_id")),
        sa.ForeignKeyConstraint(["sheet_id"], ["sheets.id"], name=op.f("fk_labels_sheet_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_labels")),
    )
    op.create_index(op.f("ix_labels_profile_action"), "labels", ["profile", "action"], unique=False)
    op.create_index(op.f("ix_labels_sheet_id"), "labels", ["sheet_id"], unique=False)
    guards.append_only("sheets", "labels")
