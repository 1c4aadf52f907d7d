"""A camera feed with a PLC, on a clock that the test moves, and with no threads.

The feed, its spool, its database and its reader are real. The camera and the link are not.
"""

import itertools
import threading
from collections import deque
from contextlib import contextmanager
from functools import cache, partial
from types import SimpleNamespace

import numpy as np

from app.services.cameras.camera import CameraError
from app.services.feeds import camera_watch, held_trigger, ownership, recording, spool, triggered
from app.services.feeds.watch_request import WatchRequest
from app.services.intake import preparing
from app.services.plc import handshake
from app.services.reading import inspect
from app.services.support.pictures import encode
from app.simulation.pieces import render_coil
from app.storage.errors import StorageError

IDS = "G512345", "G598702", "G640118"
SERIAL = b"serial "  # after the JPEG's end: the piece that it shows, and the picture's number

_lines, _pictures = itertools.count(1), itertools.count()


class Killed(BaseException):
    pass


@cache
def rendered(painted):
    return encode(render_coil(painted, np.random.default_rng(0)), ".jpg")


def piece_in(picture):
    return int(picture.rpartition(SERIAL)[2].split()[0]) if picture and SERIAL in picture else None


def simulate(monkeypatch):
    """Gives the clock."""
    clock, inspections = SimpleNamespace(now=1000.0), {}
    clock.monotonic = lambda: clock.now
    for module in (camera_watch, handshake, held_trigger, recording, spool, triggered):
        monkeypatch.setattr(module, "time", clock)

    def inspect_once(reader, arrival):
        key = (arrival.content or b"").rpartition(SERIAL)[0], arrival.expected, arrival.problem
        if key not in inspections:
            inspections[key] = inspect(reader, arrival)
        return inspections[key]

    monkeypatch.setattr(recording, "prepare", partial(preparing.prepare, inspect=inspect_once))
    monkeypatch.setattr(camera_watch, "Camera", lambda *_: Camera())
    monkeypatch.setattr(camera_watch, "ThreadPoolExecutor", lambda *_, **__: Photographer())
    return clock


class Camera:
    problem, tried = None, threading.Event()

    def take_piece(self, _after, _count):
        serial, painted, fault = self.scene()
        if fault == "dead":
            raise CameraError("it sends no pictures")
        picture = b"\xff\xd8 no more of it" if fault == "corrupt" else rendered(painted)
        return [picture + SERIAL + f"{serial} {next(_pictures)}".encode()]


class Photographer(deque):
    def submit(self, *work):
        self.append(partial(*work))


class FaultyDatabase:
    """`fault` is "down", or a function that is called "before" and "after" each commit."""

    def __init__(self, database, monkeypatch):
        self.fault, self.sound_write = None, database.write
        monkeypatch.setattr(database, "write", self._write)

    @contextmanager
    def _write(self):
        fault = self.fault or (lambda _: None)
        if fault == "down":
            raise StorageError("no connection to the database")
        with self.sound_write() as connection:
            yield connection
            fault("before")
        fault("after")

    @contextmanager
    def working(self):
        fault, self.fault = self.fault, None
        yield
        self.fault = fault


def new_request():
    """Nothing connects to these addresses."""
    number = next(_lines)
    camera, plc = f"http://127.0.0.1:9/{number}", f"opc.tcp://127.0.0.1:9?nodes=ns=2;s={number}."
    return WatchRequest("coil", None, camera=camera, plc=plc)


class Millmark:
    """One process. `scene` gives the piece before the camera, its marking, and any fault."""

    def __init__(self, station, request, scene):
        ownership.running_here.clear()  # the process before this one is dead
        self.feed = camera_watch.CameraWatcher(station, request)
        self.feed.camera.scene = scene
        self.feed.claim()
        self.handshake = self.feed.handshake

    def step(self):
        self.feed.step()

    def photograph(self):
        while self.feed._photographer:
            self.feed._photographer.popleft()()

    def record(self):
        self.feed.recorder.work()

    def stop(self):
        self.feed._triggered.close()
        self.photograph()
        self.record()

    def plc_sees(self):
        return self.handshake.fetch_outputs()
