"""Who may do what."""

from __future__ import annotations

import re
from collections.abc import Iterable
from enum import StrEnum
from functools import reduce

from app.common.messages import Message
from app.services.support.errors import ServiceError


class NotAllowedError(ServiceError):
    """Nobody is signed in, or the user lacks the role."""


class Permission(StrEnum):
    INGEST = "ingest"
    DECIDE = "decide"
    CHECK = "check"
    FOLLOW_UP = "follow_up"
    CORRECT = "correct"
    LABEL = "label"
    TRAIN = "train"
    AUDIT = "audit"
    CONFIGURE = "configure"
    ADMINISTER = "administer"


class Role(StrEnum):
    OPERATOR = "operator"
    ENGINEER = "engineer"
    QUALITY = "quality"
    ADMINISTRATOR = "administrator"

    @property
    def permissions(self) -> frozenset[Permission]:
        return frozenset(_PERMISSIONS[self])


_OPERATING = (Permission.INGEST, Permission.DECIDE, Permission.CHECK, Permission.FOLLOW_UP)
_PERMISSIONS = {
    Role.OPERATOR: _OPERATING,
    Role.ENGINEER: (*_OPERATING, Permission.LABEL, Permission.TRAIN, Permission.CONFIGURE),
    Role.QUALITY: (Permission.AUDIT, Permission.CHECK, Permission.FOLLOW_UP, Permission.CORRECT),
    Role.ADMINISTRATOR: tuple(Permission),
}
EVERYTHING = frozenset(Permission)

ROLE_NAMES = {
    Role.OPERATOR: Message("operator"),
    Role.ENGINEER: Message("engineer"),
    Role.QUALITY: Message("quality"),
    Role.ADMINISTRATOR: Message("administrator"),
}
_DEEDS = {
    Permission.INGEST: Message("import images"),
    Permission.DECIDE: Message("decide cases"),
    Permission.CHECK: Message("do spot checks or acknowledge warnings"),
    Permission.FOLLOW_UP: Message("close held pieces or leave a note for the next shift"),
    Permission.CORRECT: Message("correct a decision"),
    Permission.LABEL: Message("label crops"),
    Permission.TRAIN: Message("train or activate models"),
    Permission.AUDIT: Message("verify or export the history"),
    Permission.CONFIGURE: Message("change this setting"),
    Permission.ADMINISTER: Message("administer Millmark"),
}

# By a key's first word. Any other key needs CONFIGURE.
_SETTINGS = {
    "backup": Permission.ADMINISTER,
    "demo": Permission.ADMINISTER,
    "idle": Permission.ADMINISTER,
    "retention": Permission.ADMINISTER,
    "spot": Permission.AUDIT,  # those whose work is checked cannot turn the checks off
}


def setting_permission(key: str) -> Permission:
    return _SETTINGS.get(re.split("[^a-z]", key)[0], Permission.CONFIGURE)


def permissions_of(roles: Iterable[Role]) -> frozenset[Permission]:
    return frozenset(permission for role in roles for permission in role.permissions)


def roles_in(stored: str) -> tuple[Role, ...]:
    return tuple(role for role in Role if role in stored.split())


def refusal(user: str, permission: Permission) -> str:
    holders = reduce(
        lambda first, other: Message("{one} or {other}", one=first, other=other),
        (ROLE_NAMES[role] for role in Role if permission in role.permissions),
    )
    return Message(
        "{user} has no role that may {deed}: that takes the role {roles}",
        user=user,
        deed=_DEEDS[permission],
        roles=holders,
    )
