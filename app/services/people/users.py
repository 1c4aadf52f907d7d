"""Administering users. A user is disabled, never deleted, because the history names them."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import StrEnum

from sqlalchemy import Connection

from app.services.people import passwords
from app.services.station import NOBODY, Station
from app.services.station.roles import Permission, Role, roles_in
from app.services.support.errors import ServiceError
from app.storage import events, people, settings
from app.storage.schema.people import user_changes

LONGEST_NAME = 64


class UserChange(StrEnum):
    ADDED = "added"
    ROLES_CHANGED = "roles changed"
    DISABLED = "disabled"
    ENABLED = "enabled"
    PASSWORD_CHANGED = "password changed"
    PASSWORD_RESET = "password reset"


@dataclass(frozen=True)
class User:
    name: str
    roles: tuple[Role, ...]
    enabled: bool = True
    temporary_password: bool = False

    @property
    def administers(self) -> bool:
        return self.enabled and Role.ADMINISTRATOR in self.roles


def users(station: Station) -> list[User]:
    with station.database.read() as connection:
        return _all(connection)


def sign_in_is_on(station: Station) -> bool:
    with station.database.read() as connection:
        return people.sign_in_is_on(connection)


def add(
    station: Station, name: str, roles: Iterable[Role], password: str, *, temporary: bool = False
) -> User:
    """A `temporary` password has to be replaced at the first sign-in."""
    station.require(Permission.ADMINISTER)
    user = User(_checked_name(name), _checked_roles(roles), temporary_password=temporary)
    password_hash = passwords.new_hash(password, user.name)
    with station.database.write() as connection:
        if namesake := find(connection, user.name):
            raise ServiceError("there is already a user called {name}", name=namesake.name)
        record(connection, station.user, user, UserChange.ADDED)
        people.set_password(connection, user.name, password_hash, temporary=temporary)
    return user


def set_roles(station: Station, name: str, roles: Iterable[Role]) -> None:
    station.require(Permission.ADMINISTER)
    with station.database.write() as connection:
        user = _existing(connection, name)
        changed = replace(user, roles=_checked_roles(roles))
        _change(connection, station, user, changed, UserChange.ROLES_CHANGED)


def set_enabled(station: Station, name: str, enabled: bool) -> None:
    station.require(Permission.ADMINISTER)
    with station.database.write() as connection:
        user = _existing(connection, name)
        change = UserChange.ENABLED if enabled else UserChange.DISABLED
        _change(connection, station, user, replace(user, enabled=enabled), change)


def reset_password(station: Station, name: str, password: str, *, temporary: bool = False) -> None:
    """It also ends any delay after failed attempts."""
    station.require(Permission.ADMINISTER)
    password_hash = passwords.new_hash(password, _tidy(name))
    with station.database.write() as connection:
        user = _existing(connection, name)
        record(connection, station.user, user, UserChange.PASSWORD_RESET)
        people.set_password(connection, user.name, password_hash, temporary=temporary)


def turn_sign_in(station: Station, on: bool) -> None:
    station.require(Permission.ADMINISTER)
    with station.database.write() as connection:
        if on and not any(user.administers for user in _all(connection)):
            raise ServiceError("add an administrator before turning sign-in on")
        if on != people.sign_in_is_on(connection):
            settings.put(connection, station.user, people.SIGN_IN_SETTING, on)


def find(connection: Connection, name: str) -> User | None:
    """Whatever its case and spacing. Compared here, since the engines fold case differently."""
    sought = _tidy(name).casefold()
    return next((user for user in _all(connection) if user.name.casefold() == sought), None)


def record(connection: Connection, actor: str, user: User, change: UserChange) -> None:
    state = {"name": user.name, "roles": " ".join(user.roles), "enabled": user.enabled}
    events.record(connection, actor, user_changes, {**state, "change": change.value})


def _all(connection: Connection) -> list[User]:
    temporary = people.temporary_names(connection)
    found = (
        User(row["name"], roles_in(row["roles"]), row["enabled"], row["name"] in temporary)
        for row in people.users(connection)
    )
    return sorted(found, key=lambda user: user.name.casefold())


def _existing(connection: Connection, name: str) -> User:
    user = find(connection, name)
    if user is None:
        raise ServiceError("there is no user called {name}", name=name)
    return user


def _change(
    connection: Connection, station: Station, user: User, changed: User, change: UserChange
) -> None:
    administrators = [account for account in _all(connection) if account.administers]
    if administrators == [user] and not changed.administers:
        raise ServiceError(
            "{name} is the last administrator; appoint another first", name=user.name
        )
    if changed != user:
        record(connection, station.user, changed, change)


def _tidy(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", name).split())


def _checked_name(name: str) -> str:
    name = _tidy(name)
    if not 0 < len(name) <= LONGEST_NAME:
        raise ServiceError("a name has 1 to {most} characters", most=LONGEST_NAME)
    if not name.isprintable():
        raise ServiceError("a name cannot hold invisible characters")
    if name.partition(":")[0].strip().casefold() == NOBODY.casefold():
        raise ServiceError(
            "the name {name} is kept for work that {program} does by itself",
            name=name,
            program=NOBODY,
        )
    return name


def _checked_roles(roles: Iterable[Role]) -> tuple[Role, ...]:
    ordered = roles_in(" ".join(roles))
    if not ordered:
        raise ServiceError("a user needs at least one role")
    return ordered
