"""Reads a long run of images in child processes, since threads spend much of it taking turns.

The children hold nothing that is stored. Whatever one cannot do is done in this process.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import replace
from queue import SimpleQueue

from app.common.children import Child, ChildError
from app.core.networks.model import Model
from app.core.profile import Profile
from app.core.reader import Reader
from app.services.inputs.arrivals import Arrival
from app.services.reading.inspection import Inspection, Inspector, inspect_with_stages

_readers: list[Reader] = []  # in a child: the one that it was last given


class ReadingProcess(Child):
    def __init__(self) -> None:
        super().__init__("reading")
        self._reader: Reader | None = None

    def inspect(self, reader: Reader, arrival: Arrival) -> Inspection:
        news = None if reader is self._reader else (reader.profile, reader.model)
        self._reader = None  # until the child is known to have it
        with suppress(ChildError):
            inspection: Inspection = self.call(f"{__name__}:_inspect", news, arrival)
            self._reader = reader
            if inspection.problem is None:  # a fault is met again here, where it is logged
                return inspection
        return inspect_with_stages(reader, arrival)


@contextmanager
def reading_processes(count: int) -> Iterator[Inspector]:
    """Yields what any number of threads may call."""
    idle: SimpleQueue[ReadingProcess] = SimpleQueue()

    def inspect(reader: Reader, arrival: Arrival) -> Inspection:
        child = idle.get()
        try:
            return child.inspect(reader, arrival)
        finally:
            idle.put(child)

    with ExitStack() as children:
        with suppress(OSError):  # the system may refuse further processes
            for _ in range(count):
                idle.put(children.enter_context(ReadingProcess()))
        yield inspect_with_stages if idle.empty() else inspect


def _inspect(news: tuple[Profile, Model] | None, arrival: Arrival) -> Inspection:
    if news:
        _readers[:] = [Reader(*news)]
    inspection = inspect_with_stages(_readers[0], arrival)
    # The image only stands in for a missing region.
    whole = all(finding.region for finding in inspection.findings)
    return replace(inspection, image=None) if whole else inspection
