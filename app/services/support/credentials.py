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


class Credential(StrEnum):
    """Each value names an environment variable, which outranks the file."""

    TRACKING_PASSWORD = "MILLMARK_TRACKING_PASSWORD"
    CAMERA_PASSWORD = "MILLMARK_CAMERA_PASSWORD"
    PLC_PASSWORD = "MILLMARK_PLC_PASSWORD"
    ENDPOINT_TOKEN = "MILLMARK_ENDPOINT_TOKEN"


def credentials_path() -> Path:
    return platformdirs.user_config_path("millmark", appauthor=False) / "credentials.json"


def recall(kind: Credential, address: str) -> str | None:
    """A saved one serves only its own address, so changing a shared setting cannot divert it."""
    return os.environ.get(kind.value) or _saved().get(f"{kind.value} {address}")


def save(kind: Credential, address: str, secret: str) -> None:
    path = credentials_path()
    saved = {**_saved(), f"{kind.value} {address}": secret}
    with suppress(OSError):  # writing then fails, and says why
        path.parent.mkdir(parents=True, exist_ok=True)
    with whole_file(path, private=True) as file:
        file.write(json.dumps(saved, indent=2).encode())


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
    if not isinstance(saved, dict) or not all(isinstance(one, str) for one in saved.values()):
        raise ServiceError("{path}: damaged; delete it and enter the passwords again", path=path)
    return saved
