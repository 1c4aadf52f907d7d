"""Images and models, stored once by hash."""

from __future__ import annotations

import hashlib

from sqlalchemy import Connection, bindparam, select

from app.storage.database import insert_into
from app.storage.schema.blobs import blobs

_PRESENT = select(blobs.c.hash).where(blobs.c.hash == bindparam("hash"))


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def put(connection: Connection, content: bytes) -> str:
    key = digest(content)
    if connection.scalar(_PRESENT, {"hash": key}) is None:
        connection.execute(insert_into(blobs), {"hash": key, "content": content})
    return key


def get(connection: Connection, key: str | None) -> bytes | None:
    """None if there never was one, or it is no longer kept."""
    if key is None:
        return None
    content: bytes | None = connection.scalar(select(blobs.c.content).where(blobs.c.hash == key))
    return content
