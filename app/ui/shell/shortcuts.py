"""The sheet of shortcuts, made from the actions themselves so that it is never out of date."""

from __future__ import annotations

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFrame,
    QGridLayout,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from app.ui.actions import key_text
from app.ui.messages import tr
from app.ui.widgets.labels import PlainLabel
from app.ui.widgets.layouts import lay_out

ROWS = 22


class ShortcutSheet(QDialog):
    def __init__(self, parent: QWidget, sections: dict[str, list[QAction]]) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Keyboard shortcuts"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        sheet = QWidget()
        grid = QGridLayout(sheet)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setRowStretch(ROWS + 1, 1)
        grid.setHorizontalSpacing(16)
        column = 0
        for title, actions in sections.items():
            for first in range(0, len(actions), ROWS):
                grid.addWidget(PlainLabel("" if first else title, "title"), 0, column, 1, 2)
                for row, action in enumerate(actions[first : first + ROWS], start=1):
                    key = PlainLabel(key_text(action), "heading")
                    grid.addWidget(key, row, column, Qt.AlignmentFlag.AlignRight)
                    grid.addWidget(PlainLabel(action.text()), row, column + 1)
                grid.setColumnMinimumWidth(column + 2, 12)
                column += 3
        area = QScrollArea(widgetResizable=True)
        area.setFrameShape(QFrame.Shape.NoFrame)
        area.setAccessibleName(self.windowTitle())
        area.setWidget(sheet)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        lay_out(QVBoxLayout(self), area, buttons, margins=(20, 16, 20, 16))
        wanted = sheet.sizeHint() + QSize(44, 44 + buttons.sizeHint().height())
        self.resize(wanted.boundedTo(parent.size()))
