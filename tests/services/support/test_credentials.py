"""Against GNOME's keyring, on a session bus of the test's own."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from app.services.support.credentials import Credential, credentials_path, recall, save
from app.services.support.errors import ServiceError
from tests.peers.servers import program

KIND, ADDRESS = Credential.CAMERA_PASSWORD, "rtsp://viewer@camera/1"
WITH_A_KEYRING = f"""
import subprocess, sys, time
from app.services.support.credentials import Credential, recall, save
import secretstorage
from jeepney.bus_messages import message_bus

command = sys.argv[1], "--foreground", "--unlock", "--components=secrets"
with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL) as daemon:
    try:
        daemon.stdin.write(b"login")
        daemon.stdin.close()
        bus, owned = secretstorage.dbus_init(), message_bus.NameHasOwner("org.freedesktop.secrets")
        while not bus.send_and_get_reply(owned).body[0]:
            time.sleep(0.05)
        kind = Credential.CAMERA_PASSWORD
        print(recall(kind, {ADDRESS!r}))
        save(kind, {ADDRESS!r}, "new-secret")
        print(recall(kind, {ADDRESS!r}), recall(kind, "rtsp://viewer@elsewhere/1"))
    finally:
        daemon.terminate()
"""


def test_a_secret_moves_from_the_file_into_the_keyring(tmp_path):
    save(KIND, ADDRESS, "old-secret")
    variables = {k: v for k, v in os.environ.items() if "KEYRING" not in k}
    variables |= {"HOME": str(tmp_path), "XDG_RUNTIME_DIR": str(tmp_path)}
    command = program("dbus-run-session"), "--", sys.executable, "-c", WITH_A_KEYRING
    done = subprocess.run(
        [*command, program("gnome-keyring-daemon")],
        env=variables,
        cwd=Path(__file__).parents[3],
        capture_output=True,
        text=True,
        timeout=60,
    )
    assert done.stdout.split() == ["old-secret", "new-secret", "None"], done.stderr
    assert "secret" not in credentials_path().read_text()

    with pytest.raises(ServiceError, match=r"locked or out of reach.*MILLMARK_CAMERA_PASSWORD"):
        recall(KIND, ADDRESS)
    save(KIND, ADDRESS, "typed again")
    assert recall(KIND, ADDRESS) == "typed again"


def test_a_keyring_that_keeps_nothing_loses_nothing(monkeypatch):
    from keyring import core
    from keyring.backends import null

    monkeypatch.setattr(core, "_keyring_backend", null.Keyring())
    save(KIND, ADDRESS, "secret")
    assert recall(KIND, ADDRESS) == "secret"
