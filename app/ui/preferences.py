"""What one person's window remembers. Settings of the plant belong in the database."""

from __future__ import annotations

from pathlib import Path

import platformdirs
from PySide6.QtCore import QByteArray, QSettings


def preferences_path() -> Path:
    return platformdirs.user_config_path("millmark", appauthor=False) / "window.ini"


def recall(key: str, default: str = "") -> str:
    value = _settings().value(key)
    return value if isinstance(value, str) else default


def recall_state(key: str) -> QByteArray:
    """What a widget's `saveState` or `saveGeometry` gave; empty if there is none."""
    value = _settings().value(key)
    return value if isinstance(value, QByteArray) else QByteArray()


def remember(key: str, value: str | QByteArray) -> None:
    _settings().setValue(key, value)


def forget(key: str) -> None:
    _settings().remove(key)


def _settings() -> QSettings:
    return QSettings(str(preferences_path()), QSettings.Format.IniFormat)
