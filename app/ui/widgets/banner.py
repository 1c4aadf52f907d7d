"""A strip of news above the workspace."""

from __future__ import annotations

from enum import StrEnum

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QHBoxLayout

from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.labels import PlainLabel, plain_tooltip

LONGEST_SHOWN = 400


class Tone(StrEnum):
    NEWS = "news"
    WARNING = "warning"
    ALARM = "alarm"


class Banner(QFrame):
    """Hidden until `announce`. Its keys work in every workspace, so give them a modifier."""

    def __init__(self) -> None:
        super().__init__()
        self.setProperty("role", "banner")
        self._sign = PlainLabel("⚠", "heading")
        self.label = PlainLabel(wrap=True)
        self.row = QHBoxLayout(self)
        self.row.setContentsMargins(12, 4, 8, 4)
        self.row.addWidget(self._sign)
        self.row.addWidget(self.label, 1)
        self.hide()

    def add_button(self, action: QAction) -> KeyButton:
        button = KeyButton(action)
        self.row.addWidget(button)
        return button

    def announce(self, text: str, tone: Tone = Tone.NEWS) -> None:
        too_long = len(text) > LONGEST_SHOWN
        self.label.setText(text[:LONGEST_SHOWN] + "…" if too_long else text)
        self.label.setToolTip(plain_tooltip(text) if too_long else "")
        self._sign.setVisible(tone is not Tone.NEWS)
        if self.property("tone") != tone.value:
            self.setProperty("tone", tone.value)
            self.style().unpolish(self)
            self.style().polish(self)
        self.show()
