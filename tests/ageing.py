"""Lets retention see stored pieces as older than they are."""

from datetime import datetime, timedelta

from app.services.maintenance import retention


def let_days_pass(monkeypatch, days):
    class Later(datetime):
        @classmethod
        def now(cls, tz=None):
            return datetime.now(tz) + timedelta(days=days)

    monkeypatch.setattr(retention, "datetime", Later)
