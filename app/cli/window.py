"""`millmark` and `millmark demo`: the commands that open the window."""

from __future__ import annotations

from typing import Annotated

import typer

from app.cli.options import Db


def _print_version(asked: bool) -> None:
    if asked:
        from importlib import metadata

        try:
            print(f"millmark {metadata.version('millmark')}")
        except metadata.PackageNotFoundError:
            print(f"millmark {_version_of_checkout()}")
        raise typer.Exit


def _version_of_checkout() -> str:
    import tomllib
    from pathlib import Path

    project = Path(__file__).resolve().parents[2] / "pyproject.toml"
    return str(tomllib.loads(project.read_text("utf-8"))["project"]["version"])


def start(
    context: typer.Context,
    db: Db = None,
    _version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Print the version and exit."
        ),
    ] = False,
) -> None:
    """Reads the IDs on coils and billets and checks them against tracking.

    Without a command, opens the window.
    """
    if context.invoked_subcommand is None:
        _open_window(db, demo=False)
    elif db is not None:
        # Ignoring it would send the command's work to another database.
        context.fail("--db goes after the command's name")


def demo() -> None:
    """Open the window on a demo database of its own."""
    _open_window(None, demo=True)


def _open_window(db: str | None, *, demo: bool) -> None:
    from app.ui.application import run

    raise typer.Exit(run(db, demo=demo))
