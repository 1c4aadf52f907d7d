"""Passwords and tokens. They stay on this computer: shared settings are history for good."""

from __future__ import annotations

import json
import os
from contextlib import suppress
from enum import StrEnum
from pathlib import Path

import platformdirs

from app.common.files import whole_file
from app.services.support.errors import ServiceError

_IN_KEYRING = "keyring "
_KEYRING_USER = "millmark"


class Credential(StrEnum):
    """Each value names an environment variable, which outranks what is saved."""

    TRACKING_PASSWORD = "MILLMARK_TRACKING_PASSWORD"
    CAMERA_PASSWORD = "MILLMARK_CAMERA_PASSWORD"
    PLC_PASSWORD = "MILLMARK_PLC_PASSWORD"
    ENDPOINT_TOKEN = "MILLMARK_ENDPOINT_TOKEN"


def credentials_path() -> Path:
    return platformdirs.user_config_path("millmark", appauthor=False) / "credentials.json"


def recall(kind: Credential, address: str) -> str | None:
    """A saved one serves only its own address, so changing a shared setting cannot divert it."""
    if given := os.environ.get(kind.value):
        return given
    name, saved = f"{kind.value} {address}", _saved()
    # The file says what the keyring has, since merely asking a locked keyring opens a dialog.
    if _IN_KEYRING + name not in saved:
        return saved.get(name)
    if secret := _from_keyring(name):
        return secret
    raise ServiceError(
        "{address}: its password is in the keyring, which is locked or out of reach; unlock it, "
        "enter the password again, or set {variable}",
        address=address,
        variable=kind.value,
    )


def save(kind: Credential, address: str, secret: str) -> None:
    """In the system's keyring if there is one that takes it, and otherwise in the file."""
    path, name = credentials_path(), f"{kind.value} {address}"
    saved = {
        key: saved_secret
        for key, saved_secret in _saved().items()
        if key.removeprefix(_IN_KEYRING) != name
    }
    saved |= {_IN_KEYRING + name: ""} if _into_keyring(name, secret) else {name: secret}
    with suppress(OSError):  # writing then fails, and says why
        path.parent.mkdir(parents=True, exist_ok=True)
    with whole_file(path, private=True) as file:
        file.write(json.dumps(saved, indent=2).encode())


def _into_keyring(name: str, secret: str) -> bool:
    import keyring  # slow to import

    with suppress(Exception):  # each system's keyring has errors of its own
        keyring.set_password(f"Millmark {name}", _KEYRING_USER, secret)
    return _from_keyring(name) == secret  # a disabled keyring accepts it, and keeps nothing


def _from_keyring(name: str) -> str | None:
    import keyring

    with suppress(Exception):
        return keyring.get_password(f"Millmark {name}", _KEYRING_USER)
    return None


def _saved() -> dict[str, str]:
    path = credentials_path()
    try:
        saved = json.loads(path.read_bytes())
    except FileNotFoundError:
        return {}
    except OSError as error:
        raise ServiceError("{path}: cannot be read: {cause}", path=path, cause=error) from error
    except ValueError:
        saved = None
    if not isinstance(saved, dict) or not all(isinstance(secret, str) for secret in saved.values()):
        raise ServiceError("{path}: damaged; delete it and enter the passwords again", path=path)
    return saved
