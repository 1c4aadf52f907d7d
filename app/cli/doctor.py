"""`millmark doctor`."""

from __future__ import annotations

import json
from dataclasses import asdict
from typing import Annotated

import typer

from app.cli.console import UNUSABLE_INPUT, printable, reported_errors
from app.cli.options import AsJson, Db


def doctor(
    db: Db = None,
    camera: Annotated[str, typer.Option(metavar="URL", help="Check this camera too.")] = "",
    plc: Annotated[str, typer.Option(metavar="URL", help="Check this PLC too.")] = "",
    as_json: AsJson = False,
) -> None:
    """Check the installation and the line, and say what to do about each failure."""
    from app.services.doctor import examine
    from app.services.doctor.checks import CheckState

    failed = False
    with reported_errors():
        for check in examine(db, camera, plc):
            failed |= check.state is CheckState.FAILED
            if as_json:
                print(json.dumps(asdict(check)), flush=True)
                continue
            print(printable(f"{check.state:8} {check.subject}: {check.found}"), flush=True)
            if check.advice:
                print(f"{'':8} {check.advice}")
    if failed:
        raise typer.Exit(UNUSABLE_INPUT)
