"""Column types that behave alike on both engines, and the makings of a history table."""

from __future__ import annotations

from datetime import UTC, datetime
from typing import Any

from sqlalchemy import (
    BigInteger,
    Column,
    DateTime,
    Dialect,
    ForeignKey,
    Integer,
    MetaData,
    Table,
    Text,
    TypeDecorator,
)
from sqlalchemy.schema import SchemaItem

metadata = MetaData(
    naming_convention={
        "pk": "pk_%(table_name)s",
        "fk": "fk_%(table_name)s_%(column_0_name)s",
        "uq": "uq_%(table_name)s_%(column_0_N_name)s",
        "ix": "ix_%(table_name)s_%(column_0_N_name)s",
    }
)

# On SQLite only a key spelled INTEGER is the row's own address.
Id = BigInteger().with_variant(Integer(), "sqlite")


def storable(text: str) -> str:
    """PostgreSQL refuses NUL, and both engines the undecodable bytes of a file name."""
    return text.replace("\0", "\ufffd").encode("utf-8", "backslashreplace").decode()


class AnyText(TypeDecorator[str]):
    impl = Text
    cache_ok = True

    def process_bind_param(self, value: str | None, dialect: Dialect) -> str | None:
        return None if value is None else storable(value)


class UtcTime(TypeDecorator[datetime]):
    """Aware in Python; UTC without a zone in the database."""

    impl = DateTime
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        if value is None:
            return None
        if value.tzinfo is None:
            raise ValueError(f"{value} has no time zone")
        return value.astimezone(UTC).replace(tzinfo=None)

    def process_result_value(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return None if value is None else value.replace(tzinfo=UTC)


def history_table(name: str, *items: SchemaItem) -> Table:
    """An append-only table with `id`, `at` and `actor`, written only by `events.record`."""
    return Table(
        name,
        metadata,
        Column("id", Id, primary_key=True, autoincrement=False),
        Column("at", UtcTime, nullable=False),
        Column("actor", AnyText, nullable=False),
        *items,
        info={"history": True},
    )


def is_history(table: Table) -> bool:
    return bool(table.info.get("history"))


def reference(name: str, table: str, *, nullable: bool = False, **options: Any) -> Column[int]:
    return Column(name, Id, ForeignKey(f"{table}.id"), nullable=nullable, **options)


def blob_hash(name: str, *, nullable: bool = True, index: bool = False) -> Column[str]:
    """Names a blob. It is no foreign key, so that a record can outlive its picture."""
    return Column(name, AnyText, nullable=nullable, index=index, info={"blob": True})


def blob_columns(table: Table) -> list[Column[str]]:
    return [column for column in table.columns if column.info.get("blob")]
