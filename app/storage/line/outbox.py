"""Messages for the plant, and whose turn it is to send them."""

from __future__ import annotations

from sqlalchemy import Connection, Table, func, select

from app.storage.database import Record, first_row
from app.storage.schema.events import events
from app.storage.schema.line import deliveries, outbox


def event_of(connection: Connection, table: Table, row_id: int) -> Record:
    query = select(events).where(events.c.subject == table.name, events.c.row_id == row_id)
    return dict(connection.execute(query).mappings().one())


def add(connection: Connection, event: Record, body: str) -> None:
    values = {"sequence": event["id"], "key": event["hash"], "at": event["at"], "body": body}
    connection.execute(outbox.insert(), values)


def oldest(connection: Connection) -> Record | None:
    return first_row(connection, select(outbox).order_by(outbox.c.sequence).limit(1))


def count(connection: Connection) -> int:
    return connection.scalar(select(func.count()).select_from(outbox)) or 0


def remove(connection: Connection, sequence: int) -> None:
    connection.execute(outbox.delete().where(outbox.c.sequence == sequence))


def turn(connection: Connection) -> Record | None:
    return first_row(connection, select(deliveries))


def change_turn(connection: Connection, values: Record) -> None:
    if not connection.execute(deliveries.update(), values).rowcount:
        connection.execute(deliveries.insert(), {"id": 1, "failures": 0, **values})
