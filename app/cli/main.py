"""The `millmark` command. Command modules import what is slow only when they run."""

from __future__ import annotations

import importlib.util
import io
import sys

import typer

from app.cli import ingest, read, window

cli = typer.Typer(
    name="millmark",
    add_completion=False,
    pretty_exceptions_enable=False,  # they would print local variables, passwords among them
    rich_markup_mode=None,  # ID formats are full of square brackets
    context_settings={"help_option_names": ["-h", "--help"]},
)
cli.callback(invoke_without_command=True)(window.start)
cli.command()(window.demo)
cli.command()(read.read)
cli.command()(ingest.ingest)
for _name in ("watch", "dataset", "train", "compare", "audit", "users", "database", "layout"):
    if importlib.util.find_spec(f"app.cli.{_name}"):
        importlib.import_module(f"app.cli.{_name}").register(cli)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a file's name may not fit the console's encoding
            stream.reconfigure(errors="backslashreplace")
    cli(prog_name="millmark")
