"""Times and stored names as exports and reports write them."""

from __future__ import annotations

from datetime import datetime


def local_time(moment: datetime) -> str:
    """With its offset, since a report travels to other time zones."""
    return moment.astimezone().isoformat(" ", "seconds")


def spoken(name: str | None) -> str:
    """`wrong_id` becomes "wrong ID"."""
    words = (name or "").split("_")
    return " ".join(word.upper() if word in ("id", "ocr") else word for word in words)
