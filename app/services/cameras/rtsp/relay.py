"""Passes one RTSP connection on, from the decoder on loopback to the camera."""

from __future__ import annotations

import select
import socket
import ssl
import threading
from contextlib import suppress
from dataclasses import replace
from urllib.parse import urlsplit

from app.common.messages import UserError
from app.services.cameras.link import CONNECT_SECONDS, READ_SECONDS, Link, refusal
from app.services.cameras.rtsp.gate import Gate, gate_for
from app.services.cameras.rtsp.signing import Signer
from app.services.cameras.rtsp.wire import Packet, RtspMessage, Splitter
from app.services.cameras.tls import trusting

_CHUNK = 1 << 16  # more than a TLS record, so that none is left half read for `select` to miss


class RtspRelay:
    """It connects to the camera at once, and serves only the first to open its `url`."""

    def __init__(self, link: Link) -> None:
        self._link, self._description = link, ""
        self._signer: Signer | None = None
        self._gates: dict[int, Gate | None] = {}
        self._failure: Exception | None = None
        self._camera, listener = self._connect(), socket.create_server(("127.0.0.1", 0))
        parts = urlsplit(link.address.url)
        host = f"127.0.0.1:{listener.getsockname()[1]}"
        self._origins = f"rtsp://{host}", f"{parts.scheme}://{parts.netloc}"
        # With any user at all, FFmpeg repeats a request that was refused. Its answer is replaced.
        self.url = parts._replace(scheme="rtsp", netloc=f"relay:relay@{host}").geturl()
        threading.Thread(target=self._serve, args=(listener,), daemon=True).start()

    def raise_failure(self) -> None:
        if self._failure:
            raise self._failure

    def _connect(self) -> socket.socket:
        address = self._link.address
        parts = urlsplit(address.url)
        context = trusting(address.ca_file) if parts.scheme == "rtsps" else None
        place = parts.hostname, parts.port or (322 if context else 554)
        camera = socket.create_connection(place, CONNECT_SECONDS)
        if context:
            camera = context.wrap_socket(camera, server_hostname=parts.hostname)
        camera.setblocking(False)  # not every TLS record holds something to read
        return camera

    def _serve(self, listener: socket.socket) -> None:
        with listener:
            decoder = listener.accept()[0]
        with decoder, self._camera:
            decoder.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, True)
            try:
                self._pump(decoder)
            except Exception as error:
                self._failure = self._failure or error

    def _pump(self, decoder: socket.socket) -> None:
        requests, answers = Splitter(), Splitter()
        while ready := select.select([decoder, self._camera], [], [], READ_SECONDS)[0]:
            with suppress(ssl.SSLWantReadError):
                if not (chunk := ready[0].recv(_CHUNK)):
                    return
                if ready[0] is decoder:
                    self._camera.sendall(b"".join(map(self._outgoing, requests.feed(chunk))))
                else:
                    decoder.sendall(b"".join(map(self._incoming, answers.feed(chunk))))
        raise UserError("it sends no pictures")

    def _outgoing(self, item: Packet | RtspMessage) -> bytes:
        if isinstance(item, Packet) or item.first_line.startswith("RTSP/"):
            return bytes(item)
        self._failure = None  # a refusal counts only if the decoder gives up on it
        first_line = item.first_line.replace(*self._origins, 1)
        headers = [line for line in item.headers if not line.lower().startswith("authorization:")]
        if self._signer:
            method, _, uri = first_line.rpartition(" ")[0].partition(" ")
            headers.append(f"Authorization: {self._signer.authorization(method, uri)}")
        return bytes(replace(item, first_line=first_line, headers=tuple(headers)))

    def _incoming(self, item: Packet | RtspMessage) -> bytes:
        if isinstance(item, RtspMessage):
            self._note(item)
            return bytes(item)
        is_control = item.channel % 2 or len(item.content) < 2
        if not is_control and item.channel not in self._gates:
            self._gates[item.channel] = gate_for(self._description, item.content[1] & 127)
        if (gate := self._gates.get(item.channel)) is None:
            return bytes(item)
        admitted = gate.admit(item.content)
        self._link.awaits_key_frame = gate.awaits_key_frame
        return b"".join(bytes(Packet(item.channel, content)) for content in admitted)

    def _note(self, answer: RtspMessage) -> None:
        words, address = answer.first_line.split(), self._link.address
        status = int(words[1]) if len(words) > 1 and words[1].isdecimal() else 0
        if 300 <= status < 400:  # the decoder would go there by itself, past the gate
            raise refusal(status)
        if status == 401 and address.user:
            self._signer = Signer(address.user, address.password, answer.values("www-authenticate"))
        if b"m=video" in answer.body:
            self._description = answer.body.decode(errors="replace")
        if status >= 400 and not self._gates:
            self._failure = refusal(status)
