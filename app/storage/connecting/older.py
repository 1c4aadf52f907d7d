"""Lets today's queries read an older release's database, where it may not be migrated."""

from __future__ import annotations

from typing import Any

from sqlalchemy import Engine, inspect

from app.storage.schema import whole_schema


def read_absent_columns_as_null(engine: Engine) -> None:
    """That is what migrating would put in them, since an added column has no default."""
    with engine.connect() as connection:
        found = inspect(connection).get_multi_columns()
    present = {
        table: {column["name"] for column in columns} for (_, table), columns in found.items()
    }
    absent = {
        column
        for name, table in whole_schema().tables.items()
        for column in table.columns
        if name in present and column.name not in present[name]
    }

    class Compiler(engine.dialect.statement_compiler):  # type: ignore[name-defined,misc]
        def visit_column(self, column: Any, **options: Any) -> str:
            written: str = super().visit_column(column, **options)  # also notes it for the result
            return "NULL" if absent & column.proxy_set else written

    engine.dialect.statement_compiler = Compiler
