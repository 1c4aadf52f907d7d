"""How long ago pieces were stored, by a count that a clock's jump does not add to."""

from __future__ import annotations

from datetime import datetime, timedelta

from sqlalchemy import Connection, func, select

from app.storage.line import leases
from app.storage.schema.pieces import files, pieces, verdicts

LONGEST_PAUSE = timedelta(days=7)


def first_young_verdict(connection: Connection, age: timedelta) -> int | None:
    """This verdict and all later ones may be younger than `age`. None if there is no such one."""
    first_piece = (
        select(pieces.c.id)
        .where(pieces.c.file_id >= _first_young_file(connection, age))
        .order_by(pieces.c.file_id, pieces.c.id)
        .limit(1)
        .scalar_subquery()
    )
    query = select(func.min(verdicts.c.id)).where(verdicts.c.piece_id == first_piece)
    first: int | None = connection.scalar(query)
    return first


def _first_young_file(connection: Connection, age: timedelta) -> int:
    """Walks back from now in the order of storing, which no clock can upset, adding up the time.

    A long pause looks the same as a clock that was set, so it adds nothing.
    """
    longest = min(LONGEST_PAUSE, age)
    young: int = (connection.scalar(select(func.max(files.c.id))) or 0) + 1
    later, counted, stride = leases.now(connection), timedelta(), 1
    while young > 1:
        number = max(1, young - stride)
        moment = _stored_at(connection, number) or later
        # A step back counts against the age, or two clocks that take turns would add to it.
        step = later - moment
        believed = abs(step) <= longest
        old = believed and counted + step > age
        if stride > 1 and (old or not believed):
            stride //= 2
        elif old:
            break
        else:
            counted += step if believed else timedelta()
            young, later, stride = number, moment, 2 * stride
    return young


def _stored_at(connection: Connection, file_id: int) -> datetime | None:
    query = select(func.coalesce(files.c.stored_at, files.c.at)).where(files.c.id == file_id)
    moment: datetime | None = connection.scalar(query)
    return moment
