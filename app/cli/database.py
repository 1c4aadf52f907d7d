"""`millmark database`: backing up, restoring, copying and pruning."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from app.cli.console import WRONG_USAGE, progress_bar, reported_errors, say
from app.cli.options import Db

if TYPE_CHECKING:
    from app.services.maintenance.backup import Copied


def backup(
    destination: Annotated[
        Path, typer.Argument(metavar="DESTINATION", help="A folder, or a new file ending in .db.")
    ],
    db: Db = None,
) -> None:
    """Write the whole database into one SQLite file, while stations go on working."""
    from app.services.maintenance.backup import back_up
    from app.services.station import Station

    with (
        reported_errors(),
        Station.open(db, read_only=True) as station,
        progress_bar("Backing up") as task,
    ):
        copied = back_up(station, destination, task)
    _print(copied)


def restore(
    file: Annotated[Path, typer.Argument(metavar="BACKUP", help="A file that backup wrote.")],
    db: Db = None,
) -> None:
    """Check a backup, then restore it. What it replaces is kept under another name."""
    from app.services.maintenance.backup import restore
    from app.services.station import default_database

    with reported_errors(), progress_bar("Checking and restoring") as task:
        copied = restore(file, str(default_database()) if db is None else db, task)
    _print(copied)


def copy(
    target: Annotated[
        str,
        typer.Argument(
            metavar="TARGET", help="The URL of an empty PostgreSQL database, or a new SQLite file."
        ),
    ],
    db: Db = None,
) -> None:
    """Copy the whole database, for instance from SQLite to PostgreSQL."""
    from app.services.maintenance.backup import copy
    from app.services.station import Station

    with (
        reported_errors(),
        Station.open(db, read_only=True) as station,
        progress_bar("Copying") as task,
    ):
        copied = copy(station, target, task)
    _print(copied)


def prune(
    db: Db = None,
    days: Annotated[
        int | None,
        typer.Option(
            "--older-than", metavar="DAYS", min=1, help="Default: the age chosen in Settings."
        ),
    ] = None,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Only count them.")] = False,
    trust_clock: Annotated[
        bool,
        typer.Option("--trust-clock", help="Go by this computer's date alone. Check it first."),
    ] = False,
) -> None:
    """Remove old images of matched pieces. Records, cases and labelled crops are kept."""
    from app.services.maintenance import daily, retention
    from app.services.station import Station

    with reported_errors():
        with Station.open(db, read_only=True) as station:  # a mistyped path must create nothing
            days = days or daily.plan(station).image_days
        if days is None:
            say("error: give --older-than, or choose an age under Settings, Backup and retention")
            raise typer.Exit(WRONG_USAGE)
        with Station.open(db) as station:
            sweep = retention.preview if dry_run else retention.prune
            pruned = sweep(station, days, trust_clock=trust_clock)
    done = "would be removed" if dry_run else "removed"
    print(f"images {done}: {pruned.images}, megabytes: {pruned.size / 1e6:.1f}")
    if pruned.held_back:
        say(f"warning: {pruned.held_back}. If that date is right, --trust-clock removes them.")


def _print(copied: Copied) -> None:
    print(f"written: {copied.location}\npieces: {copied.pieces}\nchain head: {copied.head}")
    if copied.replaced:
        print(f"replaced database kept as: {copied.replaced}")
