"""`millmark users`. Whoever can write the database may use it, and is recorded by system name."""

from __future__ import annotations

import sys
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer

from app.cli.console import printable, reported_errors, say
from app.cli.options import Db

if TYPE_CHECKING:
    from app.services.station.roles import Role


class Switch(StrEnum):
    ON = "on"
    OFF = "off"


Name = Annotated[str, typer.Argument(metavar="NAME")]
Roles = Annotated[
    list[str],
    typer.Option(
        "--role", metavar="ROLE", help="operator, engineer, quality or administrator. Repeatable."
    ),
]
Temporary = Annotated[
    bool, typer.Option("--temporary", help="The user must replace the password when signing in.")
]


def list_users(db: Db = None) -> None:
    """Print each user's name, roles and state, separated by tabs."""
    from app.services.people import users
    from app.services.station import Station

    with reported_errors(), Station.open(db, read_only=True) as station:
        for user in users.users(station):
            state = "temporary password" if user.temporary_password else "active"
            cells = user.name, ",".join(user.roles), state if user.enabled else "disabled"
            print(*map(printable, cells), sep="\t")
        say(f"sign-in is {'on' if users.sign_in_is_on(station) else 'off'}")


def add(name: Name, role: Roles, db: Db = None, temporary: Temporary = False) -> None:
    """Add a user. The password is asked for, or read from a pipe."""
    from app.services.people import users
    from app.services.station import Station

    given = _roles(role)
    with reported_errors(), Station.open(db) as station:
        user = users.add(station, name, given, _password(), temporary=temporary)
    say(f"added {user.name}")


def roles(name: Name, role: Roles, db: Db = None) -> None:
    """Give a user exactly these roles."""
    from app.services.people import users
    from app.services.station import Station

    given = _roles(role)
    with reported_errors(), Station.open(db) as station:
        users.set_roles(station, name, given)
    say(f"{name} is now {', '.join(given)}")


def reset(name: Name, db: Db = None, temporary: Temporary = False) -> None:
    """Set a new password, and end any delay after failed attempts."""
    from app.services.people import users
    from app.services.station import Station

    with reported_errors(), Station.open(db) as station:
        users.reset_password(station, name, _password(), temporary=temporary)
    say(f"reset the password of {name}")


def disable(name: Name, db: Db = None) -> None:
    """Sign a user out everywhere, and keep them out."""
    _set_enabled(db, name, False)


def enable(name: Name, db: Db = None) -> None:
    """Let a disabled user sign in again."""
    _set_enabled(db, name, True)


def sign_in(switch: Annotated[Switch, typer.Argument(case_sensitive=False)], db: Db = None) -> None:
    """Turn sign-in on or off for every window on the database."""
    from app.services.people import users
    from app.services.station import Station

    with reported_errors(), Station.open(db) as station:
        users.turn_sign_in(station, switch is Switch.ON)
    say(f"sign-in is {switch}")


def _set_enabled(db: str | None, name: str, enabled: bool) -> None:
    from app.services.people import users
    from app.services.station import Station

    with reported_errors(), Station.open(db) as station:
        users.set_enabled(station, name, enabled)
    say(f"{name} is {'enabled' if enabled else 'disabled'}")


def _roles(names: list[str]) -> list[Role]:
    from app.services.station.roles import Role

    try:
        return [Role(word.strip().lower()) for name in names for word in name.split(",")]
    except ValueError:
        raise typer.BadParameter(f"the roles are {', '.join(Role)}", param_hint="--role") from None


def _password() -> str:
    """Never an argument, which other users of the computer could see."""
    if sys.stdin.isatty():
        return str(typer.prompt("Password", hide_input=True, confirmation_prompt=True, err=True))
    return sys.stdin.readline().removeprefix("\ufeff").rstrip("\r\n")
