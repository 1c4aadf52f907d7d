"""What every kind of connection to a camera gives, and is told."""

from __future__ import annotations

import threading
from dataclasses import dataclass, field

from app.common.messages import Message, UserError
from app.core.geometry import Pixels
from app.services.cameras.addresses import CameraAddress
from app.services.cameras.memory import CameraMemory

CONNECT_SECONDS = 3.0
READ_SECONDS = 10.0  # without a byte
KEY_FRAME_SECONDS = 20.0
LARGEST_PICTURE = 50_000_000  # bytes
UNDATED = float("-inf")


@dataclass(frozen=True)
class Picture:
    content: bytes | Pixels  # an image file, or a decoded frame
    taken_at: float  # by `time.monotonic`, which all processes share; never later than the truth
    streamed: bool = True
    stale: Message | None = None  # what to say if it is too old


@dataclass
class Link:
    address: CameraAddress
    memory: CameraMemory
    wanted: threading.Event = field(default_factory=threading.Event)  # someone waits for pictures
    awaits_key_frame: bool = False


def refusal(status: int) -> UserError:
    return UserError("it answered {status}; check its address, user and password", status=status)


def check_size(size: int) -> None:
    if size > LARGEST_PICTURE:
        raise UserError("it sends no pictures that can be used")
