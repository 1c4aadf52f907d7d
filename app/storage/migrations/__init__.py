"""Alembic migrations. They run in the order of their file names, which are their revisions.

That lets a current database be recognised without importing Alembic.
"""

from app.storage.migrations.upgrading import VERSION_TABLE, position, revisions, upgrade

__all__ = ["VERSION_TABLE", "position", "revisions", "upgrade"]
