"""Messages, progress and exit codes. Standard output is for results alone."""

from __future__ import annotations

import logging
import sys
from collections.abc import Iterator
from contextlib import contextmanager

import typer

from app.common.tasks import UNWATCHED, Task

UNUSABLE_INPUT, WRONG_USAGE = 1, 2
LOG_NAME = "commands"

_log = logging.getLogger(__name__)


def say(message: str) -> None:
    print(printable(message), file=sys.stderr, flush=True)


def printable(text: str) -> str:
    """One line, with nothing in it that a terminal would obey."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


@contextmanager
def reported_errors() -> Iterator[None]:
    """Keeps the log, and turns any failure into a message and an exit code."""
    from app.common.messages import UserError
    from app.core.id_format import IdFormatError
    from app.core.profile import ProfileError
    from app.services.support import logs

    with logs.keeping(LOG_NAME), _saying_storage_warnings():
        try:
            yield
        except UserError as error:
            _log.error("%s", error)
            say(f"error: {error}")
            misused = isinstance(error, ProfileError | IdFormatError)
            raise typer.Exit(WRONG_USAGE if misused else UNUSABLE_INPUT) from error
        except Exception as error:
            # Typer's own ways of ending a command, of which it exports no common base.
            if isinstance(error, typer.Abort | BrokenPipeError) or hasattr(error, "exit_code"):
                raise
            _log.exception("unexpected exception")
            say(logs.masked(f"error: unexpected {type(error).__name__}: {error}"))
            say(f"The details are in {logs.log_path(LOG_NAME)}")
            raise typer.Exit(UNUSABLE_INPUT) from error


class _Saying(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        say(f"warning: {record.getMessage()}")


@contextmanager
def _saying_storage_warnings() -> Iterator[None]:
    logger, handler = logging.getLogger("app.storage"), _Saying(logging.WARNING)
    logger.addHandler(handler)
    try:
        yield
    finally:
        logger.removeHandler(handler)


@contextmanager
def progress_bar(label: str) -> Iterator[Task]:
    """Draws only if standard error is a terminal."""
    if not sys.stderr.isatty():
        yield UNWATCHED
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
        row = bar.add_task(label, total=None)
        yield Task(lambda now: bar.update(row, completed=now.done, total=now.total))
