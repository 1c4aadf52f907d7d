"""Checks of the models, the database, the disks and the clock."""

from __future__ import annotations

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta
from functools import partial
from pathlib import Path

import numpy as np

from app import resources
from app.common.messages import UserError
from app.core.networks import pretrained
from app.core.reader import Reader
from app.core.results import Verdict
from app.services.doctor.checks import Check, CheckState, tried
from app.services.maintenance import daily
from app.services.station import Station, data_folder, default_database, this_computer
from app.simulation.pieces import render_coil
from app.storage import catalogue, events
from app.storage.connecting import shares
from app.storage.line import leases

LEAST_GB, LOW_GB = 1, 10
CLOCK_TOLERANCE = timedelta(seconds=5)


def model_checks() -> Iterator[Check]:
    yield tried("pretrained reader", _pretrained, "Do as it says, or install Millmark again.")
    yield tried("shipped models", _shipped, "Install Millmark again.")


@contextmanager
def opened(db: str | None) -> Iterator[tuple[Station | None, Check]]:
    if db is None and not default_database().exists():
        yield (
            None,
            Check("database", CheckState.OK, "none yet; the window makes it at its first start"),
        )
        return
    try:
        station = Station.open(db, read_only=True)
    except UserError as error:
        advice = "Check --db, the server and its password. Restore a damaged one from a backup."
        yield None, Check("database", CheckState.FAILED, str(error), advice)
        return
    with station:
        yield station, _database(station)


def checks(station: Station | None) -> Iterator[Check]:
    folders = [data_folder()]
    if station and (path := station.database.address.path):
        folders.append(path.parent)
    if station:
        yield from _profiles(station)
        plan = daily.plan(station)
        if plan.backup_computer == this_computer():
            advice = "Mount the share, or choose a folder in Settings, Backup and retention."
            yield tried("backups", lambda: str(daily.backup_folder(plan.backup_folder)), advice)
            folders.append(Path(plan.backup_folder))
    existing = [folder for folder in map(_nearest_existing, folders) if folder]
    yield from map(_disk, {folder.stat().st_dev: folder for folder in existing}.values())
    yield _clock(station)


def _pretrained() -> str:
    pretrained.require(())
    pretrained.detector()
    return f"{' and '.join(weights.file for weights in pretrained.NAMED)} are the right files"


def _shipped() -> str:
    profiles = {name: resources.load_profile(name) for name in resources.builtin_profiles()}
    reader, painted = Reader(profiles["coil"], resources.shipped_model(profiles["coil"])), "G512345"
    found = reader.inspect(render_coil(painted, np.random.default_rng(0)), [painted])
    if [finding.verdict for finding in found] != [Verdict.MATCH]:
        raise RuntimeError(f"a rendered coil marked {painted} does not match")
    return "they load, and a rendered coil is read right"


def _database(station: Station) -> Check:
    path, place = station.database.address.path, station.location
    if path and not all(os.access(needed, os.W_OK) for needed in (path, path.parent)):
        advice = "Let this account write to the file and its folder."
        return Check("database", CheckState.FAILED, f"{place} cannot be written", advice)
    if path and shares.is_on_share(path):  # a read-only station does not look for itself
        advice = "Move it to a local disk, or use PostgreSQL."
        return Check("database", CheckState.FAILED, f"{place} is on a network share", advice)
    if not station.database.is_current():
        advice = "Stop every station, update them all, and start one. It backs up first."
        return Check("database", CheckState.WARNING, f"{place} is from an earlier release", advice)
    return Check("database", CheckState.OK, place)


def _profiles(station: Station) -> Iterator[Check]:
    def load(name: str) -> str:
        profile = station.profiles.named(name)
        Reader(profile, station.readers.active_model(profile))
        return "it loads with its active model"

    with station.database.read() as connection:
        names = catalogue.profile_names(connection)
    for name in names:
        advice = "Roll its model back in Models, or its version in Settings, Profiles."
        yield tried(f"profile {name}", partial(load, name), advice)


def _nearest_existing(folder: Path) -> Path | None:
    return next(
        (ancestor for ancestor in (folder, *folder.parents) if os.access(ancestor, os.F_OK)), None
    )


def _disk(folder: Path) -> Check:
    free = shutil.disk_usage(folder).free / 1e9
    found = f"{free:.1f} GB free in {folder}"
    if free >= LOW_GB:
        return Check("disk space", CheckState.OK, found)
    advice = "Free some space, and set an age for images in Settings, Backup and retention."
    return Check(
        "disk space", CheckState.FAILED if free < LEAST_GB else CheckState.WARNING, found, advice
    )


def _clock(station: Station | None) -> Check:
    advice = "Set the clocks, and have every station and the server follow the plant's time server."
    if station:
        with station.database.read() as connection:
            latest, theirs = (events.head(connection) or {}).get("at"), leases.now(connection)
            now = datetime.now(UTC)
        if abs(now - theirs) > CLOCK_TOLERANCE:
            found = f"it differs from the server's by {abs(now - theirs).total_seconds():.0f} s"
            return Check("clock", CheckState.FAILED, found, advice)
        if latest and latest - now > CLOCK_TOLERANCE:
            found = f"the history has a later time: {latest.astimezone():%Y-%m-%d %H:%M:%S}"
            return Check("clock", CheckState.FAILED, found, advice)
    return Check("clock", CheckState.OK, f"{datetime.now().astimezone():%Y-%m-%d %H:%M:%S %Z}")
