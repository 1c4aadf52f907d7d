"""The status bar's standing facts."""

from __future__ import annotations

from app.ui.context import Context
from app.ui.widgets.labels import PlainLabel, plain_tooltip


class DatabaseIndicator(PlainLabel):
    """Who is working, and on which database."""

    def __init__(self, context: Context) -> None:
        super().__init__(role="muted")
        self._station = context.station
        self.setAccessibleName(self.tr("User and database"))
        self.setToolTip(plain_tooltip(self._station.location))
        context.data_changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        name = self._station.location.replace("\\", "/").rpartition("/")[2]
        self.setText(f"{self._station.user}  ·  {name} ")
