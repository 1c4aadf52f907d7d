"""Strips of news: within a workspace, and on the window's line of notices."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from enum import StrEnum

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QHBoxLayout

from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.labels import ElidedLabel, PlainLabel, plain_tooltip
from app.ui.widgets.layouts import lay_out

LONGEST_SHOWN = 400


class Tone(StrEnum):
    """From the mildest to the gravest."""

    NEWS = "news"
    WARNING = "warning"
    ALARM = "alarm"


@dataclass(frozen=True)
class Notice:
    text: str
    tone: Tone = Tone.NEWS
    detail: str = ""  # only for the tooltip and the whole text
    urgent: bool = False  # graver than others of its tone
    # For the answer to something just done: a number that rises each time. It displaces its like.
    occasion: int = 0

    @property
    def severity(self) -> tuple[int, bool]:
        return list(Tone).index(self.tone), self.urgent

    @property
    def whole(self) -> str:
        return f"{self.text}\n{self.detail}".strip()


def show_tone(strip: QFrame, tone: Tone | None) -> None:
    name = tone.value if tone else ""
    if strip.property("tone") != name:
        strip.setProperty("tone", name)
        strip.style().unpolish(strip)
        strip.style().polish(strip)


class Banner(QFrame):
    """Hidden until `announce`. Its keys work while it is visible."""

    def __init__(self) -> None:
        super().__init__()
        self.setProperty("role", "banner")
        self._sign = PlainLabel("⚠", "heading")
        self.label = self._make_label()
        self.row = lay_out(QHBoxLayout(self), self._sign, (self.label, 1), margins=(12, 4, 8, 4))
        self.hide()

    def add_button(self, action: QAction) -> KeyButton:
        button = KeyButton(action)
        self.row.addWidget(button)
        return button

    def announce(self, text: str, tone: Tone = Tone.NEWS) -> None:
        self._display(text, tone)
        self.show()

    def _make_label(self) -> PlainLabel:
        return PlainLabel(wrap=True)

    def _display(self, text: str, tone: Tone) -> None:
        too_long = len(text) > LONGEST_SHOWN
        self.label.setText(text[:LONGEST_SHOWN] + "…" if too_long else text)
        self.label.setToolTip(plain_tooltip(text) if too_long else "")
        self._sign.setVisible(tone is not Tone.NEWS)
        show_tone(self, tone)


class NoticeBanner(Banner):
    """A banner on the line of notices, which decides when it is seen. `hide` withdraws its news.

    Its keys work in every workspace, so each needs Ctrl, and never with Alt: that is AltGr.
    """

    changed = Signal()

    def __init__(self) -> None:
        self.notices: Mapping[Hashable, Notice] = {}
        self.key: Hashable = None  # of the notice that the buttons answer
        super().__init__()
        self.row.setContentsMargins(12, 0, 4, 0)

    @property
    def typing(self) -> bool:
        """Whether someone is in the middle of a sentence here. Emit `changed` when that ends."""
        return False

    def add_button(self, action: QAction) -> KeyButton:
        button = super().add_button(action)
        button.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # a scanner may send Tab, and then Enter
        return button

    def announce(self, text: str, tone: Tone = Tone.NEWS) -> None:
        self.announce_all({None: Notice(text, tone)})

    def announce_all(self, notices: Mapping[Hashable, Notice]) -> None:
        """All that it has to say, newest first. A notice keeps its key when its text changes."""
        if not notices:
            self.hide()
            return
        self.notices = notices
        self.turn_to(self.key if self.key in notices else next(iter(notices)))
        if self.parentWidget():  # or it would open as a window
            self.show()
        self.changed.emit()

    def turn_to(self, key: Hashable) -> None:
        self.key, notice = key, self.notices[key]
        self._display(notice.text, notice.tone)
        self.label.setToolTip(plain_tooltip(notice.whole))

    def setVisible(self, visible: bool) -> None:
        super().setVisible(visible)
        if not visible and self.notices:
            self.notices = {}
            self.changed.emit()

    def _make_label(self) -> PlainLabel:
        return ElidedLabel()
