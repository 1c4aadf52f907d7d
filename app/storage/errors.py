"""Kept apart from the engine, so that catching one does not import SQLAlchemy."""

from app.common.messages import UserError


class StorageError(UserError):
    """The database cannot be used. The message names it and the cause, and holds no password."""


class EmptyDatabaseError(StorageError):
    """Opened read-only, it turned out to hold nothing at all."""


class ConnectionLostError(StorageError):
    """The server is out of reach. The same `Database` works again once it is back."""
