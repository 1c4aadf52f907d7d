"""Reads a long run of images in child processes, since threads spend much of it taking turns.

The children hold nothing that is stored. Whatever one cannot do is done in this process.
"""

from __future__ import annotations

import os
import pickle
import subprocess
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from queue import SimpleQueue

import cv2

from app.core.reader import Reader
from app.services.arrivals import Arrival
from app.services.reading import Inspection, Inspector, inspect_with_stages

_PACKAGE_PARENT = str(Path(__file__).resolve().parents[2])


class Child:
    """For one thread at a time. Its process ends with its pipe, so it cannot outlive this one."""

    def __init__(self) -> None:
        paths = os.pathsep.join(filter(None, (_PACKAGE_PARENT, os.environ.get("PYTHONPATH"))))
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__],
            env={**os.environ, "PYTHONPATH": paths},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
        )
        self._reader: Reader | None = None

    def inspect(self, reader: Reader, arrival: Arrival) -> Inspection:
        assert self.process.stdin and self.process.stdout
        news = None if reader is self._reader else (reader.profile, reader.model)
        self._reader = reader
        try:
            pickle.dump((news, arrival), self.process.stdin, pickle.HIGHEST_PROTOCOL)
            self.process.stdin.flush()
            inspection: Inspection = pickle.load(self.process.stdout)
            if inspection.problem is None:  # a fault is met again here, where it is logged
                return inspection
        except Exception:  # a broken pipe, or a message cut short in any of a dozen ways
            self.close()
        return inspect_with_stages(reader, arrival)

    def close(self) -> None:
        self.process.kill()
        with suppress(OSError), self.process:  # closes the pipes, and waits
            pass


@contextmanager
def reading_processes(count: int) -> Iterator[Inspector]:
    """Yields what any number of threads may call."""
    idle: SimpleQueue[Child] = SimpleQueue()

    def inspect(reader: Reader, arrival: Arrival) -> Inspection:
        child = idle.get()
        try:
            return child.inspect(reader, arrival)
        finally:
            idle.put(child)

    with ExitStack() as children:
        with suppress(OSError):  # the system may refuse further processes
            for _ in range(count):
                child = Child()
                children.callback(child.close)
                idle.put(child)
        yield inspect_with_stages if idle.empty() else inspect


def _serve() -> None:
    cv2.setNumThreads(1)
    answers, sys.stdout = sys.stdout.buffer, sys.stderr
    while True:
        news, arrival = pickle.load(sys.stdin.buffer)
        if news:
            reader = Reader(*news)
        inspection = inspect_with_stages(reader, arrival)
        if all(one.region for one in inspection.findings):
            inspection = replace(inspection, image=None)  # it only stands in for a missing region
        pickle.dump(inspection, answers, pickle.HIGHEST_PROTOCOL)
        answers.flush()


if __name__ == "__main__":
    _serve()
