"""What `--db` names: a SQLite file or a PostgreSQL database."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from pathlib import Path

from sqlalchemy import URL, make_url
from sqlalchemy.exc import ArgumentError

from app.common.messages import Message, about
from app.storage.errors import StorageError

_MALFORMED = Message(
    "the database URL is malformed: write postgresql://USER:PASSWORD@HOST:PORT/NAME, "
    "with %40 for an @ in the password"
)


@dataclass(frozen=True)
class Address:
    url: URL = field(repr=False)
    path: Path | None = None  # set for SQLite

    @classmethod
    def parse(cls, db: str, others: Collection[str] = ()) -> Address:
        """`others` are further kinds of URL to accept, as they are."""
        if "://" not in db:
            if re.search(r"\bpassword\s*=|^postgres(ql)?(\+\w+)?:", db):
                raise StorageError(_MALFORMED)
            return cls._of_file(db)
        try:
            url = make_url(db.strip())
        except (ArgumentError, ValueError):
            raise StorageError(_MALFORMED) from None  # the cause may quote the password
        if url.get_backend_name() == "sqlite":
            return cls._of_file(url.database or "")
        if url.get_backend_name() not in ("postgresql", "postgres", *others):
            kinds = "SQLite", "PostgreSQL", *others
            only = Message("the database must be SQLite or PostgreSQL")
            one_of = Message("the database must be one of {kinds}", kinds=kinds)
            raise StorageError(about(url.drivername, one_of if others else only))
        after_password = f"{url.host}{url.database}{url.query if url.password else ''}"
        if "@" in after_password:  # then part of the password has spilled over
            raise StorageError(_MALFORMED)
        if url.get_backend_name() in others:
            return cls(url)
        return cls(url.set(drivername="postgresql+psycopg"))

    @classmethod
    def _of_file(cls, name: str) -> Address:
        if name.strip() in ("", ":memory:") or "\0" in name:
            raise StorageError("a SQLite database needs a file name")
        try:
            path = Path(name).expanduser().resolve()
        except (OSError, RuntimeError, ValueError) as error:
            raise StorageError(about(name, error)) from error
        return cls(URL.create("sqlite", database=str(path)), path)

    @property
    def has_password(self) -> bool:
        return bool(self.url.password or self._secret_keys)

    @property
    def _secret_keys(self) -> list[str]:
        return [key for key in self.url.query if "password" in key.lower()]

    @property
    def location(self) -> str:
        """Fit to show and to log."""
        if self.path:
            return str(self.path)
        return self.url.difference_update_query(self._secret_keys).render_as_string(
            hide_password=True
        )
