"""Creates the event log, blobs, settings, the catalogue and pieces."""

import sqlalchemy as sa
from alembic import op

from app.storage.migrations import guards, position

revision, down_revision = position(__file__)

ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")


def upgrade() -> None:
    op.create_table(
        "blobs",
        sa.Column("hash", sa.Text(), nullable=False),
        sa.Column("content", sa.LargeBinary(), nullable=False),
        sa.PrimaryKeyConstraint("hash", name=op.f("pk_blobs")),
    )
    op.create_table(
        "events",
        sa.Column("id", ID, autoincrement=False, nullable=False),
        sa.Column("at", sa.DateTime(), nullable=False),
        sa.Column("actor", sa.Text(), nullable=False),
        sa.Column("subject", sa.Text(), nullable=False),
        sa.Column("row_id", ID, nullable=False),
        sa.Column("piece_id", ID, nullable=True),
        sa.Column("row_hash", sa.Text(), nullable=False),
        sa.Column("hash", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_events")),
        sa.UniqueConstraint("subject", "row_id", name=op.f("uq_events_subject_row_id")),
    )
    op.create_index(op.f("ix_events_piece_id_id"), "events", ["piece_id", "id"], unique=False)
    op.create_table(
        "files",
        sa.Column("id", ID, autoincrement=False, nullable=False),
        sa.Column("at", sa.DateTime(), nullable=False),
        sa.Column("actor", sa.Text(), nullable=False),
        sa.Column("fingerprint", sa.Text(), nullable=False),
        sa.Column("profile", sa.Text(), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("size", sa.BigInteger(), nullable=True),
        sa.Column("modified_at", sa.DateTime(), nullable=True),
        sa.Column("seen_at", sa.DateTime(), nullable=False),
        sa.Column("image_hash", sa.Text(), nullable=True),
        sa.Column("same_image_as", ID, nullable=True),
        sa.ForeignKeyConstraint(
            ["same_image_as"], ["files.id"], name=op.f("fk_files_same_image_as")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_files")),
        sa.UniqueConstraint("fingerprint", name=op.f("uq_files_fingerprint")),
    )
    op.create_index(op.f("ix_files_image_hash"), "files", ["image_hash"], unique=False)
    op.create_index(op.f("ix_files_source"), "files", ["source"], unique=False)
    op.create_table(
        "models",
        sa.Column("id", ID, autoincrement=False, nullable=False),
        sa.Column("at", sa.DateTime(), nullable=False),
        sa.Column("actor", sa.Text(), nullable=False),
        sa.Column("profile", sa.Text(), nullable=False),
        sa.Column("origin", sa.Text(), nullable=False),
        sa.Column("packed_hash", sa.Text(), nullable=False),
        sa.Column("classes", sa.Text(), nullable=False),
        sa.Column("about", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_models")),
    )
    op.create_index(op.f("ix_models_profile_id"), "models", ["profile", "id"], unique=False)
    op.create_table(
        "profile_versions",
        sa.Column("id", ID, autoincrement=False, nullable=False),
        sa.Column("at", sa.DateTime(), nullable=False),
        sa.Column("actor", sa.Text(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.Column("saved", sa.Boolean(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_profile_versions")),
    )
    op.create_index(
        op.f("ix_profile_versions_name_id"), "profile_versions", ["name", "id"], unique=False
    )
    op.create_table(
        "settings",
        sa.Column("id", ID, autoincrement=False, nullable=False),
        sa.Column("at", sa.DateTime(), nullable=False),
        sa.Column("actor", sa.Text(), nullable=False),
        sa.Column("key", sa.Text(), nullable=False),
        sa.Column("value", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_settings")),
    )
    op.create_index(op.f("ix_settings_key_id"), "settings", ["key", "id"], unique=False)
    op.create_table(
        "activations",
        sa.Column("id", ID, autoincrement=False, nullable=False),
        sa.Column("at", sa.DateTime(), nullable=False),
        sa.Column("actor", sa.Text(), nullable=False),
        sa.Column("profile", sa.Text(), nullable=False),
        sa.Column("model_id", ID, nullable=True),
        sa.Column("reason", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["model_id"], ["models.id"], name=op.f("fk_activations_model_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_activations")),
    )
    op.create_index(
        op.f("ix_activations_profile_id"), "activations", ["profile", "id"], unique=False
    )
    op.create_table(
        "verdicts",
        sa.Column("id", ID, autoincrement=False, nullable=False),
        sa.Column("at", sa.DateTime(), nullable=False),
        sa.Column("actor", sa.Text(), nullable=False),
        sa.Column("piece_id", ID, nullable=False),
        sa.Column("file_id", ID, nullable=False),
        sa.Column("occasion", sa.Text(), nullable=False),
        sa.Column("profile_version_id", ID, nullable=False),
        sa.Column("model_id", ID, nullable=False),
        sa.Column("expected", sa.Text(), nullable=True),
        sa.Column("text", sa.Text(), nullable=True),
        sa.Column("verdict", sa.Text(), nullable=False),
        sa.Column("cause", sa.Text(), nullable=True),
        sa.Column("details", sa.Text(), nullable=False),
        sa.Column("attempt", sa.Text(), nullable=True),
        sa.Column("confidence", sa.Double(), nullable=True),
        sa.Column("contrast", sa.Double(), nullable=True),
        sa.Column("brightness", sa.Double(), nullable=True),
        sa.Column("lenient", sa.Boolean(), nullable=False),
        sa.Column("ms", sa.Double(), nullable=False),
        sa.Column("thumbnail_hash", sa.Text(), nullable=True),
        sa.Column("pictures_hash", sa.Text(), nullable=True),
        sa.Column("evidence", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["file_id"], ["files.id"], name=op.f("fk_verdicts_file_id")),
        sa.ForeignKeyConstraint(["model_id"], ["models.id"], name=op.f("fk_verdicts_model_id")),
        sa.ForeignKeyConstraint(
            ["profile_version_id"],
            ["profile_versions.id"],
            name=op.f("fk_verdicts_profile_version_id"),
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_verdicts")),
    )
    op.create_index(op.f("ix_verdicts_piece_id_id"), "verdicts", ["piece_id", "id"], unique=False)
    op.create_table(
        "pieces",
        sa.Column("id", ID, autoincrement=False, nullable=False),
        sa.Column("file_id", ID, nullable=False),
        sa.Column("profile", sa.Text(), nullable=False),
        sa.Column("seen_at", sa.DateTime(), nullable=False),
        sa.Column("verdict_id", ID, nullable=False),
        sa.Column("model_id", ID, nullable=False),
        sa.Column("expected", sa.Text(), nullable=True),
        sa.Column("text", sa.Text(), nullable=True),
        sa.Column("plain_expected", sa.Text(), nullable=True),
        sa.Column("plain_text", sa.Text(), nullable=True),
        sa.Column("verdict", sa.Text(), nullable=False),
        sa.Column("cause", sa.Text(), nullable=True),
        sa.Column("attempt", sa.Text(), nullable=True),
        sa.Column("waiting", sa.Boolean(), nullable=False),
        sa.Column("decision_id", ID, nullable=True),
        sa.Column("decision_kind", sa.Text(), nullable=True),
        sa.Column("decision_reason", sa.Text(), nullable=True),
        sa.Column("decided_by", sa.Text(), nullable=True),
        sa.Column("decided_at", sa.DateTime(), nullable=True),
        sa.ForeignKeyConstraint(["file_id"], ["files.id"], name=op.f("fk_pieces_file_id")),
        sa.ForeignKeyConstraint(["verdict_id"], ["verdicts.id"], name=op.f("fk_pieces_verdict_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_pieces")),
    )
    op.create_index(
        op.f("ix_pieces_cause_seen_at_id"), "pieces", ["cause", "seen_at", "id"], unique=False
    )
    op.create_index(
        op.f("ix_pieces_decided_by_seen_at_id"),
        "pieces",
        ["decided_by", "seen_at", "id"],
        unique=False,
    )
    op.create_index(
        op.f("ix_pieces_decision_kind_seen_at_id"),
        "pieces",
        ["decision_kind", "seen_at", "id"],
        unique=False,
    )
    op.create_index(
        op.f("ix_pieces_decision_reason_seen_at_id"),
        "pieces",
        ["decision_reason", "seen_at", "id"],
        unique=False,
    )
    op.create_index(op.f("ix_pieces_file_id"), "pieces", ["file_id"], unique=False)
    op.create_index(
        op.f("ix_pieces_model_id_seen_at_id"), "pieces", ["model_id", "seen_at", "id"], unique=False
    )
    op.create_index(op.f("ix_pieces_plain_expected"), "pieces", ["plain_expected"], unique=False)
    op.create_index(op.f("ix_pieces_plain_text"), "pieces", ["plain_text"], unique=False)
    op.create_index(
        op.f("ix_pieces_profile_seen_at_id"), "pieces", ["profile", "seen_at", "id"], unique=False
    )
    op.create_index(op.f("ix_pieces_seen_at_id"), "pieces", ["seen_at", "id"], unique=False)
    op.create_index(
        op.f("ix_pieces_verdict_seen_at_id"), "pieces", ["verdict", "seen_at", "id"], unique=False
    )
    op.create_index(
        op.f("ix_pieces_waiting_profile_seen_at_id"),
        "pieces",
        ["waiting", "profile", "seen_at", "id"],
        unique=False,
    )
    op.create_index(
        op.f("ix_pieces_waiting_seen_at_id"), "pieces", ["waiting", "seen_at", "id"], unique=False
    )
    op.create_table(
        "decisions",
        sa.Column("id", ID, autoincrement=False, nullable=False),
        sa.Column("at", sa.DateTime(), nullable=False),
        sa.Column("actor", sa.Text(), nullable=False),
        sa.Column("piece_id", ID, nullable=False),
        sa.Column("verdict_id", ID, nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("reason", sa.Text(), nullable=False),
        sa.Column("note", sa.Text(), nullable=False),
        sa.Column("true_text", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(["piece_id"], ["pieces.id"], name=op.f("fk_decisions_piece_id")),
        sa.ForeignKeyConstraint(
            ["verdict_id"], ["verdicts.id"], name=op.f("fk_decisions_verdict_id")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_decisions")),
    )
    op.create_index(op.f("ix_decisions_piece_id"), "decisions", ["piece_id"], unique=False)
    op.create_table(
        "undos",
        sa.Column("id", ID, autoincrement=False, nullable=False),
        sa.Column("at", sa.DateTime(), nullable=False),
        sa.Column("actor", sa.Text(), nullable=False),
        sa.Column("piece_id", ID, nullable=False),
        sa.Column("decision_id", ID, nullable=False),
        sa.ForeignKeyConstraint(
            ["decision_id"], ["decisions.id"], name=op.f("fk_undos_decision_id")
        ),
        sa.ForeignKeyConstraint(["piece_id"], ["pieces.id"], name=op.f("fk_undos_piece_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_undos")),
        sa.UniqueConstraint("decision_id", name=op.f("uq_undos_decision_id")),
    )
    guards.append_only(
        "events",
        "files",
        "models",
        "profile_versions",
        "settings",
        "activations",
        "verdicts",
        "decisions",
        "undos",
    )
