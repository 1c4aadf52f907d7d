"""What goes over an RTSP connection: messages, and media packets between them (RFC 2326)."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

from app.services.cameras.link import check_size

_BEGINNING = re.compile(rb"[$A-Z]")
_BLANK_LINE = re.compile(rb"\r?\n\r?\n")


@dataclass(frozen=True)
class Packet:
    channel: int
    content: bytes

    def __bytes__(self) -> bytes:
        return b"$" + bytes([self.channel]) + len(self.content).to_bytes(2) + self.content


@dataclass(frozen=True)
class RtspMessage:
    """A request or an answer."""

    first_line: str
    headers: tuple[str, ...]
    body: bytes = b""

    def values(self, name: str) -> list[str]:
        parted = (header.partition(":") for header in self.headers)
        return [value.strip() for key, _, value in parted if key.strip().lower() == name]

    def __bytes__(self) -> bytes:
        head = "\r\n".join((self.first_line, *self.headers, "", ""))
        return head.encode(errors="surrogateescape") + self.body


class Splitter:
    def __init__(self) -> None:
        self._pending = bytearray()

    def feed(self, chunk: bytes) -> Iterator[Packet | RtspMessage]:
        self._pending += chunk
        while item := self._next():
            yield item
        check_size(len(self._pending))

    def _next(self) -> Packet | RtspMessage | None:
        pending = self._pending
        beginning = _BEGINNING.search(pending)  # some cameras pad what they send
        del pending[: beginning.start() if beginning else len(pending)]
        item: Packet | RtspMessage
        if pending.startswith(b"$"):
            end = 4 + int.from_bytes(pending[2:4])
            item = Packet(int.from_bytes(pending[1:2]), bytes(pending[4:end]))
        elif blank := _BLANK_LINE.search(pending):
            head = pending[: blank.start()].decode(errors="surrogateescape")
            first_line, *headers = re.split(r"\r?\n", head)
            stated = re.search(r"(?im)^content-length\s*:\s*([0-9]{1,9})", head)
            end = blank.end() + (int(stated[1]) if stated else 0)
            item = RtspMessage(first_line, tuple(headers), bytes(pending[blank.end() : end]))
        else:
            return None
        if len(pending) < end:
            return None
        del pending[:end]
        return item
