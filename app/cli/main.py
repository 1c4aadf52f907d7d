"""The `millmark` command. Command modules import what is slow only when they run."""

from __future__ import annotations

import gc
import io
import os
import sys
from collections.abc import Callable

import typer

from app.cli import (
    audit,
    compare,
    database,
    dataset,
    doctor,
    ingest,
    layout,
    line,
    models,
    profiles,
    read,
    shortcut,
    train,
    users,
    watch,
    window,
)

cli = typer.Typer(
    name="millmark",
    add_completion=False,
    pretty_exceptions_enable=False,  # they would print local variables, passwords among them
    rich_markup_mode=None,  # ID formats are full of square brackets
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _add_group(name: str, summary: str, commands: dict[str, Callable[..., None]]) -> None:
    group = typer.Typer(help=summary, no_args_is_help=True, rich_markup_mode=None)
    for word, command in commands.items():
        group.command(word)(command)
    cli.add_typer(group, name=name)


cli.callback(invoke_without_command=True)(window.start)
cli.command()(window.demo)
cli.command()(read.read)
cli.command()(ingest.ingest)
cli.command()(watch.watch)
cli.command()(train.train)
cli.command()(compare.compare)
cli.command()(layout.layout)
cli.command()(doctor.doctor)
cli.command()(shortcut.shortcut)
_add_group(
    "line",
    "Set up tracking and the plant's endpoint; check the line.",
    {
        "tracking": line.tracking,
        "endpoint": line.endpoint,
        "authority": line.authority,
        "send": line.send,
        "set-aside": line.set_aside,
        "trial": line.trial,
        "status": line.status,
    },
)
_add_group(
    "profiles",
    "Store, export and import profiles.",
    {"add": profiles.add, "export": profiles.export, "import": profiles.import_file},
)
_add_group(
    "dataset",
    "Import and export labelled crops.",
    {"import": dataset.import_folder, "export": dataset.export},
)
_add_group(
    "models",
    "List, compare, activate and roll back models.",
    {
        "list": models.list_models,
        "compare": models.compare,
        "test": models.test,
        "activate": models.activate,
        "rollback": models.rollback,
        "reread": models.reread,
    },
)
_add_group(
    "audit",
    "Export and verify the history.",
    {
        "export": audit.export,
        "evidence": audit.evidence,
        "report": audit.report,
        "verify": audit.verify,
    },
)
_add_group(
    "users",
    "List, add and reset users, and turn sign-in on or off.",
    {
        "list": users.list_users,
        "add": users.add,
        "roles": users.roles,
        "reset": users.reset,
        "disable": users.disable,
        "enable": users.enable,
        "sign-in": users.sign_in,
    },
)
_add_group(
    "database",
    "Back up, restore, copy and prune the database.",
    {
        "backup": database.backup,
        "restore": database.restore,
        "copy": database.copy,
        "prune": database.prune,
    },
)


def main() -> None:
    watch.hide_passwords()
    # OpenBLAS's idle threads would spin for a tenth of a second, in both NumPy and OpenCV.
    os.environ.setdefault("OPENBLAS_THREAD_TIMEOUT", "4")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a file's name may not fit the console's encoding
            stream.reconfigure(errors="backslashreplace")
            # Windows would write to a file or a pipe in its code page.
            if sys.platform == "win32" and "PYTHONIOENCODING" not in os.environ:
                stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        cli(prog_name="millmark")
    finally:
        gc.freeze()  # or Python would spend a tenth of a second collecting on its way out
