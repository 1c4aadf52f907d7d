"""Skips a test whose real peer is not installed, and sums those skips up."""

import os
import shutil
from collections import Counter

import pytest

_SKIPPED = "Skipped: "
_MISSING = "not installed: "
_GSTREAMER = "gir1.2-gst-rtsp-server-1.0 gstreamer1.0-plugins-{base,good,ugly} python3-gi"
# Debian's, where it is not called as the peer is.
_PACKAGES = {
    "PostgreSQL": "postgresql",
    "RTSP server": _GSTREAMER,
    "Snap7 and cpppo": "python3-pip; pip install --no-deps --target .venv/peers "
    "-r tests/peers/requirements.txt",
    "dbus-run-session": "dbus-daemon",
    "gio": "libglib2.0-bin",
    "gnome-keyring-daemon": "gnome-keyring",
    "mariadb-install-db": "mariadb-server",
    "mariadbd": "mariadb-server",
    "node": "nodejs",
    "node-opcua": "nodejs npm; npm install --prefix tests/peers --no-package-lock",
}


def require(found, name, variable="MILLMARK_REQUIRE_PEERS"):
    """Call it before starting a thread or a process, which a skip would leave running."""
    if not found:
        (pytest.fail if os.environ.get(variable) else pytest.skip)(_MISSING + name)


def program(name):
    found = shutil.which(name, path=f"{os.environ['PATH']}{os.pathsep}/usr/sbin")
    require(found, name)
    return found


def sum_up_skips(terminal):
    reasons = Counter(
        report.longrepr[2].removeprefix(_SKIPPED) for report in terminal.stats.get("skipped", ())
    )
    peers = [(why, count) for why, count in reasons.most_common() if why.startswith(_MISSING)]
    if reasons:
        terminal.section("skipped tests")
    for why, count in (reasons - Counter(dict(peers))).most_common():
        terminal.line(f"{count:5}  {why}")
    for why, count in peers:
        name = why.removeprefix(_MISSING)
        terminal.line(f"{count:5}  need {name}: apt-get install {_PACKAGES.get(name, name)}")
    if peers:
        terminal.line("A test counts for the first peer that it lacks.")
        terminal.line("As root on Debian, .ci/run installs them all and runs every test.")
