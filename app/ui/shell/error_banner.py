"""Shows the latest error without interrupting anyone."""

from __future__ import annotations

from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.messages import message_text
from app.ui.widgets.banner import Banner, Tone


class ErrorBanner(Banner):
    def __init__(self, context: Context) -> None:
        super().__init__()
        self.message = ""  # as it was posted, before translation
        self.add_button(make_action(self, self.tr("Dismiss"), "Ctrl+W", self.hide))
        context.error_posted.connect(self._show_error)

    def _show_error(self, text: str) -> None:
        self.message = text
        self.announce(message_text(text), Tone.ALARM)
