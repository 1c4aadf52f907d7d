"""Templates and messages in the user's language."""

from __future__ import annotations

from string import Formatter

from PySide6.QtCore import QCoreApplication, QLocale

from app.common.messages import Message, message_of

CONTEXT = "Millmark"


def tr(template: str, meaning: str = "", /, **values: object) -> str:
    """`meaning` tells apart two uses of the same English words."""
    wording = QCoreApplication.translate(CONTEXT, template, meaning or None)
    return _LocalFormatter().vformat(wording, (), values) if values else wording


def message_text(cause: BaseException | str) -> str:
    message = message_of(cause)
    # Qt would cut a text at a zero character, and refuses some that file names hold.
    known = message.values or message.isprintable()
    return tr(message.template, **message.values) if known else message


def sentence_text(cause: BaseException | str) -> str:
    """With a capital, for a message that stands alone and does not begin with a name."""
    text = message_text(cause)
    return text[:1].upper() + text[1:]


class _LocalFormatter(Formatter):
    def format_field(self, value: object, format_spec: str) -> str:
        if isinstance(value, Message | BaseException):
            return message_text(value)
        if isinstance(value, tuple):
            return ", ".join(self.format_field(part, "") for part in value)
        if isinstance(value, int) and format_spec == ",":
            return QLocale().toString(value)
        if isinstance(value, float):
            return format(value, format_spec).replace(".", QLocale().decimalPoint())
        return format(value, format_spec)
