"""Reads images without storing anything."""

from app.services.reading.inspection import (
    Inspection,
    Inspector,
    inspect,
    inspect_file,
    inspect_with_stages,
)
from app.services.reading.opening import open_reader
from app.services.reading.results import Result, result_of

__all__ = [
    "Inspection",
    "Inspector",
    "Result",
    "inspect",
    "inspect_file",
    "inspect_with_stages",
    "open_reader",
    "result_of",
]
