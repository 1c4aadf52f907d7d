"""`millmark watch` with a camera and a PLC on loopback: its speed, and injected faults."""

from __future__ import annotations

import argparse
import itertools
import logging
import random
import signal
import sqlite3
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path

import numpy as np
import psutil
from pymodbus.client import ModbusTcpClient
from pymodbus.exceptions import ModbusException

from app.services.plc.modbus import TEXT_AT, registers_of
from app.services.station import Station
from app.simulation.pieces import render_coil
from tests.peers.servers import POLLED_PLCS, RtspCamera, WebCamera, free_port, until

MAIN = Path(__file__).parents[1] / "main.py"
IDS = [f"G5{10_000 + 317 * at}" for at in range(24)]
FAULTS = (
    "camera killed",
    "camera frozen",
    "link cut",
    "Millmark killed",
    "database locked",
    "PLC restarted",
)
RELEASE = 1
FRAME_SECONDS = 0.04


class QuickModbusPlc:
    """mbpoll starts a process for each request, which would be most of the time."""

    def __init__(self, _folder: Path) -> None:
        port = free_port()
        self.url = f"modbus://127.0.0.1:{port}"
        self._client = ModbusTcpClient("127.0.0.1", port=port, timeout=1, retries=0)
        self.start, self.kill = self._client.connect, self._client.close

    def beat(self, count: int) -> None:
        self._client.write_register(0, count)

    def trigger(self, number: int, expected: str) -> None:
        self._client.write_registers(TEXT_AT, registers_of(expected))
        self._client.write_register(1, number)

    def signals(self) -> dict[str, int]:
        with suppress(ModbusException, OSError):
            read = self._client.read_input_registers(1, count=3).registers
            return dict(zip(("Ready", "Answered", "Result"), read, strict=False))
        self._client.close()
        return {}


PLCS = {"modbus": QuickModbusPlc, **POLLED_PLCS}


class Line:
    def __init__(
        self, folder: Path, camera: str, plc: str, db: Path, coils: list[np.ndarray]
    ) -> None:
        self.camera = (RtspCamera if camera == "rtsp" else WebCamera)(folder)
        self.db, self._coils, self.plc = db, coils, PLCS[plc](folder / "plc")
        self._numbers, self._rng = itertools.count(1), np.random.default_rng(self.camera.port)

    def __enter__(self) -> Line:
        self.camera.start()
        self.plc.start()
        self.show(0)
        self.start()
        return self

    def __exit__(self, *_: object) -> None:
        self.process.terminate()
        self.process.wait()
        self.camera.kill()
        self.plc.kill()

    def start(self) -> None:
        plc, beat = self.plc.url, self.plc.signals().get("Heartbeat")
        options = "--db", self.db, "--profile", "coil", "--camera", self.camera.url(), "--plc", plc
        command = [sys.executable, MAIN, "watch", *options, "--answer-within", "1.5"]
        self.process = subprocess.Popen(
            command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
        )
        # A PLC that keeps the signals still shows those of a process that was killed.
        until(lambda: (now := self.plc.signals()).get("Ready") and now.get("Heartbeat", 0) != beat)

    def show(self, which: int) -> None:
        """With some noise, since a repeated picture is held."""
        coil = self._coils[which].copy()
        coil[:8] = self._rng.integers(256, size=(8, coil.shape[1], 1))
        self.camera.show(coil)

    def trigger(self, expected: str, number: int = 0) -> int:
        number = number or next(self._numbers)
        self.plc.beat(int(time.monotonic()) % 32767)
        self.plc.trigger(number, expected)
        return number

    def answer(self, number: int) -> int:
        deadline = time.monotonic() + 30
        while (read := self.plc.signals()).get("Answered") != number:
            assert time.monotonic() < deadline, f"trigger {number} was not answered"
            time.sleep(0.002)
        return read["Result"]

    def megabytes(self) -> float:
        own = psutil.Process(self.process.pid)
        return sum(one.memory_info().rss for one in (own, *own.children())) / 1e6


def timed_trigger(line: Line, count: int, every: float) -> tuple[float, bool]:
    """Its milliseconds, and whether the piece was released."""
    line.show(count % len(IDS))
    started = time.perf_counter()
    released = line.answer(line.trigger(IDS[count % len(IDS)])) == RELEASE
    seconds = time.perf_counter() - started
    # Triggers that followed each answer at once would all meet the same point between frames.
    time.sleep(max(every - seconds, 0) + random.Random(count).uniform(0, FRAME_SECONDS))
    return 1000 * seconds, released


def summary(timed: list[tuple[float, bool]]) -> str:
    times, released = zip(*timed, strict=True)
    median, slow = np.percentile(times, (50, 99))
    return (
        f"released {sum(released)} of {len(timed)}; median {median:.0f} ms, "
        f"99th percentile {slow:.0f} ms, slowest {max(times):.0f} ms"
    )


