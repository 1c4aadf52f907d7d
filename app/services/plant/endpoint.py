"""The plant's HTTP endpoint: its setting, and one request to it."""

from __future__ import annotations

import re
import socket
import threading
from collections.abc import Callable
from contextlib import closing, suppress
from functools import partial
from pathlib import Path
from urllib.parse import urlsplit

from app.common.messages import Message, about
from app.services.station import Station
from app.services.station.roles import Permission
from app.services.support import credentials
from app.services.support.credentials import Credential
from app.services.support.errors import ServiceError

SETTING = "endpoint"
TIMEOUT_SECONDS = 10.0
CA_SETTING = "endpoint_authorities"  # PEM text, so that every station has it
MAX_CA_BYTES = 1_000_000
MAX_URL_LENGTH = 2000


def saved_endpoint(station: Station) -> str | None:
    return None if station.is_demo else station.setting(SETTING)


def save_endpoint(station: Station, url: str | None, token: str = "") -> None:
    """None turns it off. The URL is shared by all stations; the token stays here."""
    station.require(Permission.CONFIGURE)
    if url is not None:
        if station.is_demo:
            raise ServiceError("the demo never sends anything to the plant")
        url = _checked(url.strip())
        if token.strip():
            credentials.save(Credential.ENDPOINT_TOKEN, url, _checked_token(token))
    station.change_setting(SETTING, url)


def save_authorities(station: Station, path: Path | None) -> None:
    """The certificates, in PEM or DER, that vouch for the endpoint. None goes by the system's."""
    station.require(Permission.CONFIGURE)
    station.change_setting(CA_SETTING, path and _certificates_in(path))


def _certificates_in(path: Path) -> str:
    import ssl

    try:
        with path.open("rb") as file:
            content = file.read(MAX_CA_BYTES)
    except OSError as error:
        raise ServiceError("{path}: cannot be read: {cause}", path=path, cause=error) from error
    # Only the certificates: the file may hold a key too, and a setting is history.
    text = content.replace(b"\0", b"").decode("latin-1")  # Notepad may have saved it as UTF-16
    found = re.findall(
        r"-----BEGIN CERTIFICATE-----[\w\s+/=]+-----END CERTIFICATE-----", text, re.ASCII
    )
    pem = "\n".join(found) or ssl.DER_cert_to_PEM_cert(content)
    try:
        ssl.create_default_context(cadata=pem)
    except (ssl.SSLError, ValueError):
        raise ServiceError(
            "{path}: it holds no certificate in PEM or DER form", path=path
        ) from None
    return pem


def post(url: str, key: str, body: str, authorities: str | None = None) -> None:
    """Raises ServiceError unless the answer is 2xx. It follows no redirect and uses no proxy."""
    import ssl
    from http import client

    class Final(client.HTTPResponse):
        """The library passes over 100 Continue, but would take 102 or 103 for the answer."""

        def _read_status(self) -> tuple[str, int, str]:
            version, status, reason = super()._read_status()  # type: ignore[misc]
            return version, client.CONTINUE if 101 < status < 200 else status, reason

    headers = {
        "Content-Type": "application/json",
        "Idempotency-Key": key,
        "User-Agent": "Millmark",
    }
    if token := credentials.recall(Credential.ENDPOINT_TOKEN, url):
        headers["Authorization"] = f"Bearer {_checked_token(token)}"
    parts = urlsplit(url)
    kind: Callable[..., client.HTTPConnection] = client.HTTPConnection
    if parts.scheme == "https":
        kind = partial(
            client.HTTPSConnection, context=ssl.create_default_context(cadata=authorities)
        )
    too_late = threading.Event()
    try:
        with closing(kind(parts.netloc, timeout=TIMEOUT_SECONDS)) as connection:
            connection.response_class = Final
            connection.connect()
            # The socket's timeout is for each read; an answer that trickles needs one overall.
            limit = threading.Timer(TIMEOUT_SECONDS, _hang_up, (connection.sock, too_late))
            limit.start()
            try:
                connection.request("POST", parts.path or "/", body.encode(), headers)
                with connection.getresponse() as response:
                    status = response.status
                if too_late.is_set():  # hanging up can make half an answer look whole
                    raise TimeoutError
            finally:
                limit.cancel()
    except (OSError, client.HTTPException) as error:
        if too_late.is_set() or isinstance(error, TimeoutError):
            raise ServiceError(
                "{url}: no answer within {seconds:g} s", url=url, seconds=TIMEOUT_SECONDS
            ) from None
        if isinstance(error, ssl.SSLCertVerificationError):
            raise ServiceError(
                "{url}: its certificate is not trusted ({cause}); give the plant's CA file",
                url=url,
                cause=error.verify_message,
            ) from None
        # Never the server's own words, which may repeat the token.
        cause = getattr(error, "strerror", None) or Message(
            "the connection ended without an HTTP answer"
        )
        raise ServiceError(about(url, cause)) from None
    if not 200 <= status < 300:
        raise ServiceError(
            "{url}: answered {status}{advice}", url=url, status=status, advice=_advice(status)
        )


def _hang_up(connection: socket.socket, too_late: threading.Event) -> None:
    too_late.set()
    with suppress(OSError):
        connection.shutdown(socket.SHUT_RDWR)


def _advice(status: int) -> str:
    if status in (401, 403):
        return Message("; check the token on this computer")
    return (
        Message("; redirects are not followed, so set the final address")
        if status // 100 == 3
        else ""
    )


def _checked(url: str) -> str:
    """The messages never quote it, since it may hold a secret."""
    if any(sign in url for sign in "@?#"):
        raise ServiceError(
            "the endpoint's URL is shared and kept for good, so it may hold no user, password "
            "or query; enter a token by itself, or set {variable}",
            variable=Credential.ENDPOINT_TOKEN.value,
        )
    with suppress(ValueError):
        parts = urlsplit(url)
        plain = _is_plain(url) and len(url) <= MAX_URL_LENGTH and parts.port != 0
        if plain and parts.scheme in ("http", "https") and (parts.hostname or "").encode("idna"):
            return url
    raise ServiceError("write the endpoint as https://HOST:PORT/PATH, in ASCII without spaces")


def _checked_token(token: str) -> str:
    if not _is_plain(token.strip()):
        raise ServiceError("the endpoint's token must be ASCII without spaces")
    return token.strip()


def _is_plain(text: str) -> bool:
    return all("!" <= character <= "~" for character in text)
