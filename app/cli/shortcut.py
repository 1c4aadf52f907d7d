"""`millmark shortcut`."""

from __future__ import annotations

from app.cli.console import printable, reported_errors
from app.cli.options import Db


def shortcut(db: Db = None) -> None:
    """Put a shortcut that opens the window on this user's desktop."""
    from app.services.station.shortcuts import make_shortcuts

    with reported_errors():
        for path in make_shortcuts(db):
            print(printable(str(path)))
