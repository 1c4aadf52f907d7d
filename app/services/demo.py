"""A database of its own, filled with rendered pieces that went through the real pipeline."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path

from app.services.demo_line import DEMO_PIECES, plan_line, render
from app.services.errors import ServiceError
from app.services.intake import Progress, ingest_each
from app.services.station import DEMO_SETTING, Station, data_folder
from app.storage import lists
from app.storage.errors import EmptyDatabaseError

# When the demo's story ends. Kept so that an interrupted demo is completed with the same pieces.
_ENDS_AT = "demo.ends_at"
_FILLED = "demo.filled"


def demo_path() -> Path:
    return data_folder() / "demo.db"


def open_demo(path: Path | None = None, *, fresh: bool = False) -> Station:
    """Open the demo database, which may still need `fill_demo`. `fresh` starts it again."""
    path = path or demo_path()
    if path.exists():
        _refuse_real_database(path)
        if fresh:
            _remove(path)
    station = Station.open(path)
    if not station.is_demo:
        station.change_setting(DEMO_SETTING, True)
        station.is_demo = True
    return station


def is_filled(station: Station) -> bool:
    return bool(station.setting(_FILLED, False))


def fill_demo(
    station: Station,
    *,
    on_progress: Callable[[Progress], None] = lambda _: None,
    cancelled: Callable[[], bool] = lambda: False,
    counts: dict[str, int] = DEMO_PIECES,
) -> Progress:
    """Render and ingest `counts` pieces of each profile. Does nothing if that is done already."""
    if not station.is_demo:
        raise ServiceError(f"{station.location} is not a demo database")
    if is_filled(station):
        return Progress(total=0)
    if station.setting(_ENDS_AT) is None:
        station.change_setting(_ENDS_AT, datetime.now(UTC).isoformat())
    ends_at = datetime.fromisoformat(station.setting(_ENDS_AT))
    progress = Progress(total=sum(counts.values()))
    for name, count in counts.items():
        line = plan_line(name, count, ends_at)
        profile = station.profile(name)
        progress = ingest_each(station, profile, line, render, progress, on_progress, cancelled)
        if cancelled():
            return replace(progress, cancelled=True)
    station.change_setting(_FILLED, True)
    return progress


def _refuse_real_database(path: Path) -> None:
    with (
        suppress(EmptyDatabaseError),
        Station.open(path, read_only=True) as found,
        found.database.read() as connection,
    ):
        if not found.is_demo and lists.event_count(connection):
            raise ServiceError(f"{path} holds real data, so the demo will not use it")


def _remove(path: Path) -> None:
    try:
        for suffix in ("", "-wal", "-shm"):
            path.with_name(path.name + suffix).unlink(missing_ok=True)
    except OSError as error:
        raise ServiceError(f"cannot replace {path}: {error.strerror}") from error
