"""Small read-only tables."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QHeaderView, QTableWidget, QTableWidgetItem

from app.ui import formats
from app.ui.messages import tr
from app.ui.theme import colours
from app.ui.widgets.labels import plain_tooltip

_COLUMN_GAP = 14


class FactTable(QTableWidget):
    """Its last column takes the spare width, and wraps."""

    def __init__(self, name: str, *, selectable: bool = False) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setEditTriggers(self.EditTrigger.NoEditTriggers)
        if selectable:
            self.setSelectionMode(self.SelectionMode.SingleSelection)
            self.setSelectionBehavior(self.SelectionBehavior.SelectRows)
        else:
            self.setSelectionMode(self.SelectionMode.NoSelection)
            self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setTabKeyNavigation(False)
        self.setShowGrid(False)
        self.setAlternatingRowColors(True)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(self.fontMetrics().height() + 10)
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header = self.horizontalHeader()
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        header.setSectionsClickable(False)
        header.sectionResized.connect(self.resizeRowsToContents)

    def sizeHintForColumn(self, column: int) -> int:
        return super().sizeHintForColumn(column) + _COLUMN_GAP

    def fill(
        self, headers: Sequence[str], rows: Sequence[Sequence[str | QTableWidgetItem]]
    ) -> None:
        self.setColumnCount(len(headers))
        self.setHorizontalHeaderLabels([f"{header}   " for header in headers])
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.horizontalHeader().setSectionResizeMode(
            len(headers) - 1, QHeaderView.ResizeMode.Stretch
        )
        self.setRowCount(len(rows))
        for row, cells in enumerate(rows):
            for column, one in enumerate(cells):
                self.setItem(row, column, cell(one) if isinstance(one, str) else one)


def cell(text: str, *, worse: bool = False) -> QTableWidgetItem:
    item = QTableWidgetItem(f"{text} ⚠" if worse else text)
    item.setToolTip(plain_tooltip(text))
    if worse:
        item.setForeground(QColor(colours().alarm))
    return item


def share_of(count: int, total: int) -> str:
    if not total:
        return "–"
    return tr(
        "{percent} ({count} of {total})",
        percent=formats.percent(count / total, 1 if total > 100 else 0),
        count=formats.number(count),
        total=formats.number(total),
    )
