"""The confusion matrix: which class the model took each crop for."""

from __future__ import annotations

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import (
    QHBoxLayout,
    QHeaderView,
    QTableWidget,
    QTableWidgetItem,
    QVBoxLayout,
    QWidget,
)

from app.services.models.comparison import Comparison
from app.ui import formats
from app.ui.actions import make_action
from app.ui.labelling.wording import class_name
from app.ui.messages import tr
from app.ui.theme import colours, id_font
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.labels import PlainLabel, plain_tooltip
from app.ui.widgets.layouts import lay_out


class ConfusionView(QWidget):
    crops_requested = Signal(str, object)  # a title, and the crops' ids

    def __init__(self) -> None:
        super().__init__()
        self._cells: dict[tuple[int, int], tuple[str, tuple[int, ...]]] = {}
        self.matrix = QTableWidget()
        self.matrix.setAccessibleName(tr("Confusion matrix"))
        self.matrix.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.matrix.setSelectionMode(QTableWidget.SelectionMode.SingleSelection)
        self.matrix.setTabKeyNavigation(False)
        for header in (self.matrix.horizontalHeader(), self.matrix.verticalHeader()):
            header.setFont(id_font(12))
            header.setSectionsClickable(False)
            header.setMinimumSectionSize(self.fontMetrics().height() + 2)
            header.setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.matrix.verticalHeader().setMinimumWidth(28)
        self.matrix.verticalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignCenter)
        self.matrix.cellDoubleClicked.connect(self._open)
        self.matrix.currentCellChanged.connect(self._describe)
        self._open_action = make_action(self, tr("Open these crops"), "Return", self._open)
        # Enter in the field for an override's reason must stay there.
        self._open_action.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
        self._selected = PlainLabel(role="heading", wrap=True)
        advice = tr(
            "A row holds the held-out crops with one label; a column, what this model took them "
            "for. Anything off the diagonal is a mistake, by the model or in the label."
        )
        side = lay_out(QVBoxLayout(), PlainLabel(advice, "muted", wrap=True), gap=10)
        side.addWidget(self._selected)
        side.addWidget(KeyButton(self._open_action))
        side.addStretch()
        lay_out(QHBoxLayout(self), (self.matrix, 3), (side, 1), margins=0, gap=12)
        self.setFocusProxy(self.matrix)

    def show_comparison(self, compared: Comparison) -> None:
        confusion = compared.candidate.confusion
        labels = sorted({label for pair in confusion for label in pair})
        names = [class_name(label) for label in labels]
        self._cells = {}
        self.matrix.clear()
        self.matrix.setRowCount(len(labels))
        self.matrix.setColumnCount(len(labels))
        self.matrix.setHorizontalHeaderLabels(names)
        self.matrix.setVerticalHeaderLabels(names)
        wording = tr("Labelled {label}, taken for {given}")
        for (label, given), keys in confusion.items():
            row, column = labels.index(label), labels.index(given)
            title = wording.format(label=names[row], given=names[column])
            self._cells[row, column] = title, tuple(key for key in keys if key is not None)
            self.matrix.setItem(row, column, _item(title, len(keys), wrong=row != column))
        if self._cells:
            worst = max(self._cells, key=lambda at: (at[0] != at[1], len(self._cells[at][1])))
            self.matrix.setCurrentCell(*worst)
        self._describe()

    def _current(self) -> tuple[str, tuple[int, ...]] | None:
        return self._cells.get((self.matrix.currentRow(), self.matrix.currentColumn()))

    def _describe(self) -> None:
        current = self._current()
        self._selected.setText(current[0] if current else tr("No crops in this cell"))
        self._open_action.setEnabled(current is not None)

    def _open(self) -> None:
        if current := self._current():
            self.crops_requested.emit(*current)


def _item(title: str, count: int, *, wrong: bool) -> QTableWidgetItem:
    item = QTableWidgetItem(formats.number(count))
    item.setTextAlignment(Qt.AlignmentFlag.AlignCenter)
    item.setToolTip(plain_tooltip(title))
    item.setBackground(QColor(colours().alarm_fill if wrong else colours().window))
    if wrong:
        font = item.font()
        font.setBold(True)
        item.setFont(font)
        item.setForeground(QColor(colours().alarm))
    return item
