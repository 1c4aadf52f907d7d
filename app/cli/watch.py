"""`millmark watch`."""

from __future__ import annotations

import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from app.cli.console import UNUSABLE_INPUT, reported_errors, say
from app.cli.options import Db, Expected, Orders, ProfileName, TrackingOnly
from app.cli.read import plain_line
from app.cli.unblocked import unblocked_output
from app.common.messages import UserError
from app.services.feeds.watch_request import (
    ANSWER_WITHIN,
    ID_WAIT,
    LONGEST_WAIT,
    STOP_SECONDS,
    WRITE_WAIT,
    WatchRequest,
)
from app.services.support.device_urls import split_secret

if TYPE_CHECKING:
    from app.services.intake import Stored

_SECRETS = {"--camera": "MILLMARK_CAMERA_PASSWORD", "--plc": "MILLMARK_PLC_PASSWORD"}
_SIGNALS = signal.SIGINT, signal.SIGTERM


def watch(
    profile: ProfileName,
    folder: Annotated[
        Path | None, typer.Argument(metavar="[FOLDER]", file_okay=False, readable=False)
    ] = None,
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
    camera: Annotated[
        str,
        typer.Option(metavar="URL", help="Take pictures from rtsp://..., http://... or usb:0."),
    ] = "",
    plc: Annotated[
        str,
        typer.Option(
            metavar="URL",
            help="Answer triggers: modbus://HOST:PORT, opc.tcp://HOST:PORT, s7://HOST?db=NUMBER "
            "or enip://HOST.",
        ),
    ] = "",
    burst: Annotated[int, typer.Option(min=1, max=10, help="Frames for each trigger.")] = 1,
    camera_delay: Annotated[
        int,
        typer.Option(metavar="MS", min=0, max=5000, help="How late the camera's pictures come."),
    ] = 0,
    answer_within: Annotated[
        float,
        typer.Option(metavar="SECONDS", min=0.1, max=60, help="After it, the PLC is told to hold."),
    ] = ANSWER_WITHIN,
) -> None:
    """Ingest a folder's images as they arrive, or take them from a camera, until interrupted."""
    if bool(folder) == bool(camera):
        raise typer.BadParameter("give a FOLDER or --camera, but not both")
    if plc and not camera:
        raise typer.BadParameter("it needs --camera", param_hint="--plc")
    request = WatchRequest(
        profile, folder, expected, write_wait, id_wait, orders, tracking_only, reused_names
    )
    request = replace(request, camera=camera, plc=plc, burst=burst)
    request = replace(request, camera_delay=camera_delay, answer_within=answer_within)
    if camera:
        _check_usage(request)
    with unblocked_output() as end, _noting_signals() as interrupted, reported_errors():
        _run(db, request, interrupted, end)
        say("stopped")


def _run(
    db: str | None,
    request: WatchRequest,
    interrupted: Callable[[], bool],
    end: Callable[[int], None],
) -> None:
    from app.services.feeds.watch import watcher_for
    from app.services.maintenance.daily import maintaining
    from app.services.monitoring.alerts import scanning
    from app.services.plant.delivery import sending
    from app.services.station import Station

    def give_up() -> None:
        """It is safe to kill, and a database or a share that hangs must not keep it from ending."""
        say(f"error: {watcher.leftovers() or 'stopped without waiting for the database'}")
        end(UNUSABLE_INPUT)

    impatience = threading.Timer(STOP_SECONDS, give_up)
    with ExitStack() as running:
        running.callback(impatience.cancel)
        station = running.enter_context(Station.open(db))
        watcher = watcher_for(station, request, _show, say)
        watcher.claim()
        for background in (
            sending(station, say),
            maintaining(
                station,
                lambda cause: say(f"the daily backup or retention failed: {cause}"),
                lambda why: say(f"retention: {why}"),
            ),
            scanning(station, lambda alert: say(f"warning: {alert.profile}: {alert.summary}")),
        ):
            running.enter_context(background)
        say(f"watching {request.place}; Ctrl+C stops")
        watching = running.enter_context(ThreadPoolExecutor(1)).submit(watcher.run)
        while not (interrupted() or watching.done()):
            time.sleep(0.1)
        watcher.stop()
        impatience.start()
        watching.result()
    if leftovers := watcher.leftovers():
        raise UserError(leftovers)


def hide_passwords() -> None:
    """Starts this process afresh, with the passwords of its URLs moved out of the process list."""
    arguments, variables = list(sys.orig_argv), {}
    for at, argument in enumerate(arguments):
        option, equals, url = argument.partition("=")
        option, url = (
            (option, url) if equals and option in _SECRETS else (arguments[at - 1], argument)
        )
        location, password = split_secret(url)
        if option in _SECRETS and password:
            arguments[at], variables[_SECRETS[option]] = argument.replace(url, location), password
    if variables and os.name == "posix":
        os.execve(sys.executable, arguments, os.environ | variables)


def _check_usage(request: WatchRequest) -> None:
    from app.services.feeds.camera_watch import check

    try:
        check(request, on_trial=False)
    except UserError as error:
        raise typer.BadParameter(str(error)) from None


@contextmanager
def _noting_signals() -> Iterator[Callable[[], bool]]:
    """The first signal is only noted, since a handler can take no lock. A second one kills."""
    received: list[int] = []

    def note(number: int, _frame: object) -> None:
        received.append(number)
        for signum in _SIGNALS:
            signal.signal(signum, signal.SIG_DFL)

    before = {signum: signal.signal(signum, note) for signum in _SIGNALS}
    try:
        yield lambda: bool(received)
    finally:
        for signum, handler in before.items():
            signal.signal(signum, handler)


def _show(stored: Stored) -> None:
    from app.services.reading import result_of

    result = result_of(stored.finding, stored.verdict["ms"])
    print(plain_line(stored.file["source"], result))
