"""Proves who someone is, and keeps a window's station in step with its user."""

from __future__ import annotations

import math
from dataclasses import dataclass
from datetime import timedelta
from enum import StrEnum

from sqlalchemy import Connection

from app.services.people import idle_lock, passwords, users
from app.services.people.users import User, UserChange
from app.services.review import leases
from app.services.station import NOBODY, Seat, Station, this_computer
from app.services.station.roles import EVERYTHING, NotAllowedError, permissions_of
from app.services.support.errors import ServiceError
from app.storage import events, people
from app.storage.database import Record
from app.storage.line.leases import now
from app.storage.schema.people import sign_ins

FAILURES_BEFORE_DELAY = 3
FIRST_DELAY_S, LONGEST_DELAY_S = 5, 300


class SignInEvent(StrEnum):
    SIGNED_IN = "signed in"
    SIGNED_OUT = "signed out"
    WRONG_PASSWORD = "wrong password"


class WrongPasswordError(ServiceError):
    def __init__(self) -> None:
        super().__init__("the name or the password is wrong")


class DisabledError(ServiceError):
    def __init__(self, name: str) -> None:
        super().__init__("{name} is disabled; ask an administrator", name=name)


class DelayedError(ServiceError):
    def __init__(self, seconds: int) -> None:
        super().__init__("too many failed attempts; try again in {seconds} s", seconds=seconds)
        self.seconds = seconds


class TemporaryPasswordError(ServiceError):
    def __init__(self) -> None:
        super().__init__("this password is temporary; choose one of your own")


@dataclass(frozen=True)
class Standing:
    """Whether sign-in is on, and if so who is at a window."""

    sign_in_on: bool
    user: User | None = None
    idle_minutes: int | None = None  # None while the idle lock is off

    @property
    def locked(self) -> bool:
        return self.sign_in_on and self.user is None

    @property
    def account(self) -> str | None:
        return self.user.name if self.user else None


def standing(station: Station, account: str | None) -> Standing:
    """As the database has it now, for a window at which `account` signed in."""
    with station.database.read() as connection:
        minutes = idle_lock.minutes(connection)
        if not people.sign_in_is_on(connection):
            return Standing(sign_in_on=False, idle_minutes=minutes)
        user = users.find(connection, account) if account else None
    return Standing(True, user if user and user.enabled else None, minutes)


def seat(station: Station, standing: Standing, system_user: str) -> None:
    """Make the station act for whoever is at its window. It asks the database nothing."""
    station.seat = Seat(standing.account)
    if standing.user:
        station.user, station.permissions = standing.user.name, permissions_of(standing.user.roles)
    elif standing.sign_in_on:
        station.user, station.permissions = NOBODY, frozenset()
    else:
        station.user, station.permissions = system_user, EVERYTHING


def sign_in(
    station: Station, name: str, password: str, new_password: str | None = None
) -> Standing:
    """Slow. A temporary password is accepted only with the `new_password` that replaces it."""
    user, proven = _authenticate(station, name, password)
    if new_password is not None:
        _replace_password(station, user, proven, password, new_password)
    elif user.temporary_password:
        raise TemporaryPasswordError
    with station.database.write() as connection:
        _record(connection, user.name, user.name, SignInEvent.SIGNED_IN)
    return standing(station, user.name)


def sign_out(station: Station) -> None:
    """Record that the station's user has left, and free their cases."""
    leases.release(station)
    if station.seat and station.seat.account:
        with station.database.write() as connection:
            _record(connection, station.user, station.user, SignInEvent.SIGNED_OUT)


def change_password(station: Station, password: str, new_password: str) -> None:
    """The signed-in user's own. A wrong `password` counts as a failed attempt."""
    if station.seat is None or station.seat.account is None:
        raise NotAllowedError("nobody is signed in")
    user, proven = _authenticate(station, station.seat.account, password)
    _replace_password(station, user, proven, password, new_password)


def delay_after(failures: int) -> timedelta:
    if failures < FAILURES_BEFORE_DELAY:
        return timedelta(0)
    doubled = FIRST_DELAY_S << (failures - FAILURES_BEFORE_DELAY)
    return timedelta(seconds=min(doubled, LONGEST_DELAY_S))


def _authenticate(station: Station, name: str, password: str) -> tuple[User, str]:
    """The user, and the hash that the password fits."""
    with station.database.write() as connection:
        user = users.find(connection, name)
        credential = people.credential(connection, user.name) if user else None
        if user is None or credential is None:
            raise WrongPasswordError  # not recorded: it may be a password, typed one field early
        _count_attempt(connection, credential)
    right = passwords.matches(password, credential["password_hash"])
    with station.database.write() as connection:
        if right:
            people.update_credential(connection, user.name, failures=0, failed_at=None)
        else:
            people.update_credential(connection, user.name, failed_at=now(connection))
            _record(connection, station.user, user.name, SignInEvent.WRONG_PASSWORD)
    if not right:
        raise WrongPasswordError
    if not user.enabled:
        raise DisabledError(user.name)
    return user, credential["password_hash"]


def _count_attempt(connection: Connection, credential: Record) -> None:
    """As a failure until proven right, so that neither quitting nor a second station gains one."""
    moment, failures = now(connection), credential["failures"]
    if credential["failed_at"]:
        waited, delay = moment - credential["failed_at"], delay_after(failures)
        if timedelta(0) <= waited < delay:  # a clock that was set back locks nobody out
            raise DelayedError(math.ceil((delay - waited).total_seconds()))
    people.update_credential(
        connection, credential["name"], failures=failures + 1, failed_at=moment
    )


def _replace_password(station: Station, user: User, proven: str, old: str, new: str) -> None:
    if new == old:
        raise ServiceError("the new password is the same as the old one")
    password_hash = passwords.new_hash(new, user.name)
    with station.database.write() as connection:
        # Hashing took a while. Recording the user as they were would undo a change made meanwhile.
        current = users.find(connection, user.name)
        credential = people.credential(connection, user.name)
        if current is None or credential is None or credential["password_hash"] != proven:
            raise WrongPasswordError
        users.record(connection, user.name, current, UserChange.PASSWORD_CHANGED)
        people.set_password(connection, user.name, password_hash, temporary=False)


def _record(connection: Connection, actor: str, name: str, outcome: SignInEvent) -> None:
    values = {"name": name, "outcome": outcome.value, "computer": this_computer()}
    events.record(connection, actor, sign_ins, values)
