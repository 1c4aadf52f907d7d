"""The daily backup and retention, which any running window or `watch` carries out."""

from __future__ import annotations

import glob
import logging
import zlib
from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import asdict, dataclass
from datetime import date
from pathlib import Path

from app.common.messages import UserError, about, failure_of
from app.common.tasks import UNWATCHED, CancelledError, Task
from app.services.maintenance import retention
from app.services.station import Station, this_computer
from app.services.station.roles import Permission
from app.services.support.errors import ServiceError
from app.services.support.logs import masked
from app.services.support.parallel import in_background

SETTING = "backup_and_retention"
MAX_BACKUPS = 365
FIRST_SECONDS, EVERY_SECONDS = 60.0, 3600.0

_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class MaintenancePlan:
    image_days: int | None = None  # None keeps images for good
    backup_folder: str = ""
    backup_computer: str | None = None  # which has that folder and makes the daily backup, if any
    backups_kept: int = 7


def plan(station: Station) -> MaintenancePlan:
    return MaintenancePlan(**station.setting(SETTING, {}))


def change_plan(station: Station, chosen: MaintenancePlan) -> None:
    station.require(Permission.ADMINISTER)
    if chosen.image_days is not None:
        retention.check_days(chosen.image_days)
    if not 1 <= chosen.backups_kept <= MAX_BACKUPS:
        raise ServiceError("from 1 to {most} daily backups can be kept", most=MAX_BACKUPS)
    if chosen.backup_computer == this_computer():
        backup_folder(chosen.backup_folder)
    station.change_setting(SETTING, asdict(chosen))


def backup_folder(named: str) -> Path:
    """Never created here: if its share is not mounted, backups would land on the local disk."""
    folder = Path(named)
    try:
        if folder.is_absolute() and folder.is_dir():
            return folder
    except OSError as error:
        raise ServiceError(about(named, error)) from error
    if not named:
        raise ServiceError("choose a folder for the backups")
    raise ServiceError(
        "{named}: the backups need the full path of a folder that exists", named=named
    )


def maintaining(
    station: Station, on_failure: Callable[[str], None], on_held_back: Callable[[str], None]
) -> AbstractContextManager[None]:
    """Do what falls due on a thread, which gives `on_failure` a cause and tries again later.

    `on_held_back` hears once a day why retention keeps images that their dates call old.
    """
    maintenance = DailyMaintenance(station)

    def run(task: Task) -> None:
        task.pause(FIRST_SECONDS)
        while not task.cancelled():
            try:
                if held_back := maintenance.run_due(task):
                    _log.warning("retention: %s", held_back)
                    on_held_back(held_back)
            except Exception as error:
                expected = isinstance(error, UserError)
                _log.error("daily maintenance failed: %s", error, exc_info=not expected)
                on_failure(failure_of(error) if expected else masked(repr(error)))
            task.pause(EVERY_SECONDS)

    return in_background("maintenance", run)


class DailyMaintenance:
    """Call `run_due` now and then. Several stations may: the work is not done twice."""

    def __init__(self, station: Station) -> None:
        self._station = station.background("retention")
        self._pruned: tuple[date, int] | None = None

    def run_due(self, task: Task = UNWATCHED) -> str | None:
        """Returns why retention held back, if it ran and did so.

        While a backup that is due here fails, this station removes nothing.
        """
        chosen, today = plan(self._station), date.today()
        if chosen.backup_computer == this_computer():
            try:
                self._back_up(chosen, today, task)
            except CancelledError:
                return None
        if chosen.image_days and self._pruned != (today, chosen.image_days):
            pruned = retention.prune(self._station, chosen.image_days, task)
            self._pruned = None if task.cancelled() else (today, chosen.image_days)
            return pruned.held_back
        return None

    def _back_up(self, chosen: MaintenancePlan, today: date, task: Task) -> None:
        folder, prefix = backup_folder(chosen.backup_folder), self._prefix()
        path = folder / f"{prefix}{today:%Y%m%d}.db"
        if path.exists():
            return
        self._station.database.back_up(path, task)
        _log.info("backed up %s to %s", self._station.location, path)
        pattern = glob.escape(prefix) + "[0-9]" * 8 + ".db"
        # One dated after today is from a wrong clock, and must not displace the latest for years.
        earlier = sorted(
            set(folder.glob(pattern)) - {path}, key=lambda file: (file < path, file), reverse=True
        )
        # Unfinished ones are what a killed program left on earlier days.
        unfinished = (
            leftover
            for leftover in folder.glob(f"{pattern}.*.partial*")
            if leftover.name < path.name
        )
        try:
            for old in (*earlier[chosen.backups_kept - 1 :], *unfinished):
                old.unlink(missing_ok=True)
        except OSError as error:
            raise ServiceError(
                "{filename}: cannot be deleted: {cause}", filename=error.filename, cause=error
            ) from error

    def _prefix(self) -> str:
        # A copy of the database has the same plan, and must not displace the original's backups.
        database = self._station.database
        place = str(database.address.path or database.address.url.host)
        return f"{database.name}-{zlib.crc32(place.encode(errors='replace')):08x}-daily-"
