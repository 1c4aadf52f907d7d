"""Lets today's queries read an older release's database, where it may not be migrated."""

from __future__ import annotations

from typing import Any

from sqlalchemy import Engine, cast, false, inspect, null, select

from app.storage.schema import whole_schema


def read_absent_as_empty(engine: Engine) -> None:
    """As migrating would leave them: an added column is NULL, and a new table has no rows."""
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

        def visit_table(self, table: Any, **options: Any) -> str:
            written: str = super().visit_table(table, **options)
            if table.name in present or table.metadata is not whole_schema() or not written:
                return written
            nulls = [cast(null(), column.type).label(column.name) for column in table.columns]
            empty = f"({select(*nulls).where(false()).compile(engine)})"
            is_aliased = getattr(options.get("enclosing_alias"), "element", None) is table
            return empty if is_aliased else f"{empty} AS {written}"

    engine.dialect.statement_compiler = Compiler
