"""Standard output and error for a command that must go on when nobody reads them."""

from __future__ import annotations

import io
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NoReturn, TextIO

from app.common.relay import Relay

_CLOSING_SECONDS = 2.0


class _Unblocked(io.TextIOBase):
    def __init__(self, stream: TextIO) -> None:
        self.stream, self._unfinished = stream, ""
        self.relay = Relay[str](self._deliver, self._tell_of_dropped)

    def write(self, text: str) -> int:
        lines, end, self._unfinished = (self._unfinished + text).rpartition("\n")
        if end:
            self.relay.put(lines + end)
        return len(text)

    def _deliver(self, lines: str) -> None:
        self.stream.write(lines)
        self.stream.flush()

    def _tell_of_dropped(self, count: int) -> None:
        print(f"warning: {count} lines were not printed, since nobody read them", file=sys.stderr)


@contextmanager
def unblocked_output() -> Iterator[Callable[[int], NoReturn]]:
    """Gives a function that ends the process at once, after a moment for the last lines."""
    streams = _Unblocked(sys.stdout), _Unblocked(sys.stderr)

    def drain() -> bool:
        drained = [stream.relay.close(_CLOSING_SECONDS) for stream in streams]
        return all(drained)

    def end(exit_code: int) -> NoReturn:
        drain()
        os._exit(exit_code)

    sys.stdout, sys.stderr = streams
    exit_code = 0
    try:
        yield end
    except BaseException as error:
        exit_code = getattr(error, "exit_code", 1)
        raise
    finally:
        if not drain():  # Python's own way out would wait for the reader
            os._exit(exit_code)
        sys.stdout, sys.stderr = (stream.stream for stream in streams)
