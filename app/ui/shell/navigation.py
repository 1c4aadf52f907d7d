"""The bar of workspace tabs."""

from __future__ import annotations

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QHBoxLayout, QTabBar

from app.ui.actions import key_text, make_action
from app.ui.context import Context
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.labels import PlainLabel


class NavigationBar(QFrame):
    def __init__(self, context: Context, openers: list[QAction]) -> None:
        super().__init__()
        self.setProperty("role", "navigation")
        self.tabs = QTabBar()
        self.tabs.setProperty("role", "navigation")
        self.tabs.setAccessibleName(self.tr("Workspaces"))
        self.tabs.setDrawBase(False)
        self.tabs.setUsesScrollButtons(False)
        self.tabs.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        for opener in openers:
            tab = self.tabs.addTab(opener.text())
            key = PlainLabel(key_text(opener), "caption")
            self.tabs.setTabButton(tab, QTabBar.ButtonPosition.RightSide, key)
        self.tabs.currentChanged.connect(lambda tab: openers[tab].trigger())
        row = QHBoxLayout(self)
        row.setContentsMargins(8, 0, 8, 0)
        row.addWidget(self.tabs)
        row.addStretch()
        if context.station.is_demo:
            badge = PlainLabel(self.tr("Demo data: rendered pieces"), "badge")
            leave = make_action(
                self,
                self.tr("Leave the demo"),
                "Ctrl+Shift+D",
                lambda: context.demo_requested.emit(False),
            )
            row.addWidget(badge, alignment=Qt.AlignmentFlag.AlignVCenter)
            row.addWidget(KeyButton(leave, flat=True))

    def mark_current(self, tab: int) -> None:
        self.tabs.blockSignals(True)
        self.tabs.setCurrentIndex(tab)
        self.tabs.blockSignals(False)
