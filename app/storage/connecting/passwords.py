"""Keeps passwords out of every log record, whichever logger makes it and wherever it goes."""

from __future__ import annotations

import logging
import re
import traceback
from functools import cache
from typing import Any
from urllib.parse import quote

_MASK = "***"
_IN_URL = re.compile(r"(://[^\s:/]*:)\S+(?=@)")
_ASSIGNED = re.compile(
    r"""((?:password|pwd|token)['"]?\s*[=:]\s*)(?:'[^'\n]*'|"[^"\n]*"|[^\s&;]+)""", re.IGNORECASE
)
_known: tuple[str, ...] = ()


def hide(*passwords: str | None) -> None:
    """From now on, mask these and whatever is written like a password."""
    global _known
    spellings = {
        spelling for word in passwords if word for spelling in (word, quote(word, safe=""))
    }
    _known = tuple(sorted({*_known, *spellings}, key=len, reverse=True))
    _mask_records()


def masked(text: str) -> str:
    for password in _known:
        text = text.replace(password, _MASK)
    return _ASSIGNED.sub(rf"\1{_MASK}", _IN_URL.sub(rf"\1{_MASK}", text))


@cache
def _mask_records() -> None:
    make = logging.getLogRecordFactory()

    def make_masked(*arguments: Any, **options: Any) -> logging.LogRecord:
        record = make(*arguments, **options)
        try:
            message = record.getMessage()
        except (TypeError, ValueError, KeyError):  # a faulty call to log must not stop its caller
            message = f"{record.msg} {record.args}"
        record.msg, record.args = masked(message), None
        if record.exc_info and record.exc_info[1]:
            record.exc_text = masked("".join(traceback.format_exception(record.exc_info[1])))
            record.exc_info = None
        return record

    logging.setLogRecordFactory(make_masked)
