"""Messages of services in the user's language.

Services speak English, for the command line and the log, and some of their messages are stored or
come from another station. So a message is recognised by its text. An unknown one stays English.
"""

from __future__ import annotations

import re
from functools import cache
from string import Formatter

from PySide6.QtCore import QCoreApplication

from app.ui.known_messages import KNOWN_MESSAGES

LONGEST_RECOGNISED = 600


def message_text(message: BaseException | str) -> str:
    text = str(message)
    if len(text) > LONGEST_RECOGNISED:
        return text
    for english, pattern in _patterns():
        if found := pattern.fullmatch(text):
            wording = QCoreApplication.translate("Messages", english)
            if wording == english:
                return text
            return wording.format(**{name: _part(name, found[name]) for name in pattern.groupindex})
    # A file's name often stands before the message, and the system's own words after it.
    before, colon, after = text.partition(": ")
    return message_text(before) + colon + message_text(after) if colon else text


def _part(name: str, text: str) -> str:
    if name == "roles":
        return " / ".join(map(message_text, text.split(" or ")))
    return message_text(text) if name in ("cause", "deed") else text


@cache
def _patterns() -> list[tuple[str, re.Pattern[str]]]:
    return [(english, _pattern(english)) for english in map(str, KNOWN_MESSAGES)]


def _pattern(english: str) -> re.Pattern[str]:
    parts = (
        re.escape(words) + (f"(?P<{name}>.+?)" if name else "")
        for words, name, _, _ in Formatter().parse(english)
    )
    return re.compile("".join(parts), re.DOTALL)
