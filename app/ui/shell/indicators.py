"""The status bar's standing facts."""

from __future__ import annotations

from app.ui.context import Context
from app.ui.messages import tr
from app.ui.widgets.labels import PlainLabel, plain_tooltip


class DatabaseIndicator(PlainLabel):
    def __init__(self, context: Context) -> None:
        location = context.station.location
        super().__init__(location.replace("\\", "/").rpartition("/")[2] + " ", "muted")
        self.setAccessibleName(tr("Database"))
        self.setToolTip(plain_tooltip(location))
