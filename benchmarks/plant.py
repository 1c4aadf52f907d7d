"""What the crash and multi-station benchmarks share: a camera, programs, and a census."""

from __future__ import annotations

import os
import re
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any, Self

import numpy as np
from sqlalchemy import Executable, select

from app.services.station import Station
from app.services.support.pictures import encode
from app.simulation.pieces import render_billet
from app.storage.schema.pieces import decisions, files, undos, verdicts

ROOT = Path(__file__).resolve().parents[1]
PATIENCE_SECONDS = 900
PROFILE = "billet"

_IMAGE_NAME = re.compile(r"[0-9-]+\.png")


class Camera:
    """Renders billet faces, each with an ID of its own."""

    def __init__(self, folder: Path, seed: int) -> None:
        self.folder = folder
        self.ids: dict[str, str] = {}  # what is painted, by file name
        self._rng = np.random.default_rng(seed)
        folder.mkdir()

    def take(self, count: int, wrong_share: float) -> None:
        """`wrong_share` of them are named for another ID, and so become cases."""
        for _ in range(count):
            number = len(self.ids)
            painted = f"{60000 + number} {self._rng.integers(1000, 10_000)}"
            expected = f"{10000 + number} 1111" if self._rng.random() < wrong_share else painted
            taken = time.strftime("%y-%m-%d-%H-%M-%S", time.gmtime(1_740_000_000 + 20 * number))
            name = f"{taken}-{expected.replace(' ', '-')}.png"
            (self.folder / name).write_bytes(encode(render_billet(painted, self._rng), ".png"))
            self.ids[name] = painted


class Program:
    """A Python process of ours. Its output goes to files, so none is lost when it is killed."""

    def __init__(self, folder: Path, *arguments: object) -> None:
        self._folder = Path(tempfile.mkdtemp(prefix="program-", dir=folder))
        own = ("XDG_DATA_HOME", "XDG_CONFIG_HOME", "WIN_PD_OVERRIDE_LOCAL_APPDATA", "TMPDIR")
        with (self._folder / "out").open("wb") as out, (self._folder / "err").open("wb") as err:
            self.process = subprocess.Popen(
                [sys.executable, "-u", *map(str, arguments)],
                cwd=ROOT,
                env={**os.environ, **dict.fromkeys(own, str(self._folder))},
                stdin=subprocess.DEVNULL,
                stdout=out,
                stderr=err,
            )

    @classmethod
    def millmark(cls, folder: Path, command: str, db: str, *arguments: object) -> Self:
        return cls(folder, "main.py", *command.split(), "--db", db, *arguments)

    @classmethod
    def reviewer(cls, folder: Path, db: str, user: str, *options: str) -> Self:
        return cls(folder, "-m", "benchmarks.reviewer", db, user, *options)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.kill()

    @property
    def running(self) -> bool:
        return self.process.poll() is None

    @property
    def said(self) -> str:
        return (self._folder / "err").read_text(errors="replace")

    def lines(self) -> list[str]:
        """The whole lines of its standard output."""
        return (self._folder / "out").read_text(errors="replace").split("\n")[:-1]

    def stored_files(self) -> list[str]:
        """The names that `watch` has acknowledged, one for each piece."""
        return [found[0] for line in self.lines() if (found := _IMAGE_NAME.search(line))]

    def numbers(self, word: str) -> list[int]:
        """What a reviewer has acknowledged with this word."""
        return [int(line.split()[1]) for line in self.lines() if line.startswith(word)]

    def kill(self) -> bool:
        """SIGKILL. False if it had ended by itself."""
        was_running = self.running
        self.process.kill()
        self.process.wait()
        return was_running

    def finish(self) -> None:
        if self.process.wait(PATIENCE_SECONDS):
            raise RuntimeError(f"a program failed: {self.said}")


def wait_until(condition: Callable[[], object], *programs: Program, pause: float = 0.02) -> None:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while True:
        ended = [program for program in programs if not program.running]
        if condition():
            return
        if ended:
            raise RuntimeError(f"a program ended too soon: {ended[0].said}")
        if time.monotonic() > deadline:
            raise TimeoutError("".join(program.said for program in programs))
        time.sleep(pause)


def column(station: Station, query: Executable) -> list[Any]:
    with station.database.read() as connection:
        return list(connection.scalars(query))


def stored_files(station: Station) -> Counter[str]:
    """How many pieces each file has. A file that was stored without one counts as absent."""
    query = select(files.c.name).join(verdicts, verdicts.c.file_id == files.c.id)
    return Counter(column(station, query.where(verdicts.c.occasion == "ingest")))


def standing_decisions(station: Station) -> Counter[int]:
    """How many decisions that were not undone each piece has."""
    query = select(decisions.c.piece_id).where(decisions.c.id.not_in(select(undos.c.decision_id)))
    return Counter(column(station, query))


def repeats(counts: Counter[Any]) -> int:
    return counts.total() - len(counts)


def passes_audit(folder: Path, db: str) -> bool:
    with Program.millmark(folder, "audit verify", db) as program:
        return program.process.wait(PATIENCE_SECONDS) == 0


@contextmanager
def throw_away_postgresql() -> Iterator[str]:
    """The URL of an empty database, on a server of its own on loopback."""
    from tests import postgresql

    binaries = postgresql.find_binaries()
    if binaries is None:
        raise SystemExit("this needs PostgreSQL's server programs")
    with ExitStack() as stack:
        yield stack.enter_context(stack.enter_context(postgresql.Server(binaries)).database())


def print_table(rows: dict[str, object]) -> None:
    for name, value in rows.items():
        print(f"{name:<44}{value!s:>10}")
