"""Records where expected IDs came from, which rows images took, and boxes that people drew."""

import sqlalchemy as sa
from alembic import op

from app.storage.migrations import position

revision, down_revision = position(__file__)

ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")

# What stored pieces were verified against must not verify the next image of their name.
TAKEN_SO_FAR = """
INSERT INTO used_rows (id, file_id, profile, source, address, expected, marks, standing, listed)
SELECT pieces.id, files.id, files.profile, files.source, '', pieces.expected, '[]', 'own', TRUE
FROM pieces JOIN files ON files.id = pieces.file_id
WHERE pieces.expected IS NOT NULL
"""


def upgrade() -> None:
    op.add_column("verdicts", sa.Column("expected_from", sa.Text(), nullable=True))
    op.add_column("decisions", sa.Column("box", sa.Text(), nullable=True))
    op.add_column("files", sa.Column("from_feed", sa.Boolean(), nullable=True))
    op.add_column("files", sa.Column("stored_at", sa.DateTime(), nullable=True))
    op.create_index(op.f("ix_files_stored_at_at"), "files", ["stored_at", "at"])
    op.add_column("awaited", sa.Column("unanswered", sa.Boolean(), nullable=True))
    op.create_table(
        "used_rows",
        sa.Column("id", ID, autoincrement=False, nullable=False),
        sa.Column("file_id", ID, nullable=False),
        sa.Column("profile", sa.Text(), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.Column("address", sa.Text(), nullable=False),
        sa.Column("expected", sa.Text(), nullable=False),
        sa.Column("marks", sa.Text(), nullable=False),
        sa.Column("standing", sa.Text(), nullable=False),
        sa.Column("early", sa.Boolean(), nullable=True),
        sa.Column("listed", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(["file_id"], ["files.id"], name=op.f("fk_used_rows_file_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_used_rows")),
    )
    op.execute(TAKEN_SO_FAR)
    for column in ("file_id", "source", "address"):
        op.create_index(op.f(f"ix_used_rows_{column}"), "used_rows", [column])
