"""Check digits. One may reject a reading, and never repairs it."""

from __future__ import annotations

from typing import Literal

from app.core.id_format import ALPHABET, plain

Scheme = Literal["none", "iso6346", "luhn"]

# ISO 6346 numbers the letters from 10 on, and leaves out the multiples of 11.
_ISO_VALUES = [*range(10), *(value for value in range(10, 39) if value % 11)]


def is_consistent(scheme: Scheme, text: str) -> bool:
    """Whether the last character is the digit that the others call for."""
    code = plain(text)
    if scheme == "none":
        return True
    if len(code) < 2 or not set(code) <= set(ALPHABET):
        return False
    return code[-1] == str(_iso6346(code[:-1]) if scheme == "iso6346" else _luhn(code[:-1]))


def _iso6346(body: str) -> int:
    return sum(_ISO_VALUES[ALPHABET.index(sign)] << at for at, sign in enumerate(body)) % 11 % 10


def _luhn(body: str) -> int:
    """A letter counts as two digits, from 10 for A, as in an ISIN."""
    digits = "".join(str(ALPHABET.index(sign)) for sign in body)
    doubled = (int(digit) * (2 - at % 2) for at, digit in enumerate(reversed(digits)))
    return -sum(value // 10 + value % 10 for value in doubled) % 10
