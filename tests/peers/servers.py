"""Other people's cameras, PLCs and databases, each started on loopback."""

import copy
import itertools
import json
import os
import re
import socket
import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

from app.services.plc.modbus import registers_of
from app.services.support.parallel import in_background
from app.services.support.pictures import encode
from tests.peers.missing import program, require

HERE = Path(__file__).parent
SYSTEM_PYTHON = "/usr/bin/python3"


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as spare:
        return spare.getsockname()[1]


def until(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, "it did not happen"
        time.sleep(0.02)
    return found


def is_listening(port):
    with suppress(OSError), socket.create_connection(("127.0.0.1", port), 1):
        return True


class Server:
    """A context manager, which can also be killed and started again."""

    def __init__(self, folder):
        self.folder, self.port, self.process = Path(folder), free_port(), None
        self.folder.mkdir(parents=True, exist_ok=True)

    def start(self):
        pipe, quiet = subprocess.PIPE, subprocess.DEVNULL
        self.process = subprocess.Popen(
            list(map(str, self.command())), stdin=pipe, stdout=pipe, stderr=quiet, text=True
        )
        until(lambda: is_listening(self.port) or self.process.poll() is not None)
        assert self.process.poll() is None

    def kill(self):
        with self.process:
            self.process.kill()

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.kill()

    def _put(self, name, content):
        (self.folder / "next").write_bytes(content)
        (self.folder / "next").replace(self.folder / name)


class RtspCamera(Server):
    def __init__(self, folder, authentication="basic"):
        super().__init__(folder)
        self._authentication = authentication

    def command(self):
        check = [SYSTEM_PYTHON, "-c", "import gi; gi.require_version('GstRtspServer', '1.0')"]
        require(
            Path(SYSTEM_PYTHON).exists() and not subprocess.run(check).returncode, "RTSP server"
        )
        if not (self.folder / "scene").exists():
            self._put("scene", bytes(376 * 680 * 3))
        script, scene = HERE / "rtsp_server.py", self.folder / "scene"
        return SYSTEM_PYTHON, script, self.port, scene, self._authentication

    def url(self, kind="h264"):
        return f"rtsp://viewer:se%40cret@127.0.0.1:{self.port}/{kind}"

    def show(self, rgb):
        self._put("scene", rgb.tobytes().ljust(376 * 680 * 3, b"\0"))

    def freeze(self, frozen=True):
        flag = self.folder / "scene.frozen"
        flag.touch() if frozen else flag.unlink()

    def show_unseen(self, rgb, lost):
        """The "frames" or "packets" that bring the change are lost."""
        marks = self.folder / f"scene.lose-{lost}"
        marks.touch()
        self.show(rgb)
        until(lambda: marks.stat().st_size >= 2)
        marks.unlink()


class WebCamera(Server):
    """lighttpd, with a snapshot behind basic and behind SHA-256 digest authentication."""

    def __init__(self, folder, *, dated=False):
        """It sends `Last-Modified` only for a file whose type it knows."""
        super().__init__(folder)
        self._types = '".jpg" => "image/jpeg"' if dated else ""

    def command(self):
        self._put("users", b"viewer:se@cret\n")
        guard = '"realm" => "camera", "require" => "valid-user"'
        settings = f"""
            server.modules = ("mod_auth", "mod_authn_file")
            server.bind = "127.0.0.1"
            server.port = {self.port}
            server.document-root = "{self.folder}"
            server.stat-cache-engine = "disable"
            mimetype.assign = ({self._types})
            auth.backend = "plain"
            auth.backend.plain.userfile = "{self.folder}/users"
            auth.require = (
                "/basic" => ("method" => "basic", {guard}),
                "/digest" => ("method" => "digest", "algorithm" => "SHA-256", {guard}),
            )
        """
        self._put("settings", settings.encode())
        return program("lighttpd"), "-D", "-f", self.folder / "settings"

    def url(self, kind="digest"):
        return f"http://viewer:se%40cret@127.0.0.1:{self.port}/{kind}.jpg"

    def show(self, rgb):
        self.serve(encode(rgb, ".jpg"))

    def serve(self, content):
        for kind in ("basic", "digest"):
            self._put(f"{kind}.jpg", content)


class ModbusPlc:
    """mbpoll."""

    def __init__(self):
        self._mbpoll, self.port = program("mbpoll"), free_port()
        self.url = f"modbus://127.0.0.1:{self.port}"

    def trigger(self, number, expected=None):
        if expected is not None:
            self.write(10, *registers_of(expected))
        self.write(1, number)

    def beat(self, count):
        self._poll("-t", 4, "-r", 0, "127.0.0.1", count)

    def write(self, at, *values):
        assert not self._poll("-t", 4, "-r", at, "127.0.0.1", *values).returncode

    def signals(self):
        """Empty without a connection."""
        lines = self._poll("-t", "3:hex", "-r", 0, "-c", 42, "127.0.0.1").stdout
        words = re.findall(r"\]:\s+0x(\w{4})", lines)
        names = "Heartbeat", "Ready", "Answered", "Result", "HoldConfirmed"
        text = {"Text": bytes.fromhex("".join(words[10:])).rstrip(b"\0").decode()} if words else {}
        return dict(zip(names, (int(one, 16) for one in words), strict=False)) | text

    def _poll(self, *arguments):
        command = self._mbpoll, "-0", "-1", "-p", self.port, *arguments
        return subprocess.run(list(map(str, command)), capture_output=True, text=True)


class PolledPlc(Server):
    """A PLC that keeps the signals itself. `variables` changes the definitions of some."""

    line = "Millmark"

    def __init__(self, folder, **variables):
        super().__init__(folder)
        self.variables, self._asking = variables, threading.Lock()

    def trigger(self, number, expected=None):
        self.signals(**({} if expected is None else {"ExpectedId": expected}), Trigger=number)

    def signals(self, **values):
        with self._asking:
            print(json.dumps({"line": self.line, **values}), file=self.process.stdin, flush=True)
            line = next(one for one in self.process.stdout if one.startswith("values"))
        return json.loads(line.removeprefix("values"))

    def beat(self, count):
        self.signals(PlcHeartbeat=count)

    def other_line(self, name):
        """Another set of signals on the same PLC."""
        other = copy.copy(self)
        other.line = name
        return other


class OpcPlc(PolledPlc):
    def command(self):
        require((HERE / "node_modules").is_dir(), "node-opcua")
        script = HERE / "opc_server.js"
        return program("node"), script, self.port, self.folder, json.dumps(self.variables)

    @property
    def url(self):
        nodes = "" if self.line == OpcPlc.line else f"?nodes=ns=2;s={self.line}."
        return f"opc.tcp://127.0.0.1:{self.port}{nodes}"


class S7Plc(PolledPlc):
    scheme = "s7"

    def command(self):
        require(Path(sys.prefix, "peers").is_dir(), "Snap7 and cpppo")
        script = HERE / "plc_server.py"
        return sys.executable, script, self.scheme, self.port, json.dumps(self.variables)

    @property
    def url(self):
        return f"s7://127.0.0.1:{self.port}?db={100 if self.line == S7Plc.line else 101}"


class LogixPlc(S7Plc):
    scheme = "enip"

    @property
    def url(self):
        tags = "" if self.line == LogixPlc.line else f"?tags={self.line}_"
        return f"enip://127.0.0.1:{self.port}{tags}"


POLLED_PLCS = {"opc": OpcPlc, "s7": S7Plc, "enip": LogixPlc}


class MariaDb(Server):
    def command(self):
        own = "--no-defaults", f"--datadir={self.folder}/data", "--innodb-log-file-size=4M"
        root = ["--user=root"] * (os.name == "posix" and os.getuid() == 0)
        install = program("mariadb-install-db"), *own, *root, "--skip-test-db"
        subprocess.run(
            [*install, "--auth-root-authentication-method=normal"], check=True, capture_output=True
        )
        place = "--bind-address=127.0.0.1", f"--port={self.port}", "--socket=own.sock"
        return program("mariadbd"), *own, *root, *place


def beating(plc):
    """A context manager, within which the PLC's heartbeat runs."""

    def beat(task):
        for count in itertools.count(1):
            plc.beat(count % 32767)
            if not task.pause(0.3):
                return

    return in_background("heartbeat", beat)


def answer_to(plc, number):
    """The result and the text."""
    signals = until(lambda: (now := plc.signals()).get("Answered") == number and now)
    return signals["Result"], signals["Text"]
