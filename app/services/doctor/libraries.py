"""Whether the libraries load. Each group is tried in a process of its own, since one may crash."""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from importlib import metadata

from packaging.requirements import Requirement

from app.services.doctor.checks import Check, CheckState
from app.training.installed import TRAINING_LIBRARIES, WHERE_TO_TRAIN, can_train

CORE, TRAINING = "libraries for reading", "libraries for training"
GROUPS = {
    CORE: "numpy, cv2, onnxruntime, PIL.Image, zxingcpp, pydantic, sqlalchemy, alembic, requests",
    "libraries for the window": "sklearn, PySide6.QtWidgets, pyqtgraph, reportlab, openpyxl",
    "libraries for the line": "pymodbus, asyncua, snap7, pylogix, psycopg, keyring",
    TRAINING: ", ".join(TRAINING_LIBRARIES),
}
_REINSTALL = "Install Millmark again, in an environment of its own."
_TOO_SLOW = "loading takes over"
_ADVICE = {
    _TOO_SLOW: "The computer is busy, or a virus scanner is reading each file. Run this again.",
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
        if subject == TRAINING and not can_train():
            yield Check(subject, CheckState.WARNING, "they are not installed", WHERE_TO_TRAIN)
        elif failure := _failure_of(f"import {modules}\n{_X11_PLUGIN if x11 else ''}"):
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
    left_out = () if can_train() else TRAINING_LIBRARIES
    wrong = [
        f"{wanted.name}{wanted.specifier} is needed, but {found or 'none'} is installed"
        for wanted in map(Requirement, metadata.requires("millmark") or ())
        if wanted.marker is None or wanted.marker.evaluate({"extra": ""})
        if not wanted.name.startswith(left_out)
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
    # Not a pipe, which would stay open for as long as any program that a library starts.
    with tempfile.TemporaryFile() as log:
        try:
            command = [sys.executable, "-P", "-c", code]
            ended = subprocess.call(
                command, stdout=subprocess.DEVNULL, stderr=log, timeout=_SECONDS
            )
        except subprocess.TimeoutExpired:
            return f"{_TOO_SLOW} {_SECONDS} s"
        log.seek(0)
        said = log.read().decode(errors="replace").strip().rpartition("\n")[2]
    return {0: None, 1: said}.get(ended, f"loading crashes with code {ended}")
