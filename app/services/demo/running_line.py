"""A simulated camera and PLC on loopback, which the demo's feed meets as it would real ones."""

from __future__ import annotations

import logging
import socket
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from itertools import count, takewhile
from socketserver import TCPServer

import numpy as np
from pymodbus.client import ModbusTcpClient
from pymodbus.exceptions import ModbusException

from app.common.tasks import Task
from app.core.geometry import Pixels
from app.services.feeds.watch_request import WatchRequest
from app.services.plc.handshake import PlcResult
from app.services.plc.modbus import TEXT_AT, registers_of
from app.services.support.parallel import in_background
from app.services.support.pictures import encode
from app.simulation.pieces import COIL_SHAPE, Fault, render_coil

PIECE_SECONDS = 6.0
FAULTY_EVERY = 5
_HOST = "127.0.0.1"
_FRAME_SECONDS = 0.12


@contextmanager
def running_line() -> Iterator[WatchRequest]:
    """Gives the feed that reads it. A held coil stops the line until its case is decided."""
    with _DemoCamera() as camera, socket.create_server((_HOST, 0)) as spare:
        port = spare.getsockname()[1]
        spare.close()
        with (
            in_background("demo-camera", camera.serve),
            in_background("demo-plc", lambda task: _run_plc(camera, port, task)),
        ):
            url = f"http://{_HOST}:{camera.server_port}/demo"
            yield WatchRequest("coil", None, camera=url, plc=f"modbus://{_HOST}:{port}")


class _DemoCamera(ThreadingHTTPServer):
    timeout = 0.2

    def __init__(self) -> None:
        super().__init__((_HOST, 0), _Stream)
        self.scene: Pixels = np.full((*COIL_SHAPE, 3), 40, np.uint8)
        self.task = Task()

    def server_bind(self) -> None:
        TCPServer.server_bind(self)  # its parent would look the host's name up
        self.server_port = self.server_address[1]

    def serve(self, task: Task) -> None:
        self.task = task
        while not task.cancelled():
            self.handle_request()


class _Stream(BaseHTTPRequestHandler):
    server: _DemoCamera

    def do_GET(self) -> None:
        self.send_response(200)
        self.send_header("Content-Type", "multipart/x-mixed-replace; boundary=frame")
        self.end_headers()
        rng = np.random.default_rng()
        with suppress(OSError):
            while self.server.task.pause(_FRAME_SECONDS):
                scene = self.server.scene
                frame = encode(
                    scene ^ rng.integers(2, size=(*scene.shape[:2], 1), dtype=np.uint8), ".jpg"
                )
                self.wfile.write(b"--frame\r\nContent-Type: image/jpeg\r\n\r\n" + frame + b"\r\n")

    def log_message(self, *_: object) -> None:
        pass


def _run_plc(camera: _DemoCamera, port: int, task: Task) -> None:
    logging.getLogger("pymodbus").setLevel(logging.CRITICAL)
    rng, beats = np.random.default_rng(), count()
    plc = ModbusTcpClient(_HOST, port=port, timeout=1, retries=0)

    def signals() -> list[int]:
        """Ready, answered, result and confirmed."""
        with suppress(ModbusException, OSError):
            plc.write_register(0, next(beats) % 65536)
            return list(plc.read_input_registers(1, count=4).registers) or [0] * 4
        return [0] * 4

    def wait(until: Callable[[list[int]], object]) -> bool:
        while task.pause(0.2):
            if until(signals()):
                return True
        return False

    def carry(piece: int) -> None:
        number, code = int(time.time()) % 65535 + 1, f"GC{rng.integers(90_000, 100_000)}"
        fault = Fault.SMEARED if piece % FAULTY_EVERY == 0 else Fault.NONE
        camera.scene, arrived = render_coil(code, rng, fault), time.monotonic()
        if wait(lambda read: read[0] and time.monotonic() > arrived + 0.5):
            with suppress(ModbusException, OSError):
                plc.write_registers(TEXT_AT, registers_of(code))
                plc.write_register(1, number)
        # A restarted feed has forgotten the trigger, and is ready without having answered.
        wait(
            lambda read: (read[0] and read[1] != number) or read[2] == PlcResult.RELEASE or read[3]
        )
        wait(lambda _: time.monotonic() > arrived + PIECE_SECONDS)

    with closing(plc):
        for piece in takewhile(lambda _: not task.cancelled(), count(1)):
            carry(piece)
