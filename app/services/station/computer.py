"""This computer's name, its user and its folder for data."""

from __future__ import annotations

import getpass
import socket
from pathlib import Path

import platformdirs


def data_folder() -> Path:
    return platformdirs.user_data_path("millmark", appauthor=False)


def default_database() -> Path:
    return data_folder() / "millmark.db"


def this_computer() -> str:
    return socket.gethostname()


def system_user() -> str:
    try:
        return getpass.getuser()
    except (OSError, KeyError, ImportError):  # a service account may have no name
        return "unknown"
