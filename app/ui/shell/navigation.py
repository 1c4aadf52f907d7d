"""The bar of workspace tabs."""

from __future__ import annotations

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QHBoxLayout

from app.services.station import Station
from app.services.station.roles import Permission
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.labels import PlainLabel
from app.ui.widgets.layouts import lay_out

# Everyone has the other tabs. Reading needs no role, so a link may still open any workspace.
_NEEDED = {
    "review": Permission.DECIDE,
    "labelling": Permission.LABEL,
    "models": Permission.TRAIN,
    "audit": Permission.AUDIT,
}


def has_tab(station: Station, workspace: str) -> bool:
    if workspace == "new_line":  # it has a tab only while it is open
        return False
    return workspace not in _NEEDED or station.may(_NEEDED[workspace])


class NavigationBar(QFrame):
    def __init__(self, context: Context, openers: list[QAction]) -> None:
        super().__init__()
        self.setProperty("role", "navigation")
        self.setAccessibleName(tr("Workspaces"))
        row = lay_out(QHBoxLayout(self), margins=(8, 3, 8, 5))
        self._tabs: list[KeyButton] = []
        for opener in openers:
            tab = KeyButton(opener, flat=True)
            tab.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            row.addWidget(tab)
            opener.visibleChanged.connect(self._follow_openers)
            self._tabs.append(tab)
        row.addStretch()
        if context.station.is_demo:
            badge = PlainLabel(tr("Demo data: rendered pieces"), "badge")
            leave = make_action(
                self,
                tr("Leave the demo"),
                "Ctrl+Shift+D",
                lambda: context.demo_requested.emit(False),
            )
            row.addWidget(badge, alignment=Qt.AlignmentFlag.AlignVCenter)
            row.addWidget(KeyButton(leave, flat=True))

    def _follow_openers(self) -> None:
        for tab in self._tabs:
            tab.setVisible(tab.defaultAction().isVisible())
