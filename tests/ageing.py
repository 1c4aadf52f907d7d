"""Moves the clocks that date and remove pieces."""

from datetime import UTC, datetime, timedelta

from app.services.maintenance import retention
from app.storage import events
from app.storage.line import leases


def let_days_pass(monkeypatch, days):
    """As if the line had run throughout, so that all that is stored is truly that old."""
    monkeypatch.setattr(retention, "datetime", _ahead(lambda: days))
    monkeypatch.setattr(retention.ages, "first_young_verdict", lambda *_: None)


class Clocks:
    """The station's clock and the database's, each some days ahead of the real time."""

    def __init__(self, monkeypatch):
        self.set(0)
        for module in (retention, events):
            monkeypatch.setattr(module, "datetime", _ahead(lambda: self._station))
        monkeypatch.setattr(leases, "now", lambda _: _ahead(lambda: self._database).now(UTC))

    def set(self, station, database=None):
        self._station, self._database = station, station if database is None else database


def _ahead(days):
    class AnyDatetime(type):
        def __instancecheck__(cls, value):
            return isinstance(value, datetime)

    class Later(datetime, metaclass=AnyDatetime):
        @classmethod
        def now(cls, tz=None):
            return datetime.now(tz) + timedelta(days=days())

    return Later
