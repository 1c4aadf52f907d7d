"""`millmark watch`."""

from __future__ import annotations

import signal
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from app.cli.console import reported_errors, say
from app.cli.options import Db, Expected, Orders, ProfileName, TrackingOnly
from app.cli.read import plain_line
from app.services.feeds.watch_request import ID_WAIT, LONGEST_WAIT, WRITE_WAIT, WatchRequest

if TYPE_CHECKING:
    from app.services.intake import Stored

_SIGNALS = signal.SIGINT, signal.SIGTERM


def watch(
    folder: Annotated[Path, typer.Argument(metavar="FOLDER", file_okay=False, readable=False)],
    profile: ProfileName,
    db: Db = None,
    expected: Expected = None,
    orders: Orders = None,
    id_wait: Annotated[
        int,
        typer.Option(
            metavar="SECONDS",
            min=0,
            max=LONGEST_WAIT,
            help="How long tracking may take to give an ID before the piece is a case.",
        ),
    ] = ID_WAIT,
    write_wait: Annotated[
        int,
        typer.Option(
            metavar="SECONDS",
            min=0,
            max=LONGEST_WAIT,
            help="How long an unfinished file may stay unchanged before it is a case.",
        ),
    ] = WRITE_WAIT,
    tracking_only: TrackingOnly = False,
    reused_names: Annotated[
        bool,
        typer.Option(
            "--reused-names",
            help="The camera uses its file names again, so a changed row may be the next image's.",
        ),
    ] = False,
) -> None:
    """Ingest a folder's images as they arrive, until interrupted."""
    request = WatchRequest(
        profile, folder, expected, write_wait, id_wait, orders, tracking_only, reused_names
    )
    with _noting_signals() as interrupted, reported_errors():
        from app.services.feeds.watch import Watcher
        from app.services.maintenance.daily import maintaining
        from app.services.monitoring.alerts import scanning
        from app.services.plant.delivery import sending
        from app.services.station import Station

        with (
            Station.open(db) as station,
            sending(station, _tell),
            maintaining(
                station, lambda cause: _tell(f"the daily backup or retention failed: {cause}")
            ),
            scanning(station, lambda alert: _tell(f"warning: {alert.profile}: {alert.summary}")),
            ThreadPoolExecutor(1) as pool,
        ):
            watcher = Watcher(station, request, _show, _tell)
            _tell(f"watching {folder}; Ctrl+C stops")
            running = pool.submit(watcher.run)
            while not (interrupted() or running.done()):
                time.sleep(0.1)
            watcher.stop()
            running.result()
    _tell("stopped")


@contextmanager
def _noting_signals() -> Iterator[Callable[[], bool]]:
    """The first signal is only noted, since a handler can take no lock. A second one kills."""
    received: list[int] = []

    def note(number: int, _frame: object) -> None:
        received.append(number)
        for one in _SIGNALS:
            signal.signal(one, signal.SIG_DFL)

    before = {one: signal.signal(one, note) for one in _SIGNALS}
    try:
        yield lambda: bool(received)
    finally:
        for one, handler in before.items():
            signal.signal(one, handler)


def _show(stored: Stored) -> None:
    from app.services.reading import result_of

    result = result_of(stored.finding, stored.verdict["ms"])
    with suppress(OSError):  # a closed terminal or a full log must not stop the line
        print(plain_line(Path(stored.file["source"]), result), flush=True)


def _tell(message: str) -> None:
    with suppress(OSError):
        say(message)
