"""A throw-away Windows under Wine, with a screen of its own."""

from __future__ import annotations

import os
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

COMPILER = "x86_64-w64-mingw32-gcc"
_STAND_INS = "bcryptprimitives", "icuuc", "mscms"
# Wine is to fetch neither Mono nor Gecko, and to leave this computer's menus alone.
_OVERRIDES = f"mscoree,mshtml,winemenubuilder.exe=d;ucrtbase,{','.join(_STAND_INS)}=n,b"


class Windows:
    def __init__(self, folder: Path, display: str) -> None:
        self.drive, self.display = folder / "prefix" / "drive_c", display
        (folder / "home").mkdir(parents=True)
        self._environment = {
            "PATH": os.environ["PATH"],
            "HOME": str(folder / "home"),
            "LANG": "C.UTF-8",
            "DISPLAY": display,
            "WINEPREFIX": str(self.drive.parent),
            "WINEDEBUG": "-all",
            "WINEDLLOVERRIDES": _OVERRIDES,
            "ORT_DISABLE_TELEMETRY": "1",
        }

    def set_up(self) -> None:
        # Or its background programs would inherit a pipe, and hold it open.
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        self.drive.parent.mkdir()
        subprocess.run(["wineserver", "--persistent"], env=self._environment, check=True, **quiet)
        subprocess.run(["wine", "winecfg", "-v", "win10"], env=self._environment, **quiet)
        source = Path(__file__).with_name("stand_ins.c")
        for name in _STAND_INS:
            library = self.drive / "windows" / "system32" / f"{name}.dll"
            subprocess.run([COMPILER, "-shared", f"-D{name}", source, "-o", library], check=True)

    def start(self, *command: object, **variables: str) -> subprocess.Popen[str]:
        """With pipes, since Microsoft's C runtime cannot use a file that Linux has opened."""
        return subprocess.Popen(
            ["wine", *map(str, command)],
            cwd=self.drive,
            env=self._environment | variables,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
        )

    def run(self, *command: object, code: int = 0, seconds: float = 300, **variables: str) -> str:
        with self.start(*command, **variables) as program:
            try:
                results, messages = program.communicate(timeout=seconds)
            finally:
                program.kill()
        said = results + messages
        assert program.returncode == code, f"{command} ended with {program.returncode}:\n{said}"
        return said if code else results

    def shut_down(self) -> None:
        subprocess.run(["wineserver", "--kill"], env=self._environment)


@contextmanager
def windows(folder: Path) -> Iterator[Windows]:
    screen = "Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1366x768x24"
    with subprocess.Popen(screen, stdout=subprocess.PIPE, text=True) as server:
        assert server.stdout
        computer = Windows(folder, f":{server.stdout.readline().strip()}")
        try:
            computer.set_up()
            yield computer
        finally:
            computer.shut_down()
            server.terminate()
