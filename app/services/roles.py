"""Who may do what."""

from __future__ import annotations

from enum import StrEnum


class Permission(StrEnum):
    INGEST = "ingest"
    DECIDE = "decide"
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


_OPERATING = (Permission.INGEST, Permission.DECIDE)
_PERMISSIONS = {
    Role.OPERATOR: _OPERATING,
    Role.ENGINEER: (*_OPERATING, Permission.LABEL, Permission.TRAIN, Permission.CONFIGURE),
    Role.QUALITY: (Permission.AUDIT,),
    Role.ADMINISTRATOR: tuple(Permission),
}
