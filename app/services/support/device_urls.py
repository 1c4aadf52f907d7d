"""The URL of a camera or a PLC, with its password kept apart."""

from __future__ import annotations

import re
from urllib.parse import quote, unquote

CA_OPTION = "#ca="  # ends an address, and is never sent
_WITH_PASSWORD = re.compile(r"([a-z.]+://[^:/@]*):(.*)@([^@]*)", re.IGNORECASE | re.DOTALL)
# Some cameras take the password in the query, whose fields an underscore may part. Saved
# addresses may hold `token=_1`, where the password belongs before the underscore.
_SECRET_IN_QUERY = re.compile(
    r"(?<=[?&;_])(?P<name>password|passwd|pass|pwd|token)="
    r"(?P<value>(?=_)|[^&;]*?(?=_[a-z]+=|[&;]|\Z))",
    re.IGNORECASE,
)
# ONVIF calls a profile's name its token. Nor is a token the password where there is another.
_TOKENS_ARE_NAMES = re.compile(
    r"(?i)://[^/]*@|[?&;_](password|passwd|pass|pwd)=|://[^/]*/[^?]*onvif"
)
_PROFILE_TOKEN = re.compile(r"(?i)(?<=profile_)token=|token=[a-z]*profile")


def split_password(url: str) -> tuple[str, str]:
    """The URL without its password, and the password. Up to the last @, as people leave it raw."""
    found = _WITH_PASSWORD.fullmatch(url.strip())
    return (f"{found[1]}@{found[3]}", unquote(found[2])) if found else (url.strip(), "")


def split_secret(url: str) -> tuple[str, str]:
    """A URL that is fit to show and to store, and its password."""
    url, option, ca_file = url.strip().partition(CA_OPTION)
    location, password = split_password(url)
    in_query = next((unquote(field["value"]) for field in _secret_fields(location)), "")
    return with_query_secret(location, "") + option + ca_file, password or in_query


def with_password(url: str, password: str) -> str:
    """After the user's name, or else in the query's place for it."""
    if not password:
        return url
    location, option, ca_file = split_secret(url)[0].partition(CA_OPTION)
    if "@" in location:
        location = f":{quote(password, safe='')}@".join(location.rsplit("@", 1))
    else:
        location = with_query_secret(location, password)
    return location + option + ca_file


def with_query_secret(url: str, secret: str) -> str:
    """In each of the query's places for it."""
    for field in reversed(_secret_fields(url)):
        url = url[: field.start("value")] + quote(secret, safe="") + url[field.end("value") :]
    return url


def _secret_fields(url: str) -> list[re.Match[str]]:
    def is_name(field: re.Match[str]) -> bool:
        """A blank token is the place of a saved password."""
        given = field["name"].lower() == "token" and field["value"]
        return bool(
            given and (_TOKENS_ARE_NAMES.search(url) or _PROFILE_TOKEN.match(url, field.start()))
        )

    return [field for field in _SECRET_IN_QUERY.finditer(url) if not is_name(field)]
