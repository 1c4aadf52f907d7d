"""Runs a feed one step at a time, on a clock that the test moves."""

from types import SimpleNamespace

import pytest
from sqlalchemy import select

from app.services import collecting, feeds, folder, live_table, tracking, tracking_query
from app.services.watch import Watcher
from app.services.watch_request import WatchRequest
from app.storage.schema.pieces import pieces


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
        return {k: v for one in feeds.feed_health(self.station) for k, v in one.troubles.items()}


def stopped_clock(monkeypatch):
    clock = SimpleNamespace(now=1000.0)
    clock.monotonic = lambda: clock.now
    for module in (collecting, folder, live_table, tracking, tracking_query):
        monkeypatch.setattr(module, "time", clock)
    return clock


@pytest.fixture
def watch(camera, monkeypatch):
    clock = stopped_clock(monkeypatch)
    return lambda station, **options: Line(station, camera.folder, clock, **options)


def states(station):
    """Each piece's verdict and expected ID, and whether it waits."""
    query = select(pieces.c.verdict, pieces.c.expected, pieces.c.waiting).order_by(pieces.c.id)
    with station.database.read() as connection:
        return [tuple(row) for row in connection.execute(query)]


def verdicts(station):
    return [verdict for verdict, _, _ in states(station)]
