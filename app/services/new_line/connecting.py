"""Finishes a new line's profile, and tries its feed on a real picture."""

from __future__ import annotations

from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path

from app.common.tasks import Task
from app.core.id_source import IdSource
from app.services.cameras.addresses import CameraAddress
from app.services.cameras.camera import PREVIEW_SECONDS, Camera, one_picture
from app.services.feeds.watch_request import WatchRequest
from app.services.inputs.arrivals import Arrival
from app.services.inputs.batch import find_images
from app.services.inputs.expected import read_expected
from app.services.inputs.tracking_query import saved_query, try_query
from app.services.profiles import versions
from app.services.profiles.draft import ProfileDraft
from app.services.profiles.suggestions import Naming
from app.services.reading import Inspection, inspect
from app.services.station import Station
from app.services.support.errors import ServiceError
from app.services.support.pictures import decode_stored


def try_feed(station: Station, request: WatchRequest) -> tuple[Arrival, Inspection]:
    """Reads the folder's newest picture against the IDs that the feed would expect in it."""
    profile = station.profiles.named(request.profile)
    if request.folder is None:
        frame = one_picture(CameraAddress.parse(request.camera))
        arrival = Arrival(request.place, request.place, datetime.now(UTC), (), frame)
        return arrival, inspect(station.setup(profile).reader, arrival)
    pictures, problems = find_images([request.folder])
    if not pictures:
        raise ServiceError(problems[0])
    path = max(pictures, key=_written_at)
    table = read_expected(request.table, profile.format).among([path]) if request.table else None
    arrival = Arrival.of_file(path, profile, table)
    if table is None and (query := saved_query(station, profile.name)):
        ids = try_query(station, profile.name, query, path, arrival.seen_at)
        arrival = replace(arrival, expected=ids, id_source=IdSource.QUERY) if ids else arrival
    if request.tracking_only and arrival.id_source is IdSource.FILE_NAME:
        arrival = replace(arrival, expected=(), id_source=None)
    return arrival, inspect(station.setup(profile).reader, arrival)


def preview(url: str, task: Task) -> None:
    """Reports the camera's live picture, or None, until it is cancelled."""
    with Camera(CameraAddress.parse(url)) as camera:
        while task.pause(PREVIEW_SECONDS):
            frame = camera.preview
            if camera.tried.is_set():
                task.report(detail=decode_stored(frame.content if frame else None))


def adjust(station: Station, profile: str, *, unique: bool, naming: Naming) -> None:
    stored = versions.history(station, profile)
    draft = ProfileDraft(stored.current.source).with_value(("file_name",), naming.table)
    if unique != bool(draft.get("verify", "unique_ids")):
        draft = draft.with_value(("verify", "unique_ids"), unique)
    if draft.text != stored.current.source:
        versions.save(station, draft.text, stored.base)


def _written_at(path: Path) -> float:
    try:
        return path.stat().st_mtime
    except OSError:
        return 0.0
