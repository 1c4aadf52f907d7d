"""A label and help for each key of a profile, in the user's language.

An entry is called "scope.key" or, for every scope, "key"; a kind or a choice is "key=value".
A key with no entry is shown by its name.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache

from app.services.profiles.keys import Key
from app.ui.profiles.key_wording.attempts import AttemptWords
from app.ui.profiles.key_wording.general import GeneralWords
from app.ui.profiles.key_wording.locators import LocatorWords


@dataclass(frozen=True)
class Words:
    label: str
    help: str = ""


def key_words(key: Key) -> Words:
    found = _entries().get(f"{key.scope}.{key.name}") or _entries().get(key.name)
    return Words(*found) if found else Words(_readable(key.name), key.description)


def kind_words(key: Key, kind: str) -> Words:
    return Words(*_entries().get(f"{key.name}={kind}", (_readable(kind),)))


def choice_text(key: Key, choice: object) -> str:
    return _entries().get(f"{key.name}={choice}", (str(choice),))[0]


@cache  # the language is chosen before the window opens
def _entries() -> dict[str, tuple[str, ...]]:
    return GeneralWords().entries() | LocatorWords().entries() | AttemptWords().entries()


def _readable(name: str) -> str:
    return name.replace("_", " ").replace("-", " ").capitalize()
