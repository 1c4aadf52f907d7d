"""The station, which every service takes as its first argument."""

from __future__ import annotations

import copy
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

from app.common.messages import Message
from app.core.profile import Profile
from app.services.station.computer import default_database, system_user
from app.services.station.profiles import Profiles
from app.services.station.readers import Readers, Setup
from app.services.station.roles import (
    EVERYTHING,
    NotAllowedError,
    Permission,
    permissions_of,
    refusal,
    roles_in,
    setting_permission,
)
from app.services.support.errors import ServiceError
from app.storage import people, settings
from app.storage.database import Database

DEMO_SETTING = "demo"
NOBODY = "Millmark"  # recorded for what a window stores by itself while nobody is signed in


@dataclass(frozen=True)
class Seat:
    """A window's claim to act: as a signed-in user, or with none while sign-in is off."""

    account: str | None


class Station:
    """Safe to share between threads. Every service takes one as its first argument.

    It may do everything, as the command line does, until a window gives it a `seat`.
    """

    def __init__(self, database: Database, user: str | None = None) -> None:
        self.database = database
        self.user = user or system_user()
        self.permissions = EVERYTHING
        self.seat: Seat | None = None
        self.is_demo = bool(self.setting(DEMO_SETTING, False))
        self.profiles, self.readers = Profiles(database), Readers(database)

    @classmethod
    def open(cls, db: str | Path | None = None, *, read_only: bool = False) -> Self:
        """Open a SQLite path or a URL. Unless `read_only`, create or migrate it as needed."""
        named = default_database() if db is None else db
        database = Database.open(str(named), read_only=read_only)
        try:
            return cls(database)
        except BaseException:
            database.close()
            raise

    def close(self) -> None:
        self.database.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @property
    def location(self) -> str:
        """The path or URL, without any password."""
        return self.database.location

    def pinned(self) -> Self:
        """A copy that stays this person's, whoever signs in next. It shares the database."""
        return copy.copy(self)

    def background(self, work: str) -> Self:
        """A copy for work that is nobody's, such as "camera feed". It needs no sign-in."""
        worker = self.pinned()
        worker.user, worker.permissions, worker.seat = f"{NOBODY}: {work}", EVERYTHING, None
        return worker

    def may(self, permission: Permission) -> bool:
        """As last known, without a query: for enabling controls."""
        return permission in self.permissions

    def require(self, permission: Permission) -> None:
        """Asks the database, so that a role taken on another station counts at once."""
        if permission not in self._granted():
            raise NotAllowedError(self._refusal(permission))

    def setting(self, key: str, default: Any = None) -> Any:
        with self.database.read() as connection:
            return settings.get(connection, key, default)

    def change_setting(self, key: str, value: Any) -> None:
        if key == people.SIGN_IN_SETTING:
            raise ServiceError("sign-in is turned on and off with the users, not as a setting")
        self.require(setting_permission(key))
        with self.database.write() as connection:
            settings.put(connection, self.user, key, value)

    def setup(self, profile: Profile) -> Setup:
        """A profile or model that is used for the first time is stored in this user's name."""
        return self.readers.setup(profile, self.user)

    def _granted(self) -> frozenset[Permission]:
        seat = self.seat
        if seat is None:
            return self.permissions
        with self.database.read() as connection:
            if seat.account is None:
                return frozenset() if people.sign_in_is_on(connection) else self.permissions
            user = people.user(connection, seat.account)
        return permissions_of(roles_in(user["roles"]) if user and user["enabled"] else ())

    def _refusal(self, permission: Permission) -> str:
        if self.seat == Seat(None) and self.setting(people.SIGN_IN_SETTING):
            return Message("nobody is signed in")
        return refusal(self.user, permission)
