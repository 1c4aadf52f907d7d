"""Finds the words for a key, a kind or a choice."""

from __future__ import annotations

from app.services.profiles.keys import Key
from app.ui.profiles.key_wording import attempts, general, locators
from app.ui.profiles.key_wording.words import Words

_WORDS = general.WORDS | locators.WORDS | attempts.WORDS


def key_words(key: Key) -> Words:
    found = _WORDS.get(f"{key.scope}.{key.name}") or _WORDS.get(key.name)
    return found or Words(_readable(key.name), key.description)


def kind_words(key: Key, kind: str) -> Words:
    return _WORDS.get(f"{key.name}={kind}", Words(_readable(kind)))


def choice_text(key: Key, choice: object) -> str:
    return _WORDS.get(f"{key.name}={choice}", Words(str(choice))).label


def _readable(name: str) -> str:
    return name.replace("_", " ").replace("-", " ").capitalize()
