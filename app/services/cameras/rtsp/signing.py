"""Basic and digest authentication, as in RFC 7617 and RFC 7616. FFmpeg's digest knows only MD5."""

from __future__ import annotations

import base64
import hashlib
import re
import secrets
from collections.abc import Iterable

from app.common.messages import UserError

_HASHES = {"SHA-512-256": "sha512_256", "SHA-256": "sha256", "MD5": "md5"}
_FIELD = re.compile(r'([\w-]+)\s*=\s*(?:"([^"]*)"|([^\s,]*))')


class Signer:
    """Answers the first digest that it knows among a camera's challenges, or else basic."""

    def __init__(self, user: str, password: str, challenges: Iterable[str]) -> None:
        self._user, self._password, self._count = user, password, 0
        offers = [(text.partition(" ")[0].lower(), _fields(text)) for text in challenges]
        known = [fields for scheme, fields in offers if scheme == "digest" and _hash_name(fields)]
        self._digest = known[0] if known else None
        if not known and all(scheme != "basic" for scheme, _ in offers):
            raise UserError("it asks for a kind of authentication that Millmark does not know")

    def authorization(self, method: str, uri: str) -> str:
        if (offer := self._digest) is None:
            return f"Basic {base64.b64encode(f'{self._user}:{self._password}'.encode()).decode()}"

        def hashed(*parts: str) -> str:
            return hashlib.new(_hash_name(offer), ":".join(parts).encode()).hexdigest()

        self._count += 1
        realm, nonce = offer.get("realm", ""), offer.get("nonce", "")
        count, own_nonce = f"{self._count:08x}", secrets.token_hex(8)
        secret, request = hashed(self._user, realm, self._password), hashed(method, uri)
        if offer.get("algorithm", "").lower().endswith("-sess"):
            secret = hashed(secret, nonce, own_nonce)
        fields = {"username": self._user, "realm": realm, "nonce": nonce, "uri": uri}
        if counted := "auth" in re.split(r"[\s,]+", offer.get("qop", "")):
            fields["response"] = hashed(secret, nonce, count, own_nonce, "auth", request)
            fields |= {"qop": "auth", "cnonce": own_nonce}
        else:
            fields["response"] = hashed(secret, nonce, request)
        fields |= {name: offer[name] for name in ("algorithm", "opaque") if name in offer}
        quoted = ", ".join(f'{name}="{value}"' for name, value in fields.items())
        return f"Digest {quoted}" + (f", nc={count}" if counted else "")


def _fields(challenge: str) -> dict[str, str]:
    return {name.lower(): quoted or bare for name, quoted, bare in _FIELD.findall(challenge)}


def _hash_name(offer: dict[str, str]) -> str:
    return _HASHES.get(offer.get("algorithm", "MD5").upper().removesuffix("-SESS"), "")
