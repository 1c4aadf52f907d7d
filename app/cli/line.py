"""`millmark line`: tracking, the plant's endpoint, and how the line is doing."""

from __future__ import annotations

import json
from dataclasses import asdict
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from app.cli.console import UNUSABLE_INPUT, printable, reported_errors, say
from app.cli.options import AsJson, Db, ProfileName

if TYPE_CHECKING:
    from app.services.station import Station

Off = Annotated[bool, typer.Option("--off", help="Turn it off.")]


def tracking(
    profile: ProfileName,
    db: Db = None,
    source: Annotated[
        str | None,
        typer.Option(metavar="D", help="The plant's SQLite file, or its server's URL."),
    ] = None,
    query: Annotated[
        str | None,
        typer.Option(metavar="SQL", help="Such as: SELECT id FROM coils WHERE image = :file"),
    ] = None,
    off: Off = False,
) -> None:
    """Show or set the query for expected IDs. Its password is MILLMARK_TRACKING_PASSWORD."""
    from app.services.inputs.tracking_query import Query, save_query, saved_query
    from app.services.station import Station

    if (source is None) != (query is None) or (off and query is not None):
        raise typer.BadParameter("give both --source and --query, or --off, or none of them")
    with reported_errors(), Station.open(db) as station:
        name = station.profiles.named(profile).name
        if off:
            save_query(station, name, None)
        elif source is not None and query is not None:
            save_query(station, name, Query(source, query))
        saved = saved_query(station, name)
    print(f"{printable(saved.database)}\n{printable(saved.sql)}" if saved else "off")


def endpoint(
    url: Annotated[str | None, typer.Argument(metavar="[URL]")] = None,
    db: Db = None,
    off: Off = False,
) -> None:
    """Show or set where verdicts and decisions go. Its token is MILLMARK_ENDPOINT_TOKEN."""
    from app.services.plant.endpoint import save_endpoint, saved_endpoint
    from app.services.station import Station

    if off and url is not None:
        raise typer.BadParameter("give a URL or --off, not both")
    with reported_errors(), Station.open(db) as station:
        if off or url is not None:
            save_endpoint(station, url)
        print(saved_endpoint(station) or "off")


def authority(
    file: Annotated[Path | None, typer.Argument(metavar="[FILE]", help="PEM or DER.")] = None,
    db: Db = None,
) -> None:
    """Trust the plant's own CA for the endpoint. Without a file, trust the system's again."""
    from app.services.plant.endpoint import save_authorities
    from app.services.station import Station

    with reported_errors(), Station.open(db) as station:
        save_authorities(station, file)


def set_aside(
    sequence: Annotated[int, typer.Argument(metavar="MESSAGE", help="As `line status` gives it.")],
    note: Annotated[str, typer.Option(help="Why; it goes into the history.")],
    db: Db = None,
) -> None:
    """Give up on a message that the endpoint refuses for good, so that the rest can go."""
    from app.services.plant import delivery
    from app.services.station import Station

    with reported_errors(), Station.open(db) as station:
        delivery.set_aside(station, sequence, note)


def trial(
    profile: ProfileName,
    db: Db = None,
    on: Annotated[bool | None, typer.Option("--on/--off", help="Begin or end it.")] = None,
    report: Annotated[Path | None, typer.Option(metavar="PDF", help="Write its evidence.")] = None,
) -> None:
    """Begin, end or report a trial run, in which nothing of a profile is sent to the plant."""
    from app.services.reports.trial_report import write_trial_report
    from app.services.station import Station, trial_runs

    with reported_errors(), Station.open(db) as station:
        name = station.profiles.named(profile).name
        if on is not None:
            trial_runs.turn(station, name, on)
        if report:
            write_trial_report(station, name, report)
        run = trial_runs.latest(station, name)
    print("on" if run and run.end is None else "off")


def send(db: Db = None) -> None:
    """Send the outbox now. A running watch or an open window does so by itself."""
    from app.services.plant.delivery import backlog, end_back_off
    from app.services.station import Station

    with reported_errors(), Station.open(db) as station:
        end_back_off(station)
        sent = send_outbox(station)
        left = backlog(station).count
    print(f"sent: {sent}, waiting: {left}")
    if left:
        raise typer.Exit(UNUSABLE_INPUT)


def status(db: Db = None, as_json: AsJson = False) -> None:
    """Show each feed and the outbox. Exits 1 unless a feed runs and nothing is in trouble."""
    from app.services.feeds.states import FeedState, feed_health
    from app.services.plant.delivery import backlog
    from app.services.station import Station

    with reported_errors(), Station.open(db, read_only=True) as station:
        feeds, outbox = feed_health(station), backlog(station)
    if as_json:
        shown = [{k: v for k, v in asdict(feed).items() if k != "token"} for feed in feeds]
        print(json.dumps({"feeds": shown, "outbox": asdict(outbox)}, default=datetime.isoformat))
    else:
        for feed in feeds:
            last = f"{feed.last_image_at.astimezone():%F %T}" if feed.last_image_at else "none"
            where = f"{feed.profile}  {feed.computer}  {feed.folder}"
            print(printable(f"{feed.state}  {where}  last image: {last}, to read: {feed.backlog}"))
            for message in feed.troubles.values():
                print(f"  {printable(message)}")
        print(f"outbox: {outbox.endpoint or 'off'}, waiting: {outbox.count}")
        if outbox.problem:
            print(f"  message {outbox.sequence}: {printable(outbox.problem)}")
    if not feeds:
        say("no camera feed has run on this database")
    well = all(feed.state is FeedState.WATCHING and not feed.troubles for feed in feeds)
    if not feeds or not well or (outbox.endpoint and outbox.problem):
        raise typer.Exit(UNUSABLE_INPUT)


def send_outbox(station: Station) -> int:
    """What the endpoint does not accept stays in the outbox."""
    from app.services.plant.delivery import Sender
    from app.services.support.errors import ServiceError

    sender = Sender(station)
    try:
        sender.send()
    except ServiceError as error:
        say(f"not sent yet: {error}")
    return sender.sent
