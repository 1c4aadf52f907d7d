"""Lets a saved profile version say why it was made."""

import sqlalchemy as sa
from alembic import op

from app.storage.migrations import position

revision, down_revision = position(__file__)


def upgrade() -> None:
    op.add_column("profile_versions", sa.Column("note", sa.Text(), nullable=True))
