"""Shows the latest error without interrupting anyone."""

from __future__ import annotations

from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.widgets.banner import Banner, Tone


class ErrorBanner(Banner):
    def __init__(self, context: Context) -> None:
        super().__init__()
        self.add_button(make_action(self, self.tr("Dismiss"), "Ctrl+W", self.hide))
        context.error_posted.connect(self._show_error)

    def _show_error(self, text: str) -> None:
        self.announce(text, Tone.ALARM)
