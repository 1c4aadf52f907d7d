"""The chain's head, as reports print it and `verify` takes it back."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Self

from sqlalchemy import Connection

from app.services.support.errors import ServiceError
from app.storage import events

# Enough that nobody can make another history to fit, and still short enough to type.
SHORTEST_HASH = 16

_PRINTED = re.compile(rf"([0-9]{{1,18}}):([0-9a-f]{{{SHORTEST_HASH},64}})")


@dataclass(frozen=True)
class Head:
    """An event's number and hash, which vouch for all history up to it."""

    number: int
    hash: str  # or the start of it

    @classmethod
    def of(cls, connection: Connection) -> Self:
        """Ask in the same `read` as the report's data, so that it covers exactly that."""
        latest = events.head(connection)
        return cls(latest["id"], latest["hash"]) if latest else cls(0, events.ORIGIN)

    @classmethod
    def parse(cls, printed: str) -> Self:
        found = _PRINTED.fullmatch("".join(printed.lower().split()).removeprefix("chainhead"))
        if not found:
            raise ServiceError(
                "not a chain head: give it as a report prints it, with the event's number, a colon "
                "and at least {least} characters of the hash",
                least=SHORTEST_HASH,
            )
        return cls(int(found[1]), found[2])

    def __str__(self) -> str:
        return f"{self.number}:{self.hash}"
