"""Indexes pieces for searching: by any part of an ID, and by any combination of filters."""

import sqlalchemy as sa
from alembic import op

from app.storage.migrations import position

revision, down_revision = position(__file__)

ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
SUFFIX = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
SEARCHED = (
    "seen_at id profile verdict attempt model_id waiting cause "
    "decision_kind decision_reason decided_by plain_expected plain_text"
)
MONTH = {
    "sqlite": "CAST(strftime('%Y%m', substr({row}.seen_at, 1, 10)) AS INTEGER)",
    "postgresql": "CAST(to_char({row}.seen_at, 'YYYYMM') AS INTEGER)",
}


def upgrade() -> None:
    op.create_index(op.f("ix_pieces_attempt_seen_at_id"), "pieces", ["attempt", "seen_at", "id"])
    op.create_index("ix_pieces_searched", "pieces", SEARCHED.split())
    op.create_table(
        "id_suffixes",
        sa.Column("month", sa.Integer(), nullable=False),
        sa.Column("suffix", SUFFIX, nullable=False),
        sa.Column("piece_id", ID, nullable=False),
        sa.PrimaryKeyConstraint("month", "suffix", "piece_id", name=op.f("pk_id_suffixes")),
        sqlite_with_rowid=False,
    )
    dialect = op.get_bind().dialect.name
    new, old = (MONTH[dialect].format(row=row) for row in ("NEW", "OLD"))
    add = (
        f"INSERT INTO id_suffixes SELECT {new}, suffix, NEW.id FROM ({_suffixes('NEW')}) AS found "
        "WHERE true ON CONFLICT DO NOTHING;"
    )
    remove = (
        f"DELETE FROM id_suffixes WHERE month = {old} AND piece_id = OLD.id "
        f"AND suffix IN ({_suffixes('OLD')});"
    )
    _trigger("pieces_index_insert", "INSERT", add)
    _trigger("pieces_index_update", "UPDATE OF plain_expected, plain_text", remove + add)
    op.execute("UPDATE pieces SET plain_text = plain_text")


def _suffixes(row: str) -> str:
    return (
        f"WITH RECURSIVE tails(tail) AS (SELECT {row}.plain_expected UNION SELECT {row}.plain_text "
        "UNION SELECT substr(tail, 2) FROM tails WHERE length(tail) > 1) "
        "SELECT substr(tail, 1, 16) AS suffix FROM tails WHERE tail <> ''"
    )


def _trigger(name: str, event: str, body: str) -> None:
    start = f"CREATE TRIGGER {name} AFTER {event} ON pieces FOR EACH ROW"
    if op.get_bind().dialect.name == "sqlite":
        op.execute(f"{start} BEGIN {body} END")
        return
    op.execute(
        f"CREATE FUNCTION {name}() RETURNS trigger LANGUAGE plpgsql "
        f"AS $$ BEGIN {body} RETURN NULL; END $$"
    )
    op.execute(f"{start} EXECUTE FUNCTION {name}()")
