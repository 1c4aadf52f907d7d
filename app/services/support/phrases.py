"""Times as exports and reports write them."""

from __future__ import annotations

from datetime import datetime


def local_time(moment: datetime) -> str:
    """With its offset, since a report travels to other time zones."""
    return moment.astimezone().isoformat(" ", "seconds")
