"""The order of the migrations, and running them."""

from __future__ import annotations

import threading
from functools import cache
from pathlib import Path

from sqlalchemy import Connection

VERSION_TABLE = "millmark_version"

_FOLDER = Path(__file__).parent
# Alembic keeps the running migration in module globals.
_ALEMBIC = threading.Lock()


@cache
def revisions() -> tuple[str, ...]:
    return tuple(sorted(path.stem for path in (_FOLDER / "versions").glob("[0-9]*.py")))


def position(file: str) -> tuple[str, str | None]:
    """A migration's `revision` and `down_revision`."""
    revision = Path(file).stem
    return revision, max((earlier for earlier in revisions() if earlier < revision), default=None)


def upgrade(connection: Connection, revision: str = "head") -> None:
    """Runs inside the caller's transaction, so a failure leaves the database as it was."""
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(_FOLDER).replace("%", "%%"))
    with _ALEMBIC:
        command.upgrade(config, revision)
