"""Finds the tables of every module in this package."""

import importlib
import pkgutil
from pathlib import Path

from sqlalchemy import MetaData, Table

from app.storage.schema.base import is_history, metadata


def whole_schema() -> MetaData:
    for module in pkgutil.iter_modules([str(Path(__file__).parent)]):
        importlib.import_module(f"{__package__}.{module.name}")
    return metadata


def history_tables() -> list[Table]:
    """The tables whose every row is covered by an event."""
    return [table for table in whole_schema().sorted_tables if is_history(table)]
