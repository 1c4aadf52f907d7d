"""The URL of a camera or a PLC, with its password kept apart."""

from __future__ import annotations

import re
from urllib.parse import quote, unquote

_WITH_PASSWORD = re.compile(r"([a-z.]+://[^:/@]*):(.*)@([^@]*)", re.IGNORECASE | re.DOTALL)
# Some cameras take the password in the query. It is sent, and never shown or stored.
SECRET_IN_QUERY = re.compile(r"(?<=[?&;_])((?:password|passwd|pass|pwd|token)=)([^&;_]*)", re.I)


def split_password(url: str) -> tuple[str, str]:
    """The URL without its password, and the password. Up to the last @, as people leave it raw."""
    found = _WITH_PASSWORD.fullmatch(url.strip())
    return (f"{found[1]}@{found[3]}", unquote(found[2])) if found else (url.strip(), "")


def split_secret(url: str) -> tuple[str, str]:
    """A URL that is fit to show and to store, and its password."""
    location, password = split_password(url)
    found = SECRET_IN_QUERY.search(location)
    return SECRET_IN_QUERY.sub(r"\1", location), password or (unquote(found[2]) if found else "")


def with_password(url: str, password: str) -> str:
    """After the user's name, or else in the query's place for it."""
    location, secret = split_secret(url)[0], quote(password, safe="")
    if not password:
        return url
    if "@" in location:
        return f":{secret}@".join(location.rsplit("@", 1))
    return SECRET_IN_QUERY.sub(lambda found: found[1] + secret, location)
