"""Runs a feed one step at a time, on a clock that the test moves."""

import itertools
from datetime import UTC, datetime
from types import SimpleNamespace

import numpy as np
import pytest
from PIL import Image
from sqlalchemy import select

from app.services.feeds import collecting
from app.services.feeds.states import feed_health
from app.services.feeds.watch import Watcher
from app.services.feeds.watch_request import WatchRequest
from app.services.inputs import folder, live_table, tracking_query
from app.services.tracking import sources
from app.storage.schema.line import awaited
from app.storage.schema.pieces import pieces

_shots = itertools.count()


class Line:
    def __init__(self, station, path, clock, profile="billet", **options):
        self.station, self.clock = station, clock
        self.said, self.stored = [], []
        request = WatchRequest(profile, path, **options)
        self.watcher = Watcher(station, request, self.stored.append, self.said.append)

    def run(self, seconds=3):
        for _ in range(seconds):
            self.clock.now += 1
            while self.watcher.step() == 0:
                pass
        return self

    @property
    def troubles(self):
        self.watcher.report()
        return {k: v for one in feed_health(self.station) for k, v in one.troubles.items()}


def stopped_clock(monkeypatch):
    clock = SimpleNamespace(now=1000.0)
    clock.monotonic = lambda: clock.now
    for module in (collecting, folder, live_table, sources, tracking_query):
        monkeypatch.setattr(module, "time", clock)
    return clock


@pytest.fixture
def watch(camera, monkeypatch):
    clock = stopped_clock(monkeypatch)
    return lambda station, **options: Line(station, camera.folder, clock, **options)


def anew(camera, *arguments, **options):
    """A billet whose image differs from all others in a corner, as a live camera's does."""
    path = camera.billet(*arguments, **options)
    with Image.open(path) as image:
        pixels = np.array(image)
    pixels[0, 0], pixels[0, 1] = divmod(next(_shots) % 65536, 256)
    Image.fromarray(pixels).save(path)
    return path


def states(station):
    """Each piece's verdict and expected ID, and whether it waits."""
    query = select(pieces.c.verdict, pieces.c.expected, pieces.c.waiting).order_by(pieces.c.id)
    with station.database.read() as connection:
        return [tuple(row) for row in connection.execute(query)]


def causes(station):
    with station.database.read() as connection:
        return connection.scalars(select(pieces.c.cause).order_by(pieces.c.id)).all()


def end_the_wait(station):
    with station.database.write() as connection:
        connection.execute(awaited.update(), {"due_at": datetime(2025, 1, 1, tzinfo=UTC)})


def verdicts(station):
    return [verdict for verdict, _, _ in states(station)]
