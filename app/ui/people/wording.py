"""Roles and refusals in the user's language."""

from __future__ import annotations

from collections.abc import Iterable

from app.services.people.signing_in import DelayedError, WrongPasswordError
from app.services.station.roles import ROLE_NAMES, Role
from app.ui.messages import sentence_text, tr


def role_text(role: Role) -> str:
    return sentence_text(ROLE_NAMES[role])


def roles_text(roles: Iterable[Role]) -> str:
    return ", ".join(map(role_text, roles))


def role_meaning(role: Role) -> str:
    return {
        Role.OPERATOR: tr("Decides cases and imports images"),
        Role.ENGINEER: tr("As an operator; also labels, trains and sets up the line"),
        Role.QUALITY: tr("Verifies and exports the history"),
        Role.ADMINISTRATOR: tr("Everything, with users, backup and retention"),
    }[role]


def problem_text(error: Exception) -> str:
    if isinstance(error, DelayedError):
        return delay_text(error.seconds)
    if isinstance(error, WrongPasswordError):
        return tr("The name or the password is wrong.")
    return tr("Not accepted: {cause}", cause=error)


def delay_text(seconds: int) -> str:
    return tr("Too many failed attempts. Try again in {count:,} s.", count=seconds)
