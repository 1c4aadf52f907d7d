"""Panels, splitters and scrolling."""

from __future__ import annotations

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QScrollArea, QSplitter, QVBoxLayout, QWidget

from app.ui import preferences
from app.ui.widgets.layouts import lay_out

GAP = 8


def scrolled(content: QWidget, *, sideways: bool = False) -> QScrollArea:
    """It shows only where the content does not fit, as at 200% scale."""
    area = QScrollArea(widgetResizable=True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(content)
    content.setAutoFillBackground(False)
    area.viewport().setAutoFillBackground(False)
    if not sideways:
        area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    return area


class Panel(QFrame):
    """A raised card. Add its contents to `column`."""

    def __init__(self, margin: int = GAP) -> None:
        super().__init__()
        self.setProperty("role", "panel")
        self.column = lay_out(QVBoxLayout(self), margins=margin, gap=6)


class RememberedSplitter(QSplitter):
    """Keeps its position between runs. `panes` maps each widget to its first size."""

    def __init__(
        self,
        name: str,
        panes: dict[QWidget, int],
        orientation: Qt.Orientation = Qt.Orientation.Horizontal,
    ) -> None:
        super().__init__(orientation)
        self._key = f"splitters/{name}"
        self.setChildrenCollapsible(False)
        self.setHandleWidth(GAP)
        for pane in panes:
            self.addWidget(pane)
        if not self.restoreState(preferences.recall_state(self._key)):
            self.setSizes(list(panes.values()))
        self.splitterMoved.connect(self._remember)

    def _remember(self) -> None:
        preferences.remember(self._key, self.saveState())
