"""Roles and refusals in the user's language."""

from __future__ import annotations

from collections.abc import Iterable

from PySide6.QtCore import QCoreApplication

from app.services.people.signing_in import DelayedError, WrongPasswordError
from app.services.roles import Role
from app.ui import formats
from app.ui.messages import message_text


def role_text(role: Role) -> str:
    return {
        Role.OPERATOR: QCoreApplication.translate("People", "Operator"),
        Role.ENGINEER: QCoreApplication.translate("People", "Engineer"),
        Role.QUALITY: QCoreApplication.translate("People", "Quality"),
        Role.ADMINISTRATOR: QCoreApplication.translate("People", "Administrator"),
    }[role]


def roles_text(roles: Iterable[Role]) -> str:
    return ", ".join(map(role_text, roles))


def role_meaning(role: Role) -> str:
    return {
        Role.OPERATOR: QCoreApplication.translate("People", "Decides cases and imports images"),
        Role.ENGINEER: QCoreApplication.translate(
            "People", "As an operator; also labels, trains and sets up the line"
        ),
        Role.QUALITY: QCoreApplication.translate("People", "Verifies and exports the history"),
        Role.ADMINISTRATOR: QCoreApplication.translate(
            "People", "Everything, with users, backup and retention"
        ),
    }[role]


def problem_text(error: Exception) -> str:
    if isinstance(error, DelayedError):
        return delay_text(error.seconds)
    if isinstance(error, WrongPasswordError):
        return QCoreApplication.translate("People", "The name or the password is wrong.")
    refusal = QCoreApplication.translate("People", "Not accepted: {cause}")
    return refusal.format(cause=message_text(error))


def delay_text(seconds: int) -> str:
    text = QCoreApplication.translate("People", "Too many failed attempts. Try again in {count} s.")
    return text.format(count=formats.number(seconds))
