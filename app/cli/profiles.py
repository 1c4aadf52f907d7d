"""`millmark profiles`: store a new profile, or move one with its model."""

from __future__ import annotations

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from app.cli.console import printable, reported_errors, say
from app.cli.options import Db

Name = Annotated[str, typer.Argument(metavar="NAME", help="What --profile will call it.")]
Format = Annotated[
    str,
    typer.Option(
        "--id-format", metavar="RE", help="What its IDs look like, such as '[A-Z][0-9]{6}'."
    ),
]
Source = Annotated[
    str,
    typer.Option(
        "--from", metavar="P", help="The profile to copy: built in, stored, or a TOML file."
    ),
]


class CheckDigit(StrEnum):
    ISO6346 = "iso6346"
    LUHN = "luhn"


def add(
    name: Name,
    id_format: Format,
    db: Db = None,
    source: Source = "any",
    check_digit: Annotated[
        CheckDigit | None, typer.Option(help="Reject a reading whose last digit does not fit.")
    ] = None,
    barcode: Annotated[
        bool, typer.Option("--barcode", help="Also read Data Matrix, QR and Code 128.")
    ] = False,
) -> None:
    """Store a copy of a profile under a new name, with its own ID format."""
    from app.core.id_format import IdFormat
    from app.services.profiles import versions
    from app.services.station import Station

    given = {"check_digit": check_digit and check_digit.value, "barcode": barcode}
    rules = {key: value for key, value in given.items() if value}
    with reported_errors():
        IdFormat.parse(id_format)  # before a database is created for nothing
        with Station.open(db) as station:
            versions.add(station, name, station.profiles.named(source), id_format, **rules)
    say(f"added {name}; name it with --profile, and this database with --db")


def export(
    name: Annotated[str, typer.Argument(metavar="NAME")],
    file: Annotated[Path, typer.Argument(metavar="FILE", readable=False)],
    db: Db = None,
    model: Annotated[
        int | None, typer.Option(metavar="N", min=1, help="Default: the active one.")
    ] = None,
) -> None:
    """Write a profile and its model into one file."""
    from app.services.models import moving
    from app.services.station import Station

    with reported_errors(), Station.open(db, read_only=True) as station:
        moving.export_profile(station, station.profiles.named(name), file, model)
    say(f"written: {file}")


def import_file(
    file: Annotated[Path, typer.Argument(metavar="FILE", readable=False)],
    db: Db = None,
    name: Annotated[
        str, typer.Option("--name", metavar="NAME", help="Default: the one in the file.")
    ] = "",
) -> None:
    """Store an exported profile. Its model is not used until it is activated."""
    from app.services.models import moving
    from app.services.station import Station

    with reported_errors(), Station.open(db) as station:
        imported = moving.import_profile(station, file, name)
    print(printable(f"profile: {imported.profile}"))
    if imported.model_id:
        print(f"model: {imported.model_id}")
        say(f"to use it: millmark models activate {imported.model_id} --reason TEXT")
