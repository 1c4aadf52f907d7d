"""Where a piece's expected ID came from."""

from enum import StrEnum


class IdSource(StrEnum):
    TABLE = "table"
    QUERY = "query"
    FILE_NAME = "file_name"
    PLC = "plc"
    CALLER = "caller"  # a program gave it through the Python interface


NOT_RECORDED = "not_recorded"


def source_from(stored: str | None) -> IdSource | None:
    """None if no ID was expected, or if the verdict is from before sources were recorded."""
    return IdSource(stored) if stored else None


def exported(expected: str | None, stored: str | None) -> str | None:
    """As exports and messages give it: nothing where no ID was expected, and never a guess."""
    return None if expected is None else stored or NOT_RECORDED
