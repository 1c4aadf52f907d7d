"""Checks of the cameras, tracking, the PLCs and the plant's endpoint."""

from __future__ import annotations

import os
import socket
from collections.abc import Iterator
from datetime import UTC, datetime
from functools import partial
from pathlib import Path

from app.common.messages import about
from app.core.id_format import IdFormat
from app.core.prepare.images import decode_image
from app.services.cameras.addresses import CameraAddress
from app.services.cameras.camera import one_picture
from app.services.doctor.checks import Check, CheckState, tried
from app.services.feeds import states
from app.services.feeds.own_feeds import saved_feeds
from app.services.feeds.spool import records_in, spool_folder
from app.services.feeds.states import Feed, Trouble
from app.services.feeds.watch_request import WatchRequest
from app.services.inputs.expected import read_expected
from app.services.inputs.tracking_query import Query, QueryTracking, saved_query
from app.services.plant.delivery import backlog
from app.services.plc.addresses import PlcAddress
from app.services.plc.links import heartbeat_changes
from app.services.station import Station, this_computer
from app.services.support.errors import ServiceError
from app.storage.line.plant import DataError

_CAMERA = "Check its power, cable, address and password. Open the same address in a video player."
_FOLDER = "Mount the share, and let this account read it."
_TRACKING = "Check the table, or the server, password and query in Settings, Camera and tracking."
_PLC = "Check the address and the cable, and the PLC's program against docs/plc.md."
_ADVICE = {
    Trouble.SPOOL: "Check the database, and the free space on that computer's disk.",
    Trouble.CAMERA: _CAMERA,
    Trouble.FROZEN: "Restart the camera.",
    Trouble.FOLDER: _FOLDER,
    Trouble.EMPTY: _FOLDER,
    Trouble.SUBFOLDER: _FOLDER,
    Trouble.PLC: _PLC,
    Trouble.TRACKING: _TRACKING,
    Trouble.TABLE_ROWS: _TRACKING,
}
_HEARTBEAT_SECONDS = 3


def checks(station: Station | None, camera: str, plc: str) -> Iterator[Check]:
    if camera:
        yield tried("camera", partial(_picture, camera), _CAMERA)
    if plc:
        yield tried("PLC", partial(_plc, plc, None), _PLC)
    if station is None:
        return
    feeds = states.feed_health(station)
    for feed in feeds:
        yield from _reported(feed)
    # A running feed holds its camera and its port, and has just said how they are.
    running = {
        (feed.computer, feed.folder) for feed in feeds if feed.state is states.FeedState.WATCHING
    }
    for request in saved_feeds(station):
        if (this_computer(), request.place) not in running:
            yield from _idle(station, request)
    busy = {
        (feed.computer, feed.profile) for feed in feeds if feed.state is states.FeedState.WATCHING
    }
    for profile in station.profiles.names():
        folder = spool_folder(station, profile)
        if (this_computer(), profile) not in busy and (waiting := len(records_in(folder))):
            advice = "Start a camera feed with this profile on this computer, which stores them."
            said = f"pieces not stored yet: {waiting}, in {folder}"
            yield Check(f"feed {profile}", CheckState.FAILED, said, advice)
        if query := saved_query(station, profile):
            yield tried(f"tracking for {profile}", partial(_query, query, profile), _TRACKING)
    outbox = backlog(station)
    if outbox.endpoint and outbox.problem:
        advice = "Check the address and the token, then run `millmark line send`."
        yield Check("endpoint", CheckState.FAILED, str(outbox.problem), advice)
    elif outbox.endpoint:
        yield Check(
            "endpoint", CheckState.OK, f"{outbox.endpoint}: messages waiting: {outbox.count}"
        )


def _reported(feed: Feed) -> Iterator[Check]:
    subject, place = f"feed {feed.profile}", f"{feed.folder} on {feed.computer}"
    for trouble, message in feed.troubles.items():
        advice = _ADVICE.get(trouble, "Look in the log on that computer.")
        yield Check(subject, CheckState.FAILED, f"{place}: {message}", advice)
    if feed.state is not states.FeedState.WATCHING:
        advice = "Start it, or remove it in Settings, Camera and tracking."
        yield Check(subject, CheckState.WARNING, f"{place} is not running", advice)
    elif not feed.troubles:
        yield Check(subject, CheckState.OK, f"{place} is running")


def _idle(station: Station, request: WatchRequest) -> Iterator[Check]:
    def table(path: Path) -> str:
        read_expected(path, station.profiles.named(request.profile).format)
        return f"{path} can be read"

    def plc() -> str:
        return _plc(request.plc, station.profiles.named(request.profile).format)

    if request.folder:
        yield tried("camera", partial(_folder, request.folder), _FOLDER)
    else:
        yield tried("camera", partial(_picture, request.camera), _CAMERA)
    if request.table:
        yield tried(f"tracking for {request.profile}", partial(table, request.table), _TRACKING)
    if request.plc:
        yield tried("PLC", plc, _PLC)


def _folder(folder: Path) -> str:
    try:
        os.scandir(folder).close()
    except OSError as error:
        raise ServiceError(about(folder, error)) from error
    return f"{folder} can be read"


def _picture(url: str) -> str:
    address = CameraAddress.parse(url)
    height, width = decode_image(one_picture(address)).shape[:2]
    return f"{address.location} gives pictures of {width} x {height}"


def _query(query: Query, profile: str) -> str:
    tracking = QueryTracking(query, profile)
    try:
        tracking.ask(Path("0", "0.jpg"), datetime.now(UTC))
    except DataError:
        pass  # it answered, and only this made-up name does not suit it
    finally:
        tracking.close()
    return f"{query.database} answers"


def _plc(url: str, id_format: IdFormat | None) -> str:
    address = PlcAddress.parse(url)
    try:
        return _free_port(address) if address.scheme == "modbus" else _signals(address, id_format)
    except OSError as error:
        raise ServiceError(about(address.name, error)) from error


def _free_port(address: PlcAddress) -> str:
    """It does not listen, so no PLC can take this for a station."""
    family, kind, _, _, place = socket.getaddrinfo(
        address.host, address.port, type=socket.SOCK_STREAM
    )[0]
    with socket.socket(family, kind) as spare:
        spare.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, os.name == "posix")
        spare.bind(place)
    return f"Millmark can listen on {address.name}"


def _signals(address: PlcAddress, id_format: IdFormat | None) -> str:
    if not heartbeat_changes(address, id_format, _HEARTBEAT_SECONDS):
        raise ServiceError("the PLC's heartbeat is missing")
    return f"{address.name} has every signal, and its heartbeat changes"
