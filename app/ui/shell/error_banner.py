"""Shows errors without interrupting anyone, each until it is dismissed."""

from __future__ import annotations

import itertools
import logging
from collections.abc import Callable

from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.messages import message_text, tr
from app.ui.widgets.banner import Notice, NoticeBanner, Tone

MOST_KEPT = 20

_log = logging.getLogger(__name__)


class ErrorBanner(NoticeBanner):
    def __init__(self, context: Context) -> None:
        super().__init__()
        self._numbers = itertools.count(1)
        self._posted: dict[str, int] = {}  # the occasion of each, by its untranslated text
        self.add_button(make_action(self, tr("Dismiss"), "Ctrl+W", self._dismiss))
        context.error_posted.connect(self._add)

    def withdraw(self, is_meant: Callable[[str], bool]) -> None:
        self._posted = {text: number for text, number in self._posted.items() if not is_meant(text)}
        self._present()

    def _add(self, text: str) -> None:
        self._posted.pop(text, None)
        self._posted[text] = next(self._numbers)
        if len(self._posted) > MOST_KEPT:
            oldest = next(iter(self._posted))
            _log.warning("error never dismissed: %s", oldest)
            del self._posted[oldest]
        self._present()

    def _dismiss(self) -> None:
        self.withdraw(lambda text: text == self.key)

    def _present(self) -> None:
        self.announce_all(
            {
                text: Notice(message_text(text), Tone.ALARM, urgent=True, occasion=number)
                for text, number in reversed(self._posted.items())
            }
        )
