"""The look that the list of pieces and the log of changes share."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QTableView

from app.ui.widgets.paged_model import PagedModel

STRETCH = 0  # in place of a width: the column takes what is left
LEAST_STRETCHED = 280


class RowTable(QTableView):
    """Whole rows are chosen, one at a time. The first is chosen as soon as there is one."""

    def __init__(self, name: str, model: PagedModel[Any], widths: Sequence[int], row: int) -> None:
        super().__init__()
        self._rows = model
        self.setModel(model)
        self.setAccessibleName(name)
        self.setSelectionBehavior(self.SelectionBehavior.SelectRows)
        self.setSelectionMode(self.SelectionMode.SingleSelection)
        self.setTabKeyNavigation(False)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setAlternatingRowColors(True)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(row)
        header = self.horizontalHeader()
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        header.setSectionsClickable(False)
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
