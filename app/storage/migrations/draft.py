"""Prints a migration that creates tables: `python -m app.storage.migrations.draft TABLE...`."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from typing import Any, Literal

from alembic.autogenerate import render_python_code
from alembic.operations import ops
from sqlalchemy import TypeDecorator

from app.storage.schema import whole_schema
from app.storage.schema.base import Id, is_history

_TEMPLATE = '''"""Creates {names}."""

import sqlalchemy as sa
from alembic import op

from app.storage.migrations import guards, position

revision, down_revision = position(__file__)

ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")


def upgrade() -> None:
{steps}
    guards.append_only({history})'''


def draft(names: Sequence[str]) -> str:
    schema = whole_schema()
    tables = sorted((schema.tables[name] for name in names), key=schema.sorted_tables.index)
    steps: list[ops.MigrateOperation] = []
    for table in tables:
        creation = ops.CreateTableOp.from_table(table)
        creation.info = {}
        steps.append(creation)
        indexes = sorted(table.indexes, key=lambda index: str(index.name))
        steps += map(ops.CreateIndexOp.from_index, indexes)
    history = ", ".join(repr(table.name) for table in tables if is_history(table))
    code = render_python_code(ops.UpgradeOps(steps), render_item=_plain_type)
    lines = [line for line in code.splitlines() if "# ###" not in line]
    return _TEMPLATE.format(names=", ".join(names), steps="\n".join(lines), history=history)


def _plain_type(kind: str, item: Any, _context: object) -> str | Literal[False]:
    """A migration must not change when the application's own types do."""
    if kind == "type" and item is Id:
        return "ID"
    if kind == "type" and isinstance(item, TypeDecorator):
        return f"sa.{item.impl!r}"
    return False


if __name__ == "__main__":
    print(draft(sys.argv[1:]))
