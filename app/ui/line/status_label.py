"""A label that turns coloured when its news is abnormal."""

from __future__ import annotations

from app.ui.line.wording import FeedStatus
from app.ui.widgets.labels import PlainLabel, plain_tooltip


class StatusLabel(PlainLabel):
    def show_status(self, status: FeedStatus, detail: str = "") -> None:
        self.setText(status.text)
        self.setToolTip(plain_tooltip(detail))
        if self.property("role") != status.role:
            self.setProperty("role", status.role)
            self.style().unpolish(self)
            self.style().polish(self)
