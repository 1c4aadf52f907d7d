"""Slow, salted password hashes. Each holds its own cost, so that the cost can rise later."""

from __future__ import annotations

import hashlib
import hmac
import secrets
import unicodedata

from app.services.support.errors import ServiceError

SHORTEST, LONGEST = 8, 256
# scrypt's N, r and p. A hash takes 128 MiB.
COST = (2**17, 8, 1)
_MOST_MEMORY = 2**30


def new_hash(password: str, name: str) -> str:
    """Refuses a password that is too easily guessed."""
    if not SHORTEST <= len(password) <= LONGEST:
        raise ServiceError(
            "a password has {least} to {most} characters", least=SHORTEST, most=LONGEST
        )
    if password.casefold() == name.casefold():
        raise ServiceError("a password cannot be the user's name")
    if len(set(password)) == 1:
        raise ServiceError("a password cannot be one character repeated")
    salt = secrets.token_bytes(16)
    return "$".join(("scrypt", *map(str, COST), salt.hex(), _derive(password, salt, *COST).hex()))


def matches(password: str, stored: str) -> bool:
    """A damaged hash matches nothing."""
    try:
        _, n, r, p, salt, key = stored.split("$")
        derived = _derive(password, bytes.fromhex(salt), int(n), int(r), int(p))
        return hmac.compare_digest(derived, bytes.fromhex(key))
    except (ValueError, TypeError, OverflowError):
        return False


def _derive(password: str, salt: bytes, n: int, r: int, p: int) -> bytes:
    # Keyboards differ in how they compose an accented letter.
    typed = unicodedata.normalize("NFKC", password).encode(errors="surrogatepass")
    return hashlib.scrypt(typed, salt=salt, n=n, r=r, p=p, maxmem=_MOST_MEMORY, dklen=32)
