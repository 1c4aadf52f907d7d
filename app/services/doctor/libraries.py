"""Whether the libraries load. Each group is tried in a process of its own, since one may crash."""

from __future__ import annotations

import os
import subprocess
import sys
from collections.abc import Iterator
from importlib import metadata

from packaging.requirements import Requirement

from app.services.doctor.checks import Check, CheckState

CORE = "libraries for reading"
GROUPS = {
    CORE: "numpy, cv2, onnxruntime, PIL.Image, zxingcpp, pydantic, sqlalchemy, alembic, requests",
    "libraries for the window": "PySide6.QtWidgets, pyqtgraph, reportlab, openpyxl",
    "libraries for the line": "pymodbus, asyncua, psycopg, keyring",
    "libraries for training": "sklearn, tensorflow, keras, tf2onnx",
}
_REINSTALL = "Install Millmark again, in an environment of its own."
_ADVICE = {
    "cannot open shared object": "Install the system's package that holds this file; "
    "docs/install.md lists them.",
    "DLL": "Install Microsoft's Visual C++ Redistributable for x64.",
}
# Qt loads this only when a window opens, and aborts if it lacks a library.
_X11_PLUGIN = (
    "import ctypes, PySide6; ctypes.CDLL(PySide6.__path__[0] + '/Qt/plugins/platforms/libqxcb.so')"
)
_SECONDS = 180


def checks() -> Iterator[Check]:
    yield _versions()
    for subject, modules in GROUPS.items():
        x11 = "PySide6" in modules and sys.platform == "linux" and os.environ.get("DISPLAY")
        if failure := _failure_of(f"import {modules}\n{_X11_PLUGIN if x11 else ''}"):
            advice = next((said for sign, said in _ADVICE.items() if sign in failure), _REINSTALL)
            yield Check(subject, CheckState.FAILED, failure, advice)
        else:
            yield Check(subject, CheckState.OK, "they load")


def _versions() -> Check:
    subject = "library versions"
    if _installed("millmark") is None:
        return Check(
            subject, CheckState.WARNING, "Millmark is not installed", "Start it with run.py."
        )
    if _installed("opencv-python") and _installed("opencv-python-headless"):
        advice = "Uninstall both, and install opencv-python-headless again."
        return Check(subject, CheckState.FAILED, "two OpenCV packages overwrite each other", advice)
    wrong = [
        f"{wanted.name}{wanted.specifier} is needed, but {found or 'none'} is installed"
        for wanted in map(Requirement, metadata.requires("millmark") or ())
        if wanted.marker is None or wanted.marker.evaluate({"extra": ""})
        if not (found := _installed(wanted.name)) or not wanted.specifier.contains(found, True)
    ]
    if wrong:
        return Check(subject, CheckState.FAILED, "; ".join(wrong), _REINSTALL)
    return Check(subject, CheckState.OK, f"they suit Millmark {_installed('millmark')}")


def _installed(package: str) -> str | None:
    try:
        return metadata.version(package)
    except metadata.PackageNotFoundError:
        return None


def _failure_of(code: str) -> str | None:
    try:
        done = subprocess.run(
            [sys.executable, "-P", "-c", code],
            capture_output=True,
            errors="replace",
            timeout=_SECONDS,
        )
    except subprocess.TimeoutExpired:
        return f"loading takes over {_SECONDS} s"
    if done.returncode == 0:
        return None
    said = done.stderr.strip().rpartition("\n")[2]
    return said if done.returncode == 1 else f"loading crashes with code {done.returncode}"