def speed(line: Line, triggers: int, every: float) -> str:
    timed, memory = [], []
    for count in range(triggers):
        timed.append(timed_trigger(line, count, every))
        if count % max(triggers // 5, 1) == triggers // 5 - 1:
            memory.append(f"{line.megabytes():.0f}")
    return f"{summary(timed)}; MB: {', '.join(memory)}"


@contextmanager
def injected(line: Line, fault: str) -> Iterator[None]:
    if fault == "camera killed":
        line.camera.kill()
    elif fault == "camera frozen":
        line.camera.freeze()
        time.sleep(0.2)
    elif fault == "link cut":  # what the camera has taken is held up, and comes late
        line.camera.process.send_signal(signal.SIGSTOP)
    elif fault == "PLC restarted":
        line.plc.kill()
        line.plc.start()
    with closing(sqlite3.connect(line.db, timeout=60)) as other:
        if fault == "database locked":
            other.execute("BEGIN IMMEDIATE")
        yield
    if fault == "camera killed":
        line.camera.start()
    elif fault == "camera frozen":
        line.camera.freeze(False)
    elif fault == "link cut":
        line.camera.process.send_signal(signal.SIGCONT)


def faults(line: Line, count: int) -> str:
    """At each fault the camera last saw the expected ID, and the piece now there has another."""
    rng, tally, answered = random.Random(0), Counter[str](), set[int]()
    time.sleep(3)
    for at in range(count):
        fault, (before, there) = FAULTS[at % len(FAULTS)], rng.sample(range(len(IDS)), 2)
        for _ in range(100):  # until it has recovered
            line.show(before)
            answered.add(number := line.trigger(IDS[before]))
            if line.answer(number) == RELEASE:
                break
            time.sleep(0.5)
        else:
            tally["not recovered"] += 1
        with injected(line, fault):
            # A locked database must hold even the right piece.
            line.show(before if fault == "database locked" else there)
            number = line.trigger(IDS[before])
            if fault == "Millmark killed":
                time.sleep(rng.uniform(0, 0.15))
                line.process.kill()
                line.process.wait()
                line.start()
                line.trigger(IDS[before], number)
            tally[f"{fault}: {'RELEASED' if line.answer(number) == RELEASE else 'held'}"] += 1
            answered.add(number)
    time.sleep(3)
    with closing(sqlite3.connect(line.db)) as stored:
        names = [name for (name,) in stored.execute("SELECT name FROM files")]
    numbers = Counter(int(Path(name).stem.rpartition("-")[2]) for name in names)
    once = sum(numbers[number] == 1 for number in answered)
    return f"{dict(tally)}; answered triggers stored exactly once: {once} of {len(answered)}"


def beside_training(line: Line, training: list[str], every: float) -> str:
    """Triggers go on for as long as the training does."""
    command = [sys.executable, str(MAIN), "train", *training]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as trainer:
        started, timed = time.monotonic(), []
        while trainer.poll() is None:
            timed.append(timed_trigger(line, len(timed), every))
    assert trainer.returncode == 0, "the training failed"
    return f"{summary(timed)}; trained in {time.monotonic() - started:.0f} s"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what", choices=("speed", "faults"))
    parser.add_argument("--camera", choices=("rtsp", "snapshot"), default="rtsp")
    parser.add_argument("--plc", choices=PLCS, default="modbus")
    parser.add_argument("--count", type=int, default=200, help="triggers or faults, for each line")
    parser.add_argument("--lines", type=int, default=1)
    parser.add_argument("--every", type=float, default=0, help="seconds from trigger to trigger")
    parser.add_argument("--db", type=Path, help="for the speed; a window may have it open")
    parser.add_argument("--train", metavar="PROFILE", help="trains this one of --db meanwhile")
    arguments = parser.parse_args()
    logging.getLogger("pymodbus").setLevel(logging.CRITICAL)
    coils = [render_coil(text, np.random.default_rng(at)) for at, text in enumerate(IDS)]
    with tempfile.TemporaryDirectory() as scratch, ExitStack() as running:
        lines = []
        for at in range(arguments.lines):
            db = Path(scratch, f"{at}.db" if arguments.what == "faults" else "lines.db")
            Station.open(db := arguments.db or db).close()
            lines.append(
                running.enter_context(
                    Line(Path(scratch, str(at)), arguments.camera, arguments.plc, db, coils)
                )
            )

        def run(line: Line) -> str:
            if arguments.what == "faults":
                return faults(line, arguments.count)
            if arguments.train:
                training = ["--db", str(arguments.db), "--profile", arguments.train]
                return beside_training(line, training, arguments.every)
            return speed(line, arguments.count, arguments.every)

        with ThreadPoolExecutor(len(lines)) as pool:
            print(*pool.map(run, lines), sep="\n")


if __name__ == "__main__":
    main()
