"""Installs Millmark under Wine, and does a plant's main job there, on rendered coils.

python run.py wine [--installer FILE] [--out FOLDER]

It needs what .ci/run installs, and Debian's wine, wine64, gcc-mingw-w64-x86-64, xvfb and xdotool.
"""

from __future__ import annotations

import argparse
import csv
import io
import json
import shutil
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

import numpy as np
from PIL import Image, ImageGrab

from app.simulation.pieces import Fault, render_coil
from scripts import bundle
from scripts.windows import installer
from scripts.windows.wine_prefix import COMPILER, Windows, windows
from tests.peers.servers import POLLED_PLCS, ModbusPlc, WebCamera, answer_to, beating, until

TOOLS = {
    "wine": "apt-get install wine wine64",
    COMPILER: "apt-get install gcc-mingw-w64-x86-64",
    "Xvfb": "apt-get install xvfb",
    "xdotool": "apt-get install xdotool",
}
IDS = [f"G5{10_000 + 7_319 * at}" for at in range(12)]
PHOTOS = "C:\\рулоны ação"  # Windows' code page cannot spell it
RELEASE, HOLD = 1, 2
# These tests need pip, venv and Qt's tools, which the installed Python does not have.
_OF_A_CHECKOUT = "packaging", "run", "translations"
# Wine 8 refuses these options. Python itself hides them on a Windows that lacks them.
_NO_KEEP_ALIVE = "import socket; del socket.TCP_KEEPIDLE, socket.TCP_KEEPINTVL, socket.TCP_KEEPCNT"


