"""Work spread over the processor's cores."""

from __future__ import annotations

import os
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import AbstractContextManager, contextmanager
from typing import TypeVar

from app.common.tasks import Task

# Recognition holds Python's lock for part of its time, so more threads than this add nothing.
MAX_WORKERS = 4

Item = TypeVar("Item")
Result = TypeVar("Result")


def worker_count() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, MAX_WORKERS)


def one_thread_each() -> AbstractContextManager[object]:
    """For work that fills the cores. BLAS's own threads would spin against it and the line."""
    from threadpoolctl import threadpool_limits  # slow to import, and the window opens without it

    limits: AbstractContextManager[object] = threadpool_limits(1, "blas")
    return limits


def map_in_order(
    work: Callable[[Item], Result], items: Iterable[Item], threads: int | None = None
) -> Generator[Result, None, None]:
    """Works only a little ahead, so memory stays flat. Closing it drops what has not begun."""
    workers = threads or worker_count()
    pending: deque[Future[Result]] = deque()
    pool = ThreadPoolExecutor(workers, thread_name_prefix="millmark-worker")
    try:
        for item in items:
            pending.append(pool.submit(work, item))
            if len(pending) > 3 * workers:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def in_background(name: str, work: Callable[[Task], None]) -> Iterator[None]:
    """Runs `work` on a thread. Leaving the block cancels its task and waits for it to return."""
    task = Task()
    thread = threading.Thread(target=work, args=(task,), name=name, daemon=True)
    thread.start()
    try:
        yield
    finally:
        task.cancel()
        thread.join()
