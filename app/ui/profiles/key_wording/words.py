"""A key's label and help."""

from app.ui.messages import message_text


class Words:
    """Takes English templates, and gives them in the user's language."""

    def __init__(self, label: str, help_text: str = "") -> None:
        self._label, self._help = label, help_text

    @property
    def label(self) -> str:
        return message_text(self._label)

    @property
    def help(self) -> str:
        return message_text(self._help)
