"""Options that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

Db = Annotated[
    str | None,
    typer.Option(
        "--db",
        metavar="D",
        help="A SQLite path or a PostgreSQL URL. Default: millmark.db in your data folder.",
    ),
]
ProfileName = Annotated[
    str,
    typer.Option("--profile", metavar="P", help="A built-in name, such as coil, or a TOML file."),
]
Expected = Annotated[
    Path | None,
    typer.Option(
        "--expected",
        metavar="TABLE",
        readable=False,
        help="A table with the columns file and id. Otherwise IDs come from file names.",
    ),
]
Orders = Annotated[
    Path | None,
    typer.Option(
        "--orders",
        metavar="TABLE",
        readable=False,
        help="The day's orders: columns order and side (mm).",
    ),
]
TrackingOnly = Annotated[
    bool,
    typer.Option(
        "--tracking-only",
        help="Take IDs from the table or the tracking query only, never from a file's name.",
    ),
]
Paths = Annotated[
    list[Path],
    # An unreadable path is reported among the results; it must not stop the others.
    typer.Argument(metavar="PATH...", readable=False, help="Images, or folders of them."),
]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON.")]
