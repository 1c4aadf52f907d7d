"""What an error of a plant's database means. Each driver has its own way of saying so."""

from __future__ import annotations

from enum import Enum, auto

from sqlalchemy import exc


class Meaning(Enum):
    UNFIT_DATA = auto()  # in one image's name or row
    TOO_LONG = auto()
    WRITING = auto()


_SQLITE_UNFIT = ("malformed JSON", "integer overflow", "datatype mismatch")
_SQL_SERVER_SILENT = "message 20003,"  # the error's own number is that of the hang-up that follows
# pymssql never raises its DataError, and oracledb not for the server's errors.
_SQL_SERVER_UNFIT = 220, 232, 241, 242, 244, 245, 248, 295, 512, 536, 537, 8114, 8115, 8134, 8169
_ORACLE_UNFIT = 1426, 1427, 1428, 1476, 1722, 6502, *range(1830, 1868)  # the range is about dates
_CODES: dict[str, dict[object, Meaning]] = {
    "sqlite": {
        "SQLITE_INTERRUPT": Meaning.TOO_LONG,
        "SQLITE_AUTH": Meaning.WRITING,
        "SQLITE_READONLY": Meaning.WRITING,
    },
    "postgresql": {"57014": Meaning.TOO_LONG, "25006": Meaning.WRITING},
    "mysql": {1969: Meaning.TOO_LONG, 3024: Meaning.TOO_LONG, 1792: Meaning.WRITING},
    "mssql": dict.fromkeys(_SQL_SERVER_UNFIT, Meaning.UNFIT_DATA),
    "oracle": {
        "DPY-4024": Meaning.TOO_LONG,
        **{f"ORA-{number:05}": Meaning.UNFIT_DATA for number in _ORACLE_UNFIT},
    },
}


def meaning_of(error: Exception, dialect: str) -> Meaning | None:
    if isinstance(error, exc.DataError) or str(error) in _SQLITE_UNFIT:
        return Meaning.UNFIT_DATA
    cause = _cause(error)
    if dialect == "mssql" and _SQL_SERVER_SILENT in str(cause):
        return Meaning.TOO_LONG
    first = next(iter(cause.args), None)
    code = (
        getattr(cause, "sqlstate" if dialect == "postgresql" else "sqlite_errorname", None)
        or getattr(first, "full_code", None)
        or first
    )
    return _CODES[dialect].get(code) if isinstance(code, str | int) else None


def words_of(error: Exception, dialect: str) -> str:
    """The line that says what is wrong."""
    cause = _cause(error)
    if dialect == "mssql" and cause.args and isinstance(text := _last(cause.args), bytes):
        said = text.decode(errors="replace")
        said = said.partition("DB-Lib error message 20018")[0] or said  # "check the messages"
        return " ".join(said.split())
    lines = str(cause).strip().split("\n")
    # Oracle's "cannot connect" has its reason on the next line.
    return lines[1] if lines[0].startswith("DPY-6005") and lines[1:] else lines[0]


def _cause(error: Exception) -> Exception:
    return getattr(error, "orig", None) or error


def _last(parts: object) -> object:
    return _last(parts[-1]) if isinstance(parts, tuple) and parts else parts
