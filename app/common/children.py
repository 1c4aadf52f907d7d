"""Calls functions in a child process, which ends with its pipe and so cannot outlive this one."""

from __future__ import annotations

import os
import pickle
import pkgutil
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Mapping
from contextlib import ExitStack, suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import IO, Any, Self

from app.common.messages import Message, UserError, failure_of
from app.common.tasks import UNWATCHED, Task

_PACKAGE_PARENT = str(Path(__file__).resolve().parents[2])
_GENTLY = "--low-priority"
_ENDED = "ended", None


class ChildError(UserError):
    """The function raised, or its process ended."""


class Child:
    """A context manager, for one thread at a time. `name` shows in the list of processes."""

    def __init__(
        self, name: str, environment: Mapping[str, str] = {}, *, low_priority: bool = False
    ) -> None:
        paths = os.pathsep.join(filter(None, (_PACKAGE_PARENT, os.environ.get("PYTHONPATH"))))
        with ExitStack() as resources:
            self._log = resources.enter_context(tempfile.TemporaryFile())
            self.process = subprocess.Popen(
                [sys.executable, "-P", "-m", __name__, name, *[_GENTLY] * low_priority],
                env={**os.environ, **environment, "PYTHONPATH": paths},
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._log,
                creationflags=getattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0) * low_priority,
            )
            self._resources = resources.pop_all()
        self._answers = SimpleQueue[Any]()
        self._listener = _listen(self.process.stdout, self._answers, self._note_end)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.process.kill()
        self._listener.join()
        with self._resources, suppress(OSError), self.process:  # closes the pipes, and waits
            pass

    def call(
        self, function: str, *arguments: object, task: Task | None = None, watcher: Task = UNWATCHED
    ) -> Any:
        """`function` is "module:name". With a `task`, it gets one too, as its last argument.

        A `watcher` can only cancel. The child is then still at work, so leave the block.
        """
        watcher = task or watcher
        with suppress(OSError):  # it has ended, which the listener tells
            _send(self.process.stdin, (function, arguments, task is not None))
        while True:
            watcher.check()
            with suppress(Empty):
                match self._answers.get(timeout=0.1):
                    case "progress", progress:
                        watcher.report(progress.done, progress.total, progress.detail)
                    case "result", result:
                        return result
                    case "error", cause:
                        raise ChildError(cause)
                    case _:
                        self._note_end()  # for the next call
                        raise ChildError(self._cause_of_end())

    def _note_end(self) -> None:
        self._answers.put(_ENDED)

    def _cause_of_end(self) -> str:
        with suppress(subprocess.TimeoutExpired):  # it closes its pipe before its last words
            self.process.wait(5)
        crashed = (self.process.returncode or 0) > 0
        self._log.seek(0)
        lines = self._log.read().decode(errors="replace").strip().splitlines()
        return lines[-1] if lines and crashed else Message("its process was ended")


def _send(pipe: IO[bytes] | None, item: object) -> None:
    assert pipe is not None
    pickle.dump(item, pipe, pickle.HIGHEST_PROTOCOL)
    pipe.flush()


def _listen(
    pipe: IO[bytes] | None, items: SimpleQueue[Any], on_end: Callable[[], object]
) -> threading.Thread:
    def run() -> None:
        with suppress(Exception):  # a closed pipe, or an item cut short in any of a dozen ways
            while pipe:
                items.put(pickle.load(pipe))
        on_end()

    thread = threading.Thread(target=run, daemon=True)
    thread.start()
    return thread


def _serve() -> None:
    import cv2

    if _GENTLY in sys.argv and hasattr(os, "nice"):
        os.nice(5)
    cv2.setNumThreads(1)
    # Pipes of its own: libraries print, and a thread that holds sys.stdin aborts a crashing exit.
    questions, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    # On Windows, loading NumPy hangs while another thread reads the pipe behind descriptor 0.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    calls = SimpleQueue[Any]()
    _listen(questions, calls, lambda: os._exit(1))
    task = Task(lambda progress: _send(answers, ("progress", progress)))
    while True:
        function, arguments, watched = calls.get()
        try:
            answer = "result", pkgutil.resolve_name(function)(*arguments, *[task] * watched)
        except Exception as error:
            answer = "error", failure_of(error)
        _send(answers, answer)


if __name__ == "__main__":
    _serve()
