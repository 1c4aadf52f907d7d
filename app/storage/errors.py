"""Kept apart from the engine, so that catching one does not import SQLAlchemy."""


class StorageError(Exception):
    """The database cannot be used. The message names it and the cause, and holds no password."""
