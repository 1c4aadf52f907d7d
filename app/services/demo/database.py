"""Opens the demo's database, and fills it."""

from __future__ import annotations

from contextlib import closing, suppress
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path

from app.common.tasks import UNWATCHED, Task
from app.services.demo import crew
from app.services.demo.line_plan import DEMO_PIECES, plan_line, render
from app.services.intake import IngestCounts, Stored, commit
from app.services.intake.preparing import prepare
from app.services.monitoring import alerts, spot_checks
from app.services.station import DEMO_SETTING, Station, data_folder
from app.services.support.errors import ServiceError
from app.services.support.parallel import map_in_order
from app.storage import events
from app.storage.errors import EmptyDatabaseError
from app.storage.history import lists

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
    task: Task = UNWATCHED,
    counts: dict[str, int] = DEMO_PIECES,
) -> IngestCounts:
    """Render and ingest `counts` pieces of each profile. Does nothing if that is done already."""
    if not station.is_demo:
        raise ServiceError("{database} is not a demo database", database=station.location)
    if is_filled(station):
        return IngestCounts(total=0)
    if station.setting(_ENDS_AT) is None:
        station.change_setting(_ENDS_AT, datetime.now(UTC).isoformat())
    ends_at = datetime.fromisoformat(station.setting(_ENDS_AT))
    line = station.background("demo")
    spot_checks.change_share(line, crew.CHECKED_SHARE)
    profiles = {name: station.profiles.named(name) for name in counts}
    # The visitor's queue comes first; the history fills in behind it.
    story = sorted(
        (piece for name, count in counts.items() for piece in plan_line(name, count, ends_at)),
        key=lambda piece: (not piece.left_open, piece.seen_at),
    )
    tally = IngestCounts(total=len(story))
    reading = map_in_order(
        lambda planned: prepare(line, profiles[planned.profile], render(planned)), story
    )
    with closing(reading):
        for piece, prepared in zip(story, reading, strict=True):
            if task.cancelled():
                return replace(tally, cancelled=True)
            with events.dated(piece.seen_at):
                stored = commit(line, [prepared])
            for verdict in stored:
                crew.attend(line, piece, verdict, ends_at)
            tally = _advanced(tally, stored)
            task.report(tally.done, tally.total, tally)
    alerts.scan(line, afresh=True)
    crew.acknowledge_older_warnings(line)
    station.change_setting(_FILLED, True)
    return tally


def _advanced(tally: IngestCounts, stored: list[Stored]) -> IngestCounts:
    cases = sum(verdict.finding.rejected for verdict in stored)
    return replace(
        tally,
        done=tally.done + 1,
        known=tally.known + (not stored),
        pieces=tally.pieces + len(stored),
        matches=tally.matches + len(stored) - cases,
        cases=tally.cases + cases,
    )


def _refuse_real_database(path: Path) -> None:
    with (
        suppress(EmptyDatabaseError),
        Station.open(path, read_only=True) as found,
        found.database.read() as connection,
    ):
        if not found.is_demo and lists.event_count(connection):
            raise ServiceError("{path} holds real data, so the demo will not use it", path=path)


def _remove(path: Path) -> None:
    try:
        for suffix in ("", "-wal", "-shm"):
            path.with_name(path.name + suffix).unlink(missing_ok=True)
    except OSError as error:
        raise ServiceError("cannot replace {path}: {cause}", path=path, cause=error) from error
