"""Snapshots and MJPEG streams, over HTTP."""

from __future__ import annotations

import re
import time
from collections import deque
from collections.abc import Iterator
from statistics import median_low
from typing import Any

from requests import Response, Session
from requests.adapters import HTTPAdapter
from requests.auth import HTTPBasicAuth, HTTPDigestAuth

from app.services.cameras import mjpeg
from app.services.cameras.addresses import CameraAddress
from app.services.cameras.link import (
    CONNECT_SECONDS,
    READ_SECONDS,
    Link,
    Picture,
    check_size,
    refusal,
)
from app.services.cameras.snapshot_dates import SnapshotDates
from app.services.cameras.stream_clock import StreamClock
from app.services.cameras.tls import trusting

_IDLE_SECONDS = 1.2  # between snapshots that nobody waits for
_STREAM = re.compile(r"multipart|m(otion)?-?jpe?g", re.IGNORECASE)


def pictures(link: Link) -> Iterator[Picture]:
    session, dates, durations = _session(link.address), SnapshotDates(), deque[float](maxlen=5)
    in_a_row = 0
    while True:
        asked_at = time.monotonic()
        answer = _get(session, link.address)
        if _STREAM.search(answer.headers.get("Content-Type", "")):
            yield from _streamed(answer, StreamClock(link.memory))
            return
        content = _body(answer)
        durations.append(time.monotonic() - asked_at)
        if len(durations) > 1:  # the first includes signing in
            link.memory.period = median_low(durations)
        yield dates.dated(content, answer.headers, asked_at)
        # A trigger needs two at once. After those, a small camera must not be flooded.
        time.sleep(min(0.002 + 0.005 * in_a_row, 0.05))
        in_a_row = in_a_row + 1 if link.wanted.is_set() else 0
        link.wanted.wait(_IDLE_SECONDS)


class _Trusting(HTTPAdapter):
    def __init__(self, address: CameraAddress) -> None:
        self._context, self._exclusive = trusting(address.ca_file), address.ca_file is not None
        super().__init__()

    def init_poolmanager(self, *arguments: Any, **options: Any) -> None:
        super().init_poolmanager(*arguments, **options, ssl_context=self._context)

    def cert_verify(self, *arguments: Any, **options: Any) -> None:
        if not self._exclusive:  # it adds the public authorities that come with the library
            super().cert_verify(*arguments, **options)


def _session(address: CameraAddress) -> Session:
    session = Session()
    session.trust_env = False  # no proxy, whose cache could answer
    session.headers.update({"Cache-Control": "no-cache", "Pragma": "no-cache"})
    if address.url.startswith("https"):
        session.mount("https://", _Trusting(address))
    return session


def _get(session: Session, address: CameraAddress) -> Response:
    limits = CONNECT_SECONDS, READ_SECONDS
    answer = session.get(address.url, stream=True, timeout=limits, allow_redirects=False)
    if answer.status_code == 401 and address.user and session.auth is None:
        digest = "digest" in answer.headers.get("WWW-Authenticate", "").lower()
        session.auth = (HTTPDigestAuth if digest else HTTPBasicAuth)(address.user, address.password)
        answer.close()
        return _get(session, address)
    if answer.status_code != 200:
        raise refusal(answer.status_code)
    return answer


def _streamed(answer: Response, clock: StreamClock) -> Iterator[Picture]:
    for frame in mjpeg.frames(iter(lambda: answer.raw.read1(1 << 16), b"")):
        yield Picture(frame, clock.taken_at(time.monotonic()))


def _body(answer: Response) -> bytes:
    content = b""
    for chunk in answer.iter_content(1 << 20):
        content += chunk
        check_size(len(content))
    return content
