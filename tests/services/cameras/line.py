"""A whole line for a camera's tests: a feed, its history, and mbpoll as the PLC."""

import threading
from contextlib import contextmanager

import cv2
import numpy as np

from app.services import review
from app.services.feeds.watch import watcher_for
from app.services.feeds.watch_request import WatchRequest
from app.simulation.pieces import Fault, render_coil
from tests.peers.servers import ModbusPlc, answer_to, until

ONE, OTHER = "G512345", "G598702"
_RELEASE = 1


def coil(text=ONE, seed=0):
    return render_coil(text, np.random.default_rng(seed), Fault.NONE)


def with_clock(rgb, second):
    """On each of the four edges."""
    rgb, (height, width) = rgb.copy(), rgb.shape[:2]
    for place in (8, 30), (8, height - 10), (2, height // 2), (width - 30, height // 2):
        cv2.putText(rgb, f"{second % 100:02}", place, 0, 0.6, (255, 255, 255), 2)
    return rgb


class Line:
    def __init__(self, station, watcher, plc):
        self.camera, self._station, self._plc, self._triggers = watcher.camera, station, plc, 0

    def releases(self, expected):
        self._triggers += 1
        self._plc.trigger(self._triggers, expected)
        return answer_to(self._plc, self._triggers)[0] == _RELEASE

    @property
    def reason(self):
        """Why the last piece was held."""
        until(lambda: review.piece_count(self._station) == self._triggers)
        return review.case(self._station, self._triggers).finding.reason.text


@contextmanager
def watching(station, **options):
    watcher = watcher_for(station, WatchRequest("coil", None, **options))
    thread = threading.Thread(target=watcher.run)
    thread.start()
    try:
        yield watcher
    finally:
        watcher.stop()
        thread.join()


@contextmanager
def running(station, url, answer_within=3):
    plc = ModbusPlc()
    with watching(station, camera=url, plc=plc.url, answer_within=answer_within) as watcher:
        until(lambda: plc.signals().get("Ready"))
        yield Line(station, watcher, plc)
