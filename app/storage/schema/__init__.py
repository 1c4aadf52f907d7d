"""The tables, one module for each topic. Every module here is found by `whole_schema`."""

import importlib
import pkgutil

from sqlalchemy import MetaData, Table

from app.storage.schema.base import is_history, metadata


def whole_schema() -> MetaData:
    for module in pkgutil.iter_modules(__path__):
        importlib.import_module(f"{__name__}.{module.name}")
    return metadata


def history_tables() -> list[Table]:
    """The tables whose every row is covered by an event."""
    return [table for table in whole_schema().sorted_tables if is_history(table)]
