"""Read-only tables: a flat list, a long paged one, and a small one of facts."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QResizeEvent
from PySide6.QtWidgets import QHeaderView, QTableView, QTableWidget, QTableWidgetItem, QTreeWidget

from app.ui import formats
from app.ui.messages import tr
from app.ui.theme import colours
from app.ui.widgets.labels import plain_tooltip
from app.ui.widgets.paged_model import PagedModel

STRETCH = 0  # in place of a width: the column takes what is left
LEAST_STRETCHED = 280
_COLUMN_GAP = 14


class RowTable(QTableView):
    """Whole rows are chosen, one at a time. The first is chosen as soon as there is one."""

    def __init__(self, name: str, model: PagedModel[Any], widths: Sequence[int], row: int) -> None:
        super().__init__()
        self._rows = model
        self.setModel(model)
        _make_plain(self, name)
        self.setSelectionBehavior(self.SelectionBehavior.SelectRows)
        self.setSelectionMode(self.SelectionMode.SingleSelection)
        self.setWordWrap(False)
        self.verticalHeader().setDefaultSectionSize(row)
        header = self.horizontalHeader()
        header.setHighlightSections(False)
        header.setMinimumSectionSize(56)
        for column, width in enumerate(widths):
            header.resizeSection(column, width or LEAST_STRETCHED)
        self._stretched = widths.index(STRETCH)
        self.setHorizontalScrollMode(self.ScrollMode.ScrollPerPixel)
        header.sectionResized.connect(self._stretch)
        model.loaded.connect(self._choose_first)

    @property
    def place(self) -> int | None:
        index = self.currentIndex()
        return index.row() if index.isValid() else None

    def step(self, rows: int) -> None:
        if self._rows.rows:
            last = len(self._rows.rows) - 1
            place = min(max((self.place or 0) + rows, 0), last)
            self.selectRow(place)
            if place >= last - 1:
                self._rows.fetchMore()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._stretch()

    def _stretch(self) -> None:
        """On a narrow screen the table scrolls, where Qt would squeeze the column to nothing."""
        others = self.horizontalHeader().length() - self.columnWidth(self._stretched)
        self.setColumnWidth(self._stretched, max(LEAST_STRETCHED, self.viewport().width() - others))

    def _choose_first(self) -> None:
        if self._rows.rows and not self.selectionModel().hasSelection():
            self.selectRow(self.place or 0)


class FactTable(QTableWidget):
    """Its last column takes the spare width, and wraps."""

    def __init__(self, name: str, *, selectable: bool = False) -> None:
        super().__init__()
        _make_plain(self, name)
        self.setEditTriggers(self.EditTrigger.NoEditTriggers)
        if selectable:
            self.setSelectionMode(self.SelectionMode.SingleSelection)
            self.setSelectionBehavior(self.SelectionBehavior.SelectRows)
        else:
            self.setSelectionMode(self.SelectionMode.NoSelection)
            self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.verticalHeader().setMinimumSectionSize(self.fontMetrics().height() + 10)
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header = self.horizontalHeader()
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
            for column, content in enumerate(cells):
                self.setItem(row, column, cell(content) if isinstance(content, str) else content)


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
        "{percent} ({count:,} of {total:,})",
        percent=formats.percent(count / total, 1 if total > 100 else 0),
        count=count,
        total=total,
    )


def flat_table(name: str, headers: list[str]) -> QTreeWidget:
    table = QTreeWidget()
    table.setAccessibleName(name)
    table.setRootIsDecorated(False)
    table.setUniformRowHeights(True)
    table.setAllColumnsShowFocus(True)
    table.setHeaderLabels(headers)
    table.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
    return table


def _make_plain(table: QTableView, name: str) -> None:
    table.setAccessibleName(name)
    table.setTabKeyNavigation(False)
    table.setShowGrid(False)
    table.setAlternatingRowColors(True)
    table.verticalHeader().hide()
    header = table.horizontalHeader()
    header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
    header.setSectionsClickable(False)
