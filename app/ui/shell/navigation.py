"""The bar of workspace tabs."""

from __future__ import annotations

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QHBoxLayout

from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.labels import PlainLabel


class NavigationBar(QFrame):
    def __init__(self, context: Context, openers: list[QAction]) -> None:
        super().__init__()
        self.setProperty("role", "navigation")
        self.setAccessibleName(self.tr("Workspaces"))
        row = QHBoxLayout(self)
        row.setContentsMargins(8, 3, 8, 5)
        for opener in openers:
            tab = KeyButton(opener, flat=True)
            tab.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            row.addWidget(tab)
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
