"""A desktop shortcut that opens the window."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
import sysconfig
from contextlib import suppress
from pathlib import Path

import platformdirs

from app.common.files import whole_file
from app.common.messages import about
from app.resources import resource_path
from app.services.support.errors import ServiceError
from app.storage.connecting.address import Address

# The values travel in variables, so that none is taken for PowerShell's own words.
_POWERSHELL = (
    "$ErrorActionPreference = 'Stop'; "
    "$s = (New-Object -ComObject WScript.Shell).CreateShortcut($env:LINK); "
    "$s.TargetPath = $env:PROGRAM; $s.Arguments = [string]$env:ARGUMENTS; "
    "$s.Save()"
)


def make_shortcuts(db: str | None) -> list[Path]:
    """On the desktop, and on Linux in the menu too."""
    name = "millmark-window" if sys.platform == "win32" else "millmark"
    program = shutil.which(name, path=sysconfig.get_path("scripts"))
    if program is None or sys.platform == "darwin":
        raise ServiceError("a shortcut needs Millmark to be installed, on Linux or Windows")
    arguments = ["--db", _without_password(db)] if db else []
    desktop = platformdirs.user_desktop_path()
    try:
        if sys.platform == "win32":
            return [_link(desktop / "Millmark.lnk", program, arguments)]
        menu = platformdirs.user_data_path() / "applications"
        menu.mkdir(parents=True, exist_ok=True)
        folders = [menu, desktop] if desktop.is_dir() else [menu]
        return [_entry(folder / "millmark.desktop", [program, *arguments]) for folder in folders]
    except (OSError, subprocess.CalledProcessError) as error:
        raise ServiceError(about(desktop, error)) from error


def _without_password(db: str) -> str:
    address = Address.parse(db)
    if address.has_password:
        raise ServiceError("leave the password out of a shortcut; keep it in .pgpass")
    return address.location


def _link(path: Path, program: str, arguments: list[str]) -> Path:
    """Made under another name, so that an old shortcut is not taken for success."""
    new = path.with_stem(f"{path.stem}-new")
    values = {"LINK": str(new), "PROGRAM": program, "ARGUMENTS": subprocess.list2cmdline(arguments)}
    command = "powershell", "-NoProfile", "-NonInteractive", "-Command", _POWERSHELL
    subprocess.run(command, env={**os.environ, **values}, check=True)
    if not new.is_file():
        raise ServiceError("PowerShell made no shortcut; make one to {program}", program=program)
    return new.replace(path)


def _entry(path: Path, command: list[str]) -> Path:
    values = {
        "Type": "Application",
        "Name": "Millmark",
        "Exec": " ".join(map(_quoted, command)),
        "Icon": str(resource_path("icons", "millmark.svg")),
        "Categories": "Utility;",
    }
    escapes = str.maketrans({"\\": "\\\\", "\n": "\\n"})
    lines = [f"{key}={value.translate(escapes)}\n" for key, value in values.items()]
    with whole_file(path) as file:
        file.write(os.fsencode("".join(["[Desktop Entry]\n", *lines])))
    with suppress(OSError):
        path.chmod(0o755)  # or the desktop would open it as text
    return path


def _quoted(argument: str) -> str:
    escaped = re.sub(r'["`$\\]', r"\\\g<0>", argument).replace("%", "%%")
    return f'"{escaped}"'
