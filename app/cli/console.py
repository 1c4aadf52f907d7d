"""Messages, progress and exit codes. Standard output is for results alone."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import typer

UNUSABLE_INPUT, WRONG_USAGE = 1, 2


def say(message: str) -> None:
    print(printable(message), file=sys.stderr, flush=True)


def printable(text: str) -> str:
    """One line, with nothing in it that a terminal would obey."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


@contextmanager
def reported_errors() -> Iterator[None]:
    """Turns a failure that the user can put right into a message and an exit code."""
    from app.core.id_format import IdFormatError
    from app.core.profile import ProfileError
    from app.services.errors import USER_ERRORS

    try:
        yield
    except (ProfileError, IdFormatError) as error:
        say(f"error: {error}")
        raise typer.Exit(WRONG_USAGE) from error
    except USER_ERRORS as error:
        say(f"error: {error}")
        raise typer.Exit(UNUSABLE_INPUT) from error


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[int, int], None]]:
    """Yields a function that takes (done, total). Draws only if standard error is a terminal."""
    if not sys.stderr.isatty():
        yield lambda _done, _total: None
        return
    from rich import progress
    from rich.console import Console

    with progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        progress.TimeRemainingColumn(),
        console=Console(stderr=True, soft_wrap=True, markup=False, highlight=False, emoji=False),
        transient=True,
        refresh_per_second=4,
        # Results on the same terminal scroll above the bar; piped ones must stay in their pipe.
        redirect_stdout=sys.stdout.isatty(),
    ) as bar:
        task = bar.add_task(label, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
