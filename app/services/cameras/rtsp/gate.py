"""Keeps back every frame from a lost one up to the next key frame.

Such frames hold only changes. A decoder would paint them over the last picture that it has, and
so show the piece before, with fresh noise.
"""

from __future__ import annotations

import base64
import re
from collections import deque
from contextlib import suppress
from statistics import median

from app.common.messages import UserError
from app.services.cameras.link import check_size
from app.services.cameras.rtsp.codecs import H264, H265, Codec

_HEADER = 12  # bytes of an RTP packet


class Gate:
    """For the RTP packets (RFC 3550) of one video."""

    def __init__(self, codec: Codec) -> None:
        self._codec, self._frame, self._size = codec, list[bytes](), 0
        self._sequence: int | None = None
        self._timestamp: int | None = None
        self._steps = deque[int](maxlen=15)
        # At the start it is open, since the decoder itself waits for a frame to begin with.
        self._shut, self._had_key_frame = False, not codec.names_key_frames

    @property
    def awaits_key_frame(self) -> bool:
        return self._shut or not self._had_key_frame

    def admit(self, packet: bytes) -> list[bytes]:
        """The packets that may now go to the decoder, a whole frame at a time."""
        if len(packet) < _HEADER:
            return []
        before, self._sequence = self._sequence, int.from_bytes(packet[2:4])
        if before is not None and self._sequence != (before + 1) % (1 << 16):
            self._frame, self._size = [], 0
            self._lose()
        admitted = self._end_frame() if self._frame and self._frame[0][4:8] != packet[4:8] else []
        self._frame.append(packet)
        self._size += len(packet)
        check_size(self._size)
        is_last = packet[1] & 128
        return admitted + self._end_frame() if is_last else admitted

    def _end_frame(self) -> list[bytes]:
        packets, self._frame, self._size = self._frame, [], 0
        coded = self._codec.read([_payload(packet) for packet in packets])
        if coded is None:
            return packets
        is_first = self._timestamp is None
        on_time = self._periods_until(int.from_bytes(packets[0][4:8])) <= coded.longest_step
        if coded.key:
            self._shut, self._had_key_frame = False, True
        elif not (is_first or (coded.follows and on_time)):
            self._lose()
        return [] if self._shut else packets

    def _periods_until(self, timestamp: int) -> float:
        step = 0 if self._timestamp is None else (timestamp - self._timestamp) % (1 << 32)
        self._timestamp = timestamp
        if not 0 < step < 1 << 31:
            return 0
        self._steps.append(step)
        return step / median(self._steps)

    def _lose(self) -> None:
        if not self._codec.names_key_frames:  # only a new connection is sure to begin with one
            raise UserError("a frame of its stream was lost")
        self._shut = True


def gate_for(description: str, payload_type: int) -> Gate | None:
    """By the stream's SDP. None for JPEG, whose frames stand alone."""
    named = re.search(rf"(?m)^a=rtpmap:{payload_type}\s+([\w-]+)", description)
    name = named[1].upper() if named else ""
    if name == "JPEG" or payload_type == 26:
        return None
    encrypted = "RTP/SAVP" in description
    codec = Codec() if encrypted else {"H264": H264, "H265": H265}.get(name, Codec)()
    if name == "H264" and (sets := re.search(r"sprop-parameter-sets=([^;\s]+)", description)):
        with suppress(ValueError):
            codec.read([base64.b64decode(f"{text}==") for text in sets[1].split(",")])
    return Gate(codec)


def _payload(packet: bytes) -> bytes:
    start = _HEADER + 4 * (packet[0] & 15)
    if packet[0] & 16:  # an extension
        start += 4 + 4 * int.from_bytes(packet[start + 2 : start + 4])
    return packet[start:]
