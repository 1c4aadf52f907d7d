"""`millmark ingest`."""

from __future__ import annotations

import typer

from app.cli.console import UNUSABLE_INPUT, progress_bar, reported_errors, say
from app.cli.line import send_outbox
from app.cli.options import Db, Expected, Orders, Paths, ProfileName, TrackingOnly
from app.common.tasks import Progress, Task


def ingest(
    paths: Paths,
    profile: ProfileName,
    db: Db = None,
    expected: Expected = None,
    orders: Orders = None,
    tracking_only: TrackingOnly = False,
) -> None:
    """Read images and store their pieces. Running it again adds nothing."""
    from app.services import intake
    from app.services.inputs.orders import with_orders
    from app.services.station import Station

    said = 0

    def report(progress: Progress) -> None:
        nonlocal said
        for problem in progress.detail.problems[said:]:
            say(problem)
        said = len(progress.detail.problems)
        task.report(progress.done, progress.total)

    with reported_errors(), Station.open(db) as station:
        chosen = station.profiles.named(profile)
        chosen = chosen if orders is None else with_orders(chosen, orders)
        with progress_bar("Ingesting") as task:
            result = intake.ingest(
                station,
                chosen,
                paths,
                expected=expected,
                tracking_only=tracking_only,
                task=Task(report),
            )
        for remark in result.remarks:
            say(remark)
        send_outbox(station)
    late = f", verified with a new ID: {result.reverified}" if result.reverified else ""
    print(
        f"files: {result.done}, already stored: {result.known}, new pieces: {result.pieces}, "
        f"matches: {result.matches}, cases: {result.cases}{late}"
    )
    if result.problems:
        raise typer.Exit(UNUSABLE_INPUT)