class Trial:
    """Each of `STEPS` raises if something does not hold."""

    def __init__(self, computer: Windows, setup: Path, out: Path) -> None:
        self.pc, self.setup, self.out = computer, setup, out
        self.home = computer.drive / "Program Files" / "Millmark"
        self.menu = computer.drive / "ProgramData/Microsoft/Windows/Start Menu/Programs"
        photos = computer.drive / PHOTOS[3:]
        photos.mkdir()
        for at, text in enumerate(IDS):
            Image.fromarray(coil(text, at)).save(photos / f"{text}.png")
        Image.fromarray(coil(IDS[0], 99, Fault.ABSENT)).save(photos / "bare.png")
        rows = "".join(f"{text}.png,{text}\n" for text in IDS)
        (photos / "labels.csv").write_text(f"file,id\n{rows}")

    def millmark(self, *arguments: object, code: int = 0) -> str:
        return self.pc.run(self.home / "millmark.exe", *arguments, code=code)

    def install(self) -> None:
        self.pc.run(self.setup, "/S", "/TRAINING=0", "/LOGON=1")
        assert self.millmark("--version").strip() == f"millmark {installer.PROJECT['version']}"
        assert (self.menu / "Millmark.lnk").exists() and self._starts_at_log_on()
        assert "PySide6" in (self.home / installer.PROGRAM / "licences/index.txt").read_text(
            "utf-8"
        )
        assert "Training is not installed" in self.millmark("doctor")
        assert "Run the installer again" in self.millmark("train", "--profile", "coil", code=1)

    def read(self) -> None:
        table = "--profile", "coil", "--expected", f"{PHOTOS}\\labels.csv", PHOTOS
        results = [
            json.loads(line) for line in self.millmark("read", "--json", *table).splitlines()
        ]
        assert [one["text"] for one in results if one["verdict"] == "match"] == IDS
        assert f"{PHOTOS}\\bare.png" in self.millmark("read", "--profile", "coil", PHOTOS)
        any_line = "--profile", "any", "--id-format", "[A-Z][0-9]{6}", f"{PHOTOS}\\{IDS[1]}.png"
        assert IDS[1] == json.loads(self.millmark("read", "--json", *any_line))["text"]
        assert "matches: 12, cases: 1" in self.millmark("ingest", *table)

    def window(self) -> None:
        """An operator holds the one case. Meanwhile the installer must leave the program alone."""
        with self._running(self.home / "millmark-window.exe"):
            shown = until(lambda: self._xdotool("search", "--onlyvisible", "--name", "Millmark"))
            time.sleep(5)
            ImageGrab.grab(xdisplay=self.pc.display).save(self.out / "wine-window.png")
            self._xdotool("windowfocus", shown.split()[0], "sleep", "1", "key", "F2")
            until(lambda: "process_error" in self.millmark("audit", "export"))
            self.pc.run(self.setup, "/S", code=2)

    def plcs(self) -> None:
        (self.home / installer.PROGRAM / "Lib" / "sitecustomize.py").write_text(_NO_KEEP_ALIVE)
        with tempfile.TemporaryDirectory() as spare, WebCamera(spare) as camera:
            for at, kind in enumerate([ModbusPlc, *POLLED_PLCS.values()]):
                with ExitStack() as running:
                    plc = (
                        kind()
                        if kind is ModbusPlc
                        else running.enter_context(kind(f"{spare}/{at}"))
                    )
                    self._handshake(camera, plc, seed=100 + 10 * at)

    def upgrade(self) -> None:
        before = self.millmark("audit", "verify")
        self.pc.run(self.setup, "/S", "/TRAINING=1")
        assert self.millmark("audit", "verify") == before and self._starts_at_log_on()

    def teach(self) -> None:
        self.millmark("dataset", "import", "--profile", "coil", PHOTOS)
        self.millmark("train", "--profile", "coil", "--quick")
        self.millmark("train", "--profile", "coil", "--steps", 30)
        assert len(self.millmark("models", "list", "--profile", "coil").splitlines()) >= 3

    def export(self) -> None:
        rows = list(csv.DictReader(io.StringIO(self.millmark("audit", "export"))))
        assert sum(row["source"].startswith(PHOTOS) for row in rows) == 13
        for name, start in (("pieces.xlsx", b"PK"), ("pieces.pdf", b"%PDF")):
            self.millmark("audit", "export", "--out", f"C:\\{name}")
            assert (self.pc.drive / name).read_bytes().startswith(start)
        self.millmark("audit", "evidence", 1, "--out", "C:\\evidence.pdf")
        self.millmark("database", "backup", "C:\\backup.db")
        assert "intact" in self.millmark("audit", "verify", "--db", "C:\\backup.db")

    def tests(self) -> None:
        """Those that take no seconds, with the installed Python and libraries."""
        with tempfile.TemporaryDirectory() as wheels:
            tools = bundle.fetch(installer.TARGET, ["dev"], Path(wheels))
            shipped = bundle.fetch(installer.TARGET, bundle.DRIVERS, Path(wheels))
            more = [tools[name] for name in tools.keys() - shipped]
            installer.unpack_wheels(more, self.pc.drive / "tools")
        unused = shutil.ignore_patterns(".*", "__pycache__", "node_modules", "dist")
        shutil.copytree(bundle.ROOT, self.pc.drive / "checkout", ignore=unused)
        python = self.home / installer.PROGRAM / "python.exe"
        options = "-q", "--tb=short", "--numprocesses=2", "-m", "not slow", "C:\\checkout"
        options += tuple(f"--ignore-glob=*test_{name}.py" for name in _OF_A_CHECKOUT)
        variables = {"PYTHONPATH": "C:\\tools;C:\\checkout", "QT_QPA_PLATFORM": "offscreen"}
        said = self.pc.run(python, "-m", "pytest", *options, seconds=3600, **variables)
        print(said.splitlines()[-1])

    def uninstall(self) -> None:
        data = {path: path.read_bytes() for path in self.pc.drive.glob("users/**/millmark.db")}
        self.pc.run(self.home / "uninstall.exe", "/S")
        until(lambda: not self.home.exists(), 300)
        assert not (self.menu / "Millmark.lnk").exists() and not self._starts_at_log_on()
        assert data and all(path.read_bytes() == content for path, content in data.items())

    def _handshake(self, camera: WebCamera, plc: ModbusPlc, seed: int) -> None:
        camera.show(coil(IDS[0], seed))
        watch = self.home / "millmark.exe", "watch", "--profile", "coil", "--camera", camera.url()
        with self._running(*watch, "--plc", plc.url), beating(plc):
            until(lambda: plc.signals().get("Ready"))
            plc.trigger(1, IDS[0])
            assert answer_to(plc, 1) == (RELEASE, IDS[0]), plc.url
            camera.show(coil(IDS[1], seed + 1))
            plc.trigger(2, IDS[2])
            assert answer_to(plc, 2) == (HOLD, IDS[1]), plc.url
            if isinstance(plc, ModbusPlc):  # a second station must not get the port
                with self._running(*watch, "--plc", plc.url, "--db", "C:\\other.db"):
                    status = self.home / "millmark.exe", "line", "status", "--db", "C:\\other.db"
                    until(lambda: "cannot listen" in self.pc.start(*status).communicate()[0])

    @contextmanager
    def _running(self, *command: object) -> Iterator[None]:
        with self.pc.start(*command) as program:
            try:
                yield
            finally:
                program.kill()  # the starter's end ends its Python too
        time.sleep(1)

    def _xdotool(self, *arguments: str) -> str:
        command, environment = [shutil.which("xdotool"), *arguments], {"DISPLAY": self.pc.display}
        return subprocess.run(command, env=environment, capture_output=True, text=True).stdout

    def _starts_at_log_on(self) -> bool:
        return any(self.menu.glob("Start[Uu]p/Millmark.lnk"))


STEPS = "install", "read", "window", "plcs", "upgrade", "teach", "export", "tests", "uninstall"


def coil(text: str, seed: int, fault: Fault = Fault.NONE) -> np.ndarray:
    return render_coil(text, np.random.default_rng(seed), fault)


def main() -> None:
    parser = argparse.ArgumentParser("python run.py wine", description=__doc__.splitlines()[0])
    parser.add_argument("--installer", type=Path, help="default: one that is built first")
    parser.add_argument("--out", type=Path, default=Path("dist"), help="default: dist")
    options = parser.parse_args()
    installer.require(TOOLS)
    options.out.mkdir(parents=True, exist_ok=True)
    setup = (options.installer or installer.build(options.out)).resolve()
    with tempfile.TemporaryDirectory() as spare, windows(Path(spare)) as computer:
        trial = Trial(computer, setup, options.out)
        for step in STEPS:
            started = time.monotonic()
            getattr(trial, step)()
            print(f"{step}: passed in {time.monotonic() - started:.0f} s", flush=True)


if __name__ == "__main__":
    main()
