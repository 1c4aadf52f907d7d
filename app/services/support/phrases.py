"""Times and shares as exports and reports write them."""

from __future__ import annotations

import math
from datetime import datetime, timedelta

from app.common.messages import Message, Template


def local_time(moment: datetime) -> str:
    """With its offset, since a report travels to other time zones."""
    return moment.astimezone().isoformat(" ", "seconds")


def minute(moment: datetime) -> str:
    return f"{moment.astimezone():%Y-%m-%d %H:%M}"


def duration(length: timedelta) -> Message:
    seconds = max(0.0, length.total_seconds())
    size, said = next(
        (size, said)
        for limit, size, said in (
            (60, 1, Template("{count:g} s")),
            (3600, 60, Template("{count:g} min")),
            (48 * 3600, 3600, Template("{count:g} h")),
            (math.inf, 24 * 3600, Template("{count:g} d")),
        )
        if seconds < limit
    )
    return said.of(count=round(seconds / size, 1))


def share_of(count: int, total: int) -> Message:
    return Message("{count:,} ({share:.1%})", count=count, share=count / total if total else 0.0)
