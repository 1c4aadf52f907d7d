"""An open database, the person using it, and the readers for its profiles."""

from __future__ import annotations

import copy
import getpass
import socket
import threading
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

import platformdirs

from app import resources
from app.common.messages import Message
from app.core.model import Model, pack, unpack
from app.core.profile import Profile, ProfileError, parse_profile
from app.core.reader import Reader
from app.services.errors import ServiceError
from app.services.roles import (
    EVERYTHING,
    NotAllowedError,
    Permission,
    permissions_of,
    refusal,
    roles_in,
    setting_permission,
)
from app.storage import catalogue, people, settings
from app.storage.database import Database

DEMO_SETTING = "demo"
NOBODY = "Millmark"  # recorded for what a window stores by itself while nobody is signed in


@dataclass(frozen=True)
class Seat:
    """A window's claim to act: as a signed-in user, or with none while sign-in is off."""

    account: str | None


@dataclass(frozen=True)
class Setup:
    """A reader, and the stored profile version and model that its verdicts cite."""

    profile: Profile
    reader: Reader
    profile_version_id: int
    model_id: int


def data_folder() -> Path:
    return platformdirs.user_data_path("millmark", appauthor=False)


def this_computer() -> str:
    return socket.gethostname()


def system_user() -> str:
    try:
        return getpass.getuser()
    except (OSError, KeyError, ImportError):  # a service account may have no name
        return "unknown"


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
        self._setups: dict[str, tuple[int | None, Setup]] = {}
        self._setups_lock = threading.Lock()

    @classmethod
    def open(cls, db: str | Path | None = None, *, read_only: bool = False) -> Self:
        """Open a SQLite path or a URL. Unless `read_only`, create or migrate it as needed."""
        named = data_folder() / "millmark.db" if db is None else db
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

    def profile_names(self) -> list[str]:
        """Those in use here come first, so that a list starts on one that the plant means."""
        with self.database.read() as connection:
            stored = catalogue.profile_names(connection)
        return list(dict.fromkeys([*stored, *resources.builtin_profiles()]))

    def profile(self, name_or_path: str) -> Profile:
        """The version saved here under that name; else a built-in, a file, or the last one used."""
        if name_or_path.lower() in resources.builtin_profiles():
            name_or_path = name_or_path.lower()
        with self.database.read() as connection:
            source = catalogue.latest_profile(connection, name_or_path, saved_only=True)
            at_hand = name_or_path in resources.builtin_profiles() or Path(name_or_path).is_file()
            if source is None and not at_hand:
                source = catalogue.latest_profile(connection, name_or_path, saved_only=False)
        if source is None:
            try:
                return resources.load_profile(name_or_path)
            except ProfileError as error:
                own = sorted(set(self.profile_names()) - set(resources.builtin_profiles()))
                if at_hand or not own:
                    raise
                raise ProfileError(
                    "{cause}; this database has {names}", cause=error, names=", ".join(own)
                ) from error
        return parse_profile(
            source,
            Message("profile {name} in {database}", name=name_or_path, database=self.location),
        )

    def active_model(self, profile: Profile) -> Model:
        return self._model(profile, self._active_model_id(profile))

    def setup(self, profile: Profile) -> Setup:
        """Cheap to call often, and so follows a model that another station activates."""
        active_id = self._active_model_id(profile)
        with self._setups_lock:
            cached = self._setups.get(profile.name)
            if cached and (cached[0], cached[1].profile.source) == (active_id, profile.source):
                return cached[1]
            model = self._model(profile, active_id)
            reader = Reader(profile, model)
            with self.database.write() as connection:
                version_id = catalogue.used_profile(
                    connection, self.user, profile.name, profile.source
                )
                model_id = active_id or catalogue.shipped_model(
                    connection, self.user, profile.name, pack(model), model.classes
                )
            setup = Setup(profile, reader, version_id, model_id)
            self._setups[profile.name] = active_id, setup
            return setup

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

    def _active_model_id(self, profile: Profile) -> int | None:
        with self.database.read() as connection:
            return catalogue.active_model_id(connection, profile.name)

    def _model(self, profile: Profile, model_id: int | None) -> Model:
        if model_id is None:
            return resources.shipped_model(profile)
        with self.database.read() as connection:
            return unpack(catalogue.packed_model(connection, model_id))
