"""The child process that fits networks on crops: one for each kind named on standard input."""

from __future__ import annotations

import os
import queue
import shutil
import sys
import threading
from pathlib import Path

import cv2
import numpy as np

from app.core.classifiers.lesson import Lesson
from app.core.model import unpack
from app.training.teacher import FITTED_FILE, LESSON_FILE, START_FILE


def _serve(folder: Path, requests: queue.SimpleQueue[str]) -> None:
    # Only now, so that the parent's end is noticed during this slow import.
    from app.training.crop_networks import fit_classic, fit_cnn

    while True:
        print("ready", flush=True)
        kind = requests.get()
        with np.load(folder / LESSON_FILE, allow_pickle=False) as stored:
            lesson = Lesson(*(stored[name] for name in stored.files))
        if kind == "cnn":
            arrays = fit_cnn(lesson, unpack((folder / START_FILE).read_bytes()), _say_share)
        else:
            arrays = fit_classic(lesson, _say_share)
        np.savez(folder / FITTED_FILE, allow_pickle=False, **arrays)


def _say_share(share: float) -> None:
    print("share", share, flush=True)


def _listen(folder: Path, requests: queue.SimpleQueue[str]) -> None:
    # Unbuffered, since a thread that holds the lock of sys.stdin would abort a crashing exit.
    while request := os.read(sys.stdin.fileno(), 64):
        requests.put(request.decode().strip())
    shutil.rmtree(folder, ignore_errors=True)
    os._exit(1)


if __name__ == "__main__":
    if hasattr(os, "nice"):
        os.nice(5)
    cv2.setNumThreads(1)
    arguments = (Path(sys.argv[1]), queue.SimpleQueue[str]())
    threading.Thread(target=_listen, args=arguments, daemon=True).start()
    _serve(*arguments)
