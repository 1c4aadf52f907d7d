"""The Settings page for the running line."""

from __future__ import annotations

from PySide6.QtWidgets import QTabWidget

from app.ui.context import Context
from app.ui.line.endpoint import EndpointSection
from app.ui.line.feeds import FeedsSection
from app.ui.line.signals import SignalsSection
from app.ui.line.tracking import TrackingSection
from app.ui.messages import tr


class LinePage(QTabWidget):
    def __init__(self, context: Context) -> None:
        super().__init__()
        self.setAccessibleName(tr("Camera and tracking"))
        self.setDocumentMode(True)
        self.tabBar().setDrawBase(False)
        self.tabBar().setExpanding(False)
        self.feeds = FeedsSection(context)
        self.tracking = TrackingSection(context)
        self.endpoint = EndpointSection(context)
        self.signals = SignalsSection(context)
        self.addTab(self.feeds, tr("&Camera feeds"))
        self.addTab(self.tracking, tr("&Tracking query"))
        self.addTab(self.endpoint, tr("Telling the &plant"))
        self.addTab(self.signals, tr("P&LC signals"))
