"""Records where each expected ID came from, and the box drawn round a piece that was not found."""

import sqlalchemy as sa
from alembic import op

from app.storage.migrations import position

revision, down_revision = position(__file__)


def upgrade() -> None:
    op.add_column("verdicts", sa.Column("expected_from", sa.Text(), nullable=True))
    op.add_column("decisions", sa.Column("box", sa.Text(), nullable=True))
