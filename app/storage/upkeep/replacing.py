"""Moves a SQLite database out of the way, whole, so that another can take its place."""

from __future__ import annotations

import sqlite3
from contextlib import closing
from datetime import datetime
from pathlib import Path

from app.storage.errors import StorageError
from app.storage.upkeep.copying import SIDE_FILES


def refuse_if_open(path: Path) -> None:
    """A program that has it open would go on writing to the replaced file."""
    if not path.is_file():
        return
    try:
        with closing(sqlite3.connect(path, timeout=0, isolation_level=None)) as probe:
            probe.execute("PRAGMA locking_mode=EXCLUSIVE")
            probe.execute("BEGIN EXCLUSIVE")
    except sqlite3.Error as error:  # any other failure is damage, which is why it is replaced
        if error.sqlite_errorcode & 0xFF == sqlite3.SQLITE_BUSY:
            raise StorageError(
                "{path}: in use; close its windows and stop its watch commands first", path=path
            ) from error


def set_aside(path: Path) -> Path | None:
    """Its new name, if there was anything. Its log goes with it: it may hold the latest commits."""
    refuse_if_open(path)
    present = [side for side in ("", *SIDE_FILES) if Path(f"{path}{side}").exists()]
    if not present:
        return None
    kept = path.with_stem(f"{path.stem}-replaced-{datetime.now():%Y%m%d-%H%M%S-%f}")
    for side in present:
        Path(f"{path}{side}").rename(f"{kept}{side}")
    return kept
