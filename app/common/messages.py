"""A message is an English template with its values. It is translated where it is shown."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from contextlib import suppress
from enum import StrEnum
from typing import Any

_PARTS = "parts"


class Message(str):
    """As a string it is the English text, for the command line, exports and the log.

    A value may be another message or an exception. A template without values is taken as it is.
    """

    template: str
    values: dict[str, object]

    def __new__(cls, template: str, /, **values: object) -> Message:
        kept = {name: _kept(value) for name, value in values.items()}
        english = {name: _english(value) for name, value in kept.items()}
        message = super().__new__(cls, template.format(**english) if kept else template)
        message.template, message.values = str(template), kept
        return message

    def __getnewargs_ex__(self) -> tuple[tuple[str], dict[str, object]]:
        return (self.template,), self.values


class Template(str):
    """A message whose values are not known yet."""

    def of(self, **values: object) -> Message:
        return Message(self, **values)


class UserError(Exception):
    """A failure whose message is fit to show to a user."""

    def __init__(self, template: str, /, **values: object) -> None:
        self.message = Message(template, **values) if values else message_of(template)
        super().__init__(self.message)


# The system says these in English, whatever the user's language.
SYSTEM_ERRORS = (
    Template("No such file or directory"),
    Template("Not a directory"),
    Template("Is a directory"),
    Template("Permission denied"),
    Template("No space left on device"),
    Template("Read-only file system"),
    Template("Input/output error"),
    Template("Connection refused"),
)


def message_of(cause: BaseException | str) -> Message:
    if isinstance(cause, OSError) and cause.strerror:
        cause = cause.strerror
    elif isinstance(cause, BaseException):
        said = cause.args[0] if cause.args else None
        cause = said if isinstance(said, Message) else str(cause)
    return cause if isinstance(cause, Message) else Message(cause)


def failure_of(error: BaseException) -> Message:
    """An error that nobody foresaw is named by its kind, and kept to one line."""
    if isinstance(error, UserError):
        return error.message
    return about(type(error).__name__, " ".join(str(error).split()))


def about(subject: object, cause: BaseException | str) -> Message:
    """Puts a name, such as a file's, before the cause, unless the name is empty."""
    said = message_of(cause)
    return said if subject == "" else Message("{subject}: {cause}", subject=subject, cause=said)


def joined(parts: Iterable[str], separator: str = "; ") -> Message:
    values = {f"part{at}": part for at, part in enumerate(parts)}
    return Message(separator.join(f"{{{name}}}" for name in values), **values)


def spoken(name: str | None) -> str:
    """`wrong_id` becomes "wrong ID"."""
    words = (name or "").replace("re_marked", "re-marked").split("_")
    return " ".join(word.upper() if word in ("id", "ocr") else word for word in words)


def pack(texts: Mapping[Any, str]) -> dict[str, Any]:
    """For JSON: each text as it is, and beside them the templates and values of the messages."""
    parts = {key: _tree(text) for key, text in texts.items() if isinstance(text, Message)}
    return {**texts, _PARTS: parts} if parts else dict(texts)


def unpack(stored: Mapping[str, Any]) -> dict[str, str]:
    """The English text is the record, so parts that do not give it are ignored."""
    texts = {key: field for key, field in stored.items() if key != _PARTS}
    with suppress(LookupError, ValueError, TypeError, AttributeError):
        for key, tree in stored.get(_PARTS, {}).items():
            if (message := _from_tree(tree)) == texts[key]:
                texts[key] = message
    return texts


def _tree(value: object) -> object:
    if isinstance(value, Message):
        return [value.template, {name: _tree(field) for name, field in value.values.items()}]
    return _english(value)


def _from_tree(tree: Any) -> Any:
    if isinstance(tree, list):
        return Message(tree[0], **{name: _from_tree(field) for name, field in tree[1].items()})
    return tree


def _kept(value: object) -> object:
    if isinstance(value, BaseException):
        return message_of(value)
    return value if isinstance(value, str | int | float | tuple) else str(value)


def _english(value: object) -> object:
    if isinstance(value, tuple):
        return ", ".join(str(_english(part)) for part in value)
    return spoken(value) if isinstance(value, StrEnum) else value
